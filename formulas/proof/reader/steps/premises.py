"""Judge one claim against an equation's premises, in general or in a special case."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Eq, Expr, Ne, nan, zoo
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.printing import shown
from formulas.proof.algebra.counterexample import Counterexample
from formulas.proof.algebra.deciding import Algebra
from formulas.proof.algebra.elimination import Contradictory
from formulas.proof.algebra.points import Point, is_pole, satisfies
from formulas.proof.algebra.polynomials import Undefined
from formulas.proof.algebra.theory import Theory
from formulas.proof.reader.claims import Claim
from formulas.proof.reader.comparison import (
    counterexample,
    equivalent,
    follows,
    random_points,
    usual_case,
    usual_words,
)
from formulas.proof.verdict.rounding import with_exact_constant
from formulas.proof.verdict.verifying import givens, inherited, theory_of, verify
from formulas.record.calculus import CALCULUS, NoLaw, laws, with_laws, worked_out
from formulas.record.facts import Fact, exact, margin
from formulas.record.lineage import Start, taken_for_granted
from formulas.record.statement import Author, Inferred, Is, Premise, Statement

_FEW = 3  # points, which are enough to expose almost any false line
NO_VALUES = (
    "no values were found that fit both it and the premises. "
    "There may be none, or they may be too hard to find."
)


@dataclass(frozen=True)
class Judgement:
    """The judgement of one part of a line. Its `outcome` is one that a `Line` may have."""

    outcome: str
    reason: str = ""
    counterexample: Counterexample | None = None
    understood: tuple[Relational, ...] = ()  # as the reader wrote it
    # What was judged, over the edition's symbols: the exact claim, and then any rounded ones.
    claims: tuple[Claim, ...] = ()
    case: tuple[Relational, ...] = ()  # the conditions under which it was judged

    @property
    def follows(self) -> bool:
        return self.outcome == "follows"

    @property
    def is_false(self) -> bool:
        return self.outcome == "does not follow"

    @property
    def is_a_fault(self) -> bool:
        return self.is_false or self.outcome == "undecided"


def symbols_for(equation: Statement) -> list[Letter]:
    """The symbols that a line may use. Raises ValueError if there is nothing to derive."""
    if equation.assumed and not equation.premises:
        kind = "a definition" if equation.assumed == "definition" else "a rule of practice"
        raise ValueError(f"{equation.id} is {kind}, so it has no derivation")
    premises = (r for premise in equation.premises for r in premise.relations)
    return letters_of(*premises, *equation.relations, *equation.bounds)


class Premises:
    """An equation's premises, narrowed by the relations of a special `case` if there are any."""

    def __init__(self, equation: Statement, case: Sequence[Relational] = ()) -> None:
        self.equation, self.case, self.symbols = equation, tuple(case), symbols_for(equation)
        if not (result := verify(equation)).passed:
            raise ValueError(f"{equation.id} is {result.verdict}, so it has no derivation")
        self._unrounded = dict(zip(equation.relations, result.exact_relations, strict=True))
        # The premises give only a law's differential. The law itself is proved from them.
        self._integrated = equation.relations if equation.differentials else ()

    @cached_property
    def theory(self) -> Theory:
        return self._theory_with([])

    @cached_property
    def usual_theory(self) -> Theory:
        """The theory in the author's own case, unless the special case lies outside that."""
        if usual := usual_case(self.symbols):
            with suppress(Contradictory, Undefined):
                narrowed = self._theory_with(usual)
                if not self.case or has_points(narrowed):
                    return narrowed
        return self.theory

    @cached_property
    def is_contradictory(self) -> bool:
        """Whether the special case is shown to be impossible. To find no values shows nothing."""
        with suppress(Contradictory, Undefined):
            self.theory.whole(self.theory.system)
            return False
        return True

    @cached_property
    def can_hold(self) -> bool:
        """Whether values were found that satisfy the premises and the special case."""
        return not self.case or (not self.is_contradictory and has_points(self.theory))

    @cached_property
    def inherited_symbols(self) -> list[Letter]:
        """Those that only the earlier equations' premises have, each in its nearest meaning."""
        found = letters_of(*(assumption.relation for assumption in inherited(self.equation)))
        return [s for s in found if s not in self.symbols and "#" not in s.name]

    @cached_property
    def variable_of(self) -> dict[Letter, Letter]:
        """The symbols that the premises give as functions, each with its variable."""
        own = (a.relation for a in taken_for_granted(self.equation) if type(a.premise) is not Start)
        variables = {x for r in own for call in r.atoms(*CALCULUS) for x in call.variables}
        context = _laws_of(self.equation)
        return {s: x for x in variables for s in laws(context, x)[0] if s.is_Symbol}

    def without_calculus(self, expression: Expr) -> Expr:
        """By the laws of the nearest derivation that has all the symbols in it. Raises NoLaw."""
        symbols = set(letters_of(*(call.args[0] for call in expression.atoms(*CALCULUS))))
        errors = []
        for context in map(_laws_of, (self.equation, *self.equation.ancestors)):
            if symbols <= set(letters_of(*context)):  # any other would be taken for a constant
                try:
                    return worked_out(with_laws(Is(expression, 0), context)).lhs
                except NoLaw as error:
                    errors.append(error)
        raise errors[0] if errors else NoLaw("no one derivation says how all these symbols vary")

    def _theory_with(self, conditions: Sequence[Relational]) -> Theory:
        """Raises Contradictory or Undefined if the special case cannot arise."""
        whole = [*self.equation.assumptions(), *conditions, *self._integrated]
        general = theory_of(self.equation, whole)
        if not self.case:
            return general
        # Equations are solved in the order in which they are given, and no one order suits every
        # case. The equation itself, which is proved, gives its symbol where the others are set.
        case, premises, result = self.case, general.equations, self._unrounded.values()
        for equations in ([*case, *premises], [*case, *result, *premises], [*premises, *case]):
            given, order = [*equations, *general.conditions], list(general.system.solved)
            theory = Theory(given, [order], general.inherited)
            if not theory.system.unsolved:
                break
        if letters_of(*case, *result) == letters_of(*result) and not has_points(theory):
            # Try the example on the equation alone. The premises may have no values for it, as
            # when it would make a number of teeth, which the equation does not mention, 31.4.
            return Theory([*case, *result, *self.equation.domain, *conditions])
        return theory

    def judge(self, claim: Claim) -> Judgement:
        return replace(self._decided(claim), claims=(claim,), case=self.case)

    def _decided(self, claim: Claim) -> Judgement:
        if not self.can_hold:
            return self._as_a_limit(claim)
        # An example that was tried on the equation alone says nothing of the other symbols.
        covered = letters_of(*self.theory.stated, *self.theory.inherited)
        left_out = {*self.symbols, *self.inherited_symbols}.difference(covered)
        if self.case and claim.relation.free_symbols & left_out:
            return Judgement("undecided", NO_VALUES)
        if seems_true(claim, self.theory) and (follows(claim, self.theory) or self._is_law(claim)):
            return self._as_true(claim)
        narrow = self.usual_theory
        if narrow is not self.theory and seems_true(claim, narrow) and follows(claim, narrow):
            return self._as_true(claim, usual_words(self.symbols))
        found = counterexample(claim, narrow, thorough=False, count=_FEW)  # the quickest first
        found = found or counterexample(claim, narrow, thorough=False)
        if found and self._is_rounded(claim):
            return self._as_true(claim, "to within the text’s rounding")
        if found and self._may_be_rounded(claim, narrow):
            reason = "it seems true to within the text’s rounding, but no proof was found."
            return Judgement("undecided", reason)
        if not (found := found or counterexample(claim, narrow, thorough=True)):
            return Judgement("undecided", "no counterexample was found, but no proof either.")
        return Judgement("does not follow", counterexample=found)  # `wording` gives the reason

    def _as_true(self, claim: Claim, how: str = "") -> Judgement:
        """Its reason names each value that a premise fixes, and without which the claim fails."""
        theirs, tolerance, needed = claim.relation, self.equation.tolerance, []
        for value, points in self._points_without_values.items():
            tried = (point for point in points if theirs.free_symbols <= set(point))
            fails = not all(satisfies(theirs, p, tolerance) or is_pole(theirs, p) for p in tried)
            if fails and Fact.of(value) != Fact.of(theirs):
                needed.append(shown(value))
        only = f"only because a premise fixes {' and '.join(needed)}" if needed else ""
        reason = ", and ".join(filter(None, [how, only]))
        return Judgement("follows", reason and f"{reason}.")

    @cached_property
    def _points_without_values(self) -> dict[Relational, list[Point]]:
        """For each chosen value, such as φ = 45°, some points at which the other premises hold.

        It is the author or an inference that chooses a value. The edition's r_y = 0 is a condition.
        """
        own = [p.relation for p in self.equation.premises if isinstance(p, Premise)]
        granted = taken_for_granted(self.equation)
        chosen = [a.relation for a in granted if isinstance(a.premise, Author | Inferred)]
        earlier = [assumption.relation for assumption in inherited(self.equation)]
        limits = [*self.case, *self.equation.assumptions(), *usual_case(self.symbols)]
        points = {}
        symbols = [*self.symbols, *self.inherited_symbols]
        for value in dict.fromkeys(chosen):
            if isinstance(value, Eq) and value.lhs.is_Symbol and value.rhs.is_number:
                given, rest = ([r for r in part if r != value] for part in (own, earlier))
                theory = Theory([*given, *limits], [list(self.theory.system.solved)], rest)
                with suppress(Contradictory, Undefined):
                    points[value] = list(theory.sample(symbols, _FEW))
        return points

    def where_always_zero(self, divisor: Expr) -> Counterexample | None:
        """A point that satisfies the premises, if the divisor is zero at all those tried."""
        if divisor.is_positive or divisor.is_negative or not self.can_hold:
            return None
        nonzero, first = Ne(divisor, 0, evaluate=False), None
        for point in random_points(self.theory, [nonzero], _FEW):
            if not (satisfies(Is(divisor, 0), point) or is_pole(nonzero, point)):
                return None
            first = first or Counterexample.at(nonzero, point, list(point))
        return first

    @property
    def is_limit(self) -> bool:
        """Whether the case only puts symbols at the ends of their ranges, as β = 90° may."""
        return all(
            isinstance(r, Eq) and r.lhs.is_Symbol and r.rhs in (r.lhs.range.low, r.lhs.range.high)
            for r in self.case
        )

    def _as_a_limit(self, claim: Claim) -> Judgement:
        """Where the premises cannot hold, the claim may still be what the equation itself gives."""
        values = dict(relation.args for relation in self.case) if self.is_limit else {}
        for ours in self._unrounded.values():
            if isinstance(ours, Eq) and isinstance(claim.relation, Eq) and ours.has(*values):
                gap = margin(claim.relation).xreplace({ours.lhs: ours.rhs}).xreplace(values)
                with suppress(Undefined):
                    if not gap.has(nan, zoo) and Algebra().is_zero(gap):
                        return Judgement("follows", "it is the equation’s limit there.")
        return Judgement("undecided", NO_VALUES)

    def _is_law(self, claim: Claim) -> bool:
        """Whether it can be proved as the equation is: by its derivative and its start."""
        if not self.equation.differentials:
            return False
        trial = replace(
            self.equation, relations=[claim.relation], bounds=(), stable_forms=(), constant_units=()
        )
        return verify(trial).passed and all(map(self.theory.shows, claim.needs))

    def _is_rounded(self, claim: Claim) -> bool:
        """Whether it is true but for a constant that is rounded as the text rounds it."""
        if not self.equation.tolerance or not isinstance(claim.relation, Eq):
            return False
        if any(equivalent(claim, ours, self.equation.domain) for ours in self.equation.relations):
            return True
        sharp, rounding = with_exact_constant(claim.relation, self.theory)
        return (
            rounding is not None
            and abs(rounding.deviation) <= self.equation.tolerance
            and (rounding.is_rounding or self._uses_rounded_premises(claim))
            and follows(Claim(sharp, claim.needs), self.theory)
        )

    def _may_be_rounded(self, claim: Claim, theory: Theory) -> bool:
        """Whether it nearly holds in a case that cannot be solved for a symbol, as sin 2φ = 1."""
        relation, tolerance = claim.relation, self.equation.tolerance
        if not (tolerance and self.case and theory.system.unsolved):
            return False
        points = random_points(theory, [relation], _FEW)
        return all(satisfies(relation, point, tolerance) for point in points)

    def _uses_rounded_premises(self, claim: Claim) -> bool:
        """Whether the earlier equations give it, with their constants as the text has them."""
        as_written = [r for premise in self.equation.premises for r in premise.relations]
        theory = Theory([*self.case, *as_written, *self.equation.assumptions()])
        with suppress(Contradictory):
            sharp, rounding = with_exact_constant(claim.relation, theory)
            is_close = rounding is None or rounding.is_rounding
            return is_close and follows(Claim(sharp, claim.needs), theory)
        return False

    def is_copied(self, written: Relational) -> bool:
        """Whether a formula, as the reader wrote it, is a listed premise and not the result."""

        def is_among(relations: Iterable[Relational]) -> bool:
            return any(margin(exact(r)) in (margin(written), -margin(written)) for r in relations)

        listed = [premise.relation for premise in givens(self.equation)]
        listed += [assumption.relation for assumption in taken_for_granted(self.equation)]
        return is_among(listed) and not is_among(self.equation.relations)

    def reaches(self, claim: Claim, relation: Relational) -> bool:
        """Whether a true claim is that relation of the equation.

        Any equivalent form will do. But if an earlier equation already ties the same symbols, the
        claim must be solved as the relation is; or else copying that premise would be enough.
        """
        if not relation.free_symbols <= claim.relation.free_symbols:
            return False
        earlier = (p.relation for p in givens(self.equation) if p.basis == "earlier")
        is_rearranged = any(premise.free_symbols == relation.free_symbols for premise in earlier)
        conditions = [*self.equation.domain, *usual_case(self.symbols)]
        forms = {relation, self._unrounded[relation]}
        if is_rearranged and not is_solved_like(claim.relation, relation):
            forms.remove(self._unrounded[relation])
        if any(equivalent(claim, ours, conditions) for ours in forms):
            return True
        return (
            bool(self.equation.tolerance)
            and claim.relation.free_symbols == relation.free_symbols
            and is_solved_like(claim.relation, relation)
            and self._is_rounded(claim)
        )


def is_solved_like(theirs: Relational, ours: Relational) -> bool:
    """Whether one side is our left side, or its only symbol: β = arcsin … for sin β = …."""
    for side, other in (theirs.args, theirs.args[::-1]):
        is_subject = {side} == ours.lhs.free_symbols and not other.has(side)
        if is_subject or Algebra().is_zero(side - ours.lhs):
            return True
    return False


def _laws_of(equation: Statement) -> list[Relational]:
    """What says how its symbols vary. A second form of one law would seem to tie its constants."""
    relations = [premise.relation for premise in givens(equation)]
    relations += equation.relations if equation.differentials else []
    return list({(r.lhs, frozenset(r.free_symbols)): r for r in relations}.values())


def seems_true(claim: Claim, theory: Theory) -> bool:
    """A quick trial, which spares the search for a proof of what is false."""
    return not counterexample(claim, theory, thorough=False, count=_FEW)


def has_points(theory: Theory) -> bool:
    with suppress(Contradictory, Undefined):
        return any(True for _ in random_points(theory, [], _FEW))
    return False
