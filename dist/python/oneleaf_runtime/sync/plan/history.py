"""What the database has really run: the operations of the files which ran, in the order that they ran."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from django.db.migrations.state import ProjectState

from ..operations import Step, steps_of
from ..subjects import Subject, followed
from .inputs import Migrations, OldMigration, Standing


@dataclass(frozen=True)
class History:
    old: tuple[OldMigration, ...]
    steps: tuple[Step, ...]
    """The operations from the first old migration on. Those of applied migrations may lie between."""
    owners: Mapping[Step, OldMigration]
    """For each of `steps` that is an old operation."""
    start: ProjectState
    """The state before `steps`. Like `applied_state`, it must be cloned before it is changed."""
    applied_state: ProjectState
    """What the applied migrations give by themselves."""
    reverted: frozenset[OldMigration] = frozenset()

    @property
    def old_steps(self) -> list[Step]:
        return [step for step in self.steps if step in self.owners]

    def steps_of(self, old: OldMigration) -> list[Step]:
        return [step for step in self.steps if self.owners.get(step) is old]

    def stays(self, old: OldMigration) -> bool:
        """Whether it is the base's, and so is never rolled back."""
        return old.standing is not Standing.BRANCH and old not in self.reverted

    def state(self) -> ProjectState:
        """What the database has."""
        return self.replay(self.steps)

    def state_before(self, step: Step) -> ProjectState:
        return self.replay(self.steps[: self.steps.index(step)])

    def replay(self, steps: Iterable[Step]) -> ProjectState:
        state = self.start.clone()
        for step in steps:
            advance(step, state)
        return state

    def present_name(self, subject: Subject, step: Step) -> Subject:
        """What the database now calls that which `step` called `subject`."""
        return followed(subject, (later.rename for later in self.steps[self.steps.index(step) + 1 :]))

    def without(self, steps: Iterable[Step]) -> History:
        """As if these had never run."""
        return self.replacing(dict.fromkeys(steps))

    def replacing(self, changes: Mapping[Step, Step | None]) -> History:
        kept = {step: new for step in self.steps if (new := changes.get(step, step))}
        owners = {new: self.owners[step] for step, new in kept.items() if step in self.owners}
        return replace(self, steps=tuple(kept.values()), owners=owners)


def history_of(migrations: Migrations) -> History:
    old = migrations.old
    owners = {step: each for each in old for step in steps_of(each.migration)}
    recent = [(owner.row.id, step) for step, owner in owners.items()]
    applied_state = migrations.empty_state.clone()
    start = migrations.empty_state.clone() if old else applied_state
    for key, migration in migrations.applied.items():
        position = migrations.positions[key]
        for step in steps_of(migration):
            step.mutate(applied_state)
            if old and position > old[0].row.id:
                recent.append((position, step))
            elif old:
                advance(step, start)
    steps = tuple(step for _, step in sorted(recent, key=lambda each: each[0]))
    return History(old, steps, owners, start, applied_state)


def advance(step: Step, state: ProjectState) -> None:
    """Passes over an operation that ran twice, or that two migrations both have."""
    if not step.has_nothing_to_do_in(state):
        step.mutate(state)
