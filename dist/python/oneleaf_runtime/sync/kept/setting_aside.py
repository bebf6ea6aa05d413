"""Copies what an operation drops or puts at risk: beforehand where the plan shows it, and else at the statement."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Callable

from django.db import transaction

from ... import sql
from ...schema import Table, read_table
from ..places import Place
from ..user import User
from .copies import Copy, take_copy
from .dialects import Storage
from .moves import Move, drop_id, is_among
from .records import Record, Records
from .watch import unwatched

MAY_DROP = re.compile(r"\b(drop|truncate|replace)\b", re.IGNORECASE)
COPIES_A_TABLE = re.compile(r"\s*INSERT\s+INTO\s+(\S+).*\bSELECT\b(.*)\bFROM\s+(\S+?);?\s*$", re.IGNORECASE | re.DOTALL)


class _Missed(Exception):
    """The operation has dropped something that none of its statements named."""


class SettingAside:
    def __init__(self, records: Records, user: User, branches_of: Callable[[Move], list[str]]) -> None:
        self._records, self._user, self._branches_of = records, user, branches_of
        self._dialect, self._connection = records.dialect, records.dialect.connection
        self._unchanged: dict[Place, Copy] = {}
        """The copies that no statement has outdated."""
        self._copied: dict[Place, Record] = {}
        """For the present operation."""
        self._spares: list[Record] = []
        self._move: Move | None = None
        self._last_statement = ""
        self.made: list[Record] = []

    def begin(self, move: Move, is_resumed: bool) -> None:
        """`is_resumed` tells that an earlier run has done a part of this operation."""
        self._move, self._copied = move, {}
        for record in list(self._records.values):
            is_stale = _is_for(record, move) and not (is_resumed and move.step.is_data_code)
            # `migrate` has brought that back.
            if is_stale and self.find(record.place):
                self._records.stop_waiting(record)
            record.is_name_reused |= _is_replaced_by(record, move)
        for place in move.at_risk:
            self._set_aside(move, place, is_at_drop=place in move.drops)
        self._records.save()

    def run(self, move: Move, run: Callable[[], None]) -> None:
        """PostgreSQL can drop what no statement names, by CASCADE or in a function. That is undone and run again."""
        before = self._dialect.storage() if move.step.is_data_code else {}
        if not (before and self._connection.in_atomic_block):
            run()
            for place in self._missed(before):
                self._user.warn(
                    f"`{move.migration}` has dropped `{place}` without naming it, so its values were not set aside."
                )
            return
        try:
            with transaction.atomic(self._connection.alias):
                run()
                if missed := self._missed(before):
                    raise _Missed
        except _Missed:
            for place in missed:
                self._set_aside(move, place, is_at_drop=True)
            self._records.save()
            run()

    def end(self) -> None:
        """What SQL has dropped may be there again, as after a rebuild by hand, or may never have gone."""
        for spare in self._spares:
            if (found := self.find(spare.place)) and self._is_unchanged(spare, found):
                self._records.forget(spare)
        for place, record in self._copied.items():
            table = self.find(place) if record.is_at_drop else None
            if table is None:
                continue
            gone = [name for name in record.copy.columns if name.lower() not in table.columns and not place.column]
            for each in [each for each in self._records.values if each.drop == record.drop and each.is_waiting]:
                self._records.forget(each)
            if gone and record.copy.key:
                self._add([replace(record, column=name, drop=f"{record.drop}.{name}") for name in gone])
            elif not self._is_unchanged(record, table):
                self._add([replace(record, is_waiting=False)])
        self._move, self._copied, self._spares = None, {}, []
        self._records.save()

    def copy_as_spare(self, move: Move, table: Table, column: str | None) -> Record:
        copy = take_copy(self._dialect, self._records.folder, table, column)
        record = Record(table.name, column, copy, move.source, [], "", False, is_waiting=False)
        if copy.rows and all(each.copy.file != copy.file for each in self._records.values):
            self._add([record])
            self._records.save()
        return record

    def forget_copies(self) -> None:
        self._unchanged = {}

    def find(self, place: Place) -> Table | None:
        """Its table, if the database has it."""
        table = read_table(self._connection, place.table)
        is_there = table and table.view is None and (not place.column or place.column.lower() in table.columns)
        return table if is_there else None

    @contextmanager
    def watching(self, otherwise: Move) -> Iterator[None]:
        """A statement outside any operation, as from a migration's own `apply`, is put down to `otherwise`."""

        def wrapper(execute: Any, text: Any, parameters: Any, many: bool, context: Any) -> Any:
            with unwatched(self._connection):
                self._before_statement(str(text), otherwise)
            return execute(text, parameters, many, context)

        with self._connection.execute_wrapper(wrapper):
            yield

    def _before_statement(self, text: str, otherwise: Move) -> None:
        if MAY_DROP.search(text):
            move = self._move or otherwise
            for drop in (each for statement in sql.read(text, self._connection.vendor) for each in statement.drops):
                for place in self._lost_by(drop, move):
                    # Only code can bring back what the plan did not see it drop.
                    can_return = self._move is not None and move.step.is_data_code and not drop.keeps_table
                    if can_return:
                        self._set_aside(move, place, is_at_drop=True)
                    elif (table := self.find(place)) and not self._has_copied(table, place.column):
                        self._spares.append(self.copy_as_spare(move, table, place.column))
            self._records.save()
        if text.lstrip()[:6].upper() != "SELECT":
            lower, self._last_statement = text.lower(), text
            self._unchanged = {
                place: copy
                for place, copy in self._unchanged.items()
                if place.table.rpartition(".")[2].lower() not in lower
            }

    def _lost_by(self, drop: sql.Drop, move: Move) -> list[Place]:
        """Django alters a table on SQLite by copying it, and then only the columns that it leaves out are lost."""
        place = Place(str(drop.table), drop.column)
        copying = None if drop.column else COPIES_A_TABLE.match(self._last_statement)
        is_djangos = copying and (copying[1].startswith('"new__') or not move.step.is_data_code)
        table = self.find(place) if copying and is_djangos and copying[3] == f'"{drop.table.name}"' else None
        if not (copying and table):
            return [place]
        # Where Django moves the rows of a many-to-many table to another, it leaves out their ids.
        names = [each.name for each in table.columns.values() if copying[1].startswith('"new__') or each.name != "id"]
        return [Place(table.name, name) for name in names if not re.search(rf"\b{re.escape(name)}\b", copying[2])]

    def _set_aside(self, move: Move, written: Place, is_at_drop: bool) -> None:
        table = self.find(written)
        column = table.columns[written.column.lower()] if table and written.column else None
        if table is None or (column and column.filled_by == "expression"):
            return
        place = Place(table.name, column.name if column else None)
        if self._has_copied(table, place.column) and not (is_at_drop and written in move.drops):
            return
        copy = None if is_at_drop else self._unchanged.get(place)
        copy = self._unchanged[place] = copy or take_copy(self._dialect, self._records.folder, table, place.column)
        if column and not copy.rows:
            return
        drop = move.doomed.get(written) or drop_id(move, written)
        drop_of_table = move.doomed.get(Place(written.table), "") if column else ""
        record = Record(*place, copy, move.source, self._branches_of(move), drop, is_at_drop, drop_of_table)
        earlier = [each for each in self._records.values if each.place == place and _is_for(each, move)]
        self._add([record])
        # Half-run code may have spoilt the values since the first copy.
        if earlier:
            self._records.stop_waiting(record)
        self._copied[place] = earlier[0] if earlier else record

    def _is_unchanged(self, record: Record, table: Table) -> bool:
        return take_copy(self._dialect, self._records.folder, table, record.column).file == record.copy.file

    def _add(self, records: list[Record]) -> None:
        files = {each.copy.file for each in records}
        self._records.values = [each for each in self._records.values if each.is_waiting or each.copy.file not in files]
        self._records.values += records
        self.made += records

    def _has_copied(self, table: Table, column: str | None) -> bool:
        return is_among(Place(table.name, column and table.columns[column.lower()].name), self._copied)

    def _missed(self, before: Storage) -> list[Place]:
        after = self._dialect.storage() if before else {}
        remaining_tables = {table for table, _ in after}
        gone = [
            Place(table, column if key[0] in remaining_tables else None)
            for key, (table, column) in before.items()
            if key not in after
        ]
        return [place for place in dict.fromkeys(gone) if not is_among(place, self._copied) and self._had_rows(place)]

    def _had_rows(self, place: Place) -> bool:
        """No record is made for a column of an empty table."""
        table = self.find(Place(place.table)) if place.column else None
        return table is None or bool(self._dialect.value(f"SELECT 1 FROM {self._dialect.name_of(table)} LIMIT 1"))


def _is_for(record: Record, move: Move) -> bool:
    if not record.is_waiting or record.source.operation != move.step.identity:
        return False
    return replace(record.source, migration="") == replace(move.source, migration="")


def _is_replaced_by(record: Record, move: Move) -> bool:
    is_removed = record.is_waiting and not record.source.is_undone
    return is_removed and not move.is_backwards and not move.step.is_helper and is_among(record.place, move.adds)
