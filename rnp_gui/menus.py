"""The menu bar and its shortcuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSettings, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QLineEdit,
    QMainWindow,
    QMenu,
    QMessageBox,
    QPushButton,
    QSizePolicy,
    QWidget,
)

from rnp_core import __version__
from rnp_core.design.library import example_titles
from rnp_core.language import tr
from rnp_core.preferences import Preferences
from rnp_gui import shown_as
from rnp_gui.design_files import DesignFiles
from rnp_gui.document import Document
from rnp_gui.help import show_diagram, show_guide
from rnp_gui.overrides import called_by_qt
from rnp_gui.startup import TITLE
from rnp_gui.theme import MODES, Theme
from rnp_gui.views.mesh_tab import MeshTab
from rnp_gui.widgets.basics import LiveLabel, holding, row

Keys = QKeySequence.StandardKey


def build_menus(
    window: QMainWindow,
    document: Document,
    files: DesignFiles,
    mesh: MeshTab,
    theme: Theme,
    settings: QSettings,
    exports: QMenu,
    notice: LiveLabel,
    new_machine: Callable[[], None],
    find_setting: Callable[[], None],
    show_as: Callable[[Preferences], None],
) -> None:
    bar, history = window.menuBar(), document.history

    menu = bar.addMenu(tr("&File"))
    menu.addAction(tr("&New"), QKeySequence(Keys.New), files.new)
    menu.addAction(tr("New for a &machine…"), QKeySequence("Ctrl+Shift+N"), new_machine)
    menu.addAction(tr("&Open…"), QKeySequence(Keys.Open), files.open)
    menu.addMenu(files.recent_menu)
    examples = menu.addMenu(tr("Open an E&xample"))
    for name, title in example_titles().items():
        examples.addAction(tr(title), partial(files.open_example, name))
    menu.addSeparator()
    menu.addAction(tr("&Save"), QKeySequence(Keys.Save), files.save)
    menu.addAction(tr("Save &As…"), QKeySequence("Ctrl+Shift+S"), files.save_as)
    menu.addMenu(exports)
    menu.addSeparator()
    menu.addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), window.close)

    menu = bar.addMenu(tr("&Edit"))
    undo, redo = (
        history.createUndoAction(window, tr("&Undo")),
        history.createRedoAction(window, tr("&Redo")),
    )
    undo.setShortcuts(Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
    menu.addActions([undo, redo])
    menu.addSeparator()
    menu.addAction(tr("&Find a setting"), QKeySequence(Keys.Find), find_setting)
    _ShortcutGuard(window, history_actions=[undo, redo])

    menu = bar.addMenu(tr("&View"))
    menu.addActions(mesh.motion_commands)
    menu.addSeparator()
    menu.addActions(mesh.zoom_commands)
    menu.addSeparator()
    menu.addMenu(mesh.overlay_menu)
    _add_themes(menu.addMenu(tr("&Colours")), theme, settings)
    shown_as.add_menus(menu, settings, show_as)

    menu = bar.addMenu(tr("&Help"))
    menu.addAction(tr("&Quick guide"), QKeySequence(Keys.HelpContents), lambda: show_guide(window))
    menu.addAction(tr("&Tooth geometry"), lambda: show_diagram(window, theme.colours))
    menu.addAction(tr("&About {program}", program=TITLE), lambda: _show_about(window))

    button = QPushButton(tr("Export"))
    button.setObjectName("export")
    button.setProperty("role", "primary")
    button.setMenu(exports)
    notice.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    notice.setFixedWidth(400)
    notice.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    new = QPushButton(tr("New for a machine…"))
    new.setObjectName("new machine")
    new.clicked.connect(new_machine)
    corner = holding(row(notice, new, button, spacing=8))
    corner.setParent(bar)
    bar.setCornerWidget(corner, Qt.Corner.TopRightCorner)
    bar.setNativeMenuBar(False)  # a native bar has no corner to hold the button


def _show_about(window: QWidget) -> None:
    purpose = tr(
        "Design, rating and export of roller and pin gears, by the methods that Soon-Man Kwon, "
        "Chang-Hyun Kim and Hyoungchul Nam published for their program RnP V2."
    )
    libraries = tr("Built with Qt for Python (LGPL 3), pyqtgraph, NumPy and ezdxf.")
    text = f"<h3>{TITLE} {__version__}</h3><p>{purpose}</p><p>{libraries}</p>"
    QMessageBox.about(window, tr("About {program}", program=TITLE), text)


def _add_themes(menu: QMenu, theme: Theme, settings: QSettings) -> None:
    def choose(mode: str) -> None:
        settings.setValue("theme", mode)
        theme.set_mode(mode)

    shown_as.add_choices(
        menu, {mode: tr(title) for mode, title in MODES.items()}, theme.mode, choose
    )


class _ShortcutGuard(QObject):
    """Keeps the widget that has the focus from claiming one of the window's shortcuts.

    Text boxes claim different keys on each system: on X11, Ctrl+E goes to the end of the line.
    """

    def __init__(self, window: QWidget, history_actions: list[QAction]) -> None:
        super().__init__(window)
        self._window, self._history_actions = window, history_actions
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        # A filter on the whole application would slow down every event.
        application.focusChanged.connect(self._follow_focus)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        if new and new.window() is self._window:
            new.installEventFilter(self)

    @called_by_qt
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        keys = QKeySequence(event.keyCombination())
        for action in self._window.findChildren(QAction):
            if keys in action.shortcuts():
                # Accepting this event gives the keys to the widget.
                event.setAccepted(action in self._history_actions and _is_half_typed(watched))
                return True
        return False


def _is_half_typed(widget: QObject) -> bool:
    """A number box or a combo box keeps its text in a line edit inside it."""
    line = widget if isinstance(widget, QLineEdit) else widget.findChild(QLineEdit)
    return line is not None and line.isModified()
