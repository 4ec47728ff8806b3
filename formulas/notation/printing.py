"""Relations and numbers as plain text that `formulas check` reads back, and within sentences."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

from sympy import Basic, Float
from sympy.core.relational import Relational
from sympy.printing.str import StrPrinter

from formulas.letter import Letter, Range
from formulas.record.tex import is_sum_of_angles, range_tex, tex
from formulas.record.units import pretty_unit, unit_of

_OPERATORS = {"==": "=", "<=": "≤", ">=": "≥", "!=": "≠"}

_IS_TYPESET = ContextVar("is_typeset", default=False)
# It stands on either side of TeX in a typeset sentence. It is a control character, and those are
# removed from a reader's text wherever a message quotes it.
MATH_MARK = "\x1f"


class _Plain(StrPrinter):
    def _print_Relational(self, relation: Any) -> str:
        operator = _OPERATORS.get(relation.rel_op, relation.rel_op)
        return f"{self._print(relation.lhs)} {operator} {self._print(relation.rhs)}"

    def _as_ordered_terms(self, total: Any, order: Any = None) -> list[Any]:
        return sorted(total.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())

    def _print_Float(self, value: Any) -> str:
        return f"{float(value):.15g}"


def plain(expression: Basic) -> str:
    """A formula as plain text, such as "t = 3*sqrt(P)"."""
    return str(_Plain().doprint(expression)).replace("**", "^")


def ambiguous_comma(digits: str) -> str:
    """A message if the comma could mark decimals or thousands, as in 1,500."""
    if not re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", digits):
        return ""
    return f"{digits} is ambiguous; write {digits.replace(',', '.')} or {digits.replace(',', '')}"


def number(value: float, symbol: Letter, digits: int = 6) -> str:
    """A value with its unit; an angle in degrees."""
    if symbol.is_angle:
        return f"{shown_number(math.degrees(value), digits)}°"
    return f"{shown_number(value, digits)} {pretty_unit(symbol.unit)}".rstrip()


def unit_of_sides(relation: Relational) -> tuple[str, float]:
    """The unit in which to show both sides and its size: degrees for angles, else the edition's."""
    if any(map(is_sum_of_angles, relation.args)):
        return "°", math.radians(1)
    sides = [side for side in relation.args if side.is_Symbol][:1] or relation.args
    with suppress(ValueError):  # sides of unlike units are shown as bare numbers
        [unit] = {unit_of(side) for side in sides if not side.is_number}
        return "" if unit == 1 else f" {pretty_unit(str(unit))}", 1
    return "", 1


@contextmanager
def typeset() -> Iterator[None]:
    """Within this context, `shown` gives TeX between two `MATH_MARK`s, for the page to typeset."""
    token = _IS_TYPESET.set(True)
    try:
        yield
    finally:
        _IS_TYPESET.reset(token)


def shown(formula: Basic) -> str:
    """A formula for use within a sentence: plain text, or TeX within `typeset()`."""
    return f"{MATH_MARK}{tex(formula)}{MATH_MARK}" if _IS_TYPESET.get() else plain(formula)


def shown_range(symbol: Letter, limits: Range) -> str:
    if _IS_TYPESET.get():
        return f"{MATH_MARK}{range_tex(symbol, limits)}{MATH_MARK}"
    return limits.describe(symbol.name, degrees=symbol.is_angle)


def shown_number(value: float, digits: int = 6) -> str:
    text = f"{value:.{digits}g}"
    if not _IS_TYPESET.get():
        return text
    return shown(Float(text)) if "e" in text else text.replace("-", "−")
