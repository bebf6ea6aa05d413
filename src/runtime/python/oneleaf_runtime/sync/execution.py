"""Carries out the stages. Each is one transaction with its rows where the database allows, and else is journalled."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from django.db import Error, migrations, transaction
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState
from django.utils import timezone

from .. import schema
from ..channel import Channel, Refusal, describe
from ..plans import Key, key_of
from .database import Database, Row
from .editors import follow_statements, keep_unknown_columns
from .operations import Step, copy_of
from .plan import Stage
from .records import Journal, KnownFiles, Progress, digest
from .simulation import Action
from .user import Stop, User

VERBS = {"roll back": "Rolled back", "apply": "Applied", "update": "Updated", "rename": "Renamed the row of"}
AGAIN = "Run `oneleaf sync` again to finish."


def one_at_a_time(stage: Stage) -> list[Action]:
    """The stage's operations, each as an action of its own. A migration with its own `apply` stays whole."""
    actions: list[Action] = []
    for action in stage.actions:
        kind, state = type(action.migration), action.state_after
        if kind.apply is not Migration.apply or kind.unapply is not Migration.unapply:
            actions.append(action)
            continue
        parts = []
        for operation in action.operations:
            parts.append(Action(copy_of(action.migration, operations=[operation]), state))
            state = state and parts[-1].migration.mutate_state(state)
        actions += reversed(parts) if action.is_backwards else parts
    return actions


def journal_entry(action: Action) -> list[str]:
    steps = [Step(action.migration, operation) for operation in action.operations]
    text = f"{action.migration}: {'Undo: ' if action.is_backwards else ''}{'; '.join(map(str, steps))}"
    return [digest([action.is_backwards, [step.signature for step in steps]]), text]


def state_after(action: Action, state: ProjectState) -> ProjectState:
    return action.state_after.clone() if action.state_after else action.migration.mutate_state(state)


class Execution:
    def __init__(
        self, database: Database, journal: Journal, known: KnownFiles, blob_ids: dict[Key, str], channel: Channel
    ) -> None:
        self._database, self._journal, self._known, self._blob_ids = database, journal, known, blob_ids
        self._channel, self._user = channel, User(channel)
        self._connection = database.connection
        self.unknown_columns: set[str] = set()
        """On SQLite, the columns that no field accounted for at the start."""
        self.warning = ""
        """Added to the help after a failure."""
        self._doing = ""

    def run(self, stage: Stage, state: ProjectState) -> ProjectState:
        """Gives the state afterwards."""
        journal = self._journal
        self._announce(f"recording `{stage.entries[-1].migration}`")
        if digest(self._database.rows()) != journal.progress.rows:
            raise Stop("Something else has changed `django_migrations` since the plan was made.", AGAIN, failed=True)
        try:
            if not journal.progress.has_begun and all(
                self._is_atomic(action.migration.atomic) for action in stage.actions
            ):
                with self._transaction():
                    for action in stage.actions:
                        state = self._run_action(action, state)
                    self._write_rows(stage)
            else:
                state = self._run_journalled(stage, state)
        except Refusal:
            raise
        except BaseException as error:
            raise self._failure(error) from error
        journal.progress = Progress(digest(self._database.rows()))
        for entry in stage.entries:
            if entry.kind in VERBS:
                what = f"`{entry.was[0]}` to `{entry.migration}`" if entry.kind == "rename" else f"`{entry.migration}`"
                self._user.tell("progress", text=f"{VERBS[entry.kind]} {what}")
        return state

    def _run_journalled(self, stage: Stage, state: ProjectState) -> ProjectState:
        progress = self._journal.progress
        actions = one_at_a_time(stage)
        for index, action in enumerate(actions):
            if index < len(progress.done):
                state = state_after(action, state)
                continue
            if not progress.statements and not progress.sent:
                progress.start_operation(str(action.migration))
            is_safe, is_last = self._fits_a_transaction(action), index == len(actions) - 1
            with self._transaction() if is_safe else nullcontext():
                state = self._run_action(action, state, journalled=not is_safe)
                if is_safe and is_last:
                    self._write_rows(stage)
                    return state
                if is_safe:
                    progress.committing = journal_entry(action)[1]
                    self._save_progress()
            progress.done.append(journal_entry(action))
            progress.start_operation()
            self._save_progress()
        with self._transaction():
            self._write_rows(stage)
        return state

    def _is_atomic(self, asked: bool) -> bool:
        """Some backends, such as those for zero downtime, never use a transaction."""
        return bool(self._connection.schema_editor(atomic=asked).atomic_migration)

    def _fits_a_transaction(self, action: Action) -> bool:
        def fits(operation: Any) -> bool:
            if isinstance(operation, migrations.RunPython):
                return bool(operation.atomic or (action.migration.atomic and operation.atomic is not False))
            is_plain = type(operation).__module__.startswith("django.db.") and Step(action.migration, operation).subject
            return bool(is_plain) and self._is_atomic(True)

        return self._is_atomic(action.migration.atomic) or all(map(fits, action.operations))

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        """Django's own transaction ends before it records a migration that has deferred SQL. This one does not."""
        # SQLite's schema editor needs foreign keys off, which cannot be changed within a transaction.
        unchecked = self._connection.constraint_checks_disabled() if self._database.is_sqlite else nullcontext()
        with unchecked, transaction.atomic(self._connection.alias):
            yield

    def _run_action(self, action: Action, state: ProjectState, journalled: bool = False) -> ProjectState:
        connection, migration = self._connection, action.migration
        self._announce(f"{'rolling back' if action.is_backwards else 'applying'} `{migration}`")
        if action.state_after:
            state = action.state_after.clone()
        state.apps  # noqa: B018 (Rendered once, the models are then updated operation by operation.)
        with connection.schema_editor(atomic=migration.atomic) as editor:
            if self.unknown_columns:
                keep_unknown_columns(editor, self.unknown_columns)
            # A function's statements depend on what it reads, so it can only start again.
            if journalled and not any(isinstance(each, migrations.RunPython) for each in migration.operations):
                follow_statements(editor, self._journal.progress, self._save_progress)
            state = migration.unapply(state, editor) if action.is_backwards else migration.apply(state, editor)
        if connection.vendor == "postgresql" and connection.in_atomic_block:
            # PostgreSQL refuses to alter a table while checks of its rows wait for the end of the transaction.
            connection.check_constraints()
        return state

    def _write_rows(self, stage: Stage) -> None:
        rows, now = self._database.recorder.migration_qs, timezone.now()
        for row in stage.deleted:
            rows.filter(app=row.app, name=row.name).delete()
        renamed = [
            (list(rows.filter(app=row.app, name=row.name).values_list("id", flat=True)), each)
            for row, each in stage.renamed
        ]
        for ids, migration in renamed:
            rows.filter(id__in=ids).update(name=migration.name)
        written = [Row(row.id, row.app, migration.name, row.applied) for row, migration in stage.renamed]
        for migration in stage.recorded:
            for app, name in [*migration.replaces, key_of(migration)]:
                if not rows.filter(app=app, name=name).exists():
                    written.append(Row(rows.create(app=app, name=name, applied=now).id, app, name, now))
        self._known.add({row: self._blob_ids[row.key] for row in written if row.key in self._blob_ids})

    def _save_progress(self) -> None:
        self._journal.save()
        self._announce(self._doing)

    def _announce(self, doing: str) -> None:
        """oneleaf prints this if Python is killed."""
        self._doing = doing
        self._channel.step(doing, {"details": what_was_done(self._journal.progress), "help": f"{AGAIN}{self.warning}"})

    def _failure(self, error: BaseException) -> Stop:
        progress = self._journal.progress
        if isinstance(error, Error):
            progress.committing = ""
        # SQLite's schema editor can fail a second time on its way out, and leave its transaction open.
        self._connection.in_atomic_block = False
        self._connection.close()
        if progress.statements:
            self._journal.save()
            progress.schema = digest(sorted(schema.snapshot(self._connection).items()))
        self._journal.save()
        own = [frame for frame in traceback.extract_tb(error.__traceback__) if _is_in_a_migration(frame.filename)]
        places = [f"at {frame.filename}:{frame.lineno}" for frame in own[-1:]]
        done = what_was_done(progress)
        return Stop(
            f"Failed while {self._doing}: {describe(error)}",
            f"Mend the data or the migration, and run `oneleaf sync` again. It goes on from here.{self.warning}",
            [*places, *done],
            failed=True,
        )


def what_was_done(progress: Progress) -> list[str]:
    lines = [text for _, text in progress.done] + [f"{progress.migration}: {sql}" for sql in progress.statements]
    if progress.sent:
        lines.append(f"{progress.migration}, perhaps: {progress.sent}")
    if progress.committing:
        lines.append(f"Perhaps {progress.committing}")
    if not lines:
        return ["It is not recorded as done. The migrations before it are."]
    return [
        "It is not recorded as done, but this much has run and could not be undone:",
        *(f"  {line}" for line in lines),
    ]


def _is_in_a_migration(filename: str) -> bool:
    return "migrations" in filename and "django" not in filename.replace("\\", "/").split("/")[-5:]
