"""What values must satisfy, beside the relation that is used, in order to belong to real gears.

One relation of (203) gives γ from any α, γ₁, n and n₁, but its proof takes for granted that the
three angles add up to 180°. Such premises do not limit the domain; to break one draws a warning.

People round what they give. So a relation counts as broken only by more than that can explain:
each value may be off by its `leeway`, and the result by what follows from those.

Rounding can throw a relation's result far off: that for α in (203) is 0/0 where γ = γ₁. If a
premise that it then breaks can itself give the result, as the sum of the angles can, it stands in.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import radians
from random import Random
from typing import NamedTuple

from sympy import Abs, Add, Eq, Expr, Float, Function, Gt, Le, S, Subs, solve_linear
from sympy.core.relational import Relational
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from formulas.letter import Letter, letters_of
from formulas.numerics.recipes import Recipe, poles, size
from formulas.numerics.scalars import holds, number_at
from formulas.proof.algebra.sampling import draw
from formulas.record.facts import margin, substituted
from formulas.record.lineage import shared_symbols, taken_for_granted
from formulas.record.statement import Statement

WARNING = (
    "no such gears exist under this equation’s premises: the values break {relation} ({name}), "
    "whose sides are {left} and {right}"
)
_THREE_FIGURES = Float(0.005)  # the greatest relative error of a number that is rounded to them
_TENTH_OF_A_DEGREE = Float(radians(0.05))  # the same for an angle, but absolute
_FLOAT_ERROR = 1e-9


class BrokenPremise(UserWarning):
    """The answer satisfies the formula, but not all that the equation takes for granted."""


class Tie(NamedTuple):
    """A relation between known symbols, its name in words, and the test that it is `broken`.

    Its `stand_in`, if it has one, gives the result from this relation instead.
    """

    relation: Relational
    name: str
    broken: Gt
    stand_in: Recipe | None


def leeway(symbol: Letter) -> Expr:
    """How far a given value may be from the true one. Teeth and the like are counted exactly."""
    if symbol.range.whole:
        return S.Zero
    return _THREE_FIGURES * Abs(symbol) + (_TENTH_OF_A_DEGREE if symbol.is_angle else 0)


@cache
def beyond_rounding(
    relation: Relational, equation: Statement, used: Eq, wanted: Letter | None
) -> Gt:
    """The test that the relation is missed by more than rounding explains, to first order.

    `wanted` is computed by the form `used`, so it moves with each given value x by −F_x/F_w, where
    F is that form's margin. The test is multiplied by F_w, which is zero where the least change in
    the values moves the result without bound. If nothing is `wanted`, all values count as given.
    """
    gap, form = margin(relation), margin(used)
    is_moved = wanted in gap.free_symbols
    weight, pull = (form.diff(wanted), gap.diff(wanted)) if is_moved else (S.One, S.Zero)
    given = (x for x in letters_of(gap, form) if x != wanted)
    moves = (leeway(x) * _abs(gap.diff(x) * weight - pull * form.diff(x)) for x in given)
    # The text's own constants may be rounded too.
    slack = _FLOAT_ERROR + sum(member.tolerance for member in (equation, *equation.ancestors))
    return Gt(_miss(relation, slack) * _abs(weight), Add(*moves), evaluate=False)


def _miss(relation: Relational, slack: float) -> Expr:
    """By how much the relation fails, less the fraction `slack` of the size of its sides."""
    gap = margin(relation)
    whole = _abs(gap) if isinstance(relation, Eq) else -gap
    return whole - slack * (size(relation.lhs) + size(relation.rhs))


def _abs(value: Expr) -> Expr:
    return abs(value) if value.is_number else Abs(value, evaluate=False)  # SymPy's test is slow


@cache
def ties(equation: Statement, recipe: Recipe) -> list[Tie]:
    """The relations that tie the known symbols together, apart from those that give the result.

    A premise that is linear in its one unknown symbol serves to eliminate that from later ones,
    unless this divides by something that may be zero.
    """
    known = {recipe.wanted, *recipe.inputs}
    seen = [form.free_symbols for form in equation.forms if form.has(recipe.wanted)]
    eliminated: dict[Letter, Expr] = {}
    found: dict[Relational, Tie] = {}
    for premise, name in 2 * list(_granted(equation)):  # an elimination may serve an earlier one
        relation, is_equation = substituted(premise, eliminated), isinstance(premise, Eq)
        left, right = relation.args
        symbols = (left - right).free_symbols
        if len(unknown := list(symbols - known)) == 1:
            symbol, value = solve_linear(left, right, unknown)
            if is_equation and symbol in unknown and value != 0 and not poles(value):
                eliminated[symbol] = value
        elif symbols and not unknown and not (is_equation and symbols in seen):  # no repetition
            is_missed = Gt(_miss(relation, _FLOAT_ERROR), 0, evaluate=False)
            if _can_hold(is_missed):
                stand_in = _stand_in(relation, equation, recipe)
                wanted = None if stand_in else recipe.wanted
                broken = beyond_rounding(relation, equation, recipe.form, wanted)
                found.setdefault(relation, Tie(relation, name, broken, stand_in))
                seen += [symbols] if is_equation else []
    return list(found.values())


def _stand_in(relation: Relational, equation: Statement, recipe: Recipe) -> Recipe | None:
    """A recipe from a relation that is linear in the result; it fails if the formula disagrees."""
    if not isinstance(relation, Eq):
        return None
    symbol, value = solve_linear(*relation.args, [recipe.wanted])
    if symbol != recipe.wanted or value == 0:
        return None
    disagrees = beyond_rounding(recipe.form, equation, relation, recipe.wanted)
    guards = (*poles(value), Le(*disagrees.args, evaluate=False))
    return replace(recipe, form=relation, expression=value, guards=guards)


@cache
def _can_hold(condition: Gt) -> bool:
    """Whether it holds at any of some random points; the miss of an identity does at none."""
    chance = Random(0)
    points = ({s: draw(s, chance) for s in letters_of(condition)} for _ in range(8))
    return any(holds(condition, point, number_at) for point in points)


def _granted(equation: Statement) -> Iterator[tuple[Relational, str]]:
    """Its own relations, the earlier equations and the premises, if floats can test them."""
    shared = shared_symbols(equation)
    members = (equation, *equation.ancestors)
    granted = [(relation, member.title) for member in members for relation in member.forms]
    for premise, origin, relation in taken_for_granted(equation):
        if origin is equation or relation.free_symbols <= shared:
            granted.append((relation, premise.reason.rstrip(".") or origin.title))
    for relation, name in granted:
        calls = relation.atoms(Function, Subs)
        is_computable = all(isinstance(call, TrigonometricFunction) for call in calls)
        if is_computable and relation not in equation.domain and relation.rel_op != "!=":
            yield relation, name
