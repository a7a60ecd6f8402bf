"""Paints a scene: parts, guides, forces and faults."""

import math
from collections.abc import Collection
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen

from rnp_core.arrays import Array
from rnp_core.design.model import MAX_PINS, Design
from rnp_core.display.comparison import caption, pin_analysis
from rnp_core.display.scene import Body, Contacts, Scene
from rnp_core.display.scenes import scene_of
from rnp_core.geometry.shapes import Circles
from rnp_core.language import later, tr
from rnp_core.units import force_text, stress_text
from rnp_gui.theme import Colours, heat
from rnp_gui.views import annotations
from rnp_gui.views.camera import Camera
from rnp_gui.views.paths import faded, lines_path, pen, pin_pen, polygon, shapes_path

OVERLAYS = {
    "forces": later("Forces"),
    "stress": later("Stress on the flank"),
    "pitch": later("Pitch curves"),
    "contact_path": later("Path of contact"),
    "roller_path": later("Roller path"),
    "numbers": later("Roller numbers"),
    "pins": later("References"),
}
_STRESS_BANDS = 16
_ACROSS = np.linspace(-1, 1, 121)
_NO_BRUSH = QBrush(Qt.BrushStyle.NoBrush)


class ScenePainter:
    """Builds each path once; a frame of animation only changes their transforms."""

    def __init__(self, scene: Scene, colours: Colours) -> None:
        self.scene, self.colours = scene, colours
        self._materials = {
            body: shapes_path(body.part.shapes, scene.tolerance) for body in scene.bodies
        }

    def paint_silhouette(self, painter: QPainter, camera: Camera, travel: float) -> None:
        """Bold enough for an icon."""
        frame = _Frame(painter, camera, travel, self.scene.pitch)
        colours, no_pen = self.colours, QPen(Qt.PenStyle.NoPen)
        for body in self.scene.bodies:
            fill = colours.border if body.part.rollers else colours.muted
            fill = colours.accent if body is self.scene.rated else fill
            frame.draw(body, self._materials[body], no_pen, QBrush(QColor(fill)))
        self._paint_rollers(frame, no_pen, colours.text)

    def paint(
        self,
        painter: QPainter,
        camera: Camera,
        travel: float,
        overlays: Collection[str],
        followed: float | None = None,
    ) -> None:
        """``followed`` is the travel of the roller that has any pitch error."""
        contacts = self.scene.contacts(travel, followed)
        frame = _Frame(painter, camera, travel, self.scene.pitch, contacts and contacts.leads)
        scene, colours = self.scene, self.colours
        for body in scene.bodies:
            fill = colours.cam if body is scene.rated else colours.carrier
            fill = {"disc2": colours.accent_tint, "eccentric": colours.border}.get(body.name, fill)
            edge = colours.carrier_edge if body.part.rollers else colours.cam_edge
            frame.draw(body, self._materials[body], pen(edge), QBrush(QColor(fill)))
        if "stress" in overlays and scene.rated:
            for colour, path in self._stress_bands:
                frame.draw(scene.rated, path, pen(colour, 4))
        self._paint_rollers(frame, pen(colours.muted), colours.roller)
        if contacts and "forces" in overlays:
            self._paint_loaded_rollers(frame, contacts)
        self._paint_guides(frame, overlays)
        if "pins" in overlays:
            self._paint_pins(painter, camera, travel / scene.pitch)
        if contacts:
            self._paint_contacts(frame, contacts, arrows="forces" in overlays)
        if "numbers" in overlays:
            self._paint_numbers(frame)
        self._paint_faults(frame)
        self._paint_legends(frame, overlays)

    @cached_property
    def _greatest_stress(self) -> float:
        return max(self.scene.load.most_stressed.pressure.item(), 1e-9)

    @cached_property
    def _stress_bands(self) -> list[tuple[QColor, QPainterPath]]:
        if not (coloured := self.scene.flank_stress):
            return []
        lines, stress = coloured
        bands = np.rint(stress / self._greatest_stress * _STRESS_BANDS).astype(int)
        edges = [0, *(np.flatnonzero(np.diff(bands)) + 1), len(bands)]
        return [
            (
                heat(bands[first] / _STRESS_BANDS, self.colours),
                lines_path(lines[:, first : after + 1]),
            )
            for first, after in pairwise(edges)
        ]

    @cached_property
    def _roller_paths(self) -> QPainterPath | None:
        return None if self.scene.roller_paths is None else lines_path(self.scene.roller_paths)

    @cached_property
    def _lost_flanks(self) -> QPainterPath | None:
        return None if self.scene.lost_flanks is None else lines_path(self.scene.lost_flanks)

    @cached_property
    def _rollers(self) -> dict[Body, tuple[Circles, QPainterPath]]:
        """For each body that has any: where, and one roller with the pin that it turns on."""
        found = {}
        for body in self.scene.bodies:
            if rollers := body.part.rollers:
                radii = {rollers.radius, (body.part.pin_holes or rollers).radius}
                path = shapes_path(map(Circles.one, radii), self.scene.tolerance)
                path.setFillRule(Qt.FillRule.WindingFill)
                found[body] = rollers, path
        return found

    def _paint_rollers(self, frame: "_Frame", edge: QPen, fill: str) -> None:
        for body, (rollers, path) in self._rollers.items():
            if body.part.pin_holes:  # or they are formed in the body's own outline
                _, centres = frame.visible(body, rollers.centres, rollers.radius)
                frame.draw_copies(centres, path, edge, QBrush(QColor(fill)))

    def _paint_loaded_rollers(self, frame: "_Frame", contacts: Contacts) -> None:
        edge = pen(self.colours.text)
        paths = {body.name: path for body, (_, path) in self._rollers.items()}
        shares = (contacts.forces / self.scene.greatest_force).tolist()
        for owner, centre, share in zip(
            contacts.owners, contacts.centres.tolist(), shares, strict=False
        ):
            frame.draw_at(centre, paths[owner], edge, QBrush(heat(share, self.colours)))

    def _paint_guides(self, frame: "_Frame", overlays: Collection[str]) -> None:
        scene, colours = self.scene, self.colours
        if "roller_path" in overlays and scene.rated and self._roller_paths:
            frame.draw(scene.rated, self._roller_paths, pen(faded(colours.accent, 0.7)))
        if "pitch" in overlays:
            line = pen(faded(colours.text, 0.5))
            line.setDashPattern([12, 4, 2, 4])
            for body in scene.rolling_bodies:
                frame.draw_line(frame.pitch_curve(body), line)
            for body in scene.rolling_bodies:
                if body.curvature:
                    centre = frame.pixel(frame.centre_of(body))
                    annotations.centre_mark(frame.in_pixels(), centre, colours)
        if "contact_path" in overlays and scene.analysis.works:
            turn, shift = scene.mesh_pose(frame.travel)
            for nudge in (-0.4, 0.4):  # two thin lines are drawn faster than one wide one
                offset = shift + nudge * (1 + 1j) / frame.camera.scale
                frame.draw_line(scene.contact_path * turn + offset, pen(colours.good))

    def _paint_contacts(self, frame: "_Frame", contacts: Contacts, arrows: bool) -> None:
        painter, colours = frame.in_pixels(), self.colours
        pitch_pixels = self.scene.spacing * frame.camera.scale
        longest = min(max(0.8 * pitch_pixels, 24), 90)
        dots, spans, tags = [], [], []
        loads = contacts.points.tolist(), contacts.directions.tolist(), contacts.forces.tolist()
        centres = contacts.centres.tolist() or [None] * len(contacts.forces)
        for point, direction, force, centre in zip(*loads, centres, strict=True):
            start = frame.camera.placed(point)
            dots.append(QPointF(start.real, start.imag))
            length = longest * force / self.scene.greatest_force
            if arrows and length > 3:
                end = start + direction.conjugate() * length
                spans.append((start, end))
                if len(contacts.forces) <= 3 and pitch_pixels > 70:
                    # On its own roller, if there is one, just clear of that roller's number.
                    place = end + 16j if centre is None else frame.camera.placed(centre) - 14j
                    tags.append((QPointF(place.real, place.imag), force_text(force)))
        if spans:
            annotations.arrows(painter, spans, colours.text)
        for place, text in tags:  # last, or an arrow that points up strikes through its figure
            annotations.tag(painter, place, text, colours)
        painter.setPen(pen(colours.surface))
        painter.setBrush(QColor(colours.text))
        radius = min(3.5, 1 + pitch_pixels / 20)
        for dot in dots:
            painter.drawEllipse(dot, radius, radius)

    def _paint_pins(self, painter: QPainter, camera: Camera, pitches: float) -> None:
        """Each pinned cam's outline, as far on in its own pitches, at the same pitch point."""
        pins = self.scene.analysis.design.pins
        for index, pin in enumerate(pins):
            scene, path = _pin_outline(pin, self.scene.tolerance)
            if scene.rated:
                frame = _Frame(painter, camera, pitches * scene.pitch, scene.pitch)
                frame.draw(scene.rated, path, pin_pen(index))
        painter.resetTransform()
        captions = [caption(self.scene.analysis.design, index) for index in range(len(pins))]
        annotations.pin_legend(painter, camera.frame, captions, self.colours)

    def _paint_numbers(self, frame: "_Frame") -> None:
        for body, (rollers, _) in self._rollers.items():
            if rollers.radius * frame.camera.scale > 6:
                numbers, centres = frame.visible(body, rollers.centres, rollers.radius)
                for number, centre in zip(numbers, centres, strict=True):
                    place = frame.pixel(centre)
                    annotations.tag(frame.in_pixels(), place, str(number + 1), self.colours)

    def _paint_faults(self, frame: "_Frame") -> None:
        colours = self.colours
        if self._lost_flanks and self.scene.rated:
            frame.draw(self.scene.rated, self._lost_flanks, pen(colours.error, 1.5))
        painter = frame.in_pixels()
        radius = min(max(0.08 * self.scene.spacing * frame.camera.scale, 1.5), 14)
        for index, mark in reversed([*enumerate(self.scene.marks)]):  # so no leader crosses a label
            _, points = frame.visible(mark.body, mark.points, 0)
            painter.setPen(pen(colours.error))
            painter.setBrush(faded(colours.error, 0.22))
            for point in points:
                painter.drawEllipse(frame.pixel(point), radius, radius)
            if len(points):
                nearest = frame.pixel(points[np.abs(points - frame.camera.centre / 4).argmin()])
                annotations.callout(painter, nearest, mark.label, index, colours)

    def _paint_legends(self, frame: "_Frame", overlays: Collection[str]) -> None:
        painter, analysis = frame.in_pixels(), self.scene.analysis
        annotations.scale_bar(painter, frame.camera, self.colours)
        legends, is_ideal = [], analysis.built and not self.scene.built
        if analysis.works and "forces" in overlays and self._rollers:
            name = tr("Pin force") if analysis.design.layout.is_reducer else tr("Roller force")
            name = tr("Ideal force") if is_ideal else name
            legends.append((name, force_text(self.scene.greatest_force)))
        if analysis.works and "stress" in overlays:
            name = tr("Ideal stress") if is_ideal else tr("Flank stress")
            legends.append((name, stress_text(self._greatest_stress)))
        annotations.heat_legend(painter, frame.camera.frame, legends, self.colours)


@lru_cache(maxsize=2 * MAX_PINS)
def _pin_outline(pin: Design, tolerance: float) -> tuple[Scene, QPainterPath]:
    analysis = pin_analysis(pin)
    scene = scene_of(analysis, min(tolerance, analysis.sizes.pitch_mm / 30))
    return scene, shapes_path([scene.rated.part.outline] if scene.rated else [], scene.tolerance)


class _Frame:
    """One moment of the motion, seen through one camera."""

    def __init__(
        self,
        painter: QPainter,
        camera: Camera,
        travel: float,
        pitch: float,
        leads: dict[str, float] | None = None,
    ) -> None:
        self._leads = leads or {}
        self.painter, self.camera, self.travel, self.pitch = painter, camera, travel, pitch
        self.low, self.high = camera.box
        self.pixel = camera.to_pixel
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def in_pixels(self) -> QPainter:
        self.painter.resetTransform()
        return self.painter

    def poses(self, body: Body) -> list[tuple[complex, complex]]:
        ahead = self._leads.get(body.name, 0)
        return body.poses(self.travel, self.low.real, self.high.real, self.pitch, ahead)

    def centre_of(self, wheel: Body) -> complex:
        return wheel.pose(self.travel)[1]

    def draw(self, body: Body, path: QPainterPath, edge: QPen, fill: QBrush = _NO_BRUSH) -> None:
        for turn, shift in self.poses(body):
            self.draw_at(shift, path, edge, fill, turn)

    def draw_at(
        self,
        shift: complex,
        path: QPainterPath,
        edge: QPen,
        fill: QBrush = _NO_BRUSH,
        turn: complex = 1,
    ) -> None:
        self.painter.setTransform(self.camera.transform(turn, shift))
        self.painter.setPen(edge)
        self.painter.setBrush(fill)
        self.painter.drawPath(path)

    def draw_copies(self, centres: Array, path: QPainterPath, edge: QPen, fill: QBrush) -> None:
        self.painter.setTransform(self.camera.transform())
        self.painter.setPen(edge)
        self.painter.setBrush(fill)
        for centre in centres.tolist():
            self.painter.drawPath(path.translated(centre.real, centre.imag))

    def draw_line(self, points: Array, edge: QPen) -> None:
        self.painter.setTransform(self.camera.transform())
        self.painter.setPen(edge)
        self.painter.drawPolyline(polygon(points))

    def visible(self, body: Body, points: Array, reach: float) -> tuple[Array, Array]:
        """The indices and places of those of a body's points that are within reach of the view."""
        placed = np.concatenate([points * turn + shift for turn, shift in self.poses(body)])
        half, offset = (self.high - self.low) / 2, placed - self.camera.centre
        seen = (np.abs(offset.real) <= half.real + reach) & (
            np.abs(offset.imag) <= half.imag + reach
        )
        return np.flatnonzero(seen) % len(points), placed[seen]

    def pitch_curve(self, body: Body) -> Array:
        """As much of a body's pitch curve as can be in view."""
        if not body.curvature:
            return np.array([self.low.real, self.high.real], complex)
        centre = self.centre_of(body)
        toward, reach = self.camera.centre - centre, abs(self.high - self.low) / 2
        half_angle = math.asin(reach / abs(toward)) if reach < abs(toward) else math.pi
        angles = np.angle(toward) + half_angle * _ACROSS
        return centre + np.exp(1j * angles) / abs(body.curvature)
