// The editor of the school: its tabs, and those of them that are one table each.

/** @import { School } from '../types.js' */
import { h } from '../dom.js';
import { button, closeDialog, primary } from '../parts.js';
import { app, link, redraw, showDialog } from '../state.js';
import { say, sentence, tableTitle, tell } from '../words.js';
import { suggestions } from './cell.js';
import { tabOf } from './links.js';
import { isOver, loadBar, overloads } from './load.js';
import { availability } from './painter.js';
import { rulesTab } from './rules.js';
import { columnHelp, filterField, stateOf, table } from './table.js';
import { weekTab } from './week.js';

const tabs = ['lessons', 'teachers', 'groups', 'rooms', 'subjects', 'week', 'rules'];

/** @param {School} school */
export function schoolPage(school) {
  const tab = tabs.includes(app.route.tab) ? app.route.tab : 'lessons';
  const troubles = (/** @type {string} */ key) =>
    school.faults.filter((fault) => tabOf(fault.table) === key).length + (school.loads[key] ?? []).filter(isOver).length;
  const loose = school.faults.filter((fault) => fault.row < 0 && tabOf(fault.table) === tab);
  return h('div.school', {},
    h('nav.tabs', {}, tabs.map((key) => h('a', { href: link('school', key), id: `tab-${key}`, 'aria-current': key === tab && 'page' },
      tableTitle(key), troubles(key) > 0 && h('b.badge', {}, `⚠ ${troubles(key)}`)))),
    h('div.tab', { key: tab },
      tab === 'lessons' ? lessonsTab(school) : tab === 'week' ? weekTab(school) : tab === 'rules' ? rulesTab(school) : namesTab(school, tab)),
    // These come last, so that no cell moves under the mouse when they appear.
    loose.length > 0 && h('div.notice.bad', {}, loose.map((fault) => h('p', {}, `⚠ ${sentence(fault.cause)}`))),
    overloads(school), suggestions(school));
}

/** Shows or hides the columns that a table seldom needs. @param {string} key */
function rareButton(key) {
  const state = stateOf(key);
  return button(state.rare ? say('Fewer columns', 'Menos columnas') : say('More columns', 'Más columnas'), () => { state.rare = !state.rare; redraw(); }, { id: 'more-columns' });
}

/** @param {School} school */
function lessonsTab(school) {
  const state = stateOf('lessons');
  const times = (/** @type {number} */ row) => {
    const marks = school.marks.lessons?.[row] ?? '';
    const tally = (/** @type {string} */ mark, /** @type {string} */ sign) => marks.includes(mark) && `${sign} ${marks.split(mark).length - 1}`;
    return button([tally('!', '●'), tally('x', '✕')].filter(Boolean).join(' ') || say('any', 'libre'), () => lessonTimes(row), { class: 'link', tabindex: -1 });
  };
  return [
    h('div.bar', {}, filterField('lessons'),
      h('p.soft', {}, columnHelp(school, 'lessons') || say('One row for each group and subject. You can paste rows from Excel, with or without their headings.',
        'Una fila por grupo y asignatura. Puede pegar filas de Excel, con sus encabezados o sin ellos.')),
      button(say('Periods of this lesson…', 'Horas de esta clase…'), () => lessonTimes(state.chosen), { disabled: !school.lessons[state.chosen] }),
      rareButton('lessons')),
    table(school, 'lessons', { title: say('When', 'Cuándo'), cell: times }),
  ];
}

/** @param {number} row */
function lessonTimes(row) {
  showDialog(() => {
    const school = app.view?.school;
    const lesson = school?.lessons[row];
    return h('dialog', { mounted: (element) => /** @type {HTMLDialogElement} */ (element).showModal(), onclose: closeDialog },
      h('h2', {}, lesson && tell(lesson)), h('div.body', {}, school && lesson && availability(school, 'lessons', row)),
      h('div.actions', {}, primary(say('Done', 'Listo'), closeDialog)));
  });
}

/** The teachers, groups, rooms or subjects, beside the week of the one that is chosen. @param {School} school @param {string} kind */
function namesTab(school, kind) {
  const state = stateOf(kind);
  const loads = school.loads[kind] ?? [];
  if (state.chosen < 0 && state.filter === '') state.chosen = 0;
  const load = loads[state.chosen];
  const about = {
    teachers: say('Mark when each teacher cannot come, or would rather not.', 'Marque cuándo no puede venir cada docente, o cuándo prefiere no hacerlo.'),
    groups: say('Mark when a group has no lessons, and name the parts into which it splits.', 'Marque cuándo no tiene clase un grupo, y nombre las partes en que se divide.'),
    rooms: say('Only those that are shared, such as laboratories.', 'Solo las que se comparten, como los laboratorios.'),
  }[kind] ?? say('Mark when a subject may not be taught.', 'Marque cuándo no puede darse una asignatura.');
  return [
    h('div.bar', {}, filterField(kind), h('p.soft', {}, columnHelp(school, kind) || about), kind === 'rooms' && rareButton(kind)),
    h('div.beside', {},
      table(school, kind, { title: say('Hours / available', 'Horas / disponibles'), cell: (row) => loadBar(loads[row]) }),
      h('section.card', { id: 'availability' }, load
        ? [h('h2', {}, school.names[kind][state.chosen], loadBar(load)), availability(school, kind, state.chosen)]
        : h('p.soft', {}, say('Choose a row to see its week.', 'Elija una fila para ver su semana.')))),
  ];
}
