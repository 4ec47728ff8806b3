"""What an equation states, on which domain, and from which premises."""

from __future__ import annotations

import sys
from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any, ClassVar, Literal, get_args

from sympy import Add, Eq, Expr, Mul, S
from sympy.core.relational import Relational

from formulas.letter import Letter, letters_of
from formulas.record.names import UnknownName, nearest
from formulas.record.source import Place
from formulas.record.tex import tex

Reading = Literal["transmitted", "emended", "reconstructed", "editorial", "printed"]
Assumed = Literal["definition", "empirical"]

_LISTS = (
    "relations",
    "premises",
    "conditions",
    "bounds",
    "witness_forms",
    "parallels",
    "stable_forms",
)

# Whose a premise is, in words.
BASES = {
    "geometry": "Geometry",
    "mechanics": "Mechanics",
    "definition": "Definition",
    "author": "The author’s assumption",
    "edition": "The edition’s assumption",
    "inferred": "Inferred, fitted or borrowed by the edition",
    "earlier": "An earlier equation",
    "rule": "A rule of practice",
    "law": "A definition, or a law that the author chooses",
    "condition": "A limit of the domain",
}


def Is(left: Any, right: Any) -> Eq:
    """A SymPy equation that is kept as written. SymPy's `Eq` would try to decide it, which is slow.

    Args:
        left: A SymPy expression or a number.
        right: The same.

    Example:
        >>> from formulas.equation import Is
        >>> from formulas.works.handbook import D_m
        >>> Is(2 * D_m, D_m + D_m)
        Eq(2*D_m, 2*D_m)
    """
    return Eq(left, right, evaluate=False)


@dataclass(frozen=True)
class Premise:
    """An equation or inequality that a proof takes as given.

    Declare it with the subclass that says where it comes from. A plain `Premise` is an assumption
    that the edition makes, and that was not chosen in order to reach the result.

    Args:
        relation: An equation, made with `Is`, or a SymPy inequality.
        reason: A sentence that says why a reader should grant it. It is shown beside the relation.

    Attributes:
        basis: Where it comes from: "geometry", "mechanics", "definition", "author", "inferred",
            or "edition" for a plain `Premise`.

    Example:
        >>> from formulas.equation import Geometry, Is
        >>> from formulas.works.handbook import t_m, u_m, z
        >>> premise = Geometry(Is(u_m, z * t_m), "z pitches go once round the circle.")
        >>> premise.basis
        'geometry'
    """

    relation: Relational
    reason: str
    basis: ClassVar[str] = "edition"

    @property
    def relations(self) -> tuple[Relational]:
        return (self.relation,)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {tex(self.relation)}$"


class Geometry(Premise):
    """A fact of geometry."""

    basis = "geometry"


class Mechanics(Premise):
    """A fact of mechanics."""

    basis = "mechanics"


class Definition(Premise):
    """A premise that only says what a symbol means."""

    basis = "definition"


class Author(Premise):
    """An assumption or a choice of the author's, which the text states."""

    basis = "author"


class Inferred(Premise):
    """A value that the edition has inferred, fitted to the result, or borrowed from another author.

    An equation that rests on it, directly or not, gets the verdict "consistent" and not "proved".
    """

    basis = "inferred"


class Earlier(Premise):
    """A relation of an earlier equation, as a proof uses it."""

    basis = "earlier"


@dataclass(frozen=True)
class WitnessForm:
    """What the witness reads where the edition has emended a relation. The build must refute it.

    Args:
        reads: The characters of the witness, as TeX.
        relation: The equation that they would state.
        reason: A sentence that explains the emendation.

    Example:
        >>> import formulas
        >>> [form] = formulas.get("reuleaux-201").witness_forms
        >>> form.relation
        Eq(n_1/n, 3/3_1)
    """

    reads: str
    relation: Eq
    reason: str


@dataclass(frozen=True, eq=False)
class Parallel:
    """The same formula as a contemporary states it. The build must prove that the two agree.

    A parallel shows that the formula was current. It does not show that our source reads so.

    Args:
        reference: The key of the other work in `book/bibliography.bib`.
        place: Where the formula stands in it: "p. 148, (6)".
        relations: The formula, in the other author's symbols. Where that author uses our letter in
            our sense and unit, use our symbol.
        translation: For each of the other symbols, one of ours that has the same unit. An angle may
            also be `pi/2` or `pi` less one of ours. Nothing else is accepted, since with free
            expressions any formula could be made to agree.
        using: If the formula has symbols that only our premises have: the premises that express
            them by the equation's own symbols.
        remark: A sentence on what else a reader should know in order to weigh it.
        definitions: The other author's own relations between letters, each with its place in that
            text. Two forms are accepted, and neither has a free factor: `Is(m * p, 2 * pi * R)`
            for a number of teeth m, and `Is(k, R_1 / R)` for a ratio k.

    Example:
        >>> from formulas.equation import Is, Parallel
        >>> from formulas.letter import Length
        >>> from formulas.works.weisbach_herrmann import N, P, n, r
        >>> R = Length("R", typical=500).means("radius of the pulley", de="Halbmesser")
        >>> pechan = Parallel("pechan1882", "p. 103", [Is(P * R, 716200 * N / n)], {R: r})
    """

    reference: str
    place: str
    relations: Sequence[Relational]
    translation: Mapping[Letter, Expr] = field(default_factory=dict)
    using: Sequence[Premise | Statement] = ()
    remark: str = ""
    definitions: Mapping[Eq, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        relations = [*self.relations, *self.definitions]
        if not self.relations or not all(isinstance(r, Relational) for r in relations):
            raise ValueError(f"the parallel in {self.reference} needs one or more equations")
        symbols = [*self.translation, *(s for r in relations for s in r.free_symbols)]
        if not all(isinstance(symbol, Letter) for symbol in symbols):
            raise ValueError(f"the symbols of the parallel in {self.reference} must be declared")


@dataclass(frozen=True, eq=False, repr=False)
class Statement:
    """The record of a formula: what it states, where it holds, and what it follows from.

    An editor declares it as an `Equation`, which takes these arguments. All but the first three
    are given by keyword.

    Args:
        id: The permanent name, which begins with the author's: "handbook-588".
        title: A heading in English.
        relations: One or more equations (made with `Is`) or inequalities. Write a chain a = b = c
            as a = b and a = c.
        number: The author's number for it, without brackets.
        reading: How it stands to the witness: "transmitted", "emended", "reconstructed" or
            "editorial"; or "printed", if its passage was collated with a printed copy that has it.
        premises: What the relations follow from: `Premise` objects and earlier equations.
        conditions: Inequalities between the relations' symbols that limit the domain further than
            the symbols' own ranges do. To have a reason shown beside each, give a dict from the
            inequality to a sentence.
        bounds: Further inequalities that follow from the premises. They are proved too.
        assumed: "definition" or "empirical" for a formula that cannot be proved. If its later
            relations only restate the first (they have the same symbols, or there is a
            `tolerance`), they are proved from the first.
        tolerance: For a formula with a rounded constant, the fraction by which that may differ
            from the exact one. At most 0.05.
        witness_forms: For an emended formula, what the witness reads.
        parallels: The same formula as contemporaries state it. See `Parallel`.
        constant_units: If a constant hides a unit, that unit for each relation, such as
            "mm/kgf^0.5", or "" for a relation with none.
        stable_forms: Rearrangements that lose fewer digits in floating point. See `stabilise`.
        eliminate: The symbols to solve the premises for, if the prover finds no order by itself.
        differentials: For a relation that is an integral, the differential of each variable, as in
            `{phi: dphi}`. The relation is then proved by its derivative, and by its value where
            the variables are zero.
        typical: Values for the calculator, each in its symbol's unit, if the symbols' own typical
            values do not make a sensible case together.

    Raises:
        ValueError: If `relations` is empty or holds something else, if `reading` or `assumed` is
            none of its choices, or if the symbols' ranges make a condition false or decide a bound.

    Example:
        >>> from sympy import pi
        >>> from formulas.equation import Definition, Equation, Geometry, Is
        >>> from formulas.letter import Length
        >>> u = Length("u", typical=60).means("circumference", de="Umfang")
        >>> d = Length("d", typical=20).means("diameter", de="Durchmesser")
        >>> r = Length("r", typical=10).means("radius", de="Halbmesser")
        >>> premises = [
        ...     Geometry(Is(u, 2 * pi * r), "The circumference of a circle."),
        ...     Definition(Is(d, 2 * r), "Two radii make a diameter."),
        ... ]
        >>> Equation("toy-1", "Circumference", [Is(u, pi * d)], premises=premises).verify().verdict
        'proved'
        >>> Equation("toy-2", "A slip", [Is(u, 3 * d)], premises=premises).verify().verdict
        'refuted'
    """

    id: str
    title: str
    relations: Sequence[Relational]
    _: KW_ONLY
    number: str = ""
    reading: Reading = "transmitted"
    premises: Sequence[Premise | Statement] = ()
    conditions: Collection[Relational] = ()
    bounds: Sequence[Relational] = ()
    assumed: Assumed | None = None
    tolerance: float = 0
    witness_forms: Sequence[WitnessForm] = ()
    parallels: Sequence[Parallel] = ()
    constant_units: Sequence[str] = ()
    stable_forms: Sequence[Eq] = ()
    eliminate: Sequence[Letter] = ()
    differentials: Mapping[Letter, Letter] = field(default_factory=dict)
    typical: Mapping[Letter, float] = field(default_factory=dict)
    _place: Place | None = field(default=None, init=False)  # set by the work that lists it
    _declared_at: tuple[str, int] = field(init=False)  # the file and the line
    _reasons: Mapping[Relational, str] = field(init=False)  # for the conditions that have one

    def __post_init__(self) -> None:
        caller = sys._getframe(2)  # beyond this method and __init__
        while caller.f_back and caller.f_globals.get("__name__") == "dataclasses":  # `replace`
            caller = caller.f_back
        object.__setattr__(self, "_declared_at", (caller.f_code.co_filename, caller.f_lineno))
        reasons = self.conditions if isinstance(self.conditions, Mapping) else {}
        object.__setattr__(self, "_reasons", reasons)
        for name, value, allowed in (
            ("reading", self.reading, get_args(Reading)),
            ("assumed", self.assumed or None, (*get_args(Assumed), None)),
        ):
            if value not in allowed:
                known = ", ".join(map(repr, allowed))
                raise ValueError(f"{self.id} has {name}={value!r}; the choices are {known}")
        for name in _LISTS:
            if isinstance(
                getattr(self, name), Relational | Premise | Statement | WitnessForm | Parallel
            ):
                raise ValueError(f"{self.id} needs its {name} in a list, even if there is only one")
            object.__setattr__(self, name, tuple(getattr(self, name)))
        for name, kind, expected in (
            ("premises", Premise | Statement, "a Premise or an Equation"),
            ("witness_forms", WitnessForm, "a WitnessForm(reads, relation, reason)"),
            ("parallels", Parallel, "a Parallel"),
            ("stable_forms", Eq, "an equation"),
        ):
            for item in getattr(self, name):
                if not isinstance(item, kind):
                    raise ValueError(f"{self.id} needs {expected}, not {item!r}, in its {name}")
        # SymPy decides an inequality that the symbols' ranges settle.
        object.__setattr__(self, "conditions", tuple(c for c in self.conditions if c is not S.true))
        if not all(isinstance(c, Relational) for c in (*self.conditions, *self.bounds)):
            raise ValueError(f"{self.id} has a condition or bound that its symbols' ranges decide")
        if not self.relations or not all(isinstance(r, Relational) for r in self.relations):
            raise ValueError(
                f"{self.id} needs one or more equations or inequalities, not {self.relations}"
            )

    @property
    def symbols(self) -> dict[str, Letter]:
        """The symbols of the relations, by name and in alphabetical order."""
        return {symbol.name: symbol for symbol in letters_of(*self.relations)}

    def symbol(self, name: str | Letter) -> Letter:
        """The symbol of this name. Raises UnknownName, which lists those that there are."""
        symbols = self.symbols
        if str(name) in symbols:
            return symbols[str(name)]
        near = nearest(str(name), symbols)
        hint = f" (did you mean {' or '.join(near)}?)" if near else ""
        raise UnknownName(f"{self.id} has no symbol {name!r}{hint}; it has {', '.join(symbols)}")

    @property
    def place(self) -> Place:
        if self._place is None:
            raise UnknownName(f"{self.id} is not an equation of the edition")
        return self._place

    @cached_property
    def domain(self) -> tuple[Relational, ...]:
        """The inequalities under which the equation holds, in addition to its symbols' ranges.

        They are its own conditions, and those that the equations under it have for its symbols.
        """
        known = set(self.symbols.values())
        inherited = [c for earlier in self.ancestors for c in earlier.conditions]
        return tuple(
            c for c in dict.fromkeys([*self.conditions, *inherited]) if c.free_symbols <= known
        )

    @property
    def rests_on(self) -> list[Statement]:
        """The earlier equations among its premises."""
        return [premise for premise in self.premises if isinstance(premise, Statement)]

    @property
    def ancestors(self) -> list[Statement]:
        """The equations that it rests on, directly or not. Each comes once, the nearest first."""
        found = list(dict.fromkeys(self.rests_on))
        for earlier in found:
            found += [e for e in dict.fromkeys(earlier.rests_on) if e not in found]
        return found

    def domain_of(self, relation: Relational) -> tuple[Relational, ...]:
        """The conditions that can be tested with the symbols of one relation."""
        return tuple(c for c in self.domain if c.free_symbols <= relation.free_symbols)

    def assumptions(self, relation: Relational | None = None) -> tuple[Relational, ...]:
        """The conditions under which it is proved, or one of its relations is.

        Whoever evaluates a relation cannot test a condition on the equation's other symbols, so
        its proof may not use one.
        """
        others = (
            set(self.symbols.values()) - relation.free_symbols if relation is not None else set()
        )
        own = (c for c in self.conditions if not c.free_symbols & others)
        return tuple(dict.fromkeys([*own, *(c for eq in self.rests_on for c in eq.domain)]))

    @property
    def taken_as_given(self) -> Sequence[Eq]:
        """The relations that are assumed rather than proved."""
        if not self.assumed:
            return ()
        same_symbols = len({frozenset(r.free_symbols) for r in self.relations}) == 1
        return self.relations[:1] if self.tolerance or same_symbols else self.relations

    def obligations(self, relation: Relational) -> list[Relational]:
        """What has to be shown: the relation itself, or an integral's derivative and start."""
        if not self.differentials:
            return [relation]
        start = dict.fromkeys(self.differentials, S.Zero)
        slopes = (
            Add(*(side.diff(x) * dx for x, dx in self.differentials.items()))
            for side in relation.args
        )
        return [Is(*slopes), Is(*(side.xreplace(start) for side in relation.args))]

    @cached_property
    def inferences(self) -> tuple[Inferred, ...]:
        """The inferred values that it rests on, directly or not."""
        premises = (premise for eq in (self, *self.ancestors) for premise in eq.premises)
        return tuple(dict.fromkeys(p for p in premises if isinstance(p, Inferred)))

    @cached_property
    def forms(self) -> tuple[Eq, ...]:
        """The relations, and the links between later members of a chain that say something."""
        links = []
        for first, second in combinations((r for r in self.relations if isinstance(r, Eq)), 2):
            left, right = first.rhs, second.rhs
            if first.lhs == second.lhs and left.free_symbols != right.free_symbols:
                common = Mul(*set(Mul.make_args(left)) & set(Mul.make_args(right)))
                links.append(Is(left / common, right / common))
        return (*self.relations, *links)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id}>"

    def _repr_latex_(self) -> str:
        return "$\\displaystyle " + r",\qquad ".join(map(tex, self.relations)) + "$"
