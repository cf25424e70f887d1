"""Lyapunov tracking feedback on modified Rodrigues parameters, after Schaub and Junkins.

u = -K sigma - P (dw + Ki z) + J a + w x (J w + h) - L
z = K integral(sigma) + J (dw - dw0)
"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Signals, State, TrackingError
from fsw.controllers.conditions import slow_enough
from fsw.controllers.mrp_pd import MrpPd, MrpPdConfig
from fsw.vehicle import Vehicle
from gnc_math.compiled import kernel
from gnc_math.parameters import Gain, Positive, as_matrix, smallest_eigenvalue
from gnc_math.vectors import ZERO, Matrix, Vec3, Vector, add, cross, store, sub, times


class MrpFeedbackConfig(MrpPdConfig, tag="mrp_feedback"):
    """Tracks any reference, with the gyroscopic torque cancelled and an optional integral term."""

    ki: Gain = 0.0  # on the integral state z, 1/(kg m^2)
    integral_limit_nm_s: Positive | None = None  # bounds each component of K integral(sigma)
    known_torque_nm: Vec3 = ZERO  # L, an outside torque to cancel, in body axes


class MrpFeedback(MrpPd):
    def __init__(self, config: MrpFeedbackConfig, vehicle: Vehicle) -> None:
        super().__init__(config, vehicle)
        self._ki, self._minus_known_torque = as_matrix(config.ki), -np.array(config.known_torque_nm)
        self._integrates, self._limit = bool(self._ki.any()), config.integral_limit_nm_s or np.inf
        self._integral, self._pending, self._z = np.zeros(3), np.zeros(3), np.zeros(3)
        self._first_dw: Vector | None = None

    def step(self, state: State, error: TrackingError) -> Vector:
        self._error, dw = error, error.omega_br_b
        damped = dw + self._ki @ self._integrate(state, error) if self._integrates else dw
        w, h = state.omega_bn_b, state.actuation.wheel_momentum_b
        torque = self._minus_known_torque.copy()
        _add_law(self._k, self._p, self._vehicle.inertia, error.sigma_br, damped, error.alpha_b, w, h, torque)
        return torque

    def _integrate(self, state: State, error: TrackingError) -> Vector:
        """Returns z. A tick in which the actuators saturated adds nothing to the integral."""
        if self._first_dw is None:
            self._first_dw = error.omega_br_b
        if not state.actuation.saturated:
            self._integral = np.clip(self._integral + self._pending, -self._limit, self._limit)
        self._pending = self._vehicle.period_s * self._k @ error.sigma_br
        self._z = self._integral + self._vehicle.inertia @ (error.omega_br_b - self._first_dw)
        return self._z

    def signals(self) -> Signals:
        signals = dict(super().signals())
        if self._integrates:
            signals["z_nm_s"] = self._z
            if "lyapunov" in signals:
                signals["lyapunov"] += self._z @ self._ki @ self._z / 2
        return signals

    def concerns(self) -> Iterator[str]:
        yield from super().concerns()
        if smallest_eigenvalue(self._ki) < 0:
            yield "the law is proved stable only for ki >= 0"
        if self._integrates:
            yield from slow_enough("p (1 + ki J)", self._p + self._p @ self._ki @ self._vehicle.inertia, self._vehicle)


@kernel
def _add_law(
    k: Matrix, p: Matrix, j: Matrix, sigma: Vector, dw: Vector, a: Vector, w: Vector, h: Vector, torque: Vector
) -> None:
    feedback = add(times(k, sigma), times(p, dw))
    feed_forward = add(times(j, a), cross(w, add(times(j, w), h)))
    store(torque, 0, add(sub(feed_forward, feedback), torque))
