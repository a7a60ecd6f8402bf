"""Every input, declared once. The form, the design file and the studies all read this table."""

from dataclasses import replace

from rnp_core.design import traits
from rnp_core.design.field import Field, did_you_mean
from rnp_core.design.fields import geometry, job, parts, reducer, strength, workshop
from rnp_core.design.mechanisms import Mechanism
from rnp_core.errors import DesignError
from rnp_core.language import later, tr

FIELDS = {
    field.key: field
    for field in (
        *geometry.GEOMETRY,
        *job.APPLICATION,
        *job.LOAD,
        *strength.ASSEMBLY,
        *strength.material("cam_material", later("Tooth material"), traits.rollers),
        *strength.material("roller_material", later("Roller material"), traits.rollers),
        *strength.material("material_1", later("Gear 1 material"), traits.involute),
        *strength.material("material_2", later("Gear 2 material"), traits.involute),
        *strength.LIFE,
        *parts.BLANK,
        workshop.gauge_pin("blank"),
        *parts.CARRIER,
        *reducer.OUTPUT,
        *reducer.ECCENTRIC,
        *parts.hub("blank_1", traits.involute, traits.involute),
        workshop.gauge_pin("blank_1"),
        *parts.hub("blank_2", traits.involute, traits.involute),
        workshop.gauge_pin("blank_2"),
        *strength.ROOT,
        *strength.SAFETY,
        *strength.CONTACT,
        *workshop.DRAWING,
    )
}
TABLES = tuple(dict.fromkeys(field.table for field in FIELDS.values()))
_BY_PATH = {f"{field.table}.{field.file_key}": field for field in FIELDS.values()}


# The tables that bear on the pitting rating; the others shape the parts or serve further checks.
RATED_TABLES = tuple(
    table
    for table in TABLES
    if table in ("geometry", "load", "assembly", "life") or "material" in table
)


_OF_A_REDUCER = FIELDS | {
    key: replace(FIELDS[key], english_label=label, english_help=help or FIELDS[key].english_help)
    for key, (label, help) in reducer.WORDS.items()
}


def fields_for(mechanism: Mechanism) -> dict[str, Field]:
    """``FIELDS``, in the words of that mechanism's builders."""
    return _OF_A_REDUCER if mechanism.is_reducer else FIELDS


def find_field(key: str) -> Field:
    """Look a field up by its key or by ``table.key``."""
    if field := FIELDS.get(key) or _BY_PATH.get(key):
        return field
    sharing = [field.key for field in FIELDS.values() if field.file_key == key]
    if len(sharing) == 1:
        return FIELDS[sharing[0]]
    if sharing:
        raise DesignError(
            tr("{key} is ambiguous; write one of {keys}.", key=key, keys=", ".join(sharing)), key
        )
    problem = tr("{key} is not a design key.", key=key)
    raise DesignError(f"{problem} {did_you_mean(key, FIELDS)}", key)
