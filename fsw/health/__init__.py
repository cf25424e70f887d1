"""Fault detection and isolation, from the measurements and commands alone."""

import math
from collections import Counter
from collections.abc import Mapping

import numpy as np
from msgspec.structs import replace

from fsw.contracts import Actuation, Module, Navigation, Signals
from fsw.health.momentum import MomentumCheck
from fsw.vehicle import Sheet, Vehicle
from gnc_math.parameters import Config, Fraction, NonNegative, Positive
from gnc_math.vectors import norm
from hil_bridge.messages import SENSOR_FIELDS, Floats, SensorFrame

_STRIKES = 4  # suspect samples that isolate a device; fewer than make the filter give up its own attitude
_FORGIVEN = 0.1  # of a strike, for each sample
_FROZEN_AFTER = 4  # equal readings
_GROSS = 9.0  # times the filter's gate: too sudden to be the filter's own drift
_FIELD_TOLERANCE = 0.15  # of its strength
_SETTLING_S = 10.0  # after the gyro is dropped or taken back, in which the filter's surprises prove nothing


class FaultDetectionConfig(Config):
    """With this table the flight software watches its devices, and stops using one that fails."""

    wheel_tolerance: Fraction = 0.01  # of a wheel's maximum torque, that may go astray beyond its datasheet friction
    disturbance_nm: Positive | None = None  # the most outside torque to expect; as much as that, if left out
    absent_s: NonNegative = 2.0  # a sensor that is overdue by this much, and cannot be blinded, is absent


class Health(Module):
    def __init__(self, config: FaultDetectionConfig, vehicle: Vehicle, coil_cycle_s: float) -> None:
        wheels = vehicle.wheels
        if config.disturbance_nm is None and not wheels:
            raise ValueError("fsw.fault_detection: with no wheels, give disturbance_nm")
        disturbance = config.disturbance_nm or config.wheel_tolerance * float(wheels.max_torque.mean())
        self._momentum = MomentumCheck(config.wheel_tolerance, disturbance, vehicle)
        self._config, self._vehicle = config, vehicle
        self._sheets: dict[str, Sheet] = {name: sheet for name in SENSOR_FIELDS if (sheet := getattr(vehicle, name))}
        self._silence, self._repeats = dict.fromkeys(self._sheets, 0.0), Counter[str]()
        self._pauses = {"magnetometer": coil_cycle_s}  # it is not read while the coils are on
        self._last: dict[str, Floats] = {}
        self._strikes: dict[str, float] = {}
        self._watched, self._measured = np.ones(len(wheels)), np.ones(len(wheels))
        self._settling_s = 0.0
        self.isolated: tuple[str, ...] = ()

    def screen(
        self, frame: SensorFrame, heard: bool, motors: Floats, actuation: Actuation, here: Navigation | None
    ) -> SensorFrame:
        """`frame` without the readings that are isolated or suspect. The other arguments are the last tick's."""
        frame, verdicts = replace(frame), dict[str, bool]()
        self._settling_s -= self._vehicle.period_s
        if not heard:
            self._momentum.forget()
        for name, sheet in self._sheets.items():
            if name in self.isolated:
                setattr(frame, SENSOR_FIELDS[name], ())
            elif heard and self._is_stalled(name, sheet, getattr(frame, SENSOR_FIELDS[name])):
                self.isolate(name)
        verdicts |= self._momentum.step(frame, motors, actuation, self._watched, self._measured)
        if here is not None:
            verdicts |= self._against_the_models(frame, here)
        self._strikes = {
            name: left for name, count in self._strikes.items() if (left := count - self._forgiveness(name)) > 0
        }
        self._judge(verdicts)

        for name, suspect in verdicts.items():
            if suspect and name in SENSOR_FIELDS:
                setattr(frame, SENSOR_FIELDS[name], ())
        if frame.wheel_rad_s and not self._measured.all():
            frame.wheel_rad_s = tuple(np.where(self._measured, frame.wheel_rad_s, self._momentum.speeds).tolist())
        return frame

    def hear_the_filter(self, surprises: Mapping[str, float]) -> None:
        if surprises and self._settling_s <= 0 and not self._strikes.get("gyro"):
            self._judge({name: True for name, surprise in surprises.items() if surprise > _GROSS})

    def isolate(self, name: str) -> None:
        if name not in self.isolated:
            self._set((*self.isolated, name), name)

    def restore(self, name: str) -> None:
        self._set(tuple(each for each in self.isolated if each != name), name)

    def signals(self) -> Signals:
        return {"strikes": max(self._strikes.values(), default=0.0)}

    def _set(self, isolated: tuple[str, ...], changed: str) -> None:
        self.isolated = isolated
        self._strikes.clear()
        self._momentum.forget()
        self._silence[changed], self._repeats[changed] = 0.0, 0
        self._settling_s = _SETTLING_S if changed == "gyro" else self._settling_s
        for index in range(len(self._watched)):
            self._watched[index] = f"wheel_{index + 1}" not in isolated
            self._measured[index] = f"tachometer_{index + 1}" not in isolated

    def _is_stalled(self, name: str, sheet: Sheet, reading: Floats) -> bool:
        """Absent, or frozen."""
        if not reading:
            self._silence[name] += self._vehicle.period_s
            overdue = self._silence[name] - sheet.period_s - sheet.latency_s
            return not sheet.may_be_blind and overdue > self._config.absent_s + self._pauses.get(name, 0.0)
        self._repeats[name] = self._repeats[name] + 1 if reading == self._last.get(name) else 0
        self._silence[name], self._last[name] = 0.0, reading
        return sheet.restless and self._repeats[name] >= _FROZEN_AFTER

    def _against_the_models(self, frame: SensorFrame, last: Navigation) -> dict[str, bool]:
        verdicts, vehicle = {}, self._vehicle
        if frame.magnetic_t and vehicle.magnetometer and (strength := norm(last.field_n)):
            allowed = _FIELD_TOLERANCE * strength + 6 * vehicle.magnetometer.noise[0]
            verdicts["magnetometer"] = abs(norm(frame.magnetic_t) - strength) > allowed
        if frame.orbit_m_m_s and vehicle.position:
            ahead = vehicle.period_s - vehicle.position.latency_s
            expected = [r + ahead * v for r, v in zip(last.position_n, last.velocity_n, strict=True)]
            allowed = 500 + 12 * vehicle.position.noise[0] + 10 * (vehicle.position.period_s + 5 * ahead**2)
            verdicts["position"] = math.dist(frame.orbit_m_m_s[:3], expected) > allowed
        return verdicts

    def _judge(self, verdicts: Mapping[str, bool]) -> None:
        for name, suspect in verdicts.items():
            if suspect:
                self._strikes[name] = self._strikes.get(name, 0.0) + 1
                if self._strikes[name] > _STRIKES - 0.5:
                    self.isolate(name)

    def _forgiveness(self, name: str) -> float:
        sheet = self._sheets.get(name) or self._sheets["tachometer"]
        return _FORGIVEN * self._vehicle.period_s / max(sheet.period_s, self._pauses.get(name, 0.0))
