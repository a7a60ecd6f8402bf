"""The open design: its analysis, its file and its undo history. Every view follows this."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, QSignalBlocker, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from rnp_core import Analysis, Design, DesignError, analyze
from rnp_core.analysis import analyze_without_advice
from rnp_core.design.field import Value
from rnp_core.design.file import save_with_comments
from rnp_core.design.library import shown_name
from rnp_core.display.changes import changes_text
from rnp_core.language import tr
from rnp_core.studies.conversion import Mechanisms
from rnp_gui.checker import Checker

_UNDO_STEPS = 1000


class Document(QObject):
    changed = Signal()
    replaced = Signal()  # by another design altogether; follows `changed`

    def __init__(self, design: Design, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.analysis = analyze(design)
        self.checker = Checker(self.analysis, self)
        self.path: Path | None = None
        self.file_text = ""  # as last read or written, for its comments
        self.history = QUndoStack(self)
        self.history.setUndoLimit(_UNDO_STEPS)
        self.history.indexChanged.connect(self._follow_history)
        self._drag: object | None = None
        self._in_history = design  # where the last step, undo or redo has led
        self._prepared = self.analysis
        self._mechanisms = Mechanisms()
        self._proposal: Design | None = None
        self._proposal_note = ""

    @property
    def design(self) -> Design:
        return self.analysis.design

    @property
    def title(self) -> str:
        name = self.path.name if self.path else shown_name(self.design) or tr("Untitled")
        return " ".join(name.split())

    @property
    def is_modified(self) -> bool:
        return not self.history.isClean()

    @property
    def is_dragging(self) -> bool:
        return self._drag is not None

    @property
    def changes_note(self) -> str:
        """What the last proposal changed, for as long as the design is that proposal."""
        return self._proposal_note if self._proposal is self.design else ""

    def start(self, design: Design, path: Path | None = None, file_text: str = "") -> None:
        """Begin afresh on a design, with no history."""
        self.analysis = analyze(design)  # first, so that a failure cannot leave the wrong path
        self.path, self.file_text, self._in_history = path, file_text, design
        self._mechanisms = Mechanisms()
        self.history.clear()
        self.history.setClean()  # clearing an empty history leaves a restored design's mark
        self._show(self.analysis)
        self.replaced.emit()

    def take_over(self, other: "Document") -> None:
        """Go on where another window stands, with all that it could undo and redo."""
        self.start(other.design, other.path, other.file_text)
        self._mechanisms, history = other._mechanisms, other.history
        with QSignalBlocker(self.history):  # or every step would be analysed
            self.history.resetClean()
            for index in range(history.count() + 1):
                if index == history.cleanIndex():
                    self.history.setClean()
                if isinstance(step := history.command(index), _Step):
                    self.history.push(
                        _Step(self._move_to, step.before, step.after, step.text(), None)
                    )
            self.history.setIndex(history.index())
        self._in_history = self.design
        self.history.indexChanged.emit(self.history.index())  # for the menu's Undo and Redo
        self.history.canUndoChanged.emit(self.history.canUndo())
        self.history.canRedoChanged.emit(self.history.canRedo())
        self.history.cleanChanged.emit(self.history.isClean())

    def save(self, path: Path) -> None:
        self.file_text = save_with_comments(self.design, path, self.file_text)
        self.path = path
        self.history.setClean()

    def edit(self, changes: Mapping[str, Value | None], label: str) -> None:
        """Change values as one undo step. A ``DesignError`` leaves the design as it was."""
        try:
            design = self.design.changed(changes)
        except DesignError as error:
            # A pitch entered earlier must not block this edit: let it follow instead.
            if "pitch_mm" in changes or "pitch_mm" not in error.fields:
                raise
            design = self.design.changed({"profile_shift": self.design.values["profile_shift"]})
            design = design.changed(changes)
        self.adopt(design, label)

    def adopt(self, design: Design, label: str) -> None:
        """Take a whole design as one undo step."""
        if design != self.design:
            # First, so that a failure changes nothing.
            self._prepared = analyze_without_advice(design) if self._drag else analyze(design)
            self.history.push(_Step(self._move_to, self.design, design, label, self._drag))

    def propose(self, design: Design, label: str) -> None:
        """Adopt a design that the program made, and name what it changes."""
        self._proposal, self._proposal_note = design, changes_text(self.design, design)
        self.adopt(design, label)

    def switch_mechanism(self, mechanism: str) -> None:
        self.propose(self._mechanisms.switch(self.design, mechanism), tr("mechanism"))

    def begin_drag(self) -> None:
        """Make the edits up to ``end_drag`` one undo step."""
        self._drag = object()

    def end_drag(self) -> None:
        self._drag = None
        if self.analysis.findings:
            self._prepared = analyze(self.design)
            self._show(self._prepared)

    def _move_to(self, design: Design) -> None:
        self._in_history = design

    def _follow_history(self) -> None:
        if (design := self._in_history) is not self.design:
            self._show(self._prepared if self._prepared.design is design else analyze(design))

    def _show(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.checker.follow(analysis)
        self.changed.emit()


class _Step(QUndoCommand):
    """Undo by snapshots: designs are small and frozen.

    A step only names a design. It does no work, so no fault can leave the history half moved.
    """

    def __init__(
        self,
        move_to: Callable[[Design], None],
        before: Design,
        after: Design,
        label: str,
        drag: object,
    ) -> None:
        super().__init__(label)
        self.move_to, self.before, self.after, self.drag = move_to, before, after, drag

    def id(self) -> int:
        return 1

    def redo(self) -> None:
        self.move_to(self.after)

    def undo(self) -> None:
        self.move_to(self.before)

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Step) or self.drag is None or other.drag is not self.drag:
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True
