"""Points a body axis along a moving direction. A jet is a vector with its first two derivatives in time."""

import math

from fsw.contracts import Reference
from gnc_math.compiled import helper
from gnc_math.rotations import Quat, quat_from_axes, quat_from_rotvec
from gnc_math.sky import angle_between
from gnc_math.vectors import Vec3, add, cross, dot, norm, scale, sub, unit

Jet = tuple[Vec3, Vec3, Vec3]


def z_onto(axis: Vec3) -> Reference:
    """The shortest turn from a frame whose z is aimed, to a body whose `axis` is."""
    about = cross(axis, (0.0, 0.0, 1.0))
    about = unit(about) if math.hypot(*about) > 1e-12 else (1.0, 0.0, 0.0)
    return Reference(quat_from_rotvec(scale(angle_between(axis, (0.0, 0.0, 1.0)), about)))


@helper
def aimed(target: Jet, side: Jet) -> tuple[Quat, Vec3, Vec3]:
    """The attitude, rate and acceleration of the frame with z along `target`, and y as near to `side` as it can be."""
    z = _unit(target)
    x = _unit(cross_jets(side, z))
    y = cross_jets(z, x)
    rate_x, rate_y, rate_z = _turning(y, z), _turning(z, x), _turning(x, y)
    return quat_from_axes(x[0], y[0], z[0]), (rate_x[0], rate_y[0], rate_z[0]), (rate_x[1], rate_y[1], rate_z[1])


@helper
def cross_jets(a: Jet, b: Jet) -> Jet:
    second = add(add(cross(a[2], b[0]), cross(a[0], b[2])), scale(2.0, cross(a[1], b[1])))
    return cross(a[0], b[0]), add(cross(a[1], b[0]), cross(a[0], b[1])), second


@helper
def _unit(a: Jet) -> Jet:
    length = norm(a[0])
    u = scale(1 / length, a[0])
    growth = dot(u, a[1])
    rate = scale(1 / length, sub(a[1], scale(growth, u)))
    second = sub(sub(a[2], scale(dot(rate, a[1]) + dot(u, a[2]), u)), scale(2 * growth, rate))
    return u, rate, scale(1 / length, second)


@helper
def _turning(axis: Jet, toward: Jet) -> tuple[float, float]:
    return dot(axis[1], toward[0]), dot(axis[2], toward[0]) + dot(axis[1], toward[1])
