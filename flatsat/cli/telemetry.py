"""The import command."""

import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from flatsat.cli.options import AllowPlugins, Json, scenario_from, warn


def import_(
    file: Annotated[Path, Argument(metavar="FILE.csv", help="Telemetry, with a time column and a header.")],
    out: Annotated[Path, Option(metavar="LOG", help="The log to write.")],
    scenario: Annotated[str | None, Option("--scenario", metavar="SCENARIO", help="Describes the spacecraft.")] = None,
    rate: Annotated[float | None, Option(metavar="HZ", min=0.01, max=1e4, help="Of the ticks; 10 if left out.")] = None,
    quaternion_order: Annotated[str | None, Option(metavar="wxyz|xyzw", help="Of numbered quaternion columns.")] = None,
    invert_quaternion: Annotated[bool, Option("--invert-quaternion", help="It is inertial relative to body.")] = False,
    time_unit: Annotated[str | None, Option(metavar="s|ms|us|ns", help="If the header does not say.")] = None,
    gyro_unit: Annotated[str | None, Option(metavar="rad/s|deg/s", help="Likewise.")] = None,
    wheel_unit: Annotated[str | None, Option(metavar="rad/s|rpm", help="Likewise.")] = None,
    angle_unit: Annotated[str | None, Option(metavar="rad|deg", help="Likewise, for yaw, pitch and roll.")] = None,
    decimal: Annotated[str | None, Option(metavar=".|,", help="The decimal mark, if it is in doubt.")] = None,
    encoding: Annotated[str | None, Option(metavar="NAME", help="Such as cp1252, if the file is not Unicode.")] = None,
    map_: Annotated[Path | None, Option("--map", metavar="FILE.toml", help="Names the columns and units.")] = None,
    json: Json = False,
    allow_plugins: AllowPlugins = False,
) -> None:
    """Turn CSV telemetry into a log that the estimators can run on."""
    from flatsat.cli.display import print_table
    from flatsat.importing import import_csv
    from flatsat.importing.headings import Mapping
    from flatsat.outputs import to_json
    from flatsat.scenario import parse_toml
    from flatsat.scenario.overrides import Layers
    from flatsat.scenario.parsing import Parser
    from flatsat.text import read_text

    layers = Layers(parse_toml(read_text(map_), str(map_)) if map_ else {})
    options: dict[str, Any] = {"quaternion_order": quaternion_order, "invert_quaternion": invert_quaternion}
    options |= {"units.time": time_unit, "units.gyro": gyro_unit, "units.wheels": wheel_unit, "units.euler": angle_unit}
    for key, value in (options | {"decimal": decimal, "encoding": encoding}).items():
        if value:
            layers.override(key, value)
    mapping = Parser(str(map_ or "the options")).parse(layers.tables, Mapping)
    account = import_csv(file, out, mapping, scenario_from(scenario, [], allow_plugins) if scenario else None, rate)

    for warning in account["warnings"]:
        warn(warning)
    if json:
        sys.stdout.write(to_json(account | {"log": str(out)}))
        return
    rows = []
    for quantity, mapped in account["mapped"].items():
        how = account["resampled"].get("quaternion" if quantity == "euler" else quantity)
        done = f"{how['samples']:,} at {how['rate_hz']:g} Hz, {how['gaps']} gaps; {how['method']}" if how else ""
        rows.append((quantity, ", ".join(mapped["columns"]), mapped["unit"], done))
    print_table(("quantity", "columns", "unit", "samples"), rows)
    print_table((), [("skipped", ", ".join(account["skipped"]))] if account["skipped"] else [])
    print(f"Wrote {account['ticks']:,} ticks at {account['rate_hz']:g} Hz. Next: flatsat replay {out}")
