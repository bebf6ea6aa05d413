"""Watches the branch's data code as it runs: which of its filters find no row, and whether it touches any."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import GeneratorType
from typing import Any, Callable

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation
from django.db.models.sql.compiler import SQLCompiler

from ..compat.hooks import EXECUTE_QUERY
from .failure import flattened, position_of, runs_code
from .filters import Condition, conditions_of_query, conditions_of_sql
from .migrator import Migrator
from .source import compared_attributes, may_write, syntax_of
from .tracker import Executed

DATA_OPERATIONS = (migrations.RunPython, migrations.RunSQL)


@dataclass(eq=False)
class Filter:
    migration: Migration
    conditions: list[Condition]
    sql: str = ""
    """For raw SQL, whose text names the tables."""
    has_matched: bool = False


@dataclass
class Activity:
    """What one operation has done, in all its forward runs together."""

    migration: Migration
    operation: Operation
    tried_to_write: bool = False
    writes: int = 0
    changed_schema: bool = False
    filters: dict[object, Filter] = field(default_factory=dict)
    """One for each place in the code. A loop may run it with any number of values."""

    @property
    def is_unexercised(self) -> bool:
        if self.writes or self.changed_schema:
            return False
        found_nothing = bool(self.filters) and not any(each.has_matched for each in self.filters.values())
        return self.tried_to_write or may_write(syntax_of(self.operation)) or found_nothing


class DataCode:
    def __init__(self, own: Iterable[Migration], migrator: Migrator) -> None:
        self._migrator = migrator
        self._activities: dict[tuple[Migration, int | None], Activity] = {
            (migration, index): Activity(migration, operation)
            for migration in own
            for index, operation in enumerate(migration.operations)
            if runs_code(operation)
        }
        self._in_query = False
        self._in_python = [
            Filter(activity.migration, [Condition(None, name, value)])
            for activity in self._activities.values()
            for name, value in compared_attributes(syntax_of(activity.operation))
        ]

    @property
    def unmatched_filters(self) -> list[Filter]:
        filters = [each for activity in self._activities.values() for each in activity.filters.values()]
        return [each for each in (*filters, *self._in_python) if each.conditions and not each.has_matched]

    @property
    def unexercised(self) -> list[Activity]:
        return [
            activity
            for activity in self._activities.values()
            if any(isinstance(each, DATA_OPERATIONS) for each in flattened([activity.operation]))
            and activity.is_unexercised
        ]

    def observe(self, executed: Executed) -> None:
        activity, sql = self._running_activity(), executed.sql
        if activity is None:
            return
        writing = [each for each in executed.statements if each.writes]
        # SQLite gives no count for an INSERT until its result is fetched.
        inserts = any(each.verb == "INSERT" and each.has("VALUES") for each in writing)
        activity.changed_schema |= executed.changes_schema
        activity.tried_to_write |= bool(writing)
        activity.writes += bool(writing) and (executed.row_count > 0 or inserts)
        conditions = [] if self._in_query else conditions_of_sql(sql, executed.vendor, executed.parameters)
        if conditions and not executed.changes_schema:
            key = (_calling_lines(activity.migration), sql if isinstance(activity.operation, migrations.RunSQL) else "")
            found = activity.filters.setdefault(key, Filter(activity.migration, conditions, sql))
            # The count of a SELECT is unknown on SQLite, and a script has one count for all its statements.
            found.has_matched |= executed.row_count > 0 and len(executed.statements) == 1

    @contextmanager
    def watching_queries(self) -> Iterator[None]:
        """Only the ORM knows which model and field a condition is about, and whether a SELECT gave rows."""

        def watched(execute: Callable[..., object], compiler: SQLCompiler, *args: object, **options: object) -> object:
            activity = self._running_activity()
            if activity is None or self._in_query:
                return execute(compiler, *args, **options)
            key = (_calling_lines(activity.migration), getattr(compiler.query.model, "__name__", ""))
            if key not in activity.filters:
                activity.filters[key] = Filter(activity.migration, conditions_of_query(compiler.query))
            writes, self._in_query = activity.writes, True
            try:
                result = execute(compiler, *args, **options)
            finally:
                self._in_query = False
            activity.filters[key].has_matched |= activity.writes > writes
            return _noting_rows(result, activity.filters[key])

        with EXECUTE_QUERY.wrapped(watched):
            yield

    def _running_activity(self) -> Activity | None:
        tracker = self._migrator.running
        if tracker is None or tracker.backwards or tracker.current is None:
            return None
        return self._activities.get((tracker.migration, position_of(tracker.migration, tracker.current)))


def _calling_lines(migration: Migration) -> tuple[int, ...]:
    name, frames = f"{migration.name}.py", traceback.walk_stack(sys._getframe())
    return tuple(line for frame, line in frames if frame.f_code.co_filename.endswith(name))


def _noting_rows(result: Any, found: Filter) -> object:
    """A result is one row, such as a count, or else chunks of rows in a list or an iterator."""

    def chunks() -> Iterator[object]:
        for chunk in result:
            found.has_matched = True
            yield chunk

    if isinstance(result, (list, tuple)):
        found.has_matched |= any(result)
    return chunks() if isinstance(result, GeneratorType) else result
