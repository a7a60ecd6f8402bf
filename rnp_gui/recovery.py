"""A copy of the unsaved design, which the next start offers back after a crash or a kill."""

import json
import secrets
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from rnp_core import FileError, RnpError, design_text, parse_design
from rnp_core.files import reason_for, write_atomically
from rnp_core.language import tr
from rnp_core.progress import Progress
from rnp_gui.document import Document
from rnp_gui.jobs import Worker

_DELAY_MS = 250  # the most that a kill can take; it spares a drag a write for every frame


class Recovery(QObject):
    """Each window has its own copy, and a lock on it that dies with the process."""

    failed = Signal(str)

    def __init__(self, window: QWidget, document: Document, folder: Path) -> None:
        super().__init__(window)
        self._window, self._document, self._folder = window, document, folder
        self._copy = folder / f"{secrets.token_hex(8)}.json"
        self._lock = _lock_of(self._copy)
        self.worker = Worker(self)
        self._due = QTimer(self, interval=_DELAY_MS, singleShot=True)
        self._due.timeout.connect(self._update)
        document.changed.connect(self._schedule)
        document.history.cleanChanged.connect(self._schedule)

    def offer(self) -> None:
        """Ask about the copies of windows that are gone, newest first, until one is restored."""
        try:
            copies = [(copy.stat().st_mtime, copy) for copy in self._folder.glob("*.json")]
        except OSError:
            return
        for written, copy in sorted(copies, reverse=True):
            lock = _lock_of(copy)
            if _take_over(lock):
                is_restored = self._offer(copy, datetime.fromtimestamp(written))
                lock.unlock()
                if is_restored:
                    return

    def close(self) -> None:
        """The user has saved the design, or chosen not to."""
        self._due.stop()
        self.worker.close()
        _remove(self._copy)
        self._lock.unlock()

    def _offer(self, copy: Path, written: datetime) -> bool:
        try:
            kept = json.loads(copy.read_bytes())
            design, file_text = parse_design(kept["design"]), kept["file_text"]
            title, path = kept["title"], Path(kept["path"]) if kept["path"] else None
        except (OSError, ValueError, KeyError, TypeError):
            return False  # left for the version that wrote it
        choice = ask_to_restore(self._window, title, written)
        if choice == "restore":
            self._document.start(design, path, file_text)
            self._document.history.resetClean()
            with suppress(OSError):  # it becomes this window's copy, so there is always one
                self._lock.tryLock(0)
                copy.replace(self._copy)
        elif choice == "discard":
            _remove(copy)
        return choice == "restore"

    def _schedule(self) -> None:
        if not self._due.isActive():
            self._due.start()

    def _update(self) -> None:
        document = self._document
        design, is_modified = document.design, document.is_modified
        facts = {
            "title": document.title,
            "path": str(document.path or ""),
            "file_text": document.file_text,
        }

        def job(_: Progress) -> None:
            if is_modified:
                self._write(json.dumps(facts | {"design": design_text(design)}))
            else:
                _remove(self._copy)

        self.worker.start(job, lambda _: None, self._warn)

    def _write(self, text: str) -> None:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            message = tr(
                "Cannot make {folder}: {reason}.", folder=self._folder, reason=reason_for(error)
            )
            raise FileError(message) from error
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        write_atomically(self._copy, text.encode())

    def _warn(self, error: RnpError) -> None:
        self.failed.emit(tr("No recovery copy is kept. {reason}", reason=error))


def ask_to_restore(window: QWidget, title: str, written: datetime) -> str:
    """Returns ``restore``, ``discard`` or ``later``."""
    text = tr(
        "RnP Designer ended without saving “{title}”.\nRestore it as it was on {date} at {time}?",
        title=title,
        date=f"{written:%Y-%m-%d}",
        time=f"{written:%H:%M}",
    )
    box = QMessageBox(QMessageBox.Icon.Question, tr("Unsaved design"), text, parent=window)
    box.setTextFormat(Qt.TextFormat.PlainText)
    role = QMessageBox.ButtonRole
    restore = box.addButton(tr("Restore"), role.AcceptRole)
    discard = box.addButton(tr("Discard"), role.DestructiveRole)
    box.setEscapeButton(box.addButton(tr("Ask next time"), role.RejectRole))
    box.setDefaultButton(restore)
    box.exec()
    box.deleteLater()
    clicked = box.clickedButton()
    return "restore" if clicked is restore else "discard" if clicked is discard else "later"


def _lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


def _take_over(lock: QLockFile) -> bool:
    """Take the lock of a window that is gone."""
    if lock.tryLock(0):
        return True
    # A crash can leave the file empty or garbled, and then Qt cannot tell whose it is. A living
    # window also holds its file through the operating system, so Qt will not remove that one.
    _process, computer, _program = lock.getLockInfo()
    return not computer and lock.removeStaleLockFile() and lock.tryLock(0)


def _remove(copy: Path) -> None:
    with suppress(OSError):
        copy.unlink()
