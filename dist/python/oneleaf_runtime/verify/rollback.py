"""What a rollback leaves different from the schema that it should have restored."""

from __future__ import annotations

from django.db.migrations import Migration

from ..schema import Schema, differences
from .failure import place_of, runs_code
from .reporter import Reporter, listed


class RollbackDifferences:
    def __init__(self, report: Reporter) -> None:
        self.hand_written: set[Migration] = set()
        """The migrations that change the schema by code of their own."""
        self._report = report
        self._first_shown_by: dict[tuple[str, str], Migration] = {}
        self._latest: dict[tuple[str, str], str] = {}
        self._found: dict[Migration, list[str]] = {}

    def start(self) -> None:
        self._first_shown_by = {}

    def compare(self, unapplied: Migration, expected: dict[str, Schema], actual: dict[str, Schema]) -> None:
        """A difference belongs to the first migration that shows it. It counts only if it is still there at the end."""
        self._latest = {
            (alias, each.item): str(each) + (f" in `{alias}`" if len(expected) > 1 else "")
            for alias in expected
            for each in differences(expected[alias], actual[alias])
            # Migrations usually leave an extension installed, because other code may be using it by then.
            if not each.item.startswith("extension ")
        }
        self._first_shown_by = {key: self._first_shown_by.get(key, unapplied) for key in self._latest}

    def finish(self) -> bool:
        """Whether there is an error."""
        self._found = {}
        for key, migration in self._first_shown_by.items():
            self._found.setdefault(migration, []).append(self._latest[key])
        return not self.hand_written.isdisjoint(self._found)

    def report(self) -> None:
        for migration, phrases in self._found.items():
            message = f"Rolling back `{migration}` does not restore the base's schema: {listed(phrases)}."
            if migration in self.hand_written:
                place = place_of(migration, next(filter(runs_code, migration.operations), None))
                self._report.finding("rollback-failed", place, message, "Make its reverse undo all that it does.")
            else:
                help = (
                    "Only Django's own operations change the schema here, and they restore only what the models say. "
                    "If the difference matters, add a `RunSQL` whose reverse mends it."
                )
                self._report.finding("rollback-failed", place_of(migration), message, help, "warning")
