"""Find the new symbol that a formula defines."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from sympy import Add, Expr, acos, acot, asin, atan, pi

from formulas.letter import REAL, Letter
from formulas.notation.dialects import normalised
from formulas.notation.greek import GREEK
from formulas.notation.lexer import is_readable
from formulas.notation.spellings import SUBSCRIPTS
from formulas.record.units import unit_of

_GREEK_NAMES = {sign: name for name, sign in reversed(GREEK.items())}
_FROM_SUBSCRIPTS = str.maketrans({small: sign for sign, small in SUBSCRIPTS.items()})
_NAME = (
    r"(?P<stem>\\[a-zA-Z]+|Δ?(?:[a-zA-Z]+|[α-ωΑ-Ωäöü]))(?P<primes>'*)"
    r"(?P<index>\s*_\s*(?:\{\s*\\?\w+\s*\}|\\?\w+|∞)|[0-9]+"
    rf"|[{''.join(SUBSCRIPTS.values())}]+)?(?P<more_primes>'*)"
)
_ON_THE_LEFT = re.compile(rf"\s*{_NAME}\s*(?P<sign>:=|[≔≡]|=(?![=:/]))")
_ON_THE_RIGHT = re.compile(rf"(?P<sign>=:)\s*{_NAME}\s*$")


class NewName(NamedTuple):
    stem: str
    subscript: str
    primes: int
    is_on_the_left: bool
    is_declared: bool  # by "let" or ":=", and not only by standing alone

    @property
    def name(self) -> str:
        return "_".join(filter(None, [self.stem, self.subscript, *["prime"] * self.primes]))

    def symbol(self, value: Expr | None = None) -> Letter:
        """The parser asks of a symbol only whether it is an angle, and whether it has a unit."""
        is_greek = self.stem.lower() in GREEK
        tex = f"\\{self.stem}" if is_greek else self.stem
        if len(self.stem) > 2 and not is_greek:
            tex = rf"\text{{{tex}}}"
        tex += "'" * self.primes + (f"_{{{self.subscript}}}" if self.subscript else "")
        unit = "" if value is None else _unit_like(value)
        return Letter(self.name, tex, "a symbol of your own", "", unit, 1, REAL)

    def resembles(self, symbol: Letter) -> bool:
        """Whether the two differ only in their index or capitals, as t_erf, t′ and T do from t."""
        stem, *index = symbol.name.lower().split("_")
        if self.primes and not self.subscript and index and "prime" not in index:
            return False  # n′ is no slip for n_b
        return self.stem.lower() in (stem, "".join([stem, *index]))


def is_name(text: str) -> bool:
    """Whether the text is written as one symbol is, whether or not it is known."""
    return bool(re.fullmatch(_NAME, _in_one_spelling(text).strip()))


def new_name(formula: str, symbols: Sequence[Letter], has_let: bool = False) -> NewName | None:
    """The name that stands alone on one side, if it cannot be read with these symbols.

    Without "let" or ":=" it must be one letter, or capitals such as AB. A word may be a typing
    error, or a quantity's name in a false claim.

    >>> new_name("q_1 = 2", []).name, new_name("pitch = 2", []), new_name("pitch := 2", []).name
    ('q_1', None, 'pitch')
    """
    formula = _in_one_spelling(formula)
    match = _ON_THE_LEFT.match(formula)
    if not match or is_readable(match[0].replace(match["sign"], " "), symbols):
        match = _ON_THE_RIGHT.search(formula)
    if not match or is_readable(match[0].replace(match["sign"], " "), symbols):
        return None
    stem = _GREEK_NAMES.get(match["stem"], match["stem"].removeprefix("\\"))
    if stem.removeprefix("var") in GREEK:
        stem = stem.removeprefix("var")
    index = re.sub(r"[\s{}]", "", match["index"] or "").lstrip("_").translate(_FROM_SUBSCRIPTS)
    primes = len(match["primes"] + match["more_primes"])
    name = NewName(stem, index, primes, match["sign"] != "=:", has_let or match["sign"] != "=")
    is_letter = re.fullmatch("Δ?.|[A-Z]{2,3}", stem) or stem.lower() in GREEK
    return name if name.is_declared or is_letter else None


def _in_one_spelling(text: str) -> str:
    return normalised(text, count_tokens=lambda _: 1)[0]


def _unit_like(value: Expr) -> str:
    """For an angle "rad", for a pure number nothing, and else some unit that occurs in it."""
    terms = [
        term.as_independent(Letter, asin, acos, atan, acot)[1] for term in Add.make_args(value)
    ]
    is_inverse = any(isinstance(term, asin | acos | atan | acot) for term in terms)
    if is_inverse or any(getattr(t, "is_angle", False) for t in terms) or (value / pi).is_Rational:
        return "rad"
    with suppress(ValueError):
        if unit_of(value) == 1:
            return ""
    return max((symbol.unit for symbol in value.free_symbols if not symbol.is_angle), default="")
