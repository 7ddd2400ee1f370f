// Draws the traces, with what is marked, rejected and selected among them.
import { box, clock, fresh, ink, write } from "./canvas.js";

/** @typedef {import("./viewer.js").View} View */

export const margins = { left: 92, right: 58, top: 28, bottom: 18 };
const leastRowHeight = 15;
const tickSeconds = [0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 */
export function drawTraces(canvas, view) {
  const names = view.raw?.names ?? [];
  canvas.style.minHeight = `${names.length * leastRowHeight + margins.top + margins.bottom}px`;
  const { pen, width, height } = fresh(canvas);
  const [plotWidth, plotHeight] = [width - margins.left - margins.right, height - margins.top - margins.bottom];
  const rowHeight = plotHeight / Math.max(names.length, 1);
  const xOf = (/** @type {number} */ time) => margins.left + (time - view.start) / view.seconds * plotWidth;
  const yOf = (/** @type {number} */ row) => margins.top + (row + 0.5) * rowHeight;
  const barHeight = Math.min(rowHeight, 60);

  function drawAxes() {
    const tick = tickSeconds.find((seconds) => seconds / view.seconds * plotWidth >= 55) ?? 300;
    for (let n = Math.ceil(view.start / tick); n * tick <= view.start + view.seconds; n++) {
      box(pen, ink.grid, Math.round(xOf(n * tick)), margins.top, 1, plotHeight);
      write(pen, clock(n * tick, tick < 1 ? 1 : 0), xOf(n * tick), height - 8, ink.quiet, "center");
    }
    names.forEach((name, row) => {
      const has = (/** @type {string[]} */ list) => [name, ...name.split("-")].some((one) => list.includes(one));
      const note = has(view.about.badElectrodes) ? "bad " : has(view.cleaned?.rebuilt ?? []) ? "rebuilt " : "";
      write(pen, note + name, margins.left - 6, yOf(row), note ? ink.bad : ink.text, "right");
    });
    const [x, y] = [width - margins.right + 6, margins.top + plotHeight - barHeight];
    box(pen, ink.text, x, y, 2, barHeight);
    write(pen, `${view.gain} \u00B5V`, x + 5, y + barHeight / 2, ink.text);
    write(pen, "\u2212 is up", x, y - 10);
  }

  /**
   * @param {number} start
   * @param {number} seconds
   * @param {string} text
   * @param {string} colour
   */
  function drawBand(start, seconds, text, colour) {
    const [from, to] = [Math.max(xOf(start), margins.left), xOf(start + seconds)];
    if (to < from) return;
    box(pen, `${colour}22`, from, margins.top, Math.max(to - from, 1), plotHeight);
    box(pen, colour, from, margins.top - 3, Math.max(to - from, 1), 3);
    if (to - from > 0.7 * pen.measureText(text).width) write(pen, text, from + 1, margins.top - 10, colour);
  }

  function drawMarks() {
    for (const { start, duration } of view.cleaned?.rejected ?? []) drawBand(start, duration, "rejected", ink.quiet);
    let written = -Infinity;
    for (const { start, duration, kind, text } of view.cleaned?.marks ?? []) {
      if (kind === "bad") {
        drawBand(start, duration, "marked bad", ink.bad);
        continue;
      }
      const x = Math.max(xOf(start), margins.left);
      const words = text ?? kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
      box(pen, "#2e7d32", x, 2, 1, start < view.start ? 10 : margins.top + plotHeight);
      if (x < written) continue;
      write(pen, words, x + 3, 7, "#2e7d32");
      written = x + pen.measureText(words).width + 8;
    }
    if (view.anchor !== null) {
      drawBand(Math.min(view.anchor, view.cursor), Math.abs(view.cursor - view.anchor), "selected", "#00629b");
    }
    box(pen, "#00629b", xOf(view.cursor), margins.top, 1, plotHeight);
  }

  /**
   * @param {import("./windows.js").Traces?} traces
   * @param {string} colour
   * @param {number} thickness
   */
  function drawLines(traces, colour, thickness) {
    [pen.strokeStyle, pen.lineWidth, pen.lineJoin] = [colour, thickness, "bevel"];
    traces?.extremes.forEach((values, trace) => {
      const row = names.indexOf(traces.names[trace]);
      if (row < 0) return;
      const yAt = (/** @type {number} */ i) => yOf(row) + values[i] / view.gain * barHeight;
      pen.beginPath();
      for (let i = 0; i < values.length; i += 2) {
        if (Number.isNaN(values[i])) continue;
        const x = xOf(traces.start + i / values.length * traces.seconds);
        if (i === 0 || Number.isNaN(values[i - 2])) pen.moveTo(x, yAt(i));

        // The nearer extreme comes first, so that a falling line is not drawn as a saw.
        const isFalling = i > 0 && values[i] < values[i - 2];
        pen.lineTo(x, yAt(isFalling ? i + 1 : i));
        pen.lineTo(x, yAt(isFalling ? i : i + 1));
      }
      pen.stroke();
    });
  }

  drawAxes();
  pen.beginPath();
  pen.rect(margins.left, 0, plotWidth, margins.top + plotHeight);
  pen.clip();
  drawMarks();
  if (view.shows !== "cleaned") drawLines(view.raw, view.shows === "raw" ? ink.text : ink.raw, 0.8);
  if (view.shows !== "raw") drawLines(view.cleaned, ink.cleaned, 1.1);
}
