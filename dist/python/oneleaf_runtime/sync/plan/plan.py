"""The plan: what `execute` runs and the user is shown."""

from __future__ import annotations

import enum
from dataclasses import dataclass

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..database import Row
from .actions import Action
from .inputs import OldMigration


class Kind(str, enum.Enum):
    """src/output/sync-text.ts has the words for each."""

    APPLY = "apply"
    UPDATE = "update"
    """Apply only what its earlier version did not do."""
    RENAME = "rename"
    KEEP = "keep"
    """It has run under this name, before one of its parents."""
    RECORD = "record"
    """It has run under a name whose row must stay."""
    RECORD_SQUASH = "record a squash"
    ROLL_BACK = "roll back"
    ROLL_BACK_PART = "roll back a part"
    FORGET = "forget"
    """Delete a row that has nothing of its own to roll back."""


@dataclass(frozen=True)
class Entry:
    """One item of the plan that the user sees, with the actions that carry it out."""

    kind: Kind
    migration: Migration
    was: tuple[str, ...] = ()
    """The old migrations whose place it takes."""
    details: tuple[str, ...] = ()
    actions: tuple[Action, ...] = ()
    is_rollback: bool = False
    """Whether it undoes something for good, which needs a yes even if no values are seen to go."""
    alters_old_work: bool = False
    doubts: tuple[str, ...] = ()
    """Reasons for a yes that no values set aside can make up for."""


@dataclass(frozen=True)
class Stage:
    """What must happen together for `django_migrations` to be true again. Usually that is one migration."""

    entries: tuple[Entry, ...]
    deleted: tuple[Row, ...] = ()
    renamed: tuple[tuple[Row, Migration], ...] = ()
    recorded: tuple[Migration, ...] = ()
    """The `replaces` of a squash lists the rows of every level."""

    @property
    def actions(self) -> list[Action]:
        return [action for entry in self.entries for action in entry.actions]

    def one_at_a_time(self) -> list[Action]:
        return [part for action in self.actions for part in action.one_at_a_time()]


@dataclass(frozen=True)
class Plan:
    state: ProjectState
    """What the database has before the first stage."""
    stages: tuple[Stage, ...]
    final_state: ProjectState
    """What it has after the last."""
    work_tree_state: ProjectState
    """What the code expects. It differs from `final_state` by the migrations that are `left_applied`."""
    old: tuple[OldMigration, ...]
    left_applied: tuple[OldMigration, ...]
    """The base's migrations that stay applied although the work tree lacks them."""
    ways_to_keep: tuple[str, ...]
    """For each data migration that has changed, how to keep its result instead of rolling it back."""
    words_of_old_code: frozenset[str]
    """The words of the SQL and code that have run early, and are not rolled back."""
    absent: tuple[str, ...]
    """To be given to the next plan if this one is not finished, since a half-changed schema no longer shows it."""

    @property
    def entries(self) -> list[Entry]:
        return [entry for stage in self.stages for entry in stage.entries]
