// Printing and downloads.

/** @import { Board, School, View } from './types.js' */
import { address } from './api.js';
import { calendarDialog } from './calendar.js';
import { find, h } from './dom.js';
import { download } from './files.js';
import { button, labelled, primary, select } from './parts.js';
import { change } from './project.js';
import { faultList } from './school/links.js';
import { complain, link } from './state.js';
import { whose } from './timetable/owners.js';
import { say, tell } from './words.js';

/** Whose pages to print, as "kind:name". */
let chosen = ':';

/** @param {View} view @param {School} school */
export function finishPage(view, school) {
  const { board } = view;
  if (!board) return h('div.page', {}, faultList(school));
  const choices = whose(board);
  if (!choices.some(([value]) => value === chosen)) chosen = ':';
  const [kind, ...name] = chosen.split(':');
  const report = address(`projects/${view.id}/report`, { kind, name: name.join(':'), revision: view.revision });
  const ready = board.hours.length > 0 && !view.search;
  return h('div.finish', {},
    h('aside', {},
      ready && h('section.card', {},
        h('h2', {}, say('Print', 'Imprimir')), caution(board),
        labelled(say('Pages', 'Páginas'), select(choices, chosen, (value) => { chosen = value; }, { id: 'pages' })),
        primary(say('Print, or save as PDF…', 'Imprimir, o guardar como PDF…'), print, { id: 'print' })),
      ready && h('section.card', {},
        h('h2', {}, say('Download the timetable', 'Descargar el horario')),
        h('div.row', {}, files('timetable', view),
          button(say('Calendars…', 'Calendarios…'), () => calendarDialog(board, school), { id: 'calendars' }))),
      h('section.card', {},
        h('h2', {}, say("Download the school's data", 'Descargar los datos del colegio')),
        h('p.soft', {}, say('Its lessons, availability and rules, to open on another computer.',
          'Sus clases, disponibilidad y reglas, para abrirlos en otro equipo.')),
        h('div.row', {}, files('school', view),
          view.ownFile !== '' && button(say(`Save to ${view.ownFile}`, `Guardar en ${view.ownFile}`), () => change('save'), { disabled: !view.unsaved })))),
    ready ? h('iframe', { key: report, src: report, title: say('Preview', 'Vista previa') })
      : h('div.empty', {}, h('h2', {}, say('There is no timetable to print yet', 'Aún no hay horario que imprimir')),
        h('a.button.primary', { href: link('timetable') }, say('On to the timetable →', 'Ir al horario →'))));
}

function print() {
  /** @type {HTMLIFrameElement | null} */ (find('.finish iframe'))?.contentWindow?.print();
}

/** @param {Board} board */
const caution = (board) => ['broken', 'incomplete'].includes(board.status) && h('p.notice.bad', {}, `⚠ ${tell(board.verdict)}`);

/** @param {'timetable' | 'school'} what @param {View} view */
function files(what, view) {
  const formats = [['xlsx', 'Excel'], ['csv', 'CSV'], ['html', say('Web page', 'Página web')], ['json', 'JSON'], ['fet', 'FET'], ['xml', 'XHSTT']];
  const offered = (/** @type {string} */ format) =>
    what === 'school' ? !['html', 'xml'].includes(format) : format !== 'xml' || /\.xml$/i.test(view.reading?.name ?? '');
  return formats.filter(([format]) => offered(format)).map(([format, label]) =>
    button(label, () => download('download', { what, format }).catch(complain), { id: `download-${what}-${format}` }));
}
