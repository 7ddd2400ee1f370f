// Fetches windows of a recording.
import { get } from "../shared/api.js";

/**
 * @typedef {{start: number, duration: number}} Stretch
 * @typedef {object} Traces
 * @property {number} start
 * @property {number} seconds
 * @property {string[]} names
 * @property {Float32Array[]} extremes The lowest and the highest value of each pixel, for each trace.
 * @property {Stretch[]} rejected
 * @property {string[]} rebuilt
 * @property {(Stretch & {kind: string, text: string?})[]} marks
 * @property {number} step Hertz between two values of the density.
 * @property {number[]} density
 * @typedef {Record<string, string | number | boolean>} Query
 */

/**
 * One request is under way at a time, and of those that wait only the last is sent, so scrolling builds no queue.
 * @param {(traces: Traces, query: Query, isLatest: boolean) => void} receive
 * @param {(error: unknown) => void} fail
 * @param {AbortSignal} closed
 * @returns {(query: Query) => Promise<void>}
 */
export function windowLoader(receive, fail, closed) {
  /** @type {Query?} */
  let waiting = null;
  let isBusy = false;
  return async (query) => {
    waiting = query;
    if (isBusy) return;
    isBusy = true;
    while (waiting && !closed.aborted) {
      const asked = waiting;
      waiting = null;
      try {
        const traces = await get("recordings/window", asked, closed);
        receive({ ...traces, extremes: traces.extremes.map(floats) }, asked, waiting === null);
      } catch (error) {
        if (!closed.aborted) fail(error);
      }
    }
    isBusy = false;
  };
}

/**
 * @param {string} base64
 * @returns {Float32Array}
 */
function floats(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}
