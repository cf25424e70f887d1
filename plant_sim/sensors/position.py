"""A position fix, as from a GNSS receiver."""

from gnc_math.noise import normals
from gnc_math.parameters import NonNegative
from gnc_math.vectors import add, scale
from hil_bridge.messages import Floats, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig


class PositionConfig(DeviceConfig):
    """Measures inertial position and velocity. Perfect if left out."""

    noise_m: NonNegative = 0.0  # one sigma on each axis
    noise_m_s: NonNegative = 0.0  # likewise


class PositionFix:
    def __init__(self, config: PositionConfig, seed: int) -> None:
        self._config = config
        self._noise = normals(seed, "position", 6)

    def read(self, truth: Truth, sky: Sky) -> Floats:
        noise = next(self._noise)
        position = add(truth.position_m, scale(self._config.noise_m, noise[:3]))
        return position + add(truth.velocity_m_s, scale(self._config.noise_m_s, noise[3:]))
