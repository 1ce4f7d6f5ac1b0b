// A week on which periods are marked, by clicking, dragging or with the keyboard.

/** @import { School, Slot } from '../types.js' */
import { classes, h } from '../dom.js';
import { button, segments } from '../parts.js';
import { change } from '../project.js';
import { redraw } from '../state.js';
import { say } from '../words.js';

/** The marks are those of edit.Mark, and "+" for a period that a rule speaks of. @param {string} mark */
const looks = (mark) => ({
  x: ['no', '✕', say('No', 'No')], '?': ['rather', '?', say('Rather not', 'Mejor no')], '!': ['fixed', '●', say('Must be here', 'Debe ir aquí')],
  '+': ['fixed', '✓', say('Chosen', 'Elegida')], '-': ['outside', '', say('Outside its day', 'Fuera de su jornada')],
})[mark] ?? ['open', '', say('Available', 'Disponible')];

/** @type {{ id: string, mark: string, from: Slot, to: Slot, end: () => unknown } | null} The rectangle that is being dragged. */
let stroke = null;

addEventListener('pointerup', () => stroke?.end());
addEventListener('pointercancel', () => { stroke = null; redraw(); });

/** @param {Slot} from @param {Slot} to */
function between(from, to) {
  const slots = [];
  for (let day = Math.min(from.day, to.day); day <= Math.max(from.day, to.day); day++) {
    for (let period = Math.min(from.period, to.period); period <= Math.max(from.period, to.period); period++) slots.push({ day, period });
  }
  return slots;
}

/**
 * @param {School} school @param {string} id @param {string} marks one for each period of the week
 * @param {string} brush @param {(slots: Slot[], mark: string) => unknown} paint
 */
export function painter(school, id, marks, brush, paint) {
  const { days, periods } = school;
  const markAt = (/** @type {Slot} */ slot) => marks[slot.day * periods + slot.period - 1];
  /** Painting what already has the brush's mark rubs it out. @param {Slot[]} slots */
  const markFor = (slots) => (slots.every((slot) => [brush, '-'].includes(markAt(slot))) ? '.' : brush);
  const toggle = (/** @type {Slot[]} */ slots) => paint(slots, markFor(slots));
  const wet = stroke?.id === id ? between(stroke.from, stroke.to) : [];

  /** @param {Slot} slot */
  const square = (slot) => {
    const mark = stroke && markAt(slot) !== '-' && wet.some(({ day, period }) => day === slot.day && period === slot.period) ? stroke.mark : markAt(slot);
    const [look, sign, word] = looks(mark);
    return h('td', {}, h('button', {
      type: 'button', id: `${id}-${slot.day}-${slot.period}`, class: look, disabled: mark === '-', title: word,
      'aria-label': `${days[slot.day]} ${slot.period}: ${word}`,
      onpointerdown: (event) => {
        if (event.button !== 0) return;
        /** @type {Element} */ (event.target).releasePointerCapture(event.pointerId); // a finger must reach the other squares
        const begun = {
          id, mark: markFor([slot]), from: slot, to: slot,
          end: async () => {
            begun.end = async () => {};
            await paint(between(begun.from, begun.to), begun.mark);
            if (stroke === begun) stroke = null;
            redraw();
          },
        };
        stroke = begun;
        redraw();
      },
      onpointerenter: (event) => { if (stroke?.id === id && event.buttons === 1) { stroke.to = slot; redraw(); } },
      onclick: (event) => event.detail === 0 && toggle([slot]), // by the keyboard
      onkeydown: (event) => {
        const [across, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
        if (across === undefined || down === undefined) return;
        event.preventDefault();
        document.getElementById(`${id}-${slot.day + across}-${slot.period + down}`)?.focus();
      },
    }, sign));
  };

  return h('div.painter', {}, h('table', { style: { '--days': days.length } },
    h('tr', {}, h('th'), days.map((name, day) =>
      h('th', {}, button(name, () => toggle(between({ day, period: 1 }, { day, period: periods })), { class: 'plain', title: name })))),
    Array.from({ length: periods }, (_, index) => index + 1).map((period) =>
      h('tr', { class: classes({ 'break-after': school.breaks?.includes(period) }) },
        h('th', {}, button(period, () => toggle(between({ day: 0, period }, { day: days.length - 1, period })), { class: 'plain' })),
        days.map((_, day) => square({ day, period }))))));
}

let brush = 'x';

/** The availability of one row of a table, with its brushes. @param {School} school @param {string} table @param {number} row */
export function availability(school, table, row) {
  const brushes = { lessons: ['x', '!', '.'], rooms: ['x', '.'] }[table] ?? ['x', '?', '.'];
  if (!brushes.includes(brush)) brush = 'x';
  return h('div', {},
    segments(brushes.map((mark) => [mark, [h('i.swatch', { class: looks(mark)[0] }, looks(mark)[1]), looks(mark)[2]]]), brush, (mark) => { brush = mark; }),
    painter(school, 'mark', school.marks[table]?.[row] ?? '', brush, (slots, mark) => change('edit', { do: 'paint', table, row, slots, mark })),
    h('p.soft', {}, say("Click or drag over the periods. A day's name marks the whole day.", 'Haga clic o arrastre sobre las horas. El nombre de un día lo marca entero.')));
}
