"""What differs between the databases in reading and writing values exactly.

Values travel in the server's own text, or as bytes, so that no driver converts them. The statements go to the driver
directly: with DEBUG on, Django would hold the last 9,000 of them in memory.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any, Union

from django.db import transaction

from ...schema import Column, Table

Value = Union[None, str, int, float, bytes]
Storage = Mapping[tuple[int, int], tuple[str, str]]
"""From the numbers of a table and a column, which a rename leaves as they are, to their names."""

ROWS_AT_A_TIME = 200


class Dialect:
    """As it is, for SQLite."""

    overriding = ""
    """What lets an INSERT give a value to a column that has a sequence."""

    def __init__(self, connection: Any) -> None:
        self.connection = connection

    def quote(self, name: str) -> str:
        return str(self.connection.ops.quote_name(name))

    def name_of(self, table: Table) -> str:
        return self.quote(table.name)

    def run(self, sql: str, parameters: Sequence[object] = ()) -> int:
        """Gives the number of rows that it wrote."""
        with self.connection.wrap_database_errors, closing(self.connection.create_cursor()) as cursor:
            cursor.execute(sql, parameters or None)
            return int(cursor.rowcount)

    def value(self, sql: str, parameters: Sequence[object] = ()) -> Any:
        """The last column of the first row."""
        with self.connection.wrap_database_errors, closing(self.connection.create_cursor()) as cursor:
            cursor.execute(sql, parameters or None)
            return next((row[-1] for row in cursor.fetchall()), None)

    def rows(self, table: Table, columns: Sequence[Column], order: Sequence[str] = ()) -> Iterator[list[Value]]:
        selected = ", ".join(f"{self._reading(each)} AS c{number}" for number, each in enumerate(columns))
        ordered = f" ORDER BY {', '.join(f't.{self.quote(name)}' for name in order)}" if order else ""
        with self.connection.wrap_database_errors, closing(self._streaming_cursor()) as cursor:
            cursor.execute(f"SELECT {selected} FROM {self.name_of(table)} t{ordered}")
            while some := cursor.fetchmany(ROWS_AT_A_TIME):
                yield from (self._decoded(row, columns) for row in some)

    def parameter(self, value: Value) -> tuple[str, object]:
        """The placeholder and the parameter that give a value of `rows` back."""
        return "%s", value

    def create_temporary(self, name: str, query: str, indexes: Sequence[Sequence[str]]) -> None:
        self.run(f"CREATE TEMPORARY TABLE {name} AS {query}")
        for number, columns in enumerate(indexes):
            self.run(f"CREATE INDEX {name}_{number} ON {name} ({', '.join(columns)})")

    def drop_temporary(self, name: str) -> None:
        self.run(f"DROP TABLE {name}")

    def analyse(self, name: str) -> None:
        """Lets the server plan for the real size of a temporary table."""

    def update_from(
        self, table: str, source: str, key: Mapping[str, str], values: Mapping[str, str], where: str
    ) -> int:
        """`key` and `values` go from the table's columns to those of `source`, whose rows `where` chooses."""
        return self.run(
            f"UPDATE {table} SET ({', '.join(values)}) = "
            f"(SELECT {', '.join(values.values())} FROM {source} WHERE {equal(table, key, source)}) "
            f"WHERE ({', '.join(key)}) IN (SELECT {', '.join(key.values())} FROM {source} WHERE {where})"
        )

    def last_id(self, table: Table, column: str) -> int:
        """The highest number that the column has had, also if that row is gone."""
        highest = self.value(f"SELECT MAX({self.quote(column)}) FROM {self.name_of(table)}")
        return max(int(highest or 0), int(self.sequence(table, column) or 0))

    def go_on_after(self, table: Table, column: str, last_id: int) -> None:
        if self._has_sequences():
            self.run("DELETE FROM sqlite_sequence WHERE name = %s", [table.name])
            self.run("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table.name, last_id])

    def storage(self) -> Storage:
        """Empty where a statement names all that it drops."""
        return {}

    def table_id(self, table: Table) -> int | None:
        """Differs for a table that was made anew, if the database has such a number."""
        return None

    def sequence(self, table: Table, column: str) -> Any:
        return self._has_sequences() and self.value("SELECT seq FROM sqlite_sequence WHERE name = %s", [table.name])

    def _has_sequences(self) -> bool:
        return bool(self.value("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'"))

    def _reading(self, column: Column) -> str:
        # The plus hides the declared type from the converters that Django registers.
        return f"+t.{self.quote(column.name)}"

    def _decoded(self, row: Sequence[Any], columns: Sequence[Column]) -> list[Value]:
        return list(row)

    def _streaming_cursor(self) -> Any:
        return self.connection.create_cursor()


class _Postgresql(Dialect):
    overriding = "OVERRIDING SYSTEM VALUE"

    def name_of(self, table: Table) -> str:
        return ".".join(map(self.quote, table.qualified_name.split(".", 1)))

    def analyse(self, name: str) -> None:
        self.run(f"ANALYZE {name}")

    def update_from(
        self, table: str, source: str, key: Mapping[str, str], values: Mapping[str, str], where: str
    ) -> int:
        assignments = ", ".join(f"{column} = {source}.{value}" for column, value in values.items())
        return self.run(f"UPDATE {table} SET {assignments} FROM {source} WHERE {equal(table, key, source)} AND {where}")

    def go_on_after(self, table: Table, column: str, last_id: int) -> None:
        self.run("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [self.name_of(table), column, last_id])

    def storage(self) -> Storage:
        with closing(self.connection.create_cursor()) as cursor:
            cursor.execute(
                "SELECT attrelid, attnum, attrelid::regclass::text, attname FROM pg_attribute "
                "JOIN pg_class ON pg_class.oid = attrelid JOIN pg_namespace ON pg_namespace.oid = relnamespace "
                "WHERE relkind IN ('r', 'p') AND NOT relispartition AND attnum > 0 AND NOT attisdropped "
                "AND nspname !~ '^pg_' AND nspname <> 'information_schema'"
            )
            return {(oid, number): (table.replace('"', ""), name) for oid, number, table, name in cursor.fetchall()}

    def table_id(self, table: Table) -> int | None:
        return int(self.value("SELECT %s::regclass::oid", [self.name_of(table)]))

    def sequence(self, table: Table, column: str) -> Any:
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)"
        return self.value(query, [self.name_of(table), column])

    def _reading(self, column: Column) -> str:
        return f"t.{self.quote(column.name)}::text"

    def _streaming_cursor(self) -> Any:
        return self.connection.create_cursor("oneleaf_values")


class _Mysql(Dialect):
    """Text goes as UTF-8 bytes, since the connection's character set may lack some characters."""

    _BINARY = re.compile(r"\w*(blob|binary|bit|point|linestring|polygon|geom\w+|vector)\b")

    def parameter(self, value: Value) -> tuple[str, object]:
        if isinstance(value, str):
            return "CONVERT(UNHEX(%s) USING utf8mb4)", value.encode().hex()
        return "UNHEX(%s)", value.hex() if isinstance(value, bytes) else value

    def create_temporary(self, name: str, query: str, indexes: Sequence[Sequence[str]]) -> None:
        # A CREATE INDEX of its own would commit the transaction.
        keys = ", ".join(f"KEY ({', '.join(columns)})" for columns in indexes)
        self.run(f"CREATE TEMPORARY TABLE {name} ({keys}) {query}")

    def drop_temporary(self, name: str) -> None:
        self.run(f"DROP TEMPORARY TABLE {name}")

    def update_from(
        self, table: str, source: str, key: Mapping[str, str], values: Mapping[str, str], where: str
    ) -> int:
        assignments = ", ".join(f"{table}.{column} = {source}.{value}" for column, value in values.items())
        return self.run(f"UPDATE {table} JOIN {source} ON {equal(table, key, source)} SET {assignments} WHERE {where}")

    def go_on_after(self, table: Table, column: str, last_id: int) -> None:
        # This commits the transaction too.
        statement = f"ALTER TABLE {self.name_of(table)} AUTO_INCREMENT = {last_id + 1}"
        transaction.on_commit(lambda: self.run(statement), self.connection.alias)

    def sequence(self, table: Table, column: str) -> Any:
        # MySQL's information_schema may be a day old.
        found = re.search(r"\n\).* AUTO_INCREMENT=(\d+)", self.value(f"SHOW CREATE TABLE {self.name_of(table)}"))
        return found and int(found[1]) - 1

    def _reading(self, column: Column) -> str:
        name = f"t.{self.quote(column.name)}"
        if self._BINARY.match(column.type or ""):
            return f"CAST({name} AS BINARY)"
        # A FLOAT is printed with too few digits, and a DOUBLE is not.
        return f"CAST(CONVERT({name}{' + 0e0' if column.type == 'float' else ''} USING utf8mb4) AS BINARY)"

    def _decoded(self, row: Sequence[Any], columns: Sequence[Column]) -> list[Value]:
        return [
            value if value is None or self._BINARY.match(column.type or "") else value.decode()
            for value, column in zip(row, columns)
        ]

    def _streaming_cursor(self) -> Any:
        return self.connection.connection.cursor(self.connection.Database.cursors.SSCursor)


def dialect_of(connection: Any) -> Dialect:
    return {"sqlite": Dialect, "postgresql": _Postgresql, "mysql": _Mysql}[connection.vendor](connection)


def equal(left: str, columns: Mapping[str, str], right: str) -> str:
    return " AND ".join(f"{left}.{a} = {right}.{b}" for a, b in columns.items())
