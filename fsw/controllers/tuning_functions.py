"""Command-filtered backstepping with a tuning function, after Trigo and Chu:  d' = Proj(Lambda z2_bar)"""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Signals, State
from fsw.controllers.conditions import positive_definite
from fsw.controllers.filtered_backstepping import FilteredBackstepping, FilteredBacksteppingConfig
from fsw.controllers.terms import limited
from fsw.vehicle import Vehicle
from gnc_math.parameters import Gain, Positive, as_matrix, smallest_eigenvalue
from gnc_math.vectors import Vector


class TuningFunctionsConfig(FilteredBacksteppingConfig, tag="tuning_functions", kw_only=True):
    """The filtered_backstepping law, with an integral estimate of the disturbance torque."""

    adaptation_gain: Gain  # Lambda, N m
    max_disturbance_nm: Positive  # the estimate is projected onto a ball of this radius


class TuningFunctions(FilteredBackstepping):
    def __init__(self, config: TuningFunctionsConfig, vehicle: Vehicle) -> None:
        super().__init__(config, vehicle)
        self._gain, self._radius = as_matrix(config.adaptation_gain), config.max_disturbance_nm
        self._estimate = np.zeros(3)

    def _disturbance(self, state: State, known: Vector) -> Vector:
        self._estimate = limited(self._estimate + self._vehicle.period_s * self._gain @ self._z2_bar, self._radius)
        return self._estimate

    def signals(self) -> Signals:
        return {**super().signals(), "disturbance_nm": self._estimate}

    def concerns(self) -> Iterator[str]:
        yield from super().concerns()
        yield from positive_definite(adaptation_gain=self._gain)
        dt = self._vehicle.period_s
        if smallest_eigenvalue(4 * self._vehicle.inertia - 2 * dt * self._k2 - dt * dt * self._gain) <= 0:
            yield "the sampled loop needs adaptation_gain x period^2 + 2 k2 x period < 4 inertia"
