// Step 1: who is who, which classes are compared, and in which state.
import { get, post, request } from "../shared/api.js";
import { fill, h, redraw } from "../shared/dom.js";
import { watch } from "../shared/jobs.js";
import { pick } from "../shared/picker.js";
import { choices } from "./cohort-choices.js";
import { findingList } from "./cohort-findings.js";
import { cohortTable } from "./cohort-table.js";
import { tables, welcome } from "./cohort-welcome.js";

/**
 * @typedef {import("../shared/messages.js").Warning} Warning
 * @typedef {{name: string, role: string, stated: string?}} Column
 * @typedef {{rate: number?, unit: string?, cap: string?, channelNames: string[]?}} Reading
 *
 * @typedef {object} Choices
 * @property {string[]} classes
 * @property {boolean} rest
 * @property {string?} task
 * @property {string[]} marks
 * @property {boolean} withinSubject
 * @property {Reading} read
 *
 * @typedef {object} Findings
 * @property {{message: string, rows: number[]}[]} faults
 * @property {Warning[]} warnings
 * @property {{key: string, value: number}[]} classes
 * @property {{kind: string, code: string?}[]} marks
 * @property {string[]} asked The settings that a fault or warning asks for.
 *
 * @typedef {object} View
 * @property {string?} name
 * @property {string?} description
 * @property {Column[]} columns
 * @property {number[]} shown The columns that the rows hold: all but features.
 * @property {string[][]} rows
 * @property {Choices} choices
 * @property {Findings} findings
 * @property {Warning[]} firstWarnings
 *
 * @typedef {(what: string, body: unknown) => Promise<void>} Change Saves a change, and draws the study as it then is.
 */

/** @type {Promise<unknown>} */
let lastStart = Promise.resolve();

/** @type {import("../app.js").Screen} */
export async function show(root, { workspace, query, left }) {
  if (workspace.study === null || query.has("new")) return welcome(root, workspace);
  const another = h("a", { class: "button", href: "#cohort?new" }, "Another study");
  /** @type {View} */
  let view = await get("cohort").catch((error) => {
    root.append(another);
    throw error;
  });
  let checking = new AbortController();
  let isChecked = false;
  let changesUnderWay = 0;

  const table = cohortTable(change);
  const [settings, findings, progress, verdict] = [h("div"), h("div"), h("div"), h("p", { role: "status" })];
  const counts = h("span", { class: "quiet" });
  const next = h("a", { class: "button primary", href: "#recordings" }, "Next: look at the recordings");
  root.classList.add("opened");
  fill(root,
    h("section", { class: "sheet" },
      h("div", { class: "row" }, h("h1", {}, view.name ?? "Cohort"), counts,
        h("button", { onclick: addFolder }, "Add a folder"), another),
      view.description && h("p", { class: "message note" }, view.description),
      table.element),
    h("aside", { "aria-label": "Choices and warnings" },
      h("div", { class: "scrolling" }, settings, findings),
      h("div", { class: "next" }, progress, verdict, next)));
  draw();
  checkRecordings();

  /** @type {Change} */
  async function change(what, body) {
    changesUnderWay++;
    try {
      await post(`cohort/${what}`, body);
    } finally {
      // A refused change is drawn too, so that no control shows what was not saved.
      const latest = --changesUnderWay === 0 && await get("cohort");
      if (latest && changesUnderWay === 0 && !left.aborted) showChanged(latest);
    }
  }

  /** @param {View} latest */
  function showChanged(latest) {
    const { marks, asked } = view.findings;
    view = { ...latest, findings: { ...latest.findings, marks, asked: [...asked, ...latest.findings.asked] } };
    isChecked = false;
    draw();
    checkRecordings();
  }

  async function addFolder() {
    const cohort = await pick("Add another site's folder or table", tables);
    if (cohort) await post("cohort/join", { cohort }).then(redraw);
  }

  async function checkRecordings() {
    checking.abort();
    checking = new AbortController();
    const ended = AbortSignal.any([checking.signal, left]);

    // Only one check may run, so each is started after the one before it has been started and stopped.
    const started = lastStart.then(async () => {
      if (!ended.aborted) await request("jobs/cohort", { method: "DELETE" });
      return ended.aborted ? null : post("cohort/check");
    });
    lastStart = started.catch(() => null);
    const job = await started;
    if (ended.aborted) return;
    const place = h("div");
    fill(progress, place);
    const found = await watch(job, place, ended);
    if (!found || changesUnderWay > 0) return;
    [view.findings, isChecked] = [found, true];
    draw();
  }

  function draw() {
    keepingFocus(root, () => {
      table.draw(view);
      fill(settings, choices(view, change));
      fill(findings, findingList(view, table.showFaulty));
    });
    const people = new Set(cellsOf(view, "person").map((id) => id.toLowerCase())).size;
    counts.textContent = `${people} ${people === 1 ? "person" : "people"}, ${counted(view.rows.length, "row")}`;
    const faults = view.findings.faults.length;
    const sound = isChecked ? "\u2713 No faults in the table or the files." : "No faults in the table.";
    verdict.textContent = faults > 0 ? `\u2715 ${counted(faults, "fault")} to mend before evaluating.` : sound;
    const hasFiles = view.columns.some((column) => column.role === "file");
    next.href = hasFiles ? "#recordings" : "#evaluate";
    next.textContent = hasFiles ? "Next: look at the recordings" : "Next: evaluate";
  }
}

/**
 * @param {View} view
 * @param {string} role
 * @returns {string[]} Each row's cell in the column with that role.
 */
export function cellsOf(view, role) {
  const place = view.shown.findIndex((column) => view.columns[column].role === role);
  return view.rows.map((row) => row[place] ?? "");
}

/**
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Draws anew without losing the control that has the focus, or what is being typed into it.
 * @param {HTMLElement} root
 * @param {() => void} draw
 */
function keepingFocus(root, draw) {
  const old = /** @type {HTMLInputElement} */ (document.activeElement);
  const { name, value, selectionStart, selectionEnd } = old;
  const isTyping = old.type === "text" && value !== (old.dataset.sent ?? old.defaultValue);

  // Taking a field away makes the browser leave it, which must not save half a word.
  const hold = (/** @type {Event} */ event) => event.stopPropagation();
  root.addEventListener("focusout", hold, true);
  draw();
  root.removeEventListener("focusout", hold, true);
  const same = name && !old.isConnected && root.querySelector(`[name="${CSS.escape(name)}"]`);
  if (same instanceof HTMLElement) same.focus({ preventScroll: true });
  if (!(same instanceof HTMLInputElement) || same.type !== "text") return;
  if (isTyping) same.value = value;
  same.setSelectionRange(selectionStart, selectionEnd);
}

/**
 * A field that is saved on Enter or on leaving it. Escape takes the typing back.
 * @param {Record<string, unknown>} attributes
 * @param {(text: string) => unknown} save
 * @returns {HTMLInputElement}
 */
export function savedField(attributes, save) {
  const input = h("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
  const saved = () => input.dataset.sent ?? input.defaultValue;
  const send = () => input.value !== saved() && save(input.dataset.sent = input.value);
  input.addEventListener("focusout", send);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") send();
    if (event.key === "Escape") input.value = saved();
  });
  return input;
}
