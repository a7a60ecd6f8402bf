"""The figures of the loaded mesh, for many designs at once. Each is solved when first asked for.

Lengths are in mm, forces in N and stresses in MPa. A figure is NaN for a design whose teeth slip,
or whose lag did not converge.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs, Numbers
from rnp_core.geometry.rolling import Rolling
from rnp_core.loading.built_mesh import BuiltMesh
from rnp_core.loading.output_pins import OutputLoad
from rnp_core.loading.search import Effort, Measure, Search, run
from rnp_core.loading.states import States

FEELER = 1e-9  # of the load: enough to close the gaps, and too little to indent anything
_NO_BACKLASH = 1e-6  # in pitches


def stress(states: States) -> Array:
    """K times the face width. Corners and roundings are not rated."""
    return states.greatest(states.loaded.force * states.curvature * ~states.loaded.is_on_tip)


def force(states: States) -> Array:
    return states.greatest(states.loaded.force)


def tip_force(states: States) -> Array:
    return states.greatest(states.loaded.force * states.loaded.is_on_tip)


def separation(states: States) -> Array:
    return np.abs(states.separating_force)


def _lag(states: States) -> Array:
    return states.solved.lag


def _lead(states: States) -> Array:
    return -states.solved.lag


def _stiffness(states: States) -> Array:
    return states.solved.stiffness


def _sliding_work(states: States) -> Array:
    return states.total(states.loaded.force * states.sliding)


def _free_travel(states: States) -> Array:
    forward, back = states.solved.lag.reshape(2, -1)
    return forward - back


@dataclass(frozen=True, eq=False)
class MeshFigures:
    """A design with a pitch error has a row of ``mesh`` for each sign, and takes the worse."""

    pair: Rolling
    inputs: Inputs

    @cached_property
    def mesh(self) -> BuiltMesh:
        mesh = BuiltMesh.of(self.pair, self.inputs)
        if not mesh.pitch_error.any():
            return mesh
        twice = mesh.take(np.tile(np.arange(len(mesh.reach)), 2))
        return replace(twice, pitch_error=np.append(mesh.pitch_error, -mesh.pitch_error))

    @cached_property
    def output(self) -> OutputLoad | None:
        """A reducer's output pins, if it has any."""
        has_pins = self.pair.mechanism.is_reducer and self.inputs.reducer.output
        return OutputLoad(self.inputs, len(self.pair.pitch)) if has_pins else None

    def solve(self, *searches: Search) -> None:
        """Several searches run faster together than when each is first asked for."""
        if self.running in searches:
            self.running.begin_from(self.strength)
        run(self.mesh, searches)

    @cached_property
    def strength(self) -> Search:
        """With the load factor."""
        peaked = (stress, force, tip_force, separation)
        return self._search([self.inputs.load.design_force], Effort(16, 5, 4, pieces=4), peaked)

    @cached_property
    def running(self) -> Search:
        """Without the load factor."""
        averaged = (_stiffness, _sliding_work)
        return self._search([self.inputs.load.force], Effort(16, 3, 3), (_lag, _lead), averaged)

    @cached_property
    def play(self) -> Search:
        feeler = FEELER * self.inputs.load.force
        return self._search([feeler, -feeler], Effort(12, 2, 4, is_even=True), [_free_travel])

    @property
    def max_contact_stress(self) -> Array:
        case, greatest = self.inputs.load, self._worse(self._solved(self.strength).maxima[0])
        return case.elastic_coefficient * np.sqrt(greatest / case.face_width)

    @property
    def max_force(self) -> Array:
        return self._worse(self._solved(self.strength).maxima[1])

    @property
    def max_tip_force(self) -> Array:
        return self._worse(self._solved(self.strength).maxima[2])

    @property
    def transmission_error(self) -> Array:
        return self._worse(np.ptp(self._solved(self.running).values[0], axis=0))

    @property
    def mean_lag(self) -> Array:
        return self._worse(self._solved(self.running).means[0])

    @property
    def stiffness(self) -> Array:
        """N/mm."""
        return -self._worse(-self._solved(self.running).means[2])

    @property
    def loss_per_friction(self) -> Array:
        """mean(Σ F·w)/F_t"""
        return self._worse(self._solved(self.running).means[3]) / self.inputs.load.force

    @property
    def backlash(self) -> Array:
        travel = self._worse(self._solved(self.play).maxima[0])
        return np.where(travel < _NO_BACKLASH * self.pair.pitch, 0, travel)

    def _search(self, loads: list[Numbers], effort: Effort, *measures: Sequence[Measure]) -> Search:
        rows = np.array([np.resize(load, len(self.mesh.reach)) for load in loads])
        return Search(self.mesh, rows, effort, *measures)

    def _solved(self, search: Search) -> Search:
        self.solve(search)
        return search

    def _worse(self, values: Array) -> Array:
        return values.reshape(-1, len(self.pair.pitch)).max(axis=0)
