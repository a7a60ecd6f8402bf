"""The fonts of the PDF files. They are embedded, so a file prints the same everywhere."""

import itertools
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from rnp_core.export.text import printable
from rnp_resources import font_path

CAPITALS = 0.729  # their height, as a share of the font's size


@cache
def font(name: str) -> Any:
    loaded = TTFont(name, str(font_path(name)))
    pdfmetrics.registerFont(loaded)
    pdfmetrics.registerFontFamily(name)
    return loaded


def runs(text: str, name: str = "Text") -> Iterator[tuple[str, str]]:
    """The pieces of a text, each with the name of a font that has its letters."""
    known = font(name).face.charToGlyph
    text = unicodedata.normalize("NFC", printable(text))  # macOS splits Hangul syllables
    for has_glyph, run in itertools.groupby(text, lambda c: c == "\n" or ord(c) in known):
        yield name if has_glyph else font(name.replace("Text", "Korean")).fontName, "".join(run)


def draw_text(canvas: Any, x: float, y: float, text: str, size: float, align: float = 0) -> None:
    """One line on a reportlab canvas. ``align`` is the share of it that lies left of ``x``."""
    pieces = [*runs(text)]
    width = sum(pdfmetrics.stringWidth(run, name, size) for name, run in pieces)
    line = canvas.beginText(x - align * width, y)
    for name, run in pieces:
        line.setFont(name, size)
        line.textOut(run)
    canvas.drawText(line)
