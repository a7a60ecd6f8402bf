"""Encoding a drawing in a child process, which can be ended at any moment.

A thread would not do: Open CASCADE holds the GIL for many seconds, and no writer can be stopped
halfway. The drawing and the result go through pipes, so there is no file to clear away.
"""

import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait

from rnp_core.errors import ExportError, RnpError
from rnp_core.export.drawing import Drawing
from rnp_core.export.formats import FORMATS, STEP, Format, encode
from rnp_core.language import tr
from rnp_core.progress import Progress

# Up to this size, every writer but STEP's is done sooner than a child could start.
_MOST_POINTS_WITHOUT_CHILD = 10_000
_POLL_SECONDS = 0.02
# The search path goes as arguments, because an embeddable Python ignores PYTHONPATH.
_START = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as child; child.serve()"
_NO_CONSOLE_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # only Windows has it
_UNCAUGHT_EXCEPTION = 1  # Python's exit status


def encode_cancellably(drawing: Drawing, kind: Format, r12: bool, progress: Progress) -> bytes:
    """As ``encode``, but long work stops as soon as ``progress`` raises."""
    progress(0)
    if kind is not STEP and drawing.point_count <= _MOST_POINTS_WITHOUT_CHILD:
        return encode(drawing, kind, r12)
    request = pickle.dumps((drawing, FORMATS.index(kind), r12))
    answer: bytes | RnpError = pickle.loads(_ask_child(request, progress))
    if isinstance(answer, RnpError):
        raise answer
    return answer


def serve() -> None:
    """The child's side: answer one request."""
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # what a library prints must not get into the answer
        drawing, kind, r12 = pickle.load(sys.stdin.buffer)
        try:
            pickle.dump(encode(drawing, FORMATS[kind], r12), answers)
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
