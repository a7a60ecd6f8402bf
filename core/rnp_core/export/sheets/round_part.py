"""The views of a wheel, a ring or a round plate: front, section, and details below them."""

import cmath
import math

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.design.inputs import Keyway
from rnp_core.design.model import Design
from rnp_core.export.drawing import FEATURES, PROFILE
from rnp_core.export.sheets.data import with_fit
from rnp_core.export.sheets.paper import (
    CENTRE,
    OUTLINE,
    THIN,
    Paper,
    View,
    line,
    scale_text,
    standard_scale,
)
from rnp_core.export.single_parts import thickness_of
from rnp_core.geometry.parts import Part, keyed_bore
from rnp_core.geometry.shapes import Circles, Contour, extent, outermost_points, rectangle
from rnp_core.geometry.teeth import Profile, fit_tooth
from rnp_core.language import later, tr
from rnp_core.units import quantity, size_text

_MIDDLE, _MOST_DIAMETER, _ROOM = 152 + 190j, 170, 252
_COLUMN, _BETWEEN_VIEWS = 8, 16
_LEAST_DIMENSION = 24  # a smaller one goes to a note or a detail


def draw_round_part(paper: Paper, analysis: Analysis, name: str, part: Part) -> View:
    design, width = analysis.design, thickness_of(analysis.design, name)
    throw = design.values["eccentricity_mm"] if name == "eccentric" else 0.0
    turn = 1j if throw else 1  # so that the section shows it
    radii = np.abs(part.outline.points - throw)
    rim, (bore, keyway) = part.features.get("rim"), _hub(design, name, part)
    outside = rim.radius if isinstance(rim, Circles) else float(radii.max())
    holes = _hole_sets(design, part)
    columns = _COLUMN * (3 + len(holes))
    scale = standard_scale(
        min(
            _MOST_DIAMETER / 2 / (outside + throw),
            (_ROOM - _BETWEEN_VIEWS - columns) / (2 * outside + width),
        )
    )
    taken = scale * (2 * outside + width) + _BETWEEN_VIEWS + columns
    front = View(paper, _MIDDLE - taken / 2 + scale * outside, scale)
    side = View(paper, front.at(outside) + _BETWEEN_VIEWS, scale)

    front.draw(PROFILE, part.outline.placed(turn, 0))
    front.draw(FEATURES, *(each.placed(turn, 0) for each in part.features.values()))
    front.draw(FEATURES, *filter(None, [part.pin_holes]))
    front.centre_line(-outside, outside)
    front.centre_line(1j * (throw - outside), 1j * (throw + outside))
    circles = [abs(each.centres[0]) for each, _ in holes]
    circles += [design.values["pin_circle_mm"] / 2] if name == "ring" else []
    front.draw(CENTRE, *map(Circles.one, circles))
    for (each, fit), corner in zip(holes, (-1 + 1j, -1 - 1j), strict=False):
        _note_holes(front, each, fit, corner, outside)
    if throw:
        front.centre_line(1j * throw - outside, 1j * throw + outside)
        front.upright(-outside, 1j * throw - outside, front.at(-outside).real - 9)

    teeth = (float(radii.min()), float(radii.max())) if np.ptp(radii) > 1e-6 else None
    inside = teeth[0] if teeth and rim else bore / 2
    _draw_section(side, width, (inside, outside), throw, teeth, [each for each, _ in holes])
    sizes = dict.fromkeys((outside, *(teeth or ())), "Ø<>")
    sizes |= {radius: "Ø<>" for radius in circles if 2 * scale * radius > _LEAST_DIMENSION}
    has_hub_detail = keyway or 0 < scale * bore < _LEAST_DIMENSION
    is_an_opening = name == "rollers" and "rollers" not in design.layout.wheels_on_shafts
    is_a_bearing_seat = design.layout.is_reducer and name in ("cam", "disc2")
    bore_form = "Ø<>" if is_an_opening or is_a_bearing_seat else with_fit(design, "bore_fit")
    sizes |= {bore / 2: bore_form} if bore and not has_hub_detail else {}
    for column, radius in enumerate(sorted(sizes), start=1):
        middle = width + 1j * throw * (radius == outside)
        x = side.at(width).real + 2 + _COLUMN * column
        side.upright(middle - 1j * radius, middle + 1j * radius, x, sizes[radius])
    bottom = 1j * (throw - outside)
    side.across(bottom, bottom + width, side.at(bottom).imag - 9)

    like = analysis.pair.toothed_name(name)
    if like in analysis.profiles:
        _draw_teeth(paper, analysis, like)
    if has_hub_detail:
        _draw_hub(paper, design, bore, keyway, bore_form)
    return front


def _hub(design: Design, name: str, part: Part) -> tuple[float, Keyway | None]:
    """The bore's diameter, or 0."""
    bore = part.features.get("bore")
    if isinstance(bore, Contour):
        hub = design.inputs.hub(name)
        return hub.bore or 0.0, hub.keyway
    return 2 * bore.radius if bore else 0.0, None


def _hole_sets(design: Design, part: Part) -> list[tuple[Circles, str]]:
    """Each with the text of its diameter."""
    pins = [(part.pin_holes, with_fit(design, "pin_hole_fit"))] if part.pin_holes else []
    others = (part.features.get(name) for name in ("output", "bolt"))
    return pins + [(each, "Ø<>") for each in others if isinstance(each, Circles)]


def _note_holes(view: View, holes: Circles, form: str, corner: complex, outside: float) -> None:
    """Toward a corner, which a round part leaves free."""
    first = complex(holes.centres[0])
    note = tr(
        "{count} × {hole} on Ø{circle}, evenly spaced, from {angle:° 6}",
        count=len(holes.centres),
        hole=form.replace("<>", size_text(2 * holes.radius)),
        circle=size_text(2 * abs(first)),
        angle=round(math.degrees(cmath.phase(first)), 6) + 0.0,
    )
    elbow = view.at(complex(-0.9 * outside, corner.imag * outside)) + 6j * corner.imag
    centre = view.at(holes.centres[(holes.centres / corner).real.argmax()])
    view.paper.point_at(
        centre + view.scale * holes.radius * (elbow - centre) / abs(elbow - centre), elbow, note
    )


def _draw_section(
    view: View,
    width: float,
    wall: tuple[float, float],
    throw: float,
    teeth: tuple[float, float] | None,
    holes: list[Circles],
) -> None:
    """As is the custom, teeth are not hatched, and one hole of each set is turned into the cut."""
    inside, outside = wall
    gaps = [(-inside, inside)] if inside else []
    gaps += [teeth, (-teeth[1], -teeth[0])] if teeth else []
    for each in holes:
        for middle in abs(each.centres[0]) * np.array([1, -1])[: 2 - len(each.centres) % 2]:
            gaps.append((middle - each.radius, middle + each.radius))
            view.centre_line(1j * middle, width + 1j * middle)
    level = throw - outside
    for low, high in [*sorted(gaps), (throw + outside, throw + outside)]:
        if low > level + 1e-9:
            view.paper.hatch(view.at(1j * level), view.at(width + 1j * low))
        view.draw(OUTLINE, *(line(1j * y, width + 1j * y) for y in (low, high)))
        level = max(level, high)
    view.draw(OUTLINE, rectangle(1j * (throw - outside), width + 1j * (throw + outside)))
    view.centre_line(0, width)


def two_teeth(profile: Profile, tolerance: float) -> Contour:
    """On either side of the first tooth space, as an open contour."""
    tooth = fit_tooth(profile, tolerance, lines=False)
    points = profile.advance(tooth.points, np.array([[-1], [0], [1]])).ravel()
    count = 2 * len(tooth.points) + 1
    return Contour(points[:count], np.append(np.tile(tooth.bulges, 2), 0), closed=False)


def _draw_teeth(paper: Paper, analysis: Analysis, name: str) -> None:
    """With the tooth space open toward the top, and the gauge pin in it."""
    profile, gauge = analysis.profiles[name], analysis.gauges.get(name)
    up = -1j if profile.is_ring else 1j
    teeth = two_teeth(profile, analysis.detail_mm / 1000).placed(up, 0)
    pin = Circles.one(gauge.pin / 2, gauge.centre * up) if gauge else None
    root, tip = (up * abs(end) for end in (profile.pieces[0].ends[0], profile.pieces[-1].ends[1]))
    low, high = extent(np.concatenate([teeth.points, [tip], outermost_points(pin) if pin else []]))
    scale = standard_scale(min(100 / (high - low).real, 54 / (high - low).imag))
    view = View(paper, 92 + 44j - scale * (low + high) / 2, scale)
    half = min(math.pi / profile.teeth, math.pi / 4)
    ends = tip * np.exp(1j * half * np.array([-1, 1]))
    view.draw(OUTLINE, teeth)
    view.draw(THIN, Contour(ends, np.array([math.tan(half / 2), 0]), closed=False))
    view.centre_line(root, 1j * high.imag)
    view.upright(root, tip, view.at(low).real - 9)
    if pin:
        view.draw(THIN, pin)
        middle = complex(pin.centres[0])
        view.across(middle - pin.radius, middle + pin.radius, view.at(high).imag + 6, "Ø<>")
    title = later("Teeth and gauge pin ({scale})") if pin else later("Teeth ({scale})")
    paper.write(
        complex(92, view.at(high).imag + 15), tr(title, scale=scale_text(scale)), 100, align=0.5
    )


def _draw_hub(paper: Paper, design: Design, bore: float, keyway: Keyway | None, form: str) -> None:
    top = bore / 2 + (keyway.depth if keyway else 0)
    scale = standard_scale(48 / (top + bore / 2))
    view = View(paper, 190 + 42j - 0.5j * scale * (top - bore / 2), scale)
    view.draw(
        OUTLINE,
        keyed_bore(bore, keyway._replace(angle=math.pi / 2)) if keyway else Circles.one(bore / 2),
    )
    view.centre_line(-bore / 2, bore / 2)
    view.centre_line(-0.5j * bore, 1j * top)
    view.upright(-0.5j * bore, 0.5j * bore, view.at(-bore / 2).real - 8, form)
    title = tr("Bore ({scale})", scale=scale_text(scale))
    if keyway:
        floor = 1j * top + keyway.width / 2
        view.across(
            floor - keyway.width,
            floor,
            view.at(floor).imag + 7,
            with_fit(design, "keyway_fit", "<>"),
        )
        view.upright(-0.5j * bore, floor, view.at(bore / 2).real + 10)
        angle = quantity(round(math.degrees(keyway.angle), 6), "°", "6")
        title = tr("Bore; keyway at {angle} ({scale})", angle=angle, scale=scale_text(scale))
    paper.write(complex(view.at(-bore / 2).real - 5, view.at(1j * top).imag + 16), title, 60)
