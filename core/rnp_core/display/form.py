"""Which settings the form shows first, and which of the others are worth showing."""

from collections.abc import Iterable

from rnp_core.design import library, links
from rnp_core.design.field import Field
from rnp_core.design.fields import FIELDS
from rnp_core.design.machines import MACHINES
from rnp_core.design.mechanisms import Turns
from rnp_core.design.model import Design
from rnp_core.design.presets import presets
from rnp_core.display.names import SECTION_TITLES, section_title
from rnp_core.language import tr
from rnp_core.units import is_inch

Groups = dict[str, list[str]]  # keys, under their headings
_OF_A_REDUCER = (
    "ratio",
    "pin_circle_mm",
    "roller_diameter_mm",
    "eccentricity_mm",
    "face_width_mm",
    "discs",
    "clearance_mm",
    "pin_circle_relief_mm",
    "output_pins",
    "output_clearance_mm",
)


def first_settings(design: Design) -> Groups:
    """What a first design needs, in the designer's terms."""
    layout = design.layout
    life = "required_cycles" if "required_cycles" in design.given else "required_hours"
    materials = [f"{table}.name" for table in layout.material_tables]
    if layout.is_reducer:
        life = "required_hours" if "speed_rpm" in design.values else life
        load = ["torque_nm", "speed_rpm", life, "duty"]
        return {tr("Discs and pins"): [*_OF_A_REDUCER], tr("Load and duty"): load, "": materials}
    teeth = [
        *(["pitch_mm"] if layout.has_rack else []),
        *([] if layout.rollers is Turns.NEVER else ["module_mm"]),
        *layout.count_keys,
        *(
            "roller_diameter_mm" if key == "roller_coefficient" else key
            for key in layout.shaping_keys
        ),
        "face_width_mm",
        "tooth_thinning_mm" if layout.is_involute else "clearance_mm",
    ]
    if machine := MACHINES.get(design.given.get("kind", "")):
        return {tr("Tooth geometry"): teeth, machine.title: [*machine.usual], "": materials}
    load = (
        ["force_n", "travel_speed_m_min", "stroke_mm"]
        if layout.has_rack
        else ["torque_nm", "speed_rpm"]
    )
    return {tr("Tooth geometry"): teeth, tr("Load and duty"): [*load, life, "duty"], "": materials}


def changed_settings(design: Design) -> set[str]:
    """Those that differ from their defaults, and that no first setting stands for."""
    first = {key for keys in first_settings(design).values() for key in keys}
    named = {
        table
        for table in (*design.layout.material_tables, "life")
        if library.matching(design, table, presets(library.preset_kind(table)))
    }
    changed = {"life.name"} if "model" in design.given else set()
    for key, value in design.given.items():
        field = FIELDS[key]
        is_implied = field.table in named or links.partner(design.layout, key) in first
        if not is_implied and value not in (field.default, field.usual):
            changed.add(key)
    return changed - first - {"kind"}


def grouped(design: Design, keys: Iterable[str]) -> Groups:
    """Those that matter in this design, in the order of the form."""
    kind, wanted = design.kind, set(keys)
    fields = [field for key, field in FIELDS.items() if key in wanted and field.matters(kind)]
    groups = {
        section_title(tables[0], design.layout): [
            field.key for field in fields if field.table in tables
        ]
        for tables in SECTION_TITLES
    }
    return {title: keys for title, keys in groups.items() if keys}


def found_by(design: Design, words: str) -> list[str]:
    """The settings whose names have every word; or if there are none, whose help has."""
    for with_help in (False, True):
        found = [
            key
            for key, field in design.fields.items()
            if field.matters(design.kind)
            and all(word in _text_of(design, field, with_help) for word in words.lower().split())
        ]
        if found:
            break
    return found


def _text_of(design: Design, field: Field, with_help: bool) -> str:
    symbols = field.symbol, field.symbol.replace("_", "")
    parts = [
        field.label,
        field.english_label,
        *symbols,
        section_title(field.table, design.layout),
        field.file_key,
    ]
    if field.key == "module_mm":
        parts += (tr("Diametral pitch"), "dp") if is_inch() else ()
    return " ".join([*parts, field.help] if with_help else parts).lower()
