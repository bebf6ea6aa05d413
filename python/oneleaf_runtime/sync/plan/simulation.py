"""Follows the model state through the operations that `sync` means to run, and notes what each would discard."""

from __future__ import annotations

import re
from typing import Any

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..operations import Rename, Step, Subject, followed
from ..tables import Place, Tables
from .actions import Action
from .conversion import keeps_values
from .plan import Entry

NAME = r"""[`"]?(\w+)[`"]?"""
DROPPING = re.compile(
    rf"\b(?:DROP\s+TABLE|TRUNCATE(?:\s+TABLE)?)\s+(?:IF\s+EXISTS\s+)?{NAME}"
    rf"|\bALTER\s+TABLE\s+{NAME}\s+DROP\s+(?:COLUMN\s+)?(?:IF\s+EXISTS\s+)?{NAME}",
    re.IGNORECASE,
)


class Simulation:
    def __init__(self, state: ProjectState, tables: Tables) -> None:
        self.initial = state
        self.state = state.clone()
        self._tables = tables
        self._renames_back: list[Rename] = []

    def place_now(self, subject: Subject) -> Place | None:
        """Where the database has, before any change, what the simulated state calls `subject`."""
        return self._tables.places(self.initial, [subject.app]).get(followed(subject, self._renames_back))

    def keeps_values(self, subject: Subject, new: Any) -> bool:
        return keeps_values(self._tables, self.place_now(subject), subject.value_in(self.state), new)

    def forwards(self, entry: Entry, step: Step, is_difference: bool = False) -> None:
        """What a pending migration drops by itself is no loss: it is what `migrate` would do."""
        after = self.state.clone() if is_difference else self.state
        step.mutate(after)
        if is_difference:
            entry.alters_old_work = True
            self._note_losses(entry, step, after)
        self._action_for(entry, step, is_backwards=False).add(step)
        self.state = after
        if step.rename:
            self._renames_back.insert(0, step.rename[::-1])

    def helper(self, entry: Entry, operation: Any, app: str, serving: Step, why: str = "") -> None:
        """Adds an operation that no migration has, and shows it in the plan."""
        step = helper_step(app, operation, serving.migration)
        self.forwards(entry, step, is_difference=True)
        entry.details.append(f"{why}: {step}" if why else str(step))

    def backwards(self, entry: Entry, step: Step, state_after: ProjectState) -> None:
        entry.alters_old_work = True
        self._note_losses(entry, step, state_after)
        if isinstance(step.operation, migrations.RunSQL):
            for table, altered, column in DROPPING.findall(str(step.operation.reverse_sql).replace("\\n", " ")):
                self._lose(entry, Place(table or altered, column or None))
        self._action_for(entry, step, is_backwards=True).add(step, state_after)
        self.state = state_after.clone()
        if step.rename:
            self._renames_back.insert(0, step.rename)

    def _action_for(self, entry: Entry, step: Step, is_backwards: bool) -> Action:
        last = entry.actions[-1] if entry.actions else None
        if (
            not last
            or not last.steps
            or last.steps[0].migration is not step.migration
            or last.is_backwards != is_backwards
        ):
            entry.actions.append(Action(step.migration))
        return entry.actions[-1]

    def _note_losses(self, entry: Entry, step: Step, after: ProjectState) -> None:
        if step.rename:
            return
        remaining = self._tables.places(after, [step.app])
        now = self._tables.places(self.initial, [step.app])
        for subject, planned in self._tables.places(self.state, [step.app]).items():
            place = now.get(followed(subject, self._renames_back))
            old, new = subject.value_in(self.state), subject.value_in(after)
            is_altered = subject.kind == "field" and old and new and old is not new
            if place and subject not in remaining and (not planned.column or subject.owner in remaining):
                self._lose(entry, place)
            elif place and is_altered and not keeps_values(self._tables, place, old, new):
                self._lose(entry, place, "values")

    def _lose(self, entry: Entry, place: Place, kind: str = "") -> None:
        name = str(place)
        if self._tables.has(place):
            entry.losses = [loss for loss in entry.losses if not f"{loss['name']}.".startswith(f"{name}.")]
            kind = kind or ("column" if place.column else "table")
            entry.losses.append({"kind": kind, "name": name, "rows": self._tables.count(place)})


def helper_step(app: str, operation: Any, serving: Migration) -> Step:
    """An operation that oneleaf adds. Progress and errors name it after the migration that it serves."""
    return Step(Migration(serving.name if serving.app_label == app else f"(for {serving})", app), operation)
