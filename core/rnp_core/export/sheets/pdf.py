"""A sheet as PDF, on A3 paper."""

import io
from typing import Any

from rnp_core.export.drawing import FEATURES, PROFILE, Drawing
from rnp_core.export.sheets.paper import CENTRE, DIMENSIONS, FRAME, OUTLINE, SIZE, Sheet
from rnp_core.export.text import pdf_path, printable
from rnp_core.geometry.shapes import Circles, Shape
from rnp_core.version import __version__

_POINTS_PER_MM = 72 / 25.4
LINE_WIDTHS = {PROFILE: 0.35, FEATURES: 0.35, OUTLINE: 0.35, FRAME: 0.5}  # on paper, mm
THIN_LINE = 0.18
CENTRE_DASHES = (8, 1.2, 1, 1.2)
_ON_PAPER_MM = 0.01  # how far a chord may lie from its arc


def write_pdf(drawing: Drawing) -> bytes:
    from reportlab.pdfgen.canvas import Canvas

    from rnp_core.export.fonts import CAPITALS, draw_text, font

    assert isinstance(drawing, Sheet)
    sheet, stream, page = drawing.exploded(), io.BytesIO(), SIZE * _POINTS_PER_MM
    canvas = Canvas(
        stream, (page.real, page.imag), invariant=True, initialFontName=font("Text").fontName
    )
    canvas.setTitle(" ".join(printable(sheet.title).split()))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator(f"RnP Designer {__version__}")
    canvas.scale(_POINTS_PER_MM, _POINTS_PER_MM)
    canvas.setLineJoin(1)
    for layer, shape in sheet.shapes:
        canvas.setLineWidth(LINE_WIDTHS.get(layer, THIN_LINE))
        canvas.setDash(CENTRE_DASHES if layer == CENTRE else [])
        _stroke(canvas, sheet, shape, is_filled=layer == DIMENSIONS)
    for label in sheet.labels:
        start = (label.start - sheet.corner) * sheet.scale
        canvas.saveState()
        canvas.translate(start.real, start.imag)
        canvas.rotate(90 * label.is_upright)
        draw_text(canvas, 0, 0, label.text, label.height * sheet.scale / CAPITALS, label.align)
        canvas.restoreState()
    canvas.save()
    return stream.getvalue()


def _stroke(canvas: Any, sheet: Sheet, shape: Shape, is_filled: bool) -> None:
    if isinstance(shape, Circles):
        for centre in ((shape.centres - sheet.corner) * sheet.scale).tolist():
            canvas.circle(centre.real, centre.imag, shape.radius * sheet.scale)
        return
    points = (shape.flattened(_ON_PAPER_MM / sheet.scale).points - sheet.corner) * sheet.scale
    canvas.addLiteral(
        pdf_path(points) + (" S" if not shape.closed else " b" if is_filled else " s")
    )
