"""The state of a multiplicative extended Kalman filter: attitude, rate and gyro bias, and their covariance."""

import math

import numpy as np

from fsw.estimators.kalman import propagate, update
from fsw.estimators.motion import turn_between
from gnc_math.compiled import kernel
from gnc_math.rotations import IDENTITY, Quat, relative, rotvec_from_quat, to_frame, turned
from gnc_math.vectors import ZERO, Matrix, Vec3, Vector, add, cross, store, sub, unit, vec3


class Filter:
    """The error state is a small turn and the error of the rate. With a gyro, that second part is its bias."""

    def __init__(self, rate_sigma: float, gate: float) -> None:
        self.q, self.omega, self.bias = IDENTITY, ZERO, ZERO
        self.p, self._gate = np.diag([0.0] * 3 + [rate_sigma**2] * 3), gate

    @property
    def sigma(self) -> Vec3:
        x, y, z, *_ = self.p.diagonal().tolist()
        return math.sqrt(x), math.sqrt(y), math.sqrt(z)

    def advance(self, before: Vec3, density: Vector, doubt: float, rate_walk: Vector, dt: float) -> None:
        """Over a tick in which the rate went from `before` to `omega`. Its noise density is `density` + `doubt`."""
        self.q = _dead_reckon(self.q, self.p, before, self.omega, density, doubt, rate_walk, dt)

    def take_attitude(self, measured: Quat, variance: Vector) -> float:
        """Returns the normalised innovation squared. Above the gate, nothing changes. Likewise `take_direction`."""
        return self._corrected(*_take_attitude(self.q, self.p, measured, variance, self._gate))

    def take_direction(self, measured_b: Vec3, known_n: Vec3, variance: float) -> float:
        return self._corrected(*_take_direction(self.q, self.p, measured_b, known_n, variance, self._gate))

    def restart(self, q: Quat, variance: Vector, drift: float) -> None:
        """Takes `q` as the attitude. The rate is doubted by the `drift` that would explain losing the last one."""
        self.q, self.p = q, np.diag([*variance, *(self.p.diagonal()[3:] + drift**2)])

    def doubt_the_rate(self, sigma: float) -> None:
        self.p[3:, :] = self.p[:, 3:] = 0.0
        self.p[3:, 3:] = sigma**2 * np.eye(3)

    def _corrected(self, surprise: float, q: Quat, rate_error: Vec3) -> float:
        if surprise <= self._gate:
            self.q, self.bias, self.omega = q, add(self.bias, rate_error), sub(self.omega, rate_error)
        return surprise


@kernel
def _dead_reckon(
    q: Quat, p: Matrix, before: Vec3, after: Vec3, density: Vector, doubt: float, rate_walk: Vector, dt: float
) -> Quat:
    turn = turn_between(before, after, dt)
    propagate(p, turn, (density + doubt) * dt, rate_walk, dt)
    return turned(q, turn)


@kernel
def _take_attitude(q: Quat, p: Matrix, measured: Quat, variance: Vector, gate: float) -> tuple[float, Quat, Vec3]:
    correction = np.zeros(6)
    surprise = update(p, np.eye(3), rotvec_from_quat(relative(measured, q)), variance, gate, correction)
    return surprise, turned(q, vec3(correction)), vec3(correction, 3)


@kernel
def _take_direction(
    q: Quat, p: Matrix, measured: Vec3, known: Vec3, variance: float, gate: float
) -> tuple[float, Quat, Vec3]:
    """A small turn t of the body changes the direction b that it sees by b x t."""
    expected, sensitivity, correction = to_frame(q, unit(known)), np.eye(3), np.zeros(6)
    for i in range(3):
        store(sensitivity[i], 0, cross(vec3(sensitivity[i]), expected))
    surprise = update(p, sensitivity, sub(unit(measured), expected), np.full(3, variance), gate, correction)
    return surprise, turned(q, vec3(correction)), vec3(correction, 3)
