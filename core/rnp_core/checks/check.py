"""One way in which one part can fail: what is asked of it, against what it can bear."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any, Literal

from rnp_core.design.field import Field
from rnp_core.design.fields import FIELDS
from rnp_core.language import tr
from rnp_core.units import quantity

Status = Literal["pass", "fail", "not_rated"]


class Remedy(Enum):
    """What an engineer might change. ``studies.remedies`` finds the values, and tries them.

    Those after ``SIZED_ANEW`` make the drive grow.
    """

    CROWN = auto()
    LESS_ERROR = auto()
    TOOTH_SHAPE = auto()
    WIDER_FACE = auto()
    THICKER_PINS = auto()
    LARGER_NEEDLES = auto()
    THICKER_WALL = auto()
    LONGER_KEY = auto()
    STRONGER_OUTPUT = auto()
    LARGER_BEARING = auto()
    SIZED_ANEW = auto()
    LARGER_TEETH = auto()
    LARGER_AND_CROWNED = auto()
    LARGER_DRIVE = auto()
    LARGER_DRIVE_AND_SHAFT = auto()


@dataclass(frozen=True)
class Mode:
    """A way to fail. Its texts are English, to go through ``tr``.

    ``failure`` is a sentence with {demand} and {capacity}. The demand grows as the load to the
    ``load_power``. ``picture`` names the result that shows it: mesh, root or contact.
    """

    code: str
    title: str
    failure: str
    method: str
    remedies: tuple[Remedy, ...]
    load_power: float = 1.0
    picture: str = "mesh"
    names_its_part: bool = True


@dataclass(frozen=True)
class Check:
    """``demand`` and ``capacity`` are in ``unit``; each is None if it is not known.

    ``missing`` are the keys still to be entered; or a material with strengths may be chosen for
    ``material_key``. The safety factor must reach ``least_safety_factor``. A check that is
    ``in_doubt``, as outside a formula's range, can fail but never pass. ``rule_margin`` is that of
    a rule that must hold beside the stress, such as a least wall. ``remark`` explains either.
    """

    mode: Mode = field(repr=False)
    part: str
    demand: float | None
    capacity: float | None
    unit: str = "MPa"
    missing: tuple[str, ...] = ()
    life_cycles: float | None = None
    life_hours: float | None = None
    in_doubt: bool = False
    rule_margin: float = math.inf
    remark: str = ""
    least_safety_factor: float = 1.0
    material_key: str = field(default="", repr=False)
    part_title: str = field(default="", repr=False)
    fields: Mapping[str, Field] = field(default_factory=lambda: FIELDS, repr=False, compare=False)

    @property
    def name(self) -> str:
        """With its part, unless that goes without saying."""
        if not self.mode.names_its_part:
            return tr(self.mode.title)
        return tr("{check} ({part})", check=tr(self.mode.title), part=tr(self.part_title))

    @property
    def code(self) -> str:
        return self.mode.code

    @property
    def safety_factor(self) -> float | None:
        return self.capacity / self.demand if self.capacity and self.demand else None

    @property
    def margin(self) -> float:
        """The least of all that is known; below 1, the check fails."""
        return min((self.safety_factor or math.inf) / self.least_safety_factor, self.rule_margin)

    @property
    def overload(self) -> float:
        """How many times too large the load is; 0 if nothing is known."""
        return min(max(self.margin, 1e-9) ** (-1 / self.mode.load_power), 1e9)

    @property
    def status(self) -> Status:
        if self.margin < 1:
            return "fail"
        is_known = self.demand is not None and self.capacity is not None
        return "pass" if is_known and not self.missing and not self.in_doubt else "not_rated"

    @property
    def message(self) -> str:
        """Why it fails or is not rated, or what else is worth knowing."""
        sentences = [self.remark] if self.remark else []
        if self.demand and self.capacity and self.capacity < self.demand:
            demand, capacity = (quantity(each, self.unit) for each in (self.demand, self.capacity))
            sentences.insert(0, tr(self.mode.failure, demand=demand, capacity=capacity))
        elif (factor := self.safety_factor) and factor < self.least_safety_factor:
            sentence = tr(
                "The safety factor is {factor:.2}, and must be at least {least}.",
                factor=math.floor(100 * factor) / 100,
                least=self.least_safety_factor,
            )
            sentences.insert(0, sentence)
        if self.status == "not_rated" and self.missing:
            labels = ", ".join(self.fields[key].label for key in self.missing)
            if self.material_key:
                advice = tr(
                    "To rate it, choose a material with strengths, or enter: {fields}.",
                    fields=labels,
                )
            else:
                advice = tr("To rate it, enter: {fields}.", fields=labels)
            sentences.append(advice)
        return " ".join(sentences)

    def remarked(self, *sentences: str) -> "Check":
        return replace(self, remark=" ".join(filter(None, (self.remark, *sentences))))

    def or_weaker(self, other: "Check") -> "Check":
        """With the other's figures if that is weaker. The life and what is missing stay."""
        if other.margin >= self.margin:
            return self
        lives: dict[str, Any] = {"life_cycles": self.life_cycles, "life_hours": self.life_hours}
        missing = tuple(dict.fromkeys((*self.missing, *other.missing)))
        return replace(other, missing=missing, **lives)

    def to_dict(self) -> dict[str, Any]:
        names = ("code", "part", "status", "demand", "capacity", "unit", "safety_factor")
        lives = ("life_cycles", "life_hours")
        plain = {name: getattr(self, name) for name in (*names, *lives, "least_safety_factor")}
        plain["margin"] = self.margin if math.isfinite(self.margin) else None
        return plain | {"missing": list(self.missing), "message": self.message}
