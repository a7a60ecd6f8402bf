"""Materials, rollers and duty. Every expected value is worked out by hand beside it."""

import numpy as np
import pytest

from rnp_core import Design, DesignError, check, design_text, load_example, parse_design
from rnp_core.design.duty_table import cell_number, pasted_rows
from rnp_core.design.inputs import Strength
from rnp_core.design.presets import material_named, presets
from rnp_core.rating.curves import flank_curve, pin_curve, root_curve
from rnp_core.rating.miner import Spectrum
from support.designs import example

RIGID = {"contact_stiffness_n_um": 1e6}  # so that the loads are those of the ideal mesh
GATE_PRESSURE = 1814.4  # MPa: see test_hand_calculations.py
GATE_FORCE = 25_938  # 1.3 · 19,619/cos α, where a roller first carries alone: tan α = 3.5/18.91


def steel(table, limit=1500, **others):
    numbers = {"treatment": "case_hardened", "contact_limit_mpa": limit, "root_limit_mpa": 425}
    numbers |= {"yield_mpa": 695, "tensile_mpa": 1000} | others
    return {f"{table}.{key}": value for key, value in numbers.items()}


def gate(**changes):
    materials = steel("cam_material") | steel("roller_material")
    given = {"model": None, "required_cycles": 1e6, "flank_factor": 1, "stroke_mm": 3000}
    return example("rrp", **(RIGID | materials | given | changes))


def duty(*rows):
    return [
        dict(zip(("load_ratio", "speed_ratio", "time_share"), row, strict=True)) for row in rows
    ]


def checks_of(design):
    return {(each.code, each.part): each for each in check(design).checks}


def unit_strength(treatment):
    return Strength("", treatment, 1, 0.5, None, None)


def test_the_life_factors_meet_kisssofts_published_reports():
    material = unit_strength("case_hardened")
    assert flank_curve(material, 1).allowed(1.1247e9) == pytest.approx(0.909, abs=5e-4)
    assert root_curve(material, 0).allowed(1.1247e9) == pytest.approx(0.888, abs=5e-4)


@pytest.mark.parametrize(
    ("treatment", "flank", "root"),
    [
        ("through_hardened", (1.6, 1e5, 5e7), (2.5, 1e4, 3e6)),
        ("case_hardened", (1.6, 1e5, 5e7), (2.5, 1e3, 3e6)),
        ("nitrided", (1.3, 1e5, 2e6), (1.6, 1e3, 3e6)),
        ("cast_iron", (1.3, 1e5, 2e6), (1.6, 1e3, 3e6)),
    ],
)
def test_the_curves_pass_through_isos_points(treatment, flank, root):
    curves = flank_curve(unit_strength(treatment), 1), root_curve(unit_strength(treatment), 0)
    for curve, (plateau, static, knee) in zip(curves, (flank, root), strict=True):
        cycles = np.array([1, static, np.sqrt(static * knee), knee, 1e10])
        factors = [plateau, plateau, np.sqrt(plateau), 1, 0.85]
        assert curve.allowed(cycles) == pytest.approx(factors)
        assert curve.cycles(np.array(factors[2:])) == pytest.approx(cycles[2:])
        assert curve.cycles(1.001 * plateau) == 0


def test_miners_sum():
    # N = 5e7·(1000/σ)^13.2225, from log 500/log 1.6: 584,449 at 1400 and 4,487,300 at 1200.
    curve = flank_curve(Strength("", "case_hardened", 1000, None, None, None), 1)
    spectrum = Spectrum((1400, 1200), (0.25, 0.75))
    life = 1 / (0.25 / 584_449 + 0.75 / 4_487_300)
    assert spectrum.life(curve) == pytest.approx(life, rel=1e-4)
    assert spectrum.safety_factor(curve, 1e6) == pytest.approx((life / 1e6) ** (1 / 13.2225), 1e-5)


def test_pitting_of_both_parts_by_their_own_loadings():
    found = checks_of(gate())
    cam, roller = found["pitting", "cam"], found["pitting", "roller"]
    assert cam.capacity == pytest.approx(1500 * 50 ** (1 / 13.2225), rel=1e-5)
    # A pin meets 9 · 43.982/3000 of a tooth's loadings.
    assert roller.capacity == pytest.approx(1500 * (50 / 0.131947) ** (1 / 13.2225), rel=1e-5)
    assert roller.life_hours == pytest.approx(cam.life_hours / 0.131947, rel=1e-4)


def test_the_rollers_of_an_axis_are_loaded_more_often_than_its_rack():
    found = checks_of(load_example("linear-axis").changed({"kind": None, "duty": None}))
    per_hour = [
        (each := found["pitting", part]).life_cycles / each.life_hours for part in ("cam", "roller")
    ]
    assert per_hour == pytest.approx([3600, 30_000])  # 7.2 km an hour, over 2 m and over 240 mm


def test_a_duty_sums_each_flank_and_counts_all_its_hours():
    rows = duty((1, 1, 2), (0.81, 2, 1), (-1, 1, 1), (0.5, 0, 4))
    steady, cycled = (checks_of(each)["pitting", "cam"] for each in (gate(), gate(duty=rows)))
    # Of the distance, 0.4 is at the full pressure and 0.4 at 0.9 of it; 0.2 is on the other flank.
    life = steady.life_cycles / (0.4 + 0.4 * 0.9**13.2225)
    assert cycled.life_cycles == pytest.approx(life, rel=2e-3)
    assert cycled.life_hours == pytest.approx(life / (45.48 * 5 / 8), rel=2e-3)


def test_a_racks_pins_always_meet_the_worst_row():
    steady, cycled = (
        checks_of(each)["pitting", "roller"]
        for each in (gate(), gate(duty=duty((1, 1, 1), (0.2, 1, 99))))
    )
    assert cycled.life_cycles == pytest.approx(steady.life_cycles)


def test_the_root_under_reversal_and_under_a_rare_peak():
    steady = checks_of(gate())["root", "cam"]
    assert steady.capacity == pytest.approx(850 * 3 ** (1 / 8.7378), rel=1e-5)  # log 3000/log 2.5
    both_ways = checks_of(gate(duty=duty((1, 1, 1), (-1, 1, 1))))["root", "cam"]
    assert both_ways.capacity == pytest.approx(0.7 * 850 * 6 ** (1 / 8.7378), rel=1e-5)
    peaked = checks_of(gate(duty=duty((1, 1, 1), (-4, 1, 0))))
    root, pitting = peaked["root", "cam"], peaked["pitting", "cam"]
    assert (root.demand, root.capacity) == pytest.approx((4 * steady.demand, 2125), rel=0.02)
    assert (pitting.demand, pitting.capacity) == pytest.approx((2 * GATE_PRESSURE, 2400), rel=1e-3)
    assert pitting.life_cycles == 0
    assert peaked["pin_bending", "roller"].demand == pytest.approx(4 * 108.64, rel=1e-3)


def test_a_lighter_rows_root_stress_meets_its_own_finite_elements():
    design = gate(contact_stiffness_n_um=None, clearance_mm=0.1)
    alone = checks_of(design)["root", "cam"]
    beside_a_peak = checks_of(design.changed({"duty": duty((1, 1, 1), (1.8, 1, 0))}))["root", "cam"]
    assert beside_a_peak.demand == pytest.approx(alone.demand, rel=0.02)


def test_an_entered_allowable_wins_and_needs_no_further_factor():
    root = checks_of(gate(allowable_stress_mpa=120))["root", "cam"]
    assert (root.capacity, root.least_safety_factor, root.status) == (120, 1, "pass")
    weak = checks_of(gate(**steel("cam_material", root_limit_mpa=60)))["root", "cam"]
    assert 1 < weak.safety_factor < 1.4
    assert weak.status == "fail"
    assert "at least 1.4" in weak.message


def test_a_material_with_no_fatigue_data_is_rated_against_yield():
    nylon = material_named("PA6").changes("cam_material")
    design = gate(**nylon, torque_nm=10)
    found = checks_of(design)
    assert found["indentation", "cam"].capacity == pytest.approx(1.79 * 70)
    assert [found[code, "cam"].status for code in ("indentation", "pitting", "root")] == [
        "pass",
        "not_rated",
        "not_rated",
    ]
    assert "only yielding is checked" in found["root", "cam"].message
    crowned = checks_of(design.changed({"crown_radius_mm": 500, "torque_nm": 1236}))
    assert crowned["indentation", "cam"].capacity == pytest.approx(1.61 * 70)
    assert crowned["root", "cam"].status == "fail"


def test_a_pins_fatigue_strength():
    # Se = 500 · 4.51·1000^−0.265 · 1.24·(0.37·22)^−0.107 · 0.814 = 291.56
    pulsating, reversed_ = (pin_curve(1000, 22, reversal) for reversal in (0, 1))
    assert reversed_.allowed(1e7) == pytest.approx(291.56, abs=0.02)
    assert pulsating.allowed(1e7) == pytest.approx(2 / (1 / 291.56 + 1 / 1000), abs=0.05)
    assert reversed_.allowed(1e3) == pytest.approx(801, abs=1)  # 1345·(500/1345)^0.5239
    assert pulsating.cycles(pulsating.allowed(5e4)) == pytest.approx(5e4)


def by_quadrature(design, power):
    """∫ F^power·w ds by the papers' sharing, from the path of the roller's centre alone."""
    values = design.values
    pitch, shift = np.pi * values["module_mm"], values["profile_shift"] * values["module_mm"]
    s = (np.arange(40_000) + 0.5) / 40_000 * values["addendum_factor"] * pitch
    end = values["addendum_factor"] * pitch

    def cosine(travel):
        return np.where((travel > 0) & (travel < end), travel / np.hypot(travel, shift), 0)

    share = cosine(s) / sum(cosine(s + step * pitch) ** 2 for step in (-1, 0, 1))
    force = values["load_factor"] * values["force_n"] * share
    sliding = np.abs(np.hypot(s, shift) - values["roller_diameter_mm"] / 2)
    sliding /= values["module_mm"] * values["cam_teeth"] / 2
    return np.mean(force**power * sliding) * end


NEEDLES = {"support": "needles", "carrier.pin_diameter_mm": 12, "support_friction": 0.003}
NEEDLES |= {"bearing_dynamic_n": 30_000, "bearing_static_n": 200_000}


def test_the_life_of_the_needle_bearings():
    design = gate(**NEEDLES)
    wear = by_quadrature(design, 10 / 3) / (np.pi * 21.994) / 30_000 ** (10 / 3) / 1e6
    life = (3000 / 43.982) ** (-8 / 9) / wear
    bearing = checks_of(design)["roller_bearing", "roller"]
    assert bearing.life_cycles == pytest.approx(life, rel=0.01)
    assert bearing.life_hours == pytest.approx(life / (45.48 * 0.131947), rel=0.01)
    assert bearing.safety_factor == pytest.approx((life / 131_947) ** 0.3, rel=0.005)
    at_rest = checks_of(design.changed({"bearing_static_n": 30_000}))["roller_bearing", "roller"]
    assert (at_rest.safety_factor, at_rest.status) == (
        pytest.approx(30_000 / GATE_FORCE, rel=1e-3),
        "fail",
    )


def test_a_bush_by_its_pressure():
    bush = {"support": "bush", "carrier.pin_diameter_mm": 12, "bush_pressure_mpa": 35}
    found = checks_of(gate(**bush, bush_pv_mpa_m_s=1.75))["roller_bearing", "roller"]
    assert (found.demand, found.status) == (pytest.approx(GATE_FORCE / (12 * 35), rel=1e-3), "fail")
    # At the flank's end w = (√(62.895² + 3.5²) − 10.997)/63 = 0.825, but the force is greater where
    # the roller last carries alone: w = (√(43.982² + 3.5²) − 10.997)/63 = 0.5258, with 25,585 N.
    fast = gate(**bush, bush_pv_mpa_m_s=1.75, speed_rpm=100)
    heat = 25_585 / (12 * 35) * 0.5258 * (2 * np.pi * 0.063 * 100 / 60) * 12 / 21.994
    assert checks_of(fast)["roller_bearing", "roller"].demand == pytest.approx(heat, rel=0.005)


@pytest.mark.parametrize(
    ("support", "friction"), [({"support_friction": 0.1}, 0.1), (NEEDLES, 0.003 * 12 / 21.994)]
)
def test_the_losses_and_the_motor(support, friction):
    design = gate(**support, duty=duty((1, 1, 1), (0.5, 3, 3)))
    loss = friction * by_quadrature(design, 1) / 43.982 / (1.3 * 19_619)
    verdict = check(design)
    assert 1 / verdict.mesh.efficiency - 1 == pytest.approx(loss, rel=0.005)
    torque = 1236 * (1 + loss)
    power = 1.5 * torque * 0.758 * 2 * np.pi / 60_000
    motor = verdict.to_dict()["motor"]
    assert [*motor.values()] == pytest.approx([torque, torque * 0.4375**0.5, power], rel=2e-4)


def test_every_material_names_its_source_and_can_be_chosen_by_name():
    for preset in presets("material"):
        given = {
            key: value for key, value in example("rrp").given.items() if "cam_material" not in key
        }
        design = Design("rrp", given | {"cam_material.name": preset.name})
        assert (
            design.values["cam_material.elastic_modulus_gpa"]
            == preset.numbers["elastic_modulus_gpa"]
        )
        assert "transcribed" in preset.source or "yield_mpa" not in preset.numbers


@pytest.mark.parametrize(
    ("name", "words"), [("Our steel", "not a known"), ("SM45C", "more than one")]
)
def test_a_name_with_no_numbers_must_be_that_of_one_material(name, words):
    given = {key: value for key, value in example("rrp").given.items() if "material" not in key}
    with pytest.raises(DesignError, match=f"{words}.*SM45C, normalised"):
        Design("rrp", given | {"roller_material.name": name})


def test_a_duty_is_saved_and_a_bad_row_is_named():
    design = gate(duty=duty((1, 1, 3), (-2.5, 1, 0)))
    assert parse_design(design_text(design)) == design
    with pytest.raises(DesignError, match=r"line \d+: Duty row 2: time_share is -1"):
        parse_design(design_text(design).replace("time_share = 0.0", "time_share = -1"))
    with pytest.raises(DesignError, match="needs a row"):
        gate(duty=duty((1, 0, 1), (2, 1, 0)))


@pytest.mark.parametrize(
    "text",
    [
        "1\t1\t60\r\n-0.5\t1\t40\r\n",
        "Time %\tLoad\n60\t100%\n40\t−50%\n",
        "1;60;\n-0,5;40;\n\n",
        '\ufeff"load_ratio","time_share"\n1,60\n-0.5,40',
        "Phase\tLoad\t\tTime\nLift\t1\t\t60\nReturn\t-0.5\t\t40",
        "1  1  60\n-0,5  1  40",
    ],
)
def test_rows_as_spreadsheets_copy_them(text):
    rows = [[cell_number(cell or "1") for cell in row] for row in pasted_rows(text)]
    assert rows == [[1, 1, 60], [-0.5, 1, 40]]


@pytest.mark.parametrize(
    "text", ["", "Force (N)\tTime\n2000\t1", "1\t2\t3\t4", "1\t2\n3", "0,5;1.500"]
)
def test_pasted_rows_that_could_be_misread_are_refused(text):
    with pytest.raises(DesignError):
        pasted_rows(text)


def test_a_heavier_row_never_takes_away_the_reversal_of_a_preload():
    preloaded = gate(contact_stiffness_n_um=None, mounting_error_mm=-0.04, required_cycles=1e7)
    before, after = map(
        checks_of, (preloaded, preloaded.changed({"duty": duty((1, 1, 1), (2, 1, 1e-9))}))
    )
    for key in (("root", "cam"), ("pin_bending", "roller")):
        assert after[key].margin <= 1.01 * before[key].margin


def test_a_roller_that_turns_needs_its_pin_before_that_can_pass():
    found = checks_of(gate(support="needles"))["pin_bending", "roller"]
    assert (found.status, found.missing) == ("not_rated", ("carrier.pin_diameter_mm",))


def test_a_short_stroke_loads_the_same_teeth_in_every_pass():
    # 0.30005 m/min over 100 mm is 180 passes an hour.
    assert check(gate(stroke_mm=100)).to_dict()["load"]["required_hours"] == pytest.approx(
        5554.7, 1e-4
    )
