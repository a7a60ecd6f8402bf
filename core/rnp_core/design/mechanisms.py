"""The mechanisms. Each with rollers is a row of data over the kernel in ``geometry.rolling``."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import compress

from rnp_core.language import later, tr

PART_NAMES = {
    "cam": later("Teeth"),
    "rollers": later("Side plates"),
    "gear1": later("Gear 1"),
    "gear2": later("Gear 2"),
}
# What a reducer has beside its disc and the plates of its ring.
REDUCER_PARTS = {
    "disc2": later("Second disc"),
    "ring": later("One-piece ring"),
    "output": later("Output flange"),
    "eccentric": later("Eccentric"),
}
COUNT_KEYS = {"cam": "cam_teeth", "rollers": "rollers", "gear1": "teeth_1", "gear2": "teeth_2"}
BLANK_TABLES = {"cam": "blank", "rollers": "carrier", "gear1": "blank_1", "gear2": "blank_2"}
# The part that each table of features shapes.
TABLE_PARTS = {table: part for part, table in BLANK_TABLES.items()} | {
    "output": "output",
    "eccentric": "eccentric",
}


class Turns(IntEnum):
    """Where a member's centre lies, seen from the pitch point: the sign of its pitch curvature."""

    ROOT_SIDE = 1  # behind the cam's tooth roots
    NEVER = 0  # a rack
    TIP_SIDE = -1  # beyond the cam's tooth tips


@dataclass(frozen=True, eq=False)
class Mechanism:
    """One arrangement of rollers and cam.

    ``side`` is +1 where the flank touches the side of the roller that faces the pitch point, and
    -1 where it touches the far side. ``starter`` is a small geometry that works at any module.
    For an involute pair, gear 1 stands where the cam does, and gear 2 where the rollers do.
    A reducer is entered in its builders' terms, from which ``design.reducer`` finds the kernel's.
    """

    key: str
    english_title: str
    english_description: str
    english_parts: tuple[str, str]
    rollers: Turns
    cam: Turns
    starter: dict[str, float]
    side: int = 1
    is_involute: bool = False
    is_reducer: bool = False
    counterpart: str | None = None  # the mechanism that the papers compare this one with

    @property
    def title(self) -> str:
        return tr(self.english_title)

    @property
    def description(self) -> str:
        return tr(self.english_description)

    @property
    def parts(self) -> tuple[str, str]:
        return ("gear1", "gear2") if self.is_involute else ("cam", "rollers")

    def part_title(self, part: str) -> str:
        """What a designer calls one of the ``parts``, or of the ``REDUCER_PARTS``."""
        if part in REDUCER_PARTS:
            return tr(REDUCER_PARTS[part])
        return tr(self.english_parts[self.parts.index(part)])

    @property
    def wheels_on_shafts(self) -> tuple[str, ...]:
        """The ``parts`` that are keyed to a shaft: no rack, no ring and no reducer's disc."""
        is_wheel = self.cam is Turns.ROOT_SIDE, self.rollers is Turns.TIP_SIDE
        return () if self.is_reducer else tuple(compress(self.parts, is_wheel))

    @property
    def shift_keys(self) -> dict[str, str]:
        """Each toothed part, with the key of its profile shift, or of what sets that."""
        if self.is_involute:
            return {"gear1": "profile_shift_1", "gear2": "profile_shift_2"}
        return {"cam": self.shaping_keys[0]}

    @property
    def shaping_keys(self) -> tuple[str, ...]:
        """The inputs that have sliders."""
        if self.is_involute:
            return ("profile_shift_1", "profile_shift_2")
        if self.is_reducer:
            return ("eccentricity_mm", "roller_diameter_mm")
        return ("profile_shift", "addendum_factor", "roller_coefficient")

    @property
    def size_key(self) -> str:
        """The input with which all the lengths grow."""
        return "pin_circle_mm" if self.is_reducer else "module_mm"

    @property
    def count_keys(self) -> tuple[str, ...]:
        counts = ("ratio", "rollers", "cam_teeth", "teeth_1", "teeth_2")
        return tuple(key for key in counts if key in self.starter)

    @property
    def material_tables(self) -> tuple[str, str]:
        """In the order of ``parts``."""
        if self.is_involute:
            return "material_1", "material_2"
        return "cam_material", "roller_material"

    @property
    def has_rack(self) -> bool:
        return Turns.NEVER in (self.rollers, self.cam)

    @property
    def ring_and_pinion(self) -> tuple[str, str] | None:
        """For an internal pair, the keys of the ring's count and of the pinion's."""
        if self.rollers != self.cam:
            return None
        if self.cam is Turns.TIP_SIDE:
            return "cam_teeth", "rollers"
        return "rollers", "cam_teeth"

    @property
    def shift_shrinks_pitch_circle(self) -> bool:
        """Whether the rollers' pitch circle lies inside their centres. It can then be lobed."""
        return self.rollers * self.side > 0


def _starter(shift: float, addendum: float, **counts: int) -> dict[str, float]:
    return {
        "roller_coefficient": 1.6,
        "profile_shift": shift,
        "addendum_factor": addendum,
        **counts,
    }


MECHANISMS = {
    mechanism.key: mechanism
    for mechanism in (
        Mechanism(
            "rrp",
            later("Pin rack and pinion"),
            later("Pins on a rack, driven by a toothed pinion. The usual sluice-gate hoist."),
            (later("Pinion"), later("Pin rack")),
            Turns.NEVER,
            Turns.ROOT_SIDE,
            _starter(0.3, 1.3, cam_teeth=8),
            counterpart="crp",
        ),
        Mechanism(
            "crp",
            later("Roller pinion and rack"),
            later("A roller pinion that runs on a toothed rack. The usual linear axis."),
            (later("Rack"), later("Roller pinion")),
            Turns.TIP_SIDE,
            Turns.NEVER,
            _starter(0.35, 1.2, rollers=8),
            counterpart="rrp",
        ),
        Mechanism(
            "rpg",
            later("Roller wheel and gear"),
            later("A roller wheel that meshes with an external gear, as on a turntable."),
            (later("Gear"), later("Roller wheel")),
            Turns.TIP_SIDE,
            Turns.ROOT_SIDE,
            _starter(0.15, 1.1, rollers=10, cam_teeth=14),
        ),
        Mechanism(
            "rrg",
            later("Pin ring and pinion"),
            later("A toothed pinion inside a ring of rollers."),
            (later("Pinion"), later("Pin ring")),
            Turns.ROOT_SIDE,
            Turns.ROOT_SIDE,
            _starter(0.4, 1.4, rollers=14, cam_teeth=8),
        ),
        Mechanism(
            "crg1",
            later("Ring gear, type 1"),
            later(
                "A roller pinion inside a toothed ring. Its pitch circle lies outside the rollers' "
                "centres, and the flanks are convex near the tips."
            ),
            (later("Ring gear"), later("Roller pinion")),
            Turns.TIP_SIDE,
            Turns.TIP_SIDE,
            _starter(0.3, 1.15, rollers=7, cam_teeth=18),
            counterpart="crg2",
        ),
        Mechanism(
            "crg2",
            later("Ring gear, type 2"),
            later(
                "A roller pinion inside a toothed ring. Its pitch circle lies inside the rollers' "
                "centres, and the concave flanks lower the contact stress."
            ),
            (later("Ring gear"), later("Roller pinion")),
            Turns.TIP_SIDE,
            Turns.TIP_SIDE,
            _starter(0.4, 1.15, rollers=7, cam_teeth=15),
            side=-1,
            counterpart="crg1",
        ),
        Mechanism(
            "cycloid",
            later("Cycloidal reducer"),
            later(
                "An eccentric rolls one or two lobed discs round a fixed ring of pins. Pins "
                "through the discs drive the output."
            ),
            (later("Disc"), later("Ring plate")),
            Turns.ROOT_SIDE,
            Turns.ROOT_SIDE,
            {"ratio": 11, "pin_circle_mm": 90.0, "roller_diameter_mm": 8.0, "eccentricity_mm": 2.0},
            is_reducer=True,
        ),
        Mechanism(
            "spur",
            later("Involute spur gears"),
            later(
                "An ordinary external pair, to set beside the roller gear that would replace it."
            ),
            (later("Gear 1"), later("Gear 2")),
            Turns.TIP_SIDE,
            Turns.ROOT_SIDE,
            {"teeth_1": 14, "teeth_2": 17, "profile_shift_1": 0.25, "profile_shift_2": 0.1},
            is_involute=True,
        ),
    )
}
