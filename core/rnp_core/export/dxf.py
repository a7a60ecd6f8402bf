"""DXF, through ezdxf: AutoCAD 2010, or R12 for old machine software."""

import io
import logging
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from rnp_core.export import drawing as layers
from rnp_core.export.drawing import Drawing
from rnp_core.export.text import cad_text
from rnp_core.geometry.shapes import Contour

_COLOURS = {
    layers.PROFILE: 7,
    layers.FEATURES: 5,
    layers.ROLLERS: 1,
    layers.MATE: 8,
    layers.REFERENCE: 94,
}
_LONGEST_STRING = 250  # what AutoCAD allows
TEXT_STYLE = "RNP"  # not "Standard", which a drawing that takes the part in would override

# Or ezdxf would print, on every R12 export, that R12 has no units.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def write_dxf(
    drawing: Drawing, r12: bool = False, finish: Callable[[Any], None] = lambda _: None
) -> bytes:
    """``finish`` may add to ezdxf's document."""
    from ezdxf import options  # type: ignore[attr-defined]

    # Without dates and random identifiers, the same design always gives the same bytes.
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        document = _document(drawing, r12)
        finish(document)
        if not r12:  # ezdxf would add these in the order of a set, which differs from run to run
            for name in sorted(document.entitydb.dxf_types_in_use()):
                document.classes.add_class(name)
        stream = io.StringIO()
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return document.encode(_without_exponents(stream.getvalue()))


def _without_exponents(dxf: str) -> str:
    """Write out every real such as 1e-05 in full, since some readers stop at the "e"."""
    from ezdxf.lldxf.types import tag_type

    def written_out(tag: re.Match[str]) -> str:
        code, value = tag.groups()
        if tag_type(int(code)) is not float:  # a text that only looks like a number
            return tag[0]
        return f"\n{code}\n{np.format_float_positional(float(value), trim='0')}"

    return re.sub(r"\n( *\d+)\n(-?\d(?:\.\d+)?e[-+]\d+)(?=\n)", written_out, dxf)


def _document(drawing: Drawing, r12: bool) -> Any:
    from ezdxf import units
    from ezdxf.filemanagement import new

    document = new("R12", units=0) if r12 else new("R2010", units=units.MM)
    space = document.modelspace()
    for layer in drawing.layers:
        document.layers.add(layer, color=_COLOURS.get(layer, 7))
    for layer, shape in drawing.shapes:
        if isinstance(shape, Contour):
            _add_contour(space, shape, layer, r12, repeat_start=r12 and drawing.is_straightened)
        else:
            for centre in shape.centres.round(9) + 0.0:
                space.add_circle(
                    (centre.real, centre.imag), round(shape.radius, 9), {"layer": layer}
                )
    if drawing.labels:
        _add_text_style(document, r12)
    for label in drawing.labels:
        text = cad_text(label.text, ascii_only=r12)
        start = (round(label.start.real, 6), round(label.start.imag, 6))
        attributes: dict[str, object] = {
            "layer": layers.REFERENCE,
            "insert": start,
            "style": TEXT_STYLE,
        }
        if label.align:
            attributes |= {"halign": round(2 * label.align), "align_point": start}
        space.add_text(text, height=label.height, dxfattribs=attributes)
    if drawing.title and not r12:
        one_line = cad_text(re.sub(r"\s+", " ", drawing.title)[:_LONGEST_STRING])
        document.header.custom_vars.append("Design", one_line)

    low, high = drawing.extent()
    space.dxf.extmin, space.dxf.extmax = (low.real, low.imag, 0), (high.real, high.imag, 0)
    document.header["$EXTMIN"], document.header["$EXTMAX"] = space.dxf.extmin, space.dxf.extmax
    size, middle = high - low, (low + high) / 2
    document.set_modelspace_vport(1.1 * max(size.imag, size.real / 1.5), (middle.real, middle.imag))
    return document


def _add_text_style(document: Any, r12: bool) -> None:
    """A style whose font has Hangul."""
    if r12:  # it has no TrueType, but a second "big font" for Asian letters
        document.styles.add(TEXT_STYLE, font="txt.shx", dxfattribs={"bigfont": "whgtxt.shx"})
    else:
        document.styles.add(TEXT_STYLE, font="malgun.ttf").set_extended_font_data("Malgun Gothic")


def _add_contour(space: Any, contour: Contour, layer: str, r12: bool, repeat_start: bool) -> None:
    # Rounding drops the noise of arithmetic, such as 1e-16 for zero.
    x, y = contour.points.real.round(9) + 0.0, contour.points.imag.round(9) + 0.0
    bulges, attributes = contour.bulges.round(12), {"layer": layer}
    if r12:
        vertices = np.column_stack([x, y, bulges]).tolist()
        if repeat_start and contour.closed:  # some laser software ignores the closed flag
            vertices.append(vertices[0])
        space.add_polyline2d(vertices, "xyb", close=contour.closed, dxfattribs=attributes)
    else:
        polyline = space.add_lwpolyline([], close=contour.closed, dxfattribs=attributes)
        polyline.lwpoints.extend(np.column_stack([x, y, 0 * x, 0 * x, bulges]))  # one copy
