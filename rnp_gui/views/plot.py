"""One plot against the pinion's angle, or against its lag."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QPixmap
from PySide6.QtWidgets import QSizePolicy, QWidget

from rnp_core import units
from rnp_core.arrays import Array
from rnp_core.display.curves import Curves, Trace
from rnp_core.display.quantities import Quantity
from rnp_core.language import tr
from rnp_core.numerals import round_step
from rnp_gui.overrides import called_by_qt
from rnp_gui.theme import Colours
from rnp_gui.views import annotations
from rnp_gui.views.paths import faded, pen, pin_pen, polygon

# Three thin lines side by side, which Qt draws in a fraction of the time of one wide one.
_BOLD = ((0, -0.45), (0.4, 0.25), (-0.4, 0.25))
_AXIS_WIDTH = 52
_ALIGN = Qt.AlignmentFlag

Labels = list[tuple[float, str]]


def round_ticks(low: float, high: float, most: int, unit: str) -> list[float]:
    """Round values, about ``most`` of them at the most, whose ends enclose the range.

    They are metric, and round in the unit that is shown.
    """
    step = units.shown_step(max(high - low, 1e-9 * abs(high), 1e-12) / most, unit)
    first, last = math.floor(low / step + 1e-3), math.ceil(high / step - 1e-6)
    return [step * index for index in range(first, max(last, first + 1) + 1)]


class Plot(QWidget):
    """It paints itself: a plotting library would take a fifth of the launch.

    The axes and the curves are each kept as a picture. An edit seldom changes the axes, and a frame
    of animation changes only the cursors.
    """

    hovered = Signal(object)  # an angle, or None
    scrubbed = Signal(float)

    def __init__(self, colours: Colours) -> None:
        super().__init__()
        self.least_pixel_ratio = 1.0
        self.trace: Trace | None = None
        self.pinned: list[Trace | None] = []
        self.cursor_angle: float | None = None
        self.hover_angle: float | None = None
        self._curves: Curves | None = None
        self._axes: QPixmap | None = None
        self._still: QPixmap | None = None
        self._area = QRectF(0, 0, 1, 1)
        self._ends, self._levels = (0.0, 1.0), [0.0, 1.0]
        self._ideal: Trace | None = None
        self._against: Quantity | None = None
        self._missing = self._unit = ""
        self._is_last = self._is_new = False
        self._labelled: object = None
        self._shows: object = None
        self._labels: tuple[Labels, Labels] = [], []
        self.setMinimumHeight(50)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.set_colours(colours)

    def sizeHint(self) -> QSize:
        return QSize(600, 480)

    def show_angles(self, shown: bool) -> None:
        self._is_last = shown

    @property
    def _has_axis(self) -> bool:
        return self._is_last or bool(self._against)

    def set_colours(self, colours: Colours) -> None:
        self._colours, self._axes = colours, None
        self.update()

    def show_trace(
        self, quantity: Quantity, curves: Curves, pins: Sequence[Curves], missing: str = ""
    ) -> None:
        """Draw one of a design's traces beside those of its pins, or say why it is ``missing``."""
        trace = curves.traces.get(quantity)
        frame = curves.start_angle, curves.end_angle, *(curves.single_zone or ())
        shows = quantity, trace, missing, [round(each, 6) for each in frame], [*pins]
        if shows == self._shows:
            return
        self._shows, self._curves, self.trace, self._missing = shows, curves, trace, missing
        self._ideal, self._against = curves.ideal.get(quantity), quantity.against
        self._unit = quantity.unit
        self.pinned = [pin.traces.get(quantity) for pin in pins] if trace else []
        shown = [each for each in (trace, self._ideal, *self.pinned) if each]
        bounds = [end for each in shown for end in each.bounds]
        if any(bounds):  # a line of zeros leaves the scale as it was
            self._levels = round_ticks(min(bounds), max(bounds), 4, self._unit)
        start = min(each.start_angle for each in (curves, *pins))  # the same in every plot
        end = max(each.end_angle for each in (curves, *pins))
        if self._against and shown:
            start, end = (
                min(each.angles[0] for each in shown),
                max(each.angles[-1] for each in shown),
            )
        step = round_step((end - start) / 50)  # so that the axis holds still through small edits
        self._ends = step * math.floor(start / step + 0.5), step * math.ceil(end / step - 1e-9)
        self._label_axes()
        self._still, self._is_new = None, True
        self.update()

    def _label_axes(self) -> None:
        levels = self._levels if self.trace else []
        ends = self._ends if self._has_axis else None
        if (levels, ends, self._against, self._unit) == self._labelled:
            return
        self._labelled, self._axes = (levels, ends, self._against, self._unit), None
        across, most = (self._against.unit, 4) if self._against else ("°", 7)
        along = (
            [x for x in round_ticks(*ends, most, across) if ends[0] <= x <= ends[1]] if ends else []
        )
        self._labels = (
            [(level, units.bare(level, self._unit, 6)) for level in levels],
            [(tick, units.quantity(tick, across, "6")) for tick in along],
        )

    @called_by_qt
    def paintEvent(self, event: QPaintEvent) -> None:
        colours = self._colours
        ratio = max(self.devicePixelRatioF(), self.least_pixel_ratio)
        if self._axes is None or self._axes.size() != self.size() * ratio:
            self._axes, self._still = self._draw_axes(ratio), None
        if self._still is None and not self._is_new:
            self._still = self._axes.copy()
            with QPainter(self._still) as painter:
                self._draw_curves(painter)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._still or self._axes)
            if self._still is None:  # curves that are dragged are painted only once
                self._is_new = False
                self._draw_curves(painter)
            if not self.trace or self._against:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for angle, ink in (
                (self.hover_angle, colours.muted),
                (self.cursor_angle, colours.text),
            ):
                if angle is not None:
                    self._draw_cursor(painter, self._area, angle, ink)
            if self.trace.peak:
                self._draw_peak(painter, self._area, *self.trace.peak)

    def value_at(self, angle: float) -> float | None:
        if self.trace is None or self._against:
            return None
        angles, values = self.trace.angles, self.trace.values
        if not angles[0] - 1e-6 <= angle <= angles[-1] + 1e-6:
            return None
        value = float(np.interp(angle, angles, values))
        if math.isnan(value):  # a peak may lie at the very end of a stretch of line
            after = min(int(angles.searchsorted(angle - 1e-9)), len(angles) - 1)
            value = float(values[after]) if angles[after] < angle + 1e-9 else value
        return value if math.isfinite(value) else None

    def _draw_axes(self, ratio: float) -> QPixmap:
        below, colours = 20 if self._has_axis else 7, self._colours
        self._area = area = QRectF(self.rect()).adjusted(_AXIS_WIDTH, 7, -12, -below)
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(colours.surface)
        with QPainter(picture) as painter:
            painter.setPen(pen(colours.border))
            painter.drawPolyline([area.topLeft(), area.bottomLeft(), area.bottomRight()])
            painter.setPen(QColor(colours.muted))
            annotations.use_small_font(painter)
            up, along = self._labels
            for level, text in up:
                box = QRectF(0, self._y(level) - 8, _AXIS_WIDTH - 4, 16)
                painter.drawText(box, _ALIGN.AlignRight | _ALIGN.AlignVCenter, text)
            for tick, text in along:
                box = QRectF(
                    0, area.bottom() + 3, painter.fontMetrics().horizontalAdvance(text) + 2, 16
                )
                box.moveLeft(min(self._x(tick) - box.width() / 2, self.width() - box.width()))
                painter.drawText(box, _ALIGN.AlignCenter, text)
        return picture

    def _draw_curves(self, painter: QPainter) -> None:
        area, colours, trace = self._area, self._colours, self.trace
        if self._curves and trace:
            middle = len(trace.angles) // 2  # against the lag, the load changes its sign there
            dead_band = trace.angles[middle - 1], trace.angles[middle]
            self._draw_grid(painter, dead_band if self._against else self._curves.single_zone)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if trace is None:
            annotations.tag(painter, area.center(), self._missing, colours, colours.muted)
            return
        painter.setClipRect(area)
        if trace.others:
            self._draw_line(painter, *trace.others, pen(faded(colours.muted, 0.6)))
        if ideal := trace if trace.is_ideal else self._ideal:
            dashed = pen(colours.text, 1, Qt.PenStyle.DashLine)
            self._draw_line(painter, ideal.angles, ideal.values, dashed)
        if not trace.is_ideal:
            self._draw_line(painter, trace.angles, trace.values, pen(colours.accent), _BOLD)
        for index, each in enumerate(self.pinned):
            if each:
                self._draw_line(painter, each.angles, each.values, pin_pen(index))
        painter.setClipping(False)
        if trace.allowed is not None:
            self._draw_allowed(painter, area, trace.allowed)

    def _draw_grid(self, painter: QPainter, zone: tuple[float, float] | None) -> None:
        area, colours = self._area, self._colours
        if zone:
            left, right = map(self._x, zone)
            shade = QRectF(left, area.top(), right - left, area.height())
            painter.fillRect(shade.toRect(), QColor(colours.accent_tint))
        painter.setPen(pen(faded(colours.muted, 0.18)))
        left, right = area.left(), area.right()
        painter.drawLines([QLineF(left, y, right, y) for y in map(self._y, self._levels)])

    def _draw_line(
        self,
        painter: QPainter,
        angles: Array,
        values: Array,
        ink: QPen,
        nudges: Sequence[tuple[float, float]] = ((0, 0),),
    ) -> None:
        """NaN breaks the line. What runs off to infinity is cut short, far outside the plot."""
        points = self._x(angles) + 1j * np.clip(self._y(values), -1e4, 1e4)
        breaks = np.flatnonzero(np.isnan(points)).tolist()
        stretches = zip([-1, *breaks], [*breaks, len(points)], strict=True)
        painter.setPen(ink)
        for line in (polygon(points[a + 1 : b]) for a, b in stretches if b - a > 2):
            for nudge in nudges:
                painter.drawPolyline(line.translated(*nudge))

    def _draw_cursor(self, painter: QPainter, area: QRectF, angle: float, colour: str) -> None:
        value = self.value_at(angle)
        point = self._pixel(angle, value or 0)
        painter.setPen(pen(faded(colour, 0.7)))
        painter.drawLine(QPointF(point.x(), area.top()), QPointF(point.x(), area.bottom()))
        if value is not None and area.top() - 1 <= point.y() <= area.bottom() + 1:
            painter.setBrush(QColor(colour))
            painter.drawEllipse(point, 2.5, 2.5)

    def _draw_allowed(self, painter: QPainter, area: QRectF, allowed: float) -> None:
        y, colours = self._y(allowed), self._colours
        text = tr("allowed {value}", value=units.bare(allowed, self._unit))
        if y >= area.top():
            painter.setPen(pen(colours.error, 1, Qt.PenStyle.DashLine))
            painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
        else:
            y, text = area.top(), f"{text} ↑"
        annotations.tag(painter, QPointF(area.right() - 40, y), text, colours, colours.error)

    def _draw_peak(self, painter: QPainter, area: QRectF, angle: float, value: float) -> None:
        point = self._pixel(angle, value)
        painter.setPen(pen(self._colours.accent, 1.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(point, 4.5, 4.5)
        x = min(max(point.x(), area.left() + 34), area.right() - 34)
        place = QPointF(x + (36 if x < area.center().x() + 20 else -36), point.y() + 16)
        text = tr("max {value}", value=units.bare(value, self._unit))
        annotations.tag(painter, place, text, self._colours)

    def _x(self, angle: Any) -> Any:
        """Of a number or an array, in pixels."""
        start, end = self._ends
        return self._area.left() + (angle - start) * (self._area.width() / (end - start))

    def _y(self, value: Any) -> Any:
        low, high = self._levels[0], self._levels[-1]
        return self._area.bottom() - (value - low) * (self._area.height() / (high - low))

    def _pixel(self, angle: float, value: float) -> QPointF:
        return QPointF(self._x(angle), self._y(value))

    def _angle_at(self, event: QMouseEvent) -> float:
        along = (event.position().x() - self._area.left()) / self._area.width()
        start, end = self._ends
        return start + min(max(along, 0), 1) * (end - start)

    @called_by_qt
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._against:
            return
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.scrubbed.emit(self._angle_at(event))
        self.hovered.emit(self._angle_at(event))

    @called_by_qt
    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    @called_by_qt
    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(None)
