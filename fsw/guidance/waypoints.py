"""Smooth slews from one attitude to the next."""

import bisect
import itertools
from typing import Annotated

from msgspec import Meta

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.frames import BaseFrame, FrameName, compose
from fsw.guidance.profiles import about_axis, smooth_step
from fsw.vehicle import Vehicle
from gnc_math.parameters import Attitude, Config, NonNegative, Positive
from gnc_math.rotations import relative, rotvec_from_quat


class Waypoint(Config):
    """A rest-to-rest slew about one axis, the short way round."""

    to: Attitude  # where it ends
    duration_s: Positive  # how long it takes
    at_s: NonNegative = 0.0  # when it begins


class SlewConfig(Waypoint, tag="slew"):
    """Holds one attitude, slews smoothly to another, and holds that."""

    start: Attitude = Attitude()  # held until the slew
    frame: FrameName = "inertial"  # what the attitudes are relative to


class WaypointsConfig(Config, tag="waypoints"):
    """A sequence of smooth slews, with a hold after each."""

    slews: Annotated[tuple[Waypoint, ...], Meta(max_length=10_000)]
    start: Attitude = Attitude()  # held until the first slew
    frame: FrameName = "inertial"  # what the attitudes are relative to

    def __post_init__(self) -> None:
        if not self.slews:
            raise ValueError("slews needs at least one entry")
        for index, (earlier, later) in enumerate(itertools.pairwise(self.slews)):
            if later.at_s < earlier.at_s + earlier.duration_s - 1e-9:
                raise ValueError(f"slews[{index + 1}] begins before slews[{index}] ends")


class Waypoints(Guidance):
    def __init__(self, config: WaypointsConfig, vehicle: Vehicle) -> None:
        self._frame, self._slews = BaseFrame(config.frame, vehicle), config.slews
        self._stops = [config.start.quaternion, *(slew.to.quaternion for slew in config.slews)]
        self._turns = [rotvec_from_quat(relative(end, start)) for start, end in itertools.pairwise(self._stops)]

    def step(self, navigation: Navigation) -> Reference:
        leg = max(bisect.bisect(self._slews, navigation.time_s, key=lambda slew: slew.at_s) - 1, 0)
        progress = smooth_step(navigation.time_s - self._slews[leg].at_s, self._slews[leg].duration_s)
        motion = compose(Reference(self._stops[leg]), about_axis(self._turns[leg], progress))
        return self._frame.carry(motion, navigation)


class Slew(Waypoints):
    def __init__(self, config: SlewConfig, vehicle: Vehicle) -> None:
        super().__init__(WaypointsConfig((config,), config.start, config.frame), vehicle)
