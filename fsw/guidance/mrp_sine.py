"""A reference whose MRP components are sines."""

import numpy as np

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.frames import BaseFrame, FrameName
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, PerAxis, as_vector
from gnc_math.rotations import mrp_rates, quat_from_mrp
from gnc_math.units import DEG
from gnc_math.vectors import Vec3


class MrpSineConfig(Config, tag="mrp_sine"):
    """sigma_i = amplitude_i sin(frequency t + phase_i)."""

    amplitude: Vec3  # of each MRP component
    frequency_rad_s: PerAxis  # one for all components, or one for each
    phase_deg: PerAxis = 0.0  # likewise
    frame: FrameName = "inertial"  # what sigma is relative to


class MrpSine(Guidance):
    def __init__(self, config: MrpSineConfig, vehicle: Vehicle) -> None:
        self._frame = BaseFrame(config.frame, vehicle)
        self._amplitude, self._frequency = as_vector(config.amplitude), as_vector(config.frequency_rad_s)
        self._phase = DEG * as_vector(config.phase_deg)

    def step(self, navigation: Navigation) -> Reference:
        f, phase = self._frequency, self._frequency * navigation.time_s + self._phase
        sigma, sigma_dot = self._amplitude * np.sin(phase), self._amplitude * f * np.cos(phase)
        rates = mrp_rates(sigma.tolist(), sigma_dot.tolist(), (-f * f * sigma).tolist())
        return self._frame.carry(Reference(quat_from_mrp(sigma.tolist()), *rates), navigation)
