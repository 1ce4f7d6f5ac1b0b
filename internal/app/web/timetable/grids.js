// The two shapes of a timetable: one owner's week, and the whole school with a row for each owner.

/** @import { Board, Grid, School } from '../types.js' */
import { classes, h, memo } from '../dom.js';
import { button } from '../parts.js';
import { language } from '../words.js';
import { cell } from './cell.js';
import { desk, hintAt } from './hand.js';
import { ownerName } from './owners.js';

/** @param {School} school */
const periodsOf = (school) => Array.from({ length: school.periods }, (_, index) => index + 1);

/** @param {Grid} grid */
const concernsHeld = (grid) => desk.holding !== null && grid.lessons.includes(desk.holding.pick.lesson);

/** @param {School} school @param {Board} board @param {Grid} grid */
export function week(school, board, grid, small = false) {
  const setting = { school, board, grid, small, table: small ? 'aside' : 'week', first: !small, hinted: concernsHeld(grid) };
  return h('table.week', {
    role: 'grid', 'aria-label': ownerName(grid), class: classes({ small, hinted: setting.hinted }), style: { '--days': school.days.length },
  },
  h('thead', {}, h('tr', {}, h('th'), school.days.map((day) => h('th', { title: day }, day)))),
  h('tbody', {}, periodsOf(school).map((period) => h('tr', {},
    h('th', {}, period, !small && grid.bells && h('small', {}, grid.bells[period - 1])),
    school.days.map((_, day) => cell(setting, { day, period }))))));
}

/** @param {School} school @param {Board} board @param {Grid[]} grids @param {(grid: Grid) => void} open */
export function master(school, board, grids, open) {
  const periods = periodsOf(school);
  return h('table.master', { role: 'grid', style: { '--columns': school.days.length * school.periods } },
    h('thead', {},
      h('tr', {}, h('th.owner'), school.days.map((day) => h('th.dawn', { colspan: school.periods }, day))),
      h('tr', {}, h('th.owner'), school.days.flatMap(() => periods.map((period) => h('th', { class: classes({ dawn: period === 1 }) }, period))))),
    h('tbody', {}, grids.map((grid, index) => {
      const setting = { school, board, grid, small: true, table: 'master', first: index === 0, hinted: concernsHeld(grid) };
      const { holding, landed } = desk;
      const touched = setting.hinted || hintAt(holding?.over)?.inTheWay?.some((hour) => grid.lessons.includes(hour.lesson));
      const inputs = [grid, language, landed, touched && holding, touched && holding?.hand, touched && holding?.over];
      return memo(`master ${index}`, inputs, () => h('tr', { key: `${grid.kind} ${grid.name}`, class: classes({ hinted: setting.hinted }) },
        h('th.owner', {}, button(ownerName(grid), () => open(grid), { class: 'plain', title: ownerName(grid), tabindex: -1 })),
        school.days.flatMap((_, day) => periods.map((period) => cell(setting, { day, period })))));
    })));
}
