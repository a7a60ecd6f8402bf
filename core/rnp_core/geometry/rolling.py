"""The kernel of all six mechanisms: two pitch curves that roll, and the envelope of a roller.

The pitch point is the origin and the common tangent is y; the cam's material lies toward -x.
``s`` is the length rolled since a roller sat at the bottom of its tooth space. Lengths are in mm.
Every parameter is an array over designs, of length 1 for a single design, and that axis comes
last, so any array of positions broadcasts against it. The formulas are in docs/theory.md.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from rnp_core.arrays import Array, last_true
from rnp_core.design import links
from rnp_core.design.mechanisms import Mechanism, Turns

# At no shift the formulas are 0/0 in the root. This many modules gives their limit there, the
# roller's own arc, and moves nothing by more than a nanometre.
_LEAST_SHIFT = 1e-9


class Roller(NamedTuple):
    """A roller's centre P = x + iy, and its distance D from the pitch point."""

    x: Array
    y: Array
    distance: Array


@dataclass(frozen=True)
class Rolling:
    """A roller member and its cam. Curvatures are signed, and 0 for a rack.

    The cam is cut for rollers at the ``offset``; the real ones sit the ``relief`` farther out.
    """

    mechanism: Mechanism
    module: Array
    pitch: Array
    roller_curvature: Array
    cam_curvature: Array
    offset: Array
    roller_radius: Array
    clearance: Array
    addendum_factor: Array
    tip_rounding: Array
    rollers: Array  # infinite on a rack
    cam_teeth: Array  # likewise
    relief: Array

    @classmethod
    def of(cls, mechanism: Mechanism, values: links.Values) -> Self:
        """Build the pair from a design's resolved values, any of which may be an array."""
        inputs = (
            values["module_mm"],
            values["profile_shift"],
            values["roller_coefficient"],
            values["addendum_factor"],
            values["clearance_mm"],
            values.get("tip_rounding_mm", 0.0),
            values.get("rollers", np.inf),
            values.get("cam_teeth", np.inf),
            links.pitch(mechanism, values),
            values.get("pin_circle_relief_mm", 0.0),
        )
        *table, relief = links.as_rows(inputs, values)
        module, shift, coefficient, addendum, clearance, rounding, rollers, teeth, pitch = table
        shift = shift - relief / module  # below 0 only on a disc that is undercut
        return cls(
            mechanism,
            module,
            pitch,
            roller_curvature=2 * np.pi * int(mechanism.rollers) / (pitch * rollers),
            cam_curvature=2 * np.pi * int(mechanism.cam) / (pitch * teeth),
            offset=mechanism.side
            * np.where(np.abs(shift) < _LEAST_SHIFT, _LEAST_SHIFT, shift)
            * module,
            roller_radius=coefficient * module / 2,
            clearance=clearance,
            addendum_factor=addendum,
            tip_rounding=np.where(addendum < rollers / 2, rounding, 0),  # a lobe has no corner
            rollers=rollers,
            cam_teeth=teeth,
            relief=relief,
        )

    def select(self, which: Array) -> Self:
        """Some of these designs."""
        arrays = (getattr(self, field.name)[which] for field in fields(self)[1:])
        return self if which.all() else type(self)(self.mechanism, *arrays)

    @property
    def side(self) -> int:
        return self.mechanism.side

    @cached_property
    def relative_curvature(self) -> Array:
        """k_c − k_r, positive in every mechanism."""
        return self.cam_curvature - self.roller_curvature

    @cached_property
    def cutter_radius(self) -> Array:
        """The radius of the circle that generates the flank: the roller and its clearance."""
        return self.roller_radius + self.clearance

    @property
    def least_gap(self) -> Array:
        """No centred roller comes nearer to the cam."""
        return self.clearance + np.minimum(self.relief, 0)

    @cached_property
    def pinion_radius(self) -> Array:
        return self.pitch * np.minimum(self.rollers, self.cam_teeth) / (2 * np.pi)

    @cached_property
    def apex(self) -> Array:
        """The s at which a roller is farthest from the root: half a turn of its wheel."""
        return self.pitch * self.rollers / 2

    @cached_property
    def flank_end(self) -> Array:
        """The s that generates the tooth's tip."""
        return np.minimum(self.addendum_factor * self.pitch, self.apex)

    @cached_property
    def is_lobed(self) -> Array:
        """Whether neighbouring flanks join smoothly at the apex, as on a cycloidal disc."""
        one_apart = np.abs(self.rollers - self.cam_teeth) == 1
        return one_apart & self.mechanism.shift_shrinks_pitch_circle

    @cached_property
    def _spread(self) -> Array:
        """The radius of the rollers' centres over their pitch radius."""
        return 1 + self.offset * self.roller_curvature

    def roller(self, s: Array) -> Roller:
        """Where the roller is, for s within half a turn either way."""
        if self.mechanism.rollers is Turns.NEVER:
            x, y = self.offset + 0 * s, s + 0 * self.offset
        else:
            # Half angles keep full precision however large the wheel.
            sine = np.sin(0.5 * self.roller_curvature * s)
            reach = 2 * self._spread / self.roller_curvature * sine
            x = self.offset - reach * sine
            y = reach * np.sqrt(1 - sine * sine)
        return Roller(x, y, np.sqrt(x * x + y * y))

    def travel_at(self, distance_squared: Array) -> Array:
        """The s ≥ 0 at which D² has this value; the nearest end of the path if it never has."""
        chord = np.sqrt(np.maximum(distance_squared - self.offset**2, 0) / self._spread)
        if self.mechanism.rollers is Turns.NEVER:
            return chord
        curvature = np.abs(self.roller_curvature)
        return 2 * np.arcsin(np.minimum(curvature * chord / 2, 1)) / curvature

    def path_curvature(self, roller: Roller) -> Array:
        """The curvature of the roller centre's path over the cam; positive makes a convex flank."""
        squared = roller.distance * roller.distance
        bend = squared - roller.x / self.relative_curvature
        return self.side * bend / (squared * roller.distance)

    def flank_curvature(self, roller: Roller) -> Array:
        """1/ρ of the flank without clearance, 1/mm; positive is convex."""
        path = self.path_curvature(roller)
        return path / (1 - self.roller_radius * path)

    @cached_property
    def path_terms(self) -> tuple[Array, Array]:
        """A and B, in which the path's curvature is side·(A·D² − B)/((k_c − k_r)·D³)."""
        half = self.roller_curvature / 2
        return self.cam_curvature - half, self.offset * (1 + half * self.offset)

    @cached_property
    def sharpest_bend(self) -> Array:
        """The s at which the path's curvature is stationary, where D² = 3B/A; else 0."""
        a_term, b_term = self.path_terms
        exists = a_term * b_term > 0
        return self.travel_at(np.where(exists, 3 * b_term / np.where(exists, a_term, 1), 0))

    def contact(self, s: Array, radius: Array) -> Array:
        """Where a roller of this radius touches its envelope; a negative one gives the far side."""
        x, y, distance = self.roller(s)
        return (x + 1j * y) * (1 - self.side * radius / distance)

    def height(self, point: Array) -> Array:
        """How far a point lies above the cam's pitch curve, toward the tips."""
        k = self.cam_curvature
        return (2 * point.real + k * np.abs(point) ** 2) / (np.abs(1 + k * point) + 1)

    def width(self, point: Array, s: Array) -> Array:
        """How far a point lies from the middle of the tooth space, along the cam's pitch curve.

        It is positive toward the flank that s > 0 generates.
        """
        if self.mechanism.cam is Turns.NEVER:
            return self.side * (s - point.imag)
        k = self.cam_curvature
        return self.side * (s - np.arctan2(k * point.imag, 1 + k * point.real) / k)

    def in_cam(self, point: Array, s: Array) -> Array:
        """Carry a point into the frame that moves with the cam, and is the fixed one at s = 0."""
        if self.mechanism.cam is Turns.NEVER:
            return point - 1j * s
        centre = -1 / self.cam_curvature
        return (point - centre) * np.exp(-1j * self.cam_curvature * s) + centre

    def travel_at_height(self, height: Array) -> Array:
        """The s at which the roller's centre has risen to ``height``."""
        k, a = self.cam_curvature, self.offset
        if self.mechanism.cam is not Turns.NEVER:  # heights end at the cam's centre
            height = np.where(k * height < -1, -1 / k, height)
        rise = height * (2 + k * height) - a * (2 + self.roller_curvature * a)
        return self.travel_at(rise / self.relative_curvature)

    @cached_property
    def tip(self) -> Array:
        """The tooth's tip corner, at the moment when it is generated."""
        return self.contact(self.flank_end, self.cutter_radius)

    @cached_property
    def tip_height(self) -> Array:
        return self.height(self.tip)

    @cached_property
    def tip_width(self) -> Array:
        return self.width(self.tip, self.flank_end)

    @cached_property
    def root_height(self) -> Array:
        return self.offset - self.cutter_radius

    @cached_property
    def tip_thickness(self) -> Array:
        """The length of the tip land, along its arc; negative where the flanks have crossed."""
        along_pitch_curve = self.pitch - 2 * self.tip_width
        return along_pitch_curve * (1 + self.cam_curvature * self.tip_height)

    @cached_property
    def contact_end(self) -> Array:
        """The s at which contact ends: where the flank meets the tip or its rounding.

        The rounding's centre lies its radius inside the flank, and as far below the tip circle.
        """
        if not self.tip_rounding.any():
            return self.flank_end
        radius, goal = self.cutter_radius + self.tip_rounding, self.tip_height - self.tip_rounding
        found = last_true(
            lambda s: self.height(self.contact(s, radius)) <= goal, 0 * goal, self.flank_end
        )
        return np.where(self.tip_rounding > 0, found, self.flank_end)

    @cached_property
    def contact_ratio(self) -> Array:
        """β, less what the rounding of the tips takes away."""
        return np.where(self.tip_rounding > 0, self.contact_end / self.pitch, self.addendum_factor)

    @cached_property
    def rounding_centre(self) -> Array:
        """The centre of the tip's rounding as contact ends; the tip corner if there is none."""
        return self.contact(self.contact_end, self.cutter_radius + self.tip_rounding)
