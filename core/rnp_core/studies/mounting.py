"""How exactly a drive must be mounted: the errors with which no check fails."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rnp_core.analysis import analyze_without_advice
from rnp_core.arrays import CORES
from rnp_core.checks.check import Check
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import Verdict, each_check
from rnp_core.child import call_in_a_child
from rnp_core.design.fields import FIELDS
from rnp_core.design.file import design_text, parse_design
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
_SOUGHT: "WeakKeyDictionary[Design, Future[dict[int, float]]]" = WeakKeyDictionary()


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
    if (design := verdict.analysis.design) not in _FOUND:
        _FOUND[design] = _searched(verdict, progress)
    return _FOUND[design]


@contextmanager
def sought_meanwhile(design: Design) -> Iterator[None]:
    """Let another processor core begin the search, for a command that will ask for the range."""
    is_over = threading.Event()

    def progress(_share: float) -> None:
        if is_over.is_set():
            raise CancelledError

    with ThreadPoolExecutor(1) as thread:
        if CORES > 1 and not design.layout.is_involute:  # whose trials are quick
            _SOUGHT[design] = thread.submit(
                call_in_a_child, _of_a_file, design_text(design), progress=progress
            )
        try:
            yield
        finally:
            is_over.set()


def _of_a_file(text: str) -> dict[int, float]:
    return _by_the_quick_checks(Drive(analyze_without_advice(parse_design(text))))


def _searched(verdict: Verdict, progress: Progress) -> MountingRange | None:
    design, drive = verdict.analysis.design, verdict.drive.watched_by(progress)
    # Shortened tips would grow with the centre distance, and so be those of other gears.
    if not verdict.analysis.works or design.values.get("tip_shortening") == "standard":
        return None
    # The checks take the worse of the mesh with and without its errors.
    is_sound = verdict.verdict != "fails" and not verdict.analysis.mesh_findings
    if not is_sound and not (design.values.get(_KEY) and _holds(drive, 1, False, 0)):
        return None
    elsewhere = _SOUGHT.get(design)
    is_found = elsewhere and not elsewhere.exception()
    ends = dict(elsewhere.result()) if elsewhere and is_found else _by_the_quick_checks(drive)
    for sign, good in ends.items():  # the slow checks seldom stop it sooner
        if good and not _holds(drive, sign, False, good):
            good = _last_good(partial(_holds, drive, sign, False), 0, good)
        ends[sign] = rounded(good, up=False) if good else 0.0
    return MountingRange(0.0 - ends.get(-1, ends[1]), ends[1])


def _by_the_quick_checks(drive: Drive) -> dict[int, float]:
    """The greatest error of each sign. A reducer is rated for both at once."""
    design, ends = drive.analysis.design, {}
    for sign in (1,) if design.layout.is_reducer else (1, -1):
        holds = partial(_holds, drive, sign, True)
        good, bad = 0.0, _FIRST_STEP * design.values["module_mm"]
        while bad < FIELDS[_KEY].high and holds(bad):
            good, bad = bad, _GROWTH * bad
        ends[sign] = _last_good(holds, good, min(bad, FIELDS[_KEY].high))
    return ends


def _holds(drive: Drive, sign: int, is_quick: bool, size: float) -> bool:
    drive.progress(0)
    design, key, exact = drive.analysis.design, _KEY, 0.0
    if design.layout.is_involute:
        key, exact = "centre_distance_mm", design.values["centre_distance_mm"]
    try:
        analysis = analyze_without_advice(design.changed({key: exact + sign * size}))
    except DesignError:
        return False
    analysis = analysis.sharing_with(drive.analysis)
    if not analysis.works or analysis.mesh_findings:
        return False
    trial = Drive(analysis, drive.progress, only_failures=True, is_quick=is_quick)
    if not is_quick and analysis.built and _has_roots_to_spare(replace(trial, sibling=drive)):
        return True
    return all(each.status != "fail" for each in each_check(trial))


def _has_roots_to_spare(estimated: Drive) -> bool:
    """And fails no other check. Then its own finite elements need not be solved."""
    for each in each_check(estimated):
        is_a_rated_root = each.code == "root" and each.capacity
        if each.status == "fail" or (is_a_rated_root and not _is_ample(each)):
            return False
    return True


def _is_ample(root: Check) -> bool:
    return (root.safety_factor or 0) > _ROOT_TO_SPARE * root.least_safety_factor


def _last_good(holds: Callable[[float], bool], good: float, bad: float) -> float:
    for _ in range(_HALVINGS):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
