"""The workshop's folder, and the reminders."""

import csv
import os
from dataclasses import replace

import pytest

from rnp_core import (
    FileError,
    analyze,
    example_text,
    export_everything,
    load_design,
    load_example,
    save_design,
)
from rnp_core.cli.main import main
from rnp_core.export.parts_list import parts_list, write_parts_list
from rnp_core.export.reminders import reminders
from rnp_core.files import write_folder
from support.designs import example, gears, reducer


def test_one_command_writes_the_whole_folder_and_never_over_it(tmp_path, capsys, exported):
    design, folder = tmp_path / "hoist.toml", tmp_path / "수문"
    design.write_text(example_text("hoist"), encoding="utf-8")
    assert main(["export", str(design), str(folder), "--everything", "--offset", "0.2"]) == 0
    files = {each.relative_to(folder).as_posix(): each for each in folder.rglob("*.*")}
    drawings = [
        f"drawings/{part}.{kind}"
        for part in ("cam", "rollers", "assembly")
        for kind in ("pdf", "dxf")
    ]
    cutting = ["cutting/cam-offset+0.2.dxf", "cutting/rollers-offset+0.2.dxf"]
    assert sorted(files) == sorted(
        [*drawings, *cutting, "design.toml", "parts-list.csv", "report.pdf"]
    )
    hoist = load_example("hoist")
    assert files[cutting[0]].read_bytes() == exported(hoist, offset=0.2).read_bytes()
    assert (
        files["drawings/assembly.pdf"].read_bytes()
        == exported(hoist, ".pdf", part="assembly").read_bytes()
    )
    assert load_design(files["design.toml"]) == hoist
    assert files["design.toml"].read_text(encoding="utf-8").startswith("# A gate of 5 t")

    files["report.pdf"].write_text("mine")
    assert main(["export", str(design), str(folder), "--everything"]) == 2
    assert "exists already" in capsys.readouterr().err
    assert files["report.pdf"].read_text() == "mine"


def test_a_cancelled_folder_is_absent(tmp_path):
    def cancel(share):
        if share > 0:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        export_everything(example("rrp"), tmp_path / "out", progress=cancel)
    assert [*tmp_path.iterdir()] == []


def test_a_disk_that_fills_up_leaves_no_folder(tmp_path, monkeypatch):
    written = []

    def fill_up(_file):
        if len(written) == 1:
            raise OSError(28, "No space left on device")
        written.append(1)

    monkeypatch.setattr(os, "fsync", fill_up)
    with pytest.raises(FileError, match="No space left"):
        write_folder(tmp_path / "out", {"a.txt": b"a", "b/c.txt": b"c"})
    assert [*tmp_path.iterdir()] == []


def test_an_empty_folder_may_be_filled(tmp_path):
    (tmp_path / "out").mkdir()
    write_folder(tmp_path / "out", {"b/c.txt": b"c"})
    assert (tmp_path / "out" / "b" / "c.txt").read_bytes() == b"c"


@pytest.mark.parametrize("text", ["=1+1", "+1", "-2+3", "@SUM(A1)", " \t=cmd", "＝1"])
def test_a_users_text_never_becomes_a_formula(text):
    given = {"plate_material": text, "drawing_number": text, "cam_material.name": text}
    design = replace(example("rrp", **given), name=f'a, "b";{text}')
    _, cam, plates, _ = csv.reader(
        write_parts_list(analyze(design)).decode("utf-8-sig").splitlines()
    )
    safe = "'" + text.strip()
    assert (cam[4], plates[4], cam[7]) == (safe, safe, safe + "-1")
    assert cam[8].startswith('a, "b";\'')


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        # The pins reach through both plates of 20 mm, which are 85 mm apart.
        (
            "hoist",
            [
                ("Pinion", 1, None),
                ("Side bar", 2, "1400 × 64 × 20"),
                ("Pin", 20, "Ø40 × 125"),
                ("Key", 1, "20 wide, for Ø75"),
            ],
        ),
        (
            "reducer-printed",
            [
                ("Disc", 1, "Ø76.7 × 8"),
                ("Second disc", 1, "Ø76.7 × 8"),
                ("One-piece ring", 1, "Ø100.8 × 17"),
                ("Output flange", 1, None),
                ("Eccentric", 2, "Ø17 × 8"),
                ("Output pin", 6, "Ø10 × 22.5"),
                ("Eccentric bearing", 2, "6903, Ø17 / Ø30"),
            ],
        ),
    ],
)
def test_the_parts_list(name, expected):
    items = parts_list(analyze(load_example(name)))
    listed = zip(items, expected, strict=True)
    assert [
        (item.name, item.quantity, size and item.size) for item, (*_, size) in listed
    ] == expected


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (example("rrp"), "no clearance and no preload"),
        (example("rrp", mounting_error_mm=0.1), "no clearance and no preload"),
        (example("rrp", clearance_mm=0.1), None),
        (example("rrp", mounting_error_mm=-0.01), None),
        (gears(20, 30), "no backlash"),
        (example("spur", tooth_thinning_mm=0.05), None),
        (reducer(), "output pins have no clearance"),
        (reducer(clearance_mm=0, pin_circle_relief_mm=0.05, output_clearance_mm=0.1), None),
    ],
)
def test_parts_with_no_room_between_them_get_a_reminder(design, words):
    assert [words in each for each in reminders(analyze(design))] == [True] * bool(words)


def test_the_command_line_gives_the_reminder(tmp_path, capsys):
    save_design(example("rrp"), tmp_path / "a.toml")
    assert main(["export", str(tmp_path / "a.toml"), str(tmp_path / "a.dxf")]) == 0
    assert "reminder: This design has no clearance" in capsys.readouterr().err
