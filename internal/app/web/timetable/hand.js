// The lesson that has been picked up, and what can be done with it.

/** @import { Hand, Hint, Hour, Move, Pick, Slot } from '../types.js' */
import { change, inquire, watchers } from '../project.js';
import { app, complain, notify, redraw } from '../state.js';
import { count, say } from '../words.js';
import { offerDialog } from './offer.js';

/**
 * @typedef {object} Holding
 * @property {Pick} pick
 * @property {number} seen the revision at which it was picked up
 * @property {Hand | null} hand
 * @property {Promise<unknown>} ready settles once the hints have come
 * @property {Slot | null} over the period at which the mouse or the keyboard is
 */

export const desk = {
  holding: /** @type {Holding | null} */ (null),
  /** The last moves, which stand out for a moment. */
  landed: /** @type {Move[]} */ ([]),
};

watchers.push((view, before) => {
  if (view.id !== before?.id || view.revision !== before.revision || view.search) Object.assign(desk, { holding: null, landed: [] });
});

/** @param {Slot | null | undefined} a @param {Slot | null | undefined} b */
export const sameSlot = (a, b) => Boolean(a && b && a.day === b.day && a.period === b.period);

/** @param {Slot} hour @returns {Slot} */
export const slotOf = ({ day, period }) => ({ day, period });

/** @param {Slot} slot */
export const slotName = (slot) => `${app.view?.school?.days[slot.day]} ${slot.period}`;

/** @param {Pick} pick */
export function pickUp(pick) {
  if (!app.view || app.view.search) return;
  /** @type {Holding} */
  const holding = {
    pick, seen: app.view.revision, hand: null, over: null,
    ready: inquire('hints', pick).then((hand) => { holding.hand = hand; }, (error) => { putDown(); complain(error); }).then(redraw),
  };
  desk.holding = holding;
  redraw();
}

export function putDown() {
  desk.holding = null;
  redraw();
}

/** @param {Slot | null} slot */
export function hover(slot) {
  const { holding } = desk;
  if (!holding || sameSlot(holding.over, slot) || holding.over === slot) return;
  holding.over = slot;
  redraw();
}

/** @param {Slot | null | undefined} slot @returns {Hint | undefined} */
export const hintAt = (slot) => (slot ? desk.holding?.hand?.hints[slot.day * (app.view?.school?.periods ?? 0) + slot.period - 1] : undefined);

/** @param {Hour} hour */
export function isHeld(hour) {
  const { holding } = desk;
  return holding?.pick.lesson === hour.lesson && (holding.hand?.held ?? [holding.pick.at]).some((slot) => sameSlot(slot, hour));
}

/** @param {number} gain */
export const gainWords = (gain) =>
  gain === 0 ? say('The score stays the same.', 'La puntuación no cambia.')
    : gain > 0 ? say(`It gains ${count(gain, 'point')}.`, `Gana ${count(gain, 'point')}.`)
      : say(`It costs ${count(-gain, 'point')}.`, `Cuesta ${count(-gain, 'point')}.`);

/** @param {Move[]} moves @param {number} seen @param {string} news */
export async function makeMoves(moves, seen, news) {
  putDown();
  if (!(await change('move', moves, { seen }))) return;
  desk.landed = moves;
  notify([news], { undoable: true });
}

/**
 * Drops what is held. A swap that was dragged is made at once; after a click, which may have been meant only to look at
 * another lesson, it is first offered.
 * @param {Slot} slot
 */
export async function drop(slot, dragged = false) {
  const { holding } = desk;
  await holding?.ready;
  const hint = hintAt(slot);
  if (!holding || holding !== desk.holding || !hint) return;
  if (hint.verdict === 'here') {
    putDown();
  } else if (hint.verdict === 'closed') {
    hover(slot);
    notify([say(`It cannot go on ${slotName(slot)}: ${hint.broken?.[0]?.en}`, `No puede ir en ${slotName(slot)}: ${hint.broken?.[0]?.es}`)], { bad: true });
    if (dragged) putDown();
  } else if (hint.verdict === 'free' || (hint.verdict === 'swap' && dragged)) {
    const done = hint.verdict === 'free' ? say('Moved.', 'Clase movida.') : say('Swapped.', 'Clases intercambiadas.');
    await makeMoves([...(hint.moves ?? []), ...(hint.swaps ?? [])], holding.seen, `${done} ${gainWords(hint.gain)}`);
  } else {
    offerDialog(hint, holding.seen);
  }
}

/** @param {Hour[]} hours @param {boolean} pinned */
export const pin = (hours, pinned) => change('pin', { hours: hours.map((hour) => ({ lesson: hour.lesson, ...slotOf(hour) })), pinned });

/** @param {Hour[]} hours */
export const takeOut = (hours) => makeMoves(hours.map((hour) => ({ lesson: hour.lesson, from: slotOf(hour), to: null })), app.view?.revision ?? 0,
  say('Taken out. It waits among the hours with no period.', 'Clase retirada. Espera entre las horas sin colocar.'));
