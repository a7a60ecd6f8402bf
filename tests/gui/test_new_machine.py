"""From launch to an exported pinion, and the form that shows a dozen settings."""

import ezdxf
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtWidgets import QApplication, QPushButton

from rnp_gui.panels.field_row import FieldRow


def in_the_dialog(opener, act):
    failures = []

    def work():
        dialog = QApplication.activeModalWidget()
        try:
            act(dialog)
        except BaseException as failure:
            failures.append(failure)
            dialog.reject()

    QTimer.singleShot(0, work)
    opener.click()
    if failures:
        raise failures[0]


def new_machine(user, index, answers):
    def answer(dialog):
        page = dialog.page
        page.machines.setCurrentIndex(index)
        for key, text in answers.items():
            user.type_into(page.answers[index].boxes[key], text, enter=False)
        assert not page.apply.isEnabled()
        assert page.cancel.isVisible()
        user.result_of(page)
        user.click(page.apply)

    in_the_dialog(user.window.findChild(QPushButton, "new machine"), answer)


def shown(user):
    rows = user.window.parameters.findChildren(FieldRow)
    return {row.field.key for row in rows if row.isVisible()}


def test_a_hoist_from_its_answers_to_its_pinion(user, tmp_path):
    new_machine(user, 0, {"mass_kg": "5000", "lift_mm": "3000", "lifts_per_day": "4"})
    assert user.card("Verdict") == "✓ Passes"
    assert user.card("Life").endswith("years")
    assert user.window.isWindowModified()
    assert "24.52 kN, for 14,600 h" in user.row("years").note.text()
    panel = user.window.parameters
    assert panel.more.mapTo(panel, QPoint(0, panel.more.height())).y() <= panel.height()
    user.answers = [tmp_path / "pinion.dxf"]
    user.export(lambda dialog: user.click(dialog.export))
    assert len(ezdxf.readfile(tmp_path / "pinion.dxf").modelspace().query("LWPOLYLINE")) == 2
    user.enter("mass_kg", "8000")
    assert user.card("Verdict").startswith("✗")


def test_an_axis_has_its_backlash_and_stiffness(user):
    new_machine(user, 1, {"mass_kg": "80", "top_speed_m_s": "2", "acceleration_m_s2": "10"})
    assert user.card("Verdict") == "✓ Passes"
    backlash = user.window.headline.cards[3]
    assert backlash.value.text().endswith("µm")
    assert backlash.detail.text().endswith("N/µm")


def test_a_hidden_setting_shows_once_it_is_changed_and_a_search_finds_any(user):
    panel = user.window.parameters
    assert "load_factor" in shown(user)
    assert not {"tilt_mrad", "cam_material.poisson_ratio", "module_mm"} & shown(user)
    user.press("Ctrl+F")
    user.qtbot.keyClicks(panel.search, "Tilt")
    assert shown(user) == {"tilt_mrad"}
    user.type_into(user.row("tilt_mrad").box, "1")
    panel.search.clear()
    assert {"tilt_mrad", "face_width_mm"} <= shown(user)
    user.click(panel.more)
    assert {"module_mm", "least_yield_factor"} <= shown(user)


def test_a_chosen_material_takes_over_from_the_life_data(user):
    user.choose(user.row("cam_material.name").choice, "SCM415")
    assert user.values["cam_material.contact_limit_mpa"] == 1500
    assert "model" not in user.values
    assert "Removed: Life model" in user.window.findings.changes.text()


def test_a_duty_is_pasted_and_a_bad_cell_is_named(user):
    def paste(dialog):
        QApplication.clipboard().setText("1\t1\t60\n-0,5\tfast\t40\n")
        user.click(dialog.paste)
        dialog.accept()
        assert dialog.problem.text().startswith("Duty row 2: “Speed ratio” is")
        dialog.table.item(1, 1).setText("2")
        dialog.accept()

    in_the_dialog(user.row("duty").button, paste)
    assert [row[:3] for row in user.values["duty"].rows] == [(1, 1, 60), (-0.5, 2, 40)]
    QApplication.clipboard().clear()
    user.press("Ctrl+Z")
    assert "duty" not in user.values


def test_a_reducer_from_its_ratio_torque_speed_and_life(user):
    new_machine(user, 3, {"ratio": "15", "torque_nm": "20", "required_hours": "5000"})
    cards = user.cards()
    assert (cards["Verdict"], cards["Ratio"]) == ("✓ Passes", "15 : 1")
    assert float(cards["Greatest torque"].split()[0]) >= 20
    panel = user.window.parameters
    assert panel.more.mapTo(panel, QPoint(0, panel.more.height())).y() <= panel.height()
