"""A multiplicative extended Kalman filter, on a star tracker or on the Sun and the field, with or without a gyro."""

import math
from collections import Counter
from typing import Annotated

import numpy as np
from msgspec import Meta

from fsw.contracts import Actuation, Estimate, Estimator, Navigation, Signals
from fsw.estimators.filter import Filter
from fsw.estimators.motion import predicted_rate
from fsw.estimators.triad import triad
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, NonNegative, Positive, Spread, as_vector
from gnc_math.rotations import Quat, angle, as_quat, relative
from gnc_math.sky import angle_between
from gnc_math.units import ARCSEC, DEG, DEG_H, DEG_H_RT_H, DEG_RT_H, PPM
from gnc_math.vectors import ZERO, Vector, norm, sub, vec3
from hil_bridge.messages import SensorFrame

# What a perfect sensor is taken to have, so that the filter stays open to measurements.
_LEAST_ANGLE_WALK = 1e-6
_LEAST_STAR_NOISE = 1e-6
_SUN_MODEL_ERROR = 0.02 * DEG

_FIELD_ERROR_LASTS_S = 100.0  # the model's error is not white, so readings closer than this count for less
_STAR_IS_FRESH_S = 5.0  # meanwhile the far coarser directions have nothing to add
_UNKNOWN_RATE = 5 * DEG
_LEAST_SEPARATION = 0.25  # the sine of the angle between Sun and field, for TRIAD


class MekfConfig(Config, tag="mekf"):
    """A multiplicative extended Kalman filter for attitude and gyro bias, with outlier gating and recovery. It needs
    a star tracker, or sun sensors and a magnetometer. With no gyro it estimates the rate from Euler's equation."""

    angle_random_walk_deg_rt_h: Spread | None = None  # the gyro's if left out
    rate_random_walk_deg_h_rt_h: Spread | None = None  # the gyro's if left out
    star_noise_arcsec: Spread | None = None  # the star tracker's if left out
    field_error_deg: Positive = 0.4  # of the field's direction, from the model and the magnetometer's bias
    bias_sigma_deg_h: Positive = 10.0  # how well the bias is known at the start
    scale_sigma_ppm: NonNegative = 0.0  # the gyro's scale and alignment errors, as noise that grows with rate
    unknown_acceleration_rad_s2: NonNegative = 1e-5  # how fast the model goes wrong with no gyro reading
    gate: Positive = 25.0  # a measurement with a larger normalised innovation squared is an outlier
    lost_after: Annotated[int, Meta(ge=1)] = 5  # so many outliers in a row restart the attitude


class Mekf(Estimator):
    def __init__(self, config: MekfConfig, vehicle: Vehicle) -> None:
        if not (vehicle.star_tracker or (vehicle.sun and vehicle.magnetometer)):
            raise ValueError("mekf needs [sensors.star_tracker], or [sensors.sun] and [sensors.magnetometer]")
        self._config, self._vehicle = config, vehicle
        angle_walk, self._rate_walk, star_noise = assumed_noise(config, vehicle)
        self._angle_density, self._star_variance = angle_walk**2, star_noise**2
        self._filter = Filter(DEG_H * config.bias_sigma_deg_h if vehicle.gyro else _UNKNOWN_RATE, config.gate)
        self._known, self._gyro, self._gyro_bias = False, vehicle.gyro, ZERO
        self._since_gyro = self._since_fix = 0.0
        self._since_star = self._since_field = math.inf
        self._outliers_in_a_row = Counter[str]()
        self.surprises = self._surprises = dict[str, float]()
        self._surprise, self._outliers, self._restarts = 0.0, 0, 0

    def step(self, frame: SensorFrame, actuation: Actuation, navigation: Navigation | None) -> Estimate | None:
        self._surprises.clear()
        self._propagate(frame, actuation)
        if frame.star_q_bn and self._vehicle.star_tracker:
            self._take_star(as_quat(frame.star_q_bn))
        elif navigation and self._since_star > _STAR_IS_FRESH_S:
            self._take_directions(frame, navigation)
        return Estimate(self._filter.q, self._filter.omega, self._filter.sigma) if self._known else None

    def trust_gyro(self, trusted: bool) -> None:
        if trusted:
            self._filter.bias = self._gyro_bias
        else:
            self._gyro_bias = self._filter.bias
        self._gyro = self._vehicle.gyro if trusted else None
        self._filter.doubt_the_rate(DEG_H * self._config.bias_sigma_deg_h if trusted else _UNKNOWN_RATE)

    def signals(self) -> Signals:
        return {
            "gyro_bias_rad_s": self._filter.bias if self._gyro else self._gyro_bias,
            "innovation_squared": self._surprise,
            "outliers": self._outliers,
            "restarts": self._restarts,
        }

    def _propagate(self, frame: SensorFrame, actuation: Actuation) -> None:
        state, dt = self._filter, self._vehicle.period_s
        before, doubt = state.omega, 0.0
        self._since_fix += dt
        self._since_star += dt
        self._since_field += dt
        if frame.gyro_rad_s and self._gyro:
            state.omega, self._since_gyro = sub(frame.gyro_rad_s, state.bias), 0.0
        else:
            state.omega = predicted_rate(before, actuation, self._vehicle)
            self._since_gyro += dt
            acceleration = norm(sub(state.omega, before)) / dt
            if self._gyro is None:  # the torque and the inertia are taken to be known to a tenth
                walk = np.full(3, self._config.unknown_acceleration_rad_s2 + 0.1 * acceleration)
                return state.advance(before, np.zeros(3), 0.0, walk, dt) if self._known else None
            doubt = self._coasting_density(acceleration, self._gyro.period_s)
        if self._config.scale_sigma_ppm:
            doubt += (PPM * self._config.scale_sigma_ppm * norm(state.omega)) ** 2 * self._since_fix
        return state.advance(before, self._angle_density, doubt, self._rate_walk, dt) if self._known else None

    def _coasting_density(self, acceleration: float, gyro_period: float) -> float:
        """How fast the variance grows while one old reading, and a torque that may not act, stand in."""
        overdue = max(self._since_gyro + self._vehicle.period_s - gyro_period, 0.0)
        held_noise = 2 * float(self._angle_density.max()) * overdue / gyro_period
        return held_noise + (self._config.unknown_acceleration_rad_s2 + acceleration / 2) ** 2 * overdue**3

    def _take_star(self, star: Quat) -> None:
        self._since_star = 0.0
        if self._known:
            self._note("star_tracker", self._filter.take_attitude(star, self._star_variance))
        if not self._known or self._outliers_in_a_row["star_tracker"] >= self._config.lost_after:
            self._restart(star, self._star_variance)

    def _take_directions(self, frame: SensorFrame, here: Navigation) -> None:
        sun, field = self._vehicle.sun, self._vehicle.magnetometer
        sun_sigma = math.hypot(sun.noise[0], _SUN_MODEL_ERROR) if sun and frame.sun_b else 0.0
        has_field = field is not None and any(frame.magnetic_t)
        field_noise = field.noise[0] / norm(frame.magnetic_t) if field and has_field else 0.0
        if self._known and sun_sigma:
            self._note("sun", self._filter.take_direction(vec3(frame.sun_b), here.sun_n, sun_sigma**2))
        if self._known and has_field:
            crowding, self._since_field = max(_FIELD_ERROR_LASTS_S / self._since_field, 1.0), 0.0
            variance = field_noise**2 + crowding * (DEG * self._config.field_error_deg) ** 2
            self._note("magnetometer", self._filter.take_direction(vec3(frame.magnetic_t), here.field_n, variance))

        lost = not self._known or max(self._outliers_in_a_row.values(), default=0) >= 4 * self._config.lost_after
        if lost and sun_sigma and has_field:
            separation = math.sin(angle_between(frame.sun_b, frame.magnetic_t))
            if min(separation, math.sin(angle_between(here.sun_n, here.field_n))) > _LEAST_SEPARATION:
                sigma = math.hypot(sun_sigma, field_noise, DEG * self._config.field_error_deg) / separation
                self._restart(triad(frame.sun_b, frame.magnetic_t, here.sun_n, here.field_n), np.full(3, sigma**2))

    def _note(self, sensor: str, surprise: float) -> None:
        self._surprise, self._surprises[sensor] = surprise, surprise / self._config.gate
        if surprise <= self._config.gate:
            self._outliers_in_a_row[sensor], self._since_fix = 0, 0.0
        else:
            self._outliers_in_a_row[sensor] += 1
            self._outliers += 1

    def _restart(self, q: Quat, variance: Vector) -> None:
        drift = (
            angle(relative(q, self._filter.q)) / max(self._since_fix, self._vehicle.period_s) if self._known else 0.0
        )
        self._filter.restart(q, variance, drift)
        self._restarts += self._known
        self._known, self._since_fix = True, 0.0
        self._outliers_in_a_row.clear()


def assumed_noise(config: MekfConfig, vehicle: Vehicle) -> tuple[Vector, Vector, Vector]:
    """The gyro's angle and rate random walks and the star tracker's noise, in SI."""
    gyro, tracker, none = vehicle.gyro, vehicle.star_tracker, np.zeros(3)
    angle_walk = _chosen(config.angle_random_walk_deg_rt_h, DEG_RT_H, gyro.angle_walk if gyro else none)
    rate_walk = _chosen(config.rate_random_walk_deg_h_rt_h, DEG_H_RT_H, gyro.rate_walk if gyro else none)
    star = _chosen(config.star_noise_arcsec, ARCSEC, tracker.noise if tracker else none)
    return (
        np.where(angle_walk > 0, angle_walk, _LEAST_ANGLE_WALK),
        rate_walk,
        np.where(star > 0, star, _LEAST_STAR_NOISE),
    )


def _chosen(override: Spread | None, unit: float, datasheet: Vector) -> Vector:
    return datasheet if override is None else unit * as_vector(override)
