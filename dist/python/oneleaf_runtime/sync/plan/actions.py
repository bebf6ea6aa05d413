"""The units that `sync` hands to Django to run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...compat.migrations import unrendered
from ..operations import Step, copy_of
from ..store import digest


@dataclass(frozen=True, eq=False)
class Action:
    """Consecutive operations of one migration, to be run in one direction."""

    migration: Migration
    """A copy that has only these operations. A receiver of `pre_migrate` may add more."""
    steps: tuple[Step, ...]
    """The planned operations, in their order in the file."""
    state_without: ProjectState
    """The state without these operations: the one to start from, or to return to."""
    is_backwards: bool = False

    @classmethod
    def of(cls, steps: Sequence[Step], state_without: ProjectState, is_backwards: bool = False) -> Action:
        migration = copy_of(steps[0].migration, operations=[step.operation for step in steps])
        return cls(migration, tuple(steps), state_without, is_backwards)

    def __str__(self) -> str:
        return f"{self.migration}: {'Undo: ' if self.is_backwards else ''}{'; '.join(map(str, self.steps))}"

    @property
    def state_after(self) -> ProjectState | None:
        """Only for going backwards, where Django needs the state to return to."""
        return self.state_without if self.is_backwards else None

    @property
    def digest(self) -> str:
        return digest([self.is_backwards, [step.signature for step in self.steps]])

    def states(self) -> list[tuple[Step, ProjectState, ProjectState]]:
        """Each operation in the order to run, with the states before and after it. None of them is rendered."""
        states = [unrendered(self.state_without)]
        for step in self.steps:
            states.append(states[-1].clone())
            step.mutate(states[-1])
        if self.is_backwards:
            return list(zip(self.steps, states[1:], states))[::-1]
        return list(zip(self.steps, states, states[1:]))

    def result_of(self, state: ProjectState) -> ProjectState:
        return self.state_without.clone() if self.is_backwards else self.migration.mutate_state(state)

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
        parts, state = [], self.state_without
        for step, start, end in zip(self.steps, starts, [*starts[1:], len(operations)]):
            migration = copy_of(self.migration, operations=operations[start:end])
            parts.append(Action(migration, (step,), state, self.is_backwards))
            state = migration.mutate_state(state)
        return parts[::-1] if self.is_backwards else parts
