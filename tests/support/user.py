"""Works the window through its real widgets, with mouse and keyboard."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

LEFT = Qt.MouseButton.LeftButton


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.answers, self.messages = [], []

    @property
    def values(self):
        return self.window.document.design.values

    def row(self, key):
        if key not in self.window.parameters.rows:
            self.window.parameters.reveal(key)
        return self.window.parameters.rows[key]

    def cards(self):
        """What the headline cards show once the checks have run, by their titles."""
        self.wait_for_checks()
        return {card.title.text(): card.value.text() for card in self.window.headline.cards}

    def card(self, title):
        return self.cards()[title]

    def wait_for_checks(self):
        checker = self.window.document.checker
        self.qtbot.waitUntil(lambda: not checker.is_busy, timeout=60_000)

    def click(self, widget):
        self.qtbot.mouseClick(widget, LEFT)

    def type_into(self, box, text, enter=True):
        box.setFocus()
        box.selectAll()
        self.qtbot.keyClick(box, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(box, text)
        if enter:
            self.qtbot.keyClick(box, Qt.Key.Key_Return)

    def enter(self, key, text, enter=True):
        self.window.parameters.reveal(key)
        assert self.row(key).isVisible()
        self.type_into(self.row(key).box, text, enter)

    def press(self, keys):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        self.qtbot.keySequence(self.window.focusWidget(), keys)

    def choose(self, combo, text):
        index = combo.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0
        combo.setCurrentIndex(index)
        combo.activated.emit(index)

    def choose_mechanism(self, key):
        picker = self.window.parameters.mechanisms
        self.choose(picker, picker.itemText(picker.findData(key)))

    def open_example(self, words):
        self.menu_action(words).trigger()

    def drag(self, slider, distances):
        """Take the handle, and move it to each distance from where it was, in pixels."""
        start = QPoint(round(slider.x_of(slider.value())), slider.height() // 2)
        self.qtbot.mousePress(slider, LEFT, pos=start)
        for distance in distances:
            self.qtbot.mouseMove(slider, start + QPoint(distance, 0))
            QApplication.processEvents()
        self.qtbot.mouseRelease(slider, LEFT, pos=start + QPoint(distances[-1], 0))

    def drag_view(self, view, offset):
        start = view.rect().center()
        self.qtbot.mousePress(view, LEFT, pos=start)
        self.qtbot.mouseMove(view, start + offset)
        self.qtbot.mouseRelease(view, LEFT, pos=start + offset)

    def hover(self, widget, point):
        self.qtbot.mouseMove(self.window.windowHandle(), widget.mapTo(self.window, point))

    def click_check_box(self, box):
        self.qtbot.mouseClick(box, LEFT, pos=QPoint(6, box.height() // 2))

    def open_tab(self, title, page=None):
        """Return a tab's content, or one of its pages."""
        tabs = self.window.tabs
        for text in (title, page) if page else (title,):
            bar = tabs.tabBar()
            index = [bar.tabText(i).startswith(text) for i in range(bar.count())].index(True)
            self.qtbot.mouseClick(bar, LEFT, pos=bar.tabRect(index).center())
            shown = getattr(tabs.currentWidget(), "content", tabs.currentWidget())
            tabs = getattr(shown, "pages", None)
        return shown

    def result_of(self, page):
        self.qtbot.waitUntil(
            lambda: page.result is not None and not page.worker.is_busy, timeout=60_000
        )
        QApplication.processEvents()
        return page.result

    def mend(self, index=0):
        self.wait_for_checks()
        self.click(self.window.findings.rows[index].button)

    def export(self, act):
        """Open the export dialog, and run `act` on it once its preview is drawn."""
        failures = []

        def work():
            dialog = QApplication.activeModalWidget()
            try:
                self.qtbot.waitUntil(lambda: dialog.drawing is not None)
                act(dialog)
            except BaseException as failure:
                failures.append(failure)
            dialog.reject()

        QTimer.singleShot(0, work)
        self.menu_action("Part or drawing").trigger()
        if failures:
            raise failures[0]

    def menu_action(self, words):
        actions = self.window.findChildren(QAction)
        return next(action for action in actions if words in action.text().replace("&", ""))
