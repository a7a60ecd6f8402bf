"""How often one tooth or one roller of a part is loaded, and by which rows of the duty."""

from typing import NamedTuple

from rnp_core.analysis import Analysis
from rnp_core.design.mechanisms import COUNT_KEYS

# A reducer's output pins and its eccentric bearing go round with the disc.
_COUNTED_AS = {"roller": "rollers", "output": "cam", "output_hole": "cam", "eccentric": "cam"}


class Loadings(NamedTuple):
    """``per_cycle`` is for each of the design's cycles: a cam tooth's, or the smaller gear's.

    ``pitches`` lie between two loadings. ``missing`` are the keys that the required life still
    needs. A part that ``keeps_its_place`` in the duty meets the same row at every loading.
    """

    required_cycles: float | None
    per_hour: float | None
    per_cycle: float | None
    pitches: float | None
    missing: tuple[str, ...]
    keeps_its_place: bool

    def hours(self, cycles: float | None) -> float | None:
        return float(cycles / self.per_hour) if cycles is not None and self.per_hour else None


def loadings_of(analysis: Analysis, part: str) -> Loadings:
    """Once in each turn of a wheel, and once in each pass over a rack."""
    design, values = analysis.design, analysis.design.values
    part = _COUNTED_AS.get(part, part)
    counts = {name: values.get(COUNT_KEYS[name]) for name in design.layout.parts}
    stroke = None
    if design.layout.has_rack and "stroke_mm" in values:
        stroke = max(values["stroke_mm"] / analysis.pair.pitch.item(), 1e-9)

    def between(count: float | None) -> float | None:
        """On a stroke shorter than a turn, the same teeth work in every pass."""
        return min(filter(None, (count, stroke)), default=None)

    counted = min(filter(None, map(counts.get, analysis.profiles)), default=stroke)
    own, (required, per_hour) = between(counts[part]), design.inputs.service
    missing = design.inputs.keys_for_required_life
    is_table = values.get("kind") == "turntable" and own != min(
        map(float, filter(None, counts.values()))
    )
    keeps_its_place = counts[part] is None or is_table
    if own is None and counted is None:  # a toothed rack needs no stroke for its own cycles
        return Loadings(required, None, 1.0, None, missing, keeps_its_place)
    if own is None or counted is None:
        missing = tuple(dict.fromkeys((*missing, "stroke_mm")))
        return Loadings(None, None, None, own, missing, keeps_its_place)
    per_cycle = (between(counted) or counted) / own
    if required:
        required *= per_cycle if "required_cycles" in design.given else counted / own
    per_hour = per_hour and per_hour * counted / own
    return Loadings(required, per_hour, per_cycle, own, missing, keeps_its_place)
