"""Follows one migration as it runs, to tell which operation is running."""

from __future__ import annotations

import traceback
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any, Callable
from unittest import mock

from django.db import connections
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations import Migration, RunSQL
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState

from ..sql import Statement, read
from .failure import name_of, place_of
from .limits import limit_broken_by
from .reporter import Reporter


@dataclass(frozen=True)
class Executed:
    """SQL that a migration has run, or tried to."""

    migration: Migration
    operation: Operation | None
    """None for deferred SQL, at the migration's end."""
    backwards: bool
    sql: str
    vendor: str
    parameters: object
    row_count: int

    @property
    def statements(self) -> tuple[Statement, ...]:
        return read(self.sql, self.vendor)

    @property
    def changes_schema(self) -> bool:
        return any(each.changes_schema for each in self.statements)


Observer = Callable[[Executed], None]


class Tracker:
    def __init__(self, migration: Migration, backwards: bool, report: Reporter, observer: Observer | None) -> None:
        self.migration = migration
        self.backwards = backwards
        self._report = report
        self._observer = observer
        self.must_fit: Collection[object] = ()
        """Values that a narrowed column must still be able to hold."""
        self.current: Operation | None = None
        self._last: Operation | None = None
        self._failed_sql = ""
        self._deferred: dict[int, tuple[object, Operation]] = {}

    @contextmanager
    def installed(self, aliases: list[str]) -> Iterator[None]:
        method = "database_backwards" if self.backwards else "database_forwards"
        self._step(None)
        with ExitStack() as stack:
            for operation in self.migration.operations:
                if isinstance(operation, Operation):
                    wrapper = self._wrapped(operation, getattr(operation, method))
                    stack.enter_context(mock.patch.object(operation, method, wrapper))
            for alias in aliases:
                stack.enter_context(connections[alias].execute_wrapper(self._execute))
            yield

    def failed_operation(self, error: BaseException) -> tuple[Operation | None, str]:
        """The operation behind an error, and words such as " at `AddField` (...)"."""
        # An operation that fails in `state_forwards` never reaches the wrapper, so it is read from Django's frame.
        looping = [
            frame.f_locals.get("operation")
            for frame, _ in traceback.walk_tb(error.__traceback__)
            if frame.f_code in (Migration.apply.__code__, Migration.unapply.__code__)
        ]
        deferring = [operation for sql, operation in self._deferred.values() if str(sql) == self._failed_sql]
        for operation in (self.current, *looping, *deferring):
            if isinstance(operation, Operation):
                return operation, f" at {name_of(operation, self.backwards)}"
        return self._last, f" as it ends, after {name_of(self._last, self.backwards)}" if self._last else ""

    def _wrapped(self, operation: Operation, run: Callable[..., object]) -> Callable[..., object]:
        def tracked(app_label: str, schema_editor: BaseDatabaseSchemaEditor, *states: ProjectState) -> None:
            self.current = self._last = operation
            self._step(operation)
            alias = schema_editor.connection.alias
            broken = limit_broken_by(operation, app_label, alias, states[0], self.must_fit) if self.must_fit else None
            run(app_label, schema_editor, *states)
            if broken:
                raise broken
            for sql in schema_editor.deferred_sql:
                self._deferred.setdefault(id(sql), (sql, operation))
            self.current = None

        return tracked

    def _execute(self, execute: Callable[..., object], sql: str, parameters: Any, many: bool, context: Any) -> object:
        vendor = context["connection"].vendor
        try:
            result = execute(sql, parameters, many, context)
        except Exception:
            self._failed_sql = str(sql)
            self._show(str(sql), vendor, parameters, 0)
            raise
        self._show(str(sql), vendor, parameters, self._row_count(context["cursor"]))
        return result

    def _show(self, sql: str, vendor: str, parameters: object, row_count: int) -> None:
        if self._observer:
            self._observer(Executed(self.migration, self.current, self.backwards, sql, vendor, parameters, row_count))

    def _row_count(self, cursor: Any) -> int:
        """PostgreSQL runs a whole script at once, and psycopg 3 gives a count for each of its statements."""
        count: int = cursor.rowcount
        if isinstance(self.current, RunSQL) and hasattr(cursor, "pgresult"):
            while cursor.nextset():
                count = max(count, cursor.rowcount)
        return count

    def _step(self, operation: Operation | None) -> None:
        verb, rule = ("unapplying", "rollback-failed") if self.backwards else ("applying", "forward-failed")
        at = f" at {name_of(operation, self.backwards)}" if operation else ""
        self._report.step(f"{verb} `{self.migration}`{at}", rule, place_of(self.migration, operation))
