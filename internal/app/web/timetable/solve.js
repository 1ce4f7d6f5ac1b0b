/** @import { Board, Search, View } from '../types.js' */
import { h } from '../dom.js';
import { button, primary, select } from '../parts.js';
import { change } from '../project.js';
import { count, say, tell } from '../words.js';

let seconds = 30;

/** @param {boolean} replan */
const solve = (replan) => change('solve', { replan, seconds });

/** How the timetable stands, and the button that makes it. @param {View} view @param {Board} board */
export function solveBar(view, board) {
  if (view.search) return searching(view.search);
  const pins = board.hours.some((hour) => hour.pinned);
  const needsMending = board.status === 'broken' || (board.status === 'incomplete' && !board.refusal);
  const sign = { none: '', broken: '⚠ ', incomplete: '⚠ ', valid: '✓ ', best: '★ ' }[board.status];
  const again = pins ? say('Solve the rest again', 'Rearmar el resto') : say('Solve again', 'Armar de nuevo');
  const limits = [30, 120, 600, 3600].map((limit) =>
    /** @type {[number, string]} */ ([limit, `${say('for up to', 'hasta')} ${limit < 60 ? `${limit} s` : `${limit / 60} min`}`]));
  return h('section.solve', { class: board.status, id: 'standing', 'data-status': board.status },
    h('div', { role: 'status' },
      h('h2', {}, board.status === 'none' ? say('There is no timetable yet', 'Aún no hay horario') : sign + tell(board.verdict)),
      h('p', {}, view.remarks?.length ? view.remarks.map(tell).join(' ') : explanation(board))),
    select(limits, seconds, (limit) => { seconds = Number(limit); }, { 'aria-label': say('Longest search', 'Búsqueda más larga') }),
    board.status === 'none' ? primary(say('Make the timetable', 'Armar el horario'), () => solve(false), { id: 'solve' })
      : button(again, () => solve(false), {
        id: 'solve', title: say('Starts afresh. Only the pinned hours stay.', 'Empieza de cero. Solo se quedan las horas fijadas.'),
      }),
    needsMending && primary(say('Mend it with the fewest moves', 'Arreglarlo moviendo lo mínimo'), () => solve(true), { id: 'replan' }));
}

/** @param {Board} board */
function explanation(board) {
  switch (board.status) {
    case 'none': return say('It usually takes a moment. You can stop it, and undo it.', 'Suele tardar un instante. Puede detenerlo y deshacerlo.');
    case 'broken': return say('They are listed on the right. horario can mend them, or you can, by hand.', 'Están a la derecha. El programa puede arreglarlos, o usted a mano.');
    case 'incomplete': return say('What is placed has no clashes. The rest waits on the right.', 'Lo colocado no tiene cruces. El resto espera a la derecha.');
    default: return say('No clashes. A block is two hours of a lesson in a row. Blocks add points, and wishes that are not kept take them away.',
      'Sin cruces. Un bloque son dos horas seguidas de una clase. Los bloques suman puntos, y las preferencias incumplidas restan.');
  }
}

/** @param {Search} search */
function searching(search) {
  const figures = say(`Score so far: ${search.score}. None can score more than ${search.bound}.`,
    `Puntuación hasta ahora: ${search.score}. Ninguno puede pasar de ${search.bound}.`);
  return h('section.solve.searching', { id: 'standing', 'data-status': 'searching' },
    h('div', {},
      h('h2', {}, search.found ? say('There is a timetable. Looking for a better one…', 'Ya hay un horario. Buscando uno mejor…')
        : say('Looking for a timetable…', 'Buscando un horario…')),
      h('p', { id: 'figures' }, search.found && figures, search.found && search.replan && say(` Moved: ${count(search.moved, 'hour')}.`, ` Se mueve: ${count(search.moved, 'hour')}.`))),
    h('progress', { max: search.limit, value: search.elapsed }), h('span.soft', {}, `${Math.floor(search.elapsed)} s`),
    primary(search.found ? say('Stop, and keep this one', 'Detener y quedarme con este') : say('Stop', 'Detener'), () => change('stop'), { id: 'stop' }));
}
