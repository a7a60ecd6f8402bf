"""The cycloidal reducer against closed forms and hand calculations."""

import json
from math import hypot, log, pi, sqrt

import numpy as np
import pytest

from rnp_core import (
    Design,
    DesignError,
    NoSolutionError,
    analyze,
    check,
    load_example,
    save_design,
    size,
    suggest_fix,
    sweep,
)
from rnp_core.cli.main import main
from rnp_core.display.scenes import scene_of
from rnp_core.display.verdict import whole_headline
from rnp_core.studies.conversion import Mechanisms, with_mechanism
from rnp_core.studies.gap_split import best_split
from rnp_core.studies.greatest_torque import greatest_torque
from rnp_core.studies.new_machine import requirements
from rnp_core.studies.remedies import fix_for
from support.designs import codes, example, finding, reducer

STEEL = example("cycloid")
# One disc with many pins, linear springs and no clearance: what the closed forms assume.
N, D, E, R, T, R_W, MU = 59, 300, 1.5, 4, 1_000_000, 110, 0.05
PLAIN = Design(
    "cycloid",
    {
        "ratio": N,
        "pin_circle_mm": D,
        "eccentricity_mm": E,
        "roller_diameter_mm": 2 * R,
        "face_width_mm": 20,
        "torque_nm": T / 1000,
        "speed_rpm": 1180,
        "output_pins": 40,
        "output_pin_diameter_mm": 8,
        "output_circle_mm": 2 * R_W,
        "contact_stiffness_n_um": 1000,
        "support_friction": MU,
    },
)


def rated(design):
    return analyze(design).reducer


def check_of(design, code):
    return next(each for each in check(design).checks if each.code == code)


@pytest.mark.parametrize("pins", [6, 8, 12])
def test_the_greatest_force_on_an_output_pin(pins):
    """The closed form is for a deflection far smaller than the eccentricity."""
    force = rated(
        PLAIN.changed({"output_pins": pins, "contact_stiffness_n_um": 20_000})
    ).max_output_pin_force_n
    assert force == pytest.approx(4 * T / (pins * R_W), rel=0.002)


def test_the_eccentric_bearing_carries_the_output_pins_reaction_too():
    across, k = T / (E * N), 2 * E * (N + 1) / D
    pull = across * 2 / pi * (1 / k + (k**2 - 1) / (2 * k**2) * log((1 + k) / (1 - k)))
    force = rated(PLAIN).eccentric_bearing_force_n
    assert force == pytest.approx(hypot(across, 4 * T / (pi * R_W) - pull), rel=0.003)
    assert force > 1.15 * hypot(across, pull)


def test_the_losses_at_the_ring_and_in_the_holes():
    def loss(changes):
        return 1 / rated(PLAIN.changed(changes)).efficiency - 1

    in_ring, in_holes = 4 * MU * (D / 2 - R) / (pi * E * N), 4 * MU * E * (N + 1) / (pi * R_W)
    assert loss({"output.support_friction": 0}) == pytest.approx(in_ring, rel=0.003)
    assert loss({}) == pytest.approx(in_ring + in_holes, rel=0.003)
    on_sleeves = {"output.support": "bush", "output.support_friction": MU, "output_core_mm": 6}
    assert loss(on_sleeves) == pytest.approx(in_ring + in_holes * 6 / 8, rel=0.003)


def test_the_stiffness_is_that_of_both_sets_of_springs_in_series():
    """Half of each set is loaded, with a mean square lever of half the longest."""
    ring, output = 1e6 * (N + 1) / 4 * (E * N) ** 2, 1e6 * 40 / 4 * R_W**2
    per_arcmin = pi / 10_800 / 1000 / (1 / ring + 1 / output)
    assert rated(PLAIN).stiffness_nm_arcmin == pytest.approx(per_arcmin, rel=0.005)
    assert rated(
        PLAIN.changed({"discs": 2, "disc_share": 0.5})
    ).stiffness_nm_arcmin == pytest.approx(2 * per_arcmin, rel=0.005)


def test_the_lost_motion_is_the_play_at_both_longest_levers():
    assert rated(PLAIN).lost_motion_arcmin == pytest.approx(0, abs=1e-6)
    loose = rated(PLAIN.changed({"clearance_mm": 0.01, "output_clearance_mm": 0.01}))
    radians = 2 * 0.01 / (E * N) + 0.01 / R_W
    assert loose.lost_motion_arcmin == pytest.approx(radians * 10_800 / pi, rel=0.01)


def test_the_more_loaded_of_two_discs_takes_its_share():
    one, two = rated(PLAIN), rated(PLAIN.changed({"discs": 2}))
    assert two.eccentric_bearing_force_n / one.eccentric_bearing_force_n == pytest.approx(
        0.55, rel=0.002
    )
    assert (two.ratio, two.output_speed_rpm) == (59, 20)


def test_the_eccentric_bearings_life_is_iso_281_at_the_input_speed_plus_the_outputs():
    design = PLAIN.changed(
        {
            "eccentric_dynamic_n": 90_000,
            "eccentric_static_n": 1e6,
            "blank.bore_diameter_mm": 150,
            "required_hours": 100,
        }
    )
    turns = 1e6 * (90_000 / rated(design).eccentric_bearing_force_n) ** (10 / 3)
    assert check_of(design, "eccentric_bearing").life_hours == pytest.approx(turns / 60 / 1200)


def test_an_output_pin_bends_as_a_cantilever_unless_both_ends_are_held():
    design = PLAIN.changed(
        {"output_gap_mm": 1, "pin_allowable_bending_mpa": 500, "pin_allowable_shear_mpa": 500}
    )
    force, modulus = 4 * T / (40 * R_W), pi * 8**3 / 32
    assert check_of(design, "output_pin").demand == pytest.approx(force * 11 / modulus, rel=0.002)
    held = check_of(design.changed({"output_held_at": "both_ends"}), "output_pin")
    assert held.demand == pytest.approx(force * (2 * 22 - 20) / 8 / modulus, rel=0.002)


def test_too_much_eccentricity_is_named_with_its_limit_and_mended():
    given = {
        "ratio": 49,
        "pin_circle_mm": 100,
        "roller_diameter_mm": 3.1416,
        "eccentricity_mm": 1.6,
    }
    design = reducer(**given, clearance_mm=0)
    found = finding(design, "undercut")
    assert found.fields[0] == "eccentricity_mm"
    assert found.limit == pytest.approx(0.949, abs=0.0005)
    assert "shift" not in found.message.lower()
    assert analyze(design.changed(suggest_fix(analyze(design), found).changes)).works


@pytest.mark.parametrize(
    ("changes", "words", "limit"),
    [
        # The roots lie on 80 − 6 − 2·1.55 = 70.9 mm, and a hole for a pin of 8 mm has 11 mm.
        ({"output_circle_mm": 60}, "lobes", 59.9),
        ({"output_circle_mm": 40}, "bore", 41),
        ({"output_circle_mm": 50, "output_pins": 40}, "each other", pi / np.arcsin(11 / 50)),
        ({"output_circle_mm": 50, "output_pins": 15}, "each other", 50 * np.sin(pi / 15) - 3),
    ],
)
def test_holes_that_break_out_are_found_and_mended(changes, words, limit):
    design = reducer(output_pin_diameter_mm=8, **{"blank.bore_diameter_mm": 30}, **changes)
    (found,) = analyze(design).errors
    assert words in found.message
    assert found.limit == pytest.approx(limit)
    assert analyze(design.changed(suggest_fix(analyze(design), found).changes)).works


def test_a_reducer_without_output_pins_says_so_and_cannot_pass():
    sizes = ("output_pins", "output_pin_diameter_mm", "output_circle_mm")
    bare = STEEL.changed(dict.fromkeys(sizes))
    assert codes(bare) == ["no_output_pins"]
    assert check(bare).verdict == "incomplete"
    assert whole_headline(check(bare))[2].text.startswith("≤")


def test_a_relief_that_would_jam_the_disc_is_refused():
    assert analyze(reducer(pin_circle_relief_mm=-0.05)).works
    with pytest.raises(DesignError, match=r"at least -0\.05 mm"):
        reducer(pin_circle_relief_mm=-0.051)


def test_the_best_split_keeps_the_gap_and_beats_the_usual_ones():
    def stress(clearance):
        design = reducer(clearance_mm=clearance, pin_circle_relief_mm=round(0.05 - clearance, 9))
        return analyze(design).built.rating.max_contact_stress_mpa

    best = best_split(reducer())
    assert best["clearance_mm"] + best["pin_circle_relief_mm"] == pytest.approx(0.05)
    guan = 0.05 / (1 - sqrt(1 - 0.6**2))
    others = [stress(clearance) for clearance in (0, 0.05, 0.1, 0.2, guan, 0.3)]
    assert stress(best["clearance_mm"]) <= 1.001 * min(others) < 0.9 * stress(0.05)
    with pytest.raises(NoSolutionError, match="no gap"):
        best_split(reducer(clearance_mm=0))


@pytest.mark.parametrize("torque", [200, 3000])
def test_the_greatest_torque_passes_and_a_little_more_fails(torque):
    greatest = greatest_torque(check(STEEL.changed({"torque_nm": torque})))
    verdicts = [
        check(STEEL.changed({"torque_nm": share * greatest})).verdict for share in (1, 1.011)
    ]
    assert verdicts == ["passes", "fails"]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"eccentric_dynamic_n": 20_000}, "eccentric_bearing"),
        ({"output_pin_diameter_mm": 6}, "output_pin"),
    ],
)
def test_a_weak_part_fails_and_its_fix_passes(changes, code):
    verdict = check(STEEL.changed(changes))
    assert verdict.governing.code == code
    assert verdict.verdict == "fails"
    mended = verdict.analysis.design.changed(fix_for(verdict, verdict.governing).changes)
    assert check(mended).verdict == "passes"


def test_the_view_holds_the_ring_and_turns_the_output_backwards():
    analysis = analyze(reducer())
    scene = scene_of(analysis, 0.01, analysis.built)
    quarter = 16 * scene.pitch / 4  # of a turn of the input
    poses = {body.name: body.pose(quarter) for body in scene.bodies}
    creep = np.exp(-0.5j * pi / 15)
    assert poses["rollers"] == pytest.approx((1, 0))
    assert poses["eccentric"] == pytest.approx((1j, 0))
    assert poses["cam"] == pytest.approx((creep, 1.5j))
    assert poses["disc2"] == pytest.approx((creep, -1.5j))
    assert poses["output"] == pytest.approx((creep, 0))


@pytest.mark.parametrize("pitches", [0.3, -7.9, 101.2])
def test_the_forces_in_the_view_sit_on_the_pins_and_balance_the_torque(pitches):
    analysis = analyze(reducer())
    scene = scene_of(analysis, 0.01, analysis.built)
    travel = pitches * scene.pitch
    contacts, (_, middle) = scene.contacts(travel), scene.rated.pose(travel)
    moments = (np.conj(contacts.points - middle) * contacts.directions).imag * contacts.forces
    for name, torque in (("rollers", 11_000), ("output", -11_000)):
        own, body = np.array(contacts.owners) == name, scene.body(name)
        pins = body.part.rollers.placed(*body.pose(travel, contacts.leads.get(name, 0))).centres
        assert np.abs(contacts.centres[own, None] - pins).min(axis=1).max() < 0.1
        assert moments[own].sum() == pytest.approx(torque, rel=0.005)


def test_a_disc_of_an_older_file_converts_with_its_outline_and_its_life():
    old = load_example("cycloidal-disc")
    new = with_mechanism(old, "cycloid")
    keys = ("ratio", "pin_circle_mm", "eccentricity_mm", "speed_rpm")
    assert [new.given[key] for key in keys] == [19, 120, 2, 1425]
    before, after = (analyze(each) for each in (old, new))
    assert after.rating.life_hours == pytest.approx(before.rating.life_hours)
    outlines = (each.part("cam", 0.001, lines=False).outline.points for each in (before, after))
    assert np.abs(np.subtract(*outlines)).max() < 1e-6


def test_a_disc_that_was_edited_converts_anew():
    memory = Mechanisms()
    disc = memory.switch(memory.switch(load_example("cycloidal-disc"), "cycloid"), "rrg")
    assert memory.switch(disc.changed({"module_mm": 7}), "cycloid").given["pin_circle_mm"] == 140


def test_a_sweep_gives_the_figures_of_the_whole_reducer():
    table = sweep(reducer(), {"output_clearance_mm": (0, 0.1, 2)}, loaded_mesh=True)
    alone = rated(reducer(output_clearance_mm=0.1))
    for key in ("lost_motion_arcmin", "stiffness_nm_arcmin", "transmission_error_arcsec"):
        assert table[key][1] == pytest.approx(getattr(alone, key), rel=1e-3)
    assert table["lost_motion_arcmin"][0] < alone.lost_motion_arcmin


@pytest.mark.parametrize(("ratio", "torque", "speed"), [(9, 5, 3000), (59, 2000, 1000)])
def test_a_sized_reducer_passes_when_it_is_checked_afresh(ratio, torque, speed):
    asked = {"ratio": ratio, "torque_nm": torque, "speed_rpm": speed, "required_hours": 5000}
    design = size(requirements("cycloid", asked))[0].analysis.design
    assert asked.items() <= design.given.items()
    assert check(design).verdict == "passes"


def test_the_command_line_sizes_within_the_room_and_checks(tmp_path, capsys):
    path = tmp_path / "job.toml"
    path.write_text(
        'format = 1\nmechanism = "cycloid"\n[geometry]\nratio = 29\n'
        "[load]\ntorque_nm = 200\nspeed_rpm = 1500\n[life]\nrequired_hours = 10000\n"
    )
    assert main(["size", str(path), "--max-diameter", "145", "--json"]) == 0
    assert (
        max(each["diameter_mm"] for each in json.loads(capsys.readouterr().out)["designs"]) <= 145
    )
    assert main(["size", str(path), "--max-diameter", "80"]) == 1
    assert "a design of" in capsys.readouterr().err

    save_design(STEEL, path)
    assert main(["check", str(path), "--json", "--strict"]) == 0
    figures = json.loads(capsys.readouterr().out)["reducer"]
    assert figures["output_speed_rpm"] == pytest.approx(1500 / 29)
    assert figures["greatest_torque_nm"] > 200


def test_the_peak_force_of_few_loose_output_pins_is_not_missed():
    """It is where the only loaded pin has its shortest lever: at most 60° from the longest."""
    loose = {"output_pins": 3, "output_clearance_mm": 0.2, "contact_stiffness_n_um": 20_000}
    design = PLAIN.changed(loose | {"torque_nm": 1})
    angle = np.linspace(0, 2 * pi / 3, 100_001) + 2 * pi / 3 * np.arange(3)[:, None]
    free = np.sqrt((E * np.sin(angle)) ** 2 + 0.1 * (2 * E + 0.1)) - E * np.sin(angle)
    first = np.take_along_axis(angle, free.argmin(axis=0)[None], axis=0)
    lever = R_W * (E * np.sin(first) + free.min(axis=0)) / (E + 0.1)
    assert rated(design).max_output_pin_force_n == pytest.approx(1000 / lever.min(), rel=0.005)


def test_a_ring_that_sits_off_centre_is_rated_from_both_sides():
    plus, minus = (check(STEEL.changed({"mounting_error_mm": each})) for each in (0.04, -0.04))
    assert [each.margin for each in plus.checks] == pytest.approx(
        [each.margin for each in minus.checks]
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"blank.bore_diameter_mm": None}, "eccentric_bearing"),
        ({"pin_seat": "one_piece", "carrier.outside_diameter_mm": 135.2}, "pin_bending"),
    ],
)
def test_what_has_no_model_or_no_room_never_passes(changes, code):
    assert [each.code for each in check(STEEL.changed(changes)).unrated] == [code]
