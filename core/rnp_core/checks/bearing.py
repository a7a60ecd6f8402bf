"""A rolling bearing or a bush, wherever it sits."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from rnp_core.checks.check import Check
from rnp_core.checks.drive import Drive
from rnp_core.language import later, tr
from rnp_core.rating.life import TRUSTED_CYCLES

ON_ROLLERS, ON_BALLS = 10 / 3, 3.0  # the powers of the load in ISO 281's life
WEIBULL_SLOPE = 9 / 8
_RATED_TURNS = 1e6
LEAST_ROLLER_OVER_PIN = 1.2  # our rule, for a bearing whose size is not known

_DENTS = later("The bearings dent: {demand} on a static rating of {capacity}.")
_OVERHEATS = later("The bushes overheat: {demand}, {capacity} allowed.")


class Bearings(NamedTuple):
    """``number`` alike, of which the drive stops with the first to fail; None if it is not known.

    ``wear`` gives, for a load ratio, ∫ F^power over one bearing's turns in one loading, in N.
    """

    dynamic_rating: float | None
    static_rating: float | None
    number: float | None
    greatest_force: float
    wear: Callable[[float], float]
    power: float = ON_ROLLERS


def rolling(drive: Drive, blank: Check, bearings: Bearings) -> Check:
    """The ``blank`` check by the L10 life, or by the static rating if that is weaker."""
    loadings = drive.loadings(blank.part)
    at_rest = Check(
        replace(blank.mode, failure=_DENTS),
        blank.part,
        bearings.greatest_force,
        bearings.static_rating,
        "N",
        least_safety_factor=drive.inputs.least_factors.static,
        remark=tr("The static rating governs."),
    )
    rating, missing = bearings.dynamic_rating, (*blank.missing, *loadings.missing)
    running = replace(blank, capacity=rating, unit="N", missing=missing)
    if bearings.number and (wear := _mean_wear(drive, blank.part, bearings)):
        wear *= max(bearings.number, 1) ** (1 / WEIBULL_SLOPE) / _RATED_TURNS
        life = rating and rating**bearings.power / wear
        is_short = life is not None and life < TRUSTED_CYCLES.low
        required = loadings.required_cycles or is_short * TRUSTED_CYCLES.low
        needed = (required * wear) ** (1 / bearings.power) or None
        running = replace(running, demand=needed, life_cycles=life, life_hours=loadings.hours(life))
    return running.or_weaker(at_rest)


def _mean_wear(drive: Drive, part: str, bearings: Bearings) -> float:
    rows = [(bearings.wear(row.load_ratio), share) for row, share in drive.running]
    if drive.loadings(part).keeps_its_place:
        return max(wear for wear, _ in rows)
    return sum(wear * share for wear, share in rows)


def or_its_heat(
    drive: Drive, crushing: Check, heat: Callable[[float], float], allowed: float | None
) -> Check:
    """A bush's check of pressure, or that of p·v if it is weaker.

    ``heat`` gives, for a load ratio, the greatest p·v at 1 rpm of the pinion, MPa·m/s.
    """
    if (rpm := drive.inputs.pinion_speed) is None:
        return crushing
    products = (heat(row.load_ratio) * rpm * row.top_speed_ratio for row, _ in drive.running)
    mode = replace(crushing.mode, failure=_OVERHEATS)
    overheating = Check(mode, crushing.part, max(products, default=0), allowed, "MPa·m/s")
    return crushing.or_weaker(overheating)
