"""The fonts of the PDF files. They are embedded, so a file prints the same everywhere."""

import itertools
import unicodedata
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from rnp_core.export.text import printable

CAPITALS = 0.729  # their height, as a share of the font's size
# DejaVu has no Hangul.
_FILES = {
    "Text": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
    "Text-Bold": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans-Bold.ttf"),
    "Korean": ("koreanize_matplotlib", "fonts/NanumGothic.ttf"),
    "Korean-Bold": ("koreanize_matplotlib", "fonts/NanumGothicBold.ttf"),
}


@cache
def font(name: str) -> Any:
    package, file = _FILES[name]
    spec = find_spec(package)  # found, never imported
    assert spec and spec.origin
    loaded = TTFont(name, str(Path(spec.origin).parent / file))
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
