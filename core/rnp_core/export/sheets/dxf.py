"""A sheet as DXF: the main view at full size in a frame that is scaled to suit, with dimensions
that a CAD program can measure and edit."""

from typing import Any

from rnp_core.export.drawing import Drawing
from rnp_core.export.dxf import TEXT_STYLE, write_dxf
from rnp_core.export.sheets import paper
from rnp_core.export.sheets.paper import CENTRE, DIMENSIONS, Dimension, Sheet
from rnp_core.export.sheets.pdf import CENTRE_DASHES, LINE_WIDTHS, THIN_LINE
from rnp_core.export.text import cad_text
from rnp_core.units import converted, is_inch, shown_unit

_STYLE = "RNP"


def write_sheet(drawing: Drawing) -> bytes:
    assert isinstance(drawing, Sheet)
    return write_dxf(drawing, finish=lambda document: _finish(document, drawing))


def _finish(document: Any, sheet: Sheet) -> None:
    size = 1 / sheet.scale
    dashes = [size * length * (-1) ** index for index, length in enumerate(CENTRE_DASHES)]
    document.linetypes.add(
        "CENTER", [size * sum(CENTRE_DASHES), *dashes], description="Centre line"
    )
    for name in dict.fromkeys([*sheet.layers, DIMENSIONS]):
        layer = document.layers.get(name) if name in document.layers else document.layers.add(name)
        layer.dxf.lineweight = round(100 * LINE_WIDTHS.get(name, THIN_LINE))
        layer.color = 7
    document.layers.get(CENTRE).dxf.linetype = "CENTER"
    style = {
        "dimscale": size,
        "dimtxt": paper.TEXT,
        "dimasz": paper.ARROW,
        "dimgap": paper.TEXT_GAP,
        "dimexe": paper.OVERHANG,
        "dimexo": 1.0,
        "dimlfac": converted(1.0, "mm"),
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimdec": 3 + shown_unit("mm").more_decimals,
        "dimzin": 8,
        "dimdsep": ord("."),
    }
    document.dimstyles.add(_STYLE, dxfattribs=style | {"dimtxsty": TEXT_STYLE})
    for name, value in style.items():  # LibreCAD draws dimensions anew, by these
        document.header[f"${name.upper()}"] = value
    for each in sheet.dimensions:
        _add_dimension(document.modelspace(), each)


def _add_dimension(space: Any, size: Dimension) -> None:
    """In a detail or in inches it has a factor, and its text in full for readers that ignore it."""
    is_full_size, label = abs(size.scale - 1) < 1e-9 and not is_inch(), size.label
    middle = label.start + (-0.5 if size.is_upright else 0.5j) * label.height
    base, start, end, location = (
        (round(point.real, 9), round(point.imag, 9))
        for point in (size.base, size.start, size.end, middle)
    )
    dimension = space.add_linear_dim(
        base,
        start,
        end,
        location=location,
        text=cad_text(size.form if is_full_size else size.text).replace("{", "(").replace("}", ")"),
        angle=90 * size.is_upright,
        dimstyle=_STYLE,
        override={"dimtmove": 2}
        | ({} if is_full_size else {"dimlfac": round(converted(1 / size.scale, "mm"), 12)}),
        dxfattribs={"layer": DIMENSIONS},
    )
    dimension.render()
