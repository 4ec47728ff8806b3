"""The usual ways to write a relation sign, and a symbol: `rho_1`, `\\varrho'_{1}`, `ρ′₁`."""

import re
import unicodedata
from functools import cache

from formulas.letter import Letter
from formulas.notation.greek import GREEK

END = "(?![a-zA-Z])"
SUBSCRIPTS = dict(zip("0123456789aehiklmnoprstx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢₖₗₘₙₒₚᵣₛₜₓ", strict=True))
RELATIONS = {
    "!=": rf"≠|!=|=/=|<>|\\neq?{END}|\\not\s*=",
    "==": rf"=[=:]?|:=|[≔≡＝]|\\coloneqq?{END}",
    "≈": rf"[≈≃≅]|~=|\\(?:approx|simeq){END}",
    "<=": rf"<=|[≤≦⩽]|\\le(?:q|qq|qslant)?{END}",
    ">=": rf">=|[≥≧⩾]|\\ge(?:q|qq|qslant)?{END}",
    "<": rf"<(?!=)|\\lt{END}",
    ">": rf">(?!=)|\\gt{END}",
}
RELATION = re.compile("|".join(RELATIONS.values()))
# In "a &= b & c &= d" the middle & parts two equations. Its group is that sign.
NEXT_COLUMN = re.compile(
    rf"(?:{RELATION.pattern})[^&]*[\w)}}'′°]\s*(&)"
    rf"(?=\s*(?!{RELATION.pattern})[\w\\(].*(?:{RELATION.pattern}))"
)


@cache
def spellings(symbol: Letter) -> tuple[re.Pattern[str], ...]:
    """Patterns that match the symbol, by its name or by its TeX, in a normalised text."""
    stem, *parts = symbol.name.split("_")
    index = "".join(part for part in parts if part != "prime")
    primes = max(symbol.tex.count("'"), parts.count("prime"))
    # A prime that the name lacks may be left out.
    marks = [primes] if "prime" in parts or not primes else [primes, 0]
    forms = [_decorated(_stem(stem), index, count) for count in marks]

    head, _, tail = symbol.tex.replace("'", "").partition("_")
    if binomial := re.fullmatch(r"\\binom\{n\}\{(\w)\}", symbol.tex):
        forms.append(rf"\\[dt]?binom\s*{_group('n')}\s*{_group(binomial[1])}")
    else:
        forms += [_decorated(_tex_stem(head), tail.strip("{}"), count) for count in marks]
    return tuple(map(re.compile, dict.fromkeys(forms)))


def _group(content: str) -> str:
    return rf"(?:\{{\s*{content}\s*\}}|{content})"


def _stem(name: str) -> str:
    if name in GREEK:
        plain = name.removeprefix("var")
        return rf"(?:\\(?:var)?{plain}{END}|(?:var)?{plain}|{GREEK[name]})"
    if name[0] == "d" and name[1:] in GREEK:
        return rf"(?:d|∂|\\partial)(?:\s|\\,)*{_stem(name[1:])}"
    return re.escape(name)


def _tex_stem(tex: str) -> str:
    if fraktur := re.fullmatch(r"\\mathfrak\{(\w)\}", tex):
        letter = fraktur[1]
        case = "CAPITAL" if letter.isupper() else "SMALL"
        family = "BLACK-LETTER" if letter in "CHIRZ" else "MATHEMATICAL FRAKTUR"
        sign = unicodedata.lookup(f"{family} {case} {letter}")
        return rf"(?:\\(?:mathfrak|frak)\s*{_group(letter)}|{sign})"
    if word := re.fullmatch(r"\\(?:text|mathrm|mbox)\{(\w+)\}", tex):
        return re.escape(word[1])
    if tex[1:] in GREEK and tex[0] == "\\":
        return _stem(tex[1:])
    pattern = re.escape(tex).replace(r"\ ", r"\s*")
    return pattern + END if re.search(r"\\[a-zA-Z]+$", tex) else pattern


def _decorated(stem: str, index: str, primes: int) -> str:
    """The stem's pattern with an index and primes, in either order."""
    below = ""
    if index:
        word = r"\\?" + re.escape(index.lstrip("\\"))
        small = "".join(SUBSCRIPTS.get(character, "\0") for character in index)
        below = rf"(?:\s*_\s*{_group(word)}|{word}|{small})"
    if not primes:
        return stem + below
    above = rf"(?:\s*'|_?prime){{{primes}}}"
    return f"{stem}(?:{above}{below}|{below}{above})"
