"""Korean and inches: whole where a person reads, and absent where a program does."""

import json
import re
import runpy
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po
from pypdf import PdfReader

from rnp_core import example_text, export_part, load_design, load_example, preferences
from rnp_core.cli.main import main
from rnp_core.design.fields import FIELDS
from rnp_core.display.names import without_keys
from support.designs import whole_parts

TOOL = runpy.run_path(str(Path(__file__).parents[2] / ".ci" / "translate.py"))
KOREAN_INCH = preferences.Preferences("ko", "inch")
OPTIONS = ["--language", "ko", "--units", "inch"]
METRIC = r"(?<![\w.])[\d.]+ ?(?:mm|µm|MPa|GPa|kN|N|kg|kW|m/s|m/min)(?![\w_])"
# Names, units and symbols.
LATIN = {
    "Designer",
    "Papadopoulos",
    "Shigley",
    "Goodman",
    "Miner",
    "Morrison",
    "arcmin",
    "arcsec",
    "lambda",
}


@pytest.fixture(scope="module", params=preferences.languages()[1:])
def catalogue(request):
    path = preferences.LOCALE / request.param / "LC_MESSAGES" / "messages.po"
    with path.open("rb") as file:
        read = read_po(file)
    assert path.with_suffix(".mo").read_bytes() == TOOL["compiled"](read)
    return {each.id: each.string for each in read if each.id}


def test_every_text_is_translated(catalogue):
    assert catalogue.keys() == TOOL["sentences"]().keys()
    assert [english for english, text in catalogue.items() if not text] == []
    words = {english: re.sub(r"\{.*?\}", "", english) for english in catalogue}
    left = [e for e, text in catalogue.items() if text == e and re.search("[a-z]{3}", words[e])]
    assert left == []


def marks(text):
    """What the program fills in, or looks for."""
    fields = [piece[1:] for piece in Formatter().parse(text) if piece[1] is not None]
    keys = [word for word in re.findall(r"(?a)\w+_\w+", text) if word in FIELDS]
    return Counter([*fields, *keys, *re.findall(r"(?a)%(?:\(\w+\))?[rs]|<>|&|\[\w+\]|--\w+", text)])


def test_no_placeholder_is_lost_or_changed(catalogue):
    assert [english for english, text in catalogue.items() if marks(english) != marks(text)] == []


def test_a_key_with_a_korean_ending_becomes_its_label():
    with preferences.using(KOREAN_INCH):
        assert without_keys("module_mm은 [life]에") == "“모듈”은 “수명”에"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in ("hoist", "reducer-steel", "planet-spur", "sluice-gate"):
        Path(f"{name}.toml").write_text(example_text(name), encoding="utf-8")

    def output(line, *options):
        main([*line.split(), *options])
        return capsys.readouterr()

    return output


def english_in(text):
    return set(re.findall(r"(?<![\w(.[-])[A-Z]?[a-z]{4,}\b", text)) - LATIN


@pytest.mark.parametrize(
    "line",
    [
        "check hoist.toml",
        "check reducer-steel.toml",
        "analyze planet-spur.toml",
        "root sluice-gate.toml",
        "contact sluice-gate.toml",
    ],
)
def test_a_command_speaks_korean_in_inches(line, run):
    text = run(line, *OPTIONS).out.replace("rnp-cli check", "")
    assert (english_in(text), re.findall(METRIC, text)) == (set(), [])
    assert " ksi" in text


def test_the_papers_stress_in_ksi(run):
    """Kwon 2017 gives 1814.3 MPa."""
    assert re.search(
        r"Contact stress +263\.[12] ksi", run("--units inch analyze sluice-gate.toml").out
    )


@pytest.mark.parametrize(
    "line",
    [
        "check sluice-gate.toml --json",
        "contact sluice-gate.toml --json",
        "sweep sluice-gate.toml --vary module_mm=5:9:3",
        "example hoist",
    ],
)
def test_what_a_program_reads_stays_the_same(line, run):
    assert run(line, *OPTIONS).out == run(line).out != ""


@pytest.mark.parametrize("suffix", [".dxf", ".lsp", ".svg", ".csv", ".stl", ".3mf"])
def test_cutting_files_stay_the_same(suffix, tmp_path):
    for design in (whole_parts("rrp"), load_example("reducer-printed")):
        for options in ({"offset": 0.05}, {} if suffix == ".csv" else {"part": "assembly"}):
            paths = tmp_path / f"plain{suffix}", tmp_path / f"korean{suffix}"
            for path, shown_as in zip(paths, (preferences.PLAIN, KOREAN_INCH), strict=True):
                with preferences.using(shown_as):
                    export_part(design, path, tolerance=0.05, **options)
            assert paths[0].read_bytes() == paths[1].read_bytes()


def test_the_report_and_the_drawings(run):
    run("export hoist.toml folder --everything", *OPTIONS)
    texts = {
        path.stem: " ".join(page.extract_text() for page in PdfReader(path).pages)
        for path in Path("folder").rglob("*.pdf")
    }
    assert texts.keys() == {"report", "cam", "rollers", "assembly"}
    for text in texts.values():
        assert (english_in(text), re.findall(METRIC, text)) == (set(), [])
    bore = load_example("hoist").values["blank.bore_diameter_mm"]
    assert f"Ø{bore / 25.4:.4f}".rstrip("0") in texts["cam"]
    assert load_design("folder/design.toml") == load_example("hoist")


@pytest.mark.parametrize(
    ("environment", "options", "is_korean"),
    [
        ({"LANG": "ko_KR.UTF-8"}, [], True),
        ({"LANG": "ko_KR.UTF-8"}, ["--language=en"], False),
        ({"LANG": "ko_KR.UTF-8", "LC_ALL": "C"}, [], False),
        ({"LANG": "de_DE.UTF-8", "LANGUAGE": "de:ko"}, [], True),
    ],
)
def test_it_follows_the_system(environment, options, is_korean, run, monkeypatch):
    for name in ("RNP_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    error = run("check absent.toml --json", *options).err
    assert ("그런 파일이나 폴더가 없습니다" in error) == is_korean
    assert preferences.chosen() == preferences.PLAIN


def test_help_and_bad_arguments_are_korean(run, capsys):
    for line in ("export --help", "check"):
        with pytest.raises(SystemExit):
            run(line, *OPTIONS)
    said = capsys.readouterr()
    assert "사용법: rnp-cli export" in said.out
    assert "다음 인수가 필요합니다: FILE" in said.err


def test_a_files_fault_is_told_in_the_files_units(run):
    Path("bad.toml").write_text(
        example_text("sluice-gate").replace("module_mm = ", "module_mm = 9999"), encoding="utf-8"
    )
    assert "from 0.05 to 500 mm" in run("check bad.toml --units inch").err


def test_an_option_in_mm_takes_another_unit(run):
    assert "offset by 0.254 mm" in run("export sluice-gate.toml a.dxf --offset 0.01in").err
    assert (
        "offset by 0.01 in" in run("export sluice-gate.toml a.dxf --offset 0.254 --units inch").err
    )


def test_a_file_in_another_code_page_gets_a_note(run):
    Path("old.toml").write_bytes(
        example_text("sluice-gate").replace("Sluice", "Größe").encode("cp1252", "replace")
    )
    said = run("analyze old.toml --json")
    assert json.loads(said.out)["name"].startswith("Größe")
    assert "code page is not clear" in said.err
