"""The language and the units in which things are shown. They never change a design or a result."""

import ctypes
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from rnp_resources import ROOT

LOCALE = ROOT / "locale"
UNIT_SYSTEMS = ("metric", "inch")


class Preferences(NamedTuple):
    language: str = "en"
    units: str = "metric"


PLAIN = Preferences()  # of everything that a program reads: JSON, columns and cutting files

_chosen = Preferences(os.environ.get("RNP_LANGUAGE") or "en")
_for_now: ContextVar[Preferences | None] = ContextVar("preferences", default=None)


def current() -> Preferences:
    return _for_now.get() or _chosen


def chosen() -> Preferences:
    """The user's, even inside ``using``."""
    return _chosen


def choose(preferences: Preferences) -> None:
    """For the whole process."""
    global _chosen
    _chosen = preferences


@contextmanager
def using(preferences: Preferences) -> Iterator[None]:
    """For this thread, and for a while."""
    before = _for_now.set(preferences)
    try:
        yield
    finally:
        _for_now.reset(before)


def languages() -> list[str]:
    return ["en", *sorted(path.parts[-3] for path in LOCALE.glob("*/LC_MESSAGES/messages.mo"))]


def system_language() -> str:
    """The first that the system asks for and that we have, or else English."""
    known = languages()
    asked = (re.split(r"[-_.@]", name)[0].lower() for name in _asked_for())
    return next((code for code in asked if code in known), "en")


def _asked_for() -> list[str]:
    for variable in ("RNP_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if names := os.environ.get(variable):
            return names.split(":")
    if sys.platform == "win32":
        kernel, name = ctypes.windll.kernel32, ctypes.create_unicode_buffer(85)
        kernel.LCIDToLocaleName(kernel.GetUserDefaultUILanguage(), name, len(name), 0)
        return [name.value]
    return []
