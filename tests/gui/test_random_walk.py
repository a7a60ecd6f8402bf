"""Whatever is clicked, typed or dragged raises nothing, and undo leads back to the start."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QFileDialog,
    QInputDialog,
    QLineEdit,
    QMenu,
    QTabBar,
    QTableWidget,
    QToolButton,
    QWidget,
)

from rnp_core import analyze
from rnp_core.design.fields import FIELDS
from rnp_core.design.library import example_titles
from rnp_gui.views.canvas import Canvas
from rnp_gui.widgets.chart import ChartArea
from rnp_gui.widgets.job_page import JobPage
from support.designs import wild_value
from support.user import LEFT

# These begin a new history, end the program, or wait in a dialog.
LEFT_OUT = (
    "New",
    "Quit",
    "Part or drawing",
    "Everything",
    "About",
    "Quick guide",
    "Tooth geometry",
    "한국어",
    "Inch",
    *example_titles().values(),
)
TEXTS = ["", "0", "-1", "1", "2", "3,5", "0.3", "12", "1e9", "1e-9", "nan", "1/2 in", "x"]


@pytest.mark.parametrize("seed", [13, 15])
def test_a_random_walk_raises_nothing_and_undoes_to_its_start(user, monkeypatch, seed):
    for name in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: ("", ""))
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("Mine", True))
    document, rng = user.window.document, np.random.default_rng(seed)
    start, figures = document.design, user.cards()
    for _ in range(150):
        rng.choice(STEPS)(user, rng)
        QApplication.processEvents()
        assert document.analysis == analyze(document.design)
    user.window.parameters.commit_typing()
    assert document.history.index() > 10
    while document.history.canUndo():
        user.menu_action("Undo").trigger()
    assert document.design == start
    assert user.cards() == figures
    assert not user.window.isWindowModified()


def pick(user, rng, kind, is_wanted=lambda _: True):
    found = [
        widget
        for widget in user.window.findChildren(kind)
        if widget.isVisible() and widget.isEnabled() and is_wanted(widget)
    ]
    return found[rng.integers(len(found))] if found else None


def point_in(widget, rng):
    return QPoint(int(rng.integers(widget.width())), int(rng.integers(widget.height())))


def click_a_button(user, rng):
    def stays_in_the_window(button):
        has_a_menu = getattr(button, "menu", bool)()
        return not has_a_menu and button.objectName() not in ("duty", "new machine")

    pick(user, rng, QAbstractButton, stays_in_the_window).click()


def type_anything(user, rng):
    box = pick(user, rng, QLineEdit, lambda each: not each.isReadOnly())
    user.type_into(box, str(rng.choice(TEXTS)), enter=rng.random() < 0.8)


def enter_a_value(user, rng):
    key = str(rng.choice([key for key in user.values if key in FIELDS]))
    if FIELDS[key].kind in ("real", "whole"):
        near = user.values[key] * rng.uniform(0.7, 1.3)
        value = wild_value(FIELDS[key], rng) if rng.random() < 0.2 else near
        user.window.parameters.reveal(key)
        if row := user.window.parameters.rows.get(key):
            user.type_into(row.box, f"{value:.{0 if FIELDS[key].kind == 'whole' else 4}f}")


def choose_from_a_list(user, rng):
    if combo := pick(user, rng, QComboBox, lambda each: each.count()):
        user.choose(combo, combo.itemText(int(rng.integers(combo.count()))))


def drag_or_click(user, rng):
    widget = pick(
        user,
        rng,
        QWidget,
        lambda each: isinstance(each, QAbstractSlider | Canvas | ChartArea | QTableWidget),
    )
    target = widget.viewport() if hasattr(widget, "viewport") else widget
    start = point_in(target, rng)
    end = start if rng.random() < 0.5 else point_in(target, rng)
    user.qtbot.mousePress(target, LEFT, pos=start)
    user.qtbot.mouseMove(target, end)
    user.qtbot.mouseRelease(target, LEFT, Qt.KeyboardModifier.NoModifier, end)


def change_tab(user, rng):
    bar = pick(user, rng, QTabBar)
    bar.setCurrentIndex(int(rng.integers(bar.count())))


def use_a_menu(user, rng):
    actions = [
        action
        for action in user.window.findChildren(QAction)
        if any(isinstance(each, QMenu | QToolButton) for each in action.associatedObjects())
        and not any(word in action.text().replace("&", "") for word in LEFT_OUT)
    ]
    actions[rng.integers(len(actions))].trigger()


def wait_for_the_page(user, rng):
    if page := pick(user, rng, JobPage):
        user.qtbot.waitUntil(page.bar.isHidden, timeout=120_000)


STEPS = [
    *[click_a_button, enter_a_value, drag_or_click] * 2,
    *[type_anything, choose_from_a_list, change_tab, use_a_menu, wait_for_the_page],
]
