"""All the findings on a design: errors of its teeth and its features, and warnings."""

from collections.abc import Iterator
from types import ModuleType

from rnp_core.design.model import Design
from rnp_core.findings import advice, features, gauge, involute, life, reducer, rollers
from rnp_core.findings.finding import Fault, Finding
from rnp_core.geometry.disc_pair import DiscPair
from rnp_core.geometry.involute_pair import InvolutePair
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.roller_pair import RollerPair
from rnp_core.rating.result import Rating

_FINDERS: dict[type, ModuleType] = {RollerPair: rollers, DiscPair: reducer, InvolutePair: involute}


def errors(design: Design, pair: Pair, with_advice: bool) -> list[Finding]:
    found = [*_FINDERS[type(pair)].errors(design, pair), *features.errors(design, pair)]
    return list(_findings(design, found, with_advice))


def warnings(design: Design, pair: Pair, rating: Rating, with_advice: bool) -> list[Finding]:
    found = [
        *life.warnings(design, rating),
        *life.machine_warnings(design),
        *_FINDERS[type(pair)].warnings(design, pair),
        *features.warnings(design),
        *gauge.warnings(design, pair),
    ]
    return list(_findings(design, found, with_advice))


def _findings(design: Design, found: list[Fault | Finding], with_advice: bool) -> Iterator[Finding]:
    for each in found:
        if isinstance(each, Finding):
            yield each
        else:
            yield advice.with_advice(design, each) if with_advice else advice.without_advice(each)
