"""Tries an installed copy, in an empty folder: .ci/installs runs this, and pytest does not."""

import subprocess
import sys
import tempfile
from importlib.metadata import entry_points
from pathlib import Path

import ezdxf
from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QFileDialog, QMainWindow

import rnp_core


def try_the_window(folder):
    sys.excepthook = lambda *fault: faults.append(fault) or sys.__excepthook__(*fault)
    QApplication.processEvents()
    (window,) = [each for each in QApplication.topLevelWidgets() if isinstance(each, QMainWindow)]
    assert window.isVisible()
    icon = window.windowIcon().pixmap(32).toImage()
    assert icon.pixelColor(16, 16).alpha() > 0
    assert len(rnp_core.example_names()) >= 7
    for name in rnp_core.example_names():
        window.files.open_example(name)
        cards = [card.value.text() for card in window.headline.cards]
        if window.document.design.layout.is_reducer:
            assert any(text.endswith(": 1") for text in cards)
        else:
            assert cards[2].endswith("MPa")
    for index in reversed(range(window.tabs.count())):  # each imports libraries of its own
        window.tabs.setCurrentIndex(index)
        QApplication.processEvents()

    def press_export():
        dialog = QApplication.activeModalWidget()
        if dialog and dialog.drawing:
            timer.stop()
            dialog.export.click()

    QFileDialog.getSaveFileName = lambda *_: (str(folder / "window.dxf"), "")
    timer = QTimer(interval=20)
    timer.timeout.connect(press_export)
    timer.start()
    next(each for each in window.findChildren(QAction) if "Part or" in each.text()).trigger()
    assert ezdxf.readfile(folder / "window.dxf").modelspace().query("LWPOLYLINE")[0].closed
    assert window.close()


def try_the_command_line(folder):
    command = Path(sys.executable).with_name("rnp-cli")
    design = folder / "gate.toml"
    design.write_bytes(subprocess.check_output([command, "example", "sluice-gate"]))
    subprocess.check_output([command, "export", design, folder / "cam.lsp"])
    korean = subprocess.check_output([command, "analyze", design, "--language", "ko"])
    assert "접촉응력" in korean.decode()
    assert "entmake" in (folder / "cam.lsp").read_text(encoding="ascii")


if __name__ == "__main__":
    assert Path(rnp_core.__file__).is_relative_to(sys.prefix)
    faults = []
    with tempfile.TemporaryDirectory() as name:
        try_the_command_line(Path(name))
        QApplication.exec = lambda _: try_the_window(Path(name))
        (designer,) = entry_points(group="gui_scripts", name="rnp-designer")
        assert not designer.load()()
    assert not faults
