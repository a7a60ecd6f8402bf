import pytest
from PySide6.QtGui import QImageReader

from rnp_core import check, load_example
from rnp_gui.exporting.animation import animation_job
from support.designs import reducer
from support.readers import dxf_circles, dxf_outline

AS_IT_READS = {
    "ratio": "15",
    "pin_circle_mm": "80",
    "roller_diameter_mm": "6",
    "eccentricity_mm": "1.5",
    "face_width_mm": "8",
    "clearance_mm": "0.05",
    "output_pins": "6",
    "torque_nm": "20",
    "speed_rpm": "1500",
}


def test_a_reducer_is_entered_as_it_reads_and_exported(user, tmp_path):
    user.choose_mechanism("cycloid")
    form = user.window.parameters
    for key, text in AS_IT_READS.items():
        assert not form.rows[key].box.visibleRegion().isEmpty()
        user.type_into(form.rows[key].box, text)
    assert form.rows["torque_nm"].field.label == "Output torque"
    design, cards = user.window.document.design, user.cards()
    assert all(design.given[key] == float(text) for key, text in AS_IT_READS.items())
    assert design.given["required_hours"] == 219.9  # the gate's time, and not its few cycles
    figures = check(design).reducer
    assert cards["Ratio"] == "15 : 1"
    assert cards["Lost motion"] == f"{figures.lost_motion_arcmin:.3g} arcmin"
    assert cards["Efficiency, motor"] == f"{100 * figures.efficiency:.1f} %"
    assert cards["Greatest torque"].endswith("N·m")

    def export(dialog):
        assert dialog.part.count() == 8
        user.choose(dialog.part, "Second disc")
        user.click(dialog.export)

    user.answers = [tmp_path / "disc.dxf"]
    user.export(export)
    radii = abs(dxf_outline(tmp_path / "disc.dxf").points)
    assert (radii.min(), radii.max()) == pytest.approx((35.45, 38.45), abs=0.001)
    assert len(dxf_circles(tmp_path / "disc.dxf", "FEATURES")) == 6 + 1

    user.choose_mechanism("rpg")
    assert form.rows["torque_nm"].field.label == "Torque"
    assert len(user.cards()) == 5


def test_one_click_splits_the_gap_and_one_undo_takes_it_back(user):
    document = user.window.document
    document.start(reducer())
    user.click(user.row("pin_circle_relief_mm").button)
    user.qtbot.waitUntil(lambda: user.values["pin_circle_relief_mm"] < 0)
    assert user.values["radial_gap_mm"] == pytest.approx(0.05)
    assert "Clearance" in user.window.findings.changes.text()
    assert user.row("pin_circle_relief_mm").note.text().startswith("Lost motion: from")
    user.press("Ctrl+Z")
    assert document.design == reducer()


def test_only_a_pinion_that_is_a_disc_is_offered_for_conversion(user):
    document, offer = user.window.document, user.window.findings.conversion
    document.start(load_example("roller-ring-rrg"))
    assert not offer.isVisible()
    document.start(load_example("cycloidal-disc"))
    assert offer.isVisible()
    assert not document.is_modified
    user.click(offer.button)
    assert (document.design.mechanism, user.values["ratio"]) == ("cycloid", 19)
    assert not offer.isVisible()


def test_the_animation_runs_until_the_output_pins_have_come_round(user, tmp_path):
    window = user.window
    window.document.start(design := reducer(ratio=12))
    job = animation_job(design, window.mesh.view.camera, window.theme.colours, {"forces"}, 1)
    (tmp_path / "a.gif").write_bytes(job(lambda _: None))
    assert QImageReader(str(tmp_path / "a.gif")).imageCount() == 2 * 30  # 12 lobes over 6 pins
