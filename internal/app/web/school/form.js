// What the forms of rules and of links share.

/** @import { Child } from '../dom.js' */
import { field, h } from '../dom.js';
import { button, closeDialog, dialog, primary, problemList, segments, select } from '../parts.js';
import { send } from '../project.js';
import { app, causesOf, redraw, showDialog } from '../state.js';
import { say } from '../words.js';

/** The weight of a new wish: it outweighs a block. */
export const usualWeight = 2;

/** @param {string} title @param {() => Child[]} body @param {() => object} edit returns the change to send */
export function formDialog(title, body, edit) {
  const seen = app.view?.revision ?? 0;
  /** @type {string[]} */
  let problems = [];
  const submit = () => send('edit', edit(), { seen }).then(closeDialog, (error) => { problems = causesOf(error); redraw(); });
  showDialog(() => dialog(title, [...body(), problemList(problems)], [primary(say('Done', 'Listo'), submit, { id: 'submit' })]));
}

/**
 * Chooses several things from a list.
 * @param {string} id @param {[string, string][]} choices @param {string[]} chosen @param {(chosen: string[]) => void} choose
 */
export function several(id, choices, chosen, choose) {
  const labels = new Map(choices);
  const set = (/** @type {string[]} */ now) => { choose(now); redraw(); };
  // "*" is everyone, and stands alone.
  const add = (/** @type {string} */ value) => value && set(value === '*' ? [value] : [...chosen.filter((other) => other !== '*'), value]);
  return h('div.chips', {},
    chosen.map((value) => button(`${labels.get(value) ?? value} ×`, () => set(chosen.filter((other) => other !== value)), { key: value, title: say('Remove', 'Quitar') })),
    select([['', say('+ Choose…', '+ Elegir…')], ...choices.filter(([value]) => !chosen.includes(value))], '', add, { id, key: '\n' }));
}

/** @param {string} id @param {number | null} value @param {(value: number | null) => void} set */
export const numberField = (id, value, set) => h('input.short', {
  id, type: 'number', min: 0, value: value ?? '',
  oninput: (event) => { set(field(event).value === '' ? null : Math.round(Number(field(event).value))); redraw(); },
});

/** @param {string} title @param {...Child} controls */
export const question = (title, ...controls) => h('div.field', { role: 'group', 'aria-label': title }, h('span', {}, title), controls);

/** Asks whether a rule must hold, or what it is worth. @param {{ weight: number | null }} form */
export const firmness = (form) => question(say('How firm is it?', '¿Qué tan firme es?'),
  h('div.row', {},
    segments([['must', say('It must hold', 'Obligatoria')], ['wish', say('A wish', 'Preferencia')]], form.weight === null ? 'must' : 'wish',
      (choice) => { form.weight = choice === 'must' ? null : usualWeight; }),
    form.weight !== null && h('label', {}, say('of weight ', 'de peso '), numberField('weight', form.weight, (weight) => { form.weight = weight ?? 0; }))),
  form.weight !== null && h('small', {}, say('The points lost each time that it is not kept. A block usually earns 1.',
    'Los puntos que se pierden cada vez que no se cumple. Un bloque suele sumar 1.')));
