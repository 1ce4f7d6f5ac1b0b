/** @import { Listing, Start } from './types.js' */
import { ask } from './api.js';
import { h } from './dom.js';
import { begin, choose, openSchool } from './files.js';
import { button, closeDialog, dialog, primary } from './parts.js';
import { app, complain, redraw, showDialog } from './state.js';
import { count, language, say } from './words.js';

/** @param {Start} start */
export function startPage(start) {
  return h('div.page.start', {},
    h('h1', {}, say("Your school's timetable, with no clashes", 'El horario de su colegio, sin cruces')),
    h('p.lead', {}, say('Bring in who teaches what. horario makes the timetable, and you adjust it and print it.',
      'Traiga quién da cada clase. El programa arma el horario, y usted lo ajusta y lo imprime.')),
    start.projects.length > 0 && h('section.card', {},
      h('h2', {}, say('Carry on where you left off', 'Siga donde lo dejó')), h('ul.projects', {}, start.projects.map(listed))),
    h('section.drop', {},
      h('h2', {}, say("Drop your school's file here", 'Suelte aquí el archivo de su colegio')),
      h('p', {}, say('A spreadsheet with the columns group, subject, teacher and hours is enough. FET, XHSTT and JSON open too.',
        'Basta una hoja de cálculo con las columnas grupo, asignatura, docente y horas. También abre FET, XHSTT y JSON.')),
      primary(say('Choose a file…', 'Elegir un archivo…'), () => choose(openSchool), { id: 'choose' })),
    h('div.pair', {},
      way('example', say('Try the example', 'Probar con el ejemplo'), say('A made-up school, ready to solve.', 'Un colegio inventado, listo para armar.')),
      way('nothing', say('Start empty', 'Empezar de cero'), say('Type your lessons, or paste them from Excel.', 'Escriba sus clases, o péguelas desde Excel.'))),
    h('p.soft.foot', {},
      say('Everything stays on this computer. Nothing is sent to the internet. ', 'Todo se queda en este equipo. Nada se envía a internet. '),
      button(say('Quit horario', 'Salir de horario'), quit, { class: 'plain', id: 'quit' })));
}

/** @param {string} from @param {string} title @param {string} about */
const way = (from, title, about) => button([h('b', {}, title), h('span', {}, about)], () => begin({ from }), { class: 'way', id: `from-${from}` });

async function quit() {
  await ask('quit', {}).catch(() => {}); // it may be gone before it answers
  app.offline = true;
  redraw();
}

/** @param {Listing} project */
function listed(project) {
  const name = project.name || project.fileName || say('New school', 'Colegio nuevo');
  const facts = [
    project.name && project.fileName, count(project.groups, 'group'), count(project.lessons, 'lesson'),
    project.placed > 0 && say('with a timetable', 'con horario'),
    new Date(project.changed).toLocaleString(language, { dateStyle: 'medium', timeStyle: 'short' }),
  ];
  return h('li', { key: project.id },
    h('a', { href: `#${project.id}/${project.placed > 0 ? 'timetable' : 'overview'}/`, title: project.file },
      h('b', {}, name), h('span', {}, facts.filter(Boolean).join(' · '))),
    button(say('Delete…', 'Borrar…'), () => confirmForget(project.id, name), { class: 'plain' }));
}

/** @param {string} id @param {string} name */
function confirmForget(id, name) {
  const forget = async () => {
    closeDialog();
    await ask(`projects/${id}/forget`, {}).catch(complain);
    app.start = await ask('start');
    redraw();
  };
  showDialog(() => dialog(say(`Delete ${name}?`, `¿Borrar ${name}?`), [
    h('p', {}, say('Its timetable and the changes made here are deleted, and this cannot be undone. Your own files are not touched.',
      'Se borran su horario y los cambios hechos aquí, y no se puede deshacer. Sus archivos no se tocan.')),
  ], [button(say('Delete', 'Borrar'), forget, { class: 'danger' })]));
}
