// One period of one owner's week: its lessons and, while one is held, whether that can go there.

/** @import { Board, Card, Entry, Grid, Hint, Hour, School, Slot } from '../types.js' */
import { classes, h } from '../dom.js';
import { say, tell } from '../words.js';
import { choose, grab, press } from './gestures.js';
import { desk, hintAt, hover, isHeld, sameSlot, slotName, slotOf } from './hand.js';

export const signs = { here: '', free: '✓', swap: '⇄', clash: '⚠', closed: '✕' };

/** @param {Hint['verdict']} verdict */
export const verdictWords = (verdict) => ({
  here: say('It is here now', 'Está aquí ahora'), free: say('It can go here', 'Puede ir aquí'),
  swap: say('It can, by a swap', 'Puede, con un intercambio'), clash: say('Others would have to move', 'Habría que mover otras'),
  closed: say('It cannot go here', 'No puede ir aquí'),
})[verdict];

/** @param {Card} card */
export const colours = (card) => ({ '--fill': `#${card.fill}`, '--edge': `#${card.edge}` });

/** @param {Card} card */
export const lessonName = (card) => [card.title, card.groups, card.people].filter(Boolean).join(' · ');

/** @param {number} gain */
const signed = (gain) => (gain > 0 ? `+${gain}` : gain < 0 ? `−${-gain}` : '');

/**
 * @typedef {object} Setting
 * @property {School} school @property {Board} board @property {Grid} grid
 * @property {string} table names the table, and `first` says that the grid is its first
 * @property {boolean} first
 * @property {boolean} small @property {boolean} hinted
 */

/** @param {Setting} setting @param {Slot} slot */
export function cell(setting, slot) {
  const { school, board, grid, small } = setting;
  const at = slot.day * school.periods + slot.period - 1;
  const { entries = [], closed, fault, break: breaks } = grid.cells[at];
  const hours = entries.map((entry) => board.hours[entry.hour]);
  const hint = setting.hinted ? hintAt(slot) : undefined;
  const aimed = setting.hinted && hintAt(desk.holding?.over)?.moves?.some((move) => sameSlot(move.to, slot));
  const above = slot.period > 1 && !grid.cells[at - 1].break ? grid.cells[at - 1].entries ?? [] : [];
  const id = `${setting.table}-${board.grids.indexOf(grid)}-${slot.day}-${slot.period}`;
  const spoken = [
    grid.name, slotName(slot), ...hours.map((hour) => lessonName(board.lessons[hour.lesson])),
    closed && say('unavailable', 'no disponible'), fault && tell(fault), hint && verdictWords(hint.verdict),
  ];
  return h('td', {
    id, 'data-day': slot.day, 'data-period': slot.period, 'aria-label': spoken.filter(Boolean).join(', '), role: 'gridcell',
    class: classes({ closed, fault, aimed, 'break-after': breaks, dawn: slot.period === 1, [`is-${hint?.verdict}`]: hint }),
    tabindex: setting.first && at === 0 ? 0 : -1,
    onfocus: () => hover(slot),
    onpointerenter: () => hover(slot),
    onkeydown: (event) => press(event, slot, hours),
    onclick: (event) => {
      const clicked = /** @type {Element} */ (event.target).closest('[data-hour]');
      choose(slot, clicked instanceof HTMLElement ? board.hours[Number(clicked.dataset.hour)] : hours[0], event.shiftKey);
    },
  },
  h('div.hours', {}, entries.map((entry, index) =>
    hourCard(setting, entry, above.length === entries.length && board.hours[above[index].hour].lesson === hours[index].lesson))),
  fault && h('em.flag', { title: tell(fault) }, small ? '⚠' : `⚠ ${tell(fault)}`),
  hint && hint.verdict !== 'here' && h('em.hint', {}, `${signs[hint.verdict]}${small ? '' : ' '}${signed(hint.gain)}`, !small && blockers(board, hint, hours)));
}

/** Names those in the way that this cell does not show. @param {Board} board @param {Hint} hint @param {Hour[]} shown */
function blockers(board, hint, shown) {
  if (hint.verdict !== 'clash') return '';
  const held = board.lessons[desk.holding?.pick.lesson ?? 0];
  const others = (hint.inTheWay ?? []).filter((hour) => !shown.some(({ lesson }) => lesson === hour.lesson)).map(({ lesson }) => board.lessons[lesson]);
  return [...new Set(others.filter((card) => card.groups !== held.groups).map((card) => `${card.people || card.title}: ${card.groups}`))].join(', ');
}

/** @param {Setting} setting @param {Entry} entry @param {boolean} continued */
function hourCard({ board, grid, small }, entry, continued) {
  const hour = board.hours[entry.hour];
  const card = board.lessons[hour.lesson];
  const moved = hour.was ? say(`Moved from ${slotName(hour.was)}`, `Estaba en ${slotName(hour.was)}`) : hour.new ? say('New', 'Nueva') : '';
  const pinned = hour.fixed ? say('Fixed by the school', 'Fija en los datos del colegio') : hour.pinned ? say('Pinned', 'Fijada') : '';
  const [first, ...rest] = entry.lines;
  // Those who share the lesson come last, so that a full cell cuts them short and not its rooms.
  rest.sort((a, b) => Number(a.startsWith('+ ')) - Number(b.startsWith('+ ')));
  const landed = desk.landed.some((move) => move.lesson === hour.lesson && sameSlot(move.to, hour));
  const hint = hintAt(desk.holding?.over);
  const blocking = hint?.verdict !== 'swap' && hint?.inTheWay?.some((other) => other.lesson === hour.lesson && sameSlot(other, hour));
  return h('div.hour', {
    'data-hour': entry.hour, style: colours(card), title: [lessonName(card), hour.room, hour.takes?.join(' + '), pinned, moved].filter(Boolean).join('\n'),
    class: classes({ continued, held: isHeld(hour), pinned, moved, landed, blocking }),
    onpointerdown: (event) => grab(event, { lesson: hour.lesson, at: slotOf(hour), single: false }),
  },
  h('b', {}, small && grid.kind === 'groups' ? card.short : first),
  !small && h('span', {}, rest.join(' · ')),
  moved !== '' && h('i', {}, small ? '→' : hour.was ? `← ${slotName(hour.was)}` : `+ ${moved}`));
}
