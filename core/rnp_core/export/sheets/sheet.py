"""The sheet of any part, or of the assembly."""

from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import verdict_on
from rnp_core.export.parts import checked_part, checked_tolerance
from rnp_core.export.parts_list import drawing_number, made_item, parts_list
from rnp_core.export.sheets import data, frame
from rnp_core.export.sheets.long_part import draw_long_part
from rnp_core.export.sheets.paper import Paper, Sheet
from rnp_core.export.sheets.round_part import draw_round_part
from rnp_core.export.sheets.together import draw_assembly
from rnp_core.export.single_parts import single_part
from rnp_core.geometry.shapes import Contour
from rnp_core.language import tr
from rnp_core.studies.mounting import allowed_mounting


def sheet_of(drive: Drive, name: str | None, tolerance: float) -> Sheet:
    analysis, design, paper = drive.analysis, drive.analysis.design, Paper()
    name, tolerance = checked_part(design, name), checked_tolerance(analysis, tolerance)
    if name != "assembly":
        single_part(analysis, name, tolerance, lines=False)  # it refuses what cannot be drawn
    items = parts_list(analysis)
    number = drawing_number(design, items, name)
    if name == "assembly":
        verdict = verdict_on(drive)
        span = allowed_mounting(verdict, drive.progress)
        view, deviation = draw_assembly(paper, verdict, span, items, tolerance)
        title = frame.Title(tr("Assembly drawing"), number, 1, None)
    else:
        part, item = analysis.part(name, tolerance, lines=False), made_item(analysis, name)
        assert part
        view = (draw_long_part if part.length else draw_round_part)(paper, analysis, name, part)
        has_angles = not part.length and bool(
            part.pin_holes
            or part.features.keys() & {"bolt", "output"}
            or isinstance(part.features.get("bore"), Contour)
        )
        below = frame.draw_table(
            paper, frame.DATA, data.part_data(analysis, name), frame.DATA_WIDTHS
        )
        paper.write_lines(
            below + 1.5 - 8j,
            data.warnings(drive) + data.part_notes(analysis, name, has_angles),
            sum(frame.DATA_WIDTHS) - 4,
        )
        title, deviation = frame.Title(item.name, number, item.quantity, item.stuff), part.deviation
    frame.draw_frame(paper, design, title, view.scale)
    return paper.finished(design.name, name, deviation, view)
