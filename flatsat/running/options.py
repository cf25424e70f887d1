"""How to fly, as against what to fly."""

from dataclasses import dataclass, field
from pathlib import Path

from flatsat.tables.joining import Consumer
from hil_bridge.link import Level
from hil_bridge.log.records import FlightRecord, PlantRecord
from hil_bridge.pacing import Clock, SystemClock


class Watcher:
    """Someone who follows a run. The loop calls these, so none may block."""

    def say(self, level: Level, text: str) -> None:
        """An event, or a word on what is being waited for. It may come from any thread."""

    def show(self, record: PlantRecord | FlightRecord) -> None:
        """The newest tick: each one in real time, and now and then in lockstep."""


@dataclass(frozen=True)
class Options:
    real_time: bool = False
    folder: Path | None = None  # for the log, summary and report; None writes nothing
    wait_s: float = 60.0  # for the other side to turn up
    watcher: Watcher = field(default_factory=Watcher)
    consumers: tuple[Consumer, ...] = ()  # they get every block of ticks, with the modules' signals
    truth_consumers: tuple[Consumer, ...] = ()  # likewise, but they can do without the signals, which cost time
    metrics: tuple[str, ...] = ()  # to add to the summary
    cpus: tuple[int, ...] = ()  # for this loop, and for the flight process that it starts
    priority: bool = False
    shadow: bool = False  # run the Python flight software beside the one at the far end
    report: bool = True  # write one beside the log
    clock: Clock = field(default_factory=SystemClock)
