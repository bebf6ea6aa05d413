"""What the planner is given."""

from __future__ import annotations

import enum
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...plans import Key
from ..database import Row
from ..places import Place
from ..subjects import Subject


class Standing(enum.Enum):
    """Whose an old migration is."""

    BRANCH = enum.auto()
    """The base never had it."""
    ON_BASE = enum.auto()
    """The base has it, and the work tree is behind."""
    ONCE_ON_BASE = enum.auto()
    """The base had it, after the point that the work tree has reached."""
    DELETED = enum.auto()
    """The base had it, and the work tree's own history has deleted it."""


@dataclass(frozen=True, eq=False)
class OldMigration:
    """A migration as it ran, where the work tree has no such migration in that place."""

    row: Row
    migration: Migration
    standing: Standing = Standing.BRANCH
    is_of_another_branch: bool = False
    """Whether a local branch has it, and the one that is checked out never had it."""


@dataclass(frozen=True)
class Migrations:
    applied: Mapping[Key, Migration]
    """Those that ran just as the work tree has them, in the order of its graph."""
    positions: Mapping[Key, int]
    """When each of those ran, as the id of a row."""
    old: tuple[OldMigration, ...] = ()
    """In the order that they ran."""
    pending: tuple[Migration, ...] = ()
    """The work tree's other migrations, in the order that Django applies them."""
    with_new_parent: frozenset[Key] = frozenset()
    """The pending migrations of which a parent has no row."""
    from_base: frozenset[Key] = frozenset()
    """The pending migrations that the base has or had. Needed only in an app with another branch's migration."""
    squashes_to_record: tuple[Migration, ...] = ()
    """Those without a row whose originals are applied or pending."""
    ran_in_squash: tuple[tuple[Migration, Key], ...] = ()
    """Applied migrations without a row, each with the recorded squash that did its work."""
    unexplained: tuple[Row, ...] = ()
    """The latest rows of their apps, where nothing shows what ran."""
    empty_state: ProjectState = field(default_factory=ProjectState)


class Schema(Protocol):
    """The database before any change. tables.py answers for a real one."""

    vendor: str

    def places_of(self, state: ProjectState, model: Subject) -> dict[Subject, Place]: ...

    def has(self, place: Place) -> bool: ...

    def count(self, place: Place) -> int:
        """A table's rows, or the values in a column."""

    def keeps_values(self, place: Place | None, old: Any, new: Any) -> bool: ...

    def confirms(self, state: ProjectState, subject: Subject) -> bool: ...

    def distance(self, state: ProjectState, apps: Collection[str]) -> tuple[int, int]: ...

    def renaming(self, row: Row, name: str) -> str:
        """SQL for the user to run."""
