"""What the flight software may know of the plant: sizes, limits and noise levels, but no state and no error."""

import numpy as np

from fsw.vehicle import GyroSheet, StarTrackerSheet, Vehicle, WheelSet
from gnc_math.orbits import J2
from gnc_math.parameters import Inertia, as_matrix, as_vector
from gnc_math.units import ARCSEC, DEG_H, DEG_H_RT_H, DEG_RT_H
from plant_sim.config import PlantConfig
from plant_sim.sensors import PERFECT
from plant_sim.sensors.gyro import GyroConfig
from plant_sim.sensors.star_tracker import StarTrackerConfig


def vehicle_of(plant: PlantConfig, believed_inertia: Inertia | None) -> Vehicle:
    sensors, wheels = plant.sensors or PERFECT, plant.wheels
    return Vehicle(
        period_s=plant.period_s,
        inertia=as_matrix(believed_inertia or plant.spacecraft.inertia_kg_m2),
        wheels=WheelSet(
            axes=np.array([wheel.axis for wheel in wheels]).reshape(-1, 3),
            inertia=np.array([wheel.inertia_kg_m2 for wheel in wheels]),
            max_torque=np.array([wheel.max_torque_nm for wheel in wheels]),
            max_speed=np.array([wheel.max_speed_rad_s for wheel in wheels]),
        ),
        gyro=_gyro(sensors.gyro, plant.rate_hz) if sensors.gyro else None,
        star_tracker=_star_tracker(sensors.star_tracker, plant.rate_hz) if sensors.star_tracker else None,
        orbiting=plant.orbit is not None,
        j2=J2 * plant.environment.j2,
        gravity_gradient=plant.environment.gravity_gradient,
    )


def _gyro(gyro: GyroConfig, loop_hz: float) -> GyroSheet:
    period = 1 / (gyro.rate_hz or loop_hz)
    rounding = gyro.step_rad_s * np.sqrt(period / 12)
    instability = DEG_H * as_vector(gyro.bias_stability_deg_h) * np.sqrt(2 / gyro.bias_time_constant_s)
    return GyroSheet(
        period_s=period,
        angle_walk=np.hypot(DEG_RT_H * as_vector(gyro.angle_random_walk_deg_rt_h), rounding),
        rate_walk=np.hypot(DEG_H_RT_H * as_vector(gyro.rate_random_walk_deg_h_rt_h), instability),
    )


def _star_tracker(tracker: StarTrackerConfig, loop_hz: float) -> StarTrackerSheet:
    return StarTrackerSheet(1 / (tracker.rate_hz or loop_hz), ARCSEC * as_vector(tracker.noise_arcsec))
