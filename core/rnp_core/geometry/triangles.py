"""Filling a flat shape with triangles."""

import numpy as np
import pythoncdt

from rnp_core.arrays import Array


def triangulate(points: Array, edges: Array) -> Array | None:
    """Counter-clockwise Delaunay triangles inside the loops of ``edges``; None if those cross."""
    triangulation = pythoncdt.Triangulation(
        pythoncdt.VertexInsertionOrder.AUTO, pythoncdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0
    )
    try:
        triangulation.insert_vertices(np.column_stack([points.real, points.imag]).ravel().data)
        triangulation.insert_edges(edges.astype(np.uintc).ravel().data)
    except (RuntimeError, ValueError):
        return None
    triangulation.erase_outer_triangles_and_holes()
    return triangulation.triangles_array()["vertices"].astype(int)
