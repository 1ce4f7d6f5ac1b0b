// Small pieces that several pages use.

/** @import { Child, Props } from './dom.js' */
/** @import { Text } from './types.js' */
import { field, h } from './dom.js';
import { app, redraw, showDialog } from './state.js';
import { say, sentence } from './words.js';

/** @param {Child | Child[]} label @param {() => unknown} act @param {Props} [props] */
export const button = (label, act, props = {}) => h('button', { type: 'button', onclick: act, ...props }, label);

/** @param {Child | Child[]} label @param {() => unknown} act @param {Props} [props] */
export const primary = (label, act, props = {}) => button(label, act, { class: 'primary', ...props });

/** @param {string} label @param {Child} control @param {string} [help] */
export const labelled = (label, control, help) =>
  h('label.field', {}, h('span', {}, label), control, help ? h('small', {}, help) : null);

/**
 * A field that edits one property of a form's object.
 * @template {Record<K, string>} T @template {keyof T} K @param {T} form @param {K} name @param {Props} [props]
 */
export const bound = (form, name, props = {}) =>
  h('input', { name, value: form[name], oninput: (event) => { form[name] = /** @type {T[K]} */ (field(event).value); redraw(); }, ...props });

/** @param {[string | number, string][]} choices @param {string | number} value @param {(value: string) => unknown} choose @param {Props} [props] */
export const select = (choices, value, choose, props = {}) =>
  h('select', { value, onchange: (event) => { choose(field(event).value); redraw(); }, ...props },
    choices.map(([value, label]) => h('option', { value }, label)));

/** A row of buttons of which one is chosen. @param {[string, Child | Child[]][]} choices @param {string} value @param {(value: string) => unknown} choose */
export const segments = (choices, value, choose) =>
  h('div.segments', { role: 'group' }, choices.map(([key, label]) =>
    button(label, () => { choose(key); redraw(); }, { 'aria-pressed': String(key === value), 'data-choice': key })));

const longestList = 200;

/** @param {Text[]} texts */
export const textList = (texts) => h('ul.lines', {},
  texts.slice(0, longestList).map((text) => h('li', {}, sentence(text))),
  texts.length > longestList && h('li', {}, say(`and ${texts.length - longestList} more`, `y ${texts.length - longestList} más`)));

/** A list that is folded away until it is wanted. @param {string} title @param {Text[] | null} texts */
export const foldedList = (title, texts, open = false) =>
  texts && texts.length > 0 && h('details', { open }, h('summary', {}, `${title} (${texts.length})`), textList(texts));

export const closeDialog = () => showDialog(null);

/** @param {string} title @param {Child[]} body @param {Child[]} actions */
export const dialog = (title, body, actions) =>
  h('dialog', {
    'aria-label': title, mounted: (element) => /** @type {HTMLDialogElement} */ (element).showModal(),
    oncancel: (event) => { event.preventDefault(); closeDialog(); }, onclose: () => app.dialog && closeDialog(),
  }, h('h2', { tabindex: -1, autofocus: true }, title), h('div.body', {}, body), h('div.actions', {}, button(say('Cancel', 'Cancelar'), closeDialog), actions));

/** @param {string[]} problems */
export const problemList = (problems) => problems.length > 0 && h('div.notice.bad', { role: 'alert' }, problems.map((line) => h('p', {}, line)));

/** Scrolls an element into sight as it appears. @param {HTMLElement} element */
export const reveal = (element) => element.scrollIntoView({ block: 'nearest' });
