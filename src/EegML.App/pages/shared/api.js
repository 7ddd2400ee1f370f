// Talks to the server.
import { find } from "./dom.js";

/** @typedef {{message: string, folder: string?}} Failure */

export class ServerError extends Error {
  /**
   * @param {Failure} failure
   * @param {boolean} isStale Whether the study has changed since this page was drawn.
   */
  constructor(failure, isStale = false) {
    super(failure.message);
    this.folder = failure.folder;
    this.isStale = isStale;
  }
}

/** @type {string?} The state of the study that this tab shows. The server refuses changes to any other. */
let revision = null;
/** @type {Promise<unknown>} */
let lastChange = Promise.resolve();

/** @param {string?} shown */
export function setRevision(shown) {
  revision = shown;
}

/**
 * @param {string} path
 * @param {Record<string, string | number | boolean>} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>} The JSON that came back, or the bytes, or null for nothing.
 */
export async function get(path, query = {}, signal = undefined) {
  await lastChange;
  const pairs = Object.entries(query).map(([name, value]) => [name, String(value)]);
  return request(`${path}?${new URLSearchParams(pairs)}`, { signal });
}

/**
 * Changes go one at a time, as each needs the revision that the one before it made.
 * @param {string} path
 * @param {unknown} [body]
 * @returns {Promise<any>}
 */
export function post(path, body = {}) {
  const change = lastChange.then(() => {
    const headers = { "Content-Type": "application/json", "Study-Revision": revision ?? "" };
    return request(path, { method: "POST", headers, body: JSON.stringify(body) });
  });
  lastChange = change.catch(() => null);
  return change;
}

/**
 * @param {string} path
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
export async function request(path, options) {
  const response = await fetch(`api/${path}`, options).catch((error) => {
    if (error.name === "AbortError") throw error;
    throw new Error("EegML is no longer running. Start it again: all that was saved is in the study's folder.");
  });
  const type = response.headers.get("Content-Type") ?? "";
  if (!response.ok) {
    const failure = type.includes("json") ? await response.json() : { message: await response.text(), folder: null };
    throw new ServerError(failure, response.status === 409);
  }

  if (response.headers.has("Study-Revision")) {
    revision = response.headers.get("Study-Revision");
    find("#saved").textContent = `Saved at ${new Date().toLocaleTimeString()}`;
  }
  if (type === "") return null;
  return type.includes("json") ? response.json() : response.arrayBuffer();
}
