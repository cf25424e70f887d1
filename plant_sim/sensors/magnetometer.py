"""A three-axis magnetometer."""

from gnc_math.noise import normals
from gnc_math.parameters import NonNegative
from gnc_math.units import NT
from gnc_math.vectors import ZERO, Vec3, add, scale
from hil_bridge.messages import Floats, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig


class MagnetometerConfig(DeviceConfig):
    """Measures the field in body axes."""

    noise_nt: NonNegative = 0.0  # one sigma in each sample, on each axis
    bias_nt: Vec3 = ZERO  # what calibration has left
    torquer_nt_per_a_m2: float = 25_000.0  # each magnetorquer's field here; the default is 20 cm along its axis


class Magnetometer:
    def __init__(self, config: MagnetometerConfig, seed: int) -> None:
        self._config, self._noise = config, normals(seed, "magnetometer", 3)

    def read(self, truth: Truth, sky: Sky) -> Floats:
        config = self._config
        error = add(scale(config.noise_nt, next(self._noise)), scale(config.torquer_nt_per_a_m2, sky.dipole_b))
        return add(sky.field_b, scale(NT, add(error, config.bias_nt)))
