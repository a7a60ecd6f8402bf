"""The mesh of one design as it is built, with its clearance, its errors and its elasticity."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rnp_core.arrays import Array
from rnp_core.design.inputs import Inputs
from rnp_core.errors import SolverError
from rnp_core.geometry import flank
from rnp_core.geometry.roller_pair import to_mesh_frame
from rnp_core.geometry.rolling import Rolling
from rnp_core.loading.equilibrium import Loaded
from rnp_core.loading.figures import FEELER, MeshFigures
from rnp_core.loading.mesh_load import Contacts
from rnp_core.loading.states import States
from rnp_core.messages import Message, Say

_COUNTS_AS_LOADED = 0.005  # of the greatest force
_AT_THE_END = 0.001  # in pitches
_ROOT_BANDS = 20  # along the flank, each with one load for the finite elements


@dataclass(frozen=True)
class MeshRating:
    """The names are those of docs/command-line.md. Forces and stress include the load factor."""

    max_force_n: float
    max_contact_stress_mpa: float
    max_tip_force_n: float
    max_separating_force_n: float
    least_rollers_loaded: int
    most_rollers_loaded: int
    mean_lag_mm: float
    transmission_error_mm: float
    backlash_mm: float
    stiffness_n_um: float
    efficiency: float | None


class BuiltTouch(NamedTuple):
    """A ``Touch`` of the loaded rollers of some states. Its ``travel`` is < 0 on a back flank."""

    pair: Rolling
    states: States

    @property
    def travel(self) -> Array:
        return self.states.loaded.travel

    @property
    def cosine(self) -> Array:
        return -self.pair.side * self.states.loaded.normal.imag

    @property
    def sine(self) -> Array:
        return -self.states.loaded.normal.real

    @property
    def curvature(self) -> Array:
        return self.states.curvature

    @property
    def flank_curvature(self) -> Array:
        return self.states.flank_curvature

    @property
    def point(self) -> Array:
        return to_mesh_frame(self.states.points)

    @property
    def normal(self) -> Array:
        return to_mesh_frame(self.states.loaded.normal)

    @property
    def sliding(self) -> Array:
        return self.states.sliding

    def on_part(self, part: str) -> tuple[Array, Array]:
        """A contact on the back flank is mirrored."""
        pair, loaded = self.pair, self.states.loaded
        travel = pair.side * loaded.width - pair.side * pair.width(loaded.centre, 0 * loaded.width)
        centre, point = (
            flank.place(pair, pair.height(each), _folded(pair, each, travel, loaded.width))
            for each in (loaded.centre, self.states.points)
        )
        return point, (centre - point) / self.states.distance * flank.normal_to_tangent(pair)


def _folded(pair: Rolling, point: Array, travel: Array, side_of: Array) -> Array:
    """A point's width, counted toward the flank that its roller touches."""
    width = pair.width(point, travel)
    turn = pair.pitch * pair.cam_teeth
    if np.isfinite(turn).all():  # an angle may have wrapped round the wheel
        width -= turn * np.rint((width - side_of) / turn)
    return np.where(side_of < 0, -width, width)


class Followed(NamedTuple):
    """One roller through its engagement. What it has only while it is loaded is NaN elsewhere."""

    force: Array  # with the load factor, as are the next two
    separating_force: Array
    load_stress_factor: Array
    sliding: Array
    is_alone: Array


@dataclass(frozen=True, eq=False)
class ElasticLoad:
    """A ``MeshLoad``. All but ``slips`` need a mesh that does not; it raises ``SolverError``."""

    pair: Rolling
    inputs: Inputs

    @cached_property
    def figures(self) -> MeshFigures:
        return MeshFigures(self.pair, self.inputs)

    def solve_everything(self) -> None:
        """It is quicker than one figure after another."""
        self.figures.solve(self.figures.strength, self.figures.running, self.figures.play)

    @cached_property
    def slips(self) -> bool:
        """Whether there is a position at which no roller is left to carry the load."""
        self.figures.solve(self.figures.strength)
        searches = (self.figures.strength, self.figures.running, self.figures.play)
        lag = np.concatenate([states.solved.lag for each in searches for states in each.solved])
        if output := self.figures.output:
            lag = np.concatenate([lag, output.strength.lag.ravel(), output.running.lag.ravel()])
        if np.isnan(lag).any() and not np.isinf(lag).any():
            raise SolverError(Message(Say.MESH_UNSETTLED))
        return bool(np.isinf(lag).any())

    @cached_property
    def rating(self) -> MeshRating:
        self.solve_everything()
        figures, cycle = self.figures, self._cycle
        greatest, separating = cycle.loaded.force.max(), cycle.separating_force
        counts = cycle.total(cycle.loaded.force > _COUNTS_AS_LOADED * greatest)
        friction = self.inputs.friction_at_the_flank
        loss = None if friction is None else friction * figures.loss_per_friction.item()
        return MeshRating(
            max_force_n=float(greatest),
            max_contact_stress_mpa=figures.max_contact_stress.item(),
            max_tip_force_n=self._tip_force,
            max_separating_force_n=float(separating[np.abs(separating).argmax()]),
            least_rollers_loaded=int(counts.min()),
            most_rollers_loaded=int(counts.max()),
            mean_lag_mm=figures.mean_lag.item(),
            transmission_error_mm=figures.transmission_error.item(),
            backlash_mm=figures.backlash.item(),
            stiffness_n_um=figures.stiffness.item() / 1000,
            efficiency=None if loss is None else 1 / (1 + loss),
        )

    @property
    def a_tip_carries_all(self) -> bool:
        """Whether there is a position at which no flank drives."""
        cycle = self._cycle
        force, is_driving = cycle.loaded.force, ~cycle.loaded.is_on_tip & (cycle.loaded.width > 0)
        return bool((cycle.total(force * is_driving) <= _COUNTS_AS_LOADED * force.max()).any())

    @property
    def touches_the_back_flank(self) -> bool:
        """Or the very root, where the two flanks meet."""
        return bool((self._cycle.loaded.width < 1e-3 * self.pair.pitch).any())

    @property
    def reversal(self) -> float:
        """The greatest force on the back flank, over the greatest of all."""
        force = self._cycle.loaded.force
        return float(force[self._cycle.loaded.width < 0].max(initial=0) / force.max())

    @property
    def separating_range(self) -> tuple[float, float]:
        """The least and the greatest separating force, with the load factor, N."""
        force = self._cycle.separating_force
        return float(force.min()), float(force.max())

    def sliding_sum(self, power: float) -> float:
        """∫ F^power·w ds over one roller's engagement, with the load factor, in N and mm."""
        cycle = self._cycle
        totals = cycle.total(cycle.loaded.force**power * np.abs(cycle.sliding))
        means = []
        for row in np.unique(cycle.design):
            own = np.flatnonzero(cycle.design == row)
            own = own[cycle.travel[own].argsort()]
            means.append(np.trapezoid(totals[own], cycle.travel[own]) / np.ptp(cycle.travel[own]))
        return float(max(means) * self.pair.pitch.item())

    @property
    def greatest_sliding_force(self) -> float:
        """F·w on one roller, with the load factor, N."""
        return float((self._cycle.loaded.force * np.abs(self._cycle.sliding)).max())

    @property
    def _tip_force(self) -> float:
        """Under a light load, a roller's stay on the tip is too short to find. But it comes there
        with the force that it has at the flank's end."""
        loaded, end = self._cycle.loaded, self.pair.contact_end
        is_at_the_end = (end - loaded.foot < _AT_THE_END * self.pair.pitch) & (end < self.pair.apex)
        return float(loaded.force[loaded.is_on_tip | is_at_the_end].max(initial=0))

    def at(self, travel: float) -> Contacts:
        return self._contacts(self._solve(np.array([travel]), self.inputs.load.design_force))

    def leads(self, lag: float) -> dict[str, float]:
        """The travel by which that lag puts the pinion ahead, by the name of its part."""
        lead = self.pair.side * lag
        return {"rollers": -lead} if self.figures.mesh.rollers_lag[0] else {"cam": lead}

    def root_loads(self, part: str) -> Contacts:
        """In each band of the flank, the load that bends most; and on the tip, two."""
        loaded = self._cycle.loaded
        share, across = loaded.foot / self.pair.contact_end, np.abs(loaded.normal.imag)
        band = np.where(loaded.is_on_tip, -1, (share * _ROOT_BANDS).astype(int))
        bending = loaded.force * (0.4 + share * across)
        order = np.lexsort((-bending, band))
        chosen = order[np.unique(band[order], return_index=True)[1]]
        on_tip = (loaded.force * loaded.is_on_tip).argmax()
        return self._contacts(self._cycle, np.union1d(chosen, on_tip))

    @cached_property
    def engagement(self) -> Contacts:
        return self._contacts(self._cycle, np.flatnonzero(~self._cycle.loaded.is_on_tip))

    @cached_property
    def most_stressed(self) -> Contacts:
        loaded = self._cycle.loaded
        stress = loaded.force * self._cycle.curvature * ~loaded.is_on_tip
        return self._contacts(self._cycle, stress.argmax(0, keepdims=True))

    @cached_property
    def most_loaded(self) -> Contacts:
        return self._contacts(self._cycle, self._cycle.loaded.force.argmax(0, keepdims=True))

    def follow(self, travel: Array) -> Followed:
        """Roller 0, which has any pitch error."""
        states = self._solve(travel, self.inputs.load.design_force)
        loaded = states.loaded
        own = np.abs(loaded.travel - travel[loaded.state]) < self.pair.pitch / 2
        factor = np.where(loaded.is_on_tip, np.nan, loaded.force * states.curvature)
        values = np.full((3, len(travel)), np.nan)
        values[:, loaded.state[own]] = loaded.force[own], factor[own], states.sliding[own]
        force, factor, sliding = values
        return Followed(
            np.nan_to_num(force),
            states.separating_force,
            factor / self.inputs.load.face_width,
            sliding,
            is_alone=(force > 0) & (np.bincount(loaded.state, minlength=len(travel)) == 1),
        )

    def pressure_along(self, travel: Array) -> Array:
        factor = np.nan_to_num(self.follow(travel).load_stress_factor)
        return self.inputs.load.elastic_coefficient * np.sqrt(factor)

    @property
    def searched_travels(self) -> Array:
        """Of the loaded rollers. They crowd where the load changes quickly."""
        return self._cycle.loaded.travel

    def lag_at(self, travel: Array) -> Array:
        """Without the load factor, mm. A pitch error takes the sign that swings it most."""
        self.figures.solve(self.figures.running)
        row = int(np.ptp(self.figures.running.values[0], axis=0).argmax())
        return self._solve(travel, self.inputs.load.force, row).solved.lag

    def load_against_lag(self, points: int) -> tuple[Array, Array]:
        """Lags and signed F_t up to the load, at the position with the most backlash."""
        self.solve_everything()
        play = self.figures.play
        position, row = np.unravel_index(play.values[0].argmax(), play.travel.shape)
        shares = np.linspace(0, 1, points) ** 2 + FEELER
        loads = self.inputs.load.force * np.append(-shares[::-1], shares)
        rows, travel = np.full(len(loads), row), np.full(len(loads), play.travel[position, row])
        return States.solve(self.figures.mesh, rows, travel, loads).solved.lag, loads

    @cached_property
    def _cycle(self) -> States:
        """Every state that the search for the maxima has solved."""
        self.figures.solve(self.figures.strength)
        return States.joined(self.figures.strength.solved)

    @cached_property
    def _row(self) -> int:
        """The sign of a pitch error that gives the greater stress."""
        self.figures.solve(self.figures.strength)
        return int(self.figures.strength.maxima[0].argmax())

    def _solve(self, travel: Array, load: float, row: int | None = None) -> States:
        rows, loads = (
            np.full(len(travel), self._row if row is None else row),
            np.full(len(travel), load),
        )
        return States.solve(self.figures.mesh, rows, travel, loads)

    def _contacts(self, states: States, which: Array | slice = slice(None)) -> Contacts:
        loaded, case = Loaded(*(each[which] for each in states.loaded)), self.inputs.load
        chosen = States(
            states.mesh, states.design, states.travel, states.solved._replace(loaded=loaded)
        )
        return Contacts(
            BuiltTouch(self.pair, chosen),
            loaded.force / case.factor,
            states.separating_force[loaded.state] / case.factor,
            case,
            states.solved.lag[loaded.state],
        )
