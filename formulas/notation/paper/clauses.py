"""The grammar of a line: which part each formula plays, by the words round it.

    line  = gap (formula gap)*
    gap   = (word | reference | expression | stop)*       held to the rules in `gaps`
    list  = cue formula (("and" | ",") formula)*

A formula is a claim, unless it is in a list. A list's *cue* is a word such as "if" or "let". It
counts only at the opening of a phrase, directly before the formula: "at t = 3" may be a condition,
but "we arrive at t = 3" is none.
"""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Literal, NamedTuple

from formulas.letter import Letter
from formulas.notation.lexer import is_readable
from formulas.notation.paper import words
from formulas.notation.paper.gaps import Gap, check_gaps, has, last_phrase, phrases
from formulas.notation.paper.mentions import mentions
from formulas.notation.paper.names import is_name
from formulas.notation.paper.tokens import ARROW, EDGE, Token, tokens, unwrapped
from formulas.notation.paper.units import split_off_units
from formulas.notation.spellings import RELATION

Role = Literal[
    "claim",  # it is said to be true
    "reason",  # likewise, but a following "= …" does not go on from it
    "alternative",  # a claim that "or" joins to the one before
    "goal",  # it must be true as well, but it reaches nothing
    "unclear",  # a claim or a condition, as in "it stops when …"; refused unless it follows
    "supposition",  # a condition, whatever it says: "if …"
    "setting",  # a condition such as "for n = 100"; but a claim if the premises decide it
]
CONDITIONS = ("supposition", "setting")

_ROUND_A_CUE = words.CONDITIONS | words.FILLERS | words.CONJUNCTIONS - {"this", "which"}
_NEEDS_A_CLAIM = words.IF | words.FOR | words.WITH  # as "for …" does, and "let …" does not
_NO_CONCLUSION = words.BECAUSE | words.REASONS | words.AND | {"but", "aber"}
_PARTING = (",", ";", r"\quad", r"\qquad", "&&")


class Clause(NamedTuple):
    """A formula, and where it starts in its line."""

    role: Role
    text: str
    start: int
    cue: str = ""  # the word, such as "let", that opens its list
    is_general: bool = False  # "in general" stands before it
    gives_a_value: bool = False
    backs_up: bool = False  # it is brought in to support what stands before it
    is_concluded: bool = False  # "so" or an arrow opens the gap before it
    is_listed: bool = False  # no more than a comma or "and" stands before it

    @property
    def is_declared(self) -> bool:
        return self.cue in words.LET

    @property
    def is_opening(self) -> bool:
        """Whether its cue opens a case, as "suppose" and "let" do, and not just an example."""
        return self.role == "supposition" or self.is_declared

    @property
    def sets_a_case(self) -> bool:
        """Whether it sets a symbol to a number as a condition, and not by "let"."""
        return self.role in CONDITIONS and self.gives_a_value and not self.is_declared


class Sentence(NamedTuple):
    """A line's clauses, each condition before what it governs; and what is not judged."""

    clauses: list[Clause]
    remark: str
    is_general: bool  # it ends by saying that a special case is over
    announces_a_goal: bool  # it is only a heading such as "To show:"
    goal_words: str  # the phrase by which it has or announces a goal, if it does


class _Placed(NamedTuple):
    """A formula between its gaps."""

    before: Gap
    text: str
    start: int
    after: Gap
    gives_a_value: bool  # it sets symbols to a number, as "n = n_1 = 100 rpm" does


def read(line: str, symbols: Sequence[Letter], is_continued: bool = False) -> Sentence:
    """Raises Unreadable. If the next line goes on with "=", this one may end in an expression.

    >>> from formulas.works.handbook import t, t_m, z
    >>> def roles(line):
    ...     return [clause[:2] for clause in read(line, [t, t_m, z]).clauses]
    >>> roles("So we arrive at t = t_m")
    [('claim', 't = t_m')]
    >>> roles("t z = 600 for t = 20, since z = 30")
    [('setting', 't = 20'), ('claim', 't z = 600'), ('reason', 'z = 30')]
    >>> roles("t = t_m all over 2")
    Traceback (most recent call last):
    formulas.notation.unreadable.Unreadable: 'all' is not known, and could belong to ...
    """
    line = unwrapped(line)
    found = tokens(line, symbols)
    start_of_chain = _closing_expression(found) if is_continued else None
    formulas: list[Token] = []
    gaps: list[list[Token]] = [[]]
    for token in found:
        if token.kind == "formula" or token == start_of_chain:
            formulas.append(token)
            gaps.append([])
        else:
            gaps[-1].append(token)
    check_gaps(gaps, formulas, symbols)
    placed = [
        _Placed(before, text, start, after, _gives_a_value(text, symbols))
        for before, (_, text, start), after in zip(gaps, formulas, gaps[1:], strict=False)
    ]
    is_heading = not formulas and line.rstrip().endswith(":") and has(found, words.GOALS)
    remark, is_general = _remark(line, found), _says_in_general(gaps[-1])
    return Sentence(_clauses(placed), remark, is_general, is_heading, _goal_words(gaps))


def _closing_expression(found: Sequence[Token]) -> Token | None:
    """The expression that ends the line, if the next line can go on from it.

    That is so in "so t z", but not in "divide by z".
    """
    said = [EDGE, EDGE, *(token for token in found if token.text != "\\\\")]
    ending = last_phrase(said, words.CONJUNCTIONS)
    is_object = said[-2].kind == "word" and len(ending) - 1 not in mentions(ending)
    return said[-1] if said[-1].kind == "expression" and not is_object else None


def _clauses(placed: Sequence[_Placed]) -> list[Clause]:
    """The formulas with their roles. Conditions that trail their claims are moved before them."""
    clauses: list[Clause] = []
    governed = 0  # where the claims begin that a trailing "… if α = 90°" would govern
    rest = placed
    while rest:
        cue = cue_of(rest[0].before) or ("with" if not clauses and _leads_from_values(rest) else "")
        is_trailing = bool(cue) and len(clauses) > governed and _trails(rest)
        length = _length_of_list(rest, cue, is_trailing) if cue else 1
        listed, rest = rest[:length], rest[length:]
        governs = is_trailing or bool(rest) or _ends_in_colon(listed[-1])
        new = [
            Clause(
                _as_condition(cue, formula, governs) or _as_claim(formula, clauses),
                formula.text,
                formula.start,
                cue,
                is_general=_says_in_general(formula.before),
                gives_a_value=formula.gives_a_value,
                backs_up=_points_back(formula.before) or "(" in _joint(formula.before),
                is_concluded=_says_so(formula.before[:1]),
                is_listed=_joint(formula.before) in {"", *words.AND},
            )
            for formula in listed
        ]
        place = governed if is_trailing else len(clauses)
        clauses[place:place] = new
        if any(clause.role in CONDITIONS for clause in new):
            governed = len(clauses)
    return clauses


def cue_of(gap: Gap) -> str:
    """The word by which the gap opens a condition, as "for" does in "Now, e.g. for …".

    It is "" if there is none, or if an unlisted word stands with it.
    """
    last_stop = gap[-1].text if gap else ""
    while gap and gap[-1].text in (".", ".:", ":", ",", "(", *words.THAT):  # "e.g.", "Example:"
        gap = gap[:-1]
    opening = last_phrase(gap, words.SO | words.AND | words.THAT)
    cues = [token.word for token in opening if token.word in words.CONDITIONS]
    # A value may explain a condition in words: "if f is held (n_f = 0)", "suppose it is, n_f = 0".
    explaining = {"(": words.IF | words.SUPPOSE, ",": words.SUPPOSE}.get(last_stop, frozenset())
    if has([*gap[:1], *opening[:2]], explaining) and not has(opening[-1:], words.CONDITIONS):
        return "take"  # the weakest cue: it makes a condition only of a number
    return cues[-1] if cues and all(token.word in _ROUND_A_CUE for token in opening) else ""


def _leads_from_values(placed: Sequence[_Placed]) -> bool:
    """Whether the line opens with values and draws a conclusion: "Z = 100, z = 10 ⇒ …".

    Such values are conditions without any cue.
    """
    for formula in placed[:-1]:
        is_listed = _joint(formula.before) in {"", *words.AND, *words.FOR, *words.WITH}
        is_explaining = has(formula.before[:1], words.IF)  # "if b is held, n_b = 0, then …"
        if not ((is_listed or is_explaining) and formula.gives_a_value):
            break
        if _leads_to_the_next(formula):
            return True
    return False


def _leads_to_the_next(formula: _Placed) -> bool:
    """Whether the next formula is drawn from this one.

    That is so in "t = 2, so …" and "t = 2 gives …", but not in "t = 2 follows from …".
    """
    gap = formula.after
    if _points_back(gap):
        return False
    if _is_followed_by_so(formula):
        return True
    stops = [token for token in gap if token.kind == "stop" and token.text != ":"]
    is_one_phrase = all(stop is gap[0] and stop.text in _PARTING for stop in stops)
    return is_one_phrase and has(gap, words.RESULTS) and not has(gap, _NO_CONCLUSION)


def _points_back(gap: Gap) -> bool:
    """Whether it makes the next formula a ground for the last: "because …", "from …", "⇐ …"."""
    has_arrow = any(token.text in ("⇐", "<==") for token in gap)
    return has_arrow or has(gap, words.BECAUSE) or has(gap[-1:], words.REASONS)


def _trails(placed: Sequence[_Placed]) -> bool:
    """Whether a list belongs to the claims before it. After a comma it may also open new ones."""
    gap = placed[0].before
    cues = words.CONDITIONS | words.FILLERS | words.THAT
    is_attached = all(token.text in (*_PARTING, "(", "[") or token.word in cues for token in gap)
    return is_attached and not (gap[0].text in ",;" and any(map(_concludes, placed[:-1])))


def _concludes(formula: _Placed) -> bool:
    """Whether a sign or a word after it may draw a conclusion."""
    return _is_followed_by_so(formula) or has(formula.after, words.RESULTS)


def _is_followed_by_so(formula: _Placed) -> bool:
    """Whether "so", an arrow or a colon follows the formula."""
    return _says_so(formula.after) or _ends_in_colon(formula)


def _says_so(gap: Gap) -> bool:
    return has(gap, words.SO) or any(re.fullmatch(ARROW, token.text) for token in gap)


def _length_of_list(placed: Sequence[_Placed], cue: str, is_trailing: bool) -> int:
    """How many formulas the cue governs.

    In "for P = 300, k = 3, t = 30" it governs two, since "for" needs a claim.
    """
    for length, formula in enumerate(placed[1:], 1):
        is_last = formula is placed[-1] and not _ends_in_colon(formula)
        is_awaited_claim = is_last and cue in _NEEDS_A_CLAIM and not is_trailing
        may_define = cue in words.LET | words.WITH and is_name(_members(formula.text)[0])
        fits = may_define or formula.gives_a_value
        if _joint(formula.before) in words.AND:
            fits = fits or (not is_trailing and bool(_as_condition(cue, formula, True)))
        elif _joint(formula.before) or is_awaited_claim:
            fits = False
        if not fits:
            return length
    return len(placed)


def _as_condition(cue: str, formula: _Placed, governs: bool) -> Role | None:
    """The kind of condition that the cue makes of the formula, or None if it makes none.

    `governs` says that there is a claim for which it could be the condition.
    """
    if cue in words.IF | words.SUPPOSE:
        return "supposition"
    is_place = cue in words.FOR and governs and any(map(is_name, _members(formula.text)))
    is_setting = is_place or formula.gives_a_value
    return "setting" if cue and is_setting else None


def _as_claim(formula: _Placed, earlier: Sequence[Clause]) -> Role:
    """The role of a formula that no cue makes a condition."""
    joint, last = _joint(formula.before), formula.before[-1:]
    is_asked = has(formula.after, words.GOALS_AFTER) or _joint(formula.after[:1]).startswith("?")
    is_next_goal = bool(earlier) and earlier[-1].role == "goal" and joint in {"", *words.AND}
    sentence = takewhile(lambda token: token.text != ".", reversed(formula.before[:-1]))
    if is_asked or is_next_goal or has([*sentence, *last], words.GOALS):
        return "goal"
    is_at_a_value = has(last, words.FOR | words.WITH | words.OF) and formula.gives_a_value
    if has(last, words.IF | words.SUPPOSE) or (is_at_a_value and _concludes(formula)):
        return "unclear"
    if earlier and joint in words.OR:
        return "alternative"
    is_reason = has(last, words.BECAUSE | words.REASONS) or joint.endswith("(")
    return "reason" if is_reason else "claim"


def _joint(gap: Gap) -> str:
    """The gap as one text, without its references, commas and the like: "and so"."""
    said = (t for t in gap if t.kind != "reference" and t.text not in _PARTING)
    return " ".join(token.word or token.text for token in said)


def _ends_in_colon(formula: _Placed) -> bool:
    return _joint(formula.after[:1]) == ":"


def _members(formula: str) -> list[str]:
    return [member.strip() for member in RELATION.split(formula)]


def _gives_a_value(formula: str, symbols: Sequence[Letter]) -> bool:
    *names, value = _members(formula)
    number, _ = split_off_units(value, symbols)
    is_equation = set(RELATION.findall(formula)) == {"="}
    return is_equation and all(map(is_name, names)) and is_readable(number, [])


def _says_in_general(gap: Gap) -> bool:
    return any(has(part, words.GENERAL) and not has(part, words.NOT) for part in phrases(gap))


def _goal_words(gaps: Sequence[Gap]) -> str:
    """The first phrase that has a word such as "need"; or else the question mark."""
    said = (phrase for gap in gaps for phrase in phrases(gap))
    asking = next((phrase for phrase in said if has(phrase, words.GOALS | words.GOALS_AFTER)), [])
    return " ".join(token.text for token in asking) or "?"


def _remark(text: str, found: Sequence[Token]) -> str:
    """All that is not judged, with "…" where a formula stood. Mere connectives are left out."""
    formulas = [token for token in found if token.kind == "formula"]
    said = (token for token in found if token.kind not in ("formula", "stop"))
    if formulas and all(t.word in words.AFTER_A_FORMULA | words.RESULTS | words.THAT for t in said):
        return ""
    for formula in reversed(formulas):
        text = f"{text[: formula.start]}…{text[formula.end :]}"
    return " ".join(text.split())
