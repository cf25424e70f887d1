"""Shares a torque among the wheels."""

from collections.abc import Iterator

import numpy as np

from fsw.contracts import Actuation, Module
from fsw.vehicle import Vehicle
from gnc_math.compiled import helper, kernel
from gnc_math.parameters import Config, NonNegative
from gnc_math.vectors import ZERO, Matrix, Vec3, Vector, add, determinant, dot, row, scale, solve, store, sub, times
from hil_bridge.messages import Floats, SensorFrame

# The columns of a wheel's row in the kernel's table, after the three of its axis.
_INERTIA, _MAX_TORQUE, _MAX_SPEED, _TARGET, _SPEED, _MOTOR = range(3, 9)


class AllocationConfig(Config):
    """How four or more wheels use their spare freedom. It puts no torque on the body."""

    null_gain_1_s: NonNegative = 0.01  # how fast the speeds are steered; zero turns it off
    target_speed_rad_s: float | tuple[float, ...] = 0.0  # for all wheels, or one for each


class Actuators(Module):
    """The ideal actuator, which passes the torque on as it is."""

    spans_the_axes = True

    def __init__(self) -> None:
        self._torque, self._saturated, self._no_momentum = np.zeros(3), False, np.zeros(3)

    def observe(self, frame: SensorFrame) -> Actuation:
        return Actuation(self._torque, False, self._no_momentum)

    def allocate(self, torque_b: Vector | None, from_coils: Vec3 = ZERO) -> Floats:
        """The command that gives `torque_b`, with what the coils are giving already. None leaves all at rest."""
        self._torque = np.array(from_coils) if torque_b is None else torque_b.copy()
        return sub(self._torque.tolist(), from_coils)

    def last(self, wheel_momentum_b: Vector) -> Actuation:
        return Actuation(self._torque, self._saturated, wheel_momentum_b)

    def use(self, wheels: list[bool]) -> None:
        """Says which wheels may be commanded."""


class WheelAllocator(Actuators):
    """The smallest motor torques that give the torque asked for, or as much of it as fits, in its direction."""

    def __init__(self, config: AllocationConfig, vehicle: Vehicle) -> None:
        super().__init__()
        self._wheels = wheels = vehicle.wheels
        if np.size(config.target_speed_rad_s) not in (1, len(wheels)):
            raise ValueError(f"fsw.allocation.target_speed_rad_s: give one speed, or {len(wheels)}")
        targets = np.broadcast_to(config.target_speed_rad_s, len(wheels))
        self._table = np.column_stack(
            [wheels.axes, wheels.inertia, wheels.max_torque, wheels.max_speed, targets, np.zeros((len(wheels), 2))]
        )
        self._speeds, self._motors = self._table[:, _SPEED], self._table[:, _MOTOR]
        self._momentum_per_speed = np.ascontiguousarray(wheels.axes.T * wheels.inertia)
        self._null_gain, self._period = min(config.null_gain_1_s, 1 / vehicle.period_s), vehicle.period_s
        self.use([True] * len(wheels))

    def concerns(self) -> Iterator[str]:
        if missing := round(np.trace(self._unreachable)):
            yield f"the wheels span only {3 - missing} of the three axes; torque about the rest is dropped"

    def observe(self, frame: SensorFrame) -> Actuation:
        if frame.wheel_rad_s:
            self._speeds[:] = frame.wheel_rad_s
        else:
            self._speeds += self._period * self._motors / self._table[:, _INERTIA]
        return Actuation(self._torque, self._saturated, self._momentum_per_speed.dot(self._speeds))

    def allocate(self, torque_b: Vector | None, from_coils: Vec3 = ZERO) -> Floats:
        self._torque = np.array(from_coils)
        if torque_b is None:
            self._motors[:], self._saturated = 0.0, False
        else:
            share = _allocate(self._table, self._unreachable, torque_b, self._null_gain, self._period, self._torque)
            self._saturated = share < 1
        return tuple(self._motors.tolist())

    def use(self, wheels: list[bool]) -> None:
        self._table[:, _MAX_TORQUE] = self._wheels.max_torque * wheels
        self._unreachable = unreachable(self._wheels.axes * np.array(wheels)[:, None])
        self.spans_the_axes = bool(np.trace(self._unreachable) < 0.5)


def actuators_of(config: AllocationConfig, vehicle: Vehicle) -> Actuators:
    return WheelAllocator(config, vehicle) if vehicle.wheels else Actuators()


def unreachable(axes: Matrix) -> Matrix:
    """Projects onto the directions about which wheels with these axes can give no torque."""
    return np.asarray(np.eye(3) - np.linalg.pinv(axes, rcond=1e-4) @ axes)


@kernel
def _allocate(wheels: Matrix, blind: Matrix, torque: Vector, null_gain: float, dt: float, given: Vector) -> float:
    """Fills in the motor torques that bring `given` up to `torque`, and adds theirs to it.

    Returns the share that fitted.
    """
    work = np.zeros((2, len(wheels)))
    free, step = work[0], work[1]
    for i in range(len(wheels)):
        wheels[i, _MOTOR], free[i] = 0.0, wheels[i, _MAX_TORQUE] > 0
    wanted = sub(torque, given)
    wanted = sub(wanted, times(blind, wanted))

    # Push along the torque until a wheel meets a limit, then go on with the others while they span the axes.
    share = 0.0
    while share < 1 and _least_squares(wheels, free, blind, scale(share - 1, wanted), step):
        reach, stopped = _push(wheels, step, dt)
        share = 1.0 if reach == 1 else share + reach * (1 - share)
        free[stopped] = 0.0
    store(given, 0, add(given, scale(share, wanted)))

    # With the room that is left, steer toward the target speeds, less any part that the body would feel.
    felt = ZERO
    for i in range(len(wheels)):
        free[i] = wheels[i, _MAX_TORQUE] > 0
        felt = add(felt, scale(free[i] * _steering(wheels, i, null_gain), row(wheels, i)))
    if null_gain > 0 and _least_squares(wheels, free, blind, felt, step):
        for i in range(len(wheels)):
            step[i] = free[i] * _steering(wheels, i, null_gain) - step[i]
        _push(wheels, step, dt)
    return share


@helper
def _steering(wheels: Matrix, i: int, gain: float) -> float:
    torque: float = gain * wheels[i, _INERTIA] * (wheels[i, _TARGET] - wheels[i, _SPEED])
    return torque


@helper
def _least_squares(wheels: Matrix, free: Vector, blind: Matrix, total: Vec3, motors: Vector) -> bool:
    """The smallest torques on the free wheels whose sum along the axes is `total`. False if there are none."""
    a, b, c = row(blind, 0), row(blind, 1), row(blind, 2)
    for i in range(len(wheels)):
        g = scale(free[i], row(wheels, i))
        a, b, c = add(a, scale(g[0], g)), add(b, scale(g[1], g)), add(c, scale(g[2], g))
    if determinant(a, b, c) < 1e-9:
        return False
    multipliers = solve(a, b, c, total)
    for i in range(len(wheels)):
        motors[i] = free[i] * dot(row(wheels, i), multipliers)
    return True


@helper
def _push(wheels: Matrix, step: Vector, dt: float) -> tuple[float, int]:
    """Adds as much of `step` to the motors as their limits allow. Returns that share, and who set it."""
    reach, stopped = 1.0, 0
    for i in range(len(wheels)):
        way = np.sign(step[i])
        to_top_speed = wheels[i, _INERTIA] * (wheels[i, _MAX_SPEED] - way * wheels[i, _SPEED]) / dt
        room = max(min(wheels[i, _MAX_TORQUE], max(to_top_speed, 0.0)) - way * wheels[i, _MOTOR], 0.0)
        if reach * abs(step[i]) > room + 1e-15 * wheels[i, _MAX_TORQUE]:
            reach, stopped = room / abs(step[i]), i
    for i in range(len(wheels)):
        wheels[i, _MOTOR] += reach * step[i]
    return reach, stopped
