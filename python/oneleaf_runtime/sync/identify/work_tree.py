"""The work tree's migrations, as Django loads them."""

from __future__ import annotations

import os
import sys
from collections.abc import Collection
from typing import Any
from unittest import mock

from django.apps import apps
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

from ...channel import Refusal, describe
from ...plans import Key, key_of, plan_of
from ..database import Database, Row
from ..user import Stop


class WorkTree:
    def __init__(self, root: str, database: Database, rows: list[Row]) -> None:
        self.root = root
        self._folders: dict[str, str | None] = {}
        self.rows = {row.key: row for row in rows}
        self._loader = _load(database, self.rows)
        self.graph: Any = self._loader.graph
        self.files: dict[Key, Migration] = self._loader.disk_migrations
        self.replaced = {(app, name) for file in self.files.values() for app, name in file.replaces}
        self.order = plan_of(self.graph)
        self.unapplied = [migration for migration in self.order if self.position(migration) is None]
        if conflicts := self._loader.detect_conflicts():
            raise Stop(
                "The work tree has conflicting migrations, which Django cannot apply.",
                "Run `oneleaf rebase`, then `oneleaf sync` again.",
                [f"`{app}` has the leaves {', '.join(names)}" for app, names in conflicts.items()],
            )

    def position(self, migration: Migration) -> int | None:
        """The id of its row, or for a squash that of its last original. None if it is not recorded."""
        keys = [(app, name) for app, name in migration.replaces] or [key_of(migration)]
        return max(self.rows[key].id for key in keys) if all(key in self.rows for key in keys) else None

    def unapplied_in(self, app: str) -> list[Migration]:
        return [migration for migration in self.unapplied if migration.app_label == app]

    def squashes_to_record(self) -> list[Migration]:
        """Those that Django does not apply, as their originals have begun. `migrate` gives them a row at the end."""
        unapplied = {key_of(each) for each in self.unapplied}
        return [
            file
            for key, file in self.files.items()
            if file.replaces
            and key not in self.rows
            and key not in unapplied
            and all(tuple(each) in self.rows or tuple(each) in unapplied for each in file.replaces)
        ]

    def row_of(self, migration: Migration) -> Row:
        """For a migration that is recorded. Until `migrate` next runs, a squash has only the rows of its originals."""
        key = key_of(migration)
        return self.rows[key] if key in self.rows else self.rows[migration.replaces[-1][0], migration.replaces[-1][1]]

    def is_installed(self, app: str) -> bool:
        return app in apps.app_configs

    def empty_state(self) -> ProjectState:
        return ProjectState(real_apps=self._loader.unmigrated_apps)

    def package_of(self, app: str) -> str | None:
        """The module of an app's migrations. None if the app is not installed, or the settings turn them off."""
        return MigrationLoader.migrations_module(app)[0] if self.is_installed(app) else None

    def folder_of(self, app: str) -> str | None:
        """Where an installed app's migrations are or would be. None outside the repository."""
        if app not in self._folders:
            self._folders[app] = self._find_folder(app)
        return self._folders[app]

    def _find_folder(self, app: str) -> str | None:
        package = self.package_of(app)
        if package is None:
            return None
        folders = getattr(
            sys.modules.get(package), "__path__", [os.path.join(apps.app_configs[app].path, "migrations")]
        )
        folder = os.path.realpath(next(iter(folders)))
        if not folder.startswith(os.path.join(self.root, "")):
            return None
        parts = os.path.relpath(folder, self.root).split(os.sep)
        return None if "site-packages" in parts else "/".join(parts)

    def path_of(self, key: Key) -> str | None:
        folder = self.folder_of(key[0])
        return folder and f"{folder}/{key[1]}.py"


def _load(database: Database, rows: Collection[Key]) -> Any:
    try:
        loader: Any = MigrationLoader(database.connection)
        # A row whose file is gone may be one of a new squash's originals under an earlier name. Those are easier to
        # recognise than their optimised operations, and Django uses them once one of them is recorded.
        unsettled = {app for app, name in rows if (app, name) not in loader.disk_migrations}
        originals = [
            tuple(squash.replaces[0])
            for key, squash in loader.replacements.items()
            if key[0] in unsettled
            and len(squash.replaces) > 1
            and all(tuple(each) in loader.disk_migrations and tuple(each) not in rows for each in squash.replaces)
        ]
        if originals:
            with mock.patch.object(
                MigrationRecorder, "applied_migrations", lambda _: dict.fromkeys([*rows, *originals])
            ):
                loader.build_graph()
        return loader
    except Exception as error:
        raise Refusal(
            f"Django could not load the work tree's migrations: {describe(error)}",
            "Run `oneleaf check` for the cause. After `oneleaf rebase`, commit the result and merge the base first.",
        ) from error
