"""The dimensioned drawings, read back: DXF by ezdxf, and PDF by pypdf."""

import re

import ezdxf
import numpy as np
import pytest
import shapely
from pypdf import PdfReader

from rnp_core import analyze, check, example_names, load_example
from rnp_core.checks.drive import Drive
from rnp_core.export.parts import parts_of
from rnp_core.export.sheets.paper import SIZE, text_width
from rnp_core.export.sheets.sheet import sheet_of
from rnp_core.studies.mounting import mounting_range
from support.designs import (
    ALL_MECHANISMS,
    AWKWARD_NAME,
    example,
    named,
    random_analyses,
    whole_parts,
)
from support.readers import dxf_circles, dxf_layer, dxf_outline, polyline

LONG_RACK = whole_parts("crp").changed({"blank.rack_teeth": 200, "blank.mounting_holes": 40})
LARGE_RING = example("crg1", cam_teeth=330, module_mm=5.5)


def dimensions(path):
    """What each measures between its own points. Its text must say the same."""
    found = []
    for each in ezdxf.readfile(path).modelspace().query("DIMENSION"):
        value = each.get_measurement() * each.override().get("dimlfac")
        (text,) = (part.text for part in each.virtual_entities() if part.dxftype() == "MTEXT")
        assert any(abs(float(number) - value) < 0.00051 for number in re.findall(r"[\d.]+", text))
        found.append(value)
    return np.array(found)


def pdf_text(path):
    (page,) = PdfReader(path).pages
    assert [round(float(side) * 25.4 / 72) for side in page.mediabox[2:]] == [420, 297]
    return " ".join(page.extract_text().split())


def true_sizes(design, part, path):
    """Measured on the part's cutting file."""
    points = dxf_outline(path).points
    holes = [(centre, radius) for centre, radius in dxf_circles(path, "FEATURES") if centre]
    sizes = [2 * radius for centre, radius in dxf_circles(path, "FEATURES") if not centre]
    if part == ("cam" if design.mechanism == "crp" else "rollers") and design.layout.has_rack:
        first, last, left = holes[0][0], holes[-1][0], complex(points.real.min(), points.imag.min())
        corner = first - left
        return [
            np.ptp(points.real),
            np.ptp(points.imag),
            corner.real,
            corner.imag,
            abs(last - first),
        ]
    if part == "eccentric":
        return [*sizes, np.ptp(points.real), points.real.mean()]
    for keyed in (
        polyline(each) for each in dxf_layer(path, "FEATURES") if each.dxftype() != "CIRCLE"
    ):
        bore, floor = abs(keyed.points[0]), keyed.points[-2:]
        sizes += [2 * bore, abs(floor[1] - floor[0]), bore + abs(floor.mean())]
    return [*sizes, 2 * np.abs(points).min(), 2 * np.abs(points).max()]


@pytest.mark.parametrize("design", [*map(whole_parts, ALL_MECHANISMS), LONG_RACK, LARGE_RING])
def test_the_dimensions_are_the_true_sizes_of_each_part(design, exported):
    for part in parts_of(design)[:-1]:
        cutting, sheet = exported(design, part=part), exported(design, part=part, drawing=True)
        read, text = dimensions(sheet), pdf_text(exported(design, ".pdf", part=part))
        width = design.values["face_width_mm"]
        thickness = {"rollers": design.values.get("carrier.thickness_mm", width / 2), "ring": 35}
        numbers = np.array([float(each) for each in re.findall(r"\d+\.?\d*", text)])
        for size in (*true_sizes(design, part, cutting), thickness.get(part, width)):
            assert np.abs(read - size).min() < 1e-6, (part, size)
            assert np.abs(numbers - size).min() < 0.00051, (part, size)
        holes = [(2 * abs(c), 2 * r) for c, r in dxf_circles(cutting, "FEATURES") if c]
        for diameter in {diameter for _, diameter in holes}:
            assert f"{sum(each[1] == diameter for each in holes)} × Ø{diameter:.5g}" in text
        if part != "eccentric":  # which is drawn with its throw upward
            assert dxf_outline(sheet).points == pytest.approx(dxf_outline(cutting).points, abs=1e-6)


def test_the_hoists_pinion_has_its_data_material_and_the_users_tolerances(exported):
    hoist = load_example("hoist")
    plain = pdf_text(exported(hoist, ".pdf"))
    assert not re.search(r"ISO 2768|±|H7", plain)
    given = {"general_tolerance": "medium", "bore_fit": "H7", "keyway_fit": "JS9"}
    given |= {"profile_tolerance_mm": 0.05, "drawing_number": "G-7", "drawn_by": "김 설계"}
    text = pdf_text(exported(hoist.changed(given), ".pdf"))
    expected = [
        "ISO 2768-m",
        "Ø75 H7",
        "20 JS9",
        "±0.05 mm",
        "G-7-1",
        "설계",
        "Teeth 8",
        "Pitch 70.0000",
    ]
    expected += ["SCM440", "induction-hardened, 550 HV", "1:2", "22.5°", hoist.name]
    expected.append(f"Over two pins {analyze(hoist).geometry.over_pins_mm:.3f}")
    assert [words for words in expected if words not in text] == []


@pytest.mark.parametrize(("name", "sign"), [("hoist", 1), ("ring-gear-crg1", -1)])
def test_the_assembly_gives_the_mounting_distance_with_its_range(name, sign, exported):
    """A pinion that moves away from the teeth of its ring comes nearer to the ring's centre."""
    design = load_example(name)
    geometry, span = analyze(design).geometry, mounting_range(check(design))
    distance = geometry.mounting_distance_mm or geometry.centre_distance_mm
    assert (
        np.abs(dimensions(exported(design, part="assembly", drawing=True)) - distance).min() < 1e-6
    )
    text = pdf_text(exported(design, ".pdf", part="assembly"))
    least, most = sorted(distance + sign * each for each in span)
    assert re.search(
        rf"At least[^\d]*{least:.3f} mm Backlash there .*? At most[^\d]*{most:.3f} mm", text
    )
    assert ("to mesh at all" in text) == (name != "hoist")


def test_the_range_of_an_involute_pair_ends_where_it_stops_working(exported):
    design = example("spur", tooth_thinning_mm=0.1)
    text = pdf_text(exported(design, ".pdf", part="assembly"))
    for way, end in zip(
        (-1, 1), map(float, re.findall(r"mesh at all ([\d.]+)", text)), strict=True
    ):
        room = abs(end - design.values["centre_distance_mm"])
        verdicts = [
            check(design.changed({"centre_distance_mm": end + way * more})).verdict
            for more in (-0.001, 0.2 * room)
        ]
        assert verdicts == ["incomplete", "fails"]


def test_a_design_that_cannot_work_says_so_on_every_sheet(exported):
    for part in ("cam", "rollers", "assembly"):
        assert "CANNOT WORK" in pdf_text(
            exported(example("rrp", profile_shift=0), ".pdf", part=part, force=True)
        )


def assert_no_text_overlaps(analysis):
    drive = Drive(analysis, is_quick=True)
    for part in parts_of(analysis.design):
        sheet, boxes = sheet_of(drive, part, 0.1).exploded(), []
        for label in sheet.labels:
            width, turn = text_width(label.text, label.height), 1j if label.is_upright else 1
            ends = label.start + turn * (
                np.array([0, complex(width, label.height)]) - label.align * width
            )
            boxes.append(shapely.box(*np.c_[ends.real, ends.imag].ravel()))
        low, high = (sheet.corner + each / sheet.scale for each in (20 + 10j, SIZE - 10 - 10j))
        assert shapely.box(low.real, low.imag, high.real, high.imag).contains(
            shapely.union_all(boxes)
        )
        pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
        assert [(part, sheet.labels[a].text, sheet.labels[b].text) for a, b in pairs if a < b] == []


@pytest.mark.parametrize("design", [*map(load_example, example_names()), LONG_RACK, LARGE_RING])
def test_no_text_overlaps_or_leaves_the_frame(design):
    wordy = dict.fromkeys(("drawn_by", "drawing_number", "bore_fit"), AWKWARD_NAME * 3)
    assert_no_text_overlaps(analyze(named(design).changed(wordy)))


@pytest.mark.parametrize("mechanism", ALL_MECHANISMS)
def test_no_text_overlaps_on_random_designs(mechanism):
    for analysis in random_analyses(mechanism, working=True)[:2]:
        assert_no_text_overlaps(analysis)


def test_the_plates_have_the_users_material_and_fit(exported):
    design = example(
        "crp", plate_material="S355", pin_hole_fit="P7", **{"carrier.pin_diameter_mm": 8}
    )
    text = pdf_text(exported(design, ".pdf", part="rollers"))
    assert "S355" in text
    assert "12 × Ø8 P7" in text


def test_a_failing_design_says_so_on_a_parts_sheet(exported):
    hoist = load_example("hoist")
    assert "FAILS" not in pdf_text(exported(hoist, ".pdf"))
    text = pdf_text(exported(hoist.changed({"mass_kg": 50_000}), ".pdf"))
    assert re.search("FAILS THESE CHECKS: .*Tooth root", text)


def test_the_fitter_learns_the_preload_the_racks_back_and_the_rollers_bore(exported):
    changes = {"clearance_mm": 0, "mounting_error_mm": -0.008, "blank.rack_height_mm": 40}
    design = load_example("linear-axis").changed(changes)
    distance = analyze(design).geometry.mounting_distance_mm
    text = pdf_text(exported(design, ".pdf", part="assembly"))
    assert f"mount it at {distance - 0.008:.3f} mm" in text
    assert f"rack's back {distance + 40:.3f} mm" in text
    assert "K8×11×10" in text
    assert "bore Ø11" in text
    assert "Roller: carburised, 660 HV" in text


@pytest.mark.parametrize("name", ["hoist", "sluice-gate"])  # it fails, or is not fully rated
def test_the_fitter_is_not_told_to_mount_a_drive_where_it_binds(name, exported):
    design = load_example(name).changed({"mounting_error_mm": -3})
    text = pdf_text(exported(design, ".pdf", part="assembly"))
    assert "The mesh binds" in text
    assert "mount it at" not in text


def test_a_range_says_when_only_some_checks_stand_behind_it(exported):
    design = load_example("hoist").changed(
        {"mounting_error_mm": -3}
    )  # the side plates are in doubt
    text = pdf_text(exported(design, ".pdf", part="assembly"))
    assert "At least, by the rated checks" in text
    assert "Other checks may allow less" in text
