"""The magnetorquers: B-dot detumbling and momentum dumping, with pauses in which the magnetometer can be read."""

import math

from fsw.contracts import Module, Signals
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, NonNegative, Positive
from gnc_math.sky import angle_between
from gnc_math.vectors import ZERO, Indexed, Vec3, cross, dot, scale, sub, vec3
from hil_bridge.messages import SensorFrame


class MagneticsConfig(Config):
    """How the magnetorquers are used, if there are any."""

    bdot_gain_1_s: NonNegative = 0.01  # m = -gain J B' / B^2, with J the mean moment of inertia
    dump_gain_1_s: NonNegative = 0.005  # m = gain h x B / B^2, with h the wheels' momentum
    cycle_s: Positive = 1.0  # the coils are off at the end of each, until the magnetometer has had a clean sample


class Magnetics(Module):
    def __init__(self, config: MagneticsConfig, vehicle: Vehicle) -> None:
        torquers, sensor, dt = vehicle.magnetorquers, vehicle.magnetometer, vehicle.period_s
        if torquers is None or sensor is None:
            raise ValueError("magnetorquers: the flight software needs [sensors.magnetometer] to use them")
        self._settling = 1 + math.ceil((torquers.lag_s + sensor.latency_s) / dt - 1e-9)
        self._pause = self._settling + math.ceil(sensor.period_s / dt - 1e-9) - 1
        self._cycle = round(config.cycle_s / dt)
        if self._cycle <= self._pause:
            raise ValueError(
                f"fsw.magnetics.cycle_s: must be longer than the {self._pause * dt:g} s that the coils are off"
            )
        self._config, self._dt, self._limits = config, dt, torquers.max_dipole.tolist()
        self._moment = float(vehicle.inertia.trace()) / 3
        self._idle_ticks, self._sampled_at = 0, -math.inf
        self._field, self._change = ZERO, ZERO
        self.turn_rate: float | None = None  # of the field in the body: a rate that needs no gyro
        self.torque_b = ZERO  # that the last dipole should give

    def is_clean(self) -> bool:
        """Whether a reading that arrives now was taken with the coils off."""
        return self._idle_ticks >= self._settling

    def observe(self, frame: SensorFrame) -> None:
        age = (frame.tick - self._sampled_at) * self._dt
        if any(frame.magnetic_t) and age >= self._config.cycle_s / 2:
            if age <= 3 * self._config.cycle_s:
                self._change = scale(1 / age, sub(frame.magnetic_t, self._field))
                self.turn_rate = angle_between(frame.magnetic_t, self._field) / age
            self._field, self._sampled_at = vec3(frame.magnetic_t), frame.tick
        elif age > 3 * self._config.cycle_s:
            self._field, self._change, self.turn_rate = ZERO, ZERO, None

    def detumble(self, tick: int) -> Vec3:
        return self._commanded(tick, scale(-self._config.bdot_gain_1_s * self._moment, self._change))

    def dump(self, tick: int, momentum: Indexed) -> Vec3:
        return self._commanded(tick, scale(self._config.dump_gain_1_s, cross(momentum, self._field)))

    def signals(self) -> Signals:
        return {"torque_nm": self.torque_b}

    def _commanded(self, tick: int, times_field_squared: Vec3) -> Vec3:
        """The dipole, shortened to fit the coils, or nothing during the pause."""
        dipole = ZERO
        if any(self._field) and tick % self._cycle < self._cycle - self._pause:
            wanted = scale(1 / dot(self._field, self._field), times_field_squared)
            wanted = vec3([m if limit else 0.0 for m, limit in zip(wanted, self._limits, strict=True)])
            dipole = scale(
                min([1.0, *(limit / abs(m) for m, limit in zip(wanted, self._limits, strict=True) if m)]), wanted
            )
        self._idle_ticks = 0 if any(dipole) else self._idle_ticks + 1
        self.torque_b = cross(dipole, self._field)
        return dipole
