"""What the optimiser is asked: its free keys, and what each design costs."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rnp_core.analysis import analyze_without_advice
from rnp_core.arrays import Array
from rnp_core.checks.check import Check
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import each_check
from rnp_core.design.inputs import ERROR_KEYS
from rnp_core.design.model import Design
from rnp_core.errors import DesignError
from rnp_core.geometry.pair import THIN_TIP_MODULES
from rnp_core.language import tr
from rnp_core.loading.accuracy import accuracies
from rnp_core.progress import Progress, unwatched
from rnp_core.rating.life import TRUSTED_CYCLES, life_curve
from rnp_core.studies.accuracy_limits import Limits, limit_checks, validate_limits
from rnp_core.studies.batch import Table, checked_ranges, evaluate
from rnp_core.studies.check_limits import CheckLimits, Checks
from rnp_core.studies.mesh_columns import LIFE, STRESS

MAX_KEYS = 8
_PLAY = ("clearance_mm", "pin_circle_relief_mm", "radial_gap_mm", *ERROR_KEYS)
# A cost ranks designs in tiers: any that meets the goal beats any that is short of life, and so on.
SHORT, THIN, BROKEN = 1000.0, 2000.0, 3000.0


class _Effort(NamedTuple):
    grid_points: int
    generations: int
    other_basins: int


# A design costs some twenty times as much in the loaded mesh.
_IDEAL_EFFORT, _MESH_EFFORT = _Effort(20_000, 250, 4), _Effort(4000, 30, 1)


class Problem:
    """Points are arrays shaped (points, keys)."""

    def __init__(
        self,
        design: Design,
        goal: str,
        ranges: Mapping[str, tuple[float, float]],
        min_tip_mm: float | None,
        accuracy: Limits,
    ) -> None:
        validate_limits(design.layout, accuracy)
        self.accuracy, self.effort = accuracy, _IDEAL_EFFORT
        self.mesh: tuple[str, ...] = ()  # its columns, once the search needs the loaded mesh
        checked = checked_ranges(design, ((key, *span) for key, span in ranges.items()))
        if goal not in ("least", "life"):
            raise DesignError(tr("The goal is {goal!r}; it must be least or life.", goal=goal))
        if len(ranges) > MAX_KEYS:
            raise DesignError(tr("At most {most} keys can be optimised together.", most=MAX_KEYS))
        if min_tip_mm is not None and not 0 <= min_tip_mm < math.inf:
            raise DesignError(tr("The least tip thickness must be a number of mm, 0 or more."))
        # Otherwise the search lowers the stress, and leaves the required life to the checks.
        self.has_life = bool(life_curve(design.inputs)) and "duty" not in design.values
        if not design.inputs.has_strengths:
            require_life(design, with_requirement=False)
        if goal == "least":
            require_a_required_life(design)
        self.design, self.goal, self.keys, self.min_tip = design, goal, list(ranges), min_tip_mm
        self.fields = [field for field, _, _ in checked]
        self.low, self.high = np.sort([span for _, *span in checked], axis=1).T
        self.span = np.where(self.high > self.low, self.high - self.low, 1)
        self.whole = np.array([field.kind == "whole" for field in self.fields])
        self.grid_shape: tuple[int, ...] = ()
        self.now = np.array([design.values.get(field.key, 0) for field in self.fields], float)
        is_size = [field.key not in design.layout.shaping_keys for field in self.fields]
        steps = np.where(self.whole, 1, 0.02 * self.span)
        self.limits = CheckLimits(self.checks_at, steps, np.array(is_size) & (self.low > 0))

    def checks_at(self, point: Array) -> Checks:
        if (point < self.low).any() or (point > self.high).any():
            return {}
        try:
            analysis = analyze_without_advice(self.design.changed(self.named(point)))
        except DesignError:
            return {}
        drive = Drive(analysis, only_failures=True)
        checks = [*each_check(drive), *limit_checks(analysis, self.accuracy)]
        return {(check.code, check.part): check for check in checks}

    def is_failed_by_the_mesh(self, point: Array, failing: list[Check]) -> bool:
        """Whether the loaded mesh is so far from the ideal one that the search must see it."""
        codes = {check.code for check in failing}
        if "pitting" not in codes or self.design.layout.is_involute or not self.has_life:
            return bool(codes & {"mesh", *self.accuracy})
        table = evaluate(self.design, self._columns(point[None]), mesh=[LIFE])
        return bool(codes & {*self.accuracy}) or (table[LIFE] < 0.9 * table["life_cycles"]).item()

    @property
    def has_play(self) -> bool:
        """Whether clearance or an error may set the loaded mesh's life far from the ideal one."""
        varied = {field.key for field in self.fields}
        return any(key in varied or self.design.values.get(key) for key in _PLAY)

    def take_the_mesh(self) -> None:
        self.mesh, self.effort = (LIFE, STRESS, *self.accuracy), _MESH_EFFORT

    def _lack_in_the_mesh(self, table: Table) -> Array:
        """In decades, with a little to spare."""
        required = np.fmax(table["required_cycles"], TRUSTED_CYCLES.low)
        ratios = [required / table[LIFE] if self.has_life else np.zeros_like(required)]
        for each in accuracies(self.design.layout):
            if limit := self.accuracy.get(each.key):
                ratio = np.maximum(table[each.key] / limit, 1e-9)
                ratios.append(1 / ratio if each.more_is_better else ratio)
        return np.nan_to_num(np.log10(1.0001 * np.max(ratios, axis=0).clip(1e-99))).clip(min=0)

    def _columns(self, points: Array) -> dict[str, Array]:
        return dict(zip(self.keys, points.T, strict=True))

    def named(self, point: Array) -> dict[str, float]:
        entries = zip(self.keys, point.tolist(), self.whole, strict=True)
        return {key: round(value) if whole else value for key, value, whole in entries}

    def legal(self, points: Array) -> Array:
        return np.clip(np.where(self.whole, np.rint(points), points), self.low, self.high)

    def grid(self) -> Array:
        """Whole numbers take what they need, and the other keys share the rest."""
        needs = np.where(self.whole | (self.high == self.low), self.high - self.low + 1, np.inf)
        counts, budget = np.ones(len(needs), int), float(self.effort.grid_points)
        for left, index in zip(range(len(needs), 0, -1), np.argsort(needs), strict=True):
            counts[index] = min(needs[index], max(3, int(budget ** (1 / left))))
            budget /= counts[index]
        axes = map(np.linspace, self.low, self.high, counts)
        points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(needs))
        self.grid_shape = tuple(counts)
        return self.legal(np.vstack([points, self.now]))

    def evaluate(self, points: Array, progress: Progress = unwatched) -> Table:
        return evaluate(self.design, self._columns(points), False, progress, self.mesh)

    def least_tip(self, table: Table) -> Array:
        least = THIN_TIP_MODULES * table["module_mm"] if self.min_tip is None else self.min_tip
        return np.where(table["is_lobed"], -np.inf, least)

    def costs(self, points: Array, table: Table | None = None) -> Array:
        table = table or self.evaluate(points)
        costs, lack = self._costs_by_life(points, table), self.limits.lack(points)
        lack = (lack + self._lack_in_the_mesh(table) if self.mesh else lack).clip(max=100)
        is_held_back = (lack > 0) & (costs < THIN)
        return np.where(is_held_back, np.maximum(costs, SHORT) + lack, costs)

    def cost_by_life(self, point: Array) -> float:
        return float(self._costs_by_life(point[None], self.evaluate(point[None]))[0])

    def _costs_by_life(self, points: Array, table: Table) -> Array:
        decades = self._decades(table, "life_cycles", "max_contact_stress_mpa")
        if self.goal == "life":  # on a plateau, stay near the present design
            decades = self._decades(table, LIFE, STRESS) if self.has_play else decades
            costs = -decades + 1e-7 * np.abs((points - self.now) / self.span).clip(0, 1).sum(axis=1)
        else:
            spare = decades - (np.log10(table["required_cycles"]) if self.has_life else 0)
            least = (points[:, 0] - self.low[0]) / self.span[0] - 1e-9 * spare
            costs = np.where(spare >= 0, least, SHORT - spare)
        costs = np.nan_to_num(costs, nan=THIN)  # a material that has no life by this model
        lack = (self.least_tip(table) - table["tip_thickness_mm"]) / table["module_mm"]
        lack = np.nan_to_num(lack, nan=100, neginf=0).clip(0, 100)
        return np.where(table["works"], np.where(lack > 0, THIN + lack, costs), BROKEN + lack)

    def _decades(self, table: Table, life: str, stress: str) -> Array:
        """Of the life, or of something above 0 that grows as the stress falls."""
        return np.log10(table[life] if self.has_life else 1 + 1e6 / table[stress].clip(1e-9))

    def cost(self, point: Array) -> float:
        return float(self.costs(point[None])[0])


def require_life(design: Design, with_requirement: bool) -> None:
    if "model" not in design.values:
        raise DesignError(
            tr("This needs a material with strengths, or model in [life]: AGMA or Morrison."),
            "model",
        )
    if not life_curve(design.inputs):
        raise DesignError(
            tr("The life model is for metals, and does not apply to these materials."), "model"
        )
    if with_requirement:
        require_a_required_life(design)


def require_a_required_life(design: Design) -> None:
    if "required_cycles" not in design.values:
        raise DesignError(
            tr(
                "This needs a required life: give required_cycles in [life], or required_hours "
                "with a speed (and, for a cam rack, a stroke)."
            ),
            "required_cycles",
        )
