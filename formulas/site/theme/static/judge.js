// A reader's own formula, and their own derivation, as Python judges them.

import { all, element } from "./dom.js";
import { ask, mathFrom, text } from "./python.js";
import { work } from "./runner.js";

const FAULTS = ["does not follow", "unreadable", "undecided"];
const MOST_NAMED = 4; // lines, in a summary

/** The outcome in bold and its reason; below them the place, if the formula was unreadable. */
function verdict({ outcome, reason, place }) {
  const words = reason.map((part, i) => (i % 2 ? (mathFrom(part, "span") ?? "") : part));
  return [
    element("p", {}, element("b", {}, outcome), reason.join("") && ": ", ...words),
    place && text(place),
  ];
}

export function checkFormula(form) {
  const output = form.querySelector("output");
  output.replaceChildren();
  delete output.dataset.outcome;
  return work(form, async (report) => {
    report("Checking…", 0.5);
    const { equation } = form.dataset;
    const result = await ask({ call: "check", equation, formula: form.elements.formula.value });
    output.dataset.outcome = result.outcome;
    output.append(
      result.mathml && element("p", { className: "aside" }, "Understood as"),
      (result.mathml && mathFrom(result.mathml)) || "",
      ...verdict(result),
    );
    return { passed: result.outcome === "same", message: "" };
  });
}

/** A line's formulas as they were understood, its words, and the verdict on it. */
function judgedLine(number, result) {
  const line = element(
    "li",
    { value: number },
    (result.mathml && mathFrom(result.mathml)) || "",
    result.remark && element("p", { className: "remark" }, `Not judged: ${result.remark}`),
    ...verdict(result),
  );
  line.dataset.outcome = result.outcome;
  line.classList.toggle("carried", result.isCarried);
  return line;
}

export function markGoals(form, reached) {
  for (const [position, goal] of all(".goals li", form).entries()) {
    goal.dataset.outcome = reached[position] ? "reached" : "open";
    goal.firstChild.textContent = reached[position] ? "Reached" : "Not yet reached";
  }
}

/** Take away the marks of this line and the later ones, and of the goals. */
export function outdateFrom(form, number) {
  const later = all(".lines li", form).filter((line) => line.value >= number);
  for (const result of [...later, ...all("[data-outcome=reached]", form)])
    result.dataset.outcome = "old";
  for (const line of all(".numbered li", form).slice(number - 1)) delete line.dataset.mark;
}

/** Put a line's judgement in the place of its last one, and its mark beside its number. */
function show(form, number, result) {
  const [list, line] = [form.querySelector(".lines"), judgedLine(number, result)];
  const next = [...list.children].find((other) => other.value >= number);
  list.insertBefore(line, next ?? null);
  if (next?.value === number) next.remove();
  const mark = result.isCarried ? "carried" : result.outcome;
  all(".numbered li", form)[number - 1].dataset.mark = mark;
}

/** Whether the derivation has `passed`, and a `message`. False lines are named first. */
function summary(faults, { reached, isGiven, noSteps }) {
  const rank = ({ outcome }) => FAULTS.indexOf(outcome);
  faults.sort((one, other) => rank(one) - rank(other));
  const named = faults.map(({ number, outcome }) => `line ${number} (${outcome})`);
  if (named.length > MOST_NAMED) named.splice(MOST_NAMED, Infinity, "the other marked lines");
  const list = new Intl.ListFormat("en-GB").format(named);
  if (list) return { passed: false, message: `Look again at ${list}.` };
  if (!reached.length || !reached.every(Boolean))
    return { passed: false, message: "Nothing is wrong so far. Go on." };
  let message = noSteps ? "That is the result, but no steps were shown." : "You have derived it.";
  if (isGiven) message = "The premises already state the result, so there is nothing to show.";
  return { passed: true, message };
}

/** Judge and mark the lines for as long as they are current, and give their `summary`. */
export async function judgeSteps(form, lines, report, isCurrent) {
  const { equation } = form.dataset;
  const { numbers = [], error } = await ask({
    call: "derive",
    equation,
    formula: lines.join("\n"),
  });
  const faults = [];
  let result = { reached: [] };
  for (const [done, number] of numbers.entries()) {
    report(`Checking line ${number} of ${numbers.at(-1)}…`, done / numbers.length);
    result = await ask({ call: "next_line", equation });
    if (!isCurrent()) return null;
    show(form, number, result);
    if (FAULTS.includes(result.outcome) && !result.isCarried) faults.push({ number, ...result });
  }
  for (const line of all(".lines li", form)) if (!numbers.includes(line.value)) line.remove();
  markGoals(form, result.reached);
  if (error) return { passed: false, message: `It was not checked: ${error}.` };
  return summary(faults, result);
}
