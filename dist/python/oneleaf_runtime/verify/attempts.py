"""One try at taking databases from the base to the branch, with made-up rows in them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from django.db import connections
from django.db.migrations import Migration
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState

from ..compat.migrations import unrendered
from ..compat.models import key_fields
from ..plans import key_of
from ..rows.edges import RowChange
from ..rows.filler import ROWS, Filler
from ..schema import Schema, snapshot
from ..tables import Model, models_by_table
from ..targets import Target
from .failure import Failure, flattened
from .history import History, relatives
from .mentions import Mentions, with_referrers
from .migrator import Migrator
from .reporter import Reporter
from .rollback import RollbackDifferences
from .statements import Recording


class Phase(Enum):
    FORWARDS = "as it upgrades a database"
    BACKWARDS = "as it is rolled back on a database"
    AGAIN = "as it is applied again after a rollback, on a database"


@dataclass(frozen=True)
class Rows:
    start: int = 0
    """They go in just before this one of the branch's migrations."""
    nulls: bool = True
    count: int = ROWS
    changes: Sequence[RowChange] = ()


@dataclass(frozen=True)
class FailedAttempt:
    phase: Phase
    failure: Failure

    def is_like(self, other: FailedAttempt | None) -> bool:
        return other is not None and (self.phase, self.failure.subject) == (other.phase, other.failure.subject)


class Attempts:
    def __init__(self, migrator: Migrator, history: History, report: Reporter) -> None:
        self.irreversible: dict[Migration, Operation] = {
            migration: operation
            for migration in history.own
            for operation in reversed(list(flattened(migration.operations)))
            if not getattr(operation, "reversible", True)
        }
        # An irreversible migration and its ancestors stay applied. They run first, so that the rest can roll back.
        not_rolled_back = relatives(history.graph, map(key_of, self.irreversible), "parents")
        self.own = sorted(history.own, key=lambda migration: key_of(migration) not in not_rolled_back)
        self._first_reversible = sum(key_of(migration) in not_rolled_back for migration in history.own)
        self.mentions = Mentions(self.own)
        self.differences = RollbackDifferences(report)
        self.fillers: list[Filler] = []
        """Those of the latest attempt."""
        self.accepted: list[RowChange] = []
        """The changes to rows that the databases accepted in the latest attempt."""
        self.reached = 0
        """How many of the branch's migrations any attempt has applied."""
        self.base_state = ProjectState()
        self._base_models: dict[Target, dict[str, Model]] = {}
        self._migrator, self._base, self._report = migrator, history.base, report
        self._recording = Recording(report)
        self._is_at_base = False

    @property
    def mentioned_models(self) -> list[Model]:
        """As they are at the base."""
        models = {table: model for each in self._base_models.values() for table, model in each.items()}
        return [model for model in models.values() if self.mentions.first_to_mention(model)]

    def migrate_to_base(self, shown: bool = False) -> None:
        if not self._is_at_base:
            self._migrator.migrate_to(self._base, shown)
        self._is_at_base = True
        if not self._base_models:
            self.base_state = unrendered(self._migrator.state)
            for target in self._migrator.targets:
                with target.active(include_public=False):
                    self._base_models[target] = models_by_table(self.base_state.apps, target.alias)

    def start_from_base(self, rows: Rows | None) -> None:
        self.migrate_to_base()
        self._is_at_base = False
        if rows:
            self._fill(rows)

    def forwards(self, rows: Rows, count: int) -> Failure | None:
        """Applies the first `count` of the branch's migrations, and records nothing."""
        self.start_from_base(rows)
        try:
            self._migrator.must_fit = [change.value for change in self.accepted]
            self._migrator.apply(self.own[:count])
        except Failure as failure:
            return failure
        finally:
            self._migrator.must_fit = ()
        return None

    def there_and_back(self, rows: Rows | None, shown: bool) -> FailedAttempt | None:
        migrator = self._migrator
        stage = self._report.stage if shown else lambda text: None
        before_each: list[tuple[ProjectState, dict[str, Schema]]] = []
        self.start_from_base(None)
        # django-tenants leaves the last tenant's schema on the search path until a cursor is opened.
        for tenant in migrator.tenants[:1]:
            connections[tenant.alias].cursor().close()
        self._recording.start(migrator.aliases, migrator.apps)
        phase = Phase.FORWARDS
        try:
            stage(f"Applying the branch's migrations, {'with' if rows else 'without'} rows")
            for index, migration in enumerate([*self.own, None]):
                if rows and index == rows.start:
                    self._fill(rows)
                if migration:
                    before_each.append((unrendered(migrator.state), self._schemas()))
                    migrator.apply([migration], shown, self._recording)
                    self.reached = max(self.reached, index + 1)
            if self._first_reversible < len(self.own):
                phase = Phase.BACKWARDS
                stage("Rolling them back")
                self.differences.start()
                for state, schemas in reversed(before_each[self._first_reversible :]):
                    migration = migrator.applied[-1]
                    migrator.unapply_last(state, shown)
                    self.differences.compare(migration, schemas, self._schemas())
                if not self.differences.finish():
                    phase = Phase.AGAIN
                    stage("Applying them again")
                    migrator.apply(self.own[self._first_reversible :], shown)
        except Failure as failure:
            return FailedAttempt(phase, failure)
        return None

    def _schemas(self) -> dict[str, Schema]:
        self._report.step("reading the schema")
        return {alias: snapshot(connections[alias]) for alias in self._migrator.aliases}

    def _fill(self, rows: Rows) -> None:
        """A table that the branch creates is empty when the branch is deployed, so it gets no rows of its own."""
        self._report.step("making up rows")
        self.fillers, self.accepted = [], []
        for target, at_base in self._base_models.items():
            with target.active():
                filler = Filler(self._migrator.apps, target.alias, rows.nulls, rows.count)
                models = {table: model for table, model in filler.models.items() if table in at_base}
                mentioned = {table for table, model in models.items() if self.mentions.first_to_mention(model)}
                filler.fill(with_referrers(mentioned, models))
                # Once its key has changed, a row can no longer be found.
                for change in sorted(rows.changes, key=lambda change: change.field in key_fields(change.field.model)):
                    table = change.field.model._meta.db_table
                    if filler.update(table, change.field.attname, change.value, change.rows):
                        self.accepted.append(change)
            self.fillers.append(filler)
