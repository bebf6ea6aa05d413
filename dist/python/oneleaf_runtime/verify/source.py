"""What the source of a data migration shows about the rows that it looks for and the columns that it writes."""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from types import CodeType, FunctionType

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation

from .. import sql
from ..compat.models import MANAGER_NAMES
from .failure import flattened

WRITING_METHODS = {
    *("save", "update", "bulk_update", "create", "bulk_create", "delete"),
    *("get_or_create", "update_or_create"),
}


def syntax_of(operation: Operation) -> list[ast.AST]:
    """Every node of its forward function, and of the project's functions that this calls by name."""
    pending = [each.code for each in flattened([operation]) if isinstance(each, migrations.RunPython)]
    seen: set[object] = set()
    nodes: list[ast.AST] = []
    while pending:
        function: object = pending.pop()
        function = function.func if isinstance(function, partial) else function
        if not isinstance(function, FunctionType) or function in seen or function.__module__.startswith("django."):
            continue
        seen.add(function)
        # A lambda's lines need not parse by themselves.
        with suppress(OSError, SyntaxError):
            nodes += ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function))))
        called = [function.__globals__.get(name) for name in _names_in(function.__code__)]
        pending += [each for each in called if type(each) is FunctionType and "-packages" not in inspect.getfile(each)]
        pending += [function.__wrapped__] if hasattr(function, "__wrapped__") else []
    return nodes


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def may_write(nodes: list[ast.AST]) -> bool:
    """Storages and caches have `save` and `delete` too, so the code must also get hold of a model."""
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    return bool(attributes & WRITING_METHODS and attributes & MANAGER_NAMES)


def compared_attributes(nodes: list[ast.AST]) -> Iterator[tuple[str, object]]:
    """Filters that are written in Python, such as `if row.state == "old"`."""
    for node in nodes:
        if isinstance(node, ast.Compare) and isinstance(node.ops[0], (ast.Eq, ast.NotEq, ast.In, ast.NotIn)):
            attribute, other = node.left, node.comparators[0]
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("startswith", "endswith") and node.args:
            attribute, other = getattr(node.func, "value", node), node.args[0]
        else:
            continue
        first = next(iter(getattr(other, "elts", [other])), None)
        if isinstance(attribute, ast.Attribute) and isinstance(first, ast.Constant):
            yield attribute.attr, first.value


class Backfills:
    """Finds the migration of the base that has filled in a column. Reading the column does not count."""

    def __init__(self, base: list[Migration]) -> None:
        self._base = base
        self._written: list[tuple[Migration, str, set[str]]] | None = None

    def of(self, model_name: str, field_name: str) -> Migration | None:
        if self._written is None:
            self._written = [
                (migration, *_text_and_written_names(operation))
                for migration in reversed(self._base)
                for operation in flattened(migration.operations)
                if isinstance(operation, (migrations.RunPython, migrations.RunSQL))
            ]
        names = {field_name.lower(), f"{field_name.lower()}_id"}
        return next((each for each, text, written in self._written if names & written and model_name in text), None)


def _text_and_written_names(operation: Operation) -> tuple[str, set[str]]:
    nodes = syntax_of(operation)
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    texts += sql.texts_of(operation)
    statements = [each for text in texts if "set" in text.lower() for each in sql.read(text, "postgresql")]
    written = {name for each in statements for name, to in each.columns_set.items() if to != "null"}
    if any(getattr(node, "attr", None) in WRITING_METHODS for node in nodes):
        written.update(name for node in nodes for name, value in _assignments(node) if not _is_none(value))
    names = [node.id for node in nodes if isinstance(node, ast.Name)]
    return " ".join([*texts, *names]).lower(), {name.lower() for name in written}


def _assignments(node: ast.AST) -> Iterator[tuple[str, ast.AST]]:
    if isinstance(node, ast.Assign):
        parts = [part for target in node.targets for part in getattr(target, "elts", [target])]
        yield from ((part.attr, node.value) for part in parts if isinstance(part, ast.Attribute))
    elif isinstance(node, ast.Call) and getattr(node.func, "attr", None) == "update":
        yield from ((each.arg, each.value) for each in node.keywords if each.arg)
    elif isinstance(node, ast.Call) and getattr(node.func, "attr", None) == "bulk_update":
        lists = [*node.args[1:], *(each.value for each in node.keywords)]
        yield from ((str(getattr(item, "value", "")), item) for each in lists for item in getattr(each, "elts", []))
    elif isinstance(node, ast.Call) and getattr(node.func, "id", None) == "setattr" and len(node.args) == 3:
        yield str(getattr(node.args[1], "value", "")), node.args[2]


def _is_none(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and node.value is None
