"""The material behind the teeth, and ISO 6336-3's rim factor Y_B for it. Lengths are in mm."""

import math
from typing import NamedTuple

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.design.inputs import Keyway
from rnp_core.geometry import blank
from rnp_core.geometry.rolling import Rolling

_STANDARD_HEIGHT = 2.25  # of a gear tooth in modules, for ISO's formula that is in modules


class Rim(NamedTuple):
    """``thickness`` is infinite on a solid wheel, and ``to_holes`` where there are none."""

    thickness: float
    to_holes: float
    tooth_height: float
    is_ring: bool

    @property
    def factor(self) -> float:
        """Y_B. Below ``least`` it is extrapolated."""
        heights = self.thickness / self.tooth_height
        if self.thickness >= self.full:
            return 1.0
        if self.is_ring:
            return max(1.15 * math.log(8.324 / (_STANDARD_HEIGHT * heights)), 1.0)
        return 1.6 * math.log(2.242 / heights)

    @property
    def full(self) -> float:
        """From this thickness on, a rim is as good as a solid part."""
        return self.tooth_height * (3.5 / _STANDARD_HEIGHT if self.is_ring else 1.2)

    @property
    def least(self) -> float:
        """ISO has no factor for a thinner rim, and says to avoid it."""
        return self.tooth_height * (1.75 / _STANDARD_HEIGHT if self.is_ring else 0.5)


def rim_of(analysis: Analysis, part: str) -> Rim:
    """A keyway counts where it is nearest to the teeth, as if it ran all round."""
    pair, profile, inputs = analysis.pair, analysis.profiles[part], analysis.design.inputs
    root, (bore, keyway, bolts) = profile.pieces[0].ends[0], inputs.hub(part)
    thickness = to_holes = math.inf
    if bolts:
        to_holes = abs(abs(root) - bolts.circle / 2) - bolts.hole / 2
    if inputs.mechanism.is_reducer and (output := inputs.reducer.output):
        to_holes = abs(root) - (output.circle + output.hole) / 2
    if bore:
        thickness = abs(root) - bore / 2
    if bore and keyway:
        thickness = min(thickness, wall_over_keyway(analysis, part))
    if isinstance(pair, Rolling) and profile.is_ring:
        thickness = blank.rim_radius(pair, inputs) - abs(root)
    if isinstance(pair, Rolling) and profile.rack_pitch:
        thickness = blank.rack_height(pair, inputs) + root.imag
        if holes := blank.mounting_holes(pair, inputs):
            to_holes = thickness - holes.height - holes.diameter / 2
    height = analysis.sizes.tooth_height_mm
    return Rim(np.asarray(thickness).item(), np.asarray(to_holes).item(), height, profile.is_ring)


def wall_over_keyway(analysis: Analysis, part: str) -> float:
    """The least distance from a toothed wheel's keyway to its outline."""
    profile, (bore, keyway, _) = analysis.profiles[part], analysis.design.inputs.hub(part)
    assert bore and keyway
    side = np.concatenate([piece.curve(np.linspace(0, 1, 150))[0] for piece in profile.pieces])
    outline = profile.on_every_tooth(np.append(side, profile.mirror(side)))
    return distance_to_keyway(outline, bore, keyway)


def distance_to_keyway(points: Array, bore: float, keyway: Keyway) -> float:
    turned = points * np.exp(-1j * keyway.angle)
    along = turned.real - np.clip(turned.real, 0, bore / 2 + keyway.depth)
    across = np.maximum(np.abs(turned.imag) - keyway.width / 2, 0)
    return float(np.hypot(along, across).min())
