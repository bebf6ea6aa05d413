"""Shows on throw-away databases that the history with the squashes ends where the one without them does."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Callable, NamedTuple

from ..isolation.databases import Databases
from ..outcome import Column, Outcome, apps_named_in, outcome_of, row_differences, schema_differences, varying_columns
from ..plans import Key, key_of
from ..rows.filler import Filler
from ..tables import models_by_table
from ..targets import Target
from .history import Drafts, Failed, MigrateCommand
from .progress import Progress
from .states import describe_state

Restore = Callable[[], None]


class Mismatch(Exception):
    def __init__(
        self, start: str, details: list[str], labels: Collection[str], failed_migration: Key | None = None
    ) -> None:
        """`start` completes "The histories differ ..."."""
        self.start = start
        self.details = details
        self.labels = labels
        self.failed_migration = failed_migration


class Stop(NamedTuple):
    """A database on which the old history was stopped."""

    after: Key
    restore: Restore


class Proof:
    """For one database or tenant. Making it runs the old history, and raises `Failed` if even that does not work."""

    def __init__(
        self,
        databases: Databases,
        target: Target,
        runs: Mapping[Key, list[Key]],
        empty: Restore,
        with_rows: bool,
        progress: Progress,
    ) -> None:
        self._databases, self._target, self._runs, self._empty = databases, target, runs, empty
        self._with_rows, self._progress = with_rows, progress
        self.varying: set[Column] = set()
        self.logs: set[str] = set()
        """The tables that a handler of `pre_migrate` changes at every call of `migrate`."""
        self.not_compared: list[str] = []
        """Filled by `check`."""
        self._where = "" if target == Target("default") else f", on {target}"
        self._ran_twice = False
        self._stops: list[Stop] = []

        old = self._from_empty({})
        progress.begin(f"Applying the old history{self._where} ({len(old.plan)} migrations)")
        stops = stopping_points([key_of(each) for each in old.plan], runs.values())
        for migration in old.plan:
            old.apply(migration)
            if key_of(migration) in stops:
                self._stops.append(Stop(key_of(migration), self._checkpoint({}, key_of(migration))))
        self.apps = old.state.apps
        self._state = describe_state(old.state)
        # What the handlers of `post_migrate` add is not the migrations' doing, so databases are compared before it.
        self._expected = self._outcome(old)
        old.finish()
        self.migrated = self._databases.checkpoint(lambda: self._migrate_to({}, None).finish())
        self._find_logs(old)

    def _find_logs(self, old: MigrateCommand) -> None:
        """A database that was stopped halfway sees `migrate` twice, so these tables would never be equal."""
        before = self._outcome(old)
        old.start([])
        after = self._outcome(old)
        self.logs = {table for table, rows in after.rows.items() if rows != before.rows.get(table)}
        self._expected = self._expected.without_rows_of(self.logs)

    def check(self, drafts: Drafts, merged: Collection[Key]) -> None:
        """Raises `Mismatch`. `merged` are the squashes to try on tables with rows in them, too."""
        self.not_compared = []
        with self._trying("from an empty database") as start:
            after_squashes, before_squashes = self._check_from_empty(start, drafts, merged)
        with self._trying("from a fully migrated database") as start:
            self.migrated()
            new = self._started(drafts)
            if new.plan:
                raise Mismatch(start, [f"`{each}` would run again" for each in new.plan], ())
            self._compare_state(start, new)
            new.finish()
        for (label, name), restore in self._stops:
            with self._trying(f"from a database stopped after `{label}.{name}`") as start:
                restore()
                self._check_resuming(start, drafts, after_squashes)
        for (label, name), before_squash in before_squashes.items():
            with self._trying(f"when `{label}.{name}` meets made-up rows") as start:
                self._check_on_rows(start, drafts, (label, name), before_squash)

    def _check_from_empty(
        self, start: str, drafts: Drafts, merged: Collection[Key]
    ) -> tuple[dict[frozenset[Key], Outcome], dict[Key, Restore]]:
        """Gives the database as it is after each squash, and a way back to just before each of `merged`."""
        after_squashes, before_squashes = {}, {}
        new = self._from_empty(drafts)
        for previous, migration in zip([None, *new.plan], new.plan):
            if previous and key_of(migration) in merged:
                before_squashes[key_of(migration)] = self._checkpoint(drafts, key_of(previous))
            new.apply(migration)
            if key_of(migration) in drafts:
                after_squashes[new.recorded()] = self._outcome(new)
        self._compare_end(start, new)
        return after_squashes, before_squashes

    def _check_resuming(self, start: str, drafts: Drafts, after_squashes: Mapping[frozenset[Key], Outcome]) -> None:
        """Stops as soon as the database equals the one that started empty, because the rest is then proved already."""
        new = self._started(drafts)
        for migration in new.plan:
            new.apply(migration)
            expected = after_squashes.get(new.recorded())
            if expected and not self._differences(expected, self._outcome(new), self.varying):
                self._compare_state(start, new)
                return
        self._compare_end(start, new)

    def _check_on_rows(self, start: str, drafts: Drafts, squash: Key, before_squash: Restore) -> None:
        unfilled: dict[str, str] = {}

        def add_rows() -> None:
            before_squash()
            apps = MigrateCommand(self._target, drafts, self._progress).state.apps
            with self._target.active(include_public=False):
                tables = models_by_table(apps, self._target.alias).items()
            with self._target.active():
                filler = Filler(apps, self._target.alias)
                filler.fill(table for table, model in tables if model._meta.app_label == squash[0])
            unfilled.update(filler.failures)

        def after(keys: list[Key]) -> Outcome:
            filled()
            command = MigrateCommand(self._target, drafts, self._progress)
            command.start([command.loader.disk_migrations[key] for key in keys])
            for migration in command.plan:
                command.apply(migration)
            return self._outcome(command)

        add_rows()
        filled = self._databases.checkpoint(add_rows)
        subject = f"what `{'.'.join(squash)}` does to existing rows"
        self.not_compared += [f"{subject} of `{table}`, for which none could be made up" for table in sorted(unfilled)]
        try:
            expected = after(self._runs[squash])
        except Failed as failure:
            return self.not_compared.append(f"{subject}, because the originals reject the made-up ones: {failure}")
        actual = after([squash])
        if self._differences(expected, actual, ()):
            lines = self._differences(expected, actual, varying_columns(expected, after(self._runs[squash])))
            if lines:
                raise Mismatch(start, lines, (), squash)

    def _compare_end(self, start: str, new: MigrateCommand) -> None:
        self._compare_state(start, new)
        actual = self._outcome(new)
        new.finish()
        if not self._ran_twice and row_differences(self._expected, actual, ()):
            self._progress.say("  Applying the old history again, to see which values change from run to run")
            self.varying = varying_columns(self._expected, self._outcome(self._migrate_to({}, None)))
            self._ran_twice = True
        if lines := self._differences(self._expected, actual, self.varying):
            raise Mismatch(start, lines, apps_named_in(lines, self._expected, actual))

    def _compare_state(self, start: str, new: MigrateCommand) -> None:
        state = describe_state(new.final_state())
        changed = sorted(self._state ^ state)
        if changed:
            lines = [f"{'new' if line in state else 'old'} state: {line}" for line in changed]
            raise Mismatch(start, lines, {line.partition(".")[0] for line in changed})

    @staticmethod
    def _differences(old: Outcome, new: Outcome, ignored: Collection[Column]) -> list[str]:
        return schema_differences(old, new) or row_differences(old, new, ignored)

    @contextmanager
    def _trying(self, start: str) -> Iterator[str]:
        start += self._where
        self._progress.begin(f"Comparing the histories {start}")
        try:
            yield start
        except Failed as failure:
            raise Mismatch(start, [str(failure)], failure.key[:1] if failure.key else (), failure.key) from failure

    def _started(self, drafts: Drafts) -> MigrateCommand:
        command = MigrateCommand(self._target, drafts, self._progress)
        command.start()
        return command

    def _from_empty(self, drafts: Drafts) -> MigrateCommand:
        self._empty()
        return self._started(drafts)

    def _migrate_to(self, drafts: Drafts, last: Key | None) -> MigrateCommand:
        command = self._from_empty(drafts)
        for migration in command.plan:
            command.apply(migration)
            if key_of(migration) == last:
                break
        return command

    def _checkpoint(self, drafts: Drafts, last: Key) -> Restore:
        return self._databases.checkpoint(partial(self._migrate_to, drafts, last))

    def _outcome(self, command: MigrateCommand) -> Outcome:
        return outcome_of(self._target, command.state.apps, self._with_rows).without_rows_of(self.logs)


def stopping_points(plan: list[Key], runs: Iterable[list[Key]]) -> set[Key]:
    """The fewest places to stop the old history, such that every run is half applied at one of them."""
    position = {key: index for index, key in enumerate(plan)}
    points: list[int] = []
    for run in sorted(runs, key=lambda run: position[run[-1]]):
        if not any(position[run[0]] <= point < position[run[-1]] for point in points):
            points.append(position[run[(len(run) - 1) // 2]])
    return {plan[point] for point in points}
