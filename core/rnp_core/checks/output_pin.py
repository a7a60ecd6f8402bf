"""A reducer's output pins: their strength, their contact with the holes, and their sleeves."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rnp_core.bending.pin import between_supports, in_a_round_pin
from rnp_core.checks import bearing, pitting, roller_bearing
from rnp_core.checks.check import Check, Mode, Remedy
from rnp_core.checks.drive import Drive
from rnp_core.checks.pin import LoadedPin, in_bending, in_shear
from rnp_core.design.inputs import OutputPins
from rnp_core.design.reducer import root_diameter
from rnp_core.language import later, tr

_REMEDIES = (Remedy.STRONGER_OUTPUT, Remedy.LARGER_DRIVE)
_CORE = "output_core_mm"

BENDING = Mode(
    "output_pin",
    later("Output pins"),
    later("The output pins bend: {demand}, {capacity} allowed."),
    later(
        "The pins share the torque by their elasticity and their clearance. Each is a cantilever "
        "loaded by the farthest disc, or a beam between two flanges. It is rated in bending and "
        "in shear as the ring's pins are."
    ),
    _REMEDIES,
    names_its_part=False,
)
_SHEAR = replace(BENDING, failure=later("The output pins shear: {demand}, {capacity} allowed."))
_IN_THE_HOLES = replace(
    pitting.PITTING,
    remedies=(Remedy.STRONGER_OUTPUT, Remedy.WIDER_FACE, Remedy.LARGER_DRIVE),
    picture="mesh",
)
_NEEDLES, _BUSH = (
    replace(mode, title=later("Output sleeves"), remedies=(Remedy.WIDER_FACE, Remedy.LARGER_DRIVE))
    for mode in (roller_bearing.NEEDLES, roller_bearing.BUSH)
)


def checks(drive: Drive) -> Iterator[Check]:
    inputs = drive.inputs
    if not drive.analysis.reducer:
        return
    if (pins := inputs.reducer.output) is None:
        yield Check(BENDING, "output", None, None, missing=("output_pins",))
        return
    kind = inputs.output_support.kind
    missing = () if kind == "fixed" else inputs.lacking(_CORE)
    strength = _with_the_walls(drive, pins, _strength(drive, pins))
    yield replace(strength, missing=(*strength.missing, *missing))
    yield from _contact(drive, pins)
    if kind != "fixed":
        sleeve = _needles(drive, pins) if kind == "needles" else _bush(drive, pins)
        least = bearing.LEAST_ROLLER_OVER_PIN * pins.core
        if not missing and pins.diameter < least:
            remark = tr("The bearing needs a roller of at least {least:mm 3}.", least=least)
            sleeve = replace(sleeve, rule_margin=pins.diameter / least).remarked(remark)
        yield replace(sleeve, missing=(*sleeve.missing, *missing))


def _force(drive: Drive, load_ratio: float) -> float:
    """The greatest on one pin, with the load factor, N."""
    return drive.output(load_ratio).greatest_force


def _strength(drive: Drive, pins: OutputPins) -> Check:
    greatest = drive.inputs.duty.greatest
    output, force = drive.output(greatest), _force(drive, greatest)
    if pins.is_held_at_both_ends:
        stresses = between_supports(force, output.as_a_beam, drive.inputs.load.face_width)
    else:
        stresses = in_a_round_pin(force * output.reach(is_far=True), force, pins.core)
    bending, shear = map(float, stresses)
    pin = LoadedPin(pins.core, lambda ratio: _force(drive, ratio))
    bends = in_bending(drive, Check(BENDING, "output", bending, None), pin)
    shears = in_shear(drive, Check(_SHEAR, "output", shear, None), pin)
    missing = tuple(dict.fromkeys((*bends.missing, *shears.missing)))
    return replace(bends.or_weaker(shears), missing=missing)


def _with_the_walls(drive: Drive, pins: OutputPins, check: Check) -> Check:
    """The walls round the holes have no model. So they must be thick enough not to matter."""
    inputs = drive.inputs
    wall = min(
        (root_diameter(inputs.values) - pins.circle - pins.hole) / 2,
        (pins.circle - pins.hole - (inputs.hub("cam").bore or 0)) / 2,
        pins.circle * math.sin(math.pi / pins.number) - pins.hole,
    )
    stress = _force(drive, inputs.duty.greatest) / (wall * inputs.load.face_width)
    strength = inputs.strength("cam").yield_strength
    limit = inputs.allowed_in_root("cam").stress
    limit = limit or (strength and strength / inputs.least_factors.yielding)
    if not limit or stress <= limit:
        return check
    remark = tr(
        "Beside an output hole, a wall of {wall:mm 3} bears {stress:MPa}, more than {limit:MPa}, "
        "and is not rated. Leave more material round the holes.",
        wall=wall,
        stress=stress,
        limit=limit,
    )
    return replace(check, in_doubt=True).remarked(remark)


def _contact(drive: Drive, pins: OutputPins) -> Iterator[Check]:
    """Hertz's line contact of a pin inside its hole."""
    case, curvature = drive.inputs.load, 2 / pins.diameter - 2 / pins.hole

    def pressure(load_ratio: float) -> float:
        factor = _force(drive, load_ratio) * curvature / case.face_width
        return float(case.elastic_coefficient * math.sqrt(factor))

    for part in ("output_hole", "output"):
        blank = Check(_IN_THE_HOLES, part, pressure(drive.inputs.duty.greatest), None)
        yield from pitting.of_a_surface(drive, blank, pressure)


def _needles(drive: Drive, pins: OutputPins) -> Check:
    inputs, support = drive.inputs, drive.inputs.output_support
    turns = 2 * inputs.reducer.eccentricity / pins.diameter  # in one turn of the disc

    def wear(load_ratio: float) -> float:
        return turns * float((drive.output(load_ratio).strength.force ** bearing.ON_ROLLERS).mean())

    number, force = pins.number * inputs.reducer.discs, _force(drive, inputs.duty.greatest)
    needles = bearing.Bearings(support.dynamic_rating, support.static_rating, number, force, wear)
    missing = inputs.lacking("output.bearing_dynamic_n", "output.bearing_static_n")
    return bearing.rolling(drive, Check(_NEEDLES, "output", None, None, missing=missing), needles)


def _bush(drive: Drive, pins: OutputPins) -> Check:
    inputs, support = drive.inputs, drive.inputs.output_support
    area = pins.core * inputs.load.face_width
    sliding_m_s = math.tau / 60 * inputs.reducer.eccentricity / 1000 * pins.core / pins.diameter
    missing = inputs.lacking("output.bush_pressure_mpa", "output.bush_pv_mpa_m_s", "speed_rpm")
    pressure = _force(drive, inputs.duty.greatest) / area
    return bearing.or_its_heat(
        drive,
        Check(_BUSH, "output", pressure, support.pressure, missing=missing),
        lambda ratio: _force(drive, ratio) / area * sliding_m_s,
        support.pressure_speed,
    )
