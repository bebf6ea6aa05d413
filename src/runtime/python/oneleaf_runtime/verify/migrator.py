"""Runs migrations on the throw-away databases as `migrate` does, but in any order and one at a time."""

from __future__ import annotations

import copy
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from importlib import import_module
from typing import Any, Callable

from django.apps import apps as installed
from django.core.management.commands import migrate
from django.db import DatabaseError, connections
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState
from django.db.models import signals
from django.db.transaction import TransactionManagementError
from django.utils.module_loading import module_has_submodule

from ..channel import Refusal
from ..isolation.databases import Databases, disconnect
from .failure import Failure, place_of
from .reporter import Reporter
from .statements import Recording
from .tracker import Observer, Tracker


def shared_length(a: Sequence[Migration], b: Sequence[Migration]) -> int:
    return next((index for index, (x, y) in enumerate(zip(a, b)) if x != y), min(len(a), len(b)))


def unrendered(state: ProjectState) -> ProjectState:
    """A copy without rendered models. `clone` shares them with the original, so they go stale when that changes."""
    clone = state.clone()
    vars(clone).pop("apps", None)
    clone.is_delayed = False
    return clone


class _Executor(MigrationExecutor):
    """Takes a loader, in place of reading every migration again."""

    def __init__(self, alias: str, loader: MigrationLoader) -> None:
        self.loader = loader
        self.connection = connections[alias]
        self.recorder = MigrationRecorder(self.connection)
        self.progress_callback = None


class Migrator:
    def __init__(self, databases: Databases, loader: MigrationLoader, report: Reporter) -> None:
        self.aliases = databases.aliases
        self._states: dict[str, ProjectState] = {}
        self.applied: list[Migration] = []
        self._databases = databases
        self._loader = loader
        self._report = report
        self._checkpoints: list[tuple[list[Migration], ProjectState, Callable[[], None]]] = []
        self._observer: Observer | None = None
        # As `migrate` does, because apps connect their signal handlers in that module.
        for app in installed.get_app_configs():
            if module_has_submodule(app.module, "management"):
                import_module(f"{app.name}.management")

    @property
    def state(self) -> ProjectState:
        return self._states[self.aliases[0]]

    @state.setter
    def state(self, state: ProjectState) -> None:
        """Applying a migration changes the state that it is given, so each alias has a copy."""
        self._states = {alias: unrendered(state) for alias in self.aliases}

    @property
    def apps(self) -> Any:
        """The historical models, as `RunPython` gets them."""
        self.state.clear_delayed_apps_cache()
        self.state.is_delayed = False
        return self.state.apps

    def start_empty(self) -> None:
        self._databases.reset()
        self._prepare()

    def checkpoint(self) -> None:
        """Saves the databases, so that `migrate_to` can start from here."""
        plan = list(self.applied)

        def rebuild() -> None:
            self._prepare()
            self.apply(plan)

        self._report.step("copying the databases")
        self._checkpoints.append((plan, unrendered(self.state), self._databases.checkpoint(rebuild)))

    def migrate_to(self, plan: list[Migration], shown: bool = False) -> None:
        """Brings the databases to where `migrate` leaves them after `plan`, from the nearest checkpoint."""
        self._report.step("restoring the databases")
        usable = [
            checkpoint for checkpoint in self._checkpoints if shared_length(checkpoint[0], plan) == len(checkpoint[0])
        ]
        if usable:
            applied, state, restore = max(usable, key=lambda checkpoint: len(checkpoint[0]))
            restore()
            self.applied, self.state = list(applied), state
        else:
            self.start_empty()
        if rest := plan[len(self.applied) :]:
            self.apply(rest, shown)
            self.checkpoint()
        # A handler that uses today's models may well fail on an older schema.
        self.finish(plan, strict=False)

    def apply(self, plan: list[Migration], shown: bool = False, recording: Recording | None = None) -> None:
        for migration in self._after_pre_migrate(plan, backwards=False):
            if not self.applied:
                self._create_first_tables()
            with self._timed(f"Applied {migration}", shown):
                for alias, state in self._states.items():
                    with self._running(migration, alias, backwards=False, recording=recording):
                        # Once the models are rendered, an operation renders only those that it changes.
                        state.apps  # noqa: B018
                        self._states[alias] = _Executor(alias, self._loader).apply_migration(state, migration)
            self.applied.append(migration)

    def unapply_last(self, before: ProjectState, shown: bool = False) -> None:
        """`before` is the state that it was applied to."""
        (migration,) = self._after_pre_migrate(self.applied[-1:], backwards=True)
        with self._timed(f"Unapplied {migration}", shown):
            for alias in reversed(self.aliases):
                with self._running(migration, alias, backwards=True):
                    given = unrendered(before)
                    given.apps  # noqa: B018
                    _Executor(alias, self._loader).unapply_migration(given, migration)
        self.applied.pop()
        self.state = before

    def finish(self, plan: list[Migration], strict: bool) -> None:
        self._send("post_migrate", [(migration, False) for migration in plan], strict)

    @contextmanager
    def observed_by(self, observer: Observer) -> Iterator[None]:
        """Shows the observer every statement that a migration runs."""
        self._observer = observer
        try:
            yield
        finally:
            self._observer = None

    def _prepare(self) -> None:
        self.applied, self.state = [], ProjectState(real_apps=self._loader.unmigrated_apps)
        for alias in self.aliases:
            connections[alias].prepare_database()

    def _create_first_tables(self) -> None:
        """This follows `pre_migrate`, whose handlers may create the schema that tables go in."""
        command = migrate.Command()
        command.verbosity = 0
        for alias in self.aliases:
            MigrationRecorder(connections[alias]).ensure_schema()
            try:
                command.sync_apps(connections[alias], self._loader.unmigrated_apps)
            except DatabaseError:
                # Apps without migrations get tables as in tests, if they can. `migrate` does without them.
                disconnect(connections[alias])

    def _after_pre_migrate(self, plan: list[Migration], backwards: bool) -> list[Migration]:
        """Copies of the migrations, because handlers of `pre_migrate` add operations to them."""
        copies = [copy.copy(migration) for migration in plan]
        for migration in copies:
            migration.operations = list(migration.operations)  # type: ignore[misc]
        if copies:
            self._send("pre_migrate", [(each, backwards) for each in copies], strict=not self.applied)
        return copies

    def _send(self, name: str, plan: list[tuple[Migration, bool]], strict: bool) -> None:
        self._report.step(f"running the handlers of {name}")
        signal = getattr(signals, name)
        send = signal.send if strict else signal.send_robust
        try:
            apps = self.apps if name == "post_migrate" else self.state.apps
            for alias in self.aliases:
                for app in installed.get_app_configs():
                    if app.models_module is not None:
                        send(app, app_config=app, verbosity=0, interactive=False, using=alias, apps=apps, plan=plan)
        except Refusal:
            raise
        except Exception as error:
            place = self._report.raised_at(error) or self._report.settings_place()
            raise Failure(error, f"`migrate` fails as it sends `{name}`", place) from error

    @contextmanager
    def _timed(self, text: str, shown: bool) -> Iterator[None]:
        started = time.monotonic()
        yield
        if shown:
            self._report.done(text, time.monotonic() - started)

    @contextmanager
    def _running(
        self, migration: Migration, alias: str, backwards: bool, recording: Recording | None = None
    ) -> Iterator[None]:
        """Turns an exception into a `Failure` that names the operation."""
        tracker = Tracker(migration, backwards, self._report, self._observer)
        try:
            recorded = recording.around(migration, alias, lambda: tracker.current) if recording else nullcontext()
            with tracker.installed(self.aliases), recorded:
                yield
        except Refusal:
            raise
        except (Exception, SystemExit) as raised:
            # SQLite's schema editor runs one more query as it leaves a broken transaction, which hides the cause.
            error = (isinstance(raised, TransactionManagementError) and raised.__context__) or raised
            operation, where = tracker.failed_operation(error)
            database = f" in the database `{alias}`" if len(self.aliases) > 1 else ""
            subject = f"`{migration}` fails{where}{database}"
            raise Failure(error, subject, place_of(migration, operation, error), migration, operation) from error
