"""Asks PostgreSQL, on the migration's own connection, what a statement locks, scans and rewrites."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple

from ..protocol.verify import Blocks, Work
from ..sql import read

LOCKS = (
    "ACCESS SHARE",
    "ROW SHARE",
    "ROW EXCLUSIVE",
    "SHARE UPDATE EXCLUSIVE",
    "SHARE",
    "SHARE ROW EXCLUSIVE",
    "EXCLUSIVE",
    "ACCESS EXCLUSIVE",
)
"""From the weakest to the strongest. Those from SHARE on block writes, and the last blocks reads too."""
WORK: tuple[Work, ...] = ("none", "scan", "rewrite")

_TABLES = """
SELECT c.oid, CASE WHEN pg_table_is_visible(c.oid) THEN relname::text ELSE nspname || '.' || relname END
FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
WHERE relkind IN ('r', 'p') AND nspname !~ '^pg_' AND nspname <> 'information_schema' AND relname <> 'django_migrations'
"""
_COUNTERS = """
SELECT oid, relfilenode, pg_stat_get_xact_numscans(oid), ARRAY(SELECT mode FROM locks WHERE relation = tables.oid)
FROM unnest(%s::oid[]) AS tables (oid) LEFT JOIN pg_class USING (oid)
"""
_LOCKS_AND_COUNTERS = f"WITH locks AS (SELECT * FROM pg_locks WHERE pid = pg_backend_pid()) {_COUNTERS}"
_INDEXES = "SELECT indrelid, indexrelid, relfilenode FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid"

# Alone and outside a transaction these fail, and they must still fail when they are watched.
_NEED_A_TRANSACTION = (["LOCK"], ["DECLARE"])
_REFUSED_IN_TRANSACTION = ("25001", "2D000")
_IDLE = 0


@dataclass(frozen=True)
class TableUse:
    lock: str
    work: Work = "none"
    """What was done to the table while a lock on it blocked others."""

    @property
    def blocks(self) -> Blocks:
        if LOCKS.index(self.lock) < LOCKS.index("SHARE"):
            return "nothing"
        return "reads and writes" if self.lock == "ACCESS EXCLUSIVE" else "writes"

    def joined(self, other: TableUse) -> TableUse:
        return TableUse(max(self.lock, other.lock, key=LOCKS.index), max(self.work, other.work, key=WORK.index))


class _Sample(NamedTuple):
    file: int | None
    """It changes when the table is rewritten, and is None once the table is dropped."""
    scans: int
    lock: str | None


class LockWatcher:
    """Watches the tables that exist when it is made. They keep those names here, even if a migration renames them."""

    def __init__(self, connection: Any) -> None:
        self._connection = connection
        connection.ensure_connection()
        self._names: dict[int, str] = dict(self._query(_TABLES))
        self._previous: dict[int, _Sample] = {}

    def run(self, sql: str, execute: Callable[[str], object]) -> tuple[object, dict[str, TableUse]]:
        """Runs a statement. Gives its result, and each table on which the transaction then holds a lock."""
        statements = read(sql, "postgresql")
        verbs = [each.verb for each in statements]
        alone = self._is_idle() and self._connection.connection.autocommit
        if (
            alone
            and len(verbs) > 2
            and (statements[0].text.upper(), statements[-1].text.upper()) == ("BEGIN", "COMMIT")
        ):
            return self._in_own_transaction(";\n".join(each.text for each in statements[1:-1]), execute)
        if (statements and statements[0].controls_transaction) or (alone and verbs in _NEED_A_TRANSACTION):
            self._previous = {} if self._is_idle() else self._previous
            return execute(sql), {}
        if alone:
            return self._in_own_transaction(sql, execute)
        # The counts of scans are comparable only within one transaction.
        if self._is_idle() or not self._previous:
            self._previous = self._sample()
        return execute(sql), self._uses_after(sql)

    def _in_own_transaction(self, sql: str, execute: Callable[[str], object]) -> tuple[object, dict[str, TableUse]]:
        """A statement outside a transaction releases its locks as it ends, so they are read before a COMMIT."""
        self._query("BEGIN")
        try:
            self._previous = self._sample()
            result, uses = execute(sql), self._uses_after(sql)
        except Exception as error:
            self._query("ROLLBACK")
            cause = error.__cause__
            if (getattr(cause, "sqlstate", None) or getattr(cause, "pgcode", None)) not in _REFUSED_IN_TRANSACTION:
                raise
            return self._outside_transaction(sql, execute)
        self._query("COMMIT")
        return result, uses

    def _outside_transaction(self, sql: str, execute: Callable[[str], object]) -> tuple[object, dict[str, TableUse]]:
        """For CONCURRENTLY, VACUUM and the like. Their locks cannot be read, but follow from the files they replace."""
        before, indexes_before = self._sample(), set(self._query(_INDEXES))
        result = execute(sql)
        after, indexes_after = self._sample(), set(self._query(_INDEXES))
        kept = {index for _, index, _ in indexes_before} & {index for _, index, _ in indexes_after}
        changed = indexes_before ^ indexes_after
        reindexed = {table for table, index, _ in changed if index in kept}
        indexed = {table for table, _, _ in changed}
        words = {token.value for each in read(sql, "postgresql") for token in each.tokens}
        uses = {}
        for table, name in self._names.items():
            if after[table].file not in (before[table].file, None):
                uses[name] = TableUse("ACCESS EXCLUSIVE", "rewrite")
            elif table in reindexed:
                uses[name] = TableUse("SHARE", "scan")
            elif table in indexed or name.rpartition(".")[2] in words:
                uses[name] = TableUse("SHARE UPDATE EXCLUSIVE")
        return result, uses

    def _uses_after(self, sql: str) -> dict[str, TableUse]:
        before, self._previous = self._previous, self._sample()
        # TRUNCATE gives a table a new file too, but an empty one, which takes no time.
        empties = [each.verb for each in read(sql, "postgresql")] == ["TRUNCATE"]
        uses = {}
        for table, (file, scans, lock) in self._previous.items():
            if lock is None:
                continue
            scanned: Work = "scan" if scans > before[table].scans else "none"
            work: Work = "rewrite" if file != before[table].file else scanned
            counts = TableUse(lock).blocks != "nothing" and file is not None and not empties
            uses[self._names[table]] = TableUse(lock, work if counts else "none")
        return uses

    def _sample(self) -> dict[int, _Sample]:
        return {
            table: _Sample(file, scans, max(filter(None, map(_lock_named, modes)), key=LOCKS.index, default=None))
            for table, file, scans, modes in self._query(_LOCKS_AND_COUNTERS, list(self._names))
        }

    def _is_idle(self) -> bool:
        return bool(self._connection.connection.info.transaction_status == _IDLE)

    def _query(self, sql: str, *parameters: object) -> list[Any]:
        """On the driver's own cursor, so that Django neither sees the query nor loses the statement's result."""
        with self._connection.wrap_database_errors, self._connection.connection.cursor() as cursor:
            cursor.execute(sql, parameters or None)
            return list(cursor.fetchall()) if cursor.description else []


def _lock_named(mode: str) -> str | None:
    """ "SHARE ROW EXCLUSIVE" for pg_locks' "ShareRowExclusiveLock"."""
    name = " ".join(re.findall(r"[A-Z][a-z]*", mode.removesuffix("Lock"))).upper()
    return name if name in LOCKS else None
