"""A line's label, such as "(3)" or "2.", and references to labels and to places in a book."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from formulas.letter import Letter

_ROMAN = r"(?:[IVX]{1,4}|i{1,3}|iv|vi{0,3}|ix)"
_NUMBER = r"(?:[0-9]{1,3}(?:[a-h]|['′*]+)?)"
_TAG = rf"(?:[1-9]\.[1-9]|{_NUMBER}|[PE][0-9]{{1,2}}|{_ROMAN}['′]?|[*†]{{1,3}}|[a-hA-H])"
_NOUN = (
    r"(?i:steps?|schritt|lines?|zeilen?|eqn?s?\.?|equations?|gln?\.?|gleichung(?:en)?"
    r"|premises?|prämissen?|formula|formel|nr\.?|(?:wheel|gear|rad)\s)\s*\#?"
)
_ONE = (
    rf"(?:{_NOUN}(?:\(\s*{_TAG}\s*\)|(?:{_NUMBER}|{_ROMAN})(?![\w(]|[.,][0-9]))"
    rf"|\(\s*{_TAG}(?:, {_TAG})*\s*\)|\[{_NUMBER}(?:, ?{_NUMBER})*\]|[a-h1-9]\)"
    rf"|[0-9]\. (?i:gleichung|zeile|prämisse)"
    rf"|(?:I{{1,3}}|IV|P[0-9])(?![\w'])|\\(?:eq)?ref\{{[^{{}}]*\}})"
)
# The number of a figure, a section or a page: "3.2", "4(a)", "XVIII".
PART = rf"(?:[0-9]{{1,4}}(?:\.[0-9]{{1,3}})*(?:[a-h]|\([a-h]\))?|{_ROMAN})"
# A figure, a section or a page: "Fig. 1932", "§§ 211–212", "s. S. 12 f.".
PLACE = re.compile(
    r"(?:s\.\s*)?(?:(?:§|\\S){1,2}|(?:pp?|S)\.|(?i:(?:figs?|abb|sect?|abschn)\.?|figure?s?"
    r"|abbildung(?:en)?|bild|sections?|abschnitte?|pages?|seiten?))"
    rf"[\s~]*{PART}(?:(?:--?|–){PART}| ?ff?\.)?(?![\w(]|[.,][0-9])"
)
_TIMES = r"(?:[0-9]\s*[·*]?\s*)?"
# One reference, or several that are combined: "(3)", "line 2", "(1) + 2·(2)", "from 1 and 2,".
REFERENCE = re.compile(
    rf"{PLACE.pattern}|{_TIMES}{_ONE}(?:\s*[-+−/:·*]\s*{_TIMES}{_ONE})+|{_ONE}"
    rf"|(?i:from|aus|into|{_NOUN})\s+[0-9]+(?: (?:and|und) [0-9]+)?(?=[,:]| (?!and|und)[a-z]{{2}})"
)
_LABEL = re.compile(
    rf"""\s*(?P<label>
        [(\[](?P<tag>{_TAG})[)\]][.:]? (?! \s*[*/^·×²³] | \s*[-+−=]?\s*[(\[]{_TAG}[)\]] )
      | {_TAG}\.?\) | (?:{_NUMBER}|{_ROMAN}|(?P<letter>[a-hA-H]))[.:](?=\s|$) | \#[0-9]+[.:]?
      | {_TAG}(?:\s*[-+−]\s*{_TAG})+:(?=\s) | \({_ROMAN}\s*[-+−]\s*{_ROMAN}\)  # "1+2:", "(I+II)"
      | {_NOUN}\s*{_TAG}[.:)](?=\s|$) | [*•](?=\s)
    )""",
    re.X,
)
_BULLET = re.compile(r"\s*(?P<label>[-–])(?=\s)")
_CLOSING_NUMBER = re.compile(
    r"(?<=\S) (?P<label>[(\[][0-9.]+[)\]])(?=\s*(?:$|[,;.$]|\(?[a-zA-Z]{2}))"
)


class Doubt(NamedTuple):
    """A label that could also be a factor, such as "(2)", or a minus that could be a bullet."""

    label: str
    position: int
    other_reading: str  # the line, if the label is meant that other way
    is_as_likely: bool = False  # if not, it matters only where it would mend a false line


def blanked(text: str, start: int, end: int) -> str:
    return text[:start] + " " * (end - start) + text[end:]


def without_label(line: str, symbols: Sequence[Letter]) -> tuple[str, Doubt | None]:
    """The line with spaces in place of its opening label; and the doubt about a label, if any.

    >>> without_label("Step #1: t = 3", [])
    ('         t = 3', None)
    >>> without_label("t = 3 (2)", [])[1].other_reading
    't = 3*(2)'
    """
    names = {symbol.name for symbol in symbols}
    found = _LABEL.match(line)
    if found and found["letter"] not in names:  # "a: b = …" may be a ratio
        label, tag, start = found["label"], found["tag"] or "", found.start("label")
        rest, line = line[found.end() :], blanked(line, *found.span())
        if label[-1] in ")]" and (tag[-1:] in names or re.fullmatch("[0-9.]+", tag)):
            times = "" if re.match(r"\s*[-+−=]", rest) else "*"
            as_factor = f"{' ' * start}{tag}{times}".ljust(found.end()) + rest
            return line, Doubt(label, start, as_factor, tag in names or not rest[:1].isspace())
    if found := _BULLET.match(line):
        return line, Doubt(found["label"], found.start("label"), blanked(line, *found.span()))
    if found := _CLOSING_NUMBER.search(line):
        as_factor = f"{line[: found.start()]}*{line[found.start('label') :]}"
        return line, Doubt(found["label"], found.start("label"), as_factor)
    return line, None
