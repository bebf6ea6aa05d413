"""Joins a run's operations with Django's optimiser, held back wherever a merge could change what happens to rows."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from django.db import migrations, models
from django.db.migrations.operations.base import Operation
from django.db.migrations.optimizer import MigrationOptimizer

from .content import Boundary, Content, Item
from .operations import is_plain, model_of
from .original import Code, Original, Step
from .states import comparable

NO_EFFECT_ON_ROWS = {
    *("choices", "db_comment", "db_index", "editable", "error_messages", "help_text", "limit_choices_to"),
    *("on_delete", "related_name", "related_query_name", "upload_to", "validators", "verbose_name"),
}
CREATED_LATE = ("unique_together", "index_together", "indexes", "constraints")
CHANGES_A_FIELD = (migrations.AlterField, migrations.RenameField, migrations.RemoveField)
CHANGES_AN_INDEX = (
    *(migrations.AlterUniqueTogether, migrations.AlterIndexTogether, migrations.RenameModel),
    *(migrations.RemoveIndex, migrations.RenameIndex, migrations.RemoveConstraint),
)


@dataclass(eq=False)
class Entry:
    """Wraps an operation for the optimiser, which calls nothing but `reduce`."""

    operation: Operation | None
    """None for what the optimiser must not look across."""
    code: Code | None
    """Set when it must stay as it is written."""
    transactions: frozenset[int]
    """The numbers of the original transactions that it comes from."""
    on_empty_table: bool = False

    def reduce(self, other: Entry, app_label: str) -> bool | list[Entry]:
        if self.operation is None or other.operation is None:
            return False
        result: Any = self.operation.reduce(other.operation, app_label)
        if not isinstance(result, list):
            return bool(result)
        if self.code or other.code or not (self.on_empty_table or _keeps_rows(self.operation, other.operation)):
            return False
        return [Entry(each, None, self.transactions | other.transactions, self.on_empty_table) for each in result]

    @property
    def item(self) -> Item:
        item = self.code or self.operation
        assert item is not None
        return item


def optimised(originals: list[Original]) -> Content:
    content = Content()
    entries = [_entry(step, transaction) for step, transaction in _steps(originals, content)]
    previous: frozenset[int] = frozenset()
    for is_opaque, neighbours in groupby(entries, key=lambda entry: entry.operation is None):
        for group in [[entry] for entry in neighbours] if is_opaque else [list(neighbours)]:
            merged = group if is_opaque else _merged(group, originals[0].migration.app_label)
            transactions = frozenset().union(*(entry.transactions for entry in merged))
            if previous and merged and len(previous | transactions) > 1:
                content.items.append(Boundary())
            content.items += _with_boundaries(merged)
            previous = transactions or previous
    return content


def unoptimised(originals: list[Original]) -> Content:
    """For a run on which the optimiser's result fails the proof."""
    content = Content()
    for _, steps in groupby(_steps(originals, content), key=lambda pair: pair[1]):
        if content.items:
            content.items.append(Boundary())
        content.items += [step.code for step, _ in steps]
    return content


def _steps(originals: list[Original], content: Content) -> Iterator[tuple[Step, int]]:
    """The operations that are not elided, each with the number of the transaction that it ran in."""
    transaction = 0
    for original in originals:
        transaction += 1
        for step in original.steps():
            if Boundary.is_call(step.operation):
                transaction += 1
            elif step.operation and step.operation.elidable and not getattr(step.operation, "state_operations", None):
                content.drop(original, step.operation)
            else:
                yield step, transaction


def _entry(step: Step, transaction: int) -> Entry:
    operation = step.operation if step.operation and is_plain(step.operation) else None
    # Merging a change of `managed` into CreateModel would change whether the table is created.
    may_merge = step.fixed and "managed" not in getattr(operation, "options", ())
    return Entry(operation, None if may_merge else step.code, frozenset([transaction]))


def _merged(entries: list[Entry], app_label: str) -> list[Entry]:
    empty_tables: set[str] = set()
    prepared: list[Any] = []
    for entry in entries:
        operation = entry.operation
        assert operation is not None
        if isinstance(operation, migrations.CreateModel):
            empty_tables.add(model_of(operation))
        if model_of(operation) in empty_tables:
            entry = replace(entry, operation=_without_one_off_default(operation), on_empty_table=True)
        if isinstance(operation, migrations.RenameModel):
            (empty_tables.add if entry.on_empty_table else empty_tables.discard)(operation.new_name.lower())
        prepared.append(entry)
    result: list[Any] = MigrationOptimizer().optimize(prepared, app_label)
    return result


def _without_one_off_default(operation: Operation) -> Operation:
    """The optimiser forgets `preserve_default=False`, and so would keep for good a default that was for old rows."""
    if not isinstance(operation, (migrations.AddField, migrations.AlterField)) or operation.preserve_default:
        return operation
    field = copy.copy(operation.field)
    field.default = models.NOT_PROVIDED
    return type(operation)(operation.model_name, operation.name, field)


def _keeps_rows(first: Operation, second: Operation) -> bool:
    """Adding a field with the default 1 and then changing that to 2 is not the same as adding it with 2."""
    if not isinstance(first, (migrations.AddField, migrations.AlterField)) or isinstance(
        second, migrations.RemoveField
    ):
        return True
    if not isinstance(second, migrations.AlterField):
        return first.preserve_default
    return (
        first.preserve_default
        and second.preserve_default
        and _effect_on_rows(first.field) == _effect_on_rows(second.field)
    )


def _effect_on_rows(field: models.Field[Any, Any]) -> str:
    _, path, args, options = field.deconstruct()
    return comparable((path, args, {name: value for name, value in options.items() if name not in NO_EFFECT_ON_ROWS}))


def _with_boundaries(entries: list[Entry]) -> Iterator[Item]:
    """Django makes a new column's indexes and keys when the migration ends. What changes them must wait for that."""
    deferred: dict[tuple[str, str | None], frozenset[int]] = {}
    for entry in entries:
        operation = entry.operation
        if operation and isinstance(operation, (*CHANGES_A_FIELD, *CHANGES_AN_INDEX)):
            field = getattr(operation, "name", None) if isinstance(operation, CHANGES_A_FIELD) else None
            makers = [deferred.get((model_of(operation), name)) for name in (field, None)]
            if any(maker and len(maker | entry.transactions) > 1 for maker in makers):
                deferred.clear()
                yield Boundary()
        yield entry.item
        if operation:
            deferred.update({(model_of(operation), name): entry.transactions for name in _deferred_by(operation)})


def _deferred_by(operation: Operation) -> list[str | None]:
    """Names of fields, and None for the model's own indexes."""
    fields: list[tuple[str, Any]] = []
    if isinstance(operation, migrations.AddField):
        fields = [(operation.name, operation.field)]
    elif isinstance(operation, migrations.CreateModel):
        fields = list(operation.fields)
    names: list[str | None] = [name for name, field in fields if field.is_relation or field.db_index or field.unique]
    if isinstance(operation, migrations.CreateModel) and any(map(operation.options.get, CREATED_LATE)):
        names.append(None)
    return names
