"""Test a recipe's conditions and choose among its branches; for single numbers, say what is wrong.

It needs no NumPy. `passes` and `choose` use only operators that mean the same for a number
and for an array, so `arrays` calls them too. The page's `arithmetic.js` must repeat them, since a
calculator answers without loading Python. It is given the same tests.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from itertools import compress
from operator import and_, or_
from typing import Any

from sympy import Expr, Le, lambdify
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.printing import number, plain
from formulas.numerics.recipes import SAME_SOLUTION, Recipe, in_floats, limits

Point = Mapping[Letter, Any]
ValueAt = Callable[[Expr, Point], Any]

# The functions that Python's `math` lacks.
_EXTRA_FUNCTIONS = {
    "snap": lambda x, to, below, above: to if -math.inf < -below <= x - to <= above else x,
    "acot": lambda x: math.atan(1 / x) if x else math.pi / 2,
    "cot": lambda x: 1 / math.tan(x),
}


class Outside(Exception):
    """The values lie outside the domain, or leave the result open."""

    def __init__(self, message: str, condition: Letter | Relational | None = None) -> None:
        super().__init__(message)
        self.condition = condition  # the test that has failed, if one has


def passes(test: Letter | Relational, recipe: Recipe, point: Point, value_at: ValueAt) -> Any:
    """Whether one of the recipe's tests holds at a point, which includes the result."""
    if not isinstance(test, Letter):
        return holds(in_floats(test), point, value_at)
    value = point[test]
    inside = _within(limits(test), value)
    if test.range.whole and test != recipe.wanted:  # a computed number of teeth need not be
        inside &= abs((value + 0.5) % 1 - 0.5) <= 1e-12 * abs(value)
    return inside


def attempt(recipe: Recipe, given: Point, value_at: ValueAt) -> tuple[Any, Any]:
    """The recipe's value, and whether all its tests hold."""
    value = value_at(recipe.careful, given)
    point = {**given, recipe.wanted: value}
    return value, reduce(and_, (passes(test, recipe, point, value_at) for test in recipe.tests))


def holds(condition: Relational, point: Point, value_at: ValueAt) -> Any:
    greater, less = value_at(condition.gts, point), value_at(condition.lts, point)
    return greater >= less if "=" in condition.rel_op else greater > less


def choose(wanted: Letter, values: Sequence[Any], valid: Sequence[Any]) -> tuple[Any, Any]:
    """For each branch whether it is an answer, and whether it is a solution at all.

    A solution is valid, and repeats no earlier one. The answers are the solutions in the symbol's
    usual range or, if there are none, all of them.
    """
    solutions: list[Any] = []
    for value, is_new in zip(values, valid, strict=True):
        for earlier, counts in zip(values, solutions, strict=False):
            is_repeated = counts & (abs(value - earlier) <= SAME_SOLUTION * abs(value))
            is_new = is_new & _not(is_repeated)
        solutions.append(is_new)
    ends = (wanted.usual or wanted.range).floats
    usual = [counts & _within(ends, value) for value, counts in zip(values, solutions, strict=True)]
    none_is_usual = _not(reduce(or_, usual))
    return [u | (s & none_is_usual) for u, s in zip(usual, solutions, strict=True)], solutions


def solve_one(branches: Sequence[Recipe], given: Point, passed_over: list[str]) -> float:
    """The one answer at the given values, or else raise Outside.

    Less usual solutions are added to `passed_over`, for the caller's warning.
    """
    wanted = branches[0].wanted
    values = [number_at(branch.careful, given) for branch in branches]
    failed = [
        [t for t in branch.tests if not passes(t, branch, {**given, wanted: value}, number_at)]
        for branch, value in zip(branches, values, strict=True)
    ]
    marks = choose(wanted, values, [not tests for tests in failed])
    answers, solutions = (list(compress(values, marked)) for marked in marks)
    if not answers:
        raise Outside(_complaint(branches[0], failed[0][0], given, values[0]), failed[0][0])
    if len(answers) > 1:
        listed = " or ".join(number(value, wanted) for value in solutions)
        raise Outside(f"{wanted} is not determined at {place(given)}: it may be {listed}")
    passed_over += (number(value, wanted) for value in solutions if value != answers[0])
    return float(answers[0])


def _complaint(recipe: Recipe, test: Letter | Relational, given: Point, value: float) -> str:
    if not math.isfinite(given.get(test, 0)):
        return f"{test} = {given[test]} is not finite"
    if test == recipe.wanted and not math.isfinite(value):
        return f"{test} has no finite value at {place(given)}"
    condition = test.condition if isinstance(test, Letter) else plain(test)
    result = {"wanted": recipe.wanted, "value": number(value, recipe.wanted)}
    complaint = f"{recipe.tests[test].format(condition=condition, **result)} at {place(given)}"
    if isinstance(test, Le) and test.rhs == 1:  # a sine, which rounding may have pushed beyond 1
        size = number_at(test.lhs, {**given, recipe.wanted: value})
        complaint += f"; its left side is {size:.6g}"
    return complaint


def place(point: Point) -> str:
    return ", ".join(f"{symbol} = {number(value, symbol)}" for symbol, value in point.items())


def _not(truth: Any) -> Any:
    """Python's `not` takes no array, and `~` gives no truth value for a single one."""
    return truth ^ True


def _within(ends: tuple[float, float], value: Any) -> Any:
    return (ends[0] <= value) & (value <= ends[1])


def number_at(expression: Expr, point: Point) -> float:
    """The expression's value at the point, or NaN if it has no real one."""
    symbols, function = _compiled(expression)
    try:
        return float(function(*(point[symbol] for symbol in symbols)))
    except (ArithmeticError, ValueError, TypeError):  # a complex number is a TypeError
        return math.nan


@cache
def _compiled(expression: Expr) -> tuple[list[Letter], Callable[..., float]]:
    symbols = letters_of(expression)
    return symbols, lambdify(symbols, expression, [_EXTRA_FUNCTIONS, "math"], docstring_limit=0)
