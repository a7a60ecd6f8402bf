"""rnp-cli sweep."""

import math
import sys
from argparse import ArgumentParser, Namespace

from rnp_core.arrays import Array
from rnp_core.cli.common import add_loaded_mesh, by_key, key_range, progress_line, read_design
from rnp_core.language import later, tr
from rnp_core.studies.batch import COVERAGE
from rnp_core.studies.sweep import public_columns, public_mesh_keys, sweep_axes, sweep_blocks

HELP = later("Print CSV with a row for every combination of values, failing ones included.")
_FORM = "KEY=FROM:TO:COUNT"
_WORDS = {True: "true", False: "false", None: ""}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=tr("a design file"))
    parser.add_argument(
        "--vary", action="append", required=True, type=key_range(_FORM), metavar=_FORM
    )
    add_loaded_mesh(parser, tr("add the columns of the loaded mesh, which takes longer"))


def run(options: Namespace) -> int:
    design = read_design(options.file)[0]
    axes = sweep_axes(design, by_key(options.vary))
    mesh = public_mesh_keys(design, axes, options.loaded_mesh)
    with progress_line() as progress:
        for index, block in enumerate(sweep_blocks(design, axes, True, progress, mesh)):
            columns = public_columns(block, axes, mesh)
            if index == 0:
                print(",".join(columns))
            rows = zip(*map(_cells, columns.values()), strict=True)
            sys.stdout.write("\n".join(map(",".join, rows)) + "\n")
    print(tr(COVERAGE), file=sys.stderr)
    return 0


def _cells(column: Array) -> list[str]:
    if column.dtype == float:
        return ["" if math.isnan(value) else f"{value:.12g}" for value in column.tolist()]
    return [_WORDS.get(value, value) for value in column.tolist()]
