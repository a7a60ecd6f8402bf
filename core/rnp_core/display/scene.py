"""The parts in mesh, as outlines that move. A viewer needs to know no mechanism to draw it.

The pitch point is the origin, the common tangent is X, and the cam's material lies toward -Y.
``travel`` is the length rolled, in mm; it carries the rollers toward +X at the pitch point.
"""

import cmath
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import TABLE_PARTS
from rnp_core.findings.finding import Finding
from rnp_core.geometry.parts import Part
from rnp_core.geometry.shapes import as_contours, extent
from rnp_core.language import later, tr
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.loading.mesh_load import MeshLoad

Pose = tuple[complex, complex]  # a turn, and then a shift

_FAULT_LABELS = {
    "undercut": later("Undercut"),
    "pointed_tooth": later("Pointed tooth"),
    "interference": later("Interference"),
    "roller_overlap": later("Rollers overlap"),
    "jamming": later("Jamming"),
    "contact_gap": later("Contact ends too soon"),
    "tip_rounding": later("Rounding too large"),
}


class Orbit(NamedTuple):
    """A view from a wheel that is held still, with its ``centre`` at the origin.

    The whole mesh then goes round, by ``rate`` rad for each mm of travel, starting from +X.
    """

    rate: float
    centre: complex

    def pose(self, travel: float) -> Pose:
        turn = -1j * cmath.exp(1j * self.rate * travel)
        return turn, -turn * self.centre


@dataclass(frozen=True, eq=False)
class Body:
    """A part whose pitch curve, of this signed curvature, rolls through the origin.

    ``lead`` is the travel that the part's own frame is ahead by. It is mounted ``offset`` away
    from its place. A body that does not ``roll`` stands still in the mesh.
    """

    name: str
    part: Part
    curvature: float
    lead: float = 0.0
    offset: complex = 0j
    orbit: Orbit | None = None
    rolls: bool = True

    @property
    def centre(self) -> complex:
        """A wheel's centre, in the mesh."""
        return self.offset - 1j / self.curvature

    def in_mesh(self, travel: Any) -> tuple[Any, Any]:
        """The turn and then the shift that put the part in the mesh, at one travel or several."""
        rolled = travel * self.rolls + self.lead
        if not self.curvature:
            return 1 + 0j, rolled + self.offset
        return 1j * np.sign(self.curvature) * np.exp(-1j * self.curvature * rolled), self.centre

    def pose(self, travel: float, ahead: float = 0.0) -> Pose:
        """The same for the view. The load puts the part ``ahead`` by that much travel."""
        turn, shift = self.in_mesh(travel + ahead)
        if not self.orbit:
            return turn, shift
        carried, origin = self.orbit.pose(travel)
        return carried * turn, carried * shift + origin

    def poses(
        self, travel: float, left: float, right: float, pitch: float, ahead: float = 0.0
    ) -> list[Pose]:
        """A wheel's one pose, or those of as many racks, end to end, as reach across a view."""
        turn, shift = self.pose(travel, ahead)
        if not (length := self.part.length):
            return [(turn, shift)]
        first = math.floor((left - shift.real) / length)
        last = math.floor((right - shift.real + pitch) / length)  # a rack starts at -p
        return [(turn, shift + copy * length) for copy in range(first, last + 1)]


class Contacts(NamedTuple):
    """The loaded rollers' ``centres``, unit ``directions`` of force on the cam, and N with the
    load factor. ``leads`` is the travel by which a body is ahead of its ideal place, by its name.
    ``owners`` names the body of each roller.
    """

    centres: Array
    points: Array
    directions: Array
    forces: Array
    leads: dict[str, float]
    owners: list[str]


class Mark(NamedTuple):
    """A fault, at these points of a body."""

    label: str
    body: Body
    points: Array


@dataclass(frozen=True, eq=False)
class Scene(ABC):
    """An analysis to draw, with outlines of chords within ``tolerance`` mm.

    Lines are arrays of points shaped (lines, points), in the own frame of the ``rated`` body.
    It shows the ideal mesh, unless it is given the solved loaded one as ``built``.
    """

    analysis: Analysis
    tolerance: float
    built: ElasticLoad | None = None

    @property
    def load(self) -> MeshLoad:
        """Of a design that works."""
        return self.built or self.analysis.ideal

    @property
    def pitch(self) -> float:
        return self.analysis.pair.pitch.item()

    @property
    def spacing(self) -> float:
        """About how far apart the teeth look."""
        return self.pitch

    @cached_property
    def bodies(self) -> list[Body]:
        """From back to front. A cam of which the rollers leave nothing is not among them."""
        parts = {name: self._part(name) for name in self.analysis.design.layout.parts[::-1]}
        placement = self.analysis.pair.placement
        offsets = {"rollers": 1j * self.built.inputs.assembly.mounting_error} if self.built else {}
        return [
            Body(name, part, *placement(name), offset=offsets.get(name, 0j))
            for name, part in parts.items()
            if part
        ]

    def body(self, name: str) -> Body | None:
        return next((body for body in self.bodies if body.name == name), None)

    @cached_property
    def rated(self) -> Body | None:
        """The body whose flank the plots follow: the cam, or gear 1."""
        return self.body(self.analysis.design.layout.parts[0])

    @cached_property
    def contact_path(self) -> Array:
        pair = self.analysis.pair
        return pair.touch(pair.smooth_travel(80)).point

    @property
    def rolling_bodies(self) -> list[Body]:
        """The two whose pitch curves roll on each other."""
        return [body for body in self.bodies if body.name in self.analysis.design.layout.parts]

    def mesh_pose(self, travel: float) -> Pose:
        """From the frame of the mesh to that of the view."""
        return 1, 0

    @cached_property
    def greatest_force(self) -> float:
        """Of any of the ``contacts``, at any travel."""
        return self.load.most_loaded.design_force.item()

    def contacts(self, travel: float, followed: float | None = None) -> Contacts | None:
        """None for a design that cannot work.

        ``followed`` is the travel of the roller that has any pitch error.
        """
        if not self.analysis.works:
            return None
        loaded = self.load.at(travel if followed is None else followed)
        turn, shift = self.mesh_pose(travel)
        points, normals = loaded.touch.point * turn + shift, loaded.touch.normal * turn
        leads = self.built.leads(loaded.lag[0]) if self.built and len(points) else {}
        centres = self._roller_centres(points, normals)
        owners = ["rollers"] * len(centres)
        return Contacts(centres, points, normals, loaded.design_force, leads, owners)

    @cached_property
    def flank_stress(self) -> tuple[Array, Array] | None:
        """The rated body's loaded flanks, and the contact stress in MPa on each segment of them."""
        if not self.analysis.works or not self.rated:
            return None
        travel = self.analysis.pair.smooth_travel(61)
        turn, shift = self.rated.in_mesh(travel)
        flank = (self._flank_points(travel) - shift) / turn
        stress = self.load.pressure_along((travel[1:] + travel[:-1]) / 2)
        return self.analysis.profiles[self.rated.name].on_every_tooth(flank), stress

    @property
    def roller_paths(self) -> Array | None:
        """The paths of the rollers' centres over the cam."""
        return None

    @property
    def lost_flanks(self) -> Array | None:
        """The flanks that the design asks for, where the rollers do not leave them whole."""
        return None

    def contact_box(self, roller: int = 0) -> tuple[complex, complex]:
        """The corners of a box around the teeth that are in contact with that roller."""
        low, high = extent(np.append(self.contact_path, 0))
        margin = self.analysis.detail_mm * (0.8 + 1j) + 0.3 * self.pitch
        return low - margin, high + margin

    def whole_box(self) -> tuple[complex, complex]:
        """The corners of a box around the wheels, and around a stretch of any rack."""
        corners = list(self.contact_box())
        for body in self.bodies:
            points = np.concatenate([as_contours(shape)[0].points for shape in body.part.shapes])
            if body.curvature:
                reach = np.abs(points).max() * (1 + 1j)
                corners += [body.centre - reach, body.centre + reach]
            else:
                corners += [1j * corner.imag for corner in extent(points)]
        return extent(np.array(corners))

    @cached_property
    def marks(self) -> list[Mark]:
        """Where each fault is."""
        marks = []
        for finding in self.analysis.errors:
            key = finding.fields[0]
            if finding.code in _FAULT_LABELS:
                body, points = self._place_of(finding)
                label = self._fault_label(finding.code)
            else:  # a feature that does not fit
                body, label = self._owner_of(key), self.analysis.design.fields[key].label
                points = body.part.landmark(key) if body else np.empty(0)
            if body:
                marks.append(Mark(label, body, points.ravel()))
        return marks

    @abstractmethod
    def _place_of(self, finding: Finding) -> tuple[Body | None, Array]: ...

    def _fault_label(self, code: str) -> str:
        return tr(_FAULT_LABELS[code])

    def _owner_of(self, key: str) -> Body | None:
        return self.body(TABLE_PARTS[FIELDS[key].table])

    def _part(self, name: str) -> Part | None:
        return self.analysis.part(name, self.tolerance, lines=True)

    def _roller_centres(self, points: Array, normals: Array) -> Array:
        return np.empty(0)

    def _flank_points(self, travel: Array) -> Array:
        return self.analysis.pair.touch(travel).point
