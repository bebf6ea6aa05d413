"""The units that `sync` hands to Django to run."""

from __future__ import annotations

from dataclasses import dataclass, field

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..operations import Step, copy_of
from ..store import digest


@dataclass
class Action:
    """Consecutive operations of one migration, to be run in one direction."""

    migration: Migration
    """A copy that has only these operations. A receiver of `pre_migrate` may add more."""
    steps: list[Step] = field(default_factory=list)
    """The planned operations, in their order in the file."""
    state_after: ProjectState | None = None
    """Given only for going backwards, where Django needs the state to return to."""

    def __str__(self) -> str:
        return f"{self.migration}: {'Undo: ' if self.is_backwards else ''}{'; '.join(map(str, self.steps))}"

    @property
    def is_backwards(self) -> bool:
        return self.state_after is not None

    @property
    def digest(self) -> str:
        return digest([self.is_backwards, [step.signature for step in self.steps]])

    def add(self, step: Step, state_after: ProjectState | None = None) -> None:
        self.state_after = state_after
        self.steps.insert(0 if self.is_backwards else len(self.steps), step)
        self.migration = copy_of(self.migration, operations=[each.operation for each in self.steps])

    def result_of(self, state: ProjectState) -> ProjectState:
        return self.state_after.clone() if self.state_after else self.migration.mutate_state(state)

    def one_at_a_time(self) -> list[Action]:
        """One action for each planned operation, in the order to run. A migration with its own `apply` stays whole."""
        kind = type(self.migration)
        if len(self.steps) < 2 or kind.apply is not Migration.apply or kind.unapply is not Migration.unapply:
            return [self]
        operations = list(self.migration.operations)
        # What a receiver has added goes with the planned operation before it.
        starts = [
            0,
            *(index for index, each in enumerate(operations) if any(each is step.operation for step in self.steps[1:])),
        ]
        if len(starts) != len(self.steps):
            return [self]
        parts, state = [], self.state_after
        for step, start, end in zip(self.steps, starts, [*starts[1:], len(operations)]):
            parts.append(Action(copy_of(self.migration, operations=operations[start:end]), [step], state))
            state = state and parts[-1].migration.mutate_state(state)
        return parts[::-1] if self.is_backwards else parts
