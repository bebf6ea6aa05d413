"""Fills tables with made-up rows, from historical models. The same models always give the same rows."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from types import SimpleNamespace
from typing import Any

from django.core.management.color import no_style
from django.db import connections, models, transaction

from .channel import describe
from .values import value_for

Model = Any
Row = dict[str, object]

FULL_ROWS = 2
ROWS = 4
"""The rest have NULL wherever it is allowed."""
TRIES = 60
"""For each row, to get past constraints."""
FILLED_BY_DJANGO = ("contenttypes.contenttype", "auth.permission")
"""Their rows describe real models, so made-up ones would be false."""


@dataclass
class Filled:
    failures: dict[str, str] = field(default_factory=dict)
    """From each table that could not be given two rows to the reason."""
    repeated: set[str] = field(default_factory=set)
    """The names of columns that have too few possible values for every row to get its own."""


def models_by_table(apps: Any, alias: str) -> dict[str, Model]:
    """The models that have a table in this database, with those of many-to-many fields."""
    introspection = connections[alias].introspection
    tables = set(introspection.table_names())
    stored = [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
    # Where two models share a table, the managed one wins, because it sorts last.
    return {
        model._meta.db_table: model
        for model in sorted(stored, key=lambda model: (model._meta.db_table, model._meta.managed))
        if introspection.identifier_converter(model._meta.db_table) in tables
    }


def fill(apps: Any, alias: str, tables: Iterable[str] | None = None, nulls: bool = True) -> Filled:
    """Adds rows to `tables`, or to all, and to the tables that they refer to. The rows are committed."""
    filler = _Filler(apps, alias, nulls)
    for table in sorted(filler.models if tables is None else filler.models.keys() & tables):
        filler.fill_and_commit(table)
    return filler.filled


class _Filler:
    def __init__(self, apps: Any, alias: str, nulls: bool) -> None:
        self.models = models_by_table(apps, alias)
        self.filled = Filled()
        self._connection = connections[alias]
        self._nulls = nulls
        self._serial = 0
        self._done: set[str] = set()
        self._in_progress: dict[str, list[Row]] = {}

    def fill_and_commit(self, table: str) -> None:
        """Tables that refer to each other get their rows in one transaction, whose commit checks the references."""
        connection, done = self._connection, set(self._done)
        deferred = connection.features.can_defer_constraint_checks
        try:
            with nullcontext() if deferred else connection.constraint_checks_disabled():  # noqa: SIM117
                with transaction.atomic(connection.alias):
                    self._fill(table)
        except Exception as error:
            self._in_progress.clear()
            self._done = done | self.filled.failures.keys() | {table}
            self.filled.failures.setdefault(table, describe(error))

    def _fill(self, table: str) -> None:
        if table in self._done or table in self._in_progress:
            return
        model = self.models[table]
        existing = self._query(model).count()
        if existing and model._meta.label_lower in FILLED_BY_DJANGO:
            return
        columns = [each for each in model._meta.local_concrete_fields if not getattr(each, "generated", False)]
        rows = self._in_progress[table] = self._plain_rows(model, columns, existing)
        # The key comes first: a parent that refers back to this table needs it.
        for column in sorted((each for each in columns if each.is_relation), key=lambda each: not each.primary_key):
            for row, key in zip(rows, self._keys_for(column, rows)):
                row[column.attname] = key
        self._insert_all(model, columns, rows)
        del self._in_progress[table]
        self._done.add(table)

    def _query(self, model: Model) -> Any:
        return models.QuerySet(model, using=self._connection.alias)

    def _plain_rows(self, model: Model, columns: list[Any], existing: int) -> list[Row]:
        rows: list[Row] = [{} for _ in range(ROWS)]
        for column in columns:
            if isinstance(column, models.AutoField):
                last = self._query(model).aggregate(last=models.Max(column.name))["last"] or 0
                for index, row in enumerate(rows, 1):
                    row[column.attname] = last + index
            elif not column.is_relation:
                for index, row in enumerate(rows, 1):
                    row[column.attname] = value_for(column, existing + index, self._serial + index, self._connection)
        self._serial += ROWS
        return rows

    def _keys_for(self, column: Any, rows: list[Row]) -> list[object]:
        """A value of the foreign key for each row. They differ if the other table has enough rows."""
        target = column.target_field
        table = target.model._meta.db_table
        if table not in self.models:
            # It is a view, or in another database, so no constraint checks the key.
            return [value_for(target, index, index, self._connection) for index in range(1, ROWS + 1)]
        self._fill(table)
        if table in self._in_progress:
            keys = [row.get(target.attname) for row in self._in_progress[table]]
        else:
            found = self._query(self.models[table]).exclude(**{target.attname: None})
            keys = list(found.order_by(f"-{target.attname}").values_list(target.attname, flat=True)[:ROWS])[::-1]
        if self._in_progress.get(table) is rows and (column.null or not column.unique):
            # Each row refers to the one before. A cycle would hang code that walks up to the root.
            return [None if column.null else keys[0], *keys[:-1]]
        return [keys[index % len(keys)] if keys else None for index in range(ROWS)]

    def _insert_all(self, model: Model, columns: list[Any], rows: list[Row]) -> None:
        inserted, reason = [], ""
        for index, row in enumerate(rows):
            sparse = self._nulls and index >= FULL_ROWS
            wanted = {**row, **{each.attname: None for each in columns if each.null and sparse}}
            for attempt, variant in enumerate(_variants(model, columns, wanted, rows, index)):
                error = self._insert(model, columns, variant)
                if not error:
                    inserted.append(variant)
                    break
                reason = reason if attempt else error
        if len(inserted) < FULL_ROWS:
            self.filled.failures[model._meta.db_table] = reason
        for column in columns:
            values = [repr(row[column.attname]) for row in inserted if row[column.attname] is not None]
            if len(set(values)) < len(values):
                self.filled.repeated.add(column.column)
        if any(isinstance(column, models.AutoField) for column in columns):
            with self._connection.cursor() as cursor:
                # Only the first statement is for this table. The others are for its many-to-many tables.
                for sql in self._connection.ops.sequence_reset_sql(no_style(), [model])[:1]:
                    cursor.execute(sql)

    def _insert(self, model: Model, columns: list[Any], row: Row) -> str:
        """Gives the error, if any. No model is instantiated, so signals, descriptors and `auto_now` do nothing."""
        try:
            with transaction.atomic(self._connection.alias):
                self._query(model)._insert([SimpleNamespace(**row)], columns, raw=True, using=self._connection.alias)
        except Exception as error:
            return describe(error).splitlines()[0]
        return ""


def _variants(model: Model, columns: list[Any], wanted: Row, rows: list[Row], index: int) -> Iterator[Row]:
    """The wanted row, then others that take NULL, another row's value or one that a constraint mentions."""
    yield wanted
    hints: dict[str, list[object]] = {}
    for constraint in model._meta.constraints:
        for name, value in lookups_of(constraint):
            hints.setdefault(name, []).extend(_near(value))
    free = [each for each in columns if not each.primary_key]
    generator = random.Random(index)
    for attempt in range(TRIES if free else 0):
        named = [each for each in free if each.name in hints or each.attname in hints]
        variant = dict(wanted)
        for column in named if named and attempt % 4 != 3 else generator.sample(free, min(len(free), 1 + attempt // 8)):
            own = rows[index][column.attname]
            groups: list[list[object]] = [[own], [row[column.attname] for row in rows], [None] if column.null else []]
            if not column.is_relation:
                groups += [hints.get(column.name, []), _near(own)]
            variant[column.attname] = generator.choice(generator.choice([group for group in groups if group]))
        yield variant


def lookups_of(constraint: object) -> Iterator[tuple[str, object]]:
    """Each field that the constraint's condition names, with what it is compared to."""
    return _lookups(getattr(constraint, "condition", None) or getattr(constraint, "check", None))


def _lookups(condition: object) -> Iterator[tuple[str, object]]:
    for child in condition.children if isinstance(condition, models.Q) else []:
        if isinstance(child, tuple):
            path, value = child
            yield path.split("__")[0], [] if path.endswith("__isnull") else value
            for part in value.flatten() if isinstance(value, models.Expression) else [value]:
                if isinstance(part, models.F):
                    yield part.name.split("__")[0], []
        else:
            yield from _lookups(child)


def _near(value: Any) -> list[object]:
    if isinstance(value, (list, tuple, set, frozenset)):
        return [near for item in sorted(value, key=repr) for near in _near(item)]
    if isinstance(value, bool):
        return [True, False]
    if isinstance(value, (int, float, Decimal)):
        return [value + step for step in (0, 1, -1, ROWS, 100 * ROWS)]
    if isinstance(value, date):
        return [value + timedelta(days) for days in (0, ROWS, -ROWS)]
    return [value] if isinstance(value, str) else []
