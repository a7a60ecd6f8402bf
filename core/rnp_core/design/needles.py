"""The needle bearings on offer. Lengths are in mm."""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from rnp_core.design.presets import presets

_MOST_ROWS = 3
_ROLLER_OVER_CAGE = 1.33  # our rule: it leaves a wall of a sixth of the cage's diameter
_END_FACES_MM = 2


class Needles(NamedTuple):
    """One or more rows of a cage, with the least roller that holds them. Ratings are in N."""

    name: str
    rows: int
    pin: float
    outside: float
    least_roller: float
    least_width: float
    dynamic: float
    static: float

    @property
    def changes(self) -> dict[str, float]:
        return {
            "carrier.pin_diameter_mm": self.pin,
            "bearing_dynamic_n": self.dynamic,
            "bearing_static_n": self.static,
        }


@cache
def stock_needles() -> tuple[Needles, ...]:
    """The weakest first."""
    return tuple(sorted(_needles(), key=lambda needles: needles.dynamic))


def _needles() -> Iterator[Needles]:
    for cage in presets("needles"):
        keys = ("inside_mm", "outside_mm", "width_mm", "dynamic_n", "static_n")
        pin, outside, width, dynamic, static = (float(str(cage.numbers[key])) for key in keys)
        roller = _ROLLER_OVER_CAGE * outside
        for rows in range(1, _MOST_ROWS + 1):
            together = math.floor(dynamic * rows ** (7 / 9) / 10) * 10  # ISO 281
            length = rows * width + _END_FACES_MM
            yield Needles(cage.name, rows, pin, outside, roller, length, together, rows * static)


def needles_of(given: Mapping[str, Any]) -> Needles | None:
    """The stock bearing that a design has, if any."""
    return next((each for each in stock_needles() if each.changes.items() <= given.items()), None)
