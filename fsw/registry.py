"""Ties each module to the table of scenario keys that its constructor declares."""

import inspect
from typing import Any, get_type_hints

from fsw.contracts import Module
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Kinds

_MODULES: dict[type[Config], Any] = {}


def register(module: type[Module]) -> type[Config]:
    """Makes `module` buildable, and returns the type of its keys."""
    first = list(inspect.signature(module.__init__).parameters)[1:2]
    config = get_type_hints(module.__init__).get(first[0]) if first else None
    if not (isinstance(config, type) and issubclass(config, Config)):
        raise ValueError(f"{module.__name__}.__init__ must take (config, vehicle), with config annotated as a Config")
    _MODULES[config] = module
    return config


def kinds(*modules: type[Module]) -> Kinds:
    return Kinds(tuple(register(module) for module in modules))


def module_of(config: type[Config]) -> Any:
    return _MODULES.get(config)


def build(config: Config, vehicle: Vehicle, key: str) -> Any:
    """The module that `config` describes. A refusal is passed on under `key`, its place in the scenario."""
    try:
        return _MODULES[type(config)](config, vehicle)
    except ValueError as refusal:
        raise ValueError(f"{key}: {refusal}") from None
