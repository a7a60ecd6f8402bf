"""The recipes of docs/development.md, each followed once."""

import json
import re
import runpy
from dataclasses import replace
from pathlib import Path

import pytest
from babel.messages.pofile import read_po, write_po
from pypdf import PdfReader
from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QLabel, QTabBar

import rnp_core
from rnp_core import preferences
from rnp_core.checks import verdict
from rnp_core.checks.check import Check, Mode, Remedy
from rnp_core.cli.main import main
from rnp_core.design.mechanisms import MECHANISMS
from rnp_gui.main_window import MainWindow
from support.designs import STRONG, example, weak_gate, whole_parts
from support.user import User

CHECKOUT = Path(__file__).parents[1]


@pytest.fixture
def open_window(qtbot, tmp_path):
    windows = []

    def start(design):
        window = MainWindow(QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat))
        windows.append(window)
        window.show()
        window.document.start(design)
        return User(qtbot, window)

    yield start
    for window in windows:
        window.document.history.setClean()
        window.close()
        window.deleteLater()


def first_page(design, folder):
    rnp_core.write_report(design, folder / "report.pdf")
    return " ".join(PdfReader(folder / "report.pdf").pages[0].extract_text().split())


def test_a_new_check_shows_everywhere(monkeypatch, open_window, tmp_path, capsys):
    mode = Mode("line_load", "Line load", "Too much: {demand}.", "Method.", (Remedy.WIDER_FACE,))

    def line_load(drive):
        load = drive.inputs.load
        yield Check(mode, "cam", load.design_force / load.face_width, 600, "N/mm")

    monkeypatch.setattr(verdict, "CHECKS", [*verdict.CHECKS, line_load])
    design = example("rrp", **STRONG)
    rnp_core.save_design(design, tmp_path / "gate.toml")
    assert main(["check", str(tmp_path / "gate.toml"), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["checks"][-1]["fix"] == {"face_width_mm": 43}
    assert "Weakest check: Line load (Pinion), at 0.82" in first_page(design, tmp_path)
    best = rnp_core.optimize(design, "least", {"face_width_mm": (30, 60)})
    assert best.values["face_width_mm"] == pytest.approx(42.508, rel=1e-3)  # 1.3 · 19,619/600
    user = open_window(design)
    assert user.card("Verdict") == "✗ Line load, 0.82"
    user.mend()
    assert user.card("Verdict") == "✓ Passes"


@pytest.mark.parametrize("key", ["rrp", "crg2"])
def test_a_copied_mechanism_works_as_its_original(key, monkeypatch, open_window, tmp_path):
    monkeypatch.setitem(MECHANISMS, "copy", replace(MECHANISMS[key], key="copy"))
    original = whole_parts(key)
    copy = rnp_core.parse_design(rnp_core.design_text(replace(original, mechanism="copy")))
    assert rnp_core.check(copy).checks == rnp_core.check(original).checks
    for name, design in (("copy", copy), ("original", original)):
        rnp_core.export_part(design, tmp_path / f"{name}.csv")
    assert (tmp_path / "copy.csv").read_bytes() == (tmp_path / "original.csv").read_bytes()
    user = open_window(example("spur"))
    user.choose_mechanism("copy")
    assert user.window.document.design.mechanism == "copy"
    assert user.window.document.analysis.works


@pytest.fixture
def bracketed(tmp_path, monkeypatch):
    """A language that puts each sentence in brackets, made by the steps in the docs."""
    update = runpy.run_path(str(CHECKOUT / ".ci" / "translate.py"))["update"]
    update("xh", tmp_path)
    (path,) = tmp_path.rglob("*.po")
    with path.open("rb") as file:
        catalogue = read_po(file)
    for message in catalogue:
        message.string = f"[{message.id}]" if message.id else message.string
    with path.open("wb") as file:
        write_po(file, catalogue)
    update("xh", tmp_path)
    monkeypatch.setattr(preferences, "LOCALE", tmp_path)
    monkeypatch.setenv("RNP_LANGUAGE", "xh")
    preferences.choose(preferences.Preferences("xh"))


def test_a_new_language_reaches_every_text(bracketed, open_window, tmp_path, capsys):
    design = replace(weak_gate(), name="")
    assert "[The design fails." in first_page(design, tmp_path)
    rnp_core.save_design(design, tmp_path / "gate.toml")
    main(["check", str(tmp_path / "gate.toml")])
    assert "[The pins bend: 108.5 MPa, 20 MPa allowed.]" in capsys.readouterr().out

    user = open_window(design)
    window = user.window
    for tab in ("studies", "root", "contact", "checks"):
        window.show_tab(tab)
        user.wait_for_checks()
    texts = [
        each.text()
        for kind in (QLabel, QAbstractButton, QAction)
        for each in window.findChildren(kind)
    ]
    texts += [bar.tabText(i) for bar in window.findChildren(QTabBar) for i in range(bar.count())]
    assert len(texts) > 300
    untranslated = {text for text in texts if "[" not in text and re.search("[a-z]{4}", text)}
    own_names = {"English", "한국어 (Korean)", "isiXhosa", "IsiXhosa", "mrad"}
    assert untranslated <= {*own_names, "Export..."}  # the last is pyqtgraph's, never shown
