"""Carriers: values that hold more than numbers, such as units, labels or a mask.

That is taken off the values and put back on the result; a carrier for which this cannot be done is
refused. Their libraries are not imported here: whoever passes one of their objects has done that.
"""

import re
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from formulas.letter import Letter
from formulas.numerics.quantities import is_quantity, magnitude, pint_name, registry
from formulas.record.units import pretty_unit

Array = NDArray[np.float64]
Values = Mapping[Letter, Any]
Compute = Callable[[Values], Any]

_MORE_THAN_NUMBERS = ("unit", "units", "dimensionality", "mask", "dims", "iloc", "std_dev")


def with_carriers(compute: Callable[[list[Array]], Any], values: Values, wanted: Letter) -> Any:
    """Apply `compute`, which takes plain arrays in the symbols' units, to any carriers.

    `unwrap` takes off one kind of carrier and calls itself for the rest.
    """

    def unwrap(values: Values) -> Any:
        unusual = [v for v in values.values() if type(v) not in (np.ndarray, float, int)]
        for is_kind, compute_with_kind in _KINDS:
            if any(map(is_kind, unusual)):
                return compute_with_kind(unwrap, values, wanted)
        return compute([_plain(symbol, value) for symbol, value in values.items()])

    return unwrap(values)


def _is_a(*kinds: str) -> Callable[[Any], bool]:
    """A test for instances of the named classes, which does not import their modules."""
    names = [kind.rpartition(".") for kind in kinds]
    return lambda value: isinstance(
        value, tuple(getattr(sys.modules.get(module), name, ()) for module, _, name in names)
    )


_is_xarray = _is_a("xarray.DataArray")
_is_pandas = _is_a("pandas.Series", "pandas.DataFrame")
_is_masked = _is_a("numpy.ma.MaskedArray")
_is_unyt = _is_a("unyt.unyt_array")
_is_foreign_quantity = _is_a("astropy.units.Quantity", "unyt.unyt_array")


def _kind(value: Any) -> str:
    return f"{type(value).__module__.partition('.')[0]}.{type(value).__name__}"


def _on_dimensions(compute: Compute, values: Values, _: Letter) -> Any:
    """xarray: the arrays broadcast by the names of their dimensions."""
    for symbol, value in values.items():
        _check_beside_xarray(symbol, value)
    first, *others = (value for value in values.values() if _is_xarray(value))
    xarray = sys.modules["xarray"]
    shared = xarray.align(first, *others, join="inner")
    if any(a.shape != b.shape for a, b in zip(shared, (first, *others), strict=True)):
        raise ValueError("the xarray.DataArrays have different labels; align them first")
    arrays = dict(zip((s for s in values if _is_xarray(values[s])), shared, strict=True))
    return xarray.apply_ufunc(
        lambda *data: compute({**values, **dict(zip(arrays, data, strict=True))}),
        *arrays.values(),
        keep_attrs=False,
    )


def _check_beside_xarray(symbol: Letter, value: Any) -> None:
    """It must be a single number, or a DataArray whose `units` attribute can be trusted."""
    if _is_xarray(value):
        unit = value.attrs.get("units", symbol.unit)
        if unit != symbol.unit and not is_quantity(value.data):
            raise ValueError(
                f"{symbol} is an xarray.DataArray in {unit!r}, not in {symbol.unit!r}; "
                "convert it, or let it hold a Pint quantity"
            )
    elif np.ndim(value.magnitude if is_quantity(value) else value):
        raise ValueError(f"{symbol} has no dimensions by which to pair it with an xarray.DataArray")


def _by_label(compute: Compute, values: Values, _: Letter) -> Any:
    """pandas: the tables are put in the order of the first one's labels."""
    first = next(filter(_is_pandas, values.values()))

    def in_order(symbol: Letter, table: Any) -> Any:
        if any(hasattr(dtype, "units") for dtype in np.ravel(table.dtypes)):
            raise ValueError(f"{symbol} is a {_kind(table)} with units; pass its .pint.quantity")
        if table.ndim == first.ndim:
            pairs = list(zip(table.axes, first.axes, strict=True))
            if all(own.equals(other) for own, other in pairs):
                return table.to_numpy()
            are_unique = all(axis.is_unique for axis in (*table.axes, *first.axes))
            if are_unique and all(set(own) == set(other) for own, other in pairs):
                return table.reindex_like(first).to_numpy()
        raise ValueError(
            f"{symbol} is a {_kind(table)} whose labels differ from the others'; align them first"
        )

    result = compute({s: in_order(s, v) if _is_pandas(v) else v for s, v in values.items()})
    if is_quantity(result) or type(result) is not np.ndarray or result.shape != first.shape:
        raise ValueError(
            f"a {_kind(first)} cannot hold the result, with its unit, mask or shape; "
            "give the other values as plain numbers, or pass its .to_numpy()"
        )
    return type(first)(result, *first.axes)


def _in_pint_units(compute: Compute, values: Values, wanted: Letter) -> Any:
    result = compute({s: magnitude(v, s) if is_quantity(v) else v for s, v in values.items()})
    if _is_foreign_quantity(result):
        raise ValueError(f"Pint quantities cannot be mixed with {_kind(result)}")
    first = next(filter(is_quantity, values.values()))
    return type(first)(result, pint_name(wanted.unit))  # its class belongs to the user's registry


def _in_foreign_units(compute: Compute, values: Values, wanted: Letter) -> Any:
    """astropy and unyt know no kilogram-force, so values and result go through SI units."""
    plain = {s: _from_foreign(s, v) if _is_foreign_quantity(v) else v for s, v in values.items()}
    result = compute(plain)
    first = next(filter(_is_foreign_quantity, values.values()))
    if _is_masked(result):
        raise ValueError(
            f"a {_kind(first)} cannot hold a mask; use Pint quantities with masked arrays"
        )
    unit = wanted.unit
    for ours, theirs in (("kgf", "N"), ("PS", "W"), ("rpm", "rad/s"), ("^", "**")):
        unit = unit.replace(ours, theirs)
    number = registry().Quantity(result, pint_name(wanted.unit)).m_as(unit)
    library = sys.modules["unyt" if _is_unyt(first) else "astropy.units"]
    return number * library.Unit(unit)


def _from_foreign(symbol: Letter, value: Any) -> Any:
    """A quantity of astropy or unyt as a plain number in the symbol's unit."""
    if _is_unyt(value):
        si = value.in_mks()
        unit = str(si.units)
    else:
        si = value.decompose()
        powers = zip(si.unit.bases, si.unit.powers, strict=True)
        unit = " * ".join(f"{base}**({power})" for base, power in powers)
    try:
        quantity = registry().Quantity(_plain(symbol, si.value), unit)
    except AttributeError:  # Pint's error for an unknown unit is one
        raise ValueError(f"{symbol} is a {_kind(value)} in {unit}, which we do not know") from None
    # These are gone from the SI units, where a revolution or a per cent looks like radians.
    hides_a_factor = re.search(
        "%|percent|rpm|rev|cycle", str(value.units if _is_unyt(value) else value.unit)
    )
    return magnitude(quantity, symbol, is_strict=bool(hides_a_factor))


def _where_unmasked(compute: Compute, values: Values, _: Letter) -> Any:
    """Masked arrays: a masked value is not looked at, so it may lie outside the domain."""
    for symbol, value in values.items():
        if _is_masked(value) and getattr(value, "unit", None) is not None:
            raise _refusal(symbol, value)
    data = [_plain(s, np.asarray(v.data) if _is_masked(v) else v) for s, v in values.items()]
    masks = [np.ma.getmaskarray(value) for value in values.values() if _is_masked(value)]
    shape = np.broadcast_shapes(*(array.shape for array in data))
    hidden = np.any([np.broadcast_to(mask, shape) for mask in masks], axis=0)
    result = np.full(shape, np.nan)
    result[~hidden] = compute(
        {s: np.broadcast_to(a, shape)[~hidden] for s, a in zip(values, data, strict=True)}
    )
    return np.ma.array(result, mask=hidden)


# From the outside in: an xarray may hold a Pint quantity, and that a masked array.
_KINDS: list[tuple[Callable[[Any], bool], Callable[[Compute, Values, Letter], Any]]] = [
    (_is_xarray, _on_dimensions),
    (_is_pandas, _by_label),
    (is_quantity, _in_pint_units),
    (_is_foreign_quantity, _in_foreign_units),
    (_is_masked, _where_unmasked),
]


def _plain(symbol: Letter, value: Any) -> Array:
    """The value as an array of floats. Raises ValueError if that would lose something."""
    if is_quantity(value):  # within a list, where NumPy would strip its unit
        return _plain(symbol, magnitude(value, symbol))
    if any(getattr(value, name, None) is not None for name in _MORE_THAN_NUMBERS):
        raise _refusal(symbol, value)
    is_listed = isinstance(value, Sequence) and not isinstance(value, str | bytes)
    if is_listed and not set(map(type, value)) <= {int, float}:
        value = [_plain(symbol, item) for item in value]
    elif type(value) is np.ndarray and value.dtype.kind == "O":
        return _plain(symbol, value.tolist())
    with suppress(TypeError, ValueError, OverflowError):
        array = np.asarray(value)
        if array.dtype.kind in "iuf":
            return array.astype(np.float64, copy=False)
        if array.dtype.kind == "O" and value is not None:  # a Fraction, a Decimal, a SymPy number
            return array.astype(np.float64)
    raise ValueError(f"{symbol} must be a real number, an array or a quantity, not {value!r:.60}")


def _refusal(symbol: Letter, value: Any) -> ValueError:
    unit = f" in {pretty_unit(symbol.unit)}" if symbol.unit else ""
    return ValueError(
        f"{symbol} cannot be a {_kind(value)} here: "
        f"what it carries would be lost. Pass plain numbers{unit}"
    )
