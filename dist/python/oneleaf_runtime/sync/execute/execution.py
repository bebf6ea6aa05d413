"""Carries out the stages. Each is one transaction with its rows where the database allows, and else is journalled."""

from __future__ import annotations

import traceback
from collections.abc import Sequence
from typing import Callable

from django.db import Error
from django.db.migrations.state import ProjectState
from django.utils import timezone

from ... import migrate, schema
from ...channel import Channel, Refusal, describe
from ...compat.databases import disconnect
from ...plans import key_of
from ..database import Row
from ..decide import Decision
from ..kept.keeper import Keeper
from ..plan.plan import Kind, Stage
from ..store import digest
from ..tables import Tables
from ..user import Stop, User
from .journal import Journal, Progress
from .running import AGAIN, Runner

VERBS = {Kind.ROLL_BACK: "Rolled back", Kind.APPLY: "Applied", Kind.UPDATE: "Updated", Kind.RENAME: "Recorded"}
VERBOSITY = 1


class Execution:
    def __init__(self, decision: Decision, tables: Tables, journal: Journal, keeper: Keeper, channel: Channel) -> None:
        self._decision, self._journal, self._keeper = decision, journal, keeper
        self._database, self._connection = tables.database, tables.database.connection
        self._channel, self._user = channel, User(channel)
        self._runner = Runner(decision.plan, tables, journal, keeper, channel)
        self._has_changed = False

    def carry_out(self, has_a_yes: bool) -> None:
        """With `has_a_yes`, the rollbacks may change values that are not set aside."""
        plan, alias = self._decision.plan, self._connection.alias
        # Receivers may add operations to these migrations, as contenttypes does after a RenameModel.
        announced = [(action.migration, action.is_backwards) for stage in plan.stages for action in stage.actions]
        self._journal.save()
        migrate.prepare(alias)
        state = plan.state.clone()
        self._send("pre_migrate", lambda: migrate.send_pre_migrate(alias, state, announced, VERBOSITY))
        self._database.recorder.ensure_schema()
        self._keeper.start(has_a_yes)
        for stages in self._transactions(plan.stages):
            state = self._run(stages, state)
        self._keeper.finish()
        self._send("post_migrate", lambda: migrate.send_post_migrate(alias, state, announced, VERBOSITY))
        self._journal.remove()

    def _send(self, name: str, send: Callable[[], None]) -> None:
        doing = f"running the project's `{name}` handlers"
        self._channel.step(doing, {"details": [], "help": AGAIN})
        try:
            send()
        except (Exception, SystemExit) as error:
            raise Stop(f"Failed while {doing}: {describe(error)}", f"Mend that. {AGAIN}", failed=True) from error

    def _transactions(self, stages: Sequence[Stage]) -> list[Sequence[Stage]]:
        """Watched code may need a yes. The stages up to it share a transaction, so that a no changes nothing."""
        count = 1
        for index, stage in enumerate(stages):
            if not self._is_atomic([stage]):
                break
            if any(map(self._keeper.may_ask_in, stage.actions)):
                count = index + 1
        return [stages[:count], *([stage] for stage in stages[count:])] if stages else []

    def _is_atomic(self, stages: Sequence[Stage]) -> bool:
        actions = [action for stage in stages for action in stage.actions]
        return not self._journal.progress.has_begun and all(map(self._runner.is_atomic, actions))

    def _run(self, stages: Sequence[Stage], state: ProjectState) -> ProjectState:
        """Gives the state afterwards."""
        journal, runner, is_atomic = self._journal, self._runner, self._is_atomic(stages)
        entries = [entry for stage in stages for entry in stage.entries]
        names = ", ".join(dict.fromkeys(f"`{entry.migration}`" for entry in entries)) or "this step"
        runner.aftermath = (
            f"The database is as it was before {names}."
            if is_atomic
            else f"{names} could not run in one transaction, and does not count as done."
        )
        runner.announce(f"recording {names}")
        if digest(self._database.rows()) != journal.progress.rows:
            raise Stop(
                "Something else has run a migration on this database since the plan was made.", AGAIN, failed=True
            )
        try:
            state = self._run_at_once(stages, state) if is_atomic else self._run_one_at_a_time(stages[0], state)
        except BaseException as error:
            raise self._end_after(error) from error
        self._has_changed = True
        journal.progress = Progress(digest(self._database.rows()), journal.progress.trimmed)
        journal.save()
        for entry in entries:
            if entry.kind in VERBS:
                was = f"`{entry.was[0]}` as " if entry.kind is Kind.RENAME else ""
                self._user.progress(f"{VERBS[entry.kind]} {was}`{entry.migration}`")
        self._keeper.commit()
        return state

    def _run_at_once(self, stages: Sequence[Stage], state: ProjectState) -> ProjectState:
        with self._runner.transaction():
            for stage in stages:
                for action in stage.actions:
                    state = self._runner.run(action, state)
                self._write_rows(stage)
        return state

    def _run_one_at_a_time(self, stage: Stage, state: ProjectState) -> ProjectState:
        progress, runner, actions = self._journal.progress, self._runner, stage.one_at_a_time()
        for index, action in enumerate(actions):
            if index < len(progress.done):
                state = action.result_of(state)
                self._keeper.pass_over(action)
                continue
            # The user may have put an operation in front of the half-run one, to mend the data that it failed on.
            is_inserted = (
                progress.is_in_an_operation
                and progress.operation != action.digest
                and any(progress.operation == each.digest for each in actions[index:])
            )
            if not progress.is_in_an_operation:
                progress.start_operation(str(action.migration), action.digest)
            if runner.fits_a_transaction(action):
                with runner.transaction():
                    state = runner.run(action, state)
                    if action is actions[-1]:
                        self._write_rows(stage)
                        return state
                    progress.committing = str(action)
                    runner.save_progress()
            else:
                state = runner.run(action, state, is_journalled=not is_inserted)
            progress.done.append([action.digest, str(action)])
            progress.committing = ""
            if not is_inserted:
                progress.start_operation()
            runner.save_progress()
            self._keeper.commit()
        with runner.transaction():
            self._write_rows(stage)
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
        blob_ids = self._decision.work_tree.blob_ids
        self._decision.known.add({row: blob_ids[row.key] for row in written if row.key in blob_ids})

    def _end_after(self, error: BaseException) -> Exception:
        """Leaves the journal and the kept values true, and gives what to raise."""
        journal, progress, connection = self._journal, self._journal.progress, self._connection
        is_connected = connection.connection is not None and not connection.in_atomic_block and connection.is_usable()
        # Without an answer from the server, a commit may have gone through.
        if self._runner.has_rolled_back and (is_connected or not isinstance(error, Error)):
            progress.committing = ""
            self._keeper.abandon()
        if progress.statements and is_connected:
            progress.schema = digest(schema.snapshot(connection))
        journal.save()
        if not is_connected:
            disconnect(connection)
        if isinstance(error, Refusal):
            return error
        if isinstance(error, Stop):
            if self._has_changed or progress.has_begun:
                return Stop(str(error), error.result["help"], self._runner.details(), failed=True)
            if not journal.is_unfinished:
                journal.remove()
            return error
        own = [frame for frame in traceback.extract_tb(error.__traceback__) if _is_in_a_migration(frame.filename)]
        help = "Mend the data or the migration, and run `oneleaf sync` again. It goes on from here."
        return Stop(
            f"Failed while {self._runner.doing}: {describe(error)}",
            help + self._runner.warning,
            [*(f"at {frame.filename}:{frame.lineno}" for frame in own[-1:]), *self._runner.details()],
            failed=True,
        )


def _is_in_a_migration(filename: str) -> bool:
    folders = filename.replace("\\", "/").split("/")[-5:]
    return "migrations" in filename and not {"django", "oneleaf_runtime"}.intersection(folders)
