// Turns the mouse and the keys into moves of the viewer.
import { margins } from "./traces.js";

/** @typedef {import("./viewer.js").Moves} Moves */

export const keyHelp = [
  ["\u2190 \u2192", "move the cursor"],
  ["Shift + \u2190 \u2192, drag", "select"],
  ["PgUp, PgDn, wheel", "scroll"],
  ["+ \u2212, Ctrl + wheel", "zoom"],
  ["\u2191 \u2193", "gain"],
  ["B", "mark as bad"],
  ["Ctrl + Z", "undo"],
];

const cursorStepsInView = 20;
const leastDraggedPixels = 4;

/**
 * @param {HTMLCanvasElement} traces
 * @param {HTMLCanvasElement} overview
 * @param {import("./viewer.js").View} view
 * @param {Moves} moves
 */
export function listen(traces, overview, view, moves) {
  const secondsPerPixel = () => view.seconds / (traces.clientWidth - margins.left - margins.right);
  const timeAt = (/** @type {MouseEvent} */ event) => view.start + (event.offsetX - margins.left) * secondsPerPixel();

  traces.onkeydown = (event) => {
    const step = view.seconds / cursorStepsInView;

    /** @type {Record<string, () => unknown>} */
    const keys = {
      arrowleft: () => moves.point(view.cursor - step, event.shiftKey),
      arrowright: () => moves.point(view.cursor + step, event.shiftKey),
      pageup: () => moves.scroll(view.start - view.seconds),
      pagedown: () => moves.scroll(view.start + view.seconds),
      home: () => moves.scroll(0),
      end: () => moves.scroll(view.about.duration),
      arrowup: () => moves.amplify(1),
      arrowdown: () => moves.amplify(-1),
      "+": () => moves.zoom(-1, view.cursor),
      "=": () => moves.zoom(-1, view.cursor),
      "-": () => moves.zoom(1, view.cursor),
      escape: () => moves.point(view.cursor, false),
      b: moves.markSelection,
    };
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    act();
  };

  traces.onwheel = (event) => {
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const hidesRows = traces.clientHeight > (traces.parentElement?.clientHeight ?? 0) + 1;
    if (hidesRows && !isSideways && !event.ctrlKey) return;
    event.preventDefault();
    if (event.ctrlKey) moves.zoom(Math.sign(event.deltaY), timeAt(event));
    else moves.scroll(view.start + (event.deltaX + event.deltaY) * secondsPerPixel());
  };

  let pressedAt = 0;
  traces.onpointerdown = (event) => {
    if (event.offsetX < margins.left) {
      const share = (event.offsetY - margins.top) / (traces.clientHeight - margins.top - margins.bottom);
      moves.chooseRow(Math.floor(share * (view.raw?.names.length ?? 0)));
      return;
    }
    pressedAt = event.offsetX;
    traces.setPointerCapture(event.pointerId);
    moves.point(timeAt(event), event.shiftKey);
  };
  traces.onpointermove = (event) => {
    const isDragged = view.anchor !== null || Math.abs(event.offsetX - pressedAt) >= leastDraggedPixels;
    if (traces.hasPointerCapture(event.pointerId) && isDragged) moves.point(timeAt(event), true);
  };

  overview.onpointerdown = overview.onpointermove = (event) => {
    if (event.buttons === 1) moves.scroll(
      event.offsetX / overview.clientWidth * view.about.duration - view.seconds / 2);
  };
  overview.onclick = () => traces.focus();
}
