"""An analysis as labelled figures. The window and the command line both print these."""

from dataclasses import dataclass
from typing import Literal

from rnp_core.analysis import Analysis
from rnp_core.design import traits
from rnp_core.design.choices import CHOICE_TITLES
from rnp_core.design.duty import Duty
from rnp_core.design.field import Field, Value
from rnp_core.design.mechanisms import PART_NAMES, Mechanism
from rnp_core.design.model import Design
from rnp_core.design.presets import preset_title
from rnp_core.design.reducer import root_diameter
from rnp_core.display.duty import duty_text
from rnp_core.display.names import section_title
from rnp_core.geometry import blank
from rnp_core.geometry.dimensions import SpurGeometry
from rnp_core.geometry.gauge import MORE_FLANK, Gauge
from rnp_core.geometry.parts import as_number
from rnp_core.geometry.rolling import Rolling
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say
from rnp_core.numerals import significant
from rnp_core.rating.life import LIFE_MODELS, TRUSTED_CYCLES
from rnp_core.units import diametral_pitch, force_text, is_inch, length_text, quantity, stress_text

_OWNERS = {
    "blank": later("Toothed part"),
    "carrier": later("Side plates"),
    "blank_1": PART_NAMES["gear1"],
    "blank_2": PART_NAMES["gear2"],
    "cam_material": later("Tooth"),
    "roller_material": later("Rollers"),
    "material_1": PART_NAMES["gear1"],
    "material_2": PART_NAMES["gear2"],
    "output": later("Output"),
    "application": later("Machine"),
    "contact": later("3D contact"),
    "discs": later("Two-disc rig"),
}
_GEAR_LENGTHS = {
    "pitch_radius_mm": later("Gear {gear}: pitch radius"),
    "base_radius_mm": later("Gear {gear}: base radius"),
    "tip_radius_mm": later("Gear {gear}: tip radius"),
    "root_radius_mm": later("Gear {gear}: root radius"),
    "tip_thickness_mm": later("Gear {gear}: tip thickness"),
    "lowest_single_contact_mm": later("Gear {gear}: lowest single contact"),
    "highest_single_contact_mm": later("Gear {gear}: highest single contact"),
}


@dataclass(frozen=True)
class Figure:
    """A value with its unit, as text. ``state`` is good, error or, for most, neither.

    ``english_label`` names a figure of the rating or the geometry in any language.
    """

    label: str
    text: str
    detail: str = ""
    state: Literal["good", "error", ""] = ""
    english_label: str = ""


def labelled(label: str, text: str, detail: str = "", **values: object) -> Figure:
    return Figure(tr(label, **values), text, detail, english_label=label.format(**values))


def life_text(cycles: float, hours: float | None = None) -> str:
    """In hours if they are given. Far beyond the models' range, it is only a bound."""
    value, unit = (cycles, "cycles") if hours is None else (hours, "h")
    if cycles > TRUSTED_CYCLES.high:
        return f"> {quantity(value / cycles * TRUSTED_CYCLES.high, unit)}"
    if not cycles:
        return tr("none")
    if cycles < 1:
        return tr("< 1 cycle") if hours is None else f"< {quantity(hours / cycles, unit)}"
    return quantity(value, unit)


def field_name(field: Field, mechanism: Mechanism | None = None) -> str:
    """A field's label and symbol, led by its part where the label alone is ambiguous."""
    name = f"{field.label} {field.symbol}".strip()
    if field.key == field.file_key or field.file_key == "name":
        return name
    is_reducer = mechanism and mechanism.is_reducer
    part = section_title(field.table, mechanism) if is_reducer else tr(_OWNERS[field.table])
    return tr("{part}: {name}", part=part, name=name)


def value_text(field: Field, value: Value) -> str:
    if field.key == "model":
        return LIFE_MODELS[str(value)].title
    if field.choices:
        return tr(CHOICE_TITLES[str(value)])
    if isinstance(value, Duty):
        return duty_text(value)
    if isinstance(value, str):
        return preset_title(value) if field.file_key == "name" else value
    return quantity(value, field.unit, "6")


def pitch_figures(design: Design) -> list[Figure]:
    """What users of inches know in place of the module."""
    if not is_inch() or design.layout.is_reducer:
        return []
    pitch = significant(diametral_pitch(design.values["module_mm"]), 6)
    return [labelled(later("Diametral pitch"), f"{pitch} 1/in")]


def rating_heading() -> str:
    return tr("Rating, ideal mesh")


def sections(analysis: Analysis) -> dict[str, list[Figure]]:
    """Every figure, under its heading."""
    rated = {rating_heading(): rating_figures(analysis)} if analysis.works else {}
    gauged = [
        figure
        for part, gauge in analysis.gauges.items()
        for figure in gauge_figures(analysis, part, gauge, is_named=len(analysis.profiles) > 1)
    ]
    measured = {tr("Measurement"): gauged} if gauged else {}
    return rated | {tr("Geometry"): geometry_figures(analysis)} | measured


def gauge_figures(analysis: Analysis, part: str, gauge: Gauge, is_named: bool) -> list[Figure]:
    profile = analysis.profiles[part]
    over = tr("Between two pins") if profile.is_ring else tr("Over two pins")
    over = tr("Over a pin, from the back") if profile.rack_pitch else over
    change = ("+" if gauge.change > 0 else "") + quantity(gauge.change, "mm", ".4")
    texts = {
        tr("Gauge pin"): quantity(gauge.pin, "mm", "6"),
        over: length_text(gauge.over_pins),
        tr("For {more:mm} more flank", more=MORE_FLANK): change,
    }
    title = analysis.design.layout.part_title(part)
    return [
        Figure(tr("{part}: {name}", part=title, name=label) if is_named else label, text)
        for label, text in texts.items()
    ]


def model_limits(design: Design) -> list[str]:
    """What the ideal mesh's stress and life leave out."""
    life = [LIFE_MODELS[design.inputs.life.model].limits] if design.inputs.life else []
    return [str(Message(said)) for said in (*life, Say.LINE_CONTACT_LIMITS)]


def speed_note(design: Design) -> str:
    """A caution about the speed, for the designs that need one."""
    values = design.values
    is_a_ring = traits.roller_ring(design.layout) and traits.pinion(design.layout)
    if is_a_ring and values["rollers"] - values["cam_teeth"] < 3:
        return tr(
            "In a cycloidal reducer with a fixed ring, the speed to enter is the input speed × "
            "N_r/N_c, not the output speed."
        )
    return ""


def _tip_without_thickness(analysis: Analysis) -> str:
    """What the tip is, if it has no thickness to measure."""
    thickness, codes = analysis.sizes.tip_thickness_mm, {each.code for each in analysis.errors}
    if thickness < 0 or "pointed_tooth" in codes:
        return later("pointed")
    if "interference" in codes and traits.rollers(analysis.design.layout):
        return later("cut by rollers")
    return later("smooth lobe") if analysis.pair.is_lobed.item() and thickness == 0 else ""


def tip_figure(analysis: Analysis) -> Figure:
    label, thickness = later("Tip thickness"), analysis.sizes.tip_thickness_mm
    if word := _tip_without_thickness(analysis):
        return labelled(label, tr(word))
    details = [tr("{share:.2} module", share=thickness / analysis.pair.module.item())]
    if analysis.design.values.get("tip_rounding_mm"):
        details.append(tr("rounded to β {ratio:.3}", ratio=analysis.sizes.contact_ratio))
    return labelled(label, quantity(thickness, "mm", ".2"), " · ".join(details))


def rating_figures(analysis: Analysis) -> list[Figure]:
    rating, inputs = analysis.rating, analysis.design.inputs
    if rating is None:
        return []
    angle = later("Pinion angle at that stress")
    if inputs.mechanism.is_reducer:
        angle = later("Disc angle at that stress")
    figures = [
        labelled(later("Tangential force"), force_text(inputs.load.force)),
        labelled(later("Greatest force, no load factor"), force_text(rating.max_force_n)),
        labelled(
            later("Separating force, no load factor"), force_text(rating.max_separating_force_n)
        ),
        labelled(later("Load-stress factor K"), stress_text(rating.max_load_stress_factor_mpa)),
        labelled(later("Contact stress"), stress_text(rating.max_contact_stress_mpa)),
        labelled(angle, quantity(rating.worst_angle_deg, "°", ".2")),
    ]
    if (allowed := rating.allowed_contact_stress_mpa) is not None:
        figures.append(labelled(later("Allowed stress"), stress_text(allowed)))
    if (cycles := rating.life_cycles) is not None and inputs.life:
        model = LIFE_MODELS[inputs.life.model].title
        figures.append(labelled(later("Life ({model})"), life_text(cycles), model=model))
        if rating.life_hours is not None:
            figures.append(labelled(later("Life in service"), life_text(cycles, rating.life_hours)))
    if rating.meets_requirement is not None:
        text = tr("met") if rating.meets_requirement else tr("not met")
        figures.append(labelled(later("Required life, ideal mesh"), text))
    return figures


def geometry_figures(analysis: Analysis) -> list[Figure]:
    geometry = analysis.sizes
    if isinstance(geometry, SpurGeometry):
        return pitch_figures(analysis.design) + _spur_geometry(geometry)
    if analysis.design.layout.is_reducer:
        return _reducer_geometry(analysis)
    mounting = later("Pinion centre to pitch line")
    if traits.roller_rack(analysis.design.layout):
        mounting = later("Pinion centre to rollers' centres")
    lengths = {
        later("Pitch"): geometry.pitch_mm,
        later("Centre distance"): geometry.centre_distance_mm,
        mounting: geometry.mounting_distance_mm,
        later("Roller diameter"): geometry.roller_diameter_mm,
        later("Radius of rollers' centres"): geometry.roller_circle_radius_mm,
        later("Roller pitch radius"): geometry.roller_pitch_radius_mm,
        later("Cam pitch radius"): geometry.cam_pitch_radius_mm,
        later("Cam tip radius"): geometry.tip_radius_mm,
        later("Cam root radius"): geometry.root_radius_mm,
        later("Tooth height"): geometry.tooth_height_mm,
    }
    return [
        *pitch_figures(analysis.design),
        *(labelled(label, length_text(mm)) for label, mm in lengths.items() if mm is not None),
        tip_figure(analysis),
        labelled(later("Contact ratio β"), quantity(geometry.contact_ratio)),
        labelled(later("Mean rollers loaded ε"), quantity(geometry.mean_loaded_rollers or 1)),
    ]


def _reducer_geometry(analysis: Analysis) -> list[Figure]:
    inputs, values, pair = analysis.design.inputs, analysis.design.values, analysis.pair
    assert isinstance(pair, Rolling)
    root, throw = root_diameter(values), 2 * values["eccentricity_mm"]
    lengths = {
        later("Disc over its lobes"): root + 2 * throw,
        later("Disc between its lobes"): root,
        later("Ring, outside"): 2 * as_number(blank.plate_radius(pair, inputs)),
    }
    if output := inputs.reducer.output:
        lengths[later("Output hole")] = output.hole
    fullness = throw * values["rollers"] / values["pin_circle_mm"]
    return [
        labelled(later("Lobes"), str(values["ratio"])),
        labelled(later("Ring pins"), str(values["rollers"])),
        *(labelled(label, length_text(mm)) for label, mm in lengths.items()),
        labelled(later("Eccentricity ratio"), quantity(fullness)),
    ]


def _spur_geometry(geometry: SpurGeometry) -> list[Figure]:
    angle = quantity(geometry.working_pressure_angle_deg, "°", ".3")
    figures = [
        labelled(later("Pitch"), length_text(geometry.pitch_mm)),
        labelled(later("Centre distance"), length_text(geometry.centre_distance_mm or 0)),
        labelled(later("Working pressure angle"), angle),
        labelled(later("Backlash"), length_text(geometry.backlash_mm)),
        labelled(later("Tip clearance"), length_text(geometry.tip_clearance_mm)),
        labelled(later("Contact ratio"), quantity(geometry.contact_ratio)),
    ]
    for gear in (1, 2):
        for key, label in _GEAR_LENGTHS.items():
            if (length := getattr(geometry, f"{key}_{gear}")) is not None:
                figures.append(labelled(label, length_text(length), gear=gear))
    return figures
