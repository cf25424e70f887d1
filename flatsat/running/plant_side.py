"""The plant on a link."""

import contextlib

from flatsat.boards.outfit import flight_outfit
from flatsat.links import warn_if_slow, with_faults
from flatsat.running.greeting import plant_hello, warm_up
from flatsat.running.ground import Ground
from flatsat.running.options import Options
from flatsat.running.orders import Desk
from flatsat.running.recorder import Recorder, Summary
from flatsat.running.witness import Shadow, Witness
from flatsat.scenario.schema import Scenario
from flatsat.scoring.referee import Referee
from hil_bridge.codec import narrowed
from hil_bridge.link import Link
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
    notify, hello = recorder.notifier("plant"), plant_hello(scenario, options.real_time)
    link = with_faults(link, scenario, options.real_time, options.clock, recorder.notifier("link"))
    session = PlantSession(link, hello, scenario.link, options.clock, notify, lambda: flight_outfit(scenario))
    shadow = Shadow(scenario, recorder.flight, recorder.notifier("shadow")) if options.shadow else None
    witness = Witness(shadow.keep if shadow else recorder.flight)
    if not partner.reports:
        session.on_answer, session.on_restart = witness.answered, witness.restarted

    with contextlib.ExitStack() as cleanup:
        cleanup.callback(link.close)
        cleanup.callback(partner.stop)
        cleanup.callback(lambda: session.close(recorder.goodbye))
        with recorder.guard():
            partner.start(recorder)
            warm_up(options.watcher, "plant_sim", "flatsat", "fsw" if shadow else "fsw.guidance")
            plant, referee = Plant(scenario), Referee(scenario)
            session.join(options.wait_s, partner.check)
            if options.real_time:
                warn_if_slow(link, scenario, notify)
            recorder.begin(scenario, options.real_time, "own" if partner.reports else "remote")
            hold = CommandHold(scenario.link.hold_ticks, plant.idle, notify)
            ground = Ground(scenario, referee, recorder.notifier)
            desk = Desk(scenario, ground, plant.faults, recorder.event)
            recorder.open_console(link.counters, desk)
            session.start()

            for tick in range(scenario.ticks):
                if desk.waiting:
                    desk.carry_out_next(tick)
                frame = narrowed(plant.sense(), link.float_bits)
                ground.uplink(frame, plant.faults.active)
                witness.sent(frame)
                answer = session.exchange(frame)
                if answer is not None:
                    ground.downlink(answer)

                record = referee.judge(plant.truth)
                record.lateness_s, record.round_trip_s = session.lateness_s, session.round_trip_s
                record.missed = answer is None or answer.coasted
                record.eclipse = 1 - plant.sky.sunlight
                recorder.plant(record)

                plant.step(hold.command(answer), session.round_trip_s)
                recorder.tick_done(tick, record)

            recorder.plant(referee.judge(plant.truth))
            session.finish()
    return recorder.finish(link.counters, {"shadow": shadow.summary()} if shadow else {})
