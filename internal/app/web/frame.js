// What surrounds every page: the steps, undo, saving, and news.

/** @import { View } from './types.js' */
import { ask } from './api.js';
import { h } from './dom.js';
import { updateSchool } from './files.js';
import { follow, noticed } from './follow.js';
import { button, primary } from './parts.js';
import { change } from './project.js';
import { dropDrafts } from './school/cell.js';
import { app, complain, link, notify, redraw } from './state.js';
import { language, say, speak, tell } from './words.js';

/** @param {View} view */
export const schoolName = (view) => view.school?.tables.settings.rows[0][0] || view.reading?.name || say('New school', 'Colegio nuevo');

/** @param {'undo' | 'redo'} way */
export async function travel(way) {
  const label = app.view?.[way];
  if (!label && app.pending === 0) return;
  dropDrafts();
  if ((await change(way)) && label) {
    notify([`${way === 'undo' ? say('Undone', 'Deshecho') : say('Redone', 'Rehecho')}: ${tell(label)}`]);
  }
}

export function header() {
  const { view } = app;
  document.title = view ? `${schoolName(view)} · horario` : 'horario';
  const other = language === 'es' ? 'en' : 'es';
  return h('header.top', {},
    h('a.brand', { href: '#', title: say('All your schools', 'Todos sus colegios') }, h('img', { src: '/web/icon.svg', alt: '' }), 'horario'),
    view && h('span.name', {}, schoolName(view)),
    view?.school && steps(view.school.faults.length),
    h('div.tools', {},
      view?.school && tools(view),
      button(other === 'es' ? 'Español' : 'English', () => {
        speak(other);
        ask('language', {}).catch(complain);
        redraw();
      }, { id: 'language', lang: other })));
}

/** @param {number} faults */
function steps(faults) {
  const all = [
    ['overview', say('Overview', 'Resumen')], ['school', say('School', 'Colegio')],
    ['timetable', say('Timetable', 'Horario')], ['finish', say('Print', 'Imprimir')],
  ];
  return h('nav.steps', {}, all.map(([page, title], index) =>
    h('a', { href: link(page), id: `step-${page}`, 'aria-current': page === (app.route.page || 'overview') && 'page' },
      h('i', {}, index + 1), title, page === 'school' && faults > 0 && h('b.badge', {}, `⚠ ${faults}`))));
}

/** @param {View} view */
function tools(view) {
  const step = (/** @type {'undo' | 'redo'} */ way, /** @type {string} */ sign, /** @type {string} */ word) => {
    const label = view[way];
    return button([sign, h('span.wide', {}, ` ${word}`)], () => travel(way),
      { id: way, disabled: !label, 'aria-label': word, title: label ? `${word}: ${tell(label)}` : word });
  };
  return [
    h('span.kept', {
      id: 'kept', 'data-pending': app.pending,
      title: say('Each change is kept on this computer as you make it.', 'Cada cambio se conserva en este equipo en cuanto lo hace.'),
    }, app.offline ? '' : app.pending > 0 ? '…' : say('✓ Kept', '✓ A salvo')),
    step('undo', '↶', say('Undo', 'Deshacer')),
    step('redo', '↷', say('Redo', 'Rehacer')),
    view.ownFile !== '' && button(say('Save to file', 'Guardar en el archivo'), () => change('save'), {
      id: 'save', disabled: !view.unsaved,
      title: say(`Write the school's data into ${view.ownFile}`, `Escribir los datos del colegio en ${view.ownFile}`),
    }),
  ];
}

export function banners() {
  const { view } = app;
  if (app.offline) {
    return h('div.banner.bad', { role: 'alert', id: 'offline' }, h('p', {}, say(
      'horario has closed. Your work is kept: start the program again, and it will offer it.',
      'horario se ha cerrado. Su trabajo está a salvo: abra de nuevo el programa y se lo ofrecerá.')));
  }
  const chosen = noticed();
  if (!view || !(view.fileChanged || chosen)) return null;
  const name = chosen?.file.name ?? (view.ownFile || view.reading?.name);
  return h('div.banner', { role: 'alert', id: 'file-changed' },
    h('p', {}, h('b', {}, say(`${name} has been changed in another program. `, `${name} ha cambiado en otro programa. `)),
      view.school && say("Reading it again replaces the school's data here, and keeps the timetable. You can undo that.",
        'Al leerlo de nuevo se sustituyen aquí los datos del colegio y se conserva el horario. Puede deshacerlo.')),
    primary(say('Read it again', 'Leerlo de nuevo'), () => (chosen ? updateSchool(chosen) : change('reread')), { id: 'reread' }),
    view.school && button(say('Keep what I have here', 'Seguir con lo que tengo aquí'),
      () => (chosen ? follow(view.id, chosen) : change('keep-mine')), { id: 'keep-mine' }));
}

export function toast() {
  const shown = app.toast;
  const close = () => { app.toast = null; redraw(); };
  return h('div.toasts', { 'aria-live': 'polite' }, shown && h('div.toast', { class: shown.bad && 'bad' },
    h('div', {}, shown.lines.slice(0, 50).map((line) => h('p', {}, shown.bad && '⚠ ', line))),
    shown.undoable && button(say('Undo', 'Deshacer'), () => travel('undo')),
    button('×', close, { 'aria-label': say('Close', 'Cerrar') })));
}
