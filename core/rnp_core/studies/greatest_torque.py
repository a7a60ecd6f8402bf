"""The greatest torque at which a drive fails no check."""

import math
from collections.abc import Callable
from functools import cache

from rnp_core.analysis import analyze_without_advice
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import Verdict, each_check
from rnp_core.design.fields import FIELDS
from rnp_core.progress import Progress, unwatched

_KEY = "torque_nm"
_CLOSE, _LONGEST_STEP = 0.003, 3.0  # in the logarithm
_MOST_STEPS = 6
_IN_DOUBT = 1.3  # the overload that stands for a check that the torque has put in doubt


def greatest_torque(verdict: Verdict, progress: Progress = unwatched) -> float | None:
    """The nominal torque in N·m, at the same speed, duty and required life, within 1 % below.

    None if no check is rated, or if one fails at any torque.
    """
    if not verdict.analysis.works or (verdict.works and verdict.governing is None):
        return None
    design = verdict.analysis.design
    doubted = {(check.code, check.part) for check in verdict.checks if check.in_doubt}

    def overload(torque: float, is_quick: bool) -> float:
        progress(0)
        analysis = analyze_without_advice(design.changed({_KEY: torque}))
        checks = each_check(Drive(analysis, progress, only_failures=True, is_quick=is_quick))
        return max(
            max(check.overload, _IN_DOUBT)
            if check.in_doubt and (check.code, check.part) not in doubted
            else check.overload
            for check in checks
        )

    # By the quick checks first, for the slow ones seldom stop it sooner.
    torque = _last_good(lambda torque: overload(torque, True), design.values[_KEY])
    if torque is None and overload(design.values[_KEY], True) > 1:
        return None
    if torque is not None and overload(torque, False) <= 1:
        return torque
    return _last_good(lambda torque: overload(torque, False), torque or design.values[_KEY])


def _last_good(overload: Callable[[float], float], start: float) -> float | None:
    """The loads are nearly powers of the torque, so the search is on logarithms."""
    from scipy.optimize import brentq

    good = [0.0]

    @cache
    def excess(log_torque: float) -> float:
        torque = float(f"{math.exp(log_torque):.3g}")
        if (value := overload(torque)) <= 1:
            good.append(torque)
        return math.log(max(value, 1e-9)) or -1e-9

    here, reach = math.log(start), 1.2
    lowest, highest = math.log(FIELDS[_KEY].low), math.log(FIELDS[_KEY].high)
    for _ in range(_MOST_STEPS):
        step = math.copysign(min(reach * abs(excess(here)) + _CLOSE, _LONGEST_STEP), -excess(here))
        there = min(max(here + step, lowest), highest)
        if excess(here) * excess(there) < 0:
            brentq(excess, here, there, xtol=_CLOSE)
            return max(good)
        here, reach = there, 2 * reach
    return None
