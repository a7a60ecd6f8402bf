"""A gauge pin that cannot measure its teeth."""

from collections.abc import Iterator

from rnp_core.design.model import Design
from rnp_core.findings.finding import Finding
from rnp_core.geometry.gauge import gauge_of, pin_key
from rnp_core.geometry.pair import Pair
from rnp_core.language import later, tr

_MISSES = later(
    "{part}: a gauge pin of {pin:mm} does not rest on both flanks, so it measures nothing. Leave "
    "it empty to get one that does."
)
_SUNK = later(
    "{part}: a gauge pin of {pin:mm} does not stand out beyond the tips, so a flat anvil cannot "
    "reach it."
)


def warnings(design: Design, pair: Pair) -> Iterator[Finding]:
    inputs = design.inputs
    for part in design.layout.shift_keys:
        if key := pin_key(inputs, part):
            gauge = gauge_of(pair, inputs, part, pair.profiles(inputs)[part])
            if not (gauge and gauge.stands_out):
                title, pin = design.layout.part_title(part), design.values[key]
                message = tr(_SUNK if gauge else _MISSES, part=title, pin=pin)
                yield Finding("gauge_pin", "warning", message, (key,))
