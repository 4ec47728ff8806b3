"""Ask before you accuse: a false line that would be right if it were read otherwise is in doubt.

Such a line is refused, with both readings. The other reading never earns a tick.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Any

from formulas.letter import letters_of
from formulas.notation.lexer import NO_VECTORS
from formulas.notation.paper import words
from formulas.notation.paper.clauses import CONDITIONS, Clause
from formulas.notation.paper.headings import split_off_heading
from formulas.notation.paper.labels import without_label
from formulas.notation.printing import shown
from formulas.notation.unreadable import Unreadable
from formulas.proof.reader.claims import understand
from formulas.proof.reader.steps.lines import JudgedClause, JudgedLine, LineJudge, Worksheet
from formulas.proof.reader.steps.wording import why_false

_BOLD = re.compile(r"\\(?:mathbf|boldsymbol|bm|bf)\b|[𝐀-𝐳𝑨-𝒛]")
_SECOND_EXAMPLE = "this may be a second example; give each its own line, as “if … then …”"


def judge_line(worksheet: Worksheet, step: Any, is_continued: bool) -> JudgedLine:
    """Raises Unreadable. `is_continued` says that the next line begins with "="."""
    if not isinstance(step, str):
        return _judge_sympy(worksheet, step)
    heading, step = split_off_heading(step, worksheet.symbols)
    try:
        judged = _unless_its_label_is_in_doubt(worksheet, step, is_continued)
    except Unreadable as error:
        if error.position is None or _BOLD.match(step[error.position :].lstrip("{")):
            _refuse_bold_symbols(step, 0)
        raise
    _doubt_several_examples(judged)
    if any(part.is_false for part in judged.clauses):
        _doubt_conditions_on_unknown_names(worksheet, judged)
        judged = _unless_it_has_a_condition(worksheet, judged)
        _doubt_the_end_of_a_case(worksheet, judged)
        _doubt_bare_values(worksheet, judged, is_a_heading=step.rstrip().endswith(":"))
    if judged.judgements:
        unjudged = (part.clause for part in judged.clauses if not part.judgements)
        judged.worksheet.last_case = tuple(c for c in unjudged if c.role in CONDITIONS)
    _refuse_what_is_unclear(judged)
    rest = judged.remark or ("…" if heading and judged.judgements else "")
    return judged._replace(remark=f"{heading} {rest}".strip())


def _judge_sympy(worksheet: Worksheet, step: Any) -> JudgedLine:
    [claim] = understand(step, worksheet.edition_symbols)
    judgement = replace(worksheet.general.judge(claim), understood=(claim.relation,))
    if judgement.is_false:
        reason = why_false(claim.relation, judgement, worksheet.general)
        judgement = replace(judgement, reason=reason)
    return JudgedLine(replace(worksheet, chain=None), [judgement])


def _unless_its_label_is_in_doubt(
    worksheet: Worksheet, step: str, is_continued: bool
) -> JudgedLine:
    """The judged line. Raises Unreadable if it matters that its label may be part of a formula."""
    text, doubt = without_label(step, worksheet.symbols)
    usual = LineJudge(worksheet, is_continued).judge(text)
    if not doubt or not (usual.has_a_fault or doubt.is_as_likely):
        return usual
    try:
        other = LineJudge(worksheet, is_continued).judge(doubt.other_reading)
    except Unreadable:
        return usual
    if other.understood == usual.understood or (other.has_a_fault and not doubt.is_as_likely):
        return usual
    one, another = ("; ".join(map(shown, line.understood)) for line in (usual, other))
    raise Unreadable(
        f"{doubt.label} could be a label or part of the formula, so this could mean {one} or "
        f"{another}; a label such as “Step 2:” is never in doubt",
        doubt.position,
    )


def _doubt_several_examples(line: JudgedLine) -> None:
    """Raises Unreadable if it is unclear which claims a second example's condition governs.

    It is clear in "if t = 20 then j = 1; if t = 40 then j = 2", where each has its cue before it.
    """
    clauses = [part.clause for part in line.clauses]
    is_in_order = all(one.start < other.start for one, other in pairwise(clauses))
    # In "j = 1 for t = 20 and j = 2 for t = 40", the first list has taken the second claim.
    is_left_over = not is_in_order and line.judgements[-1].outcome == "assumption"
    if is_left_over and clauses[-1].cue in words.FOR | words.IF:
        raise Unreadable(_SECOND_EXAMPLE, clauses[-1].start)
    if any(part.is_false for part in line.clauses):
        for first, (later, _) in combinations(line.clauses, 2):
            if _is_set_again(first, later) and not (is_in_order and later.role in CONDITIONS):
                raise Unreadable(_SECOND_EXAMPLE, later.start)


def _is_set_again(first: JudgedClause, later: Clause) -> bool:
    """Whether the first may be a condition on a symbol, to which the later gives another value."""
    if _subject(first.clause) != _subject(later) or first.clause.text == later.text:
        return False
    if first.is_false:
        return first.clause.gives_a_value and later.gives_a_value and later.is_listed
    return first.clause.role in CONDITIONS and bool(later.gives_a_value or later.cue)


def _doubt_bare_values(worksheet: Worksheet, line: JudgedLine, is_a_heading: bool) -> None:
    """Raises Unreadable if the line only sets what the premises allow: "α = 90°".

    What sets no number needs a cue or a closing colon too: "Let ρ_1 = ρ_2", but not "t = t_m".
    """
    values = [part.clause for part in line.clauses]
    are_values = (
        part.clause.gives_a_value or (_is_simple(part) and (is_a_heading or part.clause.cue))
        for part in line.clauses
    )
    are_claims = all(clause.role == "claim" for clause in values)
    is_one_list = all(clause.is_listed for clause in values[1:])  # "Given a = 200, b = 100"
    if not all(are_values) or not (are_claims or (values[0].sets_a_case and is_one_list)):
        return
    theory = worksheet.general.theory
    if any(theory.whole(theory.system).express(r.lhs).is_number for r in line.understood):
        return  # the premises give it another value
    typed = f"suppose {_listed(values)}"
    if (other := _tried(worksheet, typed)) and not other.has_a_fault:
        earlier = (c for c in worksheet.doubted if _subject(c) not in map(_subject, values))
        worksheet.doubted = (*earlier, *values)
        raise _in_doubt(values, "As a condition for the lines below it can hold", typed)


def _doubt_conditions_on_unknown_names(worksheet: Worksheet, line: JudgedLine) -> None:
    """Raises Unreadable for "if α = 90° then …" where there is no α, so that it narrows nothing."""
    claims = [part for part in line.clauses if part.clause.role not in CONDITIONS]
    known = {*worksheet.symbols, *(symbol for part in claims for symbol in part.symbols)}
    for part in line.clauses:
        unknown = [symbol for symbol in part.symbols if symbol not in known]
        if unknown and part.clause.sets_a_case:
            names = ", ".join(map(str, worksheet.general.symbols))
            reason = f"this equation has no {unknown[0]}; write the condition in {names}"
            raise Unreadable(reason, part.clause.start)


def _doubt_the_end_of_a_case(worksheet: Worksheet, line: JudgedLine) -> None:
    """Raises Unreadable if a false line goes on with "so" from a special case, and holds there."""
    clauses, case = [part.clause for part in line.clauses], worksheet.last_case
    has_its_own = any(clause.is_general or clause.role in CONDITIONS for clause in clauses)
    if not case or has_its_own or not clauses[0].is_concluded:
        return
    typed = f"if {_listed(case)} then {_listed(clauses)}"
    if (other := _tried(worksheet, typed)) and not other.has_a_fault:
        raise Unreadable(
            "this does not follow in general, but only in the special case above, which ended with "
            f"its line. If you mean that case, write “{typed}”, or open it on a line of its own "
            f"with “suppose {_listed(case)}”."
        )


def _unless_it_has_a_condition(worksheet: Worksheet, line: JudgedLine) -> JudgedLine:
    """The false line. Raises Unreadable if it holds with some of its formulas as conditions.

    If it fails even so, its reason names that fault, which is one in either reading.
    """
    possible = list(_possible_conditions(line.clauses, worksheet.doubted))
    # A number is the likeliest condition, so it is offered first; and no more than are needed.
    possible.sort(key=lambda some: not any(c.gives_a_value for c in some))
    for conditions in (some[:count] for some in possible for count in range(1, len(some) + 1)):
        clauses = [part.clause for part in line.clauses if part.clause not in conditions]
        stated = [clause for clause in clauses if clause.role in CONDITIONS]
        rest = [clause for clause in clauses if clause not in stated]
        typed = f"if {_listed([*stated, *conditions])} then {_listed(rest)}"
        if not (other := _tried(worksheet, typed)):
            continue
        if not other.has_a_fault:
            raise _in_doubt(conditions, "As a condition it makes this line true", typed)
        if next(part.clause for part in line.clauses if part.is_false) == conditions[0]:
            line = _with_the_reason_of(other, line)
    return line


def _possible_conditions(
    parts: Sequence[JudgedClause], doubted: Sequence[Clause]
) -> Iterator[list[Clause]]:
    """The sets of formulas that may have been meant as conditions for the line's main claim.

    That claim is the last or the first. Unless they lead up to it, it must be in need of them.
    """
    claims = [part for part in parts if part.judgements and part.clause.role != "reason"]
    for main in claims[-1:] + claims[:-1][:1]:
        own = [part.clause for part in parts if part.is_false and _may_govern(part, main)]
        governs = own and own[0].start < main.clause.start and not main.clause.backs_up
        if own and (governs or main.is_false):
            yield own
        if doubted and main.is_false:
            yield [*doubted, *own]


def _may_govern(part: JudgedClause, main: JudgedClause) -> bool:
    """Whether a false formula may be a condition for the main claim.

    One with many symbols is a slip, though it would hold in some freak case; unless "for" stands
    before it, or the claim is about other symbols, as in "b d = c e ⇒ n_e = n_b".
    """
    is_about_others = main.is_false and set(part.symbols).isdisjoint(main.symbols)
    is_possible = _is_simple(part) or part.clause.cue in words.FOR or is_about_others
    return is_possible and part is not main


def _is_simple(part: JudgedClause) -> bool:
    """Whether it ties at most two symbols, as α = 90° and n_1 = 3 n do."""
    return all(len(letters_of(*judgement.understood)) in (1, 2) for judgement in part.judgements)


def _with_the_reason_of(other: JudgedLine, line: JudgedLine) -> JudgedLine:
    """The line with the other reading's fault, if that has one, in place of its own first."""
    fault = next((judgement for judgement in other.judgements if judgement.is_false), None)
    if not fault:
        return line
    first = next(judgement for judgement in line.judgements if judgement.is_false)
    reworded = replace(first, reason=fault.reason, counterexample=fault.counterexample)
    return line._replace(judgements=[reworded if j is first else j for j in line.judgements])


def _refuse_what_is_unclear(line: JudgedLine) -> None:
    """Raises Unreadable for a formula that is not true, and may not be meant as it was read."""
    for clause, judgements in line.clauses:
        if not any(judgement.is_a_fault for judgement in judgements):
            continue
        if clause.role == "unclear":
            reason = "this could be a condition or a claim; for a condition, write “if … then …”"
            raise Unreadable(reason, clause.start)
        _refuse_bold_symbols(clause.text, clause.start)


def _refuse_bold_symbols(text: str, start: int) -> None:
    if bold := _BOLD.search(text):
        raise Unreadable(f"a bold symbol may be a vector, and {NO_VECTORS}", start + bold.start())


def _tried(worksheet: Worksheet, text: str) -> JudgedLine | None:
    with suppress(Unreadable):
        return LineJudge(worksheet, is_continued=False, keeps_case=True).judge(text)
    return None


def _in_doubt(conditions: Sequence[Clause], other_reading: str, typed: str) -> Unreadable:
    return Unreadable(
        f"“{_listed(conditions)}” could be a claim or a condition. As a claim it does not follow. "
        f"{other_reading}; if you mean that, write “{typed}”."
    )


def _listed(clauses: Sequence[Clause]) -> str:
    """Their formulas as the reader typed them, joined by "and"."""
    return " and ".join(" ".join(clause.text.split()) for clause in clauses)


def _subject(value: Clause) -> str:
    return re.sub(r"\s|=.*", "", value.text)
