"""What can be exported of a design, and its drawing."""

from rnp_core.analysis import Analysis
from rnp_core.design import mechanisms
from rnp_core.design.field import quoted
from rnp_core.design.model import Design
from rnp_core.errors import ExportError
from rnp_core.export import assembly
from rnp_core.export.drawing import Drawing
from rnp_core.export.single_parts import single_part
from rnp_core.language import later, tr
from rnp_core.units import bare

PART_NAMES = (
    mechanisms.PART_NAMES | mechanisms.REDUCER_PARTS | {"assembly": later("Assembly in mesh")}
)
DEFAULT_TOLERANCE = 0.001
TOLERANCE_RANGE = (0.00001, 1.0)
_OF_A_REDUCER = ("cam", "disc2", "rollers", "ring", "output", "eccentric", "assembly")


def draw(analysis: Analysis, part: str | None, tolerance: float, lines: bool) -> Drawing:
    """Draw a part within ``tolerance`` mm; in straight segments only, if ``lines``."""
    part, tolerance = checked_part(analysis.design, part), checked_tolerance(analysis, tolerance)
    drawing = outlines(analysis, part, tolerance, lines)
    return drawing.straightened(tolerance) if lines else drawing


def outlines(analysis: Analysis, part: str, tolerance: float, lines: bool) -> Drawing:
    """With ``lines`` the teeth are chords, but circles stay circles."""
    if part != "assembly":
        return single_part(analysis, part, tolerance, lines)
    together = assembly.of_a_reducer if analysis.design.layout.is_reducer else assembly.in_mesh
    return together(analysis, tolerance, lines)


def checked_part(design: Design, part: str | None) -> str:
    parts = parts_of(design)
    part = part or parts[0]
    if design.layout.is_reducer and (lack := _lack(design, part)):
        raise ExportError(lack)
    if part not in parts:
        raise ExportError(
            tr(
                "The part is {part}; it must be one of {parts}.",
                part=quoted(part),
                parts=", ".join(parts),
            )
        )
    return part


def checked_tolerance(analysis: Analysis, tolerance: float) -> float:
    finest, coarsest = TOLERANCE_RANGE
    if not finest <= tolerance <= coarsest:
        raise ExportError(
            tr(
                "The tolerance is {tolerance:mm 6}; it must be from {finest} to {coarsest:mm}.",
                tolerance=tolerance,
                finest=bare(finest, "mm"),
                coarsest=coarsest,
            )
        )
    # However coarse the tolerance, a small tooth keeps its shape and its outline stays simple.
    return min(tolerance, analysis.detail_mm / 100)


def parts_of(design: Design) -> tuple[str, ...]:
    """What can be drawn, the default first."""
    if not design.layout.is_reducer:
        return (*design.layout.parts, "assembly")
    return tuple(name for name in _OF_A_REDUCER if not _lack(design, name))


def part_title(design: Design, name: str) -> str:
    return tr(PART_NAMES[name]) if name == "assembly" else design.layout.part_title(name)


def _lack(design: Design, name: str) -> str:
    """Why a reducer does not have that part."""
    if name == "disc2" and design.values["discs"] < 2:
        return tr("This reducer has one disc. For a second one, set discs = 2.")
    if name == "output" and "output_pins" not in design.values:
        return tr("This reducer has no output flange yet. Give it output_pins.")
    return ""
