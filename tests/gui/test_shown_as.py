"""The window in Korean and in inches."""

import re

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QComboBox, QDialog, QLabel, QTabBar

from rnp_core import example_text, load_design, load_example, preferences
from rnp_gui import shown_as
from rnp_gui.diagram import ToothDiagram
from rnp_gui.main_window import MainWindow
from rnp_gui.studies.new_machine import MachineDialog
from support.user import User


@pytest.fixture
def switch(qtbot, settings):
    """Gives someone at a new window; given someone, it chooses from their View menu."""
    windows = []

    def choose(user=None, entry=""):
        if user:
            user.window.succeeded.connect(windows.append)
            user.menu_action(entry).trigger()
        else:
            windows.append(MainWindow(settings))
            windows[-1].show()
        windows[-1].activateWindow()
        qtbot.waitUntil(windows[-1].isActiveWindow)
        return User(qtbot, windows[-1])

    yield choose
    windows[-1].document.history.setClean()
    assert windows[-1].close()
    windows[-1].deleteLater()
    shown_as.put_in_force(preferences.PLAIN)


def test_switching_keeps_the_design_its_file_and_its_history(switch, settings, tmp_path):
    user, path = switch(), tmp_path / "gate.toml"
    start = user.window.document.design
    user.enter("face_width_mm", "33.3333")
    user.window.document.save(path)
    saved = path.read_bytes()
    for width in ("40", "50"):
        user.enter("face_width_mm", width)
    user.menu_action("Undo").trigger()
    design = user.window.document.design

    user = switch(switch(user, "Inch"), "한국어")
    document = user.window.document
    assert (document.design, document.path, user.window.isWindowModified()) == (design, path, True)
    assert user.row("face_width_mm").box.text() == "1.5748"
    assert shown_as.wanted(settings) == ("ko", "inch")
    user.menu_action("다시 실행").trigger()
    assert user.values["face_width_mm"] == 50
    for _ in range(2):
        user.menu_action("실행 취소").trigger()
    assert not user.window.isWindowModified()
    user.window.files.save()
    assert path.read_bytes() == saved
    user.menu_action("실행 취소").trigger()
    assert document.design == start


def test_entering_inches_and_a_diametral_pitch(switch):
    user = switch(switch(), "Inch")
    user.enter("module_mm", "2")
    user.enter("face_width_mm", "1 1/2")
    user.enter("force_n", "24.5 kN")
    assert [user.values[key] for key in ("module_mm", "face_width_mm", "force_n")] == [
        12.7,
        38.1,
        24_500,
    ]
    assert user.row("force_n").box.text() == "5507.82"
    user.row("force_n").box.stepBy(1)
    assert user.row("force_n").box.text() == "5520"
    user.row("module_mm").box.stepBy(2)
    assert user.values["module_mm"] == pytest.approx(10.16)
    user.enter("face_width_mm", "3 lbf")
    assert "“lbf” is the wrong kind of unit" in user.row("face_width_mm").refusal.text()


def test_no_tab_keeps_an_english_word_or_a_metric_unit(switch):
    shown_as.put_in_force(preferences.Preferences("ko", "inch"))
    user = switch()
    window = user.window
    window.document.start(load_example("hoist"))
    window.parameters.more.setChecked(True)
    for tab in ("studies", "root", "contact", "checks"):
        window.show_tab(tab)
    user.menu_action("치형 그림").trigger()
    user.wait_for_checks()
    assert window.findChild(QDialog).findChild(ToothDiagram).grab().width() > 0
    texts = [
        each.text()
        for kind in (QLabel, QAbstractButton, QAction)
        for each in window.findChildren(kind)
    ]
    texts += [each.tabText(i) for each in window.findChildren(QTabBar) for i in range(each.count())]
    texts += [
        each.itemText(i) for each in window.findChildren(QComboBox) for i in range(each.count())
    ]
    words = {
        word
        for text in texts
        for word in re.findall(r"[A-Za-z]+", re.sub("<.*?>|&nbsp;", " ", text))
    }
    assert len(texts) > 600
    names = {
        "Designer",
        "English",
        "Korean",
        "Language",
        "Morrison",
        "Export",
    }  # the last is never shown
    symbols = {"Hlim", "Flim", "mrad", "arcmin"}
    assert {word for word in words if re.search("[a-z]{3}", word)} - {
        "ksi",
        "lbf",
        "min",
        "rpm",
        "psi",
    } <= names | symbols
    assert [
        text for text in texts if re.search(r"\b(mm|µm|MPa|kN|N·m|kg)\b", text) and "," not in text
    ] == []


def test_a_file_in_an_old_code_page_opens_and_is_saved_as_utf_8(user, tmp_path):
    path, text = tmp_path / "old.toml", example_text("sluice-gate")
    for name, encoding, notes in (("수문", "cp949", 0), ("Größe", "cp1252", 1)):
        path.write_bytes(text.replace("Sluice", name).encode(encoding, "replace"))
        user.window.files.open_path(path)
        assert len(user.messages) == notes
        assert user.window.files.save()
        assert name in path.read_text(encoding="utf-8")
        assert load_design(path).given == load_example("sluice-gate").given


def test_a_machine_is_not_sized_for_the_start_of_an_unclear_number(user):
    dialog = MachineDialog(user.window, user.window.document, user.window.theme)
    dialog.show()
    page = dialog.page
    box = page.answers[0].boxes["mass_kg"]
    user.type_into(box, "5,000", enter=False)
    user.qtbot.waitUntil(lambda: "type 5000 or 5." in page.problem.text())
    assert not page.apply.isEnabled()
    box.commit()
    assert (box.value, box.text()) == (2000, "2000")
    dialog.reject()


def test_nothing_is_exported_with_a_refused_offset(user):
    def act(dialog):
        user.type_into(dialog.offset, "0.004 imch", enter=False)
        user.click(dialog.export)
        assert "“imch” is not a known unit" in dialog.problem.text()
        assert dialog.written is None
        dialog.reject()

    user.export(act)
