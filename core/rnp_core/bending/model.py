"""The finite-element model of a tooth between its neighbours, refined until it has converged."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from rnp_core.arrays import Array
from rnp_core.bending.elasticity import Plate, edge_quadrature, nodal_forces
from rnp_core.bending.meshing import Edge, Mesh, Outline
from rnp_core.bending.tooth import LoadedTooth
from rnp_core.errors import SolverError
from rnp_core.geometry.fitting import Curve
from rnp_core.messages import Message, Say
from rnp_core.progress import Progress, unwatched

TARGET_ERROR, GREATEST_ERROR = 0.01, 0.03

_NEIGHBOURS = 2  # on each side
_SCALES = (1.0, 0.62, 0.38, 0.24)
_PATCH = 0.08  # of the tooth's detail: the least half-width over which a load is spread
_CONTACT_ZONE = 4.0  # in half-widths: left out of the search for the greatest stress
_LEAST_ZONE_MODULES = 0.3
# The tip is left out too: under a load on its corner, the stress has no bound.
_ROOT_SHARE = 0.7  # of the tooth's height


@dataclass(frozen=True, eq=False)
class ToothStress:
    """The stresses under the load that gives the most tension, MPa, in the tooth's frame.

    On a free surface the principal stress is the one along it. ``surface_stress`` is NaN in the
    contact zone and on the tips. ``error`` is the change on the last refinement: of the tension,
    or of the compression relative to the larger stress.
    """

    case: int
    extremes: Array  # the greatest and the least stress under each load
    surface: Array
    surface_tangents: Array
    surface_stress: Array
    field_points: Array
    field_stress: Array
    outline: Array
    unknowns: int
    error: float = np.inf

    @property
    def tension(self) -> float:
        return float(max(np.nanmax(self.surface_stress), 0))

    @property
    def compression(self) -> float:
        return float(max(-np.nanmin(self.surface_stress), 0))

    @property
    def along_centre_line(self) -> Array:
        """The component σ_yy on the surface."""
        return self.surface_stress * self.surface_tangents.imag**2


def solve_tooth(
    tooth: LoadedTooth, progress: Progress = unwatched, target: float = TARGET_ERROR
) -> ToothStress:
    """Raises ``SolverError`` rather than return a stress that has not settled."""
    outline = Outline(_loops(tooth))
    previous, error = None, np.inf
    for level, scale in enumerate(_SCALES):
        progress(level / len(_SCALES))
        try:
            result = _solve(tooth, outline.mesh(scale))
        except SolverError:
            if level == len(_SCALES) - 1:
                raise
            continue  # a finer mesh follows a thin outline better
        if previous:
            changes = np.abs(result.extremes - previous.extremes)[:, result.case]
            larger = max(result.tension, result.compression)
            error = float(np.max(changes / [max(result.tension, 0.1 * larger), larger]))
        previous = result
        if error <= target:
            break
    if previous is None or error > GREATEST_ERROR:
        raise SolverError(Message(Say.ROOT_UNSETTLED))
    return replace(previous, error=error)


def _solve(tooth: LoadedTooth, mesh: Mesh) -> ToothStress:
    held = np.unique(mesh.boundary[:, mesh.tags == "held"])
    plate = Plate(mesh, tooth.poisson_ratio, held, held)
    watched, loads = mesh.boundary[:, mesh.tags == "watched"], tooth.loads
    half_widths = np.maximum(loads.half_widths, _PATCH * tooth.detail)
    displacements = plate.solve(_spread_loads(tooth, mesh, watched, half_widths))
    points, tangents, stress = plate.surface_stress(displacements, watched)

    # Sample the edge of the contact zone too, or a maximum there would move with the mesh.
    along = np.append(0, np.cumsum(np.abs(np.diff(points))))
    finer = np.union1d(along, np.linspace(0, along[-1], 2000))
    points, tangents = (np.interp(finer, along, each) for each in (points, tangents))
    stress = np.column_stack([np.interp(finer, along, each) for each in stress.T])
    zone = np.maximum(_CONTACT_ZONE * half_widths, _LEAST_ZONE_MODULES * tooth.module)
    stress[np.abs(points[:, None] - loads.points) < zone] = np.nan
    heights = tooth.height_of(points)
    stress[heights > _ROOT_SHARE * heights.max()] = np.nan
    extremes = np.nan_to_num([np.fmax.reduce(stress), np.fmin.reduce(stress)])
    if np.abs(extremes).max() < 1e-3 * np.abs(loads.forces).max() / (
        tooth.face_width * tooth.module
    ):
        raise SolverError(Message(Say.CONTACT_COVERS_TOOTH))
    case = int(extremes[0].argmax())
    field = plate.principal_stress(displacements[:, case])
    free = mesh.boundary[:2, mesh.tags != "held"]
    return ToothStress(
        case,
        extremes,
        points,
        tangents,
        stress[:, case],
        *field,
        mesh.nodes[free.T.ravel()],
        plate.unknowns,
    )


def _spread_loads(tooth: LoadedTooth, mesh: Mesh, edges: Array, half_widths: Array) -> Array:
    """Each force as a smooth patch, whose resultant passes exactly through the contact point."""
    points, lengths, _ = edge_quadrature(mesh, edges)
    offsets, forces = points[..., None] - tooth.loads.points, tooth.loads.forces
    weights = lengths[..., None] * np.maximum(1 - np.abs(offsets / half_widths) ** 2, 0) ** 2
    if (np.count_nonzero(weights, axis=(0, 1)) < 2).any():  # a patch between the mesh's points
        raise SolverError(Message(Say.MESH_TOO_FINE))
    weights /= weights.sum(axis=(0, 1))
    arms = (offsets / forces).imag
    mean = (weights * arms).sum(axis=(0, 1))
    weights *= 1 - (arms - mean) * mean / (weights * (arms - mean) ** 2).sum(axis=(0, 1))
    return nodal_forces(mesh, edges, weights * forces / tooth.face_width)


def _loops(tooth: LoadedTooth) -> list[list[Edge]]:
    """Five teeth on a rim that is held at its back and its cuts; a small wheel is taken whole."""
    profile = tooth.profile
    is_whole = not profile.rack_pitch and profile.teeth <= 2 * _NEIGHBOURS + 1
    first = -min(_NEIGHBOURS, profile.teeth // 2) if is_whole else -_NEIGHBOURS
    numbers = range(first, first + profile.teeth if is_whole else _NEIGHBOURS + 1)
    pieces = [piece.curve for piece in profile.pieces_above(0.05 * tooth.module)]
    corner = profile.pieces[-1].ends[1]

    teeth = []
    for number in numbers:
        rising = partial(profile.advance, teeth=number)

        def falling(points: Array, rising: Callable[[Array], Array] = rising) -> Array:
            return rising(profile.far_side(points))

        sides = [
            ([tooth.placed(curve, rising) for curve in pieces], number in (0, 1)),
            (
                [_reversed(tooth.placed(curve, falling)) for curve in pieces[::-1]],
                number in (-1, 0),
            ),
        ]
        tips = tooth.upright(np.array([rising(corner), falling(corner)]))
        if abs(tips[1] - tips[0]) > 1e-3 * tooth.module:
            sides.insert(1, ([_around(tooth, *tips)], number == 0))
        teeth += [
            Edge(curve, partial(_size, tooth, is_watched), "watched" if is_watched else "free")
            for curves, is_watched in sides
            for curve in curves
        ]

    def held(curve: Curve) -> Edge:
        size = min(2 * tooth.module, 2 * tooth.depth)
        return Edge(curve, lambda _, radii: np.minimum(size, 0.5 * np.abs(radii)), "held")

    left, right = teeth[0].curve(np.zeros(1))[0][0], teeth[-1].curve(np.ones(1))[0][0]
    back_left, back_right = (_behind(tooth, point) for point in (left, right))
    turn = 2 * np.pi * len(numbers) / profile.teeth
    back = held(_reversed(_around(tooth, back_left, back_right, turn)))
    if is_whole:
        return [teeth, [back]]
    return [[*teeth, held(_line(right, back_right)), back, held(_line(back_left, left))]]


def _size(tooth: LoadedTooth, is_watched: bool, points: Array, radii: Array) -> Array:
    """Fine in the fillets beside the loaded tooth and under its loads, and coarse elsewhere."""
    module = tooth.module
    if not is_watched:
        return np.clip(0.8 * np.abs(radii), 0.05 * module, 0.8 * module)
    by_curvature = np.where(
        radii < 0, np.maximum(-0.2 * radii, 0.002 * module), np.maximum(0.6 * radii, 0.02 * module)
    )
    to_load = np.abs(points[:, None] - tooth.loads.points).min(axis=1)
    return np.minimum(
        by_curvature, np.minimum(_PATCH * tooth.detail + 0.2 * to_load, 0.25 * module)
    )


def _behind(tooth: LoadedTooth, point: complex) -> complex:
    """From a point of the root circle, straight into the material."""
    if np.isinf(tooth.root_radius):
        return point - 1j * tooth.depth
    return point - tooth.depth * (point + 1j * tooth.root_radius) / tooth.root_radius


def _around(tooth: LoadedTooth, start: complex, end: complex, turn: float | None = None) -> Curve:
    """From left to right about the part's centre; straight on a rack."""
    if np.isinf(tooth.root_radius):
        return _line(start, end)
    centre = -1j * tooth.root_radius
    angle = (
        np.angle((end - centre) / (start - centre))
        if turn is None
        else -turn * np.sign(tooth.root_radius)
    )

    def curve(fraction: Array) -> tuple[Array, Array]:
        spoke = (start - centre) * np.exp(1j * angle * fraction)
        return centre + spoke, 1j * np.sign(angle) * spoke / np.abs(spoke)

    return curve


def _line(start: complex, end: complex) -> Curve:
    return lambda fraction: (
        start + (end - start) * fraction,
        (end - start) / abs(end - start) + 0 * fraction,
    )


def _reversed(curve: Curve) -> Curve:
    def result(fraction: Array) -> tuple[Array, Array]:
        points, tangents = curve(1 - fraction)
        return points, -tangents

    return result
