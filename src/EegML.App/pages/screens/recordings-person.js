// One person on the Recordings page: their traces, their marks, and the way to leave them out.
import { post } from "../shared/api.js";
import { field, fill, h, select } from "../shared/dom.js";
import { failureBox } from "../shared/messages.js";
import { clock } from "../viewer/canvas.js";
import { keyHelp } from "../viewer/input.js";
import { openViewer } from "../viewer/viewer.js";

/**
 * @typedef {import("../viewer/viewer.js").Mark} Mark
 * @typedef {{key: string, name: string, grade: {found: string, untouched: number}?, marks: Mark[]}} Recording
 * @typedef {{key: string, name: string, label: string?, untouched: number?, recordings: Recording[]}} Person
 * @typedef {object} Host What the page around a person gives.
 * @property {boolean} labels
 * @property {boolean} cleans
 * @property {() => Promise<void>} refresh Reads the list again.
 * @property {(reason: string) => Promise<void>} leaveOut
 */

/**
 * @param {HTMLElement} place
 * @param {Person} person
 * @param {Host} host
 * @param {AbortSignal} left
 * @returns {(person: Person) => void} Shows the same person's newer grades and marks.
 */
export function showPerson(place, person, host, left) {
  let key = person.recordings.toSorted((a, b) => (a.grade?.untouched ?? 1) - (b.grade?.untouched ?? 1))[0].key;
  let closing = new AbortController();
  /** @type {import("../viewer/viewer.js").Viewer?} */
  let viewer = null;
  /** @type {{mark: Mark, isBad: boolean}[]} */
  let done = [];
  let listed = "";

  const [found, body] = [h("p", { class: "found quiet" }), h("div", { class: "body" })];
  const [tools, spectrum, marks] = [h("div", {}), h("div", {}), h("ul", { class: "marks", "aria-label": "Marks" })];
  const undoButton = h("button", { onclick: undo }, "Undo");
  const recording = () => person.recordings.find((one) => one.key === key) ?? person.recordings[0];
  const which = select({ "aria-label": "Recording", onchange: () => open(which.value) },
    person.recordings.map((one) => [one.key, one.name]), key);

  /**
   * @param {Mark} mark
   * @param {boolean} isBad
   * @param {boolean} [isUndoing]
   */
  async function change(mark, isBad, isUndoing = false) {
    const isThere = recording().marks.some((other) => wordsFor(other, 3) === wordsFor(mark, 3));
    if (isThere === isBad) return;
    await post("recordings/mark", { recording: key, mark, isBad });
    if (!isUndoing) done.push({ mark, isBad });
    await Promise.all([viewer ? viewer.reload() : open(key), host.refresh()]);
    if (document.activeElement === document.body) place.querySelector("canvas")?.focus();
  }

  async function undo() {
    const last = done.pop();
    if (last) await change(last.mark, !last.isBad, true);
  }

  /** @param {Person} newer */
  function update(newer) {
    person = newer;
    const { grade, marks: own } = recording();
    found.title = found.textContent = grade ? `Automatic cleaning finds: ${grade.found}` : "Not ranked yet.";
    undoButton.disabled = done.length === 0;
    if (listed === JSON.stringify(own)) return;
    listed = JSON.stringify(own);
    fill(marks, own.length === 0 && h("li", { class: "quiet" }, "None yet."), own.map((mark) => h("li", {},
      h("button", { class: "plain", onclick: () => mark.start !== null && viewer?.goTo(mark.start) }, wordsFor(mark)),
      h("button", { "aria-label": `Remove ${wordsFor(mark)}`, onclick: () => change(mark, false) }, "Remove"))));
  }

  /** @param {string} wanted */
  async function open(wanted) {
    closing.abort();
    [key, closing, viewer, done] = [wanted, new AbortController(), null, []];
    const closed = AbortSignal.any([closing.signal, left]);
    update(person);
    fill(body, h("p", { class: "empty" }, "Opening\u2026"));
    [tools, spectrum].forEach((part) => fill(part));
    try {
      viewer = await openViewer({ recording: key, labels: host.labels }, host.cleans, (mark) =>
        change(mark, true), closed);
      fill(body, viewer.main);
      fill(tools, viewer.marking);
      fill(spectrum, h("h3", {}, "Spectrum in view"), viewer.spectrum);
    } catch (error) {
      if (!closed.aborted) fill(body, failureBox(error));
    }
  }

  place.onkeydown = (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "z") undo();
  };
  fill(place,
    h("section", { class: "middle" },
      h("div", { class: "row" },
        h("h2", {}, person.name, person.label && ` (${person.label})`),
        person.recordings.length > 1 && which,
        h("button", { class: "leave", onclick: () => askReason(person, host) }, "Leave this person out")),
      found, body),
    h("aside", {}, spectrum, h("div", { class: "row spread" }, h("h3", {}, "Your marks"), undoButton), tools, marks,
      h("dl", {}, keyHelp.flatMap(([keys, action]) => [h("dt", {}, keys), h("dd", {}, action)]))));
  open(key);
  return update;
}

/**
 * @param {Mark} mark
 * @param {number} [decimals]
 * @returns {string}
 */
function wordsFor({ start, seconds, electrode }, decimals = 1) {
  if (start === null) return `Electrode ${electrode}`;
  return `${clock(start, decimals)} to ${clock(start + (seconds ?? 0), decimals)} ${electrode ?? ""}`.trim();
}

/**
 * @param {Person} person
 * @param {Host} host
 */
function askReason(person, host) {
  const reason = h("input", { required: true, pattern: ".*\\S.*", placeholder: "Such as: asleep throughout" });
  const dialog = h("dialog", { "aria-label": "Leave out", onclose: () => dialog.remove() },
    h("form", { method: "dialog", onsubmit: () => host.leaveOut(reason.value.trim()) },
      h("h2", {}, `Leave ${person.name} out`),
      field("Reason", reason, "The report states it. You can bring the person back at any time."),
      h("div", { class: "row end" },
        h("button", { type: "button", onclick: () => dialog.close() }, "Cancel"),
        h("button", { class: "primary" }, "Leave out"))));
  document.body.append(dialog);
  dialog.showModal();
}
