"""The plant on a link."""

import contextlib

from flatsat.running.greeting import plant_hello, warm_up
from flatsat.running.options import Options
from flatsat.running.recorder import Recorder, Summary
from flatsat.scenario.schema import Scenario
from flatsat.scoring.referee import Referee
from hil_bridge.link import Link
from hil_bridge.log.records import FlightRecord
from hil_bridge.pacing import CommandHold
from hil_bridge.plant_session import PlantSession
from plant_sim.plant import Plant


class Partner:
    """Flight software at the far end of the link. This one is somebody else's, so it is only watched."""

    reports = False  # it sends its own records to the recorder

    def start(self, recorder: Recorder) -> None:
        """Called before the plant warms up."""

    def check(self) -> None:
        """Raises LinkError if it will never join."""

    def stop(self) -> None:
        """Called after the goodbye. It leaves nothing running."""


def fly_plant(scenario: Scenario, link: Link, options: Options, partner: Partner) -> Summary:
    recorder = Recorder(scenario, options, has_truth=True)
    hello = plant_hello(scenario, options.real_time)
    session = PlantSession(link, hello, scenario.link, options.clock, recorder.notifier("plant"))
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(link.close)
        cleanup.callback(partner.stop)
        cleanup.callback(lambda: session.close(recorder.goodbye))
        with recorder.guard():
            partner.start(recorder)
            warm_up(options.watcher, "plant_sim", "flatsat", "fsw.guidance")
            plant, referee = Plant(scenario), Referee(scenario)
            session.join(options.wait_s, partner.check)
            recorder.begin(scenario, options.real_time)
            _loop(scenario, plant, referee, session, recorder, witness=not partner.reports)
    return recorder.finish(link.counters)


def _loop(
    scenario: Scenario, plant: Plant, referee: Referee, session: PlantSession, recorder: Recorder, witness: bool
) -> None:
    hold = CommandHold(scenario.link.hold_ticks, plant.idle, recorder.notifier("plant"))
    session.start()
    for tick in range(scenario.ticks):
        frame = plant.sense()
        answer = session.exchange(frame)
        if witness and answer is not None:
            recorder.flight(FlightRecord(answer, None if answer.coasted else frame, tick == 0))

        record = referee.judge(plant.truth)
        record.lateness_s, record.round_trip_s = session.lateness_s, session.round_trip_s
        record.missed = answer is None or answer.coasted
        recorder.plant(record)

        plant.step(hold.command(answer), session.round_trip_s)
        recorder.tick_done(tick, record)
    recorder.plant(referee.judge(plant.truth))
    session.finish()
