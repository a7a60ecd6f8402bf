"""What an assembly drawing adds to the parts: pitch curves, the centre distance and a table."""

import textwrap
from dataclasses import replace

import numpy as np

from rnp_core import preferences
from rnp_core.analysis import Analysis
from rnp_core.design.field import Field
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.display import summary
from rnp_core.display.scene import Body, Scene
from rnp_core.export.drawing import REFERENCE, Drawing, Label
from rnp_core.export.text import printable
from rnp_core.geometry.shapes import Circles, Contour, Shape, outermost_points, rectangle
from rnp_core.numerals import significant
from rnp_core.version import __version__

# The fonts of CAD programs lack these.
_PLAIN = str.maketrans(
    {"β": "beta", "ε": "epsilon", "α": "alpha", "ρ": "rho", "Δ": "delta", "°": " deg"}
)
# The geometry's figures give these, or they have a row of their own.
_SHOWN_OTHERWISE = ("", "p", "a", "d", "ε", "β")


def annotated(drawing: Drawing, scene: Scene, turn: complex, shift: complex) -> Drawing:
    """``turn`` and ``shift`` lead from the frame of ``display.scene`` to the drawing's."""
    shapes, ends = _pitch_curves(drawing, scene, turn, shift, _text_height(drawing))
    return _with_reference(drawing, scene.analysis, shapes, ends)


def annotated_reducer(drawing: Drawing, analysis: Analysis) -> Drawing:
    """With the circles of the pins, and the eccentricity as its dimension."""
    values, height = analysis.design.values, _text_height(drawing)
    circles = (values[key] for key in ("pin_circle_mm", "output_circle_mm") if key in values)
    shapes: list[Shape] = [Circles.one(diameter / 2) for diameter in circles]
    shapes += [_line(-arm, arm) for arm in (height, 1j * height)]
    return _with_reference(drawing, analysis, shapes, [0j, complex(values["eccentricity_mm"])])


def _text_height(drawing: Drawing) -> float:
    low, high = drawing.extent()
    return float(significant(abs(high - low) / 90, 2))


def _with_reference(
    drawing: Drawing, analysis: Analysis, shapes: list[Shape], ends: list[complex]
) -> Drawing:
    (low, high), height = drawing.extent(), _text_height(drawing)
    dimension, figure = _dimension(analysis, ends, low, high, height)
    corner = complex(max(high.real, figure.start.real + figure.width) + 4 * height, high.imag)
    with preferences.using(preferences.PLAIN):  # a design gives the same file for every user
        rows = _rows(analysis)
    grid, labels = _table(rows, analysis.design.name, corner, height)
    added = [(REFERENCE, shape) for shape in (*shapes, *dimension, *grid)]
    return replace(drawing, shapes=drawing.shapes + added, labels=[figure, *labels])


def datum_of(body: Body) -> complex:
    """From where a part is mounted: its centre, the line of its rollers, or its pitch line."""
    if body.curvature:
        return body.centre
    return 1j * body.part.rollers.centres[0].imag if body.part.rollers else 0j


def _line(*points: complex) -> Contour:
    return Contour.straight(list(points), closed=False)


def _pitch_curves(
    drawing: Drawing, scene: Scene, turn: complex, shift: complex, height: float
) -> tuple[list[Shape], list[complex]]:
    """The curves with their centre marks, and the two points that the dimension joins."""
    everything = np.concatenate([outermost_points(shape) for _, shape in drawing.shapes])
    along = ((everything - shift) / turn).real
    shapes: list[Shape] = []
    ends = map(datum_of, scene.bodies)
    for body in scene.bodies:
        if body.curvature:
            centre = body.centre
            shapes.append(Circles.one(abs(centre), centre))
            shapes += [_line(centre - arm, centre + arm) for arm in (height, 1j * height)]
        else:
            shapes.append(_line(along.min(), along.max()))
    return [shape.placed(turn, shift) for shape in shapes], [end * turn + shift for end in ends]


def _dimension(
    analysis: Analysis, ends: list[complex], low: complex, high: complex, height: float
) -> tuple[list[Shape], Label]:
    """Below the parts if it runs along X, and else to their right."""
    geometry, span = analysis.sizes, ends[1] - ends[0]
    text = f"{geometry.centre_distance_mm or geometry.mounting_distance_mm:.3f}"
    if abs(span.real) > abs(span.imag):
        feet, outward = [complex(end.real, low.imag - 2 * height) for end in ends], -1j
        start = (feet[0] + feet[1]) / 2 - Label(0, height, text).width / 2 - 2.4j * height
    else:
        feet, outward = [complex(high.real + 2 * height, end.imag) for end in ends], 1
        start = (feet[0] + feet[1]) / 2 + height * (0.8 - 0.5j)
    tick = 0.4 * height * (1 + 1j)
    shapes: list[Shape] = [_line(*feet)]
    for end, foot in zip(ends, feet, strict=True):
        shapes += [_line(end, foot + 0.7 * height * outward), _line(foot - tick, foot + tick)]
    return shapes, Label(start, height, text)


def _rows(analysis: Analysis) -> list[tuple[str, str]]:
    design = analysis.design
    rows = [("Mechanism", design.mechanism)]
    for field in _tabled_fields(design):
        value = summary.value_text(field, design.values[field.key])
        label = "Cam teeth" if field.key == "cam_teeth" else field.label  # as its layer
        rows.append((f"{label} {field.symbol.replace('_', '')}".strip(), value))
    if FIELDS["addendum_factor"].applies(design.kind):
        rows.append(("Addendum factor β", significant(design.values["addendum_factor"], 6)))
    rows += [(figure.label, figure.text) for figure in summary.geometry_figures(analysis)]
    rows += [("CANNOT WORK", finding.code) for finding in analysis.errors]
    rows.append(("RnP Designer", __version__))
    return [(name.translate(_PLAIN), value.translate(_PLAIN)) for name, value in rows]


def _tabled_fields(design: Design) -> list[Field]:
    known = [field for key, field in design.fields.items() if key in design.values]
    if design.layout.is_reducer:
        return [
            field
            for field in known
            if field.applies(design.kind)
            and field.table in ("geometry", "output")
            and (field.unit == "mm" or field.key in ("ratio", "discs", "output_pins"))
        ]
    return [
        field
        for field in known
        if field.table == "geometry" and field.symbol not in _SHOWN_OTHERWISE
    ]


def _table(
    rows: list[tuple[str, str]], title: str, corner: complex, height: float
) -> tuple[list[Shape], list[Label]]:
    """Two columns under the title, down and to the right from ``corner``."""
    step, pad = 1.9 * height, 0.6 * height
    names, values = (
        2 * pad + max(Label(0, height, cell).width for cell in column)
        for column in zip(*rows, strict=True)
    )
    headings = [
        line
        for paragraph in printable(title).splitlines()
        for line in textwrap.wrap(paragraph, 48 if paragraph.isascii() else 28)
    ]
    inset = complex(pad, -1.45 * height)
    labels = [
        Label(corner + inset - 1j * step * n, height, line) for n, line in enumerate(headings)
    ]
    top = corner - 1j * step * len(headings)
    bottom = top - 1j * step * len(rows)
    shapes: list[Shape] = [
        rectangle(bottom, top + names + values),
        _line(top + names, bottom + names),
    ]
    for index, (name, value) in enumerate(rows):
        left = top - 1j * step * index
        labels += [Label(left + inset, height, name), Label(left + names + inset, height, value)]
        if index:
            shapes.append(_line(left, left + names + values))
    return shapes, labels
