"""Gives every subject the name that it has in the end, so that old and pending operations can be compared."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..operations import Step
from ..subjects import Rename, Subject, followed, target_of
from .history import History


@dataclass(frozen=True)
class FinalNames:
    of: Mapping[Step, Subject]
    """For each old or pending operation that has a subject."""
    definitions: Mapping[Subject, Sequence[tuple[Step, Any]]]
    """The pending operations that are about each subject, with the field that each gives it."""
    renames_to_come: Sequence[Rename]
    dropped_renames: frozenset[Step]
    """The old renames that the work tree does not have in any form."""
    unrelated: Collection[Step]
    """The old operations whose subjects only share their names with the work tree's."""

    def touching(self, step: Step) -> list[Step]:
        """The pending operations that are about the same thing as this old or pending one."""
        is_related = step in self.of and step not in self.unrelated
        return [each for each, _ in self.definitions.get(self.of[step], [])] if is_related else []

    def target_of(self, field: Any, app: str) -> Subject | None:
        target = target_of(field, app)
        return target and followed(target, self.renames_to_come)


def final_names(
    history: History, pending: Sequence[Step], identical: Mapping[Step, Step], unrelated: Collection[Step]
) -> FinalNames:
    names: dict[Step, Subject] = {}
    definitions: dict[Subject, list[tuple[Step, Any]]] = {}
    for index, step in enumerate(pending if history.old else []):
        renames = [later.rename for later in pending[index + 1 :] if later.rename]
        for subject, field in step.contents.items():
            definitions.setdefault(followed(subject, renames), []).append((step, field))
        if step.subject:
            names[step] = followed(step.subject, renames)

    have_run = set(identical.values())
    to_come = [step.rename for step in pending if step.rename and step not in have_run]
    renames, dropped = list(to_come), set()
    for step in reversed(history.steps):
        if step.subject:
            names[step] = followed(step.subject, renames)
        if not step.rename:
            continue
        owner = history.owners.get(step)
        # A regenerated migration creates the thing under its new name at once.
        is_folded_in = step.rename[0].value_in(history.applied_state) is None and any(
            each.adds for each, _ in definitions.get(names[step], [])
        )
        if owner is None or history.stays(owner) or step in identical or (is_folded_in and step not in unrelated):
            renames.insert(0, step.rename)
        else:
            dropped.add(step)
    return FinalNames(names, definitions, to_come, frozenset(dropped), unrelated)
