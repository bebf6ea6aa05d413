"""Takes databases with rows from the base to the branch, back, and forwards again."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum

from django.db import connections
from django.db.migrations import Migration
from django.db.migrations.exceptions import IrreversibleError
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState

from ..plans import Key, key_of
from ..rows import fill, models_by_table
from ..schema import Schema, snapshot
from .advice import advice_for, backfill_advice, data_test_advice
from .causes import Cause, Evidence
from .failure import Failure, flattened, name_of, place_of, runs_code
from .history import History, relatives
from .migrator import Migrator, unrendered
from .reporter import Reporter
from .rollback import RollbackDifferences
from .statements import Recording
from .tables import Mentions, with_referrers


class Phase(Enum):
    FORWARDS = "as it upgrades a database"
    BACKWARDS = "as it is rolled back on a database"
    AGAIN = "as it is applied again after a rollback, on a database"


@dataclass(frozen=True)
class Rows:
    start: int = 0
    """They go in just before this one of the branch's migrations."""
    nulls: bool = True


@dataclass(frozen=True)
class FailedAttempt:
    phase: Phase
    failure: Failure

    def is_like(self, other: FailedAttempt | None) -> bool:
        return other is not None and (self.phase, self.failure.subject) == (other.phase, other.failure.subject)


class Upgrade:
    def __init__(self, migrator: Migrator, history: History, supplied: set[Key], report: Reporter) -> None:
        """`supplied` holds the migrations whose rows a data test supplies."""
        self._migrator = migrator
        self._base = history.base
        self._supplied = supplied
        self._report = report
        self._irreversible = {
            migration: operation
            for migration in history.own
            for operation in reversed(list(flattened(migration.operations)))
            if not getattr(operation, "reversible", True)
        }
        # An irreversible migration and its ancestors stay applied. They run first, so that the rest can roll back.
        not_rolled_back = relatives(history.graph, map(key_of, self._irreversible), "parents")
        self._own = sorted(history.own, key=lambda migration: key_of(migration) not in not_rolled_back)
        self._first_reversible = sum(key_of(migration) in not_rolled_back for migration in history.own)
        self._mentions = Mentions(self._own)
        self._differences = RollbackDifferences(report)
        self._evidence = Evidence(self._base, self._own)
        self._recording = Recording(report)
        self._failed: set[Migration | None] = set()

    def observe(self, migration: Migration, operation: Operation | None, sql: str) -> None:
        self._mentions.add_sql(migration, sql)
        if runs_code(operation) and migration in self._own:
            self._evidence.add_sql(sql)
            if re.search(r"\b(CREATE|ALTER|DROP)\s", sql, re.IGNORECASE):
                self._differences.hand_written.add(migration)

    def run(self) -> None:
        for migration, operation in self._irreversible.items():
            self._report_irreversible(migration, operation)
        self._report.stage("Migrating to the base")
        try:
            self._migrator.migrate_to(self._base, shown=True)
        except Failure as failure:
            help = "It passes after the branch's migrations, so it depends on one of them without saying so."
            self._report.finding("forward-failed", failure.place, failure.sentence("on the way to the base"), help)
            return
        with self._migrator.observed_by(self.observe):
            self._attempt_until_sure()
        self._differences.report()

    def _attempt_until_sure(self) -> None:
        """After each failure the rows go in later, and at last not at all, so this ends."""
        rows: Rows | None = Rows()
        failed = self._attempt(rows, shown=True)
        while failed and self._diagnose(failed, rows) and rows and failed.failure.migration:
            # The failed migration may be the backfill, so the migrations after it get rows without NULLs.
            start = self._own.index(failed.failure.migration) + 1
            rows = Rows(start, nulls=False) if failed.phase is Phase.FORWARDS and start > rows.start else None
            self._migrator.migrate_to(self._base)
            failed = self._attempt(rows, shown=True)

    def _attempt(self, rows: Rows | None, shown: bool) -> FailedAttempt | None:
        """The databases must be at the base."""
        migrator, report = self._migrator, self._report
        stage = report.stage if shown else lambda text: None
        before_each: list[tuple[ProjectState, dict[str, Schema]]] = []
        tables = {alias: set(models_by_table(migrator.apps, alias)) for alias in migrator.aliases}
        self._recording.start(migrator.aliases, migrator.apps)
        phase = Phase.FORWARDS
        try:
            stage(f"Applying the branch's migrations, {'with' if rows else 'without'} rows")
            for index, migration in enumerate([*self._own, None]):
                if rows and index == rows.start:
                    self._fill(tables, rows.nulls, first=shown and index == 0)
                if migration:
                    before_each.append((unrendered(migrator.state), self._schemas()))
                    migrator.apply([migration], shown, self._recording)
            if self._first_reversible < len(self._own):
                phase = Phase.BACKWARDS
                stage("Rolling them back")
                self._differences.start()
                for state, schemas in reversed(before_each[self._first_reversible :]):
                    migration = migrator.applied[-1]
                    migrator.unapply_last(state, shown)
                    self._differences.compare(migration, schemas, self._schemas())
                if not self._differences.finish():
                    phase = Phase.AGAIN
                    stage("Applying them again")
                    migrator.apply(self._own[self._first_reversible :], shown)
        except Failure as failure:
            return FailedAttempt(phase, failure)
        return None

    def _schemas(self) -> dict[str, Schema]:
        self._report.step("reading the schema")
        return {alias: snapshot(connections[alias]) for alias in self._migrator.aliases}

    def _fill(self, base_tables: dict[str, set[str]], nulls: bool, first: bool) -> None:
        """A table that the branch creates is empty when the branch is deployed, so it gets no rows of its own."""
        self._report.step("making up rows")
        apps = self._migrator.apps
        for alias, tables in base_tables.items():
            models = {table: model for table, model in models_by_table(apps, alias).items() if table in tables}
            mentioned = {
                table: found for table, model in models.items() if (found := self._mentions.first_to_mention(model))
            }
            filled = fill(apps, alias, with_referrers(set(mentioned), models), nulls)
            self._evidence.repeated_columns |= filled.repeated
            for table in sorted(filled.failures.keys() & mentioned.keys()) if first else []:
                message = f"`{table}` was not exercised, because two rows could not be made up for it: "
                place, help = place_of(mentioned[table]), data_test_advice(mentioned[table])
                if key_of(mentioned[table]) not in self._supplied:
                    self._report.finding("forward-failed", place, message + filled.failures[table], help, "note")

    def _recurs(self, failed: FailedAttempt, rows: Rows | None) -> bool:
        self._migrator.migrate_to(self._base)
        return failed.is_like(self._attempt(rows, shown=False))

    def _diagnose(self, failed: FailedAttempt, rows: Rows | None) -> bool:
        """Reports a failure, after trying other rows to find its cause. Says whether to go on."""
        failure, phase = failed.failure, failed.phase
        migration, operation = failure.migration, failure.operation
        if phase is Phase.BACKWARDS and isinstance(failure.error, (IrreversibleError, NotImplementedError)):
            if migration and operation:
                self._report_irreversible(migration, operation)
            return False
        if phase is Phase.AGAIN and migration in self._failed:
            return True
        self._failed.add(migration)

        if rows is None or self._recurs(failed, None):
            self._report_failure(failed, Cause.ANY_ROWS, "even without rows")
            return False
        cause = self._evidence.cause(failure)
        if cause is not Cause.ANY_ROWS and rows.nulls and not self._recurs(failed, replace(rows, nulls=False)):
            backfill = self._evidence.earlier_backfill(failure)
            self._report_failure(failed, Cause.ALLOWED_ROWS, "whose rows have NULL where it is allowed", backfill)
        elif cause is not Cause.MADE_UP_VALUES:
            self._report_failure(failed, cause, "with rows")
        elif not (migration and key_of(migration) in self._supplied) and not self._has_data_test(failure):
            self._report_failure(failed, cause, "with made-up rows")
        return True

    def _report_failure(
        self, failed: FailedAttempt, cause: Cause, which_rows: str, backfill: Migration | None = None
    ) -> None:
        failure, in_rollback = failed.failure, failed.phase is not Phase.FORWARDS
        is_doubtful = cause is Cause.MADE_UP_VALUES or (
            cause is Cause.ALLOWED_ROWS and (backfill or self._has_data_test(failure))
        )
        self._report.finding(
            "rollback-failed" if in_rollback else "forward-failed",
            failure.place,
            failure.sentence(f"{failed.phase.value} {which_rows}"),
            backfill_advice(backfill) if backfill else advice_for(failure, cause, in_rollback),
            "warning" if is_doubtful else None,
        )

    def _has_data_test(self, failure: Failure) -> bool:
        """Whether a data test supplies rows for the code that failed, or for code that has run before it."""
        if failure.migration is None:
            return False
        return any(
            key_of(migration) in self._supplied and any(map(runs_code, migration.operations))
            for migration in self._own[: self._own.index(failure.migration) + 1]
            if migration == failure.migration or not runs_code(failure.operation)
        )

    def _report_irreversible(self, migration: Migration, operation: Operation) -> None:
        self._report.finding(
            "rollback-failed",
            place_of(migration, operation),
            f"`{migration}` is irreversible: {name_of(operation)} has no reverse, so no rollback gets past it.",
            "Give it `reverse_code` or `reverse_sql`. Where nothing needs undoing, that is `noop`.",
            "warning",
        )
