"""The tables and columns that a model state stands for, and how the database's own compare with them."""

from __future__ import annotations

import copy
from collections.abc import Collection
from typing import Any, NamedTuple

from django.conf import settings
from django.db import models, router
from django.db.backends.utils import truncate_name
from django.db.migrations.state import ProjectState

from .database import Database
from .operations import Subject

# The types that every backend's introspection tells apart.
COMPARED_TYPES = {
    *("CharField", "TextField", "DateField", "DateTimeField", "DecimalField", "FloatField"),
    *("SmallIntegerField", "IntegerField", "BigIntegerField"),
}


class Place(NamedTuple):
    table: str
    column: str | None = None

    def __str__(self) -> str:
        return f"{self.table}.{self.column}" if self.column else self.table


class Tables:
    """Reads the schema when first asked, so it must not be used once the database has changed."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._connection = database.connection
        self._names: dict[str, str] | None = None
        self._columns: dict[str, dict[str, Any]] = {}
        self._constraints: dict[str, dict[str, Any]] = {}

    def places(self, state: ProjectState, apps: Collection[str]) -> dict[Subject, Place]:
        """Where each model and field of these apps is stored. Rendering the state would tell too, but takes seconds."""
        longest = self._connection.ops.max_name_length()
        places = {}
        for (app, name), model in state.models.items():
            if app not in apps or not self._is_stored_here(model):
                continue
            table = model.options.get("db_table") or truncate_name(f"{app}_{name}", longest)
            places[Subject(app, name)] = Place(table)
            if model.options.get("order_with_respect_to"):
                places[Subject(app, name, "field", "_order")] = Place(table, "_order")
            for field_name, field in model.fields.items():
                subject = Subject(app, name, "field", field_name)
                if field.many_to_many:
                    if not field.remote_field.through:
                        places[subject] = Place(field.db_table or truncate_name(f"{table}_{field_name}", longest))
                elif column := self._column_of(field_name, field):
                    places[subject] = Place(table, column)
        return places

    def _column_of(self, name: str, field: Any) -> str | None:
        if isinstance(field, models.ForeignKey):
            return field.db_column or f"{name}_id"
        if field.is_relation:
            return None
        # The state's own field must stay without a name.
        named = copy.copy(field)
        named.set_attributes_from_name(name)
        # A generated field knows its type only as part of a model.
        return named.column if getattr(field, "generated", False) or named.db_type(self._connection) else None

    def _is_stored_here(self, model: Any) -> bool:
        options = model.options
        if options.get("proxy") or not options.get("managed", True) or _is_swapped(model):
            return False
        if options.get("required_db_vendor") not in (None, self._connection.vendor):
            return False
        if not all(getattr(self._connection.features, name, False) for name in options.get("required_db_features", ())):
            return False
        return bool(router.allow_migrate(self._connection.alias, model.app_label, model_name=model.name_lower))

    def has(self, place: Place) -> bool:
        # Django cannot describe a table in another schema, such as `"sales"."order"`, so that is taken to be whole.
        if "." in place.table:
            return True
        if place.column:
            return place.column.lower() in self.columns(place.table)
        return place.table.strip('"').lower() in self._table_names()

    def missing(self, state: ProjectState, apps: Collection[str]) -> dict[Subject, Place]:
        """A missing table stands for its columns."""
        return {
            subject: place
            for subject, place in self.places(state, apps).items()
            if not self.has(place) and (not place.column or self.columns(place.table))
        }

    def unknown_columns(self, state: ProjectState, apps: Collection[str]) -> list[Place]:
        """The columns that no field accounts for, in the tables of these apps' models."""
        places = self.places(state, apps)
        known = {(table, column.lower()) for table, column in places.values() if column}
        tables = [place.table for subject, place in places.items() if subject.kind == "model"]
        return [
            Place(table, column) for table in tables for column in self.columns(table) if (table, column) not in known
        ]

    def confirms(self, state: ProjectState, subject: Subject) -> bool:
        """A quick look that finds most subjects to be just as the state says. False proves nothing."""
        value, model = subject.value_in(state), subject.owner.value_in(state)
        places = self.places(ProjectState({(subject.app, subject.model): model} if model else {}), [subject.app])
        place = places.get(subject) or places.get(subject.owner)
        if value is None or place is None or not self.has(place):
            return False
        if place.column and self.columns(place.table):
            return not self._differences_in_column(value, place.table, place.column.lower())
        return subject.kind == "model" or (
            bool(self.columns(place.table)) and subject.name in self._constraints_of(place.table)
        )

    def distance(self, state: ProjectState, apps: Collection[str]) -> tuple[int, int]:
        """How far a state is from the schema: first in which tables and columns there are, then in their definitions.

        It serves only to compare states, since what Django does not describe counts against every one of them.
        """
        places = self.places(state, apps)
        unknown_tables = self._table_names().keys() - {table.strip('"').lower() for table, _ in places.values()}
        presence = len(self.missing(state, apps)) + len(self.unknown_columns(state, apps)) + len(unknown_tables)
        definitions = 0
        for subject, (table, column) in places.items():
            value = subject.value_in(state)
            if column and value and column.lower() in self.columns(table):
                definitions += self._differences_in_column(value, table, column.lower())
            elif subject.kind == "model" and self.columns(table):
                definitions += self._differences_in_constraints(value.options, table)
        return presence, definitions

    def _differences_in_constraints(self, options: dict[str, Any], table: str) -> int:
        named = {each.name for kind in ("indexes", "constraints") for each in options.get(kind, ())}
        found = self._constraints_of(table)
        together = [
            name for name, each in found.items() if name not in named and each["unique"] and each["columns"][1:]
        ]
        return len(named ^ found.keys()) + abs(len(together) - len(options.get("unique_together") or ()))

    def _differences_in_column(self, field: Any, table: str, column: str) -> int:
        found = self.columns(table)[column]
        own = [each for each in self._constraints_of(table).values() if each["columns"] == [found.name]]
        differences = [
            bool(found.null_ok) != field.null and not field.primary_key,
            field.unique and not any(each["unique"] or each["primary_key"] for each in own),
            field.db_index and not own,
        ]
        try:
            kind = self._connection.introspection.get_field_type(found.type_code, found)
        except KeyError:
            return sum(differences)
        if {kind, field.get_internal_type()} <= COMPARED_TYPES:
            length_differs = kind == "CharField" and field.max_length and found.display_size != field.max_length
            differences.append(kind != field.get_internal_type() or bool(length_differs))
        return sum(differences)

    def columns(self, table: str) -> dict[str, Any]:
        """By their names in lower case. Empty if there is no such table."""
        if table not in self._columns:
            name = self._table_names().get(table.strip('"').lower())
            with self._connection.cursor() as cursor:
                found = self._connection.introspection.get_table_description(cursor, name) if name else []
            self._columns[table] = {column.name.lower(): column for column in found}
        return self._columns[table]

    def _constraints_of(self, table: str) -> dict[str, Any]:
        if table not in self._constraints:
            name = self._table_names()[table.strip('"').lower()]
            with self._connection.cursor() as cursor:
                self._constraints[table] = self._connection.introspection.get_constraints(cursor, name)
        return self._constraints[table]

    def _table_names(self) -> dict[str, str]:
        if self._names is None:
            with self._connection.cursor() as cursor:
                tables = self._connection.introspection.get_table_list(cursor)
            self._names = {table.name.lower(): table.name for table in tables}
        return self._names

    def count(self, place: Place, what: str = "COUNT({})", where: str = "1 = 1") -> int:
        """By default a table's rows, or the values in a column. Braces stand for the column. 0 if it does not exist."""
        if not self.has(place):
            return 0
        quote = self._connection.ops.quote_name
        column = quote(place.column) if place.column else "*"
        sql = f"SELECT {what.replace('{}', column)} FROM {quote(place.table)} WHERE {where.replace('{}', column)}"
        return int(self.database.query(sql)[0][0] or 0)


def _is_swapped(model: Any) -> bool:
    replacement = getattr(settings, model.options.get("swappable") or "", None)
    return bool(replacement) and str(replacement).lower() != f"{model.app_label}.{model.name_lower}"
