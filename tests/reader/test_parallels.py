"""A parallel agrees only if it is the record's formula, and no translation can make it so."""

from dataclasses import replace

import pytest
from sympy import Symbol, cos, pi, sin, sqrt

from formulas.equation import Geometry, Is, Parallel
from formulas.letter import Angle, Count, Length, Measure
from formulas.proof.reader.parallels import compare
from formulas.works import handbook, reuleaux
from formulas.works.reuleaux import (
    R_1,
    Z_1,
    R,
    Z,
    alpha,
    c_prime,
    gamma,
    gamma_1,
    n,
    n_1,
    t,
    tau,
    v,
)
from tests.support import ALL

z, z_1 = (Count(name, 20).means("teeth", de="") for name in ("z", "z_1"))
r, r_1 = (Length(name, 50).means("radius", de="") for name in ("r", "r_1"))
delta = Angle("delta", 30).means("helix angle", de="")
TEETH = {z: Z, z_1: Z_1}
RATIO, SLIDING = reuleaux.speed_ratio, reuleaux.sliding_speed
BRIDGE = [reuleaux.angle_sum, *reuleaux.equal_normal_speeds]


def outcome(equation, relation, translation=None, using=()):
    [found] = compare(equation, Parallel("key", "p. 1", [relation], translation or {}, using))
    return found


def test_the_edition_s_parallels_agree():
    carried = [(equation, parallel) for equation in ALL for parallel in equation.parallels]
    assert {"reuleaux-201", "reuleaux-202", "weisbach-torque"} <= {eq.id for eq, _ in carried}
    assert all(found.agrees for pair in carried for found in compare(*pair))


def test_a_parallel_does_not_change_the_fingerprint():
    assert replace(RATIO, parallels=()).fingerprint == RATIO.fingerprint


@pytest.mark.parametrize(
    ("equation", "relation", "translation", "using"),
    [
        (RATIO, Is(z / z_1, n / n_1), TEETH, ()),
        (RATIO, Is(z / z_1, 1.001 * n_1 / n), TEETH, ()),
        (RATIO, Is(z / z_1, z / z_1), TEETH, ()),
        # The misprint on the next page of the article of 1898: v where v₁ is meant.
        (SLIDING, Is(c_prime, v / cos(delta) * sin(alpha)), {delta: pi / 2 - gamma}, BRIDGE),
        # True, but only a consequence of two relations
        (RATIO, Is(reuleaux.v_1 / v, n_1 * R_1 / (n * R)), {}, ()),
    ],
)
def test_another_formula_does_not_agree(equation, relation, translation, using):
    found = outcome(equation, relation, translation, using)
    assert not found.agrees and "refused" not in found.reason


@pytest.mark.parametrize(
    ("relation", "translation", "message"),
    [
        # Without the rules each of these four would be, after translation, a relation of (201).
        (Is(z / z_1, 2 * n_1 / n), {z: 2 * Z, z_1: Z_1}, "z must become one symbol"),
        (Is(z, z_1), {z: Z * n, z_1: Z_1 * n_1}, "z must become one symbol"),
        (Is(r / r_1, n_1 / n), {r: Z, r_1: Z_1}, "the same unit"),
        (Is(z / z_1, n_1 / n * r / r_1), {**TEETH, r: R, r_1: R}, "one for one"),
        (Is(z / z_1, n_1 / n), {z: 3, z_1: Z_1}, "z must become one symbol"),
        (Is(delta, gamma_1), {delta: pi / 3 - gamma}, "90° or 180° less an angle"),
        (Is(z / z_1, n_1 / n), {z: Z}, "z_1 is not a symbol of reuleaux-201"),
    ],
)
def test_a_translation_cannot_make_a_formula_agree(relation, translation, message):
    found = outcome(RATIO, relation, translation)
    assert not found.agrees and message in found.reason


def test_a_symbol_is_not_ours_just_by_its_name():
    in_hertz = Measure("n", 2, "1/s").means("speed", de="")
    assert "n is not a symbol" in outcome(RATIO, Is(Z / Z_1, n_1 / in_hertz)).reason


def test_only_the_record_s_own_premises_replace_a_symbol():
    invented = Geometry(Is(v, reuleaux.c * (1 / sin(gamma))), "")
    sliding = Is(c_prime, v * sin(gamma + gamma_1) / sin(gamma_1))
    assert outcome(SLIDING, sliding, using=BRIDGE).agrees
    assert "is not a premise" in outcome(SLIDING, sliding, using=[invented]).reason
    assert "must be linear" in outcome(SLIDING, sliding, using=[reuleaux.relative_speed]).reason


def test_our_premises_cannot_supply_half_of_the_formula():
    """With the second wheel's premise put in, the first wheel's would be the whole equation."""
    second_wheel = reuleaux.equal_normal_pitches[1]
    found = outcome(reuleaux.normal_pitch, Is(tau, t * sin(gamma)), using=[second_wheel])
    assert not found.agrees and "one for one" in found.reason


@pytest.mark.parametrize("relations", [[], [z], [Is(z, Symbol("x"))]])
def test_a_malformed_parallel_is_refused_where_it_is_declared(relations):
    with pytest.raises(ValueError, match="the parallel in key"):
        Parallel("key", "p. 1", relations)


def test_verify_fails_and_says_why(cli, monkeypatch):
    inverted = Parallel("dingler307", "p. 148", [Is(z / z_1, n / n_1)], TEETH)
    monkeypatch.setitem(vars(RATIO), "parallels", [inverted])
    status, output, _ = cli("verify", "201")
    assert status == 1 and "The parallel in dingler307 does not agree" in output


def test_its_reference_must_be_in_the_bibliography(book, monkeypatch):
    monkeypatch.delitem(book.references, "pechan1882")
    [fault] = book._unknown_references()
    assert "no entry 'pechan1882' for the parallel of weisbach-torque" in str(fault)


def test_show_gives_the_formula_and_its_translation(cli):
    _, output, _ = cli("show", "weisbach-torque")
    assert "p. 103, (12)" in output and "P*R = 716200*N/n\n    with R = r" in output
    assert "Dimensionirung der Riementriebe" in output


# Albitzky's letters, and his formula with one part of it left open
[ALBITZKY] = handbook.limiting_angle.parallels
phi, x, radius, radius_1 = ALBITZKY.translation
m, p, k = handbook._m, handbook._p, handbook._k
TURN, GEAR_RATIO = Is(m * p, 2 * pi * radius), Is(k, radius_1 / radius)


def albitzky(definitions, girth=m * p, ratio=k, factor=4, sign=1, translation=None):
    share = factor * pi * x * (ratio * girth + sign * pi * x) / ((2 * ratio + 1) * girth**2)
    parallel = replace(
        ALBITZKY,
        relations=[Is(sin(phi), sqrt(1 - share))],
        translation={**ALBITZKY.translation, **(translation or {})},
        definitions=dict.fromkeys(definitions, "p. 157"),
    )
    [found] = compare(handbook.limiting_angle, parallel)
    return found


def test_a_parallel_may_use_its_author_s_definitions():
    assert albitzky([TURN, GEAR_RATIO]).agrees
    assert "is not a symbol" in albitzky([GEAR_RATIO]).reason
    assert "is not a symbol" in albitzky([TURN]).reason


@pytest.mark.parametrize(
    "slip", [{"sign": -1}, {"factor": 2}, {"factor": -4}, {"girth": 2 * m * p}, {"ratio": k + 1}]
)
def test_with_definitions_a_wrong_sign_or_factor_still_fails(slip):
    found = albitzky([TURN, GEAR_RATIO], **slip)
    assert not found.agrees and "refused" not in found.reason


LOOSE_M = Measure("m", 15).means("teeth, declared as a ratio", de="")
WHOLE_K = Count("k", 4).means("a ratio, declared as teeth", de="")
Q = Measure("q", 1).means("a stray factor", de="")


@pytest.mark.parametrize(
    ("slip", "definitions"),
    [
        # Each definition undoes its slip, so that the formula would become (587).
        ({"girth": 2 * m * p}, [Is(2 * m * p, 2 * pi * radius), GEAR_RATIO]),
        ({"girth": 2 * m * p}, [Is(m * p, pi * radius), GEAR_RATIO]),
        ({"girth": -m * p}, [Is(m * p, -2 * pi * radius), GEAR_RATIO]),
        ({"girth": (m + 2) * p}, [Is((m + 2) * p, 2 * pi * radius), GEAR_RATIO]),
        ({"girth": Q * m * p}, [Is(Q * m * p, 2 * pi * radius), GEAR_RATIO]),
        ({"girth": 2 * pi * m * p}, [Is(m, radius / p), GEAR_RATIO]),
        ({"girth": 2 * pi * LOOSE_M * p}, [Is(LOOSE_M, radius / p), GEAR_RATIO]),
        (
            {"girth": 2 * pi * LOOSE_M * p, "translation": {p: handbook.rho_1}},
            [Is(LOOSE_M, radius / p), GEAR_RATIO],
        ),
        ({"ratio": -k}, [TURN, Is(k, -radius_1 / radius)]),
        ({"ratio": 2 * k}, [TURN, Is(k, radius_1 / (2 * radius))]),
        ({"ratio": k + 1}, [TURN, Is(k, radius_1 / radius - 1)]),
        ({"ratio": k**2}, [TURN, Is(k**2, radius_1 / radius)]),
        ({"ratio": WHOLE_K / (2 * pi)}, [TURN, Is(WHOLE_K * radius, 2 * pi * radius_1)]),
        ({"factor": 4 * Q}, [TURN, GEAR_RATIO, Is(Q, 1)]),
        (
            {"factor": 4 * Q, "translation": {r: handbook.rho_2}},
            [TURN, GEAR_RATIO, Is(Q, r / radius)],
        ),
        ({}, [TURN, Is(k, radius / radius_1), GEAR_RATIO]),
    ],
)
def test_no_definition_absorbs_a_slip(slip, definitions):
    found = albitzky(definitions, **slip)
    assert not found.agrees and "refused" in found.reason


def test_a_ratio_is_of_two_quantities_with_one_unit():
    found = albitzky([TURN, Is(k, radius_1 / phi)])
    assert "or a ratio = one translated quantity / another" in found.reason


def test_show_gives_each_definition_with_its_place(cli):
    assert "where m*p = 2*R*pi (p. 157, (4))" in cli("show", "587")[1]
