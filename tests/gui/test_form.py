import threading
import weakref

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QMessageBox, QWidget

from rnp_core import DesignError, load_design, save_design
from rnp_core.design.entry import read_entry
from rnp_core.design.fields import FIELDS
from rnp_gui.jobs import Worker
from rnp_gui.main_window import MainWindow
from rnp_gui.wording import refusal_text
from support.designs import example

Button = QMessageBox.StandardButton


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("module_mm", "1,5", 1.5),
        ("module_mm", " 1.5 mm", 1.5),
        ("module_mm", "4,750", 4.75),
        ("required_cycles", "10,000", 10_000),
        ("required_cycles", "1e6", 1e6),
        ("force_n", "1,250,000", 1.25e6),
        ("force_n", "19 620", 19_620),
        ("speed_rpm", "", None),
    ],
)
def test_numbers_as_people_type_them(key, text, value):
    assert read_entry(text, FIELDS[key]) == value


def test_an_ambiguous_number_is_not_guessed():
    with pytest.raises(DesignError, match=r"1236 or 1\.236"):
        read_entry("1,236", FIELDS["torque_nm"])


@pytest.mark.parametrize("text", ["-3", "abc", "", "1e999"])
def test_a_bad_value_is_named_and_changes_nothing(user, text):
    before = user.window.document.design
    user.enter("module_mm", text)
    refusal = user.row("module_mm").refusal
    assert refusal.isVisible()
    assert refusal.text().startswith("“Module” is ")
    assert "module_mm" not in refusal.text()
    assert "0.05 to 500" in refusal.text()
    assert user.window.document.design == before
    assert user.row("module_mm").box.text() == "14"


def test_a_refusal_from_another_field_names_it_by_its_label(user):
    user.choose_mechanism("spur")
    user.enter("tooth_thinning_mm", "9")
    assert user.row("tooth_thinning_mm").refusal.text().startswith("“Thinning, each gear” is 9;")


@pytest.mark.parametrize(
    ("message", "key", "shown"),
    [
        (
            "rollers is 3; 8 cam_teeth need more rollers.",
            "rollers",
            "“Rollers” is 3; 8 “Teeth” need more rollers.",
        ),
        ("The life model is for metals.", "model", "The life model is for metals."),
        (
            "Give blank.bolt_holes in [blank].",
            "blank.bolt_holes",
            "Give “Bolt holes” in “Toothed part”.",
        ),
        ('module_mm is "pitch_mm".', "module_mm", '“Module” is "pitch_mm".'),
    ],
)
def test_keys_become_labels_and_other_words_stay(message, key, shown):
    assert refusal_text(DesignError(message, key)) == shown


def test_one_drag_is_one_undo_step_and_the_figures_follow(user):
    stress = user.card("Contact stress")
    user.drag(user.row("profile_shift").slider, [-4, -10, -20])
    assert user.values["profile_shift"] < 0.2
    assert user.card("Contact stress") != stress
    assert user.card("Life").startswith("✗")
    user.drag(user.row("profile_shift").slider, [5])
    assert user.window.document.history.count() == 2
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert (user.values["profile_shift"], user.card("Contact stress")) == (0.25, stress)
    assert not user.window.isWindowModified()


def test_linked_fields_follow_and_visiting_one_changes_nothing(user):
    user.enter("force_n", "10000")
    assert user.row("torque_nm").box.text() == "630"
    user.row("pitch_mm").box.setFocus()
    user.row("module_mm").box.setFocus()
    assert user.window.document.history.count() == 1


@pytest.mark.parametrize("mode", ["Light", "Dark"])
def test_a_derived_value_is_legible_and_set_apart_from_an_entered_one(user, mode):
    user.menu_action(mode).trigger()
    entered, derived = (user.row(key).box.grab().toImage() for key in ("module_mm", "pitch_mm"))
    middle = derived.height() // 2
    ground = derived.pixelColor(4, middle).lightness()
    text = [derived.pixelColor(x, middle).lightness() for x in range(4, derived.width() - 20)]
    assert max(abs(each - ground) for each in text) > 150
    assert (
        abs(entered.pixelColor(4, middle).lightness() - ground) >= {"Light": 10, "Dark": 20}[mode]
    )


def test_a_pitch_entered_earlier_does_not_block_a_larger_module(user):
    user.open_example("Catalogue")
    user.enter("module_mm", "6")
    assert user.values["module_mm"] == 6
    assert user.values["profile_shift"] == pytest.approx(0.361, abs=1e-4)


def test_only_the_mechanisms_fields_show(user):
    def shown():
        visible = {key for key, row in user.window.parameters.rows.items() if row.isVisible()}
        return visible & {"rollers", "cam_teeth", "module_mm"}

    assert shown() == {"cam_teeth"}
    user.choose_mechanism("crp")
    assert shown() == {"rollers", "module_mm"}


def test_the_wheel_changes_only_a_focused_field(user):
    def turn(widget):
        point, none = QPointF(5, 5), Qt.KeyboardModifier.NoModifier
        buttons, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(point, point, QPoint(), QPoint(0, 120), buttons, none, phase, False)
        QApplication.sendEvent(widget, event)

    row = user.row("profile_shift")
    turn(row.box)
    turn(row.slider)
    assert user.values["profile_shift"] == 0.25
    row.box.setFocus()
    turn(row.box)
    assert user.values["profile_shift"] == 0.26


def test_life_data_from_the_library_and_of_ones_own(user, monkeypatch):
    choice = user.row("life.name").choice
    user.choose(choice, "1020")
    assert (user.values["model"], user.values["lambda"]) == ("morrison", 6.38)
    assert "Fixed pins" in user.window.headline.limits.text()
    user.enter("lambda", "6.5")
    assert choice.currentText() == "Own values"
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("Our rig", True))
    user.choose(choice, "Keep these")
    user.choose(user.row("model").choice, "None")
    assert user.card("Life") == "—"
    user.choose(user.row("model").choice, "AGMA")
    user.choose(choice, "Our rig")
    assert (user.values["lambda"], user.values["life.name"]) == (6.5, "Our rig")


def test_saving_takes_up_a_value_that_is_still_being_typed(user, tmp_path):
    user.enter("face_width_mm", "50", enter=False)
    user.answers = [tmp_path / "a.toml"]
    user.press("Ctrl+S")
    assert load_design(tmp_path / "a.toml").values["face_width_mm"] == 50


def test_a_bad_file_leaves_the_open_design(user, tmp_path):
    (tmp_path / "bad.toml").write_text("format = 1\nmechanism = 'rrp'\n[geometry]\nmodul_mm = 2")
    user.enter("face_width_mm", "50")
    user.answers = [tmp_path / "bad.toml"]
    user.press("Ctrl+O")
    assert "Did you mean module_mm" in user.messages[0]
    assert user.values["face_width_mm"] == 50


def test_unsaved_changes_are_not_lost_without_asking(user, tmp_path):
    user.enter("face_width_mm", "50")
    user.answers = [Button.Cancel]
    assert not user.window.close()
    user.answers = [Button.Save, tmp_path / "absent" / "a.toml"]
    user.open_example("Turntable drive")
    assert "Cannot write" in user.messages[0]
    assert user.values["face_width_mm"] == 50
    assert user.window.document.design.name.startswith("Sluice")


def test_a_dropped_file_opens_and_becomes_recent(user, tmp_path):
    save_design(example("rpg"), tmp_path / "a.toml")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / "a.toml"))])
    copy, none = Qt.DropAction.CopyAction, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), copy, data, Qt.MouseButton.LeftButton, none))
    assert user.window.document.design == example("rpg")
    user.press("Ctrl+N")
    user.window.files.recent_menu.actions()[0].trigger()
    assert user.window.document.design == example("rpg")


def test_the_layout_and_colours_are_remembered(user, settings):
    user.window.mesh.setSizes([450, 560])
    user.menu_action("Roller numbers").trigger()
    user.menu_action("Dark").trigger()
    sizes, colours = user.window.mesh.sizes(), user.window.theme.colours
    user.window.close()
    again = MainWindow(settings)
    again.resize(user.window.size())
    again.show()
    assert (again.mesh.sizes(), again.theme.colours) == (sizes, colours)
    assert "numbers" in again.mesh.view.overlays
    again.close()
    again.deleteLater()


def test_a_worker_never_deletes_a_widget(user, qtbot):
    """Qt allows that on the GUI thread alone. Old charts leave such widgets behind."""
    threads, results = [], []
    litter = QWidget()
    litter.itself = litter
    weakref.finalize(litter, lambda: threads.append(threading.current_thread()))
    del litter
    Worker(user.window).start(lambda _: [[] for _ in range(300_000)], results.append)
    qtbot.waitUntil(lambda: bool(results and threads))
    assert threads == [threading.main_thread()]


def test_the_window_fits_a_small_screen(user):
    least = user.window.minimumSizeHint()
    assert least.width() <= 1366
    assert least.height() <= 700
