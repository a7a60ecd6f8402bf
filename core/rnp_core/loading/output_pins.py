"""How a reducer's output pins share the torque of one disc, for many designs at once.

The frame turns with the eccentric, whose throw is along +x. The flange lags the disc by u along
the output circle, so a pin indents its hole by |e + u·t| − e − c/2, with t the tangent at the pin.
Arrays are shaped (pins, positions, designs). Units are mm, N and rad.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Carrier, Inputs, Numbers, OutputPins
from rnp_core.loading import springs
from rnp_core.loading.springs import Springs

# Over the angle between two pins, from where one has the longest lever.
_POSITIONS = np.linspace(0, 1, 49)[:-1, None]
_PEAKS, _ZOOM = 3, np.linspace(-1, 1, 13)
_MOST_STEPS, _BALANCED = 60, 1e-6


class Sharing(NamedTuple):
    """``normal`` is the direction of a pin's force on the disc. ``stiffness`` is dT/dθ, N·mm/rad,
    and ``lag`` the flange's angle behind the disc."""

    force: Array
    normal: Array
    lag: Array
    stiffness: Array


@dataclass(frozen=True, eq=False)
class OutputLoad:
    """Of ``count`` designs that have output pins."""

    inputs: Inputs
    count: int = 1

    @property
    def pins(self) -> OutputPins:
        assert self.inputs.reducer.output
        return self.inputs.reducer.output

    @property
    def torque(self) -> Numbers:
        """On the more loaded disc, without the load factor, N·mm."""
        reducer = self.inputs.reducer
        return self.inputs.load.force * reducer.eccentricity * reducer.ratio

    @property
    def as_a_beam(self) -> Carrier:
        """A pin between two flanges."""
        span = self.inputs.stack_width + 2 * self.pins.gap
        return Carrier(self.pins.core, span, 0.0, self.inputs.carrier.off_centre)

    def reach(self, is_far: bool) -> Numbers:
        """From the flange to the middle of the nearest disc, or of the farthest."""
        width = self.inputs.load.face_width
        return self.pins.gap + (self.inputs.stack_width - width / 2 if is_far else width / 2)

    @cached_property
    def strength(self) -> Sharing:
        """With the load factor, in the nearest disc: stiffer pins share the load less evenly."""
        return self.share(self._cycle, self.inputs.load.factor * self.torque, is_far=False)

    def greatest(self, measure: Callable[[Sharing], Array]) -> float:
        """Of something by position, under the loads of ``strength``, for a single design.

        With clearance it peaks at a kink, where one pin hands its load to the next.
        """
        angle, values = self._cycle, measure(self.strength)
        step = float(angle[1, 0] - angle[0, 0])
        for _ in range(2):
            best = angle.ravel()[values.ravel().argsort()[-_PEAKS:]]
            angle, step = np.add.outer(best, step * _ZOOM).reshape(-1, 1), step / 6
            values = measure(self.share(angle, self.inputs.load.factor * self.torque, is_far=False))
        return float(values.max())

    @cached_property
    def greatest_force(self) -> float:
        return self.greatest(lambda shared: shared.force.max(axis=0))

    @cached_property
    def running(self) -> Sharing:
        """Without the load factor, in the farthest disc."""
        return self.share(self._cycle, self.torque, is_far=True)

    @property
    def play(self) -> Array:
        """The flange's greatest free turn against the disc."""
        tangent, is_there = self._tangents(self._cycle)
        forward, back = (self._lag_to(way * tangent, is_there, 0.0) for way in (1, -1))
        return (forward + back).max(axis=0) / (self.pins.circle / 2)

    @property
    def loss_per_friction(self) -> Array:
        """Of the output power. A pin slides round its hole by e for each radian of the disc
        against the eccentric."""
        reducer, total = self.inputs.reducer, self.running.force.sum(axis=0).mean(axis=0)
        return total * reducer.eccentricity * (reducer.ratio + 1) / self.torque

    @property
    def _cycle(self) -> Array:
        return -np.pi / 2 + 2 * np.pi * _POSITIONS / (self.pins.number + np.zeros(self.count))

    def share(self, angle: Array, torque: Numbers, is_far: bool) -> Sharing:
        """With pin 0 at each ``angle``. The pins about −y carry the load."""
        eccentricity, radius = self.inputs.reducer.eccentricity, self.pins.circle / 2
        (tangent, is_there), spring = self._tangents(angle), self._springs(is_far)
        design = np.broadcast_to(np.arange(self.count), tangent.shape)
        load = torque / radius + np.zeros(self.count)
        # From beyond the balance, Newton's steps cannot overshoot: the load is convex in u.
        lag = self._lag_to(tangent, is_there, spring.indentation(3 * load, np.arange(self.count)))
        for _ in range(_MOST_STEPS):
            apart = eccentricity + lag * tangent
            normal = apart / np.abs(apart)
            depth = (np.abs(apart) - eccentricity - self.pins.clearance / 2) * is_there
            lever, touching = (normal * np.conj(tangent)).real, depth > 0
            force, slope = np.zeros((2, *depth.shape))
            force[touching], slope[touching] = spring.force(
                depth[touching], 0 * depth[touching], design[touching]
            )
            lack = load - (force * lever).sum(axis=0)
            rate = (slope * lever**2 + force * (1 - lever**2) / np.abs(apart)).sum(axis=0)
            if (np.abs(lack) <= _BALANCED * load + 1e-12 * eccentricity * rate).all():
                break
            lag = lag + lack / np.where(rate > 0, rate, np.inf)
        else:
            lag = np.where(np.abs(lack) <= 1e-3 * load, lag, np.nan)
        return Sharing(force + 0 * lag, -normal, lag / radius, rate * radius**2 + 0 * lag)

    def _tangents(self, angle: Array) -> tuple[Array, Array]:
        """And which pins exist, where the designs have different numbers."""
        number = self.pins.number
        index = np.arange(np.max(number))[:, None, None]
        return 1j * np.exp(1j * (angle + 2 * np.pi * index / number)), index < number

    def _lag_to(self, tangent: Array, is_there: Array, depth: Numbers) -> Array:
        """The u at which the first pin indents its hole this deeply."""
        eccentricity, gap = self.inputs.reducer.eccentricity, self.pins.clearance / 2 + depth
        along = eccentricity * tangent.real
        lag = np.sqrt(along**2 + gap * (2 * eccentricity + gap)) - along
        return np.where(is_there, lag, np.inf).min(axis=0)

    def _springs(self, is_far: bool) -> Springs:
        zero, case = np.zeros(self.count), self.inputs.load
        if (stiffness := self.inputs.assembly.contact_stiffness) is not None:
            return Springs.linear(1 / stiffness + zero)
        if self.pins.is_held_at_both_ends:
            beam = springs.pin_compliance(self.as_a_beam, case)
        else:
            beam = springs.cantilever_compliance(self.pins.core, self.reach(is_far), case)
        return Springs.even(springs.palmgren_coefficient(case) + zero, beam + zero)
