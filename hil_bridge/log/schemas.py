"""JSON schemas in the subset that MCAP viewers accept: no $ref, no null and no arrays of arrays."""

from collections.abc import Iterable
from typing import Any

from msgspec import inspect

_SCALARS = {
    inspect.FloatType: "number",
    inspect.IntType: "integer",
    inspect.BoolType: "boolean",
    inspect.StrType: "string",
    inspect.LiteralType: "string",
}


def json_schema(record_type: type, known_keys: Iterable[str] = ()) -> dict[str, Any]:
    """`known_keys` are listed in any map, so that a viewer can offer them for plotting."""
    return _schema(inspect.type_info(record_type), tuple(known_keys))


def _schema(kind: inspect.Type, keys: tuple[str, ...]) -> dict[str, Any]:
    match kind:
        case inspect.StructType():
            return {"type": "object", "properties": {f.name: _schema(f.type, keys) for f in kind.fields}}
        case inspect.DictType():
            return {"type": "object", "properties": {key: _schema(kind.value_type, keys) for key in keys}}
        case inspect.VarTupleType():
            return {"type": "array", "items": _schema(kind.item_type, keys)}
        case inspect.UnionType():
            return _schema(next(t for t in kind.types if not isinstance(t, inspect.NoneType)), keys)
    return {"type": _SCALARS[type(kind)]}
