"""What the assembly's sheet tells the fitter: the distance, its limits and any preload."""

from rnp_core.analysis import Analysis, analyze_without_advice
from rnp_core.checks.verdict import Verdict
from rnp_core.display.mesh import backlash_figure
from rnp_core.display.verdict import verdict_figure
from rnp_core.export.sheets import data
from rnp_core.geometry import blank
from rnp_core.geometry.parts import as_number
from rnp_core.geometry.rolling import Rolling
from rnp_core.language import later, tr
from rnp_core.studies.mounting import MountingRange
from rnp_core.units import length_text

# The labels of a range's two ends, and what it means.
_BY_ALL_CHECKS = (
    later("At least, by the checks"),
    later("At most, by the checks"),
    later("Within that range no check fails. It is a limit, and not a tolerance to work to."),
)
_BY_SOME_CHECKS = (
    later("At least, by the rated checks"),
    later("At most, by the rated checks"),
    later("Within that range no rated check fails. Other checks may allow less."),
)
_BY_NO_CHECK = (
    later("At least, to mesh at all"),
    later("At most, to mesh at all"),
    later("Within that range the parts mesh. No strength is rated, and it may allow far less."),
)


def rows(verdict: Verdict, span: MountingRange | None) -> data.Rows:
    analysis, design = verdict.analysis, verdict.analysis.design
    label, distance = data.mounting_row(analysis)
    listed = [(tr("Mechanism"), design.layout.title), (label, length_text(distance))]
    pair, preload = analysis.pair, _preload(analysis)
    if preload:
        listed.append((tr("With the preload"), length_text(_distance(analysis, preload))))
    if isinstance(pair, Rolling) and any(each.rack_pitch for each in analysis.profiles.values()):
        back = distance + as_number(blank.rack_height(pair, design.inputs))
        listed.append((tr("Pinion centre to the rack's back"), length_text(back)))
        listed += [(tr("With the preload"), length_text(back + preload))] if preload else []
    if span and not design.layout.is_reducer:
        labels = map(tr, _basis(verdict)[:2])
        errors = sorted(span, key=lambda error: _distance(analysis, error))
        for label, error in zip(labels, errors, strict=True):
            listed.append((label, length_text(_distance(analysis, error))))
            listed.append((tr("Backlash there"), _backlash(analysis, error)))
    listed += data.entered(design, "ratio", "clearance_mm", "mounting_error_mm", "tilt_mrad")
    result = tr("Fails") if verdict.failing else verdict_figure(verdict).text.lstrip("✓✗ ")
    return [*listed, (tr("Verdict"), result)]


def notes(verdict: Verdict, span: MountingRange | None) -> list[str]:
    analysis, said = verdict.analysis, []
    if span is None:
        said.append(tr("No range is known in which the parts may be mounted."))
    else:
        if analysis.design.layout.is_reducer:
            most = min(-span.low, span.high)
            said.append(tr("The ring may sit up to {most:mm 3} off the input's axis.", most=most))
        said.append(tr(_basis(verdict)[2]))
    binds = any(each.code == "binding" for each in analysis.mesh_findings)
    if (preload := _preload(analysis)) and not (binds or verdict.failing):
        size = _distance(analysis, preload)
        said.append(tr("The design is rated with a preload: mount it at {size:mm .3}.", size=size))
    if analysis.design.values.get("discs") == 2:
        said.append(
            tr("Fix the eccentrics half a turn apart, with the marks of both discs on one side.")
        )
    return said


def _basis(verdict: Verdict) -> tuple[str, str, str]:
    if verdict.verdict == "passes":
        return _BY_ALL_CHECKS
    return _BY_SOME_CHECKS if len(verdict.unrated) < len(verdict.checks) else _BY_NO_CHECK


def _preload(analysis: Analysis) -> float:
    """As a mounting error, mm. A reducer has none."""
    design = analysis.design
    return 0 if design.layout.is_reducer else min(design.values.get("mounting_error_mm", 0), 0)


def _distance(analysis: Analysis, error: float) -> float:
    """Inside a ring, it grows as the mesh gets deeper."""
    _, exact = data.mounting_row(analysis)
    return exact - error if analysis.design.layout.ring_and_pinion else exact + error


def _backlash(analysis: Analysis, error: float) -> str:
    design = analysis.design
    if design.layout.is_involute:
        moved = design.changed({"centre_distance_mm": _distance(analysis, error)})
    else:
        moved = design.changed({"mounting_error_mm": error})
    return backlash_figure(analyze_without_advice(moved), is_solved=True).text
