"""The report's page, type and tables."""

import datetime
import html
import io
import re
from collections.abc import Sequence
from typing import Any

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from rnp_core.export.fonts import font, runs
from rnp_core.export.text import printable
from rnp_core.language import tr
from rnp_core.version import __version__

Flowable = Any
rl_config.useA85 = False  # it would make each file larger, and take most of the time

PROGRAM = f"RnP Designer {__version__}"
WIDTH_MM = 174
INK, MUTED, ACCENT, RULE = "#1b2430", "#5d6876", "#0b6bb0", "#cfd5dd"
GOOD, BAD = "#00785a", "#c43e00"

_SUBSCRIPT = re.compile(r"(?<![a-z])([^\W\d_])_([A-Za-z0-9]{1,4})(?![A-Za-z0-9_])")
_POWER = re.compile(r"(?<=\))\^([\d.]+)")
_STYLES: dict[str, dict[str, Any]] = {
    "body": {"spaceAfter": 5},
    "cell": {},
    "number": {"alignment": 2},
    "note": {"fontSize": 7.5, "textColor": MUTED, "spaceBefore": 3, "spaceAfter": 4},
    "formula": {"leftIndent": 16, "spaceAfter": 5},
    "title": {"fontSize": 18, "fontName": "Text-Bold", "spaceAfter": 4},
    "verdict": {"fontSize": 11, "fontName": "Text-Bold", "spaceBefore": 8, "spaceAfter": 6},
    "heading": {
        "fontSize": 12,
        "fontName": "Text-Bold",
        "textColor": ACCENT,
        "spaceBefore": 14,
        "spaceAfter": 5,
        "keepWithNext": True,
    },
    "subheading": {"fontName": "Text-Bold"},
}


def text(content: str, style: str = "body", colour: str = "", symbols: bool = True) -> Flowable:
    """A paragraph of plain text. With ``symbols``, C_r and the like get their subscripts."""
    settings: dict[str, Any] = {"fontName": "Text", "fontSize": 8.5, "textColor": INK}
    settings |= _STYLES[style]
    settings |= {"textColor": HexColor(colour or settings["textColor"])}
    markup = ""
    for name, run in runs(content, settings["fontName"]):
        escaped = html.escape(run, quote=False).replace("\n", "<br/>")
        markup += (
            escaped if name == settings["fontName"] else f'<font name="{name}">{escaped}</font>'
        )
    if symbols:
        markup = _SUBSCRIPT.sub(r"\1<sub rise='2'>\2</sub>", markup)
        markup = _POWER.sub(r"<super>\1</super>", markup)
    leading = 1.4 * settings["fontSize"]
    return Paragraph(markup, ParagraphStyle(style, leading=leading, **settings))


def table(
    rows: Sequence[Sequence[str]], widths_mm: Sequence[float], colours: Sequence[str] = ()
) -> Flowable:
    """Labels on the left and values on the right. A row with one cell is a subheading."""
    cells = []
    rules: list[Any] = []
    for index, row in enumerate(rows):
        if len(row) == 1:
            cells.append([text(row[0], "subheading")])
            rules += [("SPAN", (0, index), (-1, index)), ("NOSPLIT", (0, index), (-1, index + 1))]
            rules.append(("BACKGROUND", (0, index), (-1, index), HexColor("#f2f4f7")))
        else:
            colour = colours[index] if colours else ""
            values = (text(cell, "number", colour, symbols=False) for cell in row[1:])
            cells.append([text(row[0], "cell", colour), *values])
    style = [
        ("FONTNAME", (0, 0), (-1, -1), "Text"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.3, HexColor(RULE)),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.5) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 3) for side in ("LEFT", "RIGHT")),
    ]
    return Table(cells, [width * mm for width in widths_mm], style=style + rules)


def side_by_side(*blocks: list[list[str]]) -> Flowable:
    """Two tables of labels and values."""
    half = WIDTH_MM / 2
    tables = [table(rows, [half - 36, 32]) if rows else "" for rows in blocks]
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("FONTNAME", (0, 0), (-1, -1), "Text")]
    style += [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT")]
    return Table([tables], [half * mm] * 2, style=[*style, ("ALIGN", (1, 0), (1, 0), "RIGHT")])


def build(story: list[Flowable], title: str) -> bytes:
    stream, margin = io.BytesIO(), (A4[0] - WIDTH_MM * mm) / 2
    short_title = " ".join(printable(title).split())[:50]

    def footer(canvas: Any, page: Any) -> None:
        parts = (
            short_title,
            PROGRAM,
            datetime.date.today(),
            tr("page {number}", number=page.page),
        )
        line = text("  ·  ".join(map(str, parts)), "note", symbols=False)
        line.wrapOn(canvas, WIDTH_MM * mm, margin)
        line.drawOn(canvas, margin, 9 * mm)

    frame_padding = 6
    SimpleDocTemplate(
        stream,
        pagesize=A4,
        title=short_title,
        author="",
        creator=PROGRAM,
        initialFontName=font("Text").fontName,
        leftMargin=margin - frame_padding,
        rightMargin=margin - frame_padding,
        topMargin=14 * mm,
        bottomMargin=16 * mm,
    ).build(story, onFirstPage=footer, onLaterPages=footer)
    return stream.getvalue()
