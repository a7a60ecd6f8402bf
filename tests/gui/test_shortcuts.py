"""The menus' shortcuts work wherever the focus is, and a text box keeps its own keys."""

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QSpinBox

BOXES = {
    "number": lambda user: user.row("profile_shift").box,
    "name": lambda user: (user.window.parameters.more.click(), user.window.parameters.name)[1],
    "search": lambda user: user.window.parameters.search,
    "line edit": lambda user: QLineEdit(user.window),
    "spin box": lambda user: QSpinBox(user.window),
    "combo box": lambda user: QComboBox(user.window, editable=True),
}


class GreedyBox(QLineEdit):
    """Claims every key, since each system's text boxes claim different ones."""

    def event(self, event):
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)


def focus(box):
    box.show()
    box.setFocus()
    assert box.hasFocus()


def listen_to(action):
    """Return a list that grows each time the action is chosen, in place of its work."""
    calls = []
    action.triggered.disconnect()
    action.triggered.connect(lambda: calls.append(action.text()))
    action.setEnabled(True)
    return calls


def test_no_box_can_take_a_shortcut_of_the_menus(user):
    focus(GreedyBox(user.window))
    actions = [each for each in user.window.findChildren(QAction) if each.shortcuts()]
    assert len(actions) >= 18
    for action in actions:
        calls = listen_to(action)
        for keys in action.shortcuts():
            user.press(keys)
        assert calls == [action.text() for _ in action.shortcuts()]


@pytest.mark.parametrize("kind", BOXES)
def test_a_shortcut_works_in_each_kind_of_box_also_while_typing(user, kind):
    # Text boxes claim this key on every system, as they claim Ctrl+E on X11.
    keys = QKeySequence(QKeySequence.StandardKey.MoveToNextWord)
    action = user.menu_action("Part or drawing")
    action.setShortcut(keys)
    calls, box = listen_to(action), BOXES[kind](user)
    focus(box)
    user.press(keys)
    user.qtbot.keyClicks(box, "1")
    user.press(keys)
    assert len(calls) == 2
    user.press("Return")


@pytest.mark.parametrize("kind", ["number", "name"])
def test_undo_takes_back_half_typed_text_first_and_then_the_design(user, kind):
    user.enter("face_width_mm", "41")
    box = BOXES[kind](user)
    focus(box)
    before = box.text()
    user.press("End")
    user.qtbot.keyClicks(box, "7")
    user.press("Ctrl+Z")
    assert (box.text(), user.values["face_width_mm"]) == (before, 41)
    user.press("Ctrl+Z")
    assert user.values["face_width_mm"] == 35


def test_select_all_copy_and_paste_stay_with_the_box(user):
    user.enter("face_width_mm", "41")
    user.press("Ctrl+A")
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "41"
    user.click(user.window.parameters.more)
    focus(user.window.parameters.name)
    user.press("Ctrl+A")
    user.press("Ctrl+V")
    assert user.window.parameters.name.text() == "41"
    user.press("Return")
    QApplication.clipboard().clear()
