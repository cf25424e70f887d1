"""Time: the clock, the schedule of ticks, and what the actuators do when an answer is missing."""

import time
from typing import Protocol

from hil_bridge.link import Notify
from hil_bridge.messages import ActuatorFrame

_SPIN_S = 1e-3  # a sleep wakes about 0.2 ms late, so the last stretch is spent watching the clock


class Clock(Protocol):
    def now(self) -> float: ...

    def sleep(self, seconds: float) -> None: ...


class SystemClock:
    now = staticmethod(time.perf_counter)  # monotonic, and fine-grained on every system

    @staticmethod
    def sleep(seconds: float) -> None:
        if seconds > 0:
            time.sleep(seconds)


class Pacer:
    """Tick k is due at start + k periods, so lateness never accumulates."""

    def __init__(self, period_s: float, clock: Clock) -> None:
        self._period, self._clock = period_s, clock
        self._start = clock.now()

    def due(self, tick: float) -> float:
        return self._start + tick * self._period

    def wait(self, tick: int) -> float:
        """Returns when `tick` is due, with how late that was, in seconds."""
        due, clock = self.due(tick), self._clock
        clock.sleep(due - _SPIN_S - clock.now())
        while (now := clock.now()) < due:
            pass
        return now - due


class CommandHold:
    """Stands in for missing answers: the last command for a few ticks, then nothing."""

    def __init__(self, hold_ticks: int, idle: ActuatorFrame, notify: Notify) -> None:
        self._hold_ticks, self._idle, self._notify = hold_ticks, idle, notify
        self._last, self._misses = idle, 0

    def command(self, answer: ActuatorFrame | None) -> ActuatorFrame:
        if answer is not None:
            if self._misses > self._hold_ticks:
                self._notify("info", f"the flight software has control again, after {self._misses} missed ticks")
            self._last, self._misses = answer, 0
            return answer
        self._misses += 1
        if self._misses == self._hold_ticks + 1:
            self._notify("warning", f"no command for {self._misses} ticks: the actuators are zeroed")
            self._last = self._idle
        return self._last
