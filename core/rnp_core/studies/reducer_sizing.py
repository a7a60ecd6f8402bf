"""The smallest cycloidal reducers of a ratio that pass every check. Lengths are in mm."""

import math
from bisect import bisect_left
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from rnp_core.analysis import analyze_without_advice
from rnp_core.checks.check import Check, Remedy
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import each_check
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design, vary
from rnp_core.geometry import blank, limits
from rnp_core.geometry.disc_pair import DiscPair
from rnp_core.progress import Progress
from rnp_core.studies import reducer_outfitting as outfitting
from rnp_core.studies.batch import evaluate
from rnp_core.studies.conversion import with_features
from rnp_core.studies.mesh_columns import STRESS
from rnp_core.studies.reducer_outfitting import Changes
from rnp_core.studies.standard_parts import PLATES_MM, ROLLERS_MM, at_least
from rnp_core.studies.trial import NO_ROOM, Trial

# fmt: off
_CIRCLES_MM = (50, 56, 60, 65, 70, 75, 80, 90, 100, 110, 120, 130, 140, 160, 180, 200, 220, 250,
               280, 320, 360, 400, 450, 500, 560, 630, 710, 800, 900, 1000)
# fmt: on
_FULLNESS = (0.35, 0.45, 0.55, 0.65, 0.75)  # e·N_r over the pin circle's radius
_MOST_PIN_PER_SPACING, _MOST_PIN_PER_CIRCLE = 0.65, 0.13
_MOST_FOLD, _MOST_WIDTH = 0.8, 0.2  # the width is in pin circles
_CIRCLE_PER_ROOT_TORQUE = 24  # mm/∛(N·m): a first guess, from hardened steel
_CLEARANCE_PER_CIRCLE = 1 / 4000
_ON_OTHER_BEARINGS = 0.7  # of a rating that is needed: rollers need less than balls
_MOST_PROPOSALS, _MOST_TRIALS, _SPARE = 3, 150, 1.03
_CHOSEN = (
    *outfitting.BEARING_KEYS,
    *blank.OUTPUT_SIZES,
    *(f"{table}bearing_{kind}_n" for table in ("", "output.") for kind in ("dynamic", "static")),
    "shaft_diameter_mm",
    "output_pins",
    "output_core_mm",
    "carrier.pin_diameter_mm",
    "carrier.span_mm",
    "carrier.thickness_mm",
)


@dataclass(eq=False)
class ReducerSizer:
    """The design keeps a clearance that it has, and the eccentric bearing's ``own`` keys."""

    design: Design
    own: set[str]
    room: float = math.inf
    tried: list[Trial] = field(default_factory=list)

    def __post_init__(self) -> None:
        given = self.design.given
        # Bolt holes and the like are put back where they fit.
        self._features = {
            key: value
            for key, value in blank.features_of(self.design).items()
            if key not in _CHOSEN and FIELDS[key].unit == "mm" and "clearance" not in key
        }
        free = {*_CHOSEN, *self._features, "carrier.bolt_holes"} - self.own
        self._features |= {key: given[key] for key in given.keys() & {"carrier.bolt_holes"}}
        self._base = self.design.changed(dict.fromkeys(free & given.keys()))
        self._best: dict[int, Trial | None] = {}

    def proposals(self, progress: Progress, most: int = _MOST_PROPOSALS) -> list[Trial]:
        """The smallest that passes, and the next sizes."""
        self._progress = progress
        found: list[Trial] = []
        for index in range(self._smallest(), len(_CIRCLES_MM))[: 2 * most]:
            trial = self._best_at(index)
            if trial and trial.passes and len(found) < most:
                whole = self._checked(Drive(trial.drive.analysis, self._report))
                found += [whole] if whole.passes else []
            if len(found) == most:
                break
        return found

    def _smallest(self) -> int:
        """By the quick checks: up from a guess until a size passes, and then down again."""
        inputs, last = self.design.inputs, bisect_left(_CIRCLES_MM, self.room) - 1
        torque = self.design.values["torque_nm"] * inputs.load.factor * inputs.duty.greatest
        index = min(bisect_left(_CIRCLES_MM, _CIRCLE_PER_ROOT_TORQUE * torque ** (1 / 3)), last)
        while 0 <= index < last and not self._passes(index):
            trial = self._best_at(index)
            guess = _CIRCLES_MM[index] * min(trial.overload if trial else NO_ROOM, 30) ** (1 / 4)
            index = min(max(bisect_left(_CIRCLES_MM, guess), index + 1), last)
        for lower in range(index, -1, -1):
            if self._passes(lower):
                index = lower
            elif lower < index - 1 and self._best[lower]:  # one size may fail between two that pass
                break
        return max(index, 0)

    def _passes(self, index: int) -> bool:
        trial = self._best_at(index)
        return bool(trial and trial.passes)

    def _best_at(self, index: int) -> Trial | None:
        """None if nothing of this size fits together, or in the room."""
        if index not in self._best:
            trials: list[Trial] = []
            for shape in self._shapes(_CIRCLES_MM[index]) if not self._is_spent else ():
                trials += filter(None, [self._outfitted(shape)])
                if trials and trials[-1].passes:
                    break
            self._best[index] = min(trials, key=lambda each: each.overload, default=None)
        return self._best[index]

    @property
    def _is_spent(self) -> bool:
        return len(self.tried) * (1 + len(self.design.inputs.without_errors)) > _MOST_TRIALS

    def _shapes(self, circle: float) -> list[Design]:
        """That with the least stress; the thickest pins; and the most room for the output."""
        values, gap = self.design.values, max(float(f"{_CLEARANCE_PER_CIRCLE * circle:.1g}"), 0.01)
        gaps = {key: gap for key in ("clearance_mm", "output_clearance_mm") if not values.get(key)}
        if values["radial_gap_mm"]:
            gaps.pop("clearance_mm", None)
        ring = self._base.changed(gaps | {"pin_circle_mm": circle, "face_width_mm": circle / 8})
        spacing = circle * math.sin(math.pi / values["rollers"])
        most = min(_MOST_PIN_PER_SPACING * spacing, _MOST_PIN_PER_CIRCLE * circle)
        pins = [size for size in ROLLERS_MM if 0.45 * most <= size <= most]
        throws = [float(f"{each * circle / 2 / values['rollers']:.2g}") for each in _FULLNESS]
        keys = ring.layout.shaping_keys
        if not pins:
            return []
        shapes = dict(zip(keys, np.array([*product(throws, pins)]).T, strict=True))
        pair = DiscPair.of(ring.layout, vary(ring, shapes)[1])
        is_sound = pair.works() & (limits.fold_ratio(pair) < _MOST_FOLD)
        stress = evaluate(blank.without_features(ring), shapes, mesh=[STRESS])[STRESS]
        rows = np.flatnonzero(is_sound & (pair.diameter <= self.room) & ~np.isnan(stress))
        rows, (throw, pin) = rows[stress[rows].argsort()], shapes.values()
        if not len(rows):
            return []
        chosen = dict.fromkeys([rows[0], rows[pin[rows].argmax()], rows[throw[rows].argmin()]])
        return [ring.changed({key: shapes[key][row].item() for key in keys}) for row in chosen]

    def _outfitted(self, shape: Design) -> Trial | None:
        """With the smallest bearing that lasts, and discs no wider than the checks need."""
        circle = shape.values["pin_circle_mm"]
        offers = [(each.width, each.dynamic, c) for each, c in outfitting.bearings_for(shape)]
        if self.own:
            offers = [(self.design.inputs.load.face_width, math.inf, {})]
        trial, width = None, 0.0
        while offers:
            least_width, rating, bearing = offers[0]
            width = max(width, least_width)
            if (whole := self._whole(shape.changed(bearing), width)) is None:
                break
            trial = self._checked(Drive(analyze_without_advice(whole), is_quick=True))
            needed = _SPARE * rating * _overload(trial.checks, Remedy.LARGER_BEARING)
            wider = math.ceil(_SPARE * width * _overload(trial.checks, Remedy.WIDER_FACE))
            if trial.passes:
                break
            if needed > _SPARE * rating:
                offers = [
                    each for each in offers[1:] if each[1] >= _ON_OTHER_BEARINGS * needed
                ] or offers[1:][-1:]
            elif _SPARE * width + 1 <= wider <= _MOST_WIDTH * circle:
                width = wider
            else:
                break
        return trial

    def _whole(self, shape: Design, width: float) -> Design | None:
        pin, discs = shape.values["roller_diameter_mm"], shape.values["discs"]
        plates = {
            "face_width_mm": width,
            "carrier.span_mm": discs * width + math.ceil(width / 20),
            "carrier.thickness_mm": at_least(max(width / 2, pin), PLATES_MM),
        }
        design = shape.changed(plates)
        output: Changes | None = outfitting.output_pins_for(design)
        if output is None:
            return None
        sleeves = outfitting.sleeves_for(design, "", "carrier.pin_diameter_mm", pin)
        design = design.changed(output | sleeves)
        return with_features(design, self._features) if self._features else design

    def _report(self, _of_a_check: float = 0) -> None:
        self._progress(1 - 0.96 ** len(self.tried))

    def _checked(self, drive: Drive) -> Trial:
        self._report()
        checks = (
            replace(check, in_doubt=True) if _lacks_a_bearing(check) else check
            for check in each_check(drive)
        )
        self.tried.append(Trial(drive, tuple(checks)))
        return self.tried[-1]


def _overload(checks: tuple[Check, ...], remedy: Remedy) -> float:
    return max((check.overload for check in checks if remedy in check.mode.remedies), default=0)


def _lacks_a_bearing(check: Check) -> bool:
    """No needles on offer fit in the sleeves."""
    return check.code == "roller_bearing" and bool(check.missing)
