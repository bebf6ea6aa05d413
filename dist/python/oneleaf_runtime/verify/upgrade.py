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
from .blame import Blame, Evidence
from .failure import Failure, flattened, name_of, place_of, runs_code
from .history import History, relatives
from .leftovers import Leftovers
from .migrator import Migrator, unrendered
from .reporter import Reporter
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
class Stumble:
    phase: Phase
    failure: Failure

    def is_like(self, other: Stumble | None) -> bool:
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
        # What comes before an irreversible migration stays with it. Running those first frees the rest to roll back.
        stuck = relatives(history.graph, map(key_of, self._irreversible), "parents")
        self._own = sorted(history.own, key=lambda migration: key_of(migration) not in stuck)
        self._kept = sum(key_of(migration) in stuck for migration in history.own)
        self._mentions = Mentions(self._own)
        self._leftovers = Leftovers(report)
        self._evidence = Evidence(self._base, self._own)
        self._failed: set[Migration | None] = set()

    def observe(self, migration: Migration, operation: Operation | None, sql: str) -> None:
        self._mentions.add_sql(migration, sql)
        if runs_code(operation) and migration in self._own:
            self._evidence.add_sql(sql)
            if re.search(r"\b(CREATE|ALTER|DROP)\s", sql, re.IGNORECASE):
                self._leftovers.hand_written.add(migration)

    def rehearse(self) -> None:
        for migration, operation in self._irreversible.items():
            self._report_irreversible(migration, operation)
        self._report.stage("Migrating to the base")
        try:
            self._migrator.reach(self._base, shown=True)
        except Failure as failure:
            help = "It passes after the branch's migrations, so it depends on one of them without saying so."
            self._report.finding("forward-failed", failure.place, failure.sentence("on the way to the base"), help)
            return
        with self._migrator.watched(self.observe):
            self._attempt_until_sure()
        self._leftovers.report()

    def _attempt_until_sure(self) -> None:
        """After each failure the rows go in later, and at last not at all, so this ends."""
        rows: Rows | None = Rows()
        stumble = self._attempt(rows, shown=True)
        while stumble and self._judge(stumble, rows) and rows and stumble.failure.migration:
            # The migration that is passed over may be the backfill, so NULLs would be unfair to those after it.
            start = self._own.index(stumble.failure.migration) + 1
            rows = Rows(start, nulls=False) if stumble.phase is Phase.FORWARDS and start > rows.start else None
            self._migrator.reach(self._base)
            stumble = self._attempt(rows, shown=True)

    def _attempt(self, rows: Rows | None, shown: bool) -> Stumble | None:
        """The databases must be at the base."""
        migrator, report = self._migrator, self._report
        stage = report.stage if shown else lambda text: None
        befores: list[tuple[ProjectState, dict[str, Schema]]] = []
        tables = {alias: set(models_by_table(migrator.apps, alias)) for alias in migrator.aliases}
        phase = Phase.FORWARDS
        try:
            stage(f"Applying the branch's migrations, {'with' if rows else 'without'} rows")
            for index, migration in enumerate([*self._own, None]):
                if rows and index == rows.start:
                    self._fill(tables, rows.nulls, first=shown and index == 0)
                if migration:
                    befores.append((unrendered(migrator.state), self._schemas()))
                    migrator.apply([migration], shown)
            if self._kept < len(self._own):
                phase = Phase.BACKWARDS
                stage("Rolling them back")
                self._leftovers.start()
                for state, schemas in reversed(befores[self._kept :]):
                    migration = migrator.applied[-1]
                    migrator.unapply_last(state, shown)
                    self._leftovers.compare(migration, schemas, self._schemas())
                if not self._leftovers.finish():
                    phase = Phase.AGAIN
                    stage("Applying them again")
                    migrator.apply(self._own[self._kept :], shown)
        except Failure as failure:
            return Stumble(phase, failure)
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
            touchers = {table: found for table, model in models.items() if (found := self._mentions.toucher(model))}
            filled = fill(apps, alias, with_referrers(set(touchers), models), nulls)
            self._evidence.repeated_columns |= filled.repeated
            for table in sorted(filled.failures.keys() & touchers.keys()) if first else []:
                message = f"`{table}` was not exercised, because two rows could not be made up for it: "
                place, help = place_of(touchers[table]), data_test_advice(touchers[table])
                if key_of(touchers[table]) not in self._supplied:
                    self._report.finding("forward-failed", place, message + filled.failures[table], help, "note")

    def _recurs(self, stumble: Stumble, rows: Rows | None) -> bool:
        self._migrator.reach(self._base)
        return stumble.is_like(self._attempt(rows, shown=False))

    def _judge(self, stumble: Stumble, rows: Rows | None) -> bool:
        """Reports a failure, after trying other rows to find its cause. Says whether to go on."""
        failure, phase = stumble.failure, stumble.phase
        migration, operation = failure.migration, failure.operation
        if phase is Phase.BACKWARDS and isinstance(failure.error, (IrreversibleError, NotImplementedError)):
            if migration and operation:
                self._report_irreversible(migration, operation)
            return False
        if phase is Phase.AGAIN and migration in self._failed:
            return True
        self._failed.add(migration)

        if rows is None or self._recurs(stumble, None):
            self._report_failure(stumble, Blame.CODE, "even without rows")
            return False
        blame = self._evidence.blame(failure)
        if blame is not Blame.CODE and rows.nulls and not self._recurs(stumble, replace(rows, nulls=False)):
            backfill = self._evidence.earlier_backfill(failure)
            self._report_failure(stumble, Blame.LIKELY, "whose rows have NULL where it is allowed", backfill)
        elif blame is not Blame.VALUES:
            self._report_failure(stumble, blame, "with rows")
        elif not (migration and key_of(migration) in self._supplied) and not self._is_vouched_for(failure):
            self._report_failure(stumble, blame, "with made-up rows")
        return True

    def _report_failure(self, stumble: Stumble, blame: Blame, holding: str, backfill: Migration | None = None) -> None:
        failure, in_rollback = stumble.failure, stumble.phase is not Phase.FORWARDS
        is_excused = blame is Blame.VALUES or (blame is Blame.LIKELY and (backfill or self._is_vouched_for(failure)))
        self._report.finding(
            "rollback-failed" if in_rollback else "forward-failed",
            failure.place,
            failure.sentence(f"{stumble.phase.value} {holding}"),
            backfill_advice(backfill) if backfill else advice_for(failure, blame, in_rollback),
            "warning" if is_excused else None,
        )

    def _is_vouched_for(self, failure: Failure) -> bool:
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
