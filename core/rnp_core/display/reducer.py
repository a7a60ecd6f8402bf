"""What only a reducer's headline and notes say."""

from rnp_core.analysis import Analysis
from rnp_core.checks.verdict import Verdict
from rnp_core.design.eccentric_bearings import bearing_of
from rnp_core.design.model import Design
from rnp_core.display import mesh
from rnp_core.display.summary import Figure
from rnp_core.language import later, tr
from rnp_core.units import quantity, size_text, unit_name

LIMITS = later(
    "Housing, shafts and bearings are rigid, with no play and no loss: a real reducer is softer "
    "and less efficient."
)


def torque_figure(verdict: Verdict, torque: float | None) -> Figure:
    """Checks that are not rated may allow less, so then it is only a bound."""
    label = tr("Greatest torque")
    if not verdict.analysis.works:
        return Figure(label, "—")
    if torque is None:
        return Figure(label, "—", tr("fails at any") if verdict.failing else tr("nothing is rated"))
    if verdict.unrated:
        return Figure(label, f"≤ {quantity(torque, 'N·m')}", tr("rated checks only"))
    return Figure(label, quantity(torque, "N·m"), tr("most that passes"))


def awaited_torque() -> Figure:
    return Figure(tr("Greatest torque"), "…")


def ratio_figure(design: Design) -> Figure:
    ratio, speed = design.values["ratio"], design.values.get("speed_rpm")
    detail = tr("{speed:rpm 3} out", speed=speed / ratio) if speed else ""
    return Figure(tr("Ratio"), mesh.ratio_text(ratio), detail)


def efficiency_figure(analysis: Analysis, verdict: Verdict | None) -> Figure:
    """Or what it still needs."""
    inputs, label = analysis.design.inputs, tr("Efficiency, motor")
    if inputs.reducer.output is None:
        return Figure(label, "—", tr("needs output pins"))
    if inputs.friction_at_the_flank is None or inputs.friction_in_the_holes is None:
        return Figure(label, "—", tr("needs a friction"))
    return mesh.efficiency_figure(analysis, verdict) or Figure(label, "—")


def bearing_note(design: Design) -> str:
    """Which bearing to buy, if the design has a stock one."""
    if not (bearing := bearing_of(design.given)):
        return ""
    sizes = map(size_text, (bearing.inside, bearing.outside, bearing.width))
    size = f"{' × '.join(sizes)} {unit_name('mm')}"
    return tr("The bearing in each disc: {name}, {size}.", name=bearing.name, size=size)
