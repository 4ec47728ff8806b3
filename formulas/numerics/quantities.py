"""Convert Pint quantities to and from the units of the sources."""

import re
import warnings
from functools import cache
from typing import Any

from formulas.letter import Letter
from formulas.record.measures import misfit, readings_of

_PINT_NAMES = {"PS": "metric_horsepower", "kp": "kgf", "rev": "turn", "Min": "min", "MIN": "min"}


def is_quantity(value: Any) -> bool:
    return hasattr(value, "magnitude") and hasattr(value, "to_root_units")


def pint_name(unit: str) -> str:
    """Our names as Pint spells them. To Pint, "PS" would be petasiemens."""
    return re.sub(r"\w+", lambda name: _PINT_NAMES.get(name[0], name[0]), unit)


def magnitude(quantity: Any, symbol: Letter, is_strict: bool = False) -> Any:
    """The quantity as a plain number in the symbol's unit. See `in_unit`."""
    try:
        value = in_unit(quantity, symbol.unit, is_strict)
    except ValueError as error:
        raise ValueError(f"{symbol} {error}") from None
    is_computed_speed = symbol.unit == "rpm" and len(quantity.unit_items()) > 1
    # v/r is an angular speed, but v/(π d) is none, and neither has a radian to show it.
    if is_computed_speed and not _radians_in(quantity, quantity.units):
        warnings.warn(
            f"{symbol} is in “{quantity.units}”, and is taken to count revolutions. If it is an "
            'angular speed, multiply it by Quantity(1, "rad"); if not, use its .to("1/min")',
            stacklevel=2,
        )
    return value


def in_unit(quantity: Any, own: str, is_strict: bool = False) -> Any:
    """The quantity's number in a symbol's `own` unit. An error's words follow the symbol's name.

    To Pint an angle is a pure number, so it would take deg² or percent for one. Its radians must
    therefore be those of `own`; or, unless this `is_strict`, plainly lost or left over.
    """
    try:
        radians = _radians_in(quantity, quantity.units)
    except AttributeError:  # Pint cannot work with a product of dB and the like
        raise ValueError(misfit(str(quantity.units), own, False)) from None
    fitting = [u for u in map(pint_name, readings_of(own)) if quantity.is_compatible_with(u)]
    for unit in fitting:
        if _radians_in(quantity, unit) == radians:
            return quantity.m_as(unit)
    if fitting and not is_strict and _has_plain_radians(quantity, radians, own):
        return quantity.m_as(fitting[0])
    as_mass = pint_name(own).replace("kgf", "kg")
    fits_as_force = "kgf" in own and quantity.is_compatible_with(as_mass)
    raise ValueError(misfit(str(quantity.units), own, fits_as_force))


def _has_plain_radians(quantity: Any, radians: float, own: str) -> bool:
    """Whether it is an angle that has lost its radian, or a product with one left over.

    Pint gives the first for π/2 − 20°, and the second for ω r. Raises ValueError for n r in rpm.
    """
    names = dict(quantity.unit_items())
    if own == "rad":  # no percent, but perhaps mm/m
        return radians == 0 and not any(type(quantity)(1, name).dimensionless for name in names)
    if abs(radians) != 1 or quantity.dimensionless or _radians_in(quantity, pint_name(own)):
        return False
    if any(re.search("revolution|turn", name) for name in names):
        raise ValueError(
            f"is in “{quantity.units}”, which leaves a factor 2π in doubt. If your formula has no "
            '2π, use the speed as n.to("rad/s"); if it has, as Quantity(n.m_as("rpm"), "1/min")'
        )
    return True


def _radians_in(example: Any, unit: Any) -> float:
    """The power of the radian in a unit of the same registry as the `example` quantity."""
    return float(dict(type(example)(1, unit).to_root_units().unit_items()).get("radian", 0))


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()
