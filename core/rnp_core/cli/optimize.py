"""rnp-cli optimize."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from rnp_core.checks.verdict import check
from rnp_core.cli.common import (
    by_key,
    figure_lines,
    finding_text,
    key_range,
    length,
    print_json,
    progress_line,
    read_design,
)
from rnp_core.design.file import save_with_comments
from rnp_core.display.verdict import (
    shown_findings,
    verdict_limits,
    verdict_sentence,
    whole_headline,
)
from rnp_core.errors import NoSolutionError
from rnp_core.language import later, tr
from rnp_core.studies.optimum import optimize

HELP = later(
    "Find the longest life, or the least value of the first key that gives the required life."
)
_FORM = "KEY=FROM:TO"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument("--goal", choices=["least", "life"], required=True)
    parser.add_argument(
        "--vary", action="append", required=True, type=key_range(_FORM), metavar=_FORM
    )
    parser.add_argument(
        "--min-tip",
        type=length,
        metavar="MM",
        help=tr("the least tip thickness (default: 0.2 module)"),
    )
    parser.add_argument(
        "--limit",
        action="append",
        default=[],
        type=key_range("KEY=VALUE"),
        metavar="KEY=VALUE",
        help=tr("the most backlash or transmission error, or the least stiffness"),
    )
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))
    parser.add_argument("--out", metavar="FILE", help=tr("save the best design"))


def run(options: Namespace) -> int:
    design, text = read_design(options.file)
    ranges, limits = by_key(options.vary), {key: value for key, (value,) in options.limit}
    try:
        with progress_line() as progress:
            best = optimize(
                design,
                options.goal,
                ranges,
                min_tip_mm=options.min_tip,
                progress=progress,
                limits=limits,
            )
    except NoSolutionError as error:
        if options.json:
            print_json({"values": None, "rating": None, "message": str(error)})
        raise
    if options.out:
        save_with_comments(best.analysis.design, Path(options.out), text)
    if options.json:
        print_json({"values": best.values, "bounds": best.bounds, **best.analysis.to_dict()})
        return 0
    lines = [*(f"{key} = {value}" for key, value in best.values.items()), "", *best.bounds]
    verdict = check(best.analysis.design)
    lines += figure_lines(tr("Result"), whole_headline(verdict))
    lines += [verdict_sentence(verdict), *map(finding_text, shown_findings(verdict))]
    print("\n".join([*lines, "", *verdict_limits(design)]))
    return 0
