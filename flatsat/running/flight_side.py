"""The flight software on a link."""

import contextlib
from collections.abc import Callable

from msgspec.structs import replace

from flatsat.running.greeting import flight_hello, warm_up
from flatsat.running.options import Options
from flatsat.running.recorder import Recorder, Summary
from flatsat.scenario.schema import Scenario
from fsw.executive import Executive
from hil_bridge.flight_session import FlightSession, Stepper
from hil_bridge.link import Link
from hil_bridge.log.records import FlightRecord
from hil_bridge.messages import ActuatorFrame, Hello, SensorFrame


def recorded(executive: Executive, record: Callable[[FlightRecord], None]) -> Stepper:
    """Steps `executive`, and hands over what went in and what came out."""
    fresh = True

    def step(tick: int, frame: SensorFrame | None) -> ActuatorFrame:
        nonlocal fresh
        command = executive.step(tick, frame)
        record(FlightRecord(command, frame, fresh, executive.signals() or None))
        fresh = False
        return command

    return step


def fly_fsw(scenario: Scenario, link: Link, options: Options) -> Summary:
    """The flight software alone, with a log of its own side. The plant sets the pace, length and seed."""
    recorder = Recorder(scenario, options, has_truth=False)

    def boot(plant: Hello) -> Stepper:
        if not recorder.begun:
            flown = replace(scenario, duration_s=max(plant.ticks, 1) / scenario.rate_hz, seed=plant.seed)
            recorder.begin(flown, real_time=not plant.lockstep)
            recorder.open_console(link.counters, None)
        return recorded(scenario.executive(), recorder.flight)

    with contextlib.closing(link):
        warm_up(options.watcher, "fsw")
        hello, notify = flight_hello(scenario), recorder.notifier("fsw")
        link.notify = recorder.notifier("link")
        session = FlightSession(link, hello, boot, scenario.link, options.clock, notify, options.wait_s)
        with recorder.guard():
            session.run(lambda tick: recorder.tick_done(tick, recorder.newest))
        if session.ending is None:  # it was not the plant that ended the run
            link.send(recorder.goodbye)
    return recorder.finish(link.counters)
