"""Judge one line of a derivation: its definitions, its conditions and its claims."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sympy import Eq, Expr
from sympy.core.relational import Relational

from formulas.letter import REAL, Angle, Letter, letters_of
from formulas.notation.paper.chains import Chain, Link, Value, chain_of, value_of
from formulas.notation.paper.clauses import CONDITIONS, Clause, read
from formulas.notation.paper.names import NewName, new_name
from formulas.notation.printing import shown
from formulas.notation.spellings import RELATION
from formulas.notation.unreadable import Unreadable
from formulas.proof.reader.claims import Claim, degrees_hint
from formulas.proof.reader.steps.links import (
    LinkJudge,
    WrongUnit,
    are_two_roots,
    as_written,
    refuse_function_or_product,
)
from formulas.proof.reader.steps.premises import NO_VALUES, Judgement, Premises
from formulas.proof.reader.steps.wording import in_words
from formulas.record.calculus import NoLaw
from formulas.record.statement import Is

# The letters in which an identity is usually quoted, as in sin²x + cos²x = 1.
_ANY_ANGLE = ("a", "b", "x", "y", "A", "B", "alpha", "beta", "theta", "phi")
_LET = "To define a new symbol, write “let” before it"
_CLOSING_SIGN = re.compile(rf"(?:{RELATION.pattern})$")


@dataclass
class Worksheet:
    """What the lines so far have set up."""

    general: Premises
    standing: Premises  # in the special case that a line of its own has opened, if one has
    definitions: dict[Letter, Value] = field(default_factory=dict)
    defined_in: dict[Letter, int] = field(default_factory=dict)  # the line of each definition
    number: int = 0  # that of the line in hand
    # What a leading "=" goes on from, the special case in which that was said, and the words that
    # made it a goal, if any did.
    chain: Chain | None = None
    chain_case: Premises | None = None
    chain_goal: str = ""
    announced_goal: str = ""  # the last line's words, if it was a heading such as "To show:"
    unread: str = ""  # the lines that were unreadable, and may have meant to define a name
    doubted: tuple[Clause, ...] = ()  # values on lines of their own, which may be assumptions
    last_case: tuple[Clause, ...] = ()  # the conditions of the last line that was judged

    @property
    def symbols(self) -> list[Letter]:
        """All that a line may use. A reader's own symbol hides an inherited one of its name."""
        known = [*self.general.symbols, *self.general.inherited_symbols, *self.definitions]
        return list({symbol.name: symbol for symbol in known}.values())

    @property
    def edition_symbols(self) -> list[Letter]:
        return [symbol for symbol in self.symbols if symbol not in self.definitions]


class JudgedClause(NamedTuple):
    clause: Clause
    judgements: list[Judgement]

    @property
    def is_false(self) -> bool:
        return any(judgement.is_false for judgement in self.judgements)

    @property
    def symbols(self) -> list[Letter]:
        return letters_of(*(r for judgement in self.judgements for r in judgement.understood))


class JudgedLine(NamedTuple):
    """The judgements of a line's formulas, its remark, and the worksheet after it."""

    worksheet: Worksheet
    judgements: list[Judgement]
    remark: str = ""
    clauses: Sequence[JudgedClause] = ()

    @property
    def understood(self) -> tuple[Relational, ...]:
        return tuple(relation for judgement in self.judgements for relation in judgement.understood)

    @property
    def has_a_fault(self) -> bool:
        return any(judgement.is_a_fault for judgement in self.judgements)


class LineJudge:
    """Judges one line, clause by clause, onto a copy of the worksheet."""

    def __init__(self, worksheet: Worksheet, is_continued: bool, keeps_case: bool = False) -> None:
        self.sheet = replace(worksheet)
        self.is_continued = is_continued
        self.keeps_case = keeps_case  # no condition may replace a standing case that it contradicts
        self.judgements: list[Judgement] = []
        self.case: Premises | None = None  # the special case that this line has opened
        self.awaiting_a_claim: list[Relational] = []  # its conditions, until a claim follows them
        self.goal_words = ""

    def judge(self, text: str) -> JudgedLine:
        sentence = read(text, self.sheet.symbols, self.is_continued)
        if sentence.is_general or any(clause.is_general for clause in sentence.clauses):
            self.sheet.standing, self.sheet.chain_case = self.sheet.general, None
        self.goal_words, judged = sentence.goal_words, []
        for clause in sentence.clauses:
            count = len(self.judgements)
            self._judge_clause(clause)
            judged.append(JudgedClause(clause, self.judgements[count:]))
        if self.case and self.awaiting_a_claim:
            self._keep_case(self.case)
        self.sheet.announced_goal = self.goal_words if sentence.announces_a_goal else ""
        return JudgedLine(self.sheet, self.judgements, sentence.remark, judged)

    def _judge_clause(self, clause: Clause) -> None:
        if clause.is_general and not self.awaiting_a_claim:
            self.case = None
        if name := self._name_defined_by(clause):
            self._define(clause, name)
        elif identity := self._as_an_identity(clause):
            self.judgements += identity
        else:
            self._suppose_or_claim(clause, self._chain(clause))

    def _suppose_or_claim(self, clause: Clause, chain: Chain) -> None:
        if clause.role in CONDITIONS and (case := self._case_opened_by(clause, chain.links)):
            self.case = case
            self.awaiting_a_claim += map(as_written, chain.links)
        else:
            self._claim(clause, chain)

    def _chain(self, clause: Clause, more: Sequence[Letter] = ()) -> Chain:
        symbols = list({symbol.name: symbol for symbol in (*self.sheet.symbols, *more)}.values())
        text = _CLOSING_SIGN.sub("", clause.text) if self.is_continued else clause.text
        in_its_place = " " * clause.start + text
        try:
            chain = chain_of(
                in_its_place, symbols, self.sheet.general.variable_of, self.sheet.chain
            )
        except Unreadable as error:
            if error.position == clause.start and new_name(text, symbols, has_let=True):
                raise Unreadable(f"{error}. {_LET}", error.position) from None
            raise
        value_of(chain.first)  # an expression from which the next line goes on must be readable
        return chain

    def _judge_in(self, premises: Premises) -> LinkJudge:
        return LinkJudge(premises, self.sheet.definitions, self.sheet.defined_in)

    # Definitions

    def _name_defined_by(self, clause: Clause) -> NewName | None:
        """The name that the clause defines, if any.

        It is a new one; or, after "let", a known one that the equation's own premises do not have.
        """
        general = self.sheet.general
        if name := new_name(clause.text, self.sheet.symbols, clause.is_declared):
            is_slope = name.primes and name._replace(primes=0).name in map(str, general.variable_of)
            return None if is_slope else name  # as φ₁′ is
        name = new_name(clause.text, general.symbols, clause.is_declared)
        if not (name and name.is_declared):
            return None
        if name.name in map(str, self.sheet.definitions):
            return name
        is_true = self._judge_in(general).judge(self._chain(clause).links[0]).follows
        return None if is_true or clause.role == "setting" else name

    def _define(self, clause: Clause, name: NewName) -> None:
        judge = self._judge_in(self.case or self.sheet.general)
        place = 0 if name.is_on_the_left else -1
        if not (links := self._chain(clause, [name.symbol()]).links):
            raise Unreadable(f"this gives {name.name} no value", clause.start)
        member = links[place].right if name.is_on_the_left else links[place].left
        for lexeme in member:
            if lexeme.kind == "PLUS_MINUS" or lexeme.value == name.symbol():
                raise Unreadable(f"this does not give {name.name} one value", lexeme.position)
        value = judge.value(member)
        symbol = name.symbol(value.expression)
        reason = f"it defines {shown(symbol)}{self._note_on(name, value)}."
        if clause.sets_a_case:
            reason += " The equation has no such symbol, so this opens no special case."
        kept = {s: v for s, v in self.sheet.definitions.items() if s.name != name.name}
        self.sheet.definitions = kept | {symbol: value}
        self.sheet.defined_in = self.sheet.defined_in | {symbol: self.sheet.number}
        chain = self._chain(clause)
        others = list(chain.links)
        understood = (as_written(others.pop(place)),)
        judgement = judge.dividing_by_zero(value.divisors) or Judgement("definition", reason)
        self.judgements.append(replace(judgement, understood=understood))
        self._claim(clause, chain._replace(links=tuple(others)))

    def _note_on(self, name: NewName, value: Value) -> str:
        """The words that go after "it defines q": " anew", ", which is the same as t", or none.

        Raises Unreadable if the name may be a slip for a known one.
        """
        if name.is_declared:
            return " anew" if name.name in map(str, self.sheet.symbols) else ""
        if not (similar := list(filter(name.resembles, self.sheet.edition_symbols))):
            if re.search(rf"\b{re.escape(name.name)}\b", self.sheet.unread):
                raise Unreadable(f"{name.name} is in an unreadable line; write “let” before it")
            return ""
        judge = self._judge_in(self.case or self.sheet.standing)
        for symbol in (s for s in similar if s.name.lower() != name.name.lower()):
            with suppress(NoLaw):
                claim = Claim.of(Is(symbol, judge.worked_out(value.expression)))
                if judge.premises.judge(claim).follows:
                    return f", which is the same as {shown(symbol)}"
        likely = [symbol for symbol in similar if not value.expression.has(symbol)] or similar
        meant = " or ".join(map(str, likely))
        raise Unreadable(f"'{name.name}' is not known; did you mean {meant}? {_LET}")

    # Conditions

    def _case_opened_by(self, clause: Clause, links: Sequence[Link]) -> Premises | None:
        """The premises as the clause narrows them; or None if it is a claim after all."""
        general = self.sheet.general
        try:
            claims = [self._judge_in(general).claim(link) for link in links]
        except (NoLaw, WrongUnit):
            return None
        if _all_follow(claims, general):
            return None
        conditions = [claim.relation for claim in claims]
        subjects = {condition.lhs for condition in conditions if isinstance(condition, Eq)}
        so_far, standing = self._case_continued_by(clause, subjects), self.sheet.standing
        if so_far and _all_follow(claims, so_far):  # the result in "e.g. Z = 10, z = 1, i = 10"
            if not clause.is_opening:
                self.awaiting_a_claim = []
            return None
        in_force = (so_far or standing).case
        # A symbol that gets a new value loses its standing one.
        kept = [c for c in in_force if c.lhs not in subjects or c not in standing.case]
        case = Premises(general.equation, [*kept, *conditions])
        may_start_anew = clause.is_opening and not so_far and not self.keeps_case
        if kept and may_start_anew and case.is_contradictory:
            return Premises(general.equation, conditions)
        return None if _is_ruled_out(clause, case) else case

    def _case_continued_by(self, clause: Clause, subjects: set[Expr]) -> Premises | None:
        """The line's own case if the clause adds to it, or None if the clause begins another.

        After a result, a list goes on until it sets a symbol again: "for t = 2, u = 6, t = 3, …".
        """
        if not self.case or self.awaiting_a_claim:
            return self.case
        is_set_again = any(condition.lhs in subjects for condition in self.case.case)
        return self.case if clause.is_listed and not is_set_again else None

    def _keep_case(self, case: Premises) -> None:
        """Make the case a standing one, as conditions with no claim after them do."""
        judgement = Judgement("undecided", NO_VALUES)
        if case.can_hold or case.is_limit:
            self.sheet.standing = case
            judgement = Judgement("assumption", f"the lines below may use {in_words(case)}.")
        self.judgements.append(replace(judgement, understood=tuple(self.awaiting_a_claim)))

    # Claims

    def _claim(self, clause: Clause, chain: Chain) -> None:
        sheet = self.sheet
        goes_on = bool(sheet.chain and chain.links and chain.links[0].left is sheet.chain.first)
        case = self.case or (sheet.chain_case if goes_on else None)
        goal = sheet.announced_goal or (sheet.chain_goal if goes_on else "")
        goal = self.goal_words if clause.role == "goal" else goal
        judgements = [self._link(link, case) for link in chain.links]
        if clause.role == "alternative" and len(judgements) == 1 and self.judgements:
            judgements = self._alternatives(self.judgements.pop(), judgements[0], clause)
        for judgement in judgements:
            if goal and judgement.follows:
                reason = f"it is true, but “{goal}” makes it a goal, which reaches nothing."
                judgement = replace(judgement, outcome="remark", reason=reason, claims=())
            if clause.role in ("supposition", "unclear"):  # to assume the result is not to reach it
                judgement = replace(judgement, claims=())
            self.judgements.append(judgement)
        if clause.role != "reason":
            sheet.chain, sheet.chain_case, sheet.chain_goal = chain, case, goal
        if chain.links and clause.role not in CONDITIONS:
            self.awaiting_a_claim = []

    def _link(self, link: Link, case: Premises | None) -> Judgement:
        """The link's judgement in the line's own case, or else in general.

        A standing case is used only for what does not follow without it.
        """
        general, standing = self.sheet.general, self.sheet.standing
        judgement = self._judge_in(case or general).judge(link)
        if not case and not judgement.follows and standing is not general:
            return self._link(link, standing)
        refuse_function_or_product(link, judgement)
        if not case or judgement.is_false:
            return judgement
        reason = f"in {in_words(case)}{', ' if judgement.reason else '.'}{judgement.reason}"
        if judgement.reason == NO_VALUES:
            reason += "".join(map(degrees_hint, case.case))
        # What holds only in a special case reaches nothing, and no later line may rest on it.
        claims = () if judgement.follows else judgement.claims
        return replace(judgement, reason=reason, claims=claims)

    def _alternatives(self, one: Judgement, other: Judgement, clause: Clause) -> list[Judgement]:
        """The judgements of two claims that "or" joins.

        Two roots of a square get one judgement. Any others must say the same in other words.
        """
        if one.understood and are_two_roots(one.understood[-1], other.understood[0]):
            judge = self._judge_in(self.case or self.sheet.standing)
            return [judge.either(one, other, ("the first holds.", "the second holds."))]
        if one.follows != other.follows:
            which = "first" if one.follows else "second"
            reason = f"“or” may mean “in other words” or “one of the two”; only the {which} follows"
            raise Unreadable(reason, clause.start)
        return [one, other]

    def _as_an_identity(self, clause: Clause) -> list[Judgement]:
        """The clause's judgements if it is an identity such as sin²x + cos²x = 1; else none."""
        taken = {symbol.name for symbol in (*self.sheet.general.symbols, *self.sheet.definitions)}
        angles = [Angle(n, 20, REAL).means("any angle", "") for n in _ANY_ANGLE if n not in taken]
        try:
            links = self._chain(clause, angles).links
            lexemes = (lexeme for link in links for lexeme in (*link.left, *link.right))
            symbols = {lexeme.value for lexeme in lexemes if lexeme.kind == "SYMBOL"}
            if not symbols or not symbols <= set(angles):
                return []
            judgements = [self._judge_in(self.sheet.general).judge(link) for link in links]
        except Unreadable:
            return []
        holds = all(judgement.follows for judgement in judgements)
        return [replace(judgement, claims=()) for judgement in judgements] if holds else []


def _all_follow(claims: Sequence[Claim], premises: Premises) -> bool:
    return all(premises.judge(claim).follows for claim in claims)


def _is_ruled_out(clause: Clause, case: Premises) -> bool:
    """Whether it sets a value that the premises forbid, which makes it a false claim."""
    return clause.role == "setting" and case.is_contradictory and not case.is_limit
