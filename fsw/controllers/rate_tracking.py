"""Rate tracking, after Schaub and Junkins:  u = -P dw + J a + w x (J w + h)"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.controllers.terms import feed_forward
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, as_matrix
from gnc_math.vectors import Vector


class RateTrackingConfig(Config, tag="rate_tracking"):
    """Follows the reference's rate, and leaves the attitude error where it ends up."""

    p: Gain  # on the rate error, N m s


class RateTracking(Controller):
    def __init__(self, config: RateTrackingConfig, vehicle: Vehicle) -> None:
        self._p, self._vehicle = as_matrix(config.p), vehicle
        self._dw = np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        self._dw = error.omega_br_b
        return -self._p @ self._dw + feed_forward(self._vehicle.inertia, state, error)

    def signals(self) -> Signals:
        return {"lyapunov": self._dw @ self._vehicle.inertia @ self._dw / 2}

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(p=self._p)
        yield from slow_enough("p", self._p, self._vehicle)
