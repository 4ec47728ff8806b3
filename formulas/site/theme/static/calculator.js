// An equation's calculator. Its arithmetic and its conditions are generated from the records.

import { evaluate } from "./arithmetic.js";
import { all, element, markup } from "./dom.js";
import { plot } from "./plot.js";
import { notice, read } from "./values.js";

const rounded = (value) => String(Number(value.toPrecision(6)));
const printed = (value) => rounded(value).replace("-", "−");
const spaced = (unit) => (unit === "°" ? unit : ` ${unit}`);
const withUnit = (text, unit) => (text + spaced(unit)).trim();
const aside = (...content) => element("span", { className: "aside" }, ...content);
const sentence = (html) => markup(`${html[0].toUpperCase()}${html.slice(1)}.`);

const FRAME = `<div class="calculator">
  <div class="choices">
    <label><span class="aside">Solve for</span> <select aria-label="Solve for"></select></label>
  </div>
  <div class="fields"></div>
  <div class="result"><output></output></div>
  <div class="choices">
    <label><span class="aside">Plot against</span> <select aria-label="Plot against" translate="no"></select></label>
    <span class="aside"><a>Link to these values</a></span>
  </div>
  <div class="plot"></div>
</div>`;

/** What is typed for a symbol, and in which unit. It outlasts a change of the task. */
class Field {
  constructor(symbol) {
    this.symbol = symbol;
    const units = Object.keys(symbol.units);
    this.unit = element("select", { ariaLabel: `Unit of ${symbol.signs}`, translate: false });
    this.unit.append(...units.map((unit) => new Option(unit, unit)));
    this.input = element("input", {
      name: symbol.name,
      autocomplete: "off",
      ariaLabel: `${symbol.signs}, ${symbol.meaning}`,
    });
    this.unitShown = units.length > 1 ? this.unit : aside(units[0]);
    this.row = element(
      "div",
      { className: "field" },
      markup(symbol.html),
      this.input,
      aside(symbol.meaning),
    );
    this.set(symbol.typical);
  }

  get scale() {
    return this.symbol.units[this.unit.value];
  }

  set(value) {
    this.input.value = rounded(value / this.scale);
    this.hasOwnUnit = false;
    this.unrounded = { value, text: this.text };
  }

  /** In the symbol's own unit. A unit that is typed goes before the menu's, and leaves it as it is. */
  get() {
    this.hasOwnUnit = false;
    if (!this.isTyped) return this.unrounded.value;
    const { value, hasOwnUnit } = read(this.input.value, this.symbol, this.unit.value);
    this.hasOwnUnit = hasOwnUnit;
    return value;
  }

  get isTyped() {
    return this.text !== this.unrounded.text;
  }

  get notice() {
    return notice(this.input.value, this.symbol);
  }

  get hasOwnUnit() {
    return this.unitShown.classList.contains("overruled");
  }

  set hasOwnUnit(isTyped) {
    this.unitShown.classList.toggle("overruled", isTyped);
  }

  /** With its unit, as it stands in a link. A result that became an input keeps all its digits. */
  get linked() {
    const value = this.unrounded.value / this.scale;
    const hasLostDigits = Math.abs(rounded(value) - value) > 4e-16 * Math.abs(value);
    if (!this.isTyped && hasLostDigits) return withUnit(value, this.unit.value);
    return this.hasOwnUnit ? this.input.value.trim() : this.text;
  }

  /** A unit that the menu has is chosen there. */
  set linked(text) {
    const unit = Object.keys(this.symbol.units).find((name) => ` ${text}`.endsWith(spaced(name)));
    if (unit) this.unit.value = unit;
    this.input.value = unit ? text.slice(0, -unit.length).trim() : text;
    this.unrounded = {};
  }

  get text() {
    return withUnit(this.input.value.trim(), this.unit.value);
  }
}

class Calculator {
  constructor(place, { symbols, tasks }) {
    Object.assign(this, { symbols, tasks, id: place.dataset.equation });
    this.fields = Object.fromEntries(
      Object.values(symbols).map((symbol) => [symbol.name, new Field(symbol)]),
    );
    const signs = (names) => names.map((name) => symbols[name].signs).join(", ");
    const groups = {};
    for (const [value, { wanted, inputs }] of tasks.entries()) {
      groups[wanted] ??= element("optgroup", { label: symbols[wanted].meaning });
      groups[wanted].append(new Option(`${signs([wanted])} from ${signs(inputs)}`, value));
    }
    place.innerHTML = FRAME;
    [this.choice, this.against] = all("select", place);
    this.rows = place.querySelector(".fields");
    this.result = place.querySelector(".result");
    this.output = place.querySelector("output");
    this.link = place.querySelector("a");
    this.graph = place.querySelector(".plot");
    this.choice.append(...Object.values(groups));
    const isOnEntry = place.closest(".entry") !== null;
    this.query = isOnEntry ? location.search : "";
    // So that the values are there again after a reload. Back within the page leaves them as typed.
    const showInAddress = () =>
      isOnEntry &&
      history.replaceState(history.state, "", location.pathname + this.query + location.hash);
    addEventListener("popstate", showInAddress);
    place.addEventListener("input", ({ target }) => {
      this.isEdited ||= this.rows.contains(target);
      if (target === this.choice) this.changeTask();
      else this.update();
      const isExercise = document.documentElement.matches(".exercise");
      this.query = this.link.search + (isExercise ? "&exercise" : "");
      showInAddress();
    });
    this.restore(new URLSearchParams(this.query));
  }

  get task() {
    return this.tasks[this.choice.value];
  }

  restore(link) {
    const linked = this.tasks.findIndex(
      ({ wanted, inputs }) => wanted === link.get("for") && inputs.every((name) => link.has(name)),
    );
    if (linked >= 0) {
      this.choice.value = linked;
      for (const [name, field] of Object.entries(this.fields))
        if (link.has(name) && name !== this.task.wanted) field.linked = link.get(name);
      const result = this.fields[this.task.wanted];
      if (Object.hasOwn(result.symbol.units, link.get("in"))) result.unit.value = link.get("in");
      result.set(result.symbol.typical); // in that unit
    }
    this.changeTask(link.get("against"));
  }

  /**
   * The last result becomes an input, so that the case stays the same. But it replaces nothing
   * that was typed, and a mere look at a task changes no value that the reader has seen.
   */
  handOver({ field, unit, wasTyped, value }) {
    const isWanted = !wasTyped && (this.isEdited || !field.wasShown);
    if (isWanted && value !== undefined) field.set(value);
    else field.unit.value = unit;
  }

  changeTask(against = this.against.value) {
    const { wanted, inputs } = this.task;
    if (this.last) this.handOver(this.last);
    const field = this.fields[wanted];
    this.last = { field, unit: field.unit.value, wasTyped: field.isTyped };
    this.isEdited = field.hasOwnUnit = false;
    for (const name of inputs) {
      this.fields[name].input.after(this.fields[name].unitShown);
      this.fields[name].wasShown = true;
    }
    this.rows.replaceChildren(...inputs.map((name) => this.fields[name].row));
    const { unit, unitShown } = field;
    this.result.replaceChildren(this.output, unitShown === unit ? unit : "");
    const options = inputs.map((name) => new Option(this.symbols[name].signs, name));
    this.against.replaceChildren(...options);
    this.against.value = inputs.includes(against) ? against : inputs[0];
    this.update();
  }

  update() {
    const { task, fields } = this;
    this.last.value = undefined;
    try {
      const given = Object.fromEntries(task.inputs.map((name) => [name, fields[name].get()]));
      this.answer(given);
      for (const { notice } of task.inputs.map((name) => fields[name]))
        if (notice) this.output.append(element("p", { className: "aside notice" }, notice));
      this.draw(given);
    } catch (error) {
      this.graph.replaceChildren();
      this.say("failure", error.message);
    }
    // What was typed for another task is kept too.
    const typed = Object.keys(fields).filter(
      (name) => fields[name].isTyped && name !== task.wanted,
    );
    const query = new URLSearchParams([
      ["for", task.wanted],
      ...[...new Set([...task.inputs, ...typed])].map((name) => [name, fields[name].linked]),
      ["in", fields[task.wanted].unit.value],
      ["against", this.against.value],
    ]);
    this.link.href = new URL(`../eq/${this.id}.html?${query}#calculator`, import.meta.url);
  }

  answer(given) {
    const { wanted } = this.task;
    const found = evaluate(this.task, this.symbols, given);
    const { values, others, complaint, value } = found;
    const [left, right] = found.sides?.map(printed) ?? [];
    const warning = found.warning?.replace("{left}", left).replace("{right}", right);
    const { scale, unit, symbol } = this.fields[wanted];
    const shown = (x) => withUnit(printed(x / scale), unit.value);
    if (complaint?.includes("{value}") && !Number.isFinite(value))
      return this.say("failure", markup(symbol.html), " has no finite value.");
    if (complaint) return this.say("failure", sentence(complaint.replace("{value}", shown(value))));
    const listed = (some) => some.map(shown).join(" or ");
    this.say(
      "",
      markup(symbol.html),
      " = ",
      element("b", {}, listed(values)),
      " ",
      aside(others.length ? `or, less usually, ${listed(others)}` : symbol.meaning),
      warning ? element("p", { className: "aside failure" }, sentence(warning)) : "",
    );
    this.last.value = values[0];
  }

  say(className, ...content) {
    this.output.className = className;
    this.output.replaceChildren(...content);
  }

  draw(given) {
    const [x, y] = [this.against.value, this.task.wanted].map((name) => this.fields[name]);
    const { name, limits, whole, typical, units } = x.symbol;
    const at = given[name] / x.scale;
    // A range with two ends is shown whole, and a turn for a free angle; else three times the value.
    const reach = Math.max(
      3 * Math.abs(Number.isFinite(at) && at ? at : typical / x.scale),
      "°" in units ? (2 * Math.PI) / x.scale : 0,
    );
    const [low, high] = limits.map((limit) => limit / x.scale);
    const from = Math.min(at, low < -1e300 ? -reach : Math.min(0, Number(low.toFixed(9))));
    const to = Math.max(at, high > 1e300 ? reach : Number(high.toPrecision(12)));
    const valuesAt = (value) =>
      evaluate(this.task, this.symbols, { ...given, [name]: value * x.scale }).values.map(
        (found) => found / y.scale,
      );
    const axis = ({ symbol, unit }) => `${symbol.signs}${unit.value && ` in ${unit.value}`}`;
    const isDrawable = Number.isFinite(to - from) && to > from;
    this.graph.innerHTML = isDrawable
      ? plot({ valuesAt, from, to, at, whole, across: axis(x), up: axis(y) })
      : "";
  }
}

export async function mount(place) {
  if (place.dataset.mounted) return;
  place.dataset.mounted = true;
  new Calculator(place, await import(`./calculators/${place.dataset.equation}.js`));
}
