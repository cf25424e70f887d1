"""Runs a log's inputs through flight software again, and compares the commands."""

import contextlib
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flatsat.errors import InputError, RunError
from flatsat.replaying.differences import Differences
from flatsat.replaying.players import Player
from flatsat.replaying.results import Results
from flatsat.scenario.schema import Scenario
from flatsat.scenario.writing import software
from flatsat.scoring.scorecard import Digest
from flatsat.tables.logs import cut_warning, records_of
from flatsat.version import __version__
from fsw.contracts import FlightSoftwareError
from hil_bridge.codec import fits
from hil_bridge.log.reader import LogReader
from hil_bridge.log.records import FlightRecord, PlantRecord, Record


@dataclass(frozen=True)
class Replay:
    log: LogReader
    scenario: Scenario
    changed: bool = False  # the scenario is not the log's own
    tolerance: float | None = None  # None asks for the same bits
    window: tuple[float, float] = (0.0, math.inf)  # what is compared and plotted; the replay always starts at zero
    folder: Path | None = None

    def run(self, player: Player, watch: Callable[[FlightRecord], None] = lambda record: None) -> dict[str, Any]:
        header, digest = self.log.header, Digest()
        differences, ticks = Differences(self.tolerance, header.rate_hz), 0
        first, last = (edge * header.rate_hz for edge in self.window)
        warnings = list(self._doubts())
        with contextlib.ExitStack() as stack:
            results = self.folder and stack.enter_context(Results(self.folder, header, self.scenario, (first, last)))
            for record, follows in self._records(last, warnings):
                if type(record) is FlightRecord:
                    try:
                        again = player.play(record, follows)
                    except FlightSoftwareError as error:
                        raise RunError(f"{self.log.path}: tick {record.command.tick}: {error}") from None
                    ticks += 1
                    if record.command.torque_nm or header.source == "import":
                        digest.add(again.command)
                    if record.command.tick >= first - 1e-6:
                        differences.add(record.command, again.command)
                    if results:
                        results.flight(record, again)
                    watch(again)
                elif results and type(record) is PlantRecord:
                    results.plant(record)
            if not (differences.compared or header.source == "import"):
                raise InputError(
                    f"{self.log.path}: holds no commands to compare" + (" in that window" if ticks else "")
                )
            summary = {"name": header.name, "ticks": ticks, "digest": str(digest), **differences.summary()}
            summary |= {"open_loop": self.changed, "warnings": warnings + cut_warning(self.log)}
            if results:
                summary |= results.finish(summary)
        return summary

    def _records(self, last: float, warnings: list[str]) -> Iterator[tuple[Record, bool]]:
        """Each record, and whether it goes on from the flight record before it."""
        before: int | None = None
        for record in records_of(self.log):
            follows = True
            if type(record) is FlightRecord:
                tick = record.command.tick
                if tick > last + 1e-6:
                    return
                if record.sensors and not (
                    record.sensors.tick == tick and fits(record.sensors, len(self.scenario.wheels))
                ):
                    raise InputError(f"{self.log.path}: tick {tick}: the sensor frame does not fit this spacecraft")
                follows = before is not None and not record.boot
                if follows and before != tick - 1 and len(warnings) < 10:
                    warnings.append(f"the inputs before tick {tick} are not in the log, so what follows may differ")
                before = tick
            yield record, follows

    def _doubts(self) -> Iterator[str]:
        header = self.log.header
        if (header.version, header.software) != (__version__, software()) and header.source != "import":
            yield (
                f"the versions differ: the log is from flatsat {header.version} ({header.software}), "
                f"and this is {__version__} ({software()}). The last bits may differ; see --tolerance"
            )
