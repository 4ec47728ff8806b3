"""Say what to mend in a false line: the link that fails, its two sides, and then the values."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from sympy import Expr, Float, Rational
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.paper.chains import Link
from formulas.notation.paper.digits import has_decimals
from formulas.notation.printing import shown, unit_of_sides
from formulas.proof.algebra.counterexample import Counterexample
from formulas.proof.reader.claims import degrees_hint
from formulas.proof.reader.steps.premises import Judgement, Premises
from formulas.record.measures import size_in


def why_false(
    written: Relational,
    judgement: Judgement,
    premises: Premises,
    link: Link | None = None,
    defined_in: Mapping[Letter, int] | None = None,
) -> str:
    """The reason for a claim with a counterexample, without the values.

    `written` is the claim as the reader has it, and `link` its text unless it came as SymPy.
    `defined_in` has the line of each of the reader's own symbols in it.
    """
    claim, found = judgement.claims[0].relation, judgement.counterexample
    assert found
    unit, size = unit_of_sides(claim)
    subject = shown(written)
    if link and (typed := _typed_unit(link)) and written.rhs.is_number:
        unit, size = typed
        subject = (
            shown(written.func(written.lhs, (written.rhs / size).evalf(), evaluate=False)) + unit
        )
    elif link and has_decimals(link.left + link.right):
        subject = shown(written.func(*map(with_decimals, written.args), evaluate=False))
    own = [f"the {shown(symbol)} of line {line}" for symbol, line in (defined_in or {}).items()]
    head = f"{subject} fails{in_case(premises)}{' with ' if own else ''}{' and '.join(own)}"
    if found.relation != claim:
        return f"{head}, since it is not real unless {shown(found.relation)}."
    if link and link.sign == "≈":
        head += ", since a rounding must be right to its last figure"
    sides = found._sides_in(unit, size)
    return f"{head}.{degrees_hint(claim)} {sides[0].upper()}{sides[1:]}."


def values_of(found: Counterexample, line: Sequence[Relational]) -> str:
    """A sentence with the counterexample's values, those of the line's own symbols first."""
    order = [*letters_of(found.relation), *letters_of(*line), *found.values]
    values = {symbol: found.values[symbol] for symbol in order if symbol in found.values}
    place = replace(found, values=values).place
    return place and f" That is{place}, where the premises hold."


def in_words(case: Premises) -> str:
    return f"the special case {' and '.join(map(shown, case.case))}"


def in_case(premises: Premises) -> str:
    """The words " in the special case …", or none if the premises are the general ones."""
    return f" in {in_words(premises)}" if premises.case else ""


def with_decimals(side: Expr) -> Expr:
    """The side with 0.943 for 943/1000, as the reader will have typed it."""
    fractions = (n for n in side.atoms(Rational) if n.q > 4 and 10**12 % n.q == 0)
    return side.xreplace({n: Float(n) for n in fractions})


def _typed_unit(link: Link) -> tuple[str, float] | None:
    """The unit that ends the link and its size in the left side's unit, as " cm" and 10 for t."""
    last, left = link.right[-1], link.left[0]
    if last.kind != "UNIT" or len(link.left) > 1 or left.kind != "SYMBOL":
        return None
    with suppress(ValueError):
        size = size_in(last.value.spelt, left.value.unit, kg_is_force=True)
        return f" {last.value.spelt}", float(size)
    return None
