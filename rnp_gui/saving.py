"""Asking where a file should go, and writing it there."""

import os
import re
from collections.abc import Callable
from itertools import chain, count
from pathlib import Path

from PySide6.QtCore import QBuffer, QSettings
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from rnp_core import RnpError
from rnp_core.files import write_atomically, write_folder
from rnp_core.language import tr
from rnp_gui.jobs import show_refusal


def file_stem(name: str) -> str:
    """A design's name as a file name that every system accepts."""
    return re.sub(r"[^\w]+", "-", name).strip("-").lower()[:60] or "design"


def last_folder(settings: QSettings) -> Path:
    return Path(str(settings.value("folder", str(Path.cwd()))))


def open_filter(kind: str, patterns: str) -> str:
    """What an Open dialog lists: files of one kind, or all."""
    everything = tr("All files")
    return f"{kind} ({patterns});;{everything} (*)"


def ask_path(parent: QWidget, settings: QSettings, suggestion: str, kind: str) -> Path | None:
    """Where to save a file. Its suffix is that of ``suggestion``, whatever the user types."""
    suffix = Path(suggestion).suffix
    start = str(last_folder(settings) / suggestion)
    chosen, _ = QFileDialog.getSaveFileName(parent, tr("Save as"), start, f"{kind} (*{suffix})")
    if not chosen:
        return None
    path = Path(chosen)
    if path.suffix.lower() != suffix:
        path = path.with_name(path.name + suffix)
        if path.exists():  # the file dialog asked about another name
            answer = QMessageBox.question(
                parent, tr("Save as"), tr("Replace {file}?", file=path.name)
            )
            if answer != QMessageBox.StandardButton.Yes:
                return None
    settings.setValue("folder", str(path.parent))
    return path


def save_data(
    parent: QWidget,
    settings: QSettings,
    suggestion: str,
    kind: str,
    make: Callable[[], bytes | None],
) -> Path | None:
    """Ask for a path, and write what ``make`` returns unless that is None."""
    path = ask_path(parent, settings, suggestion, kind)
    if path is None or (data := make()) is None:
        return None
    try:
        write_atomically(path, data)
    except RnpError as error:
        show_refusal(parent, error)
        return None
    return path


def save_folder(
    parent: QWidget, settings: QSettings, stem: str, make: Callable[[], dict[str, bytes] | None]
) -> Path | None:
    """Ask where, and write what ``make`` returns into a new folder there, under a free name."""
    title = tr("Where shall the new folder go?")
    chosen = QFileDialog.getExistingDirectory(parent, title, str(last_folder(settings)))
    if not chosen or (files := make()) is None:
        return None
    settings.setValue("folder", chosen)
    names = chain([stem], (f"{stem}-{number}" for number in count(2)))
    folder = next(path for name in names if not os.path.lexists(path := Path(chosen) / name))
    try:
        write_folder(folder, files)
    except RnpError as error:
        show_refusal(parent, error)
        return None
    return folder


def save_picture(
    parent: QWidget, settings: QSettings, stem: str, make: Callable[[], QImage]
) -> Path | None:
    def encode() -> bytes:
        buffer = QBuffer()
        make().save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())

    return save_data(parent, settings, f"{stem}.png", tr("PNG picture"), encode)
