"""From a machine, in its own terms, to the load, the duty and the life of one of its drives."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rnp_core.design import traits
from rnp_core.design.duty import Duty, DutyRow
from rnp_core.language import later, tr
from rnp_core.units import GRAVITY

Values = Mapping[str, Any]

DAYS_A_YEAR = 365


@dataclass(frozen=True, eq=False)
class Machine:
    """``job`` gives the values of [load], [life] and the duty that the answers stand for.

    ``usual`` are the answers to begin with, and ``mechanism`` the usual one for the machine.
    """

    key: str
    english_title: str
    suits: traits.Trait
    job: Callable[[Values], dict[str, Any]]
    mechanism: str
    usual: dict[str, float]

    @property
    def title(self) -> str:
        return tr(self.english_title)


def _hoist(values: Values) -> dict[str, Any]:
    """A lift is up and down, both on one flank and at the full force."""
    minutes_a_lift = 2 * values["lift_mm"] / 1000 / values["travel_speed_m_min"]
    lifts = values["lifts_per_day"] * DAYS_A_YEAR * values["years"]
    force = values["mass_kg"] * GRAVITY + values.get("extra_force_n", 0)
    return {
        "force_n": force / values["drives"],
        "stroke_mm": values["lift_mm"],
        "required_hours": lifts * minutes_a_lift / 60,
    }


def _axis(values: Values) -> dict[str, Any]:
    """Whole strokes out and back, with no rest. The process force resists either way."""
    mass, acceleration = values["mass_kg"], values["acceleration_m_s2"]
    stroke = values["application.stroke_mm"] / 1000
    speed = min(values["top_speed_m_s"], math.sqrt(acceleration * stroke))
    ramp = speed / acceleration
    cruise = max(stroke / speed - ramp, 0)
    inertia, process = mass * acceleration, values.get("process_force_n", 0)
    weight = mass * GRAVITY * math.sin(math.radians(values.get("incline_deg", 0)))
    greatest = inertia + weight + process
    rows = []
    for way in (1, -1):
        steady = weight + way * process
        rows += [
            DutyRow((steady + way * inertia) / greatest, 0.5, ramp, is_ramp=True),
            DutyRow(steady / greatest, 1.0, cruise),
            DutyRow((steady - way * inertia) / greatest, 0.5, ramp, is_ramp=True),
        ]
    return {
        "force_n": greatest / values["drives"],
        "travel_speed_m_min": 60 * speed,
        "stroke_mm": 1000 * stroke,
        "required_hours": values["service_hours"],
        "duty": Duty(tuple(row for row in rows if row.time_share)),
    }


def _turntable(values: Values) -> dict[str, Any]:
    """Half of each index speeds up evenly, and half slows down. The table is the larger wheel."""
    angle, time = math.radians(values["index_angle_deg"]), values["index_time_s"]
    inertia = values["inertia_kg_m2"] * 4 * angle / time**2
    resisting = values.get("resisting_torque_nm", 0)
    rows = (
        DutyRow(1.0, 0.5, time / 2, is_ramp=True),
        DutyRow((resisting - inertia) / (resisting + inertia), 0.5, time / 2, is_ramp=True),
        DutyRow(0.0, 0.0, values.get("dwell_time_s", 0)),
    )
    if "teeth_1" in values:
        ratio = np.maximum(values["teeth_2"] / values["teeth_1"], 1)  # the load is on gear 1
    else:
        counts = values["cam_teeth"], values["rollers"]
        ratio = np.maximum(*counts) / np.minimum(*counts)
    return {
        "torque_nm": (inertia + resisting) / ratio / values["drives"],
        "speed_rpm": ratio * 60 * angle / time / math.pi,
        "required_hours": values["service_hours"],
        "duty": Duty(tuple(row for row in rows if row.time_share)),
    }


MACHINES = {
    machine.key: machine
    for machine in (
        Machine(
            "hoist",
            later("Hoist"),
            traits.rack,
            _hoist,
            "rrp",
            {
                "mass_kg": 2000,
                "drives": 2,
                "lift_mm": 2000,
                "travel_speed_m_min": 0.3,
                "lifts_per_day": 2,
                "years": 30,
            },
        ),
        Machine(
            "axis",
            later("Linear axis"),
            traits.rack,
            _axis,
            "crp",
            {
                "mass_kg": 50,
                "application.stroke_mm": 1000,
                "top_speed_m_s": 1,
                "acceleration_m_s2": 5,
                "service_hours": 20_000,
            },
        ),
        Machine(
            "turntable",
            later("Turntable"),
            traits.two_wheels,
            _turntable,
            "rpg",
            {
                "inertia_kg_m2": 20,
                "index_angle_deg": 90,
                "index_time_s": 1,
                "dwell_time_s": 2,
                "service_hours": 20_000,
            },
        ),
    )
}
