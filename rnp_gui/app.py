"""The rnp-designer command.

Libraries are imported inside the functions, so that a failure to import one can be reported.
"""

import argparse
import gc
import io
import signal
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

from rnp_gui import startup
from rnp_gui.startup import TITLE

if TYPE_CHECKING:
    from rnp_gui.main_window import MainWindow


def main() -> int:
    sys.excepthook = startup.log_fault  # until there is a window to report it
    gc.disable()  # starting makes little garbage, and the search for it is slow
    try:
        options = _read_arguments()
        if problem := startup.obstacle():
            startup.report_failure(problem)
            return 1
        application = startup.start_qt()
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C
        window = open_window(options.language, options.units)
        gc.freeze()
        if options.file:
            window.files.open_path(options.file)
        window.recovery.offer()
    except Exception as error:
        startup.report_exception(error)
        return 1
    return application.exec()


def open_window(language: str | None = None, units: str | None = None) -> "MainWindow":
    """Show the window, with the user's settings unless others are given."""
    from PySide6.QtCore import QSettings

    from rnp_core.preferences import Preferences
    from rnp_gui import shown_as
    from rnp_gui.main_window import MainWindow

    settings = QSettings(
        str(startup.settings_folder() / "designer.ini"), QSettings.Format.IniFormat
    )
    usual = shown_as.wanted(settings)
    shown_as.put_in_force(Preferences(language or usual.language, units or usual.units))
    _watch(window := MainWindow(settings))
    window.show()
    return window


def _watch(window: "MainWindow") -> None:
    """Have it report any fault, and so the window that takes its place."""
    from rnp_gui.faults import FaultReporter

    sys.excepthook = FaultReporter(window, startup.log_path(), window.files.save_as).report
    window.succeeded.connect(_watch)


def _read_arguments() -> argparse.Namespace:
    """A wrong argument, --help and --version end the program."""
    from rnp_core import __version__, preferences

    # In English, as are argparse's own words around these.
    parser = argparse.ArgumentParser(
        prog="rnp-designer", description="Design roller and pin gears in a window."
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a design file to open")
    parser.add_argument("--language", choices=preferences.languages())
    parser.add_argument("--units", choices=preferences.UNIT_SYSTEMS)
    parser.add_argument("--version", action="version", version=f"{TITLE} {__version__}")
    answer = io.StringIO()  # argparse prints, and there may be no console to print to
    try:
        with redirect_stdout(answer), redirect_stderr(answer):
            return parser.parse_args()
    except SystemExit as ending:
        startup.answer_arguments(answer.getvalue().strip(), is_error=bool(ending.code))
        raise
