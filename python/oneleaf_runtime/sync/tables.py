"""The tables and columns that a model state stands for, and how the database's own compare with them."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import Any, NamedTuple

from django.conf import settings
from django.db import router
from django.db.migrations.state import ProjectState

from .. import schema
from ..schema.state import column_name, join_table_name, table_name
from .database import Database
from .operations import Subject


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

    @cached_property
    def real(self) -> schema.Schema:
        return schema.snapshot(self._connection)

    def places(self, state: ProjectState, apps: Collection[str]) -> dict[Subject, Place]:
        """Where each model and field of these apps is stored."""
        places = {}
        for app, name in self._stored(state, apps):
            model = state.models[app, name]
            table = table_name(model, self._connection)
            places[Subject(app, name)] = Place(table)
            if model.options.get("order_with_respect_to"):
                places[Subject(app, name, "field", "_order")] = Place(table, "_order")
            for field_name, field in model.fields.items():
                subject = Subject(app, name, "field", field_name)
                if column := column_name(field_name, field, self._connection):
                    places[subject] = Place(table, column)
                elif field.many_to_many and (joining := join_table_name(table, field_name, field, self._connection)):
                    places[subject] = Place(joining)
        return places

    def differences(self, state: ProjectState, apps: Collection[str]) -> list[schema.Difference]:
        """The tables of all other apps count as extra."""
        return schema.differences(self.expected(state, apps), self.real)

    def expected(self, state: ProjectState, apps: Collection[str]) -> schema.Schema:
        return schema.of_state(state, self._connection, self._stored(state, apps))

    def _stored(self, state: ProjectState, apps: Collection[str]) -> list[tuple[str, str]]:
        return [key for key, model in state.models.items() if key[0] in apps and self._is_stored_here(model)]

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
        return place.column.lower() in self.columns(place.table) if place.column else bool(self.real.table(place.table))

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
        model = subject.owner.value_in(state)
        alone = ProjectState({(subject.app, subject.model): model} if model else {})
        places = self.places(alone, [subject.app])
        place = places.get(subject) or places.get(subject.owner)
        if subject.value_in(state) is None or place is None or not self.has(place):
            return False
        if subject.kind == "model":
            return True
        lacking = [each.expected for each in self.differences(alone, [subject.app]) if each.expected]
        if place.column:
            names = [
                each.columns if isinstance(each, schema.Index) else (getattr(each, "name", ""),) for each in lacking
            ]
            return (place.column,) not in names
        return subject.kind != "option" and all(getattr(each, "name", "") != subject.name for each in lacking)

    def distance(self, state: ProjectState, apps: Collection[str]) -> tuple[int, int]:
        """How far a state is from the schema: first in which tables and columns there are, then in their definitions.

        It serves only to compare states, since the tables of other apps count against every one of them.
        """
        found = self.differences(state, apps)
        presence = sum(each.how != "changed" and not isinstance(each.part, schema.Index) for each in found)
        return presence, len(found) - presence

    def columns(self, table: str) -> dict[str, schema.Column]:
        """By their names in lower case. Empty if there is no such table."""
        found = self.real.table(table)
        return found.columns if found else {}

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
