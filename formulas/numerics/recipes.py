"""How a symbol is computed and tested in floating point, in Python and in the page's JavaScript.

Rounding must not decide whether there is a solution. In floats cot 90° is 6·10⁻¹⁷, so dividing by
it gives a huge number and no error. So whatever lies within its own rounding error of zero, or of a
limit, is taken to lie on it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import sympy
from sympy import (
    Abs,
    Add,
    Eq,
    Expr,
    Float,
    Ge,
    Gt,
    Le,
    Mul,
    Ne,
    Pow,
    acos,
    asin,
    cos,
    cot,
    sin,
    tan,
)
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.printing import plain
from formulas.numerics.inversion import Branch
from formulas.numerics.solving import branches, forms_with, no_closed_form, stable
from formulas.proof.algebra.signs import evident
from formulas.record.facts import AT_LEAST_ZERO, NONZERO
from formulas.record.statement import Statement

# A value's rounding error is at most this fraction of its `size`.
_ROUNDING = Float(1e-15)
# A value may overstep a closed limit by this fraction, since earlier steps may have lost digits.
_LENIENCY = Float(1e-10)
# For the same reason it must keep this fraction away from an open limit.
_CLEARANCE = 1e-14
# Two solutions that differ by less than this fraction are one, such as a double root.
SAME_SOLUTION = 1e-7


class snap(sympy.Function):
    """snap(x, to, below, above) is `to` where x is within those finite distances of it, else x."""


@dataclass(frozen=True)
class Recipe:
    """One branch of a solution, with the conditions that its inputs and result must meet."""

    wanted: Letter
    inputs: tuple[Letter, ...]
    form: Eq  # the relation that it solves
    expression: Expr
    domain: tuple[Relational, ...]
    guards: tuple[Relational, ...]  # where the expression has a value, and that is a solution

    @cached_property
    def careful(self) -> Expr:
        """The expression, with its parts put on zero and its result on a closed end, if near."""
        value, own = _snapped(self.expression), self.wanted.range
        if own.has_low and own.low != 0:
            value = snap(value, own.low, _LENIENCY * abs(own.low), 0)
        if own.has_high and own.high != 0:
            value = snap(value, own.high, 0, _LENIENCY * abs(own.high))
        return value

    @cached_property
    def tests(self) -> dict[Letter | Relational, str]:
        """All that must hold, each with what to say if it is the first that does not.

        A symbol stands for "it lies in its range".
        """
        fails, none = "{condition} does not hold", "these values have no solution"
        on_inputs = [*self.inputs, *(c for c in self.domain if not c.has(self.wanted))]
        on_result = [self.wanted, *(c for c in self.domain if c.has(self.wanted))]
        tests = dict.fromkeys(on_inputs, f"the condition {fails}")
        for condition in self._existence():
            may_be_open = isinstance(condition, Ne)  # 0/0, which every value fits
            tests[condition] = f"{none}{', or no single one' if may_be_open else ''}, since {fails}"
        result = f"{none}, since {{wanted}} would be {{value}}, and {fails}"
        return tests | dict.fromkeys(on_result, result)

    def _existence(self) -> list[Relational]:
        """The guards, that no radicand is negative, and that no sine or cosine lies beyond ±1."""
        roots = [p.base for p in self.expression.atoms(Pow) if not p.exp.is_integer]
        sines = [call.args[0] for call in self.expression.atoms(asin, acos)]
        found = [Ge(base, 0, evaluate=False) for base in roots if not _is_never_negative(base)]
        found += [Le(abs(x), 1, evaluate=False) for x in sines]
        return [*self.guards, *sorted(found, key=plain)]


@cache
def limits(symbol: Letter) -> tuple[float, float]:
    """The least and the greatest value that passes for lying in the symbol's range."""
    (low, high), own = symbol.range.floats, symbol.range
    return (
        low if own.has_low else low + _CLEARANCE * abs(low),
        high if own.has_high else high - _CLEARANCE * abs(high),
    )


@cache
def in_floats(condition: Relational) -> Relational:
    """A condition as it is tested in floating point, so that rounding does not decide it.

    A strict one becomes a little stricter: cos 120° + 1/2 must not pass for positive. One that
    allows equality becomes a little looser: two equal radii must pass ρ₁ ≥ ρ₂.
    """
    if isinstance(condition, Ne):
        magnitude = Abs(condition.lhs, evaluate=False)
        return Gt(magnitude, _error(condition.lhs), evaluate=False)
    less, greater = condition.lts, condition.gts
    if condition.rel_op in ("<", ">"):
        margin = _error(greater) if less == 0 else _CLEARANCE * size(greater)
        return Gt(greater - margin, less, evaluate=False)
    margin = _error(greater) if less == 0 else _LENIENCY * size(greater)
    return Ge(greater + margin, less, evaluate=False)


def _error(expression: Expr) -> Expr:
    return Mul(_ROUNDING, size(expression), evaluate=False)  # multiplied out, it would be slower


def size(expression: Expr) -> Expr:
    """A magnitude to which the expression's rounding error is proportional.

    For a sum it is the sum of the terms' sizes. The error of a sine or the like does not vanish
    where its value does, but is that of the angle times the slope.
    """
    if isinstance(expression, Add | Mul):
        return expression.func(*map(size, expression.args))
    if isinstance(expression, Pow) and expression.exp.is_Integer and expression.exp > 0:
        return size(expression.base) ** expression.exp
    if isinstance(expression, sin | cos):
        return size(expression.args[0]) + int(isinstance(expression, cos))
    if isinstance(expression, tan | cot):
        return size(expression.args[0]) * (1 + expression**2)
    return expression if _is_never_negative(expression) else Abs(expression, evaluate=False)


def _is_never_negative(expression: Expr) -> bool:
    return evident(expression) <= AT_LEAST_ZERO


def _may_vanish(part: Expr) -> bool:
    return isinstance(part, Add | sin | cos | tan | cot) and not evident(part) <= NONZERO


def _snapped(part: Expr, is_term: bool = False) -> Expr:
    """Put each part that rounding alone keeps off zero on zero, and each such sine on ±1.

    The factors of a term are left alone, because the sum as a whole is treated.
    """
    if part.is_Atom or part.is_Relational:
        return part
    are_terms = part.is_Add or (is_term and part.is_Mul)
    inner = [_snapped(argument, are_terms) for argument in part.args]
    if isinstance(part, asin | acos):
        [sine] = part.args
        error = _ROUNDING if size(sine) == sine else _error(sine)
        value = snap(inner[0], 1, error, _LENIENCY)
        return part.func(value if _is_never_negative(sine) else snap(value, -1, _LENIENCY, error))
    whole = part if inner == list(part.args) else part.func(*inner)
    return whole if is_term or not _may_vanish(part) else snap(whole, 0, _error(part), _error(part))


def poles(solution: Expr, conditions: tuple[Relational, ...] = ()) -> list[Relational]:
    """The condition d ≠ 0 for each denominator d of the solution that may cancel to zero.

    Denominators within a `Piecewise` are left out: it is a quadratic's root, which takes the piece
    whose terms do not cancel.
    """
    guarded = {c.gts - c.lts for c in conditions if c.rel_op in ("<", ">")}
    solution = solution.replace(sympy.Piecewise, lambda *_: sympy.S.One)
    below = {p.base for p in solution.atoms(Pow) if p.exp.is_negative}
    below |= {(cos if c.func is tan else sin)(*c.args) for c in solution.atoms(tan, cot)}
    below = {d for d in below - guarded if _may_vanish(d) or (d.is_Symbol and not d.is_positive)}
    return [Ne(d, 0, evaluate=False) for d in sorted(below, key=plain)]


@cache
def recipes(
    equation: Statement, wanted: Letter, inputs: tuple[Letter, ...]
) -> list[tuple[Recipe, ...]]:
    """For each relation that gives `wanted` from the inputs, a recipe for each of its branches."""
    known = {wanted, *inputs}
    conditions = tuple(c for c in equation.domain if c.free_symbols <= known)

    def recipe(form: Eq, branch: Branch) -> Recipe:
        guards = (*poles(branch.value, conditions), *(g.relation for g in branch.guards))
        return Recipe(wanted, inputs, form, branch.value, conditions, guards)

    found: list[tuple[Recipe, ...]] = []
    used: list[set[Letter]] = []
    for form in forms_with(equation, wanted):
        # A second form in the same symbols would only repeat the first.
        fits = form.free_symbols <= known and form.free_symbols not in used
        if fits and (solutions := stable(equation, form, wanted)):
            found.append(tuple(recipe(form, branch) for branch in solutions))
            used.append(form.free_symbols)
    if not found:
        raise missing_inputs(equation, wanted, inputs)
    return found


def input_sets(equation: Statement, wanted: Letter) -> list[tuple[Letter, ...]]:
    """Each set of symbols from which one relation gives `wanted` in closed form."""
    solvable = (form for form in forms_with(equation, wanted) if branches(equation, form, wanted))
    sets = (tuple(symbol for symbol in letters_of(form) if symbol != wanted) for form in solvable)
    return list(dict.fromkeys(sets))


def missing_inputs(equation: Statement, wanted: Letter, given: Sequence[Letter] = ()) -> ValueError:
    """The error that says which symbols must be given to find `wanted`, and what they mean."""
    if not (sets := input_sets(equation, wanted)):
        return ValueError(no_closed_form(equation, wanted))
    needs = "; or ".join(", ".join(map(str, symbols)) for symbols in sets)
    missing = dict.fromkeys(s for symbols in sets for s in symbols if s not in given)
    meanings = "".join(f"\n  {symbol}: {symbol.meaning}" for symbol in missing)
    return ValueError(f"{equation.id}: to find {wanted}, give {needs}{meanings}")
