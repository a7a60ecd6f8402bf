"""The verdict and its checks in words. The window, the command line and the report show these."""

import math
from typing import NamedTuple

from rnp_core.analysis import Analysis
from rnp_core.checks.check import Check
from rnp_core.checks.loadings import loadings_of
from rnp_core.checks.verdict import Verdict
from rnp_core.design.model import Design
from rnp_core.display import reducer
from rnp_core.display.mesh import backlash_figure, efficiency_figure
from rnp_core.display.summary import Figure, life_text, tip_figure
from rnp_core.findings.finding import Finding
from rnp_core.language import later, tr
from rnp_core.messages import Message, Say
from rnp_core.numerals import amount
from rnp_core.progress import Progress, unwatched
from rnp_core.rating.life import LIFE_MODELS, TRUSTED_CYCLES
from rnp_core.studies.greatest_torque import greatest_torque
from rnp_core.units import quantity, stress_text

MARKS = {"pass": "✓", "fail": "✗", "not_rated": "–"}
STATUS_NAMES = {"pass": later("passes"), "fail": later("fails"), "not_rated": later("not rated")}
NOT_COVERED = later(
    "The checks include the load factor. They do not cover side plates, wear, lubrication, shafts "
    "or fasteners."
)
_MOST_YEARS = 1000
_ON_IDEAL_LIFE = ("short_life", "extrapolated_life")


class CheckTexts(NamedTuple):
    name: str
    demand: str
    capacity: str
    safety_factor: str
    least: str
    status: str


def check_headings() -> CheckTexts:
    return CheckTexts(
        tr("Check"), tr("Demand"), tr("Capacity"), tr("Safety factor"), tr("Least"), tr("Result")
    )


def factor_text(factor: float | None) -> str:
    """Rounded down, so that 0.999 never reads as 1.00."""
    return "—" if factor is None else quantity(math.floor(100 * factor) / 100, precision=".2")


def check_texts(check: Check) -> CheckTexts:
    demand, capacity = (
        "—" if value is None else quantity(value, check.unit)
        for value in (check.demand, check.capacity)
    )
    factor, status = factor_text(check.safety_factor), tr(STATUS_NAMES[check.status])
    least = factor_text(check.least_safety_factor + 1e-9) if check.capacity else "—"
    if check.status == "fail" and check.margin == check.rule_margin:
        factor = tr("size {factor}", factor=factor_text(check.margin))
    return CheckTexts(check.name, demand, capacity, factor, least, status)


def verdict_sentence(verdict: Verdict) -> str:
    weakest = verdict.governing
    if not verdict.works:
        return tr("The design cannot work.")
    if weakest and verdict.failing:
        return tr(
            "The design fails. Weakest check: {check}, at {margin} of what it needs.",
            check=weakest.name,
            margin=factor_text(weakest.margin),
        )
    if verdict.unrated or not weakest:
        return tr(
            "The verdict is incomplete. No check fails, but these are not rated: {checks}.",
            checks="; ".join(check.name for check in verdict.unrated),
        )
    return tr(
        "The design passes every check. Weakest check: {check}, with a safety factor of {factor}; "
        "it needs {least}.",
        check=weakest.name,
        least=weakest.least_safety_factor,
        factor=factor_text(weakest.safety_factor),
    )


def headline(
    analysis: Analysis, verdict: Verdict | None, greatest_torque: Figure | None = None
) -> list[Figure]:
    """The figures that a designer watches. What is still being worked out is None."""
    if analysis.design.layout.is_reducer:
        return [
            verdict_figure(verdict),
            _life(analysis, verdict),
            greatest_torque or reducer.awaited_torque(),
            reducer.ratio_figure(analysis.design),
            backlash_figure(analysis, is_solved=verdict is not None),
            reducer.efficiency_figure(analysis, verdict),
        ]
    return [
        verdict_figure(verdict),
        _life(analysis, verdict),
        _stress(analysis, verdict),
        backlash_figure(analysis, is_solved=verdict is not None),
        efficiency_figure(analysis, verdict) or tip_figure(analysis),
    ]


def whole_headline(verdict: Verdict, progress: Progress = unwatched) -> list[Figure]:
    """With a reducer's greatest torque, which takes a search."""
    torque = None
    if verdict.analysis.design.layout.is_reducer:
        torque = reducer.torque_figure(verdict, greatest_torque(verdict, progress))
    return headline(verdict.analysis, verdict, torque)


def verdict_limits(design: Design) -> list[str]:
    """What the headline figures leave out."""
    life = [LIFE_MODELS[design.inputs.life.model].limits] if design.inputs.life else []
    mesh = Say.EQUAL_SHARING_LIMITS if design.layout.is_involute else Say.LOADED_MESH_LIMITS
    limits = [str(Message(said)) for said in life]
    limits.append(tr(reducer.LIMITS) if design.layout.is_reducer else str(Message(mesh)))
    if "support_friction" in design.values:
        limits.append(tr("Efficiency and motor: without the load factor."))
    return limits


def shown_findings(verdict: Verdict) -> list[Finding]:
    """Without those on the ideal mesh's life, where the pitting check says more or otherwise."""
    rating = verdict.analysis.rating
    is_overruled = rating and any(
        check.status == "fail"
        or "duty" in verdict.analysis.design.values
        or abs((check.demand or 0) / rating.max_contact_stress_mpa - 1) > 0.01
        for check in verdict.checks
        if check.code == "pitting" and check.part in verdict.analysis.design.layout.shift_keys
    )
    return [each for each in verdict.findings if not (is_overruled and each.code in _ON_IDEAL_LIFE)]


def verdict_figure(verdict: Verdict | None) -> Figure:
    label = tr("Verdict")
    if verdict is None:
        return Figure(label, tr("Checking…"))
    if not verdict.works:
        return Figure(label, "✗ " + tr("Cannot work"), tr("see the errors below"), "error")
    weakest, total = verdict.governing, len(verdict.checks)
    if weakest and verdict.failing:
        factor = (
            weakest.rule_margin if weakest.rule_margin == weakest.margin else weakest.safety_factor
        )
        details = [tr(weakest.part_title)] if weakest.mode.names_its_part else []
        if factor == weakest.safety_factor and weakest.least_safety_factor > 1:
            details.append(tr("needs {least}", least=weakest.least_safety_factor))
        details.append(tr("{count} of {total} fail", count=len(verdict.failing), total=total))
        text = f"✗ {tr(weakest.mode.title)}, {factor_text(factor)}"
        return Figure(label, text, " · ".join(details), "error")
    if verdict.unrated or not weakest:
        detail = tr("checks not rated: {count} of {total}", count=len(verdict.unrated), total=total)
        return Figure(label, tr("Incomplete"), detail)
    return Figure(label, "✓ " + tr("Passes"), weakest_text(weakest), "good")


def weakest_text(check: Check) -> str:
    """A check that passes, with the safety factor that it needs."""
    factor = factor_text(check.safety_factor)
    return f"{check.name}, {factor} ≥ {quantity(check.least_safety_factor)}"


def _life(analysis: Analysis, verdict: Verdict | None) -> Figure:
    """The shortest of the checks' lives, in the unit in which the life was required."""
    label, rating, design = tr("Life"), analysis.rating, analysis.design
    if rating is None or (verdict and not verdict.works):
        return Figure(label, "—")
    if verdict and analysis.runs_on_a_tip:
        return Figure(label, "—", tr("a tip carries the whole load"))
    cycles, hours = rating.life_cycles, rating.life_hours
    is_short = rating.meets_requirement is False or (cycles or math.inf) < TRUSTED_CYCLES.low
    if verdict is None:
        if cycles is None:
            return Figure(label, "…" if design.inputs.has_strengths else "—")
        label = tr("Life, ideal mesh")
    elif lives := _lives(verdict):
        cycles, check = min(lives, key=lambda each: each[0])
        hours = check.life_hours
        needed = loadings_of(analysis, check.part).required_cycles or 0
        is_short = check.status == "fail" and (check.life_cycles or 0) < max(
            needed, TRUSTED_CYCLES.low
        )
        parts = {each.part for _, each in lives}
        if parts == {"eccentric"}:
            label = tr("Life, bearing only")
        elif check.part == "eccentric":
            label = tr("Life, of the bearing")
        elif parts.isdisjoint(design.layout.shift_keys):
            label = tr("Life, no lobes") if design.layout.is_reducer else tr("Life, rollers only")
    if cycles is None:
        reason = tr("no model for this material") if design.inputs.life else tr("no fatigue data")
        return Figure(label, "—", reason)

    in_hours = design.life_key == "required_hours" and hours is not None
    if design.values.get("kind") == "hoist" and hours is not None:
        years = design.values["years"]
        text = _years_text(hours / design.values["required_hours"] * years)
        detail = tr("{years} years required", years=years)
        return (
            Figure(label, f"✗ {text}", detail, "error") if is_short else Figure(label, text, detail)
        )
    details = []
    needs_no_cycles = "kind" in design.values or (in_hours and design.layout.is_reducer)
    if hours is not None and not needs_no_cycles:
        details.append(life_text(cycles, None if in_hours else hours))
    required = design.values.get("required_cycles")
    if design.inputs.life and required and required < TRUSTED_CYCLES.low:
        details.append(tr("the model needs {life:cycles}", life=TRUSTED_CYCLES.low))
    elif in_hours:
        details.append(tr("{life:h} required", life=design.values["required_hours"]))
    elif required:
        details.append(tr("{life:cycles} required", life=required))
    text = life_text(cycles, hours if in_hours else None)
    if is_short:
        return Figure(label, f"✗ {text}", " · ".join(details), "error")
    return Figure(label, text, " · ".join(details))


def _lives(verdict: Verdict) -> list[tuple[float, Check]]:
    """Each check that has a life, with that life in the design's own cycles."""
    return [
        (check.life_cycles / per_cycle, check)
        for check in verdict.checks
        if check.life_cycles is not None
        and (per_cycle := loadings_of(verdict.analysis, check.part).per_cycle)
    ]


def _years_text(years: float) -> str:
    if years > _MOST_YEARS:
        return tr("> {years} years", years=_MOST_YEARS)
    return tr("{years} years", years=amount(years) if years else "0")


def _stress(analysis: Analysis, verdict: Verdict | None) -> Figure:
    """Until the verdict has come, that of the ideal mesh, which says so."""
    label, rating, design = tr("Contact stress"), analysis.rating, analysis.design
    if rating is None or (verdict and not verdict.works):
        return Figure(label, "—")
    ideal, allowed = rating.max_contact_stress_mpa, rating.allowed_contact_stress_mpa
    detail = tr("{stress:MPa} allowed", stress=allowed) if allowed else ""
    if verdict is None:
        return Figure(tr("Stress, ideal mesh"), stress_text(ideal), detail)
    flanks = [check for check in verdict.checks if check.code in ("pitting", "indentation")]
    weakest = min(flanks, key=lambda check: check.margin)
    peak = weakest.demand or 0
    if weakest.capacity:
        detail = tr("{stress:MPa} allowed", stress=weakest.capacity / weakest.least_safety_factor)
    if abs(peak / ideal - 1) > 0.01 and not (
        design.inputs.has_strengths or "duty" in design.values
    ):
        detail = tr("ideal mesh {stress:MPa}", stress=ideal)
    if analysis.runs_on_a_tip:
        detail = tr("more on the tips")
    return Figure(label, stress_text(peak), detail)
