"""Sun sensors."""

import math
from typing import Annotated

import numpy as np
from msgspec import Meta

from gnc_math.noise import normals
from gnc_math.parameters import Direction, NonNegative
from gnc_math.units import DEG
from gnc_math.vectors import add, scale, unit
from hil_bridge.messages import Floats, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig


class SunConfig(DeviceConfig, kw_only=True):
    """Sun sensors that give one vector between them, while any has half of the Sun in its field of view."""

    boresights: Annotated[tuple[Direction, ...], Meta(max_length=32)]  # one for each head, in body axes
    half_angle_deg: Annotated[float, Meta(gt=0, le=90)] = 60.0  # of each head's cone
    noise_deg: NonNegative = 0.0  # one sigma in each sample, about each axis

    def __post_init__(self) -> None:
        if not self.boresights:
            raise ValueError("boresights needs at least one direction")


class SunSensors:
    def __init__(self, config: SunConfig, seed: int) -> None:
        self._boresights, self._edge = np.array(config.boresights), math.cos(DEG * config.half_angle_deg)
        self._sigma, self._noise = DEG * config.noise_deg, normals(seed, "sun", 3)

    def read(self, truth: Truth, sky: Sky) -> Floats:
        noise = scale(self._sigma, next(self._noise))
        if sky.sunlight < 0.5 or max(self._boresights.dot(sky.sun_b).tolist()) < self._edge:
            return ()
        return unit(add(sky.sun_b, noise))
