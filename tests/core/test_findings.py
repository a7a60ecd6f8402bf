import re
from collections import Counter

import pytest

from rnp_core import Design, analyze, load_example, suggest_fix
from rnp_core.studies.conversion import starter_design, with_mechanism
from rnp_core.studies.ranges import working_ranges
from support.designs import (
    ALL_MECHANISMS,
    codes,
    example,
    finding,
    gears,
    random_analyses,
    whole_parts,
)

DISC = load_example("cycloidal-disc")


def test_the_undercut_limit_of_a_roller_rack_has_a_closed_form():
    limit = finding(example("rrp", profile_shift=0), "undercut").limit
    assert limit == pytest.approx(2 * 1.571**2 / (27 * 9), rel=1e-4)


def test_limits_are_tested_with_the_clearance():
    limit = finding(example("rrp", profile_shift=0, clearance_mm=0.7), "undercut").limit
    assert limit == pytest.approx(2 * (1.571 + 0.1) ** 2 / (27 * 9), rel=1e-4)


@pytest.mark.parametrize(
    ("design", "code"),
    [
        (example("rrp", profile_shift=0.01), "undercut"),
        (example("rrp", addendum_factor=1.7), "pointed_tooth"),
        (DISC.changed({"addendum_factor": 10.5}), "pointed_tooth"),
        (example("crg2", profile_shift=0.21, addendum_factor=1.6), "interference"),
        (example("crg1", cam_teeth=12), "interference"),
        (example("crp", roller_coefficient=3.3), "roller_overlap"),
        (example("rpg", addendum_factor=1.0), "contact_gap"),
        (example("rrg", tip_rounding_mm=2.5), "contact_gap"),
        (example("rrp", tip_rounding_mm=6), "tip_rounding"),
    ],
)
def test_each_fault_has_its_limit_and_no_rating(design, code):
    found = finding(design, code)
    assert found.severity == "error"
    assert analyze(design).rating is None
    key = found.fields[0]
    away = 1e-4 if found.limit >= design.values[key] else -1e-4
    assert code not in codes(design.changed({key: found.limit * (1 + away)}))
    assert code in codes(design.changed({key: found.limit * (1 - away)}))


def check_advice(analysis, found):
    """Do what the sentence says, and what the button says."""
    design, key = analysis.design, found.fields[0]
    mended = design.changed(suggest_fix(analysis, found).changes)
    assert analyze(mended).works
    if said := re.search(r"(raise it above|lower it below) (-?[\d.]*\d)", found.message):
        way, limit = 1 if said[1].startswith("raise") else -1, float(said[2])
        assert way * (limit - design.values[key]) >= -1e-3 * abs(limit)
        assert key not in mended.values or way * (mended.values[key] - limit) > -1e-3 * abs(limit)
        followed = analyze(design.changed({key: limit + way * (1e-3 + 1e-4 * abs(limit))}))
        before, after = (Counter(f.code for f in each.errors) for each in (analysis, followed))
        assert after < before
    return bool(said)


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_the_sentence_and_the_button_agree_and_lead_to_a_better_design(mechanism):
    analyses = random_analyses(mechanism, working=False)
    advised = [check_advice(analysis, found) for analysis in analyses for found in analysis.errors]
    assert sum(advised) >= len(analyses) / 2


def test_gears_with_too_little_shift_are_told_to_raise_it():
    analysis = analyze(gears(40, 40, -0.5, -0.3, module_mm=1))
    assert len(analysis.errors) == 2
    for found in analysis.errors:
        assert "raise it above" in found.message
        assert check_advice(analysis, found)


def test_a_disc_whose_lobes_are_cut_flat():
    given = {"module_mm": 3.5, "cam_teeth": 29, "rollers": 30, "roller_diameter_mm": 7}
    given |= {"profile_shift": 15 / 3.5, "addendum_factor": 10, "face_width_mm": 10}
    design = Design("rrg", given | {"torque_nm": 10})
    found = finding(design, "flat_lobes")
    assert "0.308 mm" in found.message  # 50.250 − 49.942
    mended = analyze(design.changed(suggest_fix(analyze(design), found).changes))
    assert (mended.findings, mended.geometry.tip_radius_mm) == (
        (),
        pytest.approx(52.5 + 1.25 - 3.5),
    )


@pytest.mark.parametrize(
    ("design", "code"),
    [
        (example("rrp", profile_shift=0.2), "short_life"),
        (example("rrp", torque_nm=9000), "short_life"),
        (example("crp", required_hours=20_000), "short_life"),
        (example("rrp", torque_nm=2000, required_cycles=None), "extrapolated_life"),
        (example("rrp", addendum_factor=1.47), "thin_tip"),
        (example("rrp").changed({"blank.keyway_width_mm": 8}), "incomplete_feature"),
    ],
)
def test_each_warning_keeps_the_rating_and_has_a_fix(design, code):
    analysis, found = analyze(design), finding(design, code)
    assert found.severity == "warning"
    assert analysis.rating is not None
    mended = design.changed(suggest_fix(analysis, found).changes)
    assert analyze(mended).works
    assert code not in codes(mended)


def test_the_sluice_gate_is_mended_by_the_least_round_shift():
    design = example("rrp", profile_shift=0.2)
    assert suggest_fix(analyze(design), finding(design, "short_life")).label == "Use x 0.22"


def test_clearance_changes_neither_pitch_nor_rating():
    tight, loose = analyze(example("crp")), analyze(example("crp", clearance_mm=0.2))
    assert loose.rating == tight.rating
    assert loose.geometry.pitch_mm == tight.geometry.pitch_mm
    assert loose.findings == ()


@pytest.mark.parametrize(("ratio", "expected"), [(10, []), (9.9, []), (6.5, ["flat_lobes"])])
def test_a_lobe_is_neither_pointed_nor_thin(ratio, expected):
    assert codes(DISC.changed({"addendum_factor": ratio})) == expected


def test_the_inverse_cycloidal_ring_works():
    given = dict(DISC.given) | {"cam_teeth": 21}
    assert analyze(Design("crg2", given)).works


def test_hours_follow_the_cams_own_loadings():
    def cycles_per_hour(design):
        rating = analyze(design).rating
        return rating.life_cycles / rating.life_hours

    assert cycles_per_hour(example("rrp", speed_rpm=2)) == pytest.approx(120)
    assert cycles_per_hour(example("rpg", speed_rpm=30)) == pytest.approx(60 * 30 * 10 / 30)
    assert cycles_per_hour(example("rrg", speed_rpm=30)) == pytest.approx(60 * 30)
    assert cycles_per_hour(example("crp", travel_speed_m_min=6)) == pytest.approx(60 * 6 / 2)


def test_required_hours_without_a_stroke_give_no_verdict():
    design = example("crp", required_hours=100, stroke_mm=None)
    assert analyze(design).rating.meets_requirement is None
    assert finding(design, "no_verdict").fields[0] == "stroke_mm"


def test_the_allowed_stress_gives_exactly_the_required_life():
    for design in (example("rrp"), example("crp", required_cycles=1e6)):
        rating = analyze(design).rating
        ratio = (rating.allowed_contact_stress_mpa / rating.max_contact_stress_mpa) ** 2
        loaded = design.changed({"load_factor": design.values["load_factor"] * ratio})
        assert analyze(loaded).rating.life_cycles == pytest.approx(design.values["required_cycles"])


def test_rounded_tips_are_rated_with_their_shorter_contact():
    rounded = analyze(example("rrp", profile_shift=0.1, tip_rounding_mm=2))
    ratio = rounded.geometry.contact_ratio
    shorter = analyze(example("rrp", profile_shift=0.1, addendum_factor=ratio))
    sharp = analyze(example("rrp", profile_shift=0.1))
    assert ratio < 1.43
    assert rounded.rating == shorter.rating
    assert rounded.rating.life_cycles < sharp.rating.life_cycles
    assert rounded.geometry.tip_radius_mm == sharp.geometry.tip_radius_mm


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_sliders_mark_where_the_design_works(mechanism):
    design = example(mechanism)
    for key, span in working_ranges(design).items():
        step = (span.high - span.low) / 100
        assert any(low <= design.values[key] <= high for low, high in span.working)
        for low, high in span.working:
            assert all(analyze(design.changed({key: value})).works for value in (low, high))
            for value in (low - step, high + step):
                if span.low <= value <= span.high:
                    assert not analyze(design.changed({key: value})).works


@pytest.mark.parametrize("target", ALL_MECHANISMS)
def test_changing_the_mechanism_gives_a_design_that_works(target):
    assert analyze(starter_design(target)).findings == ()
    sources = [*map(whole_parts, ALL_MECHANISMS), DISC, load_example("catalogue-crp")]
    sources += [random_analyses(mechanism, working=False)[0].design for mechanism in ALL_MECHANISMS]
    for source in sources:
        result = with_mechanism(source, target)
        assert result.mechanism == target
        assert analyze(result).works
        assert result.name == source.name
        size = () if "cycloid" in (source.mechanism, target) else ("module_mm",)
        for key in (*size, "face_width_mm", "load_factor", "model", "hardness_hb"):
            assert result.values.get(key) == source.values.get(key)


def test_a_counterpart_keeps_the_same_inputs():
    assert with_mechanism(example("crg1"), "crg2").given == example("crg2").given
    assert with_mechanism(example("crp"), "rrp").values["cam_teeth"] == 12
