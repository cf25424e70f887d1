"""Everything around the pointing loop that a mission adds: fault detection, modes and the magnetorquers."""

import math
from collections.abc import Iterator

from msgspec.structs import replace

from fsw.allocation import Actuators
from fsw.config import FswConfig
from fsw.contracts import ROLES, Actuation, Estimate, Estimator, Module, Navigation
from fsw.health import Health
from fsw.latency import has_latency, up_to_date
from fsw.magnetics import Magnetics
from fsw.modes import UNKNOWN, Mode, Modes, Situation
from fsw.safe import SafeLaw
from fsw.vehicle import Vehicle
from gnc_math.vectors import ZERO, Vec3, Vector, vec3
from hil_bridge.messages import ActuatorFrame, SensorFrame

_RATE_IS_FRESH_S = 3.0


def is_needed(config: FswConfig, vehicle: Vehicle) -> bool:
    return bool(config.modes or config.fault_detection or vehicle.magnetorquers or has_latency(vehicle))


class Supervisor:
    """Each part may be absent. With no modes it is always pointing, and has nowhere safe to go."""

    def __init__(self, config: FswConfig, vehicle: Vehicle, estimator: Estimator, actuators: Actuators) -> None:
        self._vehicle, self._estimator, self._actuators = vehicle, estimator, actuators
        cycle_s = config.magnetics.cycle_s if vehicle.magnetorquers else 0.0
        self._health = Health(config.fault_detection, vehicle, cycle_s) if config.fault_detection else None
        self._magnetics = Magnetics(config.magnetics, vehicle) if vehicle.magnetorquers else None
        self._modes = Modes(config.modes) if config.modes else None
        self._safe = SafeLaw(config.modes, vehicle) if config.modes else None
        self._has_latency = has_latency(vehicle)
        self._omega, self._rate_age = ZERO, math.inf
        self._actuation = actuators.observe(SensorFrame(0))
        self._navigation: Navigation | None = None
        self._motors = actuators.allocate(None)
        self._failed: tuple[str, ...] = ()
        self._acted_on: tuple[str, ...] = ()

    @property
    def mode(self) -> Mode:
        return self._modes.mode if self._modes else "pointing"

    @property
    def isolated(self) -> tuple[str, ...]:
        return (self._health.isolated if self._health else ()) + self._failed

    def screen(self, frame: SensorFrame, heard: bool) -> SensorFrame:
        """What of `frame` may be believed, as of now."""
        if self._magnetics and frame.magnetic_t and not self._magnetics.is_clean():
            frame = replace(frame, magnetic_t=())
        if self._health:
            acted = self._actuators.last(self._actuation.wheel_momentum_b)
            frame = self._health.screen(frame, heard, self._motors, acted, self._navigation)
        self._act_on_isolation()
        if self._magnetics:
            self._magnetics.observe(frame)
        return up_to_date(frame, self._omega, self._vehicle) if self._has_latency else frame

    def decide(
        self, frame: SensorFrame, estimate: Estimate | None, here: Navigation | None, actuation: Actuation
    ) -> None:
        """Settles the mode for this tick."""
        self._navigation, self._actuation = here, actuation
        self._rate_age = 0.0 if estimate or frame.gyro_rad_s else self._rate_age + self._vehicle.period_s
        self._omega = estimate.omega_bn_b if estimate else vec3(frame.gyro_rad_s or self._omega)
        if self._health and self.mode != "detumble":
            self._health.hear_the_filter(self._estimator.surprises)
        if self._modes and self._safe:
            sigma = max(estimate.sigma_rad, default=0.0) if estimate else math.inf
            if self.mode != "pointing":
                self._safe.observe(frame, self._omega, estimate, here)
            fit = self._actuators.spans_the_axes and not self._failed
            now = Situation(self._rate(), sigma, self._safe.sun_angle, fit, self._modes.held)
            self._modes.step(frame.tick * self._vehicle.period_s, now)

    def safe_torque(self) -> Vector | None:
        """For the wheels, outside pointing. None leaves them at rest."""
        if self._safe is None or self._rate_age > _RATE_IS_FRESH_S:
            return None
        if self.mode == "sun_safe":
            return self._safe.seek_sun(self._omega, self._actuation)
        return None if self._magnetics else self._safe.hold_rate(ZERO, self._omega, self._actuation)

    def drive_coils(self, tick: int, wheels_in_use: bool) -> tuple[Vec3 | tuple[()], Vec3]:
        """The dipole, and the torque that it should give."""
        if self._magnetics is None:
            return (), ZERO
        if self.mode == "detumble":
            return self._magnetics.detumble(tick), self._magnetics.torque_b
        momentum = self._actuation.wheel_momentum_b.tolist() if wheels_in_use else ZERO
        return self._magnetics.dump(tick, momentum), self._magnetics.torque_b

    def sign(self, command: ActuatorFrame) -> None:
        self._motors, command.isolated = command.torque_nm, self.isolated
        command.mode = self._modes.mode if self._modes else ""

    def go_safe(self, module: str) -> bool:
        """After a module has failed. False if there is no safe mode."""
        if self._modes:
            self._failed += (module,)
            self._modes.enter("detumble" if self.mode == "detumble" else "sun_safe")
        return self._modes is not None

    def command_mode(self, mode: Mode) -> None:
        assert self._modes is not None
        if mode == "pointing" and (self._failed or not self._actuators.spans_the_axes):
            raise ValueError(f"cannot point while {', '.join(self.isolated)} is isolated")
        self._modes.enter(mode, held=True)

    def restore(self, name: str) -> None:
        self._failed = tuple(each for each in self._failed if each != name)
        if self._health and name not in ROLES:
            self._health.restore(name)

    def modules(self) -> Iterator[tuple[str, Module]]:
        return ((role, each) for role, each in (("health", self._health), ("magnetics", self._magnetics)) if each)

    def _rate(self) -> float:
        if self._rate_age <= _RATE_IS_FRESH_S:
            return math.hypot(*self._omega)
        turn_rate = self._magnetics.turn_rate if self._magnetics else None
        return UNKNOWN if turn_rate is None else turn_rate

    def _act_on_isolation(self) -> None:
        isolated = self.isolated
        if isolated != self._acted_on:
            if ("gyro" in isolated) != ("gyro" in self._acted_on):
                self._estimator.trust_gyro("gyro" not in isolated)
            self._actuators.use([f"wheel_{index + 1}" not in isolated for index in range(len(self._vehicle.wheels))])
            self._acted_on = isolated
