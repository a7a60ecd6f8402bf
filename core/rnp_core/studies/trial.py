"""One design that a sizing has checked."""

from dataclasses import dataclass
from functools import cached_property

from rnp_core.checks.check import Check
from rnp_core.checks.drive import Drive

NO_ROOM = 1.8  # the overload that stands for a wall or a shape that does not fit


@dataclass(eq=False)
class Trial:
    drive: Drive
    checks: tuple[Check, ...]

    @cached_property
    def obstacle(self) -> Check | None:
        """The weakest check that fails or is in doubt."""
        bad = (check for check in self.checks if check.status == "fail" or check.in_doubt)
        return max(bad, key=lambda check: check.overload, default=None)

    @property
    def passes(self) -> bool:
        analysis = self.drive.analysis
        return analysis.works and not analysis.mesh_findings and self.obstacle is None

    @property
    def overload(self) -> float:
        most = max((check.overload for check in self.checks), default=0)
        return most if self.passes or most > 1 else NO_ROOM

    @property
    def diameter(self) -> float:
        return self.drive.analysis.pair.diameter.item()
