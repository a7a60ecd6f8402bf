"""A design: the frozen, checked set of values that the designer gave."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from rnp_core.design import links
from rnp_core.design.duty import Duty, DutyRow
from rnp_core.design.duty_table import checked_duty
from rnp_core.design.field import Field, Kind, Value, checked_choice, checked_text, quoted
from rnp_core.design.fields import FIELDS, fields_for, find_field
from rnp_core.design.inputs import Inputs
from rnp_core.design.machines import MACHINES
from rnp_core.design.mechanisms import MECHANISMS, Mechanism
from rnp_core.design.presets import material_named
from rnp_core.errors import DesignError
from rnp_core.language import later, tr
from rnp_core.units import bare

MAX_PINS = 6
# In modules. More would cut the roots of the smallest gears past their centre.
_MOST_THINNING = 0.25

# The kernel needs these in range even where they only follow from a stand-in.
_SHAPING_KEYS = ("module_mm", "profile_shift", "roller_coefficient")


@dataclass(frozen=True)
class Design:
    """A mechanism and its inputs, by design-file key. Bad values raise ``DesignError``.

    Of two linked values, such as torque and force, ``given`` holds the one that was entered and
    ``values`` holds both. A design that is allowed may still be unable to work: ``analyze`` tells.
    ``pins`` are other designs kept with this one for comparison.
    """

    mechanism: str
    given: Mapping[str, Any]
    name: str = ""
    pins: tuple["Design", ...] = ()
    values: Mapping[str, Any] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        layout = find_mechanism(self.mechanism)
        given = _checked_inputs(layout, self.given)
        values = {
            key: value.item() if isinstance(value, np.generic) else value
            for key, value in _checked_together(layout, given).items()
        }
        if len(self.pins) > MAX_PINS:
            raise DesignError(
                tr(
                    "pins has {count} designs; it takes {most}.",
                    count=len(self.pins),
                    most=MAX_PINS,
                ),
                "pins",
            )
        object.__setattr__(
            self, "pins", tuple(replace(pin, pins=()) if pin.pins else pin for pin in self.pins)
        )
        object.__setattr__(self, "mechanism", layout.key)
        object.__setattr__(self, "name", checked_text("name", self.name))
        object.__setattr__(self, "given", MappingProxyType(given))
        object.__setattr__(self, "values", MappingProxyType(values))

    def __hash__(self) -> int:
        return hash((self.mechanism, self.name, *self.given.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Design, (self.mechanism, dict(self.given), self.name, self.pins)

    @property
    def layout(self) -> Mechanism:
        return MECHANISMS[self.mechanism]

    @property
    def fields(self) -> Mapping[str, Field]:
        """Every field, in the words of this mechanism."""
        return fields_for(self.layout)

    @property
    def kind(self) -> Kind:
        return kind_of(self.layout, self.given)

    @property
    def holds_the_force(self) -> bool:
        """Whether another pinion would carry the same force, and not the same torque."""
        return "force_n" in self.given or ("kind" in self.given and self.layout.has_rack)

    @property
    def life_key(self) -> str:
        """The required life, in the unit in which it was asked for."""
        in_hours = "required_hours" in self.given or "kind" in self.given
        return "required_hours" if in_hours else "required_cycles"

    @cached_property
    def inputs(self) -> Inputs:
        return Inputs(self.layout, self.values)

    def changed(self, changes: Mapping[str, Value | None]) -> "Design":
        """Return a copy with new values; None clears one. Linked values follow.

        Clearing the machine's ``kind`` keeps the load, the duty and the life that it gave.
        """
        keys = {*map(_key_of, changes)}
        given = merged(self, changes)
        if "kind" in self.given and "kind" not in given:
            given = merged(_without_machine(self), changes)
        if keys & {"model", "kind"}:  # what belongs to the other model or machine goes with it
            kind = kind_of(self.layout, given)
            given = {key: given[key] for key in given if key in keys or FIELDS[key].applies(kind)}
        return replace(self, given=given)


def kind_of(layout: Mechanism, given: Mapping[str, Any]) -> Kind:
    return Kind(layout, given.get("model"), given.get("kind"))


def _without_machine(design: Design) -> Design:
    given = {
        key: value for key, value in design.given.items() if FIELDS[key].table != "application"
    }
    for key in MACHINES[design.given["kind"]].job(design.values):
        given[key], declared = design.values[key], FIELDS[key]
        if declared.is_number:
            given[key] = min(max(float(f"{given[key]:.6g}"), declared.low), declared.high)
    if duty := given.get("duty"):
        # A file has no ramps, so a peak stands for the power at the end of one.
        top = max(duty.rows, key=lambda row: abs(row.load_ratio) * row.top_speed_ratio)
        given["duty"] = Duty((*duty.rows, DutyRow(top.load_ratio, top.top_speed_ratio, 0.0)))
    return replace(design, given=given)


def _key_of(name: str) -> str:
    return find_field(name).key


def find_mechanism(key: object) -> Mechanism:
    return MECHANISMS[checked_choice("mechanism", key, MECHANISMS)]


def merged(design: Design, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The design's given values with ``changes`` in place of them and of their partners."""
    changes = {_key_of(name): value for name, value in changes.items()}
    replaced = {*changes, *(links.partner(design.layout, key) for key in changes)}
    kept = {key: value for key, value in design.given.items() if key not in replaced}
    return kept | {key: value for key, value in changes.items() if value is not None}


def _checked_inputs(layout: Mechanism, entries: Mapping[str, object]) -> dict[str, Value]:
    """Check each value by itself, fill in defaults, and put the keys in their declared order."""
    given = {
        _key_of(name): checked_duty(value) if name == "duty" else find_field(name).checked(value)
        for name, value in entries.items()
        if name != "duty" or value != []
    }
    kind = kind_of(layout, given)
    if "kind" in given:
        _check_machine(layout, given)
    for key in given:
        if not FIELDS[key].applies(kind):
            raise _not_applying(FIELDS[key], kind)
        if (other := links.partner(layout, key)) in given:
            raise DesignError(
                tr("Give {key} or {other}, not both: one sets the other.", key=key, other=other),
                key,
            )
    for table in layout.material_tables:
        if f"{table}.name" in given and f"{table}.elastic_modulus_gpa" not in given:
            known = material_named(str(given.pop(f"{table}.name")), table).changes(table)
            given = {key: value for key, value in known.items() if value is not None} | given

    complete: dict[str, Value] = {}
    for key, declared in _fields_of(kind).items():
        if key in given:
            complete[key] = given[key]
        elif declared.default is not None:
            complete[key] = declared.default
        elif declared.required and (other := links.partner(layout, key)) not in given:
            raise _missing(declared, other)
    return complete


def _check_machine(layout: Mechanism, given: Mapping[str, Value]) -> None:
    machine = MACHINES[str(given["kind"])]
    if not machine.suits(layout):
        refusal = tr(
            'kind = "{machine}" is not for {mechanism}; only {users} take it.',
            machine=machine.key,
            mechanism=layout.key,
            users=", ".join(name for name, each in MECHANISMS.items() if machine.suits(each)),
        )
        raise DesignError(refusal, "kind")
    speed = FIELDS["travel_speed_m_min"]
    if speed.key in machine.usual and speed.key not in given:
        raise _missing(speed, None)


def _not_applying(declared: Field, kind: Kind) -> DesignError:
    key = declared.key
    if not declared.needs(kind.mechanism):
        refusal = tr(
            "{key} is not for {mechanism}; only {users} take it.",
            key=key,
            mechanism=kind.mechanism.key,
            users=", ".join(name for name, each in MECHANISMS.items() if declared.needs(each)),
        )
        return DesignError(refusal, key)
    if declared.life_models:
        needed = " / ".join(f'"{name}"' for name in declared.life_models)
        refusal = tr("{key} needs model = {needed} in [life].", key=key, needed=needed)
        return DesignError(refusal, key, "model")
    if declared.table == "application":
        needed = " / ".join(f'"{name}"' for name in declared.machines)
        refusal = tr("{key} needs kind = {needed} in [application].", key=key, needed=needed)
    else:
        refusal = tr("{key} follows from [application], so it cannot be given too.", key=key)
    return DesignError(refusal, key, "kind")


def _missing(declared: Field, other: str | None) -> DesignError:
    if declared.kind == "whole":
        refusal = later(
            "{key} is missing from [{table}]; it must be a whole number from {low} to {high}."
        )
    elif other:
        refusal = later(
            "{key} is missing from [{table}]; it must be a number from {low} to {high}, or give "
            "{other}."
        )
    else:
        refusal = later(
            "{key} is missing from [{table}]; it must be a number from {low} to {high}."
        )
    key, table = declared.key, declared.table
    return DesignError(tr(refusal, key=key, table=table, other=other, **declared.limits), key)


@cache
def _fields_of(kind: Kind) -> dict[str, Field]:
    return {key: each for key, each in FIELDS.items() if each.applies(kind)}


def _checked_together(layout: Mechanism, given: links.Values) -> dict[str, Any]:
    """Apply the rules that tie values together, and return them with all that follow."""
    if layout.is_reducer:
        return _checked_reducer(links.resolve(layout, given))
    if layout.ring_and_pinion and not ring_is_larger(layout, given):
        ring, pinion = layout.ring_and_pinion
        raise DesignError(
            tr(
                "{ring} is {count}; the ring of {mechanism} needs more than the {least} {pinion} "
                "of the pinion inside it.",
                ring=ring,
                count=given[ring],
                mechanism=layout.key,
                least=given[pinion],
                pinion=pinion,
            ),
            ring,
            pinion,
        )
    if not pitch_circle_exists(layout, given):
        raise DesignError(
            tr(
                "profile_shift is {value}; in {mechanism} it must be below half the number of "
                "rollers, {most:6}.",
                value=quoted(given["profile_shift"]),
                mechanism=layout.key,
                most=float(given["rollers"]) / 2,
            ),
            "profile_shift",
            "rollers",
        )
    if not cutter_exists(given):
        raise DesignError(
            tr(
                "cutter_tip_radius is {value}; at this pressure angle at most {most:6} fits on "
                "the cutter.",
                value=quoted(given["cutter_tip_radius"]),
                most=np.floor(1000 * links.largest_cutter_tip(given)) / 1000,
            ),
            "cutter_tip_radius",
            "pressure_angle_deg",
        )
    values = links.resolve(layout, given)
    if not thinning_is_possible(values):
        raise DesignError(
            tr(
                "tooth_thinning_mm is {value}; it must be at most {share} module, {most:mm}.",
                value=FIELDS["tooth_thinning_mm"].quoted(given["tooth_thinning_mm"]),
                share=_MOST_THINNING,
                most=_MOST_THINNING * values["module_mm"],
            ),
            "tooth_thinning_mm",
            "module_mm",
        )
    for key in values.keys() & _SHAPING_KEYS:
        if not FIELDS[key].low <= values[key] <= FIELDS[key].high:
            source = links.partner(layout, key) or key
            raise DesignError(
                tr(
                    "{source} is {value}, which makes {key} {result}; that must be a number from "
                    "{low} to {high}.",
                    source=source,
                    value=FIELDS[source].quoted(given[source]),
                    key=key,
                    result=bare(values[key], FIELDS[key].unit),
                    **FIELDS[key].limits,
                ),
                source,
            )
    return values


def _checked_reducer(values: dict[str, Any]) -> dict[str, Any]:
    relief = FIELDS["pin_circle_relief_mm"]
    if values["radial_gap_mm"] < 0:
        raise DesignError(
            tr(
                "pin_circle_relief_mm is {value}; with this clearance_mm it must be at least "
                "{least:mm 6}, or the disc would not fit in its ring.",
                value=relief.quoted(values[relief.key]),
                least=0.0 - values["clearance_mm"],
            ),
            "pin_circle_relief_mm",
            "clearance_mm",
        )
    if not relief_leaves_a_circle(values):
        raise DesignError(
            tr(
                "pin_circle_relief_mm is {value}; it must be less than half of pin_circle_mm.",
                value=relief.quoted(values[relief.key]),
            ),
            "pin_circle_relief_mm",
            "pin_circle_mm",
        )
    if values.get("pin_seat") == "one_piece" and values.get("support", "fixed") != "fixed":
        refusal = tr("The pins of a one-piece ring cannot turn, so their support must be fixed.")
        raise DesignError(refusal, "support", "pin_seat")
    return values


def relief_leaves_a_circle(values: links.Values) -> Any:
    return values.get("pin_circle_relief_mm", 0) < values.get("pin_circle_mm", 1) / 2


def ring_is_larger(layout: Mechanism, given: links.Values) -> Any:
    if layout.ring_and_pinion is None:
        return True
    ring, pinion = layout.ring_and_pinion
    return given[ring] > given[pinion]


def pitch_circle_exists(layout: Mechanism, given: links.Values) -> Any:
    return not layout.shift_shrinks_pitch_circle or given["profile_shift"] < given["rollers"] / 2


def cutter_exists(given: links.Values) -> Any:
    if "cutter_tip_radius" not in given:
        return True
    return given["cutter_tip_radius"] <= links.largest_cutter_tip(given)


def thinning_is_possible(values: links.Values) -> Any:
    return values.get("tooth_thinning_mm", 0) <= _MOST_THINNING * values["module_mm"]


def vary(design: Design, changes: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Put arrays, all of one length, in place of some of a design's values.

    Returns which of these designs are allowed, and the resolved values of those alone.
    """
    layout, given = design.layout, merged(design, changes)
    with np.errstate(all="ignore"):  # the designs that divide by zero are dropped below
        values = links.resolve(layout, given)
    allowed = ring_is_larger(layout, values) & pitch_circle_exists(layout, values)
    allowed = allowed & cutter_exists(values) & thinning_is_possible(values)
    allowed = allowed & (values.get("radial_gap_mm", 0) >= 0) & relief_leaves_a_circle(values)
    following = () if layout.is_reducer else values.keys() & _SHAPING_KEYS
    for key in (*map(_key_of, changes), *following):
        allowed = allowed & (values[key] >= FIELDS[key].low) & (values[key] <= FIELDS[key].high)
    return allowed, select(values, allowed)


def select(values: links.Values, which: Any) -> dict[str, Any]:
    """The values of some of an array of designs."""
    return {key: value[which] if np.ndim(value) else value for key, value in values.items()}
