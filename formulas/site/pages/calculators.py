"""For each equation, a JavaScript module that computes every symbol that has a closed form."""

from collections.abc import Iterator
from functools import cache
from itertools import starmap
from typing import Any

from markupsafe import escape
from sympy.core.relational import Relational

from formulas.equation import Equation
from formulas.letter import Letter, letters_of
from formulas.library import equations
from formulas.notation.printing import unit_of_sides
from formulas.numerics.premises import WARNING, Tie, ties
from formulas.numerics.recipes import Recipe, in_floats, limits, recipes
from formulas.numerics.solving import forms_with, stable
from formulas.numerics.values import PATTERNS
from formulas.record.lineage import reason_for
from formulas.record.measures import BASES, SIGNS, SPELLINGS, UNITS, measure, readings_of, size_in
from formulas.record.tex import range_tex, tex
from formulas.record.units import UnreadableUnit, pretty_unit
from formulas.site.pages.javascript import PRELUDE, function, source
from formulas.site.pages.mathml import math, plain_signs

# What is offered for each of the sources' units; the first is chosen at the start.
_MENUS = {
    "mm": ("mm", "cm", "m", "in"),
    "kgf": ("kgf", "N", "kN", "lbf"),
    "kgf/mm^2": ("kgf/mm^2", "MPa", "kgf/cm^2", "psi"),
    "PS": ("PS", "kW", "W", "hp"),
    "mm/s": ("mm/s", "m/s", "ft/min"),
    "rpm": ("rpm", "rps", "rad/s"),
    "rad": ("deg", "rad"),
}


def tasks(equation: Equation) -> Iterator[tuple[Recipe, ...]]:
    """The branches for each symbol of each relation. The relations' own subjects come first."""
    pairs = [(form, s) for s in equation.symbols.values() for form in forms_with(equation, s)]
    pairs.sort(
        key=lambda p: (not p[0].lhs.as_numer_denom()[0].has(p[1]), equation.forms.index(p[0]))
    )
    seen = set()
    for form, wanted in pairs:
        inputs = tuple(symbol for symbol in letters_of(form) if symbol != wanted)
        if inputs and (wanted, inputs) not in seen and stable(equation, form, wanted):
            seen.add((wanted, inputs))
            yield recipes(equation, wanted, inputs)[0]


def calculator_files() -> dict[str, str]:
    tables = {
        "SIGNS": SIGNS,
        "SPELLINGS": SPELLINGS,
        "PATTERNS": PATTERNS,
        "UNITS": {name: _measure(name) for name in UNITS},
    }
    exports = (f"export const {name} = {source(table)};\n" for name, table in tables.items())
    files = {"_static/value-tables.js": "// Generated from the library.\n" + "".join(exports)}
    for equation in equations():
        if offered := [_task(equation, branches) for branches in tasks(equation)]:
            symbols = {name: _symbol(equation, letter) for name, letter in equation.symbols.items()}
            files[calculator_path(equation.id)] = (
                f"{PRELUDE}export const symbols = {source(symbols)};\n"
                f"export const tasks = {source(offered)};\n"
            )
    return files


def calculator_path(equation: str) -> str:
    return f"_static/calculators/{equation}.js"


def _symbol(equation: Equation, letter: Letter) -> dict[str, Any]:
    return {
        "name": letter.name,
        "html": math(letter.tex),
        "signs": plain_signs(letter),
        "meaning": letter.meaning,
        "units": _units(letter.unit),
        "measures": _measures(letter.unit),
        "isAngle": letter.is_angle,
        "typical": equation.typical.get(letter, letter.typical),
        "limits": letter.range.floats,
        "usual": (letter.usual or letter.range).floats,
        "whole": letter.range.whole,
    }


def _measure(text: str) -> dict[str, Any]:
    size, dimension = measure(text)
    powers = dimension.as_powers_dict()
    return {"size": float(size), "powers": [float(powers[base]) for base in BASES]}


@cache
def _measures(own: str) -> list[dict[str, Any]]:
    """What a typed unit must fit. A symbol whose unit the table lacks takes bare numbers only."""
    try:
        return list(map(_measure, readings_of(own)))
    except UnreadableUnit:
        return []


@cache
def _units(own: str) -> dict[str, float]:
    """How much of the symbol's own unit each of its menu's is."""
    sizes = {name: float(size_in(name, own)) for name in _MENUS.get(own, ())} or {own: 1}
    return {pretty_unit(name).replace("deg", "°"): size for name, size in sizes.items()}


def _task(equation: Equation, branches: tuple[Recipe, ...]) -> dict[str, Any]:
    wanted, inputs = branches[0].wanted, branches[0].inputs

    def test(subject: Letter | Relational, complaint: str) -> dict[str, Any]:
        how = _test(subject, wanted)
        is_range = isinstance(subject, Letter)
        shown = math(range_tex(subject, subject.range) if is_range else tex(subject))
        shown += ", a whole number," if how.get("whole") else ""
        words = complaint.format(condition=shown, wanted=math(wanted.tex), value="{value}")
        if reason := reason_for(equation, subject):
            words += f". {escape(reason.removesuffix('.'))}"
        return how | {"complaint": words}

    return {
        "wanted": wanted.name,
        "inputs": [letter.name for letter in inputs],
        "branches": [
            {"compute": function(b.careful), "tests": list(starmap(test, b.tests.items()))}
            for b in branches
        ],
        "ties": [_tie(tie) for tie in ties(equation, branches[0])],
    }


def _test(subject: Letter | Relational, wanted: Letter) -> dict[str, Any]:
    if not isinstance(subject, Letter):
        return {"holds": function(in_floats(subject))}
    whole = subject.range.whole and subject != wanted
    return {"name": subject.name, "limits": limits(subject), "whole": whole}


def _tie(tie: Tie) -> dict[str, Any]:
    unit, size = unit_of_sides(tie.relation)
    relation, name = math(tex(tie.relation)), escape(tie.name)
    left, right = (f"{{{side}}}{escape(unit)}" for side in ("left", "right"))
    return {
        "broken": function(tie.broken),
        "standIns": [_stand_in(tie.stand_in)] if tie.stand_in else [],
        "sides": [function(side / size) for side in tie.relation.args],
        "warning": WARNING.format(relation=relation, name=name, left=left, right=right),
    }


def _stand_in(recipe: Recipe) -> dict[str, Any]:
    tests = [_test(subject, recipe.wanted) for subject in recipe.tests]
    return {"compute": function(recipe.careful), "tests": tests}
