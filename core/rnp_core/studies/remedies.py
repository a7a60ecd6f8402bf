"""Fixes for failing checks. Each is tried out: its check must hold, and no other may break."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from weakref import WeakKeyDictionary

from rnp_core.analysis import Analysis, analyze_without_advice
from rnp_core.bending.rim import rim_of
from rnp_core.checks.check import Check, Remedy
from rnp_core.checks.hub import wall_and_least
from rnp_core.checks.verdict import Verdict, failures
from rnp_core.design.mechanisms import BLANK_TABLES
from rnp_core.design.model import Design
from rnp_core.design.needles import stock_needles
from rnp_core.errors import DesignError
from rnp_core.findings.mesh import BINDING
from rnp_core.language import later, tr
from rnp_core.numerals import rounded
from rnp_core.progress import Progress, unwatched
from rnp_core.studies import reducer_outfitting
from rnp_core.studies.crown import helpful_crown
from rnp_core.studies.fixes import Changes, Fix, gentler_shapes, smaller_errors
from rnp_core.studies.scaling import scaled, with_face_width
from rnp_core.studies.sizing import sizer_for

_MOST_WIDENING = 2.0  # a face any wider would need a stiffer shaft; the whole drive grows instead
_MOST_ROLLER_GROWTH = 1.4
_LEAST_BORE_SHARE = 0.6
_SPARES = (1.0, 1.12, 1.4)  # a first estimate can fall short
# The sizing takes seconds, and is the same for each of a design's failing checks.
_SIZED: WeakKeyDictionary[Design, Fix | None] = WeakKeyDictionary()


def fix_for(verdict: Verdict, check: Check, progress: Progress = unwatched) -> Fix | None:
    """A change after which a failing check no longer fails; None if none is found."""
    design = verdict.analysis.design
    may_fail = {(each.code, each.part) for each in verdict.failing} - {(check.code, check.part)}
    # A mesh that binds gains little from more metal.
    binds = any(finding.code == BINDING for finding in verdict.findings)
    remedies = list(check.mode.remedies)
    # Where the drive must grow, a whole new one is better than one that is only scaled up.
    grows = (index for index, each in enumerate(remedies) if each.value > Remedy.SIZED_ANEW.value)
    remedies.insert(next(grows, len(remedies)), Remedy.SIZED_ANEW)
    for remedy in (Remedy.LESS_ERROR, *remedies) if binds else (*remedies, Remedy.LESS_ERROR):
        if remedy is Remedy.SIZED_ANEW:
            if design not in _SIZED:
                _SIZED[design] = _sized_anew(design, progress)
            if fix := _SIZED[design]:
                return fix
            continue
        for changes in _PROPOSALS[remedy](verdict.analysis, check):
            progress(0)
            with suppress(DesignError):
                trial = analyze_without_advice(design.changed(changes))
                failing = ((each.code, each.part) for each in failures(trial, progress))
                if trial.works and all(each in may_fail for each in failing):
                    return Fix.of(design, changes, _worth_naming(design, changes))
    return None


def _sized_anew(design: Design, progress: Progress) -> Fix | None:
    """For a whole drive, which has its strengths, its required life and its bore."""
    has_bores = all(design.inputs.hub(part).bore for part in design.layout.wheels_on_shafts)
    if not (design.inputs.has_strengths and has_bores and "required_cycles" in design.values):
        return None
    for trial in sizer_for(design, keeps_its_own=True).proposals(progress, most=1):
        analysis, new = trial.drive.analysis, trial.drive.analysis.design.given
        changes = {
            key: new.get(key)
            for key in (*design.given, *new)
            if new.get(key) != design.given.get(key)
        }
        label = later("Size it anew: pitch {pitch:mm}, face {width:mm}")
        if design.layout.is_reducer:
            label = later("Size it anew: pin circle {circle:mm}, discs {width:mm}")
        pitch, circle = analysis.sizes.pitch_mm, new.get("pin_circle_mm")
        label = tr(label, pitch=pitch, circle=circle, width=new["face_width_mm"])
        return Fix(label, changes)
    return None


def _worth_naming(design: Design, changes: Changes) -> list[str]:
    """When the whole drive grows, its other sizes follow these."""
    size = design.layout.size_key
    leading = (size, "face_width_mm", "crown_radius_mm")
    if "eccentric_dynamic_n" in changes:
        return [*changes.keys() & {size}, "eccentric_dynamic_n", "blank.bore_diameter_mm"]
    moved = (key for key, value in changes.items() if value != design.given.get(key))
    return [key for key in moved if size not in changes or key in leading]


def _crown(analysis: Analysis, _check: Check) -> Iterator[Changes]:
    if changes := helpful_crown(analysis):
        yield changes


def _tooth_shape(analysis: Analysis, check: Check) -> Iterator[Changes]:
    factor = analysis.ideal.most_stressed.load_stress_factor.item()
    yield from gentler_shapes(analysis, factor / check.overload)


def _wider_face(analysis: Analysis, check: Check) -> Iterator[Changes]:
    width = analysis.design.inputs.load.face_width
    for growth in (spare * check.overload for spare in _SPARES):
        if growth <= _MOST_WIDENING and check.rule_margin >= 1:
            yield with_face_width(analysis.design, rounded(growth * width, up=True))


def _thicker_pins(analysis: Analysis, check: Check) -> Iterator[Changes]:
    """The pin in its roller if there is room, and else the roller too."""
    design, roller = analysis.design, analysis.detail_mm
    if "bearing_dynamic_n" in design.given:  # the pin belongs to the bearing
        return
    pin = rounded(design.inputs.carrier.pin_diameter * _pin_growth(check), up=True)
    if "carrier.pin_diameter_mm" not in design.given:
        changes = {"roller_diameter_mm": pin}
    else:
        wall = roller - design.inputs.carrier.pin_diameter
        if pin <= roller - wall / 2:
            yield {"carrier.pin_diameter_mm": pin}
        changes = {"carrier.pin_diameter_mm": pin, "roller_diameter_mm": round(pin + wall, 6)}
    if changes["roller_diameter_mm"] <= _MOST_ROLLER_GROWTH * roller:
        yield changes


def _larger_needles(analysis: Analysis, _check: Check) -> Iterator[Changes]:
    """A stronger stock bearing that fits in the roller, with the face that it needs."""
    design = analysis.design
    rating = design.inputs.support.dynamic_rating or 0
    for needles in stock_needles() if design.inputs.support.kind == "needles" else ():
        if needles.dynamic > rating and needles.least_roller <= analysis.detail_mm:
            width = max(needles.least_width, design.inputs.load.face_width)
            yield with_face_width(design, width) | needles.changes


def _thicker_wall(analysis: Analysis, check: Check) -> Iterator[Changes]:
    """Turn the keyway under a tooth, and then move the bore, the rim or the rack's back."""
    design, part = analysis.design, _part_of(check)
    table, (bore, keyway, _) = BLANK_TABLES[part], design.inputs.hub(part)
    if part in analysis.profiles:
        rim = rim_of(analysis, part)
        lacks = [rim.least - rim.thickness, rim.full - rim.thickness]
    else:
        wall, least = wall_and_least(analysis, part)
        lacks = [least - wall]
    if keyway:
        pitches = 2 * math.pi / abs(analysis.pair.placement(part).curvature) / analysis.pair.pitch
        yield {f"{table}.keyway_angle_deg": round(180 / pitches.item(), 3)}
    for lack in (1.05 * lack for lack in lacks if lack > 0):
        is_free = "eccentric_dynamic_n" not in design.given  # or the bore is the bearing's
        if bore and is_free and bore - 2 * lack > _LEAST_BORE_SHARE * bore:
            yield {f"{table}.bore_diameter_mm": rounded(bore - 2 * lack, up=False)}
        for key, sides in (("blank.rim_diameter_mm", 2), ("blank.rack_height_mm", 1)):
            if key in design.given:
                yield {key: math.ceil(design.given[key] + sides * lack)}


def _longer_key(analysis: Analysis, check: Check) -> Iterator[Changes]:
    if _part_of(check) in analysis.profiles:
        yield from _wider_face(analysis, check)
    elif check.overload <= _MOST_WIDENING:
        thickness = analysis.design.inputs.carrier.thickness
        yield {"carrier.thickness_mm": rounded(check.overload * thickness, up=True)}


def _stronger_output(analysis: Analysis, check: Check) -> Iterator[Changes]:
    """The thickest pins that have room; and for their bending, a second flange."""
    design = analysis.design
    thickest = reducer_outfitting.output_pins_for(design)
    if thickest and thickest["output_pin_diameter_mm"] >= design.values["output_pin_diameter_mm"]:
        yield thickest
    if check.code == "output_pin" and design.values.get("output_held_at") != "both_ends":
        yield {"output_held_at": "both_ends"}


def _larger_bearing(analysis: Analysis, check: Check) -> Iterator[Changes]:
    """A stronger stock bearing, with discs as wide. It may need other output pins for its room,
    or a larger reducer, in which the force on it is less."""
    design, needed = analysis.design, (check.demand or 0) * check.least_safety_factor
    is_at_rest = check.capacity == design.values.get("eccentric_static_n")
    for growth in (1, 1.15, 1.3, 1.6, 2, 2.5, 3.2):
        with suppress(DesignError):
            size = scaled(design, growth) if growth > 1 else {}
            larger = design.changed(size)
            offers = (
                (each, size | parts)
                for each, parts in reducer_outfitting.bearings_for(larger)
                if (each.static if is_at_rest else each.dynamic) >= 0.98 * needed / growth
            )
            for bearing, changes in islice(offers, 2):
                changes |= with_face_width(
                    larger, max(bearing.width, larger.inputs.load.face_width)
                )
                yield changes
                if pins := reducer_outfitting.output_pins_for(design.changed(changes)):
                    yield changes | pins


def _larger_drive(analysis: Analysis, check: Check, with_shafts: bool = False) -> Iterator[Changes]:
    """A stress falls with the square of the size at a given force, and its cube at a torque."""
    design: Design = analysis.design
    growth = check.overload ** (1 / 2 if design.layout.has_rack else 1 / 3)
    if check.rule_margin < 1 or check.unit == "mm":  # a wall gains what the wheel grows
        growth = 1.1
    for spare in (*_SPARES, 2, 3):
        changes = scaled(design, spare * growth, with_shafts)
        yield changes
        if check.code == "hub":  # on a rack, the larger wheel puts more torque on the same key
            width = changes["face_width_mm"] or 0
            yield changes | with_face_width(design.changed(changes), _MOST_WIDENING * width)


def _larger_and_crowned(analysis: Analysis, _check: Check) -> Iterator[Changes]:
    """Under a tilt, a wider straight face gains little."""
    for growth in (1.15, 1.3, 1.5, 1.75, 2, 2.5, 3, 4) if analysis.design.inputs.face.tilt else ():
        changes = scaled(analysis.design, growth)
        with suppress(DesignError):
            larger = analyze_without_advice(analysis.design.changed(changes))
            if larger.works and not larger.mesh_errors:
                yield changes | (helpful_crown(larger) or {})


def _larger_teeth(analysis: Analysis, check: Check) -> Iterator[Changes]:
    """Thicker rollers on larger teeth, on the same face and between the same plates."""
    for spare in _SPARES:
        changes = scaled(analysis.design, spare * _pin_growth(check))
        kept = ("face_width_mm", "carrier.span_mm", "crown_radius_mm", "output_gap_mm")
        yield {key: value for key, value in changes.items() if key not in kept}


def _pin_growth(check: Check) -> float:
    return check.overload ** (1 / 3 if check.code == "pin_bending" else 1 / 2)


def _part_of(check: Check) -> str:
    return "rollers" if check.part == "roller" else check.part


_PROPOSALS: dict[Remedy, Callable[[Analysis, Check], Iterator[Changes]]] = {
    Remedy.CROWN: _crown,
    Remedy.LESS_ERROR: lambda analysis, _: smaller_errors(analysis.design),
    Remedy.TOOTH_SHAPE: _tooth_shape,
    Remedy.WIDER_FACE: _wider_face,
    Remedy.THICKER_PINS: _thicker_pins,
    Remedy.LARGER_NEEDLES: _larger_needles,
    Remedy.THICKER_WALL: _thicker_wall,
    Remedy.LONGER_KEY: _longer_key,
    Remedy.STRONGER_OUTPUT: _stronger_output,
    Remedy.LARGER_BEARING: _larger_bearing,
    Remedy.LARGER_TEETH: _larger_teeth,
    Remedy.LARGER_AND_CROWNED: _larger_and_crowned,
    Remedy.LARGER_DRIVE: _larger_drive,
    Remedy.LARGER_DRIVE_AND_SHAFT: lambda analysis, check: _larger_drive(analysis, check, True),
}
