// Failures and warnings. Each says its level in words, so that none relies on colour.
import { post, ServerError } from "./api.js";
import { fill, find, h, redraw } from "./dom.js";

/** @typedef {{code: string, message: string, level: "serious" | "check" | "note", advice: string?}} Warning */

const levels = { serious: "Serious", check: "Check", note: "Note" };

/**
 * What went wrong, with the button that mends it if there is one.
 * @param {unknown} error
 * @returns {HTMLElement}
 */
export function failureBox(error) {
  const fromServer = error instanceof ServerError ? error : null;
  const open = () => post("folders", { path: fromServer?.folder }).then(redraw);
  return h("div", { class: "message serious" },
    h("b", {}, "Problem: "),
    error instanceof Error ? error.message : String(error),
    fromServer?.isStale && h("button", { onclick: redraw }, "Reload"),
    fromServer?.folder && h("button", { onclick: open }, "Open that folder"));
}

/**
 * Shows a failure above the screen.
 * @param {unknown} error
 */
export function showAlert(error) {
  if (error instanceof Error && error.name === "AbortError") return;
  const box = failureBox(error);
  box.append(h("button", { onclick: clearAlert }, "Dismiss"));
  fill(find("#alert"), box);
}

export function clearAlert() {
  fill(find("#alert"));
}

/**
 * @param {Warning[]} warnings
 * @returns {HTMLElement} The warnings, each of which unfolds to its advice.
 */
export function warningList(warnings) {
  return h("div", {}, warnings.map((warning) => h("div", { class: `message ${warning.level}` },
    h("b", {}, `${levels[warning.level]}: `),
    warning.message,
    warning.advice && h("details", {}, h("summary", {}, "What to do"), warning.advice))));
}
