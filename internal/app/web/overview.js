// What was understood of the school, to be held against its own totals.

/** @import { Check, Excerpt, Reading, Remark, School, View } from './types.js' */
import { classes, h } from './dom.js';
import { choose, updateSchool } from './files.js';
import { schoolName } from './frame.js';
import { button, foldedList, primary } from './parts.js';
import { change, inquire } from './project.js';
import { faultList, reasonList, showRow } from './school/links.js';
import { isOver, loadBar } from './school/load.js';
import { link, redraw } from './state.js';
import { nounFor, say, sentence, tableTitle } from './words.js';

/** @param {View} view */
export function overviewPage(view) {
  const { school, reading } = view;
  if (!school) return reading && refused(reading);
  const people = (school.loads.teachers ?? []).length;
  const groups = school.tables.groups.rows.length;
  /** @type {[number, string][]} */
  const figures = [
    [groups, nounFor(groups, 'group')], [people, nounFor(people, 'teacher')], [school.lessons.length, nounFor(school.lessons.length, 'lesson')],
    [school.hours, say('hours of lessons', 'horas de clase')], [school.days.length, say('days', 'días')],
    [school.periods, say('periods a day', 'horas por día')],
  ];
  return h('div.page', {},
    h('div.heading', {},
      h('div', {}, h('h1', {}, schoolName(view)), h('p.soft', {}, say('Compare these figures with your own.', 'Compare estas cifras con las suyas.'))),
      reading && button(say('Read a newer file…', 'Leer un archivo más reciente…'), () => choose(updateSchool)),
      h('a.button', { href: link('school') }, say('Edit the school', 'Editar el colegio')),
      h('a.button.primary', { href: link('timetable') }, say('On to the timetable →', 'Ir al horario →'))),
    h('div.figures', {}, figures.map(([figure, word]) => h('div', {}, h('b', {}, figure), word))),
    school.faults.length > 0 ? faultList(school) : school.lessons.length > 0 && outlook(view),
    reading && reading.notes.length > 0 && h('section.card', { id: 'notes' },
      h('h2', {}, say(`Notes on reading ${reading.name}`, `Notas sobre la lectura de ${reading.name}`)), remarks(reading.notes)),
    ['groups', people > 0 ? 'teachers' : 'subjects', 'rooms'].map((kind) => loads(school, kind)));
}

/** @param {Reading} reading */
function refused(reading) {
  return h('div.page', {},
    h('h1', {}, say(`${reading.name} cannot be opened as it is`, `No se puede abrir ${reading.name} tal como está`)),
    h('section.card.bad', { id: 'refused' }, remarks(reading.faults),
      h('div.row', {},
        (reading.instances ?? []).map((instance) => primary(instance, () => change('options', { instance }))),
        reading.canIgnore && primary(say('Open it without those', 'Abrirlo sin ellas'), () => change('options', { ignoreUnsupported: true }), { id: 'ignore' }))),
    reading.notes.length > 0 && h('section.card', {}, h('h2', {}, say('Notes', 'Notas')), remarks(reading.notes)),
    h('div.row', {},
      h('p', {}, say('Correct the file, save it, and drop it here again.', 'Corrija el archivo, guárdelo y suéltelo aquí otra vez.')),
      button(say('Choose a file…', 'Elegir un archivo…'), () => choose(updateSchool)), h('a.button', { href: '#' }, say('Back', 'Volver'))));
}

/** @param {Remark[]} all */
const remarks = (all) => h('ul.lines', {}, all.map(({ text, excerpt }) => h('li', {}, sentence(text), excerpt && sheet(excerpt))));

/** @param {Excerpt} excerpt */
const sheet = (excerpt) => h('table.excerpt', {},
  h('tr', {}, h('th'), excerpt.letters.map((letter) => h('th', {}, letter))),
  excerpt.rows.map((cells, row) => h('tr', {}, h('th', {}, excerpt.numbers[row]), cells.map((text, column) =>
    h('td', { class: classes({ meant: row === excerpt.row && [-1, column].includes(excerpt.column) }) }, text)))));

/** The last answer to whether everything fits, and the revision that it was asked of. */
const checked = { of: '', answer: /** @type {Check | null} */ (null) };

/** @param {View} view */
function outlook(view) {
  const of = `${view.id} ${view.revision}`;
  if (checked.of !== of) {
    Object.assign(checked, { of, answer: null });
    inquire('check').then((answer) => { if (checked.of === of) checked.answer = answer; }, () => {}).then(redraw);
  }
  const { answer } = checked;
  if (!answer) return h('section.card', {}, h('p.soft', {}, say('Looking whether everything fits…', 'Mirando si cabe todo…')));
  return h('section.card', { id: 'outlook', class: classes({ good: answer.fits, bad: answer.impossible }) },
    h('h2', {}, answer.fits ? say('✓ Everything fits: there is a timetable', '✓ Cabe todo: existe un horario')
      : answer.impossible ? say('⚠ Not everything fits', '⚠ No cabe todo')
        : say('A quick look did not tell whether everything fits', 'Un vistazo no bastó para saber si cabe todo')),
    reasonList(answer.reasons), foldedList(say('Worth a look', 'Conviene revisar'), answer.warnings, answer.warnings.length <= 5));
}

/** @param {School} school @param {string} kind */
function loads(school, kind) {
  const rows = (school.loads[kind] ?? []).map((load, row) => ({ load, row }));
  rows.sort((a, b) => Number(isOver(b.load)) - Number(isOver(a.load)));
  return rows.length > 0 && h('section.card', { id: `loads-${kind}` },
    h('h2', {}, tableTitle(kind), h('small', {}, say('hours of lessons, of those available', 'horas de clase, de las disponibles'))),
    h('div.loads', {}, rows.map(({ load, row }) =>
      button([h('span', {}, school.names[kind][row]), loadBar(load)], () => showRow(kind, row), { class: 'plain' }))));
}
