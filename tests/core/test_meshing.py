"""Properties of random designs, checked by a rig that has no formula for the tooth."""

import numpy as np
import pytest
import shapely

from rnp_core import Design, analyze, example_names, load_example
from rnp_core.display.scenes import scene_of
from support.designs import MECHANISMS, example, random_analyses
from support.readers import dxf_outline
from support.rig import Rig, assert_closed_and_simple, assert_meshes

every_mechanism = pytest.mark.parametrize("mechanism", MECHANISMS)


@every_mechanism
def test_rollers_touch_the_outline_and_never_cut_it(mechanism, exported):
    for analysis in random_analyses(mechanism, working=True):
        outline = dxf_outline(exported(analysis.design))
        assert_closed_and_simple(outline)
        assert_meshes(analysis.design, outline, analysis.geometry.contact_ratio, space=9)
        centre = Rig(analysis.design).centres(0.0)
        is_ring = mechanism.startswith("crg")
        assert shapely.contains_xy(outline.polygon(), centre.real, centre.imag) == is_ring


@pytest.mark.parametrize("name", example_names())
def test_examples_work_and_mesh(name, exported):
    design = load_example(name)
    assert analyze(design).findings == ()
    if design.mechanism in MECHANISMS:
        ratio = design.values["addendum_factor"]
        assert_meshes(design, dxf_outline(exported(design)), ratio, space=5)


def test_the_rig_notices_a_wrong_outline(exported):
    outline = dxf_outline(exported(example("rrp", profile_shift=0.2502)))
    with pytest.raises(AssertionError):
        assert_meshes(example("rrp"), outline, 1.43)


@every_mechanism
def test_a_broken_design_is_drawn_as_the_rollers_would_cut_it(mechanism, exported):
    for analysis in random_analyses(mechanism, working=False):
        design, rig = analysis.design, Rig(analysis.design)
        outline = dxf_outline(exported(design, force=True))
        assert_closed_and_simple(outline)
        gaps = rig.gaps(outline, rig.apex * np.linspace(-1, 1, 401) ** 3, space=9)
        assert gaps.min() == pytest.approx(design.values["clearance_mm"], abs=0.001)


def moment_arms_and_curvatures(rig, rolled):
    """From the roller's path alone: cos α, and the path's curvature, positive if convex.

    By virtual work, a unit force normal to the path does cos α of work on the cam's pitch curve.
    """
    step = 2e-4 * rig.pitch
    before, here, after = (rig.centres(rolled + offset) for offset in (-step, 0, step))
    velocity, acceleration = (after - before) / (2 * step), (after - 2 * here + before) / step**2
    tangent = velocity / np.abs(velocity)
    cam_motion = 1 if rig.kind == "crp" else 1j * here / rig.cam_pitch_radius
    turning = (np.conj(velocity) * acceleration).imag / np.abs(velocity) ** 3
    # Which side of its path the cam lies on follows from how the path leaves the root.
    into_cam = {"crp": -1j, "crg1": 1, "crg2": 1}.get(rig.kind, -1)
    side = np.sign((into_cam / (rig.centres(step) - rig.centres(-step))).imag)
    return np.abs((cam_motion / tangent).imag), side * turning


@every_mechanism
def test_maxima_match_a_dense_search_from_first_principles(mechanism):
    for analysis in random_analyses(mechanism, working=True):
        rig, values = Rig(analysis.design), analysis.design.values
        if values["profile_shift"] < 0.01:  # too sharp a root for finite differences
            continue
        ratio = analysis.geometry.contact_ratio
        jumps = np.clip(ratio % 1 + np.array([-1e-9, 1e-9]), 1e-9, 1)
        phases = np.concatenate([np.linspace(1e-9, 1, 4001), jumps])
        pitches = phases + np.arange(int(ratio) + 1)[:, None]
        arms, curvatures = moment_arms_and_curvatures(rig, np.minimum(pitches, ratio) * rig.pitch)
        arms *= pitches <= ratio
        forces = values["force_n"] * arms / (arms**2).sum(axis=0)
        relative = 1 / rig.radius + curvatures / (1 - rig.radius * curvatures)
        factor = (forces * relative).max() / values["face_width_mm"]
        assert analysis.rating.max_force_n == pytest.approx(forces.max(), rel=1e-4)
        assert analysis.rating.max_load_stress_factor_mpa == pytest.approx(factor, rel=1e-4)


@every_mechanism
def test_forces_balance_the_torque_and_act_on_the_outline(mechanism):
    for analysis in random_analyses(mechanism, working=True):
        scene, design = scene_of(analysis, 0.01), analysis.design
        pinion = max(scene.bodies, key=lambda body: abs(body.curvature))
        greatest_separating = 0
        for travel in np.linspace(0.001, 0.999, 60) * scene.pitch:
            contacts = scene.contacts(travel)
            forces = contacts.directions * contacts.forces
            torque = (np.conj(contacts.points - pinion.centre) * forces).imag.sum()
            assert abs(torque) == pytest.approx(1000 * design.values["torque_nm"], rel=1e-9)
            assert contacts.forces.min() >= 0
            greatest_separating = max(greatest_separating, abs(forces.imag.sum()))
        assert greatest_separating <= abs(analysis.rating.max_separating_force_n) * (1 + 1e-4)

        # The loaded rollers are real rollers, and they touch the cam where the forces act.
        turn, shift = scene.bodies[0].pose(travel)
        drawn = scene.bodies[0].part.rollers.centres * turn + shift
        assert np.abs(contacts.centres[:, None] - drawn).min(axis=1).max() < 1e-6
        turn, shift = scene.rated.pose(travel - 9 * scene.pitch)
        cam = scene.rated.part.outline.points * turn + shift
        edge = shapely.LinearRing(np.column_stack([cam.real, cam.imag]))
        gaps = shapely.distance(edge, shapely.points(contacts.points.real, contacts.points.imag))
        assert gaps == pytest.approx(design.values["clearance_mm"], abs=0.01)


@pytest.mark.parametrize("mechanism", ["rrp", "crg1", "crg2"])
def test_a_roller_near_the_root_pushes_the_cam_away(mechanism):
    scene = scene_of(analyze(example(mechanism)), 0.1)
    contacts = scene.contacts(0.01 * scene.pitch)
    assert contacts.directions[0].imag < -0.9  # the cam's material is toward -Y
    assert scene.analysis.rating.max_separating_force_n > 0


@pytest.mark.parametrize(
    ("rack", "wheel", "count"),
    [("rrp", "rpg", "rollers"), ("rrp", "rrg", "rollers"), ("crp", "crg1", "cam_teeth")],
)
def test_a_rack_is_the_limit_of_a_large_wheel(rack, wheel, count):
    design = example(rack)
    given = dict(design.given) | {count: 2000}
    factors = [analyze(d).rating.max_load_stress_factor_mpa for d in (design, Design(wheel, given))]
    assert factors[1] == pytest.approx(factors[0], rel=0.01)  # the pinion is 1/200 of the wheel


def test_the_cycloidal_disc_is_smooth_and_has_the_reducers_eccentricity(exported):
    design = load_example("cycloidal-disc")
    geometry = analyze(design).geometry
    assert dxf_outline(exported(design)).kinks.max() < 1e-6
    assert geometry.tip_thickness_mm == 0
    assert geometry.tooth_height_mm == pytest.approx(2 * geometry.centre_distance_mm)
    assert geometry.tip_radius_mm == pytest.approx(60 + 2 - 5)
