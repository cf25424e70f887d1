"""The sensors, and the frame that they fill."""

from collections.abc import Callable, Iterator

from gnc_math.parameters import Config
from hil_bridge.messages import SENSOR_FIELDS, Floats, SensorFrame, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig, Schedule
from plant_sim.sensors.gyro import Gyro, GyroConfig
from plant_sim.sensors.magnetometer import Magnetometer, MagnetometerConfig
from plant_sim.sensors.position import PositionConfig, PositionFix
from plant_sim.sensors.star_tracker import StarTracker, StarTrackerConfig
from plant_sim.sensors.sun import SunConfig, SunSensors
from plant_sim.sensors.tachometer import Tachometer, TachometerConfig


class SensorsConfig(Config):
    """Without this table attitude, rate, wheel speed and position are sensed perfectly. With it, only the listed
    attitude sensors exist."""

    gyro: GyroConfig | None = None
    star_tracker: StarTrackerConfig | None = None
    tachometer: TachometerConfig | None = None
    position: PositionConfig | None = None
    magnetometer: MagnetometerConfig | None = None
    sun: SunConfig | None = None

    def devices(self) -> Iterator[tuple[str, DeviceConfig]]:
        return ((name, device) for name in self.__struct_fields__ if (device := getattr(self, name)))


PERFECT = SensorsConfig(GyroConfig(), StarTrackerConfig())  # what having no table amounts to


class Sensors:
    """Turns truth into a sensor frame. A reading with no device to spoil it is perfect."""

    def __init__(self, config: SensorsConfig | None, seed: int, loop_hz: float, wheels: int) -> None:
        self._perfect_attitude = config is None
        self._devices: list[tuple[str, Schedule, Callable[[Truth, Sky], Floats]]] = []
        for name, device in config.devices() if config else ():
            schedule = Schedule(device, loop_hz)
            self._devices.append((SENSOR_FIELDS[name], schedule, _reader(device, seed, schedule.period_s, wheels)))

    def read(self, truth: Truth, sky: Sky) -> SensorFrame:
        frame = SensorFrame(truth.tick, (), (), truth.wheel_rad_s, truth.position_m + truth.velocity_m_s)
        if self._perfect_attitude:
            frame.gyro_rad_s, frame.star_q_bn = truth.rate_rad_s, truth.q_bn
        for field, schedule, read in self._devices:
            setattr(frame, field, schedule.delayed(read(truth, sky) if schedule.due(truth.tick) else ()))
        return frame


def _reader(device: DeviceConfig, seed: int, period_s: float, wheels: int) -> Callable[[Truth, Sky], Floats]:
    match device:
        case GyroConfig():
            return Gyro(device, seed, period_s).read
        case StarTrackerConfig():
            return StarTracker(device, seed).read
        case TachometerConfig():
            return Tachometer(device, seed, wheels).read
        case PositionConfig():
            return PositionFix(device, seed).read
        case MagnetometerConfig():
            return Magnetometer(device, seed).read
    assert isinstance(device, SunConfig)
    return SunSensors(device, seed).read
