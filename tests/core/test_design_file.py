import pickle

import pytest

import rnp_core
from rnp_core import (
    Design,
    DesignError,
    FileError,
    design_text,
    example_names,
    example_text,
    load_design,
    load_example,
    parse_design,
    save_design,
)
from rnp_core.design import library
from rnp_core.design.fields import FIELDS
from rnp_core.design.presets import presets
from support.designs import ALL_MECHANISMS, example, whole_parts

SLUICE = example_text("sluice-gate")


@pytest.mark.parametrize(
    "design", [*map(load_example, example_names()), *map(whole_parts, ALL_MECHANISMS)]
)
def test_a_saved_design_opens_the_same(design, tmp_path):
    named = Design(design.mechanism, design.given, '수문 "A"\n\\ 2\x00')
    save_design(named, tmp_path / "수문.toml")
    assert load_design(tmp_path / "수문.toml") == named
    assert pickle.loads(pickle.dumps(named)) == named


def test_a_saved_design_holds_its_materials_numbers():
    design = parse_design(SLUICE.split("[cam_material]")[0])
    assert design_text(design).count("elastic_modulus_gpa = 205.0\npoisson_ratio = 0.29") == 2


@pytest.mark.parametrize(
    "data",
    [
        SLUICE.encode("utf-8-sig"),
        SLUICE.encode("utf-16"),
        SLUICE.encode("utf-16-be"),
        SLUICE.replace("\n", "\r\n").encode(),
        SLUICE.replace("cam_teeth = 9", "Cam_Teeth = 9.0").replace('"rrp"', '"RRP"').encode(),
    ],
)
def test_files_as_people_save_them(data, tmp_path):
    (tmp_path / "a.toml").write_bytes(data)
    assert load_design(tmp_path / "a.toml") == load_example("sluice-gate")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("module_mm = 14.0", "module_mm = -1", ["module_mm", "0.05 to 500"]),
        ("module_mm = 14.0", "module_mm = nan", ["module_mm", "nan"]),
        ("module_mm = 14.0", "module_mm = true", ["module_mm", "a number"]),
        ("module_mm = 14.0", 'module_mm = "14"', ["module_mm", "a number"]),
        ("module_mm = 14.0", f"module_mm = {10**400}", ["module_mm", "is > 1e+300"]),
        ("module_mm = 14.0", "module_mm = 14,5", ["line 7", "decimal point"]),
        ("module_mm = 14.0", "modul_mm = 14", ["modul_mm", "Did you mean module_mm"]),
        ("module_mm = 14.0", "", ["module_mm is missing", "pitch_mm"]),
        ("module_mm = 14.0", "module_mm = 14\npitch_mm = 44", ["not both"]),
        ("module_mm = 14.0", "module_mm = 14\nmodule_mm = 15", ["line 8", "twice"]),
        ("module_mm = 14.0", "module_mm = 14\nMODULE_MM = 15", ["twice"]),
        ("module_mm = 14.0", "module_mm = 14\nspeed_rpm = 1", ["speed_rpm", "[load]"]),
        ("cam_teeth = 9", "cam_teeth = 9.5", ["cam_teeth", "whole number"]),
        ("cam_teeth = 9", "cam_teeth = 9\nrollers = 9", ["rollers", "not for rrp"]),
        ('"rrp"', '"rack"', ["mechanism", "crg2"]),
        ("format = 1", "format = 2", ["format 2", "Update"]),
        ("format = 1", "", ["format is missing"]),
        ("[load]", "[loads]", ["loads", "Did you mean load"]),
        ('model = "agma"', "", ["hardness_hb", "model"]),
        ('model = "agma"', 'model = "iso"', ["model", "agma, morrison"]),
        ("elastic_modulus_gpa = 205.0", 'name = "Bronze"', ["cam_material", "elastic_modulus"]),
    ],
)
def test_a_bad_file_is_refused_by_name(old, new, words):
    with pytest.raises(DesignError) as refusal:
        parse_design(SLUICE.replace(old, new))
    assert [word for word in words if word not in str(refusal.value)] == []


@pytest.mark.parametrize(
    ("mechanism", "changes", "key"),
    [
        ("crg1", {"cam_teeth": 10}, "cam_teeth"),
        ("rrg", {"rollers": 9}, "rollers"),
        ("crg2", {"profile_shift": 5}, "profile_shift"),
        ("crp", {"pitch_mm": 20}, "pitch_mm"),
        ("rrp", {"poisson_ratio": 0.3}, "poisson_ratio"),
    ],
)
def test_values_that_cannot_go_together(mechanism, changes, key):
    with pytest.raises(DesignError, match=key) as refusal:
        example(mechanism, **changes)
    assert refusal.value.fields[0] == key


def test_a_missing_file(tmp_path):
    with pytest.raises(FileError, match="Cannot read"):
        load_design(tmp_path / "absent")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["수문", "똠방 수문 권양기 ㎜", "水門 권양기 설계안"])
def test_a_korean_code_page_is_read(name, tmp_path):
    path = tmp_path / "old.toml"
    path.write_bytes(SLUICE.replace("Sluice", name).encode("cp949"))
    assert load_design(path) == parse_design(SLUICE.replace("Sluice", name))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Größe 20°C Äußeres", "cp1252"),
        ("Затвор шлюза", "cp1251"),
        ("水門 設計表", "cp932"),
        ("閘門 許功蓋", "cp950"),
        ("闸门启闭机设计", "gbk"),
        ("闸门启闭机", "gbk"),
    ],
)
def test_another_code_page_gives_the_numbers_and_a_note(name, encoding, tmp_path):
    """The last letter of 表 and of 蓋 ends in the byte of a backslash."""
    path = tmp_path / "old.toml"
    path.write_bytes(SLUICE.replace("Sluice gate, 2 t", name).encode(encoding))
    with pytest.warns(UnicodeWarning, match="check the design's name"):
        design = load_design(path)
    assert design.given == parse_design(SLUICE).given
    assert (design.name == name) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("mechanism", "key", "value", "follower", "expected"),
    [
        ("rrp", "pitch_mm", 31.41592653589793, "module_mm", 10),
        ("crp", "pitch_mm", 32, "profile_shift", 0.4332),  # Kamo Seiko's CPA3212B
        ("rrp", "roller_diameter_mm", 21, "roller_coefficient", 1.5),
        ("rrp", "mean_loaded_rollers", 1.5, "addendum_factor", 4 / 3),
        ("rrg", "mean_loaded_rollers", 2.6, "addendum_factor", 2.5),
        ("rrp", "force_n", 19_620, "torque_nm", 1236.06),
        ("rrp", "travel_speed_m_min", 0.3, "speed_rpm", 0.7579),
    ],
)
def test_linked_values_follow_each_other(mechanism, key, value, follower, expected):
    design = example(mechanism, **{key: value})
    assert design.values[follower] == pytest.approx(expected, rel=1e-4)
    assert design.changed({follower: design.values[follower]}).values[key] == pytest.approx(value)


@pytest.mark.parametrize("table", ["cam_material", "roller_material", "life"])
def test_every_preset_names_its_source_and_can_be_used(table):
    for preset in presets(library.preset_kind(table)):
        assert len(preset.source) > 10
        assert rnp_core.analyze(example("rrp").changed(preset.changes(table))).works


def test_every_field_explains_itself():
    assert [key for key, field in FIELDS.items() if len(field.help) < 30] == []
