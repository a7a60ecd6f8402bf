"""rnp-cli report."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from rnp_core.analysis import analyze
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import verdict_on
from rnp_core.cli.common import finding_text, progress_line, read_design, warn_of_failures
from rnp_core.language import later, tr
from rnp_core.report.document import save_report
from rnp_core.studies.mounting import sought_meanwhile

HELP = later("Write the calculation report.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument("out", metavar="OUT.pdf")


def run(options: Namespace) -> int:
    drive = Drive(analysis := analyze(read_design(options.file)[0]))
    with sought_meanwhile(analysis.design), progress_line() as progress:
        save_report(drive, Path(options.out), progress)
    for finding in analysis.errors:
        print(finding_text(finding), file=sys.stderr)
    warn_of_failures(verdict_on(drive).failing)
    print(tr("Wrote {path}.", path=options.out), file=sys.stderr)
    return 0 if analysis.works and not analysis.mesh_errors else 1
