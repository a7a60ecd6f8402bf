"""Numbers and users' text in the forms that CAD files take."""

import re

from rnp_core.arrays import Array

_CONTROLS = r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]"


def decimal(value: float, places: int = 9) -> str:
    """A real with a point, a digit on each side of it and no exponent, under any locale."""
    text = f"{round(float(value), places) + 0.0:.{places}f}".rstrip("0")
    return text + "0" if text.endswith(".") else text


def printable(text: str) -> str:
    """Line breaks become ``\\n``, and the other control characters spaces."""
    return "\n".join(re.sub(_CONTROLS, " ", line) for line in text.splitlines())


def cad_text(line: str, ascii_only: bool = False) -> str:
    """One line that AutoCAD shows as it is, using its ``\\U+XXXX`` form where that takes it.

    Backslashes, carets and doubled percent signs would start formatting codes.
    """

    def escape(match: re.Match[str]) -> str:
        units = match[0].encode("utf-16-be").hex(" ", 2).upper().split()
        return "".join(f"\\U+{unit}" for unit in units)

    special = r"[\\^]|%(?=%)|" + ("[^ -~]" if ascii_only else _CONTROLS)
    return re.sub(special, escape, line)


def pdf_path(points: Array) -> str:
    """A polyline in PDF's own words, without the operator that paints it."""
    steps = map("{:.3f} {:.3f} l".format, points.real.tolist(), points.imag.tolist())
    return "\n".join(steps).replace("l", "m", 1)
