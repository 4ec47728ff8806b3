"""Reject a record whose proof would succeed for a wrong reason."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Eq, Expr, Float, exp, log
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.printing import plain
from formulas.proof.algebra.deciding import Algebra
from formulas.proof.algebra.elimination import eliminate
from formulas.proof.algebra.points import unknown_functions
from formulas.proof.verdict.rounding import GREATEST_TOLERANCE
from formulas.record.calculus import CALCULUS
from formulas.record.facts import margin, substituted
from formulas.record.lineage import Assumption, own_assumptions, premise_symbols, shared_symbols
from formulas.record.statement import Premise, Statement
from formulas.record.units import unit_faults


class Rejected(Exception):
    """The record is "undecided". The message says why."""


def reject_circles(equation: Statement) -> None:
    if any(earlier.id == equation.id for earlier in equation.ancestors):
        raise Rejected(f"the derivation is circular: it comes back to {equation.id}")


def reject_namesakes(equation: Statement) -> None:
    """Two symbols of one name look alike, but what holds of one says nothing of the other."""
    symbols = letters_of(*_formulas(equation), *shared_symbols(equation))
    for one, other in pairwise(symbols):
        if one.name == other.name:
            first, second = sorted((one.meaning, other.meaning))
            raise Rejected(f"two symbols have one name, {one}: “{first}” and “{second}”")


def reject_merged_symbols(equation: Statement) -> None:
    """A premise must not join two earlier derivations' auxiliary symbols by using their letter."""
    kept_apart = set(shared_symbols(equation)).difference(
        letters_of(*equation.relations, *equation.bounds), *map(shared_symbols, equation.rests_on)
    )
    for symbol in letters_of(*kept_apart):
        # Derivations that have a premise about it in common mean the same by it.
        meanings = {
            frozenset(a.relation for a in own_assumptions(origin) if a.relation.has(symbol)): origin
            for origin in equation.ancestors
            if symbol in premise_symbols(origin)
        }
        if len(meanings) > 1 and not frozenset.intersection(*meanings):
            names = " and ".join(origin.id for origin in meanings.values())
            raise Rejected(
                f"a premise uses {symbol}, but {names} each have a {symbol} of their own, "
                "and these must be kept apart"
            )


def reject_unknown_functions(equation: Statement) -> None:
    """The samples could give such a function no value, and a true claim would seem to fail."""
    # An earlier equation has been checked already, and passes on no function that is left open.
    earlier = {relation for premise in equation.rests_on for relation in premise.relations}
    own = [formula for formula in _formulas(equation) if formula not in earlier]
    for formula in (*equation.relations, *own):
        if names := unknown_functions(formula):
            raise Rejected(f"the prover does not know {names[0]}, which stands in {plain(formula)}")


def _formulas(equation: Statement) -> list[Relational]:
    """All that the record itself holds, and what it takes from the equations directly under it."""
    premises = [relation for premise in equation.premises for relation in premise.relations]
    further = [*equation.bounds, *equation.conditions, *equation.stable_forms]
    return [*equation.relations, *premises, *further]


def float_warning(equation: Statement) -> str:
    """Names a float such as 1/3, which Python rounds before SymPy sees it. Empty if it has none."""
    for formula in _formulas(equation):
        for number in sorted(formula.atoms(Float)):
            if f"{float(number):.12g}" != f"{float(number):.15g}":
                return (
                    f"{plain(formula)} has the float {plain(number)}, which Python has rounded; "
                    "write it exactly, as with SymPy's Rational(1, 3), sqrt(2) or pi"
                )
    return ""


def reject_wide_tolerance(equation: Statement) -> None:
    if not 0 <= equation.tolerance <= GREATEST_TOLERANCE:
        raise Rejected(
            f"a tolerance of {equation.tolerance:.0%} is no rounding; "
            f"it may be {GREATEST_TOLERANCE:.0%} at most"
        )
    if equation.tolerance and equation.differentials:
        raise Rejected("a law that is proved by its derivative cannot have a tolerance")


def reject_hidden_conditions(equation: Statement) -> None:
    """A condition may use only the relations' symbols, since `evaluate` could test no other."""
    for condition in equation.conditions:
        if condition not in equation.domain:
            raise Rejected(
                f"the condition {plain(condition)} is on a symbol that the equation lacks; "
                "make it a premise"
            )


def is_defining_link(equation: Statement, claim: Relational) -> bool:
    """Whether the claim is a link of a chain that only repeats a definition.

    In σ = a + b = √c the first link may do so, as long as another link is really proved.
    """

    def is_definition(relation: Relational) -> bool:
        return any(
            _restates(defining, relation, ())
            for premise in equation.premises
            if (premise.basis if isinstance(premise, Premise) else premise.assumed) == "definition"
            for defining in premise.relations
            if not defining.has(*CALCULUS)
        )

    links = equation.relations
    return (
        len(links) > 1
        and claim in links
        and is_definition(claim)
        and not all(map(is_definition, links))
    )


def reject_restatement(
    equation: Statement,
    claim: Relational,
    conditions: Sequence[Relational],
    inherited: Sequence[Assumption],
) -> None:
    """No unproved premise may give the claim on its own, even under other names for its symbols."""
    unproved = [p for p in equation.premises if isinstance(p, Premise) or p.assumed]
    relations = [r for premise in unproved for r in premise.relations if not r.has(*CALCULUS)]
    relations += [
        relation
        for premise, _, relation in inherited
        if relation.free_symbols <= claim.free_symbols and not premise.relation.has(*CALCULUS)
    ]
    # Renaming a symbol is no step of a proof, but renaming and taking logarithms is one.
    aliases = {} if claim.has(exp, log) else _aliases(relations, claim)
    for relation in relations:
        renamed = substituted(relation, aliases)
        if any(_restates(form, claim, conditions) for form in dict.fromkeys([relation, renamed])):
            raise Rejected(f"the premise {plain(relation)} restates the conclusion")


def _aliases(relations: Sequence[Relational], claim: Relational) -> dict[Letter, Expr]:
    """Auxiliary symbols that only shift or mirror the claim's own, as β = 90° − γ does."""
    found = {}
    for relation in reversed(relations):
        if isinstance(relation, Eq) and relation.lhs.is_Symbol and not claim.has(relation.lhs):
            own = relation.rhs.free_symbols
            if (
                own
                and own <= claim.free_symbols
                and all(abs(relation.rhs.diff(s)) == 1 for s in own)
            ):
                found[relation.lhs] = relation.rhs
    return found


def _restates(premise: Relational, claim: Relational, conditions: Sequence[Relational]) -> bool:
    """Whether the premise alone gives the claim."""
    shared = claim.free_symbols & premise.free_symbols
    if not isinstance(premise, Eq) or not isinstance(claim, Eq):
        are_inequalities = not isinstance(premise, Eq) and not isinstance(claim, Eq)
        return are_inequalities and Algebra().is_zero(margin(premise) - margin(claim))
    if margin(premise) == 0:
        return False
    if shared and shared == claim.free_symbols:
        return eliminate([premise], conditions).implies(claim)
    # The claim's other symbols may cancel, as z does in y/z = 2x/z.
    if len(shared) < min(2, len(premise.free_symbols)):
        return False
    if premise.lhs.is_Symbol and not claim.has(premise.lhs) and not premise.rhs.has(premise.lhs):
        return False  # it only gives the value of another symbol
    return Algebra().vanishes_with(margin(premise), margin(claim))


def reject_wrong_units(equation: Statement) -> None:
    for fault in unit_faults(equation):
        raise Rejected(fault)
