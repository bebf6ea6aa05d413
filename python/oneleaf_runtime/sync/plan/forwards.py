"""Plans the pending migrations on the state that the database really has, which may be ahead of them in places."""

from __future__ import annotations

from typing import Any

from django.db import migrations
from django.db.migrations import Migration

from ..operations import Step, Subject
from ..signature import signature
from .conversion import changed_field
from .early import EarlyOperations, table_of
from .history import History, advance
from .matching import Matching
from .plan import Entry
from .simulation import Simulation, helper_step

CREATING_ROWS = {"insert", "create", "save", "bulk_create", "get_or_create", "update_or_create", "loaddata"}


class Forwards:
    def __init__(self, history: History, matching: Matching, simulation: Simulation) -> None:
        self._history, self._matching, self._simulation = history, matching, simulation
        merged = {step for each in history.outdated if each.is_merged for step in each.steps} - matching.twins.keys()
        staying = [step for step in history.steps if step in merged or step not in history.owners]
        self.expected = history.replay(staying) if merged else history.settled_state.clone()
        """The state that the next pending operation was written for, and what the base's newer migrations add."""
        self.early = EarlyOperations(history, matching, simulation, self.expected)

    def plan(self, migration: Migration) -> tuple[Entry, bool]:
        """Also tells whether the plan departs from running or passing over each operation as it stands."""
        entry = Entry("apply", migration)
        departs = False
        for step in self._matching.pending[migration]:
            if not self.early.has_run(step):
                departs |= self.early.make_way_for(step, entry)
                departs |= self._run(step, entry)
            self.early.after(step, entry)
            advance(step, self.expected)
        return entry, departs

    def _run(self, step: Step, entry: Entry) -> bool:
        simulation, subject = self._simulation, step.subject
        if subject is None:
            self._run_code(step, entry)
            return False
        if not self._history.outdated:
            simulation.forwards(entry, step)
            return False
        real = subject.value_in(simulation.state)
        if step.is_moot_in(simulation.state):
            if step.adds and real is not None:
                self._take_over(step, real, entry)
            elif real is None and not step.removes and step.is_moot_in(self.expected):
                raise step.misfit("what it changes is not there")
            return True
        if step.removes_storage and self._takes_old_values(step):
            # The base has added and removed what the branch adds too. Its values are kept if it is added again.
            touching = self._matching.touching(step)
            if not any(each.adds_storage for each in touching[touching.index(step) :]):
                simulation.forwards(entry, step, is_difference=True)
            return True
        is_ahead = isinstance(step.operation, migrations.AlterField) and signature(real) != signature(
            subject.value_in(self.expected)
        )
        if is_ahead:
            self._alter(step, step.operation.field, step.operation.preserve_default, entry)
        else:
            entry.note_as_written(step)
            simulation.forwards(entry, step)
        return is_ahead

    def _takes_old_values(self, removal: Step) -> bool:
        """Whether it removes what an outdated migration added, and is not simply a later migration of that branch."""
        return removal not in self._matching.twins.values() and any(
            removal in self._matching.touching(old)
            and old not in self.early.disturbed
            and not self._matching.is_renumbered(owner)
            for old, owner in self._history.owners.items()
            if old.adds_storage and old in self._history.steps
        )

    def _take_over(self, step: Step, real: Any, entry: Entry) -> None:
        """For an operation that adds what the database already has."""
        operation, subject = step.operation, step.subject
        assert subject
        entry.details.append(f"Already there: {step}")
        if isinstance(operation, migrations.AddField):
            self._alter(step, operation.field, operation.preserve_default, entry)
        elif isinstance(operation, migrations.CreateModel):
            # Later operations may need these fields. `difference` sees to everything else about the model.
            for name, field in operation.fields:
                if name not in real.fields and not self.early.has_taken_away(subject._replace(kind="field", name=name)):
                    self._simulation.helper(entry, migrations.AddField(operation.name, name, field), step.app, step)

    def _alter(self, step: Step, field: Any, preserve_default: bool, entry: Entry) -> None:
        """A stricter definition is passed over if a later operation replaces it, as the rows may not satisfy it."""
        subject = step.subject
        assert subject
        real = subject.value_in(self._simulation.state)
        is_stricter = (real.null and not field.null) or not self._simulation.keeps_values(subject, field)
        if signature(real) != signature(field) and not (is_stricter and self._matching.touching(step)[-1] is not step):
            operation = migrations.AlterField(subject.model, subject.name, field, preserve_default)
            self._simulation.helper(entry, operation, step.app, step)

    def _run_code(self, step: Step, entry: Entry) -> None:
        """Code that inserts rows knows nothing of the required columns that were added early.

        Those allow NULL while it runs, and then the new rows get the default that they would have got.
        """
        required = self._required_columns(step) if self._history.outdated and step.words & CREATING_ROWS else {}
        for subject, (field, _) in required.items():
            relaxed = migrations.AlterField(subject.model, subject.name, changed_field(field, null=True))
            self._simulation.forwards(entry, helper_step(subject.app, relaxed, step.migration))
        entry.note_as_written(step)
        self._simulation.forwards(entry, step)
        for subject, (field, default) in required.items():
            restored = migrations.AlterField(
                subject.model, subject.name, changed_field(field, default=default), field.has_default()
            )
            self._simulation.forwards(entry, helper_step(subject.app, restored, step.migration))

    def _required_columns(self, step: Step) -> dict[Subject, tuple[Any, Any]]:
        required = {}
        for old in self._history.steps:
            for subject, written in old.contents.items() if old in self._history.owners else ():
                field = subject.value_in(self._simulation.state)
                if (
                    not (written and written.has_default() and field)
                    or field.null
                    or field.many_to_many
                    or field.primary_key
                ):
                    continue
                is_early = subject.owner.value_in(self.expected) and subject.value_in(self.expected) is None
                # The ORM uses a default that the state has. SQL never does.
                by_sql = "insert" in step.words and table_of(subject.owner, self.expected) in step.words
                if is_early and (by_sql or (subject.model in step.words and not field.has_default())):
                    required[subject] = field, written.default
        return required
