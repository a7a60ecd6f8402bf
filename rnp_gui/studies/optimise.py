"""The best values of the inputs that the user frees."""

from PySide6.QtWidgets import QPushButton

from rnp_core import Optimum, optimize
from rnp_core.design.field import Field
from rnp_core.display import comparison, summary
from rnp_core.language import later, tr
from rnp_core.units import unit_name
from rnp_gui.document import Document
from rnp_gui.studies.limit_boxes import LimitBoxes
from rnp_gui.studies.range_picker import RangePage, RangePicker, all_but
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import Choice, column, holding, label, plain, row
from rnp_gui.widgets.job_page import Job
from rnp_gui.widgets.number_box import ValueBox
from rnp_gui.widgets.pages import PAGE_MARGINS
from rnp_gui.widgets.table import Table

_MOST_FREE = 5
_TIP = Field(
    "tip",
    "",
    later("Least tip thickness"),
    later("Left empty, it is 0.2 module."),
    unit="mm",
    high=1000,
    step=0.1,
)


class OptimisePage(RangePage):
    def __init__(self, document: Document, theme: Theme) -> None:
        others = [RangePicker(None) for _ in range(_MOST_FREE - 1)]
        super().__init__(document, theme, [RangePicker(0), *others])
        self.goal = Choice()
        self.goal.setAccessibleName(tr("Goal"))
        self.goal.addItem(tr("The least first value that meets the life"), "least")
        self.goal.addItem(tr("The longest life"), "life")
        goal = "least" if "required_cycles" in document.design.values else "life"
        self.goal.setCurrentIndex(self.goal.findData(goal))
        self.pickers[0].choice.setMinimumContentsLength(15)
        self.tip = ValueBox(_TIP, optional=True)
        self.tip.lineEdit().setPlaceholderText("0.2 × m")
        self.limits = LimitBoxes()
        self.table = Table()
        self.bounds = label("", "muted", wrap=True)
        self.apply = QPushButton(tr("Use this design"))
        self.apply.setProperty("role", "primary")
        self._tip_row = tip = holding(
            row(label(_TIP.label), None, self.tip, label(unit_name(_TIP.unit), "muted"))
        )
        free = label(tr("Free parameters"), "heading")
        asked = column(
            label(tr("Find"), "heading"), self.goal, free, *self.pickers, tip, self.limits, None
        )
        found = column(self.problem, self.table, self.bounds, row(None, self.apply))
        sides = row(asked, found, spacing=24)
        sides.setStretch(1, 1)
        self.setLayout(column(sides, self.status, margins=PAGE_MARGINS))
        for signal in (self.goal.activated, self.tip.changed, self.limits.changed):
            signal.connect(self.follow)
        self.apply.clicked.connect(self._adopt)

    def question(self) -> object:
        for picker in self.pickers:
            picker.follow(self.document.design)
        self.limits.follow(layout := self.document.design.layout)
        self._tip_row.setVisible(not layout.is_reducer)
        ranges = self._ranges()
        rest = all_but(self.document.design, ranges)
        return self.goal.currentData(), [*ranges.items()], self.tip.value, self.limits.values, rest

    def job(self) -> Job:
        design, goal = self.document.design, self.goal.currentData()
        ranges, tip, limits = self._ranges(), self.tip.value, self.limits.values
        return lambda progress: optimize(
            design, goal, ranges, min_tip_mm=tip, progress=progress, limits=limits
        )

    def draw(self) -> None:
        best = self.result
        self.apply.setEnabled(best is not None)
        if not isinstance(best, Optimum):
            self.table.fill([], [])
            self.bounds.setText("")
            return
        design, both = self.document.design, (self.document.analysis, best.analysis)
        rows = [
            [
                plain(summary.field_name(design.fields[key], design.layout)),
                *(comparison.input_text(a.design, key) for a in both),
            ]
            for key in best.values
        ]
        ideal = comparison.rows_of([*map(summary.rating_figures, both)])
        sections = comparison.compare_as_built(both) | {summary.rating_heading(): ideal}
        for heading, compared in sections.items():
            if compared:
                rows += [[heading], *([each.label, *each.cells] for each in compared)]
        self.table.fill(["", tr("Now"), tr("Best")], rows)
        self.bounds.setText("\n".join([tr("The best design fails no check."), *best.bounds]))

    def follow_lightly(self) -> None:
        self.draw()

    def _adopt(self) -> None:
        self.document.propose(self.document.design.changed(self.result.values), tr("optimum"))

    def _ranges(self) -> dict[str, tuple[float, float]]:
        return {picker.key: picker.span for picker in self.pickers if picker.key}
