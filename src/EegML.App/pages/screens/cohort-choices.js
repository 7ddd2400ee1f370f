// The classes, the state, and what the files do not say about themselves.
import { field, h, select } from "../shared/dom.js";
import { showAlert } from "../shared/messages.js";
import { cellsOf, savedField } from "./cohort.js";

/**
 * @typedef {import("./cohort.js").View} View
 * @typedef {(changed: Partial<import("./cohort.js").Choices>) => Promise<void>} Choose
 */

const mostLabels = 40;
const caps = [
  "biosemi16", "biosemi32", "biosemi64", "biosemi128", "biosemi160", "biosemi256", "egi32", "egi64", "egi128", "egi256",
];

/** @type {Record<string, string>} The name by which each kind of mark is kept. */
const states = {
  eyesClosed: "eyes closed", eyesOpen: "eyes open", hyperventilation: "hyperventilation", photic: "photic",
  sleep: "sleep", awake: "awake",
};

/**
 * @param {View} view
 * @param {import("./cohort.js").Change} change
 * @returns {import("../shared/dom.js").Child[]}
 */
export function choices(view, change) {
  /** @type {Choose} */
  const choose = (changed) => change("choices", Object.assign(view.choices, changed));
  const hasFiles = view.columns.some((column) => column.role === "file");
  const { withinSubject } = view.choices;
  const onchange = () => choose({ withinSubject: !withinSubject });
  return [
    ...classes(view, choose),
    (withinSubject || view.findings.asked.includes("WithinSubject")) && h("label", { class: "tick" },
      h("input", { type: "checkbox", name: "within", checked: withinSubject, onchange }),
      "A person may have several labels"),
    hasFiles && state(view, choose),
    ...reading(view, choose),
  ];
}

/**
 * @param {View} view
 * @param {Choose} choose
 * @returns {HTMLElement[]}
 */
function classes(view, choose) {
  const sizes = new Map(view.findings.classes.map(({ key, value }) => [key.toLowerCase(), value]));
  const found = view.findings.classes.map(({ key }) => key);
  const chosen = view.choices.classes.length > 0 ? view.choices.classes : found;
  const labels = distinct([...chosen, ...cellsOf(view, "label")]).sort();
  if (labels.length === 0) {
    const advice = "Nobody has a label yet. Filter the rows of one class and set their label, or give a column the "
      + "role Label.";
    return [h("h2", {}, "Classes"), h("p", {}, advice)];
  }

  const ticks = labels.slice(0, mostLabels).map((label) => {
    const checked = chosen.includes(label);
    const onchange = () => choose({ classes: checked ? chosen.filter((one) => one !== label) : [...chosen, label] });
    const size = sizes.get(label.toLowerCase());
    const people = size !== undefined && `${size} ${size === 1 ? "person" : "people"}`;
    return h("label", { class: "tick" }, h("input", { type: "checkbox", name: `class-${label}`, checked, onchange }),
      label, h("small", {}, checked ? people : "not used"));
  });
  const positive = choice("positive", chosen.map((label) => [label, label]), chosen[0], (label) =>
    choose({ classes: [label, ...chosen.filter((one) => one !== label)] }));
  return [
    h("fieldset", {}, h("legend", {}, h("h2", {}, "Classes")), ticks,
      labels.length > mostLabels && h("small", {}, `and ${labels.length - mostLabels} more labels`)),
    field("Positive class", positive, "The one to detect, such as the patients."),
  ];
}

/**
 * @param {View} view
 * @param {Choose} choose
 * @returns {HTMLElement}
 */
function state(view, choose) {
  const { rest, task, marks } = view.choices;
  const tasks = distinct(cellsOf(view, "task"));
  const found = view.findings.marks.map((mark) => mark.code ?? states[mark.kind]);
  const none = { rest: false, task: null, marks: [] };
  /** @type {{text: string, rest: boolean, task: string?, marks: string[]}[]} */
  const options = [
    { text: "Everything", ...none },
    { text: "Rest, awake with the eyes closed", ...none, rest: true },
    ...tasks.map((one) => ({ text: `Task: ${one}`, ...none, task: one })),
    ...distinct(found).map((one) => ({ text: `Marked: ${one}`, ...none, marks: [one] })),
  ];
  let chosen = options.find((one) => one.rest === rest && one.task === task && String(one.marks) === String(marks));
  if (!chosen) {
    const parts = [rest && "Rest", task && `Task: ${task}`, marks.length > 0 && `Marked: ${marks.join(", ")}`];
    options.push(chosen = { text: parts.filter(Boolean).join("; "), rest, task, marks });
  }

  const control = choice("state", options.map(({ text }) => [text, text]), chosen.text, (wanted) => {
    const { text, ...settings } = options.find((one) => one.text === wanted) ?? options[0];
    return choose(settings);
  });
  return field("State", control, "The part of the recordings that is analysed.");
}

/**
 * @param {View} view
 * @param {Choose} choose
 * @returns {(HTMLElement | false)[]} Only the fields that a fault asks for, or that are filled.
 */
function reading(view, choose) {
  const { read } = view.choices;
  const isAsked = (/** @type {string} */ setting) => view.findings.asked.includes(setting);
  const set = (/** @type {object} */ changed) => choose({ read: { ...view.choices.read, ...changed } });
  const among = (/** @type {"unit" | "cap"} */ name, /** @type {string[]} */ values) => choice(name,
    ["", ...distinct([read[name] ?? "", ...values]).sort()].map((value) => [value, value || "Not given"]),
    read[name] ?? "",
    (value) => set({ [name]: value || null }));
  const rate = savedField({ name: "rate", value: read.rate, inputmode: "decimal" }, (text) => {
    if (/^\s*(\d+(\.\d+)?)?\s*$/.test(text)) return set({ rate: text.trim() ? Number(text) : null });
    return showAlert(new Error(`'${text}' is no sampling rate. Write a plain number, such as 256 or 128.5.`));
  });
  const names = savedField({ name: "names", value: read.channelNames?.join(", ") }, (text) =>
    set({ channelNames: text.trim() ? text.trim().split(/\s*[,;]\s*/) : null }));
  return [
    (read.rate !== null || isAsked("Rate")) && field("Sampling rate", rate, "In hertz, for files that give none."),
    (read.unit !== null || isAsked("Unit"))
      && field("Unit", among("unit", ["uV", "mV", "V", "nV"]), "For files that give none."),
    (read.cap !== null || isAsked("Cap"))
      && field("Cap", among("cap", caps), "For files that number their electrodes."),
    (read.channelNames !== null || isAsked("ChannelNames"))
      && field("Electrode names", names, "In the files' order, with commas between them."),
  ];
}

/**
 * @param {string} name
 * @param {[string, string][]} options
 * @param {string} chosen
 * @param {(value: string) => unknown} onchange
 * @returns {HTMLSelectElement}
 */
function choice(name, options, chosen, onchange) {
  const control = select({ name, onchange: () => onchange(control.value) }, options, chosen);
  return control;
}

/**
 * @param {(string | undefined)[]} values
 * @returns {string[]} The first spelling of each that is not empty.
 */
function distinct(values) {
  const first = new Map();
  for (const value of values) {
    if (value && !first.has(value.toLowerCase())) first.set(value.toLowerCase(), value);
  }
  return [...first.values()];
}
