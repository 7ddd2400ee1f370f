// Parts that the Evaluate and Model screens share.
import { command, h, redraw } from "./dom.js";

/**
 * @template T
 * @typedef {{number: number, made: string, command: string?, content: T}} Kept
 */

/**
 * Goes to an address, or draws it anew if it is the present one.
 * @param {string} hash
 */
export function go(hash) {
  if (location.hash === hash) redraw();
  else location.hash = hash;
}

/**
 * @param {string} made
 * @returns {string}
 */
export function when(made) {
  return new Date(made).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}

/**
 * A checkbox or radio button before its label, with a line of help.
 * @param {Record<string, unknown>} attributes
 * @param {string} label
 * @param {string?} [help]
 * @returns {HTMLElement}
 */
export function option(attributes, label, help) {
  return h("label", { class: "option" },
    h("input", { type: "checkbox", "aria-label": label, ...attributes }),
    h("span", {}, label, help && h("small", {}, help)));
}

/**
 * @param {string?} text
 * @returns {HTMLElement?} The command that repeats some work, folded.
 */
export function repeatedBy(text) {
  return text ? h("details", {}, h("summary", {}, "The command that repeats this"), command(text)) : null;
}

/**
 * A saved page, which may run no script. A click on a link in it may lead to another screen.
 * @param {string} src
 * @param {string} title
 * @returns {HTMLIFrameElement}
 */
export function frame(src, title) {
  return h("iframe", { sandbox: "allow-same-origin allow-modals allow-top-navigation-by-user-activation", src, title });
}

/**
 * @param {string[]} titles
 * @param {import("./dom.js").Child[][]} rows
 * @returns {HTMLElement}
 */
export function table(titles, rows) {
  return h("table", {},
    h("thead", {}, h("tr", {}, titles.map((title) => h("th", { scope: "col" }, title)))),
    h("tbody", {}, rows.map((cells) => h("tr", {}, cells.map((cell) => h("td", {}, cell))))));
}
