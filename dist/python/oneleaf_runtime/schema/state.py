"""The schema that Django makes of a model state.

The models are not rendered. That takes seconds on a large project, and fails for a state with only some of its apps.
"""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from django.apps import apps
from django.db import models
from django.db.backends.utils import split_identifier, truncate_name
from django.db.migrations.state import ModelState, ProjectState

from ..compat.models import database_default, database_on_delete, is_generated
from .parts import Column, Index, IndexKind, Schema, Table
from .types import plain

_NEEDS = {
    "condition": "supports_partial_indexes",
    "expressions": "supports_expression_indexes",
    "include": "supports_covering_indexes",
    "deferrable": "supports_deferrable_unique_constraints",
    "nulls_distinct": "supports_nulls_distinct_unique_constraints",
}
"""Django passes over an index or a constraint with an argument whose feature the database lacks."""


def of_state(state: ProjectState, connection: Any, stored: Iterable[tuple[str, str]]) -> Schema:
    """`stored` are the keys of the models that have a table in this database."""
    return Schema([table for key in stored for table in _Model(state.models[key], state, connection).tables()])


def table_name(model: ModelState, connection: Any) -> str:
    name = truncate_name(f"{model.app_label}_{model.name_lower}", connection.ops.max_name_length())
    return str(model.options.get("db_table") or name)


def join_table_name(table: str, name: str, field: Any, connection: Any) -> str | None:
    """For a many-to-many field of the model with that table. None if a `through` model has the rows."""
    if field.remote_field.through:
        return None
    default = truncate_name(f"{split_identifier(table)[1]}_{name}", connection.ops.max_name_length())
    return str(getattr(field, "db_table", None) or default)


def column_name(name: str, field: Any, connection: Any) -> str | None:
    """None for a field without a column of its own."""
    if isinstance(field, models.ForeignKey):
        return str(field.db_column or f"{name}_id")
    named = _named(name, field)
    return None if field.is_relation or _type_of(named, connection) == "" else named.column


def _named(name: str, field: Any) -> Any:
    """The state's own field must stay without a name."""
    named = copy.copy(field)
    named.set_attributes_from_name(name)
    return named


def _type_of(field: Any, connection: Any, for_a_key: bool = False) -> str | None:
    """Empty if it has no column. None if the field knows its type only as a part of a model."""
    with suppress(Exception):
        typed = field.output_field if is_generated(field) else field
        return plain((typed.rel_db_type if for_a_key else typed.db_type)(connection) or "", connection.vendor)
    return None


class _Model:
    def __init__(self, model: ModelState, state: ProjectState, connection: Any) -> None:
        self._model, self._state, self._connection = model, state, connection
        self._name = table_name(model, connection)

    def tables(self) -> Iterator[Table]:
        table = Table(self._name)
        for name, field in self._model.fields.items():
            if column := column_name(name, field, self._connection):
                table.columns[column.lower()] = self._column(column, name, field)
                table.indexes += self._indexes_of_field(table.columns[column.lower()], name, field)
            elif field.primary_key:
                table.indexes.append(Index("primary key", self._columns(getattr(field, "field_names", ()))))
            elif field.many_to_many and (joining := join_table_name(self._name, name, field, self._connection)):
                yield self._join_table(joining, field)
        if self._model.options.get("order_with_respect_to"):
            table.columns["_order"] = Column("_order", "integer", True)
        table.indexes += self._indexes_of_meta()
        yield table

    def _column(self, column: str, name: str, field: Any) -> Column:
        kind = self._type(name, field)
        if is_generated(field):
            return Column(column, kind, False, "expression")
        if isinstance(field, models.AutoField):
            return Column(column, kind, True, "sequence")
        has_default = database_default(field) is not models.NOT_PROVIDED and not field.null
        return Column(column, kind, not field.null or field.primary_key, "default" if has_default else None)

    def _type(self, name: str, field: Any, for_a_key: bool = False) -> str | None:
        if not isinstance(field, models.ForeignKey):
            return _type_of(_named(name, field), self._connection, for_a_key)
        target = self._target(field)
        return target._type_of_key(field.to_fields[0]) if target else None

    def _type_of_key(self, name: str | None = None) -> str | None:
        fields = self._model.fields.items()
        key = next((each for each in fields if (each[0] == name if name else each[1].primary_key)), None)
        return self._type(*key, for_a_key=True) if key else None

    def _key_of_target(self, field: Any) -> tuple[str, str]:
        written = field.remote_field.model
        app, _, name = (self._model.name if written == "self" else written).rpartition(".")
        return app or self._model.app_label, name.lower()

    def _target(self, field: Any) -> _Model | None:
        """None if the state lacks that model, or has only a proxy of it."""
        app, name = self._key_of_target(field)
        model = self._state.models.get((app, name))
        if model is None and app in self._state.real_apps:
            with suppress(LookupError):
                model = ModelState.from_model(apps.get_model(app, name))
        return _Model(model, self._state, self._connection) if model and not model.options.get("proxy") else None

    def _indexes_of_field(self, column: Column, name: str, field: Any) -> Iterator[Index]:
        columns = (column.name,)
        if field.primary_key or field.unique:
            yield Index("primary key" if field.primary_key else "unique", columns)
        elif field.db_index or getattr(field, "spatial_index", False):
            # MySQL indexes a foreign key by itself, and cannot index a long text.
            is_left_out = self._connection.vendor == "mysql" and (
                field.is_relation or (column.type or "").endswith(("text", "blob"))
            )
            yield Index("index", columns, is_optional=is_left_out or not field.db_index)
        if field.is_relation:
            target = self._target(field)
            yield from self._foreign_key(column.name, target, field.db_constraint, database_on_delete(field))
        else:
            with suppress(Exception):
                # MariaDB gives a JSON column a check by itself.
                if _named(name, field).db_check(self._connection) or isinstance(field, models.JSONField):
                    yield Index("check", columns, is_optional=True)

    def _foreign_key(self, column: str, target: _Model | None, is_wanted: bool, on_delete: str = "") -> Iterator[Index]:
        if is_wanted:
            yield Index("foreign key", (column,), target=target._name if target else None, on_delete=on_delete)

    def _join_table(self, name: str, field: Any) -> Table:
        own = self._model.name_lower
        other = self._key_of_target(field)[1]
        names = (f"from_{own}_id", f"to_{other}_id") if own == other else (f"{own}_id", f"{other}_id")
        # The type of its id is what DEFAULT_AUTO_FIELD said when the table was made.
        table = Table(name, {"id": Column("id", None, True, "sequence")})
        # A field of a package may add columns that make the pair no longer unique.
        is_djangos = type(field) is models.ManyToManyField
        table.indexes += [Index("primary key", ("id",)), Index("unique", names, is_optional=not is_djangos)]
        for column, target in zip(names, (self, self._target(field))):
            table.columns[column] = Column(column, target._type_of_key() if target else None, True)
            table.indexes.append(Index("index", (column,), is_optional=self._connection.vendor == "mysql"))
            table.indexes += self._foreign_key(column, target, field.remote_field.db_constraint)
        return table

    def _indexes_of_meta(self) -> Iterator[Index]:
        options = self._model.options
        for fields in options.get("unique_together") or ():
            yield Index("unique", self._columns(fields))
        for fields in options.get("index_together") or ():
            yield Index("index", self._columns(fields))
        for each in (*options.get("indexes", ()), *options.get("constraints", ())):
            kind: IndexKind = "index" if isinstance(each, models.Index) else "exclusion"
            if isinstance(each, (models.UniqueConstraint, models.CheckConstraint)):
                kind = "unique" if isinstance(each, models.UniqueConstraint) else "check"
            given = [argument for argument in _NEEDS if getattr(each, argument, None) not in (None, (), [])]
            is_supported = kind == "check" or all(getattr(self._connection.features, _NEEDS[one]) for one in given)
            # A package's own class may make anything, such as a trigger.
            is_known = type(each).__module__.startswith("django.")
            columns = self._columns(getattr(each, "fields", ()))
            is_plain = bool(columns) and "condition" not in given
            yield Index(kind, columns, each.name, is_plain, is_optional=not (is_supported and is_known))

    def _columns(self, names: Iterable[str]) -> tuple[str, ...]:
        """A name may have the minus of a descending index, or the `_id` of a foreign key."""
        columns = []
        for written in names:
            name = written.lstrip("-")
            name = name if name in self._model.fields else name.removesuffix("_id")
            field = self._model.fields.get(name)
            columns.append((field and column_name(name, field, self._connection)) or written.lstrip("-"))
        return tuple(columns)
