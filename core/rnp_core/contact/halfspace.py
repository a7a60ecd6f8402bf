"""Contact pressure on an elastic half-space, over a grid of rectangles."""

import numpy as np
from scipy import fft

from rnp_core.arrays import CORES, Array
from rnp_core.errors import SolverError
from rnp_core.messages import Message, Say
from rnp_core.progress import Progress, unwatched

_COARSEST = 24
_MOST_ITERATIONS = 1500
_THREADED_CELLS = 20_000  # below this, threads cost more than they save


class HalfSpace:
    """The surface's displacement under a pressure, by Love's rectangle and a zero-padded FFT."""

    def __init__(self, shape: tuple[int, ...], cell: tuple[float, float], modulus: float) -> None:
        self._shape = shape
        self._padded = [fft.next_fast_len(2 * count - 1, real=True) for count in shape]
        self._workers = CORES if shape[0] * shape[1] > _THREADED_CELLS else 1
        x, y = (
            (np.arange(count + 1) - 0.5) * size for count, size in zip(shape, cell, strict=True)
        )
        x = x[:, None]
        corners = x * np.arcsinh(y / np.abs(x)) + y * np.arcsinh(x / np.abs(y))
        quadrant = np.diff(np.diff(corners, axis=0), axis=1) / (np.pi * modulus)
        offsets = (
            np.minimum(np.minimum(np.arange(size), size - np.arange(size)), count - 1)
            for size, count in zip(self._padded, shape, strict=True)
        )
        self._spectrum = fft.rfft2(quadrant[np.ix_(*offsets)]).real  # it is even

    def displacement(self, pressure: Array) -> Array:
        """One axis at a time, so that the padding's rows are never transformed."""
        (rows, columns), threads = self._padded, self._workers
        spectrum = fft.fft(fft.rfft(pressure, columns, workers=threads), rows, 0, workers=threads)
        spectrum *= self._spectrum
        spectrum = fft.ifft(spectrum, axis=0, overwrite_x=True, workers=threads)[: self._shape[0]]
        return fft.irfft(spectrum, columns, workers=threads)[:, : self._shape[1]]


def solve_pressure(
    gap: Array,
    cell: tuple[float, float],
    modulus: float,
    force: float,
    tolerance: float = 1e-5,
    progress: Progress = unwatched,
) -> Array:
    """The pressure that carries ``force`` and closes a convex ``gap`` where it acts, MPa.

    A grid half as fine gives the start, and shows which part of this one needs solving.
    """
    window = tuple(slice(0, count) for count in gap.shape)
    start = np.ones(gap.shape)
    if min(gap.shape) >= 2 * _COARSEST and not any(count % 2 for count in gap.shape):
        coarse_gap = gap.reshape(gap.shape[0] // 2, 2, -1, 2).mean(axis=(1, 3))
        coarse = solve_pressure(
            coarse_gap, (2 * cell[0], 2 * cell[1]), modulus, force, 1e-3, progress
        )
        start = _doubled(_doubled(coarse).T).T
        loaded = (np.flatnonzero(start.any(axis=axis)) for axis in (1, 0))
        window = tuple(slice(max(each[0] - 2, 0), each[-1] + 3) for each in loaded)
    pressure = np.zeros(gap.shape)
    half_space = HalfSpace(gap[window].shape, cell, modulus)
    total = force / (cell[0] * cell[1])
    pressure[window] = _conjugate_gradients(
        half_space, gap[window], start[window], total, tolerance, progress
    )
    return pressure


def _doubled(values: Array) -> Array:
    """Linear interpolation to cells of half the height."""
    padded = np.concatenate([values[:1], values, values[-1:]])
    halves = np.stack([3 * values + padded[:-2], 3 * values + padded[2:]], axis=1) / 4
    return halves.reshape(-1, values.shape[1])


def _conjugate_gradients(
    half_space: HalfSpace,
    gap: Array,
    pressure: Array,
    total: float,
    tolerance: float,
    progress: Progress,
) -> Array:
    """Polonsky and Keer's iteration, which keeps the pressure positive and its sum at ``total``."""
    pressure = pressure * (total / pressure.sum())
    direction, last_norm = np.zeros_like(gap), np.inf
    opening = gap + half_space.displacement(pressure)
    for _ in range(_MOST_ITERATIONS):
        progress(0)
        touching = pressure > 0
        count = touching.sum()
        opening -= (opening * touching).sum() / count
        residual = opening * touching
        norm = (residual * residual).sum()
        direction = residual + (norm / last_norm) * direction * touching
        direction -= direction.sum() / count * touching
        response = half_space.displacement(direction)
        stiffness = (response * direction).sum()
        step = (residual * direction).sum() / stiffness if stiffness > 0 else 0
        trial = pressure - step * direction
        overlapping = (trial <= 0) & (opening < 0)
        if overlapping.any() or trial.min() < 0:
            trial = np.where(overlapping, -step * opening, np.maximum(trial, 0))
            trial *= total / trial.sum()
            opening = gap + half_space.displacement(trial)
        else:  # the same cells touch, so the displacement follows without another transform
            opening -= step * response
        last_norm = np.inf if overlapping.any() or norm == 0 else norm
        change, pressure = np.abs(trial - pressure).sum(), trial
        if change <= tolerance * total:
            return pressure
    raise SolverError(Message(Say.PRESSURE_UNSETTLED))
