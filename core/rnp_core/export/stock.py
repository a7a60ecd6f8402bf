"""A part with more or less material on every edge: for a cutter's kerf, or for stock to grind."""

from dataclasses import replace

import numpy as np

from rnp_core.errors import ExportError
from rnp_core.export.drawing import PROFILE, Drawing, FlankPoints, Label
from rnp_core.geometry.offset import distances, offset_shapes
from rnp_core.geometry.shapes import Contour
from rnp_core.language import later, tr
from rnp_core.numerals import significant
from rnp_core.units import bare

MOST_OFFSET = 100.0


def check_offset(offset: float) -> None:
    if not abs(offset) <= MOST_OFFSET:
        refusal = later("The offset is {offset:mm 6}; it must be from -{least} to {most:mm}.")
        raise ExportError(
            tr(refusal, offset=offset, least=bare(MOST_OFFSET, "mm"), most=MOST_OFFSET)
        )


def with_offset(drawing: Drawing, offset: float, tolerance: float, part_title: str) -> Drawing:
    """Of a single part that is drawn with arcs. Its title and a line of text say so."""
    (solid,) = drawing.solids
    moved = offset_shapes(solid.shapes, offset, gap=max(tolerance / 10, 1e-6))
    if moved is None:
        raise ExportError(
            tr(
                "{part}: an offset of {offset:mm 6} is too large. A hole or a gap would close, or "
                "a wall or a tooth would break.",
                part=part_title,
                offset=offset,
            )
        )
    new = dict(zip(solid.shapes, moved, strict=True))
    outline = dict(drawing.shapes)[PROFILE]
    assert isinstance(outline, Contour)
    # In English, like all of a cutting file.
    note = f"OFFSET {'+' if offset > 0 else ''}{significant(offset, 6)} mm"
    result = replace(
        drawing,
        title=f"{note}: {drawing.title}".removesuffix(": "),
        shapes=[(layer, new[shape]) for layer, shape in drawing.shapes],
        solids=[solid._replace(shapes=moved)],
        flanks=drawing.flanks and _moved_points(drawing.flanks, outline, offset, drawing.deviation),
        offset=offset,
    )
    low, high = result.extent()
    height = float(significant(min(abs(high - low) / 60, (high - low).imag / 8), 2))
    label = Label(low - 2j * height, height, f"{note} - NOT THE FINISHED SIZE")
    return replace(result, labels=[label])


def _moved_points(
    flanks: FlankPoints, outline: Contour, offset: float, slack: float
) -> FlankPoints:
    """Without those that a narrow root or a thin tip swallows."""
    points = flanks.points + offset * flanks.normals
    is_left = distances(points, outline, abs(offset)) >= abs(offset) - 2 * slack - 1e-9
    return FlankPoints(*(np.asarray(column)[is_left] for column in (points, *flanks[1:])))
