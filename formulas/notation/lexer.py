"""Cut a formula into tokens: TeX, plain text or Unicode, over a given set of symbols."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, NamedTuple

from formulas.letter import Letter
from formulas.notation.dialects import Rewriting, normalised
from formulas.notation.functions import CALCULUS, FUNCTIONS, SUPPORTED, UNSUPPORTED
from formulas.notation.printing import ambiguous_comma
from formulas.notation.spellings import END, NEXT_COLUMN, RELATION, RELATIONS, SUBSCRIPTS, spellings
from formulas.notation.unreadable import Unreadable

MAX_LENGTH = 1000
MAX_NESTING = 20
MAX_DIGITS = 30


@dataclass(frozen=True)
class Lexeme:
    """A token: its `kind` is a name from grammar.lark, and its `position` is in the text."""

    kind: str
    value: Any
    position: int


class _Candidate(NamedTuple):
    """One way to read the signs at a position."""

    kind: str
    value: Any
    match: re.Match[str]


_Pattern = tuple[str, Any, re.Pattern[str]]  # a token's kind, its value, and how it is written

_FUNCTION = "|".join(sorted(FUNCTIONS, key=len, reverse=True))
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_CLOSING_BRACKETS = {"(": ")", "[": "]", "{": "}", r"\{": r"\}", "|": "|"}
_ENDS_OPERAND = ("SYMBOL", "NUMBER", "VULGAR", "PI", "_CLOSE", "DEGREE", "MINUTE")
_IN_A_PRODUCT = ("_OPEN", "MINUS", "TIMES", "NUMBER", "SYMBOL", "PI", "DEGREE")

# What carries no meaning: delimiters, spacing, sizing, alignment, the equation's number.
_SKIP = re.compile(
    rf"""[^\S\n]+ | \$ | ~(?!=) | \\(?:thin|med|thick|en)?space{END} | \\hspace\{{[^{{}}]*\}}
    | &(?!&) | \\[,;:!\s()\[\]]
    | \\end\{{[^{{}}]*\}}\s*\\right\s*\\\}} | \\begin\{{(?:array|alignedat)\}}\{{\w*\}}
    | \\(?:tag\*?|label|begin|end)\s*\{{[^{{}}]*\}}
    | \\left\s*\. (?=\s*\\begin) | \\right\s*\. | \\left\s*\\\{{(?=\s*\\begin)
    | (?:(?:\\[lc]?dots|\\q?quad)\s*)+\(\d+\)(?=[\s$]*$) | \\[lc]?dots{END}
    | \\(?:m?left|m?right|middle|[bB]igg?[lr]?){END}
    | \\(?:displaystyle|textstyle|limits|nonumber|notag|boxed){END}
    | [.,;](?=(?:[\s$}}] | \\[\]),;!] | \\(?:tag\*?|end)\{{[^{{}}]*\}} | \\q?quad\s*\(\d+\))*$)""",
    re.X,
)
_DECIMAL = r"(?:[0-9]+(?:(?:\\,| )[0-9]{3}(?![0-9]))*(?:(?:[.,]|\{,\})[0-9]+)?|\.[0-9]+)"
_PATTERNS: list[_Pattern] = [
    (kind, value, re.compile(pattern))
    for kind, value, pattern in [
        *(("RELATION", operator, pattern) for operator, pattern in RELATIONS.items()),
        ("_NEXT", None, rf"[;,]|&&|⇒|⇔|⟹|\\(?:Rightarrow|Leftrightarrow|implies|iff){END}"),
        ("BREAK", None, rf"\n|\\\\(?:\[[0-9.]+[a-z]{{2}}\])?|\\q?quad{END}"),
        ("EQ", None, r"(?:Eq|Equal)(?=\s*[(\[])"),
        ("PLUS_MINUS", "±", rf"±|\+/-|(?<=[=\s])\+-|\\pm{END}"),
        ("PLUS_MINUS", "∓", rf"∓|-/\+|\\mp{END}"),
        *(("CALCULUS", call, rf"{name}(?=\s*\()") for name, call in CALCULUS.items()),
        ("_PLUS", None, r"\+"),
        ("MINUS", None, "-"),
        ("DEGREE", None, r"°|\^\s*(?:\\circ|\{\s*\\circ\s*\})|\\degree|deg"),
        ("POWER", None, r"\^|\*\*"),
        ("TIMES", None, rf"\*|\.(?![0-9])|\\(?:cdot|times|ast){END}"),
        ("OVER", "/", rf"[/÷]|\\div{END}"),
        ("OVER", ":", ":"),
        ("MINUTE", None, "'"),
        ("_OPEN", None, r"[(\[{]|\\\{"),
        ("_CLOSE", None, r"[)\]}]|\\\}"),
        ("BAR", None, rf"\||\\[lr]?vert{END}"),
        ("FRAC", None, rf"\\[dtc]?frac{END}"),
        ("ROOT", None, r"\\sqrt\s*\["),
        ("EULER", None, r"e(?=\s*(?:\^|\*\*))"),
        ("SQRT", 2, rf"\\sqrt{END}"),
        ("RADICAL", 2, "(?i:sqrt|wurzel)|√"),
        ("RADICAL", 3, "∛|³√"),
        ("RADICAL", 4, "∜|⁴√"),
        ("PI", None, rf"\\pi{END}|pi|Pi|PI|π"),
        (
            "FUNCTION",
            None,
            rf"\\?({_FUNCTION})(?:\.(?=\s*[a-z\\α-ω]))?|((?i:{_FUNCTION}))(?=\s*[(\[])",
        ),
        ("NUMBER", None, _DECIMAL),
        ("SUPERSCRIPT", None, f"⁻?[{_SUPERSCRIPTS}]+"),
        ("VULGAR", None, "[¼-¾⅐-⅞]"),
    ]
]
_SCIENTIFIC = re.compile(rf"{_DECIMAL}[eE][-+]?[0-9]{{1,2}}")
_SYMPY_NUMBER = re.compile(r"(?:S|Integer)(?=\(-?[0-9])")
# An array that holds no relation is a vector or a matrix, and not a list of equations.
ARRAY = re.compile(
    rf"(\\begin\{{(?:\w*matrix|array)\}}(?:(?!{RELATION.pattern}).)*?\\end\{{\w+\}})", re.S
)
_VECTOR = re.compile(rf"\\(?:vec|overrightarrow){END}|\u20d7|{ARRAY.pattern}", re.S)
NO_VECTORS = "a vector or matrix cannot be read; write an equation for each component"
_FACTOR_OR_NUMBER = re.compile(r"(?<=[\w)\]}'²] )\([0-9]+\)\s*\Z")
_WORD = re.compile(r"\\[a-zA-Z]+|[^\W\d_](?:_\{\w*\}|[\w'])*")
# An index or a prime. After a symbol that has none, it makes another symbol.
_DECORATION = re.compile(rf"\s*_|['{''.join(SUBSCRIPTS.values())}0-9]")


def tokenize(
    text: str, symbols: Sequence[Letter], rewritings: Sequence[Rewriting] = ()
) -> list[Lexeme]:
    """The tokens, each with its position in `text`. Raises Unreadable."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"the formula is longer than {MAX_LENGTH} characters")
    if vector := _VECTOR.search(text):
        raise Unreadable(NO_VECTORS, vector.start())
    text = NEXT_COLUMN.sub(lambda found: f"{found[0][:-1]};", text)

    def count_tokens(words: str) -> int:
        try:
            return len(_Scanner(words, symbols).scan())
        except Unreadable:
            return 0

    spelt, origins = normalised(text, count_tokens, rewritings)
    try:
        lexemes = _Scanner(spelt, symbols).scan()
    except Unreadable as error:
        if error.position is not None:
            error.position = origins[error.position]
        raise
    return [replace(lexeme, position=origins[lexeme.position]) for lexeme in lexemes]


def is_readable(text: str, symbols: Sequence[Letter]) -> bool:
    """Whether the text consists of known symbols and signs, in whatever order."""
    try:
        return bool(tokenize(text, symbols))
    except Unreadable:
        return False


class _Scanner:
    """One pass over a normalised text. At each position it takes the longest token."""

    def __init__(self, text: str, symbols: Sequence[Letter]) -> None:
        self.text, self.symbols = text, symbols
        self.names = {symbol.name for symbol in symbols}
        self.patterns: list[_Pattern] = [
            ("SYMBOL", s, pattern) for s in symbols for pattern in spellings(s)
        ]
        self.patterns += _PATTERNS
        if self.names.isdisjoint("eE"):  # or else 2e-3 may be 2·e − 3
            self.patterns.append(("NUMBER", None, _SCIENTIFIC))
        if "S" not in self.names:  # or else S(1) may be S·1
            self.patterns.append(("IGNORED", None, _SYMPY_NUMBER))
        self.position = 0
        self.lexemes: list[Lexeme] = []
        self.unclosed: list[tuple[str, int]] = []  # the sign that closes each, and where it opened

    def scan(self) -> list[Lexeme]:
        while self._skip_to_a_token():
            candidate = self._longest()
            self._refuse_two_readings(candidate)
            self._take(candidate)
            if candidate.kind == "FRAC":
                self._take_single_digits()
        if self.unclosed:
            raise Unreadable("this bracket is never closed", self.unclosed[-1][1])
        if "a" in self.names:
            self._refuse_a_times_function()
        return self.lexemes

    @property
    def _follows_operand(self) -> bool:
        return bool(self.lexemes) and self.lexemes[-1].kind in _ENDS_OPERAND

    def _skip_to_a_token(self) -> bool:
        """Returns whether one is left."""
        while skipped := _SKIP.match(self.text, self.position):
            self.position = skipped.end()
        return self.position < len(self.text)

    def _longest(self) -> _Candidate:
        if function := UNSUPPORTED.match(self.text, self.position):
            reason = f"the function {function[0]} is not supported; the functions are {SUPPORTED}"
            raise Unreadable(reason, self.position)
        found = [
            _Candidate(kind, value, match)
            for kind, value, pattern in self.patterns
            if (match := pattern.match(self.text, self.position))
            and not (match[0] in ("ln", "lg") and self.names.issuperset(match[0]))  # l·n, l·g
        ]
        end = max((candidate.match.end() for candidate in found), default=self.position)
        found = [candidate for candidate in found if candidate.match.end() == end]
        if not found or (found[0].kind == "SYMBOL" and _DECORATION.match(self.text, end)):
            raise self._unknown_word()
        symbols = [candidate for candidate in found if candidate.kind == "SYMBOL"]
        for candidate in symbols:
            if candidate.value.name == candidate.match[0]:
                return candidate
        if len(meant := list(dict.fromkeys(candidate.value for candidate in symbols))) > 1:
            raise Unreadable(f"this could mean {meant[0]} or {meant[1]}", self.position)
        return found[0]

    def _unknown_word(self) -> Unreadable:
        """The error for the whole word at this position, even if its first letters were read."""
        known = ", ".join(symbol.name for symbol in self.symbols)
        words = (word for word in _WORD.finditer(self.text) if self.position in range(*word.span()))
        if not (word := next(words, None)):
            sign = self.text[self.position]
            return Unreadable(f"{sign!r} is not known; the symbols are {known}", self.position)
        if re.fullmatch(r"[a-zA-Z]{3,}", word[0]) and self.text.startswith("(", word.end()):
            return Unreadable(
                f"'{word[0]}' is not known; the functions are {SUPPORTED}", word.start()
            )
        return Unreadable(f"'{word[0]}' is not known; the symbols are {known}", word.start())

    def _refuse_two_readings(self, candidate: _Candidate) -> None:
        signs = candidate.match[0]
        if _FACTOR_OR_NUMBER.match(self.text, self.position):
            raise Unreadable(
                "this could be a factor or the formula's number; put * before it or leave it out",
                self.position,
            )
        if candidate.kind == "NUMBER" and signs.startswith(".") and self._follows_operand:
            raise Unreadable(f"this could mean times {signs[1:]} or times 0{signs}", self.position)

    def _refuse_a_times_function(self) -> None:
        """No arccosine is taken of an angle, so in "2acos(φ)" the a may be the symbol."""
        for place, lexeme in enumerate(self.lexemes):
            if lexeme.kind == "FUNCTION" and lexeme.value[0] in ("asin", "acos", "atan", "acot"):
                factors = takewhile(lambda x: x.kind in _IN_A_PRODUCT, self.lexemes[place + 1 :])
                if any(x.kind in ("PI", "DEGREE") or _is_angle(x) for x in factors):
                    name = lexeme.value[0][1:]
                    reason = f"this is ambiguous: it could mean arc{name}(…) or a*{name}(…)"
                    raise Unreadable(reason, lexeme.position)

    def _take(self, candidate: _Candidate) -> None:
        kind, value, match = candidate
        if kind == "BAR":
            self._take_bar()
        elif kind in ("_OPEN", "ROOT"):
            self._open(kind, closed_by=_CLOSING_BRACKETS.get(match[0], "]"))
        elif kind == "_CLOSE":
            self._close(match[0])
        elif kind == "FUNCTION":
            name = match[match.lastindex or 0]
            self._add(kind, (name, FUNCTIONS[name.casefold()]))
        elif kind == "SUPERSCRIPT":
            self._add("POWER")
            self._add("NUMBER", _digits(match))
        elif kind in ("NUMBER", "VULGAR"):
            self._add(kind, _digits(match))
        elif kind != "IGNORED":
            self._add(kind, value)
        self.position = match.end()

    def _take_bar(self) -> None:
        """A bar closes an absolute value if one can end here, and else opens one."""
        if self._follows_operand and self.unclosed and self.unclosed[-1][0] == "|":
            self._close("|")
        else:
            self._add("FUNCTION", ("abs", abs))
            self._open("_OPEN", closed_by="|")

    def _take_single_digits(self) -> None:
        r"""TeX reads \frac12 as a half."""
        for _ in range(2):
            if self._skip_to_a_token() and self.text[self.position] in "0123456789":
                self._add("NUMBER", self.text[self.position])
                self.position += 1

    def _open(self, kind: str, closed_by: str) -> None:
        self.unclosed.append((closed_by, self.position))
        if len(self.unclosed) > MAX_NESTING:
            raise Unreadable(f"brackets are nested deeper than {MAX_NESTING}", self.position)
        self._add(kind)

    def _close(self, sign: str) -> None:
        if not self.unclosed or self.unclosed.pop()[0] != sign:
            raise Unreadable("this bracket matches no opening one", self.position)
        self._add("_CLOSE")

    def _add(self, kind: str, value: Any = None) -> None:
        self.lexemes.append(Lexeme(kind, value, self.position))


def _is_angle(lexeme: Lexeme) -> bool:
    return lexeme.kind == "SYMBOL" and bool(lexeme.value.is_angle)


def _digits(number: re.Match[str]) -> str:
    """A number as `Rational` reads it: plain digits, with a decimal point and no spaces."""
    spelt = unicodedata.normalize("NFKC", number[0]).replace("−", "-").replace("⁄", "/")
    if ambiguity := ambiguous_comma(spelt):
        raise Unreadable(ambiguity, number.start())
    digits = "".join(spelt.split()).replace(r"\,", "").replace("{,}", ".").replace(",", ".")
    if len(digits) > MAX_DIGITS:
        raise Unreadable(f"a number has more than {MAX_DIGITS} digits", number.start())
    return digits
