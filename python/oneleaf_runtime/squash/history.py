"""Loads and applies the project's migrations, with or without the squashes that are not on disk yet."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.db import connections
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from ..channel import Channel, Refusal, describe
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

    def __init__(self, migration: Migration | None, error: BaseException) -> None:
        where = f"`{migration}` fails" if migration else "Django rejects the history"
        super().__init__(f"{where} with {' '.join(describe(error).split())}")
        self.key = key_of(migration) if migration else None


class Migrator:
    """Does what `manage.py migrate` does to a database as it is now, one migration at a time."""

    def __init__(self, target: Target, drafts: Drafts, progress: Progress) -> None:
        self._progress = progress
        self._applied = 0
        connection = connections[target.alias]
        connection.prepare_database()
        target.create_migration_table()
        self._target = target
        # Its constructor would load the migrations a second time, without the drafts.
        self._executor: Any = MigrationExecutor.__new__(MigrationExecutor)
        try:
            with target.active():
                self.loader = Loader(connection, drafts)
                self.loader.check_consistent_history(connection)
        except Exception as error:
            raise Failed(None, error) from error
        if conflicts := self.loader.detect_conflicts():
            raise Failed(None, ValueError(f"more than one leaf in {conflicts}"))
        recorder = MigrationRecorder(connection)
        vars(self._executor).update(
            connection=connection, loader=self.loader, recorder=recorder, progress_callback=None
        )
        self.plan = [each for each in plan_of(self.loader.graph) if key_of(each) not in self.loader.applied_migrations]

    @cached_property
    def state(self) -> ProjectState:
        try:
            state: ProjectState = self._executor._create_project_state(with_applied_migrations=True)
            state.apps  # noqa: B018 (Rendering it once is much quicker than for each operation.)
        except Exception as error:
            raise Failed(None, error) from error
        return state

    def apply(self, migration: Migration) -> None:
        self._progress.channel.step(f"applying `{migration}`")
        state = self.state
        try:
            with self._target.active():
                self.state = self._executor.apply_migration(state, migration)
        except Refusal:
            raise
        except (Exception, SystemExit) as error:
            raise Failed(migration, error) from error
        self._applied += 1
        self._progress.applied(self._applied, len(self.plan))

    def final_state(self) -> ProjectState:
        """The state at the end of the plan, worked out without the database. Apply nothing after calling this."""
        state = ProjectState({key: model.clone() for key, model in self.state.models.items()}, self.state.real_apps)
        for migration in self.plan[self._applied :]:
            migration.mutate_state(state, preserve=False)
        return state

    def finish(self) -> None:
        with self._target.active():
            self._executor.check_replacements()

    def recorded(self) -> frozenset[Key]:
        """The applied migrations. Squashes are left out, because Django records them only at the end."""
        with self._target.active():
            return frozenset(self._executor.recorder.applied_migrations()).difference(self.loader.replacements)
