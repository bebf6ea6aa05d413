"""Records what each of the branch's migrations does to the database: its statements, and on PostgreSQL its locks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, Callable

from django.apps.registry import Apps
from django.db import connections
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation

from ..protocol.verify import LockedTable
from ..sql import Statement, read
from .failure import place_of, runs_code
from .locks import WORK, LockWatcher, TableUse
from .reporter import Reporter

LIKE_STATEMENTS_SHOWN = 3
LONGEST_STATEMENT = 10_000


class Statements:
    """A migration's statements in order. Of those that differ only in their values, it keeps the first few."""

    def __init__(self) -> None:
        self._kept: list[tuple[str, str]] = []
        self._counts: Counter[str] = Counter()

    def add(self, template: Sequence[Statement], text: Callable[[], str]) -> None:
        shape = ";".join(each.shape for each in template)
        self._counts[shape] += 1
        if self._counts[shape] <= LIKE_STATEMENTS_SHOWN:
            self._kept.append((shape, text().strip()))

    def listed(self) -> list[str]:
        last = {shape: index for index, (shape, _) in enumerate(self._kept)}
        lines = []
        for index, (shape, text) in enumerate(self._kept):
            cut = len(text) - LONGEST_STATEMENT
            lines.append(f"{text[:LONGEST_STATEMENT]}\n-- and {cut} more characters" if cut > 0 else text)
            if index == last[shape] and (more := self._counts[shape] - LIKE_STATEMENTS_SHOWN) > 0:
                lines.append(f"-- and {more} more like this")
        return lines


class Recording:
    """A migration may run several times, with other rows. Its first run that succeeds is the one that is kept."""

    def __init__(self, report: Reporter) -> None:
        self._report = report
        self._aliases: list[str] = []
        self._watchers: dict[str, LockWatcher] = {}
        self._models: dict[str, str] = {}
        self._complete: set[tuple[Migration, str]] = set()

    def start(self, aliases: list[str], apps: Apps) -> None:
        """Call it whenever the databases are at the base, whose tables are the ones to watch."""
        self._aliases = aliases
        on_postgresql = [alias for alias in aliases if connections[alias].vendor == "postgresql"]
        self._watchers = {alias: LockWatcher(connections[alias]) for alias in on_postgresql}
        models = [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
        self._models = {_without_schema(model._meta.db_table): model._meta.label for model in models}

    @contextmanager
    def around(self, migration: Migration, alias: str, running: Callable[[], Operation | None]) -> Iterator[None]:
        """Records one run on the database `alias`. `running` gives the operation that is running, if one is."""
        if (migration, alias) in self._complete:
            yield
            return
        statements = Statements()
        uses: dict[str, TableUse] = {}
        causes: dict[str, Operation | None] = {}

        def record(execute: Callable[..., object], sql: object, params: Any, many: bool, context: Any) -> object:
            operation, text = running(), str(sql)
            template = read(text, context["connection"].vendor)
            watcher = self._watchers.get(context["connection"].alias)

            def run(statement: str) -> object:
                return execute(sql if statement == text else statement, params, many, context)

            try:
                result, seen = watcher.run(text, run) if watcher else (run(text), {})
            except Exception:
                statements.add(template, lambda: text)
                raise
            if _is_the_migrations_own(template, operation):
                statements.add(template, lambda: text if many else _with_values(context, text, params))
            for table, use in seen.items():
                known = uses.get(table, TableUse(use.lock))
                if WORK.index(use.work) > WORK.index(known.work):
                    causes[table] = operation
                uses[table] = known.joined(use)
            return result

        try:
            with ExitStack() as stack:
                for each in self._aliases:
                    stack.enter_context(connections[each].execute_wrapper(record))
                yield
            self._complete.add((migration, alias))
        finally:
            tables = [self._table(name, uses[name], migration, causes.get(name)) for name in sorted(uses)]
            self._report.statements(str(migration), alias, statements.listed(), tables)

    def _table(self, name: str, use: TableUse, migration: Migration, cause: Operation | None) -> LockedTable:
        model = self._models.get(_without_schema(name))
        place = place_of(migration, cause)
        return {"name": name, "model": model, "lock": use.lock, "blocks": use.blocks, "work": use.work, **place}


def _without_schema(table: str) -> str:
    return table.rpartition(".")[2].strip('"')


def _is_the_migrations_own(statements: Sequence[Statement], operation: Operation | None) -> bool:
    """Leaves out Django's bookkeeping: introspection, savepoints, and the row in `django_migrations`."""
    if all(each.verb == "BEGIN" or each.has("SAVEPOINT") for each in statements):
        return False
    first = statements[0]
    is_read = first.verb in ("SELECT", "PRAGMA", "SHOW", "WITH")
    return runs_code(operation) or not (is_read or "django_migrations" in first.text)


def _with_values(context: Any, sql: str, params: Any) -> str:
    if not params:
        return sql
    return str(context["connection"].ops.last_executed_query(context["cursor"], sql, params) or sql)
