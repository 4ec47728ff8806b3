"""Rewrite derivatives, integrals and values at a point as the calls that the grammar reads.

Those are Derivative(f; x; order), Integral(f; x; from; to) and Subs(f; x; value).
"""

import re
from collections.abc import Iterable, Mapping, Sequence

from formulas.letter import Letter
from formulas.notation.dialects import Rewriting
from formulas.notation.spellings import RELATION, spellings
from formulas.notation.unreadable import Unreadable

_GROUP = r"[(\[{][^()\[\]{}]*[)\]}]"
for _ in range(4):  # brackets within brackets
    _GROUP = rf"[(\[{{](?:[^()\[\]{{}}]|{_GROUP})*[)\]}}]"
_TERM = rf"(?:(?!{RELATION.pattern})[^-+,;()\[\]{{}}]|{_GROUP})+"
_LIMIT = rf"{_GROUP}|-?[^\s^_()\[\]{{}}]+"
_LIMITS = rf"\s*_\s*(?P<low>{_LIMIT})\s*\^\s*(?P<high>{_LIMIT})"
_SPACE = r"(?:\s|\\[,;!])*"
_SQUARED = r"(?:²|\^2|\^\{2\})"
FROM_TO = r"(?:from|von)\s+(?P<low>\S+)\s+(?:to|bis)\s+(?P<high>[^\s,;=]*[^\s,;=.])(?:\s+of\b)?"


def rewritings(
    text: str, symbols: Sequence[Letter], variable_of: Mapping[Letter, Letter]
) -> list[Rewriting]:
    """`variable_of` has the symbols that the premises give as functions, such as φ₁ of φ."""
    x = _any_of(symbols)
    is_d_free = all(symbol.name != "d" for symbol in symbols)
    d = r"(?:(?<![a-zA-Z])d|∂|\\partial)" if is_d_free else r"(?:∂|\\partial)"
    found: list[Rewriting] = [(r"\\(?:left|right|[bB]igg?[lr]?)(?=[()\[\]])", "")]
    # These patterns are slow to compile, so each is used only if its signs occur.
    if re.search(r"(?:d|∂|partial).*(?:d|∂|partial)", text, re.S):
        found += _derivatives(d, x, _any_of(s for s in symbols if s.name.startswith("d")))
    if re.search(r"∫|\\int|[iI]ntegra", text):
        found += _integrals(d, x)
    if re.search(r"[)\]}|]\s*_", text):
        subject = rf"(?P<f>{_GROUP}|{x}(?=\s*\|))\s*\|?"
        point = rf"[{{(]\s*(?P<x>{x})\s*=(?P<at>(?:[^(){{}}]|{_GROUP})*)[}})]"
        found.append((rf"{subject}\s*_\s*{point}", r"Subs(\g<f>; \g<x>; \g<at>)"))  # f|_{x=0}
    for variable in set(variable_of.values()):  # […]_0^h
        between = rf"(Subs(\g<f>; {variable}; \g<high>) - Subs(\g<f>; {variable}; \g<low>))"
        for limits in (_LIMITS, rf"\s*{FROM_TO}"):
            found.append((rf"(?=\[)(?P<f>{_GROUP}){limits}", between))
    for symbol, variable in variable_of.items():
        found += _as_a_function(symbol, variable, symbols)
    return found


def _any_of(symbols: Iterable[Letter]) -> str:
    """A pattern for any one of the symbols, with no further index."""
    longest_first = sorted(symbols, key=lambda symbol: -len(symbol.name))
    patterns = [pattern.pattern for symbol in longest_first for pattern in spellings(symbol)]
    return rf"(?:{'|'.join(patterns) or '(?!)'})(?![_0-9₀-₉])"


def _derivatives(d: str, x: str, differential: str) -> list[Rewriting]:
    """Where dφ₁ is a symbol, dφ₁/dφ stays the quotient that it is in the premises."""
    above = rf"(?!{differential}){d}\s*(?P<second>{_SQUARED})?{_SPACE}(?P<f>{x}|{_GROUP})?"
    below = rf"{d}{_SPACE}(?P<x>{x})(?(second){_SQUARED})"
    operand = rf"(?(f)|{_SPACE}(?P<operand>{_GROUP}(?![\^²³])|{_TERM}))"

    def call(match: re.Match[str]) -> str:
        order = 2 if match["second"] else 1
        return f" Derivative({match['f'] or match['operand']}; {match['x']}; {order}) "

    return [
        (rf"\\[dt]?frac\s*\{{\s*{above}\s*\}}\s*\{{\s*{below}\s*\}}{operand}", call),
        (rf"{above}\s*/\s*{below}{operand}", call),
    ]


def _integrals(d: str, x: str) -> list[Rewriting]:
    def refuse(_: re.Match[str]) -> str:
        raise Unreadable("an integral needs its limits and its variable, as in ∫_{0}^{h} y dy")

    sign, body = r"(?:∫|\\int)(?:\s*\\limits)?", rf"(?P<f>[^=]*?){_SPACE}\*?\s*{d}\s*(?P<x>{x})"
    interval = r"\s*[(\[](?P<low>[^()\[\],]+?)(?:,|\.\.+|→| to )(?P<high>[^()\[\],]+)[)\]]"
    forms = (_LIMITS + body, rf"\s*{FROM_TO}{body}", rf"{body}\s*{FROM_TO}", interval + body)
    return [
        *((sign + form, r" Integral(\g<f>; \g<x>; \g<low>; \g<high>) ") for form in forms),
        (r"∫|\\int(?![a-z])", refuse),
        (rf",\s*\(\s*({x})\s*,([^,]+),({_TERM}|[^,()]+)\)(?=\s*\))", r"; \1; \2; \3"),  # SymPy
    ]


def _as_a_function(symbol: Letter, variable: Letter, symbols: Sequence[Letter]) -> list[Rewriting]:
    """φ₁′ and φ₁(2π/m). With a sum or a differential in the bracket, it stays a product."""
    name = rf"(?<![a-zA-Z\\]){_any_of([symbol])}"
    functions = {name: symbol.name}
    if not any("'" in other.tex for other in symbols):
        functions[f"{name}'"] = f"Derivative({symbol}; {variable})"
    found: list[Rewriting] = []
    for pattern, function in functions.items():
        found.append((rf"{pattern}\(\s*{_any_of([variable])}\s*\)", f" {function} "))
        found.append((rf"{pattern}\((-?[^-+(),;d]+)\)", rf" Subs({function}; {variable}; \1) "))
        if pattern != name:
            found.append((f"{pattern}(?!')", f" {function} "))
    return found
