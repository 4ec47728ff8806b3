"""Give an equation its verdict: sample for a counterexample, then prove."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from weakref import WeakKeyDictionary

from sympy import Eq
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from formulas.letter import letters_of
from formulas.notation.printing import plain
from formulas.proof.algebra.counterexample import Counterexample
from formulas.proof.algebra.elimination import Contradictory
from formulas.proof.algebra.points import Point, is_pole, is_too_large, satisfies
from formulas.proof.algebra.polynomials import Undefined
from formulas.proof.algebra.theory import Theory
from formulas.proof.verdict import guards
from formulas.proof.verdict.contradiction import contradiction
from formulas.proof.verdict.guards import Rejected
from formulas.proof.verdict.rounding import Rounding, with_exact_constant
from formulas.proof.verdict.smoothness import reject_jumps, reject_varying_constants
from formulas.record.calculus import NoLaw, with_laws, worked_out
from formulas.record.facts import substituted
from formulas.record.lineage import Assumption, Start, own_assumptions, premise_symbols, renamings
from formulas.record.statement import Author, Earlier, Is, Premise, Statement, WitnessForm

PASSING = ("proved", "approximate", "consistent", "empirical", "definition")
SAMPLES = 12
_FLOAT_ERROR = 1e-12  # a claim that fails by less may only have a float for a fraction


@dataclass(frozen=True)
class Step:
    """One line in the account of a proof.

    Attributes:
        text: A sentence: the reason for a premise, or what the prover did.
        relation: The formula that goes with it, if there is one.
    """

    text: str
    relation: Relational | None = None

    def __str__(self) -> str:
        return self.text if self.relation is None else f"{self.text}  {plain(self.relation)}"


@dataclass(frozen=True)
class Verification:
    """The result of `Equation.verify`.

    Attributes:
        verdict: "proved", "approximate", "consistent", "empirical" or "definition", which pass; or
            "refuted" or "undecided", which do not.
        steps: The account of the proof. If it did not pass, the last step says why.
        counterexample: For a refuted equation, values at which it fails.
        roundings: Each constant that the text has rounded, with its exact value.
        exact_relations: The relations with their exact constants. Later proofs rest on these.
        uses_inherited: Whether the proof needs more of the earlier equations than their relations.
        passed: Whether the verdict is one of those that pass.
    """

    verdict: str
    steps: tuple[Step, ...]
    counterexample: Counterexample | None = None
    roundings: tuple[Rounding, ...] = ()
    exact_relations: tuple[Eq, ...] = field(default=(), repr=False)
    uses_inherited: bool = field(default=False, repr=False)

    @property
    def passed(self) -> bool:
        return self.verdict in PASSING

    def __str__(self) -> str:
        return "\n".join([self.verdict, *(f"  {step}" for step in self.steps)])


class _Refuted(Exception):
    """Ends a proof at its first counterexample. Its argument is the `Verification`."""


_VERIFIED: WeakKeyDictionary[Statement, Verification] = WeakKeyDictionary()


def verify(equation: Statement) -> Verification:
    """The verdict on a record. It is worked out once, and then remembered."""
    if equation not in _VERIFIED:
        try:
            _VERIFIED[equation] = _verify(equation)
        except _Refuted as refutation:
            _VERIFIED[equation] = _unless_meant_otherwise(equation, refutation.args[0])
        except (Rejected, NoLaw) as error:
            _VERIFIED[equation] = Verification("undecided", (Step(f"Undecided: {error}."),))
        except Undefined:
            _VERIFIED[equation] = Verification("undecided", (Step("It divides by zero."),))
    return _VERIFIED[equation]


def _unless_meant_otherwise(equation: Statement, refutation: Verification) -> Verification:
    """The refutation; or "undecided" if it falls when the record's own symbols are earlier ones."""
    own = premise_symbols(equation)
    origins = {s: e.id for e, renamed in renamings(equation).items() for s in renamed if s in own}
    if not origins:
        return refutation
    # A premise with only one symbol makes it the same throughout, even if it says nothing.
    premises = [*equation.premises, *(Premise(Is(symbol, symbol), "") for symbol in origins)]
    other = verify(replace(equation, premises=premises))
    if not other.passed and _AGREE not in other.steps[-1].text:
        return refutation
    names, earlier = (" and ".join(map(str, dict.fromkeys(x))) for x in (origins, origins.values()))
    reason = (
        f"Undecided: it fails with this record's own {names}, but not with the {names} of "
        f"{earlier}. A symbol that stands in a definition, or in several premises, is taken for a "
        "derivation's own. To mean the earlier one, have it in just one premise of another kind."
    )
    return Verification("undecided", (Step(reason),))


def verify_witness_form(equation: Statement, form: WitnessForm) -> Verification:
    """Verify what the witness reads, from the premises of the emended equation."""
    # The true relations come after it, so that a counterexample shows their symbols too.
    relations = [form.relation, *equation.relations]
    return verify(replace(equation, relations=relations, constant_units=()))


def givens(equation: Statement) -> list[Premise]:
    """Each relation that a proof may use. An earlier equation enters with its exact constants."""
    found = []
    for premise in equation.premises:
        if isinstance(premise, Premise):
            found.append(premise)
            continue
        earlier = verify(premise)
        if not earlier.passed:
            raise Rejected(f"it rests on {premise.id}, which is {earlier.verdict}")
        name = f"({premise.number})" if premise.number else f"“{premise.title}”"
        found += [Earlier(relation, f"From {name}.") for relation in earlier.exact_relations]
    return found + [Author(relation, "Taken as given.") for relation in equation.taken_as_given]


def inherited(equation: Statement) -> list[Assumption]:
    """What the equations under this one assume, at any depth, as this one's proof may use it.

    Auxiliary symbols are kept apart, and calculus is carried out as in the derivation that has it.
    """
    return [
        assumption._replace(relation=substituted(assumption.relation, renamed))
        for origin, renamed in renamings(equation).items()
        for assumption in _worked_out_assumptions(origin)
    ]


def _worked_out_assumptions(equation: Statement) -> Iterator[Assumption]:
    context = [premise.relation for premise in givens(equation)]
    for premise, _, relation in own_assumptions(equation):
        # Without calculus, what an integral's start says can only be said by the integral.
        for meant in equation.relations if isinstance(premise, Start) else [relation]:
            if not meant.has(AppliedUndef):  # a function that is left open limits nothing
                yield Assumption(premise, equation, worked_out(with_laws(meant, context)))


def theory_of(equation: Statement, conditions: Sequence[Relational]) -> Theory:
    """The equation's premises, and all that it inherits, with these conditions.

    The premises are preferably solved for the symbols that the equation lacks, and then for those
    on its left sides, since that leaves least to prove.
    """
    given = [premise.relation for premise in givens(equation)]
    stated = letters_of(*equation.relations)
    auxiliary = [s for s in letters_of(*given) if s not in stated]
    subjects = [s for r in equation.relations for s in letters_of(r.lhs.as_numer_denom()[0])]
    orders = [
        [s for s in order if not s.range.whole]
        for order in ([*auxiliary, *subjects], auxiliary, [])
    ]
    if equation.eliminate:
        orders.insert(0, list(equation.eliminate))
    return Theory([*given, *conditions], orders, [a.relation for a in inherited(equation)])


def _verify(equation: Statement) -> Verification:
    guards.reject_circles(equation)
    guards.reject_wide_tolerance(equation)
    guards.reject_namesakes(equation)
    guards.reject_merged_symbols(equation)
    if equation.assumed and any(relation.has(AppliedUndef) for relation in equation.relations):
        guards.reject_wrong_units(equation)
        step = Step("It names a function that is left open, so there is nothing to prove.")
        return Verification(equation.assumed, (step,))
    guards.reject_unknown_functions(equation)
    try:
        return _Proof(equation).run()
    except Contradictory as error:
        raise Rejected(_contradiction(equation) or error) from None


def _contradiction(equation: Statement) -> str | None:
    """Which premises contradict each other."""
    own = [a for a in _worked_out_assumptions(equation) if not isinstance(a.premise, Start)]
    earlier = [
        Assumption(Earlier(relation, ""), origin, relation)
        for origin in equation.rests_on
        for relation in verify(origin).exact_relations
    ]
    return contradiction(equation, [*own, *earlier, *inherited(equation)])


class _Proof:
    def __init__(self, equation: Statement) -> None:
        self.equation = equation
        self.theory = cache(lambda conditions: theory_of(equation, conditions))
        self.inherited = inherited(equation)
        self.float_warning = guards.float_warning(equation)
        self.steps: list[Step] = []
        self.roundings: list[Rounding] = []

    def run(self) -> Verification:
        equation = self.equation
        premises = self.theory(equation.assumptions())
        self._list_premises(premises)
        reject_varying_constants(equation)
        stated = [*equation.relations[len(equation.taken_as_given) :], *equation.bounds]
        to_prove = [*stated, *equation.stable_forms]
        claims = [claim for relation in to_prove for claim in equation.obligations(relation)]
        points = self._sample(premises, claims)
        if equation.differentials:
            reject_jumps(equation, premises)
            self.steps.append(Step(_BY_DERIVATIVE))

        proved, uses_inherited = {}, False
        for relation in to_prove:
            theory = self.theory(equation.assumptions(relation))
            for claim in equation.obligations(relation):
                proved[claim] = self._prove(claim, theory, points, is_stated=relation in stated)
            uses_inherited |= theory.has_used_inherited
        guards.reject_hidden_conditions(equation)
        guards.reject_wrong_units(equation)

        self._sum_up(bool(claims), len(points))
        exact_relations = tuple(proved.get(relation, relation) for relation in equation.relations)
        steps, roundings = tuple(self.steps), tuple(self.roundings)
        return Verification(
            self._verdict(), steps, None, roundings, exact_relations, uses_inherited
        )

    def _list_premises(self, theory: Theory) -> None:
        """Add a step for each premise, in the form in which it was solved."""
        given = givens(self.equation)
        self.steps += [Step(p.reason, p.relation) for p in given if not isinstance(p.relation, Eq)]
        solved = [(premise, Is(symbol, value)) for premise, symbol, value in theory.system.steps]
        for premise, form in (*solved, *((p, p) for p in theory.system.unsolved)):
            self.steps.append(Step(given[theory.plain.index(premise)].reason, form))
        if theory.inherited:
            self.steps.append(Step("All that the earlier equations assume holds here too."))

    def _sum_up(self, has_claims: bool, points: int) -> None:
        if self.equation.stable_forms:
            self.steps.append(Step(_STABLE))
        self.steps += [Step(f"The numerical factor {rounding}.") for rounding in self.roundings]
        outcome = (
            "A check with numbers, to 60 digits, agrees" if has_claims else "It can be satisfied"
        )
        self.steps.append(
            Step(f"{outcome} at {points} points of the domain, and the units balance.")
        )

    def _sample(self, theory: Theory, claims: Sequence[Relational]) -> list[Point]:
        """Points that satisfy the premises. Raises _Refuted if a claim fails at one."""
        points = []
        for point in theory.sample([*self.equation.relations, *claims], SAMPLES):
            self._refute(claims, [point])
            points.append(point)
        if not points:
            raise Rejected(_contradiction(self.equation) or _NO_POINT)
        if len(points) < SAMPLES:
            raise Rejected("too few points were found at which the premises hold")
        return points

    def _refute(self, claims: Sequence[Relational], points: Iterable[Point]) -> None:
        for point in points:
            for claim in claims:
                if claim in self.equation.stable_forms and is_pole(claim, point):
                    continue
                holds = satisfies(claim, point, self.equation.tolerance)
                if not holds and not is_too_large(claim, point):
                    if self.float_warning and satisfies(claim, point, _FLOAT_ERROR):
                        raise Rejected(self.float_warning)
                    shown = [s for s in letters_of(*self.equation.relations) if s in point]
                    found = Counterexample.at(claim, point, shown)
                    steps = (*self.steps, Step(f"Refuted: {found}.", claim))
                    raise _Refuted(Verification("refuted", steps, found))

    def _prove(
        self, claim: Relational, theory: Theory, points: list[Point], is_stated: bool
    ) -> Relational:
        """Prove a claim, and return it with its exact constant. Raises _Refuted or Rejected.

        `is_stated` is false for a stable form, which may have poles and is not listed as a step.
        """
        proved = claim
        if self.equation.tolerance and isinstance(claim, Eq):
            proved, rounding = with_exact_constant(claim, theory)
            self.roundings += [rounding] if rounding else []
        holds = theory.implies(proved) and all(
            satisfies(proved, p) or is_pole(proved, p) or is_too_large(proved, p) for p in points
        )
        unmet = theory.unmet_requirement(claim, allow_poles=not is_stated) if holds else None
        if unmet or not holds:
            self._refute([claim], theory.sample([claim], SAMPLES))
            self._refute([claim], theory.landmarks([claim]))
            wanted = (
                f"{plain(unmet.relation)}, which {plain(claim)} needs," if unmet else plain(claim)
            )
            hint = self.float_warning and f"; {self.float_warning}"
            raise Rejected(f"{_AGREE}, but no proof of {wanted} was found{hint}")
        if is_stated and claim.lhs != claim.rhs:
            if guards.is_defining_link(self.equation, claim):
                self.steps.append(Step("This link of the chain is the definition itself:", claim))
                return proved
            guards.reject_restatement(self.equation, proved, theory.conditions, self.inherited)
            self.steps.append(Step(_IDENTITY if isinstance(claim, Eq) else _SIGN, proved))
        return proved

    def _verdict(self) -> str:
        if self.equation.assumed:
            return self.equation.assumed
        if self.equation.inferences:
            return "consistent"
        for rounding in self.roundings:
            if not rounding.is_rounding:
                raise Rejected(f"the numerical factor {rounding}")
        return "approximate" if self.roundings else "proved"


_AGREE = "the samples agree"
_NO_POINT = (
    "no point was found at which the premises hold, but no contradiction either; "
    "they may only be too hard to solve"
)
_STABLE = "The calculator uses a form that loses fewer digits. That follows too."
_IDENTITY = "With all of that put in, both sides have a value, and it is the same:"
_SIGN = "With all of that put in, the signs of the factors show this inequality:"
_BY_DERIVATIVE = (
    "Both angles are counted from zero. The law is smooth for every angle, since no denominator "
    "in it can vanish; so its derivative and its start decide it."
)
