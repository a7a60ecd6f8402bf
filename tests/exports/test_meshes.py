"""STL read by trimesh, and 3MF by the 3MF Consortium's own library."""

import lib3mf
import numpy as np
import pytest
import trimesh

from rnp_core import ExportError, analyze, export_part, load_example
from rnp_core.export.parts import draw, parts_of
from support.designs import ALL_MECHANISMS, example, named, whole_parts
from support.readers import dxf_material_area, dxf_outline

THICKNESS_KEYS = {"rollers": "carrier.thickness_mm", "ring": "carrier.span_mm"}


def read_3mf(path):
    """Each solid by its name. The reader is strict, and must have no warning."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert reader.GetWarningCount() == 0
    assert model.GetUnit() == lib3mf.ModelUnit.MilliMeter
    objects, meshes = model.GetMeshObjects(), {}
    while objects.MoveNext():
        each = objects.GetCurrentMeshObject()
        assert each.IsManifoldAndOriented()
        vertices = [vertex.Coordinates[:] for vertex in each.GetVertices()]
        faces = [triangle.Indices[:] for triangle in each.GetTriangleIndices()]
        meshes[each.GetName()] = trimesh.Trimesh(vertices, faces, process=False)
    return meshes


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_each_part_is_a_closed_solid_of_the_right_volume(mechanism, exported):
    design = whole_parts(mechanism)
    design = design.changed({} if mechanism == "spur" else {"carrier.thickness_mm": 9})
    for part in parts_of(design)[:-1]:
        area = dxf_material_area(exported(design, part=part))
        thickness = design.values[THICKNESS_KEYS.get(part, "face_width_mm")]
        (packed,) = read_3mf(exported(design, ".3mf", part=part, tolerance=0.01)).values()
        for mesh in (
            trimesh.load_mesh(exported(design, ".stl", part=part, tolerance=0.01)),
            packed,
        ):
            assert mesh.is_volume
            walls = mesh.area - 2 * mesh.volume / thickness
            assert mesh.volume == pytest.approx(area * thickness, abs=0.01 * walls)


@pytest.mark.parametrize(
    "design",
    [example("rrp"), whole_parts("crg1"), whole_parts("cycloid"), load_example("reducer-printed")],
)
def test_touching_solids_of_an_assembly_stay_closed(design, exported):
    whole = trimesh.load_mesh(exported(design, ".stl", part="assembly", tolerance=0.01))
    solids = read_3mf(exported(design, ".3mf", part="assembly", tolerance=0.01))
    assert whole.is_volume
    assert all(each.is_volume for each in solids.values())
    assert whole.volume == pytest.approx(sum(each.volume for each in solids.values()), rel=1e-5)
    assert [*solids] == [each.name for each in draw(analyze(design), "assembly", 1, False).solids]


def test_the_pins_of_an_assembly_have_their_volume(exported):
    pin = read_3mf(exported(load_example("hoist"), ".3mf", part="assembly", tolerance=0.01))[
        "pin 3"
    ]
    assert pin.volume == pytest.approx(np.pi * 20**2 * (85 + 2 * 20), rel=0.001)


@pytest.mark.parametrize("design", [example("rrp"), example("crp", **{"blank.rack_teeth": 100})])
def test_the_walls_keep_the_tolerance_after_rounding(design, exported, tmp_path):
    reported = export_part(design, tmp_path / "a.stl").deviation_mm
    exact = dxf_outline(exported(design, tolerance=0.00001))
    mesh = trimesh.load_mesh(tmp_path / "a.stl")
    walls = mesh.triangles[np.abs(mesh.face_normals[:, 2]) < 0.5]
    farthest = walls[walls[:, 0, 0].argsort()[-300:]]
    points = np.concatenate([farthest[:, 0], (farthest.min(axis=1) + farthest.max(axis=1)) / 2])
    assert exact.distances(points[:, 0] + 1j * points[:, 1]).max() <= reported + 0.00001 <= 0.00101


def test_stl_refuses_a_tolerance_that_its_digits_cannot_hold(exported):
    with pytest.raises(ExportError, match="3MF"):
        exported(example("crp"), ".stl", tolerance=0.00001)


@pytest.mark.parametrize("suffix", [".stl", ".3mf", ".pdf"])
def test_any_name_is_kept_as_text_and_gives_the_same_bytes(suffix, exported):
    first, second = (exported(named(example("rrp")), suffix, tolerance=0.1) for _ in range(2))
    assert first.read_bytes() == second.read_bytes()
    if suffix == ".3mf":
        assert [*read_3mf(first)] == ["cam"]
