"""The loaded mesh in the window."""

import numpy as np
import pytest

from rnp_core import load_example
from rnp_gui.views import annotations
from support.designs import STRONG, example

AXIS = load_example("catalogue-crp").changed(
    {"mounting_error_mm": -0.015, "contact_stiffness_n_um": 100, "load_factor": 1}
)


def test_the_loaded_mesh_is_never_shown_stale(user):
    user.enter("clearance_mm", "0.5")
    assert user.card("Backlash") == "1013 µm"
    plot = user.window.mesh.plots.panes[1].plot
    assert not plot.trace.is_ideal
    user.window.document.edit({"clearance_mm": 0.1}, "edit")
    assert plot.trace.is_ideal
    assert user.window.mesh.view._prepare().scene.built is None
    titles = {card.title.text(): card.value.text() for card in user.window.headline.cards}
    assert (titles["Backlash"], titles["Stress, ideal mesh"]) == ("…", "1814 MPa")
    assert user.card("Backlash") == "203 µm"


def test_preload_shows_on_the_back_flank(user, monkeypatch):
    user.window.document.start(AXIS)
    user.wait_for_checks()
    drawn = []
    monkeypatch.setattr(annotations, "arrows", lambda _painter, spans, _ink: drawn.extend(spans))
    force = user.window.mesh.plots.panes[1].plot
    far_back = np.where(force.trace.angles < -20, force.trace.values, 0)
    assert far_back.max() > 100
    user.window.mesh.playback.scrub(force.trace.angles[far_back.argmax()] / 36)
    user.window.mesh.view.grab()
    assert {np.sign((end - start).real) for start, end in drawn} == {-1, 1}
    assert force.trace.peak[1] == pytest.approx(1552, rel=0.02)


def test_the_dead_band_is_the_backlash_and_the_swing_the_transmission_error(user):
    user.window.document.start(example("rrp", clearance_mm=0.5, contact_stiffness_n_um=450))
    user.enter("force_n", "20000")
    user.wait_for_checks()
    pane = user.window.mesh.plots.panes[2]
    assert np.ptp(pane.plot.trace.values) == pytest.approx(26.13, rel=0.03)
    user.choose(pane.title, "Load against lag")
    lags, loads = pane.plot.trace.angles, pane.plot.trace.values
    assert np.ptp(lags[np.abs(loads) < 1]) == pytest.approx(1012.8, rel=0.01)
    assert (loads[0], loads[-1]) == pytest.approx((-20_000, 20_000))
    user.choose(pane.title, "Sliding speed")
    # At 30°: the contact is 22.2 mm from the pitch point, and the pinion turns at 0.0794 rad/s.
    assert pane.plot.value_at(30) == pytest.approx(1.76, rel=0.02)


def test_the_checks_tab_says_how_exactly_to_mount_it(user):
    user.window.document.start(example("rrp", **STRONG))
    tab = user.open_tab("Checks")
    user.wait_for_checks()
    assert tab.mounting.text().startswith(
        "Its strength still passes with a mounting error from -0.0"
    )


def test_backlash_is_mapped_coarsely_and_then_sharply(user):
    page = user.open_tab("Studies", "Map")
    user.choose(page.pickers[1].choice, "Clearance")
    user.choose(page.quantity, "Backlash")
    sizes, draw = [], page.draw
    page.draw = lambda: (page.result and sizes.append(page.result.grid["works"].shape), draw())
    result = user.result_of(page)
    assert sizes == [(6, 6), (16, 16), (40, 40), (100, 100)]
    assert result.grid["backlash_um"][25] == pytest.approx(
        2000 * result.axes["clearance_mm"], rel=0.02
    )


def test_the_sweep_and_the_optimiser_know_the_stiffness(user):
    page = user.open_tab("Studies", "Sweep")
    user.choose(page.group, "Backlash")
    user.result_of(page)
    assert page.plots[1].getAxis("left").labelText == "Stiffness<br> (N/µm)"
    page = user.open_tab("Studies", "Optimise")
    user.choose(page.pickers[0].choice, "Face width")
    user.type_into(page.limits.boxes[1], "770")
    user.result_of(page)
    user.click(page.apply)
    user.wait_for_checks()
    assert user.window.headline.cards[3].detail.text() == "stiffness 770 N/µm"


def test_no_tab_widens_the_window_beyond_a_small_screen(user):
    for tab in ("checks", "studies", "root", "contact"):
        user.window.show_tab(tab)
        user.wait_for_checks()
    assert user.window.minimumSizeHint().width() <= 1340
