"""Passive control with no rate measurement, after Wang and Li. (q0, q) is the error, and E = q0 I + [q x].

x' = -a x + C q,  y = p x'
alpha'' + gamma^2 alpha = q
u = -k (1 - q0) q + E' (G alpha - C y - F q)
"""

import math

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Positive, Spread, as_vector
from gnc_math.vectors import Vector, cross


class PassiveConfig(Config, tag="passive"):
    """Holds an attitude with no gyro and no inertia, and cancels sinusoidal torques of known frequency."""

    k: Positive  # on large errors, N m
    c: Spread  # the damping is about p c^2 / (2 a), in N m s
    f: Spread  # the stiffness on q, N m
    g: Spread = 0.0  # of the disturbance rejection; zero turns it off
    frequency_rad_s: Spread = 0.0  # gamma, of the disturbance about each axis
    filter_pole_1_s: Positive = 1.0  # a
    filter_gain: Positive = 1.0  # p


class Passive(Controller):
    def __init__(self, config: PassiveConfig, vehicle: Vehicle) -> None:
        self._config, self._dt = config, vehicle.period_s
        self._c, self._f, self._g, gamma = map(as_vector, (config.c, config.f, config.g, config.frequency_rad_s))
        if not (self._c.all() and self._f.all()):
            raise ValueError("the law needs c > 0 and f > 0")
        for axis, f, g, frequency in zip("xyz", self._f, self._g, gamma, strict=True):
            if g > 0 and f * frequency**2 <= g:
                raise ValueError(
                    f"the law needs f > g / frequency^2. About {axis}, g must be under {f * frequency**2:.4g}"
                )
        self._gamma = np.where(self._g > 0, gamma, 1.0)
        self._spin = np.exp(1j * self._gamma * self._dt)
        self._resonator = np.zeros(3, complex)  # alpha - j alpha' / gamma
        self._x, self._y = np.zeros(3), np.zeros(3)
        self._last: Vector | None = None

    def step(self, state: State, error: TrackingError) -> Vector:
        now = np.array(error.q_br)
        if self._last is None:
            self._x = self._c * now[1:] / self._config.filter_pole_1_s  # at rest, so that there is no kick
        else:
            sign = math.copysign(1, now @ self._last)  # the error has passed 180 degrees if it is negative
            self._x, self._resonator = sign * self._x, sign * self._resonator
            self._integrate(sign * self._last[1:], state.actuation.saturated)
        self._last, q0, q = now, now[0], now[1:]
        self._y = self._config.filter_gain * (self._c * q - self._config.filter_pole_1_s * self._x)
        pull = self._g * self._resonator.real - self._c * self._y - self._f * q
        torque: Vector = -self._config.k * (1 - q0) * q + q0 * pull - cross(q, pull)
        return torque

    def _integrate(self, q: Vector, saturated: bool) -> None:
        """Both filters over the last tick, exactly, with q held. Saturation must not pump the resonator."""
        pole = self._config.filter_pole_1_s
        self._x = self._x - math.expm1(-pole * self._dt) * (self._c * q / pole - self._x)
        centre = 0.0 if saturated else (self._g > 0) * q / self._gamma**2
        self._resonator = centre + self._spin * (self._resonator - centre)

    def signals(self) -> Signals:
        return {"filter_output": self._y, "rejection_nm": self._g * self._resonator.real}
