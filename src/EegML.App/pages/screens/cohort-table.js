// The table that the user corrects. It draws a page of rows at a time, so that thousands open at once.
import { fill, h, select } from "../shared/dom.js";
import { cellsOf, counted, savedField } from "./cohort.js";

const pageSize = 50;
const mostSuggestions = 30;

/** @type {[string, string][]} */
const roles = [
  ["person", "Person"], ["label", "Label"], ["file", "Recording"], ["site", "Site"], ["group", "Family or group"],
  ["task", "Task"], ["session", "Session"], ["fact", "Fact"], ["category", "Fact: category"],
  ["quantity", "Fact: number"], ["date", "Fact: date"], ["left-out", "Reason to leave out"], ["ignored", "Ignored"],
];

/**
 * @param {import("./cohort.js").Change} change
 * @returns {{element: HTMLElement, draw: (view: import("./cohort.js").View) => void, showFaulty: () => void}}
 */
export function cohortTable(change) {
  /** @type {import("./cohort.js").View} */
  let view;
  /** @type {number[]} The rows that pass the filter. */
  let matching = [];
  let page = 0;

  const filter = h("input", { type: "search", "aria-label": "Filter", placeholder: "Filter rows", oninput: refilter });
  const faulty = h("input", { type: "checkbox", onchange: refilter });
  const newName = h("input", { "aria-label": "New column", placeholder: "Name, such as site", required: true });
  const target = h("select", { "aria-label": "Column to set" });
  const value = h("input", { "aria-label": "Value to set", size: 12 });
  const [setAll, removeAll] = [h("button"), h("button", { type: "button", onclick: askToRemove })];
  const [grid, pager, features, question] = [h("div", { class: "grid" }), h("span"), h("div"), h("div")];
  const earlier = h("button", { onclick: () => turn(-1) }, "Previous rows");
  const later = h("button", { onclick: () => turn(1) }, "Next rows");
  const element = h("div", { class: "editor" },
    h("div", { class: "row" }, filter, h("label", {}, faulty, " Only rows to mend"),
      form(addColumn, newName, h("button", {}, "Add a column"))),
    form(setMatching, "Set", target, "to", value, setAll, removeAll),
    question, features, grid,
    h("div", { class: "row end" }, pager, earlier, later));

  async function addColumn() {
    await change("column", { name: newName.value });
    newName.value = "";
    target.value = String(view.columns.length - 1);
  }

  function setMatching() {
    const body = { rows: matching, column: Number(target.value), value: value.value };
    const place = view.shown.indexOf(body.column);
    const replaced = matching.filter((row) => ![value.value, ""].includes(view.rows[row][place])).length;
    if (replaced === 0) return change("cells", body);
    const name = view.columns[body.column].name;
    return ask(`This replaces ${counted(replaced, "value")} of ${name}.`, "Replace", () => change("cells", body));
  }

  function askToRemove() {
    const rows = matching;
    ask(`Remove ${counted(rows.length, "row")} from the study? No recording is deleted.`, "Remove", () => {
      [filter.value, faulty.checked] = ["", false];
      return change("remove", { rows });
    });
  }

  /**
   * @param {string} text
   * @param {string} answer
   * @param {() => unknown} act
   */
  function ask(text, answer, act) {
    const close = () => [fill(question), filter.focus()];
    const yes = h("button", { onclick: () => [close(), act()] }, answer);
    fill(question, h("p", { class: "message", role: "alert" }, text, yes, h("button", { onclick: close }, "Keep")));
    yes.focus();
  }

  /** @param {number} step */
  function turn(step) {
    page += step;
    drawRows();
    grid.scrollTop = 0;
  }

  function refilter() {
    fill(question);
    turn(-page);
  }

  /** @returns {Map<number, string[]>} What is wrong with each row. */
  function faultsByRow() {
    const faults = new Map();
    const add = (/** @type {number} */ row, /** @type {string} */ text) =>
      faults.set(row, [...(faults.get(row) ?? []), text]);
    view.findings.faults.forEach((fault) => fault.rows.forEach((row) => add(row, `Fault: ${fault.message}`)));
    return faults;
  }

  function drawRows() {
    const faults = faultsByRow();
    const labels = cellsOf(view, "label");
    const wanted = filter.value.trim().toLowerCase();
    const passes = (/** @type {number} */ row) => (!faulty.checked || faults.has(row) || labels[row] === "")
      && view.rows[row].some((cell, place) => shortened(cell, place).toLowerCase().includes(wanted));
    const folder = sharedFolder(cellsOf(view, "file"));
    matching = [...view.rows.keys()].filter(passes);
    page = Math.max(0, Math.min(page, Math.ceil(matching.length / pageSize) - 1));
    const rows = matching.slice(page * pageSize, (page + 1) * pageSize);

    /**
     * @param {string} cell
     * @param {number} place
     * @returns {string} A recording's path without the folder that all share.
     */
    function shortened(cell, place) {
      return view.columns[view.shown[place]].role === "file" ? cell.slice(folder.length) : cell;
    }

    /**
     * @param {number} row
     * @param {number} place
     * @returns {HTMLElement}
     */
    function cell(row, place) {
      const column = view.shown[place];
      const { name, role } = view.columns[column];
      const start = role === "file" ? folder : "";
      const input = savedField({
        name: `cell-${row}-${column}`,
        value: shortened(view.rows[row][place], place),
        title: view.rows[row][place],
        "aria-label": `${name}, row ${row + 2}`,
        list: role === "label" && "known-labels",
        placeholder: role === "label" && "no label",
      }, (text) => {
        const isWhole = /^([/\\]|[a-z]:|$)/i.test(text);
        return change("cells", { rows: [row], column, value: isWhole ? text : start + text });
      });
      return h("td", { class: role }, input);
    }

    // Rows have the numbers that a spreadsheet and the messages give them, in which the header is the first.
    const body = rows.flatMap((row) => [
      h("tr", { class: faults.has(row) && "faulty" },
        h("th", { scope: "row" }, faults.has(row) && "\u2715 ", row + 2),
        view.shown.map((_, place) => cell(row, place))),
      faults.has(row) && h("tr", { class: "faulty why" }, h("td"),
        h("td", { colspan: view.shown.length }, h("div", {}, faults.get(row)?.join("\n")))),
    ]);
    const known = [...new Set(labels)].filter(Boolean).slice(0, mostSuggestions);
    const { scrollTop, scrollLeft } = grid;
    fill(grid,
      h("table", {},
        h("thead", {}, h("tr", {}, h("th", {}, "Row"), view.shown.map((column) => h("th", {}, roleChoice(column))))),
        h("tbody", {}, body)),
      h("datalist", { id: "known-labels" }, known.map((label) => h("option", { value: label }))),
      rows.length === 0 && h("p", { class: "empty" }, "No row fits the filter."));
    grid.scrollTo(scrollLeft, scrollTop);
    describePage(rows.length);
  }

  /** @param {number} drawn */
  function describePage(drawn) {
    const [first, isAll] = [page * pageSize, matching.length === view.rows.length];
    pager.textContent = drawn === 0 ? "" : `${first + 1} to ${first + drawn} of ${counted(matching.length, "row")}`;
    earlier.disabled = page === 0;
    later.disabled = first + drawn >= matching.length;
    setAll.textContent = `Set in ${isAll ? "all " : ""}${counted(matching.length, "row")}`;
    removeAll.textContent = `Remove ${counted(matching.length, "row")}`;
    setAll.disabled = drawn === 0;
    removeAll.hidden = isAll || drawn === 0;
  }

  /**
   * @param {number} column
   * @returns {HTMLElement} The column's name over its role.
   */
  function roleChoice(column) {
    const { name, role, stated } = view.columns[column];
    const options = [...roles];
    if (role === "reading") options.push(["reading", "How to read it"]);
    if (!view.columns.some((one) => one.role === "file")) options.push(["feature", "Feature"]);
    const attributes = { name: `role-${column}`, "aria-label": `Role of ${name}` };
    const choice = select(attributes, options, stated ?? role);
    choice.addEventListener("change", () => change("role", { column, role: choice.value }));
    return h("label", { class: "role" }, h("span", {}, name), choice);
  }

  function drawFeatures() {
    const columns = [...view.columns.keys()].filter((column) => view.columns[column].role === "feature");
    const list = h("div", { class: "row features" });
    const open = features.querySelector("details")?.open ?? false;
    const unfold = () => list.hasChildNodes() || fill(list, columns.map(roleChoice));
    if (open) unfold();
    fill(features, columns.length > 0 && h("details", { open, ontoggle: unfold },
      h("summary", {}, counted(columns.length, "feature")), list));
  }

  return {
    element,
    draw(latest) {
      view = latest;
      const chosen = target.value || String(view.columns.findIndex((column) => column.role === "label"));
      fill(target, view.shown.map((column) =>
        h("option", { value: column, selected: String(column) === chosen }, view.columns[column].name)));
      drawFeatures();
      drawRows();
    },
    showFaulty() {
      [filter.value, faulty.checked] = ["", true];
      refilter();
      faulty.focus();
    },
  };
}

/**
 * @param {() => unknown} act
 * @param {...import("../shared/dom.js").Child} children
 * @returns {HTMLElement}
 */
function form(act, ...children) {
  const onsubmit = (/** @type {Event} */ event) => [event.preventDefault(), act()];
  return h("form", { class: "row", onsubmit }, children);
}

/**
 * @param {string[]} paths
 * @returns {string} The folder with which they all begin, with its closing slash.
 */
function sharedFolder(paths) {
  const named = paths.filter(Boolean);
  let folder = named[0]?.replace(/[^/]*$/, "") ?? "";
  while (!named.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}
