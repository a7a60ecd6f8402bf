import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import rnp_core
from rnp_core.cli.main import main
from rnp_core.design.fields import FIELDS
from rnp_resources import ROOT
from support.designs import ALL_MECHANISMS, example

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rnp_core.save_design(example("rrp"), "good.toml")
    rnp_core.save_design(example("rrp", profile_shift=0), "undercut.toml")
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_example_lists_and_prints_designs(run):
    status, names, _ = run("example")
    assert status == 0
    designs = [rnp_core.parse_design(run(f"example {name}")[1]) for name in names.split()]
    assert {design.mechanism for design in designs} == set(ALL_MECHANISMS)


def test_analyze_as_json(run):
    status, out, err = run("analyze good.toml --json")
    result = json.loads(out)
    assert (status, err, result["findings"]) == (0, "", [])
    assert result["geometry"]["centre_distance_mm"] is None
    assert result["rating"]["max_contact_stress_mpa"] == pytest.approx(1814.3, rel=1e-3)
    assert result["rating"]["meets_requirement"] is True


def test_analyze_as_text_states_the_models_limits(run):
    _, out, _ = run("analyze good.toml")
    assert "1814 MPa" in out
    assert "99 % survival" in out


def test_a_design_that_cannot_work_is_still_printed(run):
    status, out, _ = run("analyze undercut.toml --json")
    result = json.loads(out)
    assert (status, result["rating"]) == (1, None)
    assert result["findings"][0]["code"] == "undercut"
    assert result["findings"][0]["fix"]["profile_shift"] > result["findings"][0]["limit"]


def test_a_design_that_cannot_work_is_exported_only_by_force(run):
    status, _, err = run("export undercut.toml cam.dxf")
    assert (status, Path("cam.dxf").exists()) == (1, False)
    assert "--force" in err
    status, _, err = run("export undercut.toml cam.dxf --force")
    assert (status, Path("cam.dxf").exists()) == (0, True)
    assert "undercut" in err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("example sluice", "Did you mean sluice-gate"),
        ("analyze absent.toml", "absent.toml"),
        ("analyze .", "Cannot read"),
        ("export good.toml cam.dwg", ".dxf"),
        ("export good.toml absent/cam.dxf", "Cannot write"),
        ("export good.toml cam.svg --r12", "R12"),
        ("export good.toml cam.csv --part rollers", "cam"),
        ("export good.toml cam.dxf --tolerance 0", "0.00001 to 1"),
        ("export good.toml cam.dxf --tolerance nan", "tolerance"),
        ("sweep good.toml --vary profile_shfit=0:1:5", "Did you mean profile_shift"),
        ("sweep good.toml --vary rollers=8:12:5", "not an input"),
        ("sweep good.toml --vary module_mm=0:12:5", "0.05 to 500"),
        ("sweep good.toml --vary module_mm=1:12:0", "count"),
        ("sweep good.toml --vary module_mm=1:2:2 --vary pitch_mm=5:6:2", "along with"),
        ("sweep good.toml --vary module_mm=1:2:9999 --vary load_factor=1:2:9999", "at most"),
        ("optimize good.toml --goal life --vary model=0:1", "not a number"),
        ("size good.toml --max-diameter -1", "diameter"),
        ("report good.toml report.docx", ".pdf"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(run, line, words):
    status, out, err = run(line)
    assert (status, out) == (2, "")
    assert words in err
    assert sorted(path.name for path in Path().iterdir()) == ["good.toml", "undercut.toml"]


def test_sweep_prints_failing_designs_too(run):
    status, out, _ = run("sweep good.toml --vary profile_shift=0:0.25:2 --vary cam_teeth=9:10:7")
    rows = list(csv.DictReader(out.splitlines()))
    assert status == 0
    assert [(row["cam_teeth"], row["errors"]) for row in rows] == [
        ("9", "undercut"),
        ("10", "undercut"),
        ("9", ""),
        ("10", ""),
    ]
    assert (rows[0]["life_cycles"], rows[2]["meets_requirement"]) == ("", "true")


def test_optimize_saves_its_result_or_says_what_stops_it(run):
    status, out, _ = run(
        "optimize good.toml --goal least --vary profile_shift=0:1 --json --out a.toml"
    )
    result, saved = json.loads(out), rnp_core.load_design("a.toml")
    assert (status, result["rating"]["meets_requirement"]) == (0, True)
    assert result["values"] == {"profile_shift": saved.values["profile_shift"]}
    status, out, err = run("optimize good.toml --goal least --vary profile_shift=0:0.1 --json")
    assert (status, json.loads(out)["values"]) == (1, None)
    assert "outside its range" in err


def test_size_gives_files_that_meet_the_life(run):
    status, out, _ = run("size good.toml --max-diameter 150 --json")
    (first, *_) = json.loads(out)["designs"]
    assert status == 0
    assert rnp_core.analyze(rnp_core.parse_design(first["file"])).rating.meets_requirement
    assert run("size good.toml --max-diameter 50")[0] == 1


def test_root(run):
    status, out, _ = run("root good.toml --json --study")
    (cam,) = json.loads(out)["members"]
    assert (status, cam["form_factor"]) == (0, None)
    assert len(cam["study"]["fits"]["concentration_tension"]) == 3
    assert f"{cam['fe_tension_mpa']:.1f} MPa" in run("root good.toml")[1]
    status, _, err = run("root undercut.toml")
    assert status == 1
    assert "undercut" in err


def test_contact_and_fit(run):
    status, out, err = run("contact good.toml --json")
    result = json.loads(out)
    assert (status, result["rated_at"], result["life_cycles"]) == (0, "mid-face", None)
    assert "torsion_limit_mpa" in err
    assert f"{result['max_pressure_mpa']:.0f} MPa" in run("contact good.toml")[1]
    assert run("contact undercut.toml")[0] == 1
    Path("tests.csv").write_bytes((ROOT / "sm45c_torsion.csv").read_bytes())
    assert json.loads(run("fit tests.csv --torsion-limit 311 --json")[1])["tests"] == 10
    assert "Weibull shape" in run("fit tests.csv")[1]


def test_a_fault_in_the_program_is_named_and_logged(run, monkeypatch, tmp_path):
    monkeypatch.setattr("rnp_core.analysis.rate", lambda *_: 1 / 0)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    status, out, err = run("analyze good.toml")
    (log,) = tmp_path.glob("*.log")
    assert (status, out) == (3, "")
    assert "ZeroDivisionError" in err and log.name in err and "Traceback" not in err
    assert "Traceback" in log.read_text(encoding="utf-8")


def test_the_command_line_never_imports_qt(run):
    script = (
        "import sys; from rnp_core.cli.main import main; main(['export', 'good.toml', 'a.dxf']);"
        "sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_docs_list_the_public_names_and_keys():
    result = rnp_core.analyze(example("rrp")).to_dict()
    gears = rnp_core.analyze(example("spur")).to_dict()["geometry"]
    root = rnp_core.root_strength(example("rrp")).to_dict()
    keys = [*root["members"][0], *root["pin"], *(re.sub(r"_[12]$", "", key) for key in gears)]
    verdict = rnp_core.check(example("rrp")).to_dict()
    keys += [*verdict, *verdict["mesh"], *verdict["checks"][0]]
    keys += rnp_core.check(example("cycloid")).to_dict()["reducer"]
    keys += rnp_core.solve_contact(example("rrp")).to_dict()
    for page, names in {
        "api.md": rnp_core.__all__,
        "design-file.md": [field.file_key for field in FIELDS.values()],
        "command-line.md": [*result["geometry"], *result["rating"], *keys],
    }.items():
        words = set(re.findall(r"\w+", (DOCS / page).read_text(encoding="utf-8")))
        assert set(names) - words == set()
