"""Graded quadratic triangles whose edges follow a curved boundary."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree
from skfem import MeshTri1, MeshTri2

from rnp_core.arrays import Array
from rnp_core.errors import SolverError
from rnp_core.geometry.fitting import Curve
from rnp_core.geometry.triangles import triangulate
from rnp_core.messages import Message, Say

_SURVEY = np.linspace(0, 1, 160)
_GROWTH = 0.4  # of the element size with distance, at the coarsest level
_MAX_NODES = 60_000


class Edge(NamedTuple):
    """A smooth piece of boundary, and the element size that its points ask for.

    ``size`` is given the points and their radii of curvature, which are negative where concave.
    """

    curve: Curve
    size: Callable[[Array, Array], Array]
    tag: str


class Mesh(NamedTuple):
    """``boundary`` holds the start, middle and end node of each boundary element, in order."""

    elements: MeshTri2
    boundary: Array
    tags: Array

    @property
    def nodes(self) -> Array:
        return self.elements.doflocs[0] + 1j * self.elements.doflocs[1]


class Outline:
    """Closed loops of edges, which run with the material on their right."""

    def __init__(self, loops: Sequence[Sequence[Edge]]) -> None:
        self._loops = loops
        self._edges = [edge for loop in loops for edge in loop]
        points, tangents = np.transpose([edge.curve(_SURVEY) for edge in self._edges], (1, 0, 2))
        self._steps = np.maximum(np.abs(np.diff(points)), 1e-15)
        turns = -np.angle(tangents[:, 1:] / tangents[:, :-1])
        radii = self._steps / np.where(np.abs(turns) < 1e-12, 1e-12, turns)
        middles = (points[:, 1:] + points[:, :-1]) / 2
        sizes = np.array(
            [e.size(*each) for e, *each in zip(self._edges, middles, radii, strict=True)]
        )
        sizes = np.minimum(sizes, 1.5 * self._steps.sum(axis=1, keepdims=True))
        # No element may be much larger than its neighbour along the boundary.
        along = _GROWTH * np.cumsum(self._steps)
        forward = np.minimum.accumulate(sizes.ravel() - along) + along
        backward = np.minimum.accumulate((sizes.ravel() + along)[::-1])[::-1] - along
        self._sizes = np.minimum(forward, backward).reshape(sizes.shape)

    def mesh(self, scale: float) -> Mesh:
        """With every element ``scale`` times the size that the edges ask for."""
        divided = [self._divide(index, scale) for index in range(len(self._edges))]
        corners, middles = (
            np.concatenate([each[start::2] for each in divided]) for start in (0, 1)
        )
        counts = [len(each) // 2 for each in divided]
        ends = np.cumsum(counts)[np.cumsum([len(loop) for loop in self._loops]) - 1]
        following = np.arange(1, len(corners) + 1)
        following[ends - 1] = [0, *ends[:-1]]
        segments = np.column_stack([np.arange(len(corners)), following])

        inner = _graded_points(middles, np.abs(corners[following] - corners), _GROWTH * scale)
        points = np.concatenate([corners, inner])
        triangles = _triangulate(points, segments)
        used, triangles = np.unique(triangles, return_inverse=True)
        if len(used) < len(corners) or used[len(corners) - 1] != len(corners) - 1:
            raise SolverError(Message(Say.MESH_CROSSES))
        xy = np.array([points[used].real, points[used].imag])
        elements = MeshTri2.from_mesh(
            MeshTri1(xy, np.ascontiguousarray(triangles.reshape(-1, 3).T))
        )

        # Facets are sorted by their corners, and a facet's middle node follows the corner nodes.
        keys = np.sort(elements.facets, axis=0).astype(np.int64).T @ [len(used), 1]
        order = np.argsort(keys)
        facets = order[np.searchsorted(keys[order], np.sort(segments, axis=1) @ [len(used), 1])]
        elements.doflocs[:, len(used) + facets] = middles.real, middles.imag
        boundary = np.array([segments[:, 0], len(used) + facets, segments[:, 1]])
        return Mesh(elements, boundary, np.repeat([edge.tag for edge in self._edges], counts))

    def _divide(self, index: int, scale: float) -> Array:
        """An edge's corner and middle nodes in turn, without its last corner."""
        effort = np.append(0, np.cumsum(self._steps[index] / self._sizes[index] / scale))
        if effort[-1] > _MAX_NODES:
            raise SolverError(Message(Say.MESH_TOO_FINE))
        corners = np.linspace(0, effort[-1], int(np.ceil(effort[-1])) + 1)
        length = np.append(0, np.cumsum(self._steps[index]))
        at = np.interp(corners, effort, length)
        at = np.column_stack([at[:-1], (at[:-1] + at[1:]) / 2]).ravel()
        return self._edges[index].curve(np.interp(at, length, _SURVEY))[0]


def _graded_points(boundary: Array, sizes: Array, growth: float) -> Array:
    """The centres of a quadtree's cells, which grow with distance from the boundary."""
    tree = KDTree(np.column_stack([boundary.real, boundary.imag]))
    width = 1.01 * max(np.ptp(boundary.real), np.ptp(boundary.imag))
    cells = np.array([complex(*(tree.mins + tree.maxes) / 2)])
    points = []
    while len(cells):
        distances, nearest = tree.query(
            np.column_stack([cells.real, cells.imag]), k=min(6, len(sizes))
        )
        wanted = (sizes[nearest] + growth * distances).min(axis=1)
        is_leaf = width <= 1.25 * wanted
        clear = (distances > 0.7 * sizes[nearest]).all(axis=1)
        points.append(cells[is_leaf & clear])
        width /= 2
        cells = (
            cells[~is_leaf, None] + width / 2 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
        ).ravel()
        if len(cells) > _MAX_NODES:
            raise SolverError(Message(Say.MESH_TOO_FINE))
    return np.concatenate(points)


def _triangulate(points: Array, segments: Array) -> Array:
    if (triangles := triangulate(points, segments)) is None:
        raise SolverError(Message(Say.MESH_CROSSES))
    return triangles
