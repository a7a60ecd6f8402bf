"""What the plots of the mesh can show."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from rnp_core.design.mechanisms import Mechanism
from rnp_core.design.model import Design
from rnp_core.language import later, tr
from rnp_core.loading.accuracy import units_of


@dataclass(frozen=True)
class Quantity:
    """``key`` names it, with its unit, in a CSV file. It is plotted against the pinion's angle,
    or else against another quantity."""

    key: str
    english_label: str
    unit: str
    against: "Quantity | None" = None

    @property
    def label(self) -> str:
        return tr(self.english_label)


ANGLE = Quantity("pinion_angle_deg", later("Pinion angle"), "°")
DISC_ANGLE = Quantity("disc_angle_deg", later("Disc angle from the throw"), "°")
STRESS = Quantity("contact_stress_mpa", later("Contact stress"), "MPa")
FACTOR = Quantity("load_stress_factor_mpa", later("Load-stress factor K"), "MPa")
FORCE = Quantity("contact_force_n", later("Contact force"), "N")
SEPARATING = Quantity("separating_force_n", later("Separating force"), "N")
PRESSURE_ANGLE = Quantity("pressure_angle_deg", later("Pressure angle"), "°")
CURVATURE = Quantity("flank_curvature_per_mm", later("Flank curvature"), "1/mm")
RADIUS = Quantity("flank_radius_mm", later("Flank radius"), "mm")
_SLIDING_SPEED = Quantity("sliding_speed_mm_s", later("Sliding speed"), "mm/s")
_SLIDING_RATIO = Quantity("sliding_ratio", later("Sliding over rolling"), "")


class Motion(NamedTuple):
    """The quantities whose units depend on the design."""

    transmission_error: Quantity
    load_against_lag: Quantity
    sliding: Quantity


def motion_of(design: Design) -> Motion:
    return _motion(design.layout, "speed_rpm" in design.values)


@cache
def _motion(mechanism: Mechanism, has_speed: bool) -> Motion:
    error = units_of(mechanism).transmission_error
    lag = Quantity(error.key.replace("transmission_error", "lag"), later("Lag"), error.unit)
    key, unit = ("force_n", "N") if mechanism.has_rack else ("torque_nm", "N·m")
    return Motion(
        Quantity(error.key, error.english_label, error.unit),
        Quantity(key, later("Load against lag"), unit, against=lag),
        _SLIDING_SPEED if has_speed else _SLIDING_RATIO,
    )
