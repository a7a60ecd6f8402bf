"""The units that may be typed after a number, by kind."""

import math
import re
import unicodedata
from functools import cache

from rnp_core.units import FOOT_MM, GRAVITY, INCH_MM, POUND_KG, POUND_N, PSI_MPA

Sizes = dict[str, float]

_LENGTH = {"mm": 1, "cm": 10, "m": 1000, "µm": 1e-3, "um": 1e-3, "미터": 1000}
_LENGTH |= dict.fromkeys(("ft", "foot", "feet", "'"), FOOT_MM)
_LENGTH |= dict.fromkeys(("µin", "uin"), INCH_MM / 1e6)
_LENGTH |= dict.fromkeys(("in", "inch", "inches", "인치", '"'), INCH_MM)
_LENGTH |= dict.fromkeys(("thou", "mil", "mils"), INCH_MM / 1000)
_FORCE = {"N": 1, "kN": 1000, "kgf": GRAVITY, "tf": 1000 * GRAVITY, "tonf": 1000 * GRAVITY}
_FORCE |= {"lbf": POUND_N, "lb": POUND_N, "lbs": POUND_N, "oz": POUND_N / 16}
_FORCE |= dict.fromkeys(("kip", "kips"), 1000 * POUND_N)
_MASS = {"kg": 1, "g": 1e-3, "t": 1000, "톤": 1000, "lb": POUND_KG, "lbs": POUND_KG}
_TIME = {"s": 1, "sec": 1, "ms": 1e-3, "min": 60, "h": 3600, "hr": 3600, "hours": 3600}
_TIME |= {"초": 1, "분": 60, "시간": 3600}
_STRESS = {"MPa": 1, "GPa": 1000, "kPa": 1e-3, "Pa": 1e-6, "psi": PSI_MPA, "ksi": 1000 * PSI_MPA}
_STRESS |= {"N/mm²": 1, "kgf/mm²": GRAVITY, "kgf/cm²": GRAVITY / 100}
_ANGLE = {"°": 1, "deg": 1, "도": 1, "arcmin": 1 / 60, "arcsec": 1 / 3600}
_ANGLE |= {"rad": math.degrees(1), "mrad": math.degrees(1e-3)}


def _product(first: Sizes, second: Sizes) -> Sizes:
    return {f"{a}·{b}": first[a] * second[b] for a in first for b in second}


def _quotient(first: Sizes, second: Sizes) -> Sizes:
    return {f"{a}/{b}": first[a] / second[b] for a in first for b in second}


def _squared(sizes: Sizes) -> Sizes:
    return {f"{name}²": size**2 for name, size in sizes.items()}


@cache
def _kinds() -> list[Sizes]:
    torque = _product(_FORCE, _LENGTH) | _product({"in": INCH_MM, "ft": FOOT_MM}, _FORCE)
    speed = _quotient(_LENGTH, _TIME) | {"fpm": FOOT_MM / 60, "ipm": INCH_MM / 60}
    return [
        *(_LENGTH, _FORCE, _MASS, _TIME, _STRESS, _ANGLE, torque, speed),
        _quotient(_LENGTH, {"s²": 1}) | {"g": 1000 * GRAVITY},
        _product(_MASS, _squared(_LENGTH)),
        _quotient(_FORCE, _LENGTH),
        _quotient(torque, _ANGLE),
        _product(_STRESS, speed),
        {"rpm": 1, "r/min": 1, "rev/min": 1, "per min": 1, "rad/s": 30 / math.pi},
        {"cycles": 1, "회": 1},
        {"HB": 1},
        {"kW": 1, "W": 1e-3},
    ]


def size_in(unit: str, typed: str) -> float | None:
    """One ``typed`` in that ``unit``; None if it is unknown, or of another kind."""
    kind = next((each for each in _kinds() if unit in each), {})
    wanted = _spelling(typed)
    sizes = (size for name, size in kind.items() if _spelling(name) == wanted)
    return next((size / kind[unit] for size in sizes), None)


def is_known(typed: str) -> bool:
    return _spelling(typed) in (_spelling(name) for kind in _kinds() for name in kind)


def _spelling(unit: str) -> str:
    """N·m, N m, N*m and Nm are the same. Case counts only where it tells mega from milli."""
    plain = re.sub(r"[·⋅*.\s^-]", "", unicodedata.normalize("NFKC", unit))
    return plain if plain.startswith(("MN", "Mm")) else plain.lower()
