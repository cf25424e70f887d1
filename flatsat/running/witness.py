"""Works out, from the plant's side alone, what flight software elsewhere was given and what it answered."""

from collections import deque
from collections.abc import Callable
from typing import Any

from flatsat.scenario.schema import Scenario
from hil_bridge.link import Notify
from hil_bridge.log.records import FlightRecord
from hil_bridge.messages import HEARD_BITS, ActuatorFrame, SensorFrame

_SHADOW_TOLERANCE = 1e-3  # of the largest command so far: well above what 32-bit floats explain


class Witness:
    """Each answer says which of the last frames arrived, so a lost answer leaves only its own command unknown."""

    def __init__(self, keep: Callable[[FlightRecord], None]) -> None:
        self._keep = keep
        self._sent: deque[SensorFrame] = deque(maxlen=8 * HEARD_BITS)
        self._last_tick, self._fresh = -1, True
        self.sent = self._sent.append

    def restarted(self) -> None:
        self._fresh = True

    def answered(self, answer: ActuatorFrame) -> None:
        if (
            answer.tick == self._last_tick + 1
            and not answer.coasted
            and self._sent
            and self._sent[-1].tick == answer.tick
        ):
            self._keep(FlightRecord(answer, self._sent[-1], self._fresh))  # the usual tick, with nothing lost or late
            self._last_tick, self._fresh = answer.tick, False
        if not (self._last_tick < answer.tick and self._sent):
            return
        heard = answer.heard or int(not answer.coasted)  # a client need not fill it in
        known = heard.bit_length() if self._fresh or not answer.heard else HEARD_BITS
        for age in range(min(answer.tick - self._last_tick, max(known, 1)) - 1, -1, -1):
            tick, index = answer.tick - age, answer.tick - age - self._sent[0].tick
            frame = self._sent[index] if heard >> age & 1 and 0 <= index < len(self._sent) else None
            self._keep(FlightRecord(ActuatorFrame(tick, (), frame is None) if age else answer, frame, self._fresh))
            self._fresh = False
        self._last_tick = answer.tick


class Shadow:
    """Gives the Python flight software the same frames as the other, and notes where their commands part."""

    def __init__(self, scenario: Scenario, keep: Callable[[FlightRecord], None], notify: Notify) -> None:
        self._scenario, self._keep, self._notify = scenario, keep, notify
        self._executive = scenario.executive()
        self._largest_command = self._largest_difference = 0.0
        self._parted_at: float | None = None

    def keep(self, record: FlightRecord) -> None:
        if record.boot:
            self._executive = self._scenario.executive()
        ours, theirs = self._executive.step(record.command.tick, record.sensors).torque_nm, record.command.torque_nm
        record.signals = {"shadow_command_nm": ours}
        if theirs:
            record.signals["shadow_difference_nm"] = difference = tuple(
                a - b for a, b in zip(theirs, ours, strict=True)
            )
            self._largest_command = max(self._largest_command, *map(abs, ours))
            self._largest_difference = max(self._largest_difference, *map(abs, difference))
            if self._parted_at is None and self._largest_difference > _SHADOW_TOLERANCE * self._largest_command:
                self._parted_at = record.command.tick / self._scenario.rate_hz
                self._notify("warning", f"the commands part from the shadow's, by {self._largest_difference:.3g} N m")
        self._keep(record)

    def summary(self) -> dict[str, Any]:
        return {"max_difference_nm": self._largest_difference, "parted_at_s": self._parted_at}
