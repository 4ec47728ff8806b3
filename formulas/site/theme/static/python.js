// Python in a worker, which can be stopped at any time; and how to show what it gives.

import { element } from "./dom.js";
import { recall } from "./stored.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";
const PATIENCE = 60; // seconds in which a download must make some progress
const { pyodide, python: build, compiled } = document.documentElement.dataset;

let worker = null;
let loading = null;
let onProgress = null;
let silence = 0;
let isBusy = false;

/** What was asked of the worker then gets no answer. */
export function stop() {
  worker?.terminate();
  clearTimeout(silence);
  [worker, isBusy] = [null, false];
}

/** Whether the reader has had Python loaded, on this page or an earlier one. */
export const isWanted = () => Boolean(loading || recall("python"));

/** Stop what was asked, but keep a worker that is idle or still loading. */
export const abandon = () => isBusy && stop();

function exchange(request) {
  return new Promise((resolve, reject) => {
    const fail = (reason) => {
      stop();
      reject(new Error(reason));
    };
    const awaitDownload = () => {
      silence = setTimeout(fail, 1000 * PATIENCE, `nothing has arrived for ${PATIENCE} seconds`);
    };
    if (request.start) awaitDownload();
    worker.onerror = (event) => fail(event.message ?? "the worker did not start");
    worker.onmessage = ({ data }) => {
      clearTimeout(silence);
      if (data.isDownloading) awaitDownload();
      if (data.progress) onProgress?.(data.progress, data.fraction);
      else if (data.failure) fail(data.failure);
      else resolve(data);
    };
    worker.postMessage(request);
  });
}

/** Load Python, unless that is done or under way. */
export function load(report) {
  onProgress = report;
  report?.("Loading Python…", 0);
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const runtime = new URL(pyodide, import.meta.url).href;
    loading = exchange({ start: { runtime, compiled: Boolean(compiled) } });
  }
  return loading;
}

/** Python's answer, once it is loaded. */
export async function ask(request) {
  isBusy = true;
  const answer = await exchange(request).catch(({ message }) => {
    throw new Error(`Python failed on this input (${message}). Change it, and try again.`);
  });
  isBusy = false;
  return answer;
}

/** Whether the site now has another build than the one that this page names. */
export async function isOutdated() {
  try {
    const page = await fetch(location.href, { cache: "reload", signal: AbortSignal.timeout(5000) });
    const [, newest] = (await page.text()).match(/<html[^>]* data-python="(\w+)"/);
    return newest !== build;
  } catch {
    return false;
  }
}

/** A formula from the worker, if it is MathML and nothing else. */
export function mathFrom(markup, tag = "div") {
  const root = new DOMParser().parseFromString(markup, "application/xml").documentElement;
  const harmless = (node) =>
    node.namespaceURI === MATHML &&
    !node.getAttributeNames().some((name) => /^on|href/i.test(name));
  if (![root, ...root.querySelectorAll("*")].every(harmless)) return null;
  const className = tag === "div" ? "formula scrolls" : "";
  return element(tag, { className }, document.importNode(root, true));
}

export const text = (content, className = "") =>
  element("pre", { className, translate: false }, content);
