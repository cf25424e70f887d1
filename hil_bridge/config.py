"""The [link] table of a scenario."""

from typing import Annotated

from msgspec import Meta, Struct


class LinkConfig(Struct, frozen=True):
    """How patient each side is with the other."""

    deadline_share: Annotated[float, Meta(gt=0, le=1)] = 0.8  # of a period, for the answer in real time
    hold_ticks: Annotated[int, Meta(ge=0)] = 3  # the last command is held so long, then the actuators are zeroed
    timeout_s: Annotated[float, Meta(gt=0, le=86400)] = 5.0  # of silence, after which a side that must wait gives up
