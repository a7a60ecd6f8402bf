"""The way in to the report."""

import os
from pathlib import Path

from rnp_core.analysis import analyze
from rnp_core.checks.drive import Drive
from rnp_core.design.library import shown_name
from rnp_core.design.model import Design
from rnp_core.errors import ExportError
from rnp_core.files import write_atomically
from rnp_core.language import tr
from rnp_core.progress import Progress, unwatched


def write_report(
    design: Design, path: str | os.PathLike[str], *, progress: Progress = unwatched
) -> None:
    """Write the calculation report, also for a design that cannot work, which it then says."""
    save_report(Drive(analyze(design)), Path(path), progress)


def save_report(drive: Drive, path: Path, progress: Progress) -> None:
    if path.suffix.lower() != ".pdf":
        raise ExportError(tr("{path} must end in .pdf.", path=path))
    write_atomically(path, report_bytes(drive, progress))


def report_bytes(drive: Drive, progress: Progress) -> bytes:
    from rnp_core.report import layout, sections

    design, parts = drive.analysis.design, {}
    # The opening comes last, as it may wait for the mounting range.
    for index, section in enumerate([*sections.SECTIONS[1:], sections.SECTIONS[0]]):
        progress(index / len(sections.SECTIONS))
        parts[section] = section(drive)
    story = [each for section in sections.SECTIONS for each in parts[section]]
    return layout.build(story, shown_name(design) or design.layout.title)
