"""Turn a parse tree into SymPy. Where a form has two readings, refuse it and show both."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from lark import Token, v_args
from lark.visitors import Transformer_NonRecursive
from sympy import (
    Derivative,
    Expr,
    Function,
    Integral,
    Mul,
    Rational,
    S,
    Subs,
    acos,
    asin,
    atan2,
    exp,
    log,
    pi,
)
from sympy.core.relational import Relational

from formulas.notation.functions import FUNCTIONS, INVERSES
from formulas.notation.limits import limited_exp, limited_power, within_limits
from formulas.notation.printing import shown
from formulas.notation.unreadable import Unreadable
from formulas.record.facts import ABOVE_ZERO, AT_LEAST_ZERO, Fact

# How a term was written, and what its `parts` then are.
_Shape = Literal[
    "",
    "integer",
    "decimal",
    "fraction",  # of two integers: its value, and its unit (1, or a degree)
    "bracket",  # the shape of its content
    "pair",  # of arguments: both values
    "power",  # the base's term, the exponent, and the token
    "run",  # of factors side by side: their values
]
# What a term ends in, if no bracket shows where it stops: "sin φ", "sin 2", "√P", "x^1", "a : b".
_OpenEnd = Literal["", "function", "function of a number", "root", "exponent", "ratio"]


@dataclass(frozen=True)
class _Term:
    """An expression, with what its neighbours need to know of how it was written."""

    value: Expr
    shape: _Shape = ""
    parts: tuple[Any, ...] = ()
    position: int | None = None
    end: _OpenEnd = ""
    # If it has an open end: the value that it would have if a further factor belonged to that end.
    # For "sin φ" and the factor 1/2, that is sin(φ/2).
    extended: Callable[[Expr], Expr] | None = None

    def times(self, factor: Expr) -> "_Term":
        """With a factor in front."""
        extended = self.extended
        return _Term(
            factor * self.value,
            extended=extended and (lambda x: factor * extended(x)),
            end=self.end,
        )


@dataclass(frozen=True)
class _Call:
    """A function that still lacks its argument, with the exponent of "sin²"."""

    token: Token
    exponent: Expr


def _two_readings(one: Expr, other: Expr, position: int | None) -> Unreadable:
    return Unreadable(f"this is ambiguous: it could mean {shown(one)} or {shown(other)}", position)


def _has_unit(value: Expr) -> bool:
    return any(symbol.unit and not symbol.is_angle for symbol in value.free_symbols)


@v_args(inline=True)
class Builder(Transformer_NonRecursive[Token, Any]):
    """Each public method builds the rule of grammar.lark that has its name.

    `needs` collects what the roots, logarithms and inverse sines need in order to be real, and
    `divisors` all that is divided by. SymPy may cancel both from the result.
    """

    def __init__(self, spreadsheet: bool) -> None:
        super().__init__(visit_tokens=False)
        self.spreadsheet = spreadsheet
        self.needs: list[Fact] = []
        self.divisors: list[Expr] = []

    def start(self, *chains: list[Relational | Expr]) -> tuple[Relational | Expr, ...]:
        return tuple(part for chain in chains for part in chain)

    def chain(self, first: _Term, *links: Any) -> list[Relational | Expr]:
        """a = b = c gives a = b and a = c, whereas a < b < c gives a < b and b < c."""
        left = previous = within_limits(first.value)
        relations = []
        for sign, member in zip(links[::2], links[1::2], strict=True):
            right = within_limits(member.value)
            if sign.value == "==":
                relations.append(Relational(left, right, "==", evaluate=False))
            else:
                relations.append(Relational(previous, right, sign.value, evaluate=False))
                left = right
            previous = right
        return relations or [left]

    def add(self, left: _Term, right: _Term) -> _Term:
        return _Term(left.value + right.value)

    def subtract(self, left: _Term, _: Token, right: _Term) -> _Term:
        return _Term(left.value - right.value)

    def negate(self, token: Token, term: _Term) -> _Term:
        if self.spreadsheet and term.shape == "power" and term.parts[1].is_even:
            raise _two_readings(-term.value, term.value, token.start_pos)  # a spreadsheet's -x^2
        negated = term.times(S.NegativeOne)
        return replace(negated, shape="run", parts=term.parts) if term.shape == "run" else negated

    def multiply(self, left: _Term, token: Token, right: _Term) -> _Term:
        if left.extended and left.end in ("ratio", "function of a number"):
            raise _two_readings(
                left.value * right.value, left.extended(right.value), token.start_pos
            )
        return right.times(left.value)

    def divide(self, left: _Term, token: Token, right: _Term) -> _Term:
        at = token.start_pos
        quotient = within_limits(left.value / right.value, at)
        self.divisors.append(right.parts[0] if right.shape == "run" else right.value)
        if left.extended and token.value == "/" and _could_take_divisor(left, right):
            raise _two_readings(quotient, left.extended(1 / right.value), at)
        if right.shape == "run":
            divisor, following = right.parts[:2]
            apart = within_limits(left.value * right.value / divisor**2, at)
            if not (left.value.is_Rational and divisor.is_Rational and following != pi):
                raise _two_readings(quotient, apart, at)
            return right.times(left.value / divisor**2)  # "3/5 sin φ"
        if token.value == ":":
            return _Term(quotient, extended=lambda x: quotient / x, end="ratio")
        extended = right.extended
        return _Term(
            quotient, extended=extended and (lambda x: left.value / extended(x)), end=right.end
        )

    def fraction(self, token: Token, above: _Term, below: _Term) -> _Term:
        value = within_limits(above.value / below.value, token.start_pos)
        self.divisors.append(below.value)
        is_simple = all("integer" in (part.shape, *part.parts[:1]) for part in (above, below))
        return _Term(value, "fraction" if is_simple else "", (value, S.One), token.start_pos)

    def vulgar(self, token: Token) -> _Term:
        value = Rational(token.value)
        return _Term(value, "fraction", (value, S.One), token.start_pos)

    def power(self, base: _Term, token: Token, exponent: _Term) -> _Term:
        value = self._power(base.value, exponent.value, token)
        term = _Term(value, "power", (base, exponent.value, token), token.start_pos)
        if extended := base.extended:  # "√x²"
            return replace(term, extended=lambda x: value * extended(x) / base.value, end="root")
        if exponent.shape == "integer" and exponent.value == 1:  # "x^1/2"
            return replace(term, extended=lambda x: base.value**x, end="exponent")
        return term

    def exponential(self, base: Token, _: Token, exponent: _Term) -> _Term:
        if exponent.value.is_Rational:  # more likely a slip for one of the symbols
            reason = f"'e' is not known; for Euler's number, write exp({exponent.value})"
            raise Unreadable(reason, base.start_pos)
        return _Term(limited_exp(exponent.value, base.start_pos), position=base.start_pos)

    def root(self, token: Token, radicand: _Term) -> _Term:
        exponent = Rational(1, token.value)
        value = self._power(radicand.value, exponent, token)
        if token.type == "SQRT" or radicand.shape == "bracket":
            return _Term(value)
        return _Term(
            value,
            position=token.start_pos,
            extended=lambda x: (radicand.value * x) ** exponent,
            end="root",
        )

    def nth_root(self, token: Token, degree: _Term, radicand: _Term) -> _Term:
        return _Term(self._power(radicand.value, 1 / degree.value, token))

    def calculus(self, token: Token, *arguments: _Term) -> _Term:
        call, (body, *rest) = token.value, (argument.value for argument in arguments)
        has_variable = bool(rest) and rest[0].is_Symbol
        if call == Derivative and has_variable and rest[1:] in ([], [1], [2], [3]):
            return _Term(Derivative(body, *rest))
        if call == Integral and has_variable and len(rest) == 3:
            return _Term(Integral(body, tuple(rest)))
        if call == Subs and has_variable and len(rest) == 2:
            return _Term(Subs(body, *rest))
        if issubclass(call, Function) and not rest:
            return _Term(call(body))
        forms = "Derivative(f, x), Integral(f, (x, from, to)) and Subs(f, x, value)"
        raise Unreadable(f"these arguments do not fit; the forms are {forms}", token.start_pos)

    def degrees(self, angle: _Term, _: Token, minutes: Token | None = None, *__: Token) -> _Term:
        value = angle.value * pi / 180
        if minutes is not None:
            value += Rational(minutes.value) / 60 * pi / 180
        if angle.shape == "fraction":
            return _Term(value, "fraction", (angle.value, pi / 180), angle.position)
        return _Term(value)

    def number(self, token: Token) -> _Term:
        shape: _Shape = "integer" if token.value.isdigit() else "decimal"
        return _Term(Rational(token.value), shape, position=token.start_pos)

    def symbol(self, token: Token) -> _Term:
        return _Term(token.value, position=token.start_pos)

    def pi(self, _: Token) -> _Term:
        return _Term(pi)

    def bracket(self, inner: _Term) -> _Term:
        return _Term(inner.value, "bracket", (inner.shape,))

    def pair(self, first: _Term, second: _Term, *power: Any) -> _Term:
        return _Term(power[1].value if power else S.One, "pair", (first.value, second.value))

    def function(self, token: Token, *power: Any) -> _Call:
        return _Call(token, power[1].value if power else S.One)

    def product(self, *items: _Term | _Call) -> _Term:
        rest, factors = list(_with_mixed_numbers(items)), list[_Term]()
        while rest:
            item = rest.pop(0)
            term = self._apply(item, rest) if isinstance(item, _Call) else item
            if term.shape == "pair":
                reason = "a comma within brackets belongs to a function of two arguments"
                raise Unreadable(f"{reason}; a vector cannot be read")
            last = factors[-1] if factors else _Term(S.One)
            is_plain = isinstance(item, _Term) and not item.end and item.shape != "bracket"
            if last.extended and last.end == "root" and last.value.free_symbols and is_plain:
                raise _two_readings(
                    last.value * term.value, last.extended(term.value), last.position
                )
            factors.append(term)
        if len(factors) == 1:
            return factors[0]
        values = tuple(factor.value for factor in factors)
        return replace(factors[-1].times(Mul(*values[:-1])), shape="run", parts=values)

    def _apply(self, call: _Call, rest: list[_Term | _Call]) -> _Term:
        """Apply a function to its argument, which is taken off the front of `rest`."""
        at = call.token.start_pos
        if not rest or not isinstance(first := rest.pop(0), _Term):
            raise Unreadable("this function has no argument", at)
        if first.shape == "pair":
            value = self._of_two(call, *first.parts)
            return _Term(self._power(value, first.value * call.exponent, call.token))
        if first.shape == "bracket":
            return _Term(self._of_one(call, first.value))
        if first.shape == "power" and first.parts[0].shape == "bracket":  # sin(x)^2
            value = self._power(self._of_one(call, first.parts[0].value), *first.parts[1:])
            return _Term(value, "power", first.parts)
        return self._apply_without_brackets(call, first, rest)

    def _apply_without_brackets(
        self, call: _Call, first: _Term, rest: list[_Term | _Call]
    ) -> _Term:
        """The argument is `first` and the plain factors after it, as in "sin k φ"."""
        at, run = call.token.start_pos, [first]
        while rest and isinstance(term := rest[0], _Term) and not _ends_argument(term):
            if any(symbol.is_angle for part in run for symbol in part.value.free_symbols):
                inside = Mul(*(part.value for part in run))
                raise _two_readings(
                    self._of_one(call, inside) * term.value,
                    self._of_one(call, inside * term.value),
                    at,
                )
            run.append(term)
            del rest[0]
        argument = Mul(*(term.value for term in run))
        value = self._of_one(call, argument)
        if run[-1].shape == "power" and run[-1].value.free_symbols:  # "cos β²"
            base, exponent, _ = run[-1].parts
            raise _two_readings(
                value, self._of_one(call, argument / run[-1].value * base.value) ** exponent, at
            )
        end: _OpenEnd = "function of a number" if argument.is_Rational else "function"
        return _Term(value, extended=lambda x: self._of_one(call, argument * x), end=end)

    def _of_one(self, call: _Call, argument: Expr) -> Expr:
        (name, function), exponent, at = call.token.value, call.exponent, call.token.start_pos
        if function in (atan2, "power", "root"):
            raise Unreadable(f"{name} needs two arguments, with a space after the comma", at)
        if function == "cbrt":
            return self._power(argument, exponent / 3, call.token)
        if function == exp:
            return self._power(limited_exp(argument, at), exponent, call.token)
        if name == "LOG":  # in a spreadsheet its base is 10, and in Fortran e
            raise _two_readings(log(argument) / log(10), log(argument), at)
        if function in (log, FUNCTIONS["log10"]):
            self.needs.append(Fact(argument, ABOVE_ZERO))
        if exponent == -1 and function in INVERSES:
            function, exponent = INVERSES[function], S.One
        if function in (asin, acos):
            self.needs += [Fact(1 - argument, AT_LEAST_ZERO), Fact(1 + argument, AT_LEAST_ZERO)]
        return self._power(function(within_limits(argument, at)), exponent, call.token)

    def _of_two(self, call: _Call, first: Expr, second: Expr) -> Expr:
        (name, function), at = call.token.value, call.token.start_pos
        if function in ("power", "root"):
            return self._power(first, second if function == "power" else 1 / second, call.token)
        y_first = atan2(first, second, evaluate=False)
        x_first = atan2(second, first, evaluate=False)
        if function == atan2 and name.isupper():  # spreadsheets put x first, and Fortran y
            raise _two_readings(x_first, y_first, at)
        if function == atan2:
            return y_first
        if name == "ArcTan":  # Mathematica
            return x_first
        raise Unreadable(f"{name} takes one argument", at)

    def _power(self, base: Expr, exponent: Expr, token: Token) -> Expr:
        value = limited_power(base, exponent, token.start_pos)
        if exponent.is_negative:
            self.divisors.append(base)
        if not exponent.is_Integer:
            self.needs.append(Fact(base, AT_LEAST_ZERO))
        return value


def _could_take_divisor(left: _Term, divisor: _Term) -> bool:
    """Whether the divisor could belong to the open end before it: "cos β/2", but not "cos β/R"."""
    if left.end == "root":
        return divisor.end != "root"  # "√P/√k"
    stands_apart = (
        _has_unit(divisor.value) or divisor.value.has(Function) or divisor.shape == "bracket"
    )
    return left.end == "ratio" or not stands_apart


def _ends_argument(term: _Term) -> bool:
    """Whether a factor cannot be part of an argument that has no brackets."""
    is_bracket = term.shape in ("bracket", "pair") or (
        term.shape == "power" and term.parts[0].shape == "bracket"
    )
    return is_bracket or _has_unit(term.value) or term.value.has(Function)


def _with_mixed_numbers(items: tuple[_Term | _Call, ...]) -> Iterator[_Term | _Call]:
    """A whole number and a proper fraction side by side are a sum: 2½."""
    rest = list(items)
    while rest:
        item = rest.pop(0)
        if isinstance(item, _Term) and rest and isinstance(after := rest[0], _Term):
            if {item.shape, after.shape} <= {"integer", "decimal"}:
                raise Unreadable("two numbers stand side by side", after.position)
            if item.shape == "integer" and after.shape == "fraction":
                fraction, unit = after.parts
                mixed = (item.value + fraction) * unit
                if fraction >= 1:
                    raise _two_readings(mixed, item.value * after.value, after.position)
                item = _Term(mixed, "decimal")
                del rest[0]
            elif (
                item.shape == "integer"
                and after.shape == "power"
                and after.parts[0].shape == "fraction"
            ):
                mixed = (item.value + after.parts[0].value) ** after.parts[1]
                raise _two_readings(mixed, item.value * after.value, after.position)
        yield item
