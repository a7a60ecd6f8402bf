import csv

import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtCore import QPoint

from rnp_core import analyze
from rnp_core.display import curves, quantities
from rnp_gui.exporting.animation import FRAMES
from rnp_gui.panels.pin_buttons import PinButtons
from rnp_gui.views import annotations
from rnp_gui.views.scene_painter import OVERLAYS
from support.designs import ALL_MECHANISMS, example, random_analyses, whole_parts
from support.readers import dxf_outline


def pixels(widget):
    image = widget.grab().toImage()
    return np.array(image.constBits()).astype(int)


def test_each_overlay_shows_something(user):
    view = user.window.mesh.view
    user.click(user.window.mesh.findChild(PinButtons).counterpart)
    for text in OVERLAYS.values():
        before = pixels(view)
        user.menu_action(text).trigger()
        assert (pixels(view) != before).any(), text


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_any_design_is_drawn(user, mechanism):
    view = user.window.mesh.view
    view.overlays = set(OVERLAYS)
    analyses = [*random_analyses(mechanism, True)[:3], *random_analyses(mechanism, False)[:6]]
    clash = whole_parts(mechanism).changed(
        {"blank_2.bore_diameter_mm" if mechanism == "spur" else "carrier.pin_diameter_mm": 400}
    )
    for design in (clash, *(analysis.design for analysis in analyses)):
        user.window.document.start(design)
        assert len(np.unique(pixels(view))) > 50
        user.window.mesh.plots.grab()


@pytest.mark.parametrize("mechanism", ["rrp", "crp"])
def test_the_rack_runs_on_without_a_jump(user, mechanism):
    user.window.document.start(
        example(mechanism, **{"cam_teeth" if mechanism == "rrp" else "rollers": 10})
    )
    mesh, first = user.window.mesh, pixels(user.window.mesh.view)
    mesh.playback.advance(2000)  # a whole number of racks and of turns
    assert np.abs(pixels(mesh.view) - first).mean() < 0.01


def test_zoom_pan_and_fit(user):
    mesh = user.window.mesh
    fitted = mesh.view.camera
    user.click(mesh.buttons["contact"])
    assert mesh.view.camera.scale > 1.5 * fitted.scale
    centre = mesh.view.camera.centre
    user.drag_view(mesh.view, QPoint(40, 0))
    assert mesh.view.camera.centre.real == pytest.approx(centre.real - 40 / mesh.view.camera.scale)
    user.click(mesh.buttons["fit"])
    assert mesh.view.camera == fitted


def test_step_reverse_scrub_and_worst_move_the_cursor(user):
    mesh, plot = user.window.mesh, user.window.mesh.plots.panes[0].plot
    rating = user.window.document.analysis.rating
    user.click(mesh.buttons["step-forward"])
    assert plot.cursor_angle > rating.worst_angle_deg
    user.drag(mesh.scrubber, [-500])
    assert plot.cursor_angle == 0
    user.enter("profile_shift", "0.1")  # puts the maximum at a jump
    user.click(mesh.worst)
    stress = user.window.document.analysis.rating.max_contact_stress_mpa
    assert plot.value_at(plot.cursor_angle) == pytest.approx(stress, rel=1e-6)
    start = mesh.playback.position
    user.click(mesh.buttons["reverse"])
    user.click(mesh.buttons["play"])
    user.qtbot.waitUntil(lambda: mesh.playback.position < start)


def test_hovering_reads_values(user):
    pane = user.window.mesh.plots.panes[3]
    user.hover(pane.plot, QPoint(2, 30))
    user.qtbot.waitUntil(lambda: pane.reading.text() == "90 at 0.0°")


def test_jumps_are_drawn_as_jumps():
    mesh_curves = curves.mesh_curves(analyze(example("rrp")))
    trace = mesh_curves.traces[quantities.FORCE]
    assert mesh_curves.single_zone == pytest.approx((0.43 * 40, 40))
    before, after = trace.values[np.isclose(trace.angles, 0.43 * 40)]
    assert after > 1.9 * before


def test_a_plot_saves_as_csv_and_as_a_picture(user, tmp_path):
    pane = user.window.mesh.plots.panes[0]
    user.choose(pane.title, "Load-stress")
    user.answers = [tmp_path / "k.png", tmp_path / "k.csv"]
    for action in pane.menu.actions():
        action.trigger()
    with (tmp_path / "k.csv").open() as file:
        greatest = max(float(row["load_stress_factor_mpa"]) for row in csv.DictReader(file))
    assert greatest == pytest.approx(93.57, abs=0.01)
    with Image.open(tmp_path / "k.png") as picture:
        assert len(picture.getcolors(10**6)) > 50


def test_the_window_and_the_command_line_show_the_same_figures(user):
    user.window.mesh.results.setCurrentIndex(1)
    user.enter("profile_shift", "0.2")
    assert "1857 MPa" in user.window.mesh.figures.toPlainText()
    assert "8,836 cycles" in user.window.mesh.figures.toPlainText()


def test_the_export_dialog_measures_and_remembers(user, tmp_path):
    def choose_and_export(dialog):
        user.click_check_box(dialog.lines)
        user.type_into(dialog.tolerance, "0,02")
        user.qtbot.waitUntil(lambda: dialog.drawing is not None)
        shown.extend([dialog.segments.text(), dialog.deviation.text()])
        user.click(dialog.export)

    def check_choices(dialog):
        assert (dialog.lines.isChecked(), dialog.tolerance.value) == (True, 0.02)

    shown = []
    user.answers = [tmp_path / "cam.dxf"]
    user.export(choose_and_export)
    assert shown[0] == f"{len(dxf_outline(tmp_path / 'cam.dxf').points):,} lines"
    assert 0.01 < float(shown[1].split()[0]) <= 0.02
    user.export(check_choices)


@pytest.mark.parametrize("mechanism", ["crp", "rpg"])
def test_the_gif_loops_without_a_jump(user, mechanism, tmp_path):
    user.window.document.start(whole_parts(mechanism))
    user.answers = [tmp_path / "mesh.gif", tmp_path / "view.png"]
    user.menu_action("as a GIF").trigger()
    user.menu_action("View as a picture").trigger()
    with Image.open(tmp_path / "mesh.gif") as gif, Image.open(tmp_path / "view.png") as picture:
        assert (gif.n_frames, gif.info["loop"]) == (FRAMES, 0)
        assert picture.width == 2 * gif.width
        frames = np.array([frame.convert("L") for frame in ImageSequence.Iterator(gif)], int)
    changes = np.abs(frames - np.roll(frames, 1, axis=0)).mean(axis=(1, 2))
    assert 0 < changes[0] <= changes[1:].max()


def test_a_force_arrow_points_into_the_cam(user, monkeypatch):
    drawn = []
    monkeypatch.setattr(annotations, "arrows", lambda _painter, spans, _ink: drawn.extend(spans))
    user.window.mesh.playback.scrub(0.75)
    user.window.mesh.view.grab()
    # At a pressure angle of 6.06°: to the left, and down the screen.
    start, end = drawn[-1]
    assert (end - start) / abs(end - start) == pytest.approx(-0.9944 + 0.1055j, abs=1e-3)
