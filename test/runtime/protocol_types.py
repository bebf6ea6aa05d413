"""Prints each type of oneleaf_runtime.protocol in TypeScript's syntax, as JSON."""

import importlib
import json
import pkgutil
import sys
import types
import typing
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "python"))

from oneleaf_runtime import protocol

PLAIN = {str: "string", int: "number", float: "number", bool: "boolean", type(None): "null", typing.Any: "unknown"}


def written(kind):
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if typing.is_typeddict(kind):
        fields = typing.get_type_hints(kind).items()
        return f"{{ {'; '.join(f'{name}{optional(kind, name)}: {written(each)}' for name, each in fields)} }}"
    if origin is typing.Literal:
        return " | ".join(map(json.dumps, arguments))
    if origin in (typing.Union, types.UnionType):
        return " | ".join(map(written, arguments))
    if origin is list:
        return f"readonly ({written(arguments[0])})[]"
    if origin is tuple:
        return f"readonly [{', '.join(map(written, arguments))}]"
    if origin is dict:
        return f"Record<string, {written(arguments[1])}>"
    return "unknown" if kind is object else PLAIN[kind]


def optional(kind, name):
    return "?" * (name in kind.__optional_keys__)


modules = [
    importlib.import_module(f"{protocol.__name__}.{each.name}") for each in pkgutil.iter_modules(protocol.__path__)
]
found = [
    {"name": name, "isSent": direction == "SENT", "type": written(getattr(module, name))}
    for module in modules
    for direction in ("RECEIVED", "SENT")
    for name in getattr(module, direction)
]
print(json.dumps(found))
