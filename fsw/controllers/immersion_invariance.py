"""Command-filtered backstepping with an immersion-and-invariance observer, after Trigo and Chu.

The estimate d = m + Gamma J w obeys d' = -Gamma (d - disturbance). Over one tick that solves exactly to
d += (1 - exp(-Gamma dt)) (J (w_k - w_k-1) / dt - u_applied - mean(f) - d)
"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Signals, State
from fsw.controllers.filtered_backstepping import FilteredBackstepping, FilteredBacksteppingConfig
from fsw.vehicle import Vehicle
from gnc_math.parameters import Gain, as_matrix, smallest_eigenvalue
from gnc_math.vectors import Vector


class ImmersionInvarianceConfig(FilteredBacksteppingConfig, tag="immersion_invariance", kw_only=True):
    """The filtered_backstepping law, with an observer of the disturbance torque."""

    gamma: Gain  # the observer's bandwidth, 1/s


class ImmersionInvariance(FilteredBackstepping):
    def __init__(self, config: ImmersionInvarianceConfig, vehicle: Vehicle) -> None:
        super().__init__(config, vehicle)
        self._gamma = as_matrix(config.gamma)
        poles, axes = np.linalg.eigh(self._gamma)
        if poles[0] <= 0 or not np.allclose(self._gamma, self._gamma.T):
            raise ValueError("the law needs gamma > 0 (symmetric and positive definite)")
        self._share = (axes * -np.expm1(-poles * vehicle.period_s)) @ axes.T
        self._estimate = np.zeros(3)
        self._last: tuple[Vector, Vector] | None = None

    def _disturbance(self, state: State, known: Vector) -> Vector:
        momentum = self._vehicle.inertia @ state.omega_bn_b
        if self._last is not None:
            last_momentum, last_known = self._last
            felt = (momentum - last_momentum) / self._vehicle.period_s
            unexplained = felt - state.actuation.torque_b - (known + last_known) / 2
            self._estimate = self._estimate + self._share @ (unexplained - self._estimate)
        self._last = momentum, known
        return self._estimate

    def signals(self) -> Signals:
        return {**super().signals(), "disturbance_nm": self._estimate}

    def concerns(self) -> Iterator[str]:
        yield from super().concerns()
        if smallest_eigenvalue(self._k2 - np.linalg.inv(self._gamma) / 2) <= 0:
            yield "the law is proved stable only for k2 > 1 / (2 gamma)"
