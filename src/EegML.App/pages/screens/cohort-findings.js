// The faults that belong to no row, and the warnings.
import { h } from "../shared/dom.js";
import { warningList } from "../shared/messages.js";
import { counted } from "./cohort.js";

/**
 * @param {import("./cohort.js").View} view
 * @param {() => void} showFaulty
 * @returns {import("../shared/dom.js").Child[]}
 */
export function findingList({ findings, firstWarnings }, showFaulty) {
  const faultyRows = new Set(findings.faults.flatMap((fault) => fault.rows)).size;
  const general = findings.faults.filter((fault) => fault.rows.length === 0);
  const inRows = h("div", { class: "message serious" },
    h("b", {}, `Faults in ${counted(faultyRows, "row")}`), h("button", { onclick: showFaulty }, "Show"));

  // The table is checked anew at every change. Only what it cannot show is kept from when it was proposed.
  const ofTheTable = [
    "positive-class-guessed", "rare-label", "split-classes", "score-as-label", "left-out", "rows-differ",
    "pooled-recordings",
  ];
  const isRepeated = (/** @type {string} */ code) => findings.warnings.some((warning) => warning.code === code);
  const first = firstWarnings.filter(({ code }) => !ofTheTable.includes(code) && !isRepeated(code));
  return [
    faultyRows > 0 && inRows,
    ...general.map(({ message }) => h("div", { class: "message serious" }, h("b", {}, "Fault: "), message)),
    warningList(findings.warnings),
    first.length > 0 && h("div", {}, h("h3", {}, "When the table was proposed"), warningList(first)),
  ];
}
