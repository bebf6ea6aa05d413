"""The plan: what `execute` runs and the user is shown."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..database import Row
from ..operations import Step
from .actions import Action


@dataclass
class Entry:
    """One item of the plan that the user sees, with the actions that carry it out."""

    kind: str
    migration: Migration
    was: list[str] = field(default_factory=list)
    details: list[str] = field(default_factory=list)
    losses: list[dict[str, Any]] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    is_rollback: bool = False
    """Whether it needs a yes even if no values are seen to go."""
    alters_old_work: bool = False
    as_written: list[tuple[int, str]] = field(default_factory=list)
    """The operations that run unchanged, each with its place among `details`."""

    def note_as_written(self, step: Step) -> None:
        self.as_written.append((len(self.details), str(step)))

    @property
    def shown_details(self) -> list[str]:
        """Where only a part of a migration runs, the list would mislead without what runs unchanged."""
        lines = list(self.details)
        for place, text in reversed(self.as_written if self.kind == "update" else []):
            lines.insert(place, text)
        return lines

    @property
    def needs_a_yes(self) -> bool:
        return self.is_rollback or any(loss["rows"] for loss in self.losses)


@dataclass
class Stage:
    """Usually one migration. Those that share the work of an outdated row make one stage together."""

    entries: list[Entry]
    deleted: list[Row] = field(default_factory=list)
    renamed: list[tuple[Row, Migration]] = field(default_factory=list)
    recorded: list[Migration] = field(default_factory=list)

    @property
    def actions(self) -> list[Action]:
        return [action for entry in self.entries for action in entry.actions]

    def one_at_a_time(self) -> list[Action]:
        return [part for action in self.actions for part in action.one_at_a_time()]

    def absorb(self, later: Stage) -> None:
        self.entries += later.entries
        self.deleted += later.deleted
        self.renamed += later.renamed
        self.recorded += later.recorded


@dataclass
class Plan:
    state: ProjectState
    """What the database has before the first stage."""
    stages: list[Stage]
    ways_to_keep: list[str]
    """For each data migration that has changed, how to keep its result instead of rolling it back."""

    @property
    def entries(self) -> list[Entry]:
        return [entry for stage in self.stages for entry in stage.entries if entry.kind]

    def as_json(self) -> list[dict[str, Any]]:
        return [
            {
                "kind": each.kind,
                "migration": str(each.migration),
                "was": each.was,
                "details": each.shown_details,
                "losses": each.losses,
            }
            for each in self.entries
        ]
