"""pyqtgraph plots in the window's colours, for results that take a job to compute."""

import math
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont

from rnp_core.display.axis import Axis
from rnp_core.display.contact import Picture
from rnp_core.numerals import amount, significant
from rnp_gui.theme import Colours
from rnp_gui.views.paths import faded


class NumberAxis(pg.AxisItem):  # type: ignore[misc]
    """With ``decades``, the values are powers of ten, and are labelled as numbers."""

    def __init__(self, side: str, decades: bool = False) -> None:
        super().__init__(side, maxTickLength=-3)
        self.decades = decades
        self.enableAutoSIPrefix(False)
        self.setStyle(tickFont=_small_font(), maxTickLevel=1)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        if not self.decades or not 0.5 < high - low < 600:
            return super().tickValues(low, high, size)
        room = 60 if self.orientation == "bottom" else 22  # pixels for a label
        stride = max(1, math.ceil(room * (high - low) / size))
        factors = (1, 2, 5) if size / (high - low) > 3 * room else (1,)
        decades = range(math.floor(low), math.ceil(high) + 1, stride)
        ticks = (decade + math.log10(factor) for decade in decades for factor in factors)
        return [(1, [tick for tick in ticks if low <= tick <= high])]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.decades:
            return [amount(float(f"{10.0 ** min(value, 300):.3g}")) for value in values]
        return [significant(round(value * scale, 12), 6) for value in values]

    def paint_in(self, colours: Colours, axis: Axis) -> None:
        self.setPen(colours.border)
        self.setTextPen(colours.muted)
        self.setScale(1 / axis.size)
        self.setLabel(axis.title or None, color=colours.text)


def _small_font() -> QFont:
    font = QFont()
    font.setPixelSize(11)
    return font


def marks(ink: str, symbol: str = "o", size: int = 7) -> dict[str, Any]:
    """The arguments of ``plot`` that put a mark on each point."""
    return {"symbol": symbol, "symbolSize": size, "symbolPen": None, "symbolBrush": ink}


def add_tag(
    plot: pg.PlotItem,
    text: str,
    place: tuple[float, float],
    colours: Colours,
    ink: str | QColor = "",
    anchor: tuple[float, float] = (0.5, 0.5),
) -> None:
    tag = pg.TextItem(text, ink or colours.text, anchor=anchor, fill=faded(colours.surface, 0.85))
    tag.setFont(_small_font())
    tag.setPos(*place)
    tag.setZValue(20)
    plot.addItem(tag, ignoreBounds=True)


def add_image(plot: pg.PlotItem, values: Any, low: complex, high: complex) -> pg.ImageItem:
    """Values shaped (x, y), over a box. NaN is left clear."""
    image = pg.ImageItem(values, axisOrder="col-major", levels=(0, 1))
    image.setRect(QRectF(low.real, low.imag, (high - low).real, (high - low).imag))
    plot.addItem(image)
    return image


class ChartArea(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    def reset(self, colours: Colours) -> None:
        """Remove every plot. Those that are added next take these colours."""
        self.colours = colours
        self.setBackground(colours.surface)
        for item in list(self.ci.items):
            self.ci.removeItem(item)
            item.deleteLater()

    def add_chart(
        self, across: Axis, up: Axis, row: int = 0, column: int = 0, decades: str = ""
    ) -> pg.PlotItem:
        """``decades`` names the side, if any, whose values are powers of ten."""
        axes = {side: NumberAxis(side, side == decades) for side in ("left", "bottom")}
        plot = pg.PlotItem(axisItems=axes, enableMenu=False)
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        axes["left"].paint_in(self.colours, up)
        axes["left"].setWidth(72 if decades == "left" else 58)
        axes["bottom"].paint_in(self.colours, across)
        self.addItem(plot, row, column)
        return plot

    def add_picture(
        self, plot: pg.PlotItem, picture: Picture, colour_map: str, scale: Axis, margin: int = 38
    ) -> None:
        """Draw it in one of this area's plots, with a ``ColourBar`` for that scale."""
        image = add_image(plot, picture.values, picture.low, picture.high)
        bar = ColourBar(self, scale, margin=margin)
        bar.colour(image, pg.colormap.get(colour_map), picture.levels)


class ColourBar:
    """The scale beside an image, ``margin`` pixels up."""

    def __init__(
        self, area: ChartArea, scale: Axis, decades: bool = False, margin: int = 38
    ) -> None:
        axis = NumberAxis("right", decades)
        self._bar = bar = pg.PlotItem(axisItems={"right": axis}, enableMenu=False)
        bar.hideAxis("left")
        bar.hideButtons()
        bar.setMouseEnabled(False, False)
        bar.getAxis("bottom").setStyle(showValues=False, tickLength=0)
        bar.getAxis("bottom").setPen(area.colours.surface)
        bar.getAxis("bottom").setHeight(margin)
        axis.paint_in(area.colours, scale)
        axis_width = 78 if decades else 60
        axis.setWidth(axis_width)
        bar.setFixedWidth(axis_width + 18)
        area.addItem(bar, 0, 1)

    def colour(self, image: pg.ImageItem, colour_map: pg.ColorMap, levels: Any) -> None:
        """Colour an image between two levels."""
        low, high = map(float, levels)
        high = max(high, low + 1e-6)
        table = colour_map.getLookupTable(nPts=256)
        image.setLookupTable(table)
        image.setLevels((low, high))
        strip = pg.ImageItem(table[None], axisOrder="col-major")
        strip.setRect(QRectF(0, low, 1, high - low))
        self.clear()
        self._bar.addItem(strip)
        self._bar.setRange(xRange=(0, 1), yRange=(low, high), padding=0)

    def clear(self) -> None:
        self._bar.clear()
