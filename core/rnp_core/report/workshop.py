"""Everything for the workshop, in one folder."""

import os
from collections.abc import Iterator
from pathlib import Path

from rnp_core.analysis import analyze
from rnp_core.checks.drive import Drive
from rnp_core.design.file import text_with_comments
from rnp_core.design.model import Design
from rnp_core.export import formats
from rnp_core.export.formats import DXF, Options
from rnp_core.export.parts import DEFAULT_TOLERANCE
from rnp_core.export.parts_list import parts_list, write_parts_list
from rnp_core.export.text import decimal
from rnp_core.files import check_new_folder, write_folder
from rnp_core.progress import Progress, unwatched, within
from rnp_core.report.document import report_bytes


def export_everything(
    design: Design,
    folder: str | os.PathLike[str],
    *,
    tolerance: float = DEFAULT_TOLERANCE,
    lines: bool = False,
    r12: bool = False,
    force: bool = False,
    offset: float = 0.0,
    progress: Progress = unwatched,
) -> list[Path]:
    """Write a new folder, whole or not at all, and return its files.

    The options are those of ``export_part``, for the cutting files. So are the errors.
    """
    analysis = analyze(design) if force else analyze(design).required_to_work()
    options = Options(None, tolerance, lines, offset)
    return save_everything(Drive(analysis), Path(folder), options, r12, "", progress)


def save_everything(
    drive: Drive, folder: Path, options: Options, r12: bool, file_text: str, progress: Progress
) -> list[Path]:
    """``file_text`` is that of the design's file, for its comments."""
    check_new_folder(folder)
    files = dict(workshop_files(drive, options, r12, file_text, progress))
    write_folder(folder, files)
    return [folder / name for name in files]


def workshop_files(
    drive: Drive, options: Options, r12: bool, file_text: str, progress: Progress
) -> Iterator[tuple[str, bytes]]:
    """By their paths in the folder."""
    analysis = drive.analysis
    parts = [item.part for item in parts_list(analysis) if item.part]
    ending = (
        f"-offset{'+' * (options.offset > 0)}{decimal(options.offset)}" if options.offset else ""
    )
    for part in parts:
        progress(0)
        drawing = formats.drawing_for(drive, DXF, options._replace(part=part))
        yield f"cutting/{part}{ending}.dxf", formats.encode(drawing, DXF, r12)
    yield "report.pdf", report_bytes(drive, within(progress, 0.1, 0.7))
    for index, part in enumerate([*parts, "assembly"]):
        progress(0.7 + 0.3 * index / (len(parts) + 1))
        sheet = formats.drawing_for(drive, formats.PDF_SHEET, Options(part, options.tolerance))
        for kind in (formats.PDF_SHEET, formats.DXF_SHEET):
            yield f"drawings/{part}{kind.suffixes[0]}", kind.write(sheet)
    yield "parts-list.csv", write_parts_list(analysis)
    yield "design.toml", text_with_comments(analysis.design, file_text).encode()
