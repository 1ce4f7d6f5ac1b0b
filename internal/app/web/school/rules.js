/** @import { School } from '../types.js' */
import { classes, h } from '../dom.js';
import { button, primary } from '../parts.js';
import { say, sentence, tell } from '../words.js';
import { linkDialog } from './link-form.js';
import { ruleDialog } from './rule-form.js';
import { removeButton, stateOf, table } from './table.js';

/** @param {School} school */
export function rulesTab(school) {
  /** @param {'rules' | 'links'} key @param {(school: School, row: number) => void} edit */
  const sentences = (key, edit) => h('ol.sentences', { id: `list-${key}` }, school[key].map(({ sentence: says, form }, row) =>
    h('li', { id: `${key}-${row}`, class: classes({ chosen: stateOf(key).chosen === row }) },
      h('span.tag', { class: classes({ wish: form.weight !== null }) }, form.weight === null ? say('Must', 'Obligatoria') : say('Wish', 'Preferencia')),
      h('div', {}, tell(says), school.faults.filter((fault) => fault.table === key && fault.row === row).map((fault) =>
        h('small.problem', {}, `⚠ ${sentence(fault.cause)}`))),
      button(say('Change', 'Cambiar'), () => edit(school, row), { class: 'link' }), removeButton(key, row))));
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
    h('section.card', {}, h('h2', {}, say('Subjects that never coincide, in any groups', 'Asignaturas que nunca coinciden, en ningún grupo')),
      table(school, 'incompatible')));
}
