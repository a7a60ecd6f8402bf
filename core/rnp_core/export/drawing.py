"""The neutral drawing that every writer takes. Lengths are in mm."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.geometry.shapes import Circles, Contour, Shape, as_contours, extent, outermost_points

PROFILE, FEATURES, ROLLERS = "PROFILE", "FEATURES", "ROLLERS"
MATE, REFERENCE = "MATE", "REFERENCE"

# No more than any CAD font needs, as a share of the text's height.
_CHARACTER_WIDTH = 0.95


class Label(NamedTuple):
    """One line of text on the reference layer.

    ``start`` is on its baseline: at the left end, or with ``align`` 0.5 or 1 in the middle or at
    the right end. One that ``is_upright`` reads from the bottom up.
    """

    start: complex
    height: float
    text: str
    align: float = 0.0
    is_upright: bool = False

    @property
    def width(self) -> float:
        cells = sum(1 if character < "\u1100" else 1.6 for character in self.text)
        return _CHARACTER_WIDTH * self.height * cells


class Solid(NamedTuple):
    """An outer edge, then its holes, extruded from ``bottom`` to ``top`` along Z."""

    name: str
    shapes: list[Shape]
    bottom: float
    top: float


class FlankPoints(NamedTuple):
    """Points of the exact curve, in the outline's order, with unit normals out of the material."""

    points: Array
    normals: Array
    teeth: Array
    sides: Array
    zones: Array


@dataclass(frozen=True, eq=False)
class Drawing:
    """Shapes by layer. ``deviation`` is their greatest measured distance from the exact curves,
    once those are moved by the ``offset``."""

    title: str
    part: str
    shapes: list[tuple[str, Shape]]
    solids: list[Solid]
    deviation: float
    labels: list[Label] = field(default_factory=list)
    flanks: FlankPoints | None = None
    is_straightened: bool = False
    offset: float = 0.0

    @property
    def layers(self) -> list[str]:
        of_labels = [REFERENCE] if self.labels else []
        return list(dict.fromkeys([*(layer for layer, _ in self.shapes), *of_labels]))

    @property
    def segment_count(self) -> int:
        """The lines and arcs of the outline."""
        outlines = (shape for layer, shape in self.shapes if layer == PROFILE)
        return sum(shape.segment_count for shape in outlines if isinstance(shape, Contour))

    @property
    def point_count(self) -> int:
        """The vertices and circles of all layers."""
        return sum(
            len(shape.points if isinstance(shape, Contour) else shape.centres)
            for _, shape in self.shapes
        )

    def extent(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of everything drawn."""
        points = [outermost_points(shape) for _, shape in self.shapes]
        for label in self.labels:
            points.append(label.start + np.array([0, complex(label.width, label.height)]))
        return extent(np.concatenate(points))

    def straightened(self, tolerance: float, is_staggered: bool = False) -> "Drawing":
        """With chords in place of every arc and circle.

        Staggered, each solid's circles begin at an angle of their own. A pin and its hole then
        share no vertex, which would join their meshes.
        """

        def chords(shape: Shape, start: float = 0.0) -> list[Contour]:
            contours = shape.contours(start) if isinstance(shape, Circles) else [shape]
            return [contour.flattened(tolerance) for contour in contours]

        errors = (as_contours(shape)[0].chord_error(tolerance) for _, shape in self.shapes)
        return replace(
            self,
            shapes=[(layer, each) for layer, shape in self.shapes for each in chords(shape)],
            solids=[
                solid._replace(
                    shapes=[each for s in solid.shapes for each in chords(s, index * is_staggered)]
                )
                for index, solid in enumerate(self.solids)
            ],
            deviation=max(self.deviation, *errors),
            is_straightened=True,
        )
