"""The table of gear data and the notes of a part's sheet."""

import math
from collections.abc import Iterator

from rnp_core.analysis import Analysis
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import verdict_on
from rnp_core.design.model import Design
from rnp_core.display import summary
from rnp_core.geometry.dimensions import SpurGeometry
from rnp_core.geometry.gauge import MORE_FLANK
from rnp_core.language import later, tr
from rnp_core.units import is_inch, length_text, quantity

Rows = list[tuple[str, str]]
_LONGEST_FIT = 20
_OF_A_CAM = (
    "cam_teeth",
    "module_mm",
    "profile_shift",
    "addendum_factor",
    "rollers",
    "roller_diameter_mm",
    "clearance_mm",
    "tip_rounding_mm",
)
_OF_A_RING = ("rollers", "pin_circle_mm", "roller_diameter_mm")
_OF_A_DISC = ("ratio", *_OF_A_RING, "eccentricity_mm", "clearance_mm", "pin_circle_relief_mm")
_OF_THE_OUTPUT = ("output_pins", "output_circle_mm", "output_pin_diameter_mm")
_OF_A_GEAR = ("module_mm", "pressure_angle_deg", "tooth_thinning_mm")
_REFERENCES = {
    "disc2": later("the top of a lobe"),
    "rollers": later("a pin hole"),
    "output": later("a pin hole"),
    "ring": later("a pin"),
}


def with_fit(design: Design, key: str, form: str = "Ø<>") -> str:
    """The text of a dimension, with the user's tolerance."""
    fit = " ".join(design.values.get(key, "").replace("<>", "").split())
    fit = fit if len(fit) <= _LONGEST_FIT else fit[: _LONGEST_FIT - 3] + "..."
    return f"{form} {fit}".strip()


def entered(design: Design, *keys: str) -> Rows:
    fields = (design.fields[key] for key in keys if key in design.values)
    return [(field.label, summary.value_text(field, design.values[field.key])) for field in fields]


def mounting_row(analysis: Analysis) -> tuple[str, float]:
    """The name and the size of what sets the depth of the mesh."""
    sizes, layout = analysis.sizes, analysis.design.layout
    if layout.is_reducer:
        return tr("Eccentricity"), analysis.design.values["eccentricity_mm"]
    if sizes.mounting_distance_mm is not None:
        return tr("Mounting distance"), sizes.mounting_distance_mm
    return tr("Centre distance"), sizes.centre_distance_mm or 0


def part_data(analysis: Analysis, name: str) -> Rows:
    design, teeth = analysis.design, analysis.pair.toothed_name(name)
    rows = [(tr("Mechanism"), design.layout.title)]
    if design.layout.is_reducer:
        others = {"output": _OF_THE_OUTPUT, "eccentric": ("eccentricity_mm",), "cam": _OF_A_DISC}
        rows += [(tr("Lobes"), str(design.values["ratio"]))] if teeth == "cam" else []
        rows += entered(design, *others.get(teeth, _OF_A_RING))
    else:
        rows += (
            _of_a_gear(analysis, name) if design.layout.is_involute else _of_rollers(analysis, name)
        )
        if teeth in analysis.profiles:
            rows += [(each.label, each.text) for each in summary.pitch_figures(design)]
        label, distance = mounting_row(analysis)
        rows.append((label, length_text(distance)))
    if name == "rollers" and (radius := analysis.sizes.roller_circle_radius_mm):
        chord = 2 * radius * math.sin(math.pi / design.values["rollers"])
        rows.append((tr("From hole to hole, straight"), length_text(chord)))
    if gauge := analysis.gauges.get(teeth):
        rows += [
            (each.label, each.text) for each in summary.gauge_figures(analysis, teeth, gauge, False)
        ]
    if teeth in analysis.profiles and (tolerance := design.values.get("profile_tolerance_mm")):
        rows.append((tr("Flank tolerance"), "±" + quantity(tolerance, "mm")))
        if gauge:
            spread = abs(gauge.change) * tolerance / MORE_FLANK
            rows.append((tr("Tolerance of the measurement"), "±" + length_text(spread)))
    return rows


def _of_rollers(analysis: Analysis, name: str) -> Rows:
    design, sizes = analysis.design, analysis.sizes
    pitch = (tr("Pitch"), quantity(sizes.pitch_mm, "mm", ".4"))
    if name == "rollers":
        rows = entered(design, "rollers", "roller_diameter_mm")
        return rows if "rollers" in design.values else [*rows, pitch]
    rows = [*entered(design, *_OF_A_CAM), pitch]
    if sizes.cam_pitch_radius_mm:
        rows.append((tr("Pitch diameter"), length_text(2 * sizes.cam_pitch_radius_mm)))
    else:
        rows.insert(0, (tr("Teeth"), str(analysis.profiles[name].teeth)))
    tip = summary.tip_figure(analysis)
    return [*rows, (tip.label, tip.text)]


def _of_a_gear(analysis: Analysis, name: str) -> Rows:
    design, sizes, own = analysis.design, analysis.sizes, name[-1]
    assert isinstance(sizes, SpurGeometry)
    values, mate = design.values, "2" if own == "1" else "1"
    return [
        (tr("Teeth"), str(values[f"teeth_{own}"])),
        (tr("Profile shift"), quantity(values[f"profile_shift_{own}"], precision="6")),
        *entered(design, *_OF_A_GEAR),
        (tr("Cutter tip radius"), length_text(values["cutter_tip_radius"] * values["module_mm"])),
        (tr("Reference diameter"), length_text(values["module_mm"] * values[f"teeth_{own}"])),
        (tr("Base diameter"), length_text(2 * getattr(sizes, f"base_radius_mm_{own}"))),
        (tr("Teeth of the mate"), str(values[f"teeth_{mate}"])),
        (tr("Backlash"), length_text(sizes.backlash_mm)),
    ]


def part_notes(analysis: Analysis, name: str, has_angles: bool) -> list[str]:
    design, teeth = analysis.design, analysis.pair.toothed_name(name)
    notes = []
    if teeth in analysis.profiles or name == "ring":
        notes.append(
            tr("Take the outline from this part's cutting file. Sizes here are finished ones.")
        )
    if teeth in analysis.profiles:
        if not design.layout.is_involute:
            notes.append(tr("These are neither involute teeth nor those of a chain sprocket."))
        if design.inputs.strength(teeth).treatment in ("case_hardened", "nitrided"):
            notes.append(tr("Harden the flanks and the roots. No depth is given: agree one."))
        if crown := design.values.get("crown_radius_mm"):
            notes.append(
                tr(
                    "The rating assumes a crown of radius {radius:mm 6} on the teeth or on their "
                    "mate. It is not drawn.",
                    radius=crown,
                )
            )
        profile = analysis.profiles[teeth]
        if teeth in analysis.gauges and profile.teeth % 2 and not profile.rack_pitch:
            notes.append(tr("Lay the gauge pins in the two spaces that are most nearly opposite."))
    if has_angles:
        sentence = later(
            "Angles run counter-clockwise from the right-hand centre line, which passes through "
            "{what}."
        )
        notes.append(
            tr(sentence, what=tr(_REFERENCES.get(name, later("the middle of a tooth space"))))
        )
    if design.layout.is_reducer:
        notes += _reducer_notes(design, name)
    if design.layout.has_rack and not has_angles and analysis.pair.placement(name).curvature == 0:
        notes.append(tr("Lengths butt together at the right pitch."))
    notes += unit_notes()
    if "general_tolerance" not in design.values:
        notes.append(tr("No general tolerance is given. Agree one before you make the part."))
    return notes


def unit_notes() -> list[str]:
    if not is_inch():
        return []
    return [tr("Sizes here are in inches, but every DXF file is drawn in millimetres.")]


def _reducer_notes(design: Design, name: str) -> Iterator[str]:
    is_a_disc = name in ("cam", "disc2")
    if is_a_disc and design.values.get("discs") == 2:
        yield tr(
            "Mark the right-hand centre line, and the disc's number. The two discs differ by half "
            "a lobe against that mark."
        )
    if name == "eccentric":
        yield tr("Its key, or other fixing to the shaft, is not designed here.")
    if name == "eccentric" or (is_a_disc and design.inputs.hub("cam").bore):
        yield tr("Take the fit of the bearing's seat from the bearing's catalogue.")


def warnings(drive: Drive) -> list[str]:
    """They head the notes of every sheet."""
    if not drive.analysis.works:
        return [tr("THIS DESIGN CANNOT WORK. DO NOT MAKE IT.")]
    failing = "; ".join(each.name for each in verdict_on(drive).failing)
    notes = [tr("THIS DESIGN FAILS THESE CHECKS: {checks}.", checks=failing)] if failing else []
    return notes + [each.message for each in drive.analysis.mesh_findings]
