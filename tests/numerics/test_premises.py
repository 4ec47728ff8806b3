"""Values that satisfy a formula but break what its equation takes for granted draw a warning."""

import warnings
from contextlib import suppress
from math import degrees, pi, radians

import pytest
import sympy
from pytest import approx

from formulas import get
from formulas.equation import Equation, Is, Premise
from formulas.letter import Length
from formulas.site.pages.calculators import tasks
from tests.support import ALL, by_id

GEARS = {"gamma_1": radians(71.565), "n": 100, "n_1": 300}
SLIDING = {"c": 300, "gamma": radians(30), "gamma_1": radians(60)}


def test_angles_that_do_not_add_up():
    with pytest.warns(UserWarning, match=r"no such gears.*alpha \+ gamma \+ gamma_1 = pi") as said:
        found = get("203").evaluate("gamma", alpha=radians(60), **GEARS)
    assert degrees(found) == approx(35.54, abs=0.005)
    assert [warning.filename for warning in said] == [__file__]


def test_in_an_array_the_point_is_named():
    with pytest.warns(UserWarning, match="at alpha = 60°"):
        found = get("203").evaluate("gamma", alpha=[radians(90), radians(60)], **GEARS)
    assert found == approx([radians(18.435), radians(35.54)], abs=1e-4)


@pytest.mark.parametrize(
    ("name", "wanted", "given", "premise"),
    [
        ("reuleaux-right-angle", "gamma", {"n": 1, "n_1": 3, "R": 1, "R_1": 1}, "R/R_1 = n_1"),
        ("202", "v_1_prime", SLIDING | {"v_prime": 600}, "first rim's speed, resolved"),
        ("201", "n_1", {"Z": 30, "Z_1": 10, "n": 60, "R": 100, "v": 600}, "its circumference"),
    ],
)
def test_other_premises(name, wanted, given, premise):
    with pytest.warns(UserWarning, match=premise):
        get(name).evaluate(wanted, **given)


@pytest.mark.parametrize(
    ("name", "wanted", "given"),
    [
        ("203", "gamma", GEARS | {"alpha": radians(90)}),
        ("203", "gamma", GEARS | {"alpha": radians(90), "gamma_1": radians(71.6)}),
        ("reuleaux-right-angle", "gamma", {"n": 1, "n_1": 3, "R": 9, "R_1": 1}),
        ("202", "v_1_prime", SLIDING | {"v_prime": 519.6}),
        ("201", "n_1", {"Z": 30, "Z_1": 10, "n": 60, "R": 100, "v": 628.3}),
        ("redtenbacher-noncircular-11", "rho_1", {"D": 7, "phi": pi, "phi_1": pi}),
    ],
)
def test_real_gears_in_rounded_figures_draw_none(name, wanted, given):
    with warnings.catch_warnings(action="error"):
        assert get(name).evaluate(wanted, **given) > 0


@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_a_calculators_starting_values_draw_none(equation):
    with warnings.catch_warnings(record=True, action="always") as said:
        for recipe, *_ in tasks(equation):
            with suppress(ValueError):
                typical = {s.name: equation.typical.get(s, s.typical) for s in recipe.inputs}
                equation.evaluate(recipe.wanted.name, **typical)
    assert [str(w.message) for w in said if "no such gears" in str(w.message)] == []


def test_a_premise_is_tested_although_its_symbols_are_given_only_by_later_ones():
    a, b, c, p, q, w = (Length(name, 10).means(name, de=name) for name in "abcpqw")
    premises = [Premise(relation, "") for relation in (Is(a, p + q), Is(p, b), Is(q, 2 * c))]
    rule = Equation("sum", "Sum", [Is(w, a + b + c)], premises=premises)
    with warnings.catch_warnings(action="error"):
        assert rule.evaluate("w", a=5, b=1, c=2) == 8
    with pytest.warns(UserWarning, match=r"a = b \+ 2\*c"):
        rule.evaluate("w", a=9, b=1, c=2)


def test_a_special_case_keeps_the_limits_that_it_inherits():
    """Its teeth must end short of the apex, as those of (591) do."""
    t, t_m, b, D_m, delta_1 = (get("591").symbols[n] for n in ("t", "t_m", "b", "D_m", "delta_1"))
    flat = Premise(Is(delta_1, sympy.pi / 2), "A crown wheel is flat.")
    crown = Equation("crown", "Crown", [Is(t, t_m * (1 + b / D_m))], premises=[get("591"), flat])
    with warnings.catch_warnings(action="error"):
        assert crown.evaluate("t", t_m=20, b=50, D_m=200) == approx(25)
    with pytest.warns(UserWarning, match="b < D_m"):
        assert crown.evaluate("t", t_m=20, b=500, D_m=200) == approx(70)
