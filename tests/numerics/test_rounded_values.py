"""Real gears get an answer and no warning when their values are rounded as people round them.

The gears are worked out here, from the geometry and without the edition's records.
"""

import re
import warnings
from math import atan2, cos, degrees, pi, radians, sin, tan
from random import Random

import numpy as np
import pytest

from formulas import get
from formulas.site.pages.calculators import tasks


def helical(chance):
    """Crossed helical gears with acute lead angles."""
    gamma, gamma_1 = (radians(chance.uniform(15, 80)) for _ in range(2))
    teeth, teeth_1 = (chance.randint(8, 90) for _ in range(2))
    normal_pitch, n = chance.uniform(5, 40), chance.uniform(50, 1500)
    R, R_1 = (z * normal_pitch / (2 * pi * sin(g)) for z, g in ((teeth, gamma), (teeth_1, gamma_1)))
    n_1 = n * teeth / teeth_1
    v, v_1 = pi * R * n / 30, pi * R_1 * n_1 / 30
    along, along_1 = v * cos(gamma), v_1 * cos(gamma_1)
    wheel = {"gamma": gamma, "Z": teeth, "R": R, "n": n, "v": v, "v_prime": along}
    mate = {"gamma_1": gamma_1, "Z_1": teeth_1, "R_1": R_1, "n_1": n_1, "v_1": v_1}
    return wheel | mate | {"v_1_prime": along_1, "c": v * sin(gamma), "c_prime": along + along_1}


def closest(chance, alpha=None):
    """Such gears with their teeth along the axis of the relative screw motion."""
    alpha = alpha or radians(chance.uniform(15, 105))
    n = chance.uniform(100, 1000)
    n_1, R_1 = n * chance.uniform(0.4, 2.5), chance.uniform(10, 200)
    gamma = atan2(n + n_1 * cos(alpha), n_1 * sin(alpha))
    gamma_1 = pi - alpha - gamma
    R = R_1 * tan(gamma_1) / tan(gamma)
    return {
        "alpha": alpha,
        "gamma": gamma,
        "gamma_1": gamma_1,
        "n": n,
        "n_1": n_1,
        "R": R,
        "R_1": R_1,
    }


def bevel(chance):
    D_m, delta_1, t_m = (
        chance.uniform(100, 600),
        radians(chance.uniform(10, 80)),
        chance.uniform(8, 40),
    )
    b = chance.uniform(0.1, 0.3) * D_m
    D_1 = D_m + b * sin(delta_1)
    return {"D_m": D_m, "D_1": D_1, "b": b, "delta_1": delta_1, "t_m": t_m, "t": t_m * D_1 / D_m}


GEARS = {
    "201": helical,
    "202": helical,
    "203": closest,
    "reuleaux-right-angle": lambda chance: closest(chance, pi / 2),
    "591": bevel,
}


def three_figures(value):
    return float(f"{value:.3g}")


ANGLES = [
    lambda angle: radians(round(degrees(angle), 1)),
    lambda angle: radians(round(degrees(angle) * 60) / 60),
    lambda angle: radians(three_figures(degrees(angle))),
    three_figures,
]


def rounded(gears, equation, chance):
    as_angle = chance.choice(ANGLES)
    return {
        name: (as_angle if symbol.is_angle else three_figures)(gears[name])
        for name, symbol in equation.symbols.items()
    }


def complaint(equation, wanted, values):
    """What is said against the values, other than that there is a less usual solution."""
    with warnings.catch_warnings(record=True, action="always") as said:
        try:
            equation.evaluate(wanted, **{name: x for name, x in values.items() if name != wanted})
        except ValueError as error:
            return str(error)
    return "".join(str(w.message) for w in said if "no such gears" in str(w.message))


@pytest.mark.parametrize("name", GEARS)
def test_rounded_gears_draw_no_complaint(name):
    equation, chance = get(name), Random(1)
    # All the values, which determine most symbols twice; and just those that a calculator asks for.
    jobs = [(wanted, list(equation.symbols)) for wanted in equation.symbols]
    jobs += [(r.wanted.name, [s.name for s in r.inputs]) for r, *_ in tasks(equation)]
    said = []
    for _ in range(150):
        values = rounded(GEARS[name](chance), equation, chance)
        said += [complaint(equation, w, {n: values[n] for n in names}) for w, names in jobs]
    # A sine that rounding has pushed beyond 1 is refused, as any answer could be far off.
    unsolvable = [text for text in said if "these values have no solution" in text]
    assert [text for text in said if text] == unsolvable
    assert len(unsolvable) < len(said) / 500


@pytest.mark.parametrize("shape", [(), (2,)])
@pytest.mark.parametrize(
    ("gamma", "gamma_1", "n_1", "alpha"),
    [(45, 46, 1480, 89), (45, 45, 1450, 90), (21.7, 21.4, 1450, 136.9)],
)
def test_the_sum_of_the_angles_stands_in_where_rounding_upsets_the_formula(
    gamma, gamma_1, n_1, alpha, shape
):
    """By the relation alone, the first would be 80°, and the others would have no solution."""
    given = {"gamma": radians(gamma), "gamma_1": radians(gamma_1), "n_1": n_1}
    with warnings.catch_warnings(action="error"):
        found = get("203").evaluate("alpha", n=np.full(shape, 1450), **given)
    assert np.degrees(found) == pytest.approx(np.full(shape, alpha))


@pytest.mark.parametrize("shape", [(), (2,)])
def test_it_does_not_stand_in_for_values_that_rounding_cannot_explain(shape):
    """The speeds must be as cos γ₁ to cos γ."""
    given = {"gamma": pi / 4, "n": np.full(shape, 1450)}
    with pytest.warns(UserWarning, match="no such gears"):
        get("203").evaluate("alpha", gamma_1=radians(50), n_1=1550, **given)
    with pytest.raises(ValueError, match="no solution"):
        get("203").evaluate("alpha", gamma_1=pi / 4, n_1=1000, **given)


def test_the_shaft_angle_of_rounded_gears_is_near_the_true_one():
    equation, chance = get("203"), Random(4)
    for _ in range(300):
        gears = closest(chance)
        values = rounded(gears, equation, chance)
        given = {name: values[name] for name in ("gamma", "gamma_1", "n", "n_1")}
        assert abs(degrees(equation.evaluate("alpha", **given) - gears["alpha"])) < 2


@pytest.mark.parametrize("name", GEARS)
def test_a_value_that_is_off_by_a_tenth_is_nearly_always_noticed(name):
    equation, chance, noticed = get(name), Random(2), []
    for _ in range(400):
        values = rounded(GEARS[name](chance), equation, chance)
        wanted, wrong = chance.sample(list(values), 2)
        # Only a ratio of these matters. And a tenth of b sin δ₁ is lost in the rounding of D₁.
        is_ratio = {wanted, wrong} in ({"R", "R_1"}, {"n", "n_1"}, {"t", "t_m"})
        if is_ratio or {wanted, wrong} & {"b", "delta_1"}:
            continue
        values[wrong] *= chance.choice([0.9, 1.1])
        noticed.append(bool(complaint(equation, wanted, values)))
    assert np.mean(noticed) > 0.9


def test_reuleaux_s_example_as_he_gives_it(cli):
    given = "R_1=10", "n=1", "n_1=3", "alpha=90deg", "gamma=18°26'"
    assert cli("eval", "203", "--for", "R", *given, "gamma_1=71°34'") == (0, "R = 90 mm\n", "")
    status, _, error = cli("eval", "203", "--for", "R", *given, "gamma_1=45deg")
    assert status == 2 and re.search(r"contradict.* 90 mm by .* 30.00\d* mm by ", error)


@pytest.mark.parametrize(
    "command",
    [
        "reuleaux-right-angle --for R R_1=10 n=1 n_1=3 gamma=18.4deg",
        "203 --for alpha gamma=79.52deg gamma_1=81.03deg n=235.9 n_1=275.1",
    ],
)
def test_a_rounded_angle_draws_no_warning(cli, command):
    status, _, warning = cli("eval", *command.split())
    assert (status, warning) == (0, "")


def test_a_warning_gives_the_two_sides():
    with pytest.warns(UserWarning, match="whose sides are 1 and 3 at"):
        get("reuleaux-right-angle").evaluate("R", R_1=10, n=1, n_1=3, gamma=pi / 4)


def test_a_sine_beyond_one_is_shown():
    """A crown wheel. By hand, 191 · (40.2/31.4 − 1)/53.5 = 1.00054."""
    with pytest.raises(ValueError, match=r"no solution.*its left side is 1\.00054"):
        get("591").evaluate("delta_1", t=40.2, t_m=31.4, D_m=191, b=53.5)


def test_arrays_are_held_to_the_same_rule():
    equation, chance = get("203"), Random(3)
    gears = [rounded(closest(chance), equation, chance) for _ in range(50)]
    given = {name: np.array([g[name] for g in gears]) for name in equation.symbols if name != "R"}
    with warnings.catch_warnings(action="error"):
        assert equation.evaluate("R", **given) == pytest.approx([g["R"] for g in gears], rel=0.2)
    given["gamma"][7] *= 0.9
    with pytest.raises(ValueError, match="contradict"):
        equation.evaluate("R", **given)


@pytest.mark.parametrize("shape", [(), (2,)])
def test_where_rounding_leaves_one_relation_no_solution_another_answers(shape):
    """Spur gears: by the rim speeds sin γ would be 1.002, and by the radii it is 1."""
    given = {"v": 500, "v_1": 501, "gamma_1": pi / 2, "R": 40, "R_1": 80, "n": 120, "n_1": 60}
    found = get("201").evaluate("gamma", **given | {"v": np.full(shape, 500)})
    assert found == pytest.approx(np.full(shape, pi / 2))
