"""A cycloidal reducer's parts, each about its own centre, and the rules that keep them whole.

Each is turned as it sits in the assembly. Ring pin 0 and output pin 0 are on +X; the first disc is
shifted by +e along X, and the second by −e. Lengths are in mm.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rnp_core.design.inputs import Inputs, OutputPins
from rnp_core.design.reducer import least_output_pin
from rnp_core.geometry import blank
from rnp_core.geometry.blank import Clash, Rule
from rnp_core.geometry.parts import Part, as_number, hub_features
from rnp_core.geometry.rolling import Rolling
from rnp_core.geometry.shapes import Circles, Contour, Shape

_FLANGE_MARGIN = 2.0  # from an output pin's centre to the flange's edge, in pin radii


def second_disc_turn(inputs: Inputs) -> complex:
    """Of its lobes, against its holes: half a lobe."""
    return complex(np.exp(1j * np.pi / inputs.reducer.ratio))


def disc(inputs: Inputs, lobed: Part, is_second: bool) -> Part:
    outline = lobed.outline.placed(second_disc_turn(inputs), 0) if is_second else lobed.outline
    output = inputs.reducer.output
    holes = {"output": _on_the_output_circle(output, output.hole)} if output else {}
    return replace(lobed, outline=outline, features=lobed.features | holes)


def one_piece_ring(pair: Rolling, inputs: Inputs) -> Part:
    """Each pin is a half round, with parallel sides back to the wall.

    No lobe reaches into the shadow behind a pin: pins on any larger circle would clear it too.
    """
    circle, wall = as_number(blank.roller_circle(pair)), as_number(blank.ring_wall_radius(pair))
    pin, count = pair.roller_radius.item(), int(pair.rollers.item())
    foot = complex(np.sqrt(wall**2 - pin**2), pin)
    one = np.array([foot.conjugate(), circle - 1j * pin, circle - pin, circle + 1j * pin, foot])
    quarter, between = -np.tan(np.pi / 8), np.tan((np.pi / count - np.angle(foot)) / 2)
    turns = np.exp(2j * np.pi * np.arange(count) / count)
    outline = Contour(
        np.outer(turns, one).ravel(), np.tile([0, quarter, quarter, 0, between], count)
    )
    rim = Circles.one(as_number(blank.plate_radius(pair, inputs)))
    return Part(outline, hub_features(inputs.hub("rollers")) | {"rim": rim})


def output_flange(pair: Rolling, inputs: Inputs) -> Part | None:
    """It turns within the opening of the ring's plate. None until there are output pins."""
    if (output := inputs.reducer.output) is None:
        return None
    over_pins = (output.circle + output.diameter) / 2
    room = max(0.8 * (as_number(blank.plate_opening(pair, inputs)) - over_pins), 1e-3 * over_pins)
    (outline,) = Circles.one(
        over_pins + min((_FLANGE_MARGIN - 1) * output.diameter / 2, room)
    ).contours()
    pins, holes = (_on_the_output_circle(output, size) for size in (output.diameter, output.core))
    return Part(outline, _bore(inputs.values.get("output_bore_mm")), pins, holes)


def eccentric(inputs: Inputs) -> Part:
    """About the input's axis, with its throw along +X. Each disc has one."""
    radius = inputs.values["eccentric_diameter_mm"] / 2
    (outline,) = Circles.one(radius, complex(inputs.reducer.eccentricity)).contours()
    return Part(outline, _bore(inputs.values["shaft_diameter_mm"]))


def _bore(diameter: float | None) -> dict[str, Shape]:
    return {"bore": Circles.one(diameter / 2)} if diameter else {}


def _on_the_output_circle(output: OutputPins, diameter: float) -> Circles:
    turns = np.exp(2j * np.pi * np.arange(output.number) / output.number)
    return Circles(output.circle / 2 * turns, diameter / 2)


def rules(pair: Rolling, inputs: Inputs) -> Iterator[Rule]:
    values, output = inputs.values, inputs.reducer.output
    inside = values["eccentric_diameter_mm"] - 2 * inputs.reducer.eccentricity
    yield Rule(Clash.BORE_EDGE, "shaft_diameter_mm", np.maximum(inside, 1e-9))
    if (bore := inputs.hub("cam").bore) is not None:
        yield Rule(Clash.ECCENTRIC_BORE, "eccentric_diameter_mm", bore)
    if output:
        yield from _hole_rules(pair, inputs, output)
        yield Rule(Clash.PINS_ROLLERS, "output_core_mm", output.diameter * (1 + 1e-9))
        yield Rule(Clash.BORE_TEETH, "output_bore_mm", output.circle - output.core)
        over_pins = output.circle + output.diameter
        yield Rule(Clash.OUTPUT_PLATE, "carrier.inside_diameter_mm", over_pins, is_least=True)


def _hole_rules(pair: Rolling, inputs: Inputs, output: OutputPins) -> Iterator[Rule]:
    """Each blames the size that can mend it: the circle only if the holes have room somewhere."""
    root, given_bore = 2 * blank.root_radius(pair), inputs.hub("cam").bore
    bore, play = 0.0 if given_bore is None else given_bore, output.hole - output.diameter
    thickest = (root - bore) / 2 - play
    least = np.minimum(least_output_pin(inputs.values), output.diameter)
    has_no_room = (thickest <= least) & (given_bore is not None)
    widest_bore = np.where(has_no_room, root - 2 * output.hole, np.inf)
    yield Rule(Clash.OUTPUT_ROOM, "blank.bore_diameter_mm", widest_bore)
    pin, circle = blank.OUTPUT_SIZES
    yield Rule(Clash.OUTPUT_ROOM, pin, np.where(has_no_room, np.inf, thickest))
    fits = output.diameter < thickest
    yield Rule(Clash.OUTPUT_TEETH, circle, np.where(fits, root - output.hole, np.inf))
    yield Rule(Clash.OUTPUT_BORE, circle, np.where(fits & (bore > 0), bore + output.hole, 0), True)
    spacing = output.circle * np.sin(np.pi / output.number)
    are_too_many = fits & (spacing - play <= least)
    most = np.pi / np.arcsin(np.minimum(output.hole / output.circle, 1))
    yield Rule(Clash.OUTPUT_OUTPUT, "output_pins", np.where(are_too_many, most, np.inf))
    yield Rule(Clash.OUTPUT_OUTPUT, pin, np.where(fits & ~are_too_many, spacing - play, np.inf))
