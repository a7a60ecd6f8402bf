"""A reducer's exported parts, turned as the reducer turns. No formula for a lobe is used."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from rnp_core import ExportError, analyze, load_example
from rnp_core.export.parts import draw, parts_of
from support.designs import reducer, whole_parts
from support.readers import dxf_circles, dxf_layer, dxf_outline, polyline
from support.rig import assert_closed_and_simple

TOLERANCE = 0.001
LOBES_AND_HOLES = [(15, 6), (15, 7), (14, 6), (14, 5)]
DISCS = {"cam": 1, "disc2": -1}  # the side of the axis on which each sits at first


def input_angles(ratio, count):
    """Over one whole turn of the output, in steps that share no period with the parts."""
    return 2 * np.pi * ratio * np.append(0, np.arange(count) * (np.sqrt(5) - 1) / 2 % 1)


def pose(design, side, angle):
    """Of a disc: it turns backwards, round a centre on the eccentric."""
    values = design.values
    return np.exp(-1j * angle / values["ratio"]), side * values["eccentricity_mm"] * np.exp(
        1j * angle
    )


def circles_on(path, diameter):
    """The centres and the radius of the holes on a circle."""
    found = [
        each for each in dxf_circles(path, "FEATURES") if np.isclose(abs(each[0]), diameter / 2)
    ]
    (radius,) = {radius for _, radius in found}
    return np.array([centre for centre, _ in found]), radius


def ring_gaps(design, exported, part, side):
    """From each pin of the exported plate to the disc, by position and pin."""
    pins, radius = circles_on(exported(design, part="rollers"), design.values["pin_circle_mm"])
    assert len(pins) == design.values["ratio"] + 1
    outline = dxf_outline(exported(design, part=part))
    assert_closed_and_simple(outline)
    poses = (pose(design, side, angle) for angle in input_angles(design.values["ratio"], 40))
    seen = np.array([(pins - shift) / turn for turn, shift in poses])
    assert not shapely.contains_xy(outline.polygon(), seen.real, seen.imag).any()
    return outline.distances(seen.ravel()).reshape(seen.shape) - radius


@pytest.mark.parametrize(("lobes", "holes"), LOBES_AND_HOLES)
def test_through_a_whole_output_turn_the_gaps_equal_the_clearances(lobes, holes, exported):
    design = reducer(ratio=lobes, output_pins=holes, output_clearance_mm=0.08)
    circle = design.values["output_circle_mm"]
    pins, pin_radius = circles_on(exported(design, part="output"), circle)
    assert len(pins) == holes
    for part, side in DISCS.items():
        assert np.abs(ring_gaps(design, exported, part, side) - 0.05).max() <= TOLERANCE
        centres, hole_radius = circles_on(exported(design, part=part), circle)
        for angle in input_angles(lobes, 40):
            turn, shift = pose(design, side, angle)
            apart = np.abs((pins * turn)[:, None] - (centres * turn + shift)).min(axis=1)
            assert hole_radius - pin_radius - apart == pytest.approx(0.04, abs=1e-8)


def test_the_rig_notices_a_second_disc_that_is_a_copy_of_the_first(exported):
    with pytest.raises(AssertionError):
        assert np.abs(ring_gaps(reducer(), exported, "cam", side=-1) - 0.05).max() < 1


@pytest.mark.parametrize("relief", [-0.03, 0.04])
def test_a_relief_changes_the_gap_by_its_share_along_the_normal(relief, exported):
    gaps = ring_gaps(reducer(pin_circle_relief_mm=relief), exported, "cam", 1)
    k, from_the_throw = 0.6, 2 * np.pi * np.arange(16) / 16 - input_angles(15, 40)[:, None]
    share = (1 - k * np.cos(from_the_throw)) / np.abs(1 - k * np.exp(1j * from_the_throw))
    assert np.abs(gaps - (0.05 + relief * share)).max() <= 1.1 * TOLERANCE


@pytest.mark.parametrize("changes", [{}, {"ratio": 14}, {"ratio": 7, "eccentricity_mm": 3.5}])
def test_both_discs_clear_the_one_piece_ring_by_the_clearance(changes, exported):
    design = reducer(**changes)
    inside = dxf_outline(exported(design, part="ring"))
    assert_closed_and_simple(inside)
    opening = inside.polygon(64)
    for part, side in DISCS.items():
        disc = dxf_outline(exported(design, part=part)).polygon(4)
        for angle in input_angles(design.values["ratio"], 8):
            turn, shift = pose(design, side, angle)
            matrix = [turn.real, -turn.imag, turn.imag, turn.real, shift.real, shift.imag]
            placed = affinity.affine_transform(disc, matrix)
            assert opening.contains(placed)
            assert opening.exterior.distance(placed) == pytest.approx(0.05, abs=0.01)


def test_the_eccentric_is_drawn_about_the_input_shaft(exported):
    path = exported(load_example("reducer-printed"), part="eccentric")
    assert dxf_circles(path, "FEATURES") == [(0, 4)]
    assert np.abs(dxf_outline(path).points - 1.5) == pytest.approx(8.5)


def test_the_assembly_holds_the_parts_as_they_are_exported(exported):
    design = reducer(ratio=14, output_pins=5)
    path = exported(design, part="assembly")
    mates = [polyline(each) for each in dxf_layer(path, "MATE") if each.dxftype() != "CIRCLE"]
    placed = {"cam": dxf_outline(path), "disc2": max(mates, key=lambda each: len(each.points))}
    centres = np.array([centre for centre, _ in dxf_circles(path, "ROLLERS")])
    on_x = sorted(centres[(np.abs(centres.imag) < 1e-9) & (centres.real > 0)].real)
    assert on_x == pytest.approx([design.values["output_circle_mm"] / 2, 40])
    for part, side in DISCS.items():
        alone = dxf_outline(exported(design, part=part))
        assert placed[part].points == pytest.approx(alone.points + side * 1.5)


@pytest.mark.parametrize(
    "design",
    [
        whole_parts("cycloid").changed({"output_held_at": "both_ends"}),
        load_example("reducer-printed"),
        reducer(discs=1),
    ],
)
def test_no_two_solids_of_the_assembly_overlap(design):
    def section(solid):
        edge, *holes = (shapely.Polygon(np.c_[s.points.real, s.points.imag]) for s in solid.shapes)
        return edge.difference(shapely.union_all(holes)).buffer(-0.02)

    solids = draw(analyze(design), "assembly", 0.01, lines=True).solids
    assert len({solid.name for solid in solids}) == len(solids)
    sections = [*map(section, solids)]
    assert not any(each.is_empty for each in sections)
    for first, second in shapely.STRtree(sections).query(sections, "intersects").T:
        a, b = solids[first], solids[second]
        assert first == second or min(a.top, b.top) <= max(a.bottom, b.bottom), (a.name, b.name)


def test_the_flank_points_of_the_second_disc_lie_on_its_outline(exported):
    table = np.loadtxt(
        exported(reducer(), ".csv", part="disc2"), delimiter=",", skiprows=1, usecols=range(4)
    )
    points, normals = (table[::7, 0::2] + 1j * table[::7, 1::2]).T
    outline = dxf_outline(exported(reducer(), part="disc2"))
    assert outline.distances(points).max() <= TOLERANCE
    assert outline.distances(points + 0.5 * normals) == pytest.approx(0.5, abs=TOLERANCE)


@pytest.mark.parametrize(
    ("part", "changes", "words"),
    [("disc2", {"discs": 1}, "discs = 2"), ("output", {"output_pins": None}, "output_pins")],
)
def test_a_part_that_the_reducer_lacks_is_refused_with_the_cause(part, changes, words, exported):
    assert part not in parts_of(reducer(**changes))
    with pytest.raises(ExportError, match=words):
        exported(reducer(**changes), part=part)


def test_plates_may_be_smaller_than_a_one_piece_ring_could_be(exported):
    design = reducer(ratio=7, eccentricity_mm=3.5, **{"carrier.outside_diameter_mm": 88})
    assert np.abs(dxf_outline(exported(design, part="rollers")).points) == pytest.approx(44)
    with pytest.raises(ExportError, match="no wall"):
        exported(design, part="ring")
