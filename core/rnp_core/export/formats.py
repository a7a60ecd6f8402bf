"""The export formats, and the one function that writes any of them."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

from rnp_core.analysis import analyze
from rnp_core.checks.drive import Drive
from rnp_core.child import call_in_a_child
from rnp_core.design.model import Design
from rnp_core.errors import ExportError
from rnp_core.export.autolisp import write_autolisp
from rnp_core.export.drawing import Drawing
from rnp_core.export.dxf import write_dxf
from rnp_core.export.meshes import stl_rounding, write_3mf, write_stl
from rnp_core.export.parts import (
    DEFAULT_TOLERANCE,
    checked_part,
    checked_tolerance,
    draw,
    outlines,
    part_title,
)
from rnp_core.export.points import write_csv
from rnp_core.export.sheets.dxf import write_sheet
from rnp_core.export.sheets.pdf import write_pdf
from rnp_core.export.sheets.sheet import sheet_of
from rnp_core.export.step import write_step
from rnp_core.export.stock import check_offset, with_offset
from rnp_core.export.svg import write_svg
from rnp_core.files import write_atomically
from rnp_core.findings.finding import Finding
from rnp_core.language import later, tr
from rnp_core.progress import Progress


@dataclass(frozen=True)
class Format:
    title: str
    suffixes: tuple[str, ...]
    write: Callable[[Drawing], bytes]
    holds: Literal["outline", "points", "mesh", "sheet"] = "outline"

    @property
    def key(self) -> str:
        """Unlike its suffix, its own."""
        return self.suffixes[0] + "-sheet" * (self.holds == "sheet")


DXF = Format("DXF", (".dxf",), write_dxf)
CSV = Format(later("CSV of flank points"), (".csv",), write_csv, "points")
STEP = Format(later("STEP solid"), (".step", ".stp"), write_step)
STL = Format(later("STL mesh"), (".stl",), write_stl, "mesh")
PDF_SHEET = Format(later("Drawing, PDF"), (".pdf",), write_pdf, "sheet")
DXF_SHEET = Format(later("Drawing, DXF"), (".dxf",), write_sheet, "sheet")
FORMATS = (
    DXF,
    Format("AutoLISP", (".lsp",), write_autolisp),
    Format("SVG", (".svg",), write_svg),
    CSV,
    STEP,
    STL,
    Format(later("3MF mesh"), (".3mf",), write_3mf, "mesh"),
    PDF_SHEET,
    DXF_SHEET,
)
BY_SUFFIX = {suffix: each for each in FORMATS if each is not DXF_SHEET for suffix in each.suffixes}
# Up to this size, every writer but STEP's is done sooner than a child could start.
_MOST_POINTS_WITHOUT_CHILD = 10_000
_ARCS_SHARE = 0.2  # of the tolerance, where chords are then taken from the arcs


class Options(NamedTuple):
    """Lengths are in mm."""

    part: str | None = None
    tolerance: float = DEFAULT_TOLERANCE
    lines: bool = False
    offset: float = 0.0


@dataclass(frozen=True)
class Exported:
    """What was written: the outline's segments, or a CSV file's points, and the design's findings.

    ``deviation_mm`` is the greatest measured distance from the exact curves.
    """

    segments: int
    deviation_mm: float
    findings: tuple[Finding, ...]


def export_part(
    design: Design,
    path: str | os.PathLike[str],
    *,
    part: str | None = None,
    tolerance: float = DEFAULT_TOLERANCE,
    lines: bool = False,
    r12: bool = False,
    force: bool = False,
    offset: float = 0.0,
    drawing: bool = False,
) -> Exported:
    """Write a part, by default the cam or gear 1, in the format that the path's suffix names.

    ``tolerance`` and ``offset`` are in mm. With ``drawing``, a DXF is the dimensioned sheet.
    The file is written whole or not at all. Raises ``ExportError``, ``FileError``, or
    ``UnworkableDesignError`` for an error finding without ``force``.
    """
    path = Path(path)
    kind = BY_SUFFIX.get(path.suffix.lower())
    if kind is None:
        raise ExportError(
            tr("{path} must end in one of {suffixes}.", path=path, suffixes=", ".join(BY_SUFFIX))
        )
    if drawing and kind not in (DXF, PDF_SHEET):
        raise ExportError(
            tr("A dimensioned drawing is a .pdf or a .dxf file, not {name}.", name=path.name)
        )
    kind = DXF_SHEET if drawing and kind is DXF else kind
    if r12 and kind is DXF_SHEET:
        raise ExportError(tr("A dimensioned drawing cannot be written as R12."))
    if r12 and kind is not DXF:
        raise ExportError(
            tr("R12 is a version of DXF, but {name} is not a .dxf file.", name=path.name)
        )
    analysis = analyze(design) if force else analyze(design).required_to_work()
    drive = Drive(analysis, only_failures=part != "assembly")
    drawn = drawing_for(drive, kind, Options(part, tolerance, lines, offset))
    write_atomically(path, encode(drawn, kind, r12))
    return Exported(count_segments(drawn, kind), drawn.deviation, analysis.findings)


def drawing_for(drive: Drive, kind: Format, options: Options) -> Drawing:
    """What that format's writer takes."""
    analysis, (part, tolerance, lines, offset) = drive.analysis, options
    check_offset(offset)
    if offset and (kind.holds == "sheet" or part == "assembly"):
        raise ExportError(
            tr(
                "An offset is for the cutting file of one part. A drawing or an assembly shows "
                "the finished sizes."
            )
        )
    if kind.holds == "sheet":
        return sheet_of(drive, part, tolerance)
    if not offset and kind.holds != "mesh":
        return draw(analysis, part, tolerance, lines or kind is CSV)
    part, tolerance = checked_part(analysis.design, part), checked_tolerance(analysis, tolerance)
    needs_chords = lines or kind.holds == "mesh"
    arcs = outlines(analysis, part, tolerance * (_ARCS_SHARE if needs_chords else 1), lines=False)
    arcs = (
        with_offset(arcs, offset, tolerance, part_title(analysis.design, part)) if offset else arcs
    )
    if not needs_chords:
        return arcs
    rounding = stl_rounding(arcs) if kind is STL else 0.0
    if rounding > (1 - 2 * _ARCS_SHARE) * tolerance:
        raise ExportError(
            tr(
                "STL has too few digits to hold so large a part within {tolerance:mm 6}. Choose a "
                "coarser tolerance, or 3MF.",
                tolerance=tolerance,
            )
        )
    spent = arcs.deviation + rounding
    chords = replace(arcs, deviation=0).straightened(tolerance - spent, kind.holds == "mesh")
    return replace(chords, deviation=spent + chords.deviation)


def encode(drawing: Drawing, kind: Format, r12: bool) -> bytes:
    return write_dxf(drawing, r12) if kind == DXF else kind.write(drawing)


def encode_cancellably(drawing: Drawing, kind: Format, r12: bool, progress: Progress) -> bytes:
    """As ``encode``, but long work stops as soon as ``progress`` raises."""
    progress(0)
    if kind is not STEP and drawing.point_count <= _MOST_POINTS_WITHOUT_CHILD:
        return encode(drawing, kind, r12)
    return call_in_a_child(encode, drawing, kind, r12, progress=progress)


def count_segments(drawing: Drawing, kind: Format) -> int:
    return len(drawing.flanks.points) if kind is CSV and drawing.flanks else drawing.segment_count
