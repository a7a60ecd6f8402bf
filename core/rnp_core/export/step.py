"""STEP solids, through Open CASCADE, which the optional extra ``step`` installs."""

import io
from importlib.util import find_spec
from typing import Any

import numpy as np

from rnp_core.errors import ExportError
from rnp_core.export.drawing import Drawing, Solid
from rnp_core.export.step_names import with_names
from rnp_core.geometry.shapes import Contour, Shape, is_clockwise
from rnp_core.language import later, tr

HOW_TO_INSTALL = later(
    'STEP needs the optional extra "step". In RnP Designer\'s folder, install it with '
    'pip install ".[step]", using the pip that installed the program; or from anywhere with '
    "pip install cadquery-ocp-novtk. The Windows zip has no STEP: use DXF, STL or 3MF there."
)
MAX_FACES = 100_000


def is_available() -> bool:
    try:
        return find_spec("OCP") is not None
    except (ImportError, ValueError):
        return False


def write_step(drawing: Drawing) -> bytes:
    try:
        from OCP.BRep import BRep_Builder
        from OCP.Message import Message, Message_PrinterOStream
        from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
        from OCP.TopoDS import TopoDS_Compound
    except ImportError as error:
        raise ExportError(f"{tr(HOW_TO_INSTALL)} ({error})") from error
    if drawing.segment_count > MAX_FACES:
        raise ExportError(
            tr(
                "The solid would have more than {most} faces. Use arcs, or a coarser tolerance.",
                most=f"{MAX_FACES:,}",
            )
        )
    # Open CASCADE would print banners on standard output.
    Message.DefaultMessenger_s().RemovePrinters(Message_PrinterOStream.get_type_descriptor_s())
    solids = [_extruded(solid) for solid in drawing.solids]
    shape, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(shape)
    for solid in solids:
        builder.Add(shape, solid)
    writer, stream = STEPControl_Writer(), io.BytesIO()
    writer.Transfer(shape if len(solids) > 1 else solids[0], STEPControl_AsIs)
    writer.WriteStream(stream)
    names = [solid.name for solid in drawing.solids]
    text = with_names(stream.getvalue().decode("ascii"), drawing.title or drawing.part, names)
    return text.encode("ascii")


def _extruded(solid: Solid) -> Any:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
    from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
    from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec

    edge, *holes = solid.shapes
    plane = gp_Pln(gp_Pnt(0, 0, solid.bottom), gp_Dir(0, 0, 1))
    face = BRepBuilderAPI_MakeFace(plane, _wires(edge, solid.bottom, clockwise=False)[0], False)
    for hole in holes:
        for wire in _wires(hole, solid.bottom, clockwise=True):
            face.Add(wire)
    return BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, solid.top - solid.bottom)).Shape()


def _wires(shape: Shape, z: float, clockwise: bool) -> list[Any]:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
    from OCP.gp import gp_Ax2, gp_Circ, gp_Dir, gp_Pnt

    if isinstance(shape, Contour):
        return [_contour_wire(_running(shape, clockwise), z)]
    axis = gp_Dir(0, 0, -1 if clockwise else 1)
    circles = (
        gp_Circ(gp_Ax2(gp_Pnt(c.real, c.imag, z), axis), shape.radius) for c in shape.centres
    )
    return [
        BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(each).Edge()).Wire() for each in circles
    ]


def _running(contour: Contour, clockwise: bool) -> Contour:
    """The contour, reversed if it runs the other way round."""
    if is_clockwise(contour.flattened(np.inf).points) == clockwise:
        return contour
    return Contour(contour.points[::-1], -np.roll(contour.bulges, 1)[::-1])


def _contour_wire(contour: Contour, z: float) -> Any:
    """Neighbouring edges share their vertex, so the wire is closed without any sewing."""
    from OCP.BRep import BRep_Builder
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
    from OCP.gp import gp_Ax2, gp_Circ, gp_Dir, gp_Pnt
    from OCP.TopoDS import TopoDS_Wire

    points = contour.points.tolist()
    vertices = [BRepBuilderAPI_MakeVertex(gp_Pnt(p.real, p.imag, z)).Vertex() for p in points]
    wire, builder = TopoDS_Wire(), BRep_Builder()
    builder.MakeWire(wire)
    for index, bulge in enumerate(contour.bulges.tolist()):
        after = (index + 1) % len(points)
        chord, ends = points[after] - points[index], (vertices[index], vertices[after])
        if abs(bulge * chord) < 2e-6:  # so vast a circle could not meet its ends exactly
            edge = BRepBuilderAPI_MakeEdge(*ends)
        else:
            centre = points[index] + chord * (0.5 + 0.25j * (1 / bulge - bulge))
            frame = gp_Ax2(gp_Pnt(centre.real, centre.imag, z), gp_Dir(0, 0, np.sign(bulge)))
            edge = BRepBuilderAPI_MakeEdge(gp_Circ(frame, abs(points[index] - centre)), *ends)
        builder.Add(wire, edge.Edge())
    wire.Closed(True)
    return wire
