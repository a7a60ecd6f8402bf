"""The names that the window and the report show in place of a design file's keys and tables."""

import re
from collections.abc import Collection

from rnp_core.design.field import Field
from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import Mechanism
from rnp_core.language import later, tr

# The form's sections, by the tables of a design file that they hold.
SECTION_TITLES: dict[tuple[str, ...], str] = {
    ("geometry",): later("Geometry"),
    ("output",): later("Output pins and flange"),
    ("eccentric",): later("Eccentric and its bearing"),
    ("application",): later("Machine"),
    ("load",): later("Load"),
    ("duty",): later("Duty cycle"),
    ("assembly",): later("Assembly"),
    ("life",): later("Life"),
    ("cam_material",): later("Tooth material"),
    ("roller_material",): later("Roller material"),
    ("material_1",): later("Gear 1 material"),
    ("material_2",): later("Gear 2 material"),
    ("root",): later("Allowable stresses"),
    ("safety",): later("Least safety factors"),
    ("contact",): later("3D contact and fatigue"),
    ("discs",): later("Two-disc rig"),
    ("blank",): later("Toothed part"),
    ("carrier",): later("Rollers and side plates"),
    ("blank_1",): later("Blank of gear 1"),
    ("blank_2",): later("Blank of gear 2"),
    ("drawing",): later("Drawings"),
}
_OF_A_REDUCER = {
    "cam_material": later("Disc material"),
    "roller_material": later("Pin material"),
    "blank": later("Disc"),
    "carrier": later("Ring"),
}
_QUOTATION_TABLE_OR_WORD = (
    r'(?a)"[^"]*"|\[\w+\]|\w+(?:\.\w+)?'  # Korean endings follow with no space
)


def section_title(table: str, mechanism: Mechanism | None = None) -> str:
    if mechanism and mechanism.is_reducer and table in _OF_A_REDUCER:
        return tr(_OF_A_REDUCER[table])
    return next(tr(title) for tables, title in SECTION_TITLES.items() if table in tables)


def without_keys(sentence: str, subjects: Collection[str] = (), own: Field | None = None) -> str:
    """Some keys, such as "rollers", are also ordinary words. They count as keys only if their table
    is named, or if they begin the sentence and are among its ``subjects``.

    ``own`` is a field that is no part of a design.
    """
    fields = [*FIELDS.values(), own] if own else FIELDS.values()
    labels = {field.key: field.label for field in fields}
    labels |= {f"[{field.table}]": section_title(field.table) for field in FIELDS.values()}
    in_table = {field.file_key: field.label for field in fields if f"[{field.table}]" in sentence}

    def rename(match: re.Match[str]) -> str:
        word = match.group()
        is_key = not word.isalpha() or (word in subjects and match.start() == 0)
        name = in_table.get(word) or (labels.get(word) if is_key else None)
        return tr("“{name}”", name=name) if name else word

    return re.sub(_QUOTATION_TABLE_OR_WORD, rename, sentence)
