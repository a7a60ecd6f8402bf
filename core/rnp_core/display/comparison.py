"""Designs side by side."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rnp_core.analysis import Analysis, analyze
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.display import summary
from rnp_core.display.mesh import mesh_figures, reducer_figures, reducer_heading
from rnp_core.language import later, tr
from rnp_core.numerals import amount
from rnp_core.studies.batch import FAULT_NAMES

PIN_LETTERS = "ABCDEF"
_FINDING_NAMES = FAULT_NAMES | {
    "busy_day": later("too many lifts"),
    "extrapolated_life": later("extrapolated life"),
    "flat_lobes": later("flat lobes"),
    "gauge_pin": later("gauge pin"),
    "incomplete_feature": later("incomplete feature"),
    "no_output_pins": later("no output pins"),
    "no_verdict": later("no verdict"),
    "optimistic_rating": later("optimistic rating"),
    "out_of_range": later("out of range"),
    "short_life": later("short life"),
    "short_requirement": later("short requirement"),
    "thin_tip": later("thin tip"),
}

# Pins stay the same through many edits of the design that holds them.
pin_analysis = lru_cache(maxsize=32)(analyze)


class Row(NamedTuple):
    """``cells`` has a text for each design; the first design is the one to compare with."""

    label: str
    cells: list[str]

    @property
    def differs(self) -> bool:
        return len(set(self.cells)) > 1


def input_text(design: Design, key: str) -> str:
    value = design.values.get(key)
    return "—" if value is None else summary.value_text(FIELDS[key], value)


def caption(design: Design, index: int) -> str:
    """A pin's letter, and the first of the ways in which it differs from the design."""
    pin = design.pins[index]
    differences = [
        f"{FIELDS[key].symbol or design.fields[key].label} {input_text(pin, key)}"
        for key, value in pin.given.items()
        if design.values.get(key, value) != value and FIELDS[key].is_number
    ]
    if pin.mechanism != design.mechanism:
        differences.insert(0, pin.mechanism.upper())
    if len(differences) > 3:
        differences[3:] = ["…"]
    words = ", ".join(differences) or tr("the same")
    return f"{PIN_LETTERS[index]}: {words}".replace("_", "")


def compare(analyses: Sequence[Analysis]) -> dict[str, list[Row]]:
    """Every input and result, under its heading."""
    designs = [analysis.design for analysis in analyses]
    given = [key for key in FIELDS if any(key in design.given for design in designs)]
    inputs = [
        Row(tr("Mechanism"), [design.layout.title for design in designs]),
        *(
            Row(
                summary.field_name(designs[0].fields[key], designs[0].layout),
                [input_text(d, key) for d in designs],
            )
            for key in given
        ),
    ]
    findings = [
        ", ".join(tr(_FINDING_NAMES.get(found.code, found.code)) for found in each.findings)
        or tr("none")
        for each in analyses
    ]
    lives = [analysis.rating.life_cycles if analysis.rating else None for analysis in analyses]
    ratios = [f"{amount(life / lives[0])} ×" if life and lives[0] else "—" for life in lives]
    results = [Row(tr("Findings"), findings), Row(tr("Life against the current design"), ratios)]
    return {
        tr("Inputs"): inputs,
        **compare_as_built(analyses),
        summary.rating_heading(): results + rows_of([*map(summary.rating_figures, analyses)]),
        tr("Geometry"): rows_of([*map(summary.geometry_figures, analyses)]),
    }


def compare_as_built(analyses: Sequence[Analysis]) -> dict[str, list[Row]]:
    reducers = rows_of([*map(reducer_figures, analyses)])
    loaded = {tr("Loaded mesh"): rows_of([*map(mesh_figures, analyses)])}
    return {reducer_heading(): reducers} | loaded if reducers else loaded


def rows_of(columns: list[list[summary.Figure]]) -> list[Row]:
    texts = [{figure.english_label: figure.text for figure in figures} for figures in columns]
    labels = {figure.english_label: figure.label for figures in columns for figure in figures}
    return [Row(label, [each.get(key, "—") for each in texts]) for key, label in labels.items()]
