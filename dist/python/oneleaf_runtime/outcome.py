"""What a history leaves in a database, and how two such outcomes differ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from django.apps.registry import Apps
from django.db import connections, models
from django.db.backends.base.base import BaseDatabaseWrapper

from . import schema
from .tables import Field, all_tables, stored_models
from .targets import Target

Row = dict[str, object]
Column = tuple[str, str]
"""The table and the column."""

LONGEST_VALUE = 60


@dataclass(frozen=True)
class Outcome:
    schema: schema.Schema
    rows: dict[str, list[Row]]
    """For each table that has any."""
    keys: dict[Column, Column]
    """From each auto-incrementing key, and each foreign key to one, to the auto-incrementing column."""
    models: dict[str, str]
    """From each table to its model, as in `label_lower`."""

    def values(self, column: Column) -> list[str]:
        return sorted(repr(row.get(column[1])) for row in self.rows.get(column[0], []))

    def without_rows_of(self, tables: Collection[str]) -> Outcome:
        return replace(self, rows={table: rows for table, rows in self.rows.items() if table not in tables})

    def contents(self, table: str, ignored: Collection[Column]) -> Counter[tuple[tuple[str, str], ...]]:
        """The rows without ids, which depend on the order of inserts. A foreign key becomes its target's values."""
        columns = sorted(name for row in self.rows.get(table, [])[:1] for name in row if (table, name) not in ignored)
        targets = {
            name: self._own_values(self.keys[table, name], ignored) for name in columns if (table, name) in self.keys
        }
        return Counter(
            tuple(
                (name, targets[name].get(row[name], repr(row[name])) if name in targets else repr(row[name]))
                for name in columns
                if self.keys.get((table, name)) != (table, name)
            )
            for row in self.rows.get(table, [])
        )

    def _own_values(self, serial: Column, ignored: Collection[Column]) -> dict[object, str]:
        table, key = serial
        return {
            row.get(key): repr(
                [row[name] for name in sorted(row) if (table, name) not in self.keys and (table, name) not in ignored]
            )
            for row in self.rows.get(table, [])
        }


def outcome_of(target: Target, apps: Apps, with_rows: bool) -> Outcome:
    """Covers every schema of the database."""
    connection = connections[target.alias]
    with target.active():
        tables = stored_models(apps, target.alias)
        keys = {
            (table, field.column): (tables.get(serial.model, serial.model._meta.db_table), serial.column)
            for model, table in tables.items()
            for field in model._meta.local_concrete_fields
            if (serial := _serial_behind(field))
        }
        labels = {table: model._meta.label_lower for model, table in tables.items()}
        rows = dict(_rows(connection)) if with_rows else {}
        return Outcome(schema.snapshot(connection, with_copies=False), rows, keys, labels)


def _serial_behind(field: Field) -> Field | None:
    while isinstance(field, models.ForeignKey) and not isinstance(field.related_model, str):
        field = field.target_field
    return field if isinstance(field, models.AutoField) else None


def _rows(connection: BaseDatabaseWrapper) -> Iterator[tuple[str, list[Row]]]:
    with connection.cursor() as cursor:
        for table, sql in all_tables(connection).items():
            cursor.execute(f"SELECT * FROM {sql}")
            names = [column[0] for column in cursor.description]
            rows: list[Row] = [dict(zip(names, map(_plain, values))) for values in cursor.fetchall()]
            if rows:
                yield table, rows


def _plain(value: object) -> object:
    return bytes(value) if isinstance(value, memoryview) else value


def varying_columns(first: Outcome, second: Outcome) -> set[Column]:
    """The columns that one history fills differently each time, such as timestamps and random values."""
    columns = {(table, name) for table, rows in first.rows.items() for name in rows[0]}
    return {column for column in columns - first.keys.keys() if first.values(column) != second.values(column)}


def schema_differences(old: Outcome, new: Outcome) -> list[str]:
    return list(map(str, schema.differences(old.schema, new.schema)))


def row_differences(old: Outcome, new: Outcome, ignored: Collection[Column]) -> list[str]:
    lines = []
    for table in sorted(old.rows.keys() | new.rows.keys()):
        before, after = old.contents(table, ignored), new.contents(table, ignored)
        for verb, rows in (("lacks the", before - after), ("has an extra", after - before)):
            lines += [f"`{table}` {verb} row ({_shown(row)})" for row in rows.elements()]
    return lines


def _shown(row: tuple[tuple[str, str], ...]) -> str:
    return ", ".join(f"{name}={value[:LONGEST_VALUE]}{'...' * (len(value) > LONGEST_VALUE)}" for name, value in row)


def apps_named_in(lines: list[str], *outcomes: Outcome) -> set[str]:
    text = " ".join(lines)
    labels = {table: label for outcome in outcomes for table, label in outcome.models.items()}
    return {label.partition(".")[0] for table, label in labels.items() if f"`{table}`" in text or f"`{table}." in text}
