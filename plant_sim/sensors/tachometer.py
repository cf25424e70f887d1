"""The wheels' tachometers."""

from gnc_math.noise import normals
from gnc_math.parameters import NonNegative
from hil_bridge.messages import Floats, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig, quantised


class TachometerConfig(DeviceConfig):
    """Measures each wheel's speed. Perfect if left out."""

    noise_rad_s: NonNegative = 0.0  # one sigma in each sample
    step_rad_s: NonNegative = 0.0  # readings are rounded to a multiple of this


class Tachometer:
    def __init__(self, config: TachometerConfig, seed: int, wheels: int) -> None:
        self._config = config
        self._noise = normals(seed, "tachometer", wheels)

    def read(self, truth: Truth, sky: Sky) -> Floats:
        sigma, step = self._config.noise_rad_s, self._config.step_rad_s
        pairs = zip(truth.wheel_rad_s, next(self._noise), strict=True)
        return tuple(quantised(speed + sigma * noise, step) for speed, noise in pairs)
