"""Guard the proofs that use calculus.

A law such as φ₁ = 2φ follows from its derivative and its value at zero only if it is smooth all the
way from zero: arctan(tan φ) has the same derivative and the same start as φ, but jumps at 90°.
"""

from collections.abc import Iterator

from sympy import Eq
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.printing import plain
from formulas.proof.algebra.deciding import Algebra
from formulas.proof.algebra.elimination import SolvedSystem, facts_of
from formulas.proof.algebra.intervals import bounds_of, range_facts
from formulas.proof.algebra.theory import Theory
from formulas.proof.verdict.guards import Rejected
from formulas.record.calculus import (
    CALCULUS,
    laws,
    smoothness_requirements,
    unsmooth_parts,
    with_laws,
)
from formulas.record.facts import Fact, requirements, substituted
from formulas.record.lineage import Start, own_assumptions, renamings
from formulas.record.statement import Statement


def reject_jumps(equation: Statement, theory: Theory) -> None:
    """Raise Rejected unless the motion and each of its laws are smooth for all angles."""
    variables = letters_of(*equation.differentials)
    _, varying = laws(theory.equations, *variables)
    _reject_limited_motion(theory, variables, varying)
    needed = [fact for fact in _needed_by_premises(theory) if fact.expression.has(*varying)]
    for law in (*equation.relations, *equation.bounds, *equation.stable_forms):
        _reject_unsmooth_law(law, theory, variables)
        needed += smoothness_requirements(law, *variables)
    # The premises' own requirements are among the things to be shown, so they must not be assumed.
    _reject_unproved(needed, _known_of_constants(theory, varying))
    if theory.inherited:
        _reject_inherited_limits(equation, theory, variables)


def reject_varying_constants(equation: Statement) -> None:
    """What an earlier derivation held constant in its calculus must not be made to vary here.

    From y = u x it may have found dy/dx = u, which is false once a later premise says u = x.
    """
    renamed = renamings(equation)
    assumed = {
        member: [
            substituted(relation, renamed.get(member, {}))
            for premise, _, relation in own_assumptions(member)
            if not isinstance(premise, Start)
        ]
        for member in (equation, *equation.ancestors)
    }
    for origin in equation.ancestors:
        own = [substituted(r, renamed[origin]) for p in origin.premises for r in p.relations]
        known = [r for member in (origin, *origin.ancestors) for r in assumed[member]]
        later = [r for relations in assumed.values() for r in relations if r not in known]
        for variables, constants in _held_constant(own, origin):
            # A premise such as φ = 90° only picks a point. So do φ₁ = 90°, if φ₁ has a law, and
            # φ₁ = φ, which is φ = φ₁.
            with_law, varying = laws(own, *variables)
            points = [r for r in later if r.lhs in with_law and r.rhs.is_number]
            points += [r for r in later if r.rhs in variables and r.lhs in varying - constants]
            ties = [r for r in dict.fromkeys(later) if r.lhs not in variables and r not in points]
            for symbol in letters_of(*(constants & laws([*own, *ties], *variables)[1])):
                raise Rejected(
                    f"{origin.id} takes {symbol} to be constant, "
                    f"but here it may vary with {variables[0]}"
                )


def _held_constant(
    premises: list[Relational], equation: Statement
) -> Iterator[tuple[list[Letter], set[Letter]]]:
    """For each use of calculus in a derivation, its variables and the symbols held constant."""
    for premise in premises:
        for call in with_laws(premise, premises).atoms(*CALCULUS):
            yield list(call.variables), call.args[0].free_symbols - set(call.variables)
    if variables := list(equation.differentials):
        yield variables, set(letters_of(*equation.relations)) - set(variables)


def _reject_inherited_limits(equation: Statement, theory: Theory, variables: list[Letter]) -> None:
    """What the earlier equations assume must hold all the way, too, with the constants fixed."""
    whole = theory.whole(theory.system)
    for symbol in letters_of(*equation.relations):
        is_moved = symbol in variables or whole.express(symbol).has(*variables)
        if symbol in whole.solved and is_moved:
            raise Rejected(f"what the earlier equations assume ties {symbol} to the motion")
    facts = facts_of([], [*theory.equations, *theory.conditions, *theory.inherited])
    facts += [fact for symbol in whole.solved for fact in range_facts(symbol)]
    needed = [fact for fact in facts if whole.express(fact.expression).has(*variables)]
    constant = (fact for fact in whole.algebra.facts if not fact.expression.has(*variables))
    _reject_unproved(needed, SolvedSystem(Algebra(constant), whole.solved))


def _reject_unproved(needed: list[Fact], constants: SolvedSystem) -> None:
    for fact in needed:
        if not constants.shows(Fact(constants.express(fact.expression), fact.signs)):
            raise Rejected(
                f"the law may have jumps: {plain(fact.relation)} is not shown throughout"
            )


def _reject_limited_motion(theory: Theory, variables: list[Letter], varying: set[Letter]) -> None:
    """The variables must be free to take every value, starting from zero."""
    if theory.system.unsolved:
        raise Rejected("the premises do not determine the motion")
    for variable in variables:
        if 0 not in bounds_of(variable) or variable in theory.system.solved:
            raise Rejected(f"{variable} must be free to start from zero")
    for condition in theory.conditions:
        if condition.free_symbols & varying:
            raise Rejected(f"the condition {plain(condition)} may interrupt the motion")


def _reject_unsmooth_law(law: Relational, theory: Theory, variables: list[Letter]) -> None:
    if not isinstance(law, Eq):
        raise Rejected(f"{plain(law)} is no equation, so a derivative cannot prove it")
    for part in unsmooth_parts(law, theory.equations, *variables):
        if part.is_Symbol:
            raise Rejected(f"{part} varies too, so it is no constant of {plain(law)}")
        raise Rejected(f"{plain(part)} is not known to be free of jumps")


def _needed_by_premises(theory: Theory) -> list[Fact]:
    """That each premise has a value, and that each solved symbol stays within its range."""
    defined = [fact for premise in theory.equations for fact in requirements(premise)]
    return defined + [fact for symbol in theory.system.solved for fact in range_facts(symbol)]


def _known_of_constants(theory: Theory, varying: set[Letter]) -> SolvedSystem:
    """The theory's solutions, with only those facts that do not depend on the motion."""
    solved = theory.system.solved
    constant = [premise for premise in theory.equations if not premise.free_symbols & varying]
    facts = facts_of(constant, theory.conditions)
    return SolvedSystem(Algebra(Fact(e.xreplace(solved), signs) for e, signs in facts), solved)
