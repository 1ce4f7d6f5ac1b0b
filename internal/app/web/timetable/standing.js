// The panel beside the timetable while nothing is held: what does not fit, what is broken, and what has moved.

/** @import { Board, Grid, View } from '../types.js' */
import { h } from '../dom.js';
import { button, foldedList, textList } from '../parts.js';
import { change } from '../project.js';
import { reasonList } from '../school/links.js';
import { count, say, tell } from '../words.js';
import { colours, lessonName } from './cell.js';
import { grab } from './gestures.js';
import { pickUp } from './hand.js';
import { showLesson } from './page.js';

/** With more lessons than this waiting, only those of the week in sight are shown. */
const longestTray = 24;

/** @param {View} view @param {Board} board @param {Grid | null} grid */
export function standingPanel(view, board, grid) {
  if (view.search) return h('div');
  return h('div', {},
    board.findings && h('section.card.bad', { id: 'findings' }, h('h3', {}, say('⚠ Faults', '⚠ Fallos')), textList(board.findings)),
    board.missing > 0 && (board.hours.length > 0 || !board.refusal) && tray(board, grid),
    board.refusal && h('section.card.bad', { id: 'refusal' }, h('h3', {}, tell(board.refusal)), reasonList(board.reasons)),
    board.caveats && h('section.card', { id: 'caveats' }, h('h3', {}, say('About the imported file', 'Sobre el archivo importado')), textList(board.caveats)),
    board.replan && h('section.card', { id: 'moves' }, h('h3', {}, say('What has moved', 'Lo que cambió')), h('p', {}, tell(board.replan)),
      foldedList(say('The changes', 'Los cambios'), board.moves, true),
      board.moves && button(say('Clear the marks', 'Quitar las marcas'), () => change('unmark'))),
    board.wishes && h('section.card', {}, foldedList(say('Wishes that are not kept', 'Preferencias que no se cumplen'), board.wishes)),
    board.hours.length > 0 && h('section.card.soft', {},
      h('h3', {}, say('Adjusting by hand', 'Ajustar a mano')),
      h('p', {}, say('Drag a lesson, or click it, and each period shows whether it can go there.', 'Arrastre una clase, o haga clic en ella, y cada hora le dirá si puede ir ahí.')),
      h('p', {}, say('With the keyboard: arrows to go, Enter to pick up and drop, P to pin, Esc to let go.',
        'Con el teclado: flechas para moverse, Entrar para tomar y dejar, F para fijar, Esc para cancelar.'))));
}

/** The lessons that have hours with no period. @param {Board} board @param {Grid | null} grid */
function tray(board, grid) {
  const all = board.lessons.flatMap((card, lesson) => (card.missing > 0 ? [lesson] : []));
  const some = all.length > longestTray ? all.filter((lesson) => grid?.lessons.includes(lesson) ?? true).slice(0, longestTray) : all;
  return h('section.card', { id: 'tray' },
    h('h3', {}, say(`With no period: ${count(board.missing, 'hour')}`, `Sin colocar: ${count(board.missing, 'hour')}`)),
    h('div.tray', {}, some.map((lesson) => {
      const card = board.lessons[lesson];
      const pick = { lesson, at: null, single: false };
      const take = async () => {
        pickUp(pick);
        await showLesson(lesson);
        /** @type {HTMLElement | null} */ (document.querySelector('.board .hinted td'))?.focus({ preventScroll: true });
      };
      return button([h('b', {}, `${card.title} · ${card.missing} h`), h('span', {}, [card.groups, card.people].filter(Boolean).join(' · '))], take, {
        key: lesson, class: 'hour', style: colours(card), title: lessonName(card),
        onpointerdown: (event) => { showLesson(lesson); grab(event, pick); },
      });
    })),
    some.length < all.length && h('p.soft', {}, say('The others show with their own group or teacher.', 'Las demás aparecen con su grupo o su docente.')));
}
