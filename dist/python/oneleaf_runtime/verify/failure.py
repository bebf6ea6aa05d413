"""A migration that raised, and where."""

from __future__ import annotations

import os
import traceback
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation

from ..protocol.verify import Place
from .reporter import file_of, in_a_line


@dataclass(eq=False)
class Failure(Exception):
    error: BaseException
    subject: str
    """ "`shop.0003_fill` fails at ..." """
    place: Place
    migration: Migration | None = None
    operation: Operation | None = None

    def sentence(self, when: str) -> str:
        return f"{self.subject}, {when}: {in_a_line(self.error)}"


def flattened(operations: Iterable[Operation]) -> Iterator[Operation]:
    """The operations that reach the database."""
    for operation in operations:
        if isinstance(operation, migrations.SeparateDatabaseAndState):
            yield from flattened(operation.database_operations)
        else:
            yield operation


def runs_code(operation: Operation | None) -> bool:
    """Whether the project, and not Django, decides what it does to the database."""
    return any(
        isinstance(each, (migrations.RunPython, migrations.RunSQL)) or not type(each).__module__.startswith("django.")
        for each in flattened([operation] if operation else [])
    )


def name_of(operation: Operation, backwards: bool = False) -> str:
    detail = operation.describe()
    if isinstance(operation, migrations.RunPython):
        detail = getattr(operation.reverse_code if backwards else operation.code, "__name__", detail)
    return f"`{type(operation).__name__}` ({detail})"


def place_of(migration: Migration, operation: Operation | None = None, error: BaseException | None = None) -> Place:
    """The migration's line that raised, or else the operation."""
    file = file_of(migration)
    frames = traceback.extract_tb(error.__traceback__) if error else []
    lines = [frame.lineno for frame in frames if frame.lineno and os.path.realpath(frame.filename) == file]
    if lines:
        return {"file": file, "line": lines[-1]}
    index = position_of(migration, operation)
    return {"file": file} if index is None else {"file": file, "operation": index}


def position_of(migration: Migration, operation: Operation | None) -> int | None:
    """Among the operations as they are written, which the class has. Signal handlers may add more to the instance."""
    return next((index for index, each in enumerate(type(migration).operations) if each is operation), None)
