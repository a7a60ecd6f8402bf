"""The results of a sweep as things to draw: named fault ranges, boundaries and readings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.language import tr
from rnp_core.loading.accuracy import accuracies
from rnp_core.studies import mesh_columns
from rnp_core.studies.batch import FAULT_NAMES, FAULTS, Table
from rnp_core.units import bare, quantity


@dataclass(frozen=True, eq=False)
class Boundary:
    """Lines shaped (points, 2). The label's ``anchor`` keeps it inside the map."""

    name: str
    lines: list[Array]
    label_at: tuple[float, float]
    anchor: tuple[float, float]


@dataclass(frozen=True, eq=False)
class DesignMap:
    """``boundaries`` are those of the faults, and last ``required``, those of the required life."""

    axes: Mapping[str, Array]
    grid: Table
    edges: list[tuple[float, float]]
    boundaries: list[Boundary]
    required: list[Boundary]


class Plotted(NamedTuple):
    """A column of a study's grid. ``ideal`` is the key of the same figure in the ideal mesh."""

    key: str
    label: str
    unit: str
    more_is_better: bool = False
    ideal: str = ""

    @property
    def is_life(self) -> bool:
        return self.unit == "cycles"


def strength_columns(design: Design, loaded_mesh: bool = True) -> list[Plotted]:
    """Life, if the design has a model, and stress. An involute pair has only the ideal mesh's."""
    life = Plotted("life_cycles", tr("Life"), "cycles", True)
    stress = Plotted("max_contact_stress_mpa", tr("Stress"), "MPa")
    columns = [life, stress] if "model" in design.values else [stress]
    if not loaded_mesh or design.layout.is_involute:
        return columns
    loaded = {life.key: mesh_columns.LIFE, stress.key: mesh_columns.STRESS}
    return [each._replace(key=loaded[each.key], ideal=each.key) for each in columns]


def accuracy_columns(design: Design) -> list[Plotted]:
    return [
        Plotted(each.key, each.label, each.unit, each.more_is_better)
        for each in accuracies(design.layout)
    ]


def cell_edges(values: Array) -> Array:
    """Where the cells around evenly spaced values meet, and where the outer two end."""
    half = (values[-1] - values[0]) / (2 * max(len(values) - 1, 1))
    return np.linspace(values[0] - half, values[-1] + half, len(values) + 1)


def fault_runs(inputs: Array, grid: Table) -> list[tuple[str, float, float]]:
    """The name and the ends of each range of a one-key sweep that cannot work."""
    names = [_fault_names(grid, index) for index in range(len(inputs))]
    starts = [index for index, name in enumerate(names) if not index or name != names[index - 1]]
    edges = cell_edges(inputs).tolist()
    return [(names[a], edges[a], edges[b]) for a, b in pairwise([*starts, len(names)]) if names[a]]


def cell_text(
    inputs: Mapping[str, float],
    grid: Table,
    cell: int | tuple[int, ...],
    columns: Iterable[Plotted],
) -> str:
    place = ", ".join(
        f"{FIELDS[key].symbol or FIELDS[key].label} {bare(value, FIELDS[key].unit)}"
        for key, value in inputs.items()
    ).replace("_", "")
    values = ((float(grid[each.key][cell]), each.unit) for each in columns)
    known = [quantity(value, unit) for value, unit in values if value >= 0]
    return f"{place}:  {_fault_names(grid, cell) or ', '.join(known)}"


def design_map(axes: Mapping[str, Array], grid: Table, life: str = "") -> DesignMap:
    """``life`` is the column whose contour at the required life is wanted, if any."""
    from contourpy import contour_generator

    x, y = axes.values()
    edges = [(float(ends[0]), float(ends[-1])) for ends in map(cell_edges, (x, y))]

    def contour(field: Array) -> list[Array]:
        lines = contour_generator(x, y, np.ma.masked_invalid(field.T), line_type="Separate").lines(
            0
        )
        return [np.asarray(line) for line in lines]

    def boundary(name: str, lines: list[Array], at: tuple[float, float]) -> Boundary:
        along = [(place - low) / (high - low) for place, (low, high) in zip(at, edges, strict=True)]
        return Boundary(name, lines, at, (along[0], 1 - along[1]))

    boundaries = []
    for code in FAULTS:
        if (cells := grid[code]).any():
            alone = cells & (sum(grid[other].astype(np.int8) for other in FAULTS) == 1)
            across, up = np.nonzero(alone if alone.any() else cells)
            middle = np.hypot(across - across.mean(), up - up.mean()).argmin()
            at = (float(x[across[middle]]), float(y[up[middle]]))
            boundaries.append(boundary(tr(FAULT_NAMES[code]), contour(cells - np.float32(0.5)), at))
    lines = contour(np.log10(grid[life]) - np.log10(grid["required_cycles"])) if life else []
    required = [
        boundary(tr("required life") if rank < 2 else "", [line], tuple(line[len(line) // 3]))
        for rank, line in enumerate(sorted(lines, key=len, reverse=True))
    ]
    return DesignMap(axes, grid, edges, boundaries + required, required)


def _fault_names(grid: Table, cell: int | tuple[int, ...]) -> str:
    return ", ".join(tr(FAULT_NAMES[code]) for code in FAULTS if grid[code][cell])
