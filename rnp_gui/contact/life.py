"""Life against pressure, beside test data; and the life constants from specimen tests."""

from collections.abc import Callable
from functools import partial
from itertools import cycle
from pathlib import Path

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QFileDialog, QPushButton, QSizePolicy

from rnp_core import DesignError, FatigueTests, RnpError, fit_pitting, fit_specimens, read_tests
from rnp_core.arrays import Array
from rnp_core.contact.fits import SpecimenFit, WeibullFit
from rnp_core.design.fields import FIELDS
from rnp_core.display import contact as display
from rnp_core.display.axis import Axis
from rnp_core.display.measurements import count_sentence, reading_sentences
from rnp_core.language import later, tr
from rnp_gui.contact.page import ContactPage, show_if_any
from rnp_gui.document import Document
from rnp_gui.jobs import show_refusal
from rnp_gui.saving import open_filter
from rnp_gui.theme import PIN_COLOURS, Theme
from rnp_gui.views.paths import faded, pen
from rnp_gui.widgets.basics import LiveLabel, column, holding, label, row, scrolling
from rnp_gui.widgets.chart import ChartArea, marks
from rnp_gui.widgets.pages import PAGE_MARGINS
from rnp_gui.wording import refusal_text
from rnp_resources import ROOT

_SM45C_LIMITS = {"torsion_limit_mpa": 311, "bending_limit_mpa": 442}
_SM45C_NOTE = later(
    "SM45C is a soft steel, and only an example: it says nothing about hardened flanks."
)
_CSV_TIP = later("A CSV file of stress and cycles. Write > before a run-out's cycles.")
_TEST_LINES = {0.1: later("Tests 10 %"), 0.5: later("Tests 50 %")}  # by the share that has failed
_STYLES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine)
_UNTESTED = later("Beyond the tests")
_UNTESTED_OPACITY = 0.3


class LifePage(ContactPage):
    """Test data stay with the window; the constants fitted to them go into the design."""

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.pitting: tuple[FatigueTests, WeibullFit] | None = None
        self.specimens: tuple[FatigueTests, SpecimenFit] | None = None
        self._pitting_file = self._specimen_file = ""
        self.files = LiveLabel("muted")
        self.area = ChartArea()
        self.legend: pg.LegendItem | None = None
        self.reading = label("", wrap=True)
        self.reading_notes = label("", "caution", wrap=True)
        # A file can have many notes, which must not push the chart off the page.
        self.reading_area = scrolling(holding(column(self.reading_notes, self.reading, None)))
        self.reading_area.setFixedHeight(4 * self.fontMetrics().lineSpacing())
        self.reading_area.hide()
        self.open_pitting = QPushButton(tr("Open pitting tests…"))
        self.open_specimens = QPushButton(tr("Fit κ and λ to torsion tests…"))
        self.example = QPushButton(tr("Use the SM45C example"))
        for button, tip in (
            (self.open_pitting, _CSV_TIP),
            (self.open_specimens, _CSV_TIP),
            (self.example, _SM45C_NOTE),
        ):
            button.setToolTip(tr(tip))
        controls = row(self.open_pitting, self.open_specimens, self.example, None)
        results = row(self.area, self.table)
        parts = (controls, self.files, self.problem, self.notes, results, self.reading_area)
        self.setLayout(column(*parts, self.status, spacing=4, margins=PAGE_MARGINS))
        self.open_pitting.clicked.connect(lambda: self._open(self._fit_pitting))
        self.open_specimens.clicked.connect(lambda: self._open(self._fit_specimens))
        fit_example = partial(self._fit_specimens, limits=_SM45C_LIMITS)
        self.example.clicked.connect(lambda: self._take(ROOT / "sm45c_torsion.csv", fit_example))

    def draw(self) -> None:
        self.area.reset(self.theme.colours)
        design, result = self.document.design, self.result
        notes = [str(each) for each in result.cautions] if result else []
        if result and result.missing_keys:
            missing = ", ".join(FIELDS[key].label for key in result.missing_keys)
            notes.append(tr("For a multiaxial life, enter on the left: {fields}.", fields=missing))
        if all(design.values.get(key) == value for key, value in _SM45C_LIMITS.items()):
            notes.append(tr(_SM45C_NOTE))
        show_if_any(self.notes, " ".join(notes))
        blocks = display.life_section(design, result) if result else {}
        opened = []
        for title, file, data in (
            (tr("Pitting tests"), self._pitting_file, self.pitting),
            (tr("Torsion tests"), self._specimen_file, self.specimens),
        ):
            if data:
                tests, fit = data
                blocks[title] = display.fit_figures(fit, tests.stress_mpa)
                opened.append((title, file, tests))
        self._show_reading(opened)
        self.table.show_figures(blocks)
        if result:
            self._draw_lives()
        if self.specimens:
            self._draw_specimens(*self.specimens)
        self._add_legend()

    def _show_reading(self, opened: list[tuple[str, str, FatigueTests]]) -> None:
        files, paragraphs, notes = [], [], []
        for title, file, tests in opened:
            files.append(tr("{tests}: {file}", tests=title, file=file))
            counts = tr("{tests}: {counts}.", tests=title, counts=count_sentence(tests))
            paragraphs.append(" ".join([counts, *reading_sentences(tests)]))
            notes += [tr("{tests}: {note}", tests=title, note=each) for each in tests.reading.notes]
        show_if_any(self.files, " · ".join(files))
        self.reading.setText("\n".join(paragraphs))
        show_if_any(self.reading_notes, "\n".join(notes))
        self.reading_area.setVisible(bool(opened))

    def _draw_lives(self) -> None:
        colours, pressure = self.theme.colours, self.result.max_pressure_mpa
        plot = self.area.add_chart(
            Axis(tr("Cycles")), Axis(tr("Peak pressure"), "MPa"), decades="bottom"
        )
        self.area.ci.layout.setColumnStretchFactor(0, 2)
        tests, fit = self.pitting or (None, None)
        stresses = np.append(tests.stress_mpa if tests else [], pressure)
        span = (0.45 * stresses.min(), 1.6 * stresses.max())
        inks = cycle((colours.accent, *PIN_COLOURS))
        lines = display.life_lines(self.document.design, self.result, np.linspace(*span, 300))
        for line, style in zip(lines, cycle(_STYLES)):
            _draw_line(plot, line.cycles, line.stress_mpa, pen(next(inks), 1.6, style), line.name)
        if tests and fit:
            tested = tests.stress_mpa.min(), tests.stress_mpa.max()
            for (share, name), style in zip(_TEST_LINES.items(), cycle(_STYLES)):
                ink = next(inks)
                whole, part = np.linspace(*span, 300), np.linspace(*tested, 100)
                faint = pen(faded(ink, _UNTESTED_OPACITY), 1.6, style)
                _draw_line(plot, fit.cycles(whole, share), whole, faint, tr(_UNTESTED))
                _draw_line(plot, fit.cycles(part, share), part, pen(ink, 2, style), tr(name))
        plot.plot(
            [0, 16],
            [pressure] * 2,
            pen=pen(colours.text, 1, Qt.PenStyle.DotLine),
            name=tr("This contact"),
        )
        if tests:
            self._draw_tests(plot, tests)
        plot.setRange(xRange=(4, 10), yRange=span, padding=0.02)

    def _draw_specimens(self, tests: FatigueTests, fit: SpecimenFit) -> None:
        plot = self.area.add_chart(
            Axis(tr("Cycles")), Axis(tr("Torsion"), "MPa"), column=1, decades="bottom"
        )
        self.area.ci.layout.setColumnStretchFactor(1, 1)
        ink = self.theme.colours.accent
        cycles = np.geomspace(tests.cycles.min() / 2, 3 * tests.cycles.max(), 300)
        stress = fit.stress_mpa(cycles)
        is_tested = (stress >= tests.stress_mpa.min()) & (stress <= tests.stress_mpa.max())
        is_tested &= cycles <= tests.cycles.max()  # the curve flattens towards the torsion limit
        _draw_line(plot, cycles, stress, pen(faded(ink, _UNTESTED_OPACITY), 1.6), tr(_UNTESTED))
        _draw_line(plot, cycles[is_tested], stress[is_tested], pen(ink, 2))
        self._draw_tests(plot, tests)

    def _add_legend(self) -> None:
        """One for both plots, and below them, where it covers no curve."""
        curves = [curve for plot in self.area.ci.items for curve in plot.listDataItems()]
        if not curves:
            return
        self.legend = pg.LegendItem(
            colCount=5, labelTextColor=self.theme.colours.text, verSpacing=-4, frame=False
        )
        for name, curve in {each.name(): each for each in curves if each.name()}.items():
            self.legend.addItem(curve, name)
        self.legend.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.area.addItem(self.legend, 1, 0, colspan=2 if self.specimens else 1)

    def _draw_tests(self, plot: pg.PlotItem, tests: FatigueTests) -> None:
        for name, symbol, chosen in (
            (tr("Failed"), "o", ~tests.is_run_out),
            (tr("Run-out"), "t2", tests.is_run_out),
        ):
            if chosen.any():
                points = np.log10(tests.cycles[chosen]), tests.stress_mpa[chosen]
                plot.plot(*points, pen=None, name=name, **marks(self.theme.colours.text, symbol))

    def _open(self, fit: Callable[[Path], None]) -> None:
        kinds = open_filter(tr("Test data"), "*.csv *.txt *.tsv")
        chosen, _ = QFileDialog.getOpenFileName(self, tr("Open test data"), "", kinds)
        if chosen:
            self._take(Path(chosen), fit)

    def _take(self, path: Path, fit: Callable[[Path], None]) -> None:
        try:
            fit(path)
        except RnpError as error:
            show_refusal(self, error)
        self.draw()

    def _fit_pitting(self, path: Path) -> None:
        tests = read_tests(path)
        self.pitting, self._pitting_file = (tests, fit_pitting(tests)), path.name

    def _fit_specimens(self, path: Path, limits: dict[str, int] | None = None) -> None:
        """``limits`` are those that come with the tests, in place of the design's."""
        tests, limits = read_tests(path), limits or {}
        limit = {**self.document.design.values, **limits}.get("torsion_limit_mpa")
        if limit is None:
            raise DesignError(
                tr("Enter the torsion limit t₋₁ on the left first: the fit needs it.")
            )
        fit = fit_specimens(tests, limit)
        constants = {
            "kappa_mpa": float(f"{fit.kappa_mpa:.6g}"),
            "contact.lambda": round(fit.exponent, 6),
            "tested_from_cycles": float(tests.cycles.min()),
            "tested_to_cycles": float(tests.cycles.max()),
        }
        try:
            self.document.edit({**limits, **constants}, tr("fitted constants"))
        except DesignError as error:
            raise DesignError(refusal_text(error)) from error
        self.specimens, self._specimen_file = (tests, fit), path.name


def _draw_line(
    plot: pg.PlotItem, cycles: Array, stress: Array, ink: QPen, name: str | None = None
) -> None:
    plot.plot(np.log10(cycles).clip(-5, 30), stress, pen=ink, name=name, antialias=True)
