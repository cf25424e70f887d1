"""A multiplicative extended Kalman filter for attitude and gyro bias."""

import math
from typing import Annotated

import numpy as np
from msgspec import Meta

from fsw.contracts import Actuation, Estimate, Estimator, Signals
from fsw.estimators.kalman import propagate, update
from fsw.estimators.motion import predicted_rate, turn_between
from fsw.vehicle import Vehicle
from gnc_math.compiled import kernel
from gnc_math.parameters import Config, NonNegative, Positive, Spread, as_vector
from gnc_math.rotations import Quat, as_quat, relative, rotvec_from_quat, turned
from gnc_math.units import ARCSEC, DEG_H, DEG_H_RT_H, DEG_RT_H, PPM
from gnc_math.vectors import ZERO, Matrix, Vec3, Vector, add, norm, sub, vec3
from hil_bridge.messages import SensorFrame

# What a perfect sensor is taken to have, so that the filter stays open to measurements.
_LEAST_ANGLE_WALK = 1e-6
_LEAST_STAR_NOISE = 1e-6


class MekfConfig(Config, tag="mekf"):
    """A multiplicative extended Kalman filter for attitude and gyro bias, with outlier gating and recovery."""

    angle_random_walk_deg_rt_h: Spread | None = None  # the gyro's if left out
    rate_random_walk_deg_h_rt_h: Spread | None = None  # the gyro's if left out
    star_noise_arcsec: Spread | None = None  # the star tracker's if left out
    bias_sigma_deg_h: Positive = 10.0  # how well the bias is known at the start
    scale_sigma_ppm: NonNegative = 0.0  # the gyro's scale and alignment errors, as noise that grows with rate
    unknown_acceleration_rad_s2: NonNegative = 1e-5  # how fast the model goes wrong with no gyro reading
    gate: Positive = 25.0  # a measurement with a larger normalised innovation squared is an outlier
    lost_after: Annotated[int, Meta(ge=1)] = 5  # so many outliers in a row restart the attitude


class Mekf(Estimator):
    def __init__(self, config: MekfConfig, vehicle: Vehicle) -> None:
        if vehicle.gyro is None or vehicle.star_tracker is None:
            raise ValueError("mekf needs [sensors.gyro] and [sensors.star_tracker]")
        self._config, self._vehicle, self._gyro_period = config, vehicle, vehicle.gyro.period_s
        angle_walk, self._rate_walk, star_noise = assumed_noise(config, vehicle)
        self._angle_density, self._star_variance = angle_walk**2, star_noise**2

        self._q: Quat | None = None
        self._omega, self._bias = ZERO, ZERO
        self._p = np.diag([0.0] * 3 + [(DEG_H * config.bias_sigma_deg_h) ** 2] * 3)
        self._direct, self._correction = np.eye(3), np.zeros(6)
        self._since_gyro = self._since_fix = 0.0
        self._surprise, self._outliers_in_a_row, self._outliers, self._restarts = 0.0, 0, 0, 0

    def step(self, frame: SensorFrame, actuation: Actuation) -> Estimate | None:
        self._propagate(frame, actuation)
        if frame.star_q_bn:
            self._measure(as_quat(frame.star_q_bn))
        if self._q is None:
            return None
        x, y, z, *_ = self._p.diagonal().tolist()
        return Estimate(self._q, self._omega, (math.sqrt(x), math.sqrt(y), math.sqrt(z)))

    def signals(self) -> Signals:
        return {
            "gyro_bias_rad_s": self._bias,
            "innovation_squared": self._surprise,
            "outliers": self._outliers,
            "restarts": self._restarts,
        }

    def _propagate(self, frame: SensorFrame, actuation: Actuation) -> None:
        before, dt = self._omega, self._vehicle.period_s
        self._since_fix += dt
        doubt = 0.0
        if frame.gyro_rad_s:
            self._omega, self._since_gyro = sub(frame.gyro_rad_s, self._bias), 0.0
        else:
            self._omega = predicted_rate(before, actuation, self._vehicle)
            self._since_gyro += dt
            doubt = self._coasting_density(norm(sub(self._omega, before)) / dt)
        if self._config.scale_sigma_ppm:
            doubt += (PPM * self._config.scale_sigma_ppm * norm(self._omega)) ** 2 * self._since_fix
        if self._q is not None:
            self._q = _dead_reckon(
                self._q, self._p, before, self._omega, self._angle_density, doubt, self._rate_walk, dt
            )

    def _coasting_density(self, acceleration: float) -> float:
        """How fast the variance grows while one old reading, and a torque that may not act, stand in."""
        overdue = max(self._since_gyro + self._vehicle.period_s - self._gyro_period, 0.0)
        held_noise = 2 * float(self._angle_density.max()) * overdue / self._gyro_period
        return held_noise + (self._config.unknown_acceleration_rad_s2 + acceleration / 2) ** 2 * overdue**3

    def _measure(self, star: Quat) -> None:
        if self._q is None:
            return self._restart(star, 0.0)
        residual, gate = _residual(star, self._q), self._config.gate
        self._surprise = update(self._p, self._direct, residual, self._star_variance, gate, self._correction)
        if self._surprise <= gate:
            correction = self._correction.tolist()
            self._q = _corrected(self._q, vec3(correction))
            self._bias, self._omega = add(self._bias, correction[3:]), sub(self._omega, correction[3:])
            self._outliers_in_a_row, self._since_fix = 0, 0.0
            return None
        self._outliers += 1
        self._outliers_in_a_row += 1
        if self._outliers_in_a_row >= self._config.lost_after:
            self._restarts += 1
            self._restart(star, norm(residual) / self._since_fix)
        return None

    def _restart(self, star: Quat, drift: float) -> None:
        """Takes the measurement as the attitude. The bias is doubted by the drift that would explain the loss."""
        self._q, self._outliers_in_a_row, self._since_fix = star, 0, 0.0
        self._p = np.diag([*self._star_variance, *(self._p.diagonal()[3:] + drift**2)])


def assumed_noise(config: MekfConfig, vehicle: Vehicle) -> tuple[Vector, Vector, Vector]:
    """The gyro's angle and rate random walks and the star tracker's noise, in SI."""
    assert vehicle.gyro is not None and vehicle.star_tracker is not None
    angle_walk = _chosen(config.angle_random_walk_deg_rt_h, DEG_RT_H, vehicle.gyro.angle_walk)
    rate_walk = _chosen(config.rate_random_walk_deg_h_rt_h, DEG_H_RT_H, vehicle.gyro.rate_walk)
    star = _chosen(config.star_noise_arcsec, ARCSEC, vehicle.star_tracker.noise)
    return (
        np.where(angle_walk > 0, angle_walk, _LEAST_ANGLE_WALK),
        rate_walk,
        np.where(star > 0, star, _LEAST_STAR_NOISE),
    )


def _chosen(override: Spread | None, unit: float, datasheet: Vector) -> Vector:
    return datasheet if override is None else unit * as_vector(override)


@kernel
def _dead_reckon(
    q: Quat, p: Matrix, before: Vec3, after: Vec3, density: Vector, doubt: float, rate_walk: Vector, dt: float
) -> Quat:
    turn = turn_between(before, after, dt)
    propagate(p, turn, (density + doubt) * dt, rate_walk, dt)
    return turned(q, turn)


@kernel
def _residual(measured: Quat, estimated: Quat) -> Vec3:
    return rotvec_from_quat(relative(measured, estimated))


@kernel
def _corrected(q: Quat, turn: Vec3) -> Quat:
    return turned(q, turn)
