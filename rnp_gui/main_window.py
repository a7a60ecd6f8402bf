"""The window: parameters on the left; figures, tabs and findings on the right."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QTabWidget, QWidget

from rnp_core import load_example, preferences
from rnp_core.design.library import DEFAULT_EXAMPLE
from rnp_core.language import tr
from rnp_core.preferences import Preferences
from rnp_gui import shown_as
from rnp_gui.design_files import DesignFiles
from rnp_gui.document import Document
from rnp_gui.exporting.menu import export_menu
from rnp_gui.garbage import collect_between_events
from rnp_gui.jobs import Worker
from rnp_gui.menus import build_menus
from rnp_gui.overrides import called_by_qt
from rnp_gui.panels.findings import FindingsPanel
from rnp_gui.panels.headline import Headline
from rnp_gui.panels.parameters import ParameterPanel
from rnp_gui.recovery import Recovery
from rnp_gui.startup import TITLE
from rnp_gui.tabs import BUILDERS, TITLES
from rnp_gui.theme import Theme
from rnp_gui.views.checks_tab import ChecksTab
from rnp_gui.views.mesh_tab import MeshTab
from rnp_gui.widgets.basics import LiveLabel, column, holding
from rnp_gui.widgets.lazy_tab import LazyTab

if TYPE_CHECKING:
    from rnp_gui.studies.new_machine import MachineDialog

_NOTICE_MS = 8000


class MainWindow(QMainWindow):
    """Its texts are set once. For another language or other units, a new one takes its place."""

    succeeded = Signal(object)  # by that window

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        collect_between_events()
        self.settings = settings
        self.theme = theme = Theme(str(settings.value("theme", "system")), self)
        self.document = document = Document(load_example(DEFAULT_EXAMPLE), self)
        self.parameters = ParameterPanel(document, theme, settings)
        self.headline = Headline(document)
        self.mesh = MeshTab(document, theme, settings)
        self.findings = FindingsPanel(document, theme)
        self.files = DesignFiles(self, document, settings, self.parameters.commit_typing)
        self.recovery = Recovery(self, document, Path(settings.fileName()).parent / "unsaved")
        self._was_on_contact = False
        self._machines: MachineDialog | None = None
        self.notice = LiveLabel("muted")
        self._notice_ends = QTimer(self, interval=_NOTICE_MS, singleShot=True)
        self._notice_ends.timeout.connect(lambda: self.notice.setText(""))
        self._lay_out()
        exports = export_menu(self, document, self.files, self.mesh, theme, settings, self.announce)
        build_menus(
            self,
            document,
            self.files,
            self.mesh,
            theme,
            settings,
            exports,
            self.notice,
            self._new_machine,
            self.parameters.begin_search,
            self.show_as,
        )
        self.setWindowIcon(theme.icon("app"))
        self.setAcceptDrops(True)
        self._restore_layout()

        self.tabs.currentChanged.connect(self._show_inputs_of_tab)
        self.findings.field_wanted.connect(self.parameters.reveal)
        document.history.cleanChanged.connect(self._show_title)
        document.changed.connect(self._show_title)
        self.files.saved.connect(self._show_title)
        self.recovery.failed.connect(self.announce)
        self._show_title()
        self.mesh.view.setFocus()

    def announce(self, text: str) -> None:
        """Say for a few seconds that something was done."""
        self.notice.setText(text)
        self._notice_ends.start()

    def show_tab(self, key: str) -> None:
        self.tabs.setCurrentWidget(self._tabs[key])

    def show_as(self, wanted: Preferences) -> None:
        """Hand the design, its file and its history to a window in that language and units."""
        if wanted == preferences.chosen():
            return
        self.parameters.commit_typing()
        self._keep_layout()
        shown_as.put_in_force(wanted)
        window = MainWindow(self.settings)
        window.document.take_over(self.document)
        window.parameters.more.setChecked(self.parameters.more.isChecked())
        window.tabs.setCurrentIndex(self.tabs.currentIndex())
        window.show()
        self.succeeded.emit(window)
        self.document.history.setClean()
        self.close()
        self.deleteLater()

    def _new_machine(self) -> None:
        from rnp_gui.studies.new_machine import MachineDialog

        self._machines = self._machines or MachineDialog(self, self.document, self.theme)
        if design := self._machines.ask():
            self.files.start_unsaved(design)

    def _lay_out(self) -> None:
        self.tabs = QTabWidget()
        checks = partial(
            ChecksTab, self.document, self.theme, self.parameters.reveal, self.show_tab
        )
        self._tabs: dict[str, QWidget] = {"mesh": self.mesh, "checks": LazyTab(checks)}
        for key, build in BUILDERS.items():
            self._tabs[key] = LazyTab(partial(build, self.document, self.theme))
        for key, tab in self._tabs.items():
            self.tabs.addTab(tab, tr(TITLES[key]))
        above_findings = _splitter(Qt.Orientation.Vertical, self.tabs, self.findings, stretch=0)
        above_findings.setSizes([1000, 104])
        results = column(self.headline, above_findings, spacing=2, margins=(0, 8, 10, 8))
        results.setStretch(1, 1)
        beside_form = _splitter(Qt.Orientation.Horizontal, self.parameters, holding(results), 1)
        beside_form.setSizes([320, 1000])
        self.setCentralWidget(beside_form)
        self._splitters = {"form": beside_form, "findings": above_findings, "mesh": self.mesh}

    def _show_inputs_of_tab(self, index: int) -> None:
        """The contact's inputs lie far down the form, so go there with the tab, and back."""
        is_contact = self.tabs.widget(index) is self._tabs["contact"]
        if is_contact or self._was_on_contact:
            self.parameters.show_table("contact" if is_contact else "")
        self._was_on_contact = is_contact

    def _restore_layout(self) -> None:
        room = self.screen().availableSize() - QSize(20, 60)  # less the window's frame
        self.resize(room.boundedTo(QSize(1500, 900)))
        if isinstance(geometry := self.settings.value("layout/window"), QByteArray):
            self.restoreGeometry(geometry)

    @called_by_qt
    def showEvent(self, event: QShowEvent) -> None:
        """Splitters take their sizes only once their widgets know their own."""
        if not event.spontaneous():
            for name, splitter in self._splitters.items():
                sizes = str(self.settings.value(f"layout/{name}", "")).split()
                if len(sizes) == splitter.count() and all(map(str.isdecimal, sizes)):
                    splitter.setSizes([min(int(size), 9999) for size in sizes])

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title.replace('[*]', '')}[*] – {TITLE}")
        if self.isWindowModified() != self.document.is_modified:  # each call redraws the title
            self.setWindowModified(self.document.is_modified)

    @called_by_qt
    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self.mesh.playback.set_playing(False)
        for worker in self.findChildren(Worker):
            worker.close()
        self.recovery.close()
        self.document.history.blockSignals(True)  # its destructor signals to a window that is gone
        self._keep_layout()
        event.accept()

    def _keep_layout(self) -> None:
        self.settings.setValue("layout/window", self.saveGeometry())
        for name, splitter in self._splitters.items():
            self.settings.setValue(f"layout/{name}", " ".join(map(str, splitter.sizes())))

    @called_by_qt
    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        event.setAccepted(len(urls) == 1 and urls[0].isLocalFile())

    @called_by_qt
    def dropEvent(self, event: QDropEvent) -> None:
        event.accept()
        self.files.open_path(Path(event.mimeData().urls()[0].toLocalFile()))


def _splitter(
    orientation: Qt.Orientation, first: QWidget, second: QWidget, stretch: int
) -> QSplitter:
    """Two widgets side by side or one above the other; the one at ``stretch`` takes spare room."""
    splitter = QSplitter(orientation)
    splitter.addWidget(first)
    splitter.addWidget(second)
    splitter.setStretchFactor(stretch, 1)
    splitter.setChildrenCollapsible(False)
    splitter.setHandleWidth(8)
    return splitter
