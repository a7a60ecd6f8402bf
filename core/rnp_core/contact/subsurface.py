"""The stress tensor below a pressure and its traction μ·p along +x.

Boussinesq's and Cerruti's solutions are integrated over each rectangle in closed form. Tension is
positive, and a tensor's last axis holds xx, yy, zz, xy, yz, zx.
"""

import numpy as np
from scipy import fft

from rnp_core.arrays import CORES, Array
from rnp_core.contact.pressure import Pressure
from rnp_core.progress import Progress, unwatched


def stress_field(
    pressure: Pressure,
    rows: Array,
    depths: Array,
    reach: int,
    poisson_ratio: float,
    friction: float,
    progress: Progress = unwatched,
) -> tuple[Array, Array]:
    """The x of each point, and the stress shaped (rows, depths, x, 6).

    Points lie under the centres of the grid's ``rows`` of cells, and for ``reach`` cells beyond
    it either way along x.
    """
    (count_x, count_y), (cell_x, cell_y) = pressure.values.shape, pressure.cell
    span = count_x - 1 + reach
    first = rows.min() - (count_y - 1)
    x = (np.arange(-span, span + 2) - 0.5) * cell_x
    y = (np.arange(first, rows.max() + 2) - 0.5)[:, None] * cell_y
    length = fft.next_fast_len(2 * span + 1, real=True)
    loads = fft.rfft(pressure.values.T[::-1], length)
    stress = np.empty((len(rows), len(depths), count_x + 2 * reach, 6))
    for index, depth in enumerate(depths):
        progress(index / len(depths))
        corners = _integrals(x, y, depth, poisson_ratio, friction)
        kernel = fft.rfft(np.diff(np.diff(corners, axis=1), axis=2), length, workers=CORES)
        for station, start in enumerate(rows - rows.min()):
            summed = np.einsum("cyk,yk->kc", kernel[:, start : start + count_y], loads)
            stress[station, index] = fft.irfft(summed, length, axis=0)[count_x - 1 : 2 * span + 1]
    return pressure.x[0] + cell_x * np.arange(-reach, count_x + reach), stress / (2 * np.pi)


def _integrals(x: Array, y: Array, z: float, nu: float, mu: float) -> Array:
    """2π times the indefinite double integrals of the point-load stresses, shaped (6, y, x).

    They are those of Boussinesq's and Cerruti's solutions (Johnson, Contact Mechanics, sections 3.2
    and 3.6). A rectangle's stress is their alternating sum over its four corners.
    """
    x_side, y_side = x * x + z * z, y * y + z * z
    r = np.sqrt(x_side + y * y)
    xy, z_over_r = x * y, z / r
    angle_x, angle_y = np.arctan(xy / (x_side + z * r)), np.arctan(xy / (y_side + z * r))
    solid_angle = angle_x + angle_y
    lean_x, lean_y = z_over_r * xy / x_side, z_over_r * xy / y_side
    shear_x, shear_y = z_over_r * z * y / x_side, z_over_r * z * x / y_side
    stress = np.array(
        [
            lean_x - 2 * nu * solid_angle - (1 - 2 * nu) * angle_x,
            lean_y - 2 * nu * solid_angle - (1 - 2 * nu) * angle_y,
            -solid_angle - lean_x - lean_y,
            -(1 - 2 * nu) * np.log(r + z) - z_over_r,
            shear_y,
            shear_x,
        ]
    )
    if mu:
        log_x, log_y = np.arcsinh(y / np.sqrt(x_side)), np.arcsinh(x / np.sqrt(y_side))
        spread = (2 * nu + z_over_r) / (r + z)
        stress[0] += mu * (2 * log_x + y * spread - shear_x)
        stress[1] += mu * (2 * nu * log_x - y * spread)
        stress[2] += mu * shear_x
        stress[3] += mu * (log_y - x * spread)
        stress[4] -= mu * z_over_r
        stress[5] += mu * (lean_x - solid_angle)
    return stress


def greatest_shear(stress: Array) -> Array:
    """Half the difference of the extreme principal stresses."""
    principal = np.linalg.eigvalsh(stress[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
    return (principal[..., 2] - principal[..., 0]) / 2


def von_mises(stress: Array) -> Array:
    normal, shear = stress[..., :3], stress[..., 3:]
    return np.sqrt(((normal - np.roll(normal, 1, -1)) ** 2).sum(-1) / 2 + 3 * (shear**2).sum(-1))
