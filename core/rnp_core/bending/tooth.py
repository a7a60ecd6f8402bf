"""One tooth, upright, with the loads that it meets and the material that holds it.

In the tooth's frame its centre line is the y axis, its tip points up, and the middle of the
neighbouring roots' circle lies at the origin. The loaded flank is on the left, at x < 0.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.geometry.fitting import Curve
from rnp_core.geometry.teeth import Profile
from rnp_core.loading.mesh_load import MeshLoad
from rnp_core.loading.springs import held_depth


class Loads(NamedTuple):
    """Alternative contacts: where, the force as a complex number in N, and Hertz's half-width."""

    points: Array
    forces: Array
    half_widths: Array
    angles_deg: Array


@dataclass(frozen=True, eq=False)
class LoadedTooth:
    """``depth`` is how much material lies behind the roots before it is held, mm."""

    name: str
    profile: Profile
    module: float
    detail: float  # the module, or less where the rollers are small
    face_width: float
    poisson_ratio: float
    depth: float
    loads_on_part: Loads

    @property
    def root_radius(self) -> float:
        """Signed: positive on a wheel, negative on a ring, and infinite on a rack."""
        if self.profile.rack_pitch:
            return np.inf
        return float(abs(self.profile.pieces[0].ends[0])) * (-1 if self.profile.is_ring else 1)

    def upright(self, points: Array) -> Array:
        """From the part's frame, with the first tooth's rising side on the left."""
        if self.profile.rack_pitch:
            return points - self.profile.rack_pitch / 2 - 1j * self.profile.pieces[0].ends[0].imag
        centred = self.profile.advance(points, -0.5)
        outward = centred.real - abs(self.root_radius)
        return centred.imag + 1j * outward * np.sign(self.root_radius)

    def height_of(self, points: Array) -> Array:
        """Of upright points, above the root circle."""
        if np.isinf(self.root_radius):
            return points.imag
        return np.sign(self.root_radius) * np.abs(points + 1j * self.root_radius) - self.root_radius

    def placed(self, curve: Curve, move: Callable[[Array], Array] = np.asarray) -> Curve:
        """A curve of the part, moved within the part and then stood upright."""

        def result(fraction: Array) -> tuple[Array, Array]:
            points, tangents = curve(fraction)
            here, ahead = self.upright(move(np.array([points, points + tangents])))
            return here, ahead - here

        return result

    @cached_property
    def loads(self) -> Loads:
        points, forces = self.loads_on_part.points, self.loads_on_part.forces
        here, ahead = self.upright(np.array([points, points + forces / np.abs(forces)]))
        return self.loads_on_part._replace(points=here, forces=(ahead - here) * np.abs(forces))

    def load(self, case: int) -> tuple[complex, complex]:
        """One load's point and force."""
        return complex(self.loads.points[case]), complex(self.loads.forces[case])


def loaded_tooth(analysis: Analysis, part: str, load: MeshLoad) -> LoadedTooth:
    """A tooth of the cam or of a gear, in a design that works. Loads include the load factor."""
    pair, profile, inputs = analysis.pair, analysis.profiles[part], analysis.design.inputs
    contacts = load.root_loads(part)
    points, tangents = contacts.touch.on_part(part)
    loads = Loads(
        points,
        -contacts.design_force * tangents / profile.normal_to_tangent,
        contacts.half_width,
        np.degrees(contacts.touch.travel / pair.pinion_radius),
    )
    is_loaded = contacts.force > 1e-3 * contacts.force.max()  # a lobe's apex carries nothing
    module = pair.module.item()
    return LoadedTooth(
        name=part,
        profile=profile,
        module=module,
        detail=min(module, analysis.detail_mm / 1.5),
        face_width=inputs.load.face_width,
        poisson_ratio=inputs.material(part).poisson_ratio,
        depth=_depth(analysis, profile),
        loads_on_part=Loads(*(each[is_loaded] for each in loads)),
    )


def _depth(analysis: Analysis, profile: Profile) -> float:
    """That of a solid part: holding a thin wall would stiffen it, where in truth it gives way."""
    is_wheel = not profile.rack_pitch and not profile.is_ring
    curvature = 1 / abs(profile.pieces[0].ends[0]) if is_wheel else 0.0
    pair, height = analysis.pair, analysis.sizes.tooth_height_mm
    return held_depth(pair.pitch, pair.module, height, curvature).item()
