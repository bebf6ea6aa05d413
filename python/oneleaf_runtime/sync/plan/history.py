"""The model state that the database really has: that of the files which ran, in the order that they ran."""

from __future__ import annotations

import copy
from collections.abc import Iterable

from django.db import migrations
from django.db.migrations.state import ProjectState

from ...plans import key_of
from ..identify.outdated import Outdated
from ..identify.work_tree import WorkTree
from ..operations import Step, Subject, followed, steps_of
from ..store import digest
from ..tables import Tables


class History:
    def __init__(self, work_tree: WorkTree, outdated: list[Outdated]) -> None:
        self.outdated = outdated
        self.owners = {step: each for each in outdated for step in each.steps}
        unsettled = {key_of(each) for each in [*work_tree.unapplied, *(each.migration for each in outdated)]}
        self.pending = [migration for migration in work_tree.order if key_of(migration) in unsettled]
        """The work tree's migrations that are not applied as they stand, in the order that Django applies them."""
        settled = [migration for migration in work_tree.order if key_of(migration) not in unsettled]

        self.settled_state = work_tree.empty_state()
        """What the other migrations give by themselves."""
        self._start = work_tree.empty_state() if outdated else self.settled_state
        recent = [(each.row.id, each.steps) for each in outdated]
        for migration in settled:
            for step in steps_of(migration):
                step.mutate(self.settled_state)
            position = work_tree.position(migration) or 0
            if outdated and position > outdated[0].row.id:
                recent.append((position, steps_of(migration)))
            elif outdated:
                self._apply_all(steps_of(migration), self._start)
        self.steps = [step for _, steps in sorted(recent, key=lambda each: each[0]) for step in steps]
        """The operations from the first outdated row on."""

    def replay(self, steps: Iterable[Step]) -> ProjectState:
        return self._apply_all(steps, self._start.clone())

    def before(self, step: Step) -> ProjectState:
        return self.replay(self.steps[: self.steps.index(step)])

    def _apply_all(self, steps: Iterable[Step], state: ProjectState) -> ProjectState:
        for step in steps:
            advance(step, state)
        return state

    def remove(self, steps: Iterable[Step]) -> None:
        """Goes on as if these had never run."""
        gone = set(steps)
        self.steps = [step for step in self.steps if step not in gone]
        for each in self.outdated:
            each.steps = [step for step in each.steps if step not in gone]

    def trim(self, tables: Tables, earlier: list[str] | None) -> list[str]:
        """Removes the outdated operations whose result the schema lacks, and gives a digest of each one's subject.

        That happens when a plain `migrate` has rebuilt a SQLite table without their columns, or when someone has
        undone them by hand. `earlier` is what an unfinished run found, and is used instead of the schema.
        """
        groups: dict[Subject, list[Step]] = {}
        for index, step in enumerate(self.steps):
            renames = [later.rename for later in self.steps[index + 1 :] if later.rename]
            for subject in step.contents if step in self.owners else ():
                groups.setdefault(followed(subject, renames), []).append(step)
        trimmed = []
        state = self.replay(self.steps)
        for subject, group in groups.items():
            if tables.confirms(state, subject) if earlier is None else digest(subject) not in earlier:
                continue
            if subject.kind == "model":
                group = [step for other, steps in groups.items() if other.owner == subject for step in steps]
            smaller = {step: _without(step, subject) for step in group}
            steps = [kept for step in self.steps if (kept := smaller.get(step, step))]
            without, with_it = (tables.distance(each, [subject.app]) for each in (self.replay(steps), state))
            # A table or column that is there stays, however much its definition differs.
            is_storage = subject.kind in ("model", "field") and any(each.adds_storage for each in group)
            if earlier is not None or (without[0] < with_it[0] if is_storage else without < with_it):
                trimmed.append(digest(subject))
                self.remove(step for step in group if not smaller[step])
                for step, kept in smaller.items():
                    if kept:
                        step.replace_operation(kept.operation)
                state = self.replay(self.steps)
        return trimmed


def advance(step: Step, state: ProjectState) -> None:
    """Passes over an operation that ran twice, or that two migrations both have."""
    if not step.is_moot_in(state):
        step.mutate(state)


def _without(step: Step, subject: Subject) -> Step | None:
    """What is left of an operation without its subject: nothing, unless that is one part of a new model."""
    if subject.kind == "model" or not isinstance(step.operation, migrations.CreateModel):
        return None
    operation = copy.copy(step.operation)
    if subject.kind == "field":
        operation.fields = [(name, field) for name, field in operation.fields if name != subject.name]
    else:
        parts = [each for each in operation.options.get(subject.kind, ()) if each.name != subject.name]
        operation.options = {**operation.options, subject.kind: parts}
    return Step(step.migration, operation)
