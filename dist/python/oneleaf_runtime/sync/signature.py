"""An operation as text that is equal for two operations which do the same, whatever file each is in.

Comments, layout, the names of functions and the code for going backwards make no difference.
"""

from __future__ import annotations

import ast
import datetime
import decimal
import enum
import functools
import linecache
import os
import pathlib
import re
import string
import sys
import sysconfig
import types
import uuid
from typing import Any

from django.db import migrations, models
from django.db.migrations.operations.base import Operation

from ..compat.migrations import constructor_arguments
from ..values import Walker

PLAIN_VALUES = (str, bytes, int, float, type(None), range, decimal.Decimal, uuid.UUID, pathlib.PurePath, re.Pattern)
TIMES = (datetime.date, datetime.time, datetime.timedelta)
ONLY_FOR_OTHER_USES = ("reverse_code", "reverse_sql", "elidable")


def signature(value: object) -> str:
    # A rebase renumbers the module paths by which one migration imports another.
    return re.sub(r"(?<=migrations\.)\d+_", "", _ByCode().write(value))


def words_in(text: str) -> set[str]:
    """In lower case. A lookup such as `author__name` gives two."""
    return set(re.findall(r"[^\W_]+(?:_[^\W_]+)*", text.replace("\\n", " ").lower()))


class _ByCode(Walker):
    def __init__(self) -> None:
        self._code_seen: set[object] = set()

    def parts_of(self, value: Any) -> Any:
        kind = type(value)
        if issubclass(kind, enum.Enum):
            return [value.value]
        if issubclass(kind, (str, pathlib.PurePath)) and _is_path_of_a_file(str(value)):
            # An old migration is imported from another folder, and a rebase renumbers the data file beside it.
            return repr(os.path.basename(value).lstrip(string.digits))
        if issubclass(kind, (*PLAIN_VALUES, *TIMES)):
            return repr(value)
        if issubclass(kind, Operation):
            return _operation_parts(value)
        if issubclass(kind, models.Field):
            return value.deconstruct()[1:]
        if kind is types.MethodType:
            return [value.__func__, type(value.__self__)]
        if kind is types.FunctionType or issubclass(kind, type):
            return self._code_parts(value)
        if kind is types.ModuleType:
            return str(value.__name__)
        if hasattr(kind, "deconstruct"):
            return [kind, constructor_arguments(value) or value.deconstruct()[1:]]
        # Not by its `repr`: a logger's holds the migration's name, and a query set's runs the query.
        return [kind]

    def _code_parts(self, value: Any) -> Any:
        """The project's functions and a migration's own classes count by their code, and all others by their name."""
        if value in self._code_seen:
            return "again"
        if isinstance(value, type):
            module = sys.modules.get(value.__module__)
            if module and (not hasattr(module, "Migration") or value.__module__.startswith("django.")):
                return f"{value.__module__}.{value.__qualname__}"
            self._code_seen.add(value)
            members = {name: member for name, member in vars(value).items() if not name.startswith("_")}
            return [value.__name__, value.__bases__, members]
        code = value.__code__
        nodes = [] if _is_installed(code.co_filename) else _functions_in(code.co_filename).get(code.co_firstlineno, [])
        if not nodes:
            return [f"{value.__module__}.{value.__qualname__}", getattr(value, "__wrapped__", None)]
        self._code_seen.add(value)
        body = [statement for node in nodes for statement in _body_of(node)]
        used = {node.id for statement in body for node in ast.walk(statement) if isinstance(node, ast.Name)}
        return [
            [ast.unparse(statement) for statement in body],
            {name: value.__globals__[name] for name in used & value.__globals__.keys() if not name.startswith("__")},
            [cell.cell_contents for cell in value.__closure__ or () if cell != types.CellType()],
            value.__defaults__,
            value.__kwdefaults__,
        ]


def _operation_parts(operation: Any) -> list[object]:
    kind = type(operation)
    if kind is migrations.RunPython:
        return [operation.code, operation.hints]
    is_djangos = kind.__module__.startswith("django.")
    arguments, keywords = (not is_djangos and constructor_arguments(operation)) or operation.deconstruct()[1:]
    keywords = {key: value for key, value in keywords.items() if key not in ONLY_FOR_OTHER_USES}
    if isinstance(keywords.get("model_name"), str):
        keywords["model_name"] = keywords["model_name"].lower()
    return [kind, arguments, keywords]


def _is_path_of_a_file(text: str) -> bool:
    return len(text) > 1 and os.path.isabs(text) and os.path.exists(text)


def _body_of(node: ast.FunctionDef | ast.Lambda) -> list[ast.AST]:
    if isinstance(node, ast.Lambda):
        return [node.body]
    return list(node.body[ast.get_docstring(node) is not None :])


def _is_installed(filename: str) -> bool:
    return "-packages" in filename or filename.startswith(sysconfig.get_path("stdlib"))


@functools.cache
def _functions_in(filename: str) -> dict[int, list[ast.FunctionDef | ast.Lambda]]:
    """By the line that Python gives as a function's first, which is that of its first decorator."""
    found: dict[int, list[ast.FunctionDef | ast.Lambda]] = {}
    for node in ast.walk(ast.parse("".join(linecache.getlines(filename)))):
        if isinstance(node, (ast.FunctionDef, ast.Lambda)):
            found.setdefault([*getattr(node, "decorator_list", []), node][0].lineno, []).append(node)
    return found
