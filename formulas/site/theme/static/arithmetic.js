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
  const results = branches.map(({ compute, tests }) => {
    const value = compute(given);
    return { value, ...tests.find((test) => !passes(test, { ...given, [wanted]: value })) };
  });
  const valid = results.filter(({ complaint }) => !complaint).map(({ value }) => value);
  if (!valid.length) return { values: [], ...results[0] };
  const { values, others } = choose(valid, symbols[wanted].usual);
  const tie = ties.find(({ broken }) => values.every((v) => broken({ ...given, [wanted]: v })));
  const sides = tie?.sides.map((side) => side({ ...given, [wanted]: values[0] }));
  return { values, others, warning: tie?.warning, sides };
}
