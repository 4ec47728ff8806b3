"""An invented source, written against version 1.3.0. Never change it."""

from sympy import pi

from formulas.equation import Equation, Is, Mechanics, Parallel
from formulas.letter import Length, Measure
from formulas.work import Work

R, R_1, a, b = (Length(name, 50).means("radius", de="Radius") for name in ("R", "R_1", "a", "b"))
n, n_1 = (Measure(name, 60, "1/min").means("speed", de="Drehzahl") for name in ("n", "n_1"))
v = Measure("v", 500, "mm/min").means("speed of the rims", de="Geschwindigkeit")

speeds = Equation(
    "pair-1",
    "The speeds of two friction wheels",
    [Is(n_1 / n, R / R_1)],
    number="1",
    reading="printed",
    premises=[
        Mechanics(Is(v, 2 * pi * R * n), "The first rim's speed."),
        Mechanics(Is(v, 2 * pi * R_1 * n_1), "The second rim does not slip on the first."),
    ],
    parallels=[Parallel("pair-other", "p. 2", [Is(n_1 * b, n * a)], {a: R, b: R_1})],
)

WORK = Work(
    "pair",
    label="Pair",
    authors=[("Test", "D.")],
    title="Die Reibräder",
    year=1903,
    method="Typed for a test.",
    sections={"§ 1": [speeds]},
)
