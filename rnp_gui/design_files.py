"""New, Open, Save and recent files. Nothing replaces unsaved work without asking."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from rnp_core import Design, FileError, RnpError, load_example, parse_design
from rnp_core.design.file import load_with_text
from rnp_core.language import tr
from rnp_core.studies.conversion import starter_design
from rnp_gui import saving
from rnp_gui.document import Document
from rnp_gui.jobs import show_refusal

_RECENT_COUNT = 8


class DesignFiles(QObject):
    saved = Signal()

    def __init__(
        self, window: QWidget, document: Document, settings: QSettings, settle: Callable[[], None]
    ) -> None:
        """``settle`` enters whatever is typed but not yet part of the design."""
        super().__init__(window)
        self._window, self._document, self._settings = window, document, settings
        self.settle = settle
        self.recent_menu = QMenu(tr("Open &Recent"), window)
        self._list_recent()

    def new(self) -> None:
        if self.may_discard():
            self._document.start(starter_design(self._document.design.mechanism))

    def start_unsaved(self, design: Design) -> None:
        """A design that took work, so closing it asks first."""
        if self.may_discard():
            self._document.start(design)
            self._document.history.resetClean()

    def open_example(self, name: str) -> None:
        if self.may_discard():
            self._document.start(load_example(name))

    def open(self) -> None:
        folder = str(saving.last_folder(self._settings))
        kinds = saving.open_filter(tr("Designs"), "*.toml")
        chosen, _ = QFileDialog.getOpenFileName(self._window, tr("Open a design"), folder, kinds)
        if chosen:
            self.open_path(Path(chosen))

    def open_path(self, path: Path) -> None:
        try:
            load_with_text(path)  # a bad file is refused before any question about saving
            if self.may_discard():
                design, text, note = load_with_text(path)  # it may just have been saved
                self._document.start(design, path.absolute(), text)
                self._remember(path.absolute())
                if note:
                    show_refusal(self._window, FileError(note))
        except RnpError as error:
            show_refusal(self._window, error)

    def save(self) -> bool:
        self.settle()
        if (path := self._document.path) is None:
            return self.save_as()
        return self._may_overwrite(path) and self._write(path)

    def save_as(self) -> bool:
        self.settle()
        path = saving.ask_path(self._window, self._settings, f"{self.stem}.toml", tr("Designs"))
        return path is not None and self._write(path)

    @property
    def stem(self) -> str:
        """What to call files that are made from this design."""
        path = self._document.path
        return path.stem if path else saving.file_stem(self._document.design.name)

    def may_discard(self) -> bool:
        self.settle()
        if not self._document.is_modified:
            return True
        button = QMessageBox.StandardButton
        answer = QMessageBox.question(
            self._window,
            tr("Unsaved changes"),
            tr("Save the changes to “{title}”?", title=self._document.title),
            button.Save | button.Discard | button.Cancel,
            button.Save,
        )
        return self.save() if answer == button.Save else answer == button.Discard

    def _may_overwrite(self, path: Path) -> bool:
        """Take up comments that were added to the open file, and ask about any other change."""
        document = self._document
        if not path.exists():
            return True
        with suppress(RnpError):
            design, text, _ = load_with_text(path)
            is_the_same = design == parse_design(document.file_text)
            if is_the_same or self._confirm_overwriting(path):
                document.file_text = text
                return True
            return False
        return self._confirm_overwriting(path)

    def _confirm_overwriting(self, path: Path) -> bool:
        button = QMessageBox.StandardButton
        question = tr(
            "{file} has been changed by another program. Save over those changes?", file=path.name
        )
        choices = button.Save | button.Cancel
        answer = QMessageBox.warning(self._window, tr("Save"), question, choices, button.Cancel)
        return answer == button.Save

    def _write(self, path: Path) -> bool:
        try:
            self._document.save(path)
        except RnpError as error:
            show_refusal(self._window, error)
            return False
        self._remember(path)
        self.saved.emit()
        return True

    def _recent(self) -> list[str]:
        return [line for line in str(self._settings.value("recent", "")).split("\n") if line]

    def _remember(self, path: Path) -> None:
        recent = list(dict.fromkeys([str(path), *self._recent()]))[:_RECENT_COUNT]
        self._settings.setValue("recent", "\n".join(recent))
        self._settings.setValue("folder", str(path.parent))
        self._list_recent()

    def _list_recent(self) -> None:
        for action in self.recent_menu.actions():
            self.recent_menu.removeAction(action)
            action.deleteLater()  # it may be the one that is running
        for name in self._recent():
            action = self.recent_menu.addAction(name.replace("&", "&&"))
            action.triggered.connect(lambda _=False, name=name: self.open_path(Path(name)))
        self.recent_menu.setEnabled(bool(self._recent()))
