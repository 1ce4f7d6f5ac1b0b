// Pages are described anew on each change, and this brings the document up to date with the least touching, so that
// focus, scrolling and typing carry on. A string is only ever set as text, never as markup.

/**
 * @typedef {{ [K in keyof HTMLElementEventMap as `on${K}`]?: (event: HTMLElementEventMap[K]) => unknown }} Handlers
 * @typedef {Handlers & { key?: string | number, style?: Record<string, string | number>,
 *   mounted?: (element: HTMLElement) => void, [attribute: string]: unknown }} Props
 * @typedef {{ tag: string, props: Props, children: Child[] }} Sketch
 * @typedef {Sketch | string | number | null | undefined | false} Child
 */

/**
 * Sketches an element. The tag may carry classes, as in "button.primary".
 * @param {string} tag @param {Props} [props] @param {...(Child | Child[])} children @returns {Sketch}
 */
export function h(tag, props = {}, ...children) {
  const [name, ...classes] = tag.split('.');
  if (classes.length > 0) props = { ...props, class: [...classes, props.class].filter(Boolean).join(' ') };
  return { tag: name, props, children: children.flat() };
}

/** Joins the names of the classes that apply. @param {Record<string, unknown>} names */
export const classes = (names) => Object.keys(names).filter((name) => names[name]).join(' ');

/** @param {Event} event */
export const field = (event) => /** @type {HTMLInputElement} */ (event.target);

/** @param {string} selector @returns {HTMLElement | null} */
export const find = (selector) => document.querySelector(selector);

/** @type {WeakMap<Node, Sketch>} */
const sketches = new WeakMap();

/** Makes an element's children what the sketches say. @param {Element} parent @param {Child[]} children */
export function patch(parent, children) {
  // A child is known by its key, or else by its position. One that is absent keeps its position from its siblings.
  const before = [...parent.childNodes];
  const known = new Map(before.map((node) => [identities.get(node), node]));
  const wanted = children.flatMap((child, position) => {
    if (child === null || child === undefined || child === false) return [];
    const identity = typeof child === 'object' ? `${child.tag} ${child.props.key ?? `#${position}`}` : `#${position}`;
    const node = known.get(identity);
    known.delete(identity);
    return [{ child, identity, node }];
  });
  for (const node of known.values()) node.remove();
  let next = parent.firstChild;
  for (const { child, identity, node: old } of wanted) {
    const node = old ?? (typeof child === 'object' ? document.createElement(child.tag) : document.createTextNode(''));
    identities.set(node, identity);
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    if (typeof child === 'object') update(/** @type {HTMLElement} */ (node), child);
    else if (node.nodeValue !== String(child)) node.nodeValue = String(child);
  }
}

/** @type {WeakMap<Node, string>} */
const identities = new WeakMap();

/** @param {HTMLElement} element @param {Sketch} sketch */
function update(element, sketch) {
  if (sketches.get(element) === sketch) return;
  const before = sketches.get(element)?.props;
  const { key: _, mounted, style, value, checked, ...rest } = sketch.props;
  sketches.set(element, sketch);
  for (const name of Object.keys({ ...before, ...rest })) {
    const now = /** @type {Record<string, unknown>} */ (rest)[name];
    if (now === before?.[name] || ['key', 'mounted', 'style', 'value', 'checked'].includes(name)) continue;
    if (name.startsWith('on')) Reflect.set(element, name, now ?? null);
    else if (now === undefined || now === null || now === false) element.removeAttribute(name);
    else element.setAttribute(name, now === true ? '' : String(now));
  }
  for (const name of Object.keys({ ...before?.style, ...style })) {
    if (style?.[name] !== before?.style?.[name]) element.style.setProperty(name, String(style?.[name] ?? ''));
  }
  patch(element, sketch.children);
  // These come after the children, since a list can only show a choice that it has.
  if (value !== undefined && Reflect.get(element, 'value') !== String(value)) Reflect.set(element, 'value', String(value));
  if (checked !== undefined) Reflect.set(element, 'checked', Boolean(checked));
  if (!before) mounted?.(element);
}

/** @type {Map<string, { inputs: unknown[], sketch: Sketch }>} */
const memos = new Map();

/**
 * Returns the last sketch of that name if it was made from the same inputs, and so spares the work of drawing it again.
 * @param {string} name @param {unknown[]} inputs @param {() => Sketch} make
 */
export function memo(name, inputs, make) {
  const last = memos.get(name);
  if (last?.inputs.every((input, at) => input === inputs[at])) return last.sketch;
  const sketch = make();
  memos.set(name, { inputs, sketch });
  return sketch;
}
