"""The migrations that a row may stand for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.migrations import Migration

from ..database import Row
from ..operations import Step, signatures_of, steps_of
from .old_files import OldFiles, Unloadable
from .versions import Version


@dataclass(eq=False)
class Candidate:
    """A row's migration, as one or more versions with the same operations have it."""

    migration: Migration
    versions: list[Version]
    is_current: bool = False
    """Whether it is the work tree's file."""

    @cached_property
    def steps(self) -> list[Step]:
        return steps_of(self.migration)

    @property
    def signatures(self) -> list[str]:
        return signatures_of(self.steps)

    @property
    def code(self) -> tuple[str, ...]:
        """The operations whose result the schema does not show."""
        return tuple(step.signature for step in self.steps if not step.subject)

    @property
    def periods(self) -> list[tuple[float, float]]:
        return [(start, math.inf if end is None else end) for each in self.versions for start, end in each.periods]

    @property
    def was_on_base(self) -> bool:
        return any(version.once_on_base for version in self.versions)

    @property
    def is_of_another_branch(self) -> bool:
        versions = self.versions
        return any(each.is_of_another_branch for each in versions) and not any(each.in_head for each in versions)

    def has_blob(self, id: str | None) -> bool:
        return any(version.id == id for version in self.versions)


def load_candidates(
    files: OldFiles, row: Row, versions: list[Version], unapplied: Sequence[Migration], current: Candidate | None = None
) -> tuple[list[Candidate], list[Unloadable]]:
    """Versions with the same operations make one candidate, which has the newest code for going backwards."""
    files.read(versions)
    candidates, errors = [current] if current else [], []
    at_hand = [*unapplied, *(each.migration for each in candidates)]
    for version in versions:
        try:
            loaded = Candidate(files.load(version, row.applied, at_hand), [version])
        except Unloadable as error:
            errors.append(error)
            continue
        same = next((each for each in candidates if each.signatures == loaded.signatures), None)
        if same is None:
            candidates.append(loaded)
        else:
            same.versions.append(version)
    return candidates, errors
