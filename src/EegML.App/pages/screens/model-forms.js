// What can be done with a model: score new recordings, or set it to this clinic.
import { field, h, select } from "../shared/dom.js";
import { pick } from "../shared/picker.js";
import { option } from "../shared/results.js";

/** @import {About, Model, Start} from "./model.js" */

/** @type {Map<string, string>} The last path in each field, as opening its folder draws the screen anew. */
const lastPaths = new Map();

/**
 * @param {Model} model
 * @param {About} about
 * @param {Start} start
 * @returns {HTMLElement}
 */
export function scoreForm(model, about, start) {
  const recordings = pathField("Recordings to score", "A recording, a folder or a table");
  const facts = about.facts.map((name) => ({ name, input: h("input", {}) }));
  /** @type {[string, string][]} */
  const units = [["", "As the file says"], ["uV", "Microvolts"], ["mV", "Millivolts"], ["V", "Volts"]];
  const submit = (/** @type {FormData} */ data) => start("model/scores", {
    model: model.id,
    path: pathIn(data),
    facts: Object.fromEntries(facts.map(({ name, input }) => [name, input.value])),
    anyState: data.has("anyState"),
    rest: data.has("rest"),
    rate: Number(data.get("rate")) || null,
    unit: data.get("unit") || null,
  });
  return form(submit,
    h("h2", {}, "Score new recordings"),
    recordings,
    facts.map(({ name, input }) => field(name.toLowerCase() === "age" ? "Age in years" : name, input)),
    facts.length > 0 && h("small", {}, `For one person. For several, pick a table with the columns file and `
      + `${about.facts.join(", ")}.`),
    everyState(about),
    !about.wantsRest && option({ name: "rest" }, "Use only waking rest", "For a routine EEG with other states in it."),
    h("details", {}, h("summary", {}, "For text files"),
      field("Sampling rate", h("input", { name: "rate", type: "number", min: 1, step: "any" })),
      field("Unit", select({ name: "unit" }, units, ""))),
    h("button", { class: "primary" }, "Score"));
}

/**
 * @param {Model} model
 * @param {About} about
 * @param {string[]} classes Those of the study, if one is open.
 * @param {Start} start
 * @returns {HTMLElement}
 */
export function adaptForm(model, about, classes, start) {
  const folder = pathField("Recordings of healthy people", "A folder or a table");
  /** @type {[string, string][]} */
  const ofStudy = classes.map((name) => [name, `This study's class ${name}`]);
  const source = select({ onchange: () => {
    folder.hidden = folder.disabled = source.value !== "";
  } }, [["", "From a folder"], ...ofStudy], "");
  const submit = (/** @type {FormData} */ data) => start("model/adapt", {
    model: model.id,
    class: source.value || null,
    path: pathIn(data),
    falseAlarms: Number(data.get("falseAlarms")),
    anyState: data.has("anyState"),
  });
  /** @type {[string, string][]} */
  const rates = [
    ["0.2", "20% (needs 4 people)"], ["0.1", "10% (needs 9 people)"], ["0.05", "5% (needs 19 people)"],
    ["0.01", "1% (needs 99 people)"]];
  return form(submit,
    h("h2", {}, "Set to this clinic"),
    h("small", {}, "Judges each score against healthy people whom you recorded, and who did not train the model."),
    classes.length > 0 && field("Healthy people", source),
    folder,
    field("False alarms", select({ name: "falseAlarms" }, rates, "0.1"), "How many healthy people may be called ill."),
    everyState(about),
    h("button", {}, "Set to this clinic"));
}

/**
 * @param {(data: FormData) => Promise<void>} submit
 * @param {...(import("../shared/dom.js").Child | HTMLElement[])} children
 * @returns {HTMLElement}
 */
function form(submit, ...children) {
  const element = h("form", { onsubmit: (/** @type {Event} */ event) => {
    event.preventDefault();
    return submit(new FormData(element));
  } }, ...children);
  return element;
}

/**
 * @param {About} about
 * @returns {HTMLElement | false}
 */
function everyState(about) {
  return about.wantsRest && option({ name: "anyState" }, "Use every state",
    "For a recording with no waking rest. The model knows only rest, so trust such a score less.");
}

/**
 * @param {string} label
 * @param {string} placeholder
 * @returns {HTMLFieldSetElement}
 */
function pathField(label, placeholder) {
  const remember = () => lastPaths.set(label, input.value);
  /** @type {HTMLInputElement} */
  const input = h("input", { name: "path", class: "grow", required: true, placeholder, "aria-label": label,
    value: lastPaths.get(label), oninput: remember });
  async function browse() {
    input.value = await pick(label, /./) ?? input.value;
    input.scrollLeft = input.scrollWidth;
    remember();
  }

  const button = h("button", { type: "button", onclick: browse, "aria-label": `Browse: ${label}` }, "Browse");
  return h("fieldset", {}, h("legend", {}, label), h("div", { class: "row" }, input, button));
}

/**
 * @param {FormData} data
 * @returns {string} The path, without the quotes that Windows puts around a copied one.
 */
function pathIn(data) {
  return String(data.get("path") ?? "").trim().replace(/^"(.*)"$/, "$1");
}
