"""Lyapunov tracking feedback on modified Rodrigues parameters, after Schaub and Junkins.

u = -K sigma - P (dw + Ki z) + J a + w x (J w + h) - L
z = K integral(sigma) + J (dw - dw0)
"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, Positive, as_matrix, smallest_eigenvalue
from gnc_math.vectors import ZERO, Vec3, Vector, cross


class MrpFeedbackConfig(Config, tag="mrp_feedback"):
    """Tracks any reference, with the gyroscopic torque cancelled and an optional integral term."""

    k: Gain  # on the attitude error, N m
    p: Gain  # on the rate error, N m s
    ki: Gain = 0.0  # on the integral state z, 1/(kg m^2)
    integral_limit_nm_s: Positive | None = None  # bounds each component of K integral(sigma)
    known_torque_nm: Vec3 = ZERO  # L, an outside torque to cancel, in body axes


class MrpFeedback(Controller):
    def __init__(self, config: MrpFeedbackConfig, vehicle: Vehicle) -> None:
        self._vehicle, self._known_torque = vehicle, np.array(config.known_torque_nm)
        self._k, self._p, self._ki = as_matrix(config.k), as_matrix(config.p), as_matrix(config.ki)
        self._limit = config.integral_limit_nm_s or np.inf
        self._integrates = bool(self._ki.any())
        self._integral, self._pending, self._z = np.zeros(3), np.zeros(3), np.zeros(3)
        self._first_rate_error: Vector | None = None

    def step(self, state: State, error: TrackingError) -> Vector:
        inertia, omega = self._vehicle.inertia, state.omega_bn_b
        damped = error.omega_br_b + self._ki @ self._integrate(state, error) if self._integrates else error.omega_br_b
        gyroscopic = cross(omega, inertia @ omega + state.actuation.wheel_momentum_b)
        feedback = -self._k @ error.sigma_br - self._p @ damped
        torque: Vector = feedback + inertia @ error.alpha_b + gyroscopic - self._known_torque
        return torque

    def _integrate(self, state: State, error: TrackingError) -> Vector:
        """Returns z. A tick in which the actuators saturated adds nothing to the integral."""
        if self._first_rate_error is None:
            self._first_rate_error = error.omega_br_b
        if not state.actuation.saturated:
            self._integral = np.clip(self._integral + self._pending, -self._limit, self._limit)
        self._pending = self._vehicle.period_s * self._k @ error.sigma_br
        self._z = self._integral + self._vehicle.inertia @ (error.omega_br_b - self._first_rate_error)
        return self._z

    def signals(self) -> Signals:
        return {"z_nm_s": self._z} if self._integrates else {}

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(k=self._k, p=self._p)
        if smallest_eigenvalue(self._ki) < 0:
            yield "the law is proved stable only for ki >= 0"
        yield from slow_enough("p", self._p + self._p @ self._ki @ self._vehicle.inertia, self._vehicle)
