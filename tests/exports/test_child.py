"""Long exports run in a child process."""

import subprocess
import sys

import pytest

from rnp_core import ExportError, analyze
from rnp_core.export import step
from rnp_core.export.formats import DXF, STEP, encode_cancellably
from rnp_core.export.parts import draw
from rnp_core.progress import unwatched
from support.designs import example, named
from support.readers import require

DESIGN = named(example("rrp"))


def encoded(kind, tolerance=0.1, lines=False, r12=False, progress=unwatched):
    return encode_cancellably(draw(analyze(DESIGN), "cam", tolerance, lines), kind, r12, progress)


@pytest.fixture
def children(monkeypatch):
    """The processes that are started."""
    started, start = [], subprocess.Popen

    def watched(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", watched)
    return started


@pytest.fixture
def library(tmp_path, monkeypatch):
    """A file that the child takes for Open CASCADE."""
    monkeypatch.syspath_prepend(tmp_path)
    return tmp_path / "OCP.py"


def test_a_child_writes_the_same_step_without_streams_to_inherit(exported, monkeypatch):
    require("The step extra", step.is_available())
    expected = exported(DESIGN, ".step", tolerance=0.1).read_bytes()
    for name in ("stdin", "stdout", "stderr"):
        monkeypatch.setattr(sys, name, None)  # as under pythonw
    assert encoded(STEP) == expected


def test_only_a_large_dxf_needs_a_child(exported, children):
    encoded(DXF)
    assert children == []
    choices = {"tolerance": 0.00001, "lines": True, "r12": True}
    assert encoded(DXF, **choices) == exported(DESIGN, **choices).read_bytes()
    assert [child.returncode for child in children] == [0]


def test_a_child_is_ended_even_before_it_has_read_its_request(children):
    def cancel(_fraction):
        if children:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        encoded(DXF, 0.00001, lines=True, progress=cancel)
    (child,) = children
    assert child.returncode not in (None, 0)


@pytest.mark.parametrize(
    ("source", "error", "words"),
    [
        ("print('A banner'); raise ImportError", ExportError, "needs the optional extra"),
        ("import os; os._exit(9)", ExportError, "ended early, with status 9"),
        ("1 / 0", RuntimeError, "ZeroDivisionError"),
    ],
)
def test_what_stops_the_child_is_told(source, error, words, library):
    library.write_text(source)
    with pytest.raises(error, match=words):
        encoded(STEP)


def test_a_child_that_cannot_start_is_a_refusal(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with pytest.raises(ExportError, match="could not be started"):
        encoded(STEP)
