"""Plans the pending migrations on the state that the database really has, which may be ahead of them in places."""

from __future__ import annotations

from typing import Any

from django.db import migrations, models
from django.db.migrations import Migration

from .backwards import inverse_of_rename
from .conversion import can_be_filled
from .history import History, advance
from .matching import Matching
from .operations import Step, Subject
from .signature import signature
from .simulation import Entry, Simulation, helper_step

CREATING_ROWS = {"insert", "create", "save", "bulk_create", "get_or_create", "update_or_create", "loaddata"}


class Forwards:
    def __init__(self, history: History, matching: Matching, simulation: Simulation) -> None:
        self._history, self._matching, self._simulation = history, matching, simulation
        self.expected = history.settled_state.clone()
        """The state that the next pending operation was written for, and what the base's newer migrations add."""
        for step in history.steps:
            if step in history.owners and history.owners[step].is_merged and step not in matching.twins:
                advance(step, self.expected)
        self._has_run = {twin: step for step, twin in matching.twins.items()}
        """The pending operations that need not run, each with its outdated twin. It shrinks as the plan goes on."""
        self.redone: set[Step] = set()
        """Outdated operations that are undone for a while, because an earlier migration needs what they took away."""

    def plan(self, migration: Migration) -> tuple[Entry, bool]:
        """Also tells whether the plan departs from running or passing over each operation as it stands."""
        entry = Entry("apply", migration)
        departs = False
        for step in self._matching.pending[migration]:
            if not self._has_run.pop(step, None):
                departs |= self._bring_back_for(step, entry)
                departs |= self._run(step, entry)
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
            return True
        is_ahead = isinstance(step.operation, migrations.AlterField) and signature(real) != signature(
            subject.value_in(self.expected)
        )
        if is_ahead:
            self._alter(step, step.operation.field, step.operation.preserve_default, entry)
        else:
            simulation.forwards(entry, step)
        return is_ahead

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
                if name not in real.fields and not self._is_taken_away(subject._replace(kind="field", name=name)):
                    self._add(migrations.AddField(operation.name, name, field), step, entry)

    def _is_taken_away(self, subject: Subject) -> bool:
        return any(subject == _taken_by(step) for step in self._has_run.values())

    def _alter(self, step: Step, field: Any, preserve_default: bool, entry: Entry) -> None:
        """A stricter definition is passed over if a later operation replaces it, as the rows may not satisfy it."""
        subject = step.subject
        assert subject
        real = subject.value_in(self._simulation.state)
        is_stricter = (real.null and not field.null) or not self._simulation.keeps_values(subject, field)
        if signature(real) != signature(field) and not (is_stricter and self._matching.touching(step)[-1] is not step):
            self._add(migrations.AlterField(subject.model, subject.name, field, preserve_default), step, entry)

    def _add(self, operation: Any, serving: Step, entry: Entry, app: str = "", why: str = "") -> None:
        step = helper_step(app or serving.app, operation, serving.migration)
        self._simulation.forwards(entry, step, is_difference=True)
        entry.details.append(f"{why}: {step}" if why else str(step))

    def _bring_back_for(self, step: Step, entry: Entry) -> bool:
        """Undoes, the latest first, the renames and removals that have run early, if `step` needs an old name."""
        has_run = set(self._has_run.values())
        early = [old for old in self._history.steps if old in has_run and _taken_by(old)]
        if not any(self._needs(step, old) for old in early):
            return False
        for old in reversed(early):
            state = self._simulation.state
            inverse = (
                inverse_of_rename(old) if old.rename else self._restoration(old) if self._needs(step, old) else None
            )
            taken = _taken_by(old)
            if inverse and taken and not inverse.is_moot_in(state) and taken.value_in(state) is None:
                why = "For now" if old.rename else "For now, without its former values"
                self._add(inverse.operation, step, entry, old.app, why)
                # The code may compute other values from the empty column.
                entry.is_rollback = entry.is_rollback or not old.rename
                self.redone.add(old)
                del self._has_run[self._matching.twins[old]]
        return True

    def _needs(self, step: Step, old: Step) -> bool:
        taken = _taken_by(old)
        if not taken or taken.value_in(self.expected) is None or taken.value_in(self._simulation.state) is not None:
            return False
        name = (taken.name or taken.model).lower()
        if step.subject is None:
            return bool(
                {name, f"{name}_id", self._table_of(taken.owner) if taken.kind == "model" else name} & step.words
            )
        subject = step.rename[0] if step.rename else step.subject
        is_mentioned = name in step.words and (
            taken.kind == "model" or (subject.owner == taken.owner and subject.kind != "field")
        )
        return bool(old.rename) and (taken in (subject, subject.owner) or is_mentioned)

    def _table_of(self, model: Subject) -> str:
        options = getattr(model.value_in(self.expected), "options", {})
        return str(options.get("db_table") or f"{model.app}_{model.model}").lower()

    def _restoration(self, removal: Step) -> Step:
        subject = removal.subject
        assert subject
        value = subject.value_in(self._history.before(removal))
        operation: Any
        if subject.kind == "model":
            fields = list(value.fields.items())
            operation = migrations.CreateModel(value.name, fields, value.options, value.bases, value.managers)
        else:
            operation = migrations.AddField(
                subject.model, subject.name, value if can_be_filled(value) else _changed(value, null=True)
            )
        return Step(removal.migration, operation)

    def _run_code(self, step: Step, entry: Entry) -> None:
        """Code that inserts rows knows nothing of the required columns that were added early.

        Those allow NULL while it runs, and then the new rows get the default that they would have got.
        """
        required = self._required_columns(step) if self._history.outdated and step.words & CREATING_ROWS else {}
        for subject, (field, _) in required.items():
            relaxed = migrations.AlterField(subject.model, subject.name, _changed(field, null=True))
            self._simulation.forwards(entry, helper_step(subject.app, relaxed, step.migration))
        self._simulation.forwards(entry, step)
        for subject, (field, default) in required.items():
            restored = migrations.AlterField(
                subject.model, subject.name, _changed(field, default=default), field.has_default()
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
                by_sql = "insert" in step.words and self._table_of(subject.owner) in step.words
                if is_early and (by_sql or (subject.model in step.words and not field.has_default())):
                    required[subject] = field, written.default
        return required


def _taken_by(step: Step) -> Subject | None:
    """The model or field that is no longer there by its name after this operation."""
    if step.rename:
        return step.rename[0]
    return step.subject if isinstance(step.operation, (migrations.RemoveField, migrations.DeleteModel)) else None


def _changed(field: Any, **attributes: Any) -> models.Field[Any, Any]:
    changed: models.Field[Any, Any] = field.clone()
    vars(changed).update(attributes)
    return changed
