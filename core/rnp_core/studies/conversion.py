"""The same job done by another mechanism."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from rnp_core.analysis import analyze_without_advice
from rnp_core.design import links
from rnp_core.design.field import Value
from rnp_core.design.fields import FIELDS
from rnp_core.design.machines import MACHINES
from rnp_core.design.mechanisms import MECHANISMS, Mechanism
from rnp_core.design.model import Design, kind_of
from rnp_core.errors import DesignError
from rnp_core.geometry import blank
from rnp_core.studies import reducer_conversion as reducers
from rnp_core.studies.fixes import repairs
from rnp_core.studies.new_machine import usual_frictions

_USUAL_RATIO = 3


def starter_design(mechanism: str) -> Design:
    """A small design that works, with no life model."""
    layout = MECHANISMS[mechanism]
    size: dict[str, Value] = {"module_mm": 5.0}
    if layout.is_reducer:
        size = reducers.usual_reducer_parts() | usual_frictions({})
    return Design(mechanism, layout.starter | size | {"face_width_mm": 20.0, "torque_nm": 20.0})


def with_mechanism(design: Design, mechanism: str) -> Design:
    """A design of another mechanism that works, and keeps all that it can of this one."""
    layout = MECHANISMS[mechanism]
    with suppress(DesignError):  # a size that the other cannot have
        if layout.is_reducer and reducers.is_a_disc(design):
            return reducers.as_reducer(design)
        is_same_disc = design.layout.is_reducer and layout is reducers.PIN_RING
        if is_same_disc and analyze_without_advice(disc := reducers.as_pin_ring(design)).works:
            return disc
    bare = _with_working_teeth(blank.without_features(design), layout)
    given = _carried_over(design, layout)
    if layout.is_reducer:  # a pinion's bore is for a shaft, and a disc's for a bearing
        given |= reducers.usual_reducer_parts() | usual_frictions(given)
    features = {key: value for key, value in given.items() if FIELDS[key].table in blank.TABLES}
    if layout.is_reducer and (hours := design.values.get("required_hours")):
        with suppress(DesignError):  # a pinion's cycles would pass in minutes at a motor's speed
            bare = bare.changed({"required_hours": float(f"{hours:.4g}")})
    return replace(with_features(bare, features), pins=design.pins)


def with_features(design: Design, features: Mapping[str, Value]) -> Design:
    """A design that works, with each of these bores, keyways and holes that fits on it."""
    features = dict(features)
    while errors := analyze_without_advice(fitted := design.changed(features)).errors:
        clashing = features.keys() & blank.feature_keys(errors[0].fields[0])
        if not clashing:
            return design
        features = {key: value for key, value in features.items() if key not in clashing}
    return fitted


class Mechanisms:
    """Switches a design between mechanisms, and remembers it as it was in each.

    Coming back restores that design, with the edits made since that apply to it.
    """

    def __init__(self) -> None:
        self._last: dict[str, Design] = {}

    def switch(self, design: Design, mechanism: str) -> Design:
        on_arrival = self._last.get(design.mechanism, design)
        self._last = {
            key: _with_edits(earlier, on_arrival, design) for key, earlier in self._last.items()
        }
        self._last[design.mechanism] = design
        if mechanism not in self._last:
            self._last[mechanism] = with_mechanism(design, mechanism)
        return replace(self._last[mechanism], name=design.name, pins=design.pins)


def _with_edits(design: Design, before: Design, after: Design) -> Design:
    """A design with the edits that led from ``before`` to ``after`` in another mechanism."""
    layout = design.layout
    if {layout, after.layout} == {reducers.REDUCER, reducers.PIN_RING}:  # they share the outline
        return design if before.given == after.given else with_mechanism(after, layout.key)
    old, new = (
        _carried_over(each, layout) | next(_counts(each, layout)) for each in (before, after)
    )
    edits = {key: new.get(key) for key in {**old, **new} if old.get(key) != new.get(key)}
    if not edits:
        return design
    # Teeth that suit the other mechanism may not work in this one.
    other_edits = {key: value for key, value in edits.items() if FIELDS[key].table != "geometry"}
    for changes in (edits, other_edits):
        with suppress(DesignError):
            edited = design.changed(changes)
            if (
                changes is other_edits
                or analyze_without_advice(edited).works
                or not analyze_without_advice(design).works
            ):
                return edited
    return with_mechanism(after, layout.key)


def counterpart(design: Design) -> Design | None:
    """The mechanism that the papers compare this one with, on the same inputs, working or not."""
    if design.layout.counterpart is None:
        return None
    layout = MECHANISMS[design.layout.counterpart]
    given = _carried_over(blank.without_features(design), layout) | next(_counts(design, layout))
    try:
        return Design(layout.key, given, design.name)
    except DesignError:  # a shift that the other cannot have
        return None


def _with_working_teeth(design: Design, layout: Mechanism) -> Design:
    mechanism, given = layout.key, _carried_over(design, layout)
    if layout.is_reducer:
        given = layout.starter | {"discs": 2} | given
    elif design.layout.is_reducer:
        given = layout.starter | {"module_mm": 5.0} | given
    for counts in _counts(design, layout):
        with suppress(DesignError):  # a shift too large for these counts, say
            candidate = Design(mechanism, given | counts, design.name)
            analysis = analyze_without_advice(candidate)
            is_undercut = any(each.code == "undercut" for each in analysis.findings)
            if analysis.works and not is_undercut:
                return candidate
            for changes in repairs(candidate):
                return candidate.changed(changes)
    starter = layout.starter
    replaced = {
        "clearance_mm",
        "tip_rounding_mm",
        "centre_distance_mm",
        "tooth_thinning_mm",
        *(links.partner(layout, key) for key in starter),
    }
    kept = {key: value for key, value in given.items() if key not in replaced}
    return Design(mechanism, kept | starter, design.name)


def _carried_over(design: Design, layout: Mechanism) -> dict[str, float]:
    """The given values, with each stand-in that means something else there put as its original."""
    if "kind" in design.given and not MACHINES[design.given["kind"]].suits(layout):
        design = design.changed({"kind": None})
    before, after = links.stand_ins(design.layout), links.stand_ins(layout)
    tables = dict(zip(design.layout.material_tables, layout.material_tables, strict=True))
    given = {}
    for key in design.given:
        source = before[key] if key in before and before[key] != after.get(key) else key
        field = FIELDS[source]
        target = f"{tables[field.table]}.{field.file_key}" if field.table in tables else source
        if layout.is_reducer != design.layout.is_reducer and not reducers.is_shared(target):
            continue
        if FIELDS[target].applies(kind_of(layout, design.given)):
            value = design.values[source]  # one that only followed may lie beyond its range
            given[target] = value if source == key else min(max(value, field.low), field.high)
    if layout.is_involute != design.layout.is_involute:
        return given | {key: layout.starter[key] for key in layout.shaping_keys}
    return given


def _counts(design: Design, layout: Mechanism) -> Iterator[dict[str, int]]:
    """Tooth and roller counts that keep the pinion's size, and if possible the ratio."""
    if layout.is_reducer or design.layout.is_reducer:  # its ratio suits no other mechanism
        yield {}
        return
    present = [design.values[key] for key in design.layout.count_keys]
    pinion = min(present)
    if layout.has_rack:
        yield {layout.count_keys[0]: pinion}
        return
    wheel_key, pinion_key = layout.ring_and_pinion or layout.count_keys[::-1]
    for wheel in (max(present), _USUAL_RATIO * pinion):
        if wheel > pinion:
            yield {pinion_key: pinion, wheel_key: wheel}
