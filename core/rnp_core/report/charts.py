"""Charts, drawn straight into the PDF: that is sharp at any zoom, and quick. Sizes are in mm."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from rnp_core.arrays import Array
from rnp_core.display.axis import Axis
from rnp_core.display.contact import Picture
from rnp_core.export.fonts import draw_text
from rnp_core.export.text import pdf_path
from rnp_core.numerals import amount, round_step, significant
from rnp_core.report.layout import INK, MUTED, RULE, WIDTH_MM
from rnp_core.units import converted

HEAT = ((0, 0, 4), (87, 16, 110), (188, 55, 84), (249, 142, 9), (252, 255, 164))
BOTH_SIGNS = ((59, 76, 192), (141, 176, 254), (221, 221, 221), (244, 154, 123), (180, 4, 38))
DASHED = (1.4, 0.8)
_TITLE, _SMALL = 2.8, 2.4
_LEFT, _BELOW, _RIGHT, _ABOVE, _SCALE = 12, 9, 4, 5, 13  # round a chart


class Charts(Flowable):  # type: ignore[misc]
    """Rows of two charts. ``draw_on`` is given them when their page is made."""

    def __init__(self, height: float, rows: int, draw_on: Callable[[list["Chart"]], None]) -> None:
        super().__init__()
        self.width, self.height = WIDTH_MM * mm, height * mm
        self._cell, self._rows, self._draw_on = complex(WIDTH_MM / 2, height / rows), rows, draw_on

    def draw(self) -> None:
        self.canv.scale(mm, mm)
        self.canv.setLineJoin(1)
        corners = (
            complex(column * self._cell.real, row * self._cell.imag)
            for row in reversed(range(self._rows))
            for column in (0, 1)
        )
        self._draw_on([Chart(self.canv, corner, self._cell) for corner in corners])


class Chart:
    """Points are x + iy, in the chart's own units."""

    def __init__(self, canvas: Any, corner: complex, size: complex) -> None:
        self._canvas = canvas
        self._corner = corner + complex(_LEFT, _BELOW)
        self._size = size - complex(_LEFT + _RIGHT, _BELOW + _ABOVE)
        self.low, self.high = 0j, 1 + 1j

    @contextmanager
    def showing(
        self,
        low: complex,
        high: complex,
        axes: tuple[Axis, Axis],
        is_true_to_shape: bool = False,
        has_grid: bool = False,
        is_x_a_power: bool = False,
        title: str = "",
    ) -> Iterator[None]:
        """Inside this, all that is drawn is cut off at the frame.

        The upright axis comes first. It names the chart, unless that has a ``title``.
        """
        up, across = axes
        if is_true_to_shape:
            per_mm = max((high - low).real / self._size.real, (high - low).imag / self._size.imag)
            low, high = ((low + high + side * per_mm * self._size) / 2 for side in (-1, 1))
        self.low, self.high, canvas = low, high, self._canvas
        self.write(self._corner + 1j * (self._size.imag + 1.5), title or up.title, INK, _TITLE)
        self.write(self._corner + self._size.real / 2 - 7.2j, across.title, align=0.5)
        for x in _ticks(low.real / across.size, high.real / across.size, 6, least=is_x_a_power):
            foot = complex(self.on_page(x * across.size).real, self._corner.imag)
            self._stroke([foot - 0.7j, foot + 1j * self._size.imag * has_grid], RULE, 0.12)
            self.write(foot - 3.4j, amount(10**x) if is_x_a_power else significant(x, 6), align=0.5)
        for y in _ticks(low.imag / up.size, high.imag / up.size, 5):
            foot = complex(self._corner.real, self.on_page(1j * y * up.size).imag)
            self._stroke([foot - 0.7, foot + self._size.real * has_grid], RULE, 0.12)
            self.write(foot - 1.2 - 0.8j, significant(y, 6), align=1)
        box = (self._corner.real, self._corner.imag, self._size.real, self._size.imag)
        canvas.saveState()
        canvas.addLiteral("{} {} {} {} re W n".format(*box))
        yield
        canvas.restoreState()
        canvas.setStrokeColor(HexColor(RULE))
        canvas.setLineWidth(0.25)
        canvas.setDash([])
        canvas.rect(*box)

    def on_page(self, points: Any) -> Any:
        shares, span = points - self.low, self.high - self.low
        x, y = shares.real / span.real, shares.imag / span.imag
        # A viewer cannot take a curve that runs to infinity.
        x, y = np.clip(x, -30, 30), np.clip(y, -30, 30)
        return self._corner + x * self._size.real + 1j * y * self._size.imag

    def line(
        self, points: Array, colour: str, width: float = 0.4, dashes: Sequence[float] = ()
    ) -> None:
        """NaN breaks it."""
        for piece in np.split(points, np.flatnonzero(~np.isfinite(points))):
            if len(piece := piece[np.isfinite(piece)]) > 1:
                self._stroke(self.on_page(piece), colour, width, dashes)

    def level(self, y: float, colour: str) -> None:
        self.line(np.array([self.low.real, self.high.real]) + 1j * y, colour, 0.25, DASHED)

    def area(self, loops: Sequence[Array], fill: str, edge: str = "") -> None:
        """What an odd number of the loops enclose."""
        self._pen(edge or fill, 0.18)
        self._canvas.setFillColor(HexColor(fill))
        paths = (pdf_path(self.on_page(loop)) + " h" for loop in loops)
        self._canvas.addLiteral("\n".join([*paths, "B*"]))

    def dots(
        self, points: Array, colour: str, radius: float = 0.9, is_filled: bool = False
    ) -> None:
        self._pen(colour, 0.25)
        self._canvas.setFillColor(HexColor(colour))
        for centre in self.on_page(points).tolist():
            self._canvas.circle(centre.real, centre.imag, radius, fill=is_filled)

    def arrow(self, tail: complex, tip: complex) -> None:
        """On a chart that is true to shape."""
        self.line(np.array([tail, tip]), INK, 0.3)
        self.area([tip + 0.3 * (tail - tip) * np.array([0, 1 + 0.25j, 1 - 0.25j])], INK)

    def make_room_for_a_scale(self) -> None:
        self._size -= _SCALE

    def image(self, picture: Picture, colours: Sequence[tuple[int, int, int]]) -> None:
        low, high = self.on_page(picture.low), self.on_page(picture.high)
        shares = (picture.values - picture.levels[0]) / (np.ptp(picture.levels) or 1)
        self._paint(shares, colours, low, high - low)

    def colour_scale(self, picture: Picture, colours: Sequence[tuple[int, int, int]]) -> None:
        """Of a stress."""
        corner = self._corner + self._size.real + 2
        least, most = (converted(each, "MPa") for each in picture.levels)
        self._paint(np.linspace(0, 1, 64)[None], colours, corner, 2.5 + 1j * self._size.imag)
        for value in _ticks(least, most, 5):
            height = self._size.imag * (value - least) / (most - least)
            self.write(corner + 3.3 + 1j * (height - 0.8), significant(value, 6))

    def legend(self, entries: Sequence[tuple[str, str]]) -> None:
        """Each name in its colour, in the upper right corner."""
        for index, (name, colour) in enumerate(entries, start=1):
            self.write(self._corner + self._size - 1.5 - 3.2j * index, name, colour, align=1)

    def remark(self, text: str) -> None:
        self.write(self._corner + self._size + 1.5j, text, align=1)

    def write(
        self, at: complex, text: str, colour: str = MUTED, size: float = _SMALL, align: float = 0
    ) -> None:
        self._canvas.setFillColor(HexColor(colour))
        draw_text(self._canvas, at.real, at.imag, text, size, align)

    def _pen(self, colour: str, width: float, dashes: Sequence[float] = ()) -> None:
        self._canvas.setStrokeColor(HexColor(colour))
        self._canvas.setLineWidth(width)
        self._canvas.setDash(list(dashes))

    def _stroke(self, points: Any, colour: str, width: float, dashes: Sequence[float] = ()) -> None:
        self._pen(colour, width, dashes)
        self._canvas.addLiteral(pdf_path(np.asarray(points)) + " S")

    def _paint(
        self, shares: Array, colours: Sequence[tuple[int, int, int]], corner: complex, size: complex
    ) -> None:
        """``shares`` of the colour scale are shaped (across, up), and NaN is white."""
        from PIL import Image

        rows, stops = shares.T[::-1], np.linspace(0, 1, len(colours))
        channels = [np.interp(rows, stops, each) for each in zip(*colours, strict=True)]
        pixels = np.nan_to_num(np.dstack(channels), nan=255).astype(np.uint8)
        image = ImageReader(Image.fromarray(pixels))
        self._canvas.drawImage(image, corner.real, corner.imag, size.real, size.imag)


def _ticks(low: float, high: float, most: int, least: float = 0) -> list[float]:
    if not 1e-300 < high - low < math.inf:
        return []
    step = max(round_step((high - low) / most), least)
    return [
        step * each
        for each in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ]
