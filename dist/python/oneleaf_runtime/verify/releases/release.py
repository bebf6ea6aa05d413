"""One release's historical models, beside the schema of the database that they meet."""

from __future__ import annotations

from functools import cached_property

from django.apps import apps as installed
from django.db import router
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.state import ProjectState

from ...compat.models import database_on_delete, is_generated
from ...schema import Index, Schema, Table
from ...tables import Field, Model
from ..mentions import words_in


class Release:
    def __init__(self, state: ProjectState, connection: BaseDatabaseWrapper, schema: Schema, is_new: bool) -> None:
        """The new release's real models are at hand. What they know, but the historical ones lack, is no fault."""
        self.connection = connection
        self._state, self._schema = state, schema
        self._real: list[Model] = installed.get_models(include_auto_created=True) if is_new else []
        every: list[Model] = state.apps.get_models(include_auto_created=True)
        self._every = every
        # Migrations do not follow the fields of an unmanaged model, or of an app without migrations.
        self.models: list[Model] = [
            model
            for model in every
            if model._meta.can_migrate(connection)
            and model._meta.app_label not in state.real_apps
            and router.allow_migrate_model(connection.alias, model._meta.auto_created or model)
        ]

    def table_of(self, model: Model) -> Table | None:
        return self._schema.table(model._meta.db_table)

    @cached_property
    def stored(self) -> list[tuple[Model, Table]]:
        return [(model, table) for model in self.models if (table := self.table_of(model))]

    def fields(self, model: Model) -> list[Field]:
        """One for each column.

        A field that adds a second one, such as a price's currency, upsets the historical model: it may have that column
        twice, or have one that no migration makes.
        """
        table, declared = self.table_of(model), self._state.models.get((model._meta.app_label, model._meta.model_name))
        by_column = {
            field.column.lower(): field
            for field in model._meta.local_concrete_fields
            if not (table and declared) or field.name in declared.fields or field.column.lower() in table.columns
        }
        return list(by_column.values())

    def written_fields(self, model: Model) -> list[Field]:
        return [field for field in self.fields(model) if not is_generated(field)]

    def supplies(self, model: Model, column: str) -> bool:
        """Whether the real model has this column."""
        alike = [each for each in self._real if each._meta.db_table == model._meta.db_table]
        return column.lower() in {field.column.lower() for each in alike for field in each._meta.local_concrete_fields}

    def has_triggers(self, table: Table) -> bool:
        triggers = [f"{item} {text}" for item, text in (self._schema.others or {}).items() if item.startswith("trig")]
        return any(words_in(table.name) <= words_in(each) for each in triggers)

    def is_absent_in(self, text: str) -> bool:
        """Whether it names a table or a column that a model has and the database lacks, as one that is routed away."""
        words = words_in(text)
        for model in self._every:
            table = self.table_of(model)
            columns = {field.column.lower() for field in model._meta.local_concrete_fields}
            if (columns - table.columns.keys()) & words if table else words_in(model._meta.db_table) <= words:
                return True
        return False

    def unknown_keys_to(self, parent: Table) -> list[tuple[Table, Index]]:
        """The foreign keys that neither Django nor the database does anything about when a parent is deleted."""
        return [(child, key) for child, key in self._unknown_keys if self._schema.table(key.target or "") is parent]

    @cached_property
    def _unknown_keys(self) -> list[tuple[Table, Index]]:
        # By the table's name alone, because each tenant's schema has a copy.
        known = {
            (_bare(getattr(self.table_of(model), "name", model._meta.db_table)), field.column.lower())
            for model in (*self._every, *self._real)
            for field in model._meta.local_concrete_fields
            if field.is_relation and not database_on_delete(field)
        }
        return [
            (table, key)
            for table in self._schema.tables
            for key in table.foreign_keys
            if key.on_delete in ("", "RESTRICT")
            and not table.is_part
            and not any((_bare(table.name), column.lower()) in known for column in key.columns)
        ]


def _bare(table: str) -> str:
    return table.rpartition(".")[2]
