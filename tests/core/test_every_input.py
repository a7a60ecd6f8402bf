"""No input is a dead knob."""

import numpy as np
import pytest

from rnp_core import analyze, check, load_example, solve_contact
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import each_check
from rnp_core.design.field import Kind
from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import MECHANISMS
from rnp_core.export.parts import draw
from rnp_core.studies.batch import is_strength
from support.designs import ALL_MECHANISMS, SM45C, whole_parts

LIVES = {"agma": {"hardness_hb": 400}, "morrison": {"lambda": 6.38, "zeta": 28.23}}
RUNNING = {"speed_rpm": 10, "stroke_mm": 900, "required_cycles": 1e5, "profile_shift": 0.3}
OPTIONAL = {
    "profile_shift_1": 0.35,
    "tooth_thinning_mm": 0.05,
    "carrier.span_mm": 45,
    "carrier.thickness_mm": 9,
    "carrier.outside_diameter_mm": 400,
    "carrier.inside_diameter_mm": 100,
    "blank.mounting_hole_height_mm": 12,
    "allowable_stress_mpa": 300,
    "allowable_stress_2_mpa": 200,
    "pin_allowable_bending_mpa": 300,
    "pin_allowable_shear_mpa": 200,
    "key_allowable_pressure_mpa": 90,
    **{f"{table}.keyway_angle_deg": 20 for table in ("blank", "carrier", "blank_1", "blank_2")},
    "mounting_error_mm": 0.01,
    "pitch_error_mm": 0.01,
    "contact_stiffness_n_um": 200,
    "support_friction": 0.05,
    "crown_radius_mm": 900,
    "tilt_mrad": 0.5,
    "friction": 0.1,
    "tested_from_cycles": 1e12,
    "tested_to_cycles": 1e13,
    **SM45C,
}
OF_A_REDUCER = {
    "disc_share": 0.6,
    "pin_circle_relief_mm": 0.01,
    "output_gap_mm": 1,
    "output_flange_mm": 12,
    "output.support_friction": 0.05,
    "carrier.inside_diameter_mm": 115,
}
ECCENTRIC = ("eccentric_bearing", "eccentric_dynamic_n", "eccentric_static_n")
RIG = {"radius_x_mm": 10, "radius_y_mm": 900, "force_n": 9000, "face_width_mm": 8}


def rounded(data):
    """To nine figures, so that rounding error moves nothing."""
    if isinstance(data, dict):
        return rounded(list(data.values()))
    if isinstance(data, list | tuple):
        return [rounded(each) for each in data]
    return float(f"{data:.9g}") if isinstance(data, float) else data


def parts_and_rating(design):
    analysis = analyze(design)
    drawing = draw(analysis, "assembly", 0.5, lines=True)
    solids = [
        [solid.bottom, solid.top, *(np.round(each.points, 6).tolist() for each in solid.shapes)]
        for solid in drawing.solids
    ]
    figures = analysis.to_dict()
    return [solids, figures["geometry"], figures["rating"]]


def outputs_of(table):
    if table == "root":
        return lambda design: check(design).to_dict()
    if table == "mesh":
        return lambda design: [vars(analyze(design).built.rating), analyze(design).efficiency]
    if table in ("contact", "discs"):
        return lambda design: solve_contact(design).to_dict()
    return parts_and_rating


def nudged(field, value):
    if field.choices:
        return next(choice for choice in field.choices[::-1] if choice != value)
    if field.kind == "whole":
        return value + 1 if value < field.high else value - 1
    return value * 1.01


def is_for_checks(field):
    """These have a test of their own, on complete designs."""
    is_of_a_bearing = field.file_key.startswith(("bearing_", "bush_")) or field.key in ECCENTRIC
    is_of_the_job = field.table in ("application", "duty", "safety")
    return is_strength(field) or is_of_a_bearing or is_of_the_job or field.file_key == "treatment"


def assert_each_moves(mechanism, model, is_wanted, extra=None):
    its_kind = Kind(MECHANISMS[mechanism], model)
    fields = [
        field for field in FIELDS.values() if field.matters(its_kind) and not is_for_checks(field)
    ]
    given = {"model": model} | LIVES[model] | RUNNING | OPTIONAL | (extra or {})
    given |= OF_A_REDUCER if mechanism == "cycloid" else {}
    design = whole_parts(mechanism).changed({f.key: given[f.key] for f in fields if f.key in given})
    unmoved = {}
    for field in filter(is_wanted, fields):
        if field.file_key in ("name", "model"):  # a label; and the models are tried in turn
            continue
        if field.table == "drawing" or field.file_key == "gauge_pin_mm":  # see tests/exports
            continue
        if field.key == "stroke_mm" and mechanism == "rrp":  # only the pins' life needs it
            continue
        kind = "mesh" if field.table == "assembly" or "support" in field.key else field.table
        outputs = outputs_of(kind)
        if kind not in unmoved:
            unmoved[kind] = rounded(outputs(design))
        value = design.values.get(field.key) if field.choices else design.values[field.key]
        moved = outputs(design.changed({field.key: nudged(field, value)}))
        assert rounded(moved) != unmoved[kind], field.key
    assert unmoved


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_every_input_of_the_parts_and_the_rating_moves_some_output(mechanism):
    slow = ("root", "contact", "discs")
    assert_each_moves(mechanism, "agma", lambda field: field.table not in slow)
    assert_each_moves(mechanism, "morrison", lambda field: field.table == "life")


@pytest.mark.parametrize("mechanism", ["rrp", "spur"])
def test_every_allowable_stress_moves_some_output(mechanism):
    no_3d_contact = dict.fromkeys(("crown_radius_mm", *SM45C))
    assert_each_moves(mechanism, "agma", lambda field: field.table == "root", no_3d_contact)


def test_every_input_of_the_3d_contact_moves_some_output():
    assert_each_moves("rrp", "agma", lambda field: field.table == "contact")
    rig = {f"discs.{key}": value for key, value in RIG.items()}
    assert_each_moves("rrp", "agma", lambda field: field.table == "discs", rig)


@pytest.mark.parametrize("name", ["hoist", "linear-axis", "indexing-table"])
def test_every_answer_about_a_machine_moves_its_job(name):
    def job(design):
        return [design.values.get(key) for key in ("force_n", "required_cycles", "duty")]

    design = load_example(name)
    answers = [f for f in FIELDS.values() if f.table == "application" and f.is_number]
    for field in (field for field in answers if field.matters(design.kind)):
        value = nudged(field, design.values.get(field.key, 10))
        assert job(design.changed({field.key: value})) != job(design), field.key


BUSH = {"support": "bush", "bush_pressure_mpa": 35, "bush_pv_mpa_m_s": 1.75}
PLASTIC = {"cam_material.treatment": None, "cam_material.yield_mpa": 300}
# Where a check gives the weaker of two ways to fail, each must be made to govern.
GOVERNING = {
    "cam_material.yield_mpa": PLASTIC,
    "roller_material.yield_mpa": {"roller_material.yield_mpa": 200},
    "least_yield_factor": {"roller_material.yield_mpa": 200},
    "bearing_static_n": {"bearing_static_n": 1000},
    "least_static_factor": {"bearing_static_n": 1000},
    "bush_pressure_mpa": BUSH | {"bush_pressure_mpa": 1},
    "bush_pv_mpa_m_s": BUSH,
}


def test_every_strength_and_least_factor_moves_some_check():
    def checks(design):
        return rounded(
            [each.to_dict() for each in each_check(Drive(analyze(design), is_quick=quick))]
        )

    axis = load_example("linear-axis").changed({"kind": None, "duty": None})
    for field in filter(is_for_checks, FIELDS.values()):
        if field.matters(axis.kind) and field.table not in ("application", "duty"):
            design, quick = axis.changed(GOVERNING.get(field.key, {})), "root" not in field.key
            moved = nudged(field, design.values.get(field.key, field.usual))
            assert checks(design.changed({field.key: moved})) != checks(design), field.key


SLEEVES = {"output_core_mm": 8, "required_hours": 100}
ON_NEEDLES = SLEEVES | {"output.support": "needles", "output.bearing_dynamic_n": 4000}
ON_BUSHES = SLEEVES | {"output.support": "bush", "output.bush_pv_mpa_m_s": 1.75}


@pytest.mark.parametrize(
    ("key", "given"),
    [
        ("eccentric_bearing", {}),
        ("eccentric_dynamic_n", {}),
        ("eccentric_static_n", {"eccentric_static_n": 4000}),
        ("output.bearing_dynamic_n", ON_NEEDLES | {"output.bearing_static_n": 1e5}),
        ("output.bearing_static_n", ON_NEEDLES | {"output.bearing_static_n": 100}),
        ("output.bush_pressure_mpa", ON_BUSHES | {"output.bush_pressure_mpa": 1}),
        ("output.bush_pv_mpa_m_s", ON_BUSHES | {"output.bush_pressure_mpa": 500}),
    ],
)
def test_every_rating_of_a_reducers_bearings_moves_some_check(key, given):
    def margins(design):
        return [each.margin for each in each_check(Drive(analyze(design), is_quick=True))]

    design, field = load_example("reducer-steel").changed(given), FIELDS[key]
    moved = design.changed({key: nudged(field, design.values.get(key, field.usual))})
    assert rounded(margins(moved)) != rounded(margins(design))
