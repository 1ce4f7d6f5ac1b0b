// A lesson has been dropped on a clash: this offers the further moves that make it work.

/** @import { Hint, Move, Offer } from '../types.js' */
import { h } from '../dom.js';
import { button, closeDialog, dialog, primary, problemList, textList } from '../parts.js';
import { inquire } from '../project.js';
import { app, causesOf, redraw, showDialog } from '../state.js';
import { count, say } from '../words.js';
import { colours, lessonName } from './cell.js';
import { gainWords, makeMoves, sameSlot, slotName, slotOf } from './hand.js';

/** The key that dropped the lesson gets this many milliseconds to come up, so that it does not accept the offer too. */
const keyRelease = 300;

/** @param {Hint} hint @param {number} seen */
export function offerDialog(hint, seen) {
  const asked = hint.moves ?? [];
  const lessons = app.view?.board?.lessons ?? [];
  /** @type {Offer | null} */
  let offer = null;
  /** @type {string[]} */
  let problems = [];
  if (hint.verdict === 'swap') {
    offer = { found: true, least: false, impossible: false, gain: hint.gain, moves: [...asked, ...(hint.swaps ?? [])], reasons: null };
  } else {
    inquire('offer', asked).then((found) => { offer = found; }, (error) => { problems = causesOf(error); }).then(redraw);
  }
  const make = (/** @type {Move[]} */ moves, /** @type {string} */ news) => () => { closeDialog(); makeMoves(moves, seen, news); };
  const evictions = (hint.inTheWay ?? []).map((hour) => ({ lesson: hour.lesson, from: slotOf(hour), to: null }));

  /** @param {Move} move */
  const line = (move) => h('tr', {},
    h('td', {}, h('div.hour', { style: colours(lessons[move.lesson]) }, lessonName(lessons[move.lesson]))),
    h('td', {}, move.from && slotName(move.from)), h('td', {}, '→'),
    h('td', {}, h('b', {}, move.to && !sameSlot(move.from, move.to) && `${slotName(move.to)} `), (move.room || move.takes) && `(${[move.room, ...(move.takes ?? [])].filter(Boolean).join(' + ')})`));

  /** @param {Offer} found */
  const outcome = (found) => {
    if (!found.found) {
      return [h('p', {}, found.impossible ? say('No moves of the other lessons would make room for it there.', 'Ningún cambio de las demás clases le haría sitio ahí.')
        : say('No way to make room for it was found in a few seconds.', 'En unos segundos no se encontró la forma de hacerle sitio.')), textList(found.reasons ?? [])];
    }
    const further = (found.moves ?? []).slice(asked.length);
    return [
      h('p', {}, say(`It fits if ${count(further.length, 'hour')} more ${further.length === 1 ? 'moves' : 'move'}`,
        `Cabe si se ${further.length === 1 ? 'mueve' : 'mueven'} ${count(further.length, 'hour')} más`),
      found.least ? say(', which is the fewest possible. ', ', que es lo mínimo posible. ') : '. ', h('b', {}, gainWords(found.gain))),
      h('table.moves', {}, further.map(line)),
    ];
  };

  const title = `${lessons[asked[0].lesson].title} → ${slotName(asked[0].to ?? hint)}`;
  showDialog(() => dialog(title, [
    offer ? h('div', { id: 'offer' }, outcome(offer)) : problems.length === 0 && h('p.soft', {}, say('Looking for the fewest moves…', 'Buscando los mínimos cambios…')),
    problemList(problems),
  ], [
    evictions.length > 0 && button(say('Take out what is in the way', 'Retirar lo que estorba'),
      make([...asked, ...evictions], say('Moved. What was in the way now has no period.', 'Clase movida. Lo que estorbaba queda sin colocar.')), { id: 'evict' }),
    button(say('Leave the clash', 'Dejar el cruce'), make(asked, say('Moved, with a fault.', 'Clase movida, con un fallo.')), { id: 'force' }),
    offer?.found && primary(say('Make these moves', 'Hacer estos cambios'), make(offer.moves ?? [], `${say('Done.', 'Hecho.')} ${gainWords(offer.gain)}`),
      { id: 'accept', mounted: (element) => setTimeout(() => element.focus(), keyRelease) }),
  ]));
}
