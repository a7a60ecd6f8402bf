"""rnp-cli root."""

from argparse import ArgumentParser, Namespace
from typing import Any

from rnp_core.bending.strength import root_strength
from rnp_core.cli.common import (
    add_loaded_mesh,
    figure_lines,
    mesh_note,
    print_json,
    progress_line,
    read_design,
)
from rnp_core.design.fields import FIELDS
from rnp_core.display import root
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say
from rnp_core.progress import within
from rnp_core.studies.shift import shift_study, usual_shifts
from rnp_core.units import bare

HELP = later("Print the tooth-root strength, and the pin's.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument(
        "--study", action="store_true", help=tr("also fit curves against profile shift")
    )
    add_loaded_mesh(parser, tr("take the loads of the loaded mesh, as the verdict does"))
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))


def run(options: Namespace) -> int:
    design, studies = read_design(options.file)[0], {}
    with progress_line() as progress:
        stage = within(progress, 0, 0.2 if options.study else 1)
        result = root_strength(design, progress=stage, loaded_mesh=options.loaded_mesh)
        if options.study:
            stage = within(progress, 0.2, 1)
            for member in result.members:
                span = usual_shifts(design, member.name)
                studies[member.name] = shift_study(design, member.name, span, stage)
    if options.json:
        data: dict[str, Any] = result.to_dict()
        for entry in data["members"]:
            if study := studies.get(entry["name"]):
                entry["study"] = {
                    "shifts": study.shifts.tolist(),
                    "fits": study.fits,
                }
        print_json(data)
        return 0
    lines = [
        line for block in root.sections(design, result).items() for line in figure_lines(*block)
    ]
    for name, study in studies.items():
        shifts, unit = study.shifts, FIELDS[study.key].unit
        heading = tr(
            "{part}, for {symbol} from {low} to {high}",
            part=design.layout.part_title(name),
            symbol=study.symbol,
            low=bare(shifts[0], unit, 6),
            high=bare(shifts[-1], unit, 6),
        )
        lines += figure_lines(heading, root.polynomial_figures(study))
    notes = [member.note for member in result.members if member.note]
    notes += mesh_note(design, options.loaded_mesh)
    print("\n".join([*lines[1:], "", *notes, str(Message(Say.ROOT_LIMITS))]))
    return 0
