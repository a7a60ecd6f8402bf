"""The needle bearing or the bush on which a roller turns."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rnp_core.checks import bearing
from rnp_core.checks.check import Check, Mode, Remedy
from rnp_core.checks.drive import Drive
from rnp_core.design.needles import needles_of
from rnp_core.language import later, tr
from rnp_core.loading.mesh_load import greatest_force

_PIN = "carrier.pin_diameter_mm"

NEEDLES = Mode(
    "roller_bearing",
    later("Roller bearing"),
    later(
        "The needle bearings wear out: they need a dynamic rating of {demand}, and have {capacity}."
    ),
    later(
        "ISO 281's L10 life of all the rollers' bearings together, from the force and the turning "
        "in each engagement; and the static rating against the greatest force."
    ),
    (Remedy.LARGER_NEEDLES,),
    names_its_part=False,
)
BUSH = replace(
    NEEDLES,
    failure=later("The bushes are crushed: {demand}, {capacity} allowed."),
    method=later(
        "The greatest pressure on the pin's diameter times the face width, and the greatest "
        "product of that pressure and the sliding speed."
    ),
    remedies=(Remedy.WIDER_FACE, Remedy.LARGER_DRIVE),
)


def checks(drive: Drive) -> Iterator[Check]:
    kind = drive.inputs.support.kind
    if kind != "fixed":
        yield _with_room(drive, _needles(drive) if kind == "needles" else _bush(drive))


def _with_room(drive: Drive, check: Check) -> Check:
    """The bearing must fit in its roller, and between the side plates."""
    inputs, roller = drive.inputs, drive.analysis.detail_mm
    if inputs.lacking(_PIN):
        return check
    least, length = bearing.LEAST_ROLLER_OVER_PIN * inputs.carrier.pin_diameter, 0.0
    if inputs.support.kind == "needles" and (needles := needles_of(inputs.values)):
        least, length = needles.least_roller, needles.least_width
    per_disc = inputs.carrier.span / inputs.values.get("discs", 1)
    room = min(roller / least, per_disc / length if length else math.inf)
    if room >= 1:
        return check
    if roller < least:
        remark = tr("The bearing needs a roller of at least {least:mm 3}.", least=least)
    else:
        remark = tr("The bearing needs at least {least:mm 3} between the plates.", least=length)
    return replace(check, rule_margin=room).remarked(remark)


def _needles(drive: Drive) -> Check:
    inputs, support, pitches = drive.inputs, drive.inputs.support, drive.loadings("roller").pitches

    def wear(load_ratio: float) -> float:
        sums = (load.sliding_sum(bearing.ON_ROLLERS) for load in drive.meshes(load_ratio))
        return max(sums, default=0) / (math.pi * drive.analysis.detail_mm)

    needles = bearing.Bearings(
        support.dynamic_rating,
        support.static_rating,
        pitches and pitches * inputs.values.get("discs", 1),  # each disc has rollers of its own
        greatest_force(drive.analysis.loads),
        wear,
    )
    missing = inputs.lacking("bearing_dynamic_n", "bearing_static_n", _PIN)
    return bearing.rolling(drive, Check(NEEDLES, "roller", None, None, missing=missing), needles)


def _bush(drive: Drive) -> Check:
    inputs, support, pair = drive.inputs, drive.inputs.support, drive.analysis.pair
    pin = inputs.carrier.pin_diameter
    area = pin * inputs.load.face_width
    missing = inputs.lacking("bush_pressure_mpa", "bush_pv_mpa_m_s", _PIN, "speed_rpm")
    pressure = greatest_force(drive.analysis.loads) / area

    def heat(load_ratio: float) -> float:
        rolling_m_s = math.tau / 60 * pair.pinion_radius.item() / 1000
        product = max((load.greatest_sliding_force for load in drive.meshes(load_ratio)), default=0)
        return product / area * rolling_m_s * pin / drive.analysis.detail_mm

    crushing = Check(BUSH, "roller", pressure, support.pressure, missing=missing)
    return bearing.or_its_heat(drive, crushing, heat, support.pressure_speed)
