"""Rounding decides nothing: every task, at round and limiting values, against exact arithmetic."""

import math
import random
import warnings
from functools import cache

import mpmath
import numpy as np
import pytest
from sympy import Pow, Rational, S, cos, cot, lambdify, pi, sin, tan

from formulas.letter import letters_of
from formulas.numerics.solving import branches, forms_with
from formulas.record.facts import exact
from formulas.site.pages.calculators import tasks
from formulas.works.reuleaux import alpha, c, gamma, gamma_1, v_prime
from tests.support import ALL, by_id

mp = mpmath.mp
DIGITS = 120
ZERO = mpmath.mpf("1e-25")  # what is this small in 120 digits is 0, even under a fourth root
# Where the closed form is 0/0, these premises still give a value that fits the relation.
BY_A_PREMISE = {
    ("reuleaux-202", c): [v_prime * tan(gamma)],
    ("reuleaux-203", alpha): [pi - gamma - gamma_1],
}


@cache
def round_values(symbol):
    """Small multiples of a tenth or of 15°, which floats cannot hold. They often meet a limit."""
    if symbol.is_angle:
        values = [pi * degrees / 180 for degrees in (0, 30, 45, 60, 90, 120, 135, 150, 180)]
    elif symbol.range.whole:
        values = list(map(S, (1, 2, 3, 4)))
    else:
        unit = S.One if symbol.range.low >= 1 else Rational(1, 10)
        values = [n * unit for n in (-3, -1, 0, 1, 2, 3, 4, 6)]
    return [v for v in values if symbol.range.low <= v <= symbol.range.high]


@cache
def compiled(expression):
    symbols = letters_of(expression)
    real = {
        "atan2": lambda y, x: mpmath.atan2(real_part(y), real_part(x)),
        "acot": lambda x: mpmath.acot(x) if x else mpmath.pi / 2,
    }
    return symbols, lambdify(symbols, exact(expression), [real, "mpmath"])


def real_part(value):
    return mpmath.re(value) if abs(mpmath.im(value)) < ZERO else mpmath.nan


def at(expression, point):
    """The exact value, or NaN where the expression is not real or divides by zero."""
    symbols, function = compiled(expression)
    if not all(abs(at(below, point)) > ZERO for below in denominators(expression)):
        return mpmath.nan
    value = real_part(function(*(point[symbol] for symbol in symbols)))
    return mpmath.mpf(0 if abs(value) < ZERO else value)


@cache
def denominators(expression):
    below = [power.base for power in expression.atoms(Pow) if power.exp.is_negative]
    return below + [(cos if c.func is tan else sin)(*c.args) for c in expression.atoms(tan, cot)]


@cache
def difference(relation):
    return relation.lhs - relation.rhs if relation.rel_op == "==" else relation.gts - relation.lts


def true(condition, point):
    margin = at(difference(condition), point)
    return margin >= 0 if "=" in condition.rel_op else margin > 0


@cache
def closed_forms(equation, form, wanted):
    conditions = [c for symbol in letters_of(form) for c in symbol.range.inequalities(symbol)]
    conditions += equation.domain_of(form)
    by_hand = BY_A_PREMISE.get((equation.id, wanted), [])
    more = [value for value in by_hand if value.free_symbols <= form.free_symbols]
    return [*branches(equation, form, wanted), *more], conditions


def solutions(equation, form, wanted, given):
    """Those of the closed forms that lie in the domain."""
    forms, conditions = closed_forms(equation, form, wanted)
    found = []
    for solution in forms:
        point = given | {wanted: (value := at(solution, given))}
        is_new = not mpmath.isnan(value) and all(abs(value - other) > ZERO for other in found)
        if is_new and all(true(c, point) for c in conditions):
            # A relation may be 0/0 where its solution is not, as (203) is for parallel shafts.
            found += [] if abs(at(difference(form), point)) > 0 else [value]
    low, high = (wanted.usual or wanted.range).floats
    return [value for value in found if low <= float(value) <= high] or found


def cases(equation, count):
    """For each task its number, the given floats, and the exact answers."""
    chance = random.Random(0)
    for index, (recipe, *_) in enumerate(tasks(equation)):
        wanted, symbols = recipe.wanted, {recipe.wanted, *recipe.inputs}
        form = next(f for f in forms_with(equation, wanted) if f.free_symbols == symbols)
        for _ in range(count):
            with mp.workdps(DIGITS):
                point = {s: at(chance.choice(round_values(s)), {}) for s in letters_of(form)}
                # Half the time one input is fitted, so that the result is round or on a limit.
                fitted = chance.choice(recipe.inputs)
                forms = branches(equation, form, fitted)
                if forms and not fitted.range.whole and chance.random() < 0.5:
                    point[fitted] = at(chance.choice(forms), point)
                given = {symbol: point[symbol] for symbol in recipe.inputs}
                answers = solutions(equation, form, wanted, given)
            floats = {symbol.name: float(value) for symbol, value in given.items()}
            if all(map(math.isfinite, floats.values())):
                yield index, wanted.name, floats, list(map(float, answers))


def answer(equation, wanted, given):
    try:
        with warnings.catch_warnings(action="ignore"):
            return np.ravel(equation.evaluate(wanted, **given)).tolist()
    except ValueError as error:
        return "several" if "it may be" in str(error) else "none"


def expected(answers):
    if len(answers) == 1:
        return [pytest.approx(answers[0], rel=1e-9, abs=0)]
    return "several" if answers else "none"


@pytest.mark.parametrize("count", [60, pytest.param(300, marks=pytest.mark.thorough)])
@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_round_and_limiting_values(equation, count):
    wrong = []
    for _, wanted, given, answers in cases(equation, count):
        arrays = {name: [value] for name, value in given.items()}
        found = answer(equation, wanted, given), answer(equation, wanted, arrays)
        if found != (expected(answers), expected(answers)):
            wrong.append((wanted, given, found, answers))
    assert wrong == []
