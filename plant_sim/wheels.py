"""Reaction wheels: their keys, and what each drive does with a command."""

import math
from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from gnc_math.compiled import helper
from gnc_math.parameters import Config, Direction, NonNegative, Positive
from gnc_math.vectors import ZERO, Matrix, Vec3, clip


class WheelConfig(Config):
    """One reaction wheel. With none, the actuator is an ideal, unlimited torque."""

    axis: Direction  # of spin, in body axes; normalised on loading
    inertia_kg_m2: Positive  # about the spin axis
    max_torque_nm: Positive  # of the motor
    max_speed_rad_s: Positive  # relative to the body
    speed_rad_s: float = 0.0  # at t = 0
    viscous_friction_nm_s: NonNegative = 0.0  # torque for each rad/s
    coulomb_friction_nm: NonNegative = 0.0  # also the torque that frees a wheel at rest
    motor_lag_s: NonNegative = 0.0  # the time constant from command to torque
    torque_step_nm: NonNegative = 0.0  # commands are rounded to a multiple of this
    static_imbalance_kg_m: NonNegative = 0.0  # times the speed squared, a force that turns with the wheel
    dynamic_imbalance_kg_m2: NonNegative = 0.0  # likewise a torque
    position_m: Vec3 = ZERO  # from the centre of mass: the lever of that force

    def __post_init__(self) -> None:
        if abs(self.speed_rad_s) > self.max_speed_rad_s:
            raise ValueError("the speed at t = 0 is above the wheel's maximum speed")


_PARAMETERS = ("inertia", "max_torque", "max_speed", "viscous", "coulomb", "lag", "step")
# `lagged` is the drive's state. The other three are torques that are held over one integration step.
_WORKING = ("lagged", "demand", "motor", "dry_friction")
_WHEEL = np.dtype([("axis", float, 3), *((name, float) for name in _PARAMETERS + _WORKING)], align=True)
Wheels = Annotated[NDArray[Any], _WHEEL, 1]


def wheel_table(configs: Sequence[WheelConfig]) -> Wheels:
    rows = [
        (
            *(c.axis, c.inertia_kg_m2, c.max_torque_nm, c.max_speed_rad_s),
            *(c.viscous_friction_nm_s, c.coulomb_friction_nm, c.motor_lag_s, c.torque_step_nm),
            *(0.0 for _ in _WORKING),
        )
        for c in configs
    ]
    return np.array(rows, dtype=_WHEEL)


def spin_inertia(configs: Sequence[WheelConfig]) -> Matrix:
    """The part of the spacecraft's inertia that is free to spin: the sum of Js g g'."""
    return sum((c.inertia_kg_m2 * np.outer(c.axis, c.axis) for c in configs), np.zeros((3, 3)))


@helper
def drive(wheel: Any, command: float, speed: float, step_s: float) -> None:
    """Sets the torques for the next step: the command rounded, limited, and averaged over the motor's lag."""
    if wheel.step > 0:
        command = wheel.step * np.rint(command / wheel.step)
    command = clip(command, -wheel.max_torque, wheel.max_torque)
    wheel.demand = command
    if wheel.lag > 0:
        closed = -math.expm1(-step_s / wheel.lag) * (command - wheel.lagged)
        wheel.demand -= closed * wheel.lag / step_s
        wheel.lagged += closed
    wheel.motor = wheel.demand
    wheel.dry_friction = wheel.coulomb * np.sign(speed)


@helper
def correct(wheel: Any, end_speed: float, step_s: float) -> bool:
    """Mends the torques of a trial step that would end at `end_speed`, and says whether they changed.

    Dry friction may stop a wheel but not reverse it. The drive gives way, or brakes, so that the step ends
    at the speed limit and not past it.
    """
    stiffness = wheel.inertia / step_s
    friction = clip(wheel.dry_friction + stiffness * end_speed, -wheel.coulomb, wheel.coulomb)
    end_speed -= (friction - wheel.dry_friction) / stiffness
    limit = wheel.max_speed * (1 - 1e-12)
    low, high = wheel.motor - stiffness * (limit + end_speed), wheel.motor + stiffness * (limit - end_speed)
    motor = clip(clip(wheel.demand, low, high), -wheel.max_torque, wheel.max_torque)
    change = abs(motor - wheel.motor) + abs(friction - wheel.dry_friction)
    if change <= 1e-13 * stiffness * wheel.max_speed:
        return False
    wheel.motor, wheel.dry_friction = motor, friction
    return True
