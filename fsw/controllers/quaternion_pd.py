"""Quaternion feedback with feed-forward, after Khan:  u = -Kp s - Kw dw + J a + w x (J w + h)"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.controllers.terms import feed_forward
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, as_matrix
from gnc_math.vectors import Vector


class QuaternionPdConfig(Config, tag="quaternion_pd"):
    """Tracks any reference, with feedback on the vector part s of the error quaternion."""

    kp: Gain  # on s, N m
    kw: Gain  # on the rate error, N m s


class QuaternionPd(Controller):
    def __init__(self, config: QuaternionPdConfig, vehicle: Vehicle) -> None:
        self._kp, self._kw, self._vehicle = as_matrix(config.kp), as_matrix(config.kw), vehicle
        self._scalar_kp = config.kp if isinstance(config.kp, float) else None
        self._s0, self._dw = 1.0, np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        self._s0, s, self._dw = error.q_br[0], np.array(error.q_br[1:]), error.omega_br_b
        feedback: Vector = -self._kp @ s - self._kw @ self._dw
        return feedback + feed_forward(self._vehicle.inertia, state, error)

    def signals(self) -> Signals:
        if self._scalar_kp is None:  # the proof needs a scalar kp
            return {}
        return {"lyapunov": 2 * self._scalar_kp * (1 - self._s0) + self._dw @ self._vehicle.inertia @ self._dw / 2}

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(kp=self._kp, kw=self._kw)
        yield from slow_enough("kw", self._kw, self._vehicle)
