"""rnp-cli size."""

from argparse import ArgumentParser, Namespace

from rnp_core.cli.common import (
    length,
    padded,
    print_json,
    progress_line,
    read_design,
    width_of,
)
from rnp_core.design.fields import FIELDS
from rnp_core.design.file import design_text
from rnp_core.design.presets import preset_title
from rnp_core.display import summary
from rnp_core.display.duty import machine_note
from rnp_core.display.proposals import proposal_cells, proposals_note
from rnp_core.display.verdict import NOT_COVERED
from rnp_core.errors import NoSolutionError
from rnp_core.language import later, tr
from rnp_core.studies.new_machine import requirements
from rnp_core.studies.sizing import Proposal, size

HELP = later("Propose designs for FILE's machine, or for its load, materials and required life.")
_OF_THE_VERDICT = ("verdict", "governing", "checks", "mesh", "reducer", "motor")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file; it needs no [geometry]"))
    parser.add_argument(
        "--max-diameter",
        type=length,
        metavar="MM",
        help=tr("the room for the largest wheel's teeth, or for a reducer's ring"),
    )
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))


def run(options: Namespace) -> int:
    design, _ = read_design(options.file, requirements)
    try:
        with progress_line() as progress:
            proposals = size(design, max_diameter_mm=options.max_diameter, progress=progress)
    except NoSolutionError as error:
        if options.json:
            print_json({"designs": [], "message": str(error)})
        raise
    if options.json:
        print_json({"designs": [*map(_entry, proposals)]})
        return 0
    cells = [*map(proposal_cells, proposals)]
    rows = [list(cells[0]), *(list(each.values()) for each in cells)]
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(padded, row, widths)))
    if "kind" in design.given or (design.layout.is_reducer and "required_hours" in design.values):
        load = machine_note(design)
    elif design.holds_the_force:
        load = tr("Each carries the file's force.")
    else:
        load = tr("Each carries the file's torque.")
        if design.layout.has_rack:
            load = tr(
                "Each carries the file's torque, so a larger pinion gives less force. For a hoist "
                "or an axis, give force_n in the file in place of torque_nm."
            )
    first = proposals[0].analysis.design
    limits = summary.model_limits(design)
    if first.inputs.has_strengths:
        keys = (f"{table}.name" for table in first.layout.material_tables)
        limits = [
            f"{first.fields[key].label}: {preset_title(first.given[key])}"
            for key in keys
            if key in first.given
        ]
        limits.append(tr(NOT_COVERED))
    print("", proposals_note(proposals), load, *limits, sep="\n")
    return 0


def _entry(proposal: Proposal) -> dict[str, object]:
    design = proposal.analysis.design
    checked = proposal.verdict.to_dict() if proposal.verdict else {}
    return {
        "diameter_mm": proposal.diameter_mm,
        "values": {
            key: value for key, value in design.given.items() if FIELDS[key].table == "geometry"
        },
        **proposal.analysis.to_dict(),
        **{key: checked.get(key) for key in _OF_THE_VERDICT},
        "file": design_text(design),
    }
