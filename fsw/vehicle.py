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
    viscous: Vector
    roughness: Vector  # Coulomb friction and the rounding of commands
    lag_s: Vector  # the motor's, and the command delay

    def __len__(self) -> int:
        return len(self.axes)


@dataclass(frozen=True)
class Sheet:
    period_s: float
    latency_s: float
    noise: Vector  # one sigma in each sample, on each axis, with rounding counted in
    restless: bool  # a sound device never gives the same reading many times running
    may_be_blind: bool = False  # a sound device may give no reading


@dataclass(frozen=True, kw_only=True)
class GyroSheet(Sheet):
    rate_walk: Vector  # rad/s/sqrt(s), with bias instability counted in

    @property
    def angle_walk(self) -> Vector:
        return np.asarray(self.noise * np.sqrt(self.period_s))


@dataclass(frozen=True)
class TorquerSheet:
    max_dipole: Vector
    lag_s: float  # the longest from a command to its effect


@dataclass(frozen=True)
class Vehicle:
    """Handed to every module's constructor. All in SI. A sensor that the spacecraft lacks is None."""

    period_s: float
    inertia: Matrix
    wheels: WheelSet
    magnetorquers: TorquerSheet | None
    gyro: GyroSheet | None
    star_tracker: Sheet | None
    tachometer: Sheet | None
    position: Sheet | None
    magnetometer: Sheet | None
    sun: Sheet | None
    start_days: float  # from noon on 1 January 2000 to t = 0
    j2: float  # zero if the orbit is a plain ellipse
    gravity_gradient: bool

    @property
    def orbiting(self) -> bool:
        return self.position is not None

    @cached_property
    def inverse_inertia(self) -> Matrix:
        return np.linalg.inv(self.inertia).astype(float)
