"""Changes to a scenario from the command line or from Python."""

import re
import tomllib
from collections.abc import Iterable
from typing import Any

from flatsat.errors import InputError

Override = tuple[str, Any]  # a dotted key, such as wheels[0].axis, and its value
Place = tuple[str | int, ...]


def parse_override(text: str) -> Override:
    """From `dotted.key=TOML_VALUE`. A bare word is a string, since the shell takes the quotes off."""
    key, equals, value = (part.strip() for part in text.partition("="))
    if not equals:
        raise InputError(f"--set {text}: write dotted.key=VALUE")
    try:
        (parsed,) = tomllib.loads(f"value = {value}").values()
    except (ValueError, RecursionError):
        if not re.fullmatch(r"[A-Za-z_./][\w./:\\-]*", value):
            raise InputError(f'--set {text}: the value is not TOML, such as 1.5, true, "text" or [1, 2, 3]') from None
        return key, value
    return key, parsed


def apply_overrides(tables: dict[str, Any], overrides: Iterable[Override]) -> set[Place]:
    """Changes `tables`, and returns the places that now differ."""
    changed = set()
    for key, value in overrides:
        place, node = place_of(key), tables
        for depth, step in enumerate(place[:-1]):
            _check_step(node, step, key, place[:depth])
            node = node[step] if isinstance(step, int) else node.setdefault(step, {})  # type: ignore[index]
        last: Any = place[-1]
        _check_step(node, last, key, place[:-1])
        if last != "kind" or node.get(last) != value:
            changed.add(place)
        node[last] = _as_toml(value)
    return changed


def place_of(key: str) -> Place:
    """Both `wheels[0].axis` and `wheels.0.axis` give ("wheels", 0, "axis")."""
    if not re.fullmatch(r"\w+(\.\w+|\[\d{1,9}\])*", key, re.ASCII):
        raise InputError(f"{key}: not a dotted key, such as fsw.controller.k or wheels[0].axis")
    return tuple(int(step) if step.isdigit() and len(step) < 10 else step for step in re.findall(r"\w+", key))


def key_of(place: Place) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in place).removeprefix(".")


def _check_step(node: Any, step: str | int, key: str, parent: Place) -> None:
    if isinstance(node, list):
        if not (isinstance(step, int) and step < len(node)):
            raise InputError(f"{key}: {key_of(parent)} is a list of {len(node)}, numbered from 0")
    elif not isinstance(node, dict) or isinstance(step, int):
        raise InputError(f"{key}: {key_of(parent) or 'the scenario'} has no part {step}")


def _as_toml(value: Any) -> Any:
    """A copy with numpy's arrays and numbers, and tuples, as TOML would give them."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, list | tuple):
        return [_as_toml(item) for item in value]
    return {key: _as_toml(item) for key, item in value.items()} if isinstance(value, dict) else value
