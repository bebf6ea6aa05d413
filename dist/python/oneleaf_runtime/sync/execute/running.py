"""Hands one action to Django, and keeps oneleaf told what to print if Python is killed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.db import migrations, transaction
from django.db.migrations.state import ProjectState

from ...channel import Channel
from ..kept.keeper import Keeper
from ..kept.returning import check_rows_now
from ..operations import Step, database_operations_of
from ..plan.actions import Action
from ..plan.plan import Plan
from ..tables import Tables
from ..user import User
from .dependents import make_way_for_changes
from .editors import keep_indexes_and_triggers, keep_sequences, keep_unknown_columns
from .journal import Journal
from .statements import follow_statements, noting_lasting_writes

AGAIN = "Run `oneleaf sync` again to finish."
NOT_MIGRATE = "\nDo not use `migrate` until then: it does not know what has run under an earlier name."


class Runner:
    def __init__(self, plan: Plan, tables: Tables, journal: Journal, keeper: Keeper, channel: Channel) -> None:
        self._plan, self._journal, self._keeper, self._channel = plan, journal, keeper, channel
        self._connection, self._is_sqlite = tables.database.connection, tables.database.is_sqlite
        unknown = tables.unknown_columns(plan.state, {app for app, _ in plan.state.models}) if self._is_sqlite else []
        self._unknown_columns = {place.column or "" for place in unknown}
        self.warning = NOT_MIGRATE if any(entry.was for entry in plan.entries) else ""
        """For the help after a failure."""
        self.doing = self.aftermath = ""
        self.has_rolled_back = False

    def run(self, action: Action, state: ProjectState, is_journalled: bool = False) -> ProjectState:
        """Gives the state afterwards."""
        connection, progress = self._connection, self._journal.progress
        self.announce(f"{'rolling back' if action.is_backwards else 'applying'} `{action.migration}`")
        if action.state_after:
            state = action.state_after.clone()
        state.apps  # noqa: B018 (Rendered once, the models are then updated operation by operation.)
        is_resumed = progress.is_in_an_operation and progress.operation == action.digest
        is_done = is_resumed and self._journal.is_code_done
        # MySQL commits at a change of schema, also in a transaction.
        may_last = is_journalled or (connection.in_atomic_block and not connection.features.can_rollback_ddl)
        noting = noting_lasting_writes(connection, progress, str(action), is_journalled, self.save_progress)
        with self._keeper.running(action, is_resumed, is_done) as migration, noting if may_last else nullcontext():
            with connection.schema_editor(atomic=migration.atomic) as editor:
                self._adapt(editor)
                # A function's statements depend on what it reads, so they cannot be passed over one by one.
                if is_journalled and not any(map(_runs_python, action.steps)):
                    follow_statements(editor, progress, self.save_progress)
                state = migration.unapply(state, editor) if action.is_backwards else migration.apply(state, editor)
            self._journal.is_code_done &= not is_resumed
        check_rows_now(connection)
        return state

    def is_atomic(self, action: Action) -> bool:
        return self._gets_a_transaction(action.migration.atomic)

    def fits_a_transaction(self, action: Action) -> bool:
        def fits(step: Step) -> bool:
            operation = step.operation
            if isinstance(operation, migrations.RunPython):
                return bool(operation.atomic or (action.migration.atomic and operation.atomic is not False))
            # Django's own changes of schema can have one even where their migration does not ask for it.
            is_djangos = bool(step.subject) and type(operation).__module__.startswith("django.db.")
            return is_djangos and self._gets_a_transaction(True)

        return self.is_atomic(action) or (bool(action.steps) and all(map(fits, action.steps)))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Django's own transaction ends before it records a migration that has deferred SQL. This one does not."""
        # SQLite's schema editor needs foreign keys off, which cannot be changed within a transaction.
        unchecked = self._connection.constraint_checks_disabled() if self._is_sqlite else nullcontext()
        try:
            with unchecked, transaction.atomic(self._connection.alias):
                yield
        except BaseException:
            self.has_rolled_back = True
            raise

    def save_progress(self) -> None:
        self._journal.save()
        self.announce(self.doing)

    def announce(self, doing: str) -> None:
        self.doing = doing
        self._channel.step(doing, {"details": self.details(), "help": f"{AGAIN}{self.warning}"})

    def details(self) -> list[str]:
        done = self._journal.progress.lines()
        return [self.aftermath, *(["This much has run and could not be undone:", *done] if done else [])]

    def _gets_a_transaction(self, asked: bool) -> bool:
        """Some backends, such as those for zero downtime, never use one."""
        return bool(self._connection.schema_editor(atomic=asked).atomic_migration)

    def _adapt(self, editor: object) -> None:
        user = User(self._channel)
        make_way_for_changes(editor, self._plan, user)
        if not self._is_sqlite:
            return
        keep_sequences(editor)
        if self._unknown_columns:
            keep_unknown_columns(editor, self._unknown_columns)
        if self._plan.words_of_old_code:
            keep_indexes_and_triggers(editor, self._plan.words_of_old_code, user)


def _runs_python(step: Step) -> bool:
    return any(isinstance(each, migrations.RunPython) for each in database_operations_of(step.operation))
