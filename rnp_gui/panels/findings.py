"""What is wrong with the design, each with a button that mends it."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QLabel, QPushButton, QWidget

from rnp_core import Finding, Verdict
from rnp_core.display.verdict import shown_findings, verdict_sentence
from rnp_core.language import tr
from rnp_core.studies.reducer_conversion import REDUCER, is_a_disc
from rnp_gui.checker import Problem
from rnp_gui.document import Document
from rnp_gui.overrides import called_by_qt
from rnp_gui.panels.fix_button import FixButton
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import column, holding, label, plain, row, scrolling


class Line(NamedTuple):
    """``icon`` is error, warning, ok or info."""

    icon: str
    text: str
    problem: Problem | None = None


class FindingRow(QWidget):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self._icon_shown: tuple[str, str] | None = None
        self.icon = QLabel()
        self.message = label(wrap=True)
        self.button = FixButton(document)
        layout = row(self.icon, self.message, self.button, spacing=8)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_line(self, line: Line) -> None:
        colours = self._theme.colours
        inks = {"error": colours.error, "warning": colours.warning, "ok": colours.good}
        icon = line.icon, inks.get(line.icon, colours.muted)
        if icon != self._icon_shown:
            self._icon_shown = icon
            self.icon.setPixmap(self._theme.icon(*icon).pixmap(18, 18))
        self.message.setText(plain(line.text))
        self.button.offer(line.problem)

    @called_by_qt
    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.button.point_to_field()


class ConversionOffer(QWidget):
    """For a pinion and pin ring that are really a reducer's disc."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        text = tr(
            "This is a cycloidal disc. As a reducer it keeps its outline, and can have output "
            "pins, "
            "an eccentric and their checks."
        )
        self.button = QPushButton(tr("Convert to a reducer"))
        self.button.setProperty("role", "fix")
        self.button.clicked.connect(lambda: document.switch_mechanism(REDUCER.key))
        self.setLayout(layout := row(label(text, wrap=True), self.button, spacing=8))
        layout.setStretch(0, 1)


class FindingsPanel(QFrame):
    field_wanted = Signal(str)

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document, self._theme = document, theme
        self.rows: list[FindingRow] = []
        self.changes = label("", "muted", wrap=True)
        self.conversion = ConversionOffer(document)
        self._list = column(self.conversion, self.changes, None, spacing=4, margins=(10, 6, 8, 6))
        self.setProperty("role", "card")
        self.setLayout(column(scrolling(holding(self._list))))
        self.setMinimumHeight(40)
        for signal in (document.changed, document.checker.changed, theme.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document = self._document
        self.changes.setText(plain(document.changes_note))
        self.changes.setVisible(bool(document.changes_note))
        self.conversion.setVisible(is_a_disc(document.design))
        lines = _lines(document.analysis.findings, document.checker.verdict)
        while len(self.rows) < len(lines):
            each = FindingRow(document, self._theme)
            each.button.field_wanted.connect(self.field_wanted)
            self._list.insertWidget(1 + len(self.rows), each)
            self.rows.append(each)
        for index, each in enumerate(self.rows):
            each.setVisible(index < len(lines))
            if index < len(lines):
                each.show_line(lines[index])


def _lines(findings: Sequence[Finding], verdict: Verdict | None) -> list[Line]:
    """Failing checks first, then the findings, and last what is not known."""
    failing = verdict.failing if verdict else []
    findings = shown_findings(verdict) if verdict else findings
    lines = [
        Line("error", tr("{check}. {message}", check=each.name, message=each.message), each)
        for each in failing
    ]
    lines += [Line(each.severity, each.message, each) for each in findings]
    if verdict is None:
        return lines or [Line("info", tr("Checking…"))]
    if verdict.verdict == "incomplete":
        lines.append(Line("info", verdict_sentence(verdict), verdict.unrated[0]))
    elif verdict.unrated:
        names = "; ".join(each.name for each in verdict.unrated)
        lines.append(Line("info", tr("Not rated: {checks}.", checks=names), verdict.unrated[0]))
    elif verdict.verdict == "passes":
        lines.append(Line("ok", verdict_sentence(verdict)))
    return lines
