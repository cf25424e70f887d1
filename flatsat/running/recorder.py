"""Where every record of a run goes: the digest, the scorecard, the log and the watcher."""

import contextlib
from collections import deque
from collections.abc import Iterator
from typing import IO, Any, Literal

from flatsat.errors import InputError
from flatsat.outputs import to_json
from flatsat.running import host
from flatsat.running.options import Options
from flatsat.running.orders import Desk
from flatsat.running.results import write_results
from flatsat.scenario.schema import Scenario
from flatsat.scenario.writing import header_of
from flatsat.scoring.scorecard import Digest, Scorecard
from flatsat.tables.block import NO_FLIGHT
from flatsat.tables.joining import Joiner
from flatsat.tables.logs import LOG_NAME
from flatsat.wording import headline
from fsw.contracts import FlightSoftwareError
from hil_bridge.link import Level, LinkError, Notify
from hil_bridge.log.records import Ending, Event, FlightRecord, PlantRecord, Record, Source
from hil_bridge.log.spool import Spool
from hil_bridge.log.writer import LogWriter
from hil_bridge.messages import ActuatorFrame, Goodbye
from plant_sim.plant import DivergedError

Summary = dict[str, Any]

_FLUSH_S = 0.5  # a killed process loses this much, and at most one tick more
_BLOCK = 256  # ticks that are scored together
_MAX_WARNINGS = 20  # in the summary; the log has them all


class Recorder:
    def __init__(self, scenario: Scenario, options: Options, has_truth: bool) -> None:
        self._scenario, self._options, self._has_truth = scenario, options, has_truth
        self._digest = Digest()
        self._scorecard = Scorecard(scenario.requirements if has_truth else (), options.metrics)
        consumers = (self._scorecard.add, *options.consumers, *options.truth_consumers)
        self._joiner = Joiner(scenario.rate_hz, has_truth, consumers, _BLOCK)
        self._warnings: list[str] = []
        self._early: deque[Event] = deque(maxlen=100)  # from before the log is opened
        self.newest = NO_FLIGHT
        self._mode, self._isolated = "", tuple[str, ...]()
        self._loop = contextlib.ExitStack()
        self._file: IO[bytes] | None = None
        self._spool: Spool[Record] | None = None
        self._log_is_whole = True
        self._started_at = self._loop_s = 0.0
        self._real_time = options.real_time
        self.inbox: deque[FlightRecord] = deque()  # for records that arrive on another thread
        self.tick, self.begun = 0, False
        self.goodbye = Goodbye("done")

    def begin(self, scenario: Scenario, real_time: bool, source: Source = "own") -> None:
        """Opens the log, once the other side has joined. A run that never starts leaves no files."""
        if self._options.folder is not None:
            path = self._options.folder / LOG_NAME
            try:
                self._file = path.open("xb")
            except FileExistsError:
                raise InputError(f"{path}: another run is writing here. Give each side its own --out") from None
            except OSError as error:
                self._log_failed(error.strerror or "")
            else:
                self._spool = Spool(LogWriter(self._file), self._log_failed, _FLUSH_S)
                self._spool.put(header_of(scenario, self._has_truth, source))
                for event in self._early:
                    self._spool.put(event)
        self._scenario, self._real_time = scenario, real_time
        host.claim(next(iter(self._options.cpus), None), self._options.priority, self.notifier("host"))
        self._loop.enter_context(host.undisturbed(real_time))
        self._started_at, self.begun = self._options.clock.now(), True

    def open_console(self, counters: dict[str, int], desk: Desk | None) -> None:
        if self._options.console:
            self._options.console.begin(counters, desk)

    def flight(self, record: FlightRecord) -> None:
        self.newest, command = record, record.command
        self._digest.add(command)
        if (command.mode != self._mode or command.isolated != self._isolated) and command.torque_nm:
            self._tell_of_changes(command)
        self._joiner.add(record)
        if self._spool:
            self._spool.put(record)

    def plant(self, record: PlantRecord) -> None:
        while self.inbox:
            self.flight(self.inbox.popleft())
        self._joiner.add(record)
        if self._spool:
            self._spool.put(record)

    def tick_done(self, tick: int, record: PlantRecord | FlightRecord) -> None:
        self.tick = tick + 1
        if self._spool:
            self._spool.pump(self._real_time)
        if self._real_time or tick % 64 == 0:
            self._options.watcher.show(record)
            if self._options.console:
                self._options.console.show(record, self.newest)
            host.collect_if_due(tick)

    def event(self, event: Event) -> None:
        text = event.text
        if self.begun and event.level != "error":  # an error says its own time
            text = f"t = {event.tick / self._scenario.rate_hz:.10g} s: {text}"
        if event.level == "warning" and len(self._warnings) < _MAX_WARNINGS:
            self._warnings.append(text)
        if event.level != "error" and event.source != "order":  # an order's effects are told of in words
            self._options.watcher.say(event.level, text)
        if self._options.console:
            self._options.console.tell(event)
        if self._spool:
            self._spool.put(event)
        elif not self.begun:
            self._early.append(event)

    def notifier(self, source: str) -> Notify:
        def notify(level: Level, text: str) -> None:
            self.event(Event(self.tick, source, level, text))

        return notify

    @contextlib.contextmanager
    def guard(self) -> Iterator[None]:
        """Ends the run in good order, whatever stops the loop inside."""
        try:
            yield
        except KeyboardInterrupt:
            self._end("stopped", "interrupted")
        except (LinkError, DivergedError, FlightSoftwareError) as error:
            self._end("failed", str(error))
        finally:
            self._loop.close()
            self._loop_s = self._options.clock.now() - self._started_at if self.begun else 0.0

    def finish(self, counters: dict[str, int], extras: Summary | None = None) -> Summary:
        while self.inbox:
            self.flight(self.inbox.popleft())
        self._joiner.finish()
        scores, cause = self._scorecard.summary(), self.goodbye.cause
        summary = {
            "name": self._scenario.name,
            "outcome": cause,
            **({"error": self.goodbye.reason} if cause != "done" else {}),
            **scores,
            "passed": scores["passed"] and cause == "done",
            "ticks": self.tick if self._has_truth else self._digest.commands,
            "digest": str(self._digest),
            "seed": self._scenario.seed,
            "real_time": self._real_time,
            "loop_s": self._loop_s,
            "link": dict(counters),
            **(extras or {}),
            "warnings": self._warnings,
        }
        if self._options.console:
            self._options.console.end(f"{'PASS' if summary['passed'] else 'FAIL'}: {headline(summary)}")
        if self._spool and self._file:
            self._spool.put(Ending(self.tick, to_json(summary)))
            self._spool.close()
            with contextlib.suppress(OSError):  # the spool has reported it
                self._file.close()
        if self.begun and self._options.folder is not None:
            write_results(
                self._options.folder, summary, self._log_is_whole, self._has_truth and self._options.report, self._warn
            )
        return summary

    def _tell_of_changes(self, command: ActuatorFrame) -> None:
        for name in (each for each in command.isolated if each not in self._isolated):
            self.event(Event(command.tick, "detection", "warning", f"{name} is isolated"))
        for name in (each for each in self._isolated if each not in command.isolated):
            self.event(Event(command.tick, "detection", "info", f"{name} is in use again"))
        if command.mode != self._mode:
            self.event(Event(command.tick, "mode", "info", f"the mode is {command.mode}"))
        self._mode, self._isolated = command.mode, command.isolated

    def _end(self, cause: Literal["stopped", "failed"], reason: str) -> None:
        self.goodbye = Goodbye(cause, reason)
        self.event(Event(self.tick, "run", "error", reason))

    def _log_failed(self, reason: str) -> None:
        self._log_is_whole = False
        self._warn(f"{self._options.folder}: cannot write {LOG_NAME}: {reason}. The flight goes on without a log")

    def _warn(self, text: str) -> None:
        self._warnings.append(text)
        self._options.watcher.say("warning", text)
