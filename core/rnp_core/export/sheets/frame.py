"""What every sheet has: the frame of ISO 5457, a title block and tables."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from rnp_core.design.library import shown_name
from rnp_core.design.model import Design
from rnp_core.export.parts_list import Stuff
from rnp_core.export.sheets.paper import FRAME, THIN, Paper, line, scale_text
from rnp_core.geometry.shapes import rectangle
from rnp_core.language import tr
from rnp_core.units import unit_name
from rnp_core.version import __version__

LOW, HIGH = 20 + 10j, 410 + 287j
TITLE_BLOCK = 230 + 50j  # its upper left corner
DATA_WIDTHS = (72, 53)
DATA = HIGH - sum(DATA_WIDTHS)  # likewise
ROW = 5.5
_CELL = 10.0


class Title(NamedTuple):
    part: str
    number: str
    quantity: int
    stuff: Stuff | None


def draw_frame(paper: Paper, design: Design, title: Title, scale: float) -> None:
    """The date and the approval are left to be filled in by hand."""
    values, unknown = design.values, tr("not given")
    tolerance = values.get("general_tolerance")
    material, treatment = (each or unknown for each in title.stuff) if title.stuff else ("-", "-")
    rows = [
        [(tr("Design"), shown_name(design), 110), (tr("Part"), title.part, 70)],
        [(tr("Material"), material, 95), (tr("Treatment"), treatment, 85)],
        [
            (tr("General tolerance"), f"ISO 2768-{tolerance[0]}" if tolerance else unknown, 42),
            (tr("Quantity"), str(title.quantity), 20),
            (tr("Scale"), scale_text(scale), 20),
            (tr("Units"), unit_name("mm"), 16),
            (tr("Sheet"), tr("A3, third angle"), 37),
            (tr("Program"), f"RnP Designer {__version__}", 45),
        ],
        [
            (tr("Drawn by"), values.get("drawn_by", ""), 62),
            (tr("Approved"), "", 36),
            (tr("Date"), "", 27),
            (tr("Drawing number"), title.number, 55),
        ],
    ]
    for index, cells in enumerate(rows):
        corner = TITLE_BLOCK - 1j * _CELL * index
        for caption, text, width in cells:
            paper.draw(THIN, rectangle(corner - 1j * _CELL, corner + width))
            paper.write(corner + 1.5 - 2.9j, caption, width - 3, height=1.8)
            paper.write(corner + 1.5 - 8.3j, text, width - 3, height=2.5 if index else 3.5)
            corner += width
    paper.draw(
        FRAME,
        rectangle(LOW, HIGH),
        rectangle(complex(TITLE_BLOCK.real, LOW.imag), complex(HIGH.real, TITLE_BLOCK.imag)),
    )


def draw_table(
    paper: Paper, corner: complex, rows: Sequence[Sequence[str]], widths: Sequence[float]
) -> complex:
    """Down from its upper left corner. Returns the lower left one."""
    lefts, depth = [0, *accumulate(widths)], 1j * ROW * len(rows)
    for index, row in enumerate(rows):
        top = corner - 1j * ROW * index
        paper.draw(THIN, line(top, top + lefts[-1]))
        for left, width, text in zip(lefts, widths, row, strict=False):
            paper.write(top + left + 1.5 - 4j, text, width - 3)
    paper.draw(THIN, *(line(corner + left, corner + left - depth) for left in lefts[1:-1]))
    paper.draw(FRAME, rectangle(corner - depth, corner + lefts[-1]))
    return corner - depth
