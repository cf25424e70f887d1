"""What the flight software is told about its spacecraft: the datasheets, never the truth."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gnc_math.vectors import Matrix, Vector


@dataclass(frozen=True)
class WheelSet:
    """One row or element for each wheel. Empty for the ideal actuator."""

    axes: Matrix
    inertia: Vector
    max_torque: Vector
    max_speed: Vector

    def __len__(self) -> int:
        return len(self.axes)


@dataclass(frozen=True)
class GyroSheet:
    period_s: float
    angle_walk: Vector  # rad/sqrt(s), with rounding counted in
    rate_walk: Vector  # rad/s/sqrt(s), with bias instability counted in


@dataclass(frozen=True)
class StarTrackerSheet:
    period_s: float
    noise: Vector  # rad


@dataclass(frozen=True)
class Vehicle:
    """Handed to every module's constructor. All in SI."""

    period_s: float
    inertia: Matrix
    wheels: WheelSet
    gyro: GyroSheet | None
    star_tracker: StarTrackerSheet | None
    orbiting: bool
    j2: float  # zero if the orbit is a plain ellipse
    gravity_gradient: bool

    @cached_property
    def inverse_inertia(self) -> Matrix:
        return np.linalg.inv(self.inertia).astype(float)
