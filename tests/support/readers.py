"""Read exported files back."""

import os
import shutil

import ezdxf
import numpy as np
import pytest

from support.rig import Outline


def require(what, present):
    """Skip for a user who lacks an outside reader; never in CI, which installs them all."""
    if not present:
        if os.environ.get("RNP_REQUIRE_READERS"):
            pytest.fail(f"{what} is not installed")
        pytest.skip(f"{what} is not installed")


def require_program(name):
    require(name, shutil.which(name))


def polyline(entity):
    if entity.dxftype() == "LWPOLYLINE":
        x, y, bulge = np.array(entity.get_points("xyb")).T
    else:
        x, y, bulge = np.array([(*v.dxf.location.vec2, v.dxf.bulge) for v in entity.vertices]).T
    return Outline(x + 1j * y, bulge)


def dxf_layer(path, layer):
    return list(ezdxf.readfile(path).modelspace().query(f'*[layer=="{layer}"]'))


def dxf_outline(path):
    (entity,) = dxf_layer(path, "PROFILE")
    assert entity.is_closed
    return polyline(entity)


def dxf_circles(path, layer):
    """Each circle as its centre and radius."""
    circles = [entity for entity in dxf_layer(path, layer) if entity.dxftype() == "CIRCLE"]
    return [(complex(*circle.dxf.center.vec2), circle.dxf.radius) for circle in circles]


def dxf_material_area(path):
    """The largest shape on the cutting layers, less all the others."""
    areas = [
        np.pi * entity.dxf.radius**2 if entity.dxftype() == "CIRCLE" else polyline(entity).area
        for layer in ("PROFILE", "FEATURES")
        for entity in dxf_layer(path, layer)
    ]
    return 2 * max(areas) - sum(areas)


def dxf_material(path):
    """The part as a polygon: the largest shape on the cutting layers, less all the others."""
    import shapely

    def polygon(entity):
        if entity.dxftype() == "CIRCLE":
            return shapely.Point(entity.dxf.center.vec2).buffer(entity.dxf.radius, quad_segs=256)
        outline = polyline(entity)
        return outline.polygon(256 if len(outline.points) < 200 else 16)

    shapes = [polygon(each) for layer in ("PROFILE", "FEATURES") for each in dxf_layer(path, layer)]
    edge, *holes = sorted(shapes, key=lambda each: -each.area)
    return edge.difference(shapely.union_all(holes))
