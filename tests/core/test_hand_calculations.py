"""Every figure that is shown, against a calculation by hand. The load factor is never 1.

The gate: r = 63 mm, a = 3.5 mm, R_r = 10.997 mm, C_p = 187.57 √MPa, F_t = 1236/0.063 = 19,619 N.
One roller carries all from s = 0.43·p = 18.91 mm, with F = F_t·√(1 + a²/s²) = 19,952 N. K is
greatest at s = 25.07 mm, where F = 19,809 N and the equivalent radius is 7.8635 mm.

The gears: 20 and 40 teeth of module 4 at 121 mm, so α_w = 21.263° and the line of action is
43.880 mm. F_n = 100/0.0375877 = 2660.4 N. Single contact begins at ρ₁ = 11.064 mm.
"""

import numpy as np
import pytest

from rnp_core import Design, analyze, check, root_strength, solve_contact, sweep
from rnp_core.display import contact, curves, quantities, root, summary
from rnp_core.display.scenes import scene_of
from rnp_core.display.verdict import headline
from support.designs import SM45C, example

GATE = example("rrp")
GEARS = Design(
    "spur",
    {"module_mm": 4, "teeth_1": 20, "teeth_2": 40, "profile_shift_1": 0, "profile_shift_2": 0}
    | {"centre_distance_mm": 121, "face_width_mm": 30, "torque_nm": 100, "load_factor": 1.5}
    | {"speed_rpm": 100, "model": "agma", "hardness_hb": 300, "required_cycles": 1e6}
    | {"allowable_stress_mpa": 300, "allowable_stress_2_mpa": 90},
)


def texts(sections):
    """The measurement over pins is checked on the exported outline."""
    blocks = (figures for heading, figures in sections.items() if heading != "Measurement")
    return {figure.label: figure.text for figures in blocks for figure in figures}


def test_the_gates_figures():
    shown = texts(summary.sections(analyze(GATE)))
    # The maximum is flat, so its place is known less exactly than its height.
    assert float(shown.pop("Pinion angle at that stress")[:-1]) == pytest.approx(22.803, abs=0.02)
    assert shown == {
        "Tangential force": "19.62 kN",
        "Greatest force, no load factor": "19.95 kN",
        "Separating force, no load factor": "8087 N",  # with two rollers, the younger at 50°
        "Load-stress factor K": "93.57 MPa",  # 1.3 · 19,809 / (35 · 7.8635)
        "Contact stress": "1814 MPa",
        "Allowed stress": "1844 MPa",  # 1261.25 · 1000^(1/18.18)
        "Life (AGMA)": "13,454 cycles",
        "Life in service": "295 h",  # at 45.48 turns an hour
        "Required life, ideal mesh": "met",
        "Pitch": "43.982 mm",
        "Pinion centre to rollers' centres": "66.500 mm",
        "Roller diameter": "21.994 mm",
        "Cam pitch radius": "63.000 mm",
        "Cam tip radius": "83.884 mm",
        "Cam root radius": "55.503 mm",
        "Tooth height": "28.381 mm",
        "Tip thickness": "3.03 mm",
        "Contact ratio β": "1.43",
        "Mean rollers loaded ε": "1.601",
    }
    assert analyze(GATE).rating.allowed_load_stress_factor_mpa == pytest.approx(96.673, abs=1e-3)


def test_the_gates_headline():
    rigid = GATE.changed({"contact_stiffness_n_um": 1e6})
    shown = [(each.text, each.detail) for each in headline(analyze(rigid), check(rigid))]
    assert shown.pop(3)[0] == "0 µm"
    assert shown == [
        ("Incomplete", "checks not rated: 4 of 5"),
        ("13,454 cycles", "295 h · 10,000 cycles required"),
        ("1814 MPa", "1844 MPa allowed"),
        ("3.03 mm", "0.22 module"),
    ]


def test_a_pair_of_wheels():
    # R = 23.75 mm, r_r = R + 0.316 · 4.75, and the gear has three times that.
    shown = texts(summary.sections(analyze(example("rpg", load_factor=1.2))))
    expected = {
        "Tangential force": "2772 N",
        "Pitch": "15.866 mm",
        "Centre distance": "101.004 mm",
        "Radius of rollers' centres": "23.750 mm",
        "Roller pitch radius": "25.251 mm",
        "Cam pitch radius": "75.753 mm",
        "Cam root radius": "73.254 mm",
    }
    assert {label: shown[label] for label in expected} == expected


def test_the_gears_figures():
    assert texts(summary.sections(analyze(GEARS))) == {
        "Tangential force": "2479 N",
        "Greatest force, no load factor": "2660 N",
        "Separating force, no load factor": "964.8 N",
        "Load-stress factor K": "16.08 MPa",  # 1.5 · 2660.4/30 · (1/11.064 + 1/32.816)
        "Contact stress": "756.8 MPa",
        "Pinion angle at that stress": "7.11°",
        "Allowed stress": "1090 MPa",  # 960 · 10^(1/18.18)
        "Life (AGMA)": "7.56×10⁸ cycles",
        "Life in service": "125,929 h",
        "Required life, ideal mesh": "met",
        "Pitch": "12.566 mm",
        "Centre distance": "121.000 mm",
        "Working pressure angle": "21.263°",
        "Backlash": "0.756 mm",  # 2a · (inv α_w − inv α)
        "Tip clearance": "2.000 mm",
        "Contact ratio": "1.395",
        "Gear 1: pitch radius": "40.333 mm",
        "Gear 1: base radius": "37.588 mm",
        "Gear 1: tip radius": "44.000 mm",
        "Gear 1: root radius": "35.000 mm",
        "Gear 1: tip thickness": "2.780 mm",
        "Gear 1: lowest single contact": "39.182 mm",
        "Gear 1: highest single contact": "41.767 mm",
        "Gear 2: pitch radius": "80.667 mm",
        "Gear 2: base radius": "75.175 mm",
        "Gear 2: tip radius": "84.000 mm",
        "Gear 2: root radius": "75.000 mm",
        "Gear 2: tip thickness": "3.043 mm",
        "Gear 2: lowest single contact": "79.437 mm",
        "Gear 2: highest single contact": "82.026 mm",
    }


@pytest.mark.parametrize(
    ("design", "angle", "expected"),
    [
        # The gate at s = 32.987 mm: D = 33.172 mm, and the path's curvature is 0.024105/mm.
        (GATE, 30, [1.3 * 19_729, 1.3 * 2081.6, 90.671, 1786.1, 6.0566, 0.032800, 30.488]),
        # The gears at ρ₁ = 6.4015 + 37.588 · 12° = 14.274 mm.
        (GEARS, 12, [1.5 * 2660.4, 1.5 * 964.80, 13.812, 701.45, 21.263, 0.070058, 14.274]),
    ],
)
def test_the_plots(design, angle, expected):
    traces = curves.mesh_curves(analyze(design)).traces
    plotted = (quantities.FORCE, quantities.SEPARATING, quantities.FACTOR, quantities.STRESS)
    plotted += (quantities.PRESSURE_ANGLE, quantities.CURVATURE, quantities.RADIUS)
    shown = [np.interp(angle, traces[each].angles, traces[each].values) for each in plotted]
    assert shown == pytest.approx(expected, rel=1e-3)


def test_a_sweep_has_the_same_figures():
    row = sweep(GEARS, {"load_factor": (1.5, 1.5, 1)})
    keys = ("max_force_n", "max_contact_stress_mpa", "life_hours", "tip_thickness_mm")
    assert [row[key][0] for key in keys] == pytest.approx([2660.4, 756.76, 125_930, 2.7795], 1e-4)


def test_the_forces_in_the_scene():
    # Rollers move toward +X above the cam. The flank at 30° is behind its roller and pushes it on.
    gate = scene_of(analyze(GATE), 0.1).contacts(32.987)
    assert gate.forces == pytest.approx([1.3 * 19_729], rel=1e-4)
    assert gate.centres == pytest.approx([32.987 + 3.5j], abs=1e-3)
    assert gate.directions == pytest.approx([-0.99442 - 0.10551j], abs=1e-4)
    scene = scene_of(analyze(GEARS), 0.1)
    gears = scene.contacts(0.7 * scene.pitch)
    assert gears.forces * gears.directions == pytest.approx([1.5 * (-2479.3 - 964.8j)], rel=1e-4)


def test_the_stress_on_the_flank():
    for design, greatest in ((GATE, 1814.4), (GEARS, 756.8)):
        _, stress = scene_of(analyze(design), 0.1).flank_stress
        assert stress.max() == pytest.approx(greatest, rel=0.01)


def test_the_pin():
    # F = 1.3 · 19,952 N, on a pin of 16 mm that spans 45 mm.
    changes = {"carrier.pin_diameter_mm": 16, "carrier.span_mm": 45}
    changes |= {"pin_allowable_bending_mpa": 400, "pin_allowable_shear_mpa": 100}
    assert texts({"": root.sections(GATE, root_strength(GATE.changed(changes)))["Pin"]}) == {
        "Safety factor, bending": "0.90 ✗",
        "Safety factor, shear": "1.16",
        "Bending stress": "443.5 MPa",  # F · (2·45 − 35)/8 over π·16³/32
        "Peak shear stress": "86 MPa",  # 4/3 · F/2 over π·8²
        "Diameter": "16.000 mm",
        "Between the plates": "45.000 mm",
    }


def test_the_gears_roots():
    """By ISO 6336-3's closed form for the 30° section, with F_t = 2500 N."""
    result = root_strength(GEARS)
    shown = [texts({"": figures}) for figures in root.sections(GEARS, result).values()]
    expected = {
        "Load on the tooth": ("3991 N", "3991 N"),
        "Section width s_F": ("7.779 mm", "8.521 mm"),
        "Fillet radius": ("2.292 mm", "2.118 mm"),
        "Load height l": ("6.123 mm", "6.300 mm"),
        "Load offset e_F": ("2.510 mm", "2.398 mm"),
        "Nominal tension": ("55.53 MPa", "48.59 MPa"),
        "Nominal compression": ("68.56 MPa", "60.24 MPa"),
        "ISO form factor Y_F": ("1.985", "1.741"),
        "ISO stress correction Y_S": ("1.7", "1.832"),
        "ISO σ_F0, without n_d": ("70.3 MPa", "66.47 MPa"),
    }
    assert {label: tuple(each[label] for each in shown) for label in expected} == expected
    # ISO's own stress, with the load factor, is what finite elements should come near.
    by_iso = 1.5 * np.array([70.30, 66.47])
    for name, figures in {
        "fe_tension_mpa": by_iso,
        "safety_factor": [300, 90] / by_iso,
        "concentration_tension": by_iso / [55.53, 48.59],
    }.items():
        assert [getattr(each, name) for each in result.members] == pytest.approx(figures, rel=0.07)
    for member, nominal in zip(result.members, (68.56, 60.24), strict=True):
        assert member.concentration_compression * nominal == pytest.approx(
            member.fe_compression_mpa, rel=1e-4
        )


def test_the_contact_at_the_worst_position():
    result = solve_contact(GATE.changed(SM45C))
    assert (result.force_n, result.radius_x_mm) == pytest.approx((25_752, 7.8635), rel=1e-4)
    assert result.life_cycles / result.life_hours == pytest.approx(45.48)
    assert result.life_cycles == pytest.approx(
        ((result.equivalent_stress_mpa - 311) / 11_928) ** (-1 / 0.4656)
    )
    gears = solve_contact(GEARS)
    assert (gears.force_n, gears.radius_x_mm) == pytest.approx((3990.7, 8.2744), rel=1e-4)


def test_the_contacts_figures():
    """A ball of 10 mm radius under 500 N: a = 0.3237 mm and p₀ = 2278 MPa."""
    rig = GATE.changed({"discs.radius_x_mm": 10, "discs.radius_y_mm": 10, "discs.force_n": 500})
    figures = [each for rows in contact.sections(rig, solve_contact(rig)).values() for each in rows]
    shown = [
        (each.label, float(each.text.split()[0])) for each in figures if each.text[0].isdigit()
    ]
    expected = {
        "Peak pressure": 2278,
        "Half-width, rolling": 0.3237,
        "Half-length": 0.3237,
        "Normal force": 500,
        "Greatest shear": 0.3125 * 2278,  # at ν = 0.29
        "Greatest von Mises": 0.625 * 2278,
        "Its depth": 0.478 * 0.3237,
    }
    for label, value in expected.items():
        found = [number for name, number in shown if name == label]
        assert found and found == pytest.approx([value] * len(found), rel=0.01)
