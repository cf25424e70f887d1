"""Where a replay's answers part from the logged ones."""

import math
import struct
from typing import Any

from hil_bridge.messages import ActuatorFrame, Floats

# The estimate is compared too: a changed input shows there at once, even while the command is saturated.
_SIGNALS = {
    "torque_nm": "command_nm",
    "dipole_a_m2": "command_dipole_a_m2",
    "q_bn": "estimate_q_bn",
    "rate_rad_s": "estimate_rate_rad_s",
}


class Differences:
    def __init__(self, tolerance: float | None, rate_hz: float) -> None:
        self._tolerance, self._rate_hz = tolerance, rate_hz
        self._first: dict[str, Any] | None = None
        self._differing, self._largest = 0, 0.0
        self.compared = 0

    def add(self, logged: ActuatorFrame, replayed: ActuatorFrame) -> None:
        """A command that is unknown on either side is passed over."""
        if not (logged.torque_nm and replayed.torque_nm):
            return
        self.compared += 1
        for field, signal in _SIGNALS.items():
            old, new = getattr(logged, field), getattr(replayed, field)
            if old and new and _bits(old) != _bits(new) and self._differs(logged.tick, signal, old, new):
                self._differing += 1
                return

    def summary(self) -> dict[str, Any]:
        return {
            "identical": self._first is None if self.compared else None,
            "compared_ticks": self.compared,
            "differing_ticks": self._differing,
            "first_difference": self._first,
            "max_difference_nm": self._largest,
            "tolerance": self._tolerance,
        }

    def _differs(self, tick: int, signal: str, old: Floats, new: Floats) -> bool:
        if (
            signal == "estimate_q_bn"
            and self._tolerance is not None
            and math.dist(old[: len(new)], new[: len(old)]) > 1.5
        ):
            new = tuple(-each for each in new)  # q and -q are one attitude
        size, index = max((abs(a - b), i) for i, (a, b) in enumerate(zip(old, new, strict=False)))
        if signal == "command_nm":
            self._largest = max(self._largest, size)
        if self._tolerance is not None and size <= self._tolerance and len(old) == len(new):
            return False
        place = {"tick": tick, "time_s": tick / self._rate_hz, "signal": f"{signal}[{index}]"}
        self._first = self._first or place | {"logged": old[index], "replayed": new[index], "size": size}
        return True


def _bits(values: Floats) -> bytes:
    return struct.pack(f"{len(values)}d", *values)


def verdict(summary: dict[str, Any]) -> str:
    if summary["identical"] is None:
        return f"{summary['ticks']:,} ticks were run. The log has no commands to compare with"
    count, first = f"{summary['compared_ticks']:,}", summary["first_difference"]
    if first is None:
        how = "bit for bit" if summary["tolerance"] is None else f"to within {summary['tolerance']:g}"
        return f"All {count} commands are identical, {how}"
    return (
        f"First difference at tick {first['tick']} (t = {first['time_s']:.10g} s): {first['signal']} was "
        f"{first['logged']!r} and is now {first['replayed']!r}, {first['size']:.3g} apart. "
        f"{summary['differing_ticks']:,} of {count} ticks differ, "
        f"the commands by {summary['max_difference_nm']:.3g} N m at most"
    )
