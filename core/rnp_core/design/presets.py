"""The bundled materials and life data, by name."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache

from rnp_core.design.field import Value
from rnp_core.design.fields import FIELDS
from rnp_core.errors import DesignError
from rnp_core.language import tr
from rnp_resources import ROOT


@dataclass(frozen=True)
class Preset:
    """A named set of numbers for one table of the design, and where they come from."""

    name: str
    source: str
    numbers: dict[str, Value]

    def changes(self, table: str) -> dict[str, Value | None]:
        """What to pass to ``Design.changed`` to put this preset, and it alone, in ``table``."""
        entries = {"name": self.name, **self.numbers}
        return {
            field.key: entries.get(field.file_key)
            for field in FIELDS.values()
            if field.table == table and not field.file_key.startswith("required")
        }


@cache
def presets(kind: str) -> tuple[Preset, ...]:
    """The bundled presets of one kind: ``material``, ``life``, ``needles`` or ``bush``."""
    entries = tomllib.loads((ROOT / "materials.toml").read_text(encoding="utf-8"))[kind]
    return tuple(Preset(entry.pop("name"), entry.pop("source"), entry) for entry in entries)


def preset_title(name: str) -> str:
    """As it is shown. A design file keeps the English name, and a user's own is left alone."""
    is_bundled = any(each.name == name for kind in ("material", "life") for each in presets(kind))
    return tr(name) if is_bundled else name


def material_named(name: str, table: str = "") -> Preset:
    """The one material whose name has all these words, such as "C45 normalised"."""
    found = [each for each in presets("material") if _words(name) <= _words(each.name)]
    if len(found) == 1:
        return found[0]
    if found and _words(name):
        problem = tr(
            "“{name}” in [{table}] could be more than one material.", name=name, table=table
        )
    else:
        problem = tr(
            "“{name}” in [{table}] is not a known material, and has no elastic_modulus_gpa.",
            name=name,
            table=table,
        )
    names = "; ".join(each.name for each in found or presets("material"))
    advice = tr("Choose from: {names}.", names=names)
    raise DesignError(f"{problem} {advice}", f"{table}.name")


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", name.lower().replace("ized", "ised")))
