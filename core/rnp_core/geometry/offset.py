"""The edges of a flat part, moved by the same distance all round. Arcs stay arcs.

Each line and arc is moved along its normal, and each corner that opens is bridged by an arc. What
then lies nearer than that distance to any old edge is cut away. Lengths are in mm.
"""

from typing import NamedTuple, Self

import numpy as np

from rnp_core.arrays import Array
from rnp_core.geometry.shapes import Circles, Contour, Shape, as_contours, is_clockwise

_SMOOTH = 1e-7  # a corner that opens less, in mm, needs no bridge
_HALVINGS = 40


class Arcs(NamedTuple):
    """Each leaves its ``start`` along the unit ``heading``. A line has no ``curvature``."""

    start: Array
    heading: Array
    curvature: Array
    length: Array

    @classmethod
    def of(cls, contour: Contour) -> Self:
        chords, half = np.roll(contour.points, -1) - contour.points, 2 * np.arctan(contour.bulges)
        length = np.abs(chords) / np.sinc(half / np.pi)
        heading = chords / np.abs(chords) * np.exp(-1j * half)
        return cls(contour.points, heading, 2 * half / length, length)

    @classmethod
    def joined(cls, many: list[Self]) -> Self:
        return cls(*map(np.concatenate, zip(*many, strict=True)))

    def take(self, which: Array) -> Self:
        return type(self)(*(column[which] for column in self))

    def at(self, share: Array | float) -> Array:
        half = self.curvature * self.length * share / 2
        chord = self.length * share * np.sinc(half / np.pi)
        return self.start + self.heading * chord * np.exp(1j * half)

    @property
    def last_heading(self) -> Array:
        return self.heading * np.exp(1j * self.curvature * self.length)

    def distance(self, points: Array) -> Array:
        """From each point to its own arc, which turns by less than half a circle."""
        local, end, k = (points - self.start) / self.heading, self.at(1), self.curvature
        is_beside = (local.real >= 0) & (((points - end) / self.last_heading).real <= 0)
        to_arc = np.abs(k * np.abs(local) ** 2 - 2 * local.imag) / (np.abs(k * local - 1j) + 1)
        return np.where(is_beside, to_arc, np.minimum(np.abs(local), np.abs(points - end)))


def offset_shapes(shapes: list[Shape], offset: float, gap: float) -> list[Shape] | None:
    """A part's outer edge and then its holes, with ``offset`` more material on each.

    None if a hole would close, or the part break or change its kind of shape. Pieces of an edge
    must meet within ``gap``.
    """
    loops = [
        (index, contour) for index, shape in enumerate(shapes) for contour in as_contours(shape)
    ]
    edges = Arcs.joined([Arcs.of(contour) for _, contour in loops])
    moved = [_moved(contour, offset, is_hole=index > 0) for index, contour in loops]
    owners = np.repeat([index for index, _ in loops], [len(each.start) for each in moved])
    raw, result = Arcs.joined(moved), list[Shape]()
    for samples in (9, 257):  # the first can miss a short piece
        which, first, last = _clear_pieces(raw, edges, abs(offset), samples)
        result.clear()
        for index, shape in enumerate(shapes):
            own = owners[which] == index
            if isinstance(shape, Circles):
                radius = shape.radius + (-offset if index else offset)
                is_whole = radius > 0 and (last - first)[own].sum() == 4 * len(shape.centres)
                result += [Circles(shape.centres, radius)] if is_whole else []
            elif contour := _chained(raw.take(which[own]), first[own], last[own], gap):
                result.append(contour)
        if len(result) == len(shapes):
            return result
    return None


def distances(points: Array, contour: Contour, reach: float) -> Array:
    """From each point to the contour; infinite where that is surely more than ``reach``."""
    edges = Arcs.of(contour)
    point, edge = _near_pairs(points, 0 * points.real, edges, reach)
    found = np.full(len(points), np.inf)
    np.minimum.at(found, point, edges.take(edge).distance(points[point]))
    return found


def _moved(contour: Contour, offset: float, is_hole: bool) -> Arcs:
    """In their order, with the bridges, and without the arcs that shrink to nothing."""
    arcs = Arcs.of(contour)
    right = offset if is_clockwise(contour.flattened(np.inf).points) == is_hole else -offset
    growth = 1 + arcs.curvature * right
    safe = np.where(growth > 0, growth, 1)
    moved = Arcs(
        arcs.start - 1j * right * arcs.heading,
        arcs.heading,
        arcs.curvature / safe,
        arcs.length * growth,
    )
    turn = np.angle(np.roll(arcs.heading, -1) / arcs.last_heading)
    corner = np.roll(arcs.start, -1) - 1j * right * arcs.last_heading
    bridges = Arcs(corner, arcs.last_heading, np.full(len(turn), 1 / right), turn * right)
    both = Arcs(*(np.column_stack(pair).ravel() for pair in zip(moved, bridges, strict=True)))
    return both.take(both.length > _SMOOTH)


def _near_pairs(middles: Array, radii: Array, edges: Arcs, reach: float) -> tuple[Array, Array]:
    """The indices of the circles and the edges that may be within ``reach`` of each other."""
    from scipy.spatial import cKDTree

    places = [np.column_stack([each.real, each.imag]) for each in (middles, edges.at(0.5))]
    found = []
    # Two that are near lie within twice the larger one's size, so each side asks for its own.
    for side, sizes in enumerate((2 * radii, edges.length)):
        near = cKDTree(places[1 - side]).query_ball_point(places[side], sizes + reach)
        asking = np.repeat(np.arange(len(near)), [*map(len, near)])
        found.append(np.array([asking, np.concatenate(near)], int)[:: 1 - 2 * side])
    pairs = np.unique(np.hstack(found).T @ [len(edges.start), 1])
    circle, edge = np.divmod(pairs, len(edges.start))
    return circle, edge


def _clear_pieces(raw: Arcs, edges: Arcs, reach: float, samples: int) -> tuple[Array, Array, Array]:
    """The parts that keep ``reach`` from every edge: of which arc, and from and to what share."""
    piece, edge = _near_pairs(raw.at(0.5), raw.length / 2, edges, reach)
    least = reach - 1e-13 * (np.abs(edges.start).max() + 1e3)

    def is_clear(asked: Array, shares: Array) -> Array:
        begin = np.searchsorted(piece, asked)
        counts = np.searchsorted(piece, asked, "right") - begin
        row = np.repeat(np.arange(len(asked)), counts)
        pair = np.arange(len(row)) + np.repeat(begin - np.cumsum(counts) + counts, counts)
        is_near = edges.take(edge[pair]).distance(raw.take(asked).at(shares)[row]) < least
        return np.bincount(row[is_near], minlength=len(asked)) == 0

    every, shares = np.arange(len(raw.start)), np.linspace(0, 1, samples)
    clear = np.column_stack([is_clear(every, np.full(len(every), share)) for share in shares])
    steps = np.diff(np.pad(clear, ((0, 0), (1, 1))).astype(int))
    ends = []
    for step, inner in ((1, 0), (-1, -1)):
        which, place = np.nonzero(steps == step)
        good, bad = shares[place + inner], shares[np.clip(place - 1 - inner, 0, samples - 1)]
        cut = np.flatnonzero(good != bad)
        for _ in range(_HALVINGS if len(cut) else 0):
            middle = (good[cut] + bad[cut]) / 2
            holds = is_clear(which[cut], middle)
            good[cut], bad[cut] = (
                np.where(holds, middle, good[cut]),
                np.where(holds, bad[cut], middle),
            )
        ends.append(good)
    return which, ends[0], ends[1]


def _chained(arcs: Arcs, first: Array, last: Array, gap: float) -> Contour | None:
    """None unless each piece ends where the next begins."""
    is_long = (last - first) * arcs.length > gap / 10
    arcs, first, last = arcs.take(is_long), first[is_long], last[is_long]
    starts = arcs.at(first)
    if len(starts) < 2 or np.abs(arcs.at(last) - np.roll(starts, -1)).max() > gap:
        return None
    return Contour(starts, np.tan(arcs.curvature * arcs.length * (last - first) / 4))
