/** Small helpers for the document. */

/** @type {WeakMap<Element, Record<string, string | number>>} */
const written = new WeakMap();

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElement}
 */
export function create(name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/**
 * Sets an attribute only if it differs, since even an equal value makes the browser restyle.
 * @param {Element} element
 * @param {string} name
 * @param {string | number} value
 */
export function setChanged(element, name, value) {
  let known = written.get(element);
  if (!known) written.set(element, (known = {}));
  if (known[name] !== value) element.setAttribute(name, String((known[name] = value)));
}

/**
 * Finds an element that the figure's markup is known to hold.
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {any}
 */
export function find(root, selector) {
  const element = root.querySelector(selector);
  if (!element) throw new Error(`The figure has no ${selector}`);
  return element;
}

/** @type {(text: string) => Promise<boolean>} Where the clipboard is refused, the reader copies by hand. */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    prompt("This page may not use the clipboard. Copy from here:", text);
    return false;
  }
}

/** @type {(root: ParentNode, selector: string) => any[]} */
export const findAll = (root, selector) => [...root.querySelectorAll(selector)];
