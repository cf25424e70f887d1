"""Integrator backstepping on the error quaternion (s0, s), after Khan.

xi = dw + Kp s
u = J (a - Kp s') + w x (J w + h) - Kw xi
"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import slow_enough
from fsw.controllers.terms import gyroscopic
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, as_matrix, smallest_eigenvalue
from gnc_math.rotations import quat_rate
from gnc_math.vectors import Vector


class BacksteppingConfig(Config, tag="backstepping"):
    """Tracks any reference, with a known inertia."""

    kp: Gain  # from s to the rate command, 1/s
    kw: Gain  # on the error xi from that command, N m s


class Backstepping(Controller):
    def __init__(self, config: BacksteppingConfig, vehicle: Vehicle) -> None:
        self._kp, self._kw, self._vehicle = as_matrix(config.kp), as_matrix(config.kw), vehicle
        self._inertia = vehicle.inertia
        self._s0, self._xi, self._acceleration = 1.0, np.zeros(3), np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        s, s_dot = np.array(error.q_br[1:]), np.array(quat_rate(error.q_br, error.omega_br_b.tolist())[1:])
        self._s0, self._xi = error.q_br[0], error.omega_br_b + self._kp @ s
        self._acceleration = error.alpha_b - self._kp @ s_dot
        feedback: Vector = self._inertia @ self._acceleration - self._kw @ self._xi
        return feedback + gyroscopic(self._inertia, state)

    def signals(self) -> Signals:
        return {"xi_rad_s": self._xi, "lyapunov": 2 * (1 - self._s0) + self._xi @ self._inertia @ self._xi / 2}

    def concerns(self) -> Iterator[str]:
        for name, gain in (("kp", self._kp), ("kw", self._kw)):
            if smallest_eigenvalue(gain) <= 0.5:
                yield f"the law is proved stable only for {name} > 1/2"
        yield from slow_enough("(kw + J kp / 2)", self._kw + self._inertia @ self._kp / 2, self._vehicle)
