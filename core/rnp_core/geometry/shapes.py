"""Plane shapes of lines and arcs. Points are complex numbers, in mm."""

from dataclasses import dataclass, replace

import numpy as np

from rnp_core.arrays import Array


@dataclass(frozen=True, eq=False)
class Contour:
    """A polyline whose segments may be arcs.

    ``bulges[i]`` belongs to the segment that leaves ``points[i]``. As in DXF it is the tangent of
    a quarter of the arc's angle: 0 for a line, positive counter-clockwise.
    """

    points: Array
    bulges: Array
    closed: bool = True

    @classmethod
    def straight(cls, points: Array | list[complex], closed: bool = True) -> "Contour":
        return cls(np.asarray(points, complex), np.zeros(len(points)), closed)

    @property
    def segment_count(self) -> int:
        return len(self.points) - (not self.closed)

    def placed(self, turn: complex, shift: complex) -> "Contour":
        """Turned about the origin by the unit number ``turn``, then shifted."""
        return replace(self, points=self.points * turn + shift)

    def flattened(self, tolerance: float) -> "Contour":
        """With every arc replaced by chords that stay within ``tolerance`` of it."""
        if not self.bulges.any():
            return self
        chords, angles, counts = self._divisions(tolerance)
        segment = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]) / counts[segment]
        angle = angles[segment]
        reach = along * np.sinc(along * angle / (2 * np.pi)) / np.sinc(angle / (2 * np.pi))
        points = self.points[segment] + chords[segment] * reach * np.exp(0.5j * angle * (along - 1))
        return Contour.straight(points, self.closed)

    def chord_error(self, tolerance: float) -> float:
        """How far ``flattened(tolerance)`` really is from this contour."""
        chords, angles, counts = self._divisions(tolerance)
        pieces = np.abs(chords) * np.sinc(angles / counts / (2 * np.pi)) / counts
        pieces /= np.sinc(angles / (2 * np.pi))
        return float(np.abs(pieces / 2 * np.tan(angles / counts / 4)).max())

    def _divisions(self, tolerance: float) -> tuple[Array, Array, Array]:
        """Each segment's chord, its angle, and the number of chords that it needs."""
        chords = np.roll(self.points, -1) - self.points
        angles = 4 * np.arctan(self.bulges)
        # An arc of radius r cut into chords of angle θ departs from them by less than r·θ²/8.
        lengths = np.abs(chords) / np.sinc(angles / (2 * np.pi))
        counts = np.ceil(np.sqrt(lengths * np.abs(angles) / (8 * 0.97 * tolerance)))
        return chords, angles, np.maximum(counts, 1 + np.abs(angles) // (np.pi / 4)).astype(int)


@dataclass(frozen=True, eq=False)
class Circles:
    """Circles of one radius."""

    centres: Array
    radius: float

    @classmethod
    def one(cls, radius: float, centre: complex = 0j) -> "Circles":
        return cls(np.array([centre]), radius)

    def placed(self, turn: complex, shift: complex) -> "Circles":
        return replace(self, centres=self.centres * turn + shift)

    def contours(self, start: float = 0.0) -> list[Contour]:
        """Each circle as four quarter arcs, from the angle ``start`` in rad."""
        ends = self.radius * np.exp(1j * start) * np.array([1, 1j, -1, -1j])
        return [Contour(centre + ends, np.full(4, np.tan(np.pi / 8))) for centre in self.centres]


Shape = Contour | Circles


def as_contours(shape: Shape) -> list[Contour]:
    return shape.contours() if isinstance(shape, Circles) else [shape]


def outermost_points(shape: Shape) -> Array:
    """Enough points of a shape to find the box around it."""
    if isinstance(shape, Circles):
        return np.add.outer(shape.centres, shape.radius * np.array([1, 1j, -1, -1j])).ravel()
    return shape.flattened(1e-4 * np.abs(shape.points - shape.points[0]).max()).points


def is_clockwise(points: Array) -> bool:
    """Whether the polygon through these points has a negative area."""
    return bool((np.conj(points) * np.roll(points, -1)).imag.sum() < 0)


def rectangle(low: complex, high: complex) -> Contour:
    corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
    return Contour.straight(corners)


def extent(points: Array) -> tuple[complex, complex]:
    """The lower left and upper right corners of the box around ``points``."""
    x, y = points.real, points.imag
    return complex(x.min(), y.min()), complex(x.max(), y.max())
