"""Evaluate an equation on numbers, arrays and quantities, and refuse what its domain excludes."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from sympy import Gt

from formulas.letter import Letter, letters_of
from formulas.notation.printing import number, plain, unit_of_sides
from formulas.numerics.premises import WARNING, BrokenPremise, Tie, beyond_rounding, ties
from formulas.numerics.recipes import Recipe, recipes
from formulas.numerics.scalars import Outside, Point, attempt, holds, number_at, place, solve_one
from formulas.numerics.solving import warn_of_other
from formulas.record.lineage import reason_for
from formulas.record.statement import Statement


def evaluate(equation: Statement, name: str, given: Mapping[str, Any]) -> Any:
    wanted = equation.symbol(name)
    values = {equation.symbol(key): value for key, value in given.items()}
    if wanted in values:
        raise ValueError(f"{equation.id}: {wanted} is wanted, so it cannot also be given")
    values = {symbol: values[symbol] for symbol in letters_of(*values)}
    task = _Task(equation, wanted, tuple(values))
    try:
        if all(map(_is_plain_number, values.values())):
            result = task.on_numbers(list(values.values()))
        else:
            from formulas.numerics.carriers import with_carriers

            result = with_carriers(task.on_arrays, values, wanted)
    except Outside as error:
        reason = reason_for(equation, error.condition)
        raise ValueError(f"{equation.id}: {error}{reason and '. '}{reason}") from None
    if task.passed_over:
        warn_of_other(equation, wanted, task.passed_over[0])
    if task.broken:
        warnings.warn(f"{equation.id}: {task.broken[0]}", BrokenPremise, stacklevel=3)
    return result


def _is_plain_number(value: Any) -> bool:
    """Such values need no NumPy. An integer must be small enough to become a float."""
    return type(value) is float or (type(value) is int and abs(value) < 1e300)


@dataclass
class _Task:
    """Computes `wanted` by one relation, and tests the others and the premises with the result."""

    equation: Statement
    wanted: Letter
    inputs: tuple[Letter, ...]
    passed_over: list[str] = field(default_factory=list)  # solutions outside the usual range
    broken: list[str] = field(default_factory=list)  # a sentence for each broken premise

    def on_numbers(self, given: Sequence[Any]) -> float:
        point = dict(zip(self.inputs, map(float, given), strict=True))
        used, result = self._first_answer(point)
        whole = point | {self.wanted: result}
        for tie in ties(self.equation, used):
            if holds(tie.broken, whole, number_at):
                if (better := _by_stand_in(tie, point)) is None:
                    self.broken.append(_warning(tie, whole))
                else:
                    whole[self.wanted], self.passed_over = better, []
        for way, contradicts in self._other_ways(used):
            if holds(contradicts, whole, number_at):
                answers = {used: result, way[0]: solve_one(way, point, [])}
                raise Outside(_contradiction(self.wanted, answers))
        return float(whole[self.wanted])

    def on_arrays(self, arrays: Sequence[Any]) -> Any:
        import numpy as np

        from formulas.numerics.arrays import array_at, solve_many

        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays))
        except ValueError:
            shapes = ", ".join(f"{s} {a.shape}" for s, a in zip(self.inputs, arrays, strict=True))
            raise Outside(f"the arrays' shapes do not fit: {shapes}") from None
        if not shape:
            return self.on_numbers(arrays)
        first, *others = self._ways
        tied = ties(self.equation, first[0])
        try:
            result = solve_many(first, arrays, shape, self.passed_over)
        except Outside:
            if not others and not any(tie.stand_in for tie in tied):
                raise
            with np.errstate(invalid="ignore"):  # the relation that has no answer gives NaN
                return np.vectorize(lambda *given: self.on_numbers(given), otypes=[float])(*arrays)
        points = dict(zip(self.inputs, np.broadcast_arrays(*arrays), strict=True))
        tests = [(tie.broken, tie.stand_in) for tie in tied]
        tests += [(contradicts, None) for _, contradicts in self._other_ways(first[0])]
        for test, stand_in in tests:
            with np.errstate(all="ignore"):
                broken = holds(test, points | {self.wanted: result}, array_at)
                if stand_in and broken.any():
                    better, is_valid = attempt(stand_in, points, array_at)
                    result, broken = np.where(broken & is_valid, better, result), broken & ~is_valid
            for index in np.flatnonzero(broken)[:1]:  # it is put into words as a single point
                self.on_numbers([array.flat[index] for array in points.values()])
        return result

    @cached_property
    def _ways(self) -> list[tuple[Recipe, ...]]:
        """The relations' recipes. Those with fewest angles lead: an angle is most often rounded."""
        ways = recipes(self.equation, self.wanted, self.inputs)
        return sorted(ways, key=lambda way: sum(s.is_angle for s in way[0].form.free_symbols))

    def _first_answer(self, point: Point) -> tuple[Recipe, float]:
        """The first relation that has an answer, and that answer.

        Rounded values may leave a relation without one. If none has one, a premise may stand in.
        """
        errors = []
        for way in self._ways:
            try:
                return way[0], solve_one(way, point, self.passed_over)
            except Outside as error:
                errors.append(error)
        formula = self._ways[0][0]
        for tie in ties(self.equation, formula):
            if (result := _by_stand_in(tie, point)) is not None:
                return formula, result
        raise errors[0]

    def _other_ways(self, used: Recipe) -> Iterator[tuple[tuple[Recipe, ...], Gt]]:
        """Each other relation for `wanted`, and the test that it contradicts the used one."""
        for way in self._ways:
            if way[0] is not used:
                yield way, beyond_rounding(way[0].form, self.equation, used.form, self.wanted)


def _by_stand_in(tie: Tie, point: Point) -> float | None:
    """The result as the premise gives it; or None if it gives none that fits the formula."""
    if not tie.stand_in:
        return None
    value, is_valid = attempt(tie.stand_in, point, number_at)
    return value if is_valid else None


def _contradiction(wanted: Letter, answers: Mapping[Recipe, float]) -> str:
    results = (
        f"{number(value, wanted)} by {plain(recipe.form)}" for recipe, value in answers.items()
    )
    return (
        f"the values given determine {wanted} in more than one way, and the results contradict "
        f"each other by more than rounding explains: {', but '.join(results)}; "
        "check the values, or leave out those that are not needed"
    )


def _warning(tie: Tie, point: Point) -> str:
    unit, size = unit_of_sides(tie.relation)
    left, right = (f"{number_at(side, point) / size:.6g}{unit}" for side in tie.relation.args)
    sentence = WARNING.format(relation=plain(tie.relation), name=tie.name, left=left, right=right)
    return f"{sentence} at {place(point)}"
