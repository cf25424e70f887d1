"""Rate damping, after Schaub and Junkins:  u = -P w  [+ w x (J w + h)]"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.controllers.terms import gyroscopic
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, as_matrix
from gnc_math.vectors import Vector


class RateDampingConfig(Config, tag="rate_damping"):
    """Brings a tumbling body to rest. It ignores the guidance, and needs no attitude."""

    p: Gain  # on the inertial rate, N m s
    cancel_gyroscopic: bool = False  # makes the decay linear, but needs the inertia


class RateDamping(Controller):
    needs_attitude = False

    def __init__(self, config: RateDampingConfig, vehicle: Vehicle) -> None:
        self._p, self._cancels, self._vehicle = as_matrix(config.p), config.cancel_gyroscopic, vehicle
        self._omega = np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        self._omega = state.omega_bn_b
        torque = -self._p @ self._omega
        return torque + gyroscopic(self._vehicle.inertia, state) if self._cancels else torque

    def signals(self) -> Signals:
        return {"lyapunov": self._omega @ self._vehicle.inertia @ self._omega / 2}

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(p=self._p)
        yield from slow_enough("p", self._p, self._vehicle)
