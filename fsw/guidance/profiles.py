"""Functions of time, each with its first two derivatives."""

import math

from fsw.contracts import Reference
from gnc_math.rotations import quat_from_rotvec
from gnc_math.vectors import Vec3, scale

Profile = tuple[float, float, float]


def smooth_step(t: float, duration: float) -> Profile:
    """The quintic that goes from 0 at t = 0 to 1 at `duration`, with no rate or acceleration at either end."""
    x = min(max(t / duration, 0.0), 1.0)
    return (
        x**3 * (10 - 15 * x + 6 * x * x),
        30 * (x * (1 - x)) ** 2 / duration,
        60 * x * (1 - x) * (1 - 2 * x) / duration**2,
    )


def swelling_sine(t: float, ramp: float, period: float) -> Profile:
    """sin(2 pi t / period), faded in by a smooth step."""
    s, ds, dds = smooth_step(t, ramp)
    f = math.tau / period
    sin, cos = math.sin(f * t), math.cos(f * t)
    return s * sin, ds * sin + s * f * cos, dds * sin + 2 * ds * f * cos - s * f * f * sin


def about_axis(rotvec: Vec3, profile: Profile) -> Reference:
    """A turn about a fixed axis, through `rotvec` times the profile."""
    return Reference(quat_from_rotvec(scale(profile[0], rotvec)), scale(profile[1], rotvec), scale(profile[2], rotvec))
