"""What a mechanism is. A field applies by these, never by a mechanism's name."""

from collections.abc import Callable

from rnp_core.design.mechanisms import Mechanism, Turns

Trait = Callable[[Mechanism], bool]


def involute(mechanism: Mechanism) -> bool:
    return mechanism.is_involute


def rollers(mechanism: Mechanism) -> bool:
    return not mechanism.is_involute


def reducer(mechanism: Mechanism) -> bool:
    return mechanism.is_reducer


def pinion(mechanism: Mechanism) -> bool:
    """A reducer has none: it is driven by its eccentric."""
    return not mechanism.is_reducer


def roller_gear(mechanism: Mechanism) -> bool:
    """Entered in the papers' terms."""
    return rollers(mechanism) and pinion(mechanism)


def rack(mechanism: Mechanism) -> bool:
    return mechanism.has_rack


def two_wheels(mechanism: Mechanism) -> bool:
    return not mechanism.has_rack and pinion(mechanism)


def bored_cam(mechanism: Mechanism) -> bool:
    return cam_wheel(mechanism) or reducer(mechanism)


def _cam_turns(*ways: Turns) -> Trait:
    return lambda mechanism: roller_gear(mechanism) and mechanism.cam in ways


def _rollers_turn(*ways: Turns) -> Trait:
    return lambda mechanism: rollers(mechanism) and mechanism.rollers in ways


cam_rack = _cam_turns(Turns.NEVER)
cam_wheel = _cam_turns(Turns.ROOT_SIDE)
cam_ring = _cam_turns(Turns.TIP_SIDE)
round_cam = _cam_turns(Turns.ROOT_SIDE, Turns.TIP_SIDE)
roller_rack = _rollers_turn(Turns.NEVER)
roller_wheel = _rollers_turn(Turns.TIP_SIDE)
roller_ring = _rollers_turn(Turns.ROOT_SIDE)
round_carrier = _rollers_turn(Turns.ROOT_SIDE, Turns.TIP_SIDE)
