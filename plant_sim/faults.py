"""Devices that fail on a timeline."""

import math
from collections.abc import Iterable
from typing import Literal

import numpy as np

from gnc_math.noise import stream
from gnc_math.parameters import Config, Fraction, NonNegative, Positive
from gnc_math.rotations import turned
from gnc_math.units import DEG, NT, RPM
from gnc_math.vectors import Vector, add, unit
from hil_bridge.messages import SENSOR_FIELDS, Floats, SensorFrame
from plant_sim.wheels import Wheels

WHEEL_FAULTS = ("dead", "stuck", "runaway", "rubbing")
SENSOR_FAULTS = ("frozen", "biased", "noisy", "spiking", "absent")

_UNITS = {"size_rad_s": 1.0, "size_deg": DEG, "size_nt": NT, "size_m": 1.0, "size_nm": 1.0}
_SIZES = {  # each kind of device's key for the size of a fault, and its default in SI
    "gyro": ("size_rad_s", DEG),
    "tachometer": ("size_rad_s", 500 * RPM),
    "star_tracker": ("size_deg", DEG),
    "sun": ("size_deg", 20 * DEG),
    "magnetometer": ("size_nt", 20_000 * NT),
    "position": ("size_m", 50_000.0),
    "wheel": ("size_nm", 0.0),
}
_TORQUE_SHARES = {"stuck": 2.0, "runaway": 1.0, "rubbing": 0.2}  # of the wheel's maximum, by default


class Fault(Config):
    """A device that fails. A dead wheel has no motor torque; a stuck one seizes; a runaway one is driven whatever
    it is told; a rubbing one has more friction."""

    one_of = tuple(_UNITS)

    device: str  # wheel_1, tachometer_1, tachometer (all of them), gyro, star_tracker, magnetometer, sun or position
    # the first four are for wheels, and the rest for sensors
    kind: Literal["dead", "stuck", "runaway", "rubbing", "frozen", "biased", "noisy", "spiking", "absent"]
    at_s: NonNegative = 0.0  # when it begins
    until_s: Positive | None = None  # when it clears; never, if left out
    size_rad_s: float | None = None  # of a gyro's or tachometer's bias, noise or spikes: 1 deg/s or 500 rpm if left out
    size_deg: float | None = None  # for a star tracker or the sun sensors: 1 or 20 degrees
    size_nt: float | None = None  # for a magnetometer: 20,000 nT
    size_m: float | None = None  # for the position: 50 km
    size_nm: float | None = None  # of a stuck, runaway or rubbing wheel's torque: 2, 1 or 0.2 times its maximum
    chance: Fraction = 0.2  # that a sample is a spike

    def __post_init__(self) -> None:
        if self.until_s is not None and self.until_s <= self.at_s:
            raise ValueError("until_s must be later than at_s")

    @property
    def target(self) -> tuple[str, int | None]:
        """The kind of device, and its index if it has a number."""
        name, _, number = self.device.rpartition("_")
        return (name, int(number) - 1) if number.isdecimal() else (self.device, None)

    @property
    def size(self) -> float:
        key, default = _SIZES[self.target[0]]
        return default if getattr(self, key) is None else float(_UNITS[key] * getattr(self, key))

    def check(self, devices: list[str]) -> None:
        """Raises ValueError unless this can happen on a spacecraft with these devices."""
        if self.device not in devices:
            raise ValueError(f'there is no device "{self.device}". This spacecraft has {", ".join(devices)}')
        name, index = self.target
        if self.kind not in (kinds := WHEEL_FAULTS if name == "wheel" else SENSOR_FAULTS):
            raise ValueError(f"{self.device} cannot be {self.kind}. Choose from {', '.join(kinds)}")
        if self.kind == "absent" and index is not None:
            raise ValueError('the tachometers share one reading, so only "tachometer" can be absent')
        sized = self.kind not in ("dead", "frozen", "absent")
        for key in _UNITS:
            if getattr(self, key) is not None and not (sized and key == _SIZES[name][0]):
                raise ValueError(f"{key} does not apply" + (f". Use {_SIZES[name][0]}" if sized else ""))


class FaultInjector:
    def __init__(self, faults: Iterable[Fault], seed: int, wheels: Wheels) -> None:
        self._seed, self._wheels, self._sound_wheels = seed, wheels, wheels.copy()
        self._waiting = sorted(faults, key=lambda fault: fault.at_s, reverse=True)
        self._dice: dict[Fault, np.random.Generator] = {}
        self._frozen: dict[Fault, Floats] = {}
        self.active: tuple[Fault, ...] = ()

    def inject(self, fault: Fault) -> None:
        if fault not in self.active:
            self.active += (fault,)
            self._dice[fault] = stream(self._seed, f"fault/{fault.device}/{fault.kind}")

    def clear(self, faults: Iterable[Fault]) -> None:
        for fault in tuple(faults):
            self.active = tuple(each for each in self.active if each != fault)
            self._frozen.pop(fault, None)
            self._wheels["coulomb"] = self._sound_wheels["coulomb"]

    def spoil(self, time_s: float, frame: SensorFrame) -> None:
        """Brings the timeline up to `time_s`, and spoils the readings of faulty sensors."""
        while self._waiting and self._waiting[-1].at_s <= time_s + 1e-9:
            self.inject(self._waiting.pop())
        self.clear(fault for fault in self.active if (fault.until_s or math.inf) <= time_s + 1e-9)
        for fault in self.active:
            field = SENSOR_FIELDS.get(fault.target[0])
            if field and (reading := getattr(frame, field)):
                setattr(frame, field, self._spoilt(fault, reading))

    def drive(self, motors: Vector) -> None:
        """Changes the commands of faulty wheels, and their friction."""
        for fault in self.active:
            name, index = fault.target
            if name == "wheel" and index is not None:
                torque = fault.size or _TORQUE_SHARES.get(fault.kind, 0.0) * self._wheels["max_torque"][index]
                if fault.kind in ("stuck", "rubbing"):
                    self._wheels["coulomb"][index] = self._sound_wheels["coulomb"][index] + abs(torque)
                if fault.kind in ("dead", "runaway"):
                    motors[index] = torque

    def _spoilt(self, fault: Fault, reading: Floats) -> Floats:
        (name, index), dice = fault.target, self._dice[fault]
        if fault.kind == "absent":
            return ()
        if fault.kind == "frozen":
            wrong = self._frozen.setdefault(fault, reading)
        else:
            count = len(reading) if name == "tachometer" else 3
            pattern = np.ones(count) if name == "tachometer" else np.array([1.0, -1.0, 1.0]) / math.sqrt(3)
            error = fault.size * (dice.standard_normal(count) if fault.kind == "noisy" else pattern)
            if fault.kind == "spiking" and dice.random() >= fault.chance:
                return reading
            wrong = _moved(name, reading, error.tolist())
        return wrong if index is None else (*reading[:index], wrong[index], *reading[index + 1 :])


def _moved(name: str, reading: Floats, error: list[float]) -> Floats:
    if name == "star_tracker":
        return turned(reading, error)
    if name == "sun":
        return unit(add(reading, error))
    return tuple(a + b for a, b in zip(reading, error, strict=False)) + reading[len(error) :]
