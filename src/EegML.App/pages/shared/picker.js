// A dialog in which the user picks a folder or file on this machine.
import { get, post, ServerError } from "./api.js";
import { fill, h } from "./dom.js";
import { failureBox } from "./messages.js";

/**
 * @typedef {{name: string, path: string, isFolder: boolean}} Entry
 * @typedef {{path: string, parent: string?, entries: Entry[], more: number}} Listing
 */

/**
 * @param {string} title
 * @param {RegExp?} files The files that may be picked in place of a folder, if any.
 * @returns {Promise<string?>} The path, or null if the user gave up.
 */
export function pick(title, files = null) {
  const typed = h("input", { "aria-label": "Path of a folder", placeholder: "Type or paste the path of a folder" });
  const list = h("div", { class: "entries" });
  const fault = h("div", { role: "alert" });
  const use = h("button", { class: "primary" }, "Use this folder");
  const dialog = h("dialog", { class: "picker", "aria-label": title },
    h("h2", {}, title),
    h("form", { class: "row", onsubmit: goToTyped }, typed, h("button", {}, "Go")),
    fault,
    list,
    h("div", { class: "row end" }, h("button", { onclick: () => dialog.close("") }, "Cancel"), use));

  /** @param {Event} event */
  function goToTyped(event) {
    event.preventDefault();
    open(typed.value.trim().replace(/^"(.*)"$/, "$1"));
  }

  /**
   * @param {string} text
   * @param {() => unknown} onclick
   * @returns {HTMLElement}
   */
  function item(text, onclick) {
    return h("button", { class: "entry", onclick }, text);
  }

  async function showPlaces() {
    [typed.value, use.disabled] = ["", true];

    /** @type {{opened: string[], places: string[]}} */
    const { opened, places } = await get("folders");
    const others = places.filter((place) => !opened.includes(place));
    if (!use.disabled) return;
    fill(list,
      opened.length > 0 && h("h3", {}, "Folders that you have opened"),
      opened.map((path) => item(path, () => open(path))),
      h("h3", {}, "Open another place"),
      others.map((path) => item(path, () => open(path))));
    if (typed.value === "") list.querySelector("button")?.focus();
  }

  /**
   * Going to a folder here is the act by which the user opens it.
   * @param {string} path
   */
  async function open(path) {
    try {
      show(await get("folders/list", { path }).catch(async (error) => {
        if (!(error instanceof ServerError && error.folder)) throw error;
        return get("folders/list", await post("folders", { path }));
      }));
    } catch (error) {
      fill(fault, failureBox(error));
    }
  }

  /** @param {Listing} listing */
  function show(listing) {
    [typed.value, use.disabled] = [listing.path, false];
    use.onclick = () => dialog.close(listing.path);
    fill(fault);
    fill(list,
      item("\u2191 Back", () => (listing.parent ? open(listing.parent) : showPlaces())),
      listing.entries.map((entry) => {
        if (entry.isFolder) return item(`\u25B8 ${entry.name}`, () => open(entry.path));
        if (files?.test(entry.name)) return item(entry.name, () => dialog.close(entry.path));
        return h("span", { class: "entry quiet" }, entry.name);
      }),
      listing.more > 0 && h("span", { class: "entry quiet" }, `and ${listing.more} more`));
    list.querySelector("button")?.focus();
  }

  document.body.append(dialog);
  dialog.showModal();
  showPlaces();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue || null);
  }));
}
