"""The loaded mesh as labelled figures, in the designer's units."""

from rnp_core.analysis import Analysis
from rnp_core.checks.motor import motor_for
from rnp_core.checks.verdict import Verdict
from rnp_core.display import summary
from rnp_core.display.summary import Figure, labelled
from rnp_core.geometry.dimensions import SpurGeometry
from rnp_core.language import later, tr
from rnp_core.loading.accuracy import ON_A_REDUCER, Accuracy, units_of
from rnp_core.loading.elastic import ElasticLoad
from rnp_core.studies.mounting import MountingRange
from rnp_core.units import force_text, quantity, stress_text


def mesh_heading(analysis: Analysis) -> str:
    if analysis.design.layout.has_rack:
        return tr("Loaded mesh")
    if analysis.design.layout.is_reducer:
        return tr("Loaded mesh of the ring and one disc")
    return tr("Loaded mesh; angles are the pinion's")


def reducer_heading() -> str:
    return tr("Reducer; angles are the output's")


def solved_mesh(analysis: Analysis) -> ElasticLoad | None:
    """None if the design has no loaded mesh, or one that cannot carry its load."""
    analysis.solve_mesh()
    return None if analysis.mesh_errors else analysis.built


def accuracy_text(accuracy: Accuracy, mesh: ElasticLoad) -> str:
    return quantity(accuracy.of(mesh.figures).item(), accuracy.unit, "3")


def mesh_figures(analysis: Analysis) -> list[Figure]:
    if (mesh := solved_mesh(analysis)) is None:
        return []
    rating, units = mesh.rating, units_of(analysis.design.layout)
    lag = rating.mean_lag_mm * units.backlash.scale(analysis.pair.pinion_radius.item())
    counts = dict.fromkeys(map(str, (rating.least_rollers_loaded, rating.most_rollers_loaded)))
    is_reducer = analysis.design.layout.is_reducer
    forces = {later("Greatest force on a ring pin"): rating.max_force_n}
    if not is_reducer:
        forces = {
            later("Greatest force on a roller"): rating.max_force_n,
            later("Greatest force on a tip"): rating.max_tip_force_n,
            later("Greatest separating force"): rating.max_separating_force_n,
        }
    loaded = later("Ring pins that carry load") if is_reducer else later("Rollers that carry load")
    figures = [
        labelled(
            later("Contact stress, straight face"), stress_text(rating.max_contact_stress_mpa)
        ),
        *(labelled(label, force_text(force)) for label, force in forces.items()),
        labelled(loaded, "–".join(counts)),
    ]
    if is_reducer:  # the others would be of the ring alone
        return figures
    figures += [labelled(each.english_label, accuracy_text(each, mesh)) for each in units]
    figures.append(labelled(later("Mean lag"), quantity(lag, units.backlash.unit, "3")))
    return figures + _efficiency_and_motor(analysis, later("Motor torque at the pinion"))


def reducer_figures(analysis: Analysis) -> list[Figure]:
    """None for any other mechanism."""
    if (mesh := solved_mesh(analysis)) is None or (rating := analysis.reducer) is None:
        return []
    figures = [labelled(later("Ratio"), ratio_text(rating.ratio))]
    if rating.output_speed_rpm:
        figures.append(labelled(later("Output speed"), quantity(rating.output_speed_rpm, "rpm")))
    figures += [labelled(each.english_label, accuracy_text(each, mesh)) for each in ON_A_REDUCER]
    forces = {
        later("Greatest force on an output pin"): rating.max_output_pin_force_n,
        later("Force on the eccentric bearing"): rating.eccentric_bearing_force_n,
    }
    figures += [labelled(label, force_text(force)) for label, force in forces.items() if force]
    return figures + _efficiency_and_motor(analysis, later("Motor torque at the input"))


def ratio_text(ratio: int) -> str:
    return f"{ratio} : 1"


def _efficiency_and_motor(analysis: Analysis, torque_label: str) -> list[Figure]:
    if (efficiency := analysis.efficiency) is None:
        return []
    motor = motor_for(analysis.design, efficiency)
    figures = [
        labelled(later("Efficiency"), efficiency_text(efficiency)),
        labelled(torque_label, quantity(motor.torque_nm, "N·m")),
    ]
    if motor.rms_torque_nm != motor.torque_nm:
        figures.append(labelled(later("Motor torque, RMS"), quantity(motor.rms_torque_nm, "N·m")))
    if motor.power_kw:
        figures.append(labelled(later("Motor power"), quantity(motor.power_kw, "kW", "3")))
    return figures


def efficiency_text(efficiency: float | None) -> str:
    """A loss never reads as none."""
    if efficiency is None:
        return "—"
    return quantity(min(efficiency, 0.999) if efficiency < 1 else 1, "%", ".1")


def efficiency_figure(analysis: Analysis, verdict: Verdict | None) -> Figure | None:
    """None for a design with no friction entered."""
    if analysis.built is None or analysis.design.inputs.friction_at_the_flank is None:
        return None
    label = tr("Efficiency, motor")
    if not (verdict and verdict.mesh and verdict.motor):
        return Figure(label, "—" if verdict else "…")
    needs = [quantity(verdict.motor.torque_nm, "N·m", "3")]
    needs += [quantity(verdict.motor.power_kw, "kW", "3")] if verdict.motor.power_kw else []
    return Figure(label, efficiency_text(analysis.efficiency), " · ".join(needs))


def built_sections(analysis: Analysis) -> dict[str, list[Figure]]:
    """The figures of the drive as it is built, under their headings."""
    sections = {
        reducer_heading(): reducer_figures(analysis),
        mesh_heading(analysis): mesh_figures(analysis),
    }
    return {heading: figures for heading, figures in sections.items() if figures}


def all_sections(analysis: Analysis) -> dict[str, list[Figure]]:
    """Those, and then the ideal mesh and the geometry."""
    return built_sections(analysis) | summary.sections(analysis)


def load_factor_note() -> str:
    return tr(
        "In the loaded mesh, forces and stress include the load factor; lag, stiffness, "
        "efficiency and the motor's figures do not. With a duty, all but the motor's are at the "
        "nominal load."
    )


def backlash_figure(analysis: Analysis, is_solved: bool) -> Figure:
    layout = analysis.design.layout
    label = tr("Lost motion") if layout.is_reducer else tr("Backlash at the pinion")
    label = tr("Backlash") if layout.has_rack or layout.is_involute else label
    if not analysis.works:
        return Figure(label, "—")
    if isinstance(geometry := analysis.sizes, SpurGeometry):
        return Figure(label, quantity(geometry.backlash_mm, "mm", ".3"))
    if not is_solved:
        return Figure(label, "…")
    if (mesh := solved_mesh(analysis)) is None:
        return Figure(label, "—")
    units = ON_A_REDUCER if layout.is_reducer else units_of(layout)
    stiffness = accuracy_text(units.stiffness, mesh)
    if layout.has_rack:  # between wheels, the unit leaves no room for a name
        stiffness = tr("stiffness {value}", value=stiffness)
    return Figure(label, accuracy_text(units.backlash, mesh), stiffness)


def mounting_sentence(verdict: Verdict, span: MountingRange) -> str:
    ends = {"low": quantity(span.low, "mm", "3"), "high": quantity(span.high, "mm", "3")}
    if verdict.verdict == "passes":
        return tr(
            "Its strength still passes with a mounting error from {low} to {high}. Backlash and "
            "transmission error grow with it.",
            **ends,
        )
    return tr(
        "Keep the mounting error from {low} to {high}. Then no rated check fails; unrated ones may "
        "allow less.",
        **ends,
    )
