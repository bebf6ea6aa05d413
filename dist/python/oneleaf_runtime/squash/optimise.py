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

from ..values import comparable
from .boundaries import Part, with_boundaries
from .content import Boundary, Content
from .operations import is_plain, model_of
from .original import Code, Original, Step

NO_EFFECT_ON_ROWS = {
    *("choices", "db_comment", "db_index", "editable", "error_messages", "help_text", "limit_choices_to"),
    *("on_delete", "related_name", "related_query_name", "upload_to", "validators", "verbose_name"),
}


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
    hidden: Operation | None = None
    """The operation that `operation` hides from the optimiser, if it is known."""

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
    def part(self) -> Part:
        item = self.code or self.operation
        assert item is not None
        return Part(item, self.operation or self.hidden, self.transactions)


def optimised(originals: list[Original]) -> Content:
    content = Content()
    entries = [_entry(step, transaction) for step, transaction in _steps(originals, content)]
    merged: list[Entry] = []
    for is_opaque, group in groupby(entries, key=lambda entry: entry.operation is None):
        neighbours = list(group)
        merged += neighbours if is_opaque else _merged(neighbours, originals[0].migration.app_label)
    content.items = with_boundaries([each.part for each in merged], originals[0].migration.atomic)
    return content


def unoptimised(originals: list[Original], every_boundary: bool) -> Content:
    """For a run on which the optimiser's result fails the proof."""
    content = Content()
    parts = [Part(step.code, step.operation, frozenset([number])) for step, number in _steps(originals, content)]
    if not every_boundary:
        content.items = with_boundaries(parts, originals[0].migration.atomic)
        return content
    for _, of_one_original in groupby(parts, key=lambda part: part.transactions):
        content.items += [Boundary()] if content.items else []
        content.items += [part.item for part in of_one_original]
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
    return Entry(operation, None if may_merge else step.code, frozenset([transaction]), hidden=step.operation)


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
