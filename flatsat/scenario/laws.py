"""Controller tables by name: each shipped law with its gains for nadir, or another scenario's."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from flatsat.errors import InputError, suggestion
from flatsat.scenario import find_scenario, read_layers
from flatsat.scenario.overrides import parse_override
from flatsat.shipped import shipped_folder


def controllers(names: Iterable[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    """A label and a [fsw.controller] table for each law's name, inline table, scenario, or "all"."""
    laws = {path.stem.removeprefix("nadir_"): path for path in sorted(shipped_folder("configs").glob("laws/*.toml"))}
    for name in (each for given in names for each in (laws if given == "all" else [given])):
        if name.lstrip().startswith("{"):
            table = parse_override(f"fsw.controller={name}")[1]
            yield str(table.get("kind")), table
        elif name == "none":
            yield name, {"kind": name}
        else:
            try:
                path = laws.get(name) or find_scenario(name)
            except InputError:
                raise InputError(f"--controller {name}: not a law or a scenario. {suggestion(name, laws)}") from None
            fsw = read_layers(path, name)[0].tables.get("fsw")
            if not (isinstance(fsw, dict) and "controller" in fsw):
                raise InputError(f"--controller {name}: has no [fsw.controller] table")
            yield Path(name).stem, fsw["controller"]
