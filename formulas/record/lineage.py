"""What an equation takes for granted: its own assumptions, and those of all that it rests on.

An earlier equation holds only where its assumptions do, so they hold in every record that uses it.
But two derivations may use one letter for different things: (588) and (589) each call a different
point (x, y). So a symbol is *shared* by a record and all that it rests on only if

- one of those equations states it;
- a premise assumes something of it: the premise has no other symbol, as in α = 90° or 𝔅 > 0, or it
  is the author's or an inferred value or proportion, as in l = 0.7t or t = l/0.7; or
- a record takes it from an earlier derivation, by having it in just one premise, as in b = L/3.
  As the record's own symbol it would leave that premise with nothing to say.

Every other symbol is *auxiliary*, and belongs to the one derivation in whose premises it stands.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sympy import Subs
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.record.statement import Author, Definition, Inferred, Is, Premise, Statement


class Condition(Premise):
    """One of an equation's `conditions`."""

    basis = "condition"


class Rule(Premise):
    """A relation of an empirical equation."""

    basis = "rule"


class AssumedLaw(Premise):
    """A relation of an equation that is assumed as a definition."""

    basis = "law"


class Start(Premise):
    """The constant of integration of a law that is proved by its derivative."""


class Assumption(NamedTuple):
    """A premise as declared, the equation in which it enters, and its relation in a proof."""

    premise: Premise
    origin: Statement
    relation: Relational


def own_assumptions(equation: Statement) -> Iterator[Assumption]:
    """All that this equation takes without proof, leaving aside the earlier equations."""
    premises = [premise for premise in equation.premises if isinstance(premise, Premise)]
    kind = Rule if equation.assumed == "empirical" else AssumedLaw
    premises += [kind(relation, "") for relation in equation.taken_as_given]
    premises += [Condition(c, equation._reasons.get(c, "")) for c in equation.conditions]
    if equation.differentials:
        first, *others = equation.differentials
        reason = "The angles are counted from the same position."
        premises += [Start(Is(Subs(other, first, 0), 0), reason) for other in others]
    return (Assumption(premise, equation, premise.relation) for premise in premises)


def taken_for_granted(equation: Statement) -> list[Assumption]:
    """Each assumption once, for a reader: first the equation's own, then the inherited ones."""
    found: dict[Premise, Assumption] = {}
    for origin in (equation, *equation.ancestors):
        for assumption in own_assumptions(origin):
            found.setdefault(assumption.premise, assumption)
    return list(found.values())


def reason_for(equation: Statement, condition: object) -> str:
    """The sentence that the equation or an earlier one gives for a condition, or ""."""
    members = (equation, *equation.ancestors)
    return next((text for m in members for c, text in m._reasons.items() if c == condition), "")


@lru_cache(maxsize=1024)
def shared_symbols(equation: Statement) -> frozenset[Letter]:
    """Those that mean the same in this record and in all the equations that it rests on."""
    earlier = {s for ancestor in equation.ancestors for s in premise_symbols(ancestor)}
    shared = set(letters_of(*equation.relations, *equation.bounds))
    uses = Counter(s for a in own_assumptions(equation) for s in a.relation.free_symbols)
    for premise, _, relation in own_assumptions(equation):
        symbols = relation.free_symbols
        if not isinstance(premise, Definition):
            shared |= {s for s in symbols if len(symbols) == 1 or (uses[s] == 1 and s in earlier)}
        if isinstance(premise, Author | Inferred):
            shared |= {s for s in symbols if len(symbols) == 2 or s in relation.args}
    return frozenset(shared).union(*map(shared_symbols, equation.rests_on))


def premise_symbols(equation: Statement) -> list[Letter]:
    """The symbols of its own assumptions."""
    return letters_of(*(assumption.relation for assumption in own_assumptions(equation)))


def renamings(equation: Statement) -> dict[Statement, dict[Letter, Letter]]:
    """For each ancestor, new symbols for those of its auxiliaries whose name is already taken.

    So a name keeps the meaning that it has in the nearest derivation.

    Example:
        Both derivations have a point (x, y), which lies s along the line of action.

        >>> from formulas.works.handbook import cosine_law, pinion_addendum
        >>> premises = [cosine_law, pinion_addendum]
        >>> both = Statement("both", "", cosine_law.relations, premises=premises)
        >>> renamings(both)[pinion_addendum]
        {s: s#2, x: x#2, y: y#2}
    """
    shared = shared_symbols(equation)
    taken = {symbol.name for symbol in shared}
    renamed = {}
    for number, member in enumerate((equation, *equation.ancestors)):
        auxiliary = [symbol for symbol in premise_symbols(member) if symbol not in shared]
        renamed[member] = {s: _copy(s, number, member) for s in auxiliary if s.name in taken}
        taken.update(symbol.name for symbol in auxiliary)
    return {ancestor: renamed[ancestor] for ancestor in equation.ancestors}


def _copy(symbol: Letter, number: int, origin: Statement) -> Letter:
    name, meaning = f"{symbol.name}#{number}", f"{symbol.meaning} (for {origin.id})"
    return Letter(
        name, symbol.tex, meaning, symbol.german, symbol.unit, symbol.typical, symbol.range
    )
