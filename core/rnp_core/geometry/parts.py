"""The cam, the gears and the roller carrier as whole parts, each in its own frame.

A wheel is centred on the origin, with a tooth space or a roller on +X. A rack lies along X with
its pitch line on y = 0, and its first whole tooth space or roller at x = 0.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Hub, Inputs, Keyway
from rnp_core.design.mechanisms import Turns
from rnp_core.geometry import blank
from rnp_core.geometry.rolling import Rolling
from rnp_core.geometry.shapes import Circles, Contour, Shape, as_contours, rectangle
from rnp_core.geometry.teeth import Profile, fit_tooth


@dataclass(frozen=True, eq=False)
class Part:
    """A flat part: an outline, and features by name, which are holes except for a ``rim``.

    ``length`` is a rack's, which butts against the next; 0 for a wheel. ``deviation`` is the
    outline's greatest measured distance from the exact curve, mm.
    """

    outline: Contour
    features: dict[str, Shape] = field(default_factory=dict)
    rollers: Circles | None = None
    pin_holes: Circles | None = None
    length: float = 0.0
    deviation: float = 0.0

    @property
    def shapes(self) -> list[Shape]:
        """The outer edge first, and then the holes in it, without the pin holes."""
        holes = [shape for name, shape in self.features.items() if name != "rim"]
        edges = [self.features["rim"]] if "rim" in self.features else []
        return [*edges, self.outline, *holes]

    def landmark(self, key: str) -> Array:
        """Points of the feature that a design key describes."""
        name = key.rpartition(".")[2].split("_")[0]
        shape = self.features.get("bore" if name in ("keyway", "inside", "shaft") else name)
        shape = shape or (self.pin_holes if name == "pin" else None) or self.outline
        if isinstance(shape, Circles) and shape.centres.any():
            return shape.centres
        return as_contours(shape)[0].points[-2:-1]


def toothed_part(profile: Profile, hub: Hub, tolerance: float, lines: bool) -> Part:
    """A row of teeth within ``tolerance`` mm of the exact ones, with its bore and holes."""
    tooth = fit_tooth(profile, tolerance, lines)
    outline = Contour(
        profile.on_every_tooth(tooth.points).ravel(), np.tile(tooth.bulges, profile.teeth)
    )
    return Part(outline, hub_features(hub), deviation=tooth.deviation)


def cam_part(pair: Rolling, inputs: Inputs, toothed: Part) -> Part:
    """With a rack's back, or a ring's rim."""
    if pair.mechanism.cam is Turns.NEVER:
        return _rack(pair, inputs, toothed)
    if pair.mechanism.cam is Turns.TIP_SIDE:
        rim = Circles.one(as_number(blank.rim_radius(pair, inputs)))
        return replace(toothed, features=toothed.features | {"rim": rim})
    return toothed


def carrier_part(pair: Rolling, inputs: Inputs) -> Part:
    """The plate or bar that holds the rollers."""
    pitch, margin, values = pair.pitch.item(), as_number(blank.plate_margin(pair)), inputs.values
    features, length = hub_features(inputs.hub("rollers")), 0.0
    if pair.mechanism.rollers is Turns.NEVER:
        count = values.get("carrier.bar_rollers", blank.RACK_TEETH)
        centres, length = pitch * np.arange(count) + 1j * pair.offset, count * pitch
        corner = complex(pitch, values.get("carrier.bar_height_mm", 2 * margin)) / 2
        outline = rectangle(centres[0] - corner, centres[-1] + corner)
    else:
        circle, count = as_number(blank.roller_circle(pair)), int(pair.rollers.item())
        centres = circle * np.exp(2j * np.pi * np.arange(count) / count)
        (outline,) = Circles.one(as_number(blank.plate_radius(pair, inputs))).contours()
        opening = as_number(blank.plate_opening(pair, inputs))
        if pair.mechanism.rollers is Turns.ROOT_SIDE and opening > 0:
            features["bore"] = Circles.one(opening)
    rollers = Circles(centres, pair.roller_radius.item())
    return Part(
        outline, features, rollers, Circles(centres, inputs.carrier.pin_diameter / 2), length
    )


def _rack(pair: Rolling, inputs: Inputs, row: Part) -> Part:
    """It ends in the middle of a tooth space, so that no tooth is split at a joint."""
    pitch, root = pair.pitch.item(), pair.root_height.item()
    start, length = -pitch, blank.rack_teeth(inputs) * pitch
    back = -as_number(blank.rack_height(pair, inputs))
    corners = [complex(start + length, root), complex(start + length, back), complex(start, back)]
    bulges = np.append(row.outline.bulges, np.zeros(len(corners)))
    features: dict[str, Shape] = {}
    if holes := blank.mounting_holes(pair, inputs):
        along = start + length * (np.arange(holes.number) + 0.5) / holes.number
        centres = along + 1j * (back + as_number(holes.height))
        features["mounting"] = Circles(centres, holes.diameter / 2)
    outline = Contour(np.append(row.outline.points, corners), bulges)
    return Part(outline, features, length=length, deviation=row.deviation)


def hub_features(hub: Hub) -> dict[str, Shape]:
    features: dict[str, Shape] = {}
    if hub.bore and hub.keyway and hub.keyway.width < hub.bore:
        features["bore"] = keyed_bore(hub.bore, hub.keyway)
    elif hub.bore:
        features["bore"] = Circles.one(hub.bore / 2)
    if bolts := hub.bolts:
        turns = (np.arange(bolts.number) + 0.5) / bolts.number
        features["bolt"] = Circles(bolts.circle / 2 * np.exp(2j * np.pi * turns), bolts.hole / 2)
    return features


def keyed_bore(diameter: float, keyway: Keyway) -> Contour:
    gap = np.arcsin(keyway.width / diameter)
    on_circle = diameter / 2 * np.exp(1j * np.linspace(gap, 2 * np.pi - gap, 4))
    floor = diameter / 2 + keyway.depth + np.array([-0.5j, 0.5j]) * keyway.width
    bulge = np.tan((2 * np.pi - 2 * gap) / 12)
    on_x = Contour(np.append(on_circle, floor), np.array([bulge, bulge, bulge, 0, 0, 0]))
    return on_x.placed(np.exp(1j * keyway.angle), 0)


def as_number(value: Array | float) -> float:
    return float(np.asarray(value).item())
