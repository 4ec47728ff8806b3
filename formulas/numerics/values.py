"""Read a value as people type it: 1,5  3/4  1 1/2 in  2·10³  11π  70deg  18°26'  7kN  1450 1/min.

The page's calculator does the same in `values.js`. It is given the table `PATTERNS`, so its regular
expressions must mean the same in JavaScript.
"""

import math
import re
from contextlib import suppress

from formulas.letter import Letter
from formulas.notation.printing import ambiguous_comma
from formulas.numerics.quantities import in_unit, pint_name, registry
from formulas.record.measures import SPELLINGS, plain_signs, respelt, size_in
from formulas.record.statement import Statement
from formulas.record.units import UnreadableUnit

_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
_FLOAT = rf"{_DECIMAL}(?:[eE][-+]?[0-9]+)?"
_TEN_TO = r"10\s*(?:\^|\*\*)\s*[({]?([-+]?[0-9]+)[)}]?"
_DIVISOR = r"\s*/\s*([1-9][0-9]{0,2})(?![0-9.,])"
_FACTOR = r"[A-Za-zμ_]{1,30}(?:\^-?[0-9](?:\.[0-9]{1,2})?)?"
PATTERNS = {
    # The forms of a number without its sign. The first that fits is taken.
    "pi": rf"(?:({_DECIMAL})\s*\*?\s*)?pi(?=rad|[^A-Za-z]|$)(?:{_DIVISOR})?",
    "mixed": r"([0-9]+)\s+([0-9]{1,2})/([0-9]{1,3})(?![0-9.,])",
    "grouped": r"([0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?)(?![0-9]|\s*/\s*[0-9])",
    "power": rf"(?:({_DECIMAL})\s*[*x]\s*)?{_TEN_TO}",
    "fraction": rf"({_FLOAT})(?:\s*/\s*({_FLOAT}))?",
    # A decimal fraction seldom ends in 0, but a German's thousands often do: 1.450.
    "thousands": r"[-+]?[1-9][0-9]{0,2}\.[0-9]{2}0(?![0-9eE])",
    # Such a number is refused: 1.200,5.
    "separators": r"[0-9]+(?:[.,][0-9]+){2,}",
    # What may follow a number
    "minutes": rf"(?:°|deg)\s*({_DECIMAL})\s*'(?:\s*({_DECIMAL})\s*(?:\"|''))?",
    "unit": rf"(?:1/)?{_FACTOR}(?:[*/]{_FACTOR}){{0,5}}",
}


def symbol_named(text: str, equation: Statement) -> Letter:
    """The symbol, in any spelling that `check` reads or a calculator shows: rho1, ρ′₁, n(b)."""
    if text not in equation.symbols:
        from formulas.notation.lexer import tokenize

        with suppress(ValueError):
            [lexeme] = tokenize(
                re.sub(r"(?<=[^_])\((\w+)\)$", r"_\1", text), list(equation.symbols.values())
            )
            if lexeme.kind == "SYMBOL":
                return lexeme.value
    return equation.symbol(text)


def read_value(text: str, symbol: Letter) -> float:
    """The value in the symbol's unit. Raises ValueError, and says what cannot be read."""
    typed = plain_signs(text)
    sign = -1 if typed.startswith("-") else 1
    typed = re.sub(r"^[-+]\s*", "", typed)
    try:
        size, unit = _number(typed)
        if symbol.is_angle:
            implied = "rad" if re.match(PATTERNS["pi"], typed) else ""
            return sign * _angle(size, unit or implied, typed)
        value = _converted(size, unit, symbol) if unit else size
    except ValueError as error:
        raise ValueError(f"{symbol}: {error}") from None
    if math.isinf(value):
        raise ValueError(f"{symbol}: {typed} is too large")
    return sign * value


def notice(text: str, symbol: Letter) -> str:
    """A sentence if the text may not mean what it is read as; or ""."""
    if symbol.is_angle or not (found := re.match(PATTERNS["thousands"], plain_signs(text))):
        return ""
    read, other = f"{found[0]} is read as {float(found[0]):g}", found[0].replace(".", "")
    return f"{symbol}: {read}. If you mean {other}, leave out the point."


def _number(typed: str) -> tuple[float, str]:
    """The number with which the text begins, and the rest."""
    if found := re.match(PATTERNS["separators"], typed):
        raise ValueError(f"{found[0]} has several points or commas; leave out those for thousands")
    if found := re.match(PATTERNS["pi"], typed):
        size = _decimal(found[1] or "1") * math.pi / int(found[2] or 1)
    elif found := re.match(PATTERNS["mixed"], typed):
        whole, above, below = map(float, found.groups())
        if above >= below:
            raise ValueError(f"{found[0]} is not a mixed number, such as 1 1/2")
        size = whole + above / below
    elif found := re.match(PATTERNS["grouped"], typed):
        size = _decimal(found[1].replace(" ", "").replace(",", "."))
    elif found := re.match(PATTERNS["power"], typed):
        size = _decimal(found[1] or "1", exponent=found[2])
    elif found := re.match(PATTERNS["fraction"], typed):
        above, below = _decimal(found[1]), _decimal(found[2] or "1")
        if below == 0:
            raise ValueError(f"{found[0]} divides by zero")
        size = above / below
    elif typed.lower().startswith(("inf", "∞")):
        raise ValueError(f"{typed} is not finite")
    else:
        raise ValueError(f"{typed!r} is not a number, such as 1.5, 1,5, 3/4 or 7kN")
    return size, typed[found.end() :].strip()


def _decimal(digits: str, exponent: str = "") -> float:
    if ambiguity := ambiguous_comma(digits):
        raise ValueError(ambiguity)
    written = f"{digits}e{exponent}" if exponent else digits
    size = float(written.replace(",", "."))
    if math.isinf(size):
        raise ValueError(f"{written} is too large")
    if size == 0 and re.match(r"[0.,]*[1-9]", digits):
        raise ValueError(f"{written} is too small")
    return size


def _angle(size: float, unit: str, typed: str) -> float:
    if not unit:
        raise ValueError(f"{typed} could be degrees or radians: write {typed}deg or {typed}rad")
    if parts := re.fullmatch(PATTERNS["minutes"], unit):
        minutes, seconds = (_decimal(part or "0") for part in parts.groups())
        if max(minutes, seconds) >= 60:
            raise ValueError(f"minutes and seconds of arc must be below 60: {typed}")
        return math.radians(size + minutes / 60 + seconds / 3600)
    try:
        return float(size * size_in(unit, "rad"))
    except ValueError:  # Pint is not asked: its "grad" is a gon, and a German's a degree
        raise ValueError(f"an angle's unit is deg, °, rad or gon, not “{unit}”") from None


def _converted(size: float, unit: str, symbol: Letter) -> float:
    """By our table, or by Pint for the names that only it knows."""
    unknown = UnreadableUnit(f"“{unit}” is not a unit that we know")
    spelt = respelt(unit, SPELLINGS)
    if not re.fullmatch(PATTERNS["unit"], spelt):  # Pint's parser computes what it is given
        raise unknown
    with suppress(UnreadableUnit):
        return size * float(size_in(unit, symbol.unit))
    import pint

    try:
        quantity = registry().Quantity(size, pint_name(spelt))
        quantity.to_root_units()  # this fails for a product with a logarithmic unit, such as dB
    except (pint.PintError, ValueError, AttributeError):
        raise unknown from None
    return float(in_unit(quantity, symbol.unit))
