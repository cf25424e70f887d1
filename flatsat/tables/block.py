"""A stretch of ticks as named arrays. Each is worked out when it is first asked for."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from fsw.modes import Mode
from gnc_math.compiled import kernel
from gnc_math.rotations import relative, rotvec_from_quat
from gnc_math.units import ARCSEC, DEG
from gnc_math.vectors import Matrix, store
from hil_bridge.log.records import FlightRecord, PlantRecord
from hil_bridge.messages import ActuatorFrame, Floats, SensorFrame

Array = NDArray[np.float64]

MODES = get_args(Mode)  # the `mode` array holds an index into these
NO_FLIGHT = FlightRecord(ActuatorFrame(-1, ()))
_NO_SENSORS = SensorFrame(-1)


class Block:
    """An array has a row for each tick, and NaN where a tick has no value. What no tick has is empty."""

    def __init__(self, rate_hz: float, plant: Sequence[PlantRecord], flight: Sequence[FlightRecord]) -> None:
        self.rate_hz, self.plant, self.flight = rate_hz, plant, flight
        self._arrays: dict[str, Array] = {}

    def __len__(self) -> int:
        return len(self.flight)

    def __getitem__(self, name: str) -> Array:
        if name not in self._arrays:
            column = COLUMNS.get(name)
            self._arrays[name] = column.read(self) if column else self._signal(name)
        return self._arrays[name]

    def names(self) -> Iterator[str]:
        """Of the arrays that are not empty: the standard ones, then the modules' signals."""
        signals = dict.fromkeys(name for record in self.flight for name in record.signals or ())
        return (name for name in chain(COLUMNS, signals) if self[name].size)

    @cached_property
    def sensors(self) -> list[SensorFrame]:
        return [record.sensors or _NO_SENSORS for record in self.flight]

    def _signal(self, name: str) -> Array:
        return _stack([record.signals.get(name, ()) if record.signals else () for record in self.flight])


class Column(NamedTuple):
    read: Callable[[Block], Array]
    heading: str = ""  # in a table, with {} for the component; the array's name if it has just one
    components: str = "xyz"  # numbered from 1 if empty


def _stack(rows: Sequence[Floats]) -> Array:
    widths = set(map(len, rows))
    width = max(widths, default=0)
    if len(widths) > 1:
        rows = [row + (math.nan,) * (width - len(row)) for row in rows]
    return np.fromiter(chain.from_iterable(rows), float, len(rows) * width).reshape(len(rows), width)


def _vectors(source: str, field: str, unit: float = 1.0) -> Callable[[Block], Array]:
    return lambda block: _stack(list(map(attrgetter(field), getattr(block, source)))) / unit


def _numbers(source: str, field: str, unit: float = 1.0) -> Callable[[Block], Array]:
    return lambda block: np.fromiter(map(attrgetter(field), getattr(block, source)), float) / unit


def _time(block: Block) -> Array:
    ticks = _numbers("plant", "truth.tick") if block.plant else _numbers("flight", "command.tick")
    return ticks(block) / block.rate_hz


def _mode(block: Block) -> Array:
    modes = [record.command.mode for record in block.flight]
    return np.array([MODES.index(mode) if mode in MODES else math.nan for mode in modes] if any(modes) else [], float)


def _estimate_error(block: Block) -> Array:
    truth, estimate = block["q_bn"], block["estimate_q_bn"]
    if not truth.shape == estimate.shape == (len(block), 4):
        return np.empty(0)
    return np.where(np.isnan(estimate[:, :1]), np.nan, turns_between(estimate, truth) / ARCSEC)


@kernel
def turns_between(q_an: Matrix, q_bn: Matrix) -> Matrix:
    """The rotation vector of A relative to B, row by row."""
    turns = np.empty((len(q_an), 3))
    for i in range(len(q_an)):
        store(turns[i], 0, rotvec_from_quat(relative(q_an[i], q_bn[i])))
    return turns


COLUMNS = {
    "time_s": Column(_time),
    "q_bn": Column(_vectors("plant", "truth.q_bn"), "q_{}", "wxyz"),
    "rate_rad_s": Column(_vectors("plant", "truth.rate_rad_s"), "rate_{}_rad_s"),
    "wheel_rad_s": Column(_vectors("plant", "truth.wheel_rad_s"), "wheel_{}_rad_s", ""),
    "pointing_error_deg": Column(_numbers("plant", "pointing_error_rad", DEG)),
    "rate_error_rad_s": Column(_numbers("plant", "rate_error_rad_s")),
    "reference_q_rn": Column(_vectors("plant", "reference_q_rn"), "reference_q_{}", "wxyz"),
    "position_m": Column(_vectors("plant", "truth.position_m"), "position_{}_m"),
    "velocity_m_s": Column(_vectors("plant", "truth.velocity_m_s"), "velocity_{}_m_s"),
    "torque_nm": Column(_vectors("plant", "truth.torque_nm"), "torque_{}_nm"),
    "disturbance_nm": Column(_vectors("plant", "truth.disturbance_nm"), "disturbance_{}_nm"),
    "lateness_us": Column(_numbers("plant", "lateness_s", 1e-6)),
    "round_trip_us": Column(_numbers("plant", "round_trip_s", 1e-6)),
    "missed": Column(_numbers("plant", "missed")),
    "eclipse": Column(_numbers("plant", "eclipse")),
    "undetected": Column(_numbers("plant", "undetected")),
    "false_alarm": Column(_numbers("plant", "false_alarm")),
    "mode": Column(_mode),
    "coasted": Column(_numbers("flight", "command.coasted")),
    "command_nm": Column(_vectors("flight", "command.torque_nm"), "command_{}_nm", ""),
    "command_dipole_a_m2": Column(_vectors("flight", "command.dipole_a_m2"), "command_dipole_{}_a_m2"),
    "estimate_q_bn": Column(_vectors("flight", "command.q_bn"), "estimate_q_{}", "wxyz"),
    "estimate_rate_rad_s": Column(_vectors("flight", "command.rate_rad_s"), "estimate_rate_{}_rad_s"),
    "estimate_sigma_arcsec": Column(_vectors("flight", "command.sigma_rad", ARCSEC), "estimate_sigma_{}_arcsec"),
    "estimate_error_arcsec": Column(_estimate_error, "estimate_error_{}_arcsec"),
    "gyro_rad_s": Column(_vectors("sensors", "gyro_rad_s"), "gyro_{}_rad_s"),
    "star_q_bn": Column(_vectors("sensors", "star_q_bn"), "star_q_{}", "wxyz"),
    "tachometer_rad_s": Column(_vectors("sensors", "wheel_rad_s"), "tachometer_{}_rad_s", ""),
    "magnetic_t": Column(_vectors("sensors", "magnetic_t"), "magnetic_{}_t"),
    "sun_b": Column(_vectors("sensors", "sun_b"), "sun_{}"),
}


def components(name: str, width: int) -> list[str]:
    """What each of an array's columns is called."""
    letters = COLUMNS[name].components if name in COLUMNS else "xyz"
    return list(letters) if len(letters) == width else [str(number + 1) for number in range(width)]


def headings(name: str, width: int) -> list[str]:
    pattern = COLUMNS[name].heading if name in COLUMNS else ""
    if not pattern and width == 1:
        return [name]
    return [pattern.format(part) if pattern else f"{name}_{part}" for part in components(name, width)]
