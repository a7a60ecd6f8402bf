"""A larger or wider drive for the same job."""

import math

from rnp_core.design.fields import FIELDS
from rnp_core.design.inputs import ERROR_KEYS
from rnp_core.design.model import Design
from rnp_core.numerals import rounded

# These belong to the shafts, the bolts or the making, and not to the size of the drive.
_SHAFT = ("bore_diameter_mm", "keyway_width_mm", "keyway_depth_mm")
_ROUND_A_BEARING = ("bore_diameter_mm", "eccentric_diameter_mm", "shaft_diameter_mm")
_FIXED = (
    *ERROR_KEYS,
    "clearance_mm",
    "pin_circle_relief_mm",
    "radial_gap_mm",
    "output_clearance_mm",
    "profile_tolerance_mm",
    "tooth_thinning_mm",
    "bolt_hole_diameter_mm",
    "mounting_hole_diameter_mm",
)


def with_face_width(design: Design, width: float) -> dict[str, float | None]:
    """Side plates that would be too close move apart, and keep their gaps."""
    changes: dict[str, float | None] = {"face_width_mm": width}
    stack = width * design.values.get("discs", 1)
    if (span := design.given.get("carrier.span_mm", math.inf)) < stack:
        changes["carrier.span_mm"] = round(stack + max(span - design.inputs.stack_width, 0), 6)
    return changes


def _scaled_size(table: str, size: float) -> float:
    """The teeth keep their shape exactly. Other sizes are made round."""
    return (
        float(f"{size:.6g}")
        if table == "geometry"
        else float(f"{size:.{2 if abs(size) < 100 else 3}g}")
    )


def scaled(design: Design, growth: float, with_shafts: bool = False) -> dict[str, float | None]:
    """The same shape at the next round size. A rack keeps its force and its travel speed."""
    size_key = design.layout.size_key
    size = rounded(growth * design.values[size_key], up=True)
    growth = size / design.values[size_key]
    changes: dict[str, float | None] = {size_key: size}
    for key, value in design.given.items():
        field = FIELDS[key]
        stays = field.file_key in _FIXED or (field.file_key in _SHAFT and not with_shafts)
        stays |= key == "carrier.pin_diameter_mm" and "bearing_dynamic_n" in design.given
        stays |= key == "output_core_mm" and "output.bearing_dynamic_n" in design.given
        stays |= field.file_key in _ROUND_A_BEARING and design.layout.is_reducer
        if field.unit == "mm" and field.table not in ("application", "load", "discs") and not stays:
            changes.setdefault(key, _scaled_size(field.table, growth * value))
    if "pitch_mm" in changes and "module_mm" not in design.given:  # the one sets the other
        del changes["pitch_mm"]
    width = rounded(growth * design.inputs.load.face_width * 0.999, up=True)
    changes["face_width_mm"] = width
    if span := changes.get("carrier.span_mm"):
        changes["carrier.span_mm"] = max(span, width * design.values.get("discs", 1))
    for key in (
        ("force_n", "travel_speed_m_min")
        if design.layout.has_rack and "kind" not in design.given
        else ()
    ):
        if key in design.values and key not in design.given:
            changes[key] = float(f"{design.values[key]:.6g}")
    return changes
