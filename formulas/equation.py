"""What an editor declares and a user calls: a statement that has methods to prove and use it.

The methods import what they need when called, so that listing and citing stay quick.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sympy import Eq, Expr, Symbol, flatten
from sympy.core.relational import Relational

from formulas.letter import Letter
from formulas.record.facts import substituted
from formulas.record.statement import (
    Author,
    Definition,
    Geometry,
    Inferred,
    Is,
    Mechanics,
    Parallel,
    Premise,
    Statement,
    WitnessForm,
)

if TYPE_CHECKING:
    from formulas.proof.reader.checking import Answer, Confirmation
    from formulas.proof.reader.deriving import Derivation
    from formulas.proof.verdict.verifying import Verification

__all__ = [
    "Author",
    "Definition",
    "Equation",
    "Geometry",
    "Inferred",
    "Is",
    "Mechanics",
    "Parallel",
    "Premise",
    "WitnessForm",
    "stabilise",
]


class Equation(Statement):
    """A formula of the edition, which can be proved, solved, evaluated, checked and cited.

    `formulas.get` finds one. To declare a new one, give it the arguments of `Statement`.

    Attributes:
        id: The permanent name: "handbook-588".
        number: The author's number for it, or "".
        title: A heading in English.
        reading: How it stands to the witness: "transmitted", "emended", "reconstructed",
            "editorial" or "printed".
        relations: A tuple of SymPy equations or inequalities. A chain a = b = c is held as a = b
            and a = c.
        premises: What its proof starts from: `Premise` objects and earlier equations.
        witness_forms: For an emended formula, what the witness reads, as `WitnessForm` objects.

    Example:
        >>> import formulas
        >>> eq = formulas.get("handbook-590")
        >>> eq.relations
        (Eq(U, b*k*t_m), Eq(t_m, U/(b*k)))
        >>> {name: symbol.unit for name, symbol in eq.symbols.items()}
        {'U': 'kgf', 'b': 'mm', 'k': 'kgf/mm^2', 't_m': 'mm'}
    """

    @cached_property
    def fingerprint(self) -> str:
        """Eight hexadecimal digits that change whenever the relations, units or domain do.

        A citation names the equation as `ID@FINGERPRINT`.
        """
        from formulas.citing.fingerprint import fingerprint

        return fingerprint(self)

    def verify(self) -> Verification:
        """Prove the equation from its premises, or refute it.

        Returns:
            The verdict, with the steps of the proof or a counterexample. A failed proof is a
            verdict too, and raises nothing.

        Example:
            >>> import formulas
            >>> formulas.get("handbook-588").verify().verdict
            'proved'
            >>> formulas.get("handbook-590").verify().verdict
            'empirical'
        """
        from formulas.proof.verdict.verifying import verify

        return verify(self)

    def in_symbols(self, *symbols: Symbol) -> tuple[Relational, ...]:
        """The relations in plain SymPy symbols, for your own `subs`, `diff`, `solve` or `lambdify`.

        Args:
            *symbols: Your symbols. Each takes the place of the equation's symbol of that name. Any
                other becomes a plain symbol that is real, and positive or whole if ours is. Units,
                other limits and the `domain` are left behind.

        Raises:
            ValueError: If a symbol matches none of the equation's, or two have one name.

        Example:
            >>> import formulas, sympy
            >>> b, k = sympy.symbols("b k")
            >>> load, pitch = formulas.get("handbook-590").in_symbols(b, k)
            >>> load.subs(b, 60), pitch.rhs.diff(k)
            (Eq(U, 60*k*t_m), -U/(b*k**2))
        """
        plain = {ours: Symbol(name, **ours.assumptions0) for name, ours in self.symbols.items()}
        theirs: dict[Symbol, Symbol] = {}
        for symbol in flatten(symbols):
            if not isinstance(symbol, Symbol):
                raise ValueError(f"{self.id}: expected SymPy symbols, but got {symbol!r}")
            if theirs.setdefault(self.symbol(symbol.name), symbol) != symbol:
                raise ValueError(f"{self.id}: two different symbols are named {symbol.name}")
        return tuple(substituted(relation, plain | theirs) for relation in self.relations)

    def solve(self, name: str) -> Expr:
        """Solve the equation for a symbol, in closed form.

        A solution is left out only if it is proved to lie outside the domain.

        Args:
            name: The symbol to solve for.

        Returns:
            A SymPy expression in the other symbols. With their values in their units, it gives the
            symbol in its unit.

        Raises:
            ValueError: If there is no such symbol, no closed form that covers the domain, or more
                than one solution. In the last case it lists them.

        Warns:
            UserWarning: If there are several solutions, but only the one returned is in the
                symbol's `usual` range.

        Example:
            >>> import formulas
            >>> formulas.get("handbook-590").solve("b")
            U/(k*t_m)
        """
        from formulas.numerics.solving import solve

        return solve(self, name)

    def evaluate(self, name: str, /, **given: Any) -> Any:
        """Compute a symbol from the values of others, checking their units and the domain.

        It uses the relation that the given names determine. The values may be rounded to three
        figures, and angles to a tenth of a degree, without being taken to disagree.

        Args:
            name: The symbol to compute.
            **given: The other symbols' values. A plain number is in its symbol's `unit`, and an
                angle in radians. Arrays broadcast. A value may also be a quantity of Pint, astropy
                or unyt, a pandas Series or DataFrame, an xarray DataArray or a masked array. The
                sources' kilogram is a force, so give `kgf` or newtons.

        Returns:
            A float or an array in the symbol's unit; or a quantity, table or masked array, if one
            was given.

        Raises:
            ValueError: If a name is unknown, a value is missing, has the wrong unit or lies outside
                the domain, or the values allow no result or two. The message names the cause.

        Warns:
            UserWarning: If there are two results, but only the one returned is in the symbol's
                `usual` range; or if the values break a premise that the equation takes for granted.

        Example:
            >>> import formulas, pint
            >>> eq = formulas.get("handbook-590")
            >>> eq.evaluate("t_m", U=300, k=0.25, b=60)
            20.0
            >>> eq.evaluate("t_m", U=[300, 600], k=0.25, b=60)
            array([20., 40.])
            >>> print(eq.evaluate("t_m", U=300, k=0.25, b=pint.Quantity(6, "cm")))
            20.0 millimeter
            >>> eq.evaluate("t_m", U=300, k=0.25, b=-60)
            Traceback (most recent call last):
            ValueError: handbook-590: the condition b > 0 does not hold at ...
        """
        from formulas.numerics.evaluation import evaluate

        return evaluate(self, name, given)

    def lambdify(self, name: str, inputs: Iterable[str] | None = None) -> Callable[..., Any]:
        """Turn the solution for a symbol into a plain NumPy function, for SciPy or a plot.

        The function uses the same branch and the same accurate form as `evaluate`, but **checks
        neither units nor domain**: outside the domain it returns NaN or a number with no meaning.
        Where the equation has several solutions it chooses point by point, as `evaluate` does but
        without the warning, and returns NaN where that would refuse to choose.

        Args:
            name: The symbol to compute.
            inputs: The symbols that the function takes, in order. If only one set is possible it
                may be left out, and is then in the order of `symbols`. If they determine the
                symbol in two ways, the first relation is used and the other is not checked.

        Returns:
            A function of the inputs, by position or by name. It takes numbers or arrays in the
            symbols' units, with angles in radians, and returns the same. Arrays broadcast. The
            function can be pickled.

        Raises:
            ValueError: If a name is unknown or repeated, the symbol has no closed form, the inputs
                do not determine it, or they are left out although several sets are possible.

        Example:
            Reuleaux's lead angles for shafts at right angles and speed ratios of 3 and 10, which
            he gives as 18°26′ and 5⅔°:

            >>> import formulas, numpy as np
            >>> lead_angle = formulas.get("reuleaux-204").lambdify("gamma", ["n", "n_1", "alpha"])
            >>> np.degrees(lead_angle(1, [3, 10], alpha=np.pi / 2)).round(1)
            array([18.4,  5.7])
        """
        from formulas.numerics.functions import lambdify

        return lambdify(self, name, inputs)

    def check(self, formula: str | Eq) -> Answer:
        r"""Judge whether a formula says the same as one of the equation's relations.

        Two formulas say the same if they hold at exactly the same points of the domain.

        Args:
            formula: TeX, plain text or Unicode in the equation's symbols, or a SymPy equation. In
                a chain or a list, every part must pass.

        Returns:
            The outcome and its reason. It is true only if the outcome is "same". A formula that
            cannot be read is an outcome too, and raises nothing.

        Example:
            >>> import formulas
            >>> eq = formulas.get("reuleaux-204")
            >>> eq.check("tan γ = (n/n₁ + cos α)/sin α").outcome
            'same'
            >>> eq.check(r"\tan\gamma = n/n_1").outcome
            'different'
        """
        from formulas.proof.reader.checking import check

        return check(self, formula)

    def derive(self, steps: str | Iterable[str | Eq]) -> Derivation:
        """Judge a derivation: whether each line follows from the premises, and what it reaches.

        Args:
            steps: The lines, as a list or as one text. They are written as on paper, with labels,
                remarks, special cases and symbols of your own. The formulas in them are written
                as for `check`, and may use the premises' symbols too.

        Returns:
            An outcome for each line, and the relations reached. It is true if no line has a fault
            and the whole equation is reached.

        Raises:
            ValueError: If the equation has no derivation, because it is a definition or a rule of
                practice, or has not passed `verify`; or if there are more than 200 lines.

        Example:
            >>> import formulas
            >>> eq = formulas.get("handbook-mean-diameter")
            >>> work = eq.derive(["u_m = z t_m", "D_m = z t_m"])
            >>> [line.outcome for line in work.lines]
            ['follows', 'does not follow']
            >>> bool(eq.derive(["(1) π D_m = z t_m", "Divide by π:", "D_m = z t_m/π"]))
            True
        """
        from formulas.proof.reader.deriving import derive

        return derive(self, steps)

    def confirm(self, *derived: Eq) -> Confirmation:
        """End a derivation in SymPy, by confirming that its results are the equation.

        Args:
            *derived: SymPy equations in the equation's symbols, or in your own of the same names:
                one for each relation, in any order and any equivalent form. A constant that the
                text rounds may be exact.

        Returns:
            An object that a notebook shows as the results with a tick.

        Raises:
            ValueError: If a result is none of the relations, a relation is missing, or a symbol is
                unknown or is another quantity of the edition under the same name.

        Example:
            >>> from formulas.works.handbook import (
            ...     mean_circumference, mean_diameter, teeth_fill_mean_circle, u_m
            ... )
            >>> result = mean_circumference.relation.subs(u_m, teeth_fill_mean_circle.relation.rhs)
            >>> result
            Eq(t_m*z, D_m*pi)
            >>> mean_diameter.confirm(result)
            Confirmed: handbook-mean-diameter
        """
        from formulas.proof.reader.checking import confirm

        def in_ours(relation: Relational) -> Relational:
            for letter in relation.atoms(Letter):
                if self.symbols.get(letter.name, letter) != letter:
                    raise ValueError(f"{self.id}: your {letter} is another one, {letter.meaning}")
            plain = relation.free_symbols - relation.atoms(Letter)
            return substituted(relation, {symbol: self.symbol(symbol.name) for symbol in plain})

        return confirm(self, [in_ours(r) if isinstance(r, Relational) else r for r in derived])

    def cite(self, format: str = "text", *, base_url: str | None = None) -> str:
        """A citation of the equation, with its source, fingerprint, reading and verdict.

        Args:
            format: "text", "bibtex", "csl" (CSL-JSON) or "ris", for an entry of its own in a
                bibliography; or "short", for its chapter's author and date with a locator.
            base_url: The address of a published copy of the site. Without it the citation has no
                URL.

        Raises:
            ValueError: If the format is unknown, `base_url` is not a web address, or the equation
                belongs to no `Work`.

        Example:
            >>> import formulas
            >>> print(formulas.get("reuleaux-201").cite("bibtex"))
            @misc{reuleaux-201,
            ...
              title = {{The speed ratio of crossed helical gears [emended], after Franz Reuleaux ...
        """
        from formulas.citing.citation import cite_equation

        return cite_equation(self, base_url).format(format)


def stabilise(*equations: Equation, forms: Sequence[Eq]) -> None:
    """Have equations evaluated by rearrangements that lose fewer digits in floating point.

    A form that subtracts nearly equal numbers needs one. The rearrangements are proved like the
    relations, and the page still shows the author's form. Call this at the foot of a work's module,
    before any of the equations is used.

    Args:
        *equations: The equations to which the forms apply.
        forms: Each has the same symbols as the relation that it stands in for.

    Example:
        >>> from sympy import sqrt
        >>> from formulas.equation import Equation, Is, stabilise
        >>> from formulas.letter import Ratio
        >>> x, y = (Ratio(name, typical=1).means("a ratio", de="Verhältniss") for name in "xy")
        >>> rise = Equation("toy-1", "Rise", [Is(y, sqrt(1 + x) - 1)], assumed="definition")
        >>> stabilise(rise, forms=[Is(y, x / (sqrt(1 + x) + 1))])
        >>> rise.evaluate("y", x=1e-20)  # in floating point, sqrt(1 + 1e-20) - 1 is 0
        5e-21
    """
    for equation in equations:
        object.__setattr__(equation, "stable_forms", tuple(forms))
