/** @import { Load, School } from '../types.js' */
import { classes, h } from '../dom.js';
import { button } from '../parts.js';
import { count, say } from '../words.js';
import { showRow } from './links.js';

/** @param {Load} load */
export const isOver = (load) => load.periods >= 0 && load.hours > load.periods;

/** @param {Load} load */
export function loadBar(load) {
  if (load.periods < 0) return h('span.load', {}, h('b', {}, `${load.hours} h`));
  return h('span.load', { class: classes({ over: isOver(load) }) },
    h('i', { style: { '--share': `${Math.min(100, (100 * load.hours) / Math.max(load.periods, 1))}%` } }),
    h('b', {}, `${isOver(load) ? '⚠ ' : ''}${load.hours} / ${load.periods}`));
}

const mostNamed = 3;

/** Names everyone who has more hours than periods. @param {School} school */
export function overloads(school) {
  const over = ['teachers', 'groups', 'rooms', 'subjects'].flatMap((kind) =>
    (school.loads[kind] ?? []).flatMap((load, row) => (isOver(load) ? [{ kind, row, load }] : [])));
  return over.length > 0 && h('div.notice.bad', { id: 'overloads', role: 'status' },
    over.slice(0, mostNamed).map(({ kind, row, load }) => h('p', {}, '⚠ ',
      button(school.names[kind][row], () => showRow(kind, row), { class: 'link' }),
      say(` has ${count(load.hours, 'hour')} of lessons, and only ${load.periods} available.`,
        ` tiene ${count(load.hours, 'hour')} de clase y solo ${load.periods} disponibles.`))),
    over.length > mostNamed && h('p', {}, say(`And ${over.length - mostNamed} more: the overview has them all.`, `Y ${over.length - mostNamed} más: el resumen los muestra todos.`)));
}
