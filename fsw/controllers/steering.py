"""A steering law over a rate servo, after Schaub and Junkins.

wc = -K e, with e the MRP or Gibbs vector of the error
u = -P (dw - wc) + J wc' + J a + w x (J w + h)
"""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.controllers.terms import feed_forward, limited
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, Positive, as_matrix
from gnc_math.rotations import quat_rate
from gnc_math.vectors import Vector


class SteeringConfig(Config, tag="steering"):
    """Turns the attitude error into a limited rate command, which an inner loop follows."""

    k: Gain  # from the attitude error to the rate command, 1/s
    p: Gain  # of the rate servo, N m s
    coordinates: Literal["mrp", "gibbs"] = "mrp"  # of the attitude error
    max_rate_rad_s: Positive = 0.1  # the longest rate command; the Gibbs vector is infinite at 180 degrees


class Steering(Controller):
    def __init__(self, config: SteeringConfig, vehicle: Vehicle) -> None:
        self._k, self._p, self._vehicle = as_matrix(config.k), as_matrix(config.p), vehicle
        self._max_rate = config.max_rate_rad_s
        self._shift = 1.0 if config.coordinates == "mrp" else 0.0  # e = q_v / (shift + q_0)
        self._e, self._command = np.zeros(3), np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        q, q_dot = np.array(error.q_br), np.array(quat_rate(error.q_br, error.omega_br_b.tolist()))
        divisor = max(self._shift + q[0], 1e-9)
        self._e = q[1:] / divisor
        wanted = -self._k @ self._e
        self._command = limited(wanted, self._max_rate)
        change = -self._k @ (q_dot[1:] - self._e * q_dot[0]) / divisor if self._command is wanted else np.zeros(3)
        inertia = self._vehicle.inertia
        servo: Vector = -self._p @ (error.omega_br_b - self._command) + inertia @ change
        return servo + feed_forward(inertia, state, error)

    def signals(self) -> Signals:
        return {"rate_command_rad_s": self._command, "lyapunov": (1 + self._shift) * math.log1p(self._e @ self._e)}

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(k=self._k, p=self._p)
        yield from slow_enough("p", self._p + self._vehicle.inertia @ self._k / (2 + 2 * self._shift), self._vehicle)
