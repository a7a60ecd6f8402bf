"""More or less material on every edge, against Shapely's own offset."""

import ezdxf
import numpy as np
import pytest

from rnp_core import ExportError, load_example
from rnp_core.export import step
from rnp_core.export.parts import parts_of
from support.designs import ALL_MECHANISMS, example, random_analyses, whole_parts
from support.readers import dxf_material, dxf_outline, require


def assert_is_offset(design, part, offset, exported, **options):
    exact = dxf_material(exported(design, part=part, tolerance=0.0001))
    moved = dxf_material(exported(design, part=part, offset=offset, **options))
    expected = exact.buffer(offset, quad_segs=64)
    assert moved.is_valid
    assert len(moved.interiors) == len(exact.interiors)
    # Shapely's chords, and ours for it, take up to as much again as the tolerance.
    assert expected.buffer(0.003).contains(moved)
    assert moved.buffer(0.003).contains(expected)


@pytest.mark.parametrize("offset", [0.3, -0.45])
@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_every_edge_of_every_part_moves_by_the_offset(mechanism, offset, exported):
    design = whole_parts(mechanism)
    offset /= 2 if mechanism == "cycloid" else 1  # its plates have thin walls
    for part in parts_of(design)[:-1]:
        assert_is_offset(design, part, offset, exported)


@pytest.mark.parametrize(
    ("design", "offset"),
    [
        (example("rrp"), 13),  # more than the root's radius, which becomes a corner
        (example("rrp"), -4),  # more than half the tip, which becomes a point
        (load_example("cycloidal-disc"), 8),
        (example("crp"), -2.5),
    ],
)
def test_a_large_offset_trims_what_it_swallows(design, offset, exported):
    assert_is_offset(design, "cam", offset, exported)


@pytest.mark.parametrize("mechanism", ["rrp", "crg1", "spur"])
def test_random_teeth_are_offset_in_straight_lines_too(mechanism, exported):
    for analysis in random_analyses(mechanism, working=True)[:2]:
        exact = dxf_outline(exported(analysis.design, tolerance=0.00001))
        moved = dxf_outline(exported(analysis.design, offset=0.1, lines=True))
        assert not moved.bulges.any()
        assert exact.distances((moved.points + moved.chords / 2)[:300]) == pytest.approx(
            0.1, abs=0.001
        )


def test_flank_points_move_along_their_normals(exported):
    path = exported(example("rrp"), ".csv", offset=0.2)
    table = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1, 7))
    exact = dxf_outline(exported(example("rrp")))
    assert exact.distances(table[:200, 0] + 1j * table[:200, 1]) == pytest.approx(0.2, abs=0.001)
    assert set(table[:, 2]) == {0.2}


@pytest.mark.parametrize("suffix", [".dxf", ".lsp", ".svg", ".stl", ".step"])
def test_the_file_says_that_it_is_offset(suffix, exported):
    if suffix == ".step":
        require("The step extra", step.is_available())
    assert (
        b"OFFSET -0.15 mm"
        in exported(example("rrp"), suffix, offset=-0.15, tolerance=0.1).read_bytes()
    )
    assert b"OFFSET -" not in exported(example("rrp"), suffix, tolerance=0.1).read_bytes()


def test_the_note_stays_off_the_cutting_layers_even_in_r12(exported):
    space = ezdxf.readfile(exported(example("rrp"), offset=0.1, r12=True)).modelspace()
    assert [(each.dxf.layer, each.dxf.text[:14]) for each in space.query("TEXT")] == [
        ("REFERENCE", "OFFSET +0.1 mm")
    ]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"offset": 5.1}, "too large"),  # the bolt holes close
        ({"offset": -7}, "too large"),  # they break into the keyway
        ({"offset": float("nan")}, "from -100 to 100"),
        ({"offset": 0.1, "part": "assembly"}, "one part"),
        ({"offset": 0.1, "drawing": True}, "finished sizes"),
    ],
)
def test_an_offset_that_cannot_be_made_is_refused(options, words, exported):
    with pytest.raises(ExportError, match=words):
        exported(whole_parts("rrp"), **options)
