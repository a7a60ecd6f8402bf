"""The nearest point of the cam's exact outline, as it is cut, to a roller that is out of place.

Points are in the frame of ``rolling``, and lengths are in mm. A point of the cam is also given by
its ``height`` above the pitch curve, and its ``width`` from the middle of a tooth space.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.mechanisms import Mechanism, Turns
from rnp_core.geometry.rolling import Rolling

# A step, squared, against D². The foot is then off by this share of D, and the gap by its square.
_SETTLED = 2e-5
_MOST_STEPS = 80


class Nearest(NamedTuple):
    """``indentation`` is the roller's radius less its centre's distance from the outline.

    ``normal`` points from the centre to the outline. ``foot`` is the s that generates the nearest
    point, and stops at the flank's end. ``bend`` is the curvature, at the centre, of the curve that
    runs parallel to the outline; positive is convex. ``width`` is the centre's, and is negative
    toward the back flank.
    """

    indentation: Array
    normal: Array
    foot: Array
    is_on_tip: Array
    bend: Array
    width: Array


@dataclass(frozen=True)
class CutOutline:
    """What the search needs of designs that work. ``tip`` is the centre of the tip's rounding."""

    mechanism: Mechanism
    pitch: Array
    roller_curvature: Array
    cam_curvature: Array
    offset: Array
    roller_radius: Array
    clearance: Array
    flank_end: Array
    tip_height: Array
    tip_width: Array
    tip_rounding: Array
    relief: Array

    @classmethod
    def of(cls, pair: Rolling) -> Self:
        width = pair.width(pair.rounding_centre, pair.contact_end)
        outline = cls(
            pair.mechanism,
            pair.pitch,
            pair.roller_curvature,
            pair.cam_curvature,
            pair.offset,
            pair.roller_radius,
            pair.clearance,
            flank_end=pair.contact_end,
            tip_height=pair.tip_height - pair.tip_rounding,
            tip_width=width,
            tip_rounding=pair.tip_rounding,
            relief=pair.relief,
        )
        # What all the designs share is kept once, which spares a batch much of its work.
        mechanism, *arrays = vars(outline).values()
        return cls(mechanism, *(each if np.ptp(each) else each[:1] for each in arrays))

    def take(self, designs: Array) -> Self:
        """With an entry for each of these indices. A single entry serves any number as it is."""
        mechanism, *arrays = vars(self).values()
        return type(self)(mechanism, *(a if len(a) == 1 else a.take(designs) for a in arrays))

    def roller(self, s: Array) -> tuple[Array, Array]:
        """The x and y of the centre of the roller that the cam is cut for."""
        return _on_pitch_curve(self.mechanism.rollers, self.roller_curvature, self.offset, s)

    def real_roller(self, s: Array) -> tuple[Array, Array]:
        offset = self.offset + self.relief
        return _on_pitch_curve(self.mechanism.rollers, self.roller_curvature, offset, s)

    def on_cam(self, height: Array, along: Array) -> tuple[Array, Array]:
        """The x and y of a point that is ``along`` the cam's pitch curve from the pitch point."""
        return _on_pitch_curve(self.mechanism.cam, self.cam_curvature, height, along)

    def height_and_width(self, x: Array, y: Array, travel: Array) -> tuple[Array, Array]:
        """Of a point, when the cam has rolled by ``travel``."""
        side, k = self.mechanism.side, self.cam_curvature
        if self.mechanism.cam is Turns.NEVER:
            return x, side * (travel - y)
        radial, across = 1 + k * x, k * y
        height = (2 * x + k * (x * x + y * y)) / (np.sqrt(radial * radial + across * across) + 1)
        return height, side * (travel - np.arctan2(across, radial) / k)

    def flank_curvature(self, s: Array) -> Array:
        """1/ρ as cut, 1/mm; positive is convex."""
        x, y = self.roller(s)
        return self._bend(x, x * x + y * y, self.roller_radius + self.clearance)

    def _bend(self, roller_x: Array, squared: Array, off_path: Array) -> Array:
        """The curvature of the curve that runs this far from the path of the roller's centre."""
        relative = self.cam_curvature - self.roller_curvature
        bending = self.mechanism.side * (squared - roller_x / relative)
        return bending / np.maximum(squared * np.sqrt(squared) - bending * off_path, 1e-200)

    def nearest(self, x: Array, y: Array, travel: Array, guess: Array) -> Nearest:
        """For centres at x and y, when the cam has rolled by ``travel``. ``guess`` is a foot."""
        height, width = self.height_and_width(x, y, travel)
        width = width - self.pitch * np.rint(width / self.pitch)
        folded = np.abs(width)
        is_on_tip = self._ahead(self.flank_end, height, folded)[0] > 0
        foot = np.where(is_on_tip, self.flank_end, np.minimum(guess, self.flank_end))
        found = np.empty((4, len(foot)))

        tips, flanks = np.flatnonzero(is_on_tip), np.flatnonzero(~is_on_tip)
        if len(tips):
            found[:, tips] = self.take(tips)._to_tip(height[tips], folded[tips])
        if len(flanks):
            outline, place = self.take(flanks), (height[flanks], folded[flanks])
            foot[flanks] = feet = outline._foot(foot[flanks], *place)
            found[:, flanks] = outline._to_flank(feet, *place)
        indentation, upward, sideways, bend = found
        k = self.cam_curvature
        radial = (1 + k * x + 1j * (k * y)) / (1 + k * height)
        normal = (upward + 1j * np.where(width < 0, -sideways, sideways)) * radial
        return Nearest(indentation, normal, foot, is_on_tip, bend, width)

    def _ahead(self, s: Array, height: Array, width: Array) -> tuple[Array, Array, Array]:
        """How far a point lies beyond the flank's normal at s, times D; that's slope; and D².

        The normal runs through the pitch point. Without the division by D, this is nearly a cubic
        in s even in a sharp root, and Newton's steps find it.
        """
        roller_x, roller_y = self.roller(s)
        x, y = self.on_cam(height, s - self.mechanism.side * width)
        relative = self.cam_curvature - self.roller_curvature
        slope = x - roller_x - relative * (roller_x * x + roller_y * y)
        return roller_y * x - roller_x * y, slope, roller_x * roller_x + roller_y * roller_y

    def _foot(self, s: Array, height: Array, width: Array) -> Array:
        """Newton's steps, kept within a bracket so that they cannot find a farthest point."""
        outline, feet, left = self, np.empty_like(s), np.arange(len(s))
        low, high = np.zeros_like(s), self.flank_end + np.zeros_like(s)
        for _ in range(_MOST_STEPS):
            ahead, slope, squared = outline._ahead(s, height, width)
            low, high = np.where(ahead > 0, s, low), np.where(ahead > 0, high, s)
            stepped = s - ahead / np.minimum(slope, -1e-200)
            stepped = np.where((low <= stepped) & (stepped <= high), stepped, (low + high) / 2)
            feet[left] = stepped
            moving = np.flatnonzero((stepped - s) ** 2 > _SETTLED * squared)
            if not len(moving):
                break
            outline, left = outline.take(moving), left[moving]
            s, low, high, height, width = (a[moving] for a in (stepped, low, high, height, width))
        return feet

    # Both of these give the indentation; the normal, turned so that the centre lies on +x from the
    # cam's own centre; and the bend.

    def _to_flank(self, s: Array, height: Array, width: Array) -> tuple[Array, ...]:
        side, k = self.mechanism.side, self.cam_curvature
        roller_x, roller_y = self.roller(s)
        x, y = self.on_cam(height, s - side * width)
        squared = roller_x * roller_x + roller_y * roller_y
        distance = np.sqrt(squared)
        normal_x, normal_y = -side * roller_x / distance, -side * roller_y / distance
        off_path = normal_x * (x - roller_x) + normal_y * (y - roller_y)
        cosine, sine = (1 + k * x) / (1 + k * height), k * y / (1 + k * height)
        return (
            off_path - self.clearance,
            normal_x * cosine + normal_y * sine,
            normal_y * cosine - normal_x * sine,
            self._bend(roller_x, squared, off_path),
        )

    def _to_tip(self, height: Array, width: Array) -> tuple[Array, ...]:
        """To the corner or its rounding; or straight down to the land."""
        beside = np.maximum(self.tip_width - width, 0)
        x, y = self.on_cam(self.tip_height, -self.mechanism.side * beside)
        x = x - height
        distance, k = np.sqrt(x * x + y * y), self.cam_curvature
        return (
            self.roller_radius + self.tip_rounding - distance,
            x / distance,
            y / distance,
            np.where(beside > 0, 1 / distance, k / (1 + k * height)),
        )


def _on_pitch_curve(
    turns: Turns, curvature: Array, height: Array, along: Array
) -> tuple[Array, Array]:
    if turns is Turns.NEVER:
        return height + np.zeros_like(along), along
    # By the tangent of the half angle: one call in place of two, and exact on the largest wheel.
    tangent = np.tan(0.5 * curvature * along)
    y = 2 * (1 / curvature + height) * tangent / (1 + tangent * tangent)
    return height - y * tangent, y
