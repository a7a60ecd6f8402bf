"""Between a cycloidal reducer and the same disc as a pinion in a pin ring."""

from dataclasses import replace
from typing import Any

from rnp_core.design.eccentric_bearings import stock_bearings
from rnp_core.design.field import Kind
from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import MECHANISMS
from rnp_core.design.model import Design, kind_of

REDUCER, PIN_RING = MECHANISMS["cycloid"], MECHANISMS["rrg"]
_KEPT_GEOMETRY = ("face_width_mm", "clearance_mm")


def usual_reducer_parts() -> dict[str, Any]:
    """Those that suit the mechanism's starter."""
    bearing = next(each for each in stock_bearings() if each.name == "6903")
    parts = {key: value for key, value in bearing.changes.items() if value is not None}
    return parts | {"output_pins": 6}


def is_a_disc(design: Design) -> bool:
    """Whether it is a pinion with whole lobes, in a ring with one pin more."""
    values = design.values
    if design.layout is not PIN_RING or values["rollers"] - values["cam_teeth"] != 1:
        return False
    return values["addendum_factor"] >= 0.999 * values["rollers"] / 2 and "kind" not in values


def as_reducer(design: Design) -> Design:
    """The same outline under the same load, of a design that ``is_a_disc``.

    Its bolt holes become the output holes, if pins would fit in them.
    """
    values, pins = design.values, design.values["rollers"]
    eccentricity = _tidy(values["module_mm"] * (0.5 - values["profile_shift"] / pins))
    given = shared_inputs(design, Kind(REDUCER, values.get("model"))) | {
        "ratio": pins - 1,
        "pin_circle_mm": _tidy(values["module_mm"] * pins),
        "eccentricity_mm": eccentricity,
        "roller_diameter_mm": _tidy(values["roller_diameter_mm"]),
        "torque_nm": _tidy(values["torque_nm"]),
    }
    if "speed_rpm" in given:
        given["speed_rpm"] = _tidy(given["speed_rpm"] * (pins - 1) / pins)
    holes = design.inputs.hub("cam").bolts
    if holes and 3 <= holes.number <= FIELDS["output_pins"].high and holes.hole > 3 * eccentricity:
        given["output_pins"], given["output_circle_mm"] = holes.number, holes.circle
        given["output_pin_diameter_mm"] = _tidy(holes.hole - 2 * eccentricity)
    return replace(design, mechanism=REDUCER.key, given=given)


def as_pin_ring(design: Design) -> Design:
    """A reducer's more loaded disc, with the line of centres standing still."""
    values = design.values
    kernel = ("module_mm", "cam_teeth", "rollers", "profile_shift", "addendum_factor")
    given = shared_inputs(design, kind_of(PIN_RING, design.given))
    given |= {key: _tidy(values[key]) for key in (*kernel, "roller_diameter_mm")}
    given["torque_nm"] = _tidy(values["torque_nm"] * design.inputs.reducer.share)
    if "speed_rpm" in given:
        given["speed_rpm"] = _tidy(design.inputs.pinion_speed or 0)
    return replace(design, mechanism=PIN_RING.key, given=given)


def shared_inputs(design: Design, kind: Kind) -> dict[str, Any]:
    """What a reducer and another mechanism both take. Their teeth are entered differently."""
    return {
        key: value
        for key, value in design.given.items()
        if is_shared(key) and FIELDS[key].applies(kind)
    }


def is_shared(key: str) -> bool:
    return FIELDS[key].table != "geometry" or key in _KEPT_GEOMETRY


def _tidy(value: float) -> float:
    return float(f"{value:.10g}")
