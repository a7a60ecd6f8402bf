"""The one place where a number meets its unit. Values are in the units of the design file."""

from typing import NamedTuple, TypeVar

from rnp_core import preferences
from rnp_core.arrays import Array
from rnp_core.catalogue import translated
from rnp_core.numerals import amount, round_step, significant

Numbers = TypeVar("Numbers", float, Array)

INCH_MM, POUND_KG, GRAVITY = 25.4, 0.45359237, 9.80665  # each exact by definition
FOOT_MM = 12 * INCH_MM
POUND_N = POUND_KG * GRAVITY
PSI_MPA = POUND_N / INCH_MM**2
_COUNTED = ("cycles", "h")


class Unit(NamedTuple):
    """``size`` is one of it in the metric unit. It needs ``more_decimals`` to say as much."""

    name: str
    size: float = 1.0
    more_decimals: int = 0


_INCH_UNITS = {
    "mm": Unit("in", INCH_MM, 1),
    "µm": Unit("in", 1000 * INCH_MM, 4),
    "1/mm": Unit("1/in", 1 / INCH_MM),
    "N": Unit("lbf", POUND_N),
    "N·m": Unit("lbf·in", POUND_N * INCH_MM / 1000),
    "MPa": Unit("ksi", 1000 * PSI_MPA, 1),
    "GPa": Unit("ksi", PSI_MPA),
    "kg": Unit("lb", POUND_KG),
    "kg·m²": Unit("lb·ft²", POUND_KG * (FOOT_MM / 1000) ** 2),
    "mm/s": Unit("in/s", INCH_MM, 1),
    "m/s": Unit("in/s", INCH_MM / 1000),
    "m/min": Unit("ft/min", FOOT_MM / 1000),
    "m/s²": Unit("in/s²", INCH_MM / 1000),
    "N/µm": Unit("lbf/µin", 1000 * POUND_N / INCH_MM),
    "N·m/arcmin": Unit("lbf·in/arcmin", POUND_N * INCH_MM / 1000),
    "MPa·m/s": Unit("psi·ft/min", PSI_MPA * FOOT_MM / 60_000),
    "kW": Unit("hp", 550 * POUND_N * FOOT_MM / 1e6),
}


def is_inch() -> bool:
    return preferences.current().units == "inch"


def shown_unit(unit: str) -> Unit:
    """What a metric unit is shown as."""
    return _INCH_UNITS[unit] if unit in _INCH_UNITS and is_inch() else Unit(unit)


def converted(value: Numbers, unit: str) -> Numbers:
    """In the unit that is shown."""
    return value / shown_unit(unit).size


def shown_step(span: float, unit: str) -> float:
    """As ``round_step``, but round in the unit that is shown. Both values are metric."""
    size = shown_unit(unit).size
    return size * round_step(span / size)


def bare(value: float, unit: str, digits: int = 4) -> str:
    """Where the unit stands elsewhere: in a heading, or beside a box."""
    return significant(converted(value, unit), digits)


def quantity(value: float, unit: str = "", precision: str = "") -> str:
    """A value with its unit, as it is shown.

    ``precision`` is "3" for three significant figures, or ".3" for three decimals. Without it there
    are four figures, and cycles and hours are written as ``numerals.amount`` does.
    """
    unit, size, more_decimals = shown_unit(unit)
    value = value / size
    if unit == "N" and abs(value) >= 10_000 and not precision:
        value, unit = value / 1000, "kN"
    if unit == "%":
        value *= 100
    if precision.startswith("."):
        decimals = int(precision[1:]) + more_decimals
        number = f"{round(value, decimals) + 0.0:.{decimals}f}"  # no minus before a zero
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
    size, decimals = converted(millimetres, "mm"), decimals + shown_unit("mm").more_decimals
    return f"{round(size, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


def unit_name(unit: str) -> str:
    """Beside a box, or in the title of an axis. Only one unit is a word."""
    return translated("cycles") if unit == "cycles" else shown_unit(unit).name


def diametral_pitch(module_mm: float) -> float:
    """Teeth for each inch of pitch diameter. It is its own inverse."""
    return INCH_MM / module_mm
