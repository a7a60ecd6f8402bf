"""The ranges of the shaping parameters in which a design works."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design, vary
from rnp_core.findings.rollers import ROLLER, SHIFT
from rnp_core.geometry.pairs import build_pair, features_fit
from rnp_core.numerals import rounded

_SAMPLES = 121


class WorkingRange(NamedTuple):
    """The span worth offering for one parameter, and the stretches of it that work."""

    low: float
    high: float
    working: list[tuple[float, float]]

    def times(self, scale: float) -> "WorkingRange":
        working = [(scale * start, scale * stop) for start, stop in self.working]
        return WorkingRange(scale * self.low, scale * self.high, working)


def usual_span(design: Design, key: str) -> tuple[float, float]:
    """Where a shaping parameter usually lies, given the mechanism and its counts."""
    layout, values = design.layout, design.values
    if layout.is_involute:
        return -0.8, 1.2
    if layout.is_reducer:  # up to a cusp in the pins' path, and up to pins that touch
        circle, pins = values["pin_circle_mm"], values["rollers"]
        most = circle / 2 / pins if key == "eccentricity_mm" else circle * math.sin(math.pi / pins)
        return max(rounded(0.1 * most, up=False), FIELDS[key].low), rounded(most, up=True)
    rollers, teeth = values.get("rollers", math.inf), values.get("cam_teeth", math.inf)
    if key == ROLLER:
        return 0.2, 3.2
    # The pinion that would mesh as closely with a rack; a close internal pair has a large one.
    equivalent = 1 / (layout.cam / teeth - layout.rollers / rollers)
    if key == SHIFT:
        close = layout.shift_shrinks_pitch_circle and abs(rollers - teeth) <= 3
        return 0.0, 0.45 * rollers if close else min(1.0, 0.45 * rollers)
    if layout.shift_shrinks_pitch_circle and abs(rollers - teeth) == 1:
        return 0.8, rollers / 2
    return 0.8, min(max(2.0, math.ceil(2.2 * equivalent ** (1 / 3)) / 2), rollers / 2)


def offered_span(design: Design, key: str) -> tuple[float, float]:
    """The usual span, widened to hold the design's own value."""
    low, high = usual_span(design, key)
    value = design.values[key]
    return min(low, value), high if value <= high else float(math.ceil(1.2 * value))


def study_span(design: Design, key: str) -> tuple[float, float]:
    """A first range over which to study any input."""
    if key in design.layout.shaping_keys:
        return offered_span(design, key)
    if key == "mounting_error_mm":
        reach = float(f"{design.values['module_mm'] / 100:.1g}")
        now = design.values.get(key, 0)
        return min(-reach / 2, 1.5 * now), max(2 * reach, 1.5 * now)
    field = FIELDS[key]
    value = design.values.get(key) or 5 * field.step
    if key == "pin_circle_relief_mm":
        return 0.0 - design.values["clearance_mm"], max(2 * design.values["radial_gap_mm"], 0.02)
    if key == "centre_distance_mm":
        module = design.values["module_mm"]
        return round(value - module / 2, 2), round(value + module, 2)
    start = 0 if field.low == 0 and not design.values.get(key) else value / 2
    ends = (max(start, field.low), min(1.5 * value, field.high))
    low, high = (round(end) if field.kind == "whole" else float(f"{end:.3g}") for end in ends)
    return low, high


def which_work(design: Design, changes: Mapping[str, Any]) -> Array:
    """For arrays of changes to a design, which of the results are allowed and work."""
    allowed, values = vary(design, changes)
    result = allowed.copy()
    if allowed.any():
        pair = build_pair(design.layout, values)
        result[allowed] = pair.works() & features_fit(pair, values)
    return result


def working_ranges(design: Design) -> dict[str, WorkingRange]:
    """For each shaping parameter, where it works while the others stay as they are."""
    spans = {key: offered_span(design, key) for key in design.layout.shaping_keys}
    trials = {key: np.full((len(spans), _SAMPLES), design.values[key]) for key in spans}
    for row, (key, span) in enumerate(spans.items()):
        trials[key][row] = np.linspace(*span, _SAMPLES)
    sound = which_work(design, {key: values.ravel() for key, values in trials.items()})

    ranges = {}
    for row, (key, flags) in enumerate(zip(spans, sound.reshape(len(spans), -1), strict=True)):
        edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
        values = trials[key][row].tolist()
        stretches = [(values[first], values[after - 1]) for first, after in edges]
        ranges[key] = WorkingRange(*spans[key], stretches)
    return ranges
