"""One tick of the flight software."""

import math
from collections.abc import Iterator

import numpy as np

from fsw import supervisor
from fsw.allocation import actuators_of
from fsw.config import FswConfig
from fsw.contracts import (
    Actuation,
    Controller,
    Estimate,
    Estimator,
    FlightSoftwareError,
    Guidance,
    Module,
    Navigation,
    State,
)
from fsw.controllers.none import NoControl
from fsw.navigation import Navigator
from fsw.registry import build
from fsw.telecommands import Interpreter
from fsw.tracking import tracking_error
from fsw.vehicle import Vehicle
from gnc_math.vectors import Vector
from hil_bridge.messages import HEARD_BITS, ActuatorFrame, Floats, SensorFrame

_HEARD_MASK = 2**HEARD_BITS - 1
_FAILURES = (FlightSoftwareError, ArithmeticError, ValueError)


class Executive:
    def __init__(self, config: FswConfig, vehicle: Vehicle, interpret: Interpreter) -> None:
        self._config, self._vehicle, self._interpret = config, vehicle, interpret
        self._navigator = Navigator(config.navigation, vehicle, wants_sky=config.modes is not None)
        self._estimator: Estimator = build(config.estimator, vehicle, "fsw.estimator")
        self._guidance: Guidance = build(config.guidance, vehicle, "fsw.guidance")
        self._controller = self._build_controller(config)
        self._actuators = actuators_of(config.allocation, vehicle)
        self._supervisor = None
        if supervisor.is_needed(config, vehicle):
            self._supervisor = supervisor.Supervisor(config, vehicle, self._estimator, self._actuators)
        self._heard, self._acknowledged, self._refusal = 0, 0, ""

    def step(self, tick: int, received: SensorFrame | None) -> ActuatorFrame:
        """Answers one tick. With no frame, every module coasts on its model."""
        frame, watch = received or SensorFrame(tick), self._supervisor
        self._heard = (self._heard << 1 | (received is not None)) & _HEARD_MASK
        command = ActuatorFrame(tick, (), received is None, heard=self._heard)
        if frame.telecommand_id:
            command.refusal = self._obey(frame.telecommand_id, frame.telecommand)
        if watch:
            frame = watch.screen(frame, received is not None)

        navigation = self._navigator.step(frame)
        actuation = self._actuators.observe(frame)
        estimate = self._estimate(frame, actuation, navigation)
        if watch:
            watch.decide(frame, estimate, navigation, actuation)
        torque = None
        if estimate and navigation and (watch is None or watch.mode == "pointing"):
            torque = self._point(estimate, actuation, navigation)
        if watch:
            torque = torque if watch.mode == "pointing" else watch.safe_torque()
            command.dipole_a_m2, from_coils = watch.drive_coils(tick, torque is not None)
            command.torque_nm = self._actuators.allocate(torque, from_coils)
            watch.sign(command)
        else:
            command.torque_nm = self._actuators.allocate(torque)

        if estimate:
            command.q_bn, command.rate_rad_s, command.sigma_rad = estimate.q_bn, estimate.omega_bn_b, estimate.sigma_rad
        command.acknowledged = self._acknowledged
        return command

    def signals(self) -> dict[str, Floats]:
        """The modules' inner values after the last step."""
        failed = self._supervisor.isolated if self._supervisor else ()
        return {
            f"{role}_{name}": _floats(value)
            for role, module in self._modules()
            if role not in failed
            for name, value in module.signals().items()
        }

    def concerns(self) -> Iterator[str]:
        for role, module in self._modules():
            yield from (f"fsw.{role}: {concern}" for concern in module.concerns())

    def _estimate(self, frame: SensorFrame, actuation: Actuation, navigation: Navigation | None) -> Estimate | None:
        if self._supervisor and "estimator" in self._supervisor.isolated:
            return None
        try:
            estimate = self._estimator.step(frame, actuation, navigation)
            if estimate and not math.isfinite(sum(estimate.q_bn) + sum(estimate.omega_bn_b)):
                raise FlightSoftwareError("the estimate is not finite")
        except _FAILURES as error:
            self._fail("estimator", frame.tick * self._vehicle.period_s, error)
            return None
        return estimate

    def _point(self, estimate: Estimate, actuation: Actuation, navigation: Navigation) -> Vector | None:
        role = "guidance"
        try:
            reference = self._guidance.step(navigation)
            role = "controller"
            state = State(estimate.q_bn, np.array(estimate.omega_bn_b), actuation, navigation)
            torque = self._controller.step(state, tracking_error(estimate, reference))
            if not math.isfinite(sum(torque.tolist())):
                raise FlightSoftwareError("the control torque is not finite")
        except _FAILURES as error:
            self._fail(role, navigation.time_s, error)
            return None
        return None if type(self._controller) is NoControl else torque

    def _fail(self, role: str, time_s: float, error: Exception) -> None:
        """A failed module's result goes nowhere. The spacecraft goes safe if it can, and else the run ends."""
        if not (self._supervisor and self._supervisor.go_safe(role)):
            raise FlightSoftwareError(f"the {role} failed at t = {time_s:.10g} s: {error}") from None

    def _obey(self, number: int, text: str) -> str:
        """Carries out a telecommand, whole or not at all, and only once. Returns why it was refused, if it was."""
        if number != self._acknowledged:
            self._acknowledged, self._refusal = number, ""
            try:
                self._carry_out(text)
            except ValueError as refusal:
                self._refusal = str(refusal)[:300]
        return self._refusal

    def _carry_out(self, text: str) -> None:
        config, mode, restore = self._interpret(text, self._config)
        watch, guidance, controller = self._supervisor, self._guidance, self._controller
        if restore and not (watch and restore in watch.isolated):
            raise ValueError(f"{restore} is not isolated")
        if config.guidance != self._config.guidance or restore == "guidance":
            guidance = build(config.guidance, self._vehicle, "guidance")
        if config.controller != self._config.controller or restore == "controller":
            controller = self._build_controller(config)
        if watch and mode:
            watch.command_mode(mode)
        if watch and restore:
            watch.restore(restore)
        self._config, self._guidance, self._controller = config, guidance, controller

    def _build_controller(self, config: FswConfig) -> Controller:
        controller: Controller = build(config.controller, self._vehicle, "fsw.controller")
        if controller.needs_attitude and not self._estimator.finds_attitude:
            raise ValueError("fsw.controller: this law needs the attitude. Add [sensors.star_tracker], or use mekf")
        return controller

    def _modules(self) -> Iterator[tuple[str, Module]]:
        yield "estimator", self._estimator
        yield "guidance", self._guidance
        yield "controller", self._controller
        yield "allocation", self._actuators
        yield from self._supervisor.modules() if self._supervisor else ()


def _floats(value: float | Floats | Vector) -> Floats:
    if isinstance(value, np.ndarray):
        return tuple(value.tolist())
    return tuple(map(float, value)) if isinstance(value, tuple) else (float(value),)
