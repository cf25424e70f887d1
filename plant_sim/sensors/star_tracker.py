"""A star tracker."""

from gnc_math.compiled import kernel
from gnc_math.noise import normals
from gnc_math.parameters import Spread, as_vector
from gnc_math.rotations import Quat, as_quat, turned
from gnc_math.units import ARCSEC
from gnc_math.vectors import Vec3, vec3
from hil_bridge.messages import Floats, Truth
from plant_sim.sensors.device import DeviceConfig


class StarTrackerConfig(DeviceConfig):
    """Measures the whole attitude."""

    noise_arcsec: Spread = 0.0  # one sigma in each sample, about the body axes


class StarTracker:
    def __init__(self, config: StarTrackerConfig, seed: int) -> None:
        self._sigma = vec3((ARCSEC * as_vector(config.noise_arcsec)).tolist())
        self._noise = normals(seed, "star_tracker", 3)

    def read(self, truth: Truth) -> Floats:
        return _read(as_quat(truth.q_bn), self._sigma, vec3(next(self._noise)))


@kernel
def _read(q_bn: Quat, sigma: Vec3, noise: Vec3) -> Quat:
    return turned(q_bn, (sigma[0] * noise[0], sigma[1] * noise[1], sigma[2] * noise[2]))
