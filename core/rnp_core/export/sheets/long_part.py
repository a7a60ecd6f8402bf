"""The views of a rack or a bar: its whole length, and below it the left end with its side view."""

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.export.drawing import FEATURES, PROFILE
from rnp_core.export.sheets.data import with_fit
from rnp_core.export.sheets.paper import (
    OUTLINE,
    THIN,
    Paper,
    View,
    line,
    scale_text,
    standard_scale,
)
from rnp_core.export.sheets.round_part import two_teeth
from rnp_core.export.single_parts import thickness_of
from rnp_core.geometry.parts import Part
from rnp_core.geometry.shapes import Circles, Contour, extent, rectangle
from rnp_core.language import tr
from rnp_core.units import size_text

_ROW = 8


def draw_long_part(paper: Paper, analysis: Analysis, name: str, part: Part) -> View:
    low, high = extent(part.outline.points)
    scale = standard_scale(min(232 / part.length, 44 / (high - low).imag))
    view = View(paper, 152 + 250j - scale * (low + high) / 2, scale)
    holes = part.pin_holes or part.features.get("mounting")
    assert holes is None or isinstance(holes, Circles)
    view.draw(PROFILE, part.outline)
    y = view.at(low).imag - 2
    if holes:
        first, last, count = (
            complex(holes.centres[0]),
            complex(holes.centres[-1]),
            len(holes.centres),
        )
        form = with_fit(analysis.design, "pin_hole_fit") if part.pin_holes else "Ø<>"
        note = f"{count} × {form.replace('<>', size_text(2 * holes.radius))}"
        view.draw(FEATURES, holes)
        view.centre_line(complex(low.real, first.imag), complex(high.real, first.imag))
        paper.point_at(
            view.at(first + 1j * holes.radius),
            complex(view.at(first).real + 5, view.at(high).imag + 6),
            note,
        )
        y -= _ROW
        view.across(low, first, y)
        if count > 1:
            y -= _ROW
            step = size_text((last - first).real / (count - 1), 4)
            view.across(first, last, y, f"{count - 1} × {step} = <>")
    view.across(low, low + part.length, y - _ROW)
    _draw_end(paper, analysis, name, (low, high), holes)
    return view


def _draw_end(
    paper: Paper, analysis: Analysis, name: str, box: tuple[complex, complex], holes: Circles | None
) -> None:
    (low, high), pitch = box, analysis.sizes.pitch_mm
    profile, gauge = analysis.profiles.get(name), analysis.gauges.get(name)
    width, length = thickness_of(analysis.design, name), min(2 * pitch, (high - low).real)
    top = max(high.imag, gauge.centre.imag + gauge.pin / 2) if gauge else high.imag
    scale = standard_scale(min(165 / (length + width), 90 / (top - low.imag)))
    view = View(
        paper,
        160 + 116j - 15 - scale * complex(low.real + (length + width) / 2, (low.imag + top) / 2),
        scale,
    )
    right, above = low.real + length, view.at(1j * top).imag
    if profile:
        teeth = two_teeth(profile, analysis.detail_mm / 1000)
        start, end = (complex(each) for each in teeth.points[[0, -1]])
        view.draw(OUTLINE, teeth)
        view.centre_line(low.real, low.real + 2 * pitch)
        view.across(start, start + pitch, above + 8)
        levels, right = (
            [start, complex(low.real), complex(low.real + pitch / 2, high.imag)],
            end.real,
        )
    else:
        start, end = complex(low.real, high.imag), complex(right, high.imag)
        view.draw(OUTLINE, line(start, end))
        levels = [start]
    corner = complex(right, low.imag)
    view.draw(OUTLINE, line(start, low, corner))
    view.draw(THIN, _break_line(corner, end, 2 / scale))
    if holes:
        level = complex(low.real, holes.centres[0].imag)
        shown = Circles(holes.centres[holes.centres.real + holes.radius < right], holes.radius)
        view.centre_line(level, complex(right, level.imag))
        view.draw(OUTLINE, *([shown] if len(shown.centres) else []))
        if not profile and len(shown.centres) > 1:
            view.across(shown.centres[0], shown.centres[1], above + 8)
        levels.insert(0, level)
    for column, level in enumerate(levels, start=1):
        view.upright(level, low, view.at(low).real - 2 - _ROW * column)
    if gauge:
        view.draw(THIN, Circles.one(gauge.pin / 2, gauge.centre))
        note = tr("<> over Ø{pin}", pin=size_text(gauge.pin))
        view.upright(corner, gauge.centre + 0.5j * gauge.pin, view.at(corner).real + 11, note)

    side = View(paper, view.at(right) + 28, scale)
    side.draw(OUTLINE, rectangle(1j * low.imag, width + 1j * high.imag))
    if profile:
        side.draw(OUTLINE, line(1j * start.imag, width + 1j * start.imag))
    side.across(1j * low.imag, width + 1j * low.imag, side.at(1j * low.imag).imag - 9)
    title = tr("Left end, and side view ({scale})", scale=scale_text(scale))
    paper.write(complex(145, above + 19), title, 120, align=0.5)


def _break_line(start: complex, end: complex, swing: float) -> Contour:
    middle = (start + end) / 2
    swing = min(swing, abs(end - start) / 4)
    zigzag = middle + swing * np.array([-1j, 0.7 - 0.4j, -0.7 + 0.4j, 1j])
    return line(start, *zigzag, end)
