"""Corners of the algebra that the edition's own proofs do not reach."""

import pytest
from sympy import Eq, Rational, S, pi, sin

from formulas.equation import Equation, Is
from formulas.letter import Angle, Range, Ratio
from formulas.proof.algebra.chart import Chart
from formulas.proof.algebra.counterexample import Counterexample
from formulas.proof.algebra.deciding import Algebra
from formulas.proof.algebra.elimination import unique_solution
from formulas.proof.algebra.intervals import Bounds
from formulas.record.facts import ABOVE_ZERO, Fact, substituted
from tests.proof.records import assert_rejected, record, u

a, b, x, y = (Ratio(name, 2).means("positive", "") for name in "abxy")


def test_the_sine_of_a_small_angle_of_either_sign_has_no_known_sign():
    small = Angle("small", 10, Range(-pi / 6, pi / 6)).means("", "")
    assert not Algebra().is_nonnegative(sin(small))


def test_an_interval_that_begins_just_above_zero_is_positive():
    assert Bounds(S.Half, S(2)).signs == ABOVE_ZERO


def test_a_fact_is_used_whatever_other_facts_come_before_it():
    facts = [Fact.of(x > y), Fact.of(a > b)]
    assert Chart(facts, frozenset()).signs(2 * a - b) == ABOVE_ZERO


def test_a_high_power_of_a_positive_number_determines_it():
    assert unique_solution(x**4, y, x, Algebra()) == y ** Rational(1, 4)


def test_a_relation_stays_one_when_its_sides_become_equal():
    assert isinstance(substituted(Is(x, y), {y: x}), Eq)


def test_a_counterexample_names_both_sides_whichever_is_greater():
    for left, right in ((1, 2), (2, 1)):
        found = Counterexample(Is(x, y), {}, float(left), float(right), float(left - right))
        assert found.sides == f"the left side is {left} and the right side {right}"


@pytest.mark.parametrize(
    ("field", "value", "choice"),
    [
        ("assumed", "proved", "definition"),
        ("assumed", "emperical", "empirical"),
        ("reading", "collated", "transmitted"),
    ],
)
def test_a_value_that_is_none_of_the_choices_is_refused(field, value, choice):
    with pytest.raises(ValueError, match=f"{field}='{value}'; the choices are .*'{choice}'"):
        record(Is(y, 2 * x), **{field: value})


@pytest.mark.parametrize("options", [{}, {"tolerance": 0.01}], ids=str)
def test_a_float_that_stands_for_a_fraction_is_named(options):
    def cube_root(exponent):
        return record(Is(y, x**exponent), Is(u, y**2), Is(x, u * y), **options).verify()

    assert_rejected(cube_root(1 / 3), "float 0.333333333333333")
    assert_rejected(cube_root(1 / 3), "Rational(1, 3)")
    assert cube_root(Rational(1, 3)).verdict == "proved"
    assert cube_root(2 / 3).verdict == "refuted"


@pytest.mark.parametrize(
    ("relations", "premises", "words"),
    [
        (Is(y, x), [], "its relations in a list"),
        ([Is(y, x)], [Is(y, x)], "a Premise or an Equation, not Eq"),
        ([Is(y, x)], ["handbook-590"], "a Premise or an Equation, not 'handbook-590'"),
    ],
)
def test_a_record_of_the_wrong_shape_is_refused(relations, premises, words):
    with pytest.raises(ValueError, match=words):
        Equation("slip", "A slip", relations, premises=premises)


@pytest.mark.parametrize("name", ["witness_forms", "parallels", "stable_forms"])
def test_a_dict_in_place_of_a_list_is_refused(name):
    with pytest.raises(ValueError, match=f"not '3', in its {name}"):
        record(Is(y, 2 * x), **{name: {"3": Is(y, 3 * x)}})
