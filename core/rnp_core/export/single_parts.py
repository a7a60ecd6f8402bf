"""The drawing of one part, about its own centre."""

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.design.model import Design
from rnp_core.errors import ExportError
from rnp_core.export.drawing import FEATURES, PROFILE, Drawing, FlankPoints, Solid
from rnp_core.geometry.fitting import chord_knots
from rnp_core.geometry.parts import Part
from rnp_core.geometry.reducer_parts import second_disc_turn
from rnp_core.geometry.shapes import Shape, outermost_points
from rnp_core.geometry.teeth import SHORTEST, Profile
from rnp_core.language import tr

MAX_POINTS = 3_000_000
_SOLID_NAMES = {"gear1": "gear 1", "gear2": "gear 2", "disc2": "disc 2", "output": "flange"}


def single_part(analysis: Analysis, name: str, tolerance: float, lines: bool) -> Drawing:
    design, teeth, flanks = analysis.design, analysis.pair.toothed_name(name), None
    if teeth in design.layout.shift_keys:
        if teeth not in analysis.profiles:
            raise ExportError(
                tr("The rollers cut the whole cam away, so there is nothing to export.")
            )
        flanks = _flank_points(analysis.profiles[teeth], tolerance)
    if flanks and name == "disc2":
        turn = second_disc_turn(design.inputs)
        flanks = flanks._replace(points=turn * flanks.points, normals=turn * flanks.normals)
    part = analysis.part(name, tolerance, lines)
    assert part
    if (
        name == "ring"
        and np.abs(part.outline.points).max() >= outermost_points(part.shapes[0]).real.max()
    ):
        raise ExportError(tr("With this outside diameter, a one-piece ring would have no wall."))
    holes = [*part.features.values(), *filter(None, [part.pin_holes])]
    shapes = [(PROFILE, part.outline), *((FEATURES, shape) for shape in holes)]
    solid = Solid(_solid_name(design, name), with_pin_holes(part), 0, thickness_of(design, name))
    return Drawing(design.name, name, shapes, [solid], part.deviation, flanks=flanks)


def with_pin_holes(part: Part) -> list[Shape]:
    """The edge, the other holes, and last any pin holes."""
    return [*part.shapes, *filter(None, [part.pin_holes])]


def _solid_name(design: Design, name: str) -> str:
    if name == "cam" and design.layout.is_reducer:
        return "disc 1"
    return "plate" if name == "rollers" else _SOLID_NAMES.get(name, name)


def thickness_of(design: Design, name: str) -> float:
    inputs = design.inputs
    if name in ("rollers", "ring"):
        return inputs.carrier.span if name == "ring" else inputs.carrier.thickness
    width = inputs.load.face_width
    return design.values.get("output_flange_mm", width) if name == "output" else width


def _flank_points(profile: Profile, tolerance: float) -> FlankPoints:
    """Both sides of every tooth, so close that the chords between them keep the tolerance."""
    columns = []
    for index, piece in enumerate(profile.pieces_above(tolerance)):
        knots, *_ = chord_knots(piece.curve, tolerance)
        if index > 0:  # a piece starts where the last one ends
            knots = knots[1:]
        columns.append((*piece.curve(knots), np.full(len(knots), piece.zone)))
    points, tangents, zones = map(np.concatenate, zip(*columns, strict=True))
    if 2 * len(points) * profile.teeth > MAX_POINTS:
        raise ExportError(
            tr(
                "{teeth} teeth within {tolerance:mm 6} would take more than {most} points. Choose "
                "a coarser tolerance.",
                teeth=profile.teeth,
                tolerance=tolerance,
                most=f"{MAX_POINTS:,}",
            )
        )
    # The falling side is the mirror image, without the points that it shares with rising ones.
    has_land = abs(profile.far_side(points[-1]) - points[-1]) > SHORTEST * tolerance
    back = slice(-1 if has_land else -2, 0, -1)

    def on_every_tooth(side: Array) -> Array:
        return profile.on_every_tooth(np.append(side, profile.far_side(side[back]))).ravel()

    placed = on_every_tooth(points)
    sides = np.repeat(["rising", "falling"], [len(points), len(points[back])])
    return FlankPoints(
        placed,
        on_every_tooth(points + tangents / profile.normal_to_tangent) - placed,
        np.repeat(np.arange(1, profile.teeth + 1), len(sides)),
        np.tile(sides, profile.teeth),
        np.tile(np.append(zones, zones[back]), profile.teeth),
    )
