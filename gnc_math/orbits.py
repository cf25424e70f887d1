"""Earth's gravity, orbital elements and the local frame. Positions and velocities are inertial, in SI."""

import math

from gnc_math.compiled import helper
from gnc_math.rotations import Quat, from_frame, quat_from_axes, quat_from_rotvec, to_frame, turned
from gnc_math.vectors import Indexed, Matrix, Vec3, add, cross, dot, norm, scale, times, unit

MU = 3.986004418e14
EARTH_RADIUS = 6378137.0
J2 = 1.08262668e-3


@helper
def gravity(r: Indexed, j2: float) -> Vec3:
    """The acceleration at `r`: a point mass, and the equatorial bulge unless `j2` is zero."""
    square = dot(r, r)
    bulge = 1.5 * j2 * EARTH_RADIUS**2 / square
    shape = add(scale(1 + bulge * (1 - 5 * r[2] ** 2 / square), r), (0.0, 0.0, 2 * bulge * r[2]))
    return scale(-MU / (square * math.sqrt(square)), shape)


@helper
def gravity_gradient(inertia: Matrix, q_bn: Indexed, r_n: Indexed) -> Vec3:
    """The torque in body axes: 3 mu / r^5 (r x J r)."""
    r_b, square = to_frame(q_bn, r_n), dot(r_n, r_n)
    return scale(3 * MU / (square * square * math.sqrt(square)), cross(r_b, times(inertia, r_b)))


@helper
def lvlh_attitude(r: Indexed, v: Indexed) -> Quat:
    """q_on of the frame with z to nadir and y against the orbit normal."""
    z, y = scale(-1 / norm(r), r), unit(cross(v, r))
    return quat_from_axes(cross(y, z), y, z)


def state_from_elements(
    axis: float, eccentricity: float, inclination: float, node: float, perigee: float, anomaly: float
) -> tuple[Vec3, Vec3]:
    """Position and velocity from osculating elements, with the true anomaly."""
    p = axis * (1 - eccentricity**2)
    cos, sin = math.cos(anomaly), math.sin(anomaly)
    r = scale(p / (1 + eccentricity * cos), (cos, sin, 0.0))
    v = scale(math.sqrt(MU / p), (-sin, eccentricity + cos, 0.0))
    q_pn = turned(turned(quat_from_rotvec((0.0, 0.0, node)), (inclination, 0.0, 0.0)), (0.0, 0.0, perigee))
    return from_frame(q_pn, r), from_frame(q_pn, v)
