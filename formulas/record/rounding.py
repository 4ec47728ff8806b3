"""Whether a written number is a right rounding: by its last figure, or by a step that is given."""

from decimal import Decimal


def last_place(written: str) -> Decimal:
    """One unit of the number's last figure that counts.

    The closing zeros of a whole number only fill places, but two figures always count.

    Example:
        >>> [f"{last_place(number):f}" for number in ("0.940", "7", "716200", "3000")]
        ['0.001', '1', '100', '100']
    """
    number = Decimal(written)
    exponent = int(number.as_tuple().exponent)
    if exponent == 0:
        zeros = int(number.normalize().as_tuple().exponent)
        exponent = max(0, min(zeros, number.adjusted() - 1))
    return Decimal(1).scaleb(exponent)


def is_rounding(written: str, exact: float, step: float | None = None) -> bool:
    """Whether the written number is within half a step of the exact one.

    The step is the number's `last_place`, unless another is given.

    Example:
        >>> is_rounding("1.73", 3**0.5), is_rounding("1.74", 3**0.5), is_rounding("1.75", 1.8, 0.25)
        (True, False, True)
    """
    half = float(step or last_place(written)) / 2
    return abs(float(written) - exact) <= half * 1.000001  # a tie may be rounded either way
