// One cell of one of the school's tables. What is typed stays here as a draft until the server has taken it.

/** @import { Column, School } from '../types.js' */
/** @import { Props } from '../dom.js' */
import { field, h } from '../dom.js';
import { change, send } from '../project.js';
import { app, causesOf, redraw } from '../state.js';
import { sentence, tell } from '../words.js';

/** @typedef {{ table: string, row: number, column: string }} Place */
/** @typedef {Place & { project: string, text: string, seen: number, sent: boolean, problem: string }} Draft */

/** @type {Map<string, Draft>} */
const drafts = new Map();

/** @param {Place} place */
export const cellID = ({ table, row, column }) => `${table}-${row}-${column}`;

/** @param {Place} place */
function draftAt(place) {
  const draft = drafts.get(cellID(place));
  return draft?.project === app.route.id ? draft : undefined;
}

/** Forgets what was refused, before rows change their places, and whatever one cell holds. */
export function dropDrafts(cell = '') {
  for (const [id, draft] of drafts) if (draft.problem || id === cell) drafts.delete(id);
}

/** @param {EventTarget | null} target */
export const isTyping = (target) =>
  target instanceof HTMLInputElement && (target.dataset.cell === undefined ? target.type !== 'checkbox' : drafts.has(target.id));

/** @param {string} table */
export const lastDraftRow = (table) =>
  Math.max(-1, ...[...drafts.values()].filter((draft) => draft.table === table && draftAt(draft)).map((draft) => draft.row));

/** @param {Place} place */
async function commit(place) {
  const draft = draftAt(place);
  if (!draft || draft.sent) return;
  draft.sent = true;
  try {
    if (draft.text !== '' || place.row < (app.view?.school?.tables[place.table].rows.length ?? 0)) {
      await send('edit', { do: 'type', table: place.table, row: place.row, column: place.column, text: draft.text }, { seen: draft.seen });
    }
    if (draftAt(place) === draft) drafts.delete(cellID(place));
  } catch (error) {
    Object.assign(draft, { problem: causesOf(error).join(' '), seen: app.view?.revision ?? 0 });
  }
  redraw();
}

addEventListener('pagehide', () => drafts.forEach(commit));

/** @param {School} school @param {Place} place */
export function problemAt(school, place) {
  const fault = school.faults.find((fault) => cellID(fault) === cellID(place));
  return draftAt(place)?.problem || (fault && !draftAt(place) ? sentence(fault.cause) : '');
}

/** @param {School} school @param {Place} place @param {Column} column @param {Props} [props] */
export function cell(school, place, column, props = {}) {
  const table = school.tables[place.table];
  const text = table.rows[place.row]?.[table.columns.indexOf(column)] ?? '';
  const shared = { id: cellID(place), 'data-cell': true, 'aria-label': tell(column.title), ...props };
  if (column.type === 'check') {
    return h('input', {
      ...shared, type: 'checkbox', checked: text !== '',
      onchange: (event) => change('edit', { do: 'type', ...place, text: field(event).checked ? 'x' : '' }),
    });
  }
  return h('input', {
    ...shared, value: draftAt(place)?.text ?? text, autocomplete: 'off', spellcheck: 'false', title: text.length > 16 && text,
    inputmode: column.type === 'number' && 'numeric', list: column.type in school.names && `names-${column.type}`,
    'aria-invalid': problemAt(school, place) !== '' && 'true',
    oninput: (event) => {
      const earlier = draftAt(place);
      const seen = earlier && !earlier.sent ? earlier.seen : app.view?.revision ?? 0;
      drafts.set(cellID(place), { ...place, project: app.route.id, text: field(event).value, seen, sent: false, problem: '' });
      redraw();
    },
    onblur: () => commit(place),
    onkeydown: (event) => {
      const draft = draftAt(place);
      if (event.key === 'Escape' && draft) {
        event.preventDefault();
        drafts.delete(cellID(place));
        redraw();
      } else if (event.key === 'Enter') {
        if (draft?.problem) Object.assign(draft, { sent: false, problem: '' });
        commit(place);
      }
      props.onkeydown?.(event);
    },
  });
}

/** The names that cells suggest. @param {School} school */
export const suggestions = (school) => Object.entries(school.names).map(([kind, names]) =>
  h('datalist', { id: `names-${kind}` }, names.map((value) => h('option', { value }))));
