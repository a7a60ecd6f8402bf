"""What the loaded mesh shows, and the ideal one cannot."""

from collections.abc import Iterator, Sequence

from rnp_core.design.inputs import ERROR_KEYS
from rnp_core.errors import SolverError
from rnp_core.findings.finding import Finding
from rnp_core.language import tr
from rnp_core.loading.elastic import ElasticLoad

TIP_CONTACT, BINDING, UNSETTLED = "tip_contact", "binding", "unsettled_mesh"
NO_CONTACT = "no_contact"
CODES = (TIP_CONTACT, BINDING, UNSETTLED, NO_CONTACT)
_BINDING = 2.0  # times the force without errors


def findings(loads: Sequence[ElasticLoad], others: Sequence[ElasticLoad]) -> Iterator[Finding]:
    """``loads`` are the duty's greatest: the first has all the errors of assembly, and the last
    has none. The mesh must carry the ``others`` too."""
    values, layout = loads[0].inputs.values, loads[0].inputs.mechanism
    depth = "eccentricity_mm" if layout.is_reducer else "addendum_factor"
    errors = tuple(key for key in ERROR_KEYS if values.get(key))
    try:
        slips = any(load.slips for load in (*loads, *others))
    except SolverError as error:
        yield Finding(UNSETTLED, "error", str(error), (*errors, "torque_nm"))
        return
    if slips:
        message = tr(
            "No contact is left at some positions, so the teeth slip past the rollers. The parts "
            "are too far apart, the teeth too shallow, or the load bends the pins out of the way."
        )
        yield Finding(NO_CONTACT, "error", message, (*errors, depth))
        return
    if any(load.a_tip_carries_all for load in loads):
        message = tr(
            "At some positions the tip of a tooth carries the whole load, and a tip is not rated "
            "for pitting. Mount the parts more exactly, or raise the contact ratio β."
        )
        yield Finding(TIP_CONTACT, "warning", message, (*errors, depth))
    either_way = loads[: 2 if layout.is_reducer else 1]
    worst = max(either_way, key=lambda load: load.most_loaded.design_force.item())
    built, exact = (load.most_loaded.design_force.item() for load in (worst, loads[-1]))
    if built > _BINDING * exact and worst.touches_the_back_flank:
        message = tr(
            "The mesh binds: the errors raise the greatest force from {exact:N} to {built:N}. "
            "Give it more clearance, or less preload.",
            exact=exact,
            built=built,
        )
        yield Finding(BINDING, "warning", message, (*errors, "clearance_mm"))
