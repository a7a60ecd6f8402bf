"""What is wrong with the discs of a cycloidal reducer, in the terms in which it was entered."""

from collections.abc import Iterator

from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.findings.finding import Fault, Finding, Remedy
from rnp_core.geometry import limits
from rnp_core.geometry.disc_pair import DiscPair
from rnp_core.language import tr

NO_OUTPUT_PINS = "no_output_pins"


def errors(design: Design, pair: DiscPair) -> Iterator[Fault]:
    less_throw, thinner_pins = (
        Remedy(key, FIELDS[key].low) for key in ("eccentricity_mm", "roller_diameter_mm")
    )
    larger_ring = Remedy("pin_circle_mm", 10 * design.values["pin_circle_mm"])
    spacing = limits.roller_spacing(pair).item()
    for code in (code for code, is_there in pair.faults.items() if is_there.item()):
        if code == "roller_overlap":
            problem = tr(
                "The ring's pins overlap: they are {diameter:mm} thick and {spacing:mm} apart.",
                diameter=pair.detail.item(),
                spacing=spacing,
            )
            remedies = [thinner_pins._replace(limit=spacing), larger_ring]
        elif code == "undercut":
            problem = tr(
                "The lobes are undercut: the pins cut away part of the curve that they run on."
            )
            remedies = [less_throw, thinner_pins, larger_ring]
        else:
            problem = tr("The pins and their clearance cut the lobes through.")
            remedies = [thinner_pins, larger_ring]
        yield Fault(code, problem, remedies, test=pair.FAULTS[code])


def warnings(design: Design, _pair: DiscPair) -> Iterator[Finding]:
    if design.inputs.reducer.output is None:
        message = tr(
            "There are no output pins yet. The discs have no holes for them, and the lost motion "
            "and the stiffness are those of the ring alone."
        )
        yield Finding(NO_OUTPUT_PINS, "warning", message, ("output_pins",))
