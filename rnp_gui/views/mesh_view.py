"""The parts in mesh, with zoom and pan."""

from collections.abc import Callable
from dataclasses import replace
from operator import methodcaller

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from rnp_core.display.scene import Scene
from rnp_core.display.scenes import scene_of
from rnp_core.language import tr
from rnp_gui.document import Document
from rnp_gui.overrides import called_by_qt
from rnp_gui.playback import Playback
from rnp_gui.theme import Theme
from rnp_gui.views.camera import Box, Camera
from rnp_gui.views.canvas import Canvas
from rnp_gui.views.scene_painter import ScenePainter

_MOST_PIXELS_PER_PITCH = 20_000
_WHOLE = methodcaller("whole_box")


class MeshView(Canvas):
    """Until the user zooms or pans, it keeps the whole mechanism, or the contact, in view."""

    def __init__(self, document: Document, playback: Playback, theme: Theme) -> None:
        super().__init__()
        self._document, self._playback, self._theme = document, playback, theme
        self.overlays: set[str] = set()
        self._camera: Camera | None = None
        self._framing: Callable[[Scene], Box] | None = _WHOLE
        self._painter: ScenePainter | None = None
        self._mechanism = document.design.mechanism
        self.setMinimumSize(320, 200)
        self.setAccessibleName(tr("The parts in mesh"))
        document.changed.connect(self._redraw)
        document.checker.mesh_solved.connect(self._redraw)
        document.replaced.connect(self.fit)
        theme.changed.connect(self._redraw)
        playback.moved.connect(self.update)

    @property
    def camera(self) -> Camera:
        self._prepare()
        assert self._camera
        return self._camera

    def fit(self) -> None:
        self._frame(_WHOLE)

    def zoom_to_contact(self) -> None:
        self._frame(methodcaller("contact_box", self._playback.followed))

    def scale_range(self) -> tuple[float, float]:
        scene = self._prepare().scene
        fitted = Camera.fitting(scene.whole_box(), QRectF(self.rect())).scale
        return fitted / 4, _MOST_PIXELS_PER_PITCH / scene.pitch

    def set_overlay(self, key: str, shown: bool) -> None:
        self.overlays = self.overlays | {key} if shown else self.overlays - {key}
        self.update()

    @called_by_qt
    def paintEvent(self, event: QPaintEvent) -> None:
        scene_painter = self._prepare()
        playback, pitch = self._playback, scene_painter.scene.pitch
        travel, followed = playback.position * pitch, playback.engagement * pitch
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._theme.colours.surface))
            scene_painter.paint(painter, self.camera, travel, self.overlays, followed)

    def _frame(self, framing: Callable[[Scene], Box]) -> None:
        self._framing, self._camera = framing, None
        self.update()

    def steer(self, camera: Camera) -> None:
        self._framing, self._camera = None, camera
        self.update()

    def _redraw(self) -> None:
        self._painter = None
        if self._document.design.mechanism != self._mechanism:
            self._mechanism = self._document.design.mechanism
            self._frame(self._framing or _WHOLE)
        self.update()

    def _prepare(self) -> ScenePainter:
        """Bring the camera and the outlines up to date. Edits between two frames cost nothing."""
        frame, camera = QRectF(self.rect()), self._camera
        is_current = camera is not None and camera.frame == frame
        if (
            self._painter
            and is_current
            and self._painter.scene.tolerance == self._tolerance(camera)
        ):
            return self._painter
        scene = self._scene(camera)
        if camera and not self._framing:
            # Racks are drawn across the view, so a design far smaller than it is framed afresh.
            low, high = scene.whole_box()
            if frame.width() / camera.scale > 40 * abs(high - low):
                self._framing = _WHOLE
            camera = replace(camera, frame=frame)
        if self._framing:
            box = self._framing(scene)
            fitted = Camera.fitting(box, frame)
            # Holding still through small edits lets the eye see what they change.
            if (
                not (camera and is_current and camera.shows(box))
                or camera.scale < 0.85 * fitted.scale
            ):
                camera = fitted
        assert camera
        if scene.tolerance != self._tolerance(camera):
            scene = self._scene(camera)
        self._camera, self._painter = camera, ScenePainter(scene, self._theme.colours)
        return self._painter

    def _scene(self, camera: Camera | None) -> Scene:
        document = self._document
        return scene_of(document.analysis, self._tolerance(camera), document.checker.built)

    def _tolerance(self, camera: Camera | None) -> float:
        radius = self._document.analysis.detail_mm / 2
        return min(max(camera.tolerance, 1e-5 * radius), radius / 5) if camera else radius / 5
