"""A roller mechanism as a ``Pair``."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.design.mechanisms import Turns
from rnp_core.geometry import blank, flank, limits, parts
from rnp_core.geometry.dimensions import Geometry, measure_rollers
from rnp_core.geometry.pair import Pair, Placement
from rnp_core.geometry.rolling import Roller, Rolling
from rnp_core.geometry.teeth import Profile

_CUTTING_FAULTS = ("undercut", "pointed_tooth", "interference", "tip_rounding")
_LOAD_POSITIONS = 24  # along a flank, beside the jumps


def to_mesh_frame(points: Array) -> Array:
    """From the frame of ``rolling``."""
    return 1j * np.conj(points)


class RollerTouch(NamedTuple):
    pair: Rolling
    travel: Array
    roller: Roller
    cut: Rolling  # whose outline the cam has

    @property
    def cosine(self) -> Array:
        return self.roller.y / self.roller.distance

    @property
    def sine(self) -> Array:
        return self.pair.side * self.roller.x / self.roller.distance

    @property
    def curvature(self) -> Array:
        radius = self.pair.roller_radius
        return 1 / (radius * (1 - radius * self.pair.path_curvature(self.roller)))

    @property
    def flank_curvature(self) -> Array:
        return self.pair.flank_curvature(self.roller)

    @property
    def point(self) -> Array:
        return self.roller.y + 1j * self.roller.x + self.pair.roller_radius * self.normal

    @property
    def normal(self) -> Array:
        return -self.pair.side * (self.roller.y + 1j * self.roller.x) / self.roller.distance

    @property
    def sliding(self) -> Array:
        from_pitch_point = np.abs(self.roller.distance - self.pair.side * self.pair.roller_radius)
        return self.pair.relative_curvature * from_pitch_point

    def on_part(self, part: str) -> tuple[Array, Array]:
        return flank.envelope(self.cut, self.travel)


class RollerPair(Rolling, Pair):
    FAULTS = limits.FAULTS

    def _is_clear_of_faults(self) -> Array:
        taller = replace(self, addendum_factor=self.addendum_factor + 0.03)
        return (limits.fold_ratio(self) < 0.6) & ~limits.interferes(taller)

    def feature_rules(self, inputs: Inputs) -> Iterator[blank.Rule]:
        yield from blank.cam_rules(self, inputs)
        yield from blank.carrier_rules(self, inputs)

    def touch(self, travel: Array) -> RollerTouch:
        return RollerTouch(self, travel, self.roller(travel), cut=self)

    @property
    def root_scale(self) -> Array:
        return np.abs(self.offset)

    @property
    def detail(self) -> Array:
        return 2 * self.roller_radius

    @property
    def diameter(self) -> Array:
        over_rollers = over_cam = np.zeros_like(self.pitch)
        if self.mechanism.rollers is not Turns.NEVER:
            over_rollers = blank.roller_circle(self) + self.roller_radius
        if self.mechanism.cam is not Turns.NEVER:
            heights = np.array([self.tip_height, self.root_height])
            over_cam = np.abs(1 / self.cam_curvature + heights).max(axis=0)
        return 2 * np.maximum(over_rollers, over_cam)

    def measure(self) -> Geometry:
        return measure_rollers(self)

    @cached_property
    def stretches(self) -> list[flank.Stretch]:
        """The cam's flank as the rollers leave it; empty if they leave no tooth."""
        if any(self.faults[code].item() for code in _CUTTING_FAULTS):
            return flank.cut_flank(self)
        return [flank.whole_flank(self)]

    def profiles(self, inputs: Inputs) -> dict[str, Profile]:
        teeth = inputs.values.get("cam_teeth") or blank.rack_teeth(inputs)
        return {"cam": flank.cam_profile(self, self.stretches, teeth)} if self.stretches else {}

    def finished(self, name: str, inputs: Inputs, toothed: parts.Part | None) -> parts.Part | None:
        if name == "rollers":
            return parts.carrier_part(self, inputs)
        return toothed and parts.cam_part(self, inputs, toothed)

    def placement(self, part: str) -> Placement:
        return Placement((self.cam_curvature if part == "cam" else self.roller_curvature).item())

    def root_load_travels(self, part: str) -> Array:
        """Along the whole flank, with both sides of every jump in the load."""
        ratio = self.contact_ratio.item()
        jumps = np.union1d(np.arange(1, ratio), ratio - np.arange(0, ratio))
        jumps = jumps[-_LOAD_POSITIONS // 2 :]
        even = np.linspace(0, ratio, _LOAD_POSITIONS)[1:-1]
        return np.sort(np.concatenate([even, jumps - 1e-9, jumps[:-1] + 1e-9])) * self.pitch
