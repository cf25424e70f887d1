"""The flight process that `flatsat run` starts.

It reads its job from standard input, and ends when that closes, so it never outlives its parent.
Its records go to standard output as lines of JSON, on a path that no link fault can touch.
"""

import contextlib
import os
import sys
import threading
from typing import IO

import msgspec

from flatsat.links import open_link
from flatsat.running import host
from flatsat.running.flight_side import recorded
from flatsat.running.greeting import flight_hello, warm_up
from flatsat.running.options import Watcher
from flatsat.scenario import parse_scenario
from flatsat.scenario.plugins import Plugins
from fsw.contracts import FlightSoftwareError
from hil_bridge.flight_session import FlightSession, Stepper
from hil_bridge.link import Level, LinkError
from hil_bridge.log.records import TOPICS, Event, Record
from hil_bridge.log.spool import Spool
from hil_bridge.messages import Goodbye, Hello
from hil_bridge.pacing import SystemClock


class Job(msgspec.Struct):
    scenario: str
    files: dict[str, str]
    address: str
    real_time: bool
    reports: bool
    cpu: int | None
    priority: bool


class _Pipe:
    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._encode = file, msgspec.json.Encoder().encode

    def write(self, record: Record) -> None:
        self._file.write(b"%b %b\n" % (TOPICS[type(record)].encode(), self._encode(record)))

    def flush(self) -> None:
        self._file.flush()

    finish = flush


def main() -> int:
    records = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a module prints must not get among the records
    line = sys.stdin.buffer.readline()
    if not line:
        return 3
    job = msgspec.json.decode(line, type=Job)
    threading.Thread(target=_follow_parent, daemon=True).start()
    with contextlib.closing(Spool(_Pipe(records), lambda reason: None, flush_s=0.0)) as spool:
        return _fly(job, spool)


def _follow_parent() -> None:
    os.read(0, 1)
    os._exit(3)


def _fly(job: Job, spool: Spool[Record]) -> int:
    plugins = Plugins(allowed=True, files=job.files)  # the parent has already asked
    scenario, tick = parse_scenario(job.scenario, "scenario", plugins=plugins), 0

    def between_ticks(done: int) -> None:
        nonlocal tick
        tick = done + 1
        if job.reports:
            spool.pump(job.real_time)
        host.collect_if_due(done)

    def boot(plant: Hello) -> Stepper:
        return recorded(scenario.executive(), spool.put) if job.reports else scenario.executive().step

    def notify(level: Level, text: str) -> None:
        spool.put(Event(tick, "fsw", level, text))

    warm_up(Watcher(), "fsw")
    try:
        with contextlib.closing(open_link(job.address, "fsw")) as link, host.undisturbed(job.real_time):
            host.claim(job.cpu, job.priority, notify)
            session = FlightSession(link, flight_hello(scenario), boot, scenario.link, SystemClock(), notify)
            try:
                session.run(between_ticks)
            except FlightSoftwareError as error:
                link.send(Goodbye("failed", str(error)))
                return 3
    except LinkError as error:
        notify("error", str(error))
        return 3
    return 0


if __name__ == "__main__":
    sys.exit(main())
