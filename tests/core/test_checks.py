"""The checks and the verdict. Expected values are by hand: see test_hand_calculations.py."""

import json

import numpy as np
import pytest

from rnp_core import NoSolutionError, analyze, check, load_example, optimize, save_design, size
from rnp_core.checks.drive import Drive
from rnp_core.cli.main import main
from rnp_core.studies.crown import helpful_crown
from rnp_core.studies.remedies import fix_for
from support.designs import ALL_MECHANISMS, SM45C, STRONG, example, weak_gate, whole_parts

RIGID = {"contact_stiffness_n_um": 1e6}  # so that the loads are those of the ideal mesh
GATE = example("rrp", **RIGID)
KEYED = {"blank.bore_diameter_mm": 40, "blank.keyway_width_mm": 12, "blank.keyway_depth_mm": 3.3}
THIN = {"blank.bore_diameter_mm": 85, "blank.keyway_width_mm": 22, "blank.keyway_depth_mm": 11}


def checks_of(design):
    return {(each.code, each.part): each for each in check(design).checks}


def one(code, design):
    """The first, which is that of the teeth."""
    return next(each for each in check(design).checks if each.code == code)


def test_the_weak_gate_fails_and_names_its_weakest_check():
    assert analyze(weak_gate()).rating.meets_requirement
    result = check(weak_gate().changed(RIGID)).to_dict()
    assert result["verdict"] == "fails"
    assert result["governing"] == {"code": "pin_bending", "part": "roller"}
    roller_pitting = result["checks"].pop(1)
    assert (roller_pitting["part"], roller_pitting["status"]) == ("roller", "not_rated")
    assert {each["code"]: (each["status"], each["safety_factor"]) for each in result["checks"]} == {
        "pitting": ("fail", pytest.approx(1844.2 / 2579.1, rel=1e-4)),
        "pin_bending": ("fail", pytest.approx(20 / 108.64, rel=1e-4)),
        "pin_shear": ("not_rated", None),
        "root": ("fail", pytest.approx(0.45, abs=0.01)),
    }
    assert result["load"] == pytest.approx(
        {"force_n": 19_619, "torque_nm": 1236, "speed_rpm": 0.758, "required_hours": 219.88}, 1e-4
    )


@pytest.mark.parametrize(
    ("design", "verdict", "statuses"),
    [
        (example("rrp", **STRONG), "passes", (0, 0)),
        (GATE, "incomplete", (0, 1)),
        (example("rrp", **STRONG, required_cycles=None), "incomplete", (0, 1)),
        (example("rrp", **STRONG, **KEYED), "incomplete", (0, 1)),
        (weak_gate(), "fails", (1, 1)),
        (example("rrp", **STRONG, profile_shift=0), "fails", (1, 1)),
    ],
)
def test_the_command_and_its_exit_status(design, verdict, statuses, tmp_path, capsys):
    save_design(design, path := tmp_path / "design.toml")
    assert main(["check", str(path), "--json"]) == statuses[0]
    assert json.loads(capsys.readouterr().out)["verdict"] == verdict
    assert main(["check", str(path), "--strict"]) == statuses[1]
    assert ("passes every check" in capsys.readouterr().out) == (verdict == "passes")


def test_an_unrated_check_names_what_to_enter_and_that_rates_it():
    design = GATE.changed(KEYED | {"required_cycles": None, "torsion_limit_mpa": 311})
    unrated = check(design).unrated
    of_rollers = ("roller_material.contact_limit_mpa", "roller_material.treatment")
    assert unrated.pop(1).missing == (*of_rollers, "required_cycles", "stroke_mm")
    missing = {each.code: each.missing for each in unrated}
    assert missing == {
        "pitting": ("required_cycles",),
        "pin_bending": ("pin_allowable_bending_mpa",),
        "pin_shear": ("pin_allowable_shear_mpa",),
        "hub": ("key_allowable_pressure_mpa",),
        "root": ("allowable_stress_mpa",),
        "subsurface": ("bending_limit_mpa", "kappa_mpa", "contact.lambda"),
    }
    entered = STRONG | SM45C | {"required_cycles": 1e4, "key_allowable_pressure_mpa": 700}
    assert check(design.changed(entered)).verdict == "passes"


def test_a_life_under_the_models_range_fails_with_no_required_life():
    assert one("pitting", example("rrp", required_cycles=None, profile_shift=0.2)).status == "fail"


@pytest.mark.parametrize(
    ("face", "pressure"),
    [
        ({}, 1814.4),
        # Hertz's ellipse by Legendre's integrals, for 25,750 N and R_x = 7.863 mm.
        ({"crown_radius_mm": 1000}, 3079.9),
        ({"crown_radius_mm": 2500}, 2579.1),
        # Palmgren's slices, integrated in closed form: 1075.4 and 2522.9 N/mm at the edge.
        ({"tilt_mrad": 0.5}, 2193.6),
        ({"tilt_mrad": -3}, 3359.9),
    ],
)
def test_the_pressure_under_a_crown_or_a_tilt(face, pressure):
    pitting = one("pitting", GATE.changed(face))
    assert pitting.demand == pytest.approx(pressure, rel=1e-4)
    assert pitting.life_cycles == pytest.approx(1e7 * (1261.25 / pressure) ** 18.18, rel=1e-3)
    assert pitting.life_hours == pytest.approx(pitting.life_cycles / 45.48)


def test_the_larger_gear_needs_fewer_cycles():
    gears = example("spur", required_cycles=1e7, model="agma", hardness_hb=300, speed_rpm=100)
    first, second = (checks_of(gears)["pitting", part] for part in ("gear1", "gear2"))
    ratio = gears.values["teeth_1"] / gears.values["teeth_2"]
    assert ratio > 1
    assert second.capacity == pytest.approx(960)
    assert first.capacity == pytest.approx(960 * ratio ** (1 / 18.18))
    assert first.life_hours == pytest.approx(first.life_cycles / 6000)


def test_the_subsurface_capacity_is_the_criterions_at_the_required_life():
    found = one("subsurface", GATE.changed(SM45C | {"required_cycles": 1e6}))
    assert found.capacity == pytest.approx(330.18, abs=0.01)  # 311 + 11,928 · 10^(−6 · 0.4656)


def test_the_pressure_on_the_key():
    hub = one("hub", GATE.changed(KEYED | {"key_allowable_pressure_mpa": 150}))
    assert hub.demand == pytest.approx(695.58, abs=0.01)  # 2 · 1.3 · 1236e3/(40 · 3.3 · 35)
    assert (hub.capacity, hub.status) == (150, "fail")
    deeper = one("hub", GATE.changed(KEYED | {"blank.keyway_depth_mm": 9}))
    assert deeper.demand == pytest.approx(382.57, abs=0.01)  # a square key bears on 6 mm


def test_a_thin_wall_fails_with_no_allowable_stress_and_raises_the_root_stress():
    solid, thin = checks_of(GATE), checks_of(GATE.changed(THIN))
    hub, root = thin["hub", "cam"], thin["root", "cam"]
    # The root is at 55.503 mm and the keyway's floor at 53.5; the tooth is 28.381 mm high.
    assert (hub.capacity, hub.demand) == pytest.approx((2.003, 14.19), abs=1e-3)
    assert (hub.status, root.status) == ("fail", "fail")
    assert root.demand > 5 * solid["root", "cam"].demand


@pytest.mark.parametrize(("bore", "factor"), [(40, 1), (60, 1.4629)])
def test_isos_rim_factor(bore, factor):
    """1.6 · ln(2.242 · 28.381/25.503) for the larger bore."""
    bored = one("root", GATE.changed({"blank.bore_diameter_mm": bore}))
    assert bored.demand / one("root", GATE).demand == pytest.approx(factor, abs=1e-4)


def test_the_rim_factor_of_a_ring():
    ring = example("crg1")
    geometry = analyze(ring).geometry
    rim = 2 * (geometry.root_radius_mm + geometry.tooth_height_mm)  # 2.25 "modules" thick
    solid, thin = (
        one("root", ring.changed({"blank.rim_diameter_mm": d})).demand for d in (2 * rim, rim)
    )
    assert thin / solid == pytest.approx(1.5044, abs=1e-4)  # 1.15 · ln(8.324/2.25)


def test_the_rim_factor_of_a_rack():
    """The roots lie 4 − 1.7148 mm below the pitch line, so a 9 mm rack has 6.7148 mm under them."""
    rack = load_example("catalogue-crp")
    height = analyze(rack).geometry.tooth_height_mm
    solid, thin = (one("root", rack.changed({"blank.rack_height_mm": h})).demand for h in (40, 9))
    assert thin / solid == pytest.approx(1.6 * np.log(2.242 * height / 6.7148), rel=1e-4)


def test_the_hub_of_a_roller_carrier():
    """70 N·m on two plates of 6 mm. The pins of 6 mm sit 23.75 mm from the centre."""
    sizes = {"keyway_width": 5, "keyway_depth": 2.3, "thickness": 6, "pin_diameter": 6}
    wheel = example("rpg", load_factor=1.2, **{f"carrier.{k}_mm": v for k, v in sizes.items()})
    key, wall = (one("hub", wheel.changed({"carrier.bore_diameter_mm": d})) for d in (16, 32))
    assert (key.part, key.demand) == ("roller", pytest.approx(380.43, abs=0.01))
    assert (wall.status, wall.capacity, wall.demand) == (
        "fail",
        pytest.approx(2.45),
        pytest.approx(4.2),
    )


def test_a_tilt_raises_the_stress_below_the_surface_as_it_does_the_pressure():
    """With a torsion limit of half the bending limit, the criterion is linear in the stresses."""
    level = GATE.changed(SM45C | {"bending_limit_mpa": 622})
    ratio = (
        one("subsurface", level.changed({"tilt_mrad": 0.5})).demand
        / one("subsurface", level).demand
    )
    assert ratio == pytest.approx(2193.6 / 1814.4, rel=1e-3)


def test_a_keyway_under_a_tooth_has_more_wall():
    narrow = THIN | {"blank.keyway_width_mm": 6}
    under_a_tooth = one("hub", GATE.changed(narrow | {"blank.keyway_angle_deg": 20}))
    assert under_a_tooth.capacity > 3 * one("hub", GATE.changed(narrow)).capacity
    (_, bore) = (
        analyze(GATE.changed(narrow | {"blank.keyway_angle_deg": 20}))
        .part("cam", 0.01, True)
        .shapes[:2]
    )
    floor = bore.points[np.abs(bore.points) > 50]
    assert np.degrees(np.angle(floor.mean())) == pytest.approx(20)


def thinner_wall(design, step):
    values = design.values
    if "blank.rim_diameter_mm" in values:
        return {"blank.rim_diameter_mm": values["blank.rim_diameter_mm"] - 9 * step}
    if "blank.rack_height_mm" in values:
        return {"blank.rack_height_mm": values["blank.rack_height_mm"] - 4 * step}
    if design.layout.is_reducer:
        return {"blank.bore_diameter_mm": values["blank.bore_diameter_mm"] + 4 * step}
    table = "blank_2" if design.layout.is_involute else "blank"
    width = values[f"{table}.keyway_width_mm"]  # deeper than the key, so its pressure stays
    return {f"{table}.keyway_depth_mm": width * (0.5 + 0.4 * step)}


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_more_load_more_tilt_or_a_thinner_wall_never_improves_a_check(mechanism):
    rng = np.random.default_rng(ALL_MECHANISMS.index(mechanism))
    design = whole_parts(mechanism)
    no_holes = [key for key in design.given if "bolt" in key or "mounting_hole" in key]
    given = {"model": "agma", "hardness_hb": 400, "required_cycles": 1e5}
    given |= {"allowable_stress_mpa": 200, "key_allowable_pressure_mpa": 150}
    given |= {} if design.layout.is_involute else STRONG
    given |= SM45C if mechanism in ("rrp", "crg2") else {}
    design = design.changed(dict.fromkeys(no_holes) | given)
    for crown in (None, 10 ** rng.uniform(2.5, 4.5)):
        face = {"crown_radius_mm": crown, "tilt_mrad": rng.choice([0, rng.uniform(0, 2)])}
        design = design.changed(face | thinner_wall(design, 0))
        before = checks_of(design)
        for worse in (
            {"load_factor": design.values["load_factor"] * rng.uniform(1.05, 2)},
            {"tilt_mrad": face["tilt_mrad"] + rng.uniform(0.05, 2)},
            thinner_wall(design, rng.uniform(0.5, 1)),
        ):
            after = checks_of(design.changed(worse))
            assert after.keys() == before.keys()
            for key, found in after.items():
                assert found.margin <= before[key].margin, (worse, key)
                assert (found.life_cycles or np.inf) <= (before[key].life_cycles or np.inf)


@pytest.mark.parametrize("crown", [None, 300, 3000, 30_000, 1e6])
def test_the_peak_pressure_never_falls_as_the_tilt_or_the_load_grows(crown):
    def peak(**changes):
        return Drive(analyze(example("rrp", crown_radius_mm=crown, **changes))).pressures(1)[0]

    by_tilt = [peak(tilt_mrad=tilt) for tilt in (0, 0.01, 0.1, 0.3, 1, 3, 10, 40)]
    by_load = [peak(tilt_mrad=0.5, load_factor=factor) for factor in np.geomspace(0.1, 10, 8)]
    assert by_tilt == sorted(by_tilt)
    assert by_load == sorted(by_load)


@pytest.mark.parametrize(
    "design",
    [
        weak_gate(),
        example("rrp", **THIN),
        example("rrp", tilt_mrad=2),
        example("rrp", **KEYED, key_allowable_pressure_mpa=150),
        example("crp", pin_allowable_shear_mpa=5, allowable_stress_mpa=20),
        example("crg1", **{"blank.rim_diameter_mm": 168}),
        example("spur", allowable_stress_mpa=80),
    ],
)
def test_each_failing_check_has_a_fix_that_mends_it_and_breaks_nothing(design):
    verdict = check(design)
    failing = {(each.code, each.part) for each in verdict.failing}
    assert failing
    for each in verdict.failing:
        mended = check(design.changed(fix_for(verdict, each).changes))
        assert mended.analysis.works
        assert {(left.code, left.part) for left in mended.failing} <= failing - {
            (each.code, each.part)
        }
        after = mended.analysis.design.values
        load = "force_n" if design.layout.has_rack else "torque_nm"
        assert after[load] == pytest.approx(design.values[load], rel=1e-5)


def test_a_crown_is_suggested_only_where_it_lowers_the_pressure():
    assert helpful_crown(analyze(GATE)) is None
    assert helpful_crown(analyze(weak_gate())) == {"crown_radius_mm": None}
    tilted = example("rrp", tilt_mrad=3)
    crowned = tilted.changed(helpful_crown(analyze(tilted)))
    assert one("pitting", crowned).demand < 0.95 * 3359.9


def test_the_optimiser_stops_where_the_pins_would_fail():
    design = example("rrp", **RIGID, pin_allowable_shear_mpa=30, torque_nm=400)
    best = optimize(design, "least", {"roller_coefficient": (0.6, 1.6)})
    # 4/3 · (1.3 · 19,952 N · 400/1236)/2 over 30 MPa is the area of a pin of 15.411 mm.
    assert best.values["roller_coefficient"] == pytest.approx(15.411 / 14, rel=1e-3)
    assert not check(best.analysis.design).failing
    with pytest.raises(NoSolutionError, match="The pins bend"):
        optimize(
            example("rrp", pin_allowable_bending_mpa=20), "life", {"profile_shift": (0.2, 0.4)}
        )


def test_no_proposal_of_the_sizing_fails_a_check():
    design = weak_gate().changed({"crown_radius_mm": None, "pin_allowable_bending_mpa": 40})
    proposals = size(design)
    assert proposals
    for proposal in proposals:
        assert proposal.analysis.rating.meets_requirement
        assert not check(proposal.analysis.design).failing
