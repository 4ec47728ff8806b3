"""Cut a line into formulas, words and stops.

Whatever could be mathematics is taken for it, so that the parser reads it or refuses it by name.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from formulas.letter import Letter
from formulas.notation.greek import GREEK
from formulas.notation.lexer import ARRAY, MAX_NESTING, is_readable
from formulas.notation.paper import words
from formulas.notation.paper.calculus import FROM_TO
from formulas.notation.paper.labels import PART, PLACE, REFERENCE, blanked
from formulas.notation.paper.units import unit_at
from formulas.notation.spellings import END, NEXT_COLUMN, RELATION

# A "formula" has a relation sign, and an "expression" has none. A "stop" is a punctuation mark, an
# arrow, or a bracket round an aside. A "comment" runs to the end of the line, and is not read.
Kind = Literal["formula", "expression", "word", "reference", "stop", "comment"]

ARROW = (
    r"<?={1,2}>|<?-{1,4}>|<==|[⇐⇒⇔⟹⟺→⟶↔⇨➔∴]"
    rf"|\\(?:(?:Long)?(?:[Ll]eft)?[Rr]ightarrow|implies|iff|therefore|to){END}"
)
_LETTERS = "[a-zA-ZÀ-ÖØ-öø-ž]"
# Not the # of "#2", the % of "94 %", or the <- of "x <-sin y". All but # need a word after them.
_COMMENT_SIGN = (
    rf"\#+(?![0-9])|(?:(?<![0-9])(?<![0-9] )%|//|←|<--|<-(?=\s)|<==)(?=\s*{_LETTERS}{{2}})"
)
_OPERATION = re.compile(  # as in "| : 2", "/·t" and "(÷ 2)"
    r"\|\|?\s*(?:[-+−·⋅*×:/÷^√²(]|sqrt)[^|]*$"
    r"|(?:/\s*[·⋅*:]|(?<=\s\s)/\s*[-+−]|[(\[]\s*[÷×·⋅*:/](?![*)])).*"
)
_STOP = re.compile(  # not the comma of 1,5, the colon of a : b, or a dash that could be a minus
    rf"{ARROW}|{_COMMENT_SIGN}|[;∵]|&&|\\\\|\\(?:because|q?quad|l?dots){END}|[!?]+(?=\s|$)"
    rf"|,(?![0-9])|(?<![0-9]),|(?<=[^\s=])[.:]+(?=\s|$)|[.:]\s*$|\.\.+|…+"
    rf"|(?:--+|—+)(?=\s*(?:{_LETTERS}{{2}}|\())|–(?=\s+{_LETTERS}{{2,}}\s+{_LETTERS}{{2}})"
)
_WORD = re.compile(rf"[*\"'“„‘]*{_LETTERS}+(?:[-'’.]{_LETTERS}+)*[*\"'”“’]*|[0-9](?:st|nd|rd|th)")
_PHRASES = sorted((word for word in words.KNOWN if " " in word), key=len, reverse=True)
_PHRASE = re.compile(  # what counts as one word: "in general", "the + sign"
    rf"(?:{'|'.join(map(re.escape, _PHRASES))}|(?<=the )[-+−±] ?(?:sign|root))\b"
    # The identity as it is quoted, without any angle.
    r"|(?:{0} ?\+ ?{1} *= *1|{1} ?\+ ?{0} *= *1|{0} *= *1 ?[-−] ?{1}|{1} *= *1 ?[-−] ?{0})".format(
        r"sin(?:²|\^2)", r"cos(?:²|\^2)"
    )
    + r"(?=\s*(?:$|[),;:\]]|\.(?![0-9])| (?:gives|we|ergibt|folgt)\b))",
    re.I,
)
_LIMITS_IN_WORDS = re.compile(rf"(?:[∫\]]|\\int|\bd\S+)\s*({FROM_TO})")
_OPERATOR = rf"[+*/^_·⋅×÷±∓]|\\(?:cdot|times|div|pm|mp){END}|{RELATION.pattern}"
_FURTHER_PLACE = rf"(?:,| and| und) (?:{PLACE.pattern}|{PART})"  # "Figs. 3 and 4, p. 7"
_CITED = rf"(?:(?:see|cf\.|siehe|vgl\.) )?{PLACE.pattern}(?:{_FURTHER_PLACE})*"
_ASIDE_TO_A_PLACE = re.compile(rf"(?<!\S)\({_CITED}\)|, {_CITED}\.?\s*$")
# Signs that mean nothing here. Their groups are blanked, and what lies between is kept.
_WRAPPERS = [
    re.compile(r"(\\(?:overset|stackrel)\s*\{(?:[^{}]|\{[^{}]*\})*\}\s*\{)[^{}]*(\})"),
    re.compile(r"(?<!\S)(\*\*)[^\s*][^*]*(\*\*)(?!\S)"),  # Markdown's bold
    re.compile(r"(\$+|(?<!\\)\\[()\[\]]|[\u200b\ufeff\ufe0f`✓✔✅☑∎□■①-⑳]|-{4,}|={4,})"),
    re.compile(rf"(\\(?:checkmark|(?:black)?square|Box|qed){END}|\\(?:begin|end|tag)\{{.*?\}})"),
    re.compile(r"(?<![_^])(?<![_^]\{)(\\(?:text(?:rm|it|bf)?|mbox|mathrm)\s*\{)[^{}]*(\})"),
    re.compile(r"(?<!\S)(~|\\[,;! ])(?!\S)"),
    re.compile(r"(?<![&\\])(&)(?!&)"),  # it aligns, as in "t &= 3"
]
# What stands for a sign. The sign takes its place.
_SIGNS = [
    (ARRAY, r"\vec"),  # in one piece, for the lexer to refuse
    (NEXT_COLUMN, ";"),
    (re.compile(r"(?<=\s)(~)(?=\s*[0-9])(?!.*\\)"), "≈"),  # in TeX it is a space
    (re.compile(r"\b[Ll]et\s+\S+\s+(be)(?=\s+\S*[/^(√_0-9])"), "="),
    (re.compile(r"\b[Ww]rite\s+\S+\s+(for)(?=\s+\S+\s*$|\s+\S+,)"), "="),
    (re.compile(r"(?<![a-zA-Z]{3}) (is positive|ist positiv)\b"), "> 0"),
    (re.compile(r"(\$:)"), ":"),  # or the colon would stand free, and divide
    (re.compile(r"\b(both equal|beide gleich)\b(?=\s+\S+\s*$)"), "="),
]


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def word(self) -> str:
        """The word as `words` would list it; nothing if the token is no word."""
        return _as_listed(self.text) if self.kind == "word" else ""


EDGE = Token("stop", "", 0)  # what stands before a line and after it


def unwrapped(line: str) -> str:
    r"""The line without ticks, TeX's $…$ and \text{…}, and the like. Nothing in it moves.

    >>> unwrapped(r"let $q$ be 2 t \text{ mm} ✓")
    'let  q  =  2 t        mm   '
    """
    line = _ASIDE_TO_A_PLACE.sub(lambda found: " " * len(found[0]), line)
    for pattern, sign in _SIGNS:
        for found in pattern.finditer(line):
            line = line[: found.start(1)] + sign.ljust(len(found[1])) + line[found.end(1) :]
    for wrapper in _WRAPPERS:
        for found in wrapper.finditer(line):
            for group in range(1, wrapper.groups + 1):
                line = blanked(line, *found.span(group))
    return line


def tokens(text: str, symbols: Sequence[Letter]) -> list[Token]:
    """The tokens of an unwrapped line, with each formula in one.

    >>> from formulas.works.handbook import t, z
    >>> [token[:2] for token in tokens("by (2), t z = 3 mm", [t, z])]
    [('word', 'by'), ('reference', '(2)'), ('stop', ','), ('formula', 't z = 3 mm')]
    """
    return _Cutter(text, symbols).tokens(0, len(text), depth=0)


class _Cutter:
    """Cuts at the spaces and stops outside brackets, and joins the mathematics up again."""

    def __init__(self, text: str, symbols: Sequence[Letter]) -> None:
        self.text, self.symbols = text, symbols
        self.limits = dict(found.span(1) for found in _LIMITS_IN_WORDS.finditer(text))

    def tokens(self, start: int, end: int, depth: int) -> list[Token]:
        cut = [EDGE, *self._cut(self.text[:end], start, depth), EDGE]
        settled = map(self._settled, cut, cut[1:], cut[2:])
        found: list[Token] = []
        for is_mathematics, group in groupby(settled, lambda token: token.kind == "expression"):
            run = list(group)
            found += [self._joined(run)] if is_mathematics else run
        return found

    def _cut(self, text: str, position: int, depth: int) -> Iterator[Token]:
        """Each token as it looks by itself. Mathematics comes in bits, each an "expression"."""
        bits = ""  # those that stand just before this position
        while next_sign := re.compile(r"\S").search(text, position):
            token = self._next(text, next_sign.start(), bits)
            position = token.end
            bits = bits + token.text if token.kind == "expression" else ""
            yield from self._aside(token, depth) or [token]

    def _next(self, text: str, start: int, mathematics_before: str) -> Token:
        rest = text[start:].rstrip()
        takes_a_unit = RELATION.search(mathematics_before) or mathematics_before[-1:].isdigit()
        if takes_a_unit and (unit := unit_at(text, start, self.symbols)):
            return Token("expression", text[start : unit.end], start)
        if start in self.limits:
            return Token("expression", text[start : self.limits[start]], start)
        closes_a_bar = rest[0] == "|" and mathematics_before.count("|") % 2
        if _opens_a_comment(text, start) and not closes_a_bar:
            return Token("comment", rest, start)
        if stop := _STOP.match(text, start):
            return Token("stop", stop[0], start)
        if rest.startswith("| ") and rest.count("|") == 1 and not closes_a_bar:
            return Token("stop", "|", start)
        if phrase := _PHRASE.match(text, start):
            return Token("word", phrase[0], start)
        bit = text[start : _end_of_bit(text, start)]
        reference = REFERENCE.match(text, start)
        # Where p is a symbol, "p. 12" is a page only if no mathematics stands before it.
        may_be_symbol = mathematics_before or (reference and reference[0] == bit)
        is_symbol = may_be_symbol and any(symbol.name == bit for symbol in self.symbols)
        if reference and len(reference[0]) >= len(bit) and not is_symbol:
            return Token("reference", reference[0], start)
        return Token("word" if self._is_word(bit) else "expression", bit, start)

    def _is_word(self, bit: str) -> bool:
        if len(bit) == 1 or bit.lower() in GREEK or not _WORD.fullmatch(bit):
            return False
        is_differential = bit[0] == "d" and re.search(r"∫|\\int", self.text)
        letters = bit[1:] if is_differential else bit
        return _as_listed(bit) in words.KNOWN or not is_readable(letters, self.symbols)

    def _aside(self, token: Token, depth: int) -> list[Token]:
        """The tokens of a bracket that holds words or a formula. A factor has neither."""
        brackets = token.text[0] + token.text[-1]
        is_one_bracket = _end_of_bit(token.text, 0, one_bracket=True) == len(token.text)
        if token.kind != "expression" or brackets not in ("()", "[]") or not is_one_bracket:
            return []
        if depth > MAX_NESTING or unit_at(self.text, token.start, self.symbols):
            return []
        inner = self.tokens(token.start + 1, token.end - 1, depth + 1)
        if all(part.kind in ("expression", "stop") for part in inner):
            return []
        closing = Token("stop", brackets[1], token.end - 1)
        return [Token("stop", brackets[0], token.start), *inner, closing]

    def _settled(self, before: Token, token: Token, after: Token) -> Token:
        """The token with the kind that it has between these neighbours."""
        if token.text in (":", "-", "–") and before.kind == "word" and after.kind != "expression":
            return token._replace(kind="stop")
        is_article = (token.text, before.kind) in (("a", "word"), ("a", "stop"), ("A", "stop"))
        if is_article and after.kind == "word" and after.word not in words.AND:
            return token._replace(kind="word")
        if token.kind == "reference" and _is_factor(before, token, after):
            return token._replace(kind="expression")
        if token.kind == "word" and self._is_operand(before, token, after):
            return token._replace(kind="expression")
        return token

    def _is_operand(self, before: Token, word: Token, after: Token) -> bool:
        """Whether a word belongs to a formula, as in "t = pitch", "root 2" and "M = by" for b·y."""
        if word.word not in words.KNOWN - words.QUANTITIES:
            return _touches_operator(before, after)
        if word.word in words.PROSE and after.kind == "expression":
            return True
        is_in_prose = "word" in (before.kind, after.kind) or after.kind == "reference"
        is_between_formulas = len(RELATION.findall(self.text)) > 1
        looks_like_a_word = is_in_prose or is_between_formulas or len(word.text) > 2
        may_be_operand = _touches_operator(before, after) or not looks_like_a_word
        return may_be_operand and is_readable(word.text, self.symbols)

    def _joined(self, run: Sequence[Token]) -> Token:
        text = self.text[run[0].start : run[-1].end]
        operands = re.split(rf"(?:{_OPERATOR}|[-−\s])+", text)
        is_all_words = len(operands) > 2 and all(
            len(word) > 2 and word.isalpha() and not is_readable(word, self.symbols)
            for word in operands
        )
        if is_all_words:  # "arc = radius × angle"
            return Token("word", text, run[0].start)
        has_relation = RELATION.search(text) or re.match(r"Eq(?:ual)?\s*[(\[]", text)
        return Token("formula" if has_relation else "expression", text, run[0].start)


def _as_listed(word: str) -> str:
    return word.lower().replace("’", "'").strip("*\"'“”„‘")


def _opens_a_comment(text: str, start: int) -> bool:
    """Only a # at the start of the line, or after an opening such as "Try:", may hide a formula."""
    is_note = re.compile(_COMMENT_SIGN).match(text, start) or _OPERATION.match(text, start)
    is_commented_out = text[start] == "#" and re.fullmatch(r"([\w ]+:)?\s*", text[:start])
    has_a_formula = RELATION.search(text[start:].removeprefix("<==").removeprefix("<-"))
    return bool(is_note and (is_commented_out or not has_a_formula))


def _is_factor(before: Token, reference: Token, after: Token) -> bool:
    """Whether what looks like a reference belongs to a formula, as in "t (2) z" and "t (2b)"."""
    if PLACE.fullmatch(reference.text):
        return False
    has_a_letter = re.search(r"[a-hA-H](?!\w)", reference.text)
    is_label = reference.text[0] in "([" and not has_a_letter  # not "(2b)" or "P1"
    is_close = before.kind == "expression" and reference.start - before.end < 2
    is_enclosed = before.kind == after.kind == "expression"
    return is_enclosed or (is_close and not is_label) or _ends_in_operator(before)


def _end_of_bit(text: str, start: int, one_bracket: bool = False) -> int:
    """The first space or stop outside brackets; or else the end of the first bracket."""
    position, depth = start, 0
    while position < len(text):
        sign = text[position]
        is_over = one_bracket or sign.isspace() or _STOP.match(text, position)
        if depth == 0 and position > start and is_over:
            break
        if sign in "([{":
            depth += 1
        elif sign in ")]}":
            depth = max(0, depth - 1)
        position += 2 if sign == "\\" else 1
    return min(position, len(text))


def _ends_in_operator(token: Token) -> bool:
    return token.kind == "expression" and bool(re.search(rf"(?:{_OPERATOR}|[-−–√])$", token.text))


def _touches_operator(before: Token, after: Token) -> bool:
    """A minus counts only if it stands free. In "and -t = …" it begins a formula."""
    is_operator = re.match(rf"{_OPERATOR}|[-−]$", after.text)
    return _ends_in_operator(before) or (after.kind == "expression" and bool(is_operator))
