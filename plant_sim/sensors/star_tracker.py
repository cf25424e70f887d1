"""A star tracker."""

import math
from typing import Annotated

from msgspec import Meta

from gnc_math.compiled import kernel
from gnc_math.noise import normals
from gnc_math.parameters import Direction, Positive, Spread, as_vector
from gnc_math.rotations import Quat, as_quat, from_frame, turned
from gnc_math.sky import above_the_limb, angle_between
from gnc_math.units import ARCSEC, DEG
from gnc_math.vectors import Vec3, vec3
from hil_bridge.messages import Floats, Truth
from plant_sim.environment import Sky
from plant_sim.sensors.device import DeviceConfig

_Cone = Annotated[float, Meta(ge=0, le=180)]


class StarTrackerConfig(DeviceConfig):
    """Measures the whole attitude, unless it is blinded."""

    noise_arcsec: Spread = 0.0  # one sigma in each sample, about the body axes
    boresight: Direction = (0.0, 0.0, -1.0)  # in body axes
    sun_exclusion_deg: _Cone | None = None  # it is blind with the Sun in sight and this near the boresight
    earth_exclusion_deg: _Cone | None = None  # likewise with Earth's edge
    max_rate_rad_s: Positive | None = None  # and when the body turns faster than this

    @property
    def can_be_blinded(self) -> bool:
        return (self.sun_exclusion_deg, self.earth_exclusion_deg, self.max_rate_rad_s) != (None, None, None)


class StarTracker:
    def __init__(self, config: StarTrackerConfig, seed: int) -> None:
        self._config, self._can_be_blinded = config, config.can_be_blinded
        self._sigma = vec3((ARCSEC * as_vector(config.noise_arcsec)).tolist())
        self._noise = normals(seed, "star_tracker", 3)

    def read(self, truth: Truth, sky: Sky) -> Floats:
        reading = _read(as_quat(truth.q_bn), self._sigma, vec3(next(self._noise)))
        return () if self._can_be_blinded and self._is_blind(truth, sky) else reading

    def _is_blind(self, truth: Truth, sky: Sky) -> bool:
        axis, sun, earth = self._config.boresight, self._config.sun_exclusion_deg, self._config.earth_exclusion_deg
        return (
            math.hypot(*truth.rate_rad_s) > (self._config.max_rate_rad_s or math.inf)
            or (sun is not None and sky.sunlight > 0 and angle_between(axis, sky.sun_b) < DEG * sun)
            or (earth is not None and above_the_limb(from_frame(truth.q_bn, axis), truth.position_m) < DEG * earth)
        )


@kernel
def _read(q_bn: Quat, sigma: Vec3, noise: Vec3) -> Quat:
    return turned(q_bn, (sigma[0] * noise[0], sigma[1] * noise[1], sigma[2] * noise[2]))
