"""What all devices share: a rate and a latency of their own."""

import math
from collections import deque
from typing import Annotated

from msgspec import Meta

from gnc_math.parameters import Config, Positive
from hil_bridge.messages import Floats


class DeviceConfig(Config):
    rate_hz: Positive | None = None  # samples in a second; every tick if left out
    latency_s: Annotated[float, Meta(ge=0, le=10)] = 0.0  # rounded up to whole ticks


class Schedule:
    """Says in which ticks a device has a new sample. Any rate up to the loop's is kept on average."""

    def __init__(self, config: DeviceConfig, loop_hz: float) -> None:
        self.period_s = 1 / (config.rate_hz or loop_hz)
        self._samples_per_tick = (config.rate_hz or loop_hz) / loop_hz
        self._on_the_way: deque[Floats] = deque([()] * math.ceil(config.latency_s * loop_hz - 1e-9))
        self.latency_s = len(self._on_the_way) / loop_hz

    def due(self, tick: int) -> bool:
        share = self._samples_per_tick
        return share == 1 or math.floor(tick * share + 1e-9) > math.floor((tick - 1) * share + 1e-9)

    def delayed(self, sample: Floats) -> Floats:
        """Takes this tick's sample, if any, and gives the one that arrives now. Call it in every tick."""
        self._on_the_way.append(sample)
        return self._on_the_way.popleft()


def quantised(value: float, step: float) -> float:
    return step * round(value / step) if step else value
