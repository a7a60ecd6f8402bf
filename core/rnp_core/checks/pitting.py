"""Pitting of the flanks: the peak pressure against what the required life allows."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rnp_core.checks.check import Check, Mode, Remedy
from rnp_core.checks.drive import Drive
from rnp_core.checks.fatigue import Stress, with_peaks
from rnp_core.findings.life import OUT_OF_RANGE
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say
from rnp_core.rating.curves import Curve, flank_curve
from rnp_core.rating.life import life_curve

PITTING = Mode(
    "pitting",
    later("Pitting"),
    later("The flanks pit: {demand} of pressure, {capacity} allowed."),
    later(
        "The peak pressure against the life model, or the material's limit times ISO 6336's life "
        "factor, with Miner's sum over the duty. A straight face takes Hertz's line pressure, "
        "and a crown its 3D peak. A tilted contact that reaches the edge takes its heaviest slice."
    ),
    (
        Remedy.CROWN,
        Remedy.TOOTH_SHAPE,
        Remedy.WIDER_FACE,
        Remedy.LARGER_AND_CROWNED,
        Remedy.LARGER_DRIVE,
    ),
    load_power=0.5,
    picture="contact",
)
INDENTATION = replace(
    PITTING,
    code="indentation",
    title=later("Indentation"),
    failure=later("The flanks dent: {demand} of pressure, {capacity} allowed."),
    method=later(
        "For a material with no fatigue data: the peak pressure against that at which it first "
        "yields, 1.79 times its yield strength, or 1.61 times with a crown."
    ),
)
_FIRST_YIELD_IN_A_LINE, _FIRST_YIELD_IN_A_POINT = 1.79, 1.61


def checks(drive: Drive) -> Iterator[Check]:
    inputs = drive.inputs
    pressures = drive.pressures(inputs.duty.greatest)
    remarks = []
    if drive.analysis.runs_on_a_tip:
        remarks.append(tr("A tip carries the whole load at times, and only the flank is rated."))
    if pressures[0] < 0.999 * max(pressures):
        remarks.append(tr("The pressure is higher without the errors of assembly, so that counts."))
    for part in drive.parts:
        blank = Check(PITTING, part, max(pressures), None, in_doubt=drive.analysis.runs_on_a_tip)
        for check in of_a_surface(drive, blank, lambda ratio: max(drive.pressures(ratio))):
            yield check.remarked(*remarks)


def of_a_surface(drive: Drive, blank: Check, pressure: Stress) -> Iterator[Check]:
    inputs, is_toothed = drive.inputs, blank.part in (*drive.toothed_parts, "output_hole")
    material, least = inputs.strength(blank.part), inputs.least_factors.pitting
    curve: Curve | None = life_curve(inputs) if is_toothed else None
    by_material = flank_curve(material, inputs.flank_factor)
    if is_toothed and (curve or not by_material):
        doubts = [each for each in drive.analysis.findings if each.code == OUT_OF_RANGE]
        blank = replace(blank, missing=tuple(each.fields[0] for each in doubts))
        blank = blank.remarked(*(each.message for each in doubts))
    if not curve and by_material:
        curve, blank = by_material, replace(blank, least_safety_factor=least)
    if curve:
        # A roller that turns meets both flanks with the same surface.
        support = inputs.output_support if blank.part == "output" else inputs.support
        yield with_peaks(drive, blank, curve, pressure, is_toothed or support.kind == "fixed")
        return

    needs = inputs.lacking(f"{material.table}.contact_limit_mpa", f"{material.table}.treatment")
    if is_toothed and not material.is_known:
        needs = ("model",)
    missing = (*needs, *drive.loadings(blank.part).missing)
    unrated = replace(blank, missing=missing, material_key=drive.material_key(blank.part))
    if material.yield_strength is None:
        yield unrated
        return
    yield unrated.remarked(str(Message(Say.BY_YIELD_ALONE)))
    is_crowned = math.isfinite(inputs.face.crown_radius) and blank.part in drive.parts
    ratio = _FIRST_YIELD_IN_A_POINT if is_crowned else _FIRST_YIELD_IN_A_LINE
    capacity = ratio * material.yield_strength
    mode = replace(INDENTATION, remedies=blank.mode.remedies, picture=blank.mode.picture)
    dent = Check(mode, blank.part, blank.demand, capacity, least_safety_factor=least)
    yield replace(dent, in_doubt=blank.in_doubt)
