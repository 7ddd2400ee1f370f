import { h } from "../shared/dom.js";

/** @type {import("../app.js").Screen} */
export async function show(root) {
  root.append(h("h1", {}, "Recordings"));
}
