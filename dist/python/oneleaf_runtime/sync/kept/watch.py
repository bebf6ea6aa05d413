"""Notices whether an operation changes any value outside the tables and columns that it is allowed."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from django.db import DatabaseError, transaction

from ... import sql
from ...schema import Column, Table, read_table, snapshot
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


def last_rows(dialect: Dialect) -> dict[str, int]:
    """The highest id in each table that numbers its rows, and 0 for any that is empty."""
    found = {}
    for table in snapshot(dialect.connection).tables:
        # A user may lack the right to read another program's table.
        with suppress(DatabaseError), transaction.atomic(dialect.connection.alias):
            if table.view is None and not table.is_part:
                number = _row_number(table)
                highest = f"MAX({dialect.quote(number.name)})" if number else "1"
                value = dialect.value(f"SELECT {highest} FROM {dialect.name_of(table)} LIMIT 1")
                found.update({table.name: int(value or 0)} if number or value is None else {})
    return found


def _row_number(table: Table) -> Column | None:
    key = [table.columns[name.lower()] for name in table.key]
    return key[0] if len(key) == 1 and key[0].filled_by == "sequence" else None


class Watch:
    def __init__(
        self, dialect: Dialect, allowed: Collection[Place], is_sql: bool, last_rows: Mapping[str, int]
    ) -> None:
        """`is_sql` tells that the operation runs no Python, so that even a SELECT is there for what it does.

        The values of rows that are newer than `last_rows` may change, but not how many such rows there are.
        """
        self._dialect, self._is_sql, self._last_rows = dialect, is_sql, last_rows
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
        last, number = self._last_rows.get(table.name), _row_number(table)
        total = 0
        for row in self._dialect.rows(table, [table.columns[name] for name in columns] + ([number] if number else [])):
            is_new = last is not None and (not number or int(row[-1] or 0) > last)
            total += 1 if is_new else int.from_bytes(hashlib.sha256(repr(row).encode()).digest(), "big")
        return total
