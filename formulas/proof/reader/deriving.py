"""Judge a reader's derivation line by line, each against the equation's premises."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from sympy import S
from sympy.core.relational import Relational

from formulas.notation.paper.headings import split_off_heading
from formulas.notation.paper.labels import without_label
from formulas.notation.paper.tokens import ARROW, unwrapped
from formulas.notation.printing import plain
from formulas.notation.spellings import RELATION
from formulas.notation.unreadable import Unreadable
from formulas.proof.algebra.counterexample import Counterexample
from formulas.proof.reader import deadline
from formulas.proof.reader.steps.doubts import judge_line
from formulas.proof.reader.steps.lines import JudgedLine, Worksheet
from formulas.proof.reader.steps.premises import Judgement, Premises, is_solved_like
from formulas.proof.reader.steps.slips import Slips
from formulas.proof.reader.steps.wording import values_of
from formulas.proof.verdict.verifying import givens
from formulas.record.statement import Statement

MAX_LINES = 200
MAX_LINE_LENGTH = 2000
CHECK_AGAIN = "check it again"  # it opens the reason of a line that may only carry on a slip
_FAULTS = {"does not follow": 1, "unreadable": 2, "undecided": 3}  # with their exit codes
_WORST_FIRST = ("does not follow", "undecided", "assumption", "follows", "definition", "remark")


@dataclass(frozen=True)
class Line:
    """One line of a `Derivation`.

    Attributes:
        text: The line as it was given.
        outcome: "follows", "does not follow", "unreadable" or "undecided". A line that claims
            nothing is a "definition", an "assumption" that opens a special case, or a "remark".
            A goal is a remark.
        reason: A sentence that explains the outcome, or nothing if it simply follows.
        understood: Its formulas as they were read, as SymPy relations.
        counterexample: For "does not follow", usually: the `values` of the symbols at which the
            premises hold and the line fails, with its `left` and `right` sides there.
        reaches: Those of the equation's relations that it states.
        remark: Its words, which are not judged, with "…" in place of each formula.
        follows_from: If it is false only because an earlier line is, the number of that line.
            Lines are counted from 1, without the empty ones. Otherwise None.
        first_slip: If it is false and is not the first false line, the number of that first one.
            Otherwise None.
    """

    text: str
    outcome: str
    reason: str = ""
    understood: tuple[Relational, ...] = ()
    counterexample: Counterexample | None = None
    reaches: tuple[Relational, ...] = ()
    remark: str = ""
    follows_from: int | None = None
    first_slip: int | None = None


@dataclass(frozen=True)
class Derivation:
    """The result of `Equation.derive`. It is true if no line has a fault and none is `missing`.

    Attributes:
        lines: A `Line` for each line that was not empty.
        reached: The equation's relations that some line states.
        missing: Its other relations.
    """

    lines: tuple[Line, ...]
    reached: tuple[Relational, ...]
    missing: tuple[Relational, ...]
    _is_given: bool = field(default=False, repr=False)  # the premises state the whole equation

    @classmethod
    def of(cls, equation: Statement, lines: Iterable[Line]) -> "Derivation":
        lines = tuple(lines)
        reached = tuple(r for r in equation.relations if any(r in line.reaches for line in lines))
        missing = tuple(r for r in equation.relations if r not in reached)
        premises = [premise.relation for premise in givens(equation)]
        return cls(lines, reached, missing, all(r in premises for r in equation.relations))

    @property
    def exit_code(self) -> int:
        """That of `formulas derive`.

        It is 1 if a line does not follow, or else 2 if one is unreadable, 3 if one is undecided,
        4 if a relation is missing, and 0 if all is well.
        """
        faults = (_FAULTS[line.outcome] for line in self.lines if line.outcome in _FAULTS)
        return min(faults, default=4 if self.missing else 0)

    @property
    def shows_no_steps(self) -> bool:
        """Whether the result is stated at once, with no step before it."""
        stating = [line for line in self.lines if _may_be_a_step(line)]
        stated: set[Relational] = set()
        for line in stating:
            if not line.reaches or len(line.understood) > len(line.reaches):
                return False
            # A rearranged form is a step, if the result itself comes later.
            is_solved = all(
                any(is_solved_like(u, r) for u in line.understood) for r in line.reaches
            )
            if len(stating) > 1 and not is_solved:
                return False
            stated.update(line.reaches)
            if stated == set(self.reached):
                return True
        return False

    @property
    def summary(self) -> str:
        """What has been reached and what has not, in words."""
        parts = (("Reached", self.reached), ("Not yet reached", self.missing))
        sentences = [f"{label}: {'; '.join(map(plain, found))}." for label, found in parts if found]
        if self._is_given:
            sentences.append("The premises already state the result, so there is nothing to show.")
        elif self.shows_no_steps:
            sentences.append("The first line already is the result, so no steps were shown.")
        return " ".join(sentences)

    def __bool__(self) -> bool:
        return self.exit_code == 0

    def __str__(self) -> str:
        rows = []
        for number, line in enumerate(self.lines, 1):
            formulas = "; ".join(map(plain, line.understood))
            rows.append(f"{number:2}. {_excerpt(line.text)}")
            if formulas and formulas != _excerpt(line.text):
                rows.append(f"    understood as: {formulas}")
            verdict = f"{line.outcome}: {line.reason}" if line.reason else line.outcome
            rows += [f"    {row}" for row in verdict.splitlines()]
            if formulas and line.remark:
                rows.append(f"    not judged: {_excerpt(line.remark)}")
        return "\n".join([*rows, self.summary])


def _may_be_a_step(line: Line) -> bool:
    """A remark or a definition is none. Nor is a truism, such as "1 = 1" or "t > 0"."""
    if line.outcome == "follows" and not line.reaches:
        return not all(r.func(*r.args) is S.true for r in line.understood)
    return line.outcome not in ("remark", "definition")


def _excerpt(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())[:200]


def derive(equation: Statement, steps: str | Iterable[Any]) -> Derivation:
    if isinstance(steps, str):
        steps = steps.splitlines()
    elif not isinstance(steps, Iterable):
        steps = [steps]
    numbered = list(enumerate((step for step in steps if not is_empty(step)), 1))
    return Derivation.of(equation, judged_lines(equation, numbered))


def is_empty(step: Any) -> bool:
    return not str(step).replace("\ufeff", "").strip()


def judged_lines(equation: Statement, steps: Sequence[tuple[int, Any]]) -> Iterator[Line]:
    """One line at a time. Each step comes with the number by which a reason should name it."""
    if len(steps) > MAX_LINES:
        raise ValueError(f"a derivation may have {MAX_LINES} lines, but this has {len(steps)}")
    marker = _Marker(equation)
    following = [step for _, step in steps[1:]] + [""]
    return (marker.mark(*step, after) for step, after in zip(steps, following, strict=False))


@lru_cache(maxsize=8)
def _premises(equation: Statement) -> Premises:
    return Premises(equation)


class _Marker:
    """Marks the lines in turn, and remembers their claims in order to recognise a carried slip."""

    def __init__(self, equation: Statement) -> None:
        self.equation = equation
        premises = _premises(equation)
        self.worksheet = Worksheet(premises, premises)
        self.slips = Slips([*premises.theory.equations, *premises.theory.inherited])
        self.origins: dict[int, int] = {}  # for each false line, where its slip was made

    def mark(self, number: int, step: Any, following: Any) -> Line:
        text, self.worksheet.number = str(step), number
        if isinstance(step, str):  # a Mac may save ü as two signs
            step = unicodedata.normalize("NFC", step)
        try:
            if len(text) > MAX_LINE_LENGTH:
                raise Unreadable(f"the line is longer than {MAX_LINE_LENGTH} characters")
            with deadline.time_limit():
                judged = judge_line(self.worksheet, step, _goes_on(following))
                line = self._as_a_line(text, judged)
        except Unreadable as error:
            self.worksheet.chain = None
            self.worksheet.unread += f"\n{text}"
            return Line(text, "unreadable", error.pointing_into(str(step)))
        except deadline.OutOfTime:
            self._start_afresh()
            return Line(text, "undecided", f"no decision within {deadline.SECONDS} seconds.")
        self.worksheet = judged.worksheet
        if line.outcome == "does not follow":
            line = self._as_later_slip(line, judged) if self.origins else line
            self.origins[number] = self.origins.get(line.follows_from or 0, number)
        self.slips.add(number, judged.judgements)
        return line

    def _start_afresh(self) -> None:
        """A theory that was stopped half-way cannot be trusted."""
        _premises.cache_clear()
        general, case = _premises(self.equation), self.worksheet.standing.case
        standing = Premises(self.equation, case) if case else general
        self.worksheet = replace(self.worksheet, general=general, standing=standing, chain=None)

    def _as_a_line(self, text: str, judged: JudgedLine) -> Line:
        judgements = judged.judgements
        if not judgements:
            return Line(text, "remark", remark=judged.remark)
        worst = min(judgements, key=lambda judgement: _WORST_FIRST.index(judgement.outcome))
        reason = worst.reason if worst.is_a_fault else _all_reasons(judgements)
        if worst.counterexample:
            reason += values_of(worst.counterexample, judged.understood)
        reaches = () if worst.is_a_fault else self._reached_by(judgements)
        understood, found = judged.understood, worst.counterexample
        return Line(text, worst.outcome, reason, understood, found, reaches, judged.remark)

    def _reached_by(self, judgements: Sequence[Judgement]) -> tuple[Relational, ...]:
        premises = self.worksheet.general
        stated = (j for j in judgements if j.claims and not premises.is_copied(j.understood[-1]))
        claims = [judgement.claims[0] for judgement in stated]
        relations = self.equation.relations
        return tuple(r for r in relations if any(premises.reaches(claim, r) for claim in claims))

    def _as_later_slip(self, line: Line, judged: JudgedLine) -> Line:
        """The line with the earlier false one from which it follows, if there is one."""
        first, source, reason = min(self.origins), None, line.reason
        try:
            with deadline.time_limit():
                source = self.slips.source_of(judged.judgements)
        except deadline.OutOfTime:
            reason = f"{CHECK_AGAIN} once line {first} is mended. As it stands, {reason}"
        if source:
            origin = self.origins[source]
            carried = f", which carries on the slip of line {origin}" if origin != source else ""
            reason = f"no new slip, as it follows from line {source}{carried}."
        return replace(line, reason=reason, follows_from=source, first_slip=first)


def _all_reasons(judgements: Sequence[Judgement]) -> str:
    """In one sentence, without those that only repeat the beginning of another."""
    reasons = dict.fromkeys(j.reason.removesuffix(".") for j in judgements if j.reason)
    kept = [one for one in reasons if not any(other.startswith(f"{one},") for other in reasons)]
    return f"{'; '.join(kept)}." if kept else ""


def _goes_on(step: Any) -> bool:
    """Whether a line begins with a relation sign, and so goes on from the one before."""
    if not isinstance(step, str) or len(step) > MAX_LINE_LENGTH:
        return False
    text = unwrapped(without_label(split_off_heading(step, [])[1], [])[0]).lstrip()
    return bool(RELATION.match(text)) and not re.match(ARROW, text)
