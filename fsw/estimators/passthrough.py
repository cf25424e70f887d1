"""The sensors, taken at their word."""

from fsw.contracts import Actuation, Estimate, Estimator, Navigation
from fsw.estimators.motion import predicted_rate, turn_between
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config
from gnc_math.rotations import IDENTITY, Quat, as_quat, relative, rotvec_from_quat, turned
from gnc_math.vectors import ZERO, scale, vec3
from hil_bridge.messages import SensorFrame


class PassthroughConfig(Config, tag="passthrough"):
    """Takes each reading as it is, and dead-reckons between readings. With no gyro it differences attitudes."""


class Passthrough(Estimator):
    def __init__(self, config: PassthroughConfig, vehicle: Vehicle) -> None:
        self._vehicle = vehicle
        self._q: Quat | None = None if vehicle.star_tracker else IDENTITY
        self._omega, self._has_gyro = ZERO, vehicle.gyro is not None
        self.finds_attitude = vehicle.star_tracker is not None
        self._last_fix: SensorFrame | None = None

    def trust_gyro(self, trusted: bool) -> None:
        self._has_gyro = trusted

    def step(self, frame: SensorFrame, actuation: Actuation, navigation: Navigation | None) -> Estimate | None:
        before, dt = self._omega, self._vehicle.period_s
        if frame.gyro_rad_s:
            self._omega = vec3(frame.gyro_rad_s)
        elif not self._has_gyro and frame.star_q_bn and (last := self._last_fix):
            turn = rotvec_from_quat(relative(frame.star_q_bn, last.star_q_bn))
            self._omega = scale(1 / (dt * (frame.tick - last.tick)), turn)
        else:
            self._omega = predicted_rate(before, actuation, self._vehicle)

        if frame.star_q_bn:
            self._q, self._last_fix = as_quat(frame.star_q_bn), frame
        elif self._q is None:
            return None
        else:
            self._q = turned(self._q, turn_between(before, self._omega, dt))
        return Estimate(self._q, self._omega)
