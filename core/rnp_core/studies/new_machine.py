"""A first design for a machine: what its builders usually take, until the designer says more."""

from collections.abc import Mapping
from typing import Any

from rnp_core.design import links, traits
from rnp_core.design.fields import FIELDS, find_field
from rnp_core.design.machines import MACHINES, Machine
from rnp_core.design.mechanisms import Mechanism
from rnp_core.design.model import Design, find_mechanism
from rnp_core.design.presets import Preset, material_named
from rnp_core.language import later

USUAL_RATIO = 6
_PINION = {False: 12, True: 20}  # by whether the teeth are involutes
_SLOW = ("SCM440 induction", "SCM440 induction")
_FAST = ("SM45C induction", "SCM415 carburised")
# The upper ends of the usual frictions (Wang et al. 2016, JTEKT, ISB). The hoist's load factor is
# the sluice-gate paper's; the others are our choice.
_FRICTIONS = {"fixed": 0.1, "needles": 0.0035, "bush": 0.18}
_LOAD_FACTORS = {"hoist": 1.3, "axis": 1.25, "turntable": 1.25, "reducer": 1.25}
# It is asked about like a machine, but its answers are the design's own inputs.
REDUCER = Machine(
    "reducer",
    later("Reducer"),
    traits.reducer,
    lambda _: {},
    "cycloid",
    {"ratio": 29, "torque_nm": 100, "speed_rpm": 1500, "required_hours": 10_000, "discs": 2},
)


def usual_materials(machine: str) -> list[Preset]:
    """Of the teeth, and of the rollers."""
    return [material_named(name) for name in (_SLOW if machine == "hoist" else _FAST)]


def with_usual_materials(design: Design) -> Design:
    """For each part of a machine whose material has not been touched."""
    machine = "reducer" if design.layout.is_reducer else design.given.get("kind")
    if machine is None:
        return design
    changes: dict[str, Any] = {}
    for table, preset in zip(design.layout.material_tables, usual_materials(machine), strict=True):
        given = (item for item in design.given.items() if FIELDS[item[0]].table == table)
        if all(value == FIELDS[key].default for key, value in given):
            changes |= preset.changes(table)
    return design.changed(changes)


def usual_frictions(given: Mapping[str, Any]) -> dict[str, Any]:
    """Those that a reducer with these values lacks: of its ring's pins, and of its output's."""
    ring, output = (_support(given, key, "fixed") for key in ("support", "output.support"))
    usual = {"support_friction": _FRICTIONS[ring]}
    usual |= {} if output == ring else {"output.support_friction": _FRICTIONS[output]}
    return {key: value for key, value in usual.items() if key not in given}


def _support(given: Mapping[str, Any], key: str, usual: str) -> str:
    return str(FIELDS[key].checked(given.get(key, usual)))


def counts_for(layout: Mechanism, ratio: float) -> dict[str, int]:
    """Of two wheels."""
    wheel, pinion = layout.ring_and_pinion or layout.count_keys[::-1]
    return {pinion: (count := _PINION[layout.is_involute]), wheel: round(ratio * count)}


def requirements(mechanism: object, entries: Mapping[str, Any], name: str = "") -> Design:
    """A design to be sized. If the entries have no face width, what they leave out is filled in.

    Its teeth then only stand for the mechanism and the ratio. Raises ``DesignError``.
    """
    given = {find_field(key).key: value for key, value in entries.items()}
    machine = MACHINES[str(FIELDS["kind"].checked(given["kind"]))] if "kind" in given else None
    layout = find_mechanism(mechanism or (machine and machine.mechanism))
    if "face_width_mm" in given:
        return Design(layout.key, given, name)
    usual: dict[str, Any] = layout.starter | {"face_width_mm": 20.0}
    if layout.is_reducer:
        del usual["ratio"]
        usual |= {"discs": 2, "load_factor": _LOAD_FACTORS["reducer"]}
    else:
        usual |= {"module_mm": 5.0}
    if machine:
        usual |= {"load_factor": _LOAD_FACTORS[machine.key]}
        usual |= {} if layout.has_rack else counts_for(layout, USUAL_RATIO)
    if layout.is_reducer:
        usual |= usual_frictions(given)
    elif machine and not layout.is_involute:
        support = _support(given, "support", "fixed" if machine.key == "hoist" else "needles")
        usual |= {"support": support, "support_friction": _FRICTIONS[support]}
    usual = {key: value for key, value in usual.items() if links.partner(layout, key) not in given}
    return with_usual_materials(Design(layout.key, usual | given, name))
