"""The torque of an unbalanced wheel, which turns with it."""

from collections.abc import Sequence

import numpy as np

from gnc_math.vectors import Vector
from plant_sim.disturbances import Wave, Waves, table_of
from plant_sim.wheels import WheelConfig


class Imbalance:
    """Each wheel's speed is taken as steady within a tick. The force of a static imbalance does not move the orbit."""

    def __init__(self, wheels: Sequence[WheelConfig], period_s: float) -> None:
        self._period, self._angles = period_s, np.zeros(len(wheels))
        self._levers = []  # for each unbalanced wheel: its torque over its speed squared, at 0 and at 90 degrees
        for index, wheel in enumerate(wheels):
            if wheel.static_imbalance_kg_m or wheel.dynamic_imbalance_kg_m2:
                first = np.cross(wheel.axis, np.eye(3)[np.argmin(np.abs(wheel.axis))])
                spokes = np.array([first, np.cross(wheel.axis, first)]) / np.linalg.norm(first)
                lever = wheel.dynamic_imbalance_kg_m2 * spokes + wheel.static_imbalance_kg_m * np.cross(
                    wheel.position_m, spokes
                )
                self._levers.append((index, lever))

    def __bool__(self) -> bool:
        return bool(self._levers)

    def waves(self, time_s: float, speeds: Vector) -> Waves:
        """For the tick that starts now."""
        phases = self._angles - speeds * time_s
        self._angles = (self._angles + speeds * self._period) % (2 * np.pi)
        return table_of(
            Wave(tuple(speeds[index] ** 2 * lever[quarter]), speeds[index], phases[index] - quarter * np.pi / 2)
            for index, lever in self._levers
            for quarter in (0, 1)
        )
