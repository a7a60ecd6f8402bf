"""Backlash, stiffness and transmission error, in the units that a designer uses.

On a rack they are lengths along it. Between two wheels they are angles of the pinion, and on a
reducer angles of its output.
"""

from collections.abc import Callable
from typing import NamedTuple

from rnp_core.arrays import Array
from rnp_core.design.inputs import Numbers
from rnp_core.design.mechanisms import Mechanism
from rnp_core.language import later, tr
from rnp_core.loading import reducer
from rnp_core.loading.figures import MeshFigures
from rnp_core.loading.reducer import ARCMIN


class Accuracy(NamedTuple):
    """``scale`` takes mm or N/mm to the ``unit``, given the pinion's pitch radius."""

    key: str
    english_label: str
    unit: str
    solved: Callable[[MeshFigures], Array]
    scale: Callable[[Numbers], Numbers]
    more_is_better: bool = False

    @property
    def label(self) -> str:
        return tr(self.english_label)

    def of(self, figures: MeshFigures) -> Array:
        return self.solved(figures) * self.scale(figures.pair.pinion_radius)


class Accuracies(NamedTuple):
    backlash: Accuracy
    stiffness: Accuracy
    transmission_error: Accuracy


def _in(
    lag: tuple[str, str, Callable[[Numbers], Numbers]],
    stiffness: tuple[str, str, Callable[[Numbers], Numbers]],
) -> Accuracies:
    """Each gives the end of the key, the unit and the scale."""
    (lag_key, lag_unit, lag_scale), (key, unit, scale) = lag, stiffness
    return Accuracies(
        Accuracy(
            f"backlash_{lag_key}",
            later("Backlash"),
            lag_unit,
            lambda mesh: mesh.backlash,
            lag_scale,
        ),
        Accuracy(
            f"stiffness_{key}", later("Stiffness"), unit, lambda mesh: mesh.stiffness, scale, True
        ),
        Accuracy(
            f"transmission_error_{lag_key}",
            later("Transmission error"),
            lag_unit,
            lambda mesh: mesh.transmission_error,
            lag_scale,
        ),
    )


ON_A_RACK = _in(("um", "µm", lambda _: 1000), ("n_um", "N/µm", lambda _: 0.001))
ON_A_WHEEL = _in(
    ("arcmin", "arcmin", lambda radius: 1 / (radius * ARCMIN)),
    ("nm_arcmin", "N·m/arcmin", lambda radius: radius**2 * ARCMIN / 1000),
)


ON_A_REDUCER = Accuracies(
    Accuracy(
        "lost_motion_arcmin",
        later("Lost motion"),
        "arcmin",
        reducer.lost_motion,
        lambda _: 1 / ARCMIN,
    ),
    ON_A_WHEEL.stiffness._replace(solved=reducer.stiffness, scale=lambda _: ARCMIN / 1000),
    Accuracy(
        "transmission_error_arcsec",
        later("Transmission error"),
        "arcsec",
        reducer.transmission_error,
        lambda _: 60 / ARCMIN,
    ),
)


def accuracies(mechanism: Mechanism) -> tuple[Accuracy, ...]:
    """Of the whole drive. None are known for an involute pair."""
    if mechanism.is_reducer:
        return ON_A_REDUCER
    return () if mechanism.is_involute else units_of(mechanism)


def units_of(mechanism: Mechanism) -> Accuracies:
    """Of the mesh alone."""
    return ON_A_RACK if mechanism.has_rack else ON_A_WHEEL
