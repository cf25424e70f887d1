"""A three-axis rate gyro."""

import math

import numpy as np

from gnc_math.compiled import kernel
from gnc_math.noise import normals
from gnc_math.parameters import NonNegative, PerAxis, Positive, Spread, as_vector
from gnc_math.rotations import quat_from_rotvec, to_frame
from gnc_math.units import ARCSEC, DEG_H, DEG_H_RT_H, DEG_RT_H, PPM
from gnc_math.vectors import ZERO, Matrix, Vec3, Vector, times, vec3
from hil_bridge.messages import Floats, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig, quantised


class GyroConfig(DeviceConfig):
    """A rate gyro. Its noise is given as densities, so its statistics do not depend on the rate."""

    angle_random_walk_deg_rt_h: Spread = 0.0  # white noise on the rate
    rate_random_walk_deg_h_rt_h: Spread = 0.0  # the bias walks at this pace
    bias_deg_h: Vec3 = ZERO  # at t = 0
    bias_stability_deg_h: Spread = 0.0  # one sigma of a further, bounded bias (first-order Gauss-Markov)
    bias_time_constant_s: Positive = 300.0  # of that bounded bias
    scale_error_ppm: PerAxis = 0.0  # of each axis
    misalignment_arcsec: Vec3 = ZERO  # the turn from the body's axes to the gyro's, as a rotation vector
    step_rad_s: NonNegative = 0.0  # readings are rounded to a multiple of this
    range_rad_s: Positive | None = None  # readings are clipped to this


class Gyro:
    def __init__(self, config: GyroConfig, seed: int, period_s: float) -> None:
        mounting = quat_from_rotvec(ARCSEC * np.array(config.misalignment_arcsec))
        turn = np.column_stack([to_frame(mounting, axis) for axis in np.eye(3)])
        self._response = np.diag(1 + PPM * as_vector(config.scale_error_ppm)) @ turn
        self._memory = math.exp(-period_s / config.bias_time_constant_s)
        stability = DEG_H * as_vector(config.bias_stability_deg_h)
        self._sigmas = np.array(
            [
                DEG_RT_H * as_vector(config.angle_random_walk_deg_rt_h) / math.sqrt(period_s),
                DEG_H_RT_H * as_vector(config.rate_random_walk_deg_h_rt_h) * math.sqrt(period_s),
                stability * math.sqrt(1 - self._memory**2),
            ]
        )
        self._noise = normals(seed, "gyro", 9)
        self._walk = DEG_H * np.array(config.bias_deg_h)
        self._wander = stability * next(normals(seed, "gyro/start", 3))
        self._step, self._range = config.step_rad_s, config.range_rad_s or math.inf

    def read(self, truth: Truth, sky: Sky) -> Floats:
        noise = np.array(next(self._noise))
        rates = _read(
            vec3(truth.rate_rad_s), self._response, self._walk, self._wander, self._memory, self._sigmas, noise
        )
        if self._step or self._range < math.inf:
            return tuple(min(max(quantised(rate, self._step), -self._range), self._range) for rate in rates)
        return rates


@kernel
def _read(
    omega: Vec3, response: Matrix, walk: Vector, wander: Vector, memory: float, sigmas: Matrix, noise: Vector
) -> Vec3:
    """Takes a reading, and moves both biases on by one sample."""
    sensed, reading = times(response, omega), np.empty(3)
    for i in range(3):
        reading[i] = sensed[i] + walk[i] + wander[i] + sigmas[0, i] * noise[i]
        walk[i] += sigmas[1, i] * noise[3 + i]
        wander[i] = memory * wander[i] + sigmas[2, i] * noise[6 + i]
    return vec3(reading)
