"""Bores, keyways, holes and edges that do not fit, or that lack a value."""

from collections.abc import Iterator

import numpy as np

from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import TABLE_PARTS
from rnp_core.design.model import Design
from rnp_core.findings.finding import Fault, Finding, Remedy
from rnp_core.geometry import blank
from rnp_core.geometry.blank import Clash
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.pairs import feature_rules
from rnp_core.language import later, tr

_PROBLEMS = {
    Clash.EDGE_TEETH: later("{part}: the edge breaks into the teeth."),
    Clash.BORE_TEETH: later("{part}: the bore breaks into the teeth."),
    Clash.KEYWAY_TEETH: later("{part}: the keyway breaks into the teeth."),
    Clash.HOLES_TEETH: later("{part}: the holes break into the teeth."),
    Clash.KEYWAY_BORE: later("{part}: the keyway is wider than its bore."),
    Clash.HOLES_BORE: later("{part}: the holes break into the bore or its keyway."),
    Clash.HOLES_EDGE: later("{part}: the holes break through the edge."),
    Clash.HOLES_HOLES: later("{part}: the holes break into each other."),
    Clash.PINS_ROLLERS: later("{part}: the pins are thicker than the rollers."),
    Clash.PLATES_CAM: later("{part}: the side plates are closer than the cam is wide."),
}
_ON_A_CARRIER = _PROBLEMS | {
    Clash.EDGE_TEETH: later("{part}: the edge breaks into the pin holes."),
    Clash.BORE_TEETH: later("{part}: the bore breaks into the pin holes."),
    Clash.KEYWAY_TEETH: later("{part}: the keyway breaks into the pin holes."),
    Clash.HOLES_TEETH: later("{part}: the bolt holes break into the pin holes."),
}
_ON_A_REDUCER = {
    Clash.OUTPUT_TEETH: later("The output holes break into the lobes."),
    Clash.OUTPUT_BORE: later("The output holes break into the disc's bore."),
    Clash.OUTPUT_OUTPUT: later("The output holes break into each other."),
    Clash.OUTPUT_ROOM: later("The output holes have no room between the bore and the lobes."),
    Clash.OUTPUT_PLATE: later("The output pins run into the ring's plate."),
    Clash.ECCENTRIC_BORE: later("The eccentric leaves no room for a bearing in the disc's bore."),
    Clash.EDGE_TEETH: later("The ring's edge comes too near its pins."),
    Clash.HOLES_TEETH: later("The ring's bolt holes come too near its pins, or the lobes."),
    Clash.BORE_EDGE: later("{part}: the bore breaks through the edge."),
    Clash.PINS_ROLLERS: later("{part}: the cores of the pins are thicker than their sleeves."),
    Clash.PLATES_CAM: later("The ring's plates are closer than the discs are wide."),
}


def errors(design: Design, pair: Pair) -> Iterator[Fault]:
    for rule in feature_rules(pair, design.values):
        if rule.is_broken(design.values):
            field, limit = FIELDS[rule.key], float(np.asarray(rule.limit).item())
            part = TABLE_PARTS[field.table]
            sentences = _ON_A_CARRIER if part in ("rollers", "output") else _PROBLEMS
            sentence = (sentences | _ON_A_REDUCER if design.layout.is_reducer else sentences)[
                rule.clash
            ]
            remedy = Remedy(
                rule.key,
                field.high if rule.is_least else field.low,
                limit if field.low < limit < field.high else None,
            )
            yield Fault(rule.code, tr(sentence, part=design.layout.part_title(part)), [remedy])


def warnings(design: Design) -> Iterator[Finding]:
    for lacking in blank.incomplete_features(design.values):
        message = tr(
            "{part}: a keyway or a set of holes is left out, as it lacks a value. Enter: {fields}.",
            part=design.layout.part_title(TABLE_PARTS[FIELDS[lacking[0]].table]),
            fields=", ".join(FIELDS[key].label for key in lacking),
        )
        yield Finding("incomplete_feature", "warning", message, lacking)
