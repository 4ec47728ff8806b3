"""Find points of a domain at which given relations hold. They are the same on every run."""

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import Any

from sympy import Expr
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.proof.algebra.elimination import SolvedSystem
from formulas.proof.algebra.points import NotReal, Point, in_domain, mp, value_at


def sample(
    system: SolvedSystem, stated: Sequence[Relational], symbols: Sequence[Letter], count: int
) -> Iterator[Point]:
    """Up to `count` points at which all that is `stated` holds.

    The free symbols get random values, and the system gives the others. Each point is then tested
    against the relations as stated, so a fault in solving them cannot produce a wrong point.
    """
    free, chance = _free(system, stated, symbols), random.Random(0)

    def any_value(symbol: Letter, attempt: int) -> Any:
        # Premises that could not be solved are met only by luck, which round numbers improve.
        if system.unsolved and not symbol.is_angle and chance.random() < 0.6:
            return chance.choice([typical(symbol), mp.mpf(chance.randint(1, 6))])
        # Round angles are special, and so the last resort.
        if system.unsolved and symbol.is_angle and attempt > 45 * count and chance.random() < 0.6:
            return chance.randint(0, 2) * mp.pi / 2
        return mp.mpf(draw(symbol, chance))

    # Typical values first: they make the counterexample that a reader sees.
    proposals = (
        {s: any_value(s, attempt) if attempt else typical(s) for s in free}
        for attempt in range(60 * count)
    )
    adjusted = (_with_whole_counts(system, point) for point in proposals)
    return islice(_completed(system, stated, adjusted), count)


def landmarks(
    system: SolvedSystem, stated: Sequence[Relational], symbols: Sequence[Letter]
) -> Iterator[Point]:
    """Points that chance would miss: right angles, the ends of ranges, and extreme sizes."""
    free = _free(system, stated, symbols)
    origins = list(sample(system, stated, symbols, 3))
    proposals = (
        {s: value if s == moved else origin[s] for s in free}
        for origin in origins
        for moved in free
        for value in _special_values(moved)
    )
    return _completed(system, stated, proposals)


def _free(
    system: SolvedSystem, stated: Sequence[Relational], symbols: Sequence[Letter]
) -> list[Letter]:
    involved = letters_of(*stated, *symbols, *system.solved.values())
    return [symbol for symbol in involved if symbol not in system.solved]


def _completed(
    system: SolvedSystem, stated: Sequence[Relational], proposals: Iterator[Point]
) -> Iterator[Point]:
    """Add the solved symbols to each proposal, and keep it if it then lies in the domain."""
    for point in proposals:
        try:
            point |= {symbol: value_at(value, point) for symbol, value in system.solved.items()}
        except NotReal:
            continue
        whole = (value for symbol, value in point.items() if symbol.range.whole)
        is_whole = all(mp.almosteq(value, mp.nint(value), 1e-40) for value in whole)
        if is_whole and in_domain(point, stated):
            yield point


def _with_whole_counts(system: SolvedSystem, point: Point) -> Point:
    """Move free symbols until each solved count is a whole number, as chance would never do.

    If Z = Z₁ cot β, then β is moved to where Z has the nearest whole value. The point is returned
    as it is if that fails.
    """
    counts = [value for symbol, value in system.solved.items() if symbol.range.whole]
    movable: dict[Letter, Expr] = {}  # one symbol for each count that has one
    for count in counts:
        symbols = [s for s in letters_of(count) if not s.range.whole and s not in movable]
        if symbols:
            movable[symbols[0]] = count
    if not movable:
        return point

    def values(*moved: Any) -> list[Any]:
        there = point | dict(zip(movable, moved, strict=True))
        return [value_at(count, there) for count in movable.values()]

    start = [point[symbol] for symbol in movable]
    with suppress(ArithmeticError, ValueError):
        targets = [mp.nint(value) or 1 for value in values(*start)]

        def misses(*moved: Any) -> list[Any]:
            return [value - target for value, target in zip(values(*moved), targets, strict=True)]

        return point | dict(
            zip(movable, mp.findroot(misses, start, solver="mdnewton"), strict=True)
        )
    return point


def _special_values(symbol: Letter) -> list[Any]:
    ends = [value_at(end, {}) for end in (symbol.range.low, symbol.range.high) if end.is_finite]
    near_ends = [end + step for end in ends for step in (0, mp.mpf("1e-3"), mp.mpf("-1e-3"))]
    if symbol.is_angle:
        return [*(n * mp.pi / 2 for n in (2, 1, 0, 3, 4, -1, -2, 6, 8, 12)), *near_ends]
    scales = (mp.mpf(10) ** power for power in (-2, 2, -4, 4, -8, 8))
    return [*map(mp.mpf, (1, 2, 0, -1)), *(typical(symbol) * scale for scale in scales), *near_ends]


def typical(symbol: Letter) -> Any:
    """The symbol's typical value to 60 digits, so that a typical 90° has a cosine of exactly 0."""
    if symbol.is_angle:
        return mp.radians(mp.mpf(f"{math.degrees(symbol.typical):.12g}"))
    return mp.mpf(f"{symbol.typical:.15g}")


def draw(symbol: Letter, chance: random.Random, spread: float = 10) -> float:
    """A value in the symbol's range, within a factor `spread` of the typical one if unbounded."""
    low, high = float(symbol.range.low), float(symbol.range.high)
    factor = spread ** chance.uniform(-1, 1)
    if math.isfinite(high - low):
        value = chance.uniform(low, high)
    elif math.isfinite(low):
        value = low + (symbol.typical - low or 1) * factor
    else:
        value = chance.choice((-1, 1)) * (symbol.typical or 1) * factor
    return math.ceil(value) if symbol.range.whole else value


def points_near(
    relation: Relational,
    conditions: Sequence[Relational],
    symbols: Sequence[Letter],
    lines: int = 6,
) -> Iterator[Point]:
    """Points at which a relation holds, for one that could not be solved for any symbol.

    From each of `lines` random points, one symbol at a time is varied until the sides cross. From
    the first of them, the special values of each symbol are tried too.
    """
    relevant = [c for c in conditions if c.free_symbols <= set(symbols)]
    chance = random.Random(0)
    for line in range(lines):
        origin = {s: mp.mpf(f"{draw(s, chance, 3):.3g}") for s in symbols}
        found = [origin]
        if line == 0:
            found += (origin | {s: value} for s in symbols for value in _special_values(s))
        for symbol in symbols:
            if not symbol.range.whole:
                stops = sorted(mp.mpf(draw(symbol, chance, 1000)) for _ in range(40))
                found += _crossings(relation.lhs - relation.rhs, origin, symbol, stops)
        yield from (p for p in found if in_domain(p, [relation, *relevant]))


def _crossings(difference: Expr, origin: Point, symbol: Letter, stops: list[Any]) -> list[Point]:
    def along(x: Any) -> Any:
        try:
            return value_at(difference, {**origin, symbol: x})
        except NotReal:
            return mp.nan

    values = [along(x) for x in stops]
    crossings = []
    for (a, at_a), (b, at_b) in pairwise(zip(stops, values, strict=True)):
        if at_a * at_b < 0:
            with suppress(ArithmeticError, ValueError):
                root = mp.findroot(along, (a, b), solver="anderson", verify=False)
                crossings.append({**origin, symbol: root})
    return crossings
