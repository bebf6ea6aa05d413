"""Small facts about Django's migrations and operations."""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import NamedTuple

from django.db import migrations
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.operations.base import Operation
from django.db.migrations.writer import OperationWriter

from .. import sql

PLAIN_MODULES = ("django.db.migrations.operations.fields", "django.db.migrations.operations.models")


class Written(NamedTuple):
    text: str
    imports: set[str]


def module_of(migration: migrations.Migration) -> ModuleType:
    """Its file's, which need not be where its class is defined."""
    return sys.modules[f"{MigrationLoader.migrations_module(migration.app_label)[0]}.{migration.name}"]


def is_plain(operation: Operation) -> bool:
    """One of Django's own changes to a model. A subclass may do anything."""
    return type(operation).__module__ in PLAIN_MODULES


def serialized(operation: Operation) -> Written | None:
    """As `makemigrations` would write it. None when Django cannot."""
    try:
        return Written(*OperationWriter(operation).serialize())
    except Exception:
        return None


def model_of(operation: Operation) -> str:
    """In lower case."""
    for attribute in ("model_name", "old_name", "name"):
        name = getattr(operation, attribute, None)
        if isinstance(name, str):
            return name.lower()
    return ""


def with_state_operations(operations: Iterable[Operation]) -> Iterator[Operation]:
    """Each operation, then those that it applies to the state alone."""
    for operation in operations:
        yield operation
        yield from with_state_operations(getattr(operation, "state_operations", None) or [])


def statements_of(operation: Operation, backwards: bool = False) -> list[sql.Statement]:
    """As PostgreSQL would read them, since what a squash must look out for in SQL is all PostgreSQL's."""
    return [each for text in sql.texts_of(operation, backwards) for each in sql.read(text, "postgresql")]


def statements_in(code: Iterable[ast.AST]) -> list[sql.Statement]:
    """Each string of the code, read as SQL."""
    values = [node.value for root in code for node in ast.walk(root) if isinstance(node, ast.Constant)]
    return [each for value in values if isinstance(value, str) for each in sql.read(value, "postgresql")]


def summary(operation: Operation) -> str:
    """Enough to find it in its file."""
    if isinstance(operation, migrations.RunPython):
        detail = getattr(operation.code, "__name__", "...")
    else:
        text = " ".join("; ".join(sql.texts_of(operation)).split())
        detail = text if len(text) <= 60 else f"{text[:57]}..."
    return f"{type(operation).__name__}({detail})"
