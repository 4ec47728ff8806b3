"""What an earlier equation assumes holds in every record that rests on it, for both judges."""

from dataclasses import replace

import pytest
from sympy import Abs, Derivative, Ge, Gt, Lt, Rational, cos, cot, pi, sin

from formulas import equations, get
from formulas.equation import Author, Geometry, Is, Premise
from formulas.proof.smt.judge import second_opinion
from formulas.record.lineage import taken_for_granted
from formulas.works import handbook, reuleaux
from formulas.works import weisbach_herrmann as weisbach
from formulas.works.redtenbacher import rolling, trains
from formulas.works.redtenbacher.rolling import dphi, dphi_1, phi, phi_1
from formulas.works.reuleaux import alpha, gamma, gamma_1, n, n_1, shafts_at_right_angles
from tests.proof.records import assert_rejected, record, u, v, w, x, y, z

TANGENT = Is(cot(gamma), n_1 / n)


def assert_both_pass(equation):
    assert equation.verify().verdict == "proved", equation.verify()
    assert second_opinion(equation).outcome == "confirmed"


def assert_neither_passes(equation, why):
    assert_rejected(equation.verify(), why)
    assert second_opinion(equation).outcome != "confirmed"


@pytest.mark.parametrize("depth", [0, 2])
@pytest.mark.parametrize(
    ("other", "words"), [(Is(alpha, pi / 3), "alpha = pi/3"), (alpha < 1, "alpha < 1")], ids=str
)
def test_a_rule_for_right_angles_cannot_be_used_at_another_angle(other, words, depth):
    earlier = shafts_at_right_angles
    for _ in range(depth):
        earlier = record(TANGENT, earlier)
    assert_neither_passes(
        record(TANGENT, earlier, other),
        f"{words} contradicts alpha = pi/2 (from reuleaux-right-angle)",
    )


def test_two_earlier_equations_may_contradict_each_other():
    double, triple = (
        record(Is(y, 2 * x), Is(u, 2), Is(y, u * x)),
        record(Is(z, 3 * x), Is(u, 3), Is(z, u * x)),
    )
    assert_neither_passes(
        record(Is(2 * z, 3 * y), double, triple),
        f"u = 2 (from {double.id}) contradicts u = 3 (from {triple.id})",
    )


def test_an_author_s_value_for_a_symbol_is_inherited():
    earlier = record(Is(y, 2 * x**2), Author(Is(u, 2 * x), ""), Is(y, u * x))
    assert_neither_passes(
        record(Is(z, 5 * x**2), earlier, Is(u, 3 * x), Is(z, y + u * x)), "contradicts"
    )


def test_the_range_of_an_auxiliary_symbol_is_inherited():
    beyond_five = record(Is(y**2, 4 * (x - 5) ** 2), Is(u, 2 * x - 10), Is(y, u))
    assert_both_pass(record(Is(y, 4), beyond_five, Is(x, 7)))
    assert_neither_passes(record(Is(y, 4), beyond_five, Is(x, 3)), "x = 3 contradicts u = 2*x - 10")


def test_a_condition_is_inherited_through_an_equation_that_lacks_its_symbol():
    first = record(Is(y, 3 * x), Is(u, 2 * x), Is(y, u + x), conditions=[Gt(x, 5)])
    second = record(Is(z, 2 * y), first, Is(z, 6 * x))
    third = record(Is(v, 12 * x), second, Is(v, 2 * z))
    assert (third.verify().verdict, third.domain) == ("proved", (Gt(x, 5),))
    with pytest.raises(ValueError, match="x > 5"):
        third.evaluate("v", x=3)
    assert_neither_passes(
        record(Is(v, 4 * y), second, Is(v, 2 * z), Lt(x, 4)), "x < 4 contradicts x > 5"
    )


def test_an_inherited_assumption_can_be_used():
    assert_both_pass(record(Is(gamma + gamma_1, pi / 2), shafts_at_right_angles))
    assert_both_pass(
        record(Is(cot(gamma) * sin(alpha), n_1 / n + cos(alpha)), shafts_at_right_angles)
    )
    assert record(Is(gamma, gamma_1), shafts_at_right_angles).verify().verdict == "refuted"


def test_an_inherited_assumption_is_not_proved_by_being_repeated():
    assert_rejected(record(Is(2 * alpha, pi), shafts_at_right_angles).verify(), "restates")


def test_auxiliary_symbols_of_different_derivations_stay_apart():
    """In (588) and (589) the point (x, y) lies at opposite ends of the line of action."""
    rho_1, rho_2, h_1, h_2 = handbook.rho_1, handbook.rho_2, handbook.h_1, handbook.h_2
    excess = h_2 * (2 * rho_2 + h_2) - h_1 * (2 * rho_1 + h_1)
    claim = Is(excess, (rho_1**2 - rho_2**2) * cos(handbook.beta) ** 2)
    assert_both_pass(record(claim, get("588"), get("589")))

    first = record(Is(y, 6 * x), Is(u, 2 * x), Is(y, 3 * u))
    assert_both_pass(record(Is(z, 30 * x), first, Is(u, 5 * y), Is(z, u)))
    second = record(Is(v, 5 * z), Is(u, 5 * z), Is(v, u))
    confused = record(Is(2 * x, 5 * z), first, second)
    assert (confused.verify().verdict, second_opinion(confused).outcome) == ("refuted", "disagrees")


b, L = handbook.b, handbook.L
# b = L/3 gives D_m = 5L/3 · sin δ₁, and D_1 = 2L sin δ₁.
THIRD = [Is(b, L / 3), Is(L, 3 * b), Is(3 * b, L), Is(L - 3 * b, 0), Is(b / L, Rational(1, 3))]


@pytest.mark.parametrize("kind", [Author, Premise, Geometry])
@pytest.mark.parametrize("premise", THIRD, ids=str)
def test_a_premise_on_an_earlier_auxiliary_may_be_written_any_way(kind, premise):
    def claim(ratio):
        return record(Is(handbook.t, ratio * handbook.t_m), get("591"), kind(premise, ""))

    assert_both_pass(claim(Rational(6, 5)))
    assert claim(Rational(7, 5)).verify().verdict == "refuted"


def test_a_record_that_is_true_with_the_earlier_symbol_is_not_refuted():
    earlier = record(Is(y, 6 * x), Is(u, 2 * x), Is(y, 3 * u))
    twice = earlier, Is(v, u + x), Is(z, u + v)
    assert_rejected(record(Is(z, 5 * x), *twice).verify(), f"but not with the u of {earlier.id}")
    assert record(Is(z, 7 * x), *twice).verify().verdict == "refuted"


@pytest.mark.parametrize("premise", [Is(u, v), Is(v, u), Author(Is(2 * v, 2 * u), "")], ids=str)
def test_a_premise_does_not_join_the_auxiliaries_of_two_derivations(premise):
    first = record(Is(y, 6 * x), Is(u, 2 * x), Is(y, 3 * u))
    second = record(Is(w, 15 * z), Is(u, 5 * z), Is(w, 3 * u))
    confused = record(Is(2 * x, 5 * z), first, second, premise)
    assert_rejected(confused.verify(), "each have a u of their own")


def test_what_an_earlier_derivative_held_constant_must_stay_so():
    """With u = x the derivative of u x is 2x."""
    slope = record(Is(v, u), Is(y, u * x), Is(v, Derivative(y, x)))
    assert_neither_passes(record(Is(v, x), slope, Is(u, x)), "takes u to be constant")
    assert_both_pass(record(Is(v, 2 * z), slope, Is(u, 2 * z)))
    assert_both_pass(record(Is(v, x * u / 3), slope, Is(x, 3)))
    assert_both_pass(record(Is(v, 3 / x), slope, Is(y, 3)))  # the slope where y has reached 3
    assert record(Is(v, 0), slope, Is(y, 3)).verify().verdict == "refuted"


@pytest.mark.parametrize(
    "limit", [Lt(phi, 1), Is(v, 1 - phi), Is(Abs(phi - 10**9) + phi, 10**9)], ids=str
)
def test_a_law_is_not_integrated_beyond_where_its_rate_holds(limit):
    rate = record(Is(dphi_1, 2 * dphi), Is(u, 2), Is(dphi_1, u * dphi))
    motion = {"differentials": {phi: dphi, phi_1: dphi_1}}
    assert_both_pass(record(Is(phi_1, 2 * phi), rate, **motion))
    limited = replace(rate, premises=[*rate.premises, Author(limit, "")])
    assert limited.verify().passed
    assert record(Is(phi_1, 2 * phi), limited, **motion).verify().verdict == "undecided"


def test_two_symbols_of_one_name_are_an_error():
    for premise in (Is(reuleaux.base_angle, pi / 3), Is(x, reuleaux.base_angle)):
        assert_rejected(
            record(TANGENT, shafts_at_right_angles, premise).verify(),
            "two symbols have one name, alpha",
        )
    mixed = record(Is(gamma, 2 * x), Is(rolling.gamma, y), Is(y, 2 * x))
    assert_rejected(mixed.verify(), "two symbols have one name, gamma")


def test_all_that_588_takes_for_granted_is_listed_with_where_it_enters():
    listed = [(a.premise.relation, a.origin) for a in taken_for_granted(get("588"))]
    premises = [
        *handbook.on_line_of_action,
        handbook.touches_pinion_base,
        handbook.wheel_tip_reaches,
    ]
    relations = [p.relation for p in premises]
    relations += [handbook.rho_1 >= handbook.rho_2, handbook.h_1 < handbook.rho_2]
    assert listed == [(relation, handbook.cosine_law) for relation in relations]


def test_each_condition_of_the_edition_is_listed_with_its_reason():
    conditions = [a.premise for e in equations() for a in taken_for_granted(e)]
    assert [c.relation for c in conditions if c.basis == "condition" and not c.reason] == []
    assert all("screw axis" in a.premise.reason for a in taken_for_granted(get("204"))[7:9])


def test_both_methods_for_the_spur_differential_describe_one_motion():
    first, third = trains.spur_differential_1, trains.spur_differential_3
    premises = [*first.premises, *third.premises]
    assert record(Is(trains.n_f, 0), *premises).verify().verdict == "refuted"


def test_no_fibre_of_the_tooth_is_stressed_beyond_k():
    assert_both_pass(record(Ge(weisbach.k, weisbach.sigma), weisbach.bending))


def test_a_reader_s_line_is_judged_with_the_inherited_assumptions():
    earlier = record(Is(y, 2 * x), Is(u, 2), Is(y, u * x))
    later = record(Is(z, 2 * x + u), earlier, Is(z, y + u))
    assert [line.outcome for line in later.derive(["u = 2", "u = 3"]).lines] == [
        "follows",
        "does not follow",
    ]
