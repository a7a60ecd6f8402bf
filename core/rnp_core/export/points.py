"""CSV of flank points with their normals, for inspection and CAM."""

from rnp_core.errors import ExportError
from rnp_core.export.drawing import Drawing
from rnp_core.export.text import decimal
from rnp_core.language import tr


def write_csv(drawing: Drawing) -> bytes:
    if drawing.flanks is None:
        raise ExportError(
            tr("A CSV file holds flank points, so its part must be the cam, a disc or a gear.")
        )
    points, normals, *names = drawing.flanks
    numbers = (points.real, points.imag, normals.real, normals.imag)
    columns = [*((column.round(9) + 0.0).tolist() for column in numbers), *names]
    heading, cell = (",offset_mm", f",{decimal(drawing.offset)}") if drawing.offset else ("", "")
    rows = map(("{:.9f},{:.9f},{:.9f},{:.9f},{},{},{}" + cell + "\n").format, *columns)
    return f"x_mm,y_mm,normal_x,normal_y,tooth,side,zone{heading}\n{''.join(rows)}".encode("ascii")
