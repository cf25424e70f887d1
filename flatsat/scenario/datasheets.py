"""What the flight software may know of the plant: sizes, limits and noise levels, but no state and no error."""

import numpy as np

from fsw.vehicle import GyroSheet, Sheet, TorquerSheet, Vehicle, WheelSet
from gnc_math.orbits import J2
from gnc_math.parameters import Inertia, PerAxis, as_matrix, as_vector
from gnc_math.units import ARCSEC, DEG, DEG_H, DEG_H_RT_H, DEG_RT_H, NT
from plant_sim.config import PlantConfig
from plant_sim.sensors import PERFECT
from plant_sim.sensors.device import DeviceConfig, Schedule
from plant_sim.sensors.gyro import GyroConfig
from plant_sim.sensors.position import PositionConfig
from plant_sim.sensors.tachometer import TachometerConfig


def vehicle_of(plant: PlantConfig, believed_inertia: Inertia | None) -> Vehicle:
    sensors, hz = plant.sensors or PERFECT, plant.rate_hz
    star, field, sun = sensors.star_tracker, sensors.magnetometer, sensors.sun
    tachometer, position = sensors.tachometer or TachometerConfig(), sensors.position or PositionConfig()
    return Vehicle(
        period_s=plant.period_s,
        inertia=as_matrix(believed_inertia or plant.spacecraft.inertia_kg_m2),
        wheels=_wheels(plant),
        magnetorquers=_torquers(plant),
        gyro=_gyro(sensors.gyro, hz) if sensors.gyro else None,
        star_tracker=_sheet(star, hz, ARCSEC, star.noise_arcsec, blind=star.can_be_blinded) if star else None,
        tachometer=_sheet(tachometer, hz, 1.0, tachometer.noise_rad_s, tachometer.step_rad_s) if plant.wheels else None,
        position=_sheet(position, hz, 1.0, position.noise_m) if plant.orbit else None,
        magnetometer=_sheet(field, hz, NT, field.noise_nt) if field else None,
        sun=_sheet(sun, hz, DEG, sun.noise_deg, blind=True) if sun else None,
        start_days=plant.orbit.start_days if plant.orbit else 0.0,
        j2=J2 * bool(plant.environment.j2 or (plant.orbit and plant.orbit.uses_sgp4)),
        gravity_gradient=plant.environment.gravity_gradient,
    )


def _sheet(
    device: DeviceConfig, loop_hz: float, unit: float, noise: PerAxis, step: float = 0.0, blind: bool = False
) -> Sheet:
    schedule, sigma = Schedule(device, loop_hz), unit * as_vector(noise)
    return Sheet(
        schedule.period_s, schedule.latency_s, np.hypot(sigma, step / 12**0.5), bool(sigma.max() > step), blind
    )


def _gyro(gyro: GyroConfig, loop_hz: float) -> GyroSheet:
    sheet = _sheet(
        gyro, loop_hz, DEG_RT_H * (gyro.rate_hz or loop_hz) ** 0.5, gyro.angle_random_walk_deg_rt_h, gyro.step_rad_s
    )
    instability = DEG_H * as_vector(gyro.bias_stability_deg_h) * np.sqrt(2 / gyro.bias_time_constant_s)
    return GyroSheet(
        **vars(sheet), rate_walk=np.hypot(DEG_H_RT_H * as_vector(gyro.rate_random_walk_deg_h_rt_h), instability)
    )


def _delay_s(plant: PlantConfig) -> float:
    return plant.period_s if plant.command_delay_s == "measured" else plant.command_delay_s


def _wheels(plant: PlantConfig) -> WheelSet:
    wheels = plant.wheels
    return WheelSet(
        axes=np.array([wheel.axis for wheel in wheels]).reshape(-1, 3),
        inertia=np.array([wheel.inertia_kg_m2 for wheel in wheels]),
        max_torque=np.array([wheel.max_torque_nm for wheel in wheels]),
        max_speed=np.array([wheel.max_speed_rad_s for wheel in wheels]),
        viscous=np.array([wheel.viscous_friction_nm_s for wheel in wheels]),
        roughness=np.array([wheel.coulomb_friction_nm + wheel.torque_step_nm / 2 for wheel in wheels]),
        lag_s=np.array([wheel.motor_lag_s + _delay_s(plant) for wheel in wheels]),
    )


def _torquers(plant: PlantConfig) -> TorquerSheet | None:
    if plant.magnetorquers is None:
        return None
    schedule = Schedule(plant.magnetorquers, plant.rate_hz)
    lag_s = schedule.latency_s + schedule.period_s - plant.period_s + _delay_s(plant)
    return TorquerSheet(as_vector(plant.magnetorquers.max_dipole_a_m2), lag_s)
