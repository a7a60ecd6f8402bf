"""The proposals of the sizing, as rows of a table."""

from rnp_core.design.eccentric_bearings import bearing_of
from rnp_core.design.fields import FIELDS
from rnp_core.design.mechanisms import BLANK_TABLES, COUNT_KEYS
from rnp_core.design.model import Design
from rnp_core.display.mesh import accuracy_text, efficiency_text, solved_mesh
from rnp_core.display.verdict import weakest_text
from rnp_core.language import later, tr
from rnp_core.loading.accuracy import ON_A_REDUCER, units_of
from rnp_core.numerals import amount, significant
from rnp_core.studies.sizing import Proposal
from rnp_core.units import bare, diametral_pitch, is_inch, unit_name

_SIZES = {
    "cam_teeth": later("Teeth"),
    "rollers": later("Rollers"),
    "teeth_1": "z1",
    "teeth_2": "z2",
    "roller_diameter_mm": later("Roller"),
    "face_width_mm": later("Width"),
}
_OF_A_REDUCER = (
    "pin_circle_mm",
    "roller_diameter_mm",
    "eccentricity_mm",
    "discs",
    "face_width_mm",
    "output_pins",
    "output_pin_diameter_mm",
)
_SHAPE_AND_LOAD = {
    "profile_shift": "x",
    "profile_shift_1": "x1",
    "profile_shift_2": "x2",
    "addendum_factor": "β",
    "torque_nm": later("Torque"),
    "force_n": later("Force"),
}


def proposal_cells(proposal: Proposal) -> dict[str, str]:
    """By heading, in the order of the columns."""
    analysis, design = proposal.analysis, proposal.analysis.design
    if design.layout.is_reducer:
        return _reducer_cells(proposal)
    cells = _size_cell(proposal)
    if not design.layout.is_involute:
        cells |= _cell(tr("Pitch"), analysis.sizes.pitch_mm, "mm")
    elif is_inch():
        cells["DP"] = significant(diametral_pitch(design.values["module_mm"]))
    else:
        cells |= _cell(tr("Module"), design.values["module_mm"], "mm")
    columns = _SIZES | (
        _of_a_whole_drive(design) if design.inputs.has_strengths else _SHAPE_AND_LOAD
    )
    for key, name in columns.items():
        if key in design.values:
            cells |= _cell(tr(name), design.values[key], FIELDS[key].unit)
    if not design.inputs.has_strengths:
        assert analysis.rating and analysis.rating.life_cycles
        cells[tr("Ideal life")] = amount(analysis.rating.life_cycles)
    elif mesh := solved_mesh(analysis):
        if motor := proposal.verdict and proposal.verdict.motor:
            cells |= _cell(tr("Motor"), motor.torque_nm, "N·m")
        cells |= {each.label: accuracy_text(each, mesh) for each in units_of(design.layout)[:2]}
    if weakest := proposal.verdict and proposal.verdict.governing:
        cells[tr("Weakest check")] = weakest_text(weakest)
    return cells


def _cell(name: str, value: float, unit: str) -> dict[str, str]:
    return {f"{name} {unit_name(unit)}".strip(): bare(value, unit)}


def _size_cell(proposal: Proposal) -> dict[str, str]:
    return _cell(tr("Size"), round(proposal.diameter_mm, 1), "mm")


def _reducer_cells(proposal: Proposal) -> dict[str, str]:
    design, mesh = proposal.analysis.design, solved_mesh(proposal.analysis)
    assert mesh and proposal.verdict
    texts = {key: bare(design.values[key], FIELDS[key].unit) for key in _OF_A_REDUCER}
    bearing, weakest = bearing_of(design.given), proposal.verdict.governing
    return {
        **_size_cell(proposal),
        tr("Pin circle"): texts["pin_circle_mm"],
        tr("Pin"): texts["roller_diameter_mm"],
        "e": texts["eccentricity_mm"],
        tr("Discs"): f"{texts['discs']} × {texts['face_width_mm']}",
        tr("Output pins"): f"{texts['output_pins']} × {texts['output_pin_diameter_mm']}",
        tr("Bearing"): bearing.name if bearing else tr("yours"),
        ON_A_REDUCER.backlash.label: accuracy_text(ON_A_REDUCER.backlash, mesh),
        tr("Efficiency"): efficiency_text(proposal.analysis.efficiency),
        tr("Weakest check"): weakest_text(weakest) if weakest else "—",
    }


def _of_a_whole_drive(design: Design) -> dict[str, str]:
    """The pinion's bore."""
    pinion = min(design.layout.wheels_on_shafts, key=lambda part: design.values[COUNT_KEYS[part]])
    bore = f"{BLANK_TABLES[pinion]}.bore_diameter_mm"
    return {bore: later("Bore")}


def proposals_note(proposals: list[Proposal]) -> str:
    """What can be said of them all."""
    layout = proposals[0].analysis.design.layout
    if not all(each.verdict and each.verdict.verdict == "passes" for each in proposals):
        note = tr("Smallest first. None fails a check, but some checks are not rated.")
    elif layout.is_reducer:
        note = tr("Smallest first. Each passes every check.")
    else:
        note = tr("Smallest first. Each has its bore and key, and passes every check.")
    if layout.is_reducer:
        more = tr(
            "Lengths are in {unit}; the size is the outside of the ring.", unit=unit_name("mm")
        )
    elif layout.has_rack:
        more = tr("Torque is without the load factor.")
    else:
        more = tr("Torque and angles are at the pinion, without the load factor.")
    return f"{note} {more}"
