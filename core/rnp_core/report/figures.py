"""The report's drawing and plots."""

from collections.abc import Iterable

import numpy as np

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.bending.strength import Member
from rnp_core.contact.result import Contact
from rnp_core.design.model import Design
from rnp_core.display import contact, curves, quantities, root
from rnp_core.display.axis import Axis
from rnp_core.display.mesh import solved_mesh
from rnp_core.display.scene import Pose, Scene
from rnp_core.display.scenes import scene_of
from rnp_core.geometry.shapes import Shape, as_contours, extent
from rnp_core.language import titled, tr
from rnp_core.rating.life import TRUSTED_CYCLES
from rnp_core.report.charts import BOTH_SIGNS, DASHED, HEAT, Chart, Charts
from rnp_core.report.layout import ACCENT, BAD, GOOD, INK, MUTED
from rnp_core.units import bare

_PLAN = Axis(unit="mm"), Axis(unit="mm")


def mesh_figure(analysis: Analysis) -> Charts:
    """The whole mechanism, and the contact close up, at the position of the greatest stress."""
    scene = scene_of(analysis, analysis.sizes.pitch_mm / 1000, solved_mesh(analysis))
    travel = scene.load.most_stressed.touch.travel.item() if analysis.works else 0.0
    views = [(tr("In mesh"), scene.whole_box()), (tr("The contact"), scene.contact_box())]

    def draw(charts: list[Chart]) -> None:
        for chart, (title, (low, high)) in zip(charts, views, strict=True):
            spare = 0.03 * (high - low)
            with chart.showing(
                low - spare, high + spare, _PLAN, is_true_to_shape=True, title=title
            ):
                _draw_scene(chart, scene, travel)

    return Charts(68, 1, draw)


def _draw_scene(chart: Chart, scene: Scene, travel: float) -> None:
    along = travel + 10 * scene.pitch * scene.analysis.design.layout.has_rack  # clear of its end
    contacts, span = scene.contacts(travel), (chart.low.real, chart.high.real)
    leads = contacts.leads if contacts else {}
    placed = [
        (body, pose)
        for body in scene.bodies
        for pose in body.poses(along, *span, scene.pitch, leads.get(body.name, 0))
    ]

    def loops(shapes: Iterable[Shape], pose: Pose) -> list[Array]:
        contours = (each for shape in shapes for each in as_contours(shape))
        return [each.flattened(scene.tolerance).placed(*pose).points for each in contours]

    for body, pose in placed:
        is_plain = body.part.rollers or body.name in ("disc2", "bearing", "eccentric")
        colours = ("#eceef1", "#aab2bd") if is_plain else ("#bdd3e8", "#2b5479")
        chart.area(loops(body.part.shapes, pose), *colours)
    for body, pose in placed:
        if body.part.rollers and body.part.pin_holes:
            chart.area(loops([body.part.rollers], pose), "#ffffff", INK)
    for mark in scene.marks:
        for turn, shift in mark.body.poses(along, *span, scene.pitch):
            chart.dots(mark.points * turn + shift, BAD)
    if contacts:
        turn, shift = scene.mesh_pose(travel)
        chart.line(scene.contact_path * turn + shift, GOOD, 0.28)
        chart.dots(contacts.points, INK, 0.4, is_filled=True)


def root_figure(member: Member, title: str) -> Charts:
    picture, stress = root.stress_image(member), member.stress
    point, force = member.tooth.load(stress.case)
    tail = point - 0.3 * picture.high.real * force / abs(force)

    def draw(charts: list[Chart]) -> None:
        field, surface = charts
        top = complex(picture.high.real, max(picture.high.imag, tail.imag))
        heading = titled(tr("{part}: principal stress", part=title), "MPa")
        field.make_room_for_a_scale()
        with field.showing(picture.low, top, _PLAN, is_true_to_shape=True, title=heading):
            field.image(picture, BOTH_SIGNS)
            field.line(stress.outline, INK, 0.18)
            if section := member.section:
                field.line(
                    np.array([-0.5, 0.5]) * section.width + 1j * section.y, INK, 0.28, DASHED
                )
            field.arrow(tail, point)
        field.colour_scale(picture, BOTH_SIGNS)
        axes = Axis(tr("Stress along the surface"), "MPa"), root.surface_axis()
        points = _points(*root.surface_curve(member))
        with surface.showing(*_box(points), axes, has_grid=True):
            surface.line(points, ACCENT)

    return Charts(62, 1, draw)


def contact_figure(design: Design, result: Contact) -> Charts:
    along_the_face, peak = Axis(tr("Along the face"), "mm"), result.max_pressure_mpa
    pictures = [
        (tr("Pressure, not to scale"), along_the_face, contact.pressure_map(result)),
        (
            tr("Greatest shear below the surface"),
            Axis(tr("Along the rolling direction"), "mm"),
            contact.stress_section(result, is_von_mises=False),
        ),
    ]
    stresses = peak * np.geomspace(0.3, 2.5, 200)
    lines = contact.life_lines(design, result, stresses)

    def draw(charts: list[Chart]) -> None:
        for chart, (name, across, picture) in zip(charts[::2], pictures, strict=True):
            chart.make_room_for_a_scale()
            axes = Axis(unit="mm"), across
            with chart.showing(picture.low, picture.high, axes, title=titled(name, "MPa")):
                chart.image(picture, HEAT)
            chart.colour_scale(picture, HEAT)
        face, lives, points = charts[1], charts[3], _points(*contact.face_profile(result))
        axes = Axis(tr("Pressure, rated at the ring"), "MPa"), along_the_face
        with face.showing(*_box(points), axes):
            face.line(points, ACCENT)
            face.dots(np.array([complex(result.pressure.rated[1], peak)]), ACCENT)
        low, high = _points(np.log10(TRUSTED_CYCLES), stresses[[0, -1]])
        axes = Axis(tr("Peak pressure against life"), "MPa"), Axis(tr("Cycles"))
        named = [*zip(lines, (ACCENT, BAD, GOOD, MUTED), strict=False)]
        with lives.showing(low, high, axes, is_x_a_power=True):
            for line, colour in named:
                lives.line(_points(np.log10(np.maximum(line.cycles, 1)), line.stress_mpa), colour)
            lives.level(peak, INK)
            lives.legend(
                [*((line.name, colour) for line, colour in named), (tr("This contact"), INK)]
            )

    return Charts(105, 2, draw)


def curves_figure(analysis: Analysis) -> Charts:
    mesh = curves.mesh_curves(analysis, solved_mesh(analysis))
    motion = quantities.motion_of(analysis.design)
    wanted = (quantities.STRESS, quantities.FORCE, *motion, quantities.PRESSURE_ANGLE)
    shown = [each for each in (*wanted, quantities.CURVATURE) if each in mesh.traces]

    def draw(charts: list[Chart]) -> None:
        for chart, quantity in zip(charts, shown, strict=False):
            _draw_trace(chart, mesh, quantity)

    return Charts(42 * (len(shown) // 2), len(shown) // 2, draw)


def _draw_trace(chart: Chart, mesh: curves.Curves, quantity: quantities.Quantity) -> None:
    trace, ideal = mesh.traces[quantity], mesh.ideal.get(quantity)
    start, end = trace.angles[[0, -1]] if quantity.against else (mesh.start_angle, mesh.end_angle)
    ends = [*trace.bounds, *(ideal or trace).bounds]
    low, high = complex(start, 1.08 * min(ends)), complex(end, 1.08 * max(ends) or 1e-9)
    up, across = (
        Axis(each.label, each.unit) for each in (quantity, quantity.against or mesh.angle)
    )
    notes = []
    with chart.showing(low, high, (up, across), has_grid=True):
        if mesh.single_zone and not quantity.against:
            left, right = mesh.single_zone
            heights = np.array([low.imag, low.imag, high.imag, high.imag])
            chart.area([_points(np.array([left, right, right, left]), heights)], "#e2eef8")
        if trace.others:
            chart.line(_points(*trace.others), MUTED, 0.14)
        if ideal:
            chart.line(_points(ideal.angles, ideal.values), INK, 0.25, DASHED)
        chart.line(_points(trace.angles, trace.values), ACCENT, dashes=DASHED * trace.is_ideal)
        if trace.peak:
            chart.dots(np.array([complex(*trace.peak)]), ACCENT)
            notes.append(tr("max {value}", value=bare(trace.peak[1], quantity.unit)))
        if trace.allowed:
            chart.level(trace.allowed, BAD)
            notes.append(tr("allowed {value}", value=bare(trace.allowed, quantity.unit)))
    chart.remark(" · ".join(notes))


def _points(x: Array, y: Array) -> Array:
    """NaN where either is not finite."""
    is_known = np.isfinite(x) & np.isfinite(y)
    return np.where(is_known, np.where(is_known, x, 0) + 1j * np.where(is_known, y, 0), np.nan)


def _box(points: Array) -> tuple[complex, complex]:
    """Round a curve and zero, with a little room above and below."""
    known = points[np.isfinite(points)]
    low, high = extent(np.append(known, known.real))
    return complex(low.real, 1.06 * low.imag), complex(high.real, 1.06 * high.imag or 1)
