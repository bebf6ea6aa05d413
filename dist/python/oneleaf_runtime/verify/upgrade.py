"""Takes databases with rows from the base to the branch, back, and forwards again, and explains each failure."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.db import connections, migrations
from django.db.migrations import Migration
from django.db.migrations.exceptions import IrreversibleError
from django.db.migrations.operations.base import Operation

from ..plans import Key, key_of
from .advice import advice_for, backfill_advice, remedy_for, special_rows_advice
from .attempts import Attempts, FailedAttempt, Phase, Rows
from .causes import Cause, Evidence
from .data_code import DataCode
from .failure import Failure, name_of, place_of, runs_code
from .history import History
from .migrator import Migrator
from .releases.trial import try_releases
from .reporter import Reporter
from .skipped import report_not_applied, report_unexercised, report_unfilled
from .source import Backfills
from .special_rows import CausedFailure, SpecialRows
from .tracker import Executed


class Upgrade:
    def __init__(self, migrator: Migrator, history: History, supplied: set[Key], report: Reporter) -> None:
        """`supplied` holds the migrations whose rows a data test supplies."""
        self._migrator, self._history, self._supplied, self._report = migrator, history, supplied, report
        self._attempts = Attempts(migrator, history, report)
        self._own = self._attempts.own
        self._evidence = Evidence(self._own)
        self._backfills = Backfills(history.base)
        self._data_code = DataCode(self._own, migrator)
        self._failed: set[Migration | None] = set()
        self._passing = len(self._own)
        """How many of the branch's migrations pass on ordinary rows without NULLs."""
        self.with_statements: set[Migration] = set()
        """The branch's migrations whose operations have run any SQL."""

    @property
    def applied(self) -> int:
        """How many of the branch's migrations were applied on top of the base."""
        return self._attempts.reached

    @contextmanager
    def watching(self) -> Iterator[None]:
        """What the migrations do, also on an empty database, decides which rows are made up."""
        with self._migrator.observed_by(self._observe), self._data_code.watching_queries():
            yield

    def run(self) -> None:
        for migration, operation in self._attempts.irreversible.items():
            self._report_irreversible(migration, operation)
        self._report.stage("Migrating to the base")
        try:
            self._attempts.migrate_to_base(shown=True)
        except Failure as failure:
            return self._report_no_base(failure)
        with self.watching():
            rows = self._attempt_until_sure()
            self._attempts.differences.report()
            self._try_special_rows()
        if self._attempts.reached == len(self._own):
            try_releases(self._attempts, rows, self._history, self._migrator, self._report)
        report_not_applied(self._own[self._attempts.reached + 1 :], self._report)
        passed = set(self._own[: self._attempts.reached]) - self._failed
        untested = {migration for migration in passed if key_of(migration) not in self._supplied}
        report_unexercised(self._data_code, untested, self._report)

    def _observe(self, executed: Executed) -> None:
        migration, operation = executed.migration, executed.operation
        if migration not in self._own:
            return
        self._attempts.mentions.add(executed)
        self._data_code.observe(executed)
        self.with_statements.update([migration] if operation else [])
        if runs_code(operation):
            self._evidence.add(executed.statements)
            if executed.changes_schema:
                self._attempts.differences.hand_written.add(migration)

    def _attempt_until_sure(self) -> Rows | None:
        """Gives rows with which all the migrations pass forwards, if there are any.

        After each failure the rows go in later, and at last not at all, so this ends.
        """
        rows: Rows | None = Rows()
        failed = self._attempts.there_and_back(rows, shown=True)
        passes_forwards = not failed or failed.phase is not Phase.FORWARDS
        report_unfilled(self._attempts, self._supplied, self._report)
        while failed and self._diagnose(failed, rows) and rows and failed.failure.migration:
            # The failed migration may be the backfill, so the migrations after it get rows without NULLs.
            start = self._own.index(failed.failure.migration) + 1
            rows = Rows(start, nulls=False) if failed.phase is Phase.FORWARDS and start > rows.start else None
            failed = self._attempts.there_and_back(rows, shown=True)
        return Rows(nulls=passes_forwards) if self._passing == len(self._own) else None

    def _try_special_rows(self) -> None:
        if not self._passing or not self._attempts.mentioned_models:
            return
        self._report.stage("Applying them to rows that match their filters, and to rows with extreme values")
        rows = SpecialRows(self._attempts, self._passing)
        for found in rows.matching(self._data_code):
            self._report_special(found, is_certain=self._evidence.cause(found.failure) is Cause.ANY_ROWS)
        for found in rows.edges(self._backfills, connections[self._migrator.aliases[0]]):
            self._report_special(found, is_certain=False)

    def _recurs(self, failed: FailedAttempt, rows: Rows | None) -> bool:
        return failed.is_like(self._attempts.there_and_back(rows, shown=False))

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
        self._evidence.repeated_columns.update(*(filler.repeated for filler in self._attempts.fillers))
        passing = self._passing
        if phase is Phase.FORWARDS:
            self._passing = min(passing, self._own.index(migration) if migration else 0)

        if rows is None or self._recurs(failed, None):
            self._report_failure(failed, Cause.ANY_ROWS, "even without rows")
            return False
        cause = self._evidence.cause(failure)
        if cause is not Cause.ANY_ROWS and rows.nulls and not self._recurs(failed, replace(rows, nulls=False)):
            self._passing = passing
            backfill = None
            if isinstance(operation, migrations.AlterField):
                backfill = self._backfills.of(operation.model_name_lower, operation.name)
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
            backfill_advice(backfill) if backfill else advice_for(failure, cause, in_rollback, self._history.deleted),
            "warning" if is_doubtful else None,
        )

    def _report_special(self, found: CausedFailure, is_certain: bool) -> None:
        failure = found.failure
        self._failed.add(failure.migration)
        if is_certain or not self._has_data_test(failure):
            when = f"{Phase.FORWARDS.value} in which {' and '.join(map(str, found.changes))}"
            help = remedy_for(failure) if is_certain else special_rows_advice(failure)
            self._report.finding(
                "forward-failed", failure.place, failure.sentence(when), help, None if is_certain else "warning"
            )

    def _report_no_base(self, failure: Failure) -> None:
        message = f"The branch was not tried on top of the base. {failure.sentence('on the way to the base')}"
        if self._history.deleted:
            help = "The base includes migrations that this branch deletes. Keep what they need until they are retired."
            self._report.finding("forward-failed", failure.place, message, help, "warning")
        else:
            help = "It passes after the branch's migrations, so it depends on one of them without saying so."
            self._report.finding("forward-failed", failure.place, message, help)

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
