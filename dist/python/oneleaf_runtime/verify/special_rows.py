"""Runs the branch's migrations on rows that match their filters, and on rows at the edges of what the base allows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from django.db import migrations
from django.db.backends.base.base import BaseDatabaseWrapper

from ..compat.models import is_generated, key_fields
from ..rows.edges import RowChange, edges_of
from ..rows.filler import ROWS
from ..tables import FILLED_BY_DJANGO, Field
from .attempts import Attempts, Rows
from .data_code import DataCode, Filter
from .failure import Failure, flattened
from .filters import Condition
from .mentions import words_in
from .source import Backfills

MOST_FILTERS = 30
FILTER_ROUNDS = 4
"""A row that matches one filter can bring further ones to light."""
MOST_FAILURES = 8
"""For one set of rows. Finding each cause takes several runs."""
NUMBERS = (int, float, Decimal)

Group = list[RowChange]
"""Changes that belong together, such as those for one filter."""


@dataclass(frozen=True)
class CausedFailure:
    failure: Failure
    changes: list[RowChange]
    """It needs all of these, and no others."""


class SpecialRows:
    def __init__(self, attempts: Attempts, count: int) -> None:
        """The first `count` of the branch's migrations pass on ordinary rows without NULLs."""
        self._attempts = attempts
        self._count = count
        self._operations = [
            (migration.app_label, operation)
            for migration in attempts.own[:count]
            for operation in flattened(migration.operations)
        ]

    def matching(self, data_code: DataCode) -> Iterator[CausedFailure]:
        """Each filter gets its own row. Rows with the same index refer to each other, so a filter may span tables."""
        tried: set[Filter] = set()
        groups: list[Group] = []
        rows = 0
        for _ in range(FILTER_ROUNDS):
            known = rows
            for each in data_code.unmatched_filters:
                if each not in tried and rows < MOST_FILTERS and (group := self._changes_for(each, rows)):
                    groups.append(group)
                    rows += 1
                tried.add(each)
            if rows > known:
                yield from self._failures(groups, max(ROWS, rows))

    def edges(self, backfills: Backfills, connection: BaseDatabaseWrapper) -> Iterator[CausedFailure]:
        """For the columns that the migrations name. The likeliest come first, as a constraint may forbid two edges."""
        mentions = self._attempts.mentions
        altered = {each.name for _, each in self._operations if isinstance(each, migrations.AlterField)}
        fields = [
            field
            for field in self._fields()
            if any(mentions.in_source(name) or mentions.in_sql(name) for name in (field.name, field.column))
            # The highest key would leave no room for the next row.
            and (field.name in altered or field not in key_fields(field.model))
        ]
        fields.sort(key=lambda field: (field.name not in altered, not mentions.in_source(field.name)))
        groups = []
        for field in fields:
            backfill = backfills.of(str(field.model._meta.model_name), field.name)
            groups += [[change] for change in edges_of(field, connection, is_backfilled=backfill is not None)]
        return self._failures(groups, ROWS)

    def _fields(self) -> list[Field]:
        return [
            field
            for model in self._attempts.mentioned_models
            if model._meta.label_lower not in FILLED_BY_DJANGO
            for field in model._meta.local_concrete_fields
            if not is_generated(field)
        ]

    def _changes_for(self, unmatched: Filter, row: int) -> Group:
        """A condition on a column that the branch adds is left out: what is in that column is up to the branch."""
        changes, words = [], words_in(unmatched.sql)
        for model, name, value in map(self._as_at_base, unmatched.conditions):
            for field in self._fields():
                meta = field.model._meta
                is_its_model = model == meta.label_lower if model else not words or words_in(meta.db_table) <= words
                if is_its_model and name in (field.name, field.column) and not (field.is_relation and not model):
                    changes.append(RowChange(field, value, (row,)))
        return changes

    def _as_at_base(self, condition: Condition) -> Condition:
        model, name, value = condition
        for label, operation in reversed(self._operations):
            if isinstance(operation, migrations.RenameModel) and model == f"{label}.{operation.new_name_lower}":
                model = f"{label}.{operation.old_name_lower}"
            elif isinstance(operation, migrations.RenameField) and name == operation.new_name:
                name = operation.old_name if model in (None, f"{label}.{operation.model_name_lower}") else name
        return Condition(model, name, value)

    def _failures(self, groups: list[Group], rows: int) -> Iterator[CausedFailure]:
        """Takes the causes of each failure out of `groups`, so that the next run gets further."""
        for _ in range(MOST_FAILURES):
            failure = self._run(groups, rows) if groups else None
            if failure is None:
                return
            accepted = set(self._attempts.accepted)
            groups[:] = [kept for group in groups if (kept := [each for each in group if each in accepted])]
            failure, causes = self._narrow_down(failure, groups, rows)
            if not causes:
                return
            changes = [change for group in causes for change in group]
            yield CausedFailure(failure, changes)
            # A smaller integer fails at both ends of the range, and one finding is enough.
            field = changes[0].field if len(changes) == 1 and isinstance(changes[0].value, NUMBERS) else None
            other_ends = [each for each in groups if each[0].field is field and isinstance(each[0].value, NUMBERS)]
            groups[:] = [group for group in groups if group not in (*causes, *other_ends)]

    def _narrow_down(self, failure: Failure, groups: list[Group], rows: int) -> tuple[Failure, list[Group]]:
        """Finds the shortest start of the list that fails alike, keeps its last group, and repeats on the rest."""
        operation = failure.operation
        named = words_in(f"{failure.error} {operation.describe() if operation else ''}")
        candidates = sorted(groups, key=lambda group: not any(_is_named(each.field, named) for each in group))
        causes: list[Group] = []

        def recurs(length: int) -> bool:
            nonlocal failure
            other = self._run([group for group in groups if group in (*causes, *candidates[:length])], rows)
            if other is None or (other.subject, type(other.error)) != (failure.subject, type(failure.error)):
                return False
            failure = other
            return True

        while candidates and not recurs(0):
            passing, failing = 0, 1
            while failing < len(candidates) and not recurs(failing):
                passing, failing = failing, min(2 * failing, len(candidates))
            while failing - passing > 1:
                middle = (passing + failing) // 2
                passing, failing = (passing, middle) if recurs(middle) else (middle, failing)
            causes.append(candidates[failing - 1])
            candidates = candidates[: failing - 1]
        return failure, causes

    def _run(self, groups: list[Group], rows: int) -> Failure | None:
        changes = [change for group in groups for change in group]
        return self._attempts.forwards(Rows(nulls=False, count=rows, changes=changes), self._count)


def _is_named(field: Field, words: set[str]) -> bool:
    return bool({field.name.lower(), str(field.column).lower()} & words)
