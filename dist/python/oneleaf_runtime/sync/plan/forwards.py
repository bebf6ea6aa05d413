"""Plans the pending migrations on the state that the database really has, which may be ahead of them in places."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import migrations
from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..database import Row
from ..fields import changed_field, is_required
from ..operations import Step, helper_step
from ..signature import signature
from ..subjects import Subject
from .draft import Draft, Point, Work
from .early import EarlyOperations
from .history import advance
from .inputs import Schema, Standing
from .inserts import default_for_new_rows, may_insert_into, mentions
from .pairing import Pairing
from .repeats import doubt_about


@dataclass(frozen=True)
class Forwards:
    work: Mapping[Migration, Work]
    adapted: frozenset[Migration]
    """Those for which the plan does more than run or skip each operation as it stands."""
    disturbed: frozenset[Step]
    """The old operations that were undone for a while."""
    tidying: Work
    """Removes what the old migrations still leave that the work tree does not have."""
    state: ProjectState


def plan_forwards(
    pairing: Pairing, start: Point, last: Migration | None, unexplained: Sequence[Row], schema: Schema
) -> Forwards:
    """`last` is the last pending migration that concerns an old one. Tidying follows it, or else comes first."""
    return _Planner(pairing, Draft(start, schema), unexplained).plan(last)


class _Planner:
    def __init__(self, pairing: Pairing, draft: Draft, unexplained: Sequence[Row]) -> None:
        self._pairing, self._history, self._draft, self._unexplained = pairing, pairing.history, draft, unexplained
        self._early = EarlyOperations(pairing, draft)
        history = pairing.history
        staying = {step for step, old in history.owners.items() if history.stays(old)} - pairing.identical.keys()
        self._expected = (
            history.without(history.owners.keys() - staying).state() if staying else history.applied_state.clone()
        )
        """The state that the next pending operation was written for, and what the base's other migrations add."""

    def plan(self, last: Migration | None) -> Forwards:
        work, adapted, tidying = {}, set(), Work()
        if last is None and self._history.old_steps:
            tidying = self._tidy(self._history.old_steps[0].migration)
        for migration, steps in self._pairing.pending.items():
            if any([self._plan_step(step) for step in steps]):
                adapted.add(migration)
            if not steps and migration not in self._pairing.successors.values():
                self._draft.call_own_apply(migration)
            work[migration] = self._draft.take()
            if migration is last:
                tidying = self._tidy(migration)
        return Forwards(work, frozenset(adapted), frozenset(self._early.disturbed), tidying, self._draft.state)

    def _tidy(self, serving: Migration) -> Work:
        self._draft.change_to(self._expected, serving)
        return self._draft.take()

    def _plan_step(self, step: Step) -> bool:
        """Whether it had to be adapted."""
        was_adapted = False
        if not self._early.has_run(step):
            was_adapted = self._early.make_way_for(step, self._expected)
            if step.subject is None:
                self._run_code(step)
            elif self._history.old and self._adapt(step, step.subject):
                was_adapted = True
            else:
                self._run_as_written(step)
        self._early.give_name_back_after(step)
        advance(step, self._expected)
        return was_adapted

    def _run_as_written(self, step: Step) -> None:
        self._draft.say(str(step), is_as_written=True)
        self._draft.forwards(step)

    def _adapt(self, step: Step, subject: Subject) -> bool:
        """False if the operation can run as it is."""
        draft = self._draft
        real = subject.value_in(draft.state)
        if step.has_nothing_to_do_in(draft.state):
            if step.adds and real is not None:
                self._take_over(step, subject, real)
            elif real is None and not step.removes and step.has_nothing_to_do_in(self._expected):
                raise step.misfit("what it changes is not there")
            return True
        if step.removes_storage and self._takes_old_values(step):
            # The base has added and removed what the branch adds too. Its values are kept if it is added again.
            touching = self._pairing.names.touching(step)
            if not any(each.adds_storage for each in touching[touching.index(step) :]):
                draft.forwards(step, alters_old_work=True)
            return True
        if not isinstance(step.operation, migrations.AlterField):
            return False
        is_ahead = signature(real) != signature(subject.value_in(self._expected))
        if is_ahead:
            self._alter(step, subject)
        return is_ahead

    def _takes_old_values(self, removal: Step) -> bool:
        """Whether it removes what an old migration added, and is not simply a later migration of that branch."""
        pairing = self._pairing
        return removal not in pairing.identical.values() and any(
            removal in pairing.names.touching(step)
            and step not in self._early.disturbed
            and not pairing.is_renumbered(old)
            for step, old in self._history.owners.items()
            if step.adds_storage
        )

    def _take_over(self, step: Step, subject: Subject, real: Any) -> None:
        """For an operation that adds what the database already has."""
        operation = step.operation
        self._draft.say(f"Already there: {step}")
        if isinstance(operation, migrations.AddField):
            self._alter(step, subject)
        elif isinstance(operation, migrations.CreateModel):
            # Later operations may need these fields. Tidying sees to everything else about the model.
            for name, field in operation.fields:
                if name not in real.fields and not self._early.has_taken_away(subject.field(name)):
                    self._draft.helper(step.app, migrations.AddField(operation.name, name, field), step.migration)

    def _alter(self, step: Step, subject: Subject) -> None:
        """A stricter definition is passed over if a later operation replaces it, as the rows may not satisfy it."""
        real, field = subject.value_in(self._draft.state), step.operation.field
        if signature(real) == signature(field):
            return
        is_stricter = (real.null and not field.null) or not self._draft.keeps_values(subject, field)
        if not is_stricter or self._pairing.names.touching(step)[-1] is step:
            operation = migrations.AlterField(subject.model, subject.name, field, step.operation.preserve_default)
            self._draft.alter(step.app, operation, step.migration, converts=not step.adds)

    def _run_code(self, step: Step) -> None:
        """Columns that became required early allow NULL while it runs. Its new rows then get their default."""
        draft = self._draft
        self._refuse_if_behind(step)
        if doubt := doubt_about(step, self._pairing, self._unexplained):
            draft.doubt(doubt)
        required = self._required_early(step)
        for subject, field in required.items():
            relaxed = migrations.AlterField(subject.model, subject.name, changed_field(field, null=True))
            draft.forwards(helper_step(subject.app, relaxed, step.migration))
        self._run_as_written(step)
        for subject, field in required.items():
            default = default_for_new_rows(self._history, subject)
            filled = changed_field(field, default=default.default if default.has_default() else "")
            restored = migrations.AlterField(subject.model, subject.name, filled, field.has_default())
            draft.forwards(helper_step(subject.app, restored, step.migration))

    def _refuse_if_behind(self, code: Step) -> None:
        """On a branch that is behind, the database may already lack what the branch's code names."""
        history = self._history
        for step in history.old_steps:
            gone = step.takes_away
            if not gone or step in self._pairing.identical or history.owners[step].standing is not Standing.ON_BASE:
                continue
            is_gone = gone.value_in(history.applied_state) is not None and gone.value_in(self._draft.state) is None
            if is_gone and mentions(code, gone, history.applied_state):
                raise code.misfit(f"it names `{gone.name or gone.model}`, which is gone since `{step.migration}`")

    def _required_early(self, step: Step) -> dict[Subject, Any]:
        """The fields that would make its inserts fail."""
        history, required = self._history, {}
        for subject in (history.present_name(each, old) for old in history.old_steps for each in old.contents):
            if subject.kind != "field" or subject.owner.value_in(self._expected) is None:
                continue
            field, expected = subject.value_in(self._draft.state), subject.value_in(self._expected)
            if not field or not is_required(field) or (expected and is_required(expected)):
                continue
            # The ORM uses a default that the state has. SQL never does.
            is_filled = field.has_default() and not expected and "insert" not in step.words
            has_default = default_for_new_rows(history, subject) is not None
            if has_default and not is_filled and may_insert_into(step, subject.owner, self._expected):
                required[subject] = field
        return required
