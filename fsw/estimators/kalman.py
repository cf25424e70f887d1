"""The covariance arithmetic of a filter whose error state is a small turn and a gyro bias."""

import numpy as np

from gnc_math.compiled import helper
from gnc_math.rotations import quat_from_rotvec, to_frame
from gnc_math.vectors import Matrix, Vec3, Vector


@helper
def propagate(p: Matrix, turn: Vec3, angle_variance: Vector, rate_walk: Vector, dt: float) -> None:
    """P = F P F' + Q over one tick, in which the body turns by `turn` and gains `angle_variance`."""
    f, q = np.eye(6), quat_from_rotvec(turn)
    for j in range(3):
        column = to_frame(q, f[3 + j, 3:])
        for i in range(3):
            f[i, j], f[i, 3 + j] = column[i], -dt * (column[i] + (i == j)) / 2
    _sandwich(f, p)
    for i in range(3):
        walk = rate_walk[i] ** 2 * dt
        p[i, i] += angle_variance[i] + walk * dt * dt / 3
        p[i, 3 + i] -= walk * dt / 2
        p[3 + i, i] -= walk * dt / 2
        p[3 + i, 3 + i] += walk


@helper
def update(p: Matrix, sensitivity: Matrix, residual: Vec3, variance: Vector, gate: float, correction: Vector) -> float:
    """Takes in three independent measurements of the turn, one by one, and adds to the `correction`.

    Returns the normalised innovation squared. Above `gate`, `p` is left as it was.
    """
    trial, spread, surprise = p.copy(), np.empty(6), 0.0
    for m in range(3):
        h, innovation, total = sensitivity[m], residual[m], variance[m]
        for i in range(6):
            spread[i] = trial[i, 0] * h[0] + trial[i, 1] * h[1] + trial[i, 2] * h[2]
        for i in range(3):
            innovation -= h[i] * correction[i]
            total += h[i] * spread[i]
        surprise += innovation**2 / total
        for i in range(6):
            correction[i] += spread[i] * innovation / total
            for j in range(6):
                trial[i, j] -= spread[i] * spread[j] / total
    if surprise <= gate:
        for i in range(6):
            for j in range(6):
                p[i, j] = trial[i, j]
    return surprise


@helper
def _sandwich(f: Matrix, p: Matrix) -> None:
    """P = F P F', kept exactly symmetric."""
    fp = np.zeros((6, 6))
    for i in range(6):
        for j in range(6):
            for k in range(6):
                fp[i, j] += f[i, k] * p[k, j]
    for i in range(6):
        for j in range(i + 1):
            total = 0.0
            for k in range(6):
                total += fp[i, k] * f[j, k]
            p[i, j] = p[j, i] = total
