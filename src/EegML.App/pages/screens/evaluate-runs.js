// A run's report, and the list in which runs are compared.
import { address, fill, h } from "../shared/dom.js";
import { frame, option, repeatedBy, table, when } from "../shared/results.js";

/**
 * @typedef {{name: string, value: string, isDigest: boolean}} Fact
 * @typedef {{figures: Fact[], settings: Fact[], hasRecordings: boolean, hasChecklist: boolean}} RunRecord
 * @typedef {import("../shared/results.js").Kept<RunRecord>} Run
 */

/**
 * @param {Run} run
 * @param {Run[]} runs
 * @returns {HTMLElement}
 */
export function report(run, runs) {
  const file = (/** @type {string} */ name) => `study/runs/${run.number}/${name}`;
  const page = frame(file("report.html"), `Report of run ${run.number}`);
  if (run.content.hasRecordings) page.addEventListener("load", () => linkPeople(page.contentDocument));
  return h("div", { class: "paged" },
    h("div", { class: "row" },
      h("h2", {}, `Run ${run.number}`),
      h("span", { class: "quiet grow" }, when(run.made)),
      h("a", { href: "#evaluate?all" }, `All runs (${runs.length})`),
      run.content.hasChecklist && h("a", { href: file("tripod.html"), target: "_blank" }, "Checklist"),
      h("a", { href: file("predictions.csv"), download: true }, "Predictions (CSV)"),
      h("button", { onclick: () => page.contentWindow?.print() }, "Print"),
      h("a", { class: "button", href: "#model" }, "Next: a model")),
    repeatedBy(run.command),
    page);
}

/**
 * Makes each person whom the report has marked a link to their traces.
 * @param {Document?} page
 */
function linkPeople(page) {
  for (const row of page?.querySelectorAll("tr[data-person]") ?? []) {
    const traces = new URL(address("recordings", { person: row.getAttribute("data-person") ?? "" }), location.href);
    const cell = row.children[0];
    fill(cell, h("a", { href: traces.href, target: "_top", title: "See the traces" }, cell.textContent));
  }
}

/**
 * @param {Run[]} runs
 * @returns {HTMLElement}
 */
export function runList(runs) {
  if (runs.length === 0) return h("p", { class: "empty" }, "This study holds no run yet.");
  const chosen = new Set(runs.slice(-2));
  const comparison = h("div", {});
  const compare = () => fill(comparison, sideBySide(runs.filter((run) => chosen.has(run))));
  const toggle = (/** @type {Run} */ run) => () => {
    if (!chosen.delete(run)) chosen.add(run);
    compare();
  };
  const rows = runs.map((run, index) => [
    option({ checked: chosen.has(run), onchange: toggle(run), "aria-label": `Compare run ${run.number}` }, ""),
    h("a", { href: address("evaluate", { run: String(run.number) }) }, `Run ${run.number}`),
    when(run.made),
    run.content.figures[0].value,
    index === 0 ? `The first: ${run.content.settings[0].value}` : changes(runs[index - 1], run),
  ]);
  compare();
  return h("div", { class: "runs" },
    h("h2", {}, `This study holds ${runs.length} ${runs.length === 1 ? "analysis" : "analyses"} of this cohort`),
    runs.length > 1 && h("p", { class: "message" }, h("b", {}, "Do not pick the best. "),
      "Runs on the same people differ by chance, so the highest figure is too high. "
      + "Report the run that you planned, and say how many you made."),
    table(["Compare", "Report", "Made", "AUC (95% interval)", "What differed from the run before"], rows),
    comparison);
}

/**
 * @param {Run} before
 * @param {Run} run
 * @returns {string}
 */
function changes(before, run) {
  const changed = run.content.settings.filter((fact) => fact.value !== valueOf(before, fact.name));
  const named = explained(changed).map((fact) => `${fact.name}: ${fact.isDigest ? "changed" : fact.value}`);
  return named.join("; ") || "Nothing";
}

/**
 * Any choice changes the experiment file, which is worth naming only when no choice explains it.
 * @param {Fact[]} changed
 * @returns {Fact[]}
 */
function explained(changed) {
  const isExplained = changed.some((fact) => !fact.isDigest && fact.name !== "People");
  return changed.filter((fact) => !isExplained || fact.name !== "Experiment file");
}

/**
 * @param {Run[]} runs
 * @returns {HTMLElement}
 */
function sideBySide(runs) {
  if (runs.length < 2) return h("p", { class: "quiet" }, "Tick two or more runs to see them side by side.");
  const values = (/** @type {Fact} */ fact) => runs.map((run) => valueOf(run, fact.name));
  const { figures, settings } = runs[0].content;
  const differing = explained(settings.filter((fact) => new Set(values(fact)).size > 1));
  const rows = [...figures, ...differing].map((fact) => [h("b", {}, fact.name), ...values(fact)]);
  return h("div", {},
    h("h3", {}, "Side by side"),
    table(["", ...runs.map((run) => `Run ${run.number}`)], rows),
    h("p", { class: "quiet" }, "Settings that are the same in these runs are not listed."));
}

/**
 * @param {Run} run
 * @param {string} name
 * @returns {string}
 */
function valueOf(run, name) {
  return [...run.content.figures, ...run.content.settings].find((fact) => fact.name === name)?.value ?? "";
}
