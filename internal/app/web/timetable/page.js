// Solving and adjusting.

/** @import { Board, Grid, School, View } from '../types.js' */
import { h } from '../dom.js';
import { choose, loadTimetable } from '../files.js';
import { button, segments, select } from '../parts.js';
import { faultList } from '../school/links.js';
import { app, link, redraw } from '../state.js';
import { count, say, tableTitle } from '../words.js';
import { master, week } from './grids.js';
import { desk, pin } from './hand.js';
import { heldPanel } from './held.js';
import { kindsOf, ownerName } from './owners.js';
import { solveBar } from './solve.js';
import { standingPanel } from './standing.js';

/** The whole school is drawn this many rows at a time. */
const rowsAtOnce = 120;

/** What is shown, kept through a reload: a kind of owner, and one of them by name or, with null, all. */
const shown = { kind: 'groups', name: /** @type {string | null} */ ('\n'), first: 0 };
Object.assign(shown, JSON.parse(sessionStorage.getItem('shown') ?? '{}'));

/** @param {Partial<typeof shown>} what */
function show(what) {
  sessionStorage.setItem('shown', JSON.stringify(Object.assign(shown, { first: 0 }, what)));
  redraw();
}

/** @param {Grid} grid */
export const showGrid = (grid) => show({ kind: grid.kind, name: grid.name });

/** Makes sure that a grid which has a lesson is in sight. @param {number} lesson */
export async function showLesson(lesson) {
  const grids = app.view?.board?.grids.filter((grid) => grid.lessons.includes(lesson)) ?? [];
  const grid = grids.find(({ kind }) => kind === shown.kind) ?? grids[0];
  if (grid && shown.name !== null && !grids.some(({ kind, name }) => kind === shown.kind && name === shown.name)) showGrid(grid);
  await redraw();
  document.querySelector('tr.hinted')?.scrollIntoView({ block: 'nearest' });
}

/** @param {View} view @param {School} school */
export function timetablePage(view, school) {
  const { board } = view;
  if (!board) return h('div.page', {}, faultList(school));
  if (board.lessons.length === 0) {
    return h('div.empty', {}, h('h2', {}, say('The school has no lessons yet', 'El colegio aún no tiene clases')),
      h('a.button.primary', { href: link('school') }, say('Add lessons', 'Añadir clases')));
  }
  if (!kindsOf(board).includes(shown.kind)) shown.kind = board.grids[0].kind;
  const grids = board.grids.filter((grid) => grid.kind === shown.kind);
  const grid = shown.name === null ? null : grids.find(({ name }) => name === shown.name) ?? grids[0];
  return h('div.timetable', {}, solveBar(view, board),
    h('div.desk', {},
      h('section.card.board', {}, viewBar(board, grids, grid),
        h('div.scroll', { key: grid ? 'week' : 'master' },
          grid ? week(school, board, grid) : master(school, board, grids.slice(shown.first, shown.first + rowsAtOnce), showGrid))),
      h('aside', {}, desk.holding ? heldPanel(school, board, desk.holding, grid) : standingPanel(view, board, grid),
        !desk.holding && !view.search && button(say('Load a timetable from a file…', 'Cargar un horario desde un archivo…'), () => choose(loadTimetable), { class: 'link' }))));
}

/** @param {Board} board @param {Grid[]} grids @param {Grid | null} grid */
function viewBar(board, grids, grid) {
  const at = grid ? grids.indexOf(grid) : 0;
  const step = (/** @type {number} */ by) => () => showGrid(grids[(at + by + grids.length) % grids.length]);
  const hours = grid ? grid.cells.flatMap((cell) => cell.entries ?? []).map((entry) => board.hours[entry.hour]) : board.hours;
  const pinned = hours.filter((hour) => hour.pinned);
  const pages = Array.from({ length: Math.ceil(grids.length / rowsAtOnce) }, (_, page) => page * rowsAtOnce);
  return h('div.bar', {},
    segments(kindsOf(board).map((kind) => [kind, tableTitle(kind)]), shown.kind, (kind) => show({ kind })),
    segments([['one', say('One', 'Uno')], ['all', say('Whole school', 'Todo el colegio')]], grid ? 'one' : 'all',
      (how) => show({ name: how === 'all' ? null : grids[0].name })),
    grid && h('div.stepper', {},
      button('‹', step(-1), { 'aria-label': say('Previous', 'Anterior') }),
      select(grids.map((other, index) => [index, `${ownerName(other)}${other.cells.some((cell) => cell.fault) ? ' ⚠' : ''}`]), at,
        (index) => showGrid(grids[Number(index)]), { id: 'owner', 'aria-label': tableTitle(shown.kind) }),
      button('›', step(1), { 'aria-label': say('Next', 'Siguiente') })),
    !grid && pages.length > 1 && select(pages.map((first) => [first, `${ownerName(grids[first])} …`]), shown.first, (first) => show({ first: Number(first) })),
    h('p.soft', {}, grid && grid.hours > 0 && `${count(grid.hours, 'hour')} · ${count(grid.gaps, 'gap')}`),
    pinned.length > 0 && button(say(`Unpin ${pinned.length}`, `Soltar ${pinned.length}`), () => pin(pinned, false), { id: 'unpin' }),
    grid && pinned.length < hours.length && button(say('Pin this week', 'Fijar esta semana'), () => pin(hours, true), { id: 'pin-week' }));
}
