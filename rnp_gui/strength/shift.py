"""Root strength against profile shift."""

from typing import NamedTuple

import numpy as np
import pyqtgraph as pg

from rnp_core.design.fields import FIELDS
from rnp_core.display import root
from rnp_core.display.axis import Axis
from rnp_core.display.summary import Figure, field_name
from rnp_core.language import later, titled, tr
from rnp_core.studies.shift import ShiftStudy, shift_study, usual_shifts
from rnp_gui.document import Document
from rnp_gui.strength.member_choice import MemberChoice
from rnp_gui.studies.range_picker import all_but
from rnp_gui.theme import PIN_COLOURS, Theme
from rnp_gui.views.paths import faded, pen
from rnp_gui.widgets.basics import column, label, row
from rnp_gui.widgets.chart import ChartArea, marks
from rnp_gui.widgets.job_page import Job, JobPage
from rnp_gui.widgets.number_box import ValueBox
from rnp_gui.widgets.pages import PAGE_MARGINS
from rnp_gui.widgets.table import Table


class _Plot(NamedTuple):
    """``captions`` has the legend's entry for each column of the study that is drawn."""

    label: str
    unit: str
    captions: dict[str, str]


_TENSION, _COMPRESSION = later("tension"), later("compression")
_PLOTS = (
    _Plot(later("Stress"), "MPa", {"fe_tension_mpa": _TENSION, "fe_compression_mpa": _COMPRESSION}),
    _Plot(
        later("Concentration"),
        "",
        {"concentration_tension": _TENSION, "concentration_compression": _COMPRESSION},
    ),
    _Plot(
        later("Section"),
        "mm",
        {
            "section_width_mm": "s<sub>F</sub>",
            "load_height_mm": "l",
            "load_offset_mm": "e<sub>F</sub>",
        },
    ),
    _Plot(later("Fillet radius"), "mm", {"fillet_radius_mm": ""}),
)
_HINT = later(
    "Marks are finite-element results; the fitted curves hold for this design and range only."
)


class ShiftPage(JobPage):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(document, theme)
        self.member = MemberChoice()
        self.start, self.stop = (ValueBox(FIELDS["profile_shift"], optional=True) for _ in range(2))
        self._varied = label()
        self.area = ChartArea()
        self.table = Table()
        self.table.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 54))
        for box in (self.start, self.stop):
            box.lineEdit().setPlaceholderText(tr("auto"))
            box.changed.connect(self.follow)
        controls = row(self.member, self._varied, self.start, label(tr("to")), self.stop, None)
        parts = (controls, self.problem, row(self.area, self.table), self.status)
        self.setLayout(column(*parts, margins=PAGE_MARGINS))
        self.member.activated.connect(self.follow)

    def question(self) -> object:
        design = self.document.design
        self.member.follow(self.document.analysis)
        key = design.layout.shift_keys[self.member.currentData()]
        self.start.field = self.stop.field = FIELDS[key]
        self._varied.setText(tr("{field} from", field=titled(FIELDS[key].label, FIELDS[key].unit)))
        return key, self._span(), all_but(design, [key])

    def job(self) -> Job:
        design, member, span = self.document.design, self.member.currentData(), self._span()
        return lambda progress: shift_study(design, member, span, progress)

    def draw(self) -> None:
        self.area.reset(self.theme.colours)
        study = self.result
        self.hint.setText(tr(_HINT) if study else "")
        if not isinstance(study, ShiftStudy):
            self.table.show_figures({})
            return
        known = {
            key for each in _PLOTS for key in each.captions if np.isfinite(study.column(key)).any()
        }
        shown = [each for each in _PLOTS if known & each.captions.keys()]
        across = Axis(field_name(FIELDS[study.key]).replace("_", ""), FIELDS[study.key].unit)
        for index, each in enumerate(shown):
            below = across._replace(is_titled=index >= len(shown) - 2)  # the lowest two
            plot = self.area.add_chart(below, Axis(tr(each.label), each.unit), *divmod(index, 2))
            self._draw_curves(
                plot, study, {key: text for key, text in each.captions.items() if key in known}
            )
        fits = root.polynomial_figures(study)
        self.table.show_figures(
            {tr("Fitted polynomials"): fits or [Figure(tr("None: there is no 30° section"), "")]}
        )

    def _draw_curves(self, plot: pg.PlotItem, study: ShiftStudy, captions: dict[str, str]) -> None:
        colours, shifts = self.theme.colours, study.shifts
        plot.addLegend(
            offset=(4, 2),
            colCount=3,
            labelTextColor=colours.text,
            brush=faded(colours.surface, 0.8),
        )
        for (name, caption), ink, symbol in zip(
            captions.items(), (colours.accent, *PIN_COLOURS), "ost", strict=False
        ):
            line = (shifts, study.column(name))
            if name in study.fits:
                fine = np.linspace(shifts[0], shifts[-1], 40)
                line = (fine, np.polynomial.polynomial.polyval(fine, study.fits[name]))
            plot.plot(*line, pen=pen(ink, 1.5), antialias=True)
            plot.plot(
                shifts, study.column(name), pen=None, name=tr(caption) or None, **marks(ink, symbol)
            )
        every = [study.column(name) for name in captions]
        low, high = np.nanmin(every), np.nanmax(every)
        plot.setYRange(low, high + 0.7 * (high - low))  # room for the legend

    def _span(self) -> tuple[float, float]:
        usual = usual_shifts(self.document.design, self.member.currentData())
        start, stop = (
            end if box.value is None else box.value
            for box, end in zip((self.start, self.stop), usual, strict=True)
        )
        return start, stop
