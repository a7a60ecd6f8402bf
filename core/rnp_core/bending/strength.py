"""The root strength of a design: each toothed member, and the pin."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from rnp_core.analysis import Analysis, analyze
from rnp_core.bending.pin import Pin, rate_pin
from rnp_core.bending.rim import rim_of
from rnp_core.bending.section import (
    ISO_CONTACT_RATIO,
    NOTCH_PARAMETER,
    Section,
    critical_section,
    iso_factors,
    nominal_stress,
)
from rnp_core.bending.tooth import LoadedTooth, loaded_tooth
from rnp_core.design.model import Design
from rnp_core.geometry.involute import Involute
from rnp_core.loading.mesh_load import MeshLoad
from rnp_core.messages import Message, Say
from rnp_core.progress import Progress, unwatched, within

if TYPE_CHECKING:
    from rnp_core.bending.model import ToothStress


@dataclass(frozen=True)
class Member:
    """One toothed part, under its worst load. The names are those of docs/command-line.md."""

    name: str
    profile_shift: float
    load_n: float
    load_angle_deg: float
    fe_tension_mpa: float
    fe_compression_mpa: float
    fe_tension_yy_mpa: float
    fe_compression_yy_mpa: float
    fe_error: float
    rim_factor: float
    root_stress_mpa: float
    safety_factor: float | None
    tooth: LoadedTooth = field(repr=False)
    stress: "ToothStress" = field(repr=False)
    section: Section | None = field(repr=False)
    profile_shift_1: float | None = None
    remark: Message | None = field(default=None, repr=False)
    section_width_mm: float | None = None
    fillet_radius_mm: float | None = None
    load_offset_mm: float | None = None
    load_height_mm: float | None = None
    nominal_tension_mpa: float | None = None
    nominal_compression_mpa: float | None = None
    concentration_tension: float | None = None
    concentration_compression: float | None = None
    form_factor: float | None = None
    stress_correction_factor: float | None = None
    iso_stress_mpa: float | None = None

    @property
    def note(self) -> str | None:
        return str(self.remark) if self.remark else None


@dataclass(frozen=True)
class RootStrength:
    members: tuple[Member, ...]
    pin: Pin | None

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as ``rnp-cli root --json`` prints it."""
        names = [each.name for each in fields(Member) if each.repr] + ["note"]
        return {
            "members": [{name: getattr(member, name) for name in names} for member in self.members],
            "pin": self.pin and asdict(self.pin),
        }


def root_strength(
    design: Design, *, progress: Progress = unwatched, loaded_mesh: bool = False
) -> RootStrength:
    """In the papers' ideal mesh, or in the loaded one that the verdict takes.

    Raises ``UnworkableDesignError`` for an error finding, and ``SolverError``.
    """
    analysis = analyze(design).required_to_work()
    parts, loads = list(analysis.profiles), analysis.chosen_loads(loaded_mesh)
    members = [
        rate_member(analysis, part, loads, within(progress, i / len(parts), (i + 1) / len(parts)))
        for i, part in enumerate(parts)
    ]
    return RootStrength(tuple(members), rate_pin(analysis, loads))


def rate_member(
    analysis: Analysis, part: str, loads: Sequence[MeshLoad], progress: Progress = unwatched
) -> Member:
    """Under the worst of the loads."""
    from rnp_core.bending.model import solve_tooth

    teeth = (loaded_tooth(analysis, part, load) for load in loads)
    solved = ((tooth, solve_tooth(tooth, progress)) for tooth in teeth)
    tooth, stress = max(solved, key=lambda each: each[1].tension)
    design, section = analysis.design, critical_section(tooth)
    rim = rim_of(analysis, part)
    rim_factor = rim.factor
    beam: dict[str, Any] = {"remark": Message(Say.NO_SECTION)}
    if section:
        beam = _beam_figures(tooth, stress, section)
        if isinstance(analysis.pair, Involute) and "remark" not in beam:
            beam |= _iso_figures(analysis.pair, design.inputs.load.force, tooth, section)
    if rim.thickness < rim.least:
        beam["remark"] = Message(Say.THIN_RIM, wall=rim.thickness, least=rim.least)
    return Member(
        name=part,
        profile_shift=design.values.get(
            "profile_shift", design.values[design.layout.shift_keys[part]]
        ),
        profile_shift_1=design.values.get("profile_shift_1"),
        load_n=float(abs(tooth.loads.forces[stress.case])),
        load_angle_deg=float(tooth.loads.angles_deg[stress.case]),
        fe_tension_mpa=stress.tension,
        fe_compression_mpa=stress.compression,
        fe_tension_yy_mpa=float(np.nanmax(stress.along_centre_line)),
        fe_compression_yy_mpa=float(-np.nanmin(stress.along_centre_line)),
        fe_error=stress.error,
        rim_factor=rim_factor,
        root_stress_mpa=rim_factor * stress.tension,
        safety_factor=design.inputs.allowed_in_root(part).safety_factor(
            rim_factor * stress.tension
        ),
        tooth=tooth,
        stress=stress,
        section=section,
        **beam,
    )


def stress_under(analysis: Analysis, member: Member, loads: Sequence[MeshLoad]) -> float:
    """The root stress under other loads, from what a newton does at each height of the flank."""
    solved = member.tooth
    heights = solved.height_of(solved.loads.points)
    order = heights.argsort()
    per_newton = (member.stress.extremes[0] / np.abs(solved.loads.forces))[order]
    others = (loaded_tooth(analysis, member.name, load).loads for load in loads)
    stresses = (
        np.abs(each.forces) * np.interp(solved.height_of(each.points), heights[order], per_newton)
        for each in others
    )
    return member.rim_factor * float(max(each.max() for each in stresses))


def _beam_figures(tooth: LoadedTooth, stress: "ToothStress", section: Section) -> dict[str, Any]:
    nominal = nominal_stress(section, *tooth.load(stress.case), tooth.face_width)
    figures = {
        "section_width_mm": float(section.width),
        "fillet_radius_mm": float(section.fillet_radius),
    }
    if nominal.bending_arm <= 0 or nominal.tension <= 0:
        return figures | {"remark": Message(Say.LOAD_BELOW_SECTION)}
    return figures | {
        "load_offset_mm": nominal.offset,
        "load_height_mm": float(nominal.height),
        "nominal_tension_mpa": float(nominal.tension),
        "nominal_compression_mpa": float(nominal.compression),
        "concentration_tension": float(stress.tension / nominal.tension),
        "concentration_compression": float(stress.compression / nominal.compression),
    }


def _iso_figures(
    pair: Involute, tangential_force: float, tooth: LoadedTooth, section: Section
) -> dict[str, Any]:
    """By definition σ_F0 takes the whole F_t, at the reference circle and with no load factor."""
    point, force = tooth.load(0)
    nominal = nominal_stress(section, point, force, tooth.face_width)
    if nominal.bending_arm <= 0:
        return {}
    alpha = pair.pressure_angle.item()
    form, correction = iso_factors(section, nominal, force, tooth.module, alpha)
    if not NOTCH_PARAMETER.holds(notch := section.notch_parameter):
        return {"form_factor": form, "remark": Message(Say.SHARP_NOTCH, notch=notch)}
    at_reference = tangential_force * np.cos(alpha) / np.cos(pair.working_angle.item())
    figures: dict[str, Any] = {
        "form_factor": form,
        "stress_correction_factor": float(correction),
        "iso_stress_mpa": float(
            at_reference * form * correction / (tooth.face_width * tooth.module)
        ),
    }
    if not ISO_CONTACT_RATIO.holds(ratio := pair.contact_ratio.item()):
        figures["remark"] = Message(Say.HIGH_CONTACT_RATIO, ratio=ratio)
    return figures
