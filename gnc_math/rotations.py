"""Hamilton quaternions, scalar first, and their relatives. `q_bn` is the attitude of frame B relative to N."""

import math

from gnc_math.compiled import helper
from gnc_math.vectors import Indexed, Vec3, add, cross, dot, norm, scale, sub, vec3

Quat = tuple[float, float, float, float]

IDENTITY: Quat = (1.0, 0.0, 0.0, 0.0)


@helper
def quat(w: float, v: Indexed) -> Quat:
    return (w, v[0], v[1], v[2])


@helper
def as_quat(q: Indexed) -> Quat:
    return (q[0], q[1], q[2], q[3])


@helper
def conjugate(q: Indexed) -> Quat:
    return (q[0], -q[1], -q[2], -q[3])


@helper
def multiply(a: Indexed, b: Indexed) -> Quat:
    """The Hamilton product: q_cn = multiply(q_bn, q_cb)."""
    u, v = vec3(a, 1), vec3(b, 1)
    return quat(a[0] * b[0] - dot(u, v), add(add(scale(a[0], v), scale(b[0], u)), cross(u, v)))


@helper
def normalised(q: Indexed) -> Quat:
    k = 1 / math.sqrt(q[0] * q[0] + dot(vec3(q, 1), vec3(q, 1)))
    return quat(k * q[0], scale(k, vec3(q, 1)))


@helper
def short_way(q: Indexed) -> Quat:
    """Of q and -q, the one that turns through 180 degrees or less. Both give the same answer, even at 180."""
    for i in range(4):
        if q[i] < 0:
            return (-q[0], -q[1], -q[2], -q[3])
        if q[i] > 0:
            break
    return as_quat(q)


@helper
def relative(q_bn: Indexed, q_rn: Indexed) -> Quat:
    """q_br, the short way round."""
    return short_way(multiply(conjugate(q_rn), q_bn))


@helper
def from_frame(q_bn: Indexed, v_b: Indexed) -> Vec3:
    """The N components of a vector given in B."""
    u = vec3(q_bn, 1)
    twice = scale(2.0, cross(u, v_b))
    return add(add(v_b, scale(q_bn[0], twice)), cross(u, twice))


@helper
def to_frame(q_bn: Indexed, v_n: Indexed) -> Vec3:
    """The B components of a vector given in N: dcm_bn @ v_n."""
    return from_frame(conjugate(q_bn), v_n)


@helper
def quat_rate(q_bn: Indexed, omega_bn_b: Indexed) -> Quat:
    return multiply(q_bn, quat(0.0, scale(0.5, omega_bn_b)))


@helper
def angle(q: Indexed) -> float:
    """The one angle of a rotation, from 0 to pi, accurate near both ends."""
    return 2 * math.atan2(norm(vec3(q, 1)), abs(q[0]))


@helper
def quat_from_rotvec(v: Indexed) -> Quat:
    turn = norm(v)
    return quat(math.cos(turn / 2), scale(math.sin(turn / 2) / turn if turn > 0 else 0.5, v))


@helper
def rotvec_from_quat(q: Indexed) -> Vec3:
    v = vec3(short_way(q), 1)
    return scale(angle(q) / norm(v) if norm(v) > 0 else 2.0, v)


@helper
def turned(q_bn: Indexed, rotvec_b: Indexed) -> Quat:
    """The attitude after a turn about body axes."""
    return normalised(multiply(q_bn, quat_from_rotvec(rotvec_b)))


@helper
def quat_from_mrp(sigma: Indexed) -> Quat:
    square = dot(sigma, sigma)
    return quat((1 - square) / (1 + square), scale(2 / (1 + square), sigma))


@helper
def mrp_from_quat(q: Indexed) -> Vec3:
    """The set with |sigma| <= 1."""
    near = short_way(q)
    return scale(1 / (1 + near[0]), vec3(near, 1))


@helper
def mrp_rates(sigma: Indexed, sigma_dot: Indexed, sigma_ddot: Indexed) -> tuple[Vec3, Vec3]:
    """The angular rate and acceleration, in its own axes, of a frame whose MRP moves as given."""
    along, gain = dot(sigma, sigma_dot), 4 / (1 + dot(sigma, sigma)) ** 2
    omega = scale(gain, _mrp_b_transposed(sigma, sigma_dot))
    change = add(_mrp_b_transposed(sigma, sigma_ddot), scale(2 * dot(sigma_dot, sigma_dot), sigma))
    return omega, sub(scale(gain, change), scale(4 * along / (1 + dot(sigma, sigma)), omega))


@helper
def _mrp_b_transposed(sigma: Indexed, v: Indexed) -> Vec3:
    """B(sigma)' v, where sigma_dot = B(sigma) omega / 4."""
    twisted = sub(scale(dot(sigma, v), sigma), cross(sigma, v))
    return add(scale(1 - dot(sigma, sigma), v), scale(2.0, twisted))


def quat_from_euler321(yaw: float, pitch: float, roll: float) -> Quat:
    """A turn about z, then about the new y, then about the new x."""
    return turned(turned(quat_from_rotvec((0.0, 0.0, yaw)), (0.0, pitch, 0.0)), (roll, 0.0, 0.0))


@helper
def quat_from_axes(x: Indexed, y: Indexed, z: Indexed) -> Quat:
    """The attitude of the frame with these orthonormal axes, the rows of its dcm (Shepperd's method)."""
    trace = x[0] + y[1] + z[2]
    largest = max(trace, x[0], y[1], z[2])
    if largest == trace:
        return normalised((1 + trace, y[2] - z[1], z[0] - x[2], x[1] - y[0]))
    if largest == x[0]:
        return normalised((y[2] - z[1], 1 + 2 * x[0] - trace, x[1] + y[0], z[0] + x[2]))
    if largest == y[1]:
        return normalised((z[0] - x[2], x[1] + y[0], 1 + 2 * y[1] - trace, y[2] + z[1]))
    return normalised((x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 + 2 * z[2] - trace))
