"""Getting ready to fly: the compiled code, and each side's Hello."""

import secrets

from msgspec.structs import replace

from flatsat.running.options import Watcher
from flatsat.scenario.schema import Scenario
from flatsat.scenario.writing import checksums
from gnc_math.compiled import compile_kernels
from hil_bridge.messages import PROTOCOL_VERSION, Hello


def warm_up(watcher: Watcher, *packages: str) -> None:
    compile_kernels(
        ("gnc_math", *packages), lambda: watcher.say("info", "compiling the numerical kernels; later runs reuse them")
    )


def flight_hello(scenario: Scenario) -> Hello:
    wheels, sections = len(scenario.wheels), checksums(scenario)
    return Hello(PROTOCOL_VERSION, "fsw", 0, scenario.rate_hz, wheels, name=scenario.name, sections=sections)


def plant_hello(scenario: Scenario, real_time: bool) -> Hello:
    run_id = 1 + secrets.randbelow(2**31 - 1)
    return replace(
        flight_hello(scenario),
        role="plant",
        run_id=run_id,
        lockstep=not real_time,
        ticks=scenario.ticks,
        seed=scenario.seed,
    )
