"""For each usual count of teeth, the smallest whole drive that passes every check."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rnp_core.analysis import analyze_without_advice
from rnp_core.arrays import Array
from rnp_core.checks.check import Remedy
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import each_check
from rnp_core.design import links
from rnp_core.design.inputs import Inputs
from rnp_core.design.model import Design, vary
from rnp_core.design.needles import stock_needles
from rnp_core.geometry import blank
from rnp_core.geometry.pairs import build_pair
from rnp_core.progress import Progress
from rnp_core.studies import outfitting
from rnp_core.studies.batch import Table, evaluate
from rnp_core.studies.conversion import with_features
from rnp_core.studies.mesh_columns import STRESS, TIP_FORCE
from rnp_core.studies.trial import NO_ROOM, Trial
from rnp_core.studies.usual_sizes import usual_sizes

_MOST_COUNTS, _MOST_ROLLERS, _MOST_STEPS = 4, 3, 8
_PITCH_PER_ROOT_FORCE = 0.28  # mm/√N: a first guess, from hardened steel
_SPARE = 1.03
_MOST_MESHES = 100
_MOST_ON_A_TIP = 0.9  # of the tangential force; more leaves no room for an error of mounting


class Option(NamedTuple):
    """Teeth, and the widths that suit them, each with the bearing that fits. The widest is last."""

    changes: dict[str, float]
    widths: dict[float, dict[str, float]]


@dataclass(eq=False)
class Sizer:
    """Of what ``outfitting`` chooses, the design keeps only its ``own`` keys."""

    design: Design
    own: set[str]
    room: float = math.inf
    tried: list[Trial] = field(default_factory=list)

    def __post_init__(self) -> None:
        design, chosen = self.design, outfitting.chosen_keys(self.design)
        free = (chosen - self.own) | {"centre_distance_mm"}
        # Bolt holes and the like are put back where they fit; the support is no size.
        self._features = {
            key: value
            for key, value in blank.features_of(design).items()
            if key not in chosen and "." in key
        }
        self._base = design.changed(dict.fromkeys((free | {*self._features}) & design.given.keys()))
        self._teeth = blank.without_features(self._base).changed({"face_width_mm": 1})
        self._sizes, self._narrowest, self._widest = usual_sizes(self._teeth)
        allowed, values = vary(self._teeth, self._sizes)
        pitch, diameter = np.full((2, len(allowed)), np.nan)
        pair = build_pair(design.layout, values)
        pitch[allowed] = np.pi * pair.module if design.layout.is_involute else pair.pitch
        diameter[allowed] = pair.diameter
        self._pitch = np.where(diameter <= self.room, pitch.round(3), np.nan)
        self._count = self._sizes[design.layout.count_keys[0]]

    def proposals(self, progress: Progress, most: int = _MOST_COUNTS) -> list[Trial]:
        """The smallest first."""
        found: list[Trial] = []
        counts, pitch = np.unique(self._count), self._first_pitch()
        if most == 1:  # the nearest to the present design
            now = self.design.values[self.design.layout.count_keys[0]]
            counts = counts[np.argsort(np.abs(counts - now), kind="stable")]
        for index, count in enumerate(counts):
            self._progress, self._done = progress, max(len(found) / most, index / len(counts))
            rows = (self._count == count) & ~np.isnan(self._pitch)
            if trial := self._smallest(rows, pitch):
                found.append(trial)
                pitch = trial.drive.analysis.sizes.pitch_mm
            if len(found) == most or self._is_spent:
                break
        return sorted(found, key=lambda trial: trial.diameter)

    def _first_pitch(self) -> float:
        inputs = self.design.inputs
        force = inputs.duty.greatest * inputs.load.design_force
        pitch = _PITCH_PER_ROOT_FORCE * math.sqrt(force)
        if self.design.holds_the_force:
            return pitch
        return (pitch**2 * links.pitch(inputs.mechanism, inputs.values)) ** (1 / 3)

    @property
    def _is_spent(self) -> bool:
        """A search that finds nothing must end too. Errors of assembly multiply the work."""
        solved = sum(bool(trial.checks) for trial in self.tried)
        return solved * (1 + len(self.design.inputs.without_errors)) > _MOST_MESHES

    def _smallest(self, rows: Array, first_pitch: float) -> Trial | None:
        """The quick checks bracket the pitch, and the slow ones follow from there."""
        pitches = np.unique(self._pitch[rows])
        failing, passing = -1, len(pitches)
        quick: dict[int, list[tuple[Option, Trial]]] = {}

        def tried_at(index: int) -> list[tuple[Option, Trial]]:
            if index not in quick:
                quick[index] = list(self._try_rollers(rows & (self._pitch == pitches[index])))
            return quick[index]

        guess = first_pitch
        while passing - failing > 1 and len(quick) < _MOST_STEPS and not self._is_spent:
            index = min(max(int(np.searchsorted(pitches, 0.97 * guess)), failing + 1), passing - 1)
            trials = [trial for _, trial in tried_at(index)]
            if any(trial.passes for trial in trials):
                passing = index
            else:
                failing = index
            excess = min((trial.overload for trial in trials), default=NO_ROOM)
            guess = pitches[index] * min(excess, 100) ** (1 / 2.5)
        for index in range(passing, len(pitches))[:_MOST_STEPS]:
            for option, trial in tried_at(index):
                if trial.passes and (whole := self._fully_checked(option, trial)).passes:
                    return whole
        return None

    def _try_rollers(self, rows: Array) -> Iterator[tuple[Option, Trial]]:
        """The most promising roller, and then others on the side that its failure asks for."""
        options = self._options(np.flatnonzero(rows))
        for _ in range(_MOST_ROLLERS):
            if not options:
                return
            option, *options = options
            trial = self._narrowed(option)
            yield option, trial
            if trial.passes:
                return
            needs_room = trial.obstacle is None or trial.obstacle.code in ("hub", "root")
            size = option.changes.get("roller_diameter_mm", 0)
            options = [
                each
                for each in options
                if (each.changes.get("roller_diameter_mm", 0) < size) == needs_room
            ]

    def _options(self, rows: Array) -> list[Option]:
        """For each roller, the sound shape with the least stress; the most promising first."""
        layout = self.design.layout
        shapes = {key: column[rows] for key, column in self._sizes.items()}
        shapes["face_width_mm"] = self._widest[rows]
        if not layout.is_involute and "clearance_mm" not in self.own:
            clearance = outfitting.usual_clearance(self.design, self._pitch[rows[0]])
            shapes["clearance_mm"] = np.full(len(rows), clearance)
        pair = build_pair(layout, vary(self._teeth, shapes)[1])
        is_sound = pair.works() & pair.is_comfortable()
        if not is_sound.any():
            return []
        rows, shapes = rows[is_sound], {key: column[is_sound] for key, column in shapes.items()}
        options: dict[float, Option] = {}
        for index in self._ranked(shapes):
            changes = {key: column[index].item() for key, column in shapes.items()}
            if (roller := changes.get("roller_diameter_mm", 0)) not in options:
                options[roller] = Option(changes, self._widths(rows[index], roller))
        return [option for option in options.values() if option.widths]

    def _ranked(self, shapes: Table) -> Array:
        """By their stress in the loaded mesh; but those that lean on their tips come last."""
        if self.design.layout.is_involute:
            return np.argsort(evaluate(self._teeth, shapes)["max_contact_stress_mpa"])
        if not self.design.inputs.without_errors and "clearance_mm" in shapes:
            shapes = shapes | {"mounting_error_mm": shapes["clearance_mm"]}  # no mounting is exact
        table = evaluate(self._teeth, shapes, mesh=(STRESS, TIP_FORCE))
        force = Inputs(self.design.layout, vary(self._teeth, shapes)[1]).load.design_force
        on_tip = np.nan_to_num(table[TIP_FORCE] / force, nan=np.inf).clip(min=_MOST_ON_A_TIP)
        return np.lexsort((table[STRESS], on_tip))

    def _widths(self, row: int, roller: float) -> dict[float, dict[str, float]]:
        narrowest, widest = math.ceil(self._narrowest[row]), math.ceil(self._widest[row])
        if "bearing_dynamic_n" in self.own:  # it belongs to one roller
            values = self.design.values
            is_the_same = math.isclose(roller, values["roller_diameter_mm"], rel_tol=0.01)
            return {values["face_width_mm"]: {}} if is_the_same else {}
        step = 1 if widest <= 30 else 5
        widths = [width for width in range(narrowest, widest + 1) if width % step == 0]
        if self.design.inputs.support.kind != "needles":
            return {width: {} for width in widths}
        fitting = [each for each in stock_needles() if each.least_roller <= roller]
        pin = max((each.pin for each in fitting), default=0)
        bearings = [each for each in fitting if each.pin == pin]
        return {
            width: held[-1].changes
            for width in sorted({*widths, *(each.least_width for each in bearings)})
            if width <= widest
            and (held := [each for each in bearings if each.least_width <= width])
        }

    def _narrowed(self, option: Option) -> Trial:
        """No wider than the quick checks need: a narrow face spares the pins, too."""
        widest = self._trial(option, max(option.widths))
        width = self._width_for(option, widest)
        if width == max(option.widths) or not widest.checks:
            return widest
        narrow = self._trial(option, width)
        return narrow if narrow.passes or narrow.overload < widest.overload > 1 else widest

    def _fully_checked(self, option: Option, quick: Trial) -> Trial:
        whole = self._checked(Drive(quick.drive.analysis, self._report))
        width = self._width_for(option, whole)
        if not whole.passes and width > whole.drive.inputs.load.face_width:
            wider = self._trial(option, width)
            if wider.passes:
                return self._checked(Drive(wider.drive.analysis, self._report))
        return whole

    def _width_for(self, option: Option, trial: Trial) -> float:
        helped = (
            check
            for check in trial.checks
            if check.code in ("roller_bearing", "hub") or Remedy.WIDER_FACE in check.mode.remedies
        )
        needed = (
            _SPARE
            * max((check.overload for check in helped), default=1)
            * trial.drive.inputs.load.face_width
        )
        return min(
            (width for width in option.widths if width >= needed), default=max(option.widths)
        )

    def _trial(self, option: Option, width: float) -> Trial:
        self._report()
        teeth = self._base.changed(option.changes | option.widths[width] | {"face_width_mm": width})
        whole = outfitting.outfitted(teeth)
        whole = with_features(whole, self._features) if self._features else whole
        return self._checked(Drive(analyze_without_advice(whole), is_quick=True))

    def _report(self, _of_a_check: float = 0) -> None:
        self._progress(max(self._done, 1 - 0.98 ** len(self.tried)))

    def _checked(self, drive: Drive) -> Trial:
        self.tried.append(Trial(drive, tuple(each_check(drive))))
        return self.tried[-1]
