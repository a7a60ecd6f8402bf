"""The array type of the kernel, and a maximum that does not depend on a grid."""

import os
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_ZOOM_POINTS = np.linspace(0.0, 1.0, 11)
_ZOOM_ROUNDS = 3  # each narrows a bracket five times
CORES = os.cpu_count() or 1  # SciPy's own count fails where the system gives none


class Peak(NamedTuple):
    """The greatest value for each design, the curve that has it, and where on that curve."""

    value: Array
    curve: Array
    position: Array


def highest_peak(
    function: Callable[[Array, Array], Array],
    grid: Array,
    values: Array,
    candidates: int = 4,
    rounds: int = _ZOOM_ROUNDS,
) -> Peak:
    """Find the maximum over a family of smooth curves, ends included, for each design.

    ``grid`` and ``values`` sample the curves, shaped (curves, samples, ...). The highest
    ``candidates`` local maxima are refined, since the one that is highest on the grid need not
    be highest between its points. ``function(positions, curves)`` evaluates them, given arrays
    shaped (points, candidates, ...) and (candidates, ...).
    """
    _, samples, *designs = values.shape
    peaks = values.copy()
    peaks[:, 1:][values[:, 1:] <= values[:, :-1]] = -np.inf
    peaks[:, :-1][values[:, :-1] < values[:, 1:]] = -np.inf
    ranked = np.argsort(-peaks.reshape(-1, *designs), axis=0, kind="stable")[:candidates]
    design = np.indices(designs, sparse=True)
    curve, sample = np.divmod(ranked, samples)
    # With fewer peaks than candidates, the spare ones repeat the highest.
    is_peak = peaks[curve, sample, *design] > -np.inf
    curve, sample = np.where(is_peak, curve, curve[0]), np.where(is_peak, sample, sample[0])

    best, position = values[curve, sample, *design], grid[curve, sample, *design]
    low = grid[curve, np.maximum(sample - 1, 0), *design]
    high = grid[curve, np.minimum(sample + 1, samples - 1), *design]
    points = _ZOOM_POINTS.reshape(-1, *[1] * low.ndim)
    for _ in range(rounds):
        span = high - low
        trial = function(low + span * points, curve)
        top = trial.max(axis=0)
        at = low + span * _ZOOM_POINTS[trial.argmax(axis=0)]
        position = np.where(top > best, at, position)
        best = np.maximum(top, best)
        step = span / (len(_ZOOM_POINTS) - 1)
        low, high = np.maximum(at - step, low), np.minimum(at + step, high)

    winner = (best.argmax(axis=0), *design)
    return Peak(best[winner], curve[winner], position[winner])


def last_true(test: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Where a test that holds at ``low`` last stops holding before ``high``, to 10⁻⁹ of the span.

    The test is given arrays with one more axis in front.
    """
    sections = np.linspace(0, 1, 21).reshape(-1, *[1] * low.ndim)
    for _ in range(7):
        points = low + (high - low) * sections
        last = len(points) - 2 - test(points[:-1])[::-1].argmax(axis=0)
        low, high = (np.take_along_axis(points, last[None] + step, 0)[0] for step in (0, 1))
    return high
