"""Measures the true error. It works out the reference for itself, so flight software cannot mark its own work."""

import contextlib
from collections.abc import Iterable

from flatsat.scenario.schema import Scenario
from flatsat.scenario.telecommands import interpret
from fsw.contracts import ROLES, Guidance, Navigation
from fsw.registry import build
from gnc_math.compiled import kernel
from gnc_math.rotations import Quat, angle, relative, to_frame
from gnc_math.vectors import ZERO, Vec3, norm, sub
from hil_bridge.log.records import PlantRecord
from hil_bridge.messages import Truth
from plant_sim.faults import Fault


class Referee:
    """The reference is that of the pointing mode, whatever mode is flying."""

    def __init__(self, scenario: Scenario) -> None:
        self._vehicle, self._period = scenario.vehicle(), scenario.period_s
        self._config = scenario.fsw
        self._guidance: Guidance = build(self._config.guidance, self._vehicle, "fsw.guidance")
        self._faulty: set[str] = set()
        self._excused = set(ROLES)  # isolating one of these is no false alarm
        self.isolated: tuple[str, ...] = ()  # as the flight software last said

    def follow(self, telecommand: str) -> None:
        """Takes up any new target in a telecommand that was carried out."""
        with contextlib.suppress(ValueError):  # somebody else's flight software took an order that ours would not
            config = interpret(telecommand, self._config).config
            if config.guidance != self._config.guidance:
                self._guidance = build(config.guidance, self._vehicle, "fsw.guidance")
            self._config = config

    def know_of(self, faults: Iterable[Fault]) -> None:
        self._faulty = {fault.device for fault in faults}
        self._excused |= self._faulty

    def judge(self, truth: Truth) -> PlantRecord:
        position: Vec3 = truth.position_m or ZERO  # type: ignore[assignment]
        velocity: Vec3 = truth.velocity_m_s or ZERO  # type: ignore[assignment]
        reference = self._guidance.step(Navigation(truth.tick * self._period, position, velocity))
        pointing, rate = _errors(truth.q_bn, truth.rate_rad_s, reference.q_rn, reference.omega_rn_r)  # type: ignore[arg-type]
        record = PlantRecord(truth, reference.q_rn, pointing, rate)
        if self._faulty or self.isolated:
            record.undetected = not self._faulty.issubset(self.isolated)
            record.false_alarm = not self._excused.issuperset(self.isolated)
        return record


@kernel
def _errors(q_bn: Quat, omega_bn_b: Vec3, q_rn: Quat, omega_rn_r: Vec3) -> tuple[float, float]:
    q_br = relative(q_bn, q_rn)
    return angle(q_br), norm(sub(omega_bn_b, to_frame(q_br, omega_rn_r)))
