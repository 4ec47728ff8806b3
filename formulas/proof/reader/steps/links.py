"""Judge one link of a chain, by putting it to the premises as plain claims.

Here a reader's own symbols are replaced, units are compared, and calculus is carried out. "±"
becomes two claims, and "≈" the claim that the value lies between two numbers.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from sympy import Eq, Expr, Float, Le, Pow, S, pi
from sympy.core.relational import Relational

from formulas.letter import Letter
from formulas.notation.limits import within_limits
from formulas.notation.paper import digits
from formulas.notation.paper.chains import Link, Member, Value, has_two_signs, value_of
from formulas.notation.paper.units import Unit
from formulas.notation.printing import plain, shown
from formulas.notation.unreadable import Unreadable
from formulas.proof.reader.claims import Claim
from formulas.proof.reader.steps.premises import Judgement, Premises, seems_true
from formulas.proof.reader.steps.wording import in_case, why_false, with_decimals
from formulas.record.calculus import CALCULUS, NoLaw
from formulas.record.facts import Fact, margin
from formulas.record.measures import size_in
from formulas.record.statement import Is
from formulas.record.tex import tex
from formulas.record.units import pretty_unit, unit_of


class Roughly(Eq):
    """An equation that the reader wrote with ≈. It is printed so, with decimals and degrees."""

    def _sympystr(self, _: Any) -> str:
        return " ≈ ".join(self._sides(plain, "°"))

    def _latex(self, _: Any) -> str:
        return r" \approx ".join(self._sides(tex, r"^\circ"))

    def _sides(self, printed: Any, degree: str) -> Iterator[str]:
        for side in self.args:
            if side != 0 and (side / pi).is_Rational:
                yield printed(Float(side * 180 / pi)) + degree
            else:
                yield printed(with_decimals(side))


class WrongUnit(Exception):
    """A symbol is given a value in a unit of another kind."""


@dataclass
class LinkJudge:
    """Judges links under some premises, with the reader's own symbols as they stand."""

    premises: Premises
    definitions: Mapping[Letter, Value]  # each with its value in terms of the edition's symbols
    defined_in: Mapping[Letter, int]  # the line of each definition

    def judge(self, link: Link) -> Judgement:
        """Raises Unreadable."""
        is_double = has_two_signs(link.left), has_two_signs(link.right)
        if not any(is_double):
            return self._with_upper_sign(link)
        if [lexeme.kind for lexeme in link.right] == ["NUMBER", "PLUS_MINUS", "NUMBER"]:
            reason = "this could be a tolerance or a choice of sign; use ≈, or two inequalities"
            raise Unreadable(reason, link.right[1].position)
        upper, lower = map(self._with_upper_sign, (link, link.with_lower_signs()))
        if link.sign in ("==", "≈") and not all(is_double):
            return self.either(upper, lower, ("with the upper sign.", "with the lower sign."))
        # As in cos(α ± γ) = …, which is meant for both signs.
        worse = upper if lower.follows or upper.is_false else lower
        return replace(worse, understood=upper.understood + lower.understood)

    def either(self, one: Judgement, other: Judgement, reasons: tuple[str, str]) -> Judgement:
        """Judge "one or the other". Which of them holds may vary from point to point."""
        for judgement, reason in zip((one, other), reasons, strict=True):
            if judgement.follows:  # it has no claim, as it does not yet say which holds
                return Judgement("follows", reason, understood=judgement.understood)
        understood = one.understood + other.understood
        if not (one.claims and other.claims):
            return replace(one, understood=understood)
        first, second = one.claims[0], other.claims[0]
        both = Claim(Is(margin(first.relation) * margin(second.relation), 0), first.needs)
        judgement = self.premises.judge(both)
        if judgement.is_false:
            reason = (
                f"neither {' nor '.join(map(shown, understood))} holds{in_case(self.premises)}."
            )
            judgement = replace(judgement, reason=reason)
        claims = (both, *one.claims[1:], *other.claims[1:]) if judgement.is_false else ()
        return replace(judgement, understood=understood, claims=claims)

    def value(self, member: Member) -> Value:
        """The member over the edition's symbols alone."""
        written = value_of(member)
        calls = written.expression.atoms(*CALCULUS)
        if any(x in self.definitions for call in calls for x in call.variables):
            reason = "the variable must be one of the edition’s symbols"
            raise Unreadable(reason, member[0].position)
        used = (lexeme.value for lexeme in member if lexeme.kind == "SYMBOL")
        values = [written, *(self.definitions[s] for s in used if s in self.definitions)]
        meanings = {symbol: _with_its_unit(value) for symbol, value in self.definitions.items()}
        needs = (need for value in values for need in value.needs)
        return Value(
            within_limits(written.expression.xreplace(meanings)),
            tuple(Fact(need.expression.xreplace(meanings), need.signs) for need in needs),
            tuple(divisor.xreplace(meanings) for value in values for divisor in value.divisors),
            written.unit,
        )

    def dividing_by_zero(self, divisors: Sequence[Expr]) -> Judgement | None:
        """The judgement for a line that divides by these, if the premises make one of them zero."""
        for divisor in map(self.worked_out, divisors):
            if found := self.premises.where_always_zero(divisor):
                reason = f"it divides by {shown(divisor)}, which the premises make zero"
                return Judgement("does not follow", f"{reason}{in_case(self.premises)}.", found)
        return None

    def _with_upper_sign(self, link: Link) -> Judgement:
        try:
            divisors = self.value(link.left).divisors + self.value(link.right).divisors
            judgement = self.dividing_by_zero(divisors) or self._exact_or_rounded(link)
        except NoLaw as error:
            judgement = Judgement("undecided", f"{error}.")
        except WrongUnit as error:
            judgement = Judgement("does not follow", f"{error}.")
        return replace(judgement, understood=(as_written(link),))

    def _exact_or_rounded(self, link: Link) -> Judgement:
        exact = self.premises.judge(self.claim(link))
        judgement = exact
        if link.sign == "≈" and not exact.follows:
            judgement = self._as_a_rounding(link, exact)
        if not judgement.is_false:
            return judgement
        used = dict.fromkeys(lexeme.value for lexeme in (*link.left, *link.right))
        own = {symbol: line for symbol, line in self.defined_in.items() if symbol in used}
        reason = why_false(as_written(link), judgement, self.premises, link, own)
        may_be_rounded = link.sign == "==" and digits.has_decimals(link.right)
        if may_be_rounded and self._as_a_rounding(link, exact).follows:
            reason = f"it is a right rounding, so write ≈. With =, {reason}"
        return replace(judgement, reason=reason)

    def claim(self, link: Link) -> Claim:
        """The link as an exact claim over the edition's symbols. Raises NoLaw or WrongUnit."""
        left, right = self.value(link.left), self.value(link.right)
        factor = _conversion(left, right, link.right[-1].position)
        sides = self.worked_out(left.expression), self.worked_out(factor * right.expression)
        needs = [Fact(self.worked_out(n.expression), n.signs) for n in left.needs + right.needs]
        sign = "==" if link.sign == "≈" else link.sign
        return Claim.of(Relational(*sides, sign, evaluate=False), needs)

    def worked_out(self, expression: Expr) -> Expr:
        """Without units, and with its calculus carried out."""
        expression = _without_units(expression)
        if not expression.has(*CALCULUS):
            return expression
        return within_limits(self.premises.without_calculus(expression))

    def _as_a_rounding(self, link: Link, exact: Judgement) -> Judgement:
        """Whether the link becomes exact when its finest number moves within its last figure."""

        def gap(moves: Mapping[int, int]) -> Expr:
            return margin(self.claim(digits.moved(link, moves)).relation)

        def has_zero_between(low: Expr, high: Expr) -> Claim:
            return Claim(Le(low * high, 0, evaluate=False), exact.claims[0].needs)

        side = digits.rounded_side(link)
        places = digits.rounded_numbers(side)
        finest = [i for i in places if digits.figures(side, i) == digits.figures(side, places[0])]
        middle = gap({})
        ends = [(gap({place: -1}), gap({place: 1})) for place in finest[:3]]
        rounded = [has_zero_between(low, high) for low, high in ends]
        judgements = [self.premises.judge(claim) for claim in rounded]
        for judgement, (low, high) in zip(judgements, ends, strict=True):
            # The sign also changes across a pole, as at tan 1.57. Then the middle lies outside.
            is_in_order = has_zero_between(low - middle, high - middle)
            if judgement.follows and seems_true(is_in_order, self.premises.usual_theory):
                ending = f"; {judgement.reason}" if judgement.reason else "."
                reason = f"as a rounding, to the figures given{ending}"
                return Judgement("follows", reason, claims=exact.claims)
        if not exact.is_false or not all(judgement.is_false for judgement in judgements):
            reason = "it was shown neither exact, nor a right or wrong rounding."
            return Judgement("undecided", reason)
        if len(places) in (2, 3):  # moved all at once, they may still make it exact
            for directions in product((-1, 1), repeat=len(places)):
                corner = gap(dict(zip(places, directions, strict=True)))
                if not self.premises.judge(has_zero_between(middle, corner)).is_false:
                    reason = "it may be right, but it has several rounded numbers."
                    return Judgement("undecided", reason)
        return replace(exact, claims=(*exact.claims, *rounded))


def as_written(link: Link) -> Relational:
    """The link with the reader's own symbols and calculus, in the edition's units."""
    left, right = (_without_units(value_of(side).expression) for side in (link.left, link.right))
    has_a_unit = any(lexeme.kind == "UNIT" for lexeme in link.right)
    if has_a_unit and right.is_Rational and not right.is_Integer:
        right = Float(right)  # rather 0.306 than 60000/196133
    if link.sign == "≈":
        return Roughly(left, right, evaluate=False)
    return Relational(left, right, link.sign, evaluate=False)


def are_two_roots(one: Relational, other: Relational) -> bool:
    """Whether they differ only in the sign of the right side, or of a square root."""
    if not (isinstance(one, Eq) and isinstance(other, Eq) and one.lhs == other.lhs):
        return False
    roots = (power for power in one.rhs.atoms(Pow) if not power.exp.is_Integer)
    opposites = [-one.rhs, *(one.rhs.xreplace({root: -root}) for root in roots)]
    return any((other.rhs - opposite).expand() == 0 for opposite in opposites)


def refuse_function_or_product(link: Link, judgement: Judgement) -> None:
    """Raises Unreadable if a false line begins like h(β) = …, which was read as a product."""
    kinds = [lexeme.kind for lexeme in link.left]
    is_call = kinds[:2] == ["SYMBOL", "_OPEN"] and kinds[-1] == "_CLOSE"
    if judgement.is_false and is_call and not {"_PLUS", "MINUS", "_OPEN"} & set(kinds[2:]):
        name = link.left[0].value
        reason = f"this could be a value of the function {name}, or a product; write {name} or *"
        raise Unreadable(reason, link.left[1].position)


def _with_its_unit(value: Value) -> Expr:
    """So that q is still a length after "let q = 3 cm"."""
    is_measure = value.unit and value.expression.is_number
    return value.expression * value.unit if is_measure else value.expression


def _without_units(expression: Expr) -> Expr:
    return expression.xreplace(dict.fromkeys(expression.atoms(Unit), S.One))


def _conversion(left: Value, right: Value, position: int) -> Expr:
    """The factor that takes the right side into the left side's unit. A bare number fits any."""
    values = left, right
    is_any_written = any(value.unit or value.expression.has(Unit) for value in values)
    if not is_any_written or any(not v.unit and v.expression.is_number for v in values):
        return S.One
    for ours, theirs in product(*map(_possible_units, values)):
        with suppress(ValueError):  # `unit_of` takes an angle for a pure number
            return S.One if {ours, theirs} <= {"", "1", "rad"} else size_in(theirs, ours)
    if left.expression.is_Symbol and right.unit:
        ours, theirs = (pretty_unit(s.unit) or "no unit" for s in (left.expression, right.unit))
        raise WrongUnit(f"{shown(left.expression)} has {ours}, but the right side has {theirs}")
    raise Unreadable("the units do not agree; give every number its unit, or none", position)


def _possible_units(value: Value) -> Iterator[str]:
    """A closing unit may be the whole side's, or only the last factor's, as in "t · 5 %"."""
    if value.unit:
        yield value.unit.unit
    with suppress(ValueError):
        yield str(unit_of(value.expression * (value.unit or 1)))
