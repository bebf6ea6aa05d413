"""Operations that have run ahead of their turn, and that get in the way of a pending one which comes before them.

Such a rename or removal is undone until its turn comes. A column or table whose name is needed steps aside.
"""

from __future__ import annotations

from typing import Any

from django.db import migrations
from django.db.migrations.state import ProjectState

from ..fields import can_be_filled, changed_field
from ..operations import Step
from ..subjects import Subject
from .draft import Draft
from .inserts import table_of
from .pairing import Pairing
from .rollbacks import inverse_of_rename

ASIDE = "_oneleaf"
MEANWHILE = "While it runs"


class EarlyOperations:
    """A part of the planner in forwards.py, which lends it its draft."""

    def __init__(self, pairing: Pairing, draft: Draft) -> None:
        self._pairing, self._draft = pairing, draft
        self._ahead = dict.fromkeys(step for step in pairing.history.steps if step in pairing.identical)
        """In the order that they ran. Each is removed when the plan reaches the identical pending one."""
        self._ran_as = {same: step for step, same in pairing.identical.items()}
        self._aside: dict[Step, Subject] = {}
        """What has been moved aside, by the pending operation after which it gets its name back."""
        self.disturbed: set[Step] = set()
        """The old operations that were undone or moved aside."""

    def has_run(self, step: Step) -> bool:
        """To be asked once for each pending operation, when its turn comes."""
        old = self._ran_as.get(step)
        is_ahead = old in self._ahead
        if old and is_ahead:
            del self._ahead[old]
        return is_ahead

    def has_taken_away(self, subject: Subject) -> bool:
        return any(subject == old.takes_away for old in self._ahead)

    def make_way_for(self, step: Step, expected: ProjectState) -> bool:
        """Whether anything was in the way. `expected` is the state that `step` was written for."""
        for old in self._ahead:
            is_same_name = step.adds_storage and old.adds_storage and step.subject == old.subject
            if is_same_name and step.subject and not self._is_free(step.subject) and old not in self.disturbed:
                self._move_aside(step.subject, old, step)
                return True
        needed = [old for old in self._ahead if self._needs(step, old, expected)]
        # Each operation names things as the ones before it left them, so all renames are undone, the latest first.
        moving = {each.subject for each in self._ahead if each.rename} | {each.takes_away for each in needed}
        for old in reversed(list(self._ahead) if needed else []):
            if old.rename or old in needed:
                self._undo_for_now(old, step)
            else:
                self._drop_index_for_now(old, moving, step)
        return bool(needed)

    def give_name_back_after(self, step: Step) -> None:
        subject = self._aside.pop(step, None)
        if subject is None:
            return
        name = subject.name or subject.model
        if subject.kind == "field":
            # Its model may have been renamed meanwhile.
            models = self._draft.state.models.items()
            model = next((key[1] for key, each in models if key[0] == subject.app and name + ASIDE in each.fields), "")
            subject = subject._replace(model=model)
        self._draft.helper(subject.app, _rename(subject, name + ASIDE, name), step.migration)

    def _undo_for_now(self, old: Step, serving: Step) -> None:
        draft, taken = self._draft, old.takes_away
        inverse = inverse_of_rename(old) if old.rename else self._restoration(old)
        if taken is None or (old.rename and inverse.has_nothing_to_do_in(draft.state)):
            return
        if not self._is_free(taken):
            self._move_aside(taken, old, serving)
        if inverse.has_nothing_to_do_in(draft.state):
            return
        draft.helper(old.app, inverse.operation, serving.migration, MEANWHILE if old.rename else f"{MEANWHILE}, empty")
        if not old.rename:
            draft.doubt(
                f"`{serving.migration}` uses `{taken.name or taken.model}`, which `{old.migration}` has already "
                "removed. It is added back empty, so that migration sees none of its values."
            )
        self.disturbed.add(old)
        del self._ahead[old]

    def _drop_index_for_now(self, old: Step, moving: set[Subject | None], serving: Step) -> None:
        """Django does not follow a renamed field in `indexes` and `constraints`."""
        subject = old.subject
        if not (subject and old.adds and not old.adds_storage) or self._is_free(subject):
            return
        if any(each and each.name.lower() in old.words for each in moving):
            removal = migrations.RemoveIndex if subject.kind == "indexes" else migrations.RemoveConstraint
            self._draft.helper(old.app, removal(subject.model, subject.name), serving.migration, MEANWHILE)
            self.disturbed.add(old)
            del self._ahead[old]

    def _move_aside(self, subject: Subject, until: Step, serving: Step) -> None:
        name = subject.name or subject.model
        self._draft.helper(subject.app, _rename(subject, name, name + ASIDE), serving.migration, MEANWHILE)
        self._aside[self._pairing.identical[until]] = subject
        self.disturbed.add(until)

    def _is_free(self, subject: Subject) -> bool:
        return subject.value_in(self._draft.state) is None

    def _needs(self, step: Step, old: Step, expected: ProjectState) -> bool:
        """Whether `step` uses the name that `old` has taken away, and perhaps given to something new."""
        taken = old.takes_away
        if not taken or taken.value_in(expected) is None:
            return False
        name = (taken.name or taken.model).lower()
        if step.subject is None:
            names = {name, f"{name}_id"} if taken.name else {name, table_of(taken, expected)}
            return bool(names & step.words)
        subject = step.rename[0] if step.rename else step.subject
        is_about_its_model = subject.owner == taken.owner and subject.kind != "field"
        is_mentioned = name in step.words and (taken.kind == "model" or is_about_its_model)
        # A change to what is gone anyway can be passed over.
        is_gone = not old.rename and self._is_free(taken)
        return not is_gone and (taken in (subject, subject.owner) or is_mentioned)

    def _restoration(self, removal: Step) -> Step:
        subject = removal.subject
        assert subject
        value = subject.value_in(self._pairing.history.state_before(removal))
        operation: Any
        if subject.kind == "model":
            fields = list(value.fields.items())
            operation = migrations.CreateModel(value.name, fields, value.options, value.bases, value.managers)
        else:
            field = value if can_be_filled(value) else changed_field(value, null=True)
            operation = migrations.AddField(subject.model, subject.name, field)
        return Step(removal.migration, operation)


def _rename(subject: Subject, old: str, new: str) -> Any:
    return migrations.RenameField(subject.model, old, new) if subject.name else migrations.RenameModel(old, new)
