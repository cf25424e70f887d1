"""One tick of the flight software."""

import math
from collections.abc import Iterator

import numpy as np

from fsw.allocation import IdealActuator, WheelAllocator
from fsw.config import FswConfig
from fsw.contracts import Controller, Estimator, FlightSoftwareError, Guidance, Module, State
from fsw.controllers.none import NoControl
from fsw.navigation import Navigator
from fsw.registry import build
from fsw.tracking import tracking_error
from fsw.vehicle import Vehicle
from hil_bridge.messages import HEARD_BITS, ActuatorFrame, Floats, SensorFrame

_HEARD_MASK = 2**HEARD_BITS - 1


class Executive:
    def __init__(self, config: FswConfig, vehicle: Vehicle) -> None:
        self._period = vehicle.period_s
        self._heard = 0
        self._navigator = Navigator(vehicle)
        self._estimator: Estimator = build(config.estimator, vehicle, "fsw.estimator")
        self._guidance: Guidance = build(config.guidance, vehicle, "fsw.guidance")
        self._controller: Controller = build(config.controller, vehicle, "fsw.controller")
        self._actuators = WheelAllocator(config.allocation, vehicle) if vehicle.wheels else IdealActuator()
        if self._controller.needs_attitude and vehicle.star_tracker is None:
            raise ValueError("fsw.controller: this law needs the attitude. Add [sensors.star_tracker]")

    def step(self, tick: int, received: SensorFrame | None) -> ActuatorFrame:
        """Answers one tick. With no frame, every module coasts on its model."""
        frame, coasted = received or SensorFrame(tick), received is None
        self._heard = heard = (self._heard << 1 | (not coasted)) & _HEARD_MASK
        navigation = self._navigator.step(frame)
        actuation = self._actuators.observe(frame)
        estimate = self._estimator.step(frame, actuation)
        if estimate is None or navigation is None:
            return ActuatorFrame(tick, self._actuators.rest(), coasted, heard=heard)

        reference = self._guidance.step(navigation)
        state = State(estimate.q_bn, np.array(estimate.omega_bn_b), actuation, navigation)
        torque = self._controller.step(state, tracking_error(estimate, reference))
        if not math.isfinite(sum(torque.tolist())):
            raise FlightSoftwareError(f"diverged at t = {tick * self._period:.10g} s: the control torque is not finite")

        motors = self._actuators.rest() if type(self._controller) is NoControl else self._actuators.allocate(torque)
        return ActuatorFrame(tick, motors, coasted, estimate.q_bn, estimate.omega_bn_b, estimate.sigma_rad, heard)

    def signals(self) -> dict[str, Floats]:
        """The modules' inner values after the last step."""
        return {
            f"{role}_{name}": tuple(np.ravel(value).astype(float).tolist())
            for role, module in self._modules()
            for name, value in module.signals().items()
        }

    def concerns(self) -> Iterator[str]:
        for role, module in self._modules():
            yield from (f"fsw.{role}: {concern}" for concern in module.concerns())

    def _modules(self) -> Iterator[tuple[str, Module]]:
        yield "estimator", self._estimator
        yield "guidance", self._guidance
        yield "controller", self._controller
        yield "allocation", self._actuators
