"""What may stand between a line's formulas.

A gap is shown as a remark, and is not judged. So it is held to three rules, lest it change what a
formula says: after a formula it begins with a stop or a listed word; before a formula it ends with
a stop or a listed word; and its expressions are only `mentions`.
"""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise, takewhile

from formulas.letter import Letter
from formulas.notation.paper import words
from formulas.notation.paper.labels import PLACE
from formulas.notation.paper.mentions import (
    claim_in_words,
    leading_word,
    mentions,
    refuse_claims_in_words,
)
from formulas.notation.paper.names import is_name, new_name
from formulas.notation.paper.tokens import EDGE, Token
from formulas.notation.spellings import RELATION
from formulas.notation.unreadable import Unreadable

Gap = Sequence[Token]


def check_gaps(gaps: Sequence[Gap], formulas: Sequence[Token], symbols: Sequence[Letter]) -> None:
    """Raises Unreadable. There is a gap before each formula, and one after the last."""
    for before, formula, after in zip(gaps, formulas, gaps[1:], strict=False):
        _check_ending(before, formula, symbols)
        is_last = after is gaps[-1]
        if not _opens_main_clause(before, after, is_last):
            _check_beginning(after, is_last)
    is_asking = not formulas and (has(gaps[0], words.GOALS) or any("?" in t.text for t in gaps[0]))
    if is_asking and len(mentions(gaps[0])) == 1:  # "Goal: find b/a"
        return
    heading = heading_of(gaps[0])
    opening = gaps[0][len(heading) :]
    check_heading(heading, [*opening, *formulas], symbols)
    for gap in (opening, *gaps[1:]):
        refuse_claims_in_words(phrases(gap), symbols, follows_a_formula=gap is not opening)


def heading_of(line: Sequence[Token]) -> Gap:
    """The words that open a line up to their colon, or up to the comma of "From Fig. 1932,"."""
    depth = 0  # a colon within brackets belongs to the aside
    for place, (before, token) in enumerate(pairwise([EDGE, *line])):
        if token.kind in ("formula", "comment"):
            break
        depth += (token.text in ("(", "[")) - (token.text in (")", "]"))
        is_colon = token.kind == "stop" and token.text.endswith(":")
        if depth == 0 and (is_colon or (token.text == "," and PLACE.fullmatch(before.text))):
            has_words = any(part.kind in ("word", "reference") for part in line[:place])
            return line[: place + 1] if has_words else []
    return []


def check_heading(heading: Gap, rest: Sequence[Token], symbols: Sequence[Letter]) -> None:
    """Raises Unreadable if it claims something in words. It may name one symbol: "Now find t:"."""
    named = [phrase[place] for phrase in phrases(heading) for place in mentions(phrase)]
    if len(named) == 1 and is_name(named[0].text) and not has(heading, words.EQUALS):
        is_a_result = named[0] == heading[-2] and has(heading[-3:-2], words.CONCLUDING)
        # The colon of "so b: a = 2" may be a ratio's.
        if not (is_a_result and rest) or _is_subject(named[0], rest[0]):
            return
    refuse_claims_in_words(phrases(heading), symbols, follows_a_formula=False)


def _is_subject(expression: Token, formula: Token) -> bool:
    """Whether it is the formula's left side."""
    return expression.text == RELATION.split(formula.text)[0].strip()


def _opens_main_clause(before: Gap, after: Gap, is_last: bool) -> bool:
    """As the article does in "For P = 300 the pitch is t = 30", or "Let q = 2 be the ratio"."""
    if has(before[-1:], words.LET):
        return has(after[:1], words.ARTICLES | {"be"})
    is_subordinate = has(before[-1:], words.CONDITIONS | words.BECAUSE | words.AND)
    return is_subordinate and not is_last and has(after[:1], words.ARTICLES)


def _check_beginning(gap: Gap, is_last: bool) -> None:
    """The first word after a formula must be one that cannot continue it."""
    phrase = list(takewhile(lambda token: not _is_stop(token), gap))
    first = next((token for token in phrase if token.kind != "reference"), None)
    if first is None:
        return
    second = [*phrase, EDGE][phrase.index(first) + 1]
    if first.word in words.RESULTS:  # "… is the result", but not "… is the square"
        leads_to_a_formula = len(phrase) == len(gap) and not is_last
        said = takewhile(lambda token: token.word not in words.AFTER_A_FORMULA, phrase)
        is_plain = all(token.word in {"", *words.KNOWN} - words.NOT for token in said)
        is_joining = is_plain or leads_to_a_formula
    elif first.word in ("in", "into", "im"):  # "30 in" are inches
        is_joining = second.kind == "reference" or second.word in words.ARTICLES | words.GENERAL
    elif first.word in words.REASONS:  # a closing "by" could be b·y
        is_joining = second != EDGE or len(first.word) > 2
    else:
        is_joining = first.word in words.AFTER_A_FORMULA
    if not is_joining:
        raise _may_belong(first, "put a comma or # before a remark")


def _check_ending(gap: Gap, formula: Token, symbols: Sequence[Letter]) -> None:
    """The words that lead up to a formula must be ones that cannot change it."""
    ending = last_phrase(gap, words.CONJUNCTIONS)
    for place in mentions(ending):  # only its own subject may stand there: "t is given by t = …"
        if not _is_subject(ending[place], formula):
            raise claim_in_words(ending[place])
    if has(ending, words.NOT) and not has(ending, words.GOALS):
        raise Unreadable("words cannot deny a formula; write it with ≠", formula.start)
    if _ends_in_a_factor(ending, symbols):
        reason = "this could be a reference or a factor; put a comma or * after it"
        raise Unreadable(reason, ending[-1].start)
    lead = leading_word(ending, formula, symbols)
    is_unknown = lead.kind == "word" and lead.word not in words.BEFORE_A_FORMULA
    if is_unknown and not new_name(formula.text, symbols):  # that may be called anything
        raise _may_belong(lead, "put a comma or a colon before the formula")


def _ends_in_a_factor(phrase: Gap, symbols: Sequence[Letter]) -> bool:
    """Whether it may, as "so (2b)" does if b is a symbol. "By (2b)" cites a line."""
    if not phrase or phrase[-1].kind != "reference":
        return False
    letters = re.findall(r"\([0-9]*([a-hA-H])\)", phrase[-1].text)
    is_cited = has(phrase, words.REASONS | words.OF | words.TO)
    return not is_cited and any(symbol.name in letters for symbol in symbols)


def _may_belong(word: Token, remedy: str) -> Unreadable:
    reason = f"{word.text!r} is not known, and could belong to the formula; use signs, or {remedy}"
    return Unreadable(reason, word.start)


def _is_stop(token: Token) -> bool:
    return token.kind in ("stop", "comment")


def phrases(gap: Gap) -> list[Gap]:
    """The stretches between its stops."""
    return [list(run) for is_stop, run in groupby(gap, _is_stop) if not is_stop]


def last_phrase(gap: Gap, conjunctions: frozenset[str] = frozenset()) -> Gap:
    """What follows the gap's last stop, or the last of these words."""
    ending = takewhile(lambda t: not _is_stop(t) and t.word not in conjunctions, reversed(gap))
    return list(ending)[::-1]


def has(gap: Gap, some: frozenset[str]) -> bool:
    return any(token.word in some for token in gap)
