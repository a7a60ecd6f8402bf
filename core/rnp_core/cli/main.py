"""rnp-cli.

Exit status: 0 done, 1 the design cannot work or none meets the goal, 2 bad input or usage, 3 a
fault in the program.
"""

import argparse
import atexit
import gc
import io
import os
import sys
import tempfile
import traceback
from collections.abc import Sequence
from contextlib import suppress

from rnp_core import preferences
from rnp_core.cli import (
    analyze,
    check,
    contact,
    example,
    export,
    fit,
    optimize,
    report,
    root,
    shown_as,
    size,
    sweep,
)
from rnp_core.errors import NoSolutionError, RnpError, SolverError, UnworkableDesignError
from rnp_core.files import reason_for
from rnp_core.language import tr
from rnp_core.version import __version__

_COMMANDS = {
    "example": example,
    "check": check,
    "analyze": analyze,
    "export": export,
    "sweep": sweep,
    "optimize": optimize,
    "size": size,
    "report": report,
    "root": root,
    "contact": contact,
    "fit": fit,
}


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        _tune_the_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # the same bytes under any locale
            stream.reconfigure(encoding="utf-8", errors="replace")
    with shown_as.as_asked(arguments) as others:
        return _run(_parser().parse_args(others))


def _parser() -> argparse.ArgumentParser:
    purpose, options = tr("Design, rate and export roller and pin gears."), shown_as.help_text()
    parser = argparse.ArgumentParser(prog="rnp-cli", description=purpose, epilog=options)
    parser.add_argument("--version", action="version", version=f"RnP Designer {__version__}")
    commands = parser.add_subparsers(title=tr("commands"), metavar="COMMAND", required=True)
    for name, module in _COMMANDS.items():
        purpose = tr(module.HELP)
        command = commands.add_parser(name, help=purpose, description=purpose, epilog=options)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def _run(options: argparse.Namespace) -> int:
    is_for_a_program = getattr(options, "json", False)
    try:
        with preferences.using(preferences.PLAIN if is_for_a_program else preferences.chosen()):
            status: int = options.run(options)
        sys.stdout.flush()
    except RnpError as error:
        print(f"rnp-cli: {error}", file=sys.stderr)
        return 1 if isinstance(error, NoSolutionError | SolverError | UnworkableDesignError) else 2
    except OSError as error:  # of standard output: other files raise FileError
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):  # the reader, such as `head`, has seen enough
            return 0
        print(
            "rnp-cli:",
            tr("Cannot write the output: {reason}.", reason=reason_for(error)),
            file=sys.stderr,
        )
        return 2
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        _report_fault(error)
        return 3
    return status


def _tune_the_process() -> None:
    """Together these save a tenth of a report's time."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # on small matrices, more would only spin
    gc.set_threshold(100_000)  # importing SciPy makes many objects, and little garbage
    atexit.register(gc.freeze)


def _report_fault(error: Exception) -> None:
    print(
        "rnp-cli:",
        tr("A fault in the program stopped this: {error!r}", error=error),
        file=sys.stderr,
    )
    with (
        suppress(OSError),
        tempfile.NamedTemporaryFile("wb", prefix="rnp-cli-", suffix=".log", delete=False) as log,
    ):
        log.write(f"RnP Designer {__version__}\n{traceback.format_exc()}".encode(errors="replace"))
        print(tr("The details are in {path}", path=log.name), file=sys.stderr)
