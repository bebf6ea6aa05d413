"""Finds the operation behind a fault, so that a comment can silence it there."""

from __future__ import annotations

from collections.abc import Iterable

from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation
from django.db.models import Field

from ...compat.migrations import constructor_arguments
from ...tables import Model
from ..failure import runs_code
from ..mentions import Mentions, words_in
from .faults import Fault

Culprit = tuple[Migration, "Operation | None"]


def culprit_of(fault: Fault, models: Iterable[Model], mentions: Mentions) -> Culprit:
    """The last of the operations that name the fault's table and column best. `models` are those of both releases."""
    model_keys, of_column = _names(fault, models)
    changing = {"insert"} if fault.kind == "sequence" else {"create", "alter", "drop"}
    best: Culprit = mentions.migrations[-1], None
    highest = (True, False, False)
    for migration in mentions.migrations:
        of_model = {name for label, name in model_keys if label == migration.app_label}
        for position, operation in enumerate(type(migration).operations):
            sql = mentions.sql_of(migration, position)
            # SQLite's copy of a table names every column, so the SQL of Django's own operations says little.
            words = _words_of(operation) | (sql if runs_code(operation) else set())
            names_table = bool(of_model & words) or words_in(fault.table) <= words | sql
            score = names_table, bool(of_column & words), bool(changing & sql)
            if score >= highest:
                best, highest = (migration, operation), score
    return best


def _words_of(value: object) -> set[str]:
    """Those in an operation's arguments, without the arguments' own names."""
    if isinstance(value, Operation):
        return _words_of(constructor_arguments(value))
    if isinstance(value, (list, tuple, dict)):
        return set().union(*map(_words_of, value.values() if isinstance(value, dict) else value))
    text = value.db_column if isinstance(value, Field) else value
    return words_in(text) if isinstance(text, str) else set()


def _names(fault: Fault, models: Iterable[Model]) -> tuple[set[tuple[str, str]], set[str]]:
    """The models that own the table, and what an operation may call the column."""
    model_keys, of_column = set(), {fault.column.lower()}
    for meta in (model._meta for model in models if model._meta.db_table == fault.table):
        if meta.auto_created:
            # The model of a many-to-many field's table is called "Book_tags".
            owner = meta.auto_created._meta.model_name
            model_keys.add((meta.app_label, owner))
            of_column.add(meta.model_name.removeprefix(f"{owner}_"))
        else:
            model_keys.add((meta.app_label, meta.model_name))
            of_column.update(each.name.lower() for each in meta.local_concrete_fields if each.column == fault.column)
    return model_keys, of_column
