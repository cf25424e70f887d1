"""Backstepping with an unknown inertia, after Khan.

B theta = J (a - Kp s') + w x J w, which is linear in the six entries theta of J
theta' = -gamma B' xi, projected to keep J positive definite
"""

import numpy as np

from fsw.contracts import Signals, State, TrackingError
from fsw.controllers.backstepping import Backstepping, BacksteppingConfig
from fsw.controllers.terms import entries, projected, symmetric_outer
from fsw.vehicle import Vehicle
from gnc_math.parameters import Factor, NonNegative
from gnc_math.vectors import Vector, cross


class AdaptiveBacksteppingConfig(BacksteppingConfig, tag="adaptive_backstepping"):
    """Tracks any reference while it adapts the inertia, starting from fsw.inertia_kg_m2."""

    gamma: NonNegative  # the adaptation gain
    inertia_range: Factor = 10.0  # the principal moments stay within this factor of the first ones


class AdaptiveBackstepping(Backstepping):
    def __init__(self, config: AdaptiveBacksteppingConfig, vehicle: Vehicle) -> None:
        super().__init__(config, vehicle)
        least, _, most = np.linalg.eigvalsh(vehicle.inertia)
        self._bounds = (least / config.inertia_range, most * config.inertia_range)
        self._gamma, self._pending = config.gamma, np.zeros((3, 3))

    def step(self, state: State, error: TrackingError) -> Vector:
        if not state.actuation.saturated:  # or the missing torque would be taken for inertia
            self._inertia = projected(self._inertia + self._pending, *self._bounds)
        torque, omega = super().step(state, error), state.omega_bn_b
        gradient = symmetric_outer(self._xi, self._acceleration) + symmetric_outer(
            np.array(cross(self._xi, omega)), omega
        )
        self._pending = -self._vehicle.period_s * self._gamma * gradient
        return torque

    def signals(self) -> Signals:
        return {**super().signals(), "inertia_kg_m2": entries(self._inertia)}
