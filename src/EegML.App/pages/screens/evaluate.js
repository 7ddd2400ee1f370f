// Screen 3: the choices on the left, and a run's report or the list of runs on the right.
import { get, post } from "../shared/api.js";
import { address, fill, h } from "../shared/dom.js";
import { running, watch } from "../shared/jobs.js";
import { failureBox } from "../shared/messages.js";
import { go } from "../shared/results.js";
import { choicesForm } from "./evaluate-choices.js";
import { report, runList } from "./evaluate-runs.js";

/** @type {import("../app.js").Screen} */
export async function show(root, { query, left }) {
  /** @type {import("./evaluate-runs.js").Run[]} */
  const runs = await get("evaluate/runs");
  const progress = h("div", { class: "progress", role: "status" });
  const start = h("button", { class: "primary", onclick: evaluate }, "Evaluate");
  const form = await get("evaluate/choices").then(choicesForm, (error) => {
    start.disabled = true;
    return h("div", {}, failureBox(error), h("a", { href: "#cohort" }, "Mend this on the Cohort page."));
  });

  async function evaluate() {
    if (form instanceof HTMLFormElement && !form.reportValidity()) return;
    await follow(post("evaluate/runs"));
  }

  /** @param {Promise<import("../shared/jobs.js").Job>} job */
  async function follow(job) {
    start.disabled = true;
    try {
      const number = await watch(await job, progress, left);
      if (number !== null) go(address("evaluate", { run: String(number) }));
    } catch (error) {
      fill(progress, failureBox(error));
    }
    start.disabled = false;
  }

  const wanted = query.get("run");
  const run = wanted === null ? runs.at(-1) : runs.find((one) => String(one.number) === wanted);
  const shown = query.has("all") ? runList(runs) : run ? report(run, runs) : nothing(wanted);
  root.append(
    h("aside", {}, h("div", { class: "controls" }, h("h1", {}, "Evaluate"), form), h("div", { class: "go" }, start)),
    h("section", {}, progress, shown));
  const job = await running("evaluate");
  if (job) follow(Promise.resolve(job));
}

/**
 * @param {string?} wanted
 * @returns {HTMLElement}
 */
function nothing(wanted) {
  if (wanted !== null) {
    const all = h("a", { href: "#evaluate?all" }, "See all runs.");
    return h("p", { class: "empty" }, `There is no run ${wanted}. `, all);
  }
  return h("p", { class: "empty" },
    "Pick a recipe, and press Evaluate. Each person is then scored by a model that has never seen them, "
    + "and the report appears here. Choose before you look at a result: every run is kept and counted.");
}
