"""Which of several files ran for a row: first by the schema, then by what was checked out at the time."""

from __future__ import annotations

import math
import os
from functools import partial

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...plans import key_of
from ..database import Row
from ..operations import Step, Subject, followed, steps_of
from ..tables import Place, Tables
from ..user import User
from .candidates import Candidate
from .work_tree import WorkTree


class Evidence:
    def __init__(self, work_tree: WorkTree, tables: Tables, user: User) -> None:
        self._work_tree, self._tables, self._user = work_tree, tables, user
        self.ran: dict[str, dict[int, Migration]] = {}
        """For each app, the best guess so far of what each of its rows stands for, by the row's id."""
        for migration in work_tree.order:
            position = work_tree.position(migration)
            if position is not None:
                self.ran.setdefault(migration.app_label, {})[position] = migration

    def assume(self, row: Row, migration: Migration) -> None:
        self.ran.setdefault(row.app, {})[row.id] = migration

    def missing(self, app: str) -> dict[str, list[Place]]:
        """By the name of a migration, the tables and columns that it added and the database lacks."""
        state, steps, _ = self._replay(app)
        missing = self._tables.missing(state, [app])
        added_by: dict[Subject, str] = {}
        for index, step in enumerate(steps if missing else []):
            if step.adds_storage:
                renames = [later.rename for later in steps[index + 1 :] if later.rename]
                added_by.update({followed(subject, renames): step.migration.name for subject in step.contents})
        found: dict[str, list[Place]] = {}
        for subject in sorted(missing.keys() & added_by.keys()):
            found.setdefault(added_by[subject], []).append(missing[subject])
        return found

    def defined_otherwise(self, row: Row) -> list[Place]:
        """If the row's file was written after it ran, the columns of its fields that have another definition."""
        if self._written_at(self._work_tree.files[row.key]) < row.applied.timestamp():
            return []
        state, steps, _ = self._replay(row.app)
        last = {subject: step.migration.name for step in steps for subject in step.contents}
        return [
            place
            for subject, place in self._tables.places(state, [row.app]).items()
            if last.get(subject) == row.name
            and place.column
            and self._tables.columns(place.table)
            and not self._tables.confirms(state, subject)
        ]

    def explains_schema(self, row: Row, migration: Migration) -> bool | None:
        """Whether the schema fits better if the row stands for this migration than if it did nothing. None if equal."""
        with_it, without = self._distance(row, migration), self._distance(row, Migration(row.name, row.app))
        return None if with_it == without else with_it < without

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
            self._distance_with(app, min(guesses, key=partial(self._distance_with, app)))
        return {row: self._choose(row, found) for row, found in candidates.items()}

    def _distance_with(self, app: str, guess: dict[Row, Candidate]) -> tuple[int, int]:
        for row, candidate in guess.items():
            self.assume(row, candidate.migration)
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
        if current and self._written_at(current.migration) < time:
            # Only another work tree of this repository can have had a different file.
            others = [each for each in present if any(start <= time < end for start, end in each.periods)]
            return list(dict.fromkeys([current, *others])) if current in present else [current]
        # An edit that was committed in the row's own second came after it, as Django needs time to start.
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

    def _written_at(self, migration: Migration) -> float:
        path = self._work_tree.path_of(key_of(migration)) or ""
        return os.path.getmtime(os.path.join(self._work_tree.root, path))

    def _distance(self, row: Row, migration: Migration) -> tuple[int, int]:
        return self._distance_with(row.app, {row: Candidate(migration, [])})

    def _replay(self, app: str) -> tuple[ProjectState, list[Step], int]:
        """One app's state, its operations, and how many of those did not fit. Other apps add no columns to it."""
        state, misfits = ProjectState(), 0
        steps = [step for _, each in sorted(self.ran.get(app, {}).items()) for step in steps_of(each)]
        for step in steps:
            try:
                step.mutate(state)
            except Exception:
                misfits += 1
        return state, steps, misfits


def _described(candidate: Candidate) -> str:
    source = "the work tree's file" if candidate.is_current else candidate.versions[0]
    return f"{source}: {'; '.join(map(str, candidate.steps)) or 'no operations'}"
