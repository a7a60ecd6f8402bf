"""Arrows, labels and legends, drawn in pixels over a view."""

import cmath
from functools import cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QLinearGradient, QPainter

from rnp_core.units import quantity, shown_step
from rnp_gui.theme import Colours, heat
from rnp_gui.views.camera import Camera
from rnp_gui.views.paths import faded, pen, pin_pen, segment_pen

_BARB = cmath.exp(0.38j)


def use_small_font(painter: QPainter, bold: bool = False) -> None:
    painter.setFont(_small_font(bold))


@cache
def _small_font(bold: bool) -> QFont:
    font = QFont()
    font.setPixelSize(11)
    font.setBold(bold)
    return font


def tag(painter: QPainter, centre: QPointF, text: str, colours: Colours, ink: str = "") -> None:
    """Text on a backing that keeps it legible over anything."""
    use_small_font(painter)
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 8, 15)
    box.moveCenter(centre)
    _backing(painter, box, colours)
    painter.setPen(QColor(ink or colours.text))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def callout(painter: QPainter, target: QPointF, text: str, order: int, colours: Colours) -> None:
    """A fault's name, with a leader to it. ``order`` keeps several apart."""
    use_small_font(painter, bold=True)
    box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 14, 20)
    box.moveCenter(target + QPointF(0, 44 + 26 * order))
    painter.setPen(pen(colours.error))
    painter.drawLine(target, box.center())
    painter.setBrush(QColor(colours.error_tint))
    painter.drawRoundedRect(box, 4, 4)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def arrows(painter: QPainter, spans: list[tuple[complex, complex]], colour: str) -> None:
    """An arrow from each start to its end, in pixels as x + iy."""
    shafts, heads = [], []
    for start, end in spans:
        head = (end - start) * min(9 / abs(end - start), 0.7)
        neck = end - 0.8 * head
        shafts.append(QLineF(start.real, start.imag, neck.real, neck.imag))
        corners = (end, end - head * _BARB, end - head / _BARB)
        heads.append([QPointF(corner.real, corner.imag) for corner in corners])
    painter.setPen(segment_pen(colour, 1.8))
    painter.drawLines(shafts)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    for triangle in heads:
        painter.drawConvexPolygon(triangle)


def centre_mark(painter: QPainter, centre: QPointF, colours: Colours) -> None:
    painter.setPen(pen(faded(colours.text, 0.6)))
    for arm in (QPointF(7, 0), QPointF(0, 7)):
        painter.drawLine(centre - arm, centre + arm)


def scale_bar(painter: QPainter, camera: Camera, colours: Colours) -> None:
    millimetres = shown_step(50 / camera.scale, "mm")
    length = millimetres * camera.scale
    left = camera.frame.bottomLeft() + QPointF(14, -14)
    _backing(painter, QRectF(left.x() - 6, left.y() - 22, length + 12, 28), colours)
    painter.setPen(pen(colours.muted))
    tick, right = QPointF(0, -4), left + QPointF(length, 0)
    painter.drawPolyline([left + tick, left, right, right + tick])
    use_small_font(painter)
    box = QRectF(left.x() - 20, left.y() - 20, length + 40, 16)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, quantity(millimetres, "mm"))


def heat_legend(
    painter: QPainter, frame: QRectF, scales: list[tuple[str, str]], colours: Colours
) -> None:
    """A colour bar from zero for each name and greatest value, in the lower right corner."""
    use_small_font(painter)
    for index, (name, greatest) in enumerate(scales):
        bar = QRectF(frame.right() - 174, frame.bottom() - 20 - 34 * index, 160, 6)
        _backing(painter, bar.adjusted(-6, -20, 6, 6), colours)
        gradient = QLinearGradient(bar.topLeft(), bar.topRight())
        gradient.setStops([(step / 4, heat(step / 4, colours)) for step in range(5)])
        painter.fillRect(bar, gradient)
        painter.setPen(QColor(colours.muted))
        caption = bar.adjusted(0, -18, 0, -7)
        painter.drawText(caption, Qt.AlignmentFlag.AlignLeft, name)
        painter.drawText(caption, Qt.AlignmentFlag.AlignRight, f"0 – {greatest}")


def pin_legend(painter: QPainter, frame: QRectF, captions: list[str], colours: Colours) -> None:
    use_small_font(painter)
    for index, text in enumerate(captions):
        left = frame.topLeft() + QPointF(12, 12 + 17 * index)
        box = QRectF(left.x() + 28, left.y() - 8, painter.fontMetrics().horizontalAdvance(text), 16)
        _backing(painter, box.adjusted(-34, 0, 6, 0), colours)
        painter.setPen(pin_pen(index))
        painter.drawLine(left, left + QPointF(22, 0))
        painter.setPen(QColor(colours.text))
        painter.drawText(box.adjusted(0, 0, 4, 0), Qt.AlignmentFlag.AlignVCenter, text)


def _backing(painter: QPainter, box: QRectF, colours: Colours) -> None:
    painter.fillRect(box.toRect(), faded(colours.surface, 0.85))
