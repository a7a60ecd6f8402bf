"""Closed triangle meshes for printing: binary STL, and 3MF. The drawing has only straight edges."""

import io
import zipfile
from html import escape
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.errors import ExportError
from rnp_core.export.drawing import Drawing, Solid
from rnp_core.export.text import printable
from rnp_core.geometry.shapes import as_contours, is_clockwise
from rnp_core.language import tr
from rnp_core.version import __version__

_STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_3MF_DECIMALS = 7
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_3MF_PARTS = {
    "[Content_Types].xml": (
        f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="model" '
        'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
    ),
    "_rels/.rels": (
        f'<Relationships xmlns="{_PACKAGE}/relationships">'
        '<Relationship Id="rel0" Target="/3D/3dmodel.model" '
        'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
    ),
}


class Mesh(NamedTuple):
    """Each triangle's vertices run counter-clockwise, seen from outside."""

    vertices: Array
    triangles: Array


def stl_rounding(drawing: Drawing) -> float:
    """The most that STL's short numbers move a vertex, mm."""
    points = [as_contours(shape)[0].points for solid in drawing.solids for shape in solid.shapes]
    farthest = 1.1 * np.abs(np.concatenate(points)).max()
    return float(np.spacing(np.float32(farthest))) / np.sqrt(2)


def write_stl(drawing: Drawing) -> bytes:
    meshes = (_extruded(solid, np.complex64) for solid in drawing.solids)
    corners = np.concatenate([mesh.vertices[mesh.triangles] for mesh in meshes])
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    records = np.zeros(len(corners), _STL_TRIANGLE)
    records["corners"] = corners
    records["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300)
    # It must not begin with "solid", which marks a text file.
    title = f"RnP Designer, mm. {' '.join(printable(drawing.title).split())}"
    header = title.encode("ascii", errors="replace")[:80].ljust(80)
    return header + len(records).to_bytes(4, "little") + records.tobytes()


def write_3mf(drawing: Drawing) -> bytes:
    """One object for each solid. Several are the components of one more, to keep them in place."""
    objects = [_object(number, solid) for number, solid in enumerate(drawing.solids, start=1)]
    if (count := len(objects)) > 1:
        components = "".join(f'<component objectid="{each + 1}"/>' for each in range(count))
        objects.append(
            f'<object id="{count + 1}" type="model" name="assembly">'
            f"<components>{components}</components></object>"
        )
    model = (
        '<model unit="millimeter" xml:lang="en-US" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<metadata name="Title">{escape(printable(drawing.title), quote=False)}</metadata>'
        f'<metadata name="Application">RnP Designer {__version__}</metadata>'
        f"<resources>{''.join(objects)}</resources>"
        f'<build><item objectid="{len(objects)}"/></build></model>'
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, text in (_3MF_PARTS | {"3D/3dmodel.model": model}).items():
            entry = zipfile.ZipInfo(name)  # with no date, so the same design gives the same bytes
            entry.create_system = 0
            package.writestr(entry, _XML + text, zipfile.ZIP_DEFLATED, compresslevel=3)
    return stream.getvalue()


def _object(number: int, solid: Solid) -> str:
    mesh = _extruded(solid, np.complex128)
    vertex = "<vertex " + " ".join(f'{axis}="{{:.{_3MF_DECIMALS}f}}"' for axis in "xyz") + "/>"
    vertices = "".join(map(vertex.format, *mesh.vertices.T.tolist()))
    triangles = "".join(
        map('<triangle v1="{}" v2="{}" v3="{}"/>'.format, *mesh.triangles.T.tolist())
    )
    return (
        f'<object id="{number}" type="model" name="{escape(solid.name)}"><mesh>'
        f"<vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>"
    )


def _extruded(solid: Solid, stored_as: type[np.complexfloating]) -> Mesh:
    """It is meshed on the numbers as they are stored, so that rounding cannot fold a triangle."""
    loops = []
    for index, contour in enumerate(each for shape in solid.shapes for each in as_contours(shape)):
        points = (contour.points.round(_3MF_DECIMALS) + 0j).astype(stored_as).astype(complex)
        points = points[points != np.roll(points, 1)]
        loops.append(points if is_clockwise(points) == (index > 0) else points[::-1])
    points, ends = np.concatenate(loops), np.cumsum([*map(len, loops)])
    here = np.arange(len(points))
    after = np.concatenate([np.roll(each, -1) for each in np.split(here, ends[:-1])])
    face, top = _triangles(points, np.column_stack([here, after])), len(points)
    walls = [(here, after, after + top), (here, after + top, here + top)]
    triangles = np.vstack([face[:, ::-1], face + top, *map(np.column_stack, walls)])
    heights = np.repeat([solid.bottom, solid.top], top)
    return Mesh(np.column_stack([*np.tile([points.real, points.imag], 2), heights]), triangles)


def _triangles(points: Array, edges: Array) -> Array:
    from rnp_core.geometry.triangles import triangulate

    if (triangles := triangulate(points, edges)) is None:
        raise ExportError(tr("The part's edges touch or cross, so it has no closed mesh."))
    return triangles
