"""Both sides of a run, started together."""

from flatsat.errors import InputError, suggestion
from flatsat.links import open_link
from flatsat.running.options import Options
from flatsat.running.partners import ChildProcess, InProcess
from flatsat.running.plant_side import fly_plant
from flatsat.running.recorder import Summary
from flatsat.scenario.schema import Scenario
from hil_bridge.inproc_link import InprocLink

_TRANSPORTS = ("zmq", "inproc")


def fly_both(scenario: Scenario, transport: str, options: Options) -> Summary:
    if transport == "inproc":
        inproc = InprocLink(options.clock)
        return fly_plant(scenario, inproc, options, InProcess(scenario, inproc, options))
    if transport == "zmq":
        link = open_link("tcp://127.0.0.1:0", "plant")
        return fly_plant(scenario, link, options, ChildProcess(scenario, link.name, options))
    raise InputError(f"--link {transport}: not a kind of link. {suggestion(transport, _TRANSPORTS)}")
