"""Which of several files ran for a row: first by the schema, then by what was checked out at the time."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...plans import Key, key_of
from ..database import Row
from ..operations import Step, copy_of, steps_of
from ..subjects import Subject, followed
from ..tables import Tables
from ..user import User
from .candidates import Candidate
from .work_tree import WorkTree


class Evidence:
    def __init__(self, work_tree: WorkTree, tables: Tables, user: User) -> None:
        self._work_tree, self._tables, self._user = work_tree, tables, user
        self._ran: dict[str, dict[Key, tuple[int, Migration]]] = {}
        """For each app, the best guess so far of what each of its rows stands for, with its position."""
        for migration in work_tree.order:
            if (position := work_tree.position(migration)) is not None:
                self._ran.setdefault(migration.app_label, {})[key_of(migration)] = position, migration

    def assume(self, row: Row, migration: Migration) -> None:
        self._ran.setdefault(row.app, {})[row.key] = row.id, migration

    def incomplete(self, app: str) -> set[str]:
        """The names of the migrations that added or renamed a table or a column which the database lacks."""
        state, steps, _ = self._replay(app)
        missing = self._tables.missing(state, [app])
        named_by: dict[Subject, str] = {}
        for index, step in enumerate(steps if missing else []):
            if step.adds_storage or step.rename:
                renames = [later.rename for later in steps[index + 1 :] if later.rename]
                named_by.update({followed(subject, renames): step.migration.name for subject in step.contents})
        return {named_by[subject] for subject in missing.keys() & named_by.keys()}

    def shows_an_edit(self, row: Row) -> bool:
        """Whether the row's file was written after it ran, and the schema fits better without one of its operations."""
        migration = self._work_tree.nodes[row.key]
        if self._work_tree.written_at(row.key) < row.applied.timestamp():
            return False
        whole, operations = self._distance(row, migration), migration.operations
        parts = [
            copy_of(migration, operations=[*operations[:index], *operations[index + 1 :]])
            for index, step in enumerate(steps_of(migration))
            if step.subject
        ]
        found = any(self._distance(row, part) < whole for part in parts)
        self.assume(row, migration)
        return found

    def explains_schema(self, guess: Mapping[Row, Migration]) -> bool | None:
        """Whether the schema fits better if rows of one app stand for these than if they did nothing. None if equal."""
        app = next(iter(guess)).app
        with_them = self._distance_with(app, guess)
        without = self._distance_with(app, {row: Migration(row.name, row.app) for row in guess})
        return None if with_them == without else with_them < without

    def likeliest(self, row: Row, candidates: list[Candidate]) -> list[Candidate]:
        if len(candidates) > 1:
            distances = [self._distance(row, each.migration) for each in candidates]
            candidates = [each for each, distance in zip(candidates, distances) if distance == min(distances)]
        return self.present_when_applied(row, candidates) if len(candidates) > 1 else candidates

    def choose_all(self, candidates: dict[Row, list[Candidate]]) -> dict[Row, Candidate]:
        """The schema is the result of all rows together, so each gets a likely file before any is judged by it."""
        for row, found in candidates.items():
            if not found[0].is_current:
                self.assume(row, found[0].migration)
        for app in {row.app for row, found in candidates.items() if len(found) > 1}:
            open_rows = {row: found for row, found in candidates.items() if row.app == app and len(found) > 1}
            guesses = [
                {row: self.present_when_applied(row, found)[0] for row, found in open_rows.items()},
                {row: found[0] for row, found in open_rows.items()},
                {row: next(each for each in found if not each.is_current) for row, found in open_rows.items()},
            ]
            files = [{row: each.migration for row, each in guess.items()} for guess in guesses]
            self._distance_with(app, min(files, key=partial(self._distance_with, app)))
        return {row: self._choose(row, found) for row, found in candidates.items()}

    def _distance_with(self, app: str, guess: Mapping[Row, Migration]) -> tuple[int, int]:
        """The guess stays assumed."""
        for row, migration in guess.items():
            self.assume(row, migration)
        state, _, misfits = self._replay(app)
        presence, definitions = self._tables.distance(state, [app])
        return presence + misfits, definitions

    def _choose(self, row: Row, candidates: list[Candidate]) -> Candidate:
        """Asks the user if nothing tells them apart and it matters. `candidates` are the newest first."""
        candidates = self.likeliest(row, candidates)
        # Where only the schema is in question, the candidates that are left fit it equally well.
        if candidates[1:] and len({each.code for each in candidates}) > 1:
            text = f"`{row}` was applied at {row.applied:%Y-%m-%d %H:%M:%S %Z}".rstrip()
            text += ". Neither git nor the schema shows which of these ran:"
            candidates = [candidates[self._user.choose(text, [_described(each) for each in candidates])]]
        self.assume(row, candidates[0].migration)
        return candidates[0]

    def present_when_applied(self, row: Row, candidates: list[Candidate]) -> list[Candidate]:
        """Those that may have been in the work tree at the row's time. All of them if git does not show."""
        time = row.applied.timestamp()
        present = [each for each in candidates if any(start <= time < end + 1 for start, end in each.periods)]
        current = next((each for each in candidates if each.is_current), None)
        if current and self._work_tree.written_at(row.key) < time:
            # Only another work tree of this repository can have had a different file.
            others = [each for each in present if any(start <= time < end for start, end in each.periods)]
            return list(dict.fromkeys([current, *others])) if current in present else [current]
        # Reflog times are whole seconds. A commit in the same second as the row is taken to be later.
        if not any(each.was_on_base for each in present):
            present = [each for each in present if min(each.periods)[0] < math.floor(time)] or present
        if present:
            return present
        # The file was not committed yet, so it is the one that appeared next.
        if all(each.periods or each.is_current for each in candidates):
            appeared = {
                each: min((start for start, _ in each.periods if start > time), default=math.inf) for each in candidates
            }
            return [each for each in candidates if appeared[each] == min(appeared.values())]
        return candidates

    def _distance(self, row: Row, migration: Migration) -> tuple[int, int]:
        return self._distance_with(row.app, {row: migration})

    def _replay(self, app: str) -> tuple[ProjectState, list[Step], int]:
        """One app's state, its operations, and how many of those did not fit. Other apps add no columns to it."""
        state, misfits = ProjectState(), 0
        ran = sorted(self._ran.get(app, {}).values(), key=lambda each: each[0])
        steps = [step for _, migration in ran for step in steps_of(migration)]
        for step in steps:
            try:
                step.mutate(state)
            except Exception:
                misfits += 1
        return state, steps, misfits


def _described(candidate: Candidate) -> str:
    source = "the work tree's file" if candidate.is_current else candidate.versions[0]
    return f"{source}: {'; '.join(map(str, candidate.steps)) or 'no operations'}"
