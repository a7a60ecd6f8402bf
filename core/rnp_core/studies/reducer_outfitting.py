"""What makes a disc and its ring a whole reducer: the bearing, the shaft and the output pins.

The rules are in docs/reducer.md. Lengths are in mm.
"""

import math
from collections.abc import Iterator
from typing import Any

from rnp_core.design.eccentric_bearings import EccentricBearing, bearing_of, stock_bearings
from rnp_core.design.model import Design
from rnp_core.design.needles import stock_needles
from rnp_core.design.presets import presets
from rnp_core.design.reducer import root_diameter
from rnp_core.studies import standard_parts as stock

Changes = dict[str, Any]

BEARING_KEYS = tuple(stock_bearings()[0].changes)
_SHAFTS_MM = (4, 5, 6, *stock.BORES_MM)
_MOST_BORE, _LEAST_WALL = 0.6, 0.08  # of the root diameter, and of the eccentric's diameter
_OUTPUT_COUNTS = (12, 10, 8, 6)
_HOLE_WALL = 0.22  # of a hole's diameter, toward the lobes, the bore and the next hole
_CORE_IN_A_BUSH = 0.7


def own_bearing(design: Design) -> set[str]:
    """The keys of an eccentric bearing that is not one of those on offer."""
    is_own = "eccentric_dynamic_n" in design.given and not bearing_of(design.given)
    return {*BEARING_KEYS, "shaft_diameter_mm"} & design.given.keys() if is_own else set()


def bearings_for(design: Design) -> Iterator[tuple[EccentricBearing, Changes]]:
    """Those that fit in the disc and round a strong enough shaft; the smallest first."""
    inputs, values = design.inputs, design.values
    torque = 1000 * values["torque_nm"] * inputs.load.factor * inputs.duty.greatest
    least_shaft = stock.least_shaft(torque / values["ratio"])
    rpm = (inputs.pinion_speed or 0) * max(row.top_speed_ratio for row in inputs.duty.rows)
    for bearing in stock_bearings():
        room = (1 - 2 * _LEAST_WALL) * bearing.inside - 2 * values["eccentricity_mm"]
        shaft = max((size for size in _SHAFTS_MM if size <= room), default=0)
        fits = bearing.outside <= _MOST_BORE * root_diameter(values)
        if fits and shaft >= least_shaft and rpm <= bearing.speed:
            yield bearing, bearing.changes | {"shaft_diameter_mm": shaft}


def output_pins_for(design: Design) -> Changes | None:
    """The thickest that leave walls, as far out and as many as fit. None if none fits."""
    values, root = design.values, root_diameter(design.values)
    eccentricity, bore = values["eccentricity_mm"], values.get("blank.bore_diameter_mm", 0)
    for pin in stock.ROLLERS_MM[::-1]:
        hole = pin + 2 * eccentricity + values.get("output_clearance_mm", 0)
        wall = _HOLE_WALL * hole
        circle = math.floor(root - hole - 2 * max(wall, 1.05 * eccentricity))
        for count in _OUTPUT_COUNTS if circle >= bore + hole + 2 * wall else ():
            if circle * math.sin(math.pi / count) >= hole + wall:
                return {
                    "output_pins": count,
                    "output_pin_diameter_mm": pin,
                    "output_circle_mm": circle,
                } | sleeves_for(design, "output.", "output_core_mm", pin)
    return None


def sleeves_for(design: Design, prefix: str, core_key: str, diameter: float) -> Changes:
    """The core and the ratings of a sleeve of this diameter, if the pins have sleeves."""
    kind, width = design.values.get(f"{prefix}support"), design.inputs.load.face_width
    if kind == "bush":
        usual = {prefix + key: value for key, value in presets("bush")[0].numbers.items()}
        cores = (size for size in stock.ROLLERS_MM if size <= _CORE_IN_A_BUSH * diameter)
        lacking = {key: usual[key] for key in design.inputs.lacking(*usual)}
        return {core_key: max(cores, default=diameter / 2)} | lacking
    fitting = [n for n in stock_needles() if n.least_roller <= diameter and n.least_width <= width]
    if kind != "needles" or not fitting:
        return {}
    return {
        core_key: fitting[-1].pin,
        f"{prefix}bearing_dynamic_n": fitting[-1].dynamic,
        f"{prefix}bearing_static_n": fitting[-1].static,
    }
