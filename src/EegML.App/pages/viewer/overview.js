// Draws the whole recording's states, and where in it the window is.
import { box, clock, fresh, ink, write } from "./canvas.js";

/** @type {Record<string, string>} */
const colours =
  { unmarked: "#e9edf0", awake: "#dfe9d8", "eyes closed": "#c5dcef", "eyes open": "#f6e7b2", asleep: "#d6c9ec" };
const otherColour = "#f0cfb4";
const barHeight = 22;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./viewer.js").View} view
 */
export function drawOverview(canvas, view) {
  const { pen, width } = fresh(canvas);
  const scale = width / view.about.duration;
  box(pen, colours.unmarked, 0, 2, width, barHeight);
  for (const { start, duration, text } of view.states) {
    if (text === "bad") continue;
    box(pen, colours[text] ?? otherColour, start * scale, 2, duration * scale, barHeight);
    box(pen, "#fff", start * scale, 2, 1, barHeight);
    if (pen.measureText(text).width + 8 < duration * scale) write(pen, text, start * scale + 5, 12, ink.text);
  }

  // Bad stretches are told by their shape too: a low, dark bar.
  for (const { start, duration } of view.states.filter((state) => state.text === "bad")) {
    box(pen, ink.bad, start * scale, barHeight - 6, Math.max(duration * scale, 2), 8);
  }
  [pen.strokeStyle, pen.lineWidth] = [ink.text, 2];
  pen.strokeRect(view.start * scale + 1, 1, Math.max(view.seconds * scale - 2, 2), barHeight + 2);
  write(pen, clock(0), 0, barHeight + 11);
  write(pen, clock(view.about.duration), width, barHeight + 11, ink.quiet, "right");
  const state = view.states.findLast(({ start }) => start <= view.cursor)?.text;
  write(pen, `${state ? `At the cursor: ${state}. ` : ""}Click to jump.`, width / 2, barHeight + 11, ink.quiet,
    "center");
}
