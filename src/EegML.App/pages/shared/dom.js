// Builds elements. Text only ever becomes text nodes, so ids, labels and marks cannot become markup.

/** @typedef {Node | string | number | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} attributes A function under a name such as `onclick` is a listener.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (isShown(value)) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  const shown = children.flat().filter(isShown);
  element.replaceChildren(...shown.map((child) => (child instanceof Node ? child : String(child))));
}

/**
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @param {Record<string, unknown>} attributes
 * @param {[string, string][]} options The value and the text of each.
 * @param {string?} chosen
 * @returns {HTMLSelectElement}
 */
export function select(attributes, options, chosen) {
  const items = options.map(([value, text]) => h("option", { value, selected: value === chosen }, text));
  return h("select", attributes, items);
}

/**
 * A control under its label, with a line of help.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [help]
 * @returns {HTMLElement}
 */
export function field(label, control, help) {
  return h("label", { class: "field" }, h("span", {}, label), control, help && h("small", {}, help));
}

/**
 * The command that does the same, with a button that copies it.
 * @param {string} text
 * @returns {HTMLElement}
 */
export function command(text) {
  const copy = h("button", { onclick: () => navigator.clipboard.writeText(text) }, "Copy");
  return h("div", { class: "command" }, h("code", {}, text), copy);
}

/**
 * @param {string} screen
 * @param {Record<string, string>} [query]
 * @returns {string} The address of a screen.
 */
export function address(screen, query) {
  return query ? `#${screen}?${new URLSearchParams(query)}` : `#${screen}`;
}

/** Draws the present screen anew, from the study as it is. */
export function redraw() {
  dispatchEvent(new Event("redraw"));
}

/**
 * @param {unknown} value
 * @returns {boolean}
 */
function isShown(value) {
  return value !== null && value !== undefined && value !== false;
}
