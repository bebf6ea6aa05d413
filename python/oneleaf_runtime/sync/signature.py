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
import pathlib
import re
import sys
import sysconfig
import types
import uuid
from typing import Any

from django.db import migrations, models
from django.db.migrations.operations.base import Operation
from django.utils.functional import Promise

PLAIN_VALUES = (str, bytes, int, float, type(None), range, decimal.Decimal, uuid.UUID, pathlib.PurePath, re.Pattern)
TIMES = (datetime.date, datetime.time, datetime.timedelta)
ONLY_FOR_OTHER_USES = ("reverse_code", "reverse_sql", "elidable")
DEEPEST = 60


def signature(value: object) -> str:
    # A rebase renumbers the module paths by which one migration imports another.
    return re.sub(r"(?<=migrations\.)\d+_", "", _Writer().write(value, 0))


def words_in(text: str) -> set[str]:
    """In lower case. A lookup such as `author__name` gives two."""
    return set(re.findall(r"[^\W_]+(?:_[^\W_]+)*", text.replace("\\n", " ").lower()))


class _Writer:
    def __init__(self) -> None:
        self._code_seen: set[object] = set()

    def write(self, value: Any, depth: int) -> str:
        if depth > DEEPEST:
            return "..."
        parts = self._parts(value)
        if isinstance(parts, str):
            return parts
        texts = [self.write(part, depth + 1) for part in parts]
        return f"({', '.join(sorted(texts) if isinstance(value, (set, frozenset)) else texts)})"

    def _parts(self, value: Any) -> Any:
        """Either the value's text, or a collection of the values that it consists of."""
        # `isinstance` would evaluate a lazy object, such as the settings.
        kind = type(value)
        if issubclass(kind, enum.Enum):
            return [value.value]
        if issubclass(kind, (*PLAIN_VALUES, *TIMES)):
            return repr(value)
        if issubclass(kind, (list, tuple, set, frozenset)):
            return value
        if issubclass(kind, dict):
            return sorted(value.items(), key=lambda item: str(item[0]))
        if issubclass(kind, Promise):
            return repr(str(value))
        if issubclass(kind, Operation):
            return _operation_parts(value)
        if issubclass(kind, models.Field):
            return value.deconstruct()[1:]
        if issubclass(kind, functools.partial):
            return [value.func, value.args, value.keywords]
        if kind is types.MethodType:
            return [value.__func__, type(value.__self__)]
        if kind is types.FunctionType or issubclass(kind, type):
            return self._code_parts(value)
        if kind is types.ModuleType:
            return str(value.__name__)
        if hasattr(kind, "deconstruct"):
            # `deconstruct` insists on importing the class, which may be in a file that is gone.
            arguments = getattr(value, "_constructor_args", None)
            return [kind, arguments or value.deconstruct()[1:]]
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
    arguments, keywords = (
        operation.deconstruct()[1:] if kind.__module__.startswith("django.") else operation._constructor_args
    )
    keywords = {key: value for key, value in keywords.items() if key not in ONLY_FOR_OTHER_USES}
    if isinstance(keywords.get("model_name"), str):
        keywords["model_name"] = keywords["model_name"].lower()
    return [kind, arguments, keywords]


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
