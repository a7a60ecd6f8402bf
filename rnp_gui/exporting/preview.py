"""A drawing as it will be exported, with zoom and pan."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPaintEvent

from rnp_core.export import drawing as layers
from rnp_core.export.drawing import Drawing
from rnp_core.export.sheets.paper import CENTRE, DIMENSIONS, THIN, Sheet
from rnp_core.geometry.shapes import Contour
from rnp_core.language import tr
from rnp_gui.overrides import called_by_qt
from rnp_gui.theme import Colours
from rnp_gui.views import annotations
from rnp_gui.views.camera import Box, Camera
from rnp_gui.views.canvas import Canvas
from rnp_gui.views.paths import pen, shapes_path

_MOST_VERTEX_DOTS = 1500


class Preview(Canvas):
    def __init__(self, colours: Colours) -> None:
        super().__init__()
        self._colours = colours
        self._drawing: Drawing | None = None
        self._box: Box = (-1 - 1j, 1 + 1j)
        self._camera: Camera | None = None
        self._paths: dict[str, QPainterPath] = {}
        self._tolerance = 0.0
        self.setMinimumSize(420, 340)
        self.setAccessibleName(tr("Preview"))
        self.setToolTip(tr("The wheel zooms, dragging pans, and a double click fits"))

    @property
    def camera(self) -> Camera:
        frame = QRectF(self.rect())
        return (
            replace(self._camera, frame=frame) if self._camera else Camera.fitting(self._box, frame)
        )

    def show_drawing(self, drawing: Drawing | None) -> None:
        if drawing:
            (low, high), (_, old_high) = drawing.extent(), self._box
            if abs(high - old_high) > 0.01 * abs(high - low):
                self._camera = None
            self._box = low, high
        self._drawing, self._tolerance = drawing, 0.0
        self.update()

    def fit(self) -> None:
        self._camera = None
        self.update()

    def steer(self, camera: Camera) -> None:
        self._camera = camera
        self.update()

    def scale_range(self) -> tuple[float, float]:
        fitted = Camera.fitting(self._box, QRectF(self.rect())).scale
        return fitted / 2, max(500, 4 * fitted)

    @called_by_qt
    def paintEvent(self, event: QPaintEvent) -> None:
        colours, camera = self._colours, self.camera
        inks = {
            layers.FEATURES: colours.accent,
            layers.ROLLERS: colours.error,
            layers.MATE: colours.muted,
            layers.REFERENCE: colours.good,
            **dict.fromkeys((CENTRE, THIN, DIMENSIONS), colours.muted),
        }
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.surface))
            if not self._drawing:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(camera.transform())
            for layer, path in self._layer_paths(self._drawing, camera.tolerance).items():
                painter.strokePath(path, pen(inks.get(layer, colours.text)))
            self._paint_labels(painter, camera, self._drawing)
            painter.resetTransform()
            if not isinstance(self._drawing, Sheet):
                self._paint_vertices(painter, camera, self._drawing)
            annotations.scale_bar(painter, camera, colours)

    def _layer_paths(self, drawing: Drawing, tolerance: float) -> dict[str, QPainterPath]:
        if tolerance != self._tolerance:
            self._tolerance = tolerance
            self._paths = {
                name: shapes_path((s for layer, s in drawing.shapes if layer == name), tolerance)
                for name in dict.fromkeys(layer for layer, _ in drawing.shapes)
            }
        return self._paths

    def _paint_labels(self, painter: QPainter, camera: Camera, drawing: Drawing) -> None:
        font = QFont()
        font.setPixelSize(40)
        painter.setFont(font)
        painter.setPen(
            QColor(self._colours.text if isinstance(drawing, Sheet) else self._colours.good)
        )
        for label in drawing.labels:
            scale = label.height / QFontMetricsF(font).capHeight()
            turn = 1j if label.is_upright else 1
            painter.setTransform(camera.transform(turn, label.start).scale(scale, -scale))
            left = -label.align * QFontMetricsF(font).horizontalAdvance(label.text)
            painter.drawText(QPointF(left, 0), label.text)

    def _paint_vertices(self, painter: QPainter, camera: Camera, drawing: Drawing) -> None:
        """The outline's vertices, once the zoom sets them apart."""
        _layer, outline = drawing.shapes[0]
        assert isinstance(outline, Contour)
        (low, high), points = camera.box, outline.points
        across = (points.real > low.real) & (points.real < high.real)
        seen = points[across & (points.imag > low.imag) & (points.imag < high.imag)]
        spacing = abs(points[1] - points[0]) * camera.scale
        if spacing > 12 and len(seen) < _MOST_VERTEX_DOTS:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(self._colours.accent))
            for point in seen.tolist():
                painter.drawEllipse(camera.to_pixel(point), 2, 2)
