"""From a cycloidal reducer, as its builders enter it, to the kernel's values.

Everything here works on numbers and on arrays alike. Lengths are in mm.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

USUAL_DISC_SHARE = 0.55

# Our rules for the sizes that are left empty.
_BORE_PER_ROOT = 0.4
_HOLE_PER_ROOM = 0.6
_ECCENTRIC_PER_BORE = 0.55
_SHAFT_PER_ROOM = 0.7


def resolve_geometry(values: dict[str, Any]) -> None:
    if "ratio" in values:
        values["rollers"] = values["ratio"] + 1
    pins, radius = values["rollers"], values["pin_circle_mm"] / 2
    values["ratio"] = values["cam_teeth"] = pins - 1
    values["module_mm"] = module = 2 * radius / pins
    values["profile_shift"] = (radius - values["eccentricity_mm"] * pins) / module
    values["addendum_factor"] = pins / 2
    values["roller_coefficient"] = values["roller_diameter_mm"] / module
    if "radial_gap_mm" in values:
        relief = values["radial_gap_mm"] - values["clearance_mm"]
        values["pin_circle_relief_mm"] = np.round(relief, 12) + 0.0
    else:
        gap = values["clearance_mm"] + values.setdefault("pin_circle_relief_mm", 0.0)
        values["radial_gap_mm"] = np.round(gap, 12) + 0.0
    _fill_in_sizes(values)


def disc_share(values: Mapping[str, Any]) -> Any:
    """The more loaded disc's share of the torque."""
    return 1 + (values["discs"] - 1) * (values.get("disc_share", USUAL_DISC_SHARE) - 1)


def root_diameter(values: Mapping[str, Any]) -> Any:
    """Of a disc, at the bottoms of its lobes."""
    inward = values["eccentricity_mm"] + values["radial_gap_mm"]
    return values["pin_circle_mm"] - values["roller_diameter_mm"] - 2 * inward


def least_output_pin(values: Mapping[str, Any]) -> Any:
    """Where a thinner one would be needed, the output pins have no room."""
    return np.maximum(np.round(values["pin_circle_mm"] / 50, 1), 0.1)


def _fill_in_sizes(values: dict[str, Any]) -> None:
    root, throw = root_diameter(values), 2 * values["eccentricity_mm"]
    step = 0.5 * 10 ** np.floor(np.log10(values["pin_circle_mm"] / 40))

    def round_down(size: Any, least: Any) -> Any:
        return np.maximum(np.round(step * np.floor(size / step + 1e-9), 9), least)

    bore = values.get("blank.bore_diameter_mm", _BORE_PER_ROOT * root)
    usual = np.clip(2.5 * throw, _ECCENTRIC_PER_BORE * bore, 0.8 * bore)
    eccentric = values.setdefault("eccentric_diameter_mm", round_down(usual, 0.01))
    values.setdefault("shaft_diameter_mm", round_down(_SHAFT_PER_ROOM * (eccentric - throw), 0))
    if "output_pins" not in values:
        return
    circle = values.setdefault("output_circle_mm", round_down((root + bore) / 2, 0.1))
    across = np.minimum(root - circle, circle - values.get("blank.bore_diameter_mm", 0))
    room = np.minimum(across, circle * np.sin(np.pi / values["output_pins"]))
    play = throw + values.get("output_clearance_mm", 0)
    pin = np.maximum(_HOLE_PER_ROOM * room - play, (room - play) / 2)
    values.setdefault("output_pin_diameter_mm", round_down(pin, least_output_pin(values)))
