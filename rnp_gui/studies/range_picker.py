"""The choice of one input and of its range, and what the pages that vary inputs share."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from rnp_core import Design
from rnp_core.design import links
from rnp_core.design.field import Value
from rnp_core.design.fields import FIELDS
from rnp_core.display.axis import Axis
from rnp_core.display.summary import field_name
from rnp_core.language import tr
from rnp_core.studies.batch import variable_fields
from rnp_core.studies.ranges import study_span
from rnp_gui.document import Document
from rnp_gui.theme import Theme
from rnp_gui.widgets.basics import Choice, label, plain, row
from rnp_gui.widgets.job_page import JobPage
from rnp_gui.widgets.number_box import ValueBox


class RangePicker(QWidget):
    changed = Signal()

    def __init__(self, default: int | None) -> None:
        """``default`` is which of the mechanism's shaping inputs to start on; None for none."""
        super().__init__()
        self._default = default
        self._design: Design | None = None
        self._keys: list[str] = []
        self.choice = Choice()
        self.choice.setMinimumContentsLength(9)
        self.choice.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.choice.setAccessibleName(tr("Parameter"))
        self.start, self.stop = (ValueBox(FIELDS["module_mm"]) for _ in range(2))
        self.choice.activated.connect(self._choose)
        for box in (self.start, self.stop):
            box.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 8) + 26)
            box.changed.connect(self.changed)
        self.setLayout(row(self.choice, self.start, label(tr("to"), "muted"), self.stop, spacing=4))

    @property
    def key(self) -> str:
        return self.choice.currentData() or ""

    @property
    def span(self) -> tuple[float, float]:
        low, high = sorted((self.start.value or 0, self.stop.value or 0))
        return low, high

    @property
    def axis(self) -> Axis:
        return Axis(self.choice.currentText(), FIELDS[self.key].unit)

    def follow(self, design: Design) -> None:
        """Offer this design's inputs. The range is kept unless the design is of another kind."""
        self._design = design
        keys = [field.key for field in variable_fields(design)]
        if keys != self._keys:
            first = "" if self._default is None else design.layout.shaping_keys[self._default]
            wanted = self.key if self.key in keys else first
            self._keys = keys
            self.choice.clear()
            if self._default is None:
                self.choice.addItem("—", "")
            for key in keys:
                self.choice.addItem(plain(field_name(design.fields[key], design.layout)), key)
            self.choice.setCurrentIndex(self.choice.findData(wanted))
            self._reset_span()

    def reset(self, design: Design) -> None:
        self.follow(design)
        self._reset_span()

    def _choose(self) -> None:
        self._reset_span()
        self.changed.emit()

    def _reset_span(self) -> None:
        span = study_span(self._design, self.key) if self._design and self.key else (None, None)
        for box, value in zip((self.start, self.stop), span, strict=True):
            box.setEnabled(bool(self.key))
            if self.key:
                box.field = FIELDS[self.key]
                box.setToolTip(tr("From {low} to {high}", **box.field.limits))
            box.show_value(value)


class RangePage(JobPage):
    """A study over some ranges, which start afresh when another design is opened."""

    def __init__(self, document: Document, theme: Theme, pickers: Sequence[RangePicker]) -> None:
        super().__init__(document, theme)
        self.pickers = pickers
        for picker in pickers:
            picker.changed.connect(self.follow)
        document.replaced.connect(self._start_over)

    def _start_over(self) -> None:
        for picker in self.pickers:
            picker.reset(self.document.design)
        self.follow()


def all_but(design: Design, keys: Iterable[str]) -> tuple[str, dict[str, Value]]:
    """What a study of these keys still depends on."""
    varied = {*keys, *(links.partner(design.layout, key) for key in keys)}
    return design.mechanism, {
        key: value for key, value in design.given.items() if key not in varied
    }
