"""rnp-cli analyze."""

from argparse import ArgumentParser, Namespace

from rnp_core.analysis import Analysis, analyze
from rnp_core.cli.common import (
    add_fixes,
    figure_lines,
    finding_lines,
    paragraph,
    print_json,
    read_design,
    title_lines,
)
from rnp_core.display import summary
from rnp_core.language import later, tr
from rnp_core.studies.fixes import Fix, suggest_fix

HELP = later("Print a design's geometry, findings, stress and life in the ideal mesh.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))


def run(options: Namespace) -> int:
    analysis = analyze(read_design(options.file)[0])
    fixes = [suggest_fix(analysis, finding) for finding in analysis.findings]
    if options.json:
        data = analysis.to_dict()
        add_fixes(data["findings"], fixes)
        print_json(data)
    else:
        print("\n".join(_lines(analysis, fixes)))
    return 0 if analysis.works else 1


def _lines(analysis: Analysis, fixes: list[Fix | None]) -> list[str]:
    design = analysis.design
    lines = title_lines(design)
    for heading, figures in summary.sections(analysis).items():
        lines += figure_lines(heading, figures)
    lines += finding_lines(analysis.findings, fixes)
    if analysis.works:
        notes = [*summary.model_limits(design), summary.speed_note(design)]
        notes.append(tr("This is no verdict on the drive: rnp-cli check gives that."))
        lines += ["", tr("Limits of the model"), *(paragraph(note) for note in notes if note)]
    return lines
