/** @import { Board, School } from './types.js' */
import { h } from './dom.js';
import { download } from './files.js';
import { bound, closeDialog, dialog, labelled, primary, problemList, select } from './parts.js';
import { causesOf, link, redraw, showDialog } from './state.js';
import { whose } from './timetable/owners.js';
import { say } from './words.js';

const form = { who: ':', first: '', last: '', holidays: '', weekdays: '', zone: Intl.DateTimeFormat().resolvedOptions().timeZone };

/** @param {Board} board @param {School} school */
export function calendarDialog(board, school) {
  /** @type {string[]} */
  let problems = [];
  const hasBells = board.grids.some((grid) => grid.bells);
  const submit = () => {
    const { who, ...term } = form;
    const [kind, ...name] = who.split(':');
    download('calendar', { kind, name: name.join(':'), ...term }).then(closeDialog, (error) => { problems = causesOf(error); redraw(); });
  };
  showDialog(() => dialog(say('Calendars for Google, Outlook or a phone', 'Calendarios para Google, Outlook o el móvil'), [
    !hasBells && h('p.notice', {}, say('A calendar needs the time of each period. ', 'Un calendario necesita el inicio y el fin de cada hora. '),
      h('a', { href: link('school', 'week') }, say('Give the bell times', 'Indicar los timbres'))),
    labelled(say('For', 'Para'), select(whose(board), form.who, (who) => { form.who = who; }),
      say('Several come in one zip file, with a calendar for each.', 'Si son varios, van en un archivo zip, con un calendario para cada uno.')),
    h('div.pair', {},
      labelled(say('First day of lessons', 'Primer día de clase'), bound(form, 'first', { type: 'date' })),
      labelled(say('Last day', 'Último día'), bound(form, 'last', { type: 'date' }))),
    labelled(say('Days with no lessons (optional)', 'Días sin clase (opcional)'), bound(form, 'holidays'),
      say('Year-month-day, as in 2027-05-17, 2027-03-22..2027-03-26', 'Año-mes-día, como 2027-05-17, 2027-03-22..2027-03-26')),
    h('details', {}, h('summary', {}, say('More', 'Más')),
      labelled(say('Time zone', 'Zona horaria'), bound(form, 'zone')),
      labelled(say('Days of the week', 'Días de la semana'), bound(form, 'weekdays', { placeholder: say('mon,tue,wed,thu,fri', 'lun,mar,mié,jue,vie') }),
        say(`Only if these names do not tell: ${school.days.join(', ')}`, `Solo si estos nombres no lo dicen: ${school.days.join(', ')}`))),
    problemList(problems),
  ], [primary(say('Download', 'Descargar'), submit, { id: 'download-calendar', disabled: !hasBells || !form.first || !form.last })]));
}
