"""The drawings of the parts together."""

from collections.abc import Iterator

from rnp_core.analysis import Analysis
from rnp_core.display.scene import Body, Scene
from rnp_core.display.scenes import scene_of
from rnp_core.export import reference
from rnp_core.export.drawing import MATE, ROLLERS, Drawing, Solid
from rnp_core.export.single_parts import single_part, with_pin_holes
from rnp_core.geometry.parts import Part
from rnp_core.geometry.shapes import Circles, Shape

Placed = tuple[list[tuple[str, Shape]], list[Solid]]  # shapes by layer, and solids


def in_mesh(analysis: Analysis, tolerance: float, lines: bool) -> Drawing:
    return reference.annotated(*placed_in_mesh(analysis, tolerance, lines))


def placed_in_mesh(
    analysis: Analysis, tolerance: float, lines: bool
) -> tuple[Drawing, Scene, complex, complex]:
    """The cam or gear 1 in its own frame, with the other parts in mesh at its first tooth space.

    The turn and the shift lead from the scene's frame to the drawing's.
    """
    first = single_part(analysis, analysis.design.layout.parts[0], tolerance, lines)
    scene = scene_of(analysis, analysis.detail_mm / 10)
    assert scene.rated
    start = -scene.rated.lead

    def pose(body: Body) -> tuple[complex, complex]:
        """A pinion stands at the middle of its rack."""
        pitches = max(round(body.part.length / scene.pitch) - 1, 0) // 2
        return body.pose(start - pitches * scene.pitch)

    first_turn, first_shift = pose(scene.rated)
    shapes, solids, deviation = list(first.shapes), list(first.solids), first.deviation
    for body in (body for body in scene.bodies if body is not scene.rated):
        turn, shift = pose(body)
        turn, shift = turn / first_turn, (shift - first_shift) / first_turn
        if body.part.rollers:
            more_shapes, more_solids = _placed_carrier(analysis, body.part, turn, shift)
        else:
            gear = single_part(analysis, body.name, tolerance, lines)
            more_shapes = [(MATE, shape.placed(turn, shift)) for _, shape in gear.shapes]
            more_solids = [gear.solids[0]._replace(shapes=[shape for _, shape in more_shapes])]
            deviation = max(deviation, gear.deviation)
        shapes += more_shapes
        solids += more_solids
    drawing = Drawing(first.title, "assembly", shapes, solids, deviation)
    return drawing, scene, 1 / first_turn, -first_shift / first_turn


def _placed_carrier(analysis: Analysis, carrier: Part, turn: complex, shift: complex) -> Placed:
    """Two plates, the pins through them, and any rollers on the pins."""
    assert carrier.rollers
    plate = [shape.placed(turn, shift) for shape in with_pin_holes(carrier)]
    rollers, pins = carrier.rollers.placed(turn, shift), plate[-1]
    assert isinstance(pins, Circles)
    inputs = analysis.design.inputs
    width, span, thickness = inputs.stack_width, inputs.carrier.span, inputs.carrier.thickness
    gap = (span - width) / 2
    bottom, top = -gap - thickness, width + gap + thickness
    solids = [Solid("plate 1", plate, bottom, -gap), Solid("plate 2", plate, width + gap, top)]
    solids += _pins(analysis, ("pin", "roller"), pins, rollers, bottom, top)
    drawn = plate if pins.radius < rollers.radius else plate[:-1]
    return [*((MATE, shape) for shape in drawn), (ROLLERS, rollers)], solids


def _pins(
    analysis: Analysis,
    names: tuple[str, str],
    pins: Circles,
    rollers: Circles,
    bottom: float,
    top: float,
) -> Iterator[Solid]:
    """Each pin, and then any roller on it. A reducer has one for each disc."""
    width, discs = analysis.design.inputs.load.face_width, analysis.design.values.get("discs", 1)
    for number, centre in enumerate(rollers.centres, start=1):
        pin = Circles.one(min(pins.radius, rollers.radius), centre)
        yield Solid(f"{names[0]} {number}", [pin], bottom, top)
        for disc in range(discs if pin.radius < rollers.radius else 0):
            name = f"{names[1]} {number}" + f".{disc + 1}" * (discs > 1)
            shapes: list[Shape] = [Circles.one(rollers.radius, centre), pin]
            yield Solid(name, shapes, disc * width, (disc + 1) * width)


def of_a_reducer(analysis: Analysis, tolerance: float, lines: bool) -> Drawing:
    """About the ring's centre. The first disc lies on Z = 0, with the output flange below it.

    A disc without a bore has no room for its eccentric.
    """
    inputs = analysis.design.inputs
    throw, width = inputs.reducer.eccentricity, inputs.load.face_width
    shapes: list[tuple[str, Shape]] = []
    solids, deviation = [], 0.0
    for index, (name, side) in enumerate([("cam", 1), ("disc2", -1)][: inputs.reducer.discs]):
        parts = [(name, 1, side * throw), ("eccentric", side, 0)]
        for part, turn, shift in parts if inputs.hub("cam").bore else parts[:1]:
            drawing = single_part(analysis, part, tolerance, lines)
            placed = [
                (layer if part == "cam" else MATE, shape.placed(turn, shift))
                for layer, shape in drawing.shapes
            ]
            title = f"eccentric {index + 1}" if part == "eccentric" else drawing.solids[0].name
            solids.append(Solid(title, [s for _, s in placed], index * width, (index + 1) * width))
            shapes += placed[:1] if index and part == "eccentric" else placed  # one shaft
            deviation = max(deviation, drawing.deviation)
    for more_shapes, more_solids in (_ring(analysis), _output(analysis)):
        shapes += more_shapes
        solids += more_solids
    drawing = Drawing(analysis.design.name, "assembly", shapes, solids, deviation)
    return reference.annotated_reducer(drawing, analysis)


def _ring(analysis: Analysis) -> Placed:
    inputs = analysis.design.inputs
    ring = analysis.part("ring" if inputs.carrier.is_one_piece else "rollers", 1, lines=False)
    assert ring
    if not inputs.carrier.is_one_piece:
        return _placed_carrier(analysis, ring, 1, 0)
    gap = (inputs.carrier.span - inputs.stack_width) / 2
    solid = Solid("ring", ring.shapes, -gap, inputs.stack_width + gap)
    return [(MATE, shape) for shape in ring.shapes], [solid]


def _output(analysis: Analysis) -> Placed:
    inputs, flange = analysis.design.inputs, analysis.part("output", 1, lines=False)
    if not (output := inputs.reducer.output):
        return [], []
    assert flange and flange.rollers and flange.pin_holes
    (solid,) = single_part(analysis, "output", 1, lines=False).solids
    bottom, top = -output.gap - solid.top, inputs.stack_width
    solids = [solid._replace(bottom=bottom, top=-output.gap)]
    if output.is_held_at_both_ends:
        solids.append(Solid("flange 2", solid.shapes, top + output.gap, top - bottom))
        top -= bottom
    names = ("output pin", "output sleeve")
    solids += _pins(analysis, names, flange.pin_holes, flange.rollers, bottom, top)
    drawn = solid.shapes if output.core < output.diameter else flange.shapes
    return [*((MATE, shape) for shape in drawn), (ROLLERS, flange.rollers)], solids
