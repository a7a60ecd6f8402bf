"""From a machine, or a load and a life, to a short list of designs; or to what would help."""

import math
from dataclasses import dataclass, field

from rnp_core.analysis import Analysis, analyze
from rnp_core.checks.check import Check
from rnp_core.checks.drive import Drive
from rnp_core.checks.verdict import Verdict, verdict_on
from rnp_core.design.model import Design
from rnp_core.design.presets import material_named
from rnp_core.errors import DesignError, NoSolutionError
from rnp_core.language import later, tr
from rnp_core.progress import Progress, never_back, unwatched, within
from rnp_core.studies.life_sizing import lasting_teeth
from rnp_core.studies.new_machine import with_usual_materials
from rnp_core.studies.optimum_problem import require_a_required_life
from rnp_core.studies.outfitting import own_choices
from rnp_core.studies.reducer_outfitting import own_bearing
from rnp_core.studies.reducer_sizing import ReducerSizer
from rnp_core.studies.trial import Trial
from rnp_core.studies.whole_sizing import Sizer

_HARDEST, _TOUGHEST = "SCM415 carburised", "SCM440 induction"
_HELP = {
    "roller_bearing": later(
        "The needle cages on offer are too small for this. Enter the ratings of a larger bearing, "
        "or take bushes or fixed pins."
    ),
    "eccentric_bearing": later(
        "The eccentric bearings on offer are too weak or too slow for this. Enter a bearing of "
        "your own, or ask for a shorter life."
    ),
    "hub": later("A bore of your own, or your allowable key pressure, would help."),
}
_LESS_LOAD = later("It takes a lighter load, more drives or a shorter life.")


@dataclass(frozen=True)
class Proposal:
    """A design that fails no check. ``diameter_mm`` is that of its largest toothed circle,
    or the outside of a reducer's ring."""

    analysis: Analysis
    diameter_mm: float
    verdict: Verdict | None = field(default=None, repr=False, compare=False)


def size(
    design: Design, *, max_diameter_mm: float | None = None, progress: Progress = unwatched
) -> list[Proposal]:
    """Designs for this one's mechanism, ratio, load, materials and required life, smallest first.

    Of torque and force, and of the two speeds, the one that the design gives is held. With a
    machine or a material's strengths, each is a whole drive. None fails a check.
    Raises ``NoSolutionError`` if there is none.
    """
    if max_diameter_mm is not None and not max_diameter_mm > 0:
        raise DesignError(tr("The greatest diameter must be a number of mm above 0."))
    design = with_usual_materials(design)
    if design.inputs.has_strengths or design.layout.is_reducer:
        trials = _whole_drives(design, max_diameter_mm or math.inf, progress)
        verdicts = [Verdict(analyze(each.drive.analysis.design), each.checks) for each in trials]
    else:
        found = lasting_teeth(design, max_diameter_mm, progress)
        verdicts = [verdict_on(Drive(analyze(each), only_failures=True)) for each in found]
    proposals = (
        Proposal(each.analysis, each.analysis.pair.diameter.item(), each) for each in verdicts
    )
    return sorted(proposals, key=lambda proposal: proposal.diameter_mm)


def sizer_for(
    design: Design, room: float = math.inf, keeps_its_own: bool = False
) -> Sizer | ReducerSizer:
    """Its own are the bore, the bearing and the clearance that the sizing would not choose."""
    if design.layout.is_reducer:
        return ReducerSizer(design, own_bearing(design) if keeps_its_own else set(), room)
    return Sizer(design, own_choices(design) if keeps_its_own else set(), room)


def _whole_drives(design: Design, room: float, progress: Progress) -> list[Trial]:
    """With the design's own bore, bearing and clearance, unless none passes with those."""
    _require_the_data(design)
    progress = never_back(progress)
    sizer = sizer_for(design, room, keeps_its_own=True)
    trials = sizer.proposals(progress)
    if not trials and sizer.own:
        sizer = sizer_for(design, room)
        trials = sizer.proposals(progress)
    if not trials:
        raise NoSolutionError(" ".join(_what_would_help(sizer, within(progress, 0.5, 1))))
    return trials


def _require_the_data(design: Design) -> None:
    """Or no proposal could pass every check."""
    require_a_required_life(design)
    if design.layout.has_rack and "stroke_mm" not in design.values:
        raise DesignError(tr("This needs stroke_mm, for the life of the rollers."), "stroke_mm")
    for part in design.layout.parts:
        material = design.inputs.strength(part)
        if not material.is_known and (part == "rollers" or not design.inputs.life):
            key = f"{material.table}.name"
            raise DesignError(
                tr("This needs a material with strengths: choose {key}.", key=key), key
            )


def _what_would_help(sizer: Sizer | ReducerSizer, progress: Progress) -> list[str]:
    """Each promise has been tried."""
    design, room = sizer.design, sizer.room
    if math.isfinite(room):
        sentences = [tr("No design within {room:mm} passes every check.", room=room)]
    else:
        sentences = [tr("No design of any usual size passes every check.")]
    failed = (trial for trial in sizer.tried if trial.obstacle)
    # The slow checks are made only where the quick ones hold.
    nearest = min(failed, key=lambda trial: (trial.drive.is_quick, trial.overload), default=None)
    if obstacle := nearest.obstacle if nearest else None:
        sentences += [
            tr("The nearest is stopped by: {check}.", check=obstacle.name),
            obstacle.message,
        ]
    if design.inputs.without_errors and any(
        each.drive.analysis.runs_on_a_tip for each in sizer.tried
    ):
        return [
            *sentences,
            tr("Smaller errors of assembly would help: these put the load on the tips."),
        ]
    is_of_a_bearing = obstacle and obstacle.code.endswith("_bearing")
    helps = [] if is_of_a_bearing else _better_material(design, obstacle, room, progress)
    if math.isfinite(room) and (larger := sizer_for(design).proposals(progress, most=2)):
        size = math.ceil(larger[0].diameter)
        helps.append(tr("With these materials, a design of {size:mm} passes.", size=size))
    return sentences + (helps or [tr(_HELP.get(obstacle.code if obstacle else "", _LESS_LOAD))])


def _better_material(
    design: Design, obstacle: Check | None, room: float, progress: Progress
) -> list[str]:
    """For the part that stands in the way, or else for both."""
    is_of_a_pin = obstacle and obstacle.code.startswith(("pin_", "output_pin"))
    preset = material_named(_TOUGHEST if is_of_a_pin else _HARDEST)
    of_one = later("With {material} for the part “{part}”, a design of {size:mm} passes.")
    of_both = later("With {material} for both parts, a design of {size:mm} passes.")
    choices = [(of_one, [design.inputs.strength(obstacle.part).table])] if obstacle else []
    for sentence, tables in [*choices, (of_both, [*design.layout.material_tables])]:
        better = design.changed(
            {key: value for table in tables for key, value in preset.changes(table).items()}
        )
        if better != design and (found := sizer_for(better, room).proposals(progress, most=2)):
            size, part = math.ceil(found[0].diameter), obstacle and tr(obstacle.part_title)
            return [tr(sentence, material=tr(preset.name), part=part, size=size)]
    return []
