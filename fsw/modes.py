"""The flight modes, and the table that says when each gives way to another."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from msgspec import Struct

from gnc_math.parameters import Config, Direction, NonNegative, Positive
from gnc_math.units import DEG

Mode = Literal["detumble", "sun_safe", "pointing"]


class ModesConfig(Config):
    """With this table the flight software has three modes. Without it, it is always pointing."""

    start: Mode = "detumble"  # after every start of the flight software
    tumbling_rad_s: Positive = 6 * DEG  # a faster body must be detumbled
    calm_rad_s: Positive = 1 * DEG  # and is, once it is slower than this
    lost_deg: Positive = 10.0  # an attitude with a larger sigma is lost, and is found again at half of it
    sun_axis: Direction = (0.0, 0.0, -1.0)  # is turned to the Sun in sun_safe
    sun_found_deg: Positive = 10.0  # how near that counts as there
    hold_s: NonNegative = 30.0  # for how long good news must last before a step up
    alarm_s: NonNegative = 2.0  # and bad news before a step down
    safe_rate_rad_s: Positive = 1 * DEG  # of the search for the Sun, and of the turn to it
    safe_bandwidth_1_s: Positive = 0.5  # of the rate loop in detumble and sun_safe

    def __post_init__(self) -> None:
        if not self.calm_rad_s < self.tumbling_rad_s > 2 * self.safe_rate_rad_s:
            raise ValueError("the tumbling rate must be above the calm rate, and above twice the safe rate")


class Situation(Struct, gc=False):
    """What the flight software can tell. NaN is unknown, and meets no condition."""

    rate: float
    sigma: float  # infinite with no attitude
    sun_angle: float
    fit: bool  # the wheels span the axes, and no module has failed
    held: bool  # the ground has asked for this mode


class Transition(NamedTuple):
    source: Mode
    target: Mode
    lasting: Literal["hold_s", "alarm_s"]
    condition: Callable[[Situation, ModesConfig], bool]


def _ready(now: Situation, limits: ModesConfig) -> bool:
    return now.fit and now.sigma < DEG * limits.lost_deg / 2 and now.sun_angle < DEG * limits.sun_found_deg


TRANSITIONS = (
    Transition("detumble", "sun_safe", "hold_s", lambda now, limits: now.rate < limits.calm_rad_s and not now.held),
    Transition("sun_safe", "detumble", "alarm_s", lambda now, limits: now.rate > limits.tumbling_rad_s),
    Transition("sun_safe", "pointing", "hold_s", lambda now, limits: _ready(now, limits) and not now.held),
    Transition("pointing", "detumble", "alarm_s", lambda now, limits: now.rate > limits.tumbling_rad_s),
    Transition("pointing", "sun_safe", "alarm_s", lambda now, limits: now.sigma > DEG * limits.lost_deg or not now.fit),
)


class Modes:
    def __init__(self, config: ModesConfig) -> None:
        self._config = config
        self.mode: Mode = config.start
        self.held = False
        self._since: dict[Transition, float] = {}

    def step(self, time_s: float, now: Situation) -> None:
        for transition in TRANSITIONS:
            if transition.source != self.mode or not transition.condition(now, self._config):
                self._since.pop(transition, None)
            elif (
                time_s - self._since.setdefault(transition, time_s) >= getattr(self._config, transition.lasting) - 1e-9
            ):
                self.enter(transition.target)
                return

    def enter(self, mode: Mode, held: bool = False) -> None:
        self.mode, self.held = mode, held
        self._since.clear()


UNKNOWN = math.nan
