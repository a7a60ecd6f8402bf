"""A whole reducer: the ring's mesh and the output pins in series, seen from the output."""

import math
from dataclasses import dataclass

import numpy as np

from rnp_core.arrays import Array
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.loading.figures import MeshFigures
from rnp_core.loading.output_pins import Sharing

ARCMIN = math.pi / 10_800


@dataclass(frozen=True)
class ReducerRating:
    """The names are those of docs/command-line.md. The forces include the load factor.

    What needs a speed, a friction or output pins is None without them.
    """

    ratio: int
    output_speed_rpm: float | None
    lost_motion_arcmin: float
    transmission_error_arcsec: float
    stiffness_nm_arcmin: float
    efficiency: float | None
    max_output_pin_force_n: float | None
    eccentric_bearing_force_n: float | None


# These three serve many designs at once. The worst of the ring meets the worst of the output pins,
# for the two repeat at different rates.


def lost_motion(mesh: MeshFigures) -> Array:
    """rad"""
    return mesh.backlash / mesh.pair.pinion_radius + (mesh.output.play if mesh.output else 0)


def transmission_error(mesh: MeshFigures) -> Array:
    """rad"""
    swing = np.ptp(mesh.output.running.lag, axis=0) if mesh.output else 0
    return mesh.transmission_error / mesh.pair.pinion_radius + swing


def stiffness(mesh: MeshFigures) -> Array:
    """N·mm/rad. The output yields as the more loaded disc does, under its share of the torque."""
    compliance = 1 / (mesh.stiffness * mesh.pair.pinion_radius**2)
    if mesh.output:
        compliance = compliance + 1 / mesh.output.running.stiffness.mean(axis=0)
    return 1 / (compliance * mesh.inputs.reducer.share)


def eccentric_force(load: ElasticLoad) -> float:
    """The greatest on one disc's bearing, with the load factor, N. It needs output pins.

    The ring drives the disc across the throw. Along it the output pins push, and the ring too.
    """
    assert load.figures.output
    from_ring = -np.array(load.separating_range) + 1j * load.inputs.load.design_force

    def together(pins: Sharing) -> Array:
        return np.abs((pins.force * pins.normal).sum(axis=0) + from_ring).max(axis=1)

    return load.figures.output.greatest(together)


def efficiency(load: ElasticLoad) -> float | None:
    """Without the bearings. The disc rolls N_r times as far on the ring as the output turns."""
    mesh, inputs = load.figures, load.inputs
    if mesh.output is None:
        return None
    in_ring, in_holes = inputs.friction_at_the_flank, inputs.friction_in_the_holes
    if in_ring is None or in_holes is None:
        return None
    ring_loss = in_ring * mesh.loss_per_friction * (inputs.reducer.ratio + 1)
    return (1 / (1 + ring_loss + in_holes * mesh.output.loss_per_friction)).item()


def rate_reducer(load: ElasticLoad) -> ReducerRating:
    load.solve_everything()
    mesh, ratio = load.figures, load.inputs.reducer.ratio
    speed = load.inputs.values.get("speed_rpm")
    return ReducerRating(
        ratio=ratio,
        output_speed_rpm=speed and speed / ratio,
        lost_motion_arcmin=lost_motion(mesh).item() / ARCMIN,
        transmission_error_arcsec=60 * transmission_error(mesh).item() / ARCMIN,
        stiffness_nm_arcmin=stiffness(mesh).item() * ARCMIN / 1000,
        efficiency=efficiency(load),
        max_output_pin_force_n=mesh.output.greatest_force if mesh.output else None,
        eccentric_bearing_force_n=eccentric_force(load) if mesh.output else None,
    )
