// One of the school's tables, edited as a spreadsheet is.

/** @import { Column, School } from '../types.js' */
/** @import { Child } from '../dom.js' */
import { classes, field, h } from '../dom.js';
import { button } from '../parts.js';
import { change } from '../project.js';
import { app, notify, redraw } from '../state.js';
import { folded, say, sentence, tell } from '../words.js';
import { cell, cellID, dropDrafts, isTyping, lastDraftRow, problemAt } from './cell.js';

/** How many rows are drawn at first, and added as the end comes into sight. */
const rowsAtOnce = 100;

/** @typedef {{ filter: string, chosen: number, shown: number, rare: boolean }} TableState */
/** @type {Map<string, TableState>} */
const states = new Map();

/** @param {string} key */
export function stateOf(key) {
  const id = `${app.route.id} ${key}`;
  const state = states.get(id) ?? { filter: '', chosen: -1, shown: rowsAtOnce, rare: false };
  states.set(id, state);
  return state;
}

/** @param {string} key */
export const filterField = (key) => h('input', {
  type: 'search', value: stateOf(key).filter, placeholder: say('Search', 'Buscar'), 'aria-label': say('Search', 'Buscar'),
  oninput: (event) => { Object.assign(stateOf(key), { filter: field(event).value, chosen: -1 }); redraw(); },
});

/**
 * @typedef {object} Extras
 * @property {string} [title] heads a column of the caller's
 * @property {(row: number) => Child} [cell]
 */

/** @param {School} school @param {string} key @param {Extras} [extras] */
export function table(school, key, extras = {}) {
  const { columns: all, rows: texts, grows, shrinks } = school.tables[key];
  const state = stateOf(key);
  const columns = all.filter((column, at) => !column.rare || state.rare || texts.some((row) => row[at] !== ''));
  const words = folded(state.filter).split(/\s+/).filter(Boolean);
  const matching = texts.flatMap((cells, row) => {
    const line = words.length > 0 ? folded(cells.join('\n')) : '';
    return row === state.chosen || words.every((word) => line.includes(word)) ? [row] : [];
  });
  state.shown = Math.max(state.shown, matching.indexOf(state.chosen) + 10);
  const rows = matching.slice(0, state.shown);
  // There is always a blank row below the last that anything has been typed in.
  for (let row = texts.length; grows && row <= Math.max(texts.length, lastDraftRow(key) + 1); row++) rows.push(row);

  /** @param {number} row @param {Column} column */
  const editor = (row, column) => {
    const place = { table: key, row, column: column.key };
    const problem = problemAt(school, place);
    return h('td', { key: column.key, class: classes({ number: column.type === 'number', check: column.type === 'check' }) },
      cell(school, place, column, {
        placeholder: row >= texts.length && column === columns[0] && say('+ Add…', '+ Añadir…'),
        onfocus: () => { state.chosen = row; redraw(); },
        onkeydown: (event) => {
          // While a name is being typed, the arrows choose among the suggestions.
          const step = { Enter: event.shiftKey ? -1 : 1, ...(!isTyping(event.target) && { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
          if (!step) return;
          event.preventDefault();
          const next = rows[rows.indexOf(row) + step];
          const input = document.getElementById(cellID({ ...place, row: next, column: next >= texts.length && event.key === 'Enter' ? columns[0].key : column.key }));
          /** @type {HTMLInputElement | null} */ (input)?.select();
          input?.focus();
        },
        onpaste: (event) => paste(event, {
          table: key, rows: matching.filter((other) => other >= row), columns: columns.slice(columns.indexOf(column)).map(({ key }) => key),
        }),
      }),
      problem !== '' && h('small.problem', {}, `⚠ ${problem}`));
  };

  /** @param {number} row */
  const line = (row) => {
    const fault = school.faults.find((fault) => fault.table === key && fault.row === row && !columns.some(({ key }) => key === fault.column));
    const real = row < texts.length;
    return [
      h('tr', { key: row, id: `${key}-${row}`, class: classes({ chosen: row === state.chosen }), onclick: () => { state.chosen = row; redraw(); } },
        h('th', {}, real ? row + 1 : ''), columns.map((column) => editor(row, column)),
        extras.cell && h('td.extra', { key: 'extra' }, real && extras.cell(row)),
        shrinks && h('td.remove', { key: 'remove' }, real && removeButton(key, row))),
      fault && h('tr', { key: `fault ${row}` }, h('th'), h('td', { colspan: columns.length }, h('small.problem', {}, `⚠ ${sentence(fault.cause)}`))),
    ];
  };

  const more = () => { state.shown += rowsAtOnce; redraw(); };
  return h('div.sheet', {
    key,
    onscroll: (event) => {
      const box = field(event);
      if (state.shown < matching.length && box.scrollTop + 2 * box.clientHeight > box.scrollHeight) more();
    },
  }, h('table', { id: `table-${key}` },
    h('thead', {}, h('tr', {}, h('th'),
      columns.map((column) => h('th', { key: column.key, class: classes({ number: column.type === 'number' }), title: tell(column.help) }, tell(column.title))),
      extras.cell && h('th.extra', { key: 'extra' }, extras.title), shrinks && h('th.remove', { key: 'remove' }))),
    h('tbody', {}, rows.flatMap(line))),
  state.shown < matching.length && button(say('Show more rows', 'Mostrar más filas'), more, { class: 'plain' }));
}

/** @param {string} table @param {number} row */
export const removeButton = (table, row) => button('×', async () => {
  dropDrafts();
  const view = await change('edit', { do: 'remove', table, row });
  if (view) notify([[say('Removed.', 'Se quitó.'), ...(view.notes ?? []).map(sentence)].join(' ')], { undoable: true });
}, { class: 'plain', 'aria-label': say('Remove', 'Quitar'), title: say('Remove', 'Quitar') });

/** Sends a block of cells to the server. A single one is pasted as any text is. @param {ClipboardEvent} event @param {object} where */
function paste(event, where) {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\n]/.test(text.trimEnd())) return;
  event.preventDefault();
  dropDrafts(field(event).id);
  change('edit', { do: 'paste', text, ...where });
}

/** The help of the column in which the user is. @param {School} school @param {string} key */
export function columnHelp(school, key) {
  const column = school.tables[key].columns.find((column) => document.activeElement?.id === cellID({ table: key, row: stateOf(key).chosen, column: column.key }));
  return column && tell(column.help) !== '' ? `${tell(column.title)}: ${tell(column.help)}` : '';
}
