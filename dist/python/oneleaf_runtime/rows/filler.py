"""Fills tables with made-up rows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from django.apps.registry import Apps
from django.conf import settings
from django.core.management.color import no_style
from django.db import connections, models, transaction

from ..channel import Refusal, describe
from ..compat.models import insert_row, key_fields
from ..tables import FILLED_BY_DJANGO, Field, Model, fields_to_insert, models_by_table
from .constraints import Row, variants
from .values import value_for

FULL_ROWS = 2
ROWS = 4
"""The rest have NULL wherever it is allowed."""
SAME_VALUE = object()
"""For `Filler.update`: whatever the first of the rows has."""


class Filler:
    """Tables are named by their `db_table`. The rows are committed."""

    def __init__(self, apps: Apps, alias: str, nulls: bool = True, count: int = ROWS) -> None:
        self.models = models_by_table(apps, alias)
        self.failures: dict[str, str] = {}
        """From each table that could not be given two rows to the reason."""
        self.repeated: set[str] = set()
        """The names of columns that have too few possible values for every row to get its own."""
        self._connection = connections[alias]
        self._nulls = nulls
        self._count = count
        self._serial = 0
        self._wanted: set[str] = set()
        self._given: Mapping[str, Sequence[Row]] = {}
        self._keys: dict[str, list[Row]] = {}
        """The primary keys of the rows, for each table that is done."""
        self._in_progress: dict[str, list[Row]] = {}

    def fill(self, tables: Iterable[str], given: Mapping[str, Sequence[Row]] | None = None) -> None:
        """Also fills the tables that these refer to. `given` has values that a table's rows must have, row by row."""
        self._wanted, self._given = self.models.keys() & tables, given or {}
        for table in sorted(self._wanted):
            self._fill_and_commit(table)

    def update(self, table: str, name: str, value: object, rows: Sequence[int]) -> bool:
        """Sets a field in the made-up rows with these indexes. Says whether the database accepted it."""
        keys = self._keys.get(table, [])
        if not all(-len(keys) <= index < len(keys) for index in rows):
            return False
        if _is_tenant_model(self.models[table]) and name in _tenant_fields():
            return False
        try:
            with transaction.atomic(self._connection.alias):
                query = self._query(self.models[table])
                if value is SAME_VALUE:
                    value = query.filter(**keys[rows[0]]).values_list(name, flat=True).get()
                return all([query.filter(**keys[index]).update(**{name: value}) for index in rows])
        except Refusal:
            raise
        except Exception:
            return False  # A constraint forbids the value, or a custom field cannot store it.

    def _fill_and_commit(self, table: str) -> None:
        """Tables that refer to each other get their rows in one transaction, whose commit checks the references."""
        connection, keys = self._connection, dict(self._keys)
        deferred = connection.features.can_defer_constraint_checks
        try:
            with nullcontext() if deferred else connection.constraint_checks_disabled():  # noqa: SIM117
                with transaction.atomic(connection.alias):
                    self._fill(table)
        except Refusal:
            raise
        except Exception as error:
            self._in_progress.clear()
            self.failures.setdefault(table, describe(error))
            self._keys = {**{each: [] for each in self.failures}, **keys}

    def _fill(self, table: str) -> None:
        if table in self._keys or table in self._in_progress:
            return
        model = self.models[table]
        existing = self._query(model).count()
        if existing and _is_tenant_model(model) and table not in self._given:
            return self._use_tenants(model)
        is_enough = existing >= self._count and table not in self._wanted
        if is_enough or (existing and model._meta.label_lower in FILLED_BY_DJANGO):
            return
        columns = fields_to_insert(model, self._connection)
        rows = self._in_progress[table] = self._plain_rows(model, columns, existing)
        # The key comes first: a parent that refers back to this table needs it.
        for column in sorted((each for each in columns if each.is_relation), key=lambda each: not each.primary_key):
            for row, key in zip(rows, self._keys_for(column, rows)):
                row[column.attname] = key
        for row, values in zip(rows, self._given.get(table, [])):
            row.update(values)
        inserted = self._insert_all(model, columns, rows)
        self._keys[table] = [{each.attname: row.get(each.attname) for each in key_fields(model)} for row in inserted]
        del self._in_progress[table]

    def _use_tenants(self, model: Model) -> None:
        """Each row of django-tenants' table needs a schema, so the existing rows serve as the made-up ones."""
        table = model._meta.db_table
        self._keys[table] = list(self._query(model).order_by("pk").values("pk"))
        for field in model._meta.local_concrete_fields:
            if field.null and self._nulls:
                self.update(table, field.attname, None, [-1])

    def _query(self, model: Model) -> Any:
        return models.QuerySet(model, using=self._connection.alias)

    def _plain_rows(self, model: Model, columns: list[Field], existing: int) -> list[Row]:
        rows: list[Row] = [{} for _ in range(self._count)]
        for column in columns:
            if isinstance(column, models.AutoField):
                last = self._query(model).aggregate(last=models.Max(column.name))["last"] or 0
                for index, row in enumerate(rows, 1):
                    row[column.attname] = last + index
            elif not column.is_relation:
                for index, row in enumerate(rows, 1):
                    row[column.attname] = value_for(column, existing + index, self._serial + index, self._connection)
        self._serial += self._count
        return rows

    def _keys_for(self, column: Any, rows: list[Row]) -> list[object]:
        """A value of the foreign key for each row. They differ if the other table has enough rows."""
        target = column.target_field
        table = target.model._meta.db_table
        if table not in self.models:
            # It is a view, or in another database, so no constraint checks the key.
            return [value_for(target, index, index, self._connection) for index in range(1, self._count + 1)]
        self._fill(table)
        if table in self._in_progress:
            keys = [row.get(target.attname) for row in self._in_progress[table]]
        else:
            found = self._query(self.models[table]).exclude(**{target.attname: None})
            keys = list(found.order_by(f"-{target.attname}").values_list(target.attname, flat=True)[: self._count])[
                ::-1
            ]
        if self._in_progress.get(table) is rows and (column.null or not column.unique):
            # Each row refers to the one before. A cycle would hang code that walks up to the root.
            return [None if column.null else keys[0], *keys[:-1]]
        return [keys[index % len(keys)] if keys else None for index in range(self._count)]

    def _insert_all(self, model: Model, columns: list[Field], rows: list[Row]) -> list[Row]:
        inserted, reason = [], ""
        for index, row in enumerate(rows):
            sparse = self._nulls and index >= FULL_ROWS
            wanted = {**row, **{each.attname: None for each in columns if each.null and sparse}}
            for attempt, variant in enumerate(variants(model, columns, wanted, rows, index)):
                error = self._insert(model, columns, variant)
                if not error:
                    inserted.append(variant)
                    break
                reason = reason if attempt else error
        if len(inserted) < FULL_ROWS:
            self.failures[model._meta.db_table] = reason
        for column in columns:
            values = [repr(row[column.attname]) for row in inserted if row[column.attname] is not None]
            if len(set(values)) < len(values):
                self.repeated.add(column.column)
        if any(isinstance(column, models.AutoField) for column in columns):
            with self._connection.cursor() as cursor:
                # Only the first statement is for this table. The others are for its many-to-many tables.
                for sql in self._connection.ops.sequence_reset_sql(no_style(), [model])[:1]:
                    cursor.execute(sql)
        return inserted

    def _insert(self, model: Model, columns: list[Field], row: Row) -> str:
        """Gives the error, if any."""
        try:
            with transaction.atomic(self._connection.alias):
                insert_row(model, columns, row, self._connection.alias)
        except Exception as error:
            return describe(error).splitlines()[0]
        return ""


def _is_tenant_model(model: Model) -> bool:
    return bool(model._meta.label_lower == str(getattr(settings, "TENANT_MODEL", "")).lower())


def _tenant_fields() -> tuple[str, str]:
    return "schema_name", getattr(settings, "MULTI_TYPE_DATABASE_FIELD", "")
