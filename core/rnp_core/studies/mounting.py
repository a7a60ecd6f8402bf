"""How exactly a drive must be mounted: the errors with which no check fails."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rnp_core.analysis import analyze_without_advice
from rnp_core.checks.check import Check
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import Verdict, each_check
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.errors import DesignError
from rnp_core.numerals import rounded
from rnp_core.progress import Progress, unwatched

_KEY = "mounting_error_mm"
_FIRST_STEP, _GROWTH = 0.001, 4  # the first is in modules
_HALVINGS = 6
_ROOT_TO_SPARE = 1.5
# The report and the assembly's sheet both ask.
_FOUND: "WeakKeyDictionary[Design, MountingRange | None]" = WeakKeyDictionary()


class MountingRange(NamedTuple):
    """mm"""

    low: float
    high: float


def mounting_range(verdict: Verdict, progress: Progress = unwatched) -> MountingRange | None:
    """Around an exact mounting, no check fails, the mesh does not bind and no tip carries all.

    None for an involute pair, and if that is not so even with an exact mounting.
    """
    return allowed_mounting(verdict, progress) if verdict.analysis.built else None


def allowed_mounting(verdict: Verdict, progress: Progress = unwatched) -> MountingRange | None:
    """The same, but also for an involute pair: there it is added to the centre distance."""
    if verdict.analysis.design not in _FOUND:
        _FOUND[verdict.analysis.design] = _searched(verdict, progress)
    return _FOUND[verdict.analysis.design]


def _searched(verdict: Verdict, progress: Progress) -> MountingRange | None:
    design = verdict.analysis.design
    # Shortened tips would grow with the centre distance, and so be those of other gears.
    if not verdict.analysis.works or design.values.get("tip_shortening") == "standard":
        return None
    key, exact, solved = _KEY, 0.0, verdict.drive
    if design.layout.is_involute:
        key, exact = "centre_distance_mm", design.values["centre_distance_mm"]

    def holds(sign: int, is_quick: bool, size: float) -> bool:
        progress(0)
        try:
            analysis = analyze_without_advice(design.changed({key: exact + sign * size}))
        except DesignError:
            return False
        analysis = analysis.sharing_with(verdict.analysis)
        if not analysis.works or analysis.mesh_findings:
            return False
        drive = Drive(analysis, progress, only_failures=True, is_quick=is_quick)
        if not is_quick and analysis.built and _has_roots_to_spare(replace(drive, sibling=solved)):
            return True
        return all(check.status != "fail" for check in each_check(drive))

    def greatest(sign: int) -> float:
        """By the quick checks first, for the slow ones seldom stop it sooner."""
        quickly, fully = partial(holds, sign, True), partial(holds, sign, False)
        good, bad = 0.0, _FIRST_STEP * design.values["module_mm"]
        while bad < FIELDS[_KEY].high and quickly(bad):
            good, bad = bad, _GROWTH * bad
        good = _last_good(quickly, good, min(bad, FIELDS[_KEY].high))
        if good and not fully(good):
            good = _last_good(fully, 0, good)
        return rounded(good, up=False) if good else 0.0

    # The checks take the worse of the mesh with and without its errors.
    is_sound = verdict.verdict != "fails" and not verdict.analysis.mesh_findings
    if not is_sound and not (design.values.get(_KEY) and holds(1, False, 0)):
        return None
    apart = greatest(1)  # a reducer is rated for both signs at once
    return MountingRange(0.0 - (apart if design.layout.is_reducer else greatest(-1)), apart)


def _has_roots_to_spare(estimated: Drive) -> bool:
    """And fails no other check. Then its own finite elements need not be solved."""
    for check in each_check(estimated):
        is_a_rated_root = check.code == "root" and check.capacity
        if check.status == "fail" or (is_a_rated_root and not _is_ample(check)):
            return False
    return True


def _is_ample(check: Check) -> bool:
    return (check.safety_factor or 0) > _ROOT_TO_SPARE * check.least_safety_factor


def _last_good(holds: Callable[[float], bool], good: float, bad: float) -> float:
    for _ in range(_HALVINGS):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
