import threading

import pytest
from PySide6.QtCore import QEvent, QSettings
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from rnp_gui.main_window import MainWindow
from rnp_resources import font_path
from support.user import User


@pytest.fixture(scope="session", autouse=True)
def some_font(qapp):
    """On Windows, Qt finds none for a window that is off the screen."""
    if not QFontDatabase.families():
        QFontDatabase.addApplicationFontFromData(font_path("Text").read_bytes())


@pytest.fixture
def settings(tmp_path):
    return QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def user(qtbot, settings, monkeypatch):
    """A window, and someone at it who answers its modal questions from a list."""
    threads = set(threading.enumerate())
    window = MainWindow(settings)
    window.resize(1366, 730)
    with qtbot.waitActive(window):
        window.show()
    person = User(qtbot, window)
    for name in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(person.answers.pop(0)), ""))
    for name in ("question", "warning"):
        monkeypatch.setattr(QMessageBox, name, lambda *_: person.answers.pop(0))
    monkeypatch.setattr(QMessageBox, "exec", lambda box: person.messages.append(box.text()))
    yield person
    assert person.answers == []
    window.document.history.setClean()
    assert window.close()
    assert set(threading.enumerate()) <= threads
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
