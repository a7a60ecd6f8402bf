"""The bearing between a reducer's eccentric and each disc."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from rnp_core.checks import bearing
from rnp_core.checks.check import Check, Mode, Remedy
from rnp_core.checks.drive import Drive
from rnp_core.design.eccentric_bearings import bearing_of
from rnp_core.language import later, tr
from rnp_core.loading.reducer import eccentric_force

ECCENTRIC = Mode(
    "eccentric_bearing",
    later("Eccentric bearing"),
    later("The bearings wear out: they need a dynamic rating of {demand}, and have {capacity}."),
    later(
        "The ring's forces and the output pins' together, against the static rating; and ISO "
        "281's L10 life of the discs' bearings together, at the input speed plus the output speed."
    ),
    (Remedy.LARGER_BEARING, Remedy.LARGER_DRIVE),
    names_its_part=False,
)
_RATINGS = ("eccentric_dynamic_n", "eccentric_static_n")


def checks(drive: Drive) -> Iterator[Check]:
    inputs = drive.inputs
    if not drive.analysis.reducer:
        return
    # Without its bore, nothing shows that the bearing has room between the output holes.
    missing = inputs.lacking("output_pins", *_RATINGS, "blank.bore_diameter_mm")
    blank = Check(ECCENTRIC, "eccentric", None, None, "N", missing)
    if inputs.reducer.output is None:
        yield blank
        return
    on_balls = inputs.values.get("eccentric_bearing") == "balls"
    power, share = bearing.ON_BALLS if on_balls else bearing.ON_ROLLERS, inputs.reducer.share

    @cache
    def force(load_ratio: float) -> float:
        return max(map(eccentric_force, drive.meshes(load_ratio)))

    dynamic, static = map(inputs.values.get, _RATINGS)
    # The other disc's bearing counts as a part of one, by its lighter load.
    number = 1 + ((1 - share) / share) ** (power * bearing.WEIBULL_SLOPE)
    greatest = force(inputs.duty.greatest)
    bearings = bearing.Bearings(
        dynamic, static, number, greatest, lambda ratio: force(ratio) ** power, power
    )
    remark = tr("Its greatest force is {force:N}.", force=greatest)
    if stock := bearing_of(inputs.values):
        remark = tr(
            "It is a {name}; its greatest force is {force:N}.", name=stock.name, force=greatest
        )
    check = bearing.rolling(drive, blank, bearings).remarked(remark)
    if check.status == "pass" and check.mode is ECCENTRIC and check.demand:
        check = check.remarked(tr("The demand is the dynamic rating that its life needs."))
    yield replace(check, missing=tuple(dict.fromkeys((*check.missing, *missing))))
