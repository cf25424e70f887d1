"""The equations of motion of a rigid body with wheels in orbit, and their integration.

H = J w + sum(Js W g)
(J - sum(Js g g')) w' = L - w x H - sum(u g)      u = motor torque - friction
Js (W' + g . w') = u
"""

import math
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from gnc_math.compiled import helper, kernel
from gnc_math.orbits import gravity, gravity_gradient
from gnc_math.rotations import normalised, quat_rate
from gnc_math.vectors import ZERO, Matrix, Vec3, Vector, add, cross, dot, norm, scale, store, sub, times, vec3
from plant_sim.disturbances import Waves, disturbance_torque
from plant_sim.wheels import Wheels, correct, drive

# Where each part of the state vector starts. The attitude quaternion comes first.
OMEGA, POSITION, VELOCITY, SPEEDS = 4, 7, 10, 13

_MAX_TURN_RAD = 0.05  # in one step, of the fastest motion
_MAX_STEPS = 2000
_MAX_TRIALS = 30

_BODY = np.dtype(
    [
        ("inertia", float, (3, 3)),
        ("inverse", float, (3, 3)),  # of the inertia less the wheels' spin inertia
        ("least_moment", float),
        ("substeps", np.int64),
        ("j2", float),
        ("orbiting", bool),
        ("gravity_gradient", bool),
    ],
    align=True,
)
Body = Annotated[NDArray[Any], _BODY, 1]  # of length one: numba takes arrays faster than records


def body_table(inertia: Matrix, spin_inertia: Matrix, **settings: float) -> Body:
    body = np.zeros(1, _BODY)
    body["inertia"], body["inverse"] = inertia, np.linalg.inv(inertia - spin_inertia)
    body["least_moment"] = np.linalg.eigvalsh(inertia - spin_inertia)[0]
    for name, value in settings.items():
        body[name] = value
    return body


@kernel
def advance(
    x: Vector,
    bodies: Body,
    wheels: Wheels,
    waves: Waves,
    motors: Vector,
    control: Vec3,
    ambient: Vec3,
    t: float,
    span: float,
) -> tuple[Vec3, Vec3]:
    """Moves the state `x` on by `span` seconds, under the wheel commands `motors` and two steady torques.

    Returns the actuators' mean torque on the body, and the disturbance at the end.
    """
    body = bodies[0]
    steps = _steps(x, body, wheels, waves, span)
    h, held, reaction = span / steps, add(control, ambient), control
    work = np.empty((3, len(x)))
    end = work[0]
    for step in range(steps):
        for i in range(len(wheels)):
            drive(wheels[i], motors[i], x[SPEEDS + i], h)
        for _ in range(_MAX_TRIALS):
            _rk4(x, work, body, wheels, waves, held, t + step * h, h)
            mended = False
            for i in range(len(wheels)):
                mended |= correct(wheels[i], end[SPEEDS + i], h)
            if not mended:
                break
        reaction = add(reaction, scale(1 / steps, _reaction(end, wheels)))
        for i in range(len(x)):
            x[i] = end[i]
        store(x, 0, normalised(x))
    return reaction, add(ambient, disturbance_torque(waves, t + span, vec3(x, OMEGA)))


@helper
def _steps(x: Vector, body: Any, wheels: Wheels, waves: Waves, span: float) -> int:
    stored, fastest = norm(wheel_momentum(x, wheels)), 0.0
    for wave in waves:
        stored += norm(wave.amplitude) if wave.stored else 0.0
        frequency = abs(wave.frequency)  # a wave is only integrated, so a fast one can do with longer steps
        fastest = max(fastest, min(frequency, max(1 / span, frequency / 8)))
    for wheel in wheels:
        fastest = max(fastest, wheel.viscous / wheel.inertia)
    fastest = max(fastest, norm(vec3(x, OMEGA)) + stored / body.least_moment)
    steps: int = max(body.substeps, math.ceil(min(fastest * span / _MAX_TURN_RAD, _MAX_STEPS)))
    return steps


@helper
def _rk4(x: Vector, work: Matrix, body: Any, wheels: Wheels, waves: Waves, held: Vec3, t: float, h: float) -> None:
    """Leaves the state after one step in the first row of `work`."""
    end, probe, slope = work[0], work[1], work[2]
    for i in range(len(x)):
        end[i] = probe[i] = x[i]
    for now, weight, ahead in ((0.0, 1 / 6, 0.5), (0.5, 1 / 3, 0.5), (0.5, 1 / 3, 1.0), (1.0, 1 / 6, 0.0)):
        _derivative(probe, slope, body, wheels, add(held, disturbance_torque(waves, t + now * h, vec3(probe, OMEGA))))
        for i in range(len(x)):
            end[i] += weight * h * slope[i]
            probe[i] = x[i] + ahead * h * slope[i]


@helper
def _derivative(x: Vector, slope: Vector, body: Any, wheels: Wheels, torque: Vec3) -> None:
    omega, r = vec3(x, OMEGA), vec3(x, POSITION)
    if body.gravity_gradient:
        torque = add(torque, gravity_gradient(body.inertia, x, r))
    momentum = add(times(body.inertia, omega), wheel_momentum(x, wheels))
    alpha = times(body.inverse, add(sub(torque, cross(omega, momentum)), _reaction(x, wheels)))
    store(slope, 0, quat_rate(x, omega))
    store(slope, OMEGA, alpha)
    store(slope, POSITION, vec3(x, VELOCITY))
    store(slope, VELOCITY, gravity(r, body.j2) if body.orbiting else ZERO)
    for i in range(len(wheels)):
        wheel = wheels[i]
        slope[SPEEDS + i] = _net_torque(wheel, x[SPEEDS + i]) / wheel.inertia - dot(wheel.axis, alpha)


@helper
def wheel_momentum(x: Vector, wheels: Wheels) -> Vec3:
    momentum = ZERO
    for i in range(len(wheels)):
        momentum = add(momentum, scale(wheels[i].inertia * x[SPEEDS + i], wheels[i].axis))
    return momentum


@helper
def _reaction(x: Vector, wheels: Wheels) -> Vec3:
    torque = ZERO
    for i in range(len(wheels)):
        torque = sub(torque, scale(_net_torque(wheels[i], x[SPEEDS + i]), wheels[i].axis))
    return torque


@helper
def _net_torque(wheel: Any, speed: float) -> float:
    torque: float = wheel.motor - wheel.dry_friction - wheel.viscous * speed
    return torque
