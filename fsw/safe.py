"""The wheels' law in detumble and sun_safe. It needs a rate and a sight of the Sun, but no attitude."""

import math

import numpy as np

from fsw.contracts import Actuation, Estimate, Navigation
from fsw.modes import UNKNOWN, ModesConfig
from fsw.vehicle import Vehicle
from gnc_math.rotations import quat_from_rotvec, to_frame
from gnc_math.sky import angle_between
from gnc_math.vectors import ZERO, Vec3, Vector, cross, scale, unit, vec3
from hil_bridge.messages import SensorFrame

_SUN_IS_REMEMBERED_S = 10.0


class SafeLaw:
    def __init__(self, config: ModesConfig, vehicle: Vehicle) -> None:
        self._config, self._vehicle = config, vehicle
        across = unit(cross(config.sun_axis, np.eye(3)[np.argmin(np.abs(config.sun_axis))].tolist()))
        self._search_axes = (across, cross(config.sun_axis, across))
        self._sun: Vec3 | None = None
        self._sun_age = self._searched_s = 0.0
        self._sunlit = True

    @property
    def sun_angle(self) -> float:
        return angle_between(self._sun, self._config.sun_axis) if self._sun else UNKNOWN

    def observe(self, frame: SensorFrame, omega: Vec3, estimate: Estimate | None, here: Navigation | None) -> None:
        """The Sun as seen; or else where the estimate puts it; or else where it lately was."""
        dt = self._vehicle.period_s
        self._sun_age += dt
        self._sunlit = here is None or here.sunlit
        if any(frame.sun_b):
            self._sun, self._sun_age = vec3(frame.sun_b), 0.0
        elif self._sun and self._sun_age < _SUN_IS_REMEMBERED_S:
            self._sun = to_frame(quat_from_rotvec(scale(dt, omega)), self._sun)
        else:
            self._sun = to_frame(estimate.q_bn, here.sun_n) if estimate and here and any(here.sun_n) else None

    def seek_sun(self, omega: Vec3, actuation: Actuation) -> Vector:
        config = self._config
        if self._sun:
            axis = cross(config.sun_axis, self._sun)
            rate = min(config.safe_bandwidth_1_s / 4 * self.sun_angle, config.safe_rate_rad_s)
            wanted = scale(rate, unit(axis) if math.hypot(*axis) > 1e-9 else self._search_axes[0])
        elif self._sunlit:  # a whole turn about one axis, then about another
            self._searched_s += self._vehicle.period_s
            turns = int(self._searched_s * config.safe_rate_rad_s / math.tau)
            wanted = scale(config.safe_rate_rad_s, self._search_axes[turns % 2])
        else:
            wanted = ZERO
        return self.hold_rate(wanted, omega, actuation)

    def hold_rate(self, wanted: Vec3, omega: Vec3, actuation: Actuation) -> Vector:
        inertia = self._vehicle.inertia
        gyroscopic = cross(omega, (inertia.dot(omega) + actuation.wheel_momentum_b).tolist())
        return np.asarray(self._config.safe_bandwidth_1_s * inertia.dot(np.subtract(wanted, omega)) + gyroscopic)
