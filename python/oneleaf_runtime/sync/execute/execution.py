"""Carries out the stages. Each is one transaction with its rows where the database allows, and else is journalled."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.db import Error, migrations, transaction
from django.db.migrations.state import ProjectState
from django.utils import timezone

from ... import schema
from ...channel import Channel, Refusal, describe
from ...plans import Key, key_of
from ..database import Database, Row
from ..identify.known_files import KnownFiles
from ..operations import Step
from ..plan.actions import Action
from ..plan.plan import Plan, Stage
from ..store import digest
from ..user import Stop, User
from .dependents import make_way_for_changes
from .editors import follow_statements, keep_indexes_and_triggers, keep_unknown_columns
from .journal import Journal, Progress

VERBS = {"roll back": "Rolled back", "apply": "Applied", "update": "Updated", "rename": "Renamed the row of"}
NOT_RECORDED = "{} could not run in one transaction, and `django_migrations` is as it was before."
AGAIN = "Run `oneleaf sync` again to finish."


class Execution:
    def __init__(
        self, database: Database, journal: Journal, known: KnownFiles, blob_ids: dict[Key, str], channel: Channel
    ) -> None:
        self._database, self._journal, self._known, self._blob_ids = database, journal, known, blob_ids
        self._channel, self._user = channel, User(channel)
        self._connection = database.connection
        self.unknown_columns: set[str] = set()
        """On SQLite, the columns that no field accounted for at the start."""
        self.words_of_old_code: set[str] = set()
        """On SQLite, the words of the SQL and code that have run early and will not run again."""
        self.plan: Plan | None = None
        self.warning = ""
        """Added to the help after a failure."""
        self._doing = self._aftermath = ""

    def run(self, stage: Stage, state: ProjectState) -> ProjectState:
        """Gives the state afterwards."""
        journal = self._journal
        is_atomic = not journal.progress.has_begun and all(
            self._is_atomic(each.migration.atomic) for each in stage.actions
        )
        names = ", ".join(dict.fromkeys(f"`{entry.migration}`" for entry in stage.entries if entry.kind))
        self._aftermath = f"The database is as it was before {names}." if is_atomic else NOT_RECORDED.format(names)
        self._announce(f"recording `{stage.entries[-1].migration}`")
        if digest(self._database.rows()) != journal.progress.rows:
            raise Stop("Something else has changed `django_migrations` since the plan was made.", AGAIN, failed=True)
        try:
            state = self._run_at_once(stage, state) if is_atomic else self._run_one_at_a_time(stage, state)
        except Refusal:
            raise
        except BaseException as error:
            raise self._failure(error) from error
        journal.progress = Progress(digest(self._database.rows()), journal.progress.trimmed)
        for entry in stage.entries:
            if entry.kind in VERBS:
                what = f"`{entry.was[0]}` to `{entry.migration}`" if entry.kind == "rename" else f"`{entry.migration}`"
                self._user.tell("progress", text=f"{VERBS[entry.kind]} {what}")
        return state

    def _run_at_once(self, stage: Stage, state: ProjectState) -> ProjectState:
        with self._transaction():
            for action in stage.actions:
                state = self._run_action(action, state)
            self._write_rows(stage)
        return state

    def _run_one_at_a_time(self, stage: Stage, state: ProjectState) -> ProjectState:
        progress = self._journal.progress
        actions = stage.one_at_a_time()
        for index, action in enumerate(actions):
            if index < len(progress.done):
                state = action.result_of(state)
                continue
            # The user may have put an operation in front of the half-run one, to mend the data that it failed on.
            is_inserted = (
                bool(progress.statements)
                and progress.operation != action.digest
                and any(progress.operation == each.digest for each in actions[index:])
            )
            if not progress.statements and not progress.sent:
                progress.start_operation(str(action.migration), action.digest)
            is_safe = self._fits_a_transaction(action)
            with self._transaction() if is_safe else nullcontext():
                state = self._run_action(action, state, journalled=not is_safe and not is_inserted)
                if is_safe and action is actions[-1]:
                    self._write_rows(stage)
                    return state
                if is_safe:
                    progress.committing = str(action)
                    self._save_progress()
            progress.done.append([action.digest, str(action)])
            progress.committing = ""
            if not is_inserted:
                progress.start_operation()
            self._save_progress()
        with self._transaction():
            self._write_rows(stage)
        return state

    def _is_atomic(self, asked: bool) -> bool:
        """Some backends, such as those for zero downtime, never use a transaction."""
        return bool(self._connection.schema_editor(atomic=asked).atomic_migration)

    def _fits_a_transaction(self, action: Action) -> bool:
        def fits(step: Step) -> bool:
            operation = step.operation
            if isinstance(operation, migrations.RunPython):
                return bool(operation.atomic or (action.migration.atomic and operation.atomic is not False))
            # Django's own changes of schema can have one even where their migration does not ask for it.
            return bool(step.subject) and type(operation).__module__.startswith("django.db.") and self._is_atomic(True)

        return self._is_atomic(action.migration.atomic) or (bool(action.steps) and all(map(fits, action.steps)))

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
            if self.plan:
                make_way_for_changes(editor, self.plan, self._user)
            if self.unknown_columns:
                keep_unknown_columns(editor, self.unknown_columns)
            if self.words_of_old_code:
                keep_indexes_and_triggers(editor, self.words_of_old_code, self._user)
            # A function's statements depend on what it reads, so it can only start again.
            if journalled and not any(isinstance(each.operation, migrations.RunPython) for each in action.steps):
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
        self._channel.step(doing, {"details": self._details(), "help": f"{AGAIN}{self.warning}"})

    def _details(self) -> list[str]:
        done = self._journal.progress.lines()
        return [self._aftermath, *(["This much has run and could not be undone:", *done] if done else [])]

    def _failure(self, error: BaseException) -> Stop:
        progress = self._journal.progress
        if isinstance(error, Error):
            progress.committing = ""
        # SQLite's schema editor can fail a second time on its way out, and leave its transaction open.
        self._connection.in_atomic_block = False
        self._connection.close()
        if progress.statements:
            self._journal.save()
            progress.schema = digest(schema.snapshot(self._connection))
        self._journal.save()
        own = [frame for frame in traceback.extract_tb(error.__traceback__) if _is_in_a_migration(frame.filename)]
        places = [f"at {frame.filename}:{frame.lineno}" for frame in own[-1:]]
        return Stop(
            f"Failed while {self._doing}: {describe(error)}",
            f"Mend the data or the migration, and run `oneleaf sync` again. It goes on from here.{self.warning}",
            [*places, *self._details()],
            failed=True,
        )


def _is_in_a_migration(filename: str) -> bool:
    return "migrations" in filename and "django" not in filename.replace("\\", "/").split("/")[-5:]
