"""Cancelling never waits for the work. Each job here is stuck until the test lets it go."""

import os
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog, QPushButton

from rnp_gui.exporting import dialog as export_dialog
from rnp_gui.jobs import run_with_progress

PATIENCE = 30  # seconds; only a failing test waits so long

# In place of Open CASCADE: it says which process loaded it, and then does not return.
STUCK_LIBRARY = f"""
import os, pathlib, time
folder = pathlib.Path(__file__).parent
(folder / "new").write_text(str(os.getpid()))
(folder / "new").rename(folder / "pid")
time.sleep({PATIENCE})
(folder / "finished").touch()
"""


class Gate:
    def __init__(self):
        self.reached, self.opened, self.passed = (threading.Event() for _ in range(3))

    def job(self, *_):
        self.reached.set()
        self.opened.wait(PATIENCE)
        self.passed.set()
        return "too late"


@pytest.fixture
def gate(user):
    """After `user`, so that it opens before the window closes."""
    gate = Gate()
    yield gate
    gate.opened.set()


@pytest.fixture
def cancel_when(user):
    """Click Cancel in the dialog that is in front, as soon as a condition holds."""
    timer = QTimer()

    def watch(is_time):
        def look():
            if is_time():
                timer.stop()
                buttons = QApplication.activeModalWidget().findChildren(QPushButton)
                user.click(next(button for button in buttons if button.text() == "Cancel"))

        timer.timeout.connect(look)
        timer.start(5)

    yield watch
    timer.stop()


def exists(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_cancel_does_not_wait_and_the_next_job_gets_its_own_result(user, gate, cancel_when):
    cancel_when(gate.reached.is_set)
    assert run_with_progress(user.window, "Working…", gate.job) is None
    assert not gate.passed.is_set()

    QTimer.singleShot(0, gate.opened.set)
    assert run_with_progress(user.window, "Working…", lambda _: gate.passed.is_set()) is True


def test_the_export_dialog_closes_while_its_preview_is_drawn(user, gate, cancel_when, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(export_dialog.formats, "drawing_for", gate.job)
        cancel_when(gate.reached.is_set)
        user.menu_action("Part or drawing").trigger()
    assert not gate.passed.is_set()

    gate.opened.set()
    parts = []
    user.export(lambda dialog: parts.append(dialog.drawing.part))
    assert parts == ["cam"]


@pytest.mark.skipif(os.name == "nt", reason="There, os.kill cannot ask whether a process exists")
def test_cancelling_step_ends_its_process_and_leaves_no_file(
    user, cancel_when, tmp_path, monkeypatch
):
    library, folder = tmp_path / "library", tmp_path / "out"
    library.mkdir()
    folder.mkdir()
    (library / "OCP.py").write_text(STUCK_LIBRARY)
    monkeypatch.syspath_prepend(library)
    monkeypatch.setenv("TMPDIR", str(folder))

    def export_and_cancel(dialog):
        user.choose(dialog.format, "STEP")
        cancel_when((library / "pid").exists)
        user.click(dialog.export)
        assert dialog.isVisible()
        assert not any(each.isVisible() for each in dialog.findChildren(QProgressDialog))

    user.answers = [folder / "cam.step"]
    user.export(export_and_cancel)
    pid = int((library / "pid").read_text())
    user.qtbot.waitUntil(lambda: not exists(pid), timeout=1000 * PATIENCE)
    assert not (library / "finished").exists()
    assert list(folder.iterdir()) == []
    assert user.messages == []
