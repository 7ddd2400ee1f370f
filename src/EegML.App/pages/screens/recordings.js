// The Recordings page: people ranked by quality, beside the traces of one of them.
import { get, post } from "../shared/api.js";
import { fill, h } from "../shared/dom.js";
import { running, watch } from "../shared/jobs.js";
import { showPerson } from "./recordings-person.js";

/**
 * @typedef {import("./recordings-person.js").Person} Person
 * @typedef {{key: string, name: string, reason: string?}} Absent
 * @typedef {{people: Person[], leftOut: Absent[], wanted: string?, holdsFeatures: boolean, cleans: boolean}} Listing
 */

const refreshMilliseconds = 3000;

/** @type {import("../app.js").Screen} */
export async function show(root, { query, left }) {
  const wanted = query.get("person");

  /** @type {Listing} */
  let listing = await get("recordings", wanted === null ? {} : { person: wanted });
  const next = h("a", { class: "button primary", href: "#evaluate" }, "Next: Evaluate");
  if (listing.holdsFeatures) {
    root.append(h("div", { class: "empty" },
      h("p", {}, "This cohort is a table of features, so it has no recordings to look at."), next));
    return;
  }

  const people = h("select", { size: 10, "aria-label": "People, worst first", onchange: () => open(people.value) });
  const labels = h("input", { type: "checkbox", onchange: () => refresh().then(() => open(people.value)) });
  const [progress, absent, place] = [h("div", {}), h("details", {}), h("div", { class: "person" })];
  let closing = new AbortController();
  /** @type {((person: Person) => void)?} */
  let update = null;
  let isRanking = false;

  // Until the user touches anything, the page goes to the worst person once the ranks are known.
  let hasChosen = wanted !== null;
  for (const kind of ["pointerdown", "keydown", "wheel"]) {
    root.addEventListener(kind, () => (hasChosen = true), { capture: true, passive: true });
  }

  function showList() {
    const [chosen, scrolled] = [people.value, people.scrollTop];
    fill(people, listing.people.map((person) =>
      h("option", { value: person.key, selected: person.key === chosen }, rowFor(person))));
    requestAnimationFrame(() => chosen !== "" && chosen === people.value && (people.scrollTop = scrolled));
    absent.hidden = listing.leftOut.length === 0;
    fill(absent, h("summary", {}, `Left out: ${listing.leftOut.length}`), listing.leftOut.map((one) =>
      h("div", { class: "row spread" }, h("span", {}, one.name, one.reason && `: ${one.reason}`),
        h("button", { onclick: () => setLeftOut(one.key, null) }, "Bring back"))));
    const shown = listing.people.find((person) => person.key === chosen);
    if (shown) update?.(shown);
  }

  async function refresh() {
    const showsLabels = labels.checked;
    const newer = await get("recordings", { labels: showsLabels }, left);
    if (showsLabels !== labels.checked) return;
    listing = newer;
    showList();
  }

  /** @param {string?} key */
  function open(key) {
    const person = listing.people.find((one) => one.key === key) ?? listing.people[0];
    closing.abort();
    closing = new AbortController();
    people.value = person.key;
    update = showPerson(place, person, {
      labels: labels.checked,
      cleans: listing.cleans,
      refresh: () => refresh().then(() => void rank()),
      leaveOut: (reason) => setLeftOut(person.key, reason),
    }, AbortSignal.any([closing.signal, left]));
  }

  /**
   * @param {string} person
   * @param {string?} reason None brings the person back.
   */
  async function setLeftOut(person, reason) {
    const following = listing.people[people.selectedIndex + 1]?.key ?? null;
    await post("recordings/leave-out", { person, reason });
    await refresh();
    open(reason === null ? person : following);
    people.focus();
    await rank();
  }

  // A mark made meanwhile leaves its person unranked, so the work is repeated until nobody is.
  async function rank() {
    if (isRanking) return;
    isRanking = true;
    const timer = setInterval(refresh, refreshMilliseconds);
    try {
      while (listing.people.some((person) => person.untouched === null) && !left.aborted) {
        const result = await watch(await running("rank") ?? await post("recordings/rank"), progress, left);
        await refresh();
        if (result !== null && !hasChosen) open(null);
        if (result !== null) continue;
        progress.append(h("button", { onclick: rank }, "Rank the rest"));
        return;
      }
    } finally {
      clearInterval(timer);
      isRanking = false;
    }
  }

  root.append(
    h("section", { class: "people" },
      h("h1", {}, "Recordings"),
      h("small", {}, "Worst first, by the share of the signal that needs no repair."),
      wanted !== null && listing.wanted === null
        ? h("p", { class: "message note" }, "That person is not in the cohort now.")
        : "",
      people, progress, absent,
      h("label", {}, labels, " Show labels and names"),
      h("small", {}, "They are hidden so that nobody cleans toward a result."),
      next),
    place);
  showList();
  open(listing.wanted);
  rank();
}

/**
 * @param {Person} person
 * @returns {string}
 */
function rowFor({ name, label, untouched, recordings }) {
  const share = untouched === null ? "\u2026" : `${Math.round(100 * untouched)}%`;
  const isMarked = recordings.some((recording) => recording.marks.length > 0);
  return `${share.padStart(4, "\u2007")}\u2002${name}${label ? ` (${label})` : ""}${isMarked ? " \u00B7 marked" : ""}`;
}
