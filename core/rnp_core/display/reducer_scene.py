"""The scene of a cycloidal reducer, as it runs: its ring stands still, round the origin.

At no travel the parts lie as in the assembly. The input turns counter-clockwise with the travel,
but it drives the load the other way.
"""

import cmath
import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from rnp_core.arrays import Array
from rnp_core.display.roller_scene import RollerScene
from rnp_core.display.scene import Body, Contacts, Orbit, Pose
from rnp_core.findings.finding import Finding
from rnp_core.geometry import blank
from rnp_core.geometry.parts import Part
from rnp_core.geometry.shapes import Circles
from rnp_core.language import tr
from rnp_core.loading.output_pins import OutputLoad


class ReducerScene(RollerScene):
    @property
    def spacing(self) -> float:
        return math.pi * self.pair.module.item()

    @cached_property
    def bodies(self) -> list[Body]:
        """Seen from the side of the first disc, with the output flange behind."""
        inputs, throw = self.analysis.design.inputs, 1j * self.pitch / math.tau
        of_ring, of_disc = self.pair.roller_curvature.item(), self.pair.cam_curvature.item()
        error = 1j * inputs.assembly.mounting_error if self.built else 0j
        orbit = Orbit(of_ring, error - 1j / of_ring)
        placed = [
            ("rollers", self._ring(), of_ring, error),
            ("output", self._part("output"), of_disc, -throw),
            (
                "disc2",
                self._part("disc2") if inputs.reducer.discs > 1 else None,
                of_disc,
                -2 * throw,
            ),
            ("cam", self._part("cam"), of_disc, 0j),
            ("bearing", self._bearing(), of_disc, 0j),
            ("eccentric", self._part("eccentric"), of_ring, 0j),
        ]
        return [
            Body(name, part, curvature, offset=offset, orbit=orbit, rolls=name != "eccentric")
            for name, part, curvature, offset in placed
            if part
        ]

    def mesh_pose(self, travel: float) -> Pose:
        assert self.bodies[0].orbit
        return self.bodies[0].orbit.pose(travel)

    @cached_property
    def greatest_force(self) -> float:
        on_the_ring = self.load.most_loaded.design_force.item()
        return max(on_the_ring, self._output.greatest_force if self._output else 0)

    def contacts(self, travel: float, followed: float | None = None) -> Contacts | None:
        """Those of the first disc, with the ring's pins and with the output's."""
        if (ring := super().contacts(travel, followed)) is None:
            return None
        lead = ring.leads.get("cam", 0.0)
        ring = ring._replace(leads={"cam": lead, "disc2": lead, "output": lead})
        if not (output := self._output) or not (flange := self.body("output")):
            return ring
        angle = np.array([[-flange.curvature * (travel + lead)]])
        shared = output.share(angle, output.inputs.load.factor * output.torque, is_far=False)
        force, ahead = shared.force.ravel(), lead + shared.lag.item() / flange.curvature
        if not np.isfinite(ahead):
            return ring
        assert flange.part.rollers
        pins, is_loaded = flange.part.rollers.placed(*flange.pose(travel, ahead)), force > 0
        centres = pins.centres[is_loaded]
        # The pins' own frame has the throw along +x, and the mesh has it along +Y.
        directions = 1j * self.mesh_pose(travel)[0] * shared.normal.ravel()[is_loaded]
        return Contacts(
            np.append(ring.centres, centres),
            np.append(ring.points, centres + pins.radius * directions),
            np.append(ring.directions, directions),
            np.append(ring.forces, force[is_loaded]),
            ring.leads | {"output": ahead},
            ring.owners + ["output"] * len(centres),
        )

    def contact_box(self, roller: int = 0) -> tuple[complex, complex]:
        """Round that pin of the ring and its neighbours."""
        values = self.analysis.design.values
        radius, step = values["pin_circle_mm"] / 2, math.tau / values["rollers"]
        reach = min(1.5 * step, 0.6) * radius
        middle = (radius - 0.3 * reach) * cmath.exp(1j * step * roller)
        return middle - reach * (1 + 1j), middle + reach * (1 + 1j)

    def whole_box(self) -> tuple[complex, complex]:
        reach = float(np.max(blank.plate_radius(self.pair, self.analysis.design.inputs)))
        return -reach * (1 + 1j), reach * (1 + 1j)

    @property
    def _output(self) -> OutputLoad | None:
        return self.built.figures.output if self.built else None

    def _ring(self) -> Part | None:
        plate = self._part("rollers")
        is_one_piece = self.analysis.design.inputs.carrier.is_one_piece
        if plate and is_one_piece and (ring := self._part("ring")):
            return replace(ring, rollers=plate.rollers)
        return plate

    def _bearing(self) -> Part | None:
        """It fills the disc's bore."""
        bore = self.analysis.design.inputs.hub("cam").bore
        return Part(Circles.one(bore / 2).contours()[0]) if bore else None

    def _fault_label(self, code: str) -> str:
        return tr("Pins overlap") if code == "roller_overlap" else super()._fault_label(code)

    def _owner_of(self, key: str) -> Body | None:
        return self.rated if key in blank.OUTPUT_SIZES else super()._owner_of(key)

    def _place_of(self, finding: Finding) -> tuple[Body | None, Array]:
        if finding.code == "undercut" and not self.rated:  # the pins' path is looped
            ring = self.bodies[0]
            assert ring.part.rollers
            return ring, ring.part.rollers.centres[:1]
        return super()._place_of(finding)
