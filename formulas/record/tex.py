"""Formulas in TeX as a person writes them: √… − ρ′₁, b sin δ₁, 90° − γ, cos² β.

A term with any part that this printer does not know is handed back, whole, to SymPy's.
"""

import re
import sys
from collections import defaultdict
from typing import Any

from sympy import (
    Add,
    Derivative,
    Expr,
    Function,
    Integral,
    Mul,
    Pow,
    Rational,
    S,
    Subs,
    Symbol,
    Tuple,
    cos,
    cot,
    log,
    pi,
    preorder_traversal,
    sin,
    tan,
)
from sympy.printing.latex import LatexPrinter

from formulas.letter import Letter, Range

_SIGNS = {"==": "=", "!=": r"\neq", "<=": r"\leq", ">=": r"\geq", "<": "<", ">": ">"}
_NAMES = {"cot": r"\operatorname{cotg}", "acot": r"\operatorname{arccotg}"}
_NAMES |= {name: f"\\{name}" for name in ("sin", "cos", "tan")}
_NAMES |= {f"a{name}": f"\\arc{name}" for name in ("sin", "cos", "tan")}
_NAMES["log"] = r"\ln"
_SETTINGS = {"mat_delim": "(", "mat_str": "matrix", "ln_notation": True}

_SEGMENT = re.compile("[A-Z]{2}")  # a symbol such as AN


def tex(value: Any, **_: Any) -> str:
    """It takes, and ignores, the settings that SymPy hands to a printer."""
    return str(_Printer(_SETTINGS).doprint(value))


def sides(relation: Any) -> tuple[str, str, str]:
    """The left side, the sign and the right side. A multiple of π is in degrees beside an angle."""
    is_angle = any(is_sum_of_angles(side) for side in relation.args)
    left, right = (
        _degrees(side) if is_angle and _is_turn(side) else tex(side) for side in relation.args
    )
    return left, _SIGNS[relation.rel_op], right


def range_tex(symbol: Letter, limits: Range) -> str:
    if not (bounds := limits.inequalities(symbol)):
        return rf"-\infty < {symbol.tex} < \infty"
    if len(bounds) == 1:
        return tex(bounds[0])
    return " ".join((*sides(bounds[0].reversed), *sides(bounds[1])[1:]))


class _Printer(LatexPrinter):
    def _print(self, value: Any, **options: Any) -> str:
        is_term = isinstance(value, Add | Mul | Pow | Function | Derivative | Subs)
        if is_term and not all(map(_is_familiar, preorder_traversal(value))):
            return str(LatexPrinter(_SETTINGS)._print(value, **options))
        return str(super()._print(value, **options))

    def _print_Relational(self, relation: Any) -> str:
        if not all(isinstance(side, Expr) and not side.is_Matrix for side in relation.args):
            return str(super()._print_Relational(relation))
        return " ".join(sides(relation))

    def _print_log(self, call: log, exp: str | None = None) -> str:
        return self._print_Function(call, exp)

    def _print_Float(self, value: Any) -> str:
        if value._prec > sys.float_info.mant_dig:  # more figures were asked for
            return str(super()._print_Float(value))
        digits, _, power = f"{float(f'{float(value):.6g}'):.12g}".partition("e")
        return rf"{digits} \cdot 10^{{{int(power)}}}" if power else digits

    def _print_tuple(self, values: Any) -> str:
        return r",\qquad ".join(map(self._print, values))

    _print_list = _print_Tuple = _print_tuple

    def _print_Add(self, total: Add, order: Any = None) -> str:
        terms = total.as_ordered_terms()
        is_plain = all(term.is_Atom for term in terms if not term.is_number)
        numbers_last = is_plain and not total.has(pi)  # x + 1, but 1 + x/y and 90° + γ
        if all(term.is_Symbol for term in terms):
            terms.sort(key=lambda symbol: symbol.name.removesuffix("_prime"))
        terms.sort(key=lambda t: (_is_negative(t), numbers_last and t.is_number, _weight(t)))
        text = ""
        for term in terms:
            size = -term if _is_negative(term) else term
            spelt = (
                _degrees(size) if _is_turn(size) and is_sum_of_angles(total) else self._print(size)
            )
            spelt = _bracketed(spelt) if size.is_Add else spelt
            text += f" - {spelt}" if _is_negative(term) else f" + {spelt}"
        return text.removeprefix(" + ").strip()

    def _print_Mul(self, product: Expr) -> str:
        number, rest = product.as_coeff_Mul()
        top, bottom = (abs(number.p), number.q) if number.is_Rational else (abs(number), 1)
        above, below = _above_and_below(rest)
        above, below = [S(top), *above], [S(bottom), *below]
        above, below = ([factor for factor in part if factor != 1] for part in (above, below))
        sign = "-" if number < 0 else ""
        if not below:
            return sign + self._factors(above, alone=not sign)
        # A root that holds a fraction of its own stands beside the fraction, not in it.
        tall = [
            f for f in above if f.is_Pow and f.base.as_numer_denom()[1] != 1 and not f.base.is_Add
        ]
        top = self._factors([factor for factor in above if factor not in tall], alone=True)
        fraction = rf"{sign}\frac{{{top}}}{{{self._factors(below, alone=True)}}}"
        return f"{fraction} {self._factors(tall)}" if tall else fraction

    def _factors(self, factors: list[Expr], alone: bool = False) -> str:
        text = ""
        for factor in sorted(factors, key=_place_in_product):
            spelt = self._print(factor)
            if isinstance(factor, Add | Integral) and not (alone and len(factors) == 1):
                spelt = _bracketed(spelt)
            is_word = spelt.startswith(r"\text") or (
                text.endswith("}") and r"\text" in text.split()[-1]
            )
            is_apart = spelt[0].isdigit() or is_word or _SEGMENT.search(f"{text[-3:]} {spelt[:12]}")
            text += (r" \cdot " if text and is_apart else " ") + spelt
        return text.strip() or "1"

    def _print_Pow(self, power: Pow) -> str:
        base, exponent = power.args
        if not exponent.is_Rational:
            return str(super()._print_Pow(power))
        if exponent < 0:
            return self._print_Mul(power)
        if not exponent.is_Integer:
            index = "" if exponent.q == 2 else f"[{exponent.q}]"
            radicand = base if exponent.p == 1 else Pow(base, exponent.p, evaluate=False)
            return rf"\sqrt{index}{{{self._print(radicand)}}}"
        if isinstance(base, sin | cos | tan | cot):
            return self._print_Function(base, str(exponent))
        is_plain = base.is_Symbol or base == pi or (base.is_Integer and base > 0) or base.is_Float
        return f"{self._print(base) if is_plain else _bracketed(self._print(base))}^{{{exponent}}}"

    def _print_Function(self, call: Any, exp: str | None = None) -> str:
        name = type(call).__name__
        head = _NAMES.get(name, rf"\operatorname{{{name}}}") + (f"^{{{exp}}}" if exp else "")
        inner = ", ".join(map(self._print, call.args))
        factors = Mul.make_args(call.args[0])
        is_short = all(factor.is_Atom and not _is_negative(factor) for factor in factors)
        is_bare = name in _NAMES and (is_short or _is_one_block(call.args[0], inner))
        return f"{head} {inner}" if is_bare else head + _bracketed(inner)

    def _print_Subs(self, value: Any) -> str:
        place = f"{self._print(value.variables[0])} = {self._print(value.point[0])}"
        return rf"\left({self._print(value.expr)}\right)_{{{place}}}"

    def _print_Derivative(self, rate: Any) -> str:
        above, below = self._print(rate.expr), self._print(rate.variables[0])
        return rf"\frac{{\partial {above}}}{{\partial {below}}}"


def _is_familiar(part: Any) -> bool:
    """Whether this printer knows how the part binds to its neighbours."""
    if isinstance(part, Derivative):  # only a first derivative, of a single symbol or function
        return part.derivative_count == 1 and isinstance(part.expr, Symbol | Function)
    if isinstance(part, Subs):
        return len(part.variables) == 1
    if isinstance(part, Mul):  # not an unevaluated one, such as x (−2y)
        return not any(factor.is_Mul or factor.is_Number for factor in part.args[1:])
    if isinstance(part, Function):
        name = type(part).__name__
        is_generic = not hasattr(LatexPrinter, f"_print_{name}")  # it is set as name(arguments)
        return bool(part.args) and (name in _NAMES or name in ("exp", "Abs") or is_generic)
    if isinstance(part, Expr) and part.is_Atom:
        return bool(part.is_commutative)
    return isinstance(part, Add | Pow | Integral | Tuple)


def _is_one_block(argument: Expr, spelt: str) -> bool:
    """Whether it is set as one fraction or one root, and so needs no brackets after "sin"."""
    if argument.is_Add or not spelt.startswith((r"\frac", r"\sqrt")):
        return False
    while spelt != (flatter := re.sub(r"\{[^{}]*\}", "", spelt)):
        spelt = flatter
    return re.fullmatch(r"\\frac|\\sqrt(\[\d+\])?", spelt) is not None


def _above_and_below(product: Expr) -> tuple[list[Expr], list[Expr]]:
    """The factors above and below the fraction bar. Roots are gathered: √P/√k becomes √(P/k)."""
    above, below, roots = [], [], defaultdict(list)
    for factor in product.as_ordered_factors():
        base, exponent = factor.as_base_exp()
        is_root = exponent.is_Rational and not exponent.is_Integer
        if is_root and (base.is_Atom or base.is_Mul) and base.is_positive:
            roots[exponent.q].append(base**exponent.p)
        elif exponent.is_Rational and exponent < 0:
            below.append(Pow(base, -exponent, evaluate=exponent == -1))
        else:
            above.append(factor)
    for degree, parts in sorted(roots.items()):
        radicand = Mul(*parts)
        if radicand.as_numer_denom()[0] == 1:
            below.append(Pow(1 / radicand, Rational(1, degree), evaluate=False))
        else:
            above.append(Pow(radicand, Rational(1, degree), evaluate=False))
    return above, below


def _bracketed(text: str) -> str:
    is_tall = any(sign in text for sign in (r"\frac", r"\sqrt", r"\binom", r"\int"))
    return rf"\left({text}\right)" if is_tall else f"({text})"


def _is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _weight(term: Expr) -> tuple[bool, bool, int]:
    """Numbers come first, then what is simple, and last what has a root or a function."""
    has_root = any(not power.exp.is_Integer for power in term.atoms(Pow))
    factors = Mul.make_args(term.as_coeff_Mul()[1])
    return (
        term.has(Function) or has_root,
        not term.is_number,
        sum(not f.as_base_exp()[0].is_Atom for f in factors),
    )


def _place_in_product(factor: Expr) -> int:
    """Numbers, π, letters, angles, brackets, small turns, roots, functions: in that order."""
    base = factor.as_base_exp()[0]
    if factor.is_Number:
        return 0
    if base == pi:
        return 1
    if factor.is_Pow and not factor.exp.is_Integer:
        return 6
    if isinstance(base, Letter) and base.is_angle:
        return 5 if base.name.startswith("d") else 3
    if isinstance(base, Letter) and "binom" in base.tex:  # Redtenbacher's speeds
        return 3
    if base.is_Atom:
        return 2
    if not isinstance(base, Function):
        return 4
    return 8 if type(base).__name__ in _NAMES else 7  # nothing but "cos y" may follow "sin x"


def _is_turn(term: Expr) -> bool:
    """Whether it is a whole number of minutes of arc."""
    return bool((term * 10800 / pi).is_Integer)


def is_sum_of_angles(total: Expr) -> bool:
    terms = [term.as_coeff_Mul()[1] for term in Add.make_args(total) if not term.is_number]
    return bool(terms) and all(isinstance(term, Letter) and term.is_angle for term in terms)


def _degrees(turn: Expr) -> str:
    degrees, minutes = divmod(int(abs(turn) * 10800 / pi), 60)
    sign = "-" if turn < 0 else ""
    return rf"{sign}{degrees}^\circ {minutes}'" if minutes else rf"{sign}{degrees}^\circ"
