"""What the scene of a roller mechanism adds: the rollers' paths, and the flanks that they cut."""

from functools import cached_property

import numpy as np

from rnp_core.arrays import Array
from rnp_core.display.scene import Body, Scene
from rnp_core.findings.finding import Finding
from rnp_core.geometry import flank
from rnp_core.geometry.roller_pair import RollerPair, to_mesh_frame
from rnp_core.geometry.teeth import Profile


class RollerScene(Scene):
    @property
    def pair(self) -> RollerPair:
        assert isinstance(self.analysis.pair, RollerPair)
        return self.analysis.pair

    @property
    def _profile(self) -> Profile:
        return self.analysis.profiles["cam"]

    @cached_property
    def roller_paths(self) -> Array:
        pair = self.pair
        clear = pair.travel_at_height(pair.tip_height + 1.5 * pair.roller_radius)
        s = pair.smooth_travel(50, end=max(clear.item(), pair.flank_end.item()))
        half = self._on_cam(s, np.zeros(1))
        return self._profile.on_every_tooth(np.append(self._profile.mirror(half[:0:-1]), half))

    @cached_property
    def lost_flanks(self) -> Array | None:
        pair = self.pair
        kept = [stretch for stretch in pair.stretches if stretch.branch == 1]
        starts = [stretch.stop for stretch in kept]
        if not kept or pair.stretches == [flank.whole_flank(pair)]:
            return None
        end = min(pair.flank_end.item(), starts[-1] + self.pitch / 4)  # more would be a tangle
        stops = [*(stretch.start for stretch in kept[1:]), end]
        lost = self._on_cam(np.linspace(starts, stops, 30).T, pair.cutter_radius)
        both_sides = (*lost, *self._profile.mirror(lost))
        return np.concatenate([self._profile.on_every_tooth(line) for line in both_sides])

    def _on_cam(self, s: Array, radius: Array) -> Array:
        """The loaded side of the envelope of a roller of ``radius``, in the cam's own frame."""
        assert self.rated
        turn, shift = self.rated.in_mesh(s)
        return (to_mesh_frame(self.pair.contact(s, radius)) - shift) / turn

    def _roller_centres(self, points: Array, normals: Array) -> Array:
        return points - self.pair.roller_radius * normals

    def _flank_points(self, travel: Array) -> Array:
        return to_mesh_frame(self.pair.contact(travel, self.pair.cutter_radius))

    def _place_of(self, finding: Finding) -> tuple[Body | None, Array]:
        carrier = self.body("rollers")
        if finding.code == "roller_overlap" and carrier and (rollers := carrier.part.rollers):
            return carrier, (rollers.centres[1:] + rollers.centres[:-1]) / 2
        if not self.rated:
            return None, np.empty(0)
        piece = self._profile.pieces[0 if finding.code in ("undercut", "interference") else -1]
        return self.rated, self._profile.on_every_tooth(piece.ends[1:])
