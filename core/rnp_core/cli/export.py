"""rnp-cli export."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from rnp_core.analysis import analyze
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import failures, verdict_on
from rnp_core.cli.common import finding_text, length, progress_line, read_design, warn_of_failures
from rnp_core.design.model import Design
from rnp_core.errors import ExportError
from rnp_core.export.formats import BY_SUFFIX, Options, export_part
from rnp_core.export.parts import DEFAULT_TOLERANCE, PART_NAMES
from rnp_core.export.reminders import reminders
from rnp_core.language import later, tr
from rnp_core.report.workshop import save_everything
from rnp_core.studies.mounting import sought_meanwhile

HELP = later("Write a part in the format that OUT's suffix names.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument(
        "out",
        metavar="OUT",
        help=tr(
            "ends in one of {suffixes}; or a new folder, with --everything",
            suffixes=", ".join(BY_SUFFIX),
        ),
    )
    parser.add_argument(
        "--part", choices=list(PART_NAMES), help=tr("what to draw (default: cam, or gear1)")
    )
    parser.add_argument(
        "--tolerance",
        type=length,
        default=DEFAULT_TOLERANCE,
        metavar="MM",
        help=tr(
            "the greatest distance from the exact curve (default: {default})",
            default=DEFAULT_TOLERANCE,
        ),
    )
    parser.add_argument(
        "--offset",
        type=length,
        default=0.0,
        metavar="MM",
        help=tr("more material on every edge, for kerf or stock to grind; less if negative"),
    )
    parser.add_argument(
        "--drawing",
        action="store_true",
        help=tr("the dimensioned drawing as DXF; a PDF always is one"),
    )
    parser.add_argument(
        "--everything",
        action="store_true",
        help=tr("all cutting files and drawings, the parts list, the report and the design"),
    )
    parser.add_argument("--lines", action="store_true", help=tr("straight segments only"))
    parser.add_argument("--r12", action="store_true", help=tr("DXF R12, for old machine software"))
    parser.add_argument("--force", action="store_true", help=tr("export a design that cannot work"))


def run(options: Namespace) -> int:
    design, text = read_design(options.file)
    drive = Drive(analysis := analyze(design))
    if analysis.errors and not options.force:
        print("rnp-cli:", *(each.message for each in analysis.errors), file=sys.stderr)
        print(tr("Nothing was written; --force exports it anyway."), file=sys.stderr)
        return 1
    done = (
        _write_everything(drive, text, options) if options.everything else _write(design, options)
    )
    for finding in (*analysis.findings, *analysis.mesh_findings):
        print(finding_text(finding), file=sys.stderr)
    warn_of_failures(verdict_on(drive).failing if options.everything else failures(analysis))
    for reminder in reminders(analysis, options.part):
        print(tr("reminder: {message}", message=reminder), file=sys.stderr)
    print(done, file=sys.stderr)
    return 0


def _write(design: Design, options: Namespace) -> str:
    names = ("part", "tolerance", "lines", "r12", "force", "offset", "drawing")
    exported = export_part(design, options.out, **{name: getattr(options, name) for name in names})
    done = later("Wrote {path}: {count} segments, at most {gap:mm .6} from the exact curve.")
    if options.out.lower().endswith(".csv"):
        done = later("Wrote {path}: {count} points, at most {gap:mm .6} from the exact curve.")
    elif options.drawing or options.out.lower().endswith(".pdf"):
        done = later("Wrote {path}.")
    said = tr(done, path=options.out, count=exported.segments, gap=exported.deviation_mm)
    offset = tr("It is offset by {offset:mm 6}.", offset=options.offset)
    return f"{said} {offset}" if options.offset else said


def _write_everything(drive: Drive, file_text: str, options: Namespace) -> str:
    if options.part or options.drawing:
        raise ExportError(
            tr(
                "--everything writes every part and drawing, so it takes neither --part nor "
                "--drawing."
            )
        )
    cutting = Options(None, options.tolerance, options.lines, options.offset)
    with sought_meanwhile(drive.analysis.design), progress_line() as progress:
        files = save_everything(drive, Path(options.out), cutting, options.r12, file_text, progress)
    return tr("Wrote {count} files into {path}.", count=len(files), path=options.out)
