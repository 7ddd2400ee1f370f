// Screen 4: a model and what to do with it on the left, and what came of that on the right.
import { get, post } from "../shared/api.js";
import { address, field, fill, h, redraw, select } from "../shared/dom.js";
import { running, watch } from "../shared/jobs.js";
import { failureBox, warningList } from "../shared/messages.js";
import { pick } from "../shared/picker.js";
import { go, repeatedBy } from "../shared/results.js";
import { adaptForm, scoreForm } from "./model-forms.js";
import { earlierScores, personPage, scoreIndex } from "./model-scores.js";

/**
 * @typedef {{title: string, findings: string, warnings: import("../shared/messages.js").Warning[]}} ModelRecord
 * @typedef {{id: string, title: string, use: string?, kept: import("../shared/results.js").Kept<ModelRecord>?}} Model
 * @typedef {{description: string, facts: string[], wantsRest: boolean, isAdapted: boolean}} About
 * @typedef {{folder: string, models: Model[], scores: import("./model-scores.js").Listed[]}} Holdings
 * @typedef {(path: string, body?: unknown) => Promise<void>} Start Starts a job, and then shows its result.
 */

/** @type {import("../app.js").Screen} */
export async function show(root, { query, workspace, left }) {
  /** @type {Holdings?} */
  const held = await get("model");
  if (held === null) {
    root.append(askForFolder());
    return;
  }

  /** @type {Model | undefined} */
  const model = held.models.find((one) => one.id === query.get("model")) ?? held.models[0];
  const progress = h("div", { class: "progress", role: "status" });

  /** @param {import("../shared/jobs.js").Job} job */
  async function follow(job) {
    const number = await watch(job, progress, left);
    if (number === null) return;
    go(address("model", job.name === "score" ? { model: model?.id ?? "", scores: number } : { model: number }));
  }

  /** @type {Start} */
  const start = (path, body) => post(path, body).then(follow).catch((error) => fill(progress, failureBox(error)));
  const hasStudy = workspace.study !== null;
  const controls = h("div", { class: "controls" }, h("h1", {}, "Model"), modelChoice(held, model, hasStudy, start));
  const results = h("section", {}, progress);
  root.append(h("aside", {}, controls), results);
  try {
    /** @type {About | undefined} */
    const about = model && await get("model/about", { id: model.id });
    // A cohort with faults has no class to offer, and a folder can still be picked.
    const classes = hasStudy ? await get("model/classes").catch(() => []) : [];
    if (model && about) controls.append(scoreForm(model, about, start), adaptForm(model, about, classes, start));
    if (query.has("scores")) results.append(await scores(query));
    else results.append(model && about ? card(model, about) : "", earlierScores(held, query));
  } catch (error) {
    results.append(failureBox(error));
  }
  const job = await running("score") ?? await running("model");
  if (job) follow(job);
}

/** @returns {HTMLElement} */
function askForFolder() {
  async function choose() {
    const path = await pick("Choose a folder for the results");
    if (path) await post("model/folder", { path }).then(redraw);
  }

  return h("div", { class: "empty" },
    h("h1", {}, "Score recordings with a ready-made model"),
    h("p", {}, "You need no labelled cohort for this, only a folder in which to keep the results. "
      + "Choose the same folder another day to see them again."),
    h("p", {}, h("button", { class: "primary", onclick: choose }, "Choose a folder for the results")),
    h("p", {}, "To train a model of your own, ", h("a", { href: "#cohort" }, "start with a cohort.")));
}

/**
 * @param {Holdings} held
 * @param {Model | undefined} model
 * @param {boolean} hasStudy
 * @param {Start} start
 * @returns {HTMLElement}
 */
function modelChoice(held, model, hasStudy, start) {
  async function add() {
    const path = await pick("Choose a model's zip", /\.zip$/i);
    if (path) await start("model/add", { path });
  }

  const list = select({ onchange: () => go(address("model", { model: list.value })) },
    held.models.map((one) => [one.id, one.kept ? one.title : `Ready-made: ${one.title}`]), model?.id ?? null);
  return h("div", {},
    model && field("Model in use", list),
    h("div", { class: "row" },
      hasStudy && h("button", { onclick: () => start("model/train") }, "Train on this study"),
      h("button", { onclick: add }, "Open a model file")),
    hasStudy && h("small", {}, "Training uses everyone, with the choices on the Evaluate page."));
}

/**
 * @param {Model} model
 * @param {About} about
 * @returns {HTMLElement}
 */
function card(model, about) {
  return h("div", { class: "card" },
    h("h2", {}, model.title),
    model.use && h("p", {}, model.use),
    h("p", { class: "quiet" }, `It is the ${about.description}.`),
    model.kept && h("p", { class: "findings" }, model.kept.content.findings),
    !about.isAdapted && h("p", {}, "It has not been set to a clinic, so it may call many healthy people ill."),
    model.kept && [
      warningList(model.kept.content.warnings),
      h("p", { class: "quiet" }, `It is kept as models/${model.id}/model.zip.`),
      repeatedBy(model.kept.command),
    ]);
}

/**
 * @param {URLSearchParams} query
 * @returns {Promise<HTMLElement>}
 */
async function scores(query) {
  /** @type {import("./model-scores.js").Scores} */
  const kept = await get(`model/scores/${Number(query.get("scores")) || 0}`);
  const person = kept.content.people[Number(query.get("person")) - 1];
  return person ? personPage(kept, person, query) : scoreIndex(kept, query);
}
