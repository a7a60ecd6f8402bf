"""Bending and shearing of the pins between their side plates."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from rnp_core.bending.pin import Pin, plate_stress, rate_pin, wall_behind
from rnp_core.checks.check import Check, Mode, Remedy
from rnp_core.checks.drive import Drive
from rnp_core.checks.fatigue import over_the_duty
from rnp_core.checks.hub import plate_yield
from rnp_core.design.inputs import Allowed, Inputs
from rnp_core.language import later, tr
from rnp_core.loading.mesh_load import greatest_force
from rnp_core.messages import Message, Say
from rnp_core.rating.curves import Curve, pin_curve
from rnp_core.rating.life import STEEL_MODULUS_MPA

_REMEDIES = (Remedy.LARGER_NEEDLES, Remedy.THICKER_PINS, Remedy.LARGER_TEETH, Remedy.LARGER_DRIVE)
PIN_BENDING = Mode(
    "pin_bending",
    later("Pin bending"),
    later("The pins bend: {demand}, {capacity} allowed."),
    later(
        "A beam simply supported between the side plates, against your allowable stress. Or "
        "against the material's yield strength, and its fatigue strength by Shigley's S-N line and "
        "Goodman's rule."
    ),
    _REMEDIES,
    picture="root",
    names_its_part=False,
)
PIN_SHEAR = replace(
    PIN_BENDING,
    code="pin_shear",
    title=later("Pin shear"),
    failure=later("The pins shear: {demand}, {capacity} allowed."),
    method=later(
        "The peak shear stress beside each side plate, against your allowable stress, or the "
        "strengths in bending divided by √3."
    ),
)


_FORMED = later(
    "A pin that is formed in its ring is a short cantilever from the ring's wall. The notch at its "
    "foot is not modelled."
)


class LoadedPin(NamedTuple):
    """Its diameter, mm, and its greatest force at a load ratio, N."""

    diameter: float
    force: Callable[[float], float]


def checks(drive: Drive) -> Iterator[Check]:
    inputs = drive.inputs
    if pin := rate_pin(drive.analysis, drive.analysis.loads):
        is_formed = inputs.carrier.is_one_piece
        bends, shears = (
            replace(mode, method=_FORMED) if is_formed else mode
            for mode in (PIN_BENDING, PIN_SHEAR)
        )
        loaded = LoadedPin(
            pin.diameter_mm, lambda ratio: greatest_force(drive.analysis.under(ratio))
        )
        bending = in_bending(drive, Check(bends, "roller", pin.bending_stress_mpa, None), loaded)
        plates = plate_stress(drive.analysis, pin) if inputs.has_own_plates and not is_formed else 0
        if (limit := plate_limit(inputs, pin.bending_stress_mpa)) and plates > limit:
            remark = tr(
                "The side plates bear {stress:MPa} beside the pins, more than {limit:MPa}, and are "
                "not rated. Make them thicker, or leave more metal around the holes.",
                stress=plates,
                limit=limit,
            )
            bending = replace(bending, in_doubt=True).remarked(remark)
        bending = _with_the_rings_wall(drive, pin, bending) if is_formed else bending
        yield _if_the_pin_is_known(inputs, bending)
        shear = in_shear(drive, Check(shears, "roller", pin.shear_stress_mpa, None), loaded)
        yield _if_the_pin_is_known(inputs, shear)


def _with_the_rings_wall(drive: Drive, pin: Pin, check: Check) -> Check:
    """The wall that holds a formed pin has no model. So it must be thick enough not to matter."""
    inputs = drive.inputs
    wall, stress = wall_behind(drive.analysis, pin)
    strength = inputs.strength("rollers").yield_strength
    limit = inputs.allowed_in_pin_bending.stress
    limit = limit or (strength and strength / inputs.least_factors.yielding)
    if not limit or stress <= limit:
        return check
    remark = tr(
        "The ring's wall of {wall:mm 3} bears about {stress:MPa 2}, more than {limit:MPa}, and is "
        "not rated. Give the ring a larger outside diameter.",
        wall=wall,
        stress=stress,
        limit=limit,
    )
    return replace(check, in_doubt=True).remarked(remark)


def _if_the_pin_is_known(inputs: Inputs, check: Check) -> Check:
    """A roller that turns has a pin thinner than itself, so the stress is only a lower bound."""
    if inputs.support.kind == "fixed":
        return check
    return replace(check, missing=(*check.missing, *inputs.lacking("carrier.pin_diameter_mm")))


def plate_limit(inputs: Inputs, pin_stress: float = 0.0) -> float | None:
    """Above this stress beside the holes, the side plates may be weaker than the pins, MPa."""
    if allowed := inputs.allowed_in_pin_bending.stress:
        return max(allowed, pin_stress)
    strength = plate_yield(inputs)
    return strength and strength / inputs.least_factors.yielding


def in_bending(drive: Drive, blank: Check, pin: LoadedPin) -> Check:
    return _rated(drive, blank, pin, drive.inputs.allowed_in_pin_bending, 1)


def in_shear(drive: Drive, blank: Check, pin: LoadedPin) -> Check:
    return _rated(drive, blank, pin, drive.inputs.allowed_in_pin_shear, 1 / math.sqrt(3))


class _Repeated(NamedTuple):
    """A curve for a pin that each of a reducer's discs loads in turn. It counts whole rounds."""

    curve: Curve
    discs: int

    def cycles(self, stress: float) -> float:
        return self.curve.cycles(stress) / self.discs

    def allowed(self, cycles: float) -> float:
        return self.curve.allowed(cycles * self.discs)


def _rated(drive: Drive, blank: Check, pin: LoadedPin, allowed: Allowed, share: float) -> Check:
    """``share`` is that of the strengths in bending."""
    inputs = drive.inputs
    material, least = inputs.strength("roller"), inputs.least_factors
    if allowed.stress:
        return replace(blank, capacity=allowed.stress)
    needs = inputs.lacking(f"{material.table}.yield_mpa", f"{material.table}.tensile_mpa")
    if material.yield_strength is None:
        missing = needs if material.is_known else allowed.missing
        return replace(blank, missing=missing, material_key=drive.material_key("roller"))
    capacity = share * material.yield_strength
    yielding = replace(blank, capacity=capacity, least_safety_factor=least.yielding)
    is_steel = STEEL_MODULUS_MPA.holds(inputs.material("rollers").modulus)
    if not (material.tensile_strength and is_steel and material.treatment != "cast_iron"):
        remark = str(Message(Say.BY_YIELD_ALONE))
        return replace(yielding, missing=(is_steel and needs) or allowed.missing, remark=remark)

    curve = pin_curve(material.tensile_strength, pin.diameter, drive.reversal, share)
    per_newton = (blank.demand or 0) / pin.force(inputs.duty.greatest)
    fatigue = over_the_duty(
        drive,
        replace(blank, least_safety_factor=least.fatigue, remark=tr("Fatigue governs.")),
        _Repeated(curve, inputs.values.get("discs", 1)),
        lambda load_ratio: per_newton * pin.force(load_ratio),
        by_flank=False,
    )
    return fatigue.or_weaker(yielding.remarked(tr("Yield at the greatest load governs.")))
