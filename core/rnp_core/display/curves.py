"""What one roller sees from the bottom of a tooth space to the tip, against the pinion's angle.

Forces and stresses include the load factor.
"""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.display.quantities import (
    ANGLE,
    CURVATURE,
    DISC_ANGLE,
    FACTOR,
    FORCE,
    PRESSURE_ANGLE,
    RADIUS,
    SEPARATING,
    STRESS,
    Quantity,
    motion_of,
)
from rnp_core.geometry.pair import Pair
from rnp_core.loading.accuracy import units_of
from rnp_core.loading.elastic import ElasticLoad

_POINTS = 200
_ON_THE_TIP = 0.15  # in pitches: about how long a loaded roller stays on after its flank has ended


@dataclass(frozen=True, eq=False)
class Trace:
    """A curve over the pinion's angle in degrees. An angle that appears twice is a jump.

    ``others`` is the same curve for the rollers ahead and behind. NaN breaks a line.
    ``peak`` is the exact maximum, as angle and value; ``allowed`` gives the required life.
    A trace ``is_ideal`` if it stands for the ideal mesh of a design that has a loaded one.
    """

    angles: Array
    values: Array
    others: tuple[Array, Array] | None = None
    peak: tuple[float, float] | None = None
    allowed: float | None = None
    clip: float = np.inf
    is_ideal: bool = False

    @property
    def bounds(self) -> tuple[float, float]:
        """The range worth showing: from zero, up to ``clip`` on a curve that runs to infinity."""
        low, high = np.fmin.reduce(self.values, initial=0), np.fmax.reduce(self.values, initial=0)
        if self.allowed is not None:
            high = max(high, min(self.allowed, 2 * high))
        return max(low, -self.clip), min(high, self.clip)


@dataclass(frozen=True, eq=False)
class Curves:
    """A design that cannot work has only the traces of its geometry.

    ``ideal`` has those of the ideal mesh, where ``traces`` has the loaded mesh's in their place.
    """

    angle: Quantity
    start_angle: float
    end_angle: float
    single_zone: tuple[float, float] | None
    traces: dict[Quantity, Trace] = field(default_factory=dict)
    ideal: dict[Quantity, Trace] = field(default_factory=dict)


def followed_span(analysis: Analysis) -> tuple[float, float]:
    """The travels between which a contact may carry load, mm. The back flank's are negative."""
    end = analysis.pair.contact_end.item()
    if not analysis.built:
        return 0.0, end
    pair, assembly = analysis.built.pair, analysis.design.inputs.assembly
    end = min(end + _ON_THE_TIP * pair.pitch.item(), pair.apex.item())
    closer = -assembly.mounting_error
    if pair.mechanism.shift_shrinks_pitch_circle:
        closer = abs(closer)
    return -end if closer + assembly.pitch_error > pair.least_gap.item() else 0.0, end


def mesh_curves(analysis: Analysis, built: ElasticLoad | None = None) -> Curves:
    """Of the ideal mesh alone, unless the solved loaded one is given."""
    pair = analysis.pair
    degrees_per_mm = np.degrees(1 / pair.pinion_radius.item())
    start, end = (travel * degrees_per_mm for travel in followed_span(analysis))
    traces = _geometry_traces(pair, degrees_per_mm)
    angle = DISC_ANGLE if pair.mechanism.is_reducer else ANGLE
    if not analysis.works:
        return Curves(angle, start, end, None, traces)
    ideal = _ideal_traces(analysis, degrees_per_mm)
    if built:
        loaded, zone = _loaded_traces(analysis, built, degrees_per_mm)
        angles = loaded[FORCE].angles
        return Curves(angle, angles[0], angles[-1], zone, traces | loaded, ideal)
    last, pitch = (each.item() * degrees_per_mm for each in (pair.contact_end, pair.pitch))
    return Curves(
        angle, start, end, (last - pitch, pitch) if last < 2 * pitch else None, traces | ideal
    )


def csv_text(quantity: Quantity, trace: Trace, across: Quantity) -> str:
    rows = [
        f"{angle:.6f},{value:.9g}"
        for angle, value in zip(trace.angles, trace.values, strict=True)
        if np.isfinite(value)
    ]
    return "\n".join([f"{(quantity.against or across).key},{quantity.key}", *rows, ""])


def _geometry_traces(pair: Pair, degrees_per_mm: float) -> dict[Quantity, Trace]:
    """The curvature is that of the cam, or of gear 1."""
    touch, size = pair.touch(pair.smooth_travel(_POINTS // 2)), pair.detail.item()
    with np.errstate(divide="ignore"):
        curvature = touch.flank_curvature
        radius = 1 / curvature
    # Each passes through infinity: the radius at an inflection, the curvature at a fold.
    flips = np.append(np.diff(np.sign(curvature)) != 0, False)
    at_fold = np.abs(curvature) * size > 2
    angles, longest = touch.travel * degrees_per_mm, max(6 * size, abs(radius[-1]))
    return {
        PRESSURE_ANGLE: Trace(angles, np.degrees(np.arctan2(touch.sine, touch.cosine))),
        CURVATURE: Trace(angles, np.where(flips & at_fold, np.nan, curvature), clip=10 / size),
        RADIUS: Trace(angles, np.where(flips & ~at_fold, np.nan, radius), clip=longest),
    }


def _ideal_traces(analysis: Analysis, degrees_per_mm: float) -> dict[Quantity, Trace]:
    contacts, design = analysis.ideal.engagement, analysis.design
    angles, motion = contacts.touch.travel * degrees_per_mm, motion_of(design)
    factor = contacts.load_stress_factor
    values = {
        FORCE: contacts.design_force,
        SEPARATING: contacts.case.factor * contacts.separating_force,
        FACTOR: factor,
        STRESS: contacts.case.elastic_coefficient * np.sqrt(factor),
        motion.sliding: contacts.touch.sliding * _rolling_speed(analysis),
    }
    traces = _traces(analysis, angles, values, is_ideal=bool(analysis.built))
    if analysis.built:
        traces[motion.transmission_error] = _no_error(round(angles[-1], 6))
    return traces


@lru_cache(maxsize=1)
def _no_error(end_angle: float) -> Trace:
    """The same object while it can be, so that a plot need not draw it again."""
    return Trace(np.linspace(0, end_angle, 3), np.zeros(3), is_ideal=True)


def _loaded_traces(
    analysis: Analysis, built: ElasticLoad, degrees_per_mm: float
) -> tuple[dict[Quantity, Trace], tuple[float, float] | None]:
    """And the zone in which the roller carries the whole load."""
    design, radius = analysis.design, analysis.pair.pinion_radius.item()
    searched, (start, end) = built.searched_travels, followed_span(analysis)
    even = np.linspace(min(start, searched.min()), max(end, searched.max()), _POINTS)
    travel = np.union1d(even, searched[:: 1 + len(searched) // 400])
    travel = np.union1d(travel, [built.most_stressed.touch.travel, built.most_loaded.touch.travel])
    roller, lag, motion = built.follow(travel), built.lag_at(travel), motion_of(design)
    per_mm = units_of(design.layout).backlash.scale(radius)
    values = {
        FORCE: roller.force,
        SEPARATING: roller.separating_force,
        FACTOR: roller.load_stress_factor,
        STRESS: design.inputs.load.elastic_coefficient * np.sqrt(roller.load_stress_factor),
        motion.sliding: roller.sliding * _rolling_speed(analysis),
        motion.transmission_error: per_mm * (lag - (lag.max() + lag.min()) / 2),
    }
    traces = _traces(analysis, travel * degrees_per_mm, values)
    lags, forces = built.load_against_lag(15)
    loads = forces if design.layout.has_rack else forces * radius / 1000
    traces[motion.load_against_lag] = Trace(per_mm * lags, loads)
    alone = travel[roller.is_alone] * degrees_per_mm
    return traces, (alone[0], alone[-1]) if len(alone) else None


def _traces(
    analysis: Analysis, angles: Array, values: dict[Quantity, Array], is_ideal: bool = False
) -> dict[Quantity, Trace]:
    """A crown or a tilt raises the stress beyond these lines, so then no limit is drawn."""
    rating, inputs = analysis.rating, analysis.design.inputs
    assert rating is not None
    allowed = {
        FACTOR: rating.allowed_load_stress_factor_mpa,
        STRESS: rating.allowed_contact_stress_mpa,
    }
    traces = {}
    for quantity, curve in values.items():
        peak = None
        if quantity in (FORCE, FACTOR, STRESS):
            top = np.fmax(curve, 0).argmax()
            peak = (angles[top], curve[top]) if curve[top] > 0 else None
        has_others = quantity == FORCE and not is_ideal and not inputs.assembly.pitch_error
        traces[quantity] = Trace(
            angles,
            curve,
            others=_neighbours(analysis.pair, angles, curve) if has_others else None,
            peak=peak,
            allowed=allowed.get(quantity) if inputs.face.is_plain else None,
            is_ideal=is_ideal,
        )
    return traces


def _neighbours(pair: Pair, angles: Array, force: Array) -> tuple[Array, Array]:
    """They drop to no force where they leave."""
    reach = min(int(pair.contact_ratio.item()), 2)
    pitch = np.degrees(pair.pitch / pair.pinion_radius)
    shifts = pitch * np.delete(np.arange(-reach, reach + 1), reach)
    return (
        (np.append(angles, [angles[-1], np.nan]) + shifts[:, None]).ravel(),
        np.tile(np.append(force, [0, np.nan]), len(shifts)),
    )


def _rolling_speed(analysis: Analysis) -> float:
    """Along the pitch curves, mm/s; 1 if the design has no speed."""
    turns = analysis.design.inputs.pinion_speed
    return 2 * np.pi * analysis.pair.pinion_radius.item() * turns / 60 if turns else 1.0
