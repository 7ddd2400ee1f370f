// Shows the progress of long work on the server, with a button that cancels it.
import { get, request, ServerError } from "./api.js";
import { fill, h } from "./dom.js";
import { failureBox } from "./messages.js";

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {"running" | "done" | "cancelled" | "failed"} state
 * @property {{stage: string, done: number, total: number}?} progress
 * @property {any} result
 * @property {import("./api.js").Failure?} failure
 */

const pollMilliseconds = 150;

/**
 * @param {string} name
 * @returns {Promise<Job?>} The job of that name, if it is still running.
 */
export async function running(name) {
  /** @type {Job?} */
  const job = await get(`jobs/${name}`);
  return job?.state === "running" ? job : null;
}

/**
 * @param {Job?} job As the server gave it when the work started.
 * @param {HTMLElement} place Gets the progress, and then the failure if there is one.
 * @param {AbortSignal} left Ends the watching; the work goes on.
 * @returns {Promise<any>} The result, or null if the work did not finish.
 */
export async function watch(job, place, left) {
  const path = `jobs/${job?.name}`;
  const stage = h("span", {}, "Starting");
  const bar = h("progress", { "aria-label": "Progress" });
  const cancel = h("button", { onclick: () => {
    cancel.textContent = "Cancelling";
    return request(path, { method: "DELETE" });
  } }, "Cancel");
  fill(place, h("div", { class: "job" }, bar, stage, cancel));

  while (job?.state === "running" && !left.aborted) {
    if (job.progress) {
      stage.textContent = `${job.progress.stage}: ${job.progress.done} of ${job.progress.total}`;
      bar.value = job.progress.done / Math.max(job.progress.total, 1);
    }
    await new Promise((resolve) => setTimeout(resolve, pollMilliseconds));
    job = await get(path);
  }

  const isDone = job?.state === "done";
  const cancelled = h("p", { class: "message note", role: "status" }, "Cancelled. Nothing was changed.");
  fill(place, job?.failure ? failureBox(new ServerError(job.failure)) : !isDone && cancelled);
  return isDone && !left.aborted ? job?.result : null;
}
