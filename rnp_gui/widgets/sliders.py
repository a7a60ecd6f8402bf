"""Sliders that go to where they are clicked; one of them marks the range that works."""

import math

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QSlider

from rnp_core.language import tr
from rnp_core.studies.ranges import WorkingRange
from rnp_core.units import bare, shown_step
from rnp_gui.overrides import called_by_qt
from rnp_gui.theme import Theme

_HANDLE_WIDTH = 14  # as in window.qss


class Slider(QSlider):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(16)

    def show_position(self, position: int) -> None:
        """Move the handle without reporting it as the user's doing."""
        self.blockSignals(True)
        self.setValue(position)
        self.blockSignals(False)

    def x_of(self, position: float) -> float:
        along = (position - self.minimum()) / max(self.maximum() - self.minimum(), 1)
        return _HANDLE_WIDTH / 2 + along * (self.width() - _HANDLE_WIDTH)

    @called_by_qt
    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(True)
            if abs(event.position().x() - self.x_of(self.value())) > _HANDLE_WIDTH / 2:
                self.mouseMoveEvent(event)

    @called_by_qt
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            along = (event.position().x() - _HANDLE_WIDTH / 2) / (self.width() - _HANDLE_WIDTH)
            self.setValue(round(self.minimum() + along * (self.maximum() - self.minimum())))

    @called_by_qt
    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)

    @called_by_qt
    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class RangeSlider(Slider):
    """Moves in round steps. Its track is thick where the design works, and thin elsewhere."""

    slid = Signal(float)

    def __init__(self, theme: Theme, unit: str) -> None:
        super().__init__()
        self._theme, self._unit = theme, unit
        self._step = 1.0
        self._high = math.inf
        self.working: list[tuple[float, float]] = []
        self.setProperty("role", "range")
        self.valueChanged.connect(self._report)

    def show_range(self, value: float, span: WorkingRange) -> None:
        self.working = span.working
        if not self.isSliderDown():  # the scale must not move under the hand
            self._step = shown_step((span.high - span.low) / 500, self._unit)
            self._high = span.high
            self.blockSignals(True)
            self.setRange(math.ceil(span.low / self._step), math.ceil(span.high / self._step))
            self.show_position(round(value / self._step))
        tips = [
            tr(
                "Works from about {low} to {high}",
                low=bare(a, self._unit, 3),
                high=bare(b, self._unit, 3),
            )
            for a, b in span.working
        ]
        self.setToolTip("\n".join(tips) or tr("No value of this alone makes the design work"))
        self.update()

    def _report(self, position: int) -> None:
        self.slid.emit(min(round(position * self._step, 9), self._high))

    @called_by_qt
    def paintEvent(self, event: QPaintEvent) -> None:
        colours, middle = self._theme.colours, self.height() / 2
        left, right = self.x_of(self.minimum()), self.x_of(self.maximum())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.border))
            painter.drawRect(QRectF(left, middle - 1, right - left, 2))
            painter.setBrush(QColor(colours.good))
            for stretch in self.working:
                start, stop = (min(max(self.x_of(x / self._step), left), right) for x in stretch)
                painter.drawRoundedRect(QRectF(start, middle - 2.5, max(stop - start, 2), 5), 2, 2)
        super().paintEvent(event)
