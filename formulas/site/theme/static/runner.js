// A result belongs to its input. A `place` is a form or a derivation, with fields, their results and
// a runner. When a field changes, the place's job ends, and the results below it are marked as old.
// The box for a derivation does that line by line, in deriver.js.

import { all, element } from "./dom.js";
import { abandon, isOutdated, load, stop } from "./python.js";
import { remember } from "./stored.js";

const FIELDS = ".cell textarea, .checker input";
const RESULTS = ".cell_output, [data-outcome]:not([data-outcome=open])";

let running = null; // the one job under way

export const placeAtWork = () => running?.place;

/** End the place's job, if it has one, and say how things stand. */
export function conclude(place, state, ...message) {
  if (running?.place === place) {
    running = null;
    abandon();
  }
  const runner = place.querySelector(".runner");
  if (runner.querySelector(".stop:focus")) runner.querySelector(".run").focus();
  for (const part of all(".stop, progress", runner)) part.remove();
  runner.dataset.state = state;
  const status = runner.querySelector("[role=status]");
  // A screen reader would say it again.
  if (status.textContent !== message.join("")) status.replaceChildren(...message);
}

function outdate(field) {
  const place = field.closest("form, .derivation");
  const isBelow = (node) => field.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING;
  for (const result of all(RESULTS, place).filter(isBelow)) result.dataset.outcome = "old";
  const { state } = place.querySelector(".runner").dataset;
  const button = place.querySelector(".run").textContent;
  if (state && state !== "changed") conclude(place, "changed", `Changed. Press “${button}” again.`);
}
document.addEventListener("input", ({ target }) => target.matches(FIELDS) && outdate(target));

/** Change a field's text from a script. */
export function fill(field, value) {
  if (field.value === value) return;
  field.value = value;
  outdate(field);
}

/**
 * Load Python, and carry out `job(report)`. That gives a `message`, and whether it has `passed`.
 * A job that `isQuiet` was not asked for, and shows nothing until it ends.
 */
export async function work(place, job, { isQuiet = false } = {}) {
  if (running) conclude(running.place, "stopped", "Stopped.");
  const own = { place };
  running = own;
  const runner = place.querySelector(".runner");
  const status = runner.querySelector("[role=status]");
  const bar = element("progress", { ariaLabel: "Progress" });
  const halt = element("button", { type: "button", className: "stop" }, "Stop");
  halt.onclick = () => {
    stop();
    conclude(place, "stopped", "Stopped.");
  };
  if (!isQuiet) status.before(halt, bar); // after the other buttons, which so stay where they are
  runner.dataset.state = "running";
  const report = (message, fraction) => {
    if (running !== own || isQuiet) return;
    if (status.textContent !== message) status.textContent = message;
    bar.value = fraction;
  };
  const end = (state, ...message) => running === own && conclude(place, state, ...message);
  remember("python", "chosen"); // so that later pages load it ahead
  try {
    await load(report);
  } catch (error) {
    return end("failed", ...(await whyNotLoaded(error, place)));
  }
  if (running !== own) return;
  try {
    const { passed, message } = await job(report);
    end(passed ? "passed" : "failed", ...[message].flat());
  } catch (error) {
    end("failed", error.message);
  }
}

async function whyNotLoaded(error, place) {
  if (await isOutdated()) {
    const reload = element("button", { type: "button" }, "Reload");
    reload.onclick = () => location.reload();
    return ["The site has been published again since this page was opened. ", reload];
  }
  return [
    `Python could not be loaded (${error.message}). Try again, or `,
    notebookLink(place),
    ".",
  ];
}

export function notebookLink(place) {
  const { notebook } = place.querySelector(".runner").dataset;
  return element("a", { href: notebook, download: "" }, "download the notebook");
}
