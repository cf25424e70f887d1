"""The flight software against a plant on a board, which is sent the scenario and sends back its truth."""

import contextlib

from msgspec.structs import replace

from flatsat.boards.outfit import plant_outfit
from flatsat.links import warn_if_slow, with_faults
from flatsat.running.flight_side import recorded
from flatsat.running.greeting import flight_hello, warm_up
from flatsat.running.ground import Ground
from flatsat.running.options import Options
from flatsat.running.orders import Desk
from flatsat.running.recorder import Recorder, Summary
from flatsat.scenario.schema import Scenario
from flatsat.scoring.referee import Referee
from hil_bridge.flight_session import FlightSession, Stepper
from hil_bridge.link import Link, LinkError
from hil_bridge.log.records import PlantRecord
from hil_bridge.messages import ActuatorFrame, Hello, SensorFrame, Truth


class _Scorer:
    """Holds each record for a tick, since only the next truth says whether its deadline was missed."""

    def __init__(self, referee: Referee, recorder: Recorder) -> None:
        self._referee, self._recorder = referee, recorder
        self._held: PlantRecord | None = None
        self.latest: Truth | None = None

    def take(self, truth: Truth) -> None:
        if self.latest is None or truth.tick > self.latest.tick:
            self.flush(truth.missed)
            self.latest, self._held = truth, self._referee.judge(truth)

    def flush(self, missed: bool = False) -> None:
        if self._held is not None:
            self._held.missed = missed
            self._recorder.plant(self._held)
            self._recorder.tick_done(self._held.truth.tick, self._held)


def _commanded(step: Stepper, ground: Ground, desk: Desk) -> Stepper:
    """The board has no ground station, so telecommands join its frames here."""

    def commanded_step(tick: int, frame: SensorFrame | None) -> ActuatorFrame:
        if desk.waiting:
            desk.carry_out_next(tick)
        if frame is not None:
            ground.uplink(frame, ())
        ground.downlink(command := step(tick, frame))
        return command

    return commanded_step


def fly_board_plant(scenario: Scenario, link: Link, options: Options) -> Summary:
    recorder, referee = Recorder(scenario, options, has_truth=True), Referee(scenario)
    scorer, notify = _Scorer(referee, recorder), recorder.notifier("fsw")
    ground = Ground(scenario, referee, recorder.notifier)
    desk = Desk(scenario, ground, None, recorder.event)
    link = with_faults(link, scenario, options.real_time, options.clock, recorder.notifier("link"))
    hello = replace(flight_hello(scenario), lockstep=not options.real_time, ticks=scenario.ticks, seed=scenario.seed)

    def boot(plant: Hello) -> Stepper:
        if not recorder.begun:
            if options.real_time:
                warn_if_slow(link, scenario, notify, with_truth=True)
            recorder.begin(scenario, options.real_time)
            recorder.open_console(link.counters, desk)
        elif scorer.latest:
            notify("warning", "the plant board was reset, and takes up the flight from its last truth")
        return _commanded(recorded(scenario.executive(), recorder.flight), ground, desk)

    with contextlib.closing(link):
        warm_up(options.watcher, "fsw", "flatsat")
        session = FlightSession(link, hello, boot, scenario.link, options.clock, notify, options.wait_s)
        session.outfit, session.on_truth = lambda: plant_outfit(scenario, scorer.latest), scorer.take
        with recorder.guard():
            session.run()
            if scorer.latest is None:
                raise LinkError(f"{link.name}: the plant sent no truth, so the flight cannot be judged")
        if session.ending is None:
            link.send(recorder.goodbye)
    scorer.flush()
    recorder.tick = scorer.latest.tick if scorer.latest else 0
    return recorder.finish(link.counters)
