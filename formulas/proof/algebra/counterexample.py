"""A point at which a relation fails, and how to say so to a reader."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Add, Expr
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.notation.printing import number, shown, shown_number
from formulas.proof.algebra.points import NotReal, Point, value_at


@dataclass(frozen=True)
class Counterexample:
    """Values at which a relation fails.

    Attributes:
        relation: The equation or inequality that fails.
        values: The value of each symbol, in its own unit. Angles are in radians.
        left: The value of the left side, or None if it has no real value.
        right: The same for the right side.
        difference: Left less right, computed to 60 digits. It can be too small for `left` and
            `right` to show.
    """

    relation: Relational
    values: dict[Letter, float]
    left: float | None
    right: float | None
    difference: float | None = None

    @classmethod
    def at(cls, relation: Relational, point: Point, others: Sequence[Letter]) -> "Counterexample":
        """The relation at a point. The values of `others` are shown beside its own symbols'."""

        def side(expression: Expr) -> float | None:
            try:
                return float(value_at(expression, point))
            except NotReal:
                return None

        values = {symbol: float(point[symbol]) for symbol in letters_of(relation, *others)}
        return cls(
            relation,
            values,
            side(relation.lhs),
            side(relation.rhs),
            side(Add(relation.lhs, -relation.rhs, evaluate=False)),
        )

    @property
    def place(self) -> str:
        """The values in words, such as " at x = 2, y = 3"."""
        values = ", ".join(f"{shown(s)} = {number(value, s)}" for s, value in self.values.items())
        return f" at {values}" if values else ""

    @property
    def sides(self) -> str:
        """The two sides in words, with as many digits as it takes to tell them apart."""
        return self._sides_in("", 1)

    def _sides_in(self, unit: str, size: float) -> str:
        """The same in another unit, such as " cm" or "°", which is `size` times the sides' own."""
        values = [None if v is None else v / size for v in (self.left, self.right)]
        digits = next((d for d in range(6, 17) if len({f"{v or 0:.{d}g}" for v in values}) > 1), 6)
        left, right = ("not real" if v is None else shown_number(v, digits) + unit for v in values)
        if left == right and self.difference:
            gap = shown_number(abs(self.difference / size), 3) + unit
            return f"both sides are about {left}, but differ by {gap}"
        return f"the left side is {left} and the right side {right}"

    def __str__(self) -> str:
        return f"{self.place}, {self.sides}".lstrip(", ")
