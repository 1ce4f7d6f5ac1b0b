// What all the pages share, and the ways to redraw them, move among them and speak to their user.

/** @import { Start, View } from './types.js' */
/** @import { Sketch } from './dom.js' */
import { Refusal } from './api.js';
import { sentence } from './words.js';

/** @typedef {{ lines: string[], bad: boolean, undoable: boolean }} Toast */

export const app = {
  start: /** @type {Start | null} */ (null),
  view: /** @type {View | null} */ (null),
  /** The address's fragment is "#project/page/tab". */
  route: { id: '', page: '', tab: '' },
  dialog: /** @type {(() => Sketch) | null} */ (null),
  toast: /** @type {Toast | null} */ (null),
  /** How many changes are on their way to the server. */
  pending: 0,
  offline: false,
  draw: () => {},
};

/** @type {Promise<void> | null} */
let drawing = null;

/** Draws once for all that changes in one turn, and resolves when that is done. */
export function redraw() {
  return (drawing ??= Promise.resolve().then(() => {
    drawing = null;
    app.draw();
  }));
}

/** @param {string} page @param {string} [tab] */
export const link = (page, tab = '') => `#${app.route.id}/${page}/${tab}`;

/** @param {(() => Sketch) | null} dialog */
export function showDialog(dialog) {
  app.dialog = dialog;
  return redraw();
}

const briefToast = 6000;

/** Says something. A single line of good news goes by itself. @param {string[]} lines */
export function notify(lines, { bad = false, undoable = false } = {}) {
  if (lines.length === 0) return;
  const toast = (app.toast = { lines, bad, undoable });
  if (!bad && lines.length === 1) {
    setTimeout(() => {
      if (app.toast === toast) app.toast = null;
      redraw();
    }, briefToast + 30 * lines[0].length);
  }
  redraw();
}

/** @param {unknown} error */
export const causesOf = (error) => (error instanceof Refusal ? error.causes.map(sentence) : [String(error)]);

/** @param {unknown} error */
export const complain = (error) => notify(causesOf(error), { bad: true });
