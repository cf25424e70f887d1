"""The model on which estimators carry their state from tick to tick."""

from fsw.contracts import Actuation
from fsw.vehicle import Vehicle
from gnc_math.compiled import helper
from gnc_math.vectors import Vec3, add, cross, scale


def predicted_rate(omega: Vec3, actuation: Actuation, vehicle: Vehicle) -> Vec3:
    """The rate one tick on, by Euler's equation, for a tick with no gyro reading."""
    momentum = vehicle.inertia @ omega + actuation.wheel_momentum_b
    alpha = vehicle.inverse_inertia @ (actuation.torque_b - cross(omega, momentum))
    return add(omega, scale(vehicle.period_s, alpha.tolist()))


@helper
def turn_between(before: Vec3, after: Vec3, dt: float) -> Vec3:
    """The rotation vector over a tick in which the rate changes linearly, with its coning term."""
    return add(scale(dt / 2, add(before, after)), scale(dt * dt / 12, cross(before, after)))
