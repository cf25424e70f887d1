"""What all sensors share: a sampling rate of their own."""

import math

from gnc_math.parameters import Config, Positive


class DeviceConfig(Config):
    rate_hz: Positive | None = None  # samples in a second; every tick if left out


class Schedule:
    """Says in which ticks a device has a new sample. Any rate up to the loop's is kept on average."""

    def __init__(self, config: DeviceConfig, loop_hz: float) -> None:
        self.period_s = 1 / (config.rate_hz or loop_hz)
        self._samples_per_tick = (config.rate_hz or loop_hz) / loop_hz

    def due(self, tick: int) -> bool:
        share = self._samples_per_tick
        return share == 1 or math.floor(tick * share + 1e-9) > math.floor((tick - 1) * share + 1e-9)


def quantised(value: float, step: float) -> float:
    return step * round(value / step) if step else value
