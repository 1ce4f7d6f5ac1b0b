/** @import { School } from '../types.js' */
import { classes, h } from '../dom.js';
import { button, primary } from '../parts.js';
import { redraw } from '../state.js';
import { folded, say, sentence, tell } from '../words.js';
import { linkDialog } from './link-form.js';
import { ruleDialog } from './rule-form.js';
import { filterField, removeButton, stateOf, table } from './table.js';

/** The longest list that has no field to search it. */
const fewSentences = 20;

/** @param {School} school */
export function rulesTab(school) {
  /** @param {string} key @param {number} row */
  const faults = (key, row) => school.faults.filter((fault) => fault.table === key && fault.row === row).map((fault) =>
    h('small.problem', {}, `⚠ ${sentence(fault.cause)}`));
  /** @param {'rules' | 'links'} key @param {(school: School, row: number) => void} edit */
  const sentences = (key, edit) => {
    const state = stateOf(key);
    const words = folded(state.filter).split(/\s+/).filter(Boolean);
    const matching = school[key].flatMap(({ sentence: says }, row) => {
      const line = words.length > 0 ? folded(tell(says)) : '';
      return words.every((word) => line.includes(word)) ? [row] : [];
    });
    // The last, which may just have been added, and one that a link has led to are drawn however long the list.
    const rows = matching.filter((row, at) => at < state.shown || row === state.chosen || at === matching.length - 1 && words.length === 0);
    const item = (/** @type {number} */ row) => {
      const { sentence: says, form } = school[key][row];
      return h('li', { key: row, id: `${key}-${row}`, 'data-number': row + 1, class: classes({ chosen: state.chosen === row }) },
        h('span.tag', { class: classes({ wish: form.weight !== null }) }, form.weight === null ? say('Must', 'Obligatoria') : say('Wish', 'Preferencia')),
        h('div', {}, tell(says), faults(key, row)),
        button(say('Change', 'Cambiar'), () => edit(school, row), { class: 'link' }), removeButton(key, row));
    };
    const hidden = matching.length - rows.length;
    return [
      (school[key].length > fewSentences || state.filter !== '') && filterField(key), h('ol.sentences', { id: `list-${key}` }, rows.map(item)),
      hidden > 0 && button(say(`Show more (${hidden} are hidden)`, `Mostrar más (hay ${hidden} ocultas)`), () => { state.shown *= 2; redraw(); }, { class: 'plain' }),
    ];
  };
  return h('div.scrolls', {},
    h('section.card', {},
      h('div.heading', {},
        h('div', {}, h('h2', {}, say('Rules for teachers, groups and subjects', 'Reglas para docentes, grupos y asignaturas')),
          h('p.soft', {}, say('Such as "no gaps", "maths early" or "lunch in period 4 or 5". A wish is kept where it can be.',
            'Como «sin huecos», «matemáticas temprano» o «almuerzo en la hora 4 o la 5». Una preferencia se cumple cuando se puede.'))),
        primary(say('+ Add a rule', '+ Añadir una regla'), () => ruleDialog(school, -1), { id: 'add-rule' })),
      sentences('rules', ruleDialog)),
    h('section.card', {},
      h('div.heading', {},
        h('div', {}, h('h2', {}, say('Rules between lessons', 'Reglas entre clases')),
          h('p.soft', {}, say('Such as "French and German at the same time".', 'Como «Francés y Alemán a la misma hora».'))),
        button(say('+ Tie lessons together', '+ Vincular clases'), () => linkDialog(school, -1), { id: 'add-link' })),
      sentences('links', linkDialog)),
    school.windows.length > 0 && h('section.card', {}, h('h2', {}, say('Windows', 'Franjas')),
      h('p.soft', {}, say('Stretches of time that some rules take in place of the days. Their periods are changed in the workbook.',
        'Tramos de tiempo que algunas reglas toman en lugar de los días. Sus horas se cambian en el libro de Excel.')),
      h('ol.sentences', { id: 'list-windows' }, school.windows.map((says, row) =>
        h('li', { id: `windows-${row}`, 'data-number': row + 1 }, h('div', {}, tell(says), faults('windows', row)), removeButton('windows', row))))),
    h('section.card', {}, h('h2', {}, say('Subjects that never coincide, in any groups', 'Asignaturas que nunca coinciden, en ningún grupo')),
      table(school, 'incompatible')));
}
