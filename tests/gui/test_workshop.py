import pytest
from pypdf import PdfReader
from PySide6.QtWidgets import QFileDialog

from rnp_core import load_design
from support.readers import dxf_outline


def test_an_offset_changes_the_file_but_not_the_design_and_is_not_remembered(user, tmp_path):
    design = user.window.document.design

    def with_kerf(dialog):
        assert "no clearance" in dialog.notes.text()
        user.type_into(dialog.offset, "0,2")
        user.click(dialog.export)

    user.answers = [tmp_path / "kerf.dxf", tmp_path / "exact.dxf"]
    user.export(with_kerf)
    user.export(lambda dialog: user.click(dialog.export))
    kerf, exact = (
        abs(dxf_outline(tmp_path / name).points).max() for name in ("kerf.dxf", "exact.dxf")
    )
    assert kerf - exact == pytest.approx(0.2)
    assert user.window.document.design is design


def test_a_typed_fit_reaches_the_drawing(user, tmp_path):
    user.enter("blank.bore_diameter_mm", "40")
    user.enter("bore_fit", "H7", enter=False)

    def drawing(dialog):
        user.choose(dialog.format, "Drawing, PDF")
        assert not dialog.offset.isEnabled()
        user.click(dialog.export)

    user.answers = [tmp_path / "sheet.pdf"]
    user.export(drawing)
    assert "Ø40 H7" in PdfReader(tmp_path / "sheet.pdf").pages[0].extract_text()


def test_everything_goes_into_a_folder_with_a_free_name(user, tmp_path, monkeypatch):
    (taken := tmp_path / "out" / "sluice-gate-2-t").mkdir(parents=True)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(taken.parent))

    def everything(dialog):
        dialog.choose_everything()
        user.click(dialog.export)

    user.export(everything)
    folder = taken.with_name("sluice-gate-2-t-2")
    assert [*taken.iterdir()] == []
    assert load_design(folder / "design.toml") == user.window.document.design
    assert (folder / "drawings" / "assembly.pdf").exists()
    assert folder.name in user.window.notice.text()
