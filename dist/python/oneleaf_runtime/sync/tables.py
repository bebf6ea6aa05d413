"""How the database's own tables and columns compare with a model state."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property, partial
from typing import Any

from django.db.migrations.state import ProjectState

from .. import schema
from .conversion import keeps_values
from .database import Database, Row
from .places import Place, Places
from .subjects import Subject


class Tables:
    """Reads the schema when first asked, so it must not be used once the database has changed."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self._connection = database.connection
        self.vendor: str = database.connection.vendor
        self._places = Places(database.connection)

    @cached_property
    def real(self) -> schema.Schema:
        return schema.snapshot(self._connection)

    def places(self, state: ProjectState, apps: Collection[str]) -> dict[Subject, Place]:
        return self._places.of_apps(state, apps)

    def places_of(self, state: ProjectState, model: Subject) -> dict[Subject, Place]:
        return self._places.of_model(state, model)

    def keeps_values(self, place: Place | None, old: Any, new: Any) -> bool:
        """Whether the column can be altered from one field to the other, with every value as it is."""
        if place is None or not self.has(place):
            return True
        return not place.column or keeps_values(self._connection, partial(self.count, place), old, new)

    def renaming(self, row: Row, name: str) -> str:
        return self.database.renaming(row, name)

    def differences(self, state: ProjectState, apps: Collection[str]) -> list[schema.Difference]:
        """The tables of all other apps count as extra."""
        return schema.differences(self.expected(state, apps), self.real)

    def expected(self, state: ProjectState, apps: Collection[str]) -> schema.Schema:
        stored = [key for key in state.models if key[0] in apps and self._places.is_stored(state, Subject(*key))]
        return schema.of_state(state, self._connection, stored)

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
        places = self.places_of(state, subject.owner)
        place = places.get(subject) or places.get(subject.owner)
        if subject.value_in(state) is None or place is None or not self.has(place):
            return False
        if subject.kind == "model":
            return True
        alone = schema.of_state(state, self._connection, [(subject.app, subject.model)])
        lacking = [each.expected for each in schema.differences(alone, self.real) if each.expected]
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
