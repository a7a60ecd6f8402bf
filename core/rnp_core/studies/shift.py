"""Root strength against profile shift, with polynomials fitted afresh for the design."""

import math
from dataclasses import dataclass

import numpy as np

from rnp_core.analysis import analyze
from rnp_core.arrays import Array
from rnp_core.bending.strength import Member, rate_member
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.errors import NoSolutionError
from rnp_core.language import tr
from rnp_core.progress import Progress, unwatched
from rnp_core.studies.ranges import which_work, working_ranges

# As Kwak and Han fit them: lines for the dimensions, parabolas for the concentration factors.
DEGREES = {
    "section_width_mm": 1,
    "load_height_mm": 1,
    "load_offset_mm": 1,
    "fillet_radius_mm": 2,
    "concentration_tension": 2,
    "concentration_compression": 2,
}
POINTS = 6


@dataclass(frozen=True, eq=False)
class ShiftStudy:
    """``fits`` holds each polynomial's coefficients, the constant first."""

    key: str
    shifts: Array  # the values of the key
    members: list[Member]
    fits: dict[str, list[float]]

    @property
    def symbol(self) -> str:
        return FIELDS[self.key].symbol[0]

    def column(self, name: str) -> Array:
        return np.array([getattr(member, name) for member in self.members], float)


def usual_shifts(design: Design, member: str) -> tuple[float, float]:
    """A range around the design's own shift, within the stretch that works."""
    key = design.layout.shift_keys[member]
    value, span = design.values[key], working_ranges(design)[key]
    around = ((start, stop) for start, stop in span.working if start <= value <= stop)
    low, high = next(around, (value, value))
    reach = value / 4 if design.layout.is_reducer else max(0.3, value / 4)
    low, high = max(low, value - reach), min(high, value + reach)
    return math.ceil(100 * low) / 100, math.floor(100 * high) / 100


def shift_study(
    design: Design, member: str, span: tuple[float, float], progress: Progress = unwatched
) -> ShiftStudy:
    key, shifts = design.layout.shift_keys[member], np.unique(np.linspace(*span, POINTS).round(9))
    shifts = shifts[which_work(design, {key: shifts})]
    if len(shifts) < 4:
        raise NoSolutionError(
            tr("The design works at too few of these shifts to fit curves. Choose another range.")
        )
    members = []
    for index, shift in enumerate(shifts):
        progress(index / len(shifts))
        analysis = analyze(design.changed({key: shift}))
        members.append(rate_member(analysis, member, [analysis.ideal]))
    study = ShiftStudy(key, shifts, members, {})
    for name, degree in DEGREES.items():
        if (known := np.isfinite(study.column(name))).sum() > degree + 1:
            fit = np.polynomial.polynomial.polyfit(shifts[known], study.column(name)[known], degree)
            study.fits[name] = fit.tolist()
    return study
