// Run a generated task as the library's `evaluate` does. The arithmetic, the tests and their words
// come from numerics/recipes.py. `passes` and `choose` repeat numerics/scalars.py, so that a
// calculator answers without loading Python.

const within = ([low, high], value) => low <= value && value <= high;

function passes({ holds, name, limits, whole }, point) {
  if (holds) return holds(point);
  const value = point[name];
  return (
    within(limits, value) &&
    (!whole || Math.abs(value - Math.round(value)) <= 1e-12 * Math.abs(value))
  );
}

function choose(valid, usualLimits) {
  const repeats = (value, earlier) => Math.abs(value - earlier) <= 1e-7 * Math.abs(value);
  const solutions = valid.filter((value, i) => !valid.slice(0, i).some((e) => repeats(value, e)));
  const usual = solutions.filter((value) => within(usualLimits, value));
  const values = usual.length ? usual : solutions;
  return { values, others: solutions.filter((value) => !values.includes(value)) };
}

/**
 * The `values` that are the answer, the `others` that are less usual, and perhaps a `warning`
 * with the two `sides` of the broken premise.
 * Or no values, but the `complaint` of the first test that fails, and the `value` that it rejects.
 */
export function evaluate({ wanted, branches, ties }, symbols, given) {
  const at = (value) => ({ ...given, [wanted]: value });
  const attempt = ({ compute, tests }) => {
    const value = compute(given);
    return { value, failed: tests.find((test) => !passes(test, at(value))) };
  };
  const valid = (some) => some.map(attempt).flatMap(({ value, failed }) => (failed ? [] : [value]));
  let { values, others } = choose(valid(branches), symbols[wanted].usual);
  let mismatch;
  for (const { broken, standIns, warning, sides } of ties) {
    if (!values.every((value) => broken(at(value)))) continue;
    const better = valid(standIns);
    if (better.length) [values, others] = [better, []];
    else mismatch ??= { warning, sides: sides.map((side) => side(at(values[0]))) };
  }
  if (values.length) return { values, others, ...mismatch };
  const { value, failed } = attempt(branches[0]);
  return { values, value, complaint: failed.complaint };
}
