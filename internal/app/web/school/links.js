// Leads from a fault or a reason to the place in the editor where it can be put right.

/** @import { Reason, School } from '../types.js' */
import { h } from '../dom.js';
import { button } from '../parts.js';
import { app, link, redraw } from '../state.js';
import { count, say, sentence, tableTitle, tell } from '../words.js';
import { cellID } from './cell.js';
import { stateOf } from './table.js';

/** The editor's tab that has a table. @param {string} table */
export const tabOf = (table) =>
  ({ settings: 'week', periods: 'week', schedules: 'week', links: 'rules', windows: 'rules', incompatible: 'rules', '': 'lessons' })[table] ?? table;

/** @param {string} table @param {number} row */
export async function showRow(table, row, column = '') {
  Object.assign(stateOf(table), { filter: '', chosen: row });
  history.pushState(null, '', link('school', tabOf(table)));
  Object.assign(app, { route: { ...app.route, page: 'school', tab: tabOf(table) }, dialog: null });
  await redraw();
  const line = document.getElementById(`${table}-${row}`);
  line?.scrollIntoView({ block: 'center' });
  (document.getElementById(cellID({ table, row, column })) ?? line?.querySelector('input, button'))?.focus();
}

const mostFaults = 20;

/** @param {School} school */
export const faultList = (school) => h('section.card.bad', { id: 'faults' },
  h('h2', {}, say(`⚠ First correct ${count(school.faults.length, 'fault')} in the school`, `⚠ Corrija primero ${count(school.faults.length, 'fault')} en el colegio`)),
  h('ul.lines', {}, school.faults.slice(0, mostFaults).map(({ table, row, column, cause }) => h('li', {},
    button(`${tableTitle(tabOf(table))}${row >= 0 ? say(`, row ${row + 1}`, `, fila ${row + 1}`) : ''}`, () => showRow(table, row, column), { class: 'link' }),
    `: ${tell(cause)}`))));

/** @param {Reason[] | null} reasons */
export const reasonList = (reasons) => (reasons ?? []).map((reason) => h('div.reason', {},
  h('p', {}, sentence(reason.message)),
  h('div.chips', {}, h('span.soft', {}, say('Change:', 'Cambiar:')), reason.links.map(({ text, table, row, name }) =>
    button(tell(text), () => showRow(table, name ? app.view?.school?.names[table].indexOf(name) ?? -1 : row))))));
