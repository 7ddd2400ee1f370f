// Starts a study, or opens an earlier one.
import { get, post } from "../shared/api.js";
import { field, fill, h, redraw } from "../shared/dom.js";
import { failureBox } from "../shared/messages.js";
import { pick } from "../shared/picker.js";

export const tables = /\.(csv|tsv|txt|tab|xlsx|xlsm|xls)$/i;

/**
 * @param {HTMLElement} root
 * @param {import("../app.js").Workspace} workspace
 * @returns {Promise<void>}
 */
export async function welcome(root, workspace) {
  const { demo } = await get("cohort/welcome");
  const [proposal, status] = [h("div"), h("div", { role: "status" })];
  const controls = h("fieldset", {}, proposal, h("div", { class: "ways" },
    way("Your own data", "A folder of recordings, a table that lists them, or a table of features.",
      h("button", { class: "primary", onclick: pickCohort }, "Pick a folder or table")),
    way("Simulated data", `Made-up recordings to learn on, of no real person. They are written to ${demo}.`,
      h("button", { onclick: () => start("demo", {}, "Simulating recordings") }, "Try the demo")),
    way("An earlier study", "Go on where you stopped, with all your corrections and results.",
      h("button", { onclick: pickStudy }, "Open a study"))));
  fill(root, h("div", { class: "welcome" },
    h("h1", {}, "Start a study"),
    h("p", {}, "Your recordings stay on this computer, and are never changed."),
    controls,
    status,
    workspace.study && h("p", {}, h("a", { href: "#cohort" }, "Back to the open study"))));
  if (workspace.start && workspace.start !== demo && !workspace.study) await propose(workspace.start);

  async function pickCohort() {
    const cohort = await pick("Pick a folder or table", tables);
    if (cohort) await propose(cohort);
  }

  async function pickStudy() {
    const folder = await pick("Pick the study's folder");
    if (!folder) return;
    const { earlier } = await get("cohort/places", { path: folder });
    if (earlier.length > 1) await propose(folder);
    else await start("open", { folder: earlier[0] ?? folder }, "Opening the study");
  }

  /** @param {string} cohort */
  async function propose(cohort) {
    /** @type {{earlier: string[], free: string}} */
    const { earlier, free } = await get("cohort/places", { path: cohort });
    const folder = h("input", { value: free, required: true });
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      start("create", { cohort, folder: folder.value.trim() }, "Finding the people");
    };
    const isFirst = earlier.length === 0;
    controls.querySelector(".ways .primary")?.classList.remove("primary");
    fill(status);
    fill(proposal, h("div", { class: "card" },
      h("h2", {}, cohort),
      earlier.map((path) => h("p", { class: "row" },
        h("button", { class: "primary", onclick: () => start("open", { folder: path }, "Opening the study") },
          "Go on with this study"),
        path)),
      h("form", { onsubmit },
        field("Study folder", folder, "A new folder for your corrections, choices and results."),
        h("button", { class: isFirst && "primary" }, isFirst ? "Start the study" : "Start a new study"))));
    proposal.querySelector("button")?.focus();
  }

  /**
   * @param {string} how
   * @param {unknown} body
   * @param {string} doing
   */
  async function start(how, body, doing) {
    controls.disabled = true;
    fill(status, h("div", { class: "job" }, h("progress", { "aria-label": "Progress" }), doing));
    try {
      await post(`cohort/${how}`, body);
      history.replaceState(null, "", "#cohort");
      redraw();
    } catch (error) {
      fill(status, failureBox(error));
      controls.disabled = false;
      status.scrollIntoView();
    }
  }
}

/**
 * @param {string} title
 * @param {string} text
 * @param {HTMLElement} button
 * @returns {HTMLElement}
 */
function way(title, text, button) {
  return h("div", { class: "card" }, h("h2", {}, title), h("p", {}, text), button);
}
