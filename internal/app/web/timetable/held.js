// The panel beside the timetable while a lesson is held.

/** @import { Board, Grid, Hint, School } from '../types.js' */
/** @import { Holding } from './hand.js' */
import { h } from '../dom.js';
import { button, labelled, select, textList } from '../parts.js';
import { showRow } from '../school/links.js';
import { count, say } from '../words.js';
import { colours, lessonName, signs, verdictWords } from './cell.js';
import { week } from './grids.js';
import { gainWords, hintAt, isHeld, makeMoves, pickUp, pin, putDown, slotName, slotOf, takeOut } from './hand.js';
import { ownerName } from './owners.js';
import { showGrid } from './page.js';

const mostOtherWeeks = 3;

/** @param {School} school @param {Board} board @param {Holding} holding @param {Grid | null} inSight */
export function heldPanel(school, board, holding, inSight) {
  const { pick, hand } = holding;
  const card = board.lessons[pick.lesson];
  const hours = board.hours.filter(isHeld);
  const others = board.grids.filter((grid) => grid !== inSight && grid.lessons.includes(pick.lesson))
    .sort((a, b) => Number(b.kind === 'teachers') - Number(a.kind === 'teachers')).slice(0, mostOtherWeeks);
  const moveRoom = (/** @type {string} */ room) => makeMoves(
    hours.map((hour) => ({ lesson: hour.lesson, from: slotOf(hour), to: slotOf(hour), room })), holding.seen,
    room ? say(`Now in ${room}.`, `Ahora en ${room}.`) : say('Now with no room.', 'Ahora sin aula.'));
  return h('div', { id: 'held' },
    h('section.card', {},
      h('div.hour', { style: colours(card) }, h('b', {}, card.title, hand && ` · ${count(hand.length, 'hour')}`),
        h('span', {}, [card.groups, card.people].filter(Boolean).join(' · '))),
      h('div.row.compact', {},
        hours.length > 0 && !hours[0].fixed && button(hours[0].pinned ? say('Unpin', 'Soltar') : say('Pin', 'Fijar'), () => pin(hours, !hours[0].pinned),
          { id: 'pin', title: say('A pinned lesson stays when the rest is solved again.', 'Una clase fijada no se mueve al rearmar el resto.') }),
        hand?.divisible && button(say('One hour', 'Una hora'), () => pickUp({ ...pick, single: true }), { id: 'single' }),
        hours.length > 0 && button(say('Take out', 'Retirar'), () => takeOut(hours), { id: 'take-out' }),
        button(say('Edit', 'Editar'), () => { putDown(); showRow('lessons', pick.lesson); }),
        button('×', putDown, { 'aria-label': say('Cancel', 'Cancelar'), title: say('Cancel', 'Cancelar') })),
      card.rooms && hours.length > 0 && labelled(say('Room', 'Aula'), select(card.rooms.map((room) => [room, room || say('No room', 'Sin aula')]), hours[0].room ?? '', moveRoom))),
    h('section.card.verdict', { 'aria-live': 'polite', id: 'hint' }, verdict(board, hintAt(holding.over))),
    others.map((grid) => h('section.card', { key: `${grid.kind} ${grid.name}` },
      h('h3', {}, button(ownerName(grid), () => showGrid(grid), { class: 'link' })), h('div.scroll', {}, week(school, board, grid, true)))));
}

/** @param {Board} board @param {Hint | undefined} hint */
function verdict(board, hint) {
  if (!hint || hint.verdict === 'here') {
    const verdicts = /** @type {const} */ (['free', 'swap', 'clash', 'closed']);
    return [
      verdicts.map((kind) => h('p', { class: `is-${kind}` }, h('em.hint', {}, signs[kind]), ` ${verdictWords(kind)}`)),
      h('p.soft', {}, say('A number is the points gained or lost.', 'Un número son los puntos que gana o pierde.')),
    ].flat();
  }
  const inTheWay = [...new Set((hint.inTheWay ?? []).map((hour) => lessonName(board.lessons[hour.lesson])))];
  return [
    h('h3', { class: `is-${hint.verdict}` }, h('em.hint', {}, signs[hint.verdict]), ` ${slotName(hint)}: ${verdictWords(hint.verdict).toLowerCase()}`),
    ['free', 'swap'].includes(hint.verdict) && h('p', {}, gainWords(hint.gain)),
    hint.verdict !== 'closed' && inTheWay.length > 0 && h('div', {},
      h('b', {}, hint.verdict === 'swap' ? say('It swaps with:', 'Se intercambia con:') : say('In the way:', 'Estorba:')),
      h('ul.lines', {}, inTheWay.map((name) => h('li', {}, name)))),
    (hint.verdict === 'closed' || inTheWay.length === 0) && textList(hint.broken ?? []),
    hint.verdict === 'clash' && h('p.soft', {}, say('Drop it, and horario looks for the fewest moves that make room.', 'Déjela ahí, y el programa buscará los mínimos cambios para que quepa.')),
  ];
}
