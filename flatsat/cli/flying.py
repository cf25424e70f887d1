"""The commands that fly one scenario."""

from flatsat.cli.options import (
    DEFAULT_ADDRESS,
    Address,
    AllowPlugins,
    Duration,
    Fast,
    Insecure,
    Json,
    NoLog,
    Out,
    ScenarioName,
    Seed,
    Sets,
    Transport,
    Wait,
    overrides_from,
    scenario_from,
)


def run(
    source: ScenarioName,
    fast: Fast = False,
    link: Transport = "zmq",
    duration: Duration = None,
    seed: Seed = None,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_log: NoLog = False,
    allow_plugins: AllowPlugins = False,
) -> None:
    """Fly a scenario: plant and flight software as two processes, in real time."""
    from flatsat.cli.display import conclude, watched
    from flatsat.running.bench import fly_both

    scenario = scenario_from(source, overrides_from(sets, duration, seed), allow_plugins)
    with watched(scenario, not fast, out, no_log) as options:
        summary = fly_both(scenario, link, options)
    conclude(summary, json)


def plant(
    source: ScenarioName,
    link: Address = DEFAULT_ADDRESS,
    fast: Fast = False,
    duration: Duration = None,
    seed: Seed = None,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_log: NoLog = False,
    allow_plugins: AllowPlugins = False,
    wait: Wait = 60,
    insecure: Insecure = False,
) -> None:
    """Run the simulated spacecraft alone, for flight software that runs elsewhere."""
    from flatsat.cli.display import conclude, watched
    from flatsat.links import open_link
    from flatsat.running.plant_side import Partner, fly_plant

    scenario = scenario_from(source, overrides_from(sets, duration, seed), allow_plugins)
    with watched(scenario, not fast, out, no_log, wait) as options:
        opened = open_link(link, "plant", insecure)
        options.watcher.say("info", f"waiting for the flight software on {opened.name}")
        summary = fly_plant(scenario, opened, options, Partner())
    conclude(summary, json)


def fsw(
    source: ScenarioName,
    link: Address = DEFAULT_ADDRESS,
    duration: Duration = None,
    seed: Seed = None,
    sets: Sets = None,
    out: Out = None,
    json: Json = False,
    no_log: NoLog = False,
    allow_plugins: AllowPlugins = False,
    wait: Wait = 60,
    insecure: Insecure = False,
) -> None:
    """Run the flight software alone. The plant sets the pace, and ends the run."""
    from flatsat.cli.display import conclude, watched
    from flatsat.links import open_link
    from flatsat.running.flight_side import fly_fsw

    scenario = scenario_from(source, overrides_from(sets, duration, seed), allow_plugins)
    with watched(scenario, True, out, no_log, wait) as options:
        opened = open_link(link, "fsw", insecure)
        options.watcher.say("info", f"looking for the plant on {opened.name}")
        summary = fly_fsw(scenario, opened, options)
    conclude(summary, json)
