"""Gives an operation the values that were set aside when it ran the other way."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import models, transaction
from django.db.migrations.state import ProjectState

from ...compat.models import database_default
from ...schema import Schema, Table, snapshot
from ..fields import can_be_filled
from ..places import Place
from .claims import Claims
from .copies import rows_of
from .moves import Move, is_among
from .records import Record, Records
from .returning import check_rows_now, put_back
from .setting_aside import SettingAside
from .staging import Outcome, Staged, paired_columns


class BringingBack:
    def __init__(self, records: Records, aside: SettingAside, moves: Sequence[Move], claims: Claims) -> None:
        self._records, self._aside, self._moves, self._rules = records, aside, moves, claims
        self._dialect = records.dialect
        self._places = {move: index for index, move in enumerate(moves)}
        self._claims: dict[Record, Move | None] = {}
        self._put_off: list[Record] = []
        """Tables that get their rows at a later operation, with their columns."""
        self._appeared: set[Place] = set()
        self._refilled: set[Place] = set()
        """What has got values back in this run, by its present name."""
        self.outcomes: dict[Record, Outcome | None] = {}
        """Of the present transaction. None where a later record takes this one's place."""
        self.unfit: list[Record] = []
        self._claim(0)

    def due_at(self, move: Move) -> list[Record]:
        """Of two records for one place, the later counts."""
        due = {each.place: each for each in self._waiting() if self._claims.get(each) is move}
        return list(due.values())

    def free_to_write(self, move: Move) -> list[Place]:
        """What gets its values back after this operation, and what is new and has got none back so far."""
        due = [Place(name, each.column) for each in self.due_at(move) for name in self._rules.names_of(each.table)]
        return [*due, *(each for each in move.new if not is_among(each, self._refilled))]

    def is_claimed(self, record: Record) -> bool:
        return self._claims.get(record) is not None

    @contextmanager
    def around(self, move: Move, editor: Any, state: ProjectState, is_resumed: bool) -> Iterator[None]:
        """`state` is the one after the operation."""
        due = self.due_at(move)
        absent = {each.place for each in due if is_resumed or not self._aside.find(each.place)}
        with _optional_for_now(editor, [each for each in due if each.is_at_drop]) as tightenings:
            yield
        self._refilled = move.names_afterwards(self._refilled)
        self._claim(self._places[move] + 1)
        # Django has a new foreign key checked at once, so that a backfill can follow. Putting values back ends that.
        if move.step.is_data_code and (self.outcomes or move.is_backwards):
            check_rows_now(self._dialect.connection)
        if not due:
            return
        # The values must meet the keys and unique constraints, which Django would add at the migration's end.
        while editor.deferred_sql:
            editor.execute(editor.deferred_sql.pop(0), None)
        self._appeared |= absent
        self._bring_back(move, due, editor, state, needs_tables=bool(tightenings))
        for optional, required in tightenings:
            editor.alter_field(required.model, optional, required)

    def _waiting(self) -> list[Record]:
        return [each for each in self._records.values if each.is_waiting and each not in self.outcomes]

    def _claim(self, start: int) -> None:
        for record in self._waiting():
            if record not in self._claims:
                self._claims[record] = self._rules.claimant(record, self._moves[start:])

    def _bring_back(self, move: Move, due: list[Record], editor: Any, state: ProjectState, needs_tables: bool) -> None:
        schema = snapshot(self._dialect.connection)
        chosen: dict[Record, Table] = {}
        for record in sorted(due, key=lambda each: not each.is_at_drop):
            table = self._table_of(record, schema)
            if table is None or not self._is_its_own(record, Place(table.name, record.column), move, chosen):
                continue
            if not paired_columns(record.copy, record.column, table, schema):
                # The AlterField that gives the column this type is yet to come, and has a copy of its own.
                if any(each.alters for each in self._later_moves(record.drop, move)):
                    self.outcomes[record] = None
                else:
                    self.unfit.append(record)
            elif self._later_moves(record.drop_of_table if record.column else record.drop, move):
                self._put_off.append(record)
                self.outcomes[record] = None
            elif self._would_block_a_backfill(record, table, move):
                self.outcomes[record] = None
            else:
                chosen[record] = table
        if needs_tables:
            chosen.update({each: found for each in self._put_off if (found := self._table_of(each, schema))})
            self._put_off = []
        if not chosen:
            return
        staged = {}
        with transaction.atomic(self._dialect.connection.alias):
            for number, (record, table) in enumerate(chosen.items()):
                # After a failure, someone may have entered values here.
                if not is_among(Place(table.name, record.column), move.new | self._appeared):
                    self._aside.copy_as_spare(move, table, record.column)
                pairs = paired_columns(record.copy, record.column, table, schema)
                staged[record] = Staged(self._dialect, f"oneleaf_kept{number}", table, record.copy, pairs)
                staged[record].load(rows_of(self._records.folder, record.copy))
                staged[record].outcome.is_exact &= bool(record.column) or len(pairs) == len(record.copy.columns)
            tables = [each for record, each in staged.items() if not record.column]
            columns = [each for record, each in staged.items() if record.column]
            put_back(self._dialect, schema, tables, columns, lambda each: _defaults(each, editor, state))
            for record, each in staged.items():
                self.outcomes[record] = None if self._later_moves(record.drop, move) else each.outcome
            for record in self.outcomes:
                record.is_returning = True
            self._records.save()
        self._refilled |= {Place(table.name, record.column) for record, table in chosen.items() if record.copy.rows}
        self._aside.forget_copies()

    def _table_of(self, record: Record, schema: Schema) -> Table | None:
        table = next(filter(None, map(schema.table, self._rules.names_of(record.table))), None)
        return table if table and (not record.column or record.column.lower() in table.columns) else None

    def _is_its_own(self, record: Record, place: Place, move: Move, chosen: Any) -> bool:
        """Otherwise another migration has made something of that name."""
        if record.is_at_drop:
            return is_among(place, move.new) or place in self._appeared
        return not any(each.is_at_drop and each.drop == record.drop and each not in chosen for each in self._waiting())

    def _later_moves(self, drop: str, move: Move) -> list[Move]:
        """Those that get values of this drop too, the next one first."""
        claims = [self._claims.get(each) for each in self._waiting() if each.drop == drop]
        later = [each for each in claims if each and self._places[each] > self._places[move]]
        return sorted(later, key=self._places.__getitem__)

    def _would_block_a_backfill(self, record: Record, table: Table, move: Move) -> bool:
        """The code may give one row what another has got back."""
        later, column = self._later_moves(record.drop, move), table.columns.get((record.column or "").lower())
        is_unique = column and not column.is_required and any(column.name in key for key in table.unique_keys)
        return bool(is_unique and later and later[0].step.is_data_code and not later[0].is_backwards)


@contextmanager
def _optional_for_now(editor: Any, records: list[Record]) -> Iterator[list[tuple[Any, Any]]]:
    """Django adds a required column only with one default for all rows. Gives each such field in both forms."""
    add_field, changed = editor.add_field, []

    def add_as_optional(model: Any, field: Any) -> None:
        is_kept = any(each.column and each.column == field.column for each in records)
        is_filled = field.null or field.primary_key or database_default(field) is not models.NOT_PROVIDED
        if is_kept and not is_filled and (field.unique or not can_be_filled(field)):
            optional = copy.copy(field)
            vars(optional).update(null=True, default=models.NOT_PROVIDED)
            changed.append((optional, copy.copy(field)))
            field = optional
        add_field(model, field)

    editor.add_field = add_as_optional
    try:
        yield changed
    finally:
        editor.add_field = add_field


def _defaults(staged: Staged, editor: Any, state: ProjectState) -> dict[str, object]:
    lacking = {each.name for each in staged.table.columns.values() if not each.filled_by} - staged.columns.keys()
    fields = [
        field
        for model in (state.apps.get_models() if lacking else ())
        if model._meta.db_table.replace('"', "") == staged.table.name
        for field in model._meta.local_concrete_fields
    ]
    return {field.column: editor.effective_default(field) for field in fields if field.column in lacking}
