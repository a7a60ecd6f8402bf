"""rnp-cli fit."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from rnp_core.cli.common import figure_lines, number, print_json
from rnp_core.contact.fits import SpecimenFit, WeibullFit, fit_pitting, fit_specimens
from rnp_core.contact.measurements import FatigueTests, read_tests
from rnp_core.design.fields import FIELDS
from rnp_core.display.contact import fit_figures
from rnp_core.display.measurements import count_sentence, reading_sentences
from rnp_core.language import later, tr

HELP = later("Fit life lines to a CSV file of stress and cycles.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="CSV", help=tr("pitting tests, or with --torsion-limit, specimens")
    )
    parser.add_argument(
        "--torsion-limit",
        type=number,
        metavar="MPA",
        help=tr("fit κ and λ to tests in reversed torsion"),
    )
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))


def run(options: Namespace) -> int:
    tests = read_tests(options.file)
    # Before the fit, because a misread file is a likely reason for it to fail.
    notes = [tr("Note: {note}", note=note) for note in tests.reading.notes]
    if options.json:
        for note in notes:
            print(note, file=sys.stderr)
    else:
        print(count_sentence(tests), *reading_sentences(tests), *notes, sep="\n  ")
    fit: SpecimenFit | WeibullFit
    if options.torsion_limit is None:
        fit = fit_pitting(tests)
    else:
        fit = fit_specimens(
            tests, FIELDS["torsion_limit_mpa"].checked_number(options.torsion_limit)
        )
    if options.json:
        print_json(_what_was_read(tests) | asdict(fit))
    else:
        print("\n".join(figure_lines(tr("Fitted constants"), fit_figures(fit, tests.stress_mpa))))
    return 0


def _what_was_read(tests: FatigueTests) -> dict[str, object]:
    return {
        "tests": len(tests.cycles),
        "run_outs": int(tests.is_run_out.sum()),
        "stress_range_mpa": [float(tests.stress_mpa.min()), float(tests.stress_mpa.max())],
        "cycles_range": [float(tests.cycles.min()), float(tests.cycles.max())],
        **asdict(tests.reading),
    }
