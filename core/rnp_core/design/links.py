"""Values that follow from one another. Everything here works on numbers and on arrays alike."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from rnp_core.design import reducer
from rnp_core.design.duty import STEADY
from rnp_core.design.machines import MACHINES
from rnp_core.design.mechanisms import Mechanism, Turns
from rnp_core.validity import Range

Values = Mapping[str, Any]

# Through-hardened grade 2 steel: Kwon 2017, eq. 12, after AGMA.
_STRENGTH_PER_HB_MPA = 2.41
_STRENGTH_AT_ZERO_HB_MPA = 237.0
HARDNESS_HB = Range(150, 450)  # the span of AGMA's chart; a harder steel gets no more strength

CUTTER_ADDENDUM = 1.25  # in modules
_USUAL_CUTTER_TIP = 0.38


def as_rows(inputs: Sequence[Any], values: Values) -> Any:
    """Numbers and arrays as one table, with a column for each of the designs in ``values``."""
    table = np.empty((len(inputs), max(getattr(value, "size", 1) for value in values.values())))
    for row, value in zip(table, inputs, strict=True):
        row[:] = value
    return table


def involute(angle: Any) -> Any:
    return np.tan(angle) - angle


def largest_cutter_tip(values: Values) -> Any:
    """The tip radius, in modules, at which the cutter's two roundings meet."""
    alpha = np.radians(values["pressure_angle_deg"])
    return (np.pi / 4 - CUTTER_ADDENDUM * np.tan(alpha)) * np.cos(alpha) / (1 - np.sin(alpha))


def tight_centre_distance(values: Values) -> Any:
    """The centre distance of an involute pair with no backlash, mm."""
    alpha, teeth = np.radians(values["pressure_angle_deg"]), values["teeth_1"] + values["teeth_2"]
    shifts = values["profile_shift_1"] + values["profile_shift_2"]
    goal = np.maximum(involute(alpha) + 2 * np.tan(alpha) * shifts / teeth, 1e-9)
    working = np.minimum(np.cbrt(3 * goal), 1.3)
    for _ in range(8):  # Newton, from above
        working = working - (involute(working) - goal) / np.tan(working) ** 2
    return values["module_mm"] * teeth / 2 * np.cos(alpha) / np.cos(working)


def stand_ins(mechanism: Mechanism) -> dict[str, str]:
    """Each key that may be given in place of another, with the key that it replaces."""
    pairs = {
        "hardness_hb": "contact_strength_mpa",
        "required_hours": "required_cycles",
    }
    if mechanism.is_reducer:
        return pairs | {"ratio": "rollers", "radial_gap_mm": "pin_circle_relief_mm"}
    pairs |= {
        "roller_diameter_mm": "roller_coefficient",
        "mean_loaded_rollers": "addendum_factor",
        "force_n": "torque_nm",
    }
    if mechanism.has_rack:
        pairs["travel_speed_m_min"] = "speed_rpm"
        pairs["pitch_mm"] = "module_mm" if mechanism.rollers is Turns.NEVER else "profile_shift"
    return pairs


@cache
def partner(mechanism: Mechanism, key: str) -> str | None:
    """The key that cannot be given together with ``key``."""
    pairs = stand_ins(mechanism)
    return pairs.get(key) or next((one for one, other in pairs.items() if other == key), None)


def pitch(mechanism: Mechanism, values: Values) -> Any:
    """The length along the pitch curves from one roller to the next, mm."""
    if mechanism.is_involute:
        return 2 * np.pi * values["centre_distance_mm"] / (values["teeth_1"] + values["teeth_2"])
    if mechanism.rollers is Turns.NEVER:
        return np.pi * values["module_mm"]
    if mechanism.is_reducer:
        return 2 * np.pi * values["eccentricity_mm"]
    shift = -mechanism.rollers * mechanism.side * values["profile_shift"]
    return np.pi * values["module_mm"] * (1 + 2 * shift / values["rollers"])


def pinion_count(values: Values) -> Any:
    """The pinion's number of teeth or rollers."""
    if "teeth_1" in values:
        return values["teeth_1"]
    return np.minimum(values.get("rollers", np.inf), values.get("cam_teeth", np.inf))


def pinion_speed(mechanism: Mechanism, values: Values) -> Any:
    """Relative to the line of centres, rpm; None without a speed. A disc runs against its input."""
    if mechanism.is_reducer and "speed_rpm" in values:
        return values["speed_rpm"] * values["rollers"] / values["cam_teeth"]
    return values.get("speed_rpm")


def cycles_per_hour(mechanism: Mechanism, values: Values) -> Any:
    """How often one cam tooth is loaded; None without a speed, or for a rack with no stroke."""
    if "speed_rpm" not in values:
        return None
    minutes = 60 * values.get("duty", STEADY).mean_speed_ratio  # at the nominal speed
    if mechanism.is_involute:  # the smaller gear fails first
        return minutes * values["speed_rpm"] * np.maximum(values["teeth_1"] / values["teeth_2"], 1)
    if mechanism.cam is not Turns.NEVER:
        return (
            minutes * pinion_speed(mechanism, values) * pinion_count(values) / values["cam_teeth"]
        )
    if "stroke_mm" not in values:
        return None
    return 1000 * minutes * values["travel_speed_m_min"] / values["stroke_mm"]


def mean_loaded_rollers(contact_ratio: Any) -> Any:
    """ε = (n²·(1 − f) + (n + 1)²·f)/β, where β = n + f."""
    n = np.floor(contact_ratio)
    return 2 * n + 1 - n * (n + 1) / contact_ratio


def resolve(mechanism: Mechanism, given: Values) -> dict[str, Any]:
    """Return the given values together with all that follow from them."""
    values = dict(given)
    _resolve_geometry(mechanism, values)
    if "kind" in values:
        values |= MACHINES[values["kind"]].job(values)
    pinion_radius_m = pitch(mechanism, values) * pinion_count(values) / (2000 * np.pi)
    share = reducer.disc_share(values) if mechanism.is_reducer else 1
    _link(values, "torque_nm", "force_n", pinion_radius_m / share)
    if mechanism.has_rack:
        _link(values, "travel_speed_m_min", "speed_rpm", 2 * np.pi * pinion_radius_m)
    if (rate := cycles_per_hour(mechanism, values)) is not None:
        _link(values, "required_cycles", "required_hours", rate)
    if "hardness_hb" in values:  # one way only: a strength implies no hardness
        hardness = np.minimum(values["hardness_hb"], HARDNESS_HB.high)
        values["contact_strength_mpa"] = _STRENGTH_PER_HB_MPA * hardness + _STRENGTH_AT_ZERO_HB_MPA
    return values


def _resolve_geometry(mechanism: Mechanism, values: dict[str, Any]) -> None:
    if mechanism.is_involute:
        values.setdefault("centre_distance_mm", tight_centre_distance(values))
        values.setdefault(
            "cutter_tip_radius", np.minimum(largest_cutter_tip(values), _USUAL_CUTTER_TIP)
        )
        return
    if mechanism.is_reducer:
        reducer.resolve_geometry(values)
        return
    if "module_mm" not in values:
        values["module_mm"] = values["pitch_mm"] / np.pi
    if "profile_shift" not in values:
        stretch = values["pitch_mm"] / (np.pi * values["module_mm"])
        values["profile_shift"] = np.round((stretch - 1) * values["rollers"] / 2, 13) + 0.0
    if mechanism.has_rack:
        values.setdefault("pitch_mm", pitch(mechanism, values))
    _link(values, "roller_diameter_mm", "roller_coefficient", values["module_mm"])

    if "addendum_factor" in values:
        values["mean_loaded_rollers"] = mean_loaded_rollers(values["addendum_factor"])
    else:  # β and ε have the same whole part
        n = np.floor(values["mean_loaded_rollers"])
        values["addendum_factor"] = n * (n + 1) / (2 * n + 1 - values["mean_loaded_rollers"])


def _link(values: dict[str, Any], product: str, factor: str, ratio: Any) -> None:
    """Fill in whichever side of ``product = factor · ratio`` is missing."""
    if product in values:
        values[factor] = values[product] / ratio
    elif factor in values:
        values[product] = values[factor] * ratio
