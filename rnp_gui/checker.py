"""The verdict on the open design and its fixes, worked out off the GUI thread."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from rnp_core import Analysis, Check, Finding, Fix, Verdict, suggest_fix
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import verdict_on
from rnp_core.display.curves import Curves, mesh_curves
from rnp_core.display.mesh import solved_mesh
from rnp_core.display.reducer import torque_figure
from rnp_core.display.summary import Figure
from rnp_core.display.verdict import shown_findings
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.progress import Progress
from rnp_core.studies.crown import helpful_crown
from rnp_core.studies.greatest_torque import greatest_torque
from rnp_core.studies.mounting import MountingRange, mounting_range
from rnp_core.studies.remedies import fix_for
from rnp_gui.jobs import Worker

_SETTLE_MS = 34  # two frames, so that a drag that is under way has the processor to itself

Problem = Check | Finding


class Checker(QObject):
    """``verdict`` is None from the moment of an edit until its own has come. The loaded mesh comes
    before it, as ``built`` and its ``curves``. A reducer's greatest torque and the
    fixes follow it. So does the ``mounting``
    range, but only once it is asked for, since that work makes an animation stutter.

    ``fixes`` has an entry, which may be None, for each problem that has been looked at.
    """

    mesh_solved = Signal()
    changed = Signal()

    def __init__(self, analysis: Analysis, parent: QObject) -> None:
        super().__init__(parent)
        self._worker = Worker(self)
        self._settle = QTimer(self, singleShot=True)
        self._settle.timeout.connect(self._solve_mesh)
        self.follow(analysis)

    @property
    def is_busy(self) -> bool:
        return self._settle.isActive() or self._worker.is_busy

    def follow(self, analysis: Analysis) -> None:
        """Forget the old results. It is for the caller to tell the views."""
        self._worker.cancel()
        self._analysis = analysis
        self.verdict = None if analysis.works else Verdict(analysis, ())
        self.built: ElasticLoad | None = None
        self.curves: Curves | None = None
        self.greatest_torque: Figure | None = None
        self.mounting: MountingRange | None = None
        self._has_sought_mounting = False
        self.fixes: dict[Problem, Fix | None] = {}
        self.crown: dict[str, float | None] | None = None
        self._settle.start(_SETTLE_MS)

    def postpone(self, milliseconds: int) -> None:
        """Let shorter work go first, if the checks have not begun: two threads slow each other."""
        if self._settle.isActive():
            self._settle.start(milliseconds)

    def seek_mounting(self) -> None:
        """It does nothing while other work runs, so ask again at each change."""
        if self.verdict and not self.is_busy and not self._has_sought_mounting:
            self._has_sought_mounting = True
            self._worker.start(partial(mounting_range, self.verdict), self._take_mounting)

    def _solve_mesh(self) -> None:
        self._worker.start(partial(_curves, self._analysis), self._take_mesh)

    def _take_mesh(self, curves: Curves | None) -> None:
        analysis = self._analysis
        if curves:
            self.built, self.curves = analysis.built, curves
            self.mesh_solved.emit()
        self._worker.start(lambda progress: verdict_on(Drive(analysis, progress)), self._take)

    def _take(self, verdict: Verdict) -> None:
        self.verdict = verdict
        problems: list[Problem] = [*verdict.failing, *shown_findings(verdict)]

        def take_torque(torque: float | None) -> None:
            self.greatest_torque = torque_figure(verdict, torque)
            self._find_fixes(verdict, problems)

        if verdict.analysis.design.layout.is_reducer:
            self._worker.start(partial(greatest_torque, verdict), take_torque)
            self.changed.emit()
        else:
            self._find_fixes(verdict, problems)

    def _find_fixes(self, verdict: Verdict, problems: list[Problem]) -> None:
        """One at a time, so that the first is on offer while the others are sought."""

        def take(fix: Fix | None) -> None:
            self.fixes[problems[0]] = fix
            self._find_fixes(verdict, problems[1:])

        if problems:
            self._worker.start(partial(_fix, verdict, problems[0]), take)
        elif verdict.works and not verdict.analysis.design.inputs.face.is_plain:
            self._worker.start(lambda _: helpful_crown(verdict.analysis), self._take_crown)
        self.changed.emit()

    def _take_crown(self, crown: dict[str, float | None] | None) -> None:
        self.crown = crown
        self.changed.emit()

    def _take_mounting(self, mounting: MountingRange | None) -> None:
        self.mounting = mounting
        self.changed.emit()


def _curves(analysis: Analysis, _progress: Progress) -> Curves | None:
    built = solved_mesh(analysis)
    return mesh_curves(analysis, built) if built else None


def _fix(verdict: Verdict, problem: Problem, progress: Progress) -> Fix | None:
    if isinstance(problem, Check):
        return fix_for(verdict, problem, progress)
    return suggest_fix(verdict.analysis, problem)
