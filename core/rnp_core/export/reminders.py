"""What a designer should think of once more, before the parts are made."""

from rnp_core.analysis import Analysis
from rnp_core.geometry.dimensions import SpurGeometry
from rnp_core.language import later, tr

_NO_BACKLASH = later(
    "These gears have no backlash, so any error of manufacture makes them bind. Enter a tooth "
    "thinning, unless you mean that."
)
_NO_CLEARANCE = later(
    "This design has no clearance and no preload, so any error of manufacture makes it bind or "
    "rattle. Enter a clearance, unless you mean that."
)
_TIGHT_OUTPUT = later(
    "The output pins have no clearance in their holes. Enter an output clearance, unless you mean "
    "that."
)
_OTHER_RING = later(
    "The checks are those of the other kind of ring. Change “Ring” to rate this one."
)


def reminders(analysis: Analysis, part: str | None = None) -> list[str]:
    values, sizes = analysis.design.values, analysis.sizes
    if isinstance(sizes, SpurGeometry):
        return [tr(_NO_BACKLASH)] if abs(sizes.backlash_mm) < 1e-6 else []
    has_gap = values["clearance_mm"] or values.get("radial_gap_mm")
    unrated = "rollers" if analysis.design.inputs.carrier.is_one_piece else "ring"
    applies = {
        _NO_CLEARANCE: not has_gap and values.get("mounting_error_mm", 0) >= 0,
        _TIGHT_OUTPUT: "output_pins" in values and not values.get("output_clearance_mm"),
        _OTHER_RING: part == unrated,
    }
    return [tr(sentence) for sentence, is_due in applies.items() if is_due]
