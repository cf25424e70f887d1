"""Typed configuration back as plain tables."""

from typing import Any

import msgspec


def tables_of(value: Any) -> Any:
    if isinstance(value, msgspec.Struct):
        kind = {"kind": tag} if (tag := value.__struct_config__.tag) else {}
        items = msgspec.structs.asdict(value).items()
        return kind | {key: tables_of(item) for key, item in items if item is not None}
    if isinstance(value, dict):
        return {key: tables_of(item) for key, item in value.items()}
    return [tables_of(item) for item in value] if isinstance(value, tuple | list) else value
