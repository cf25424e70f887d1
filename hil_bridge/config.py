"""The [link] table of a scenario."""

from typing import Annotated

from msgspec import Meta, Struct

_Chance = Annotated[float, Meta(ge=0, le=1)]
_Seconds = Annotated[float, Meta(ge=0, le=60)]


class Outage(Struct, frozen=True):
    """A time in which nothing gets through. In lockstep it lasts that long on the wall clock."""

    at_s: Annotated[float, Meta(ge=0)]  # when it begins
    duration_s: Annotated[float, Meta(gt=0)]  # a side that must wait gives up after link.timeout_s


class FaultsConfig(Struct, frozen=True):
    """Faults that are put on the frames in both directions, on any link, from the scenario's seed."""

    loss: _Chance = 0.0  # the chance that a frame is lost
    corruption: _Chance = 0.0  # that one of its bits is flipped
    duplicates: _Chance = 0.0  # that it arrives twice
    delay_s: _Seconds = 0.0  # one way
    jitter_s: _Seconds = 0.0  # a further delay, uniform up to this
    baud: Annotated[int, Meta(ge=50)] | None = None  # frames take as long as on a serial line of this speed
    outages: Annotated[tuple[Outage, ...], Meta(max_length=1000)] = ()


class LinkConfig(Struct, frozen=True):
    """How patient each side is with the other."""

    deadline_share: Annotated[float, Meta(gt=0, le=1)] = 0.8  # of a period, for the answer in real time
    hold_ticks: Annotated[int, Meta(ge=0)] = 3  # the last command is held so long, then the actuators are zeroed
    timeout_s: Annotated[float, Meta(gt=0, le=86400)] = 5.0  # of silence, after which a side that must wait gives up
    faults: FaultsConfig = FaultsConfig()
