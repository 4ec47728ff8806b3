"""Find the units in a formula, as in "k = 300 kp/cm²". `record.measures` has the table of them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from sympy import Expr

from formulas.letter import Letter
from formulas.notation.lexer import is_readable
from formulas.notation.paper import words
from formulas.notation.paper.labels import blanked
from formulas.notation.spellings import RELATION
from formulas.record.measures import measure, size_in

_NAME = r"(?:[a-zA-Zμµ]+|\\?%)(?:\s*\^\s*(?:-?[123]|\{-?[123]\})|⁻?[¹²³]|[23])?(?![\w'(])"
# Products of four names down to one, each with what may stand round it: "in mm", "[mm/s]".
_PRODUCTS = [
    re.compile(
        rf"(?P<open>[(\[])?(?:,? ?in\s+)?"
        rf"(?P<unit>(?:1?/)?{_NAME}(?:\s*[/·*⋅]?\s*{_NAME}){{{more}}})(?(open)[)\]])"
    )
    for more in (3, 2, 1, 0)
]
_AFTER_A_NUMBER = re.compile(r"(?<![\w.,^])[0-9]+(?:[.,][0-9]+)?(?:\s|\\[,; ]|~)*")
# A letter after a unit's first name, which may be a symbol; but not those of kgf·m/s and km/h.
_FURTHER_LETTER = re.compile(r"(?<=[\s/·*⋅%])(?![ms]|(?<=/)h)[a-zA-Z](?![a-zA-Z])")
_END_OF_MEMBER = re.compile(rf"\s*(?:$|[,;.)]|{RELATION.pattern})")


class Unit(Letter):
    """One of the edition's own units, as a factor in a formula. Its value is 1."""


class Written(NamedTuple):
    """A unit as it stands in a line, and how many of which of the edition's units it is."""

    start: int
    end: int
    size: Expr
    unit: Unit
    spelt: str


def unit_at(text: str, start: int, symbols: Sequence[Letter]) -> Written | None:
    """The longest unit that begins here. What can be read as symbols is none, except for "mm".

    >>> unit_at("3 kp/cm² since", 2, [])
    Written(start=2, end=8, size=1/100, unit=kgf/mm**2, spelt='kp/cm²')
    """
    for product in _PRODUCTS:
        if not (found := product.match(text, start)):
            continue
        spelt, names = found["unit"], re.findall("[a-zA-Z]+", found["unit"])
        converted = _converted(plainly := re.sub(r"[{}\\]", "", spelt))
        is_prose = not words.KNOWN.isdisjoint(names) and not _END_OF_MEMBER.match(text, found.end())
        has_a_factor = any(is_readable(x, symbols) for x in _FURTHER_LETTER.findall(spelt))
        if converted and not is_prose and not has_a_factor:  # in "5 % t", t is no tonne
            is_symbols = is_readable(spelt.split()[0], symbols) and spelt != "mm"
            return None if is_symbols else Written(start, found.end(), *converted, plainly)
    return None


def split_off_units(formula: str, symbols: Sequence[Letter]) -> tuple[str, list[Written]]:
    """The formula with spaces in place of its units, and those units.

    A unit counts if it follows a number, or if it ends a member and is more than one letter.
    """
    after_numbers = {number.end() for number in _AFTER_A_NUMBER.finditer(formula)}
    after_spaces = {gap.end() for gap in re.finditer(r"[^\s+*/·-](?:\s+|(?=,))", formula)}
    after_spaces -= {sign.end() for sign in re.finditer(rf"(?:{RELATION.pattern})\s*", formula)}
    rest, units = formula, list[Written]()
    for start in sorted(after_numbers | after_spaces):
        is_in_last_unit = bool(units) and start < units[-1].end
        if not is_in_last_unit and (found := unit_at(formula, start, symbols)):
            ends_member = found.end > start + 1 and _END_OF_MEMBER.match(formula, found.end)
            if start in after_numbers or ends_member:
                rest = blanked(rest, start, found.end)
                units.append(found)
    return rest, units


@cache
def _converted(text: str) -> tuple[Expr, Unit] | None:
    """Its size in the edition's unit of that kind, and that unit. None if the text is no unit."""
    with suppress(ValueError):
        in_bases = str(measure(text, kg_is_force=True).dimension)
        for own in ("", "rad", in_bases if "rad" in text else "rpm", "PS", in_bases):
            with suppress(ValueError):
                size = size_in(text, own, kg_is_force=True)
                return size, Unit(own or "1", rf"\mathrm{{{own}}}", "", "", own, 1)
    return None
