"""A migration that raised, and how sure it is that real data would make it do the same."""

from __future__ import annotations

import os
import re
import traceback
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from django.core import exceptions
from django.db import DataError, Error, IntegrityError, InternalError, migrations
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation

from .reporter import Place, file_of, in_a_line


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


def name_of(operation: Operation) -> str:
    detail = operation.describe()
    if isinstance(operation, migrations.RunPython):
        detail = getattr(operation.code, "__name__", detail)
    return f"`{type(operation).__name__}` ({detail})"


def place_of(migration: Migration, operation: Operation | None = None, error: BaseException | None = None) -> Place:
    """The migration's line that raised, or else the operation."""
    file = file_of(migration)
    frames = traceback.extract_tb(error.__traceback__) if error else []
    lines = [frame.lineno for frame in frames if frame.lineno and os.path.realpath(frame.filename) == file]
    if lines:
        return {"file": file, "line": lines[-1]}
    # The class has them as they are written. Signal handlers add to the instance's.
    indexes = [index for index, each in enumerate(type(migration).operations) if each is operation]
    return {"file": file, "operation": indexes[0]} if indexes else {"file": file}


class Blame(Enum):
    """For a failure that needs rows to show."""

    CODE = auto()
    """Any rows would do it."""
    LIKELY = auto()
    """The schema allows such rows, though the team may know that none exist."""
    VALUES = auto()
    """It takes these very values."""


_ABOUT_VALUES = (
    ValueError,
    KeyError,
    IndexError,
    TypeError,
    ArithmeticError,
    AssertionError,
    StopIteration,
    OSError,
    exceptions.ObjectDoesNotExist,
    exceptions.MultipleObjectsReturned,
    exceptions.ValidationError,
)
_ABOUT_CODE = (NameError, ImportError, SyntaxError, LookupError, exceptions.FieldError, exceptions.FieldDoesNotExist)
_WRONG_CALL = (
    r"keyword argument|positional argument|not callable|^Cannot (assign|query) \"|instance expected|^The following"
)
_PLAIN_VALUE = r"^'(NoneType|str|int|float|dict|list|bytes)' object"


def blame_for(failure: Failure, repeated_columns: set[str]) -> Blame:
    error, text = failure.error, str(failure.error)
    if isinstance(error, Error):
        return _blame_for_database(failure, repeated_columns)
    if isinstance(error, AttributeError) and not isinstance(error, exceptions.ObjectDoesNotExist):
        return Blame.VALUES if re.search(_PLAIN_VALUE, text) else Blame.CODE
    if isinstance(error, (TypeError, ValueError)) and re.search(_WRONG_CALL, text):
        return Blame.CODE
    if isinstance(error, _ABOUT_VALUES):
        return Blame.VALUES
    return Blame.CODE if isinstance(error, _ABOUT_CODE) else Blame.LIKELY


def _blame_for_database(failure: Failure, repeated_columns: set[str]) -> Blame:
    error, text = failure.error, str(failure.error).lower()
    if "foreign key" in text:
        # It may name a row that production has.
        return Blame.LIKELY
    if isinstance(failure.operation, (migrations.AddField, migrations.RemoveField)):
        return Blame.CODE
    if isinstance(error, (DataError, InternalError)) or re.search("check constraint|exclusion|malformed json", text):
        return Blame.VALUES
    if not isinstance(error, IntegrityError):
        return Blame.CODE
    named = {word.lower() for word in re.findall(r"\w+", text)}
    is_ours = "unique" in text and any(column.lower() in named for column in repeated_columns)
    return Blame.VALUES if is_ours else Blame.LIKELY
