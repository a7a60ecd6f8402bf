"""Choose a part and a format, see what will be written, and write it."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QMessageBox, QPushButton, QWidget

from rnp_core import RnpError
from rnp_core.checks.drive import Drive
from rnp_core.design.field import Field
from rnp_core.display.verdict import verdict_sentence
from rnp_core.export import formats, step
from rnp_core.export.drawing import Drawing
from rnp_core.export.formats import (
    CSV,
    DXF,
    FORMATS,
    PDF_SHEET,
    STEP,
    Format,
    Options,
    encode_cancellably,
)
from rnp_core.export.parts import (
    DEFAULT_TOLERANCE,
    TOLERANCE_RANGE,
    part_title,
    parts_of,
)
from rnp_core.export.parts_list import parts_list
from rnp_core.export.reminders import reminders
from rnp_core.export.sheets.paper import Sheet, scale_text
from rnp_core.export.stock import MOST_OFFSET
from rnp_core.language import later, tr
from rnp_core.progress import Progress, within
from rnp_core.report.workshop import workshop_files
from rnp_core.units import is_inch, unit_name
from rnp_gui import saving
from rnp_gui.document import Document
from rnp_gui.exporting.preview import Preview
from rnp_gui.jobs import lasting_worker, run_with_progress
from rnp_gui.theme import Colours
from rnp_gui.widgets.basics import Choice, column, holding, label, restyle, row, scrolling
from rnp_gui.widgets.number_box import ValueBox
from rnp_gui.wording import refusal_text

_MOST_FINDINGS = 3
_TOLERANCE = Field(
    "tolerance",
    "",
    later("Tolerance"),
    later("The greatest distance from the exact curve. A coarser one gives fewer segments."),
    unit="mm",
    low=TOLERANCE_RANGE[0],
    high=TOLERANCE_RANGE[1],
    step=0.001,
)
_OFFSET = Field(
    "offset",
    "",
    later("Offset"),
    later(
        "More material on every edge, holes included: half a cutter's kerf, or stock to grind. A "
        "negative value removes material. The design stays as it is."
    ),
    unit="mm",
    low=-MOST_OFFSET,
    high=MOST_OFFSET,
    step=0.05,
)
_EVERYTHING = "everything"


class ExportDialog(QDialog):
    """``written`` is the file or the folder, once there is one."""

    def __init__(
        self, parent: QWidget, document: Document, stem: str, colours: Colours, settings: QSettings
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        self._analysis, self._checker = document.analysis, document.checker
        self._file_text = document.file_text
        self._stem, self._settings = stem, settings
        self._worker = lasting_worker(parent, "export preview")
        self.drawing: Drawing | None = None
        self.written: Path | None = None
        self.preview = Preview(colours)
        self.part, self.format = Choice(), Choice()
        for key in parts_of(document.design):
            self.part.addItem(part_title(document.design, key), key)
        self.part.addItem(tr("Everything, in one folder"), _EVERYTHING)
        for kind in FORMATS:
            self.format.addItem(tr(kind.title), kind.key)
        self.offset = ValueBox(_OFFSET, 0.0)
        self.tolerance = ValueBox(_TOLERANCE, DEFAULT_TOLERANCE)
        self.lines = QCheckBox(tr("Straight segments only"))
        self.lines.setToolTip(tr("For a controller that cannot follow arcs"))
        self.r12 = QCheckBox(tr("R12, for old machine software"))
        self.r12.setToolTip(tr("R12 cannot state its units: choose millimetres when you import it"))
        self.segments, self.deviation = label(), label()
        self.problem = label("", "refusal", wrap=True)
        self.verdict, self.notes = label(wrap=True), label(wrap=True)
        self.export = QPushButton(tr("Export…"))
        self._lay_out()
        self._recall()
        for choice in (self.part, self.format):
            choice.currentIndexChanged.connect(self._redraw)
        self.lines.toggled.connect(self._redraw)
        for box in (self.tolerance, self.offset):
            box.changed.connect(self._redraw)
            box.refused.connect(self._show_problem)
        self.export.clicked.connect(self._export)
        self._checker.changed.connect(self._show_verdict)
        self._show_verdict()
        self._redraw()

    @property
    def kind(self) -> Format:
        return DXF if self._is_everything else FORMATS[self.format.currentIndex()]

    @property
    def _is_everything(self) -> bool:
        return bool(self.part.currentData() == _EVERYTHING)

    def choose_everything(self) -> None:
        self.part.setCurrentIndex(self.part.findData(_EVERYTHING))

    def done(self, result: int) -> None:
        self._worker.cancel()
        super().done(result)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(tr("Part"), self.part)
        form.addRow(tr("Format"), self.format)
        for box in (self.tolerance, self.offset):
            form.addRow(box.field.label, row(box, label(unit_name(box.field.unit), "muted"), None))
        form.addRow(self.lines)
        form.addRow(self.r12)
        form.addRow(tr("Holds"), self.segments)
        form.addRow(tr("Deviation"), self.deviation)
        findings = [
            label(finding.message, "refusal" if finding.severity == "error" else "note", wrap=True)
            for finding in self._analysis.findings[:_MOST_FINDINGS]
        ]
        cancel = QPushButton(tr("Cancel"))
        cancel.clicked.connect(self.reject)
        for button in (cancel, self.export):
            button.setAutoDefault(False)  # Enter belongs to the tolerance
        self.export.setProperty("role", "primary")
        self.export.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click must see a refused value
        said = scrolling(holding(column(self.problem, self.verdict, self.notes, *findings, None)))
        side = holding(column(form, said, row(None, cancel, self.export)))
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 42))
        stage = holding(column(self.preview, margins=(2, 2, 2, 2)), "card")
        self.setLayout(row(stage, side, spacing=14, margins=(12, 12, 12, 12)))
        self.resize(1100, 620)

    def _recall(self) -> None:
        recalled = self._settings.value
        for key, choice in {"part": self.part, "format": self.format}.items():
            choice.setCurrentIndex(max(choice.findData(recalled(f"export/{key}")), 0))
        self.lines.setChecked(bool(recalled("export/lines", False, bool)))
        self.r12.setChecked(bool(recalled("export/r12", False, bool)))
        self.tolerance.entered.emit(recalled("export/tolerance", DEFAULT_TOLERANCE, float))

    def _remember(self) -> None:
        """Not the offset: left over, it would spoil the next part."""
        for key, value in {
            **({} if self._is_everything else {"part": self.part.currentData()}),
            "format": self.format.currentData(),
            "tolerance": self.tolerance.value,
            "lines": self.lines.isChecked(),
            "r12": self.r12.isChecked(),
        }.items():
            self._settings.setValue(f"export/{key}", value)

    def _show_verdict(self) -> None:
        verdict = self._checker.verdict
        self.verdict.setText(verdict_sentence(verdict) if verdict else tr("Checking…"))
        restyle(self.verdict, "role", "refusal" if verdict and verdict.verdict == "fails" else "")

    def _show_problem(self, text: str) -> None:
        self.problem.setText(text)
        self.problem.setVisible(bool(text))

    def _options(self) -> Options:
        part = "assembly" if self._is_everything else self.part.currentData()
        offset = (self.offset.value or 0.0) if self.offset.isEnabled() else 0.0
        return Options(
            part, self.tolerance.value or DEFAULT_TOLERANCE, self.lines.isChecked(), offset
        )

    def _redraw(self) -> None:
        teeth = self._analysis.pair.toothed_name(self.part.currentData())
        if self.kind is CSV and teeth not in self._analysis.profiles:
            self.part.setCurrentIndex(0)
        kind, part = self.kind, self.part.currentData()
        self.format.setEnabled(not self._is_everything)
        self.lines.setEnabled(kind.holds == "outline")
        self.r12.setEnabled(kind is DXF)
        self.offset.setEnabled(kind.holds != "sheet" and part != "assembly")
        can_write = kind is not STEP or step.is_available()
        self._show_problem("" if can_write else tr(step.HOW_TO_INSTALL))
        self.export.setEnabled(can_write)
        notes = reminders(self._analysis, part)
        if is_inch():
            notes.append(tr("Every DXF and cutting file is drawn in millimetres."))
        if self._options().offset:
            notes.append(tr("A positive offset adds material: outlines grow, and holes shrink."))
        if self._is_everything:
            notes.insert(
                0,
                tr(
                    "The folder gets the cutting files as DXF, the drawings as PDF and DXF, the "
                    "parts list, the report and the design file."
                ),
            )
        self.notes.setText("\n\n".join(notes))
        self.drawing = None
        self.segments.setText("…")
        self.deviation.setText("…")
        job = self._folder_preview if self._is_everything else partial(self._drawn, kind)
        self._worker.start(partial(job, self._options()), self._show, self._refuse)

    def _folder_preview(self, options: Options, progress: Progress) -> Drawing:
        """The assembly's sheet stands for the folder. An offset must suit every part."""
        for item in parts_list(self._analysis) if options.offset else ():
            if item.part:
                self._drawn(DXF, options._replace(part=item.part), progress)
        return self._drawn(PDF_SHEET, options._replace(offset=0.0), progress)

    def _drive(self, progress: Progress) -> Drive:
        """With the window's checks, if they are made."""
        verdict = self._checker.verdict
        if verdict and verdict.checks:
            return verdict.drive.watched_by(progress)
        return Drive(self._analysis, progress)

    def _drawn(self, kind: Format, options: Options, progress: Progress) -> Drawing:
        return formats.drawing_for(self._drive(progress), kind, options)

    def _show(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.preview.show_drawing(drawing.exploded() if isinstance(drawing, Sheet) else drawing)
        count = f"{formats.count_segments(drawing, self.kind):,}"
        if isinstance(drawing, Sheet):
            self.segments.setText(tr("A3, at {scale}", scale=scale_text(drawing.scale)))
        elif self.kind is CSV:
            self.segments.setText(tr("{count} points", count=count))
        elif drawing.is_straightened:
            self.segments.setText(tr("{count} lines", count=count))
        else:
            self.segments.setText(tr("{count} segments", count=count))
        self.deviation.setText(tr("{deviation:mm .6}, measured", deviation=drawing.deviation))

    def _refuse(self, error: RnpError) -> None:
        self.preview.show_drawing(None)
        self._show_problem(refusal_text(error))
        self.export.setEnabled(False)

    def _confirmed(self) -> bool:
        if self._analysis.works:
            return True
        button = QMessageBox.StandardButton
        reasons = "\n\n".join(finding.message for finding in self._analysis.errors)
        question = tr("This design cannot work.\n\n{reasons}\n\nExport it anyway?", reasons=reasons)
        answer = QMessageBox.warning(
            self, tr("Export"), question, button.Yes | button.No, button.No
        )
        return answer == button.Yes

    def _export(self) -> None:
        self._show_problem("")
        self.tolerance.commit()
        self.offset.commit()
        if not self.problem.text() and self._confirmed():
            self.written = self._write_folder() if self._is_everything else self._write_file()
        if self.written:
            self._remember()
            self.accept()

    def _write_file(self) -> Path | None:
        options, kind, r12 = self._options(), self.kind, self.r12.isChecked()

        def job(progress: Progress) -> bytes:
            drawing = self._drawn(kind, options, within(progress, 0, 0.3))
            return encode_cancellably(drawing, kind, r12, within(progress, 0.3, 1))

        ending = "-drawing" if kind.holds == "sheet" else "-offset" if options.offset else ""
        return saving.save_data(
            self,
            self._settings,
            f"{self._stem}-{options.part}{ending}{kind.suffixes[0]}",
            tr(kind.title),
            lambda: run_with_progress(self, tr("Exporting…"), job),
        )

    def _write_folder(self) -> Path | None:
        options, r12 = self._options(), self.r12.isChecked()

        def job(progress: Progress) -> dict[str, bytes]:
            return dict(
                workshop_files(self._drive(progress), options, r12, self._file_text, progress)
            )

        return saving.save_folder(
            self, self._settings, self._stem, lambda: run_with_progress(self, tr("Exporting…"), job)
        )
