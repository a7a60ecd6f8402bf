"""rnp-cli contact."""

import sys
from argparse import ArgumentParser, Namespace

from rnp_core.cli.common import (
    add_loaded_mesh,
    figure_lines,
    mesh_note,
    print_json,
    progress_line,
    read_design,
)
from rnp_core.contact.result import solve_contact
from rnp_core.display.contact import sections
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say

HELP = later("Print the 3D contact pressure, the stress below the surface and the multiaxial life.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    add_loaded_mesh(parser, tr("take the loads of the loaded mesh, as the verdict does"))
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))


def run(options: Namespace) -> int:
    design = read_design(options.file)[0]
    with progress_line() as progress:
        contact = solve_contact(design, progress=progress, loaded_mesh=options.loaded_mesh)
    if options.json:
        print_json(contact.to_dict())
        for note in contact.notes:
            print(note, file=sys.stderr)
    else:
        lines = [
            line for block in sections(design, contact).items() for line in figure_lines(*block)
        ]
        notes = [*contact.notes, *mesh_note(design, options.loaded_mesh)]
        print("\n".join([*lines[1:], "", *notes, str(Message(Say.CONTACT_LIMITS))]))
    return 0
