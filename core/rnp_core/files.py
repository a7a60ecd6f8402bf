"""Reading text as people save it, and writing so that a failure leaves the old file whole."""

import codecs
import errno
import os
import re
import secrets
import shutil
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from rnp_core.errors import FileError
from rnp_core.language import later, tr
from rnp_core.preferences import LOCALE

MAX_TEXT_BYTES = 1_000_000

# What Windows answers while a file is open elsewhere: access denied, a sharing violation, a lock
# violation, or a file mapped into memory.
_HELD_ON_WINDOWS = (5, 32, 33, 1224)
_PAUSES_S = (0, 0.02, 0.05, 0.1, 0.3, 0.5)  # before each try

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_REASONS = {
    errno.ENOENT: later("No such file or directory"),
    errno.EACCES: later("Permission denied"),
    errno.EISDIR: later("Is a directory"),
    errno.ENOTDIR: later("Not a directory"),
    errno.ENOSPC: later("No space left on device"),
    errno.EROFS: later("Read-only file system"),
    errno.ENAMETOOLONG: later("File name too long"),
    errno.EINVAL: later("Invalid argument"),
}


def reason_for(error: OSError) -> str:
    """The system's words; for the usual errors, in the user's language."""
    english = _REASONS.get(error.errno or 0, "")
    return tr(english) if tr(english) != english else str(error.strerror)


def read_text(path: Path) -> tuple[str, bool]:
    """A file's text, with ``\\n`` line ends; and whether its code page is clear.

    If it is not, the letters beyond ASCII are only a guess.
    """
    try:
        with path.open("rb") as file:
            data = file.read(MAX_TEXT_BYTES + 1)
    except OSError as error:
        raise FileError(
            tr("Cannot read {path}: {reason}.", path=path, reason=reason_for(error))
        ) from error
    if len(data) > MAX_TEXT_BYTES:
        raise FileError(
            tr(
                "{path} is too large: the limit is {most:MB}.",
                path=path,
                most=MAX_TEXT_BYTES // 10**6,
            )
        )
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text, is_clear = data.decode(encoding or "utf-8-sig"), True
    except UnicodeDecodeError:
        text, is_clear = (data.decode(encoding, "replace"), False) if encoding else _guessed(data)
    return text.replace("\r\n", "\n").replace("\r", "\n"), is_clear


def _guessed(data: bytes) -> tuple[str, bool]:
    """Other code pages often decode as cp949 too, but then give rare syllables and Hanja."""
    damaged = data.decode("utf-8-sig", "replace")
    if len(re.findall(r"[^\0-\x7f\ufffd]", damaged)) > 2 * damaged.count("\ufffd"):
        return damaged, False
    try:
        text = data.decode("cp949")
    except UnicodeDecodeError:
        # In Chinese and Japanese, the second byte of a letter may look like a backslash.
        data = re.sub(rb'(?<=[\x80-\xff])\\(?!\\|".*")', b"?", data)
        return data.decode("cp1252", "replace"), False
    letters = re.findall("[가-힣一-龥豈-龎]", text)
    hangul = [each for each in letters if each.encode("cp949")[1] > 0xA0 and "가" <= each <= "힣"]
    if letters and len(hangul) < max(2, 0.75 * len(letters)):
        return data.decode("cp1252", "replace"), False
    usual = _usual_syllables()
    return text, sum(each in usual for each in hangul) > 0.6 * len(letters)


def _usual_syllables() -> set[str]:
    """Those of our own Korean text. Chinese that is misread as Korean has mostly others."""
    return set((LOCALE / "ko" / "LC_MESSAGES" / "messages.mo").read_text("utf-8", "ignore"))


def write_atomically(path: Path, data: bytes) -> None:
    """Write the whole of ``data`` to ``path``, or leave what was there untouched."""
    target = Path(os.path.realpath(path))  # through a link, not over it
    draft = target.parent / f".rnp-{secrets.token_hex(6)}.tmp"
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise FileError(tr("Cannot write {path}: the file is read-only.", path=path))
        if target.exists() and not target.is_file():  # a device would be replaced, not written to
            raise FileError(
                tr("Cannot write {path}: it is a folder or a device, not a file.", path=path)
            )
        _write_through(draft, data)
        if target.is_file():
            shutil.copymode(target, draft)
        if not _replace_when_free(draft, target):
            raise FileError(
                tr(
                    "Cannot write {path}: another program seems to have it open. Close it there, "
                    "or choose another name.",
                    path=path,
                )
            )
    except OSError as error:
        raise FileError(
            tr("Cannot write {path}: {reason}.", path=path, reason=reason_for(error))
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def check_new_folder(folder: Path) -> None:
    """Refuse one that holds anything."""
    with suppress(OSError):  # writing will name the cause
        if os.path.lexists(folder) and not (folder.is_dir() and not any(folder.iterdir())):
            refusal = later(
                "{path} exists already, and nothing in it is replaced. Choose a new name."
            )
            raise FileError(tr(refusal, path=folder))


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make a new folder with all of these files, by their paths in it, or leave nothing behind."""
    check_new_folder(folder)
    target = Path(os.path.realpath(folder))
    draft = target.parent / f".rnp-{secrets.token_hex(6)}.tmp"
    try:
        draft.mkdir()
        for name, data in files.items():
            (draft / name).parent.mkdir(exist_ok=True)
            _write_through(draft / name, data)
        if target.is_dir():
            target.rmdir()  # which fails unless it is still empty
        if not _replace_when_free(draft, target):
            raise FileError(
                tr("Cannot write {path}: another program seems to hold it.", path=folder)
            )
    except OSError as error:
        raise FileError(
            tr("Cannot write {path}: {reason}.", path=folder, reason=reason_for(error))
        ) from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _write_through(new: Path, data: bytes) -> None:
    with new.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _replace_when_free(draft: Path, target: Path) -> bool:
    """A virus scanner or a backup holds a file for a moment, so try for about a second."""
    for pause in _PAUSES_S:
        time.sleep(pause)
        try:
            draft.replace(target)
        except OSError as error:
            if getattr(error, "winerror", None) not in _HELD_ON_WINDOWS:
                raise
        else:
            return True
    return False
