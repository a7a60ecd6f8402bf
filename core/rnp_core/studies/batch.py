"""Many variations of one design, through the same kernel as a single analysis."""

import math
from collections.abc import Collection, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from rnp_core.arrays import CORES, Array
from rnp_core.design import links
from rnp_core.design.field import Field
from rnp_core.design.fields import RATED_TABLES, find_field
from rnp_core.design.inputs import Inputs
from rnp_core.design.model import Design, select, vary
from rnp_core.errors import DesignError
from rnp_core.findings.mesh import NO_CONTACT
from rnp_core.geometry import blank, pairs
from rnp_core.geometry.rolling import Rolling
from rnp_core.language import later, tr
from rnp_core.progress import Progress, unwatched
from rnp_core.rating.life import cycles_to_meet
from rnp_core.rating.result import rate_many
from rnp_core.studies.mesh_columns import LIFE, mesh_columns

Table = dict[str, Array]

NOT_ALLOWED = "not_allowed"
FAULTS = (NOT_ALLOWED, *pairs.FAULT_CODES, blank.BREAKS_TEETH, blank.COLLIDES, NO_CONTACT)
FAULT_NAMES = {
    NOT_ALLOWED: later("not allowed"),
    "roller_overlap": later("roller overlap"),
    "undercut": later("undercut"),
    "pointed_tooth": later("pointed tooth"),
    "interference": later("interference"),
    "contact_gap": later("contact gap"),
    "tip_rounding": later("rounding too large"),
    "jamming": later("jamming"),
    blank.BREAKS_TEETH: later("feature in the teeth"),
    blank.COLLIDES: later("feature collision"),
    NO_CONTACT: later("no contact"),
}
COVERAGE = later(
    "This covers the faults of the teeth, and pitting of a straight face. It leaves out crown and "
    "tilt, a duty cycle, and the other checks."
)
FIGURES = (
    "max_force_n",
    "max_load_stress_factor_mpa",
    "max_contact_stress_mpa",
    "life_cycles",
    "life_hours",
)

# Designs times loaded rollers in one piece of work: it bounds the memory, and fits the cache.
_PIECE = 2500
_MESH_PIECE = 1500  # designs; threads share the GIL best when each NumPy call is long
_MOST_THREADS = 4
_OF_THE_OUTPUT = ("output_pins", *blank.OUTPUT_SIZES, "output_clearance_mm")


def variable_fields(design: Design) -> list[Field]:
    """The inputs that bear on a design's rating."""
    has_output = "output_pins" in design.values
    return [
        field
        for field in design.fields.values()
        if field.is_number
        and (field.table in RATED_TABLES or (has_output and field.key in _OF_THE_OUTPUT))
        and field.matters(design.kind)
        and not is_strength(field)
    ]


def is_strength(field: Field) -> bool:
    """Whether only the checks read it."""
    return field.key == "flank_factor" or ("material" in field.table and field.unit == "MPa")


def checked_ranges(
    design: Design, ranges: Iterable[tuple[str, float, float]]
) -> list[tuple[Field, float, float]]:
    """Each key's field with the ends of its range, or a ``DesignError`` that names the key."""
    checked: list[tuple[Field, float, float]] = []
    for name, start, stop in ranges:
        field = design.fields[find_field(name).key]
        if not field.is_number:
            raise DesignError(
                tr("{name} is not a number, so it cannot be varied.", name=name), field.key
            )
        if field.table == "application" and design.values.get("kind", "hoist") != "hoist":
            raise DesignError(
                tr("{name} changes the duty, so it cannot be varied.", name=name), field.key
            )
        if not field.applies(design.kind):
            raise DesignError(tr("{name} is not an input of this design.", name=name), field.key)
        for other, _, _ in checked:
            if other.key in (field.key, links.partner(design.layout, field.key)):
                raise DesignError(
                    tr("{name} cannot vary along with {other}.", name=name, other=other.key),
                    field.key,
                )
        checked.append(
            (field, float(field.checked_number(start)), float(field.checked_number(stop)))
        )
    if not checked:
        raise DesignError(tr("Name at least one key to vary."))
    return checked


def evaluate(
    design: Design,
    changes: Mapping[str, Array],
    with_force: bool = False,
    progress: Progress = unwatched,
    mesh: Collection[str] = (),
) -> Table:
    """A column for each fault's code, ``works``, the tip, the figures and the required cycles.

    ``mesh`` names the columns of the loaded mesh to add. A figure is NaN where the design cannot
    work or has no such figure.
    """
    count = len(next(iter(changes.values())))
    table: Table = {code: np.zeros(count, bool) for code in (*FAULTS, "works", "is_lobed")}
    numbers = ("tip_thickness_mm", "module_mm", "required_cycles", *FIGURES, *mesh)
    table |= {key: np.full(count, np.nan) for key in numbers}

    def fill(start: int) -> None:
        piece = slice(start, start + size)
        views = {key: column[piece] for key, column in table.items()}
        part = {key: values[piece] for key, values in changes.items()}
        _fill(views, design, part, with_force, mesh)

    size = min(_MESH_PIECE, max(math.ceil(count / 2), 200)) if mesh else _PIECE
    starts = range(0, count, size)
    if len(starts) == 1:
        fill(0)
        return table
    threads = ThreadPoolExecutor(min(CORES, _MOST_THREADS))  # NumPy frees the GIL
    try:
        for start, _ in zip(starts, threads.map(fill, starts), strict=True):
            progress(start / count)
    finally:
        threads.shutdown(cancel_futures=True)
    return table


def _fill(
    table: Table,
    design: Design,
    changes: Mapping[str, Array],
    with_force: bool,
    mesh: Collection[str],
) -> None:
    allowed, values = vary(design, changes)
    table[NOT_ALLOWED][:] = ~allowed
    if not allowed.any():
        return
    pair = pairs.build_pair(design.layout, values)
    faults = dict(pair.faults)
    for rule in pairs.feature_rules(pair, values):
        so_far = faults.get(rule.code, np.zeros_like(pair.pitch, bool))
        faults[rule.code] = so_far | rule.is_broken(values)
    works = ~np.any(list(faults.values()), axis=0)
    columns: dict[str, Any] = faults | {
        "works": works,
        "is_lobed": pair.is_lobed,
        "tip_thickness_mm": pair.tip_thickness,
        "module_mm": values["module_mm"],
        "required_cycles": cycles_to_meet(values.get("required_cycles", np.nan)),
    }
    for key, column in columns.items():
        table[key][allowed] = column

    # Designs that load equally many rollers are rated together.
    rows, loaded = np.flatnonzero(allowed), np.where(works, np.floor(pair.contact_ratio) + 1, 0)
    working = np.argsort(-loaded, kind="stable")[: works.sum()]
    while len(working):
        size = max(1, int((5 * _MESH_PIECE if mesh else 2 * _PIECE) / loaded[working[0]]))
        chosen = np.zeros(len(works), bool)
        chosen[working[:size]], working = True, working[size:]
        some, inputs = pair.select(chosen), Inputs(design.layout, select(values, chosen))
        rating = rate_many(some, inputs, with_force)
        for key in rating.keys() & FIGURES:
            table[key][rows[chosen]] = rating[key]
        if mesh and isinstance(some, Rolling):
            solved = mesh_columns(some, inputs, mesh)
            for key, column in solved.items():
                table[key][rows[chosen]] = column
                if key != LIFE:
                    table[NO_CONTACT][rows[chosen]] |= np.isnan(column)
    table["works"] &= ~table[NO_CONTACT]
    for key in (*FIGURES, *mesh):
        table[key][table[NO_CONTACT]] = np.nan
