"""What the motor must give to one pinion, with the losses in the mesh."""

import math
from dataclasses import dataclass

from rnp_core.design.model import Design


@dataclass(frozen=True)
class Motor:
    """At the pinion's shaft or a reducer's input, without the load factor.

    ``power_kw`` is None without a speed.
    """

    torque_nm: float
    rms_torque_nm: float
    power_kw: float | None


def motor_for(design: Design, efficiency: float) -> Motor:
    """Braking rows count as if they drove, which is on the safe side."""
    duty, torque = design.inputs.duty, design.values["torque_nm"] / efficiency
    torque /= design.values.get("ratio", 1)
    mean_square = sum(row.load_ratio**2 * share for row, share in duty.time_shares())
    most_power = max(abs(row.load_ratio) * row.top_speed_ratio for row in duty.rows)
    rpm = design.values.get("speed_rpm")
    return Motor(
        torque * duty.greatest,
        torque * math.sqrt(mean_square),
        rpm and most_power * torque * math.tau * rpm / 60_000,
    )
