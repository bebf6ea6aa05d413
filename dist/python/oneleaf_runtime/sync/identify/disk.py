"""The migration files on disk, and where each app keeps them."""

from __future__ import annotations

import os
import sys

from django.apps import apps
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader

from ...channel import Refusal, describe
from ...plans import Key


class Disk:
    def __init__(self, root: str) -> None:
        self.root = root
        self._folders: dict[str, str | None] = {}
        loader = MigrationLoader(None, load=False)
        try:
            loader.load_disk()
        except Exception as error:
            raise not_loadable(error) from error
        self.files: dict[Key, Migration] = dict(sorted(loader.disk_migrations.items()))
        """Sorted, because Django lists them in another order each time."""
        self.migrated_apps, self.unmigrated_apps = loader.migrated_apps, loader.unmigrated_apps

    def is_installed(self, app: str) -> bool:
        return app in apps.app_configs

    def package_of(self, app: str) -> str | None:
        """The module of an app's migrations. None if the app is not installed, or the settings turn them off."""
        return MigrationLoader.migrations_module(app)[0] if self.is_installed(app) else None

    def folder_of(self, app: str) -> str | None:
        """Where an installed app's migrations are or would be. None outside the repository."""
        if app not in self._folders:
            self._folders[app] = self._find_folder(app)
        return self._folders[app]

    def path_of(self, key: Key) -> str | None:
        folder = self.folder_of(key[0])
        return folder and f"{folder}/{key[1]}.py"

    def source_of(self, key: Key) -> bytes | None:
        """None outside the repository, and for a migration that exists only as a .pyc file."""
        try:
            with open(os.path.join(self.root, self.path_of(key) or ""), "rb") as file:
                return file.read()
        except OSError:
            return None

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


def not_loadable(error: BaseException) -> Refusal:
    return Refusal(
        f"Django could not load the work tree's migrations: {describe(error)}",
        "Run `oneleaf check` for the cause. After `oneleaf rebase`, commit the result and merge the base first.",
    )
