"""The executor, the state and the autodetector."""

from __future__ import annotations

from typing import Any

from django.core.management import get_commands, load_command_class
from django.core.management.commands import makemigrations, migrate
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.autodetector import MigrationAutodetector
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState, StateApps


class Executor(MigrationExecutor):
    """Takes a loader, where Django's would read every migration again."""

    def __init__(self, connection: BaseDatabaseWrapper, loader: MigrationLoader) -> None:
        self.connection = connection
        self.loader = loader
        self.recorder = MigrationRecorder(connection)
        self.progress_callback = None

    def applied_state(self) -> ProjectState:
        """After the migrations that the loader found recorded."""
        state: ProjectState = self._create_project_state(with_applied_migrations=True)  # type: ignore[attr-defined]
        return state

    def create_tables_of_unmigrated_apps(self) -> None:
        command = migrate.Command()
        command.verbosity = 0
        command.sync_apps(self.connection, self.loader.unmigrated_apps)


def unrendered(state: ProjectState) -> ProjectState:
    """A copy without rendered models. `clone` shares them with the original, so they go stale when that changes."""
    return ProjectState({key: model.clone() for key, model in state.models.items()}, state.real_apps)


def fully_rendered(state: ProjectState) -> StateApps:
    """The historical models, as `RunPython` gets them. Django puts off rendering some after a change of a field."""
    state.clear_delayed_apps_cache()
    state.is_delayed = False
    return state.apps


def constructor_arguments(value: object) -> tuple[tuple[object, ...], dict[str, Any]] | None:
    """Of an operation or a `@deconstructible` value. `deconstruct` would insist on importing its class."""
    return getattr(value, "_constructor_args", None)


def autodetector() -> type[MigrationAutodetector]:
    """Packages that add kinds of operation put in their own: in the command since Django 5.2, before in its module."""
    command = load_command_class(get_commands()["makemigrations"], "makemigrations")
    found: type[MigrationAutodetector] | None = getattr(command, "autodetector", None)
    return found or vars(makemigrations)["MigrationAutodetector"]
