"""The report's drawing and plots."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from rnp_core.analysis import Analysis
from rnp_core.arrays import Array
from rnp_core.bending.strength import Member
from rnp_core.contact.result import Contact
from rnp_core.design.model import Design
from rnp_core.display import contact, curves, quantities, root
from rnp_core.display.mesh import solved_mesh
from rnp_core.display.scene import Scene
from rnp_core.display.scenes import scene_of
from rnp_core.geometry.shapes import Shape, as_contours, is_clockwise
from rnp_core.language import tr
from rnp_core.rating.life import TRUSTED_CYCLES
from rnp_core.report.layout import ACCENT, BAD, GOOD, INK, MUTED, RULE, WIDTH_MM


def new_figure(height_mm: float, rows: int, columns: int) -> tuple[Figure, list[Any]]:
    figure = Figure(figsize=(WIDTH_MM / 25.4, height_mm / 25.4), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False).ravel())
    for each in axes:
        each.tick_params(labelsize=7, colors=MUTED, length=2)
        for spine in each.spines.values():
            spine.set_color(RULE)
    return figure, axes


def name_axes(axes: Any, title: str, x_label: str) -> None:
    axes.set_title(title, fontsize=8, color=INK, loc="left")
    axes.set_xlabel(x_label, fontsize=7, color=MUTED)


def mesh_figure(analysis: Analysis) -> Figure:
    """The whole mechanism, and the contact close up, at the position of the greatest stress."""
    scene = scene_of(analysis, analysis.sizes.pitch_mm / 2000, solved_mesh(analysis))
    travel = scene.load.most_stressed.touch.travel.item() if analysis.works else 0.0
    figure, axes = new_figure(68, 1, 2)
    views = [(tr("In mesh"), scene.whole_box()), (tr("The contact"), scene.contact_box())]
    for each, (title, (low, high)) in zip(axes, views, strict=True):
        middle, reach = (low + high) / 2, 0.53 * max((high - low).real / 1.4, (high - low).imag)
        across = (middle.real - 1.4 * reach, middle.real + 1.4 * reach)
        _draw_scene(each, scene, travel, across)
        each.set(xlim=across, ylim=(middle.imag - reach, middle.imag + reach), aspect="equal")
        name_axes(each, title, "mm")
    return figure


def _draw_scene(axes: Any, scene: Scene, travel: float, span: tuple[float, float]) -> None:
    along = travel + 10 * scene.pitch * scene.analysis.design.layout.has_rack  # clear of its end
    contacts = scene.contacts(travel)
    for body in scene.bodies:
        lead = contacts.leads.get(body.name, 0) if contacts else 0
        is_plain = body.part.rollers or body.name in ("disc2", "bearing", "eccentric")
        fill, edge = ("#eceef1", "#aab2bd") if is_plain else ("#bdd3e8", "#2b5479")
        for pose in body.poses(along, *span, scene.pitch, lead):
            axes.add_artist(_patch(body.part.shapes, pose, scene.tolerance, fill, edge, 1))
            if body.part.rollers and body.part.pin_holes:
                rollers = [body.part.rollers]
                axes.add_artist(
                    _patch(rollers, pose, scene.tolerance, "white", INK, 2, holes=False)
                )
    for mark in scene.marks:
        for turn, shift in mark.body.poses(along, *span, scene.pitch):
            points = mark.points * turn + shift
            axes.plot(points.real, points.imag, "o", color=BAD, mfc="none", ms=5, zorder=4)
    if contacts:
        turn, shift = scene.mesh_pose(travel)
        path = scene.contact_path * turn + shift
        axes.plot(path.real, path.imag, color=GOOD, lw=0.8, zorder=3)
        axes.plot(contacts.points.real, contacts.points.imag, "o", color=INK, ms=2.5, zorder=4)


def _patch(
    shapes: Sequence[Shape],
    pose: tuple[complex, complex],
    tolerance: float,
    fill: str,
    edge: str,
    order: int,
    holes: bool = True,
) -> PathPatch:
    """The first shape, less the others. matplotlib cuts a hole where the direction reverses."""
    rings = []
    for index, contour in enumerate(each for shape in shapes for each in as_contours(shape)):
        points: Array = contour.flattened(tolerance).placed(*pose).points
        is_hole = holes and index > 0
        points = points if is_clockwise(points) == is_hole else points[::-1]
        points = np.append(points, points[0])
        rings.append(Path(np.column_stack([points.real, points.imag]), closed=True))
    return PathPatch(Path.make_compound_path(*rings), fc=fill, ec=edge, lw=0.5, zorder=order)


def root_figure(member: Member, title: str) -> Figure:
    figure, (field, surface) = new_figure(62, 1, 2)
    picture, stress = root.stress_image(member), member.stress
    low, high = picture.low, picture.high
    add_image(field, picture, "coolwarm", "equal")
    field.plot(stress.outline.real, stress.outline.imag, color=INK, lw=0.5)
    if section := member.section:
        field.plot(
            [-section.width / 2, section.width / 2], [section.y] * 2, color=INK, lw=0.8, ls="--"
        )
    point, force = member.tooth.load(stress.case)
    tail = point - 0.3 * high.real * force / abs(force)
    style = {"arrowstyle": "-|>", "color": INK, "shrinkB": 0}
    field.annotate("", (point.real, point.imag), (tail.real, tail.imag), arrowprops=style)
    field.set(xlim=(low.real, high.real), ylim=(low.imag, max(high.imag, tail.imag)))
    name_axes(field, tr("{part}: principal stress (MPa)", part=title), "mm")
    surface.plot(*root.surface_curve(member), color=ACCENT, lw=1.2)
    surface.grid(color=RULE, lw=0.3)
    name_axes(
        surface,
        tr("Stress along the surface (MPa)"),
        tr("From the tip (mm); tip and contact left out"),
    )
    return figure


def contact_figure(design: Design, result: Contact) -> Figure:
    figure, (plan, face, section, lives) = new_figure(105, 2, 2)
    add_image(plan, contact.pressure_map(result), "inferno")
    add_image(section, contact.stress_section(result, is_von_mises=False), "inferno")
    name_axes(plan, tr("Pressure (MPa); not to scale"), tr("Along the face (mm)"))
    name_axes(
        section,
        tr("Greatest shear below the surface (MPa)"),
        tr("Along the rolling direction (mm)"),
    )
    face.plot(*contact.face_profile(result), color=ACCENT, lw=1.2)
    _, rated_y = result.pressure.rated
    face.plot(rated_y, result.max_pressure_mpa, "o", color=ACCENT, mfc="none")
    face.set_ylim(bottom=0)
    name_axes(face, tr("Pressure (MPa); the ring is where it is rated"), tr("Along the face (mm)"))
    lines = contact.life_lines(
        design, result, result.max_pressure_mpa * np.geomspace(0.3, 2.5, 200)
    )
    for line in lines:
        lives.semilogx(line.cycles, line.stress_mpa, lw=1.2, label=line.name)
    lives.axhline(result.max_pressure_mpa, color=INK, lw=0.6, ls="--", label=tr("This contact"))
    lives.set(xscale="log", xlim=TRUSTED_CYCLES)
    lives.legend(fontsize=7, edgecolor="none")
    name_axes(lives, tr("Peak pressure (MPa) against life"), tr("Cycles"))
    return figure


def add_image(axes: Any, picture: contact.Picture, colours: str, aspect: str = "auto") -> None:
    """With its colour scale beside it."""
    box = (picture.low.real, picture.high.real, picture.low.imag, picture.high.imag)
    least, most = picture.levels
    image = axes.imshow(
        picture.values.T, colours, vmin=least, vmax=most, origin="lower", extent=box, aspect=aspect
    )
    bar = axes.figure.colorbar(image, ax=axes, shrink=0.85)
    bar.ax.tick_params(labelsize=7, colors=MUTED, length=2)
    bar.outline.set_visible(False)


def curves_figure(analysis: Analysis) -> Figure:
    mesh = curves.mesh_curves(analysis, solved_mesh(analysis))
    motion = quantities.motion_of(analysis.design)
    wanted = (quantities.STRESS, quantities.FORCE, *motion, quantities.PRESSURE_ANGLE)
    shown = [each for each in (*wanted, quantities.CURVATURE) if each in mesh.traces]
    rows = len(shown) // 2
    figure, axes = new_figure(42 * rows, rows, 2)
    for each, quantity in zip(axes, shown, strict=False):
        trace, across = mesh.traces[quantity], quantity.against or mesh.angle
        if not quantity.against:
            each.set(xlim=(mesh.start_angle, mesh.end_angle))
            if mesh.single_zone:
                each.axvspan(*mesh.single_zone, color="#e2eef8", lw=0)
        if trace.others:
            each.plot(*trace.others, color=MUTED, lw=0.4)
        if ideal := mesh.ideal.get(quantity):
            each.plot(ideal.angles, ideal.values, color=INK, lw=0.7, ls="--")
        each.plot(
            trace.angles, trace.values, color=ACCENT, lw=1.2, ls="--" if trace.is_ideal else "-"
        )
        notes = []
        if trace.peak:
            each.plot(*trace.peak, "o", color=ACCENT, mfc="none")
            notes.append(tr("max {value:4}", value=trace.peak[1]))
        if trace.allowed:
            each.axhline(trace.allowed, color=BAD, ls="--", lw=0.8)
            notes.append(tr("allowed {value:4}", value=trace.allowed))
        each.set_title(" · ".join(notes), fontsize=7, color=MUTED, loc="right")
        ends = [*trace.bounds, *(ideal or trace).bounds]
        each.set(ylim=(1.08 * min(ends), 1.08 * max(ends) or 1e-9))
        each.grid(color=RULE, lw=0.3)
        titles = (tr("{label} ({unit})", label=q.label, unit=q.unit) for q in (quantity, across))
        name_axes(each, *titles)
    return figure
