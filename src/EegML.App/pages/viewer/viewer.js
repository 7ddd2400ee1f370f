// The trace viewer of one recording: its state, its controls and its three pictures.
import { get } from "../shared/api.js";
import { fill, h, select } from "../shared/dom.js";
import { failureBox } from "../shared/messages.js";
import { clamp, clock } from "./canvas.js";
import { listen } from "./input.js";
import { drawOverview } from "./overview.js";
import { drawSpectrum } from "./spectrum.js";
import { drawTraces, margins } from "./traces.js";
import { windowLoader } from "./windows.js";

/**
 * @typedef {import("./windows.js").Traces} Traces
 * @typedef {{start: number?, seconds: number?, electrode: string?}} Mark
 * @typedef {object} About
 * @property {number} duration
 * @property {number} longestWindow
 * @property {string[]} electrodes
 * @property {string[]} badElectrodes
 * @property {boolean} hasBipolar
 * @typedef {object} View
 * @property {About} about
 * @property {number} start
 * @property {number} seconds
 * @property {number} gain Microvolts in the scale bar.
 * @property {boolean} bipolar
 * @property {boolean} auto
 * @property {string} shows both, raw or cleaned.
 * @property {number} cursor
 * @property {number?} anchor The other end of the selection.
 * @property {Traces?} raw
 * @property {Traces?} cleaned
 * @property {{start: number, duration: number, text: string}[]} states
 * @typedef {object} Moves
 * @property {(start: number) => void} scroll
 * @property {(steps: number, around: number) => void} zoom
 * @property {(steps: number) => void} amplify
 * @property {(time: number, selects: boolean) => void} point
 * @property {(row: number) => void} chooseRow
 * @property {() => unknown} markSelection
 * @typedef {object} Viewer
 * @property {HTMLElement} main
 * @property {HTMLElement} spectrum
 * @property {HTMLElement} marking
 * @property {() => Promise<void>} reload
 * @property {(time: number) => void} goTo
 */

const spans = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600];
const gains = [5, 10, 20, 30, 50, 70, 100, 150, 200, 500, 1000, 5000];

/** How the user likes to look, which stays from one recording to the next. */
const liked = { seconds: 10, gain: 70, bipolar: false, auto: false, shows: "both" };

/**
 * @param {{recording: string, labels: boolean}} which
 * @param {boolean} studyCleans Whether the study uses automatic cleaning.
 * @param {(mark: Mark) => Promise<void>} mark Saves a mark.
 * @param {AbortSignal} closed
 * @returns {Promise<Viewer>}
 */
export async function openViewer(which, studyCleans, mark, closed) {
  const query = () => ({ ...which, auto: liked.auto });

  /** @type {About} */
  const about = await get("recordings/about", query(), closed);
  const longest = Math.min(about.longestWindow, about.duration);
  const ownSpans = [...spans.filter((seconds) => seconds < longest), longest];

  /** @type {View} */
  const view = { ...liked, about, start: 0, cursor: 0, anchor: null, raw: null, cleaned: null, states: [] };
  view.seconds = ownSpans.find((seconds) => seconds >= liked.seconds) ?? longest;
  view.bipolar &&= about.hasBipolar;

  const traces = h("canvas", { class: "traces", tabindex: 0, role: "application", "aria-label": "Traces" });
  const overview = h("canvas", { class: "overview", role: "img", "aria-label": "States of the whole recording" });
  const spectrum = h("canvas", { class: "spectrum", role: "img", "aria-label": "Spectrum of what is in view" });
  const status = h("span", { class: "quiet", role: "status" });
  const fault = h("div", { role: "alert" });
  const electrode = select({ "aria-label": "Electrode" }, about.electrodes.map((name) => [name, name]), null);
  const markStretch = h("button", { onclick: () => moves.markSelection() }, "Mark stretch as bad");
  const selected = h("small", {});
  const spanChoice =
    numbers(ownSpans, "s", (seconds) => moves.zoom(ownSpans.indexOf(seconds) - spanStep(), view.start));
  const gainChoice = numbers(gains, "\u00B5V", (gain) => moves.amplify(gains.indexOf(view.gain) - gains.indexOf(gain)));
  const spanStep = () => ownSpans.indexOf(view.seconds);

  const fail = (/** @type {unknown} */ error) => {
    if (closed.aborted) return;
    status.textContent = "";
    fill(fault, failureBox(error));
  };
  const [loadRaw, loadCleaned] = /** @type {const} */ (["raw", "cleaned"]).map((kind) =>
    windowLoader((window, asked, isLatest) => {
      if (asked.bipolar !== view.bipolar || asked.auto !== view.auto) return;
      view[kind] = window;
      if (kind === "cleaned" && isLatest) status.textContent = "";
      draw();
      traces.dataset[kind] = String(asked.start);
    }, fail, closed));

  function load() {
    const pixels = clamp(Math.round((traces.clientWidth - margins.left - margins.right) * devicePixelRatio), 1, 4000);
    const asked = { ...query(), start: view.start, seconds: view.seconds, bipolar: view.bipolar, pixels };
    status.textContent = "Cleaning\u2026";
    loadRaw({ ...asked, cleaned: false });
    loadCleaned({ ...asked, cleaned: true });
    draw();
  }

  function draw() {
    const stretch = selection();
    [spanChoice.value, gainChoice.value, markStretch.disabled] = [String(view.seconds), String(view.gain), !stretch];
    selected.textContent = stretch
      ? `Selected: ${clock(stretch.start, 1)} to ${clock(stretch.start + stretch.seconds, 1)}`
      : "Drag across the traces to select.";
    drawTraces(traces, view);
    drawOverview(overview, view);
    drawSpectrum(spectrum, view);
  }

  /** @returns {{start: number, seconds: number}?} To the millisecond. */
  function selection() {
    const ends = [view.anchor ?? view.cursor, view.cursor].map((time) => Math.round(time * 1000));
    return ends[0] === ends[1]
      ? null : { start: Math.min(...ends) / 1000, seconds: Math.abs(ends[1] - ends[0]) / 1000 };
  }

  /** @param {Partial<typeof liked>} change */
  function prefer(change) {
    Object.assign(liked, change);
    Object.assign(view, change);
  }

  /** @type {Moves} */
  const moves = {
    scroll(start) {
      view.start = clamp(start, 0, about.duration - view.seconds);
      if (view.anchor === null) view.cursor = clamp(view.cursor, view.start, view.start + view.seconds);
      load();
    },
    zoom(steps, around) {
      const share = (around - view.start) / view.seconds;
      prefer({ seconds: ownSpans[clamp(spanStep() + steps, 0, ownSpans.length - 1)] });
      moves.scroll(around - share * view.seconds);
    },
    amplify(steps) {
      prefer({ gain: gains[clamp(gains.indexOf(view.gain) - steps, 0, gains.length - 1)] });
      draw();
    },
    point(time, selects) {
      view.anchor = selects ? view.anchor ?? view.cursor : null;
      view.cursor = clamp(time, 0, about.duration);
      const start = clamp(view.start, view.cursor - view.seconds, view.cursor);
      if (start === view.start) draw();
      else moves.scroll(start);
    },
    chooseRow(row) {
      const name = view.raw?.names[row] ?? "";
      electrode.value = [name, ...name.split("-")].find((one) => about.electrodes.includes(one)) ?? electrode.value;
    },
    markSelection() {
      const stretch = selection();
      moves.point(view.cursor, false);
      traces.focus();
      return stretch && mark({ ...stretch, electrode: null });
    },
  };

  function loadStates() {
    get("recordings/states", query(), closed).then((states) => {
      view.states = states;
      draw();
    }, fail);
  }

  async function reload() {
    view.about = await get("recordings/about", query(), closed);
    view.cleaned = null;
    fill(fault);
    load();
    loadStates();
  }

  const montage = choice([["", "Average"], ["bipolar", "Bipolar"]], view.bipolar ? "bipolar" : "", (value) => {
    prefer({ bipolar: value !== "" });
    return reload();
  });
  montage.disabled = !about.hasBipolar;
  const shows = choice([["both", "Both"], ["raw", "Raw"], ["cleaned", "Cleaned"]], view.shows, (value) => {
    prefer({ shows: value });
    draw();
  });
  const auto = h("input", { type: "checkbox", checked: view.auto, onchange: () => {
    prefer({ auto: auto.checked });
    return reload();
  } });

  listen(traces, overview, view, moves);
  const resizing = new ResizeObserver(load);
  const frame = h("div", { class: "frame" }, traces);
  resizing.observe(frame);
  closed.addEventListener("abort", () => resizing.disconnect());
  loadStates();
  return {
    main: h("div", { class: "viewer" },
      h("div", { class: "row" },
        h("label", {}, "Window ", spanChoice), h("label", {}, "Gain ", gainChoice),
        h("label", {}, "Montage ", montage), h("label", {}, "Show ", shows)),
      fault, frame, overview,
      h("div", { class: "row legend" },
        h("span", { class: "raw" }, "raw (pale)"),
        h("span", { class: "cleaned" }, "cleaned (dark; none where time is not used)"),
        studyCleans ? h("span", {}, "with automatic cleaning") : h("label", {}, auto, " Preview automatic cleaning"),
        status)),
    spectrum,
    marking: h("div", { class: "marking" }, markStretch, selected, h("div", { class: "row" }, electrode,
      h("button", { onclick: () => mark({ start: null, seconds: null, electrode: electrode.value }) },
        "Mark electrode as bad"))),
    reload,
    goTo: (time) => moves.scroll(time - view.seconds / 4),
  };
}

/**
 * @param {[string, string][]} options
 * @param {string?} chosen
 * @param {(value: string) => unknown} change
 * @returns {HTMLSelectElement}
 */
function choice(options, chosen, change) {
  /** @type {HTMLSelectElement} */
  const control = select({ onchange: () => change(control.value) }, options, chosen);
  return control;
}

/**
 * @param {number[]} values
 * @param {string} unit
 * @param {(value: number) => unknown} change
 * @returns {HTMLSelectElement}
 */
function numbers(values, unit, change) {
  const text = (/** @type {number} */ value) => `${Number(value.toFixed(1))} ${unit}`;
  return choice(values.map((value) => [String(value), text(value)]), null, (value) => change(Number(value)));
}
