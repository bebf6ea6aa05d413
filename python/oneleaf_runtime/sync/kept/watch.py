"""Notices whether an operation changes any value outside the tables and columns that it is allowed."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from ... import sql
from ...schema import Table, read_table
from ..places import Place
from .dialects import Dialect

UNKNOWN = "tables that its SQL does not name"


@contextmanager
def unwatched(connection: Any) -> Iterator[None]:
    """For oneleaf's own queries in the middle of a migration's statement."""
    wrappers, connection.execute_wrappers = connection.execute_wrappers, []
    try:
        yield
    finally:
        connection.execute_wrappers = wrappers


class Watch:
    def __init__(self, dialect: Dialect, allowed: Collection[Place], is_sql: bool) -> None:
        """`is_sql` tells that the operation runs no Python, so that even a SELECT is there for what it does."""
        self._dialect, self._is_sql = dialect, is_sql
        self._allowed = {Place(each.table.lower(), each.column and each.column.lower()) for each in allowed}
        self._existing = set(dialect.connection.introspection.table_names())
        self._tables: dict[str, Table | None] = {}
        self._digests: dict[str, tuple[list[str], int | None]] = {}
        self.adds_or_deletes_rows = False

    def strays_into(self, statement: sql.Statement) -> list[str]:
        """The tables in which the statement may write to more than it is allowed."""
        converts = statement.verb == "ALTER" and statement.has("TYPE") and statement.has("USING")
        calls = (statement.may_do_more and not statement.has("CASCADE")) or (
            self._is_sql and statement.verb == "SELECT"
        )
        found = [UNKNOWN] if converts or calls else []
        if statement.changes_schema:
            self._tables = {}
        emptied = [sql.Write(each.table, "delete") for each in statement.drops if each.keeps_table]
        for write in (*statement.writes, *emptied):
            table = self._table(str(write.table))
            if table is None or self._is_allowed(table, None):
                continue
            if write.kind != "update" or not all(self._is_allowed(table, name) for name in write.columns):
                self.adds_or_deletes_rows |= write.kind != "update"
                found.append(table.name)
        return found

    def remember(self, name: str) -> None:
        """To be called before each such statement. `save()` writes every column, mostly with the value that it had."""
        if name not in self._digests:
            table = None if name == UNKNOWN else self._table(name)
            columns = [
                key
                for key, column in (table.columns.items() if table else ())
                if table and column.filled_by != "expression" and not self._is_allowed(table, key)
            ]
            self._digests[name] = columns, self._digest(table, columns)

    def changed(self) -> list[str]:
        """Of the tables that were remembered."""
        self._tables = {}
        return [
            name
            for name, (columns, before) in self._digests.items()
            if before is None or before != self._digest(self._table(name), columns)
        ]

    def _table(self, name: str) -> Table | None:
        """None for a table that the operation has made itself."""
        if name not in self._tables:
            table = read_table(self._dialect.connection, name)
            is_old = table and (table.name in self._existing or "." in table.name or table.view is not None)
            self._tables[name] = table if is_old else None
        return self._tables[name]

    def _is_allowed(self, table: Table, column: str | None) -> bool:
        names = {table.name.lower(), table.qualified_name.lower()}
        return any(each.table in names and each.column in (None, column and column.lower()) for each in self._allowed)

    def _digest(self, table: Table | None, columns: list[str]) -> int | None:
        """Whatever the order of the rows. None if it cannot be known."""
        if table is None or not columns or not table.columns.keys() >= set(columns):
            return None
        rows = self._dialect.rows(table, [table.columns[name] for name in columns])
        return sum(int.from_bytes(hashlib.sha256(repr(row).encode()).digest(), "big") for row in rows)
