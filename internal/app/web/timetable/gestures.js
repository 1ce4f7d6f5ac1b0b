// Picking up and dropping, with the mouse and with the keyboard. A period is any element with data-day and data-period.

/** @import { Hour, Pick, Slot } from '../types.js' */
import { app } from '../state.js';
import { desk, drop, hover, isHeld, pickUp, pin, putDown, slotOf, takeOut } from './hand.js';

/** How far, in pixels, the mouse must go for a press to be a drag. */
const dragDistance = 6;

/** @param {EventTarget | null} target @returns {Slot | null} */
function slotAt(target) {
  const cell = target instanceof Element ? target.closest('[data-period]') : null;
  return cell instanceof HTMLElement ? { day: Number(cell.dataset.day), period: Number(cell.dataset.period) } : null;
}

/** Follows a press on a lesson, which becomes a drag if the mouse moves. @param {PointerEvent} press @param {Pick} pick */
export function grab(press, pick) {
  if (press.button !== 0 || app.view?.search) return;
  const source = /** @type {HTMLElement} */ (press.currentTarget);
  const listening = new AbortController();
  /** @type {HTMLElement | null} */
  let ghost = null;
  const under = (/** @type {PointerEvent} */ event) => slotAt(document.elementFromPoint(event.clientX, event.clientY));
  const end = () => { listening.abort(); ghost?.remove(); };
  addEventListener('pointermove', (event) => {
    if (!ghost && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < dragDistance) return;
    if (!ghost) {
      ghost = document.body.appendChild(/** @type {HTMLElement} */ (source.cloneNode(true)));
      ghost.className = 'hour ghost';
      ghost.removeAttribute('id');
      pickUp({ ...pick, single: press.shiftKey });
    }
    ghost.style.translate = `${event.clientX + 10}px ${event.clientY + 10}px`;
    hover(under(event));
  }, listening);
  addEventListener('pointerup', (event) => {
    end();
    if (!ghost) return;
    // The click that ends a drag is no click.
    const swallow = (/** @type {Event} */ click) => click.stopPropagation();
    addEventListener('click', swallow, true);
    setTimeout(() => removeEventListener('click', swallow, true));
    const slot = under(event);
    if (slot) drop(slot, true);
    else putDown();
  }, listening);
  addEventListener('pointercancel', () => { end(); if (ghost) putDown(); }, listening);
  addEventListener('keydown', (event) => event.key === 'Escape' && end(), listening);
}

/** A click on a period drops what is held there, or else picks up the hour that was clicked. @param {Slot} slot @param {Hour | undefined} hour */
export function choose(slot, hour, single = false) {
  if (desk.holding) drop(slot);
  else if (hour) pickUp({ lesson: hour.lesson, at: slotOf(hour), single });
}

/** @param {KeyboardEvent} event @param {Slot} slot @param {Hour[]} hours those in the period's cell */
export function press(event, slot, hours) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const cell = /** @type {HTMLTableCellElement} */ (event.currentTarget);
  const meant = desk.holding ? app.view?.board?.hours.filter(isHeld) ?? [] : hours;
  const step = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
  if (step) {
    const row = /** @type {HTMLTableRowElement} */ (cell.parentElement);
    const rows = /** @type {HTMLTableSectionElement} */ (row.parentElement).rows;
    const next = rows[row.sectionRowIndex + step[0]]?.cells[cell.cellIndex + step[1]];
    if (next?.dataset.period) next.focus();
  } else if (event.key === 'Enter' || event.key === ' ') {
    choose(slot, hours[0], event.shiftKey);
  } else if (/^[1-9]$/.test(event.key) && !desk.holding) {
    choose(slot, hours[Number(event.key) - 1]);
  } else if (['p', 'f'].includes(event.key.toLowerCase()) && meant.length > 0) {
    pin(meant, !meant[0].pinned);
  } else if (['Delete', 'Backspace'].includes(event.key) && meant.length > 0) {
    takeOut(meant);
  } else {
    return;
  }
  event.preventDefault();
}

addEventListener('keydown', (event) => event.key === 'Escape' && desk.holding && !app.dialog && putDown());
