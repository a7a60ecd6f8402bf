"""The material around the teeth and the pins: its sizes, and the rules that keep it in one piece.

Everything here works on arrays of designs. Lengths are in mm.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from rnp_core.design.fields import FIELDS
from rnp_core.design.inputs import Bolts, Inputs, Keyway, Numbers
from rnp_core.design.links import Values
from rnp_core.design.mechanisms import BLANK_TABLES, TABLE_PARTS, Turns
from rnp_core.design.model import Design
from rnp_core.geometry.rolling import Rolling

TABLES = tuple(TABLE_PARTS)
RACK_TEETH = 20
BREAKS_TEETH, COLLIDES = "feature_breaks_teeth", "feature_collision"

# Features that take several values. A keyway needs a bore as well.
KEYWAY = ("keyway_width_mm", "keyway_depth_mm")
BOLTS = ("bolt_circle_mm", "bolt_holes", "bolt_hole_diameter_mm")
MOUNTING = ("mounting_holes", "mounting_hole_diameter_mm")
OUTPUT_SIZES = ("output_pin_diameter_mm", "output_circle_mm")  # left empty, they suit the room

PLATE_MARGIN = 1.6  # from a roller's centre to the carrier's edge, in roller radii
_OVER_THE_LOBES = 0.2  # from a lobe's top to the wall of a one-piece ring, in roller radii


class Clash(Enum):
    """What runs into what. On a carrier, the pin holes stand for the teeth."""

    EDGE_TEETH = auto()
    BORE_TEETH = auto()
    KEYWAY_TEETH = auto()
    HOLES_TEETH = auto()
    KEYWAY_BORE = auto()
    HOLES_BORE = auto()
    HOLES_EDGE = auto()
    HOLES_HOLES = auto()
    PINS_ROLLERS = auto()
    PLATES_CAM = auto()
    OUTPUT_TEETH = auto()
    OUTPUT_BORE = auto()
    OUTPUT_OUTPUT = auto()
    OUTPUT_ROOM = auto()
    OUTPUT_PLATE = auto()
    ECCENTRIC_BORE = auto()
    BORE_EDGE = auto()


class Rule(NamedTuple):
    """The value of ``key`` must be above ``limit`` if that ``is_least``, and else below it."""

    clash: Clash
    key: str
    limit: Numbers
    is_least: bool = False

    @property
    def code(self) -> str:
        return BREAKS_TEETH if self.clash.name.endswith("TEETH") else COLLIDES

    def is_broken(self, values: Values) -> Any:
        return values[self.key] <= self.limit if self.is_least else values[self.key] >= self.limit


class MountingHoles(NamedTuple):
    """``height`` is from the rack's back."""

    number: Numbers
    diameter: Numbers
    height: Numbers


def feature_keys(key: str) -> tuple[str, ...]:
    """The keys that go when the feature of ``key`` goes."""
    if key in OUTPUT_SIZES:
        return OUTPUT_SIZES
    table, _, name = key.rpartition(".")
    keyway = (*KEYWAY, "keyway_angle_deg")
    groups = (keyway, BOLTS, MOUNTING, ("bore_diameter_mm", *keyway))
    group = next((keys for keys in groups if name in keys), None)
    return tuple(f"{table}.{each}" for each in group) if group else (key,)


def incomplete_features(values: Values) -> Iterator[tuple[str, ...]]:
    """For each feature that is given only in part, the keys that it lacks."""
    for table in TABLES:
        for keys, base in ((KEYWAY, ("bore_diameter_mm",)), (BOLTS, ()), (MOUNTING, ())):
            if any(f"{table}.{key}" in values for key in keys):
                needed = (f"{table}.{key}" for key in (*keys, *base))
                if missing := tuple(key for key in needed if key not in values):
                    yield missing


def features_of(design: Design) -> dict[str, Any]:
    return {key: value for key, value in design.given.items() if FIELDS[key].table in TABLES}


def without_features(design: Design) -> Design:
    return design.changed(dict.fromkeys(features_of(design)))


def root_radius(pair: Rolling) -> Numbers:
    return np.abs(1 / pair.cam_curvature + pair.root_height)


def rim_radius(pair: Rolling, inputs: Inputs) -> Numbers:
    """The outside of a cam ring."""
    usual = _around_bolts(root_radius(pair) + pair.pitch, inputs.hub("cam").bolts)
    return inputs.values.get("blank.rim_diameter_mm", 2 * usual) / 2


def rack_teeth(inputs: Inputs) -> int:
    return inputs.values.get("blank.rack_teeth", RACK_TEETH)


def rack_height(pair: Rolling, inputs: Inputs) -> Numbers:
    """From a cam rack's back to its pitch line."""
    return inputs.values.get("blank.rack_height_mm", pair.pitch - pair.root_height)


def mounting_holes(pair: Rolling, inputs: Inputs) -> MountingHoles | None:
    number, diameter = (inputs.values.get(f"blank.{key}") for key in MOUNTING)
    if number is None or diameter is None:
        return None
    midway = (rack_height(pair, inputs) + pair.root_height) / 2
    return MountingHoles(
        number, diameter, inputs.values.get("blank.mounting_hole_height_mm", midway)
    )


def plate_margin(pair: Rolling) -> Numbers:
    return PLATE_MARGIN * pair.roller_radius


def roller_circle(pair: Rolling) -> Numbers:
    return pair.module * pair.rollers / 2


def plate_radius(pair: Rolling, inputs: Inputs) -> Numbers:
    """The outside of a roller wheel's plate."""
    usual = usual_plate_radius(pair)
    if pair.mechanism.rollers is Turns.ROOT_SIDE:
        usual = _around_bolts(usual, inputs.hub("rollers").bolts)
    return inputs.values.get("carrier.outside_diameter_mm", 2 * usual) / 2


def usual_plate_radius(pair: Rolling) -> Numbers:
    inside = ring_wall_radius(pair) if pair.mechanism.is_reducer else roller_circle(pair)
    return inside + plate_margin(pair)


def ring_wall_radius(pair: Rolling) -> Numbers:
    """Between the pins of a reducer's one-piece ring. The disc's lobes pass just inside it."""
    circle, pin, throw = roller_circle(pair), pair.roller_radius, pair.pitch / np.pi
    return np.maximum(np.hypot(circle, 1.001 * pin), circle + throw - (1 - _OVER_THE_LOBES) * pin)


def plate_opening(pair: Rolling, inputs: Inputs) -> Numbers:
    """The radius inside a ring's plate. A reducer's output pins pass through it."""
    usual = roller_circle(pair) - plate_margin(pair)
    if pair.mechanism.is_reducer and (output := inputs.reducer.output):
        pin_holes = roller_circle(pair) - inputs.carrier.pin_diameter / 2
        midway = (pin_holes + (output.circle + output.diameter) / 2) / 2
        usual = np.maximum(usual, np.minimum(midway, 0.999 * pin_holes))
    return inputs.values.get("carrier.inside_diameter_mm", 2 * usual) / 2


def _around_bolts(radius: Numbers, bolts: Bolts | None) -> Numbers:
    return np.maximum(radius, bolts.circle / 2 + bolts.hole) if bolts else radius


def cam_rules(pair: Rolling, inputs: Inputs) -> Iterator[Rule]:
    if pair.mechanism.cam is Turns.NEVER:
        yield from _rack_rules(pair, inputs)
    elif pair.mechanism.cam is Turns.ROOT_SIDE:
        yield from hub_rules(inputs, "cam", root_radius(pair))
    else:
        yield Rule(Clash.EDGE_TEETH, "blank.rim_diameter_mm", 2 * root_radius(pair), is_least=True)
        yield from _ring_rules(inputs, "cam", root_radius(pair), rim_radius(pair, inputs))


def carrier_rules(pair: Rolling, inputs: Inputs) -> Iterator[Rule]:
    pin, width = inputs.carrier.pin_diameter / 2, inputs.stack_width
    yield Rule(Clash.PINS_ROLLERS, "carrier.pin_diameter_mm", 2 * pair.roller_radius * (1 + 1e-9))
    yield Rule(Clash.PLATES_CAM, "carrier.span_mm", width * (1 - 1e-9), is_least=True)
    if pair.mechanism.rollers is Turns.NEVER:
        yield Rule(Clash.EDGE_TEETH, "carrier.bar_height_mm", 2 * pin, is_least=True)
        return
    inside, outside = roller_circle(pair) - pin, roller_circle(pair) + pin
    past_lobes = (
        np.maximum(outside, ring_wall_radius(pair)) if pair.mechanism.is_reducer else outside
    )
    edge = past_lobes if inputs.carrier.is_one_piece else outside
    yield Rule(Clash.EDGE_TEETH, "carrier.outside_diameter_mm", 2 * edge, is_least=True)
    yield Rule(Clash.EDGE_TEETH, "carrier.inside_diameter_mm", 2 * inside)
    if pair.mechanism.rollers is Turns.ROOT_SIDE:
        yield from _ring_rules(inputs, "rollers", past_lobes, plate_radius(pair, inputs))
    else:
        yield from hub_rules(inputs, "rollers", inside)


def hub_rules(inputs: Inputs, part: str, room: Numbers) -> Iterator[Rule]:
    """For features inside the radius ``room``."""
    table, (bore, keyway, bolts) = BLANK_TABLES[part], inputs.hub(part)
    yield Rule(Clash.BORE_TEETH, f"{table}.bore_diameter_mm", 2 * room)
    if keyway and bore is not None:
        deepest = np.sqrt(np.maximum(room**2 - keyway.width**2 / 4, 0)) - bore / 2
        yield Rule(Clash.KEYWAY_BORE, f"{table}.keyway_width_mm", bore)
        yield Rule(Clash.KEYWAY_TEETH, f"{table}.keyway_depth_mm", deepest)
    if bolts:
        key = f"{table}.bolt_circle_mm"
        yield Rule(Clash.HOLES_TEETH, key, 2 * room - bolts.hole)
        if bore is not None:
            past_keyway = _circle_past_keyway(bore, keyway, bolts) if keyway else 0
            yield Rule(Clash.HOLES_BORE, key, np.maximum(bore + bolts.hole, past_keyway), True)
        yield _bolt_spacing_rule(table, bolts)


def _circle_past_keyway(bore: Numbers, keyway: Keyway, bolts: Bolts) -> Numbers:
    """The bolt circle on which the nearest hole just touches the keyway."""
    spacing = 2 * np.pi / bolts.number
    angle = np.clip(np.abs(keyway.angle % spacing - spacing / 2), 1e-9, np.pi / 2)
    # Where the hole's ray leaves the keyway, once that is grown by the hole's radius.
    length, half_width, margin = bore / 2 + keyway.depth, keyway.width / 2, bolts.hole / 2
    cosine, sine = np.cos(angle), np.sin(angle)
    square = np.minimum((length + margin) / cosine, (half_width + margin) / sine)
    along, across = length * cosine + half_width * sine, length * sine - half_width * cosine
    rounded = along + np.sqrt(np.maximum(margin**2 - across**2, 0))
    return 2 * np.where((square * cosine > length) & (square * sine > half_width), rounded, square)


def _ring_rules(inputs: Inputs, part: str, inner: Numbers, outer: Numbers) -> Iterator[Rule]:
    """For bolt holes between the radii ``inner`` and ``outer``."""
    if bolts := inputs.hub(part).bolts:
        key = f"{BLANK_TABLES[part]}.bolt_circle_mm"
        yield Rule(Clash.HOLES_TEETH, key, 2 * inner + bolts.hole, is_least=True)
        yield Rule(Clash.HOLES_EDGE, key, 2 * outer - bolts.hole)
        yield _bolt_spacing_rule(BLANK_TABLES[part], bolts)


def _bolt_spacing_rule(table: str, bolts: Bolts) -> Rule:
    spacing = np.where(bolts.number > 1, bolts.circle * np.sin(np.pi / bolts.number), np.inf)
    return Rule(Clash.HOLES_HOLES, f"{table}.bolt_hole_diameter_mm", spacing)


def _rack_rules(pair: Rolling, inputs: Inputs) -> Iterator[Rule]:
    yield Rule(Clash.EDGE_TEETH, "blank.rack_height_mm", -pair.root_height, is_least=True)
    if holes := mounting_holes(pair, inputs):
        key = "blank.mounting_hole_diameter_mm"
        to_roots = rack_height(pair, inputs) + pair.root_height - holes.height
        yield Rule(Clash.HOLES_TEETH, key, 2 * to_roots)
        if "blank.mounting_hole_height_mm" in inputs.values:  # or else they are midway
            yield Rule(Clash.HOLES_EDGE, key, 2 * holes.height)
        yield Rule(Clash.HOLES_HOLES, key, rack_teeth(inputs) * pair.pitch / holes.number)
