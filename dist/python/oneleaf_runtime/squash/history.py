"""Loads and applies the project's migrations, with or without the squashes that are not on disk yet."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from ..channel import Channel, Refusal, describe
from ..plans import Key, key_of, plan_of

Drafts = Mapping[Key, str]
"""The source of each new squash."""


class Loader(MigrationLoader):
    """Imports every migration anew, because replaying `RenameField` changes the fields of earlier operations."""

    _imported: list[str] = []

    def __init__(self, connection: BaseDatabaseWrapper | None, drafts: Drafts) -> None:
        self._drafts = drafts
        super().__init__(connection)

    def load_disk(self) -> None:
        while self._imported:
            sys.modules.pop(self._imported.pop(), None)
        super().load_disk()
        for key, text in self._drafts.items():
            self.disk_migrations[key] = self._import_draft(key, text)
        self._imported += [f"{self.migrations_module(label)[0]}.{name}" for label, name in self.disk_migrations]

    def _import_draft(self, key: Key, text: str) -> Migration:
        label, name = key
        package = import_module(self.migrations_module(label)[0] or "")
        module = ModuleType(f"{package.__name__}.{name}")
        module.__package__ = package.__name__
        module.__file__ = os.path.join(next(iter(package.__path__)), f"{name}.py")
        sys.modules[module.__name__] = module
        exec(compile(text, module.__file__, "exec", dont_inherit=True), vars(module))
        migration: Migration = module.Migration(name, label)
        return migration


def load_existing(channel: Channel) -> Loader:
    channel.step("loading the migrations")
    try:
        return Loader(None, {})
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

    def __init__(self, alias: str, drafts: Drafts, channel: Channel) -> None:
        self._channel = channel
        self._applied = 0
        connection = connections[alias]
        connection.prepare_database()
        # Its constructor would load the migrations a second time, without the drafts.
        self._executor: Any = MigrationExecutor.__new__(MigrationExecutor)
        try:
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
        recorder.ensure_schema()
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
        self._channel.step(f"applying `{migration}`")
        state = self.state
        try:
            self.state = self._executor.apply_migration(state, migration)
        except Refusal:
            raise
        except (Exception, SystemExit) as error:
            raise Failed(migration, error) from error
        self._applied += 1

    def final_state(self) -> ProjectState:
        """The state at the end of the plan, worked out without the database. Apply nothing after calling this."""
        state = ProjectState({key: model.clone() for key, model in self.state.models.items()}, self.state.real_apps)
        for migration in self.plan[self._applied :]:
            migration.mutate_state(state, preserve=False)
        return state

    def finish(self) -> None:
        self._executor.check_replacements()

    def recorded(self) -> frozenset[Key]:
        """The applied migrations. Squashes are left out, because Django records them only at the end."""
        return frozenset(self._executor.recorder.applied_migrations()).difference(self.loader.replacements)
