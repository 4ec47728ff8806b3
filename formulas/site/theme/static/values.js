// Read a value as people type it. This follows numerics/values.py and record/measures.py,
// and has its tables from there.

import { PATTERNS, SIGNS, SPELLINGS, UNITS } from "./value-tables.js";

const opening = (form, text) => text.match(new RegExp(`^(?:${PATTERNS[form]})`));
const whole = (form, text) => text.match(new RegExp(`^(?:${PATTERNS[form]})$`));
const replaced = (text, table) =>
  table.reduce((result, [from, to]) => result.replace(new RegExp(from, "g"), to), text);

const plainSigns = (text) => replaced(text, SIGNS).normalize("NFKC").replaceAll("⁄", "/").trim();

function refuse(reason) {
  throw new RangeError(`${reason}.`);
}

/** The `value` in the symbol's unit. Unless the text `hasOwnUnit`, it is in `menuUnit`. */
export function read(text, symbol, menuUnit) {
  const signed = plainSigns(text);
  const sign = signed.startsWith("-") ? -1 : 1;
  const typed = signed.replace(/^[-+]\s*/, "");
  if (!typed) refuse(`Give a number for ${symbol.signs}`);
  const [size, typedUnit] = number(typed);
  const unit = typedUnit || (symbol.isAngle && opening("pi", typed) ? "rad" : "");
  let value;
  if (symbol.isAngle) value = angle(size, unit || menuUnit);
  else value = size * (unit ? scale(unit, symbol) : symbol.units[menuUnit]);
  if (!Number.isFinite(value)) refuse(`${typed} is too large`);
  return { value: sign * value, hasOwnUnit: unit !== "" };
}

/** A sentence if the text may not mean what it is read as; or "". */
export function notice(text, symbol) {
  const [written] = (!symbol.isAngle && opening("thousands", plainSigns(text))) || [];
  if (!written) return "";
  const other = written.replace(".", "");
  return `${symbol.signs}: ${written} is read as ${Number(written)}. If you mean ${other}, leave out the point.`;
}

/** The number with which the text begins, and the rest. */
function number(typed) {
  const [separated] = opening("separators", typed) ?? [];
  if (separated) refuse(`${separated} has several points or commas; leave out those for thousands`);
  const form = ["pi", "mixed", "grouped", "power", "fraction"].find((name) => opening(name, typed));
  if (/^(inf|∞)/i.test(typed)) refuse(`${typed} is not finite`);
  if (!form) refuse(`“${typed}” is not a number, such as 1.5, 1,5, 3/4 or 7 kN`);
  const [written, ...parts] = opening(form, typed);
  return [FORMS[form](...parts), typed.slice(written.length).trim()];
}

const FORMS = {
  pi: (factor = "1", divisor = 1) => (decimal(factor) * Math.PI) / divisor,
  mixed(units, above, below) {
    if (Number(above) >= Number(below))
      refuse(`${units} ${above}/${below} is not a mixed number, such as 1 1/2`);
    return Number(units) + above / below;
  },
  grouped: (digits) => decimal(digits.replaceAll(" ", "").replace(",", ".")),
  power: (digits, exponent) => decimal(digits ?? "1", exponent),
  fraction(above, below = "1") {
    if (decimal(below) === 0) refuse(`${above}/${below} divides by zero`);
    return decimal(above) / decimal(below);
  },
};

function decimal(digits, exponent) {
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits))
    refuse(
      `${digits} is ambiguous; write ${digits.replace(",", ".")} or ${digits.replace(",", "")}`,
    );
  const written = exponent ? `${digits}e${exponent}` : digits;
  const size = Number(written.replace(",", "."));
  if (!Number.isFinite(size)) refuse(`${written} is too large`);
  if (size === 0 && /^[0.,]*[1-9]/.test(digits)) refuse(`${written} is too small`);
  return size;
}

function angle(size, unit) {
  const radians = (degrees) => (degrees / 180) * Math.PI;
  const parts = whole("minutes", unit);
  if (parts) {
    const [minutes, seconds] = parts.slice(1).map((part) => decimal(part ?? "0"));
    if (Math.max(minutes, seconds) >= 60) refuse("Minutes and seconds of arc must be below 60");
    return radians(size + minutes / 60 + seconds / 3600);
  }
  const known = measure(unit);
  if (String(known?.powers) !== String(UNITS.rad.powers))
    refuse(`An angle’s unit is deg, °, rad or gon, not “${unit}”`);
  return known.size === UNITS.deg.size ? radians(size) : size * known.size;
}

/** How much of the symbol's own unit one `unit` is. */
function scale(unit, symbol) {
  const { size, powers } = measure(unit) ?? refuse(`“${unit}” is not a unit that we know`);
  const own = symbol.measures.find((fitting) => String(fitting.powers) === String(powers));
  if (own) return size / own.size;
  const [usual] = Object.keys(symbol.units);
  const expected = usual ? `in ${usual} or the like` : "a pure number";
  const isMassForForce = usual.includes("kgf") && /kg(?!f)|kilogram/i.test(unit);
  const hint = isMassForForce ? "; the sources’ kilogram is a force, kgf" : "";
  refuse(`${symbol.signs} must be ${expected}, not in “${unit}”${hint}`);
}

/** A unit such as N/mm^2, as a size times powers of the base units; or null. */
function measure(unit) {
  const spelt = replaced(unit, SPELLINGS);
  const factors = [...spelt.matchAll(/([*/]?)([\p{L}_]+)(?:\^(-?[\d.]+))?/gu)];
  if (!whole("unit", spelt) || !factors.every(([, , name]) => Object.hasOwn(UNITS, name)))
    return null;
  let [size, powers] = [1, [0, 0, 0, 0]];
  for (const [, operator, name, written = 1] of factors) {
    const exponent = operator === "/" ? -written : Number(written);
    size *= UNITS[name].size ** exponent;
    powers = powers.map((power, i) => power + exponent * UNITS[name].powers[i]);
  }
  return { size, powers };
}
