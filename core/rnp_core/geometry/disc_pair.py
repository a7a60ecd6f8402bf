"""A cycloidal reducer's disc and ring as a ``Pair``."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.geometry import blank, flank, limits, parts, reducer_parts
from rnp_core.geometry.roller_pair import RollerPair, RollerTouch
from rnp_core.geometry.rolling import Rolling


def _is_looped(pair: Rolling) -> Array:
    """Whether the eccentricity is so large that the pins' path over the disc crosses itself."""
    return pair.offset < 0


def _is_undercut(pair: Rolling) -> Array:
    return _is_looped(pair) | limits.is_undercut(pair)


def _lobes_are_cut_through(pair: Rolling) -> Array:
    return limits.is_pointed(pair) & ~_is_undercut(pair) & ~limits.rollers_overlap(pair)


_FAULTS: dict[str, Callable[[Rolling], Array]] = {
    "roller_overlap": limits.rollers_overlap,
    "undercut": _is_undercut,
    "pointed_tooth": _lobes_are_cut_through,
}


class DiscPair(RollerPair):
    """Its lobes are whole: every pin always touches them, so no other can cut them."""

    FAULTS = _FAULTS

    def works(self) -> Array:
        return ~(self._has("roller_overlap") | self._has("undercut") | self._has("pointed_tooth"))

    def feature_rules(self, inputs: Inputs) -> Iterator[blank.Rule]:
        yield from super().feature_rules(inputs)
        yield from reducer_parts.rules(self, inputs)

    @cached_property
    def _without_relief(self) -> Rolling:
        return replace(self, offset=self.offset + self.relief, relief=0 * self.relief)

    def touch(self, travel: Array) -> RollerTouch:
        """The ideal mesh knows no relief, just as it knows no clearance."""
        ideal = self._without_relief if self.relief.any() else self
        return RollerTouch(ideal, travel, ideal.roller(travel), cut=self)

    @cached_property
    def tip_thickness(self) -> Array:
        return np.zeros_like(self.pitch)

    @property
    def diameter(self) -> Array:
        """Over the ring, for that is the room that a reducer takes."""
        return 2 * blank.usual_plate_radius(self)

    @cached_property
    def stretches(self) -> list[flank.Stretch]:
        if _is_looped(self).item():
            return []
        return [flank.whole_flank(self)] if self.works().item() else flank.cut_flank(self)

    def toothed_name(self, part: str) -> str:
        return "cam" if part == "disc2" else part

    def finished(self, name: str, inputs: Inputs, toothed: parts.Part | None) -> parts.Part | None:
        if name == "ring":
            return reducer_parts.one_piece_ring(self, inputs)
        if name == "output":
            return reducer_parts.output_flange(self, inputs)
        if name == "eccentric":
            return reducer_parts.eccentric(inputs)
        if toothed:
            return reducer_parts.disc(inputs, toothed, is_second=name == "disc2")
        return super().finished(name, inputs, toothed)
