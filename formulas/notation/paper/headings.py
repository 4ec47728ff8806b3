"""Take off a heading such as "Check:", so that it cannot change how its line is read."""

from collections.abc import Sequence

from formulas.letter import Letter
from formulas.notation.paper import words
from formulas.notation.paper.clauses import cue_of
from formulas.notation.paper.gaps import Gap, check_heading, has, heading_of
from formulas.notation.paper.labels import PLACE, blanked, without_label
from formulas.notation.paper.tokens import tokens, unwrapped
from formulas.notation.unreadable import Unreadable


def split_off_heading(line: str, symbols: Sequence[Letter]) -> tuple[str, str]:
    """The line's neutral heading, or ""; and the line with spaces in place of it.

    >>> split_off_heading("2. Check: t = 3", [])
    ('Check:', '          t = 3')
    >>> split_off_heading("To show: t = 3", [])
    ('', 'To show: t = 3')
    """
    if ":" not in line and not PLACE.search(line):
        return "", line
    text = unwrapped(without_label(line, symbols)[0])
    found = tokens(text, symbols)
    if not (heading := heading_of(found)) or not _is_neutral(heading):
        return "", line
    try:
        check_heading(heading, found[len(heading) :], symbols)
    except Unreadable:  # that is for the grammar to say, which sees the whole line
        return "", line
    end = heading[-1].end
    further, rest = split_off_heading(blanked(text, 0, end), symbols)
    return " ".join([*text[:end].split(), *further.split()]), rest


def _is_neutral(heading: Gap) -> bool:
    """Whether it opens no goal and no condition, ends no special case, and draws no conclusion."""
    has_a_meaning = has(heading, words.GOALS | words.GENERAL | words.SO) or cue_of(heading)
    return not has_a_meaning and not has(heading[-2:], words.CONCLUDING)
