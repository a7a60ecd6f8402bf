"""The bundled examples, and which preset a design holds."""

import tomllib
from collections.abc import Iterable
from functools import cache

from rnp_core.design.field import Value, did_you_mean
from rnp_core.design.fields import FIELDS
from rnp_core.design.file import parse_design
from rnp_core.design.model import Design
from rnp_core.design.presets import Preset
from rnp_core.errors import DesignError
from rnp_core.language import tr
from rnp_resources import ROOT

DEFAULT_EXAMPLE = "sluice-gate"
PRESET_TABLES = tuple(field.table for field in FIELDS.values() if field.file_key == "name")


def table_numbers(design: Design, table: str) -> dict[str, Value]:
    """What a preset would hold of a design's table."""
    return {
        FIELDS[key].file_key: value
        for key, value in design.given.items()
        if FIELDS[key].table == table and not FIELDS[key].file_key.startswith(("name", "required"))
    }


def matching(design: Design, table: str, among: Iterable[Preset]) -> Preset | None:
    """The preset whose numbers a table has, unless the table goes by another name."""
    name, numbers = design.given.get(f"{table}.name"), table_numbers(design, table)
    return next((p for p in among if p.numbers == numbers and name in (None, p.name)), None)


def preset_kind(table: str) -> str:
    """Which list of presets fills ``table``."""
    return "life" if table == "life" else "material"


def example_names() -> list[str]:
    """The names of the bundled designs, the default one first."""
    names = (path.stem for path in (ROOT / "examples").glob("*.toml"))
    return sorted(names, key=lambda name: (name != DEFAULT_EXAMPLE, name))


def example_text(name: str) -> str:
    """A bundled design file, with its comments."""
    if name not in example_names():
        problem = tr("There is no example {name!r}.", name=name)
        raise DesignError(f"{problem} {did_you_mean(name, example_names())}")
    return (ROOT / "examples" / f"{name}.toml").read_text(encoding="utf-8")


@cache
def example_titles() -> dict[str, str]:
    """Each example's name as a design, by its name as an example."""
    heads = {name: example_text(name).split("\n[")[0] for name in example_names()}
    return {name: tomllib.loads(head)["name"] for name, head in heads.items()}


def shown_name(design: Design) -> str:
    """An example's name is translated, and a user's own is left alone."""
    title = tr(design.name)
    return (
        title if title != design.name and design.name in example_titles().values() else design.name
    )


def load_example(name: str) -> Design:
    """A bundled design. Raises ``DesignError`` for an unknown name."""
    return parse_design(example_text(name))
