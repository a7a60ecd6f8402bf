"""Root strength as figures, a picture of the stress and a curve along the surface."""

import numpy as np

from rnp_core.arrays import Array
from rnp_core.bending.pin import Pin
from rnp_core.bending.strength import Member, RootStrength
from rnp_core.design.fields import FIELDS
from rnp_core.design.model import Design
from rnp_core.display.axis import Axis
from rnp_core.display.contact import Picture
from rnp_core.display.summary import Figure
from rnp_core.display.verdict import factor_text
from rnp_core.language import later, titled, tr
from rnp_core.numerals import significant
from rnp_core.studies.shift import ShiftStudy
from rnp_core.units import converted, force_text, length_text, quantity, shown_unit, stress_text

LABELS = {
    "root_stress_mpa": later("Root stress"),
    "rim_factor": later("Rim factor Y_B"),
    "fe_tension_mpa": later("Tension, principal"),
    "fe_compression_mpa": later("Compression, principal"),
    "fe_tension_yy_mpa": later("Tension, axial part"),
    "fe_compression_yy_mpa": later("Compression, axial part"),
    "load_n": later("Load on the tooth"),
    "section_width_mm": later("Section width s_F"),
    "load_height_mm": later("Load height l"),
    "load_offset_mm": later("Load offset e_F"),
    "fillet_radius_mm": later("Fillet radius"),
    "nominal_tension_mpa": later("Nominal tension"),
    "nominal_compression_mpa": later("Nominal compression"),
    "concentration_tension": later("Concentration, tension"),
    "concentration_compression": later("Concentration, compr."),
    "form_factor": later("ISO form factor Y_F"),
    "stress_correction_factor": later("ISO stress correction Y_S"),
    "iso_stress_mpa": later("ISO σ_F0, without n_d"),
}
_TEXT_BY_UNIT = {"mpa": stress_text, "mm": length_text, "n": force_text}
_UNITS = {"mpa": "MPa", "mm": "mm", "n": "N"}
_PIXELS = 560  # across the picture of the stress


def sections(design: Design, result: RootStrength) -> dict[str, list[Figure]]:
    blocks = {design.layout.part_title(each.name): member_figures(each) for each in result.members}
    return blocks | {tr("Pin"): _pin_figures(design, result.pin)} if result.pin else blocks


def member_figures(member: Member) -> list[Figure]:
    figures = _safety(tr("Safety factor"), member.safety_factor)
    for name, label in LABELS.items():
        if (value := getattr(member, name)) is not None:
            figures.append(
                Figure(tr(label), _TEXT_BY_UNIT.get(name.rpartition("_")[2], significant)(value))
            )
    return [*figures, Figure(tr("Convergence error"), quantity(member.fe_error, "%", ".2"))]


def polynomial_figures(study: ShiftStudy) -> list[Figure]:
    """In the units that are shown, of the figure and of an eccentricity too."""
    figures, step = [], shown_unit(FIELDS[study.key].unit).size
    for name, fit in study.fits.items():
        unit = _UNITS.get(name.rpartition("_")[2], "")
        shown = [converted(each, unit) * step**power for power, each in enumerate(fit)]
        figures.append(
            Figure(titled(tr(LABELS[name]), unit), _polynomial_text(shown, study.symbol))
        )
    return figures


def _polynomial_text(coefficients: list[float], x: str) -> str:
    constant, *others = coefficients
    terms = (
        f" {'−' if value < 0 else '+'} {significant(abs(value))} {power}"
        for value, power in zip(others, (x, f"{x}²"), strict=False)
    )
    return significant(constant) + "".join(terms)


def surface_axis() -> Axis:
    return Axis(tr("From the tip, leaving out tip and contact"), "mm")


def surface_curve(member: Member) -> tuple[Array, Array]:
    """The stress along the surface, against the length from the middle of the tip, mm."""
    surface = member.stress.surface
    along = np.append(0, np.cumsum(np.abs(np.diff(surface))))
    return along - along[-1] / 2, member.stress.surface_stress


def stress_image(member: Member) -> Picture:
    """The principal stress in the loaded tooth, on a scale with zero in its middle."""
    from PIL import Image, ImageDraw

    stress, tooth = member.stress, member.tooth
    top = max(stress.surface.imag.max(), tooth.loads.points[stress.case].imag)
    reach = max(1.15 * np.abs(stress.surface.real).max(), 0.8 * top)
    low = complex(-reach, max(stress.surface.imag.min() - 0.25 * reach, -tooth.depth))
    high = complex(reach, top + 0.05 * reach)
    rows = max(int(_PIXELS * (high - low).imag / (high - low).real), 2)
    x, y = ((np.arange(count) + 0.5) / count for count in (_PIXELS, rows))
    grid = low + x[:, None] * (high - low).real + 1j * y * (high - low).imag

    known = np.isfinite(stress.surface_stress)
    points = np.concatenate([stress.field_points, stress.surface[known][::4]])
    values = np.concatenate([stress.field_stress, stress.surface_stress[known][::4]])
    image = _interpolated(points, values, grid)

    edge = stress.outline
    if abs(edge[-1] - edge[0]) > tooth.module:  # a sector, which is closed far below
        edge = np.append(edge, np.array([edge[-1], edge[0]]) - 10j * (reach + abs(edge.imag.min())))
    corners = [
        ((p - low).imag / (high - low).imag * rows, (p - low).real / (high - low).real * _PIXELS)
        for p in edge
    ]
    mask = Image.new("1", (rows, _PIXELS))
    ImageDraw.Draw(mask).polygon([(a - 0.5, b - 0.5) for a, b in corners], fill=1)
    inside = np.array(mask) != (tooth.profile.is_ring and abs(edge[-1] - edge[0]) <= tooth.module)
    limit = max(stress.tension, stress.compression)
    return Picture(np.where(inside, image, np.nan), low, high, (-limit, limit))


def _interpolated(points: Array, values: Array, grid: Array) -> Array:
    """Linearly, and NaN outside. Importing scipy.interpolate would take longer than this."""
    from scipy.spatial import Delaunay

    mesh = Delaunay(np.column_stack([points.real, points.imag]))
    found = mesh.find_simplex(np.stack([grid.real, grid.imag], axis=-1))
    corners, heights = points[mesh.simplices].T, values[mesh.simplices].T
    (first, second), (rise, other_rise) = corners[1:] - corners[0], heights[1:] - heights[0]
    with np.errstate(all="ignore"):  # no pixel is found in a triangle with no area
        slope = 1j * (other_rise * first - rise * second) / (first.conj() * second).imag
    image = heights[0][found] + (slope[found].conj() * (grid - corners[0][found])).real
    return np.where(found < 0, np.nan, image)


def _pin_figures(design: Design, pin: Pin) -> list[Figure]:
    is_formed = design.inputs.carrier.is_one_piece
    return [
        *_safety(tr("Safety factor, bending"), pin.bending_safety_factor),
        *_safety(tr("Safety factor, shear"), pin.shear_safety_factor),
        Figure(tr("Bending stress"), stress_text(pin.bending_stress_mpa)),
        Figure(tr("Peak shear stress"), stress_text(pin.shear_stress_mpa)),
        Figure(tr("Diameter"), length_text(pin.diameter_mm)),
        Figure(
            tr("From the wall to its centre") if is_formed else tr("Between the plates"),
            length_text(pin.span_mm),
        ),
    ]


def _safety(label: str, factor: float | None) -> list[Figure]:
    if factor is None:
        return []
    return [Figure(label, factor_text(factor) + (" ✗" if factor < 1 else ""))]
