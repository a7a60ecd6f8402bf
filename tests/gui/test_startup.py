"""Where no window can open, the program says what to do, and does not abort."""

import sys

import pytest

from rnp_core import __version__
from rnp_gui import startup
from support.processes import run_python

MAIN = "import sys; from rnp_gui.app import main; sys.exit(main())"
NO_DISPLAY = dict.fromkeys(["DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"])

NO_CONSOLE = "import sys; sys.stdout = sys.stderr = None"

NO_BOX = "from rnp_gui import startup; startup._show_box = lambda *_, **__: None"

# Each message box writes its text to a file, instead of waiting for a click.
QT_BOX = """
import os, pathlib
from PySide6.QtWidgets import QApplication, QMessageBox
QMessageBox.exec = lambda box: pathlib.Path("box").write_text(box.text())
from rnp_gui import startup
start_qt = startup.start_qt

def start_offscreen():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = start_qt()
    os.environ["QT_QPA_PLATFORM"] = "seen"
    return application

startup.start_qt = start_offscreen
os.environ["QT_QPA_PLATFORM"] = "seen"
"""
WINDOWS_BOX = """
import ctypes, pathlib, sys
from unittest.mock import Mock
from rnp_gui import startup
ctypes.windll = Mock()
ctypes.windll.user32.MessageBoxW = lambda _, text, *more: pathlib.Path("box").write_text(text)
startup.sys = Mock(wraps=sys, platform="win32", stdout=sys.stdout, stderr=sys.stderr, argv=["a"])
"""

NO_QT = "sys.modules['PySide6'] = None"
NO_NUMPY = "sys.modules['numpy'] = None"
NO_ICONS = "sys.modules['PySide6.QtSvg'] = None"
FAULT = "import rnp_gui.menus; rnp_gui.menus.build_menus = lambda *_: 1 / 0"
# What goes wrong, the exit status, and words that the user must see.
ENDINGS = [
    (NO_NUMPY, 1, "numpy"),
    (NO_ICONS, 1, "QtSvg"),
    (FAULT, 1, "ZeroDivisionError"),
    ("sys.argv = ['a', '--wrong']", 2, "--wrong"),
    ("sys.argv = ['a', '--version']", 0, f"RnP Designer {__version__}"),
    ("sys.argv = ['a', '--help']", 0, "a design file to open"),
]

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
no_box_of_qt = pytest.mark.skipif(sys.platform == "win32", reason="Qt's own box waits for a click")


@pytest.mark.parametrize(
    ("script", "environment", "words"),
    [
        pytest.param(MAIN, NO_DISPLAY, "found no display", marks=on_linux),
        pytest.param(
            MAIN, {"QT_QPA_PLATFORM": "absent"}, "QT_QPA_PLATFORM=absent", marks=no_box_of_qt
        ),
        (f"import sys; sys.modules['PySide6'] = None; {MAIN}", {}, "Qt cannot be loaded"),
    ],
)
def test_the_obstacle_is_named_with_what_to_use_instead(script, environment, words, tmp_path):
    ended = run_python(f"{NO_BOX}\n{script}", tmp_path, **environment)
    assert ended.returncode == 1
    assert words in ended.stderr and "rnp-cli" in ended.stderr and "Traceback" not in ended.stderr
    assert words in (tmp_path / "designer.log").read_text(encoding="utf-8")


@on_linux
def test_a_missing_library_is_named_with_its_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "PySide6.QtWidgets", None)
    monkeypatch.setattr(startup, "_can_load", lambda name: "icccm" not in name)
    assert "sudo apt install libxcb-icccm4\n" in startup.obstacle()


def check_without_a_console(box, cause, status, words, folder, platform):
    script = "\n".join([NO_CONSOLE, box, cause, MAIN])
    assert run_python(script, folder, QT_QPA_PLATFORM=platform).returncode == status
    assert words in (folder / "designer.log").read_text(encoding="utf-8")
    assert words in (folder / "box").read_text()


@on_linux
@pytest.mark.parametrize(("cause", "status", "words"), ENDINGS)
def test_with_no_console_every_ending_is_logged_and_shown(cause, status, words, tmp_path):
    check_without_a_console(QT_BOX, cause, status, words, tmp_path, "offscreen")


@pytest.mark.parametrize(
    ("cause", "status", "words"),
    [
        (NO_QT, 1, "Qt cannot be loaded"),
        pytest.param("", 1, "QT_QPA_PLATFORM=absent", marks=no_box_of_qt),
        (f"{NO_QT}; {NO_NUMPY}", 1, "numpy"),
        (f"{NO_QT}; sys.argv = ['a', '--version']", 0, __version__),
    ],
)
def test_on_windows_the_box_needs_no_qt(cause, status, words, tmp_path):
    check_without_a_console(WINDOWS_BOX, cause, status, words, tmp_path, "absent")


def test_a_log_that_cannot_be_written_does_not_hide_the_failure(tmp_path):
    (tmp_path / "designer.log").mkdir()
    ended = run_python(f"import sys; {NO_NUMPY}; {MAIN}", tmp_path)
    assert ended.returncode == 1
    assert "numpy" in ended.stderr and "could not be logged" in ended.stderr


def test_the_version_is_only_printed_where_there_is_a_console(tmp_path):
    ended = run_python(f"import sys; sys.argv = ['a', '--version']; {MAIN}", tmp_path)
    assert (ended.returncode, ended.stdout) == (0, f"RnP Designer {__version__}\n")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("system", "name"), [("win32", "APPDATA"), ("linux", "XDG_CONFIG_HOME")])
def test_the_log_is_in_the_settings_folder(system, name, tmp_path, monkeypatch):
    monkeypatch.delenv("RNP_DESIGNER_HOME", raising=False)
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setenv(name, str(tmp_path))
    assert startup.log_path() == tmp_path / "rnp/designer.log"
    monkeypatch.delenv(name)
    assert startup.log_path() == tmp_path.home() / ".config/rnp/designer.log"
