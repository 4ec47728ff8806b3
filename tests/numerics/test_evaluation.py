"""`get`, `solve` and `evaluate`: arrays, branches, units, refusals and accuracy."""

import math
import random
from fractions import Fraction

import mpmath
import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Eq, Rational, lambdify, pi, sin, sqrt

import formulas
from formulas import get
from formulas.equation import Equation, Is
from formulas.letter import REAL, Angle, Range, Ratio, letters_of
from formulas.numerics.solving import branches
from formulas.proof.algebra.points import in_domain, mp
from formulas.proof.algebra.sampling import draw
from formulas.record.facts import exact
from tests.support import ALL, NUMBERED, PROJECT, by_id, run_python

pytestmark = pytest.mark.filterwarnings("ignore:.*(may also be|no such gears)")
approx = pytest.approx
units = pint.UnitRegistry()
PAIR = {"rho_1": 120, "rho_2": 30, "beta": 1.2}
SPUR = {"alpha": math.radians(60), "gamma": math.radians(90)}


def test_lookup():
    assert get("588") is get("(588)") is get(588) is get(" Handbook-588 ") is get("handbook-588")
    with pytest.raises(KeyError, match=r"ambiguous.*counter-1.*noncircular-1"):
        get("1")
    with pytest.raises(KeyError, match="nearest: handbook-588"):
        get("handbok-588")
    assert len({eq.id for eq in ALL}) == len(formulas.equations())


@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_records_are_complete(equation):
    assert all(relation.is_Relational for relation in equation.relations)
    assert len(equation.symbols) == len(letters_of(*equation.relations))
    assert all(
        s.meaning and s.german and s.range.floats[0] <= s.typical <= s.range.floats[1]
        for s in equation.symbols.values()
    )


def test_the_mathematics_needs_sympy_alone():
    heavy = "{'numpy', 'pint', 'matplotlib', 'sphinx', 'lark', 'z3'}"
    script = (
        "import sys, formulas; e = formulas.get('588'); e.verify(); e.solve('beta'); e.cite(); "
        f"print({heavy} & set(sys.modules))"
    )
    assert run_python("-c", script, cwd=PROJECT).stdout == "set()\n"


def test_arrays_broadcast_and_integers_do_not_overflow():
    radii = np.array([[100], [120]], dtype=np.int8)
    found = get("588").evaluate("h_1", rho_1=radii, rho_2=[20, 30, 40], beta=1.2)
    expected = [
        [math.sqrt(a * a + (2 * a * b + b * b) * math.cos(1.2) ** 2) - a for b in (20, 30, 40)]
        for a in (100, 120)
    ]
    assert found == approx(np.array(expected))
    assert type(get("590").evaluate("U", k=Fraction(1, 4), b=60, t_m=np.int64(20))) is float
    assert get("590").evaluate("U", k=[], b=1, t_m=1).shape == (0,)


def test_one_bad_value_in_a_long_array_is_found():
    radii = np.full(100_000, 120.0)
    radii[77_777] = 20
    with pytest.raises(ValueError, match=r"rho_1 ≥ rho_2 does not hold at .*rho_1 = 20 mm"):
        get("588").evaluate("h_1", **PAIR | {"rho_1": radii})


@pytest.mark.parametrize(
    ("name", "wanted", "values", "message"),
    [
        ("588", "h_1", PAIR | {"beta": 70}, "0° < beta < 90°"),
        ("588", "h_1", PAIR | {"rho_2": -1}, "rho_2 > 0"),
        ("588", "h_1", PAIR | {"rho_1": math.nan}, "rho_1 = nan is not finite"),
        ("588", "h_1", PAIR | {"rho_1": math.inf}, "rho_1 = inf is not finite"),
        ("588", "h_1", PAIR | {"rho_1": [120, math.inf]}, "rho_1 = inf is not finite"),
        ("590", "U", {"k": 1e200, "b": 1e200, "t_m": 1}, "U has no finite value"),
        ("204", "n", SPUR | {"n_1": 300}, r"no solution.*since cot\(gamma\) ≠ 0 does not hold"),
        ("204", "n_1", SPUR | {"n": 100}, "have no solution"),
        (
            "589",
            "rho_2",
            {"beta": math.radians(60), "h_2": 25, "rho_1": 50},
            "no solution, since rho_2 would be 0 mm, and rho_2 > 0 does not hold",
        ),
        (
            "588",
            "rho_1",
            {"h_1": 3, "rho_2": 30, "beta": math.radians(70)},
            "no solution, since rho_1 would be -94.5.* mm",  # (900 cos² β − 9)/(6 − 60 cos² β)
        ),
        ("588", "h_1", PAIR | {"rho_1": "120"}, "real number"),
        ("588", "h_1", PAIR | {"rho_1": 1j}, "real number"),
        ("588", "h_1", PAIR | {"rho_1": None}, "real number"),
        ("588", "h_1", PAIR | {"rho_1": [90, 99], "rho_2": [1, 2, 3]}, "shapes"),
        ("588", "h_1", PAIR | {"h_1": 3}, "cannot also be given"),
        ("588", "h_1", {"rho_1": 120}, "give beta, rho_1, rho_2"),
        ("588", "h1", PAIR, "did you mean h_1"),
        ("587", "beta", {"rho_1": 120, "rho_2": 30, "h_1": 31}, "h_1 < rho_2"),
        (
            "203",
            "R",
            {"R_1": 1, "n": 1, "n_1": 3, "alpha": math.radians(120)},
            r"n/n_1 \+ cos\(alpha\) > 0",
        ),
        ("201", "gamma", {"v": 1, "v_1": 9, "gamma_1": 1}, "≤ 1"),
        ("201", "n_1", {"n": 1, "Z": 12.5, "Z_1": 5}, "whole number"),
        ("201", "n_1", {"n": 1, "Z": [12, 12.5], "Z_1": 5}, "whole number .*Z = 12.5"),
        (
            "201",
            "n_1",
            {"n": 1, "Z": 12, "Z_1": 5, "R": 1, "R_1": 1, "gamma": 1, "gamma_1": 1},
            "contradict",
        ),
        ("591", "t", {"t_m": 20, "b": 500, "D_m": 200, "delta_1": 1}, r"b\*sin\(delta_1\) < D_m"),
        ("redtenbacher-ellipse-ratio", "m", {"a": 3, "b": 4}, "b ≤ a"),
        ("redtenbacher-noncircular-11", "phi", {"phi_1": 1}, "no closed form"),
        ("weisbach-corner-stress", "phi", {"P": 100, "t": 10, "k_1": 6.65}, "may be 15° or 75°"),
    ],
)
def test_refusals_name_their_cause(name, wanted, values, message):
    with pytest.raises(ValueError, match=message):
        get(name).evaluate(wanted, **values)


@given(st.sampled_from([eq for eq in ALL if "noncircular-2" not in eq.id]), st.data())
def test_any_input_gives_a_finite_number_or_a_value_error(equation, data):
    wanted, *inputs = data.draw(st.permutations(letters_of(equation.relations[0])))
    values = {s.name: data.draw(st.floats() | st.floats(0.1, 1.5)) for s in inputs}
    try:
        assert math.isfinite(equation.evaluate(wanted.name, **values))
    except ValueError as error:
        assert equation.id in str(error)


@pytest.mark.parametrize("name", NUMBERED)
def test_the_numbered_equations_solve_for_every_symbol(name):
    """One consistent case, built by hand."""
    gamma, gamma_1, beta = 0.6, 1.1, 1.2
    n_1 = math.cos(gamma) / math.cos(gamma_1)

    def tip(own, other):
        return (
            math.hypot(own + other * math.cos(beta) ** 2, other * math.sin(beta) * math.cos(beta))
            - own
        )

    case = {
        "gamma": gamma,
        "gamma_1": gamma_1,
        "alpha": math.pi - 1.7,
        "n": 1,
        "n_1": n_1,
        "Z": 10 * n_1,
        "Z_1": 10,
        "R": math.tan(gamma_1),
        "R_1": math.tan(gamma),
        "c": 1,
        "v": 1 / math.sin(gamma),
        "v_1": 1 / math.sin(gamma_1),
        "v_prime": 1 / math.tan(gamma),
        "v_1_prime": 1 / math.tan(gamma_1),
        "c_prime": 1 / math.tan(gamma) + 1 / math.tan(gamma_1),
        "rho_1": 120,
        "rho_2": 30,
        "beta": beta,
        "h_1": tip(120, 30),
        "h_2": tip(30, 120),
        "U": 300,
        "k": 0.25,
        "b": 60,
        "t_m": 20,
        "t": 23,
        "D_m": 200,
        "D_1": 230,
        "delta_1": math.pi / 6,
    }
    equation = get(name)
    values = {symbol: case[key] for key, symbol in equation.symbols.items()}
    for key, symbol in equation.symbols.items():
        solution = equation.solve(key)
        assert not solution.has(symbol)
        assert float(solution.subs(values)) == approx(case[key])


def test_solve_refuses_to_choose_between_two_physical_branches():
    with pytest.raises(ValueError, match="does not determine phi"):
        get("weisbach-corner-stress").solve("phi")


def test_quantities_in_modern_units():
    pitch = get("weisbach-pitch-cast-iron").evaluate("t", P=720 * 9.80665 * units.newton)
    assert pitch.m_as("inch") == approx(46.42 / 25.4, rel=1e-4)
    pitch = get("weisbach-pitch").evaluate("t", P=7 * units.kN, k=30 * units.MPa)
    assert pitch.m_as("m") == approx(3 * math.sqrt(7000 / 30e6))
    assert get("588").evaluate("h_1", rho_1=[0.2, 2] * units.cm, rho_2=2, beta=60 * units.degree)[
        0
    ].m_as("mm") == approx(7**0.5 - 2)


@pytest.mark.parametrize(
    "speed", [60 * units.rpm, 1 * units.Hz, 60 / units.minute, 2 * math.pi * units("rad/s")]
)
def test_a_speed_counts_revolutions(speed):
    force = get("weisbach-torque").evaluate("P", N=10 * units.kW, n=speed, r=20 * units.inch)
    assert force.m_as("N") == approx(10_000 / (2 * math.pi * 0.508), rel=1e-5)


@pytest.mark.parametrize(
    ("values", "message"),
    [({"P": 720 * units.kg}, "kilogram is a force"), ({"P": 3 * units.meter}, "must be in kgf")],
)
def test_a_wrong_dimension_is_refused(values, message):
    with pytest.raises(ValueError, match=message):
        get("weisbach-pitch-wood").evaluate("t", **values)
    with pytest.raises(ValueError, match="pure number"):
        get("redtenbacher-ellipse-axes").evaluate("b", a=1, m=400 * units.degree)


@pytest.mark.parametrize("unit", ["deg**2", "1/deg", "sr", "percent", "percent*mm/m"])
def test_only_an_angle_passes_for_one(unit):
    with pytest.raises(ValueError, match="beta must be in rad"):
        get("588").evaluate("h_1", **PAIR | {"beta": units.Quantity(0.7, unit)})


def reference(expression, inputs):
    """The formula as written, in mpmath. Decimals stand for what they spell."""

    def atan2(y, x):
        return mpmath.mpc(0, 1) if mpmath.im(y) or mpmath.im(x) else mpmath.atan2(y, x)

    return lambdify(inputs, exact(expression), [{"atan2": atan2}, "mpmath"])


@pytest.mark.parametrize("equation", ALL, ids=by_id)
def test_accuracy_against_fifty_digits(equation):
    chance, tested, seen = random.Random(0), 0, []
    for form in equation.forms:
        if form.free_symbols in seen or not isinstance(form, Eq):
            continue
        seen.append(form.free_symbols)
        for wanted in letters_of(form):
            if len(solutions := branches(equation, form, wanted)) != 1:
                continue
            inputs = [symbol for symbol in letters_of(form) if symbol != wanted]
            function = reference(solutions[0], inputs)
            conditions = [c for c in equation.domain if c.free_symbols <= form.free_symbols]
            for _ in range(40):
                values = [draw(symbol, chance, chance.choice([3, 100, 1e6])) for symbol in inputs]
                with mpmath.workdps(50):
                    point = [mpmath.mpf(value) for value in values]
                    true = mpmath.mpmathify(function(*point))
                    everything = dict(
                        zip((*inputs, wanted), map(mp.mpmathify, (*point, true)), strict=True)
                    )
                    if (
                        isinstance(true, mpmath.mpc)
                        or not true
                        or not in_domain(everything, conditions)
                    ):
                        continue
                    nudged = (
                        [*point[:i], x * (1 + mpmath.mpf(1e-15)), *point[i + 1 :]]
                        for i, x in enumerate(point)
                    )
                    if sum(abs(function(*other) / true - 1) for other in nudged) > 50e-15:
                        continue  # ill-conditioned
                    found = equation.evaluate(
                        wanted.name, **dict(zip(map(str, inputs), values, strict=True))
                    )
                    assert abs(found / true - 1) < 1e-13, (wanted, values)
                    tested += 1
    assert tested or equation.id == "redtenbacher-noncircular-2"


@pytest.mark.parametrize("power", range(13))
def test_accuracy_towards_the_rack_and_the_circle(power):
    with mpmath.workdps(50):
        large, beta = mpmath.mpf(30.0 * 10**power), mpmath.mpf(1.2)
        for name, wanted, own, other in (("588", "h_1", large, 30), ("589", "h_2", 30, large)):
            true = mpmath.sqrt(own**2 + (2 * own * other + other**2) * mpmath.cos(beta) ** 2) - own
            assert (
                abs(get(name).evaluate(wanted, rho_1=float(large), rho_2=30, beta=1.2) / true - 1)
                < 1e-13
            )
        b = 3 - 10.0 ** -(power + 2)
        e = mpmath.sqrt(9 - mpmath.mpf(b) ** 2)
        assert (
            abs(
                get("redtenbacher-ellipse-ratio").evaluate("m", a=3, b=b) / ((3 + e) / (3 - e)) ** 2
                - 1
            )
            < 1e-13
        )
        true = 1 + 2 * mpmath.atan(e * mpmath.sin(1) / (3 - e * mpmath.cos(1)))
        assert (
            abs(get("redtenbacher-ellipse-law").evaluate("phi_1", a=3, b=b, phi=1) / true - 1)
            < 1e-13
        )


def test_quantities_in_a_list_keep_their_units():
    found = get("588").evaluate("h_1", rho_1=2, rho_2=2, beta=[60 * units.degree, math.pi / 3])
    assert found == approx([7**0.5 - 2] * 2)


def test_rounding_does_not_decide_a_case_on_the_boundary():
    radii = np.arange(10.0, 400)
    equal_wheels = {"rho_2": radii, "beta": math.radians(60)}
    h_1 = radii * (7**0.5 / 2 - 1)
    assert get("588").evaluate("rho_1", h_1=h_1, **equal_wheels) == approx(radii)
    with pytest.raises(ValueError, match="> 0 does not hold"):
        get("203").evaluate("R", R_1=1, n=1, n_1=2, alpha=math.radians(120))


def test_a_branch_is_left_out_only_by_proof():
    x, y = (Ratio(name, 1).means("", "") for name in "xy")

    def sine(limit):
        d = Angle("d", 40, Range(Rational(0), limit * pi / 180)).means("", "")
        return Equation("sine", "", [Is(y, x * sin(d))], assumed="definition")

    height = {"x": 1, "y": math.sin(math.radians(91))}
    with pytest.raises(ValueError, match="may be 89° or 91°"):
        sine(92).evaluate("d", **height)
    with pytest.raises(ValueError, match=r"allows asin.* or pi - asin"):
        sine(92).solve("d")
    assert sine(92).evaluate("d", x=2, y=1) == approx(math.radians(30))
    assert sine(90).evaluate("d", **height) == approx(math.radians(89))
    with pytest.raises(ValueError, match="may be 30° or 150° or 390°"):
        sine(400).evaluate("d", x=2, y=1)


def test_squaring_brings_in_no_solution():
    x, y = Ratio("x", 1).means("", ""), Ratio("y", 1, within=REAL).means("", "")
    with pytest.raises(ValueError, match="does not hold"):
        Equation("root", "", [Is(y, sqrt(x) + 1)], assumed="definition").evaluate("x", y=0.5)


@pytest.mark.parametrize(
    ("name", "wanted", "given", "expected"),
    [
        # A spur wheel with a helical mate
        ("201", "n_1", {"n": 100, "R": 90, "R_1": 30, "gamma": 90, "gamma_1": 60}, 600 / 3**0.5),
        ("202", "c_prime", {"c": 1, "gamma": 90, "gamma_1": 45}, 1),
        # Wheels of opposite hand
        ("202", "c_prime", {"c": 1, "gamma": 30, "gamma_1": 135}, 3**0.5 - 1),
        ("202", "gamma_1", {"c": 1, "gamma": 30, "c_prime": 3**0.5 - 1}, math.radians(135)),
        ("201", "v_1", {"v": 1, "gamma": 30, "gamma_1": 135}, 0.5**0.5),
        # Parallel shafts
        *(
            ("reuleaux-angle-sum", "alpha", {"gamma": g, "gamma_1": 180 - g}, 0)
            for g in (10, 60, 71, 90)
        ),
        *(
            ("202", "c_prime", {"c": 300, "gamma": g, "gamma_1": 180 - g}, 0)
            for g in (1, 10, 60, 71, 90, 133)
        ),
        ("reuleaux-angle-sum", "gamma_1", {"gamma": 60, "alpha": 0}, math.radians(120)),
        ("203", "R", {"R_1": 1, "n": 1, "n_1": 3, "alpha": 0}, 3),
        ("204", "gamma", {"n": 1, "n_1": 3, "alpha": 0}, math.pi / 2),
    ],
)
def test_real_gears(name, wanted, given, expected):
    values = {
        key: math.radians(v) if key[:5] in ("gamma", "alpha") else v for key, v in given.items()
    }
    assert get(name).evaluate(wanted, **values) == approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("lead", [60, 90])
def test_parallel_shafts_do_not_determine_the_normal_speed(lead):
    with pytest.raises(ValueError, match="≠ 0 does not hold"):
        get("202").evaluate(
            "c", c_prime=5, gamma=math.radians(lead), gamma_1=math.radians(180 - lead)
        )


def test_crown_wheels():
    mean, width = np.meshgrid(np.arange(100.0, 300, 10), np.arange(5.0, 60))
    found = get("591").evaluate("delta_1", t=10 * (mean + width) / mean, t_m=10, D_m=mean, b=width)
    assert found == approx(math.pi / 2, abs=1e-6)
    assert (
        get("591").evaluate("delta_1", t=11.764705882352942, t_m=10, D_m=170, b=30) == math.pi / 2
    )
    with pytest.raises(ValueError, match="≤ 1 does not hold"):
        get("591").evaluate("delta_1", t=11.7648, t_m=10, D_m=170, b=30)
