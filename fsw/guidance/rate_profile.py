"""A reference that is given by its rate."""

import math
from typing import Annotated

import numpy as np
from msgspec import Meta

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.frames import BaseFrame, FrameName
from fsw.vehicle import Vehicle
from gnc_math.compiled import helper, kernel
from gnc_math.parameters import Attitude, Config, NonNegative
from gnc_math.rotations import Quat, turned
from gnc_math.units import DEG
from gnc_math.vectors import ZERO, Matrix, Vec3, add, cross, row, scale

_LONGEST_STEP_S = 0.025


class RateTerm(Config):
    """rate t^power exp(-fade t^2) cos(frequency t + phase), with t in seconds."""

    rate_rad_s: Vec3  # in the reference's own axes
    frequency_rad_s: float = 0.0  # of the cosine
    phase_deg: float = 0.0  # of the cosine
    power: Annotated[int, Meta(ge=0, le=4)] = 0  # of t
    fade_1_s2: NonNegative = 0.0  # of the Gaussian


class RateProfileConfig(Config, tag="rate_profile"):
    """The rate is the sum of the terms, and the attitude is its integral."""

    terms: Annotated[tuple[RateTerm, ...], Meta(max_length=100)]
    start: Attitude = Attitude()  # at t = 0
    frame: FrameName = "inertial"  # what the motion is relative to


class RateProfile(Guidance):
    def __init__(self, config: RateProfileConfig, vehicle: Vehicle) -> None:
        rows = [(*t.rate_rad_s, t.frequency_rad_s, DEG * t.phase_deg, t.power, t.fade_1_s2) for t in config.terms]
        self._terms, self._frame = np.array(rows, dtype=float).reshape(-1, 7), BaseFrame(config.frame, vehicle)
        self._step_s = vehicle.period_s / math.ceil(vehicle.period_s / _LONGEST_STEP_S)
        self._q, self._steps = config.start.quaternion, 0

    def step(self, navigation: Navigation) -> Reference:
        done, self._steps = self._steps, round(navigation.time_s / self._step_s)
        self._q, omega, alpha = _integrate(self._terms, self._q, done, self._steps, self._step_s)
        return self._frame.carry(Reference(self._q, omega, alpha), navigation)


@kernel
def _integrate(terms: Matrix, q: Quat, first: int, last: int, h: float) -> tuple[Quat, Vec3, Vec3]:
    """The fourth-order Magnus method, on a fixed grid so that skipped ticks change nothing."""
    gauss = math.sqrt(3) / 6
    for step in range(first, last):
        a, b = _rates(terms, (step + 0.5 - gauss) * h)[0], _rates(terms, (step + 0.5 + gauss) * h)[0]
        q = turned(q, add(scale(h / 2, add(a, b)), scale(gauss / 2 * h * h, cross(a, b))))
    omega, alpha = _rates(terms, last * h)
    return q, omega, alpha


@helper
def _rates(terms: Matrix, t: float) -> tuple[Vec3, Vec3]:
    omega = alpha = ZERO
    for i in range(len(terms)):
        frequency, phase, power, fade = terms[i, 3], terms[i, 4], terms[i, 5], terms[i, 6]
        gaussian, cos, sin = math.exp(-fade * t * t), math.cos(frequency * t + phase), math.sin(frequency * t + phase)
        envelope = t**power * gaussian
        slope = power * t ** max(power - 1, 0.0) * gaussian - 2 * fade * t * envelope
        omega = add(omega, scale(envelope * cos, row(terms, i)))
        alpha = add(alpha, scale(slope * cos - envelope * frequency * sin, row(terms, i)))
    return omega, alpha
