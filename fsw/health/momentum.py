"""Tells a faulty wheel from a lying tachometer from a lying gyro, by where momentum goes missing.

Two observers follow the commands: one predicts each wheel's speed, and one the body's rate. Each is drawn toward its
sensor over a few seconds, so its residual is the momentum that has lately gone astray.

    a wheel's residual, and the body feels it     the wheel
    a wheel's residual, and the body does not     its tachometer
    the body's residual alone                     the gyro
"""

import numpy as np

from fsw.contracts import Actuation
from fsw.vehicle import Vehicle
from gnc_math.vectors import Vector, cross, norm
from hil_bridge.messages import Floats, SensorFrame

_MEMORY_S = 2.0
_SIGMAS = 6.0
_HELD_TICKS = 3  # for which the plant may act on an old command
_MODEL_ERROR = 0.15  # of the torque on the body, for a wrong inertia


class MomentumCheck:
    def __init__(self, tolerance: float, disturbance_nm: float, vehicle: Vehicle) -> None:
        wheels, gyro, tachometer = vehicle.wheels, vehicle.gyro, vehicle.tachometer
        self._vehicle, self._wheels, self._dt = vehicle, wheels, vehicle.period_s
        self._fading = 1 - min(self._dt / _MEMORY_S, 1.0)
        self._wheel_floor = _MEMORY_S * (tolerance * wheels.max_torque + wheels.roughness)
        self._lag = wheels.lag_s + _HELD_TICKS * self._dt
        if tachometer:
            self._wheel_floor += _SIGMAS * wheels.inertia * tachometer.noise[0]
            self._lag += tachometer.latency_s
        self._body_noise = _SIGMAS * norm(vehicle.inertia @ gyro.noise) if gyro else 0.0
        self._body_floor = self._body_noise + _MEMORY_S * (disturbance_nm + float(wheels.roughness.sum()))
        self._body_lag = _HELD_TICKS * self._dt + float(wheels.lag_s.max(initial=0)) + (gyro.latency_s if gyro else 0.0)

        self.speeds = np.zeros(len(wheels))  # as predicted
        self._omega, self._knows_speeds, self._knows_rate = np.zeros(3), False, False
        self._motors, self._slack = np.zeros(len(wheels)), np.zeros(len(wheels))
        self._torque, self._body_slack, self._effort = np.zeros(3), 0.0, 0.0
        self._wheel_residual, self._body_residual = np.zeros(len(wheels)), np.zeros(3)
        self._wheel_excess = np.zeros(len(wheels))

    def forget(self) -> None:
        """After a tick in which the plant may not have done as it was told."""
        self._knows_speeds = self._knows_rate = False

    def step(
        self, frame: SensorFrame, motors: Floats, actuation: Actuation, watched: Vector, measured: Vector
    ) -> dict[str, bool]:
        """For each device that can be judged in this tick, whether it is suspect.

        `watched` is 1 for each wheel that is in use, and `measured` for each whose tachometer is believed.
        """
        self._predict(np.array(motors[: len(self._wheels)]), actuation)
        verdicts: dict[str, bool] = {}
        if frame.gyro_rad_s and self._vehicle.gyro:
            error = frame.gyro_rad_s - self._omega
            self._omega += error * (min(self._vehicle.gyro.period_s / _MEMORY_S, 1.0) if self._knows_rate else 1.0)
            self._body_residual = self._vehicle.inertia.dot(error) * self._knows_rate
            self._knows_rate = True
        if frame.wheel_rad_s and self._vehicle.tachometer:
            error = (frame.wheel_rad_s - self.speeds) * measured
            self.speeds += error * (
                min(self._vehicle.tachometer.period_s / _MEMORY_S, 1.0) if self._knows_speeds else 1.0
            )
            self._wheel_residual, self._knows_speeds = self._wheels.inertia * error * self._knows_speeds, True
            self._wheel_excess = np.abs(self._wheel_residual) / (self._wheel_floor + self._slack)
            verdicts |= self._blame_a_wheel(self._wheel_excess * watched, frame)
        if frame.gyro_rad_s and self._wheel_excess.max(initial=0) < 0.25:
            allowed = self._body_floor + self._body_slack + _MODEL_ERROR * self._effort
            verdicts["gyro"] = norm(self._body_residual.tolist()) > allowed
        return verdicts

    def _predict(self, motors: Vector, actuation: Actuation) -> None:
        wheels, dt, inertia = self._wheels, self._dt, self._vehicle.inertia
        drag = wheels.viscous * self.speeds
        gyroscopic = cross(self._omega.tolist(), (inertia.dot(self._omega) + actuation.wheel_momentum_b).tolist())
        torque = actuation.torque_b + drag.dot(wheels.axes) - gyroscopic
        change = dt * self._vehicle.inverse_inertia.dot(torque)
        self._omega += change
        self.speeds += dt * (motors - drag) / wheels.inertia - wheels.axes.dot(change)

        # A change of command may reach the wheel late, so the limits are eased by what that could explain.
        self._slack = np.maximum(self._fading * self._slack, self._lag * np.abs(motors - self._motors))
        self._body_slack = max(self._fading * self._body_slack, self._body_lag * norm((torque - self._torque).tolist()))
        self._effort = self._fading * self._effort + dt * (norm(actuation.torque_b.tolist()) + norm(gyroscopic))
        self._motors, self._torque = motors, torque

    def _blame_a_wheel(self, excess: Vector, frame: SensorFrame) -> dict[str, bool]:
        """Only one that stands out. If all are astray together, the commands are not getting through."""
        *others, worst = sorted(excess.tolist())
        if worst < max(1.0, 2 * max(others, default=0.0)):
            return {}
        index = int(excess.argmax())
        missing, felt = self._wheel_residual[index], -self._body_residual.dot(self._wheels.axes[index])
        gyro_would_know = self._knows_rate and abs(missing) > 2 * self._body_noise
        is_real = not gyro_would_know or 0.4 < felt / missing < 2.5
        return {f"{'wheel' if is_real else 'tachometer'}_{index + 1}": True}
