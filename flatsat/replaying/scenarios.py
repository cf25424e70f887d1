"""The scenario to replay: the log's own, with any changes."""

from flatsat.errors import InputError
from flatsat.scenario import find_scenario, parse_scenario, read_layers
from flatsat.scenario.overrides import Override
from flatsat.scenario.plugins import Plugins
from flatsat.scenario.schema import Scenario
from hil_bridge.log.reader import LogReader

# The flight software reads these, or the datasheet values in them. Nothing else can matter with the inputs fixed.
_OPEN_LOOP_KEYS = ("fsw", "sensors", "wheels", "magnetorquers", "spacecraft.inertia_kg_m2", "link.timeout_s")


def scenario_of(
    log: LogReader, overrides: list[Override], fsw_from: str | None, allow_plugins: bool, closed_loop: bool
) -> Scenario:
    """`fsw_from` is another scenario, whose [fsw] table replaces the log's."""
    for key, _ in () if closed_loop else overrides:
        if not key.startswith(_OPEN_LOOP_KEYS):
            raise InputError(f"{key}: the logged inputs are fixed, so this can have no effect. Add --closed-loop")
    if closed_loop and log.header.source == "import":
        raise InputError(f"{log.path}: imported telemetry has no plant to fly. Replay it without --closed-loop")
    plugins = Plugins(allow_plugins, files=log.header.files)
    if fsw_from is not None:
        path = find_scenario(fsw_from)
        overrides = [("fsw", read_layers(path, fsw_from)[0].tables.get("fsw", {})), *overrides]
        plugins = Plugins(allow_plugins, path.parent)
    return parse_scenario(log.header.scenario, str(log.path), overrides, plugins)
