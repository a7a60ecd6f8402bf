"""The measurement over gauge pins, with which a workshop checks the teeth that it has cut.

A pin is laid into a tooth space, and rests on both flanks. Lengths are in mm.
"""

import math
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.design.mechanisms import BLANK_TABLES
from rnp_core.geometry import blank
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.rolling import Rolling
from rnp_core.geometry.teeth import Profile
from rnp_core.numerals import round_step

MORE_FLANK = 0.01
_SAMPLES = np.linspace(0, 1, 201)
_HEIGHTS = (0.5, 0.6, 0.7, 0.8, 0.9, 0.4, 0.3, 0.2)  # at which a suggested pin may touch a tooth
_MOST_CHANGE = 0.08  # more means flanks so nearly parallel that the pin's own error rules


class Gauge(NamedTuple):
    """``over_pins`` is over two opposite pins on a wheel, between them in a ring, and over one
    from a rack's back. It moves by ``change`` if ``MORE_FLANK`` is left on each flank.

    ``centre`` is the pin's, in the first tooth space. One that ``stands_out`` clears the tips.
    """

    pin: float
    over_pins: float
    change: float
    centre: complex
    stands_out: bool


def pin_key(inputs: Inputs, part: str) -> str | None:
    """That of the pin that is entered for a part, if any."""
    keys = (f"{table}.gauge_pin_mm" for table in (BLANK_TABLES[part], "blank"))
    return next((key for key in keys if key in inputs.values), None)


def gauge_of(pair: Pair, inputs: Inputs, part: str, profile: Profile) -> Gauge | None:
    """With the pin that is entered, or else a suggested one. None if it misses the flanks."""
    back = (
        blank.rack_height(pair, inputs) if isinstance(pair, Rolling) and profile.rack_pitch else 0
    )
    space = _Space(profile, float(np.max(back)))
    key = pin_key(inputs, part)
    return space.measured(inputs.values[key]) if key else space.suggested()


class _Space:
    """One side of a tooth space that opens upward, as height + i·distance from its middle."""

    def __init__(self, profile: Profile, back: float) -> None:
        self._profile, self._back = profile, back
        self._sides = [self._upright(piece.curve(_SAMPLES)[0]) for piece in profile.pieces]

    def _upright(self, points: Array) -> Array:
        """To this frame, and back again."""
        if self._profile.rack_pitch:
            return 1j * np.conj(points)
        return -np.conj(points) if self._profile.is_ring else points

    def _resting(self, radius: float) -> tuple[float, bool]:
        """The height of a pin's centre, and whether it lies on the flanks."""

        def touching(points: Array) -> Array:
            room = radius**2 - points.imag**2
            return np.where(room > 0, points.real + np.sqrt(np.abs(room)), -np.inf)

        index = int(np.argmax([touching(side).max() for side in self._sides]))
        piece, at = self._profile.pieces[index], int(touching(self._sides[index]).argmax())
        nearby = np.clip(_SAMPLES[at] + _SAMPLES[1] * (2 * _SAMPLES - 1), 0, 1)
        height = touching(self._upright(piece.curve(nearby)[0])).max()
        return float(height), piece.zone == "flank" and 0 < at < len(_SAMPLES) - 1

    def measured(self, pin: float) -> Gauge | None:
        profile, radius = self._profile, pin / 2
        height, is_on_the_flanks = self._resting(radius)
        if not is_on_the_flanks:
            return None
        rise = self._resting(radius + MORE_FLANK)[0] - height  # as if the pin had grown instead
        centre, tip = complex(self._upright(np.array(height + 0j))), profile.pieces[-1].ends[1]
        if profile.rack_pitch:
            over = self._back + height + radius
            return Gauge(pin, float(over), float(rise), centre, bool(height + radius > tip.imag))
        apart = 2 * (math.cos(math.pi / 2 / profile.teeth) if profile.teeth % 2 else 1)
        side = -1 if profile.is_ring else 1
        over = side * float(apart * height + pin)
        stands_out = bool(side * over > side * 2 * abs(tip))
        return (
            Gauge(pin, over, side * float(apart * rise), centre, stands_out) if over > 0 else None
        )

    def suggested(self) -> Gauge | None:
        """A round size that touches near mid-flank, and that clears the tips if one can."""
        profile, found = self._profile, []
        flank = next((piece for piece in profile.pieces if piece.zone == "flank"), None)
        if flank is None:
            return None
        points, tangents = flank.curve(_SAMPLES)
        heights = points.imag if profile.rack_pitch else np.abs(points)
        shares = (heights - heights[0]) / (heights[-1] - heights[0])
        across, inward = (
            self._upright(points).imag,
            -self._upright(tangents / profile.normal_to_tangent).imag,
        )
        for at in (np.abs(shares - wanted).argmin() for wanted in _HEIGHTS):
            if inward[at] > 0 and across[at] > 0:
                exact = 2 * across[at] / inward[at]
                step = round_step(exact / 40)
                gauge = self.measured(round(step * round(exact / step), 9))
                if gauge and gauge.stands_out and abs(gauge.change) <= _MOST_CHANGE:
                    return gauge
                found += [gauge] if gauge else []
        return min(found, key=lambda each: not each.stands_out, default=None)
