"""The one verdict over all the checks."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from rnp_core.analysis import Analysis, analyze
from rnp_core.checks import (
    eccentric,
    hub,
    output_pin,
    pin,
    pitting,
    roller_bearing,
    root,
    subsurface,
)
from rnp_core.checks.check import Check, Mode
from rnp_core.checks.drive import Drive
from rnp_core.checks.loadings import loadings_of
from rnp_core.checks.motor import Motor, motor_for
from rnp_core.design.model import Design
from rnp_core.errors import SolverError
from rnp_core.findings.finding import Finding
from rnp_core.findings.mesh import UNSETTLED
from rnp_core.findings.rollers import OPTIMISTIC
from rnp_core.language import later, tr
from rnp_core.loading.elastic import MeshRating
from rnp_core.loading.reducer import ReducerRating
from rnp_core.progress import Progress, unwatched

# The quickest first, since a study stops at the first that fails.
CHECKS = [
    pitting.checks,
    pin.checks,
    roller_bearing.checks,
    output_pin.checks,
    eccentric.checks,
    hub.checks,
    root.checks,
    subsurface.checks,
]
_REDUCER_TITLES = {
    "cam": later("Lobes"),
    "roller": later("Ring pins"),
    "output": later("Output pins"),
    "output_hole": later("Output holes"),
    "eccentric": later("Eccentric"),
}
_MESH = Mode("mesh", later("Loaded mesh"), "", "", (), names_its_part=False)


@dataclass(frozen=True)
class Verdict:
    """A design that cannot work fails, and has no ``checks``.

    If only its loaded mesh gives way, it has those that fail in the ideal one: they may say why.
    """

    analysis: Analysis
    checks: tuple[Check, ...]
    _drive: Drive | None = field(default=None, repr=False, compare=False)

    @property
    def drive(self) -> Drive:
        """With what was solved for the checks."""
        return self._drive or Drive(self.analysis)

    @property
    def verdict(self) -> Literal["passes", "incomplete", "fails"]:
        if not self.works or self.failing:
            return "fails"
        return "incomplete" if self.unrated else "passes"

    @property
    def works(self) -> bool:
        return self.analysis.works and not self.analysis.mesh_errors

    @property
    def mesh(self) -> MeshRating | None:
        """None for an involute pair, and for a design that cannot work."""
        return self.analysis.built.rating if self.analysis.built and self.works else None

    @property
    def reducer(self) -> ReducerRating | None:
        """None for any other mechanism, and for a design that cannot work."""
        return self.analysis.reducer

    @property
    def motor(self) -> Motor | None:
        """None without an efficiency."""
        efficiency = self.analysis.efficiency
        return motor_for(self.analysis.design, efficiency) if efficiency else None

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Those of the analysis and of the loaded mesh, errors first."""
        found = (*self.analysis.mesh_findings, *map(self._with_figures, self.analysis.findings))
        return tuple(sorted(found, key=lambda finding: finding.severity != "error"))

    def _with_figures(self, finding: Finding) -> Finding:
        if finding.code != OPTIMISTIC or not self.mesh:
            return finding
        figures = tr(
            "Its greatest force is {built:N}, against {ideal:N}.",
            built=self.mesh.max_force_n,
            ideal=self.analysis.ideal.most_loaded.design_force.item(),
        )
        return replace(finding, message=f"{finding.message} {figures}")

    @property
    def failing(self) -> list[Check]:
        """The weakest first."""
        failed = (check for check in self.checks if check.status == "fail")
        return sorted(failed, key=lambda check: check.margin)

    @property
    def unrated(self) -> list[Check]:
        return [check for check in self.checks if check.status == "not_rated"]

    @property
    def governing(self) -> Check | None:
        """The weakest of those that fail, or else of those that have a safety factor."""
        if self.failing:
            return self.failing[0]
        rated = (check for check in self.checks if check.safety_factor)
        return min(rated, key=_factor_against_the_least, default=None)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as ``rnp-cli check --json`` prints it."""
        design, governing = self.analysis.design, self.governing
        load_keys = ("force_n", "torque_nm", "speed_rpm", "required_hours")
        load = {key: design.values.get(key) for key in load_keys}
        if "required_cycles" in design.given and self.works:  # a short stroke uses them up sooner
            loadings = loadings_of(self.analysis, design.layout.parts[0])
            load["required_hours"] = loadings.hours(loadings.required_cycles)
        return {
            "name": design.name,
            "mechanism": design.mechanism,
            "verdict": self.verdict,
            "governing": {"code": governing.code, "part": governing.part} if governing else None,
            "checks": [check.to_dict() for check in self.checks],
            "load": load,
            "mesh": self.mesh and asdict(self.mesh),
            "reducer": self.reducer and asdict(self.reducer),
            "motor": self.motor and asdict(self.motor),
            "findings": [finding.to_dict() for finding in self.findings],
        }


def _factor_against_the_least(check: Check) -> float:
    return (check.safety_factor or 0) / check.least_safety_factor


def check(design: Design, *, progress: Progress = unwatched) -> Verdict:
    """Make every check that applies to a design.

    Raises ``SolverError`` if the loaded mesh does not converge, and no failing check says why.
    """
    verdict = verdict_on(Drive(analyze(design), progress))
    for finding in verdict.findings:
        if finding.code == UNSETTLED and not verdict.failing:
            raise SolverError(finding.message)
    return verdict


def verdict_on(drive: Drive) -> Verdict:
    if drive.checks is None:
        drive.analysis.solve_mesh()
        checks = (check for check in each_check(drive) if check.mode is not _MESH)
        has_mesh = not drive.analysis.mesh_errors
        drive.checks = tuple(check for check in checks if has_mesh or check.status == "fail")
    return Verdict(drive.analysis, drive.checks, drive)


def each_check(drive: Drive) -> Iterator[Check]:
    """One after another, so that a caller who stops early is spared the slow ones.

    For a study, a mesh that cannot carry its load is one more check that fails.
    """
    if errors := drive.analysis.mesh_errors:
        yield Check(_MESH, "cam", None, None, rule_margin=0.5, remark=errors[0].message)
    fields = drive.analysis.design.fields
    for checks in CHECKS if drive.analysis.works else ():
        drive.progress(0)
        for check in checks(drive):
            yield replace(check, part_title=_english_title(drive, check), fields=fields)


def _english_title(drive: Drive, check: Check) -> str:
    if drive.inputs.mechanism.is_reducer:
        return _REDUCER_TITLES[check.part]
    if check.part == "roller" and check.code != "hub":
        return later("Pins") if drive.inputs.support.kind == "fixed" else later("Rollers")
    return drive.inputs.mechanism.english_parts[drive.parts.index(check.part)]


def failures(analysis: Analysis, progress: Progress = unwatched) -> Iterator[Check]:
    """The checks that fail, the quickest first."""
    checks = each_check(Drive(analysis, progress, only_failures=True))
    return (check for check in checks if check.status == "fail")
