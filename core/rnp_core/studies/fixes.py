"""A small change of round values that clears a finding and leaves a design that works."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rnp_core.analysis import Analysis, analyze, analyze_without_advice
from rnp_core.arrays import Array
from rnp_core.design.choices import CHOICE_TITLES
from rnp_core.design.fields import FIELDS
from rnp_core.design.inputs import ERROR_KEYS, Inputs
from rnp_core.design.links import tight_centre_distance
from rnp_core.design.model import Design, vary
from rnp_core.errors import DesignError
from rnp_core.findings import mesh
from rnp_core.findings.advice import advises_more, spare
from rnp_core.findings.finding import Finding
from rnp_core.findings.reducer import NO_OUTPUT_PINS
from rnp_core.findings.rollers import ADDENDUM, ROLLER, ROUNDING, SHIFT
from rnp_core.geometry import blank
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.pairs import build_pair
from rnp_core.language import later, tr
from rnp_core.numerals import round_step, rounded
from rnp_core.rating.life import life_curve
from rnp_core.rating.result import rate_many
from rnp_core.studies.ranges import offered_span, usual_span, which_work
from rnp_core.studies.reducer_outfitting import BEARING_KEYS, bearings_for
from rnp_core.studies.scaling import scaled
from rnp_core.units import quantity

Changes = Mapping[str, Any]
Goal = Callable[[Pair, Mapping[str, Any]], Array]


_DISTANCE = "centre_distance_mm"
_AUTOMATIC = (
    _DISTANCE,
    "cutter_tip_radius",
    *blank.OUTPUT_SIZES,
    "eccentric_diameter_mm",
    "shaft_diameter_mm",
    *(f"{table}.gauge_pin_mm" for table in ("blank", "blank_1", "blank_2")),
)
# What a repair gives up when no change of shape alone will do.
_PLAIN = {
    "clearance_mm": 0.0,
    "pin_circle_relief_mm": 0.0,
    "radial_gap_mm": 0.0,
    ROUNDING: 0.0,
    _DISTANCE: None,
    "cutter_tip_radius": None,
    "tooth_thinning_mm": None,
    "pressure_angle_deg": 20.0,
}


@dataclass(frozen=True)
class Fix:
    """Values to pass to ``Design.changed`` (None clears one), and a label that names them."""

    label: str
    changes: Changes

    @classmethod
    def of(cls, design: Design, changes: Changes, named: Iterable[str] = ()) -> "Fix":
        """The label names every change, or only those that are ``named``."""
        used, automatic, removed = [], [], []
        for key in named or changes:
            field, value = design.fields[key], changes[key]
            if isinstance(value, str):
                used.append(f"{field.label} “{tr(CHOICE_TITLES[value])}”")
            elif value is not None:
                used.append(f"{field.symbol or field.label} {quantity(value, field.unit, '5')}")
            elif key in _AUTOMATIC:
                automatic.append(field.label)
            else:
                removed.append(field.label)
        steps = (
            (later("Use {list}"), used),
            (later("Make automatic: {list}"), automatic),
            (later("Remove: {list}"), removed),
        )
        label = ". ".join(tr(step, list=", ".join(items)) for step, items in steps if items)
        return cls(label, changes)


def suggest_fix(analysis: Analysis, finding: Finding) -> Fix | None:
    """A change after which the design works and no longer has this finding; None if none does.

    Where the finding gives a limit, the change takes that value beyond it, as its message says.
    """
    if finding.code in mesh.CODES:
        changes = next(smaller_errors(analysis.design), None)
    else:
        changes = _mend(analysis, finding, further=4)
    if changes and "eccentric_dynamic_n" in changes:  # the bore stands for all of a bearing
        follow = (*BEARING_KEYS[1:], "shaft_diameter_mm")
        return Fix.of(analysis.design, changes, [key for key in changes if key not in follow])
    return Fix.of(analysis.design, changes) if changes else None


def smaller_errors(design: Design) -> Iterator[Changes]:
    """Errors of assembly with which the loaded mesh has no finding, the largest first."""
    errors = {key: design.given[key] for key in ERROR_KEYS if design.given.get(key)}
    for share in (0.75, 0.5, 0.3, 0.15, 0.05, 0.01) if errors else ():
        changes = {key: float(f"{share * error:.2g}") for key, error in errors.items()}
        if not analyze_without_advice(design.changed(changes)).mesh_findings:
            yield changes


def _mend(analysis: Analysis, finding: Finding, further: int) -> Changes | None:
    """Clear a finding, and up to ``further`` other errors that would still stop the design."""
    design = analysis.design
    for changes in _proposals(analysis, finding):
        try:
            result = analyze_without_advice(design.changed(changes))
        except DesignError:
            continue
        older = set(map(_identity, analysis.errors)) >= set(map(_identity, result.errors))
        if result.errors and further and older and len(result.errors) < len(analysis.errors):
            result = analyze(result.design)
            changes = {**changes, **(_mend(result, result.errors[0], further - 1) or {})}
            result = analyze_without_advice(design.changed(changes))
        is_cleared = _identity(finding) not in map(_identity, result.findings)
        value = result.design.values.get(finding.fields[0])
        if result.works and is_cleared and (value is None or _as_advised(design, finding, value)):
            return changes
    return None


def _identity(finding: Finding) -> tuple[str, str]:
    """Warnings, and the errors of features, are told apart by their first key too."""
    key = finding.fields[0]
    is_feature = FIELDS[key].table in blank.TABLES
    return finding.code, key if is_feature or finding.severity == "warning" else ""


def _as_advised(design: Design, finding: Finding, value: Any) -> Any:
    """Whether values of the finding's first key lie on the good side of its limit."""
    if finding.limit is None:
        return np.ones_like(value, bool)
    return value >= finding.limit if advises_more(design, finding) else value <= finding.limit


def repairs(design: Design, finding: Finding | None = None) -> Iterator[Changes]:
    """Changes of shape that make a design work, the least intrusive first.

    They keep to the finding's advice, if that is on a shaping parameter.
    """
    shaping = design.layout.shaping_keys
    keys = [key for key in (*(finding.fields if finding else ()), *shaping) if key in shaping]
    alone = {key: _round_values(*offered_span(design, key)) for key in keys}
    together = _shaping_grid(design)
    if finding and finding.limit is not None and (key := finding.fields[0]) in shaping:
        values = np.append(alone[key], _beyond_limit(design, finding))
        alone = {key: values[_as_advised(design, finding, values)]}
        together = _shaping_grid(design, _beyond_limit(design, finding)[0], key)
        kept = _as_advised(design, finding, together[key])
        together = {key: values[kept] for key, values in together.items()}
    for goal in (_is_comfortable, None):
        for key, values in alone.items():
            yield from _nearest(design, {key: values}, goal)
        yield from _nearest(design, together, goal)


def _is_comfortable(pair: Pair, _values: Mapping[str, Any]) -> Array:
    return pair.is_comfortable()


def _beyond_limit(design: Design, finding: Finding) -> list[float]:
    """Round values on the good side of a finding's limit, the nearest first."""
    assert finding.limit is not None
    step = round_step(spare(design, finding.fields[0]) / 2.5)
    step = max(step, 0.01) if FIELDS[finding.fields[0]].unit != "mm" else step
    if advises_more(design, finding):
        return [round(step * (math.floor(finding.limit / step) + n), 9) for n in (1, 5, 20)]
    return [round(step * (math.ceil(finding.limit / step) - n), 9) for n in (1, 5, 20)]


def _proposals(analysis: Analysis, finding: Finding) -> Iterator[Changes]:
    design, key = analysis.design, finding.fields[0]
    if finding.code == "incomplete_feature":
        yield _removal(design, key)
    elif finding.code == NO_OUTPUT_PINS:
        yield {key: 6}
    elif key == ROUNDING or FIELDS[key].table in blank.TABLES:
        yield from _feature_proposals(design, finding)
    elif analysis.rating is None or finding.code == "undercut":
        yield from _shape_proposals(design, finding)
    elif finding.code == "flat_lobes":
        yield {key: design.values["rollers"] / 2}
    elif finding.code == "thin_tip":
        for key in finding.fields:
            values = _round_values(*offered_span(design, key))
            lower = {key: values[values < design.values[key]]}
            yield from _nearest(design, lower, lambda pair, _: ~pair.has_thin_tip())
    elif finding.code in ("short_life", "extrapolated_life"):
        yield from _life_proposals(analysis, analysis.rating.max_load_stress_factor_mpa)


def _shape_proposals(design: Design, finding: Finding) -> Iterator[Changes]:
    key = finding.fields[0]
    advised: list[Changes] = []
    if finding.limit is not None:
        advised = [{key: value} for value in _beyond_limit(design, finding)]
    if key == _DISTANCE:
        yield {key: math.ceil(100 * tight_centre_distance(design.values)) / 100}
    if key not in design.layout.shaping_keys or finding.severity == "warning":
        yield from advised
    yield from repairs(design, finding)
    yield from advised[:1]  # the other errors are then mended one by one
    bare = blank.without_features(design)
    if bare != design:
        yield from repairs(bare, finding)
    extras: dict[str, float | None] = {
        key: value for key, value in _PLAIN.items() if design.given.get(key, value) != value
    }
    if extras:
        yield from ({**changes, **extras} for changes in repairs(bare.changed(extras), finding))
    yield {**design.layout.starter, **extras}


def _feature_proposals(design: Design, finding: Finding) -> Iterator[Changes]:
    """Values beyond the limit, first with some material to spare; at last, no such feature."""
    key = finding.fields[0]
    if (
        key in BEARING_KEYS and "eccentric_dynamic_n" in design.given
    ):  # its ratings go with its size
        yield from _other_bearings(design)
    if key in _AUTOMATIC and not design.given.keys().isdisjoint(blank.feature_keys(key)):
        yield _removal(design, key)  # sizes that suit the room are better than ones at its edge
    if key == "output_pins" and finding.limit:
        yield from ({key: count} for count in (12, 10, 8, 6, 4) if count < 0.7 * finding.limit)
    if finding.limit:
        up = advises_more(design, finding)
        for share in (0.2, 0.05, 0):
            value = rounded(finding.limit * (1 + share if up else 1 - share), up)
            yield {key: math.floor(value) if FIELDS[key].kind == "whole" else value}
    yield _removal(design, key)
    if design.layout.is_reducer:
        yield from _other_bearings(design)
        yield dict.fromkeys(design.given.keys() & {"output_pins", *blank.OUTPUT_SIZES})


def _other_bearings(design: Design) -> Iterator[Changes]:
    """The largest that may fit in a reducer's disc, and at last none; with output pins to suit."""
    offers = [changes for _, changes in bearings_for(design)][::-1][:3]
    for bearing in (*offers, dict.fromkeys([*BEARING_KEYS, "shaft_diameter_mm"])):
        for changes in (bearing, bearing | dict.fromkeys(blank.OUTPUT_SIZES)):
            yield {key: value for key, value in changes.items() if value != design.given.get(key)}


def _removal(design: Design, key: str) -> Changes:
    return dict.fromkeys(each for each in blank.feature_keys(key) if each in design.given)


def _life_proposals(analysis: Analysis, factor: float) -> Iterator[Changes]:
    """Only ever toward a longer life: a part is not made weaker because it would last."""
    design, values = analysis.design, analysis.design.values
    curve = life_curve(design.inputs)
    assert curve
    allowed = curve.allowed_load_stress_factor(values.get("required_cycles", 0))
    if not 1 < (excess := factor / allowed) < 1e9:
        return
    yield from gentler_shapes(analysis, allowed)

    # K goes inversely with the face width, and with the square of the size at a given force.
    width = values["face_width_mm"]
    if excess < 2:
        yield {"face_width_mm": rounded(width * excess, up=True)}
    scale = excess ** (1 / 2 if design.holds_the_force else 1 / 3)
    if design.layout.is_reducer:
        yield scaled(design, scale)
        return
    shape = {key: values[key] for key in (SHIFT, ROLLER) if key in values}
    held = {key: round(value, 4) for key, value in shape.items() if key not in design.given}
    size = {"module_mm": values["module_mm"], "face_width_mm": width}
    freed = dict.fromkeys(design.given.keys() & {_DISTANCE})
    yield {
        **{key: rounded(value * scale, up=True) for key, value in size.items()},
        **held,
        **freed,
    }


def gentler_shapes(analysis: Analysis, most_factor: float) -> Iterator[Changes]:
    """For each shaping parameter, the nearest value with sound teeth and at most this K."""
    design = analysis.design

    def is_gentle(pair: Pair, values: Mapping[str, Any]) -> Array:
        rating = rate_many(pair, Inputs(design.layout, values))
        return ~pair.is_weakened() & (rating["max_load_stress_factor_mpa"] <= most_factor)

    for key in design.layout.shaping_keys:
        if not analysis.pair.is_lobed.item() or key != ADDENDUM:
            yield from _nearest(design, {key: _round_values(*offered_span(design, key))}, is_gentle)


def _nearest(design: Design, trials: dict[str, Array], goal: Goal | None) -> Iterator[Changes]:
    """The trial nearest to the design that works and meets the goal, if there is one."""
    if not len(next(iter(trials.values()))):
        return
    works = which_work(design, trials)
    trials = {key: values[works] for key, values in trials.items()}
    distance = sum(
        (np.abs(values - design.values[key]) / np.ptp(usual_span(design, key)))
        for key, values in trials.items()
    )
    order = np.argsort(distance, kind="stable")
    for start in range(0, len(order), 32):  # a few at a time, since the nearest often do
        batch = {key: values[order[start : start + 32]] for key, values in trials.items()}
        _, values = vary(design, batch)
        met = np.flatnonzero(goal(build_pair(design.layout, values), values)) if goal else [0]
        if len(met):
            chosen = {key: float(values[met[0]]) for key, values in batch.items()}
            yield {key: value for key, value in chosen.items() if value != design.values[key]}
            return


def _round_values(low: float, high: float, most: int = 300) -> Array:
    step = max(0.01, round_step((high - low) / most))
    values = step * np.arange(math.ceil(low / step), math.floor(high / step) + 1)
    return np.unique(np.append(values, high).round(6))


def _shaping_grid(design: Design, extra: float = 0.0, extra_key: str = "") -> dict[str, Array]:
    axes = [
        np.append(
            _round_values(*usual_span(design, key), most=20),
            extra if key == extra_key else design.values[key],
        )
        for key in design.layout.shaping_keys
    ]
    return {
        key: axis.ravel()
        for key, axis in zip(design.layout.shaping_keys, np.meshgrid(*axes), strict=True)
    }
