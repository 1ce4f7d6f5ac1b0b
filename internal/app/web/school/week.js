/** @import { School } from '../types.js' */
import { h } from '../dom.js';
import { bound, button, labelled } from '../parts.js';
import { change } from '../project.js';
import { say, tell } from '../words.js';
import { cell, problemAt } from './cell.js';
import { columnHelp, table } from './table.js';

const bells = { first: '07:00', period: '50', pause: '20' };

/** @param {School} school */
export function weekTab(school) {
  const setting = (/** @type {import('../types.js').Column} */ column) => {
    const place = { table: 'settings', row: 0, column: column.key };
    const problem = problemAt(school, place);
    return h('div', {}, labelled(tell(column.title), cell(school, place, column), tell(column.help)), problem !== '' && h('small.problem', {}, `⚠ ${problem}`));
  };
  const fill = () => change('edit', { do: 'bells', bells: { first: bells.first, period: Math.round(Number(bells.period)), break: Math.round(Number(bells.pause)) } });
  return h('div.scrolls', {},
    h('div.pair', {},
      h('section.card', {}, h('h2', {}, say('The week', 'La semana')), school.tables.settings.columns.map(setting)),
      h('section.card', {}, h('h2', {}, say('Breaks and bells', 'Descansos y timbres')),
        h('p.soft', {}, say('A block never spans a break. The times are optional: they are printed, and calendars need them.',
          'Un bloque nunca cruza un descanso. Los timbres son opcionales: salen impresos, y los calendarios los necesitan.')),
        table(school, 'periods'),
        h('div.row.bells', {},
          labelled(say('First bell', 'Primer timbre'), bound(bells, 'first', { type: 'time' })),
          labelled(say('Minutes a period', 'Minutos por hora'), bound(bells, 'period', { type: 'number', min: 1 })),
          labelled(say('Minutes a break', 'Minutos de descanso'), bound(bells, 'pause', { type: 'number', min: 0 })),
          button(say('Fill in the times', 'Rellenar los timbres'), fill, { id: 'fill-bells' })))),
    h('section.card', {}, h('h2', {}, say('Shifts, levels and short days', 'Jornadas, niveles y días cortos')),
      h('p.soft', {}, columnHelp(school, 'schedules') || say('Optional. A row gives some groups, or some days, their own periods, breaks or bells.',
        'Opcional. Una fila da a algunos grupos, o a algunos días, sus propias horas, descansos o timbres.')),
      table(school, 'schedules')));
}
