"""Command-filtered backstepping on MRPs, after Trigo and Chu.

z1_bar = sigma less the rotation chi1           x0 = -K1 (z1_bar + chi1) - chi2        x, x' = filter(x0)
z2 = dw - x,  z2_bar = z2 - chi2                u0 = -f - K2 z2 + J (x' + a) - z1_bar - d      u = filter(u0)
chi1 turns at -K1 chi1 + x - x0                 J chi2' = -K2 chi2 + u_applied - u0

f is the gyroscopic and gravity-gradient torque. d is the disturbance estimate, which this static law leaves at zero.
"""

import math
from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.controllers.terms import gyroscopic, limited
from fsw.vehicle import Vehicle
from gnc_math.orbits import gravity_gradient
from gnc_math.parameters import Config, Gain, Positive, as_matrix
from gnc_math.rotations import IDENTITY, mrp_from_quat, relative, turned
from gnc_math.vectors import Vector


class FilteredBacksteppingConfig(Config, tag="filtered_backstepping"):
    """Tracks any reference within limits on the commanded rate and torque. It does not adapt."""

    k1: Gain  # from the attitude error to the rate command, 1/s
    k2: Gain  # on the error from that command, N m s
    rate_bandwidth_1_s: Positive = 10.0  # of the rate command's filter
    max_rate_rad_s: Positive | None = None  # of the rate command, relative to the reference
    max_acceleration_rad_s2: Positive | None = None  # of the rate command
    torque_bandwidth_1_s: Positive | None = None  # of the torque's filter; no lag if left out
    max_torque_nm: Positive | None = None  # of the torque
    max_torque_rate_nm_s: Positive | None = None  # of its change, N m each second


class CommandFilter:
    """A first-order lag, solved exactly, with limits on the length of its output and of its slope."""

    def __init__(self, bandwidth: float | None, most: float | None, fastest: float | None, dt: float) -> None:
        self._share = -math.expm1(-(bandwidth or math.inf) * dt)
        self._most, self._longest_step = most or math.inf, (fastest or math.inf) * dt
        self.value = np.zeros(3)

    def step(self, raw: Vector) -> Vector:
        self.value = self.value + limited(self._share * (limited(raw, self._most) - self.value), self._longest_step)
        return self.value


class FilteredBackstepping(Controller):
    def __init__(self, config: FilteredBacksteppingConfig, vehicle: Vehicle) -> None:
        self._k1, self._k2, self._vehicle, dt = as_matrix(config.k1), as_matrix(config.k2), vehicle, vehicle.period_s
        self._rate = CommandFilter(config.rate_bandwidth_1_s, config.max_rate_rad_s, config.max_acceleration_rad_s2, dt)
        self._torque = CommandFilter(config.torque_bandwidth_1_s, config.max_torque_nm, config.max_torque_rate_nm_s, dt)
        self._q_chi, self._chi2 = IDENTITY, np.zeros(3)
        self._z1_bar, self._z2_bar = np.zeros(3), np.zeros(3)
        self._raw_torque: Vector | None = None

    def step(self, state: State, error: TrackingError) -> Vector:
        vehicle, dt = self._vehicle, self._vehicle.period_s
        if self._raw_torque is None:
            self._rate.value = error.omega_br_b
        else:
            lost = state.actuation.torque_b - self._raw_torque
            self._chi2 = self._chi2 + dt * vehicle.inverse_inertia @ (lost - self._k2 @ self._chi2)

        chi1 = np.array(mrp_from_quat(self._q_chi))
        self._z1_bar = np.array(mrp_from_quat(relative(error.q_br, self._q_chi)))
        raw_rate = -self._k1 @ (self._z1_bar + chi1) - self._chi2
        rate = self._rate.value
        acceleration = (self._rate.step(raw_rate) - rate) / dt
        self._q_chi = turned(self._q_chi, (dt * (rate - raw_rate - self._k1 @ chi1)).tolist())

        z2, known = error.omega_br_b - rate, -gyroscopic(vehicle.inertia, state)
        if vehicle.gravity_gradient:
            known += gravity_gradient(vehicle.inertia, state.q_bn, state.navigation.position_n)
        self._z2_bar = z2 - self._chi2
        raw_torque = -known - self._k2 @ z2 + vehicle.inertia @ (acceleration + error.alpha_b) - self._z1_bar
        self._raw_torque = raw_torque - self._disturbance(state, known)
        return self._torque.step(self._raw_torque)

    def _disturbance(self, state: State, known: Vector) -> Vector:
        """d. `known` is f."""
        return np.zeros(3)

    def signals(self) -> Signals:
        z1, z2 = self._z1_bar, self._z2_bar
        return {
            "rate_command_rad_s": self._rate.value,
            "chi1": mrp_from_quat(self._q_chi),
            "chi2_rad_s": self._chi2,
            "lyapunov": 2 * math.log1p(z1 @ z1) + z2 @ self._vehicle.inertia @ z2 / 2,
        }

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(k1=self._k1, k2=self._k2)
        yield from slow_enough("k2", self._k2, self._vehicle)
