"""A reference whose MRP is a sum of smooth ramps and sines."""

from typing import Annotated

from msgspec import Meta

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.frames import BaseFrame, FrameName
from fsw.guidance.profiles import smooth_step, swelling_sine
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, NonNegative, Positive
from gnc_math.rotations import mrp_rates, quat_from_mrp
from gnc_math.vectors import ZERO, Vec3, add, scale


class MrpTerm(Config):
    """mrp s((t - at) / ramp), with s the quintic smooth step; times sin(2 pi (t - at) / period) if there is one."""

    mrp: Vec3  # the size of the term
    ramp_s: Positive  # how long it takes to come in
    at_s: NonNegative = 0.0  # when it begins
    period_s: Positive | None = None  # makes it oscillate


class MrpProfileConfig(Config, tag="mrp_profile"):
    """sigma is the sum of the terms."""

    terms: Annotated[tuple[MrpTerm, ...], Meta(max_length=100)]
    frame: FrameName = "inertial"  # what sigma is relative to


class MrpProfile(Guidance):
    def __init__(self, config: MrpProfileConfig, vehicle: Vehicle) -> None:
        self._terms, self._frame = config.terms, BaseFrame(config.frame, vehicle)

    def step(self, navigation: Navigation) -> Reference:
        sums = [ZERO] * 3
        for term in self._terms:
            t = navigation.time_s - term.at_s
            profile = swelling_sine(t, term.ramp_s, term.period_s) if term.period_s else smooth_step(t, term.ramp_s)
            sums = [add(total, scale(part, term.mrp)) for total, part in zip(sums, profile, strict=True)]
        return self._frame.carry(Reference(quat_from_mrp(sums[0]), *mrp_rates(*sums)), navigation)
