"""Scenario files: finding, changing, checking and writing them."""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from flatsat.errors import InputError, suggestion
from flatsat.scenario.overrides import Override, apply_overrides
from flatsat.scenario.parsing import Parser
from flatsat.scenario.schema import Scenario
from flatsat.shipped import shipped_scenarios
from flatsat.text import read_text


def load_scenario(source: str | Path, overrides: Iterable[Override] = ()) -> Scenario:
    """`source` is a path, or the name of a shipped scenario."""
    path = find_scenario(source)
    return parse_scenario(read_text(path), str(source), overrides, path)


def parse_scenario(text: str, origin: str, overrides: Iterable[Override] = (), path: Path | None = None) -> Scenario:
    """`origin` is what error messages call the text."""
    tables = parse_toml(text, origin)
    tables.setdefault("name", path.stem if path else "scenario")
    overridden = apply_overrides(tables, overrides)
    scenario: Scenario = Parser(origin, overridden).parse(tables, Scenario)
    return scenario


def parse_toml(text: str, origin: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{origin}: not valid TOML: {error}") from None


def find_scenario(source: str | Path) -> Path:
    path, shipped = Path(source), shipped_scenarios()
    if str(source) in shipped and not path.is_file():
        return shipped[str(source)]
    if str(source) == path.stem and len(path.stem) < 100 and not path.exists():
        raise InputError(f"{source}: no such file or shipped scenario. {suggestion(path.stem, shipped)}")
    return path
