"""Decides whether a migration that fails on made-up rows would also fail on real ones."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import Enum, auto

from django.core import exceptions
from django.db import DataError, Error, IntegrityError, InternalError, migrations
from django.db.migrations import Migration

from ..rows.constraints import lookups_of
from ..sql import Statement
from .failure import Failure, runs_code
from .mentions import words_in

NULL_ERROR = r"not.null constraint|null value|be null|invalid use of null|data truncated for column"


class Cause(Enum):
    """For a failure that needs rows to show."""

    ANY_ROWS = auto()
    """It fails on any rows."""
    ALLOWED_ROWS = auto()
    """The schema allows such rows, though the team may know that none exist."""
    MADE_UP_VALUES = auto()
    """It fails only because of the values that were made up."""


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
_VALUE_ERROR = r"check constraint|constraint `.*` failed|exclusion|malformed json"
_PLAIN_VALUE = r"^'(NoneType|str|int|float|dict|list|bytes)' object"


class Evidence:
    """What is known of the made-up rows, and of what the branch does with them."""

    def __init__(self, own: list[Migration]) -> None:
        self.repeated_columns: set[str] = set()
        self._computed_columns: set[str] = set()
        operations = [operation for migration in own for operation in migration.operations]
        added = {operation.name for operation in operations if isinstance(operation, migrations.AddField)}
        self._fields_with_defaults_only = set() if any(map(runs_code, operations)) else added

    def add(self, statements: Iterable[Statement]) -> None:
        """If every row's value is worked out from that row, a NULL result is caused by a made-up value."""
        for write in (write for each in statements for write in each.writes if not write.has_where):
            self._computed_columns.update(name.lower() for name, to in write.columns.items() if to == "expression")

    def cause(self, failure: Failure) -> Cause:
        error, text = failure.error, str(failure.error)
        if isinstance(error, Error):
            return self._cause_in_database(failure)
        if isinstance(error, AttributeError) and not isinstance(error, exceptions.ObjectDoesNotExist):
            return Cause.MADE_UP_VALUES if re.search(_PLAIN_VALUE, text) else Cause.ANY_ROWS
        if isinstance(error, (TypeError, ValueError)) and re.search(_WRONG_CALL, text):
            return Cause.ANY_ROWS
        if isinstance(error, _ABOUT_VALUES):
            return Cause.MADE_UP_VALUES
        return Cause.ANY_ROWS if isinstance(error, _ABOUT_CODE) else Cause.ALLOWED_ROWS

    def _cause_in_database(self, failure: Failure) -> Cause:
        error, operation, text = failure.error, failure.operation, str(failure.error).lower()
        if "foreign key" in text:
            # It may name a row that production has.
            return Cause.ALLOWED_ROWS
        if isinstance(operation, (migrations.AddField, migrations.RemoveField)):
            return Cause.ANY_ROWS
        if re.search(NULL_ERROR, text):
            return (
                Cause.MADE_UP_VALUES if words_in(text.split("\n")[0]) & self._computed_columns else Cause.ALLOWED_ROWS
            )
        if isinstance(operation, migrations.AddConstraint):
            fields = {name for name, _ in lookups_of(vars(operation)["constraint"])}
            if re.search(_VALUE_ERROR, text) and fields and fields <= self._fields_with_defaults_only:
                return Cause.ANY_ROWS
        if isinstance(error, (DataError, InternalError)) or re.search(_VALUE_ERROR, text):
            return Cause.MADE_UP_VALUES
        if not isinstance(error, IntegrityError):
            return Cause.ANY_ROWS
        return (
            Cause.MADE_UP_VALUES if words_in(text) & set(map(str.lower, self.repeated_columns)) else Cause.ALLOWED_ROWS
        )
