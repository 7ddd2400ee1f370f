// Draws the spectrum of what is in view.
import { box, clamp, fresh, ink, write } from "./canvas.js";

const highestHertz = 65;
const decades = 5;
const margins = { left: 38, right: 10, top: 18, bottom: 16 };

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./viewer.js").View} view
 */
export function drawSpectrum(canvas, view) {
  const { pen, width, height } = fresh(canvas);
  const [plotWidth, plotHeight] = [width - margins.left - margins.right, height - margins.top - margins.bottom];
  const top = Math.ceil(Math.log10(Math.max(1e-6, ...(view.raw?.density.slice(1) ?? []))));
  const xOf = (/** @type {number} */ hertz) => margins.left + hertz / highestHertz * plotWidth;
  const yOf = (/** @type {number} */ log) => margins.top + clamp((top - log) / decades, 0, 1) * plotHeight;
  write(pen, "\u00B5V\u00B2/Hz, by frequency in Hz", 0, 6);
  for (let hertz = 0; hertz < highestHertz; hertz += 10) {
    box(pen, ink.grid, xOf(hertz), margins.top, 1, plotHeight);
    write(pen, String(hertz), xOf(hertz), height - 6, ink.quiet, "center");
  }
  for (let log = top; log >= top - decades && view.raw?.density.length; log--) {
    box(pen, ink.grid, margins.left, yOf(log), plotWidth, 1);
    const text = Math.abs(log) > 3 ? `1e${log}` : (10 ** log).toFixed(Math.max(0, -log));
    write(pen, text, margins.left - 3, yOf(log), ink.quiet, "right");
  }

  for (const traces of [view.raw, view.cleaned]) {
    [pen.strokeStyle, pen.lineWidth] = traces === view.raw ? [ink.raw, 1] : [ink.cleaned, 2];
    pen.beginPath();
    traces?.density.forEach((density, bin) => {
      const hertz = bin * traces.step;
      if (bin > 0 && hertz <= highestHertz) pen.lineTo(xOf(hertz), yOf(Math.log10(density)));
    });
    pen.stroke();
  }
}
