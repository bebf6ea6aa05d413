"""Plans the rolling back of old operations, the latest first."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Callable

from django.db import migrations
from django.db.migrations import Migration

from ..advice import by_hand
from ..fields import can_be_filled
from ..operations import Step, helper_step
from ..subjects import Subject, same_models
from ..user import Stop
from .backfills import fills_only_what_goes
from .draft import Draft, Point, Work
from .fates import Fate, Fates
from .history import History, advance
from .inputs import OldMigration, Schema
from .pairing import Pairing
from .writes import Analyse

COME_BACK = "Commit that, come back, and run `oneleaf sync` again."


@dataclass(frozen=True)
class Rollbacks:
    work: Mapping[OldMigration, Work]
    history: History
    """What is left afterwards."""
    end: Point


def plan_rollbacks(
    pairing: Pairing, fates: Fates, schema: Schema, can_refill: Callable[[Step], bool], analyse: Analyse
) -> Rollbacks:
    """`can_refill` tells whether values are at hand for the field that a RemoveField dropped."""
    history, initial = pairing.history, pairing.history.state()
    draft = Draft(Point(initial, initial), schema)
    work: dict[OldMigration, Work] = {}
    for step in [step for step in reversed(history.old_steps) if fates[step] is Fate.ROLL_BACK]:
        old = history.owners[step]
        without = history.without([step])
        before = without.state()
        again = before.clone()
        advance(step, again)
        reversible = _with_a_way_back(step, pairing, fates, schema, analyse)
        if reversible is None:
            raise _refusal(f"this is irreversible: {step}", old, pairing, schema)
        if not can_refill(step):
            _require_a_default(step, step.subject and step.subject.value_in(before), draft, old)
        draft.say(f"Undo: {step}")
        if not step.has_nothing_to_do_in(before) and same_models(again, draft.state):
            draft.backwards(reversible, before)
            history = without
        elif step.subject is None:
            raise _refusal(f"later migrations build on this: {step}", old, pairing, schema)
        elif step.rename:
            # Later operations use the new name, so they could not be replayed without this one.
            inverse = inverse_of_rename(step, history.present_name(step.subject.owner, step))
            if not inverse.has_nothing_to_do_in(draft.state):
                draft.forwards(inverse, alters_old_work=True)
                history = replace(history, steps=(*history.steps, inverse))
        else:
            # Its `database_backwards` would fail on today's state, so use the autodetector's operations.
            draft.change_to(before, step.migration)
            history = without
        work[old] = work.get(old, Work()) + draft.take()
    return Rollbacks(work, history, draft.point())


def inverse_of_rename(step: Step, model: Subject | None = None) -> Step:
    """`model` is what a renamed field's model is called by now."""
    operation = step.operation
    inverse: Any
    if isinstance(operation, migrations.RenameModel):
        inverse = migrations.RenameModel(operation.new_name, operation.old_name)
    else:
        name = model.model if model else operation.model_name_lower
        inverse = migrations.RenameField(name, operation.new_name, operation.old_name)
    return helper_step(step.app, inverse, step.migration)


def way_to_keep(old: OldMigration, heir: Migration, schema: Schema) -> str:
    update = schema.renaming(old.row, heir.name)
    return f"To keep what `{old.row}` did, and have Django count `{heir}` as applied, run this SQL: {update}"


def _with_a_way_back(step: Step, pairing: Pairing, fates: Fates, schema: Schema, analyse: Analyse) -> Step | None:
    """Code needs no reverse if it is rolled back only to fill a column again, or if all that it wrote to goes."""
    if step.is_reversible:
        return step
    earlier = pairing.history.old_steps[: pairing.history.old_steps.index(step)]
    undone = [each for each in earlier if fates[each] is Fate.ROLL_BACK]
    is_plain_code = isinstance(step.operation, (migrations.RunPython, migrations.RunSQL))
    fills_again = is_plain_code and step in pairing.identical and all(each.subject for each in undone)
    if not (fills_again or fills_only_what_goes(step, pairing.history, fates, schema, analyse)):
        return None
    operation = copy.copy(step.operation)
    vars(operation).update(reverse_code=migrations.RunPython.noop, reverse_sql=migrations.RunSQL.noop)
    return Step(step.migration, operation)


def _require_a_default(step: Step, field: Any, draft: Draft, old: OldMigration) -> None:
    """Django counts the removal of a required field as reversible, and then fails on a table with rows."""
    subject = step.subject
    if not (subject and field and isinstance(step.operation, migrations.RemoveField)):
        return
    if not can_be_filled(field) and draft.has_rows(subject.owner):
        raise Stop(
            f"`{old.row}` must be rolled back, but the field `{subject.name}` that it removed "
            f"has no default for the rows of `{draft.place_now(subject.owner)}`.",
            f"On its branch, add an AlterField with a default before the RemoveField. {COME_BACK}\n"
            f"Or {by_hand(old.row)}",
        )


def _refusal(reason: str, old: OldMigration, pairing: Pairing, schema: Schema) -> Stop:
    heirs = pairing.heirs_of(old)
    give_reverse = f"On its branch, give it a way back, such as `migrations.RunPython.noop`. {COME_BACK}"
    return Stop(
        f"`{old.row}` {'has changed since it ran' if heirs else 'is applied but not in the work tree,'} "
        f"and must be rolled back, but {reason}",
        f"{way_to_keep(old, heirs[-1], schema) if heirs else give_reverse}\nOr {by_hand(old.row)}",
    )
