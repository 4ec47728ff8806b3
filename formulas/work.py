"""What a module under `works/` declares: a source, its equations, and its worked examples."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

from formulas.equation import Equation
from formulas.record.rounding import is_rounding
from formulas.record.source import MODEL_MADE, Place, Source

__all__ = ["MODEL_MADE", "Example", "Figure", "Finding", "StatedNumber", "Work"]


@dataclass(frozen=True)
class StatedNumber:
    """A number that a worked example states, and how to compute it again.

    Args:
        label: What the number is. It may contain `$TeX$`.
        witness: The number as the text gives it, with a decimal point.
        compute: A function of no arguments that computes it from the equations, in the text's unit.
        step: The step to which the text has rounded it, such as 1/60 for degrees and minutes. The
            default is one unit of the last digit of `witness`.
        remark: A sentence that explains the difference. It is required if rounding does not.
        written: How the passage has it, if not as a decimal: `r"11\\frac{1}{6}"`. A quotation
            marks a number that rounding does not explain, and finds it by this.

    Example:
        >>> from formulas.work import StatedNumber
        >>> StatedNumber("The square root of 3", "1.73", lambda: 3**0.5).is_rounding
        True
        >>> StatedNumber("The square root of 3", "1.74", lambda: 3**0.5).is_rounding
        False
    """

    label: str
    witness: str
    compute: Callable[[], float]
    step: float | None = None
    remark: str = ""
    written: str = ""

    @property
    def decimals(self) -> int:
        return len(self.witness.partition(".")[2])

    @cached_property
    def computed(self) -> float:
        return float(self.compute())

    @property
    def difference(self) -> float:
        return float(self.witness) - self.computed

    @property
    def is_rounding(self) -> bool:
        """Whether the stated number is within half a step of the computed one."""
        # Closing zeros count here, since the editor can say by `step` that they do not.
        return is_rounding(self.witness, self.computed, self.step or 10**-self.decimals)


Figure = StatedNumber  # its name in version 1.0


@dataclass(frozen=True)
class Example:
    """A worked example of the source. Its numbers are shown beside those that the edition computes.

    Args:
        id: The name by which the chapter refers to it.
        title: A heading in English.
        equations: The equations that it uses. Their entries link to it.
        figures: The numbers that it states.

    Example:
        >>> import formulas
        >>> from formulas.work import Example, StatedNumber
        >>> radii = formulas.get("reuleaux-right-angle")
        >>> nine = StatedNumber("$R : R_1$", "9", lambda: radii.evaluate("R", R_1=1, n=1, n_1=3))
        >>> example = Example("reuleaux-threefold", "A ratio of 3", [radii], [nine])
        >>> example.figures[0].difference
        0.0
    """

    id: str
    title: str
    equations: Sequence[Equation]
    figures: Sequence[StatedNumber]


@dataclass(frozen=True)
class Finding:
    """An inconsistency in a witness, for the page of findings.

    Emended equations and wrongly stated numbers are listed there by themselves, and need none.

    Args:
        passage: The anchor of the passage in which it stands.
        title: A heading in English.
        evidence: A function of no arguments that returns the explanation, which may contain
            `$TeX$`. It is a function so that it can compute the numbers that it quotes.

    Example:
        >>> from formulas.work import Finding
        >>> finding = Finding("p-girth", "π is not 3", lambda: f"It is {22 / 7:.2f}.")
        >>> finding.evidence()
        'It is 3.14.'
    """

    passage: str
    title: str
    evidence: Callable[[], str]


@dataclass(frozen=True, eq=False)
class Work(Source):
    """A source with its equations. Each module in `formulas/works/` declares one, named `WORK`.

    It takes the arguments of `Source`, and the following by keyword.

    Args:
        sections: The equations in reading order, under the name of the place where they stand in
            the source, such as "§ 220". Citations give that name.
        examples: The source's worked examples.
        findings: The inconsistencies that the edition has found in it.

    Example:
        >>> from formulas.equation import Equation, Is
        >>> from formulas.work import Work
        >>> from formulas.works.handbook import b, t
        >>> rule = Equation("toy-1", "Width", [Is(b, 2 * t)], number="1", assumed="empirical")
        >>> work = Work(
        ...     "toy", label="Toy", authors=[("Muster", "M.")], title="Spielzeug", year=1900,
        ...     sections={"§ 3": [rule]},
        ... )
        >>> work.locate(rule)
        '§ 3, eq. (1)'
    """

    _: KW_ONLY
    sections: dict[str, Sequence[Equation]]
    examples: Sequence[Example] = ()
    findings: Sequence[Finding] = ()

    def __post_init__(self) -> None:
        for section, equations in self.sections.items():
            for equation in equations:
                number = f", eq. ({equation.number})" if equation.number else ""
                object.__setattr__(equation, "_place", Place(self, section + number))

    @property
    def equations(self) -> list[Equation]:
        return [equation for section in self.sections.values() for equation in section]

    def locate(self, equation: Equation) -> str:
        """The place in the work, such as "§ 220, eq. (201)"."""
        return equation.place.locator
