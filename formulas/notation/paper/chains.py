"""Cut a formula such as a = b ≈ 0.94 at its relation signs, and read its members."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sympy import Expr

from formulas.letter import Letter
from formulas.notation.lexer import Lexeme, tokenize
from formulas.notation.paper import calculus
from formulas.notation.paper.units import Unit, split_off_units
from formulas.notation.parser import build
from formulas.notation.statements import arranged
from formulas.notation.unreadable import Unreadable
from formulas.record.facts import Fact

Member = tuple[Lexeme, ...]

# What is left of "2 mm (5 %)" without its units.
_NUMBER_AND_ASIDE = re.compile(r"(?<![\w.,^])[0-9][0-9.,]*°?\s+(?P<aside>\([-+−]?[0-9.,]+\s*\))$")


class Link(NamedTuple):
    """Two members of a chain. The `sign` is SymPy's, such as "==" or "!=", or else "≈"."""

    left: Member
    sign: str
    right: Member

    def with_lower_signs(self) -> "Link":
        """With ± and ∓ exchanged, since `value_of` always takes the upper sign."""
        return Link(_exchanged(self.left), self.sign, _exchanged(self.right))


class Chain(NamedTuple):
    """Its links, and what a further one would be compared with.

    As in `parse`, a = b = c gives a = b and a = c, whereas a < b < c gives a < b and b < c.
    """

    links: tuple[Link, ...]
    first: Member  # the first of the members that are equal to the last
    last: Member

    def continued(self, sign: str, member: Member) -> "Chain":
        link = Link(self.first if sign in ("==", "≈") else self.last, sign, member)
        return Chain((*self.links, link), self.first if sign == "==" else member, member)


@dataclass(frozen=True)
class Value:
    """A member as SymPy, in the edition's units, with what `Formula` says that it needs."""

    expression: Expr
    needs: tuple[Fact, ...]
    divisors: tuple[Expr, ...]
    unit: Unit | None = None  # if one was written after the whole of it


def chain_of(
    formula: str,
    symbols: Sequence[Letter],
    variable_of: Mapping[Letter, Letter],
    previous: Chain | None,
) -> Chain:
    """Raises Unreadable. A formula that begins with a relation sign goes on from the `previous`."""
    lexemes = arranged(_lexemes(formula, symbols, variable_of))
    if not lexemes:
        raise Unreadable("the formula is empty")
    places = [index for index, lexeme in enumerate(lexemes) if lexeme.kind == "RELATION"]
    ends = [*places, len(lexemes)]
    if first := tuple(lexemes[: ends[0]]):
        chain = Chain((), first, first)
    elif previous:
        chain = previous._replace(links=())
    else:
        raise Unreadable("there is no formula before this one to go on from", lexemes[0].position)
    for place, member_end in zip(places, ends[1:], strict=True):
        if member := tuple(lexemes[place + 1 : member_end]):
            chain = chain.continued(lexemes[place].value, member)
        elif member_end < len(lexemes):
            raise Unreadable("this sign is out of place", lexemes[member_end].position)
        else:
            raise Unreadable("the formula ends too soon", len(formula.rstrip()))
    return chain


def _lexemes(
    formula: str, symbols: Sequence[Letter], variable_of: Mapping[Letter, Letter]
) -> list[Lexeme]:
    text, units = split_off_units(formula, symbols)
    for unit in units:
        if unit.spelt == "%" and (found := _NUMBER_AND_ASIDE.search(text[: unit.end + 1])):
            reason = "this could be a remark or a factor; put # or * before it"
            raise Unreadable(reason, found.start("aside"))
    rewritings = [(r"\+-", "±"), (r"-\+", "∓"), *calculus.rewritings(text, symbols, variable_of)]
    lexemes = tokenize(text, symbols, rewritings) + [Lexeme("UNIT", u, u.start) for u in units]
    return sorted(lexemes, key=lambda lexeme: lexeme.position)


def has_two_signs(member: Member) -> bool:
    return any(lexeme.kind == "PLUS_MINUS" for lexeme in member)


def _exchanged(member: Member) -> Member:
    other = {"±": "∓", "∓": "±"}
    return tuple(replace(x, value=other[x.value]) if x.kind == "PLUS_MINUS" else x for x in member)


def value_of(member: Member) -> Value:
    """With the upper sign of each ± and ∓. Raises Unreadable."""
    lexemes = list(map(_plain, member))
    for place, radical in enumerate(member):
        if [x.kind for x in member[place : place + 4]] == ["RADICAL", "NUMBER", "OVER", "NUMBER"]:
            lexemes[place] = replace(radical, kind="SQRT")  # on paper, √8/3 is a third of √8
    has_one_unit = sum(lexeme.kind == "UNIT" for lexeme in member) == 1
    written = member[-1].value if has_one_unit and member[-1].kind == "UNIT" else None
    if not (lexemes := lexemes[:-1] if written else lexemes):
        raise Unreadable("this unit follows no number", member[0].position)
    formula = build(lexemes, member[-1].position + 1)
    if len(formula.parts) > 1:
        raise Unreadable("two formulas stand side by side; part them with a comma")
    [expression] = formula.parts
    if not written:
        return Value(expression, formula.needs, formula.divisors)
    if written.size != 1 and expression.is_Add and expression.free_symbols:
        reason = "this unit could belong to the last term or to the whole sum; use brackets"
        raise Unreadable(reason, written.start)
    return Value(written.size * expression, formula.needs, formula.divisors, written.unit)


def _plain(lexeme: Lexeme) -> Lexeme:
    """The token as the grammar knows it."""
    if lexeme.kind == "PLUS_MINUS":
        return replace(lexeme, kind="_PLUS" if lexeme.value == "±" else "MINUS")
    if lexeme.kind == "UNIT":
        return replace(lexeme, kind="SYMBOL", value=lexeme.value.size * lexeme.value.unit)
    return lexeme
