"""Records whose truth is known by construction. Each false one has a true twin."""

from random import Random

from hypothesis import example, given, settings
from hypothesis import strategies as st
from sympy import Abs, Ge, Gt, Lt, Rational, atan, cos, cot, pi, sin, sqrt, tan

from formulas.equation import Author, Equation, Is, Premise
from formulas.letter import REAL, Count, Letter, Range
from formulas.proof.smt.judge import second_opinion
from tests.proof.records import record

x, ratio = (Letter(name, name, "", "", "", 2) for name in ("x", "ratio"))
u, y = (Letter(name, name, "", "", "", 2, REAL) for name in "uy")
phi = Letter("phi", "p", "", "", "rad", 1, REAL)
dphi, dy = (Letter(name, name, "", "", "rad", 1) for name in ("dphi", "dy"))

places = st.builds(
    lambda n, power: n * Rational(10) ** power, st.integers(1, 99), st.integers(-9, 12)
)
widths = st.integers(3, 30).map(lambda power: Rational(10) ** -power)
multiples = st.sampled_from([1, 2, 3, Rational(1, 2), Rational(1, 7)])
bodies = st.sampled_from([3 * x + 1, x**2 / (1 + x), sqrt(x + 2), x * cos(phi), 2 + sin(phi) ** 2])


def tent(low, high):
    """Positive between `low` and `high`, and zero elsewhere."""
    return Abs(x - low) + Abs(x - high) - Abs(2 * x - low - high)


# Each gives a term that is zero for all x > 0 and φ, and one that somewhere is not.
TERMS = {
    "at a point": lambda a, w, k: tuple((x**2 - c**2) / (x + c) - x + c for c in (a, -a)),
    "on a strip": lambda a, w, k: (tent(-a - w, -a), tent(a, a + w)),
    "far out": lambda a, w, k: (Abs(x + a) - x - a, Abs(x - a - 10**7) + x - a - 10**7),
    "near zero": lambda a, w, k: tuple(sqrt(x**2 + 2 * c * x + c**2) - x - c for c in (w, -w)),
    "not real": lambda a, w, k: tuple(
        sqrt(4 * x + 4 * c) ** 3 - (x + c) * sqrt(64 * x + 64 * c) for c in (w, -w)
    ),
    "at 180°": lambda a, w, k: tuple(
        sin(k * phi) ** 2 / (c + cos(k * phi)) - (1 - cos(k * phi) ** 2) / (c + cos(k * phi))
        for c in (1 + w, 1)
    ),
    "by a hair": lambda a, w, k: (sin(k * phi) ** 2 + cos(k * phi) ** 2 - 1, w**3 * x),
}
BOUNDS = {
    "at a point": lambda a, w, k: (
        Ge((x - a) ** 2, 0, evaluate=False),
        Gt((x - a) ** 2, 0, evaluate=False),
    ),
    "on a strip": lambda a, w, k: tuple(Gt((x - a) ** 2 + c, 0, evaluate=False) for c in (w, -w)),
    "far out": lambda a, w, k: tuple(Gt(10**7 + a + c * x, 0, evaluate=False) for c in (1, -1)),
    "at 180°": lambda a, w, k: tuple(Gt(c + cos(k * phi), 0, evaluate=False) for c in (1 + w, 1)),
    "at 270°": lambda a, w, k: (
        Ge(1 + sin(k * phi), 0, evaluate=False),
        Gt(1 + sin(k * phi), 0, evaluate=False),
    ),
}


def verdict(body, term=0, bounds=()):
    premises = [Premise(Is(u, 2 * body), ""), Premise(Is(y, 3 * u + x), "")]
    return (
        Equation("known", "", [Is(y, 6 * body + x + term)], premises=premises, bounds=bounds)
        .verify()
        .verdict
    )


@settings(max_examples=40)
@given(st.sampled_from(sorted(TERMS)), bodies, places, widths, multiples)
@example("at 180°", 3 * x + 1, 1, Rational(1, 1000), 3)
def test_no_false_relation_passes(kind, body, place, width, multiple):
    zero, flaw = TERMS[kind](place, width, multiple)
    assert verdict(body, flaw) in ("refuted", "undecided")
    assert verdict(body, zero) == "proved"


@settings(max_examples=30)
@given(st.sampled_from(sorted(BOUNDS)), bodies, places, widths, multiples)
def test_no_false_bound_passes(kind, body, place, width, multiple):
    true, false = BOUNDS[kind](place, width, multiple)
    assert verdict(body, bounds=[false]) in ("refuted", "undecided")
    assert verdict(body, bounds=[true]) != "refuted"


@settings(max_examples=15)
@given(bodies, st.integers(2, 9), st.integers(1, 3), st.sampled_from([Is, Gt, Lt]), st.booleans())
def test_no_chain_passes_that_goes_against_what_it_inherits(body, value, depth, kind, is_true):
    """The first record assumes a value for the ratio. Each link doubles, by way of its own u."""
    links = [Letter(f"y_{i}", "y", "", "", "", 2, REAL) for i in range(depth + 1)]
    chain = record(Is(links[0], value * body), Is(ratio, value), Is(links[0], ratio * body))
    for i in range(1, depth + 1):
        premises = [chain, Is(u, 4 * links[i - 1]), Is(2 * links[i], u)]
        if i == depth:
            # The false twin's last premise misses the value by 1.
            step = -1 if kind is Lt else 1
            true = value if kind is Is else value - step
            premises.append(kind(ratio, true if is_true else value + step))
        chain = record(Is(links[i], 2**i * value * body), *premises)
    assert chain.verify().verdict == ("proved" if is_true else "undecided")
    assert (second_opinion(chain).outcome == "confirmed") == is_true


SPELLINGS = [
    lambda a, c: Is(a, c),
    lambda a, c: Is(c, a),
    lambda a, c: Is(a - c, 0),
    lambda a, c: Is(3 * c, 3 * a),
    lambda a, c: Is(a / c, 1),
]


@settings(max_examples=25)
@given(st.integers(2, 9), st.integers(0, 2), st.sampled_from([Premise, Author]), st.data())
def test_no_verdict_depends_on_how_a_premise_is_written(value, depth, kind, data):
    """The last record ties a new symbol to the auxiliary one of the first, through some links."""

    def spelt(left, right):
        return data.draw(st.sampled_from(SPELLINGS))(left, right)

    auxiliary, new, *links = (Letter(f"s_{i}", "s", "", "", "", 2) for i in range(depth + 3))
    chain = record(Is(links[0], 6 * x), spelt(auxiliary, 2 * x), spelt(links[0], 3 * auxiliary))
    for i in range(1, depth + 1):
        chain = record(Is(links[i], 2**i * 6 * x), chain, spelt(links[i], 2 * links[i - 1]))
    special = kind(spelt(auxiliary, value * new), "")
    true, false = (record(Is(2 * x, c * new), chain, special) for c in (value, value + 1))
    assert (true.verify().verdict, false.verify().verdict) == ("proved", "refuted")
    assert second_opinion(true).outcome == "confirmed" != second_opinion(false).outcome


alpha = Letter("alpha", "a", "", "", "rad", 1.2, Range(0, pi))
v, v_1, t = (Letter(name, name, "", "", "", n) for name, n in (("v", 2), ("v_1", 3), ("t", 1)))
z, z_1 = (Count(name, typical=n).means("", de="") for name, n in (("z", 20), ("z_1", 30)))


def crossed_wheels(d, d_1):
    """Earlier equations, each as its relations and its premises."""
    return [
        (
            [Is(x, v * sin(alpha) / cos(d_1)), Is(x, v_1 * sin(alpha) / cos(d))],
            [Is(v * cos(d), v_1 * cos(d_1)), Is(x, v * sin(d) + v_1 * sin(d_1))],
        ),
        (
            [Is(z / z_1, v * sin(d) / (v_1 * sin(d_1)))],
            [Is(z * t, 2 * pi * v * sin(d)), Is(z_1 * t, 2 * pi * v_1 * sin(d_1))],
        ),
        (
            [Is(cot(d), (v_1 / v + cos(alpha)) / sin(alpha)), Is(v * sin(d_1), v_1 * sin(d))],
            [Is(v, t * sin(d)), Is(v_1, t * sin(d_1))],
        ),
    ]


@settings(max_examples=15)
@given(st.integers(0, 2), st.sampled_from([pi / 2, pi]), st.integers(0, 4), st.randoms())
@example(0, pi / 2, 0, Random(0))
@example(1, pi / 2, 2, Random(0))
def test_a_special_case_is_proved_and_its_false_twin_is_refuted(which, widest, case, chance):
    """The earlier premises tie two angles to α, and stand in any order."""
    d, d_1 = (Letter(name, name, "", "", "rad", 0.6, Range(0, widest)) for name in ("d", "d_1"))
    relations, premises = crossed_wheels(d, d_1)[which]
    premises = [Premise(p, "") for p in chance.sample([*premises, Is(alpha, d + d_1)], 3)]
    earlier = Equation("earlier", "", relations, premises=premises)
    special, values = [
        (Is(alpha, pi / 2), {alpha: pi / 2}),
        (Is(alpha, pi / 3), {alpha: pi / 3}),
        (Is(d + d_1, pi / 2), {d_1: pi / 2 - d}),
        (Is(d, d_1), {d_1: d}),
        (Is(d_1, pi / 6), {d_1: pi / 6}),
    ][case]
    left, right = (side.subs(values) for side in relations[0].args)
    given = chance.sample([earlier, special], 2)
    assert record(Is(left, right), *given).verify().verdict == "proved"
    assert record(Is(left, right + Rational(1, 1000)), *given).verify().verdict == "refuted"


@settings(max_examples=10)
@given(st.integers(2, 10**6), st.integers(1, 5))
def test_no_law_that_jumps_passes(slowness, rate):
    """The false law first jumps at `slowness` quarter turns."""

    def law(motion):
        premises = [Premise(Is(x, rate), ""), Premise(Is(dy, x * dphi), "")]
        angle = Letter("y", "y", "", "", "rad", 1, REAL)
        record = Equation(
            "law", "", [Is(angle, motion)], premises=premises, differentials={phi: dphi, angle: dy}
        )
        return record.verify().verdict

    assert law(rate * slowness * atan(tan(phi / slowness))) in ("refuted", "undecided")
    assert law(rate * phi) == "proved"
