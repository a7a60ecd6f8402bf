"""The main dimensions of a single design."""

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from rnp_core.design.links import mean_loaded_rollers
from rnp_core.design.mechanisms import Turns
from rnp_core.geometry.involute import Involute
from rnp_core.geometry.rolling import Rolling


@dataclass(frozen=True)
class Geometry:
    """Dimensions in mm; None where a rack has none.

    Tip and root are the cam's, clearance included. The tip thickness is the length of the tip
    land: 0 on a smooth lobe, and negative where the flanks have crossed. The mounting distance
    runs from a pinion's centre to the rollers' centres of a roller rack, or to the pitch line of
    a cam rack. The tip thickness is taken before any rounding of the tips, and the contact ratio
    and the mean number of loaded rollers after it.
    """

    pitch_mm: float
    tip_radius_mm: float | None
    root_radius_mm: float | None
    centre_distance_mm: float | None
    mounting_distance_mm: float | None
    tip_thickness_mm: float
    tooth_height_mm: float
    cam_pitch_radius_mm: float | None
    roller_pitch_radius_mm: float | None
    roller_circle_radius_mm: float | None
    roller_diameter_mm: float | None
    contact_ratio: float
    mean_loaded_rollers: float | None
    _: KW_ONLY
    gauge_pin_mm: float | None = None
    over_pins_mm: float | None = None
    over_pins_change_mm: float | None = None


@dataclass(frozen=True)
class SpurGeometry(Geometry):
    """The cam's figures are gear 1's, but the tip thickness is the thinner of the two.

    The single-contact radii bound the part of a flank that carries the load alone.
    """

    working_pressure_angle_deg: float
    backlash_mm: float
    tip_clearance_mm: float
    pitch_radius_mm_1: float
    pitch_radius_mm_2: float
    base_radius_mm_1: float
    base_radius_mm_2: float
    tip_radius_mm_1: float
    tip_radius_mm_2: float
    root_radius_mm_1: float
    root_radius_mm_2: float
    tip_thickness_mm_1: float
    tip_thickness_mm_2: float
    lowest_single_contact_mm_1: float | None
    lowest_single_contact_mm_2: float | None
    highest_single_contact_mm_1: float | None
    highest_single_contact_mm_2: float | None
    gauge_pin_mm_1: float | None = None
    gauge_pin_mm_2: float | None = None
    over_pins_mm_1: float | None = None
    over_pins_mm_2: float | None = None
    over_pins_change_mm_1: float | None = None
    over_pins_change_mm_2: float | None = None


def measure_gears(pair: Involute) -> SpurGeometry:
    ratio, backlash = pair.contact_ratio.item(), pair.backlash.item()
    lowest, highest = (np.hypot(pair.base_radius, roll) for roll in pair.fewest_pairs_zone)
    both = {
        "pitch_radius_mm": pair.pitch_radius,
        "base_radius_mm": pair.base_radius,
        "tip_radius_mm": pair.tip_radius,
        "root_radius_mm": pair.root_radius,
        "tip_thickness_mm": pair.tip_thicknesses,
        "lowest_single_contact_mm": lowest if 1 < ratio < 2 else None,
        "highest_single_contact_mm": highest if 1 < ratio < 2 else None,
    }
    each: dict[str, Any] = {
        f"{key}_{gear + 1}": None if value is None else value[gear].item()
        for key, value in both.items()
        for gear in (0, 1)
    }
    return SpurGeometry(
        pitch_mm=np.pi * pair.module.item(),
        tip_radius_mm=each["tip_radius_mm_1"],
        root_radius_mm=each["root_radius_mm_1"],
        centre_distance_mm=pair.centre_distance.item(),
        mounting_distance_mm=None,
        tip_thickness_mm=pair.tip_thickness.item(),
        tooth_height_mm=each["tip_radius_mm_1"] - each["root_radius_mm_1"],
        cam_pitch_radius_mm=None,
        roller_pitch_radius_mm=None,
        roller_circle_radius_mm=None,
        roller_diameter_mm=None,
        contact_ratio=ratio,
        mean_loaded_rollers=None,
        working_pressure_angle_deg=np.degrees(pair.working_angle).item(),
        backlash_mm=round(backlash, 9) + 0.0,
        tip_clearance_mm=pair.tip_clearance.item(),
        **each,
    )


def measure_rollers(pair: Rolling) -> Geometry:
    layout = pair.mechanism
    pitch, tip, root = pair.pitch.item(), pair.tip_height.item(), pair.root_height.item()
    # Signed: a member's centre is at x = -radius.
    cam = None if layout.cam is Turns.NEVER else 1 / pair.cam_curvature.item()
    rollers = None if layout.rollers is Turns.NEVER else 1 / pair.roller_curvature.item()
    mounting = None
    if layout.has_rack:
        mounting = pair.pinion_radius.item() + (pair.offset.item() if cam else 0)
    thickness = pair.tip_thickness.item()
    return Geometry(
        pitch_mm=pitch,
        tip_radius_mm=abs(cam + tip) if cam else None,
        root_radius_mm=abs(cam + root) if cam else None,
        centre_distance_mm=abs(cam - rollers) if cam and rollers else None,
        mounting_distance_mm=mounting,
        tip_thickness_mm=0.0 if abs(thickness) < 1e-7 * pitch else thickness,
        tooth_height_mm=tip - root,
        cam_pitch_radius_mm=abs(cam) if cam else None,
        roller_pitch_radius_mm=abs(rollers) if rollers else None,
        roller_circle_radius_mm=(pair.module * pair.rollers / 2).item() if rollers else None,
        roller_diameter_mm=2 * pair.roller_radius.item(),
        contact_ratio=pair.contact_ratio.item(),
        mean_loaded_rollers=float(mean_loaded_rollers(pair.contact_ratio.item())),
    )
