"""The measurement over pins, against real circles that are laid on the exported outline."""

from math import cos, pi, radians, tan

import numpy as np
import pytest
from scipy.optimize import brentq

from rnp_core import analyze, example_names, load_example, suggest_fix
from support.designs import ALL_MECHANISMS, example, finding, gears, random_analyses, reducer
from support.readers import dxf_outline

FINE = 0.0001


def laid_in(outline, diameter, start, toward):
    """The centre of a circle that is moved in from ``start``, until it touches."""

    def gap(way):
        return outline.distances([start + way * toward])[0] - diameter / 2

    way = 0
    while gap(way + diameter / 8) > 0:
        way += diameter / 8
    return start + brentq(gap, way, way + diameter / 8, xtol=1e-9) * toward


def measured(design, outline, diameter, teeth):
    radii = np.abs(outline.points)
    if design.mechanism == "crp":
        top, back = outline.points.imag.max(), outline.points.imag.min()
        return laid_in(outline, diameter, 1j * (top + diameter), -1j).imag + diameter / 2 - back
    is_ring = design.mechanism.startswith("crg")
    start, way = (radii.min() - diameter, 1) if is_ring else (radii.max() + diameter, -1)
    spaces = np.exp(2j * pi * np.array([0, teeth // 2]) / teeth)
    first, second = (laid_in(outline, diameter, start * each, way * each) for each in spaces)
    return abs(first - second) - way * diameter


def count_key(design):
    return {"spur": "teeth_1", "cycloid": "ratio"}.get(design.mechanism, "cam_teeth")


@pytest.mark.parametrize("more_teeth", [0, 1])
@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_a_real_circle_on_the_exported_outline_gives_the_figure(mechanism, more_teeth, exported):
    design = gears(24, 40) if mechanism == "spur" else example(mechanism)
    teeth = design.values.get(key := count_key(design), 0) + more_teeth
    design = design.changed({key: teeth} if mechanism != "crp" else {"clearance_mm": 0.1 * teeth})
    suggested = analyze(design).geometry.gauge_pin_mm
    outline = dxf_outline(exported(design, tolerance=FINE))
    for pin in (suggested, 1.01 * suggested):
        geometry = analyze(design.changed({"blank.gauge_pin_mm": pin})).geometry
        assert geometry.gauge_pin_mm == pin
        from_the_arcs = FINE / 0.01 * abs(geometry.over_pins_change_mm)
        assert measured(design, outline, pin, teeth) == pytest.approx(
            geometry.over_pins_mm, abs=from_the_arcs
        )
    thicker = dxf_outline(exported(design, tolerance=FINE, offset=0.01))
    moved = measured(design, thicker, pin, teeth) - measured(design, outline, pin, teeth)
    moved -= 0.01 * (mechanism == "crp")  # the offset moves its back too
    assert moved == pytest.approx(geometry.over_pins_change_mm, rel=0.02)


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_the_suggested_pin_rests_on_both_flanks_of_random_teeth(mechanism, exported):
    found = [each for each in random_analyses(mechanism, working=True)[:5] if each.gauges]
    assert len(found) >= 3
    for analysis in found:
        design, geometry = analysis.design, analysis.geometry
        outline = dxf_outline(exported(design, tolerance=FINE))
        centre = next(iter(analysis.gauges.values())).centre
        assert outline.distances([centre])[0] == pytest.approx(geometry.gauge_pin_mm / 2, abs=FINE)
        root = outline.points
        on_the_middle = root[np.abs(root.real if mechanism == "crp" else root.imag) < 1e-9]
        assert np.abs(on_the_middle - centre).min() > geometry.gauge_pin_mm / 2


@pytest.mark.parametrize(("teeth", "shift"), [(24, 0), (31, 0.3)])
def test_an_involute_gear_meets_the_textbook_formula(teeth, shift):
    module, pin, alpha = 4, 7, radians(20)
    base = module * teeth * cos(alpha)
    wanted = tan(alpha) - alpha + pin / base - pi / (2 * teeth) + 2 * shift * tan(alpha) / teeth
    at_the_pin = brentq(lambda angle: tan(angle) - angle - wanted, 0, 1)
    expected = base / cos(at_the_pin) * (cos(pi / 2 / teeth) if teeth % 2 else 1) + pin
    geometry = analyze(gears(40, teeth, 0, shift, **{"blank_2.gauge_pin_mm": pin})).geometry
    assert geometry.over_pins_mm_2 == pytest.approx(expected, abs=1e-6)
    assert geometry.over_pins_mm == geometry.over_pins_mm_1


@pytest.mark.parametrize("name", example_names())
def test_every_example_gets_a_pin_that_an_anvil_can_reach(name):
    analysis = analyze(load_example(name))
    assert analysis.gauges.keys() == analysis.profiles.keys()
    assert all(gauge.stands_out for gauge in analysis.gauges.values())


@pytest.mark.parametrize(
    ("design", "pin", "words"),
    [
        (example("rrp"), 20, "both flanks"),
        (example("rrp"), 200, "both flanks"),
        (example("rrp"), 24, "anvil"),
        (reducer(), 5, "both flanks"),
    ],
)
def test_a_pin_that_cannot_measure_is_named_and_mended(design, pin, words):
    design = design.changed({"blank.gauge_pin_mm": pin})
    found, analysis = finding(design, "gauge_pin"), analyze(design)
    assert words in found.message
    assert (analysis.geometry.over_pins_mm is None) == (words != "anvil")
    assert suggest_fix(analysis, found).changes == {"blank.gauge_pin_mm": None}
