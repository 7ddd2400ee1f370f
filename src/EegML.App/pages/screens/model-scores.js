// Scores that were kept: their list, the index of people in one, and a person's page.
import { address, h } from "../shared/dom.js";
import { warningList } from "../shared/messages.js";
import { frame, repeatedBy, table, when } from "../shared/results.js";

/**
 * @typedef {import("../shared/messages.js").Warning} Warning
 * @typedef {{number: number, made: string, model: string, path: string, people: number}} Listed
 * @typedef {{id: string, verdict: string?, probability: number, seenInTraining: boolean, warnings: Warning[],
 *   page: string}} Person
 * @typedef {{model: string, path: string, positive: string, isAdapted: boolean, caution: string?, people: Person[],
 *   faults: string[], warnings: Warning[]}} ScoreRecord
 * @typedef {import("../shared/results.js").Kept<ScoreRecord>} Scores
 */

/**
 * @param {import("./model.js").Holdings} held
 * @param {URLSearchParams} query
 * @returns {HTMLElement}
 */
export function earlierScores(held, query) {
  const rows = held.scores.map((one) => [
    link(`Scores ${one.number}`, query, { scores: String(one.number) }),
    when(one.made), one.model, one.people, one.path,
  ]);
  return h("div", {},
    h("h3", {}, "Earlier scores"),
    rows.length > 0 && table(["Scores", "Made", "Model", "People", "Recordings"], rows.reverse()),
    h("p", { class: "quiet path" }, `${rows.length > 0 ? "" : "None yet. "}Results are kept in ${held.folder}.`));
}

/**
 * @param {Scores} scores
 * @param {URLSearchParams} query
 * @returns {HTMLElement}
 */
export function scoreIndex(scores, query) {
  const { people, faults, caution, isAdapted } = scores.content;
  const rows = people.map((person, index) => [
    link(person.id, query, { scores: String(scores.number), person: String(index + 1) }),
    h("b", {}, person.verdict ?? "Undecided"),
    person.probability.toFixed(3),
    warningsOf(person),
  ]);
  const tally = `${people.length} scored${faults.length > 0 ? `, ${faults.length} not` : ""}`;
  return h("div", {},
    h("div", { class: "row" },
      h("h2", { class: "grow" }, `Scores ${scores.number}: ${tally}`),
      link("Earlier scores", query, {}),
      h("a", { href: fileOf(scores, "scores.html"), target: "_blank" }, "All pages, to print"),
      h("a", { href: fileOf(scores, "scores.csv"), download: true }, "Scores (CSV)")),
    h("p", { class: "quiet path" }, `${scores.content.path}, by ${scores.content.model}, ${when(scores.made)}`),
    repeatedBy(scores.command),
    caution && h("p", { class: "message" }, h("b", {}, "Caution: "), caution),
    isAdapted && h("p", { class: "message note" },
      "The verdict comes from a person's rank among your healthy people, and not from the probability."),
    faults.map((fault) => h("p", { class: "message serious" }, h("b", {}, "Not scored: "), fault)),
    warningList(scores.content.warnings),
    table(["Person", "Verdict", `Probability of ${scores.content.positive}`, "Warnings"], rows));
}

/**
 * @param {Scores} scores
 * @param {Person} person
 * @param {URLSearchParams} query
 * @returns {HTMLElement}
 */
export function personPage(scores, person, query) {
  const page = frame(fileOf(scores, person.page), `The page of ${person.id}`);
  const place = scores.content.people.indexOf(person) + 1;
  const count = scores.content.people.length;
  const toPerson = (/** @type {string} */ text, /** @type {number} */ number) =>
    number >= 1 && number <= count && link(text, query, { scores: String(scores.number), person: String(number) });
  return h("div", { class: "paged" },
    h("div", { class: "row" },
      link("Back to everyone", query, { scores: String(scores.number) }),
      h("span", { class: "quiet grow" }, `Person ${place} of ${count}, by ${scores.content.model}`),
      toPerson("Previous", place - 1),
      toPerson("Next", place + 1),
      h("button", { onclick: () => page.contentWindow?.print() }, "Print")),
    page);
}

/**
 * @param {Person} person
 * @returns {HTMLElement | string}
 */
function warningsOf({ warnings, seenInTraining }) {
  const serious = warnings.filter((warning) => warning.level === "serious").length;
  const count = `${warnings.length} ${warnings.length === 1 ? "warning" : "warnings"}`;
  const summary = h("summary", {}, serious > 0 ? h("b", {}, `${count}, ${serious} serious`) : count);
  if (warnings.length === 0 && !seenInTraining) return "None";
  return h("div", {},
    seenInTraining && "The model was trained on this recording.",
    warnings.length > 0 && h("details", {}, summary, warningList(warnings)));
}

/**
 * @param {Scores} scores
 * @param {string} name
 * @returns {string}
 */
function fileOf(scores, name) {
  return `api/model/scores/${scores.number}/${encodeURIComponent(name)}`;
}

/**
 * A link within this screen, which keeps the model in use.
 * @param {string} text
 * @param {URLSearchParams} query
 * @param {Record<string, string>} target
 * @returns {HTMLElement}
 */
function link(text, query, target) {
  return h("a", { href: address("model", { model: query.get("model") ?? "", ...target }) }, text);
}
