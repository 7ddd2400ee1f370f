// Draws the screen that the address names, such as #recordings?person=s01.
import { get, setRevision } from "./shared/api.js";
import { find, h } from "./shared/dom.js";
import { clearAlert, failureBox, showAlert } from "./shared/messages.js";
import * as cohort from "./screens/cohort.js";
import * as evaluate from "./screens/evaluate.js";
import * as model from "./screens/model.js";
import * as recordings from "./screens/recordings.js";

/**
 * @typedef {{start: string?, study: string?, revision: string?, disclaimer: string}} Workspace
 * @typedef {{query: URLSearchParams, workspace: Workspace, left: AbortSignal}} Visit `left` fires on leaving.
 * @typedef {(root: HTMLElement, visit: Visit) => Promise<void>} Screen
 */

/** @type {Record<string, {show: Screen}>} */
const screens = { cohort, recordings, evaluate, model };
const needStudy = ["recordings", "evaluate"];
let leaving = new AbortController();

/** @returns {Promise<void>} */
async function draw() {
  leaving.abort();
  leaving = new AbortController();
  const left = leaving.signal;
  const [wanted, query] = location.hash.slice(1).split("?");
  const name = Object.hasOwn(screens, wanted) ? wanted : "cohort";
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute("aria-current", link.getAttribute("href") === `#${name}` ? "step" : "false");
  }

  const root = h("div", { class: `screen ${name}`, "aria-busy": "true" });
  clearAlert();
  find("main").replaceChildren(root);
  find("main").focus();
  try {
    /** @type {Workspace} */
    const workspace = await get("workspace");
    if (left.aborted) return;
    showWorkspace(workspace);
    if (workspace.study === null && needStudy.includes(name)) root.append(noStudy());
    else await screens[name].show(root, { query: new URLSearchParams(query), workspace, left });
  } catch (error) {
    root.append(failureBox(error));
  }
  root.removeAttribute("aria-busy");
}

/** @param {Workspace} workspace */
function showWorkspace(workspace) {
  setRevision(workspace.revision);
  find("#study").textContent = find("#study").title = workspace.study ?? "";
  find("#saved").textContent = "";
  find("footer").textContent = workspace.disclaimer;
}

/** @returns {HTMLElement} */
function noStudy() {
  return h("p", { class: "empty" }, "No study is open yet. ", h("a", { href: "#cohort" }, "Start with a cohort."));
}

// No failure of a click may pass in silence. A request that was dropped on leaving a screen is none.
addEventListener("unhandledrejection", (event) => {
  if (event.reason?.name === "AbortError") event.preventDefault();
  else showAlert(event.reason);
});
addEventListener("hashchange", draw);
addEventListener("redraw", draw);
draw();
