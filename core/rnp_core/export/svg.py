"""SVG at true size: one user unit is one millimetre."""

from html import escape

import numpy as np

from rnp_core.export import drawing as layers
from rnp_core.export.drawing import Drawing, Label
from rnp_core.export.text import decimal, printable
from rnp_core.geometry.shapes import Contour, Shape

_COLOURS = {
    layers.PROFILE: "#000000",
    layers.FEATURES: "#0072b2",
    layers.ROLLERS: "#d55e00",
    layers.MATE: "#808080",
    layers.REFERENCE: "#00785a",
}
_MARGIN_MM = 2
_FONT_SIZE_PER_HEIGHT = 1.38  # CAD measures the capitals, SVG the whole em


def write_svg(drawing: Drawing) -> bytes:
    low, high = drawing.extent()
    left, top = np.floor(low.real - _MARGIN_MM), np.floor(-high.imag - _MARGIN_MM)
    width, height = np.ceil(high.real + _MARGIN_MM) - left, np.ceil(_MARGIN_MM - low.imag) - top
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}mm" height="{height:.0f}mm" '
        f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}">',
        f"<title>{escape(printable(drawing.title))}</title>",
    ]
    for name in drawing.layers:
        lines.append(f'<g id="{name}" fill="none" stroke="{_COLOURS[name]}" stroke-width="0.2">')
        lines += [_element(shape) for layer, shape in drawing.shapes if layer == name]
        if name == layers.REFERENCE:
            lines += map(_text, drawing.labels)
        lines.append("</g>")
    return "\n".join([*lines, "</svg>", ""]).encode()


def _xy(point: complex) -> tuple[str, str]:
    return decimal(point.real), decimal(-point.imag)  # SVG's y runs down


def _element(shape: Shape) -> str:
    if isinstance(shape, Contour):
        return f'<path d="{_path_data(shape)}"/>'
    circle = '<circle cx="{}" cy="{}" r="{}"/>'
    return "\n".join(circle.format(*_xy(centre), decimal(shape.radius)) for centre in shape.centres)


def _path_data(contour: Contour) -> str:
    points = contour.points.tolist()
    steps = ["M {} {}".format(*_xy(points[0]))]
    for index, bulge in enumerate(contour.bulges[: contour.segment_count].tolist()):
        end = points[(index + 1) % len(points)]
        if bulge:
            radius = decimal(abs(end - points[index]) * (1 + bulge**2) / (4 * abs(bulge)))
            flags = f"{abs(bulge) > 1:d} {bulge < 0:d}"
            steps.append("A {0} {0} 0 {1} {2} {3}".format(radius, flags, *_xy(end)))
        elif index + 1 < len(points):  # Z draws the last line
            steps.append("L {} {}".format(*_xy(end)))
    path = "\n".join(steps)
    return f"{path} Z" if contour.closed else path


def _text(label: Label) -> str:
    x, y = _xy(label.start)
    size = decimal(label.height * _FONT_SIZE_PER_HEIGHT, 3)
    return (
        f'<text x="{x}" y="{y}" font-family="sans-serif" font-size="{size}" stroke="none" '
        f'fill="{_COLOURS[layers.REFERENCE]}">{escape(label.text)}</text>'
    )
