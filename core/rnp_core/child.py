"""Calling a function in a child process, which has a core of its own and can be ended at once.

A thread would not do: Open CASCADE holds the GIL for many seconds, and no writer can be stopped
halfway. The arguments and the result go through pipes, so there is no file to clear away.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from rnp_core import preferences
from rnp_core.errors import ExportError, RnpError
from rnp_core.language import tr
from rnp_core.progress import Progress

Result = TypeVar("Result")
_POLL_SECONDS = 0.02
# The search path goes as arguments, because an embeddable Python ignores PYTHONPATH.
_START = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as child; child.serve()"
_NO_CONSOLE_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # only Windows has it
_UNCAUGHT_EXCEPTION = 1  # Python's exit status


def call_in_a_child(
    function: Callable[..., Result], *arguments: object, progress: Progress
) -> Result:
    """It stops as soon as ``progress`` raises."""
    request = pickle.dumps((preferences.current(), function, arguments))
    answer: Result | RnpError = pickle.loads(_ask_child(request, progress))
    if isinstance(answer, RnpError):
        raise answer
    return answer


def serve() -> None:
    """The child's side: answer one request."""
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # what a library prints must not get into the answer
        shown_as, function, arguments = pickle.load(sys.stdin.buffer)
        preferences.choose(shown_as)
        try:
            pickle.dump(function(*arguments), answers)
        except RnpError as refusal:
            pickle.dump(refusal, answers)


def _ask_child(request: bytes, progress: Progress) -> bytes:
    with _start_child() as child, ThreadPoolExecutor(1) as thread:
        try:
            # On Windows, the timeout of communicate() does not hold while it sends.
            exchange = thread.submit(child.communicate, request)
            while not wait([exchange], _POLL_SECONDS).done:
                progress(0)
        finally:
            child.kill()
    answer, printed = exchange.result()
    if child.returncode == _UNCAUGHT_EXCEPTION:
        raise RuntimeError(f"The export process failed.\n{printed.decode(errors='replace')}")
    if child.returncode != 0:
        raise ExportError(
            tr(
                "The export process ended early, with status {status}. If the computer ran out of "
                "memory, choose a coarser tolerance.",
                status=child.returncode,
            )
        )
    return answer


def _start_child() -> subprocess.Popen[bytes]:
    try:
        # All three streams are pipes, since under pythonw there are none to inherit.
        return subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            creationflags=_NO_CONSOLE_WINDOW,
        )
    except OSError as error:
        raise ExportError(
            tr("The export process could not be started: {error}.", error=error)
        ) from error
