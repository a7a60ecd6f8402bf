"""The button beside a problem: it mends it, or leads to the field that needs attention."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton

from rnp_core import Check
from rnp_core.display.changes import changes_text
from rnp_core.language import tr
from rnp_gui.checker import Problem
from rnp_gui.document import Document
from rnp_gui.widgets.basics import plain, tooltip


class FixButton(QPushButton):
    field_wanted = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._problem: Problem | None = None
        self.setProperty("role", "fix")
        self.setMinimumWidth(120)
        self.clicked.connect(self._act)

    def offer(self, problem: Problem | None) -> None:
        self._problem, fixes, design = problem, self._document.checker.fixes, self._document.design
        text, tip, is_ready = "", "", True
        if problem is None:
            pass
        elif fix := fixes.get(problem):
            text, tip = fix.label, tooltip(changes_text(design, design.changed(fix.changes)))
        elif isinstance(problem, Check) and problem.status != "fail":
            text = tr("Enter it") if problem.missing else ""
            text = tr("Choose a material") if text and problem.material_key else text
        elif problem not in fixes:
            text, is_ready = tr("Finding a fix…"), False
        elif key := self._key():
            text = tr("Go to: {field}", field=design.fields[key].label)
        self.setText(plain(text))
        self.setToolTip(tip)
        self.setEnabled(is_ready)
        self.setVisible(bool(text))

    def point_to_field(self) -> None:
        if key := self._key():
            self.field_wanted.emit(key)

    def _key(self) -> str:
        if self._problem is None:
            return ""
        if isinstance(self._problem, Check) and self._problem.material_key:
            return self._problem.material_key
        keys = self._problem.missing if isinstance(self._problem, Check) else self._problem.fields
        return keys[0] if keys else ""

    def _act(self) -> None:
        document = self._document
        if self._problem and (fix := document.checker.fixes.get(self._problem)):
            self.clearFocus()  # or disabling it would hand the focus to some field
            document.propose(document.design.changed(fix.changes), tr("fix"))
        else:
            self.point_to_field()
