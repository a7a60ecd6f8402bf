"""A duty cycle, and the job that a machine gives, in words."""

from rnp_core.design.duty import Duty
from rnp_core.design.model import Design
from rnp_core.design.needles import needles_of
from rnp_core.language import later, tr


def duty_text(duty: Duty) -> str:
    ratios = [row.load_ratio for row in duty.rows]
    return tr(
        "rows: {count}, load {low:3} to {high:3}",
        count=len(ratios),
        low=min(ratios),
        high=max(ratios),
    )


def duty_lines(duty: Duty) -> list[list[str]]:
    """For each row, its load and speed, and its share of the time."""
    return [
        [
            tr("Load × {load:3}, speed × {speed:3}", load=row.load_ratio, speed=row.speed_ratio),
            tr("{share:% 3} of the time", share=share) if share else tr("rare peak"),
        ]
        for row, share in duty.time_shares()
    ]


def machine_note(design: Design) -> str:
    """What follows from the answers about the machine."""
    values = design.values
    if design.layout.is_reducer:
        return tr(
            "The output delivers {torque:N·m} at {speed:rpm 3}, for {hours:h}.",
            torque=values["torque_nm"],
            speed=values["speed_rpm"] / values["ratio"],
            hours=values["required_hours"],
        )
    if design.layout.has_rack:
        sentence = later("Each rack carries up to {force:N}, for {hours:h}.")
        if values["travel_speed_m_min"] < 59.99 * values.get("top_speed_m_s", 0):
            sentence = later(
                "Each rack carries up to {force:N}, for {hours:h}. This stroke reaches only "
                "{reached:m/s 3}."
            )
    else:
        sentence = later(
            "Each pinion carries up to {torque:N·m}, at up to {speed:rpm 3}, for {hours:h}."
        )
    force, torque, hours = values["force_n"], values["torque_nm"], values["required_hours"]
    return tr(
        sentence,
        force=force,
        torque=torque,
        hours=hours,
        speed=values["speed_rpm"],
        reached=values.get("travel_speed_m_min", 0) / 60,
    )


def assumptions_note(design: Design) -> str:
    """What a new design takes for granted."""
    sentences = [tr("Load factor {factor}.", factor=design.values["load_factor"])]
    if "support_friction" in design.values:
        is_fixed = design.inputs.support.kind == "fixed"
        sentence = (
            later("Fixed pins, friction {friction}.")
            if is_fixed
            else later("Rollers on needles, friction {friction}.")
        )
        sentences.append(tr(sentence, friction=design.values["support_friction"]))
    return " ".join([*sentences, tr("You can change all of this afterwards.")])


def needles_note(design: Design) -> str:
    """Which cages to buy, if the design has stock ones."""
    if design.inputs.support.kind != "needles" or not (needles := needles_of(design.given)):
        return ""
    return tr("Needle cages in each roller: {rows} × {name}.", rows=needles.rows, name=needles.name)
