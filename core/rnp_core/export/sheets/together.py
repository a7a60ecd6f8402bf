"""The assembly's sheet: how far apart to mount the parts, and the list of them."""

from collections.abc import Iterable

import numpy as np

from rnp_core.analysis import Analysis, analyze_without_advice
from rnp_core.arrays import Array
from rnp_core.checks.verdict import Verdict
from rnp_core.design.mechanisms import Turns
from rnp_core.export import assembly, reference
from rnp_core.export.drawing import REFERENCE, Drawing, Solid
from rnp_core.export.parts_list import Item, size_heading
from rnp_core.export.sheets import data, frame, mounting
from rnp_core.export.sheets.paper import (
    CENTRE,
    DIMENSIONS,
    OUTLINE,
    Paper,
    View,
    arrow,
    line,
    standard_scale,
)
from rnp_core.geometry import blank
from rnp_core.geometry.shapes import (
    Circles,
    Shape,
    as_contours,
    extent,
    outermost_points,
    rectangle,
)
from rnp_core.language import tr
from rnp_core.studies.mounting import MountingRange

_MIDDLE, _WIDTH, _TOP = 150, 205, 281  # of the room for the two views
_LIST_WIDTHS = (11, 38, 11, 56, 64)
_BALLOON, _BALLOON_STEP = 3.5, 11


def draw_assembly(
    paper: Paper, verdict: Verdict, span: MountingRange | None, items: list[Item], tolerance: float
) -> tuple[View, float]:
    """Returns the main view, and how far its outlines are from the exact ones."""
    analysis = verdict.analysis
    shown = _shortened(analysis)
    drawing, ends, turn, shift = _upright(shown, tolerance)
    shapes = [shape.placed(turn, shift) for layer, shape in drawing.shapes if layer != REFERENCE]
    solids = [s._replace(shapes=[s.shapes[0].placed(turn, shift)]) for s in drawing.solids]
    low, high = extent(np.concatenate([*map(outermost_points, shapes)]))
    bottom, top = min(each.bottom for each in solids), max(each.top for each in solids)
    across = (high - low).real + top - bottom
    floor = max(frame.TITLE_BLOCK.imag + frame.ROW * (len(items) + 1) + 22, 110)
    scale = standard_scale(min(_WIDTH / across, (_TOP - floor) / (high - low).imag))
    middle = complex(low.real + across / 2, (low + high).imag / 2)
    front = View(paper, complex(_MIDDLE, (_TOP + floor) / 2) - scale * middle, scale)
    front.draw(OUTLINE, *shapes)
    front.centre_line(1j * low.imag, 1j * high.imag)
    for end in ends:
        paper.draw(CENTRE, line(front.at(low.real + end) - 3, front.at(high.real + end)))
    start, end = sorted((high.real + each for each in ends), key=lambda point: point.imag)
    front.upright(start, end, front.at(high).real + 11)
    _draw_side(View(paper, front.at(high.real) + 24 - scale * bottom, scale), solids)
    _draw_balloons(front, front.at(low).real - 14, solids, items)

    rows = [(tr("Item"), tr("Part"), tr("Qty"), size_heading(), tr("Material"))]
    rows += [
        (str(number), each.name, str(each.quantity), each.size, each.stuff.material)
        for number, each in enumerate(items, start=1)
    ]
    frame.draw_table(paper, frame.TITLE_BLOCK + 1j * frame.ROW * len(rows), rows, _LIST_WIDTHS)
    below = frame.draw_table(paper, frame.DATA, mounting.rows(verdict, span), frame.DATA_WIDTHS)
    advice = data.warnings(verdict.drive) + mounting.notes(verdict, span)
    paper.write_lines(below + 1.5 - 8j, advice, sum(frame.DATA_WIDTHS) - 4)
    paper.write_lines(26 + 50j, _notes(analysis, items, is_shortened=shown is not analysis), 195)
    return front, drawing.deviation


def _shortened(analysis: Analysis) -> Analysis:
    """With a rack that is not much longer than its pinion is wide."""
    design = analysis.design
    key = "blank.rack_teeth" if design.layout.cam is Turns.NEVER else "carrier.bar_rollers"
    most = max(int(analysis.pair.diameter.item() / analysis.sizes.pitch_mm) + 1, 3)
    if not design.layout.has_rack or design.values.get(key, blank.RACK_TEETH) <= most:
        return analysis
    holes = dict.fromkeys(each for each in design.given if "mounting_hole" in each)
    return analyze_without_advice(design.changed({key: most, **holes}))


def _upright(
    analysis: Analysis, tolerance: float
) -> tuple[Drawing, list[complex], complex, complex]:
    """With the mounting distance's ends, and the turn and shift that put both on the Y axis."""
    if analysis.design.layout.is_reducer:
        throw = 1j * analysis.design.values["eccentricity_mm"]
        return assembly.of_a_reducer(analysis, tolerance, lines=False), [0j, throw], 1j, 0j
    drawing, scene, turn, shift = assembly.placed_in_mesh(analysis, tolerance, lines=False)
    return drawing, [*map(reference.datum_of, scene.bodies)], 1 / turn, -shift / turn


def _draw_side(view: View, solids: list[Solid]) -> None:
    """Each part as its outline. Of many alike, only the highest and the lowest are drawn."""
    spans: dict[tuple[str, float, float], list[tuple[float, float]]] = {}
    for solid in solids:
        heights = outermost_points(solid.shapes[0]).imag
        kind = solid.name.rstrip("0123456789. "), solid.bottom, solid.top
        spans.setdefault(kind, []).append((heights.min(), heights.max()))
    for (_, left, right), alike in spans.items():
        for low, high in {min(alike), max(alike)}:
            view.draw(OUTLINE, rectangle(complex(left, low), complex(right, high)))
    lowest = min(low for alike in spans.values() for low, _ in alike)
    y, ends = (
        view.at(1j * lowest).imag - 9,
        [(min(s.bottom for s in solids), max(s.top for s in solids))],
    )
    if plates := [each for each in solids if each.name.startswith("plate")]:
        ends.insert(0, (plates[0].top, plates[1].bottom))
    for row, (left, right) in enumerate(ends):
        view.across(complex(left, lowest), complex(right, lowest), y - 8 * row)


def _draw_balloons(view: View, x: float, solids: list[Solid], items: list[Item]) -> None:
    """In a column, in the order of the heights that they point at."""
    targets = []
    for number, item in enumerate(items, start=1):
        own = [each for each in solids if item.solids and each.name.startswith(item.solids)]
        if own:
            points = _edge_points(each.shapes[0] for each in own)
            toward = -np.exp(0.3j * (number // 2) * (-1) ** number)  # each looks its own way
            targets.append((view.at(points[(points / toward).real.argmax()]), number))
    targets.sort(key=lambda each: each[0].imag)
    lowest = np.mean([each.imag for each, _ in targets]) - _BALLOON_STEP * (len(targets) - 1) / 2
    lowest = min(max(lowest, 125), 280 - _BALLOON_STEP * (len(targets) - 1))
    for index, (target, number) in enumerate(targets):
        centre = complex(x, lowest + _BALLOON_STEP * index)
        edge = centre + _BALLOON * (target - centre) / abs(target - centre)
        view.paper.draw(DIMENSIONS, Circles.one(_BALLOON, centre), line(edge, target))
        view.paper.draw(DIMENSIONS, arrow(target, (target - centre) / abs(target - centre)))
        view.paper.write(centre - 1.25j, str(number), align=0.5)


def _edge_points(shapes: Iterable[Shape]) -> Array:
    return np.concatenate([outermost_points(as_contours(shape)[0]) for shape in shapes])


def _notes(analysis: Analysis, items: list[Item], is_shortened: bool) -> list[str]:
    notes = [
        tr("Item {number}, {part}: {treatment}.", number=number, part=each.name, treatment=treated)
        for number, each in enumerate(items, start=1)
        if not each.part and (treated := each.stuff.treatment)
    ]
    notes += data.unit_notes()
    if is_shortened:
        notes.append(tr("The rack is drawn shorter than it is."))
    if analysis.design.layout.has_rack:
        notes.append(tr("The list has one length of rack."))
    notes.append(
        tr(
            "The list is for one drive. Shafts, their bearings and fasteners are not in it. Bushes "
            "and needles are not drawn."
        )
    )
    return notes
