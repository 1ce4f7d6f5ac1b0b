/** @import { RuleForm, School } from '../types.js' */
import { h } from '../dom.js';
import { segments, select } from '../parts.js';
import { app, redraw } from '../state.js';
import { say, tableTitle, tell } from '../words.js';
import { firmness, formDialog, numberField, question, several, usualWeight } from './form.js';
import { painter } from './painter.js';

/** Changes a rule or, with the row -1, adds one. @param {School} school @param {number} row */
export function ruleDialog(school, row) {
  const kinds = app.start?.ruleKinds ?? [];
  /** @type {RuleForm} */
  const form = structuredClone(school.rules[row]?.form) ??
    { kind: 0, teachers: null, groups: null, subjects: null, number: null, slots: null, weight: usualWeight, cost: '' };
  /** @type {'teachers' | 'groups' | 'subjects'} */
  let whom = form.groups ? 'groups' : form.subjects && !form.teachers ? 'subjects' : 'teachers';

  /** @param {'teachers' | 'groups' | 'subjects'} kind @param {boolean} orEveryone */
  const names = (kind, orEveryone) => several(`choose-${kind}`,
    [...(orEveryone ? ['*'] : []), ...school.names[kind]].map((name) => [name, name === '*' ? say('Every one', 'Todos') : name]),
    form[kind] ?? [], (chosen) => { form[kind] = chosen.length > 0 ? chosen : null; });

  const times = () => {
    const marks = Array(school.days.length * school.periods).fill('.');
    for (const { day, period } of form.slots ?? []) marks[day * school.periods + period - 1] = '+';
    return painter(school, 'within', marks.join(''), '+', (slots, mark) => {
      const others = (form.slots ?? []).filter((slot) => !slots.some(({ day, period }) => day === slot.day && period === slot.period));
      form.slots = mark === '+' ? [...others, ...slots] : others;
      redraw();
    });
  };

  const body = () => {
    const kind = kinds[form.kind];
    return [
      question(say('For whom?', '¿Para quién?'), h('div.row', {},
        segments(['teachers', 'groups', 'subjects'].map((key) => [key, tableTitle(key)]), whom, (key) => {
          whom = /** @type {typeof whom} */ (key);
          Object.assign(form, { teachers: null, groups: null, subjects: null });
        }), names(whom, true))),
      kind && whom !== 'subjects' && question(say('Only for these subjects (optional)', 'Solo para estas asignaturas (opcional)'), names('subjects', false)),
      kind ? question(say('What do you ask for?', '¿Qué pide?'),
        h('div.row', {},
          select(kinds.map(({ name }, at) => [at, tell(name)]), form.kind, (at) => { form.kind = Number(at); }, { id: 'kind' }),
          kind.number && h('label', {}, 'N = ', numberField('number', form.number, (number) => { form.number = number; }))),
        !kind.times && h('small', {}, tell(kind.help))) : h('p', {}, tell(school.rules[row].sentence)),
      kind?.times && question(say("Which periods? A day's name or a period's number marks all of it.", '¿Qué horas? El nombre de un día o el número de una hora los marca enteros.'), times()),
      firmness(form),
    ];
  };

  formDialog(row < 0 ? say('A new rule', 'Una regla nueva') : say(`Rule ${row + 1}`, `Regla ${row + 1}`), body, () => ({
    do: 'rule', row, rule: { ...form, number: kinds[form.kind]?.number ? form.number : null, slots: kinds[form.kind]?.times ? form.slots : null },
  }));
}
