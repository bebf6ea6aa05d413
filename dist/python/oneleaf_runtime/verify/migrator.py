"""Runs migrations on the throw-away databases as `migrate` does, but in any order and one at a time."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Callable

from django.db import router
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState, StateApps
from django.db.transaction import TransactionManagementError

from .. import migrate
from ..channel import Refusal
from ..compat.migrations import fully_rendered, unrendered
from ..isolation.databases import Databases
from ..loading import source_of, unused_copies
from ..targets import Target, add_tenant_rows, tenant_targets
from .failure import Failure, place_of
from .reporter import Reporter
from .statements import Recording
from .tracker import Observer, Tracker


def shared_length(a: Sequence[Migration], b: Sequence[Migration]) -> int:
    differing = (index for index, (x, y) in enumerate(zip(a, b)) if (x, source_of(x)) != (y, source_of(y)))
    return next(differing, min(len(a), len(b)))


class Migrator:
    def __init__(self, databases: Databases, loader: MigrationLoader, report: Reporter) -> None:
        self.aliases = databases.aliases
        self.tenants = tenant_targets()
        self._shared = [Target(alias) for alias in self.aliases]
        self.targets = [*self._shared, *self.tenants]
        self.created_schemas: dict[str, str] = {}
        """By alias: the schema of its search path, which no migration creates."""
        self.running: Tracker | None = None
        self.must_fit: Sequence[object] = ()
        """See `Tracker.must_fit`."""
        self._states: dict[Target, ProjectState] = {}
        self.applied: list[Migration] = []
        self._databases = databases
        self._loader = loader
        self._report = report
        self._checkpoints: list[tuple[list[Migration], ProjectState, Callable[[], None]]] = []
        self._observer: Observer | None = None

    @property
    def state(self) -> ProjectState:
        return self._states[self.targets[0]]

    @state.setter
    def state(self, state: ProjectState) -> None:
        """Applying a migration changes the state that it is given, so each target has a copy."""
        self._states = {target: unrendered(state) for target in self.targets}

    @property
    def apps(self) -> StateApps:
        """The historical models, as `RunPython` gets them."""
        return fully_rendered(self.state)

    def target_for(self, app_label: str) -> Target | None:
        """One where the routers allow the app. A tenant comes first, since it sees the public schema too."""
        models = [model for model in self.apps.get_models() if model._meta.app_label == app_label]
        for target in (*self.tenants, *self._shared):
            with target.active():
                if not models or any(router.allow_migrate_model(target.alias, model) for model in models):
                    return target
        return None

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
        self.stop_after(plan, shown)
        # A handler that uses today's models may well fail on an older schema.
        self.finish(plan, strict=False)

    def stop_after(self, plan: list[Migration], shown: bool = False) -> None:
        """As `migrate_to`, but without `post_migrate`."""
        self._report.step("restoring the databases")
        usable = [each for each in self._checkpoints if shared_length(each[0], plan) == len(each[0])]
        if self.tenants:
            # Halfway through, the tenants' rows would meet old migrations that no real database has rows for.
            usable = [each for each in usable if len(each[0]) == len(plan)]
        if usable:
            applied, state, restore = max(usable, key=lambda each: len(each[0]))
            restore()
            self.applied, self.state = list(applied), state
        else:
            self.start_empty()
        if rest := plan[len(self.applied) :]:
            self.apply(rest, shown)
            self.checkpoint()

    def apply(self, plan: list[Migration], shown: bool = False, recording: Recording | None = None) -> None:
        """As with django-tenants' own command, the tenants' turn comes once the public schema is done."""
        if plan:
            self._apply_to(self._shared, plan, shown, recording)
        if plan and self.tenants:
            add_tenant_rows(self.apps, self.tenants)
            self._apply_to(self.tenants, plan, shown, recording)
        self.applied += plan

    def unapply_last(self, before: ProjectState, shown: bool = False) -> None:
        """`before` is the state that it was applied to."""
        with self._timed(f"Unapplied {self.applied[-1]}", shown):
            for target in reversed(self.targets):
                (migration,) = self._after_pre_migrate(self.applied[-1:], target, backwards=True)
                with self._running(migration, target, backwards=True):
                    migrate.unapply(target.alias, self._loader, before, migration)
        self.applied.pop()
        self.state = before

    def finish(self, plan: list[Migration], strict: bool) -> None:
        for target in self.targets:
            with self._sending("post_migrate", target):
                migrate.record_squashes(target.alias, self._loader)
                migrate.send_post_migrate(target.alias, self.state, [(each, False) for each in plan], strict=strict)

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
            migrate.prepare(alias)

    def _apply_to(self, targets: list[Target], plan: list[Migration], shown: bool, recording: Recording | None) -> None:
        copies = {target: self._after_pre_migrate(plan, target, backwards=False) for target in targets}
        for target in [] if self.applied else targets:
            if schema := target.create_first_tables(self._loader):
                self.created_schemas[target.alias] = schema
        for index, listed in enumerate(plan):
            with self._timed(f"Applied {listed}{' to the tenants' if targets[0].tenant else ''}", shown):
                for target in targets:
                    state, migration = self._states[target], copies[target][index]
                    with self._running(migration, target, backwards=False, recording=recording):
                        self._states[target] = migrate.apply(target.alias, self._loader, state, migration)

    def _after_pre_migrate(self, plan: list[Migration], target: Target, backwards: bool) -> list[Migration]:
        """Gives the copies to run, to which handlers of `pre_migrate` may have added operations."""
        if target.tenant and not self.applied:
            target.create_migration_table()
        copies = unused_copies(plan)
        with self._sending("pre_migrate", target):
            state, directed = self._states[target], [(each, backwards) for each in copies]
            migrate.send_pre_migrate(target.alias, state, directed, strict=not self.applied)
        return copies

    @contextmanager
    def _sending(self, name: str, target: Target) -> Iterator[None]:
        self._report.step(f"running the handlers of `{name}`")
        try:
            with target.active():
                yield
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
        self, migration: Migration, target: Target, backwards: bool, recording: Recording | None = None
    ) -> Iterator[None]:
        """Turns an exception into a `Failure` that names the operation."""
        tracker = self.running = Tracker(migration, backwards, self._report, self._observer)
        tracker.must_fit = self.must_fit
        try:
            recorded: AbstractContextManager[None] = nullcontext()
            if recording and not target.is_second_tenant:
                recorded = recording.around(migration, target.tenant or target.alias, lambda: tracker.current)
            with target.active(), tracker.installed(self.aliases), recorded:
                yield
        except Refusal:
            raise
        except (Exception, SystemExit) as raised:
            # SQLite's schema editor runs one more query as it leaves a broken transaction, which hides the cause.
            error = (isinstance(raised, TransactionManagementError) and raised.__context__) or raised
            operation, where = tracker.failed_operation(error)
            database = f" in {target}" if len(self.targets) > 1 else ""
            subject = f"`{migration}` fails{where}{database}"
            raise Failure(error, subject, place_of(migration, operation, error), migration, operation) from error
        finally:
            self.running = None
