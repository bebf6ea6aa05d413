"""Loads and applies the project's migrations, with or without the squashes that are not on disk yet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.db import connections
from django.db.migrations import Migration
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from .. import migrate
from ..channel import Channel, Refusal, describe
from ..compat.migrations import Executor, unrendered
from ..loading import Loader
from ..plans import Key, key_of, plan_of
from ..targets import Target
from .progress import Progress

Drafts = Mapping[Key, str]
"""The source of each new squash."""


def load_existing(channel: Channel) -> Loader:
    channel.step("loading the migrations")
    try:
        return Loader()
    except Exception as error:
        message = f"Django could not load the migrations: {describe(error)}"
        raise Refusal(message, "Check that `python manage.py showmigrations` works.") from error


class Failed(Exception):
    """What `manage.py migrate` would stop with."""

    def __init__(self, message: str, key: Key | None) -> None:
        super().__init__(message)
        self.key = key


class MigrateCommand:
    """One call of `manage.py migrate` on a database as it is now, one migration at a time."""

    def __init__(self, target: Target, drafts: Drafts, progress: Progress) -> None:
        self._target, self._alias, self._progress = target, target.alias, progress
        self._applied = 0
        connection = connections[target.alias]
        if target.tenant:
            target.create_migration_table()
        with self._failing_as("Django rejects the history"):
            migrate.prepare(target.alias)
            self.loader = Loader(connection, drafts)
            self.loader.check_consistent_history(connection)
            if conflicts := self.loader.detect_conflicts():
                raise ValueError(f"more than one leaf in {', '.join(conflicts)}")
            self.state = Executor(connection, self.loader).applied_state()
        self.plan = [each for each in plan_of(self.loader.graph) if key_of(each) not in self.loader.applied_migrations]

    def start(self, plan: list[Migration] | None = None) -> None:
        """With another plan than that of all the pending migrations, if one is given."""
        self.plan = self.plan if plan is None else plan
        with self._failing_as("Django rejects the history"):
            self.state.apps  # noqa: B018
        with self._failing_as("A handler of `pre_migrate` fails"):
            migrate.send_pre_migrate(self._alias, self.state, [(each, False) for each in self.plan])
        if not self.loader.applied_migrations:
            self._target.create_first_tables(self.loader)

    def apply(self, migration: Migration) -> None:
        self._progress.channel.step(f"applying `{migration}`")
        with self._failing_as(f"`{migration}` fails", key_of(migration)):
            self.state = migrate.apply(self._alias, self.loader, self.state, migration)
        self._applied += 1
        self._progress.applied(self._applied, len(self.plan))

    def finish(self) -> None:
        self._progress.channel.step("running the handlers of `post_migrate`")
        with self._failing_as("A handler of `post_migrate` fails"):
            migrate.record_squashes(self._alias, self.loader)
            migrate.send_post_migrate(self._alias, self.state, [(each, False) for each in self.plan])

    def final_state(self) -> ProjectState:
        """The state at the end of the plan, worked out without the database. Apply nothing after calling this."""
        state = unrendered(self.state)
        for migration in self.plan[self._applied :]:
            migration.mutate_state(state, preserve=False)
        return state

    def recorded(self) -> frozenset[Key]:
        """The applied migrations. Squashes are left out, because Django records them only at the end."""
        with self._target.active():
            applied = MigrationRecorder(connections[self._alias]).applied_migrations()
        return frozenset(applied).difference(self.loader.replacements)

    @contextmanager
    def _failing_as(self, subject: str, key: Key | None = None) -> Iterator[None]:
        try:
            with self._target.active():
                yield
        except Refusal:
            raise
        except (Exception, SystemExit) as error:
            raise Failed(f"{subject} with {' '.join(describe(error).split())}", key) from error
