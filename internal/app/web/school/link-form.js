/** @import { LinkForm, School } from '../types.js' */
import { h } from '../dom.js';
import { select } from '../parts.js';
import { app } from '../state.js';
import { say, tell } from '../words.js';
import { firmness, formDialog, numberField, question, several } from './form.js';

/** Changes a link or, with the row -1, adds one. @param {School} school @param {number} row */
export function linkDialog(school, row) {
  const kinds = app.start?.linkKinds ?? [];
  /** @type {LinkForm} */
  const form = structuredClone(school.links[row]?.form) ?? { kind: kinds[0].key ?? '', lessons: null, others: null, number: 1, weight: null };
  /** @type {[string, string][]} */
  const lessons = school.lessons.map((lesson, at) => [String(at), tell(lesson)]);
  lessons.sort((a, b) => a[1].localeCompare(b[1], undefined, { numeric: true }));
  /** @type {number | null} */
  let typed = form.number;
  const body = () => {
    const kind = kinds.find(({ key }) => key === form.kind) ?? kinds[0];
    return [
      question(say('Which lessons?', '¿Qué clases?'),
        several('choose-lessons', lessons, (form.lessons ?? []).map(String), (chosen) => { form.lessons = chosen.map(Number); })),
      question(say('What do you ask for?', '¿Qué pide?'),
        h('div.row', {},
          select(kinds.map(({ key, name }) => [key ?? '', tell(name)]), form.kind, (key) => { form.kind = key; }, { id: 'kind' }),
          kind.number && h('label', {}, 'N = ', numberField('number', typed, (number) => { typed = number; form.number = number ?? 0; }))),
        h('small', {}, tell(kind.help))),
      (kind.others === 'needed' || kind.others && form.others) && question(say('Which are the others?', '¿Cuáles son las otras?'),
        several('choose-others', lessons, (form.others ?? []).map(String), (chosen) => { form.others = chosen.map(Number); })),
      firmness(form),
    ];
  };
  formDialog(say('A rule between lessons', 'Una regla entre clases'), body, () => ({ do: 'link', row, link: form }));
}
