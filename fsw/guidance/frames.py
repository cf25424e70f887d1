"""Motions that are given relative to a moving frame."""

from typing import Literal

from msgspec.structs import astuple

from fsw.contracts import Navigation, Reference
from fsw.vehicle import Vehicle
from gnc_math.compiled import helper, kernel
from gnc_math.orbits import gravity, lvlh_attitude
from gnc_math.rotations import Quat, multiply, to_frame
from gnc_math.vectors import Vec3, add, cross, dot, norm

FrameName = Literal["inertial", "lvlh"]


class BaseFrame:
    def __init__(self, name: FrameName, vehicle: Vehicle) -> None:
        if name == "lvlh" and not vehicle.orbiting:
            raise ValueError("pointing relative to nadir needs an [orbit] table")
        self._inertial, self._j2 = name == "inertial", vehicle.j2

    def carry(self, motion: Reference, navigation: Navigation) -> Reference:
        """`motion` is relative to this frame; the result is relative to inertial."""
        if self._inertial:
            return motion
        r, v = navigation.position_n, navigation.velocity_n
        return Reference(*_from_lvlh(motion.q_rn, motion.omega_rn_r, motion.alpha_rn_r, r, v, self._j2))


def compose(base: Reference, motion: Reference) -> Reference:
    """`motion` is relative to `base`; the result is relative to whatever `base` is."""
    return Reference(*_compose(*astuple(base), *astuple(motion)))


@kernel
def _from_lvlh(q_ro: Quat, omega_ro: Vec3, alpha_ro: Vec3, r: Vec3, v: Vec3, j2: float) -> tuple[Quat, Vec3, Vec3]:
    q_on = lvlh_attitude(r, v)
    omega_o, alpha_o = _lvlh_rates(q_on, r, v, j2)
    return _compose(q_on, omega_o, alpha_o, q_ro, omega_ro, alpha_ro)


@helper
def _compose(q_an: Quat, omega_a: Vec3, alpha_a: Vec3, q_ra: Quat, omega: Vec3, alpha: Vec3) -> tuple[Quat, Vec3, Vec3]:
    carried = to_frame(q_ra, omega_a)
    return multiply(q_an, q_ra), add(omega, carried), add(add(alpha, to_frame(q_ra, alpha_a)), cross(carried, omega))


@helper
def _lvlh_rates(q_on: Quat, r: Vec3, v: Vec3, j2: float) -> tuple[Vec3, Vec3]:
    """The orbit frame pitches at h / r^2, and yaws as the bulge pulls the orbit's plane round.

    The change of that yaw rate, under 1e-8 rad/s^2, is left out.
    """
    radius, h, pull = norm(r), norm(cross(r, v)), to_frame(q_on, gravity(r, j2))
    pitch_rate = -h / radius**2
    pitch_acceleration = -2 * dot(r, v) / radius**2 * pitch_rate - pull[0] / radius
    return (0.0, pitch_rate, radius * pull[1] / h), (0.0, pitch_acceleration, 0.0)
