"""The pair of any mechanism."""

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.design.links import Values
from rnp_core.design.mechanisms import Mechanism
from rnp_core.geometry import blank
from rnp_core.geometry.disc_pair import DiscPair
from rnp_core.geometry.involute_pair import InvolutePair
from rnp_core.geometry.pair import Pair
from rnp_core.geometry.roller_pair import RollerPair

FAULT_CODES = tuple(dict.fromkeys([*RollerPair.FAULTS, *InvolutePair.FAULTS]))


def build_pair(mechanism: Mechanism, values: Values) -> Pair:
    if mechanism.is_reducer:
        return DiscPair.of(mechanism, values)
    return (InvolutePair if mechanism.is_involute else RollerPair).of(mechanism, values)


def feature_rules(pair: Pair, values: Values) -> list[blank.Rule]:
    """The rules on the features that are given."""
    if not pair.mechanism.is_reducer and not any(key.startswith(blank.TABLES) for key in values):
        return []
    rules = pair.feature_rules(Inputs(pair.mechanism, values))
    return [rule for rule in rules if rule.key in values]


def features_fit(pair: Pair, values: Values) -> Array:
    fits = np.ones(len(pair.pitch), bool)
    for rule in feature_rules(pair, values):
        fits &= np.logical_not(rule.is_broken(values))
    return fits
