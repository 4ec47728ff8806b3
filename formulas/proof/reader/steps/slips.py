"""Tell whether a false claim only carries on an earlier false one.

It will not do to add the slip to the premises. Together they would either contradict each other
or force some symbol to zero, and then almost any new slip would follow. So the slip is joined only
by equations that each bring a symbol of their own, and therefore leave its symbols free.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain, combinations, islice, permutations

from sympy import Add, Eq, Expr, Ne
from sympy.core.relational import Relational

from formulas.letter import REAL, Letter, letters_of
from formulas.proof.algebra.deciding import Algebra
from formulas.proof.algebra.elimination import Contradictory
from formulas.proof.algebra.points import satisfies
from formulas.proof.algebra.polynomials import Undefined
from formulas.proof.algebra.theory import Theory
from formulas.proof.reader.claims import Claim
from formulas.proof.reader.comparison import counterexample, follows, theory_for
from formulas.proof.reader.deadline import OutOfTime
from formulas.proof.reader.steps.premises import Judgement, has_points
from formulas.record.facts import margin, substituted
from formulas.record.statement import Is

_RECENT = 16  # how many of the latest claims and the premises may help it
_SETS_TRIED = 8
# The searches that ran out of time. The page judges all lines anew whenever one is finished, and
# would otherwise wait for these each time.
_cut_short: set[Hashable] = set()


class Slips:
    """The claims of the lines so far, and which of them were false."""

    def __init__(self, premises: Sequence[Relational]) -> None:
        self._claims = list(premises)  # the latest first
        self._false: list[tuple[int, Relational]] = []  # likewise, with their lines' numbers

    def add(self, number: int, judgements: Sequence[Judgement]) -> None:
        for judgement in judgements:
            for claim in judgement.claims[:1]:
                self._claims.insert(0, claim.relation)
                if judgement.is_false:
                    self._false.insert(0, (number, claim.relation))

    def source_of(self, judgements: Sequence[Judgement]) -> int | None:
        """The earlier line from which the false ones of these judgements follow, if all do.

        Raises OutOfTime at once if this very search has been cut short before.
        """
        false = [judgement for judgement in judgements if judgement.is_false]
        true = [judgement for judgement in judgements if judgement.follows]
        # "n = 10 + 5 = 20" has a slip of its own, even if 10 + 5 carries one on.
        if _set_to_numbers(false) & _set_to_numbers(true):
            return None
        search = (*self._claims, *((judgement.claims, judgement.case) for judgement in false))
        if search in _cut_short:
            raise OutOfTime
        try:
            sources = list(map(self._source_of, false))
        except OutOfTime:
            _cut_short.add(search)
            raise
        return sources[0] if sources and all(sources) else None

    def _source_of(self, judgement: Judgement) -> int | None:
        symbols = set(letters_of(*(claim.relation for claim in judgement.claims)))
        others, case = tuple(self._claims), judgement.case
        # A slip that has all the symbols needs no help, which might be another false line.
        for number, slip in sorted(self._false, key=lambda f: not symbols <= f[1].free_symbols):
            if any(_carries_on(claim, slip, others, case) for claim in judgement.claims):
                return number
        return None


def _set_to_numbers(judgements: Sequence[Judgement]) -> set[Expr]:
    """The left sides that are said to equal a number."""
    said = (relation for judgement in judgements for relation in judgement.understood)
    return {r.lhs for r in said if isinstance(r, Eq) and r.rhs.is_number}


@lru_cache(maxsize=4096)  # the page asks again whenever a line is finished
def _carries_on(
    claim: Claim, slip: Relational, others: tuple[Relational, ...], case: tuple[Relational, ...]
) -> bool:
    """Whether the claim, in its special case, follows from the slip and others that it may use."""
    if isinstance(claim.relation, Ne):  # almost any slip would imply it
        return False
    if not isinstance(slip, Eq):
        return _follows(claim.relation, [slip])
    equations = [
        other for other in dict.fromkeys(others) if isinstance(other, Eq) and other != slip
    ]
    return _is_substituted(claim.relation, slip, equations[:_RECENT]) or any(
        _follows(claim.relation, [slip, *case, *helpers])
        and not (helpers and _follows(claim.relation, [*helpers, *case]))  # the slip is needed
        for helpers in dict.fromkeys(_sets_of_helpers(claim.relation, slip, equations))
    )


def _is_substituted(claim: Relational, slip: Eq, equations: Sequence[Eq]) -> bool:
    """Whether it is one of the equations with the slip put in, which may be a false identity."""
    for equation in equations if isinstance(claim, Eq) and not slip.lhs.is_number else ():
        changed = equation.rhs.subs(slip.lhs, slip.rhs)
        if equation.lhs == claim.lhs and changed != equation.rhs:
            with suppress(Undefined):
                if Algebra().is_zero(changed - claim.rhs):
                    return True
    return False


def _sets_of_helpers(
    claim: Relational, slip: Eq, equations: Sequence[Eq]
) -> Iterator[tuple[Eq, ...]]:
    """The sets of equations that may lead from the slip to the claim.

    The small ones that bring in just what the claim needs come first, and then a larger one.
    """
    known, wanted = slip.free_symbols, claim.free_symbols - slip.free_symbols
    if not wanted:
        yield ()
        return
    small = chain.from_iterable(combinations(equations[:_RECENT], size) for size in (1, 2, 3))
    yield from islice((some for some in small if _bridges(some, known, wanted)), _SETS_TRIED)
    helpers: list[Eq] = []
    while wanted - known and (left := [e for e in equations if e.free_symbols - known]):
        helpers.append(min(left, key=lambda e: _cost(e, known, wanted)))
        known = known | helpers[-1].free_symbols
    if not wanted - known:
        yield tuple(helpers)


def _bridges(helpers: Sequence[Eq], known: set[Letter], wanted: set[Letter]) -> bool:
    """Whether they can bring in the wanted symbols, leave no others behind, and fix none known."""
    new = [helper.free_symbols - known for helper in helpers]
    counts = Counter(chain.from_iterable(new))
    others = set(counts) - wanted
    if not wanted <= set(counts) or len(others) >= len(helpers):
        return False
    return all(counts[symbol] > 1 for symbol in others) and any(
        all(symbols.difference(*order[:place]) for place, symbols in enumerate(order))
        for order in permutations(new)
    )


def _cost(equation: Eq, known: set[Letter], wanted: set[Letter]) -> tuple[bool, int, bool]:
    """A helper's rank. The best is tied to what is known, and brings in little else."""
    new = equation.free_symbols - known
    return not equation.free_symbols & known, len(new - wanted), not new & wanted


def _follows(claim: Relational, given: Sequence[Relational]) -> bool:
    """Whether the claim follows from these relations alone, of which the first is the slip.

    A slip such as t = −t_m leaves a symbol's range. Then that range is dropped.
    """
    for symbol in [None, *sorted(letters_of(given[0]), key=lambda s: not given[0].lhs.has(s))]:
        freed = {symbol: _without_range(symbol)} if symbol is not None else {}
        goal, *relations = (substituted(relation, freed) for relation in (claim, *given))
        theory = theory_for(relations, [], goal)
        if has_points(theory):
            with suppress(Contradictory, Undefined):
                is_refuted = counterexample(Claim(goal, ()), theory, thorough=False)
                is_real_step = not is_refuted and not _has_vanishing_term(goal, theory)
                return is_real_step and follows(Claim(goal, ()), theory)
    return margin(claim) in (margin(given[0]), -margin(given[0]))


def _has_vanishing_term(claim: Relational, theory: Theory) -> bool:
    """Whether the claim has a term that the slip makes zero, and that could so hide a new slip.

    From n_c = n_b it follows that n_f = 0. Yet n_c = n_b + 4 n_f is not that slip carried on.
    """
    terms = [term for total in claim.atoms(Add) for term in total.args if term.free_symbols]
    points = theory.sample([claim], 1) if len(theory.equations) > 1 else ()
    return any(satisfies(Is(term, 0), point) for point in points for term in terms)


def _without_range(symbol: Letter) -> Letter:
    return Letter(symbol.name, symbol.tex, "", "", symbol.unit, symbol.typical, REAL)
