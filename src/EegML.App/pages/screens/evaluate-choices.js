// The choices of an evaluation. Only those that apply to the cohort are shown, and each is saved as it is made.
import { post } from "../shared/api.js";
import { field, h, select } from "../shared/dom.js";
import { option } from "../shared/results.js";

/**
 * @typedef {{name: string, title: string, description: string, isNetwork: boolean}} Recipe
 * @typedef {{people: number, classes: string[], hasRecordings: boolean, recipes: Recipe[], site: string?,
 *   family: string?, families: string[], facts: string[]}} Offer
 * @typedef {{recipe: string?, clean: boolean, method: string, harmonise: boolean, balance: boolean,
 *   keepTogether: string?, addedTo: string[], sensitivity: number?, specificity: number?, prevalence: number?,
 *   learningCurve: boolean, checklist: boolean, permutations: number}} Choices
 */

/**
 * @param {{offer: Offer, choices: Choices}} saved
 * @returns {HTMLFormElement}
 */
export function choicesForm({ offer, choices }) {
  const form = h("form", { onsubmit: (/** @type {Event} */ event) => event.preventDefault(), onchange: save },
    h("p", { class: "quiet" }, `${offer.people} people: ${offer.classes.join(" against ")}`),
    recipes(offer, choices),
    heldOut(offer, choices),
    reviewers(offer, choices));

  /**
   * @param {string} name
   * @returns {HTMLInputElement?}
   */
  const control = (name) => form.querySelector(`[name="${name}"]`);
  const isNetwork = () => offer.recipes.some((one) => one.isNetwork && one.name === new FormData(form).get("recipe"));

  function showWhatApplies() {
    const data = new FormData(form);
    form.querySelector(".remedies")?.toggleAttribute("hidden", isNetwork() || !data.get("recipe"));
    control("target")?.toggleAttribute("disabled", !data.get("limit"));
    for (const fact of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll('[name="addedTo"]'))) {
      fact.disabled = fact.value === data.get("keepTogether");
    }
  }

  /** @param {Event} event */
  async function save(event) {
    const changed = /** @type {HTMLInputElement} */ (event.target);
    const method = /** @type {HTMLInputElement} */ (control("method"));
    // A network for each person would take hours.
    if (changed.name === "recipe" && isNetwork() && method.value === "leaveOneSubjectOut") method.value = "kFold";
    // The file's own recipe is gone once another is saved.
    if (changed.name === "recipe") form.querySelector('[name="recipe"][value=""]')?.closest("label")?.remove();
    showWhatApplies();
    if (form.reportValidity()) await post("evaluate/choices", read(new FormData(form)));
  }

  showWhatApplies();
  return form;
}

/**
 * @param {FormData} data
 * @returns {Choices}
 */
function read(data) {
  const text = (/** @type {string} */ name) => String(data.get(name) ?? "") || null;
  const share = (/** @type {string} */ name) => (text(name) ? Number(`${Number(text(name)).toFixed(6)}e-2`) : null);
  return {
    recipe: text("recipe"),
    clean: data.has("clean"),
    method: String(data.get("method")),
    harmonise: data.has("harmonise"),
    balance: data.has("balance"),
    keepTogether: text("keepTogether"),
    addedTo: data.getAll("addedTo").map(String),
    sensitivity: text("limit") === "sensitivity" ? share("target") : null,
    specificity: text("limit") === "specificity" ? share("target") : null,
    prevalence: share("prevalence"),
    learningCurve: data.has("learningCurve"),
    checklist: data.has("checklist"),
    permutations: Number(text("permutations")),
  };
}

/**
 * @param {Offer} offer
 * @param {Choices} choices
 * @returns {HTMLElement}
 */
function recipes(offer, choices) {
  const radio = (/** @type {string} */ value) =>
    ({ type: "radio", name: "recipe", value, checked: value === (choices.recipe ?? "") });
  const ofTable = "A logistic regression on the table's features.";
  return h("fieldset", {}, h("legend", {}, "Recipe"),
    choices.recipe === null && option(radio(""), "The file's own", "As written in the study's experiment.yaml."),
    offer.recipes.map((one) => option(radio(one.name), one.title, offer.hasRecordings ? one.description : ofTable)),
    offer.hasRecordings && h("hr"),
    offer.hasRecordings && option({ name: "clean", checked: choices.clean }, "Remove artefacts automatically",
      "Turn this off if the recordings are cleaned already."));
}

/**
 * @param {Offer} offer
 * @param {Choices} choices
 * @returns {HTMLElement}
 */
function heldOut(offer, choices) {
  /** @type {[string, string][]} */
  const methods = [["leaveOneSubjectOut", "Each person in turn"], ["kFold", "In folds of people (quicker)"]];
  if (offer.site) methods.push(["leaveOneSiteOut", "Each site in turn"]);
  /** @type {[string, string][]} */
  const families = offer.families.map((name) => [name, `By the column ${name}`]);
  return h("div", {},
    field("Hold out", select({ name: "method" }, methods, choices.method),
      offer.site ? "Holding out each site shows how it would do at a new clinic." : undefined),
    offer.site && h("div", { class: "remedies" },
      option({ name: "harmonise", checked: choices.harmonise }, "Harmonise the sites",
        "Removes each site's own shift and scale."),
      option({ name: "balance", checked: choices.balance }, "Balance the sites",
        "So that no site swamps another in training.")),
    offer.family && h("p", { class: "quiet" }, `People with the same ${offer.family} are held out together.`),
    families.length > 0 && field("Keep families together",
      select({ name: "keepTogether" }, [["", "No, they are unrelated"], ...families], choices.keepTogether),
      "A relative in training makes a person too easy to score."));
}

/**
 * @param {Offer} offer
 * @param {Choices} choices
 * @returns {HTMLElement}
 */
function reviewers(offer, choices) {
  const target = choices.sensitivity ?? choices.specificity;
  const isAsked = choices.addedTo.length + choices.permutations > 0 || (target ?? choices.prevalence) !== null
    || choices.learningCurve || choices.checklist;
  const counts = [...new Set([0, 200, 1000, choices.permutations])];
  /** @type {[string, string][]} */
  const permutations = counts.map((count) => [String(count), count ? `${count} permutations` : "None"]);
  return h("details", { open: isAsked }, h("summary", {}, "What a reviewer will ask"),
    offer.facts.length > 0 && h("fieldset", {}, h("legend", {}, "Does the EEG add anything to"),
      h("div", { class: "row" }, offer.facts.map((value) =>
        option({ name: "addedTo", value, checked: choices.addedTo.includes(value) }, value)))),
    offer.classes.length === 2 && clinicalUse(offer, choices),
    option({ name: "learningCurve", checked: choices.learningCurve }, "Learning curve", "Would more people help?"),
    option({ name: "checklist", checked: choices.checklist }, "TRIPOD+AI checklist", "What the paper must say."),
    field("Permutation test", select({ name: "permutations" }, permutations, String(choices.permutations)),
      "Could shuffled labels do as well? It refits everything each time."));
}

/**
 * @param {Offer} offer
 * @param {Choices} choices
 * @returns {HTMLElement[]}
 */
function clinicalUse(offer, choices) {
  const limit = choices.sensitivity ? "sensitivity" : choices.specificity ? "specificity" : "";
  /** @type {[string, string][]} */
  const limits = [
    ["", "The likelier class"], ["sensitivity", "At a sensitivity of"], ["specificity", "At a specificity of"]];
  const kind = select({ name: "limit", "aria-label": "Limit for a verdict" }, limits, limit);
  const target = percent({ name: "target", required: true, "aria-label": "Target in percent" },
    choices.sensitivity ?? choices.specificity ?? 0.9);
  return [
    field("Limit for a verdict", h("div", { class: "row" }, kind, target, "%")),
    field("Prevalence", h("div", { class: "row" }, percent({ name: "prevalence" }, choices.prevalence), "%"),
      `How common ${offer.classes[0]} is among those you would test. It gives predictive values.`),
  ];
}

/**
 * @param {Record<string, unknown>} attributes
 * @param {number?} share
 * @returns {HTMLElement}
 */
function percent(attributes, share) {
  const value = share === null ? "" : Number((100 * share).toFixed(6));
  return h("input", { type: "number", min: 0.001, max: 99.999, step: "any", value, ...attributes });
}
