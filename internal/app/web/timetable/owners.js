/** @import { Board, Grid } from '../types.js' */
import { say, tableTitle } from '../words.js';

/** @param {Grid} grid */
export const ownerName = (grid) => grid.name || say('No group', 'Sin grupo');

/** The kinds of grid that a timetable has. @param {Board} board */
export const kindsOf = (board) => [...new Set(board.grids.map((grid) => grid.kind))];

/** Everyone, each kind and each owner, as choices of the form "kind:name". @param {Board} board @returns {[string, string][]} */
export function whose(board) {
  /** @param {string} kind @param {string} name @param {string} label @returns {[string, string]} */
  const choice = (kind, name, label) => [`${kind}:${name}`, label];
  const all = { groups: say('All the groups', 'Todos los grupos'), teachers: say('All the teachers', 'Todos los docentes') };
  return [
    choice('', '', say('Everything', 'Todo')),
    ...kindsOf(board).map((kind) => choice(kind, '', Reflect.get(all, kind) ?? say('All the rooms', 'Todas las aulas'))),
    ...board.grids.filter((grid) => grid.name && grid.hours > 0).map(({ kind, name }) => choice(kind, name, `${name} (${tableTitle(kind).toLowerCase()})`)),
  ];
}
