"""The one place where a number meets its unit. Values are in the units of the design file."""

from rnp_core.catalogue import translated
from rnp_core.numerals import amount, significant

_COUNTED = ("cycles", "h")


def quantity(value: float, unit: str = "", precision: str = "") -> str:
    """A value with its unit, as it is shown.

    ``precision`` is "3" for three significant figures, or ".3" for three decimals. Without it there
    are four figures, and cycles and hours are written as ``numerals.amount`` does.
    """
    if unit == "N" and abs(value) >= 10_000 and not precision:
        value, unit = value / 1000, "kN"
    if unit == "%":
        value *= 100
    if precision.startswith("."):
        number = f"{value:{precision}f}"
    elif unit in _COUNTED and not precision:
        number = amount(value)
    else:
        number = significant(value, int(precision or 4))
    if unit == "cycles":
        return translated("{number} cycles").format(number=number)
    return f"{number} {unit}" if unit not in ("", "°") else number + unit


def force_text(newtons: float) -> str:
    return quantity(newtons, "N")


def stress_text(megapascals: float) -> str:
    return quantity(megapascals, "MPa")


def length_text(millimetres: float) -> str:
    """A dimension of a part, to the micrometre."""
    return quantity(millimetres, "mm", ".3")


def size_text(millimetres: float, decimals: int = 3) -> str:
    """A size on a drawing: with no unit, and no zeros at its end."""
    return f"{round(millimetres, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


def unit_name(unit: str) -> str:
    """Beside a box, or in the title of an axis. Only one unit is a word."""
    return translated("cycles") if unit == "cycles" else unit
