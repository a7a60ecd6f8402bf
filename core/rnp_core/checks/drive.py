"""A design that works, as the checks see it. What several of them need is solved once."""

import copy
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property

from rnp_core.analysis import Analysis
from rnp_core.bending.strength import Member, rate_member, stress_under
from rnp_core.checks.check import Check
from rnp_core.checks.loadings import Loadings, loadings_of
from rnp_core.contact.peak import peak_pressure
from rnp_core.design.duty import DutyRow
from rnp_core.design.inputs import Inputs
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.loading.output_pins import OutputLoad
from rnp_core.progress import Progress, unwatched


@dataclass(eq=False)
class Drive:
    """With ``only_failures``, a check skips slow figures that cannot make it fail.

    A drive that ``is_quick`` skips the slow solvers altogether, so it gives no verdict. Nor does
    one with a ``sibling`` of the same teeth, from whose finite elements it estimates its roots.
    """

    analysis: Analysis
    progress: Progress = unwatched
    only_failures: bool = False
    is_quick: bool = False
    sibling: "Drive | None" = None
    checks: tuple[Check, ...] | None = None  # once they are all made

    def watched_by(self, progress: Progress) -> "Drive":
        """For another job, with all that is solved so far."""
        drive = copy.copy(self)
        drive.progress = progress
        return drive

    @property
    def inputs(self) -> Inputs:
        return self.analysis.design.inputs

    @property
    def parts(self) -> list[str]:
        """As the checks name them."""
        return ["roller" if part == "rollers" else part for part in self.inputs.mechanism.parts]

    @property
    def toothed_parts(self) -> list[str]:
        return list(self.analysis.profiles)

    def pressures(self, load_ratio: float) -> list[float]:
        """Under each of the analysis's loads, with the crown and the tilt, MPa."""
        if load_ratio not in self._pressures:
            loads = self.analysis.under(load_ratio)
            self._pressures[load_ratio] = [peak_pressure(load, self.inputs.face) for load in loads]
        return self._pressures[load_ratio]

    @cached_property
    def _pressures(self) -> dict[float, list[float]]:
        return {}

    @cached_property
    def running(self) -> list[tuple[DutyRow, float]]:
        """The duty's rows that roll, with their shares. With no load, only binding does harm."""
        may_bind = self.inputs.without_errors and not self.analysis.mesh_errors
        return [
            (row, share) for row, share in self.inputs.duty.running if row.load_ratio or may_bind
        ]

    @cached_property
    def reversal(self) -> float:
        """The load on the other flank over that on the loaded one: by the duty, or by a preload."""
        if self.inputs.duty.reverses:
            return 1.0
        if not self.inputs.without_errors:
            return 0.0
        # A light row reverses more than a heavy one, under which the back flank lifts off.
        loads = (load for row, _ in self.running for load in self.meshes(row.load_ratio))
        return max((load.reversal for load in loads), default=0)

    def meshes(self, load_ratio: float) -> list[ElasticLoad]:
        """None where the ideal mesh stands in for the loaded one."""
        loads = self.analysis.under(abs(load_ratio))
        return [load for load in loads if isinstance(load, ElasticLoad)]

    def output(self, load_ratio: float) -> OutputLoad:
        """Of a reducer that has output pins, and whose mesh carries its load."""
        output = self.meshes(load_ratio)[0].figures.output
        assert output
        return output

    def material_key(self, part: str) -> str:
        """Where to choose a material, if the part's has no strength at all."""
        material = self.inputs.strength(part)
        return "" if material.is_known else f"{material.table}.name"

    def member(self, part: str) -> Member:
        """Raises ``SolverError``."""
        if self.sibling is None:
            return self._members[part].result()
        solved = self.sibling.member(part)
        return replace(
            solved, root_stress_mpa=stress_under(self.analysis, solved, self.analysis.loads)
        )

    @cached_property
    def _members(self) -> dict[str, Future[Member]]:
        """The parts' finite elements are solved side by side."""
        with ThreadPoolExecutor() as threads:
            return {
                part: threads.submit(
                    rate_member, self.analysis, part, self.analysis.loads, self.progress
                )
                for part in self.toothed_parts
            }

    def loadings(self, part: str) -> Loadings:
        return loadings_of(self.analysis, part)
