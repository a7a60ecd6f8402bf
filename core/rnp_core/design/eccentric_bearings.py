"""The bearings on offer for a reducer's eccentric."""

import tomllib
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from rnp_resources import ROOT


class EccentricBearing(NamedTuple):
    """Sizes are in mm, ratings in N, and the greatest speed in rpm."""

    name: str
    kind: str
    inside: float
    outside: float
    width: float
    dynamic: float
    static: float
    speed: float

    @property
    def changes(self) -> dict[str, Any]:
        return {
            "blank.bore_diameter_mm": self.outside,
            "eccentric_diameter_mm": self.inside,
            "eccentric_dynamic_n": self.dynamic,
            "eccentric_static_n": self.static,
            "eccentric_bearing": None if self.kind == "rollers" else self.kind,
        }


@cache
def stock_bearings() -> tuple[EccentricBearing, ...]:
    """The smallest first."""
    rows = tomllib.loads((ROOT / "eccentric_bearings.toml").read_text(encoding="utf-8"))["bearings"]
    return tuple(sorted((EccentricBearing(*row) for row in rows), key=lambda each: each.outside))


def bearing_of(given: Mapping[str, Any]) -> EccentricBearing | None:
    """The stock bearing that a design has, if any."""
    for each in stock_bearings():
        if all(given.get(key) == value for key, value in each.changes.items()):
            return each
    return None
