"""The solution for a symbol as a plain NumPy function, which checks neither units nor domain."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from inspect import Parameter, Signature
from keyword import iskeyword
from typing import Any

from formulas.letter import Letter, letters_of
from formulas.numerics.recipes import Recipe, input_sets, missing_inputs, recipes
from formulas.numerics.scalars import Outside, number_at, solve_one
from formulas.record.statement import Statement


def lambdify(equation: Statement, name: str, inputs: Iterable[str] | None) -> Callable[..., Any]:
    wanted = equation.symbol(name)
    symbols = _input_symbols(equation, wanted, inputs)
    branches = recipes(equation, wanted, symbols)[0]
    signature = Signature([_parameter(symbol) for symbol in symbols])
    function = partial(_call, branches, signature)  # unlike a closure, it can be pickled
    vars(function).update(__name__=wanted.name, __qualname__=wanted.name, __signature__=signature)
    summary = f"{_described(wanted)}, by {equation.id}. Neither units nor domain are checked.\n"
    function.__doc__ = "\n".join([summary, *map(_described, symbols)])
    return function


def _call(branches: tuple[Recipe, ...], signature: Signature, /, *args: Any, **kwargs: Any) -> Any:
    values = signature.bind(*args, **kwargs).args
    try:
        import numpy as np
    except ModuleNotFoundError:  # as in the page's live cells
        if any(isinstance(value, Iterable) for value in values):
            raise
        return _on_numbers(branches, values)
    from formulas.numerics.arrays import solve_unchecked

    arrays = [np.asarray(value, dtype=float) for value in values]
    return solve_unchecked(branches, arrays)[()]  # a number, if the array has no dimensions


def _on_numbers(branches: tuple[Recipe, ...], values: Sequence[Any]) -> float:
    point = dict(zip(branches[0].inputs, map(float, values), strict=True))
    if len(branches) == 1:
        return number_at(branches[0].careful, point)
    try:
        return solve_one(branches, point, [])
    except Outside:
        return math.nan


def _input_symbols(
    equation: Statement, wanted: Letter, names: Iterable[str] | None
) -> tuple[Letter, ...]:
    if names is None:
        possible = input_sets(equation, wanted)
        if len(possible) != 1:
            raise missing_inputs(equation, wanted)
        return possible[0]
    symbols = tuple(map(equation.symbol, [names] if isinstance(names, str) else names))
    if wanted in symbols:
        raise ValueError(f"{equation.id}: {wanted} is wanted, so it cannot also be an input")
    for symbol in letters_of(*symbols):
        if symbols.count(symbol) > 1:
            raise ValueError(f"{equation.id}: the input {symbol} is named more than once")
    return symbols


def _parameter(symbol: Letter) -> Parameter:
    name = f"{symbol.name}_" if iskeyword(symbol.name) else symbol.name  # λ is lambda_
    return Parameter(name, Parameter.POSITIONAL_OR_KEYWORD)


def _described(symbol: Letter) -> str:
    unit = f", in {symbol.unit}" if symbol.unit else ""
    return f"{symbol.name}: {symbol.meaning}{unit}"
