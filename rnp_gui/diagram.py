"""The labelled diagram of the help: a real pinion under its pins, drawn by the kernel."""

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from rnp_core import analyze, load_example
from rnp_core.arrays import Array
from rnp_core.geometry.rolling import Rolling
from rnp_core.language import tr
from rnp_gui.overrides import called_by_qt
from rnp_gui.theme import Colours
from rnp_gui.views import annotations
from rnp_gui.views.paths import faded, pen, polygon

_SHAPE = {
    "cam_teeth": 12,
    "profile_shift": 0.45,
    "addendum_factor": 1.35,
    "roller_coefficient": 1.3,
}
_PITCH_PIXELS = 190
_DASHED, _CHAIN = Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine


class ToothDiagram(QWidget):
    """Points are in pitches from the pitch point, as height + i·distance along the rack."""

    def __init__(self, colours: Colours) -> None:
        super().__init__()
        self._colours = colours
        analysis = analyze(load_example("sluice-gate").changed(_SHAPE))
        cam, pair = analysis.part("cam", 0.01, lines=True), analysis.pair
        assert cam and isinstance(pair, Rolling)
        self._pair, self._pitch = pair, pair.pitch.item()
        self._radius = 1 / pair.cam_curvature.item() / self._pitch
        self._teeth = cam.outline.points / self._pitch - self._radius
        self._shift, self._end = pair.offset.item() / self._pitch, pair.addendum_factor.item()
        self.setFixedSize(720, 370)

    def _at(self, points: Array | complex) -> Array:
        return 300 + 165j - 1j * _PITCH_PIXELS * np.asarray(points)

    def _point(self, point: complex) -> QPointF:
        place = complex(self._at(point))
        return QPointF(place.real, place.imag)

    @called_by_qt
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._colours.surface))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_parts(painter)
            self._draw_curves(painter)
            self._draw_sizes(painter)
            self._draw_names(painter)

    def _line(
        self, painter: QPainter, points: Array, ink: str, style: Qt.PenStyle, width: float = 1
    ) -> None:
        painter.setPen(pen(ink, width, style))
        painter.drawPolyline(polygon(self._at(points)))

    def _path(self, travel: Array) -> Array:
        """Of the middle pin's centre, as seen from the pinion."""
        turn = np.exp(-1j * travel / self._radius)
        return (self._shift + 1j * travel + self._radius) * turn - self._radius

    def _contact(self, travel: Array) -> Array:
        pair = self._pair
        return pair.contact(travel * self._pitch, pair.roller_radius) / self._pitch

    def _draw_parts(self, painter: QPainter) -> None:
        colours, size = self._colours, _PITCH_PIXELS * self._pair.roller_radius.item() / self._pitch
        painter.setPen(pen(colours.cam_edge, 1.5))
        painter.setBrush(QColor(colours.cam))
        painter.drawPolygon(polygon(self._at(self._teeth)))
        painter.setPen(pen(colours.text, 1.2))
        painter.setBrush(QColor(colours.roller))
        for place in range(-1, 3):
            painter.drawEllipse(self._point(self._shift + 1j * place), size, size)
        painter.setPen(pen(faded(colours.accent, 0.45)))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for centre in self._path(self._end * np.array([0.55, 0.8, 1])):
            painter.drawEllipse(self._point(centre), size, size)

    def _draw_curves(self, painter: QPainter) -> None:
        colours, along = self._colours, np.array([-3j, 3j])
        circle = self._radius * (np.exp(1j * np.linspace(-1.2, 1.2, 100)) - 1)
        for points in (circle, along):
            self._line(painter, points, colours.muted, _CHAIN)
        self._line(painter, self._shift + along, colours.muted, _DASHED)
        travel, solid = np.linspace(0, self._end, 60), Qt.PenStyle.SolidLine
        both_ways = np.append(-travel[::-1], travel)
        self._line(painter, self._path(both_ways), colours.accent, solid, 2)
        self._line(painter, self._contact(travel), colours.good, solid, 2)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.error))
        painter.drawEllipse(self._point(0), 4, 4)

    def _draw_sizes(self, painter: QPainter) -> None:
        ink, solid = self._colours.text, Qt.PenStyle.SolidLine
        for start, end, text in (
            (0.72 + 0j, 0.72 + 1j * self._end, "β · p"),
            (0.72 - 1j, 0.72 + 0j, "p"),
        ):
            for each in (start, end):
                ends = np.array([each + 0.03, complex(self._shift, each.imag)])
                self._line(painter, ends, self._colours.muted, solid, 0.6)
            middle = complex(self._at((start + end) / 2))
            annotations.arrows(
                painter, [(middle, complex(self._at(each))) for each in (start, end)], ink
            )
            self._write(painter, (start + end) / 2 + 0.07, text, ink)
        low, high = -1.42j, self._shift - 1.42j
        spans = ((low - 0.13, low), (high + 0.13, high))
        annotations.arrows(
            painter, [(complex(self._at(a)), complex(self._at(b))) for a, b in spans], ink
        )
        self._write(painter, high + 0.2, "x · m", ink)

    def _draw_names(self, painter: QPainter) -> None:
        colours, one = self._colours, np.array([0.8 * self._end])
        for target, place, name, ink in (
            (0j, -0.45 + 0j, tr("Pitch point"), colours.error),
            (self._path(-one)[0], 0.58 + 0.72j, tr("Roller path"), colours.accent),
            (self._contact(0.7 * one)[0], -0.62 + 0.55j, tr("Path of contact"), colours.good),
            (self._radius * (np.exp(-0.62j) - 1), -0.7 - 0.75j, tr("Pitch circle"), colours.text),
            (1.6j, -0.17 + 1.95j, tr("Pitch line"), colours.text),
            (self._shift + 1.6j, 0.52 + 1.8j, tr("Rollers' centres"), colours.text),
        ):
            self._line(painter, np.array([target, place]), ink, Qt.PenStyle.SolidLine, 0.8)
            self._write(painter, place, name, ink)

    def _write(self, painter: QPainter, place: complex, text: str, ink: str) -> None:
        painter.setFont(self.font())
        box = painter.fontMetrics().boundingRect(text).adjusted(-5, -1, 5, 1)
        box.moveCenter(self._point(place).toPoint())
        painter.fillRect(box, QColor(self._colours.surface))
        painter.setPen(QColor(ink))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
