"""Shapes and arrays of points as Qt paths."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainterPath, QPen, QPolygonF
from shiboken6 import VoidPtr

from rnp_core.arrays import Array
from rnp_core.geometry.shapes import Circles, Shape, as_contours
from rnp_gui.theme import PIN_COLOURS

_PIN_DASHES = ([6, 2], [2, 2], [8, 2, 2, 2])


def pen(colour: str | QColor, width: float = 1, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A pen whose width is in pixels at any zoom. Qt draws a width of 1 four times faster."""
    if width > 1:  # a cosmetic pen counts the device's pixels
        width *= QGuiApplication.primaryScreen().devicePixelRatio()
    return QPen(_pen(colour if isinstance(colour, str) else colour.rgba(), width, style))


@lru_cache(maxsize=256)
def _pen(colour: str | int, width: float, style: Qt.PenStyle) -> QPen:
    """Copying a pen takes a fraction of the time of making one."""
    ink = QColor(colour) if isinstance(colour, str) else QColor.fromRgba(colour)
    result = QPen(ink, width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    result.setCosmetic(True)
    return result


def segment_pen(colour: str | QColor, width: float) -> QPen:
    """A wide pen for ``drawLines``, which is fast only with square ends."""
    result = pen(colour, width)
    result.setCapStyle(Qt.PenCapStyle.SquareCap)
    return result


def polygon(points: Array) -> QPolygonF:
    """Filled through its memory, where a point lies just as a complex number does."""
    result = QPolygonF()
    result.resize(len(points))
    if len(points):
        memory: Any = VoidPtr(result.data(), 16 * len(points), True)  # type: ignore
        np.frombuffer(memory, complex)[:] = points
    return result


def pin_pen(index: int) -> QPen:
    result = pen(PIN_COLOURS[index], 1.6)
    result.setCapStyle(Qt.PenCapStyle.FlatCap)
    result.setDashPattern(_PIN_DASHES[index % len(_PIN_DASHES)])
    return result


@lru_cache(maxsize=64)
def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def lines_path(lines: Array) -> QPainterPath:
    """Open lines, shaped (lines, points)."""
    path = QPainterPath()
    for line in lines:
        path.addPolygon(polygon(line))
    return path


def shapes_path(shapes: Iterable[Shape], tolerance: float) -> QPainterPath:
    """A path that fills what an odd number of the shapes enclose."""
    path = QPainterPath()
    for shape in shapes:
        if isinstance(shape, Circles) and shape.radius < 2000 * tolerance:
            for centre in shape.centres.tolist():
                path.addEllipse(QPointF(centre.real, centre.imag), shape.radius, shape.radius)
            continue
        # Qt's own circles are a few parts in 10,000 out, which shows under a close zoom.
        for contour in as_contours(shape):
            points = contour.flattened(tolerance).points
            points = np.append(points, points[0]) if contour.closed else points
            path.addPolygon(polygon(points))
    return path
