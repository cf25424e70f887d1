"""The sensors, and the frame that they fill."""

from collections.abc import Callable

from gnc_math.parameters import Config
from hil_bridge.messages import Floats, SensorFrame, Truth
from plant_sim.sensors.device import DeviceConfig, Schedule
from plant_sim.sensors.gyro import Gyro, GyroConfig
from plant_sim.sensors.position import PositionConfig, PositionFix
from plant_sim.sensors.star_tracker import StarTracker, StarTrackerConfig
from plant_sim.sensors.tachometer import Tachometer, TachometerConfig


class SensorsConfig(Config):
    """Without this table every sensor is perfect. With it, only the listed attitude sensors exist."""

    gyro: GyroConfig | None = None
    star_tracker: StarTrackerConfig | None = None
    tachometer: TachometerConfig | None = None
    position: PositionConfig | None = None

    def check_rates(self, loop_hz: float) -> None:
        for name in self.__struct_fields__:
            device = getattr(self, name)
            if device is not None and (device.rate_hz or 0) > loop_hz:
                raise ValueError(f"sensors.{name}.rate_hz: faster than the loop's {loop_hz:g} Hz")


PERFECT = SensorsConfig(GyroConfig(), StarTrackerConfig())  # what having no table amounts to


class Sensors:
    """Turns truth into a sensor frame. A reading with no device to spoil it is perfect."""

    def __init__(self, config: SensorsConfig | None, seed: int, loop_hz: float, wheels: int) -> None:
        self._perfect_attitude = config is None
        self._devices: list[tuple[str, Schedule, Callable[[Truth], Floats]]] = []

        def fit(field: str, device: DeviceConfig, read: Callable[[Truth], Floats]) -> None:
            self._devices.append((field, Schedule(device, loop_hz), read))

        config = config or SensorsConfig()
        if config.gyro:
            fit("gyro_rad_s", config.gyro, Gyro(config.gyro, seed, Schedule(config.gyro, loop_hz).period_s).read)
        if config.star_tracker:
            fit("star_q_bn", config.star_tracker, StarTracker(config.star_tracker, seed).read)
        if config.tachometer:
            fit("wheel_rad_s", config.tachometer, Tachometer(config.tachometer, seed, wheels).read)
        if config.position:
            fit("orbit_m_m_s", config.position, PositionFix(config.position, seed).read)

    def read(self, truth: Truth) -> SensorFrame:
        frame = SensorFrame(truth.tick, (), (), truth.wheel_rad_s, truth.position_m + truth.velocity_m_s)
        if self._perfect_attitude:
            frame.gyro_rad_s, frame.star_q_bn = truth.rate_rad_s, truth.q_bn
        for field, schedule, read in self._devices:
            setattr(frame, field, read(truth) if schedule.due(truth.tick) else ())
        return frame
