// The box for a reader's own derivation. It keeps what they typed, numbers the lines, gives hints
// one by one, and, once Python is loaded, has each line checked when it is finished.

import { all, element } from "./dom.js";
import { judgeSteps, markGoals, outdateFrom } from "./judge.js";
import { isWanted } from "./python.js";
import { conclude, placeAtWork, work } from "./runner.js";
import { keptWork } from "./stored.js";

const CHANGED = "Changed, and not yet checked.";
const form = document.querySelector(".deriver");
const { steps } = form.elements;

let typing = -1; // the line that has been edited since the caret came to it, if any
let checked = []; // the lines to which the marks belong
let isCurrent = true; // whether the goals and the summary belong to those lines too

const lines = () => steps.value.split("\n");
const caretLine = () => steps.value.slice(0, steps.selectionEnd).split("\n").length - 1;
const isTyping = () => Boolean(lines()[typing]?.trim());

/** The lines above the one that is being typed. Those below it depend on it, and wait. */
function finished() {
  const above = isTyping() ? lines().slice(0, typing) : lines();
  return above.slice(0, above.findLastIndex((line) => line.trim()) + 1);
}

const needsCheck = () => finished().length > checked.length || !(isCurrent || isTyping());

/** Copy the text to the list behind it, whose items wrap alike and bear the numbers and marks. */
function numberLines() {
  const list = form.querySelector(".numbered");
  const items = lines().map((line, i) =>
    Object.assign(list.children[i] ?? element("li"), { textContent: line }),
  );
  list.replaceChildren(...items);
}

function afterChange() {
  numberLines();
  const now = lines();
  const changed = checked.findIndex((line, i) => line !== now[i]);
  if (changed < 0) return;
  [checked, isCurrent] = [checked.slice(0, changed), false];
  outdateFrom(form, changed + 1);
  if (placeAtWork() !== form) conclude(form, "changed", CHANGED);
}

/** Judge the finished lines; and again, if they have changed meanwhile. */
async function catchUp(report) {
  let summary;
  do {
    [checked, isCurrent] = [finished(), true];
    summary = await judgeSteps(form, checked, report, () => isCurrent);
    if (!summary) checked = []; // it was cut short
  } while (needsCheck());
  const areWaiting =
    isTyping() &&
    lines()
      .slice(typing + 1)
      .join("")
      .trim();
  return summary && !areWaiting ? summary : { passed: false, message: CHANGED };
}

function checkUnasked() {
  if (isWanted() && !placeAtWork() && needsCheck()) work(form, catchUp, { isQuiet: true });
}

export function checkSteps() {
  typing = -1;
  if (steps.value.trim()) return placeAtWork() === form || work(form, catchUp);
  outdateFrom(form, 1);
  markGoals(form, []);
  conclude(form, "stopped", "Write a step first.");
  steps.focus();
}

function leaveLine() {
  if (document.activeElement === steps && caretLine() === typing) return;
  typing = -1;
  checkUnasked();
}

function offerHints() {
  const button = form.querySelector(".hint");
  const nextHint = () => form.querySelector(".hints > [hidden]");
  button.hidden = !nextHint();
  button.onclick = () => {
    nextHint()?.removeAttribute("hidden");
    button.textContent = nextHint() ? "Next hint" : "No more hints";
    button.setAttribute("aria-disabled", !nextHint()); // `disabled` would drop the focus
  };
}

export function mount() {
  const save = keptWork(`steps-${form.dataset.equation}`, (text) => {
    steps.value = text;
    afterChange();
  });
  steps.readOnly = false; // until now, typing would have hidden what was stored
  numberLines();
  steps.addEventListener("input", () => {
    save(steps.value);
    const before = all(".numbered li", form).map((line) => line.textContent);
    // Where whole lines have come or gone, the caret may land on one that is as it was.
    const isOldLine = before.length !== lines().length && before.includes(lines()[caretLine()]);
    const isSameLine = typing === caretLine();
    typing = isOldLine ? -1 : caretLine();
    afterChange();
    if (!isSameLine || !isTyping()) checkUnasked();
  });
  steps.addEventListener("blur", leaveLine);
  document.addEventListener("selectionchange", () => typing < 0 || leaveLine());
  offerHints();
  if (isWanted() && needsCheck()) conclude(form, "changed", "Not checked yet: Python is loading.");
  checkUnasked();
}
