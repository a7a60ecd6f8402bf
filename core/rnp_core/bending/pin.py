"""A pin, as a beam simply supported between the side plates and loaded evenly over the face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.design.inputs import Carrier
from rnp_core.geometry import blank
from rnp_core.geometry.parts import as_number
from rnp_core.geometry.rolling import Rolling
from rnp_core.geometry.shapes import as_contours
from rnp_core.loading.mesh_load import MeshLoad, greatest_force


@dataclass(frozen=True)
class Pin:
    """The names are those of docs/command-line.md."""

    diameter_mm: float
    span_mm: float
    bending_stress_mpa: float
    shear_stress_mpa: float
    bending_safety_factor: float | None
    shear_safety_factor: float | None


def rate_pin(analysis: Analysis, loads: Sequence[MeshLoad]) -> Pin | None:
    """Under the worst of the loads; None for a mechanism that has no pins."""
    if "rollers" not in analysis.design.layout.parts:
        return None
    inputs = analysis.design.inputs
    force = greatest_force(loads)
    carrier, face = inputs.carrier, inputs.load.face_width
    diameter, span = carrier.pin_diameter, carrier.span
    if carrier.is_one_piece:
        assert isinstance(analysis.pair, Rolling)
        diameter, span = analysis.detail_mm, _height_of_formed_pin(analysis.pair)
        bending, shear = 6 * force * span / (face * diameter**2), 1.5 * force / (face * diameter)
    else:
        bending, shear = between_supports(force, carrier, face)
    return Pin(
        diameter,
        span,
        bending,
        shear,
        inputs.allowed_in_pin_bending.safety_factor(bending),
        inputs.allowed_in_pin_shear.safety_factor(shear),
    )


def between_supports(force: float, beam: Carrier, face: float) -> tuple[float, float]:
    """The greatest bending and shear stress, MPa."""
    reaction = force * (0.5 + beam.off_centre / beam.span)
    unloaded = beam.span / 2 - beam.off_centre - face / 2
    moment = reaction * (unloaded + reaction / force * face / 2)
    return in_a_round_pin(moment, reaction, beam.pin_diameter)


def in_a_round_pin(moment: float, shear_force: float, diameter: float) -> tuple[float, float]:
    """The shear stress is the peak, on the neutral axis."""
    return moment / (math.pi * diameter**3 / 32), 4 / 3 * shear_force / (math.pi * diameter**2 / 4)


def _height_of_formed_pin(pair: Rolling) -> float:
    """From the ring's wall to the pin's centre, through which its force acts, mm."""
    foot = np.sqrt(blank.ring_wall_radius(pair) ** 2 - pair.roller_radius**2)
    return (foot - blank.roller_circle(pair)).item()


def wall_behind(analysis: Analysis, pin: Pin) -> tuple[float, float]:
    """Of a one-piece ring: its thickness, mm, and its stress as a beam from pin to pin, MPa."""
    pair, inputs = analysis.pair, analysis.design.inputs
    assert isinstance(pair, Rolling)
    wall = as_number(blank.plate_radius(pair, inputs) - blank.ring_wall_radius(pair))
    lever = pin.span_mm + math.pi * pair.module.item() / 4
    return wall, 6 * greatest_force(analysis.loads) * lever / (inputs.carrier.span * wall**2)


def plate_stress(analysis: Analysis, pin: Pin) -> float:
    """A plate's half of a pin's force, over the hole or twice the metal beside it if less, MPa."""
    carrier = analysis.part("rollers", analysis.detail_mm / 200, lines=True)
    assert carrier and carrier.pin_holes
    holes = carrier.pin_holes.centres[:: 1 + len(carrier.pin_holes.centres) // 50, None]
    nearest = math.inf
    for shape in (each for each in carrier.shapes if each is not carrier.pin_holes):
        for contour in as_contours(shape):
            starts = contour.flattened(analysis.detail_mm / 200).points
            edges = np.roll(starts, -1) - starts
            along = np.clip(((holes - starts) / np.where(edges, edges, 1)).real, 0, 1)
            nearest = min(nearest, np.abs(holes - starts - along * edges).min())
    beside = max(nearest - pin.diameter_mm / 2, 1e-3)
    force = greatest_force(analysis.loads)
    return force / 2 / (analysis.design.inputs.carrier.thickness * min(pin.diameter_mm, 2 * beside))
