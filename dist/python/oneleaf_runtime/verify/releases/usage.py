"""Reads, inserts, updates and deletes through one release's models. Each is tried alone, and rolled back.

The values are made up, so a constraint may refuse them. Only what would fail with any values is a fault.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import partial
from typing import Any, Callable

from django.db import DataError, IntegrityError, models, transaction

from ...compat.models import database_default, insert_row
from ...rows.edges import edges_of
from ...rows.filler import ROWS
from ...rows.values import value_for
from ...schema import Index, Table
from ...tables import Field, Model, fields_to_insert
from ..reporter import first_line
from .faults import Action, Fault, Kind, column_without_a_value, is_about_the_schema
from .release import Release
from .sequences import sequences_of

SERIAL = 90_000
"""Far from those of the made-up rows."""
DEEPEST_PROTECTION = 5


class Usage:
    def __init__(self, release: Release) -> None:
        self._release, self._connection = release, release.connection

    def faults(self, tables: Collection[str], changed_fields: Collection[object] = ()) -> list[Fault]:
        """`changed_fields` are also given the largest values that they allow."""
        release = self._release
        chosen = [model for model in release.models if model._meta.db_table in tables]
        found = [fault for model in chosen for fault in self._read(model)]
        stored = {model: table for model in chosen if (table := release.table_of(model)) and table.view is None}
        keyed = [model for model, table in stored.items() if str(model._meta.pk.column).lower() in table.columns]
        sequences = list(sequences_of(self._connection, keyed))
        found += filter(None, (each.fault() for each in sequences))
        for model, table in stored.items():
            fields = [field for field in release.written_fields(model) if field.column.lower() in table.columns]
            found += [*self._insert(model, table, fields), *self._update(model, fields, changed_fields)]
        # Other deletes cannot fail, and following all their cascades would take long.
        for model, table in release.stored:
            if release.unknown_keys_to(table) or (model in stored and release.has_triggers(table)):
                found += self._delete(model, table)
        for sequence in sequences:
            sequence.restore()
        return list(dict.fromkeys(found))

    def _attempt(self, work: Callable[[], object]) -> Exception | None:
        try:
            with transaction.atomic(self._connection.alias):
                work()
                transaction.set_rollback(True, self._connection.alias)
        except Exception as error:
            return error
        return None

    def _rows(self, model: Model) -> models.QuerySet[Any]:
        return models.QuerySet(model, using=self._connection.alias).order_by()

    def _select(self, model: Model, fields: list[Field]) -> Exception | None:
        return self._attempt(lambda: list(self._rows(model).values_list(*(each.attname for each in fields))[:1]))

    def _read(self, model: Model) -> Iterator[Fault]:
        fields, table = self._release.fields(model), self._release.table_of(model)
        error = self._select(model, fields)
        if not is_about_the_schema(error):
            return
        absent = [field for field in fields if table and field.column.lower() not in table.columns]
        for field in absent:
            yield _fault("missing", model, field.column, "read", self._select(model, [field]))
        if not absent:
            yield _fault("other" if table else "missing", model, "", "read", error)

    def _insert(self, model: Model, table: Table, fields: list[Field]) -> Iterator[Fault]:
        """First as code would that sets only what it must. Each column that lacks a value gets one for the next try."""
        own = [field for field in fields if not isinstance(field, models.AutoField)]
        known = {field.column.lower() for field in fields}
        unknown = [field for field in fields_to_insert(model, self._connection) if field.column.lower() not in known]
        full = {field: self._value(field) for field in (*fields, *unknown)}
        given = [*own, *(field for field in unknown if self._release.supplies(model, field.column))]
        row = {field: _if_left_out(field, full[field]) for field in given}
        error = self._insert_row(model, row)
        while column := column_without_a_value(error):
            field = next((each for each in full if each.column.lower() == column and row.get(each) is None), None)
            if column in table.columns.keys() - known and not self._release.supplies(model, column):
                yield _fault("required", model, table.columns[column].name, "insert", error)
            elif field and field.null:
                yield _fault("not null", model, field.column, "insert", error, is_certain=False)
            elif isinstance(field, models.AutoField):
                yield _fault("other", model, str(field.column), "insert", error)
            if field is None or full[field] is None:
                return
            row[field] = full[field]
            error = self._insert_row(model, row)
        if not is_about_the_schema(error):
            error = self._insert_row(model, {field: full[field] for field in row})
        if is_about_the_schema(error):
            yield _fault("other", model, "", "insert", error)

    def _insert_row(self, model: Model, row: dict[Field, object]) -> Exception | None:
        values = {field.attname: value for field, value in row.items()}
        return self._attempt(lambda: insert_row(model, list(row), values, self._connection.alias))

    def _value(self, field: Field) -> object:
        """A foreign key need not name a row: it is checked after all that matters here."""
        while isinstance(field, models.ForeignKey):
            field = field.target_field
        return value_for(field, ROWS + 1, SERIAL, self._connection)

    def _update(self, model: Model, fields: list[Field], changed: Collection[object]) -> Iterator[Fault]:
        fields, rows = [field for field in fields if not field.primary_key], self._rows(model)
        error = self._attempt(lambda: rows.update(**{field.attname: models.F(field.attname) for field in fields}))
        if is_about_the_schema(error):
            yield _fault("other", model, "", "update", error)
        # A field of another package may store its values in any form.
        for field in (each for each in fields if each in changed and type(each).__module__.startswith("django.")):
            for edge in edges_of(field, self._connection, is_backfilled=True):
                error = self._attempt(partial(rows.update, **{field.attname: edge.value}))
                if isinstance(error, DataError):
                    yield _fault("too small", model, field.column, "update", error, is_certain=False)

    def _delete(self, model: Model, table: Table) -> Iterator[Fault]:
        def delete() -> None:
            self._delete_despite_protection(self._rows(model), DEEPEST_PROTECTION)
            self._connection.check_constraints()

        error = self._attempt(delete)
        # The database names only the first key that is in the way.
        keys = [each for each in self._release.unknown_keys_to(table) if error and self._is_in_use(*each)]
        if isinstance(error, IntegrityError) and any(_is_violated(str(error), *each) for each in keys):
            for child, key in keys:
                detail = first_line(error) if _is_violated(str(error), child, key) else ""
                yield Fault("key", child.name, key.columns[0], model._meta.label, "delete", detail)
        elif is_about_the_schema(error) and not self._release.is_absent_in(str(error)):
            yield _fault("other", model, "", "delete", error)

    def _is_in_use(self, child: Table, key: Index) -> bool:
        quote = self._connection.ops.quote_name
        table = ".".join(map(quote, child.name.split(".")))
        with self._connection.cursor() as cursor:
            cursor.execute(f"SELECT 1 FROM {table} WHERE {quote(key.columns[0])} IS NOT NULL LIMIT 1")
            return cursor.fetchone() is not None

    def _delete_despite_protection(self, rows: models.QuerySet[Any], depth: int) -> None:
        """A refusal by PROTECT is no fault, but each made-up parent has children, and real ones need not."""
        try:
            rows.delete()
        except (models.ProtectedError, models.RestrictedError) as refusal:
            for child in refusal.args[1] if depth else []:
                self._delete_despite_protection(self._rows(type(child)).filter(pk=child.pk), depth - 1)
            rows.delete()


def _fault(
    kind: Kind, model: Model, column: str, action: Action, error: Exception | None, is_certain: bool = True
) -> Fault:
    detail = first_line(error) if error else ""
    return Fault(kind, model._meta.db_table, column, model._meta.label, action, detail, is_certain)


def _if_left_out(field: Field, otherwise: object) -> object:
    """What Django would send. A default in Python is not called, since it may query through today's models."""
    if (field.has_default() and field.default is not None) or getattr(field, "auto_now", False):
        return otherwise
    if database_default(field) is not models.NOT_PROVIDED:
        return field.get_default()
    return None if field.null and not getattr(field, "auto_now_add", False) else otherwise


def _is_violated(error: str, child: Table, key: Index) -> bool:
    """PostgreSQL and MySQL name the constraint. SQLite names the column, or nothing if the check is not deferred."""
    names = [f'"{key.name}"', f"`{key.name}`", f" {child.name}.{key.columns[0]} "]
    return any(name in error for name in names) or error == "FOREIGN KEY constraint failed"
