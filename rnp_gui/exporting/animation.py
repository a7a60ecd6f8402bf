"""The mesh view as a GIF that loops without a jump."""

import io
import math
from collections.abc import Callable, Collection

from PySide6.QtGui import QColor, QImage, QPainter

from rnp_core import Design, analyze
from rnp_core.design.fields import FIELDS
from rnp_core.display.mesh import solved_mesh
from rnp_core.display.scenes import scene_of
from rnp_core.progress import Progress
from rnp_gui.theme import Colours
from rnp_gui.views.camera import Camera
from rnp_gui.views.scene_painter import ScenePainter

FRAMES = 50
_FRAME_MS = 40
_FRAMES_A_TURN, _MOST_TURNS = 30, 12  # of a reducer's input


def animation_job(
    design: Design, camera: Camera, colours: Colours, overlays: Collection[str], direction: int
) -> Callable[[Progress], bytes]:
    """As much travel as it takes until the picture is the same again."""

    def job(progress: Progress) -> bytes:
        from PIL import Image

        pitch = analyze(design).pair.pitch.item()
        reach = math.ceil(max(abs(corner.real) for corner in camera.box) / pitch) + 3
        analysis = analyze(_periodic(design, rack_teeth=min(2 * reach, 2000)))
        tolerance = min(camera.tolerance, analysis.detail_mm / 10)
        scene_painter = ScenePainter(scene_of(analysis, tolerance, solved_mesh(analysis)), colours)
        image = QImage(camera.frame.size().toSize(), QImage.Format.Format_RGBX8888)
        width, height = image.width(), image.height()
        pitches, count = _loop(design)

        def frame(share: float) -> Image.Image:
            image.fill(QColor(colours.surface))
            with QPainter(image) as painter:
                travel = pitch * (direction * share * pitches - reach)
                scene_painter.paint(painter, camera, travel, set(overlays) - {"numbers", "pins"})
            return Image.frombytes("RGBX", (width, height), bytes(image.constBits())).convert("RGB")

        # One palette for all frames, or flat colours would flicker.
        sampler = Image.new("RGB", (width, 5 * height))
        for index in range(5):
            sampler.paste(frame(index / 5), (0, index * height))
        palette = sampler.quantize(256, Image.Quantize.MAXCOVERAGE)
        frames = []
        for index in range(count):
            progress(index / count)
            frames.append(frame(index / count).quantize(palette=palette, dither=Image.Dither.NONE))
        stream = io.BytesIO()
        frames[0].save(
            stream, "GIF", save_all=True, append_images=frames[1:], duration=_FRAME_MS, loop=0
        )
        return stream.getvalue()

    return job


def _loop(design: Design) -> tuple[int, int]:
    """The pitches of travel, and the frames. A reducer's output pins must come round again."""
    if not design.layout.is_reducer:
        return 1, FRAMES
    lobes, holes = design.values["ratio"], design.values.get("output_pins", 0)
    turns = min(range(1, _MOST_TURNS + 1), key=lambda n: abs(math.remainder(n * holes, lobes)))
    return -turns * design.values["rollers"], turns * _FRAMES_A_TURN


def _periodic(design: Design, rack_teeth: int) -> Design:
    """Without what jumps after one pitch: keyways, holes, a pitch error and a rack's joints."""
    jumpy = ("keyway", "bolt", "mounting_hole", "pitch_error")
    changes: dict[str, int | None] = {
        key: None for key in design.given if FIELDS[key].file_key.startswith(jumpy)
    }
    for key in ("blank.rack_teeth", "carrier.bar_rollers"):
        if FIELDS[key].applies(design.kind):
            changes[key] = rack_teeth
    return design.changed(changes)
