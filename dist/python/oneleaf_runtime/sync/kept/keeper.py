"""What the execution calls: it wraps each operation, and holds the records to the database's transactions.

A record is written before the values can go, and is deleted only after they are committed again. A kill at any point
leaves one too many at worst.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...protocol.sync import ValuesEffect
from ..decide import Decision
from ..operations import copy_of
from ..plan.actions import Action
from ..tables import Tables
from ..user import User
from .branches import Branches
from .bringing_back import BringingBack
from .claims import Claims
from .forecast import effects_of, needless_alterations
from .guard import Guard
from .moves import Move, moves_of
from .records import Record, Records
from .report import tell_of_return, tell_of_unfit
from .setting_aside import SettingAside


class Keeper:
    def __init__(self, decision: Decision, tables: Tables, records: Records, branches: Branches, user: User) -> None:
        moves = moves_of(decision.plan, tables)
        self._tables, self._records, self._user = tables, records, user
        self._moves = {(move.step, move.is_backwards): move for move in moves}
        self._aside = SettingAside(records, user, branches.of)
        self._back = BringingBack(records, self._aside, moves, Claims(branches.present, decision.work_tree.order))
        self._guard = Guard(records, branches, user)
        self._needless = set(needless_alterations(moves, tables))
        self._code_before = list(records.code)
        self._spares_before = {each for each in records.values if not each.is_waiting}
        self._records_before = set(records.values)
        self._returned_files: set[str] = set()

    def effects(self) -> list[tuple[Move, ValuesEffect]]:
        """To be asked before anything has changed."""
        return list(effects_of(list(self._moves.values()), self._back, self._tables))

    @property
    def has_kept_more(self) -> bool:
        """Whether this run has set values aside, or has found that some will not come back."""
        return any(
            each.copy.rows and each not in (self._records_before if each.is_waiting else self._spares_before)
            for each in self._records.values
        )

    def start(self, has_a_yes: bool) -> None:
        """For when `django_migrations` is there. With `has_a_yes`, rollbacks may change what is not set aside."""
        self._guard.has_a_yes = has_a_yes
        self._records.note_database()
        for record in list(self._records.values):
            if record.is_returning and not self._back.is_claimed(record):
                self._settle_after_a_kill(record)

    def may_ask_in(self, action: Action) -> bool:
        return any(self._guard.may_ask_at(move, self._moves.values()) for move in self._moves_in(action))

    @contextmanager
    def running(self, action: Action, is_resumed: bool, is_done: bool) -> Iterator[Migration]:
        """Gives the migration to hand to Django.

        With `is_resumed`, an earlier run has begun it. With `is_done` too, only its kept values are still due.
        """
        moves = {id(move.step.operation): move for move in self._moves_in(action)}
        operations = [
            self._wrapped(each, moves[id(each)], is_resumed, is_done) if id(each) in moves else each
            for each in action.migration.operations
        ]
        with self._aside.watching(next(iter(moves.values()))) if moves else nullcontext():
            yield copy_of(action.migration, operations=operations)

    def pass_over(self, action: Action) -> None:
        """For one that an earlier run has finished."""
        for record in [record for move in self._moves_in(action) for record in self._back.due_at(move)]:
            self._settle_after_a_kill(record)

    def commit(self) -> None:
        """To be called when the database has committed."""
        for record, outcome in self._back.outcomes.items():
            is_whole = outcome is None or (outcome.is_exact and not outcome.gone and not outcome.misfits)
            record.is_waiting = record.is_returning = False
            if is_whole:
                self._records.forget(record)
            if outcome:
                self._returned_files.add(record.copy.file)
                tell_of_return(self._user, record, outcome)
        for record in self._back.unfit:
            tell_of_unfit(self._user, record)
        self._records.code = [each for each in self._records.code if each not in self._guard.applied_again]
        self._records.note_database()
        self._end_transaction()

    def abandon(self) -> None:
        """To be called when the database has rolled back all since the last commit."""
        # MySQL commits at a change of schema, also in a transaction.
        for record in self._aside.made if self._records.dialect.connection.features.can_rollback_ddl else ():
            self._records.forget(record)
        for record in self._back.outcomes:
            record.is_returning = False
        self._records.code = self._code_before
        self._end_transaction()

    def finish(self) -> None:
        """After the whole plan. A copy from before a drop waits only for as long as the drop stands."""
        standing = {each.drop for each in self._records.values if each.is_waiting and each.is_at_drop}
        for record in [each for each in self._records.values if each.is_waiting and each.drop not in standing]:
            if record.copy.file in self._returned_files:
                self._records.forget(record)
            else:
                self._records.stop_waiting(record)
        self._records.save()
        self._records.delete_unused_files()

    def _end_transaction(self) -> None:
        self._back.outcomes, self._back.unfit, self._aside.made, self._guard.applied_again = {}, [], [], []
        self._code_before = list(self._records.code)
        self._records.save()

    def _settle_after_a_kill(self, record: Record) -> None:
        if record.is_at_drop and self._aside.find(record.place):
            self._records.stop_waiting(record)

    def _moves_in(self, action: Action) -> list[Move]:
        return [self._moves[step, action.is_backwards] for step in action.steps]

    def _wrapped(self, operation: Any, move: Move, is_resumed: bool, is_done: bool) -> Any:
        name = "database_backwards" if move.is_backwards else "database_forwards"

        def run(app: str, editor: Any, before: ProjectState, after: ProjectState) -> None:
            deferred = list(editor.deferred_sql)

            def own() -> None:
                # An attempt that was undone leaves nothing for the migration's end.
                editor.deferred_sql[:] = deferred
                if not (is_done or move in self._needless):
                    getattr(operation, name)(app, editor, before, after)

            allowed = self._back.free_to_write(move)
            with self._back.around(move, editor, after, is_resumed):
                self._aside.begin(move, is_resumed)
                self._aside.run(move, (lambda: self._guard.run(move, own, allowed)) if move.step.is_data_code else own)
                self._aside.end()

        wrapped = copy.copy(operation)
        setattr(wrapped, name, run)
        return wrapped
