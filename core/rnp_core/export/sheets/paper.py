"""An A3 sheet to draw on, in mm of paper from its lower left corner."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from rnp_core.export.drawing import Drawing, Label
from rnp_core.export.text import printable
from rnp_core.geometry.shapes import Circles, Contour, Shape, rectangle
from rnp_core.units import size_text

SIZE = 420 + 297j
OUTLINE, CENTRE, THIN, FRAME, DIMENSIONS = "OUTLINE", "CENTRE", "THIN", "FRAME", "DIMENSIONS"
TEXT, ARROW, TEXT_GAP, OVERHANG = 2.5, 2.5, 1.0, 1.5
_LEAST_TEXT = 1.8
_HATCH_STEP = 3.0
_SCALES = [step * 10.0**power for power in range(-5, 4) for step in (1, 2, 5)]  # ISO 5455


def standard_scale(most: float) -> float:
    return max((scale for scale in _SCALES if scale <= most * (1 + 1e-9)), default=_SCALES[0])


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:.0f}"


def text_width(text: str, height: float = TEXT) -> float:
    """No less than in the PDF's font, or in the usual ones of CAD programs."""

    def width(letter: str) -> float:
        if letter >= "\u1100" or letter in "mwMW@%":
            return 1.4
        return 0.55 if letter in " .,:;iljtfr()/-'" else 1.05 if letter.isupper() else 0.88

    return height * sum(map(width, text))


class Dimension(NamedTuple):
    """From ``start`` to ``end``, along X or ``is_upright``, on the line through ``base``.

    ``scale`` is the drawn length of one mm, and ``size`` that of one mm of paper. ``form`` holds
    "<>" where the value goes. A text that has no room goes beyond the end.
    """

    start: complex
    end: complex
    base: complex
    is_upright: bool
    scale: float
    form: str = "<>"
    size: float = 1.0

    @property
    def _along(self) -> complex:
        return 1j if self.is_upright else 1

    @property
    def feet(self) -> list[complex]:
        along = self._along
        return [self.base + along * ((p - self.base) / along).real for p in (self.start, self.end)]

    @property
    def value(self) -> float:
        first, last = self.feet
        return abs(last - first) / self.scale

    @property
    def text(self) -> str:
        return self.form.replace("<>", size_text(self.value), 1)

    @property
    def has_room(self) -> bool:
        return self.value * self.scale / self.size > max(text_width(self.text) + 1, 3 * ARROW)

    @property
    def label(self) -> Label:
        first, last = self.feet
        middle = (first + last) / 2
        if not self.has_room:
            middle = last + self._onward * self.size * (ARROW + 1 + text_width(self.text) / 2)
        start = middle + 1j * self._along * TEXT_GAP * self.size
        return Label(start, TEXT * self.size, self.text, 0.5, self.is_upright)

    @property
    def _onward(self) -> complex:
        return self._along * (-1 if ((self.end - self.start) / self._along).real < 0 else 1)

    def lines(self) -> Iterator[Contour]:
        """The closed ones are its arrows' heads."""
        (first, last), step = self.feet, self._onward * self.size
        for point, foot in zip((self.start, self.end), self.feet, strict=True):
            if foot != point:
                outward = (foot - point) / abs(foot - point) * self.size
                yield line(point + outward, foot + OVERHANG * outward)
        if self.has_room:
            yield from (line(first, last), arrow(first, -step), arrow(last, step))
        else:
            beyond = last + step * (ARROW + 1 + text_width(self.text))
            yield from (
                line(first - 2 * ARROW * step, beyond),
                arrow(first, step),
                arrow(last, -step),
            )


def line(*points: complex) -> Contour:
    return Contour.straight(list(points), closed=False)


def arrow(tip: complex, pointing: complex) -> Contour:
    return Contour.straight(
        [tip, *(tip - ARROW * pointing * (1 + side) for side in (0.16j, -0.16j))]
    )


def _stretched(shape: Shape, factor: complex, shift: complex) -> Shape:
    """As ``placed``, for a factor of any size."""
    placed = shape.placed(factor, shift)
    return (
        replace(placed, radius=abs(factor) * placed.radius)
        if isinstance(placed, Circles)
        else placed
    )


@dataclass(frozen=True, eq=False)
class Sheet(Drawing):
    """A finished sheet, with its main view at full size about the origin.

    Its ``corner`` is the lower left one, and it is printed at ``scale``.
    """

    dimensions: list[Dimension] = field(default_factory=list)
    scale: float = 1.0
    corner: complex = 0j

    def extent(self) -> tuple[complex, complex]:
        return self.corner, self.corner + SIZE / self.scale

    def exploded(self) -> "Sheet":
        """With lines and text in place of its dimensions."""
        lines = [(DIMENSIONS, each) for size in self.dimensions for each in size.lines()]
        labels = [*self.labels, *(size.label for size in self.dimensions)]
        return replace(self, shapes=[*self.shapes, *lines], labels=labels, dimensions=[])


@dataclass(eq=False)
class Paper:
    shapes: list[tuple[str, Shape]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def draw(self, layer: str, *shapes: Shape) -> None:
        self.shapes += [(layer, shape) for shape in shapes]

    def write(
        self, start: complex, text: str, room: float = 250, height: float = TEXT, align: float = 0
    ) -> None:
        """One line. What is too long for its ``room`` is made smaller, and then cut short."""
        text = " ".join(printable(text).split())
        height = max(min(height, room / (text_width(text, 1) or 1)), _LEAST_TEXT)
        while text_width(text, height) > room + 1e-9:
            text = text.removesuffix("...")[:-1] + "..."
        if text:
            self.labels.append(Label(start, height, text, align))

    def write_lines(self, start: complex, paragraphs: Iterable[str], room: float) -> None:
        for paragraph in paragraphs:
            letters = int(0.92 * len(paragraph) * room / text_width(paragraph))
            for each in textwrap.wrap(paragraph, letters):
                self.write(start, each, room)
                start -= 4.2j
            start -= 1.5j

    def point_at(self, target: complex, elbow: complex, text: str) -> None:
        """A note that runs to the right from ``elbow``."""
        pointing = (target - elbow) / abs(target - elbow)
        self.draw(DIMENSIONS, line(target, elbow), arrow(target, pointing))
        self.write(elbow + 1.2 + (0.5j if pointing.imag < 0 else -3j), text, room=150)

    def hatch(self, low: complex, high: complex) -> None:
        """A rectangle, with lines at 45°."""
        first, last = low.imag - high.real, high.imag - low.real
        for rise in _HATCH_STEP * np.arange(np.ceil(first / _HATCH_STEP), last / _HATCH_STEP):
            ends = max(low.real, low.imag - rise), min(high.real, high.imag - rise)
            if ends[1] - ends[0] > 1e-6:
                self.draw(THIN, line(*(complex(x, x + rise) for x in ends)))
        self.draw(OUTLINE, rectangle(low, high))

    def finished(self, title: str, part: str, deviation: float, main: "View") -> Sheet:
        size, corner = 1 / main.scale, -main.origin / main.scale

        def moved(each: Dimension) -> Dimension:
            start, end, base = (corner + size * point for point in each[:3])
            return each._replace(
                start=start, end=end, base=base, scale=each.scale * size, size=size
            )

        return Sheet(
            title,
            part,
            [(layer, _stretched(shape, size, corner)) for layer, shape in self.shapes],
            [],
            deviation,
            [
                each._replace(start=corner + size * each.start, height=size * each.height)
                for each in self.labels
            ],
            dimensions=[*map(moved, self.dimensions)],
            scale=main.scale,
            corner=corner,
        )


class View(NamedTuple):
    """A place on the paper, in which to draw at a scale. It takes the part's own mm."""

    paper: Paper
    origin: complex
    scale: float

    def at(self, point: complex) -> complex:
        return self.origin + self.scale * complex(point)

    def draw(self, layer: str, *shapes: Shape) -> None:
        self.paper.draw(layer, *(_stretched(shape, self.scale, self.origin) for shape in shapes))

    def centre_line(self, start: complex, end: complex) -> None:
        beyond = 3 * (end - start) / abs(end - start)
        self.paper.draw(CENTRE, line(self.at(start) - beyond, self.at(end) + beyond))

    def across(self, start: complex, end: complex, y: float, form: str = "<>") -> None:
        """A dimension along X, at the paper's ``y``."""
        self._measure(start, end, complex(self.at(start).real, y), False, form)

    def upright(self, start: complex, end: complex, x: float, form: str = "<>") -> None:
        self._measure(start, end, complex(x, self.at(start).imag), True, form)

    def _measure(
        self, start: complex, end: complex, base: complex, is_upright: bool, form: str
    ) -> None:
        size = Dimension(self.at(start), self.at(end), base, is_upright, self.scale, form)
        self.paper.dimensions.append(size)
