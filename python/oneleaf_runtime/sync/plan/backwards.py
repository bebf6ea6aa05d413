"""Plans the undoing of outdated operations, the latest first."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.db import migrations
from django.db.migrations import Migration

from ..identify.outdated import Outdated
from ..operations import Step, Subject, followed, same_models
from ..tables import Tables
from ..user import Stop
from .conversion import can_be_filled
from .difference import difference
from .history import History, advance
from .matching import Matching
from .plan import Entry
from .simulation import Simulation, helper_step

COME_BACK = "Commit that, come back and sync again."


def plan_rollbacks(
    history: History, matching: Matching, simulation: Simulation, tables: Tables
) -> dict[Outdated, Entry]:
    """Also takes what it undoes out of `history`."""
    entries: dict[Outdated, Entry] = {}
    relatives = {each: matching.relatives(each) for each in history.outdated}
    for step in [step for step in reversed(history.steps) if step in matching.undone]:
        outdated = history.owners[step]
        entry = entries.setdefault(outdated, Entry("roll back", outdated.migration))
        entry.is_rollback = entry.is_rollback or not relatives[outdated] or step.subject is None
        before = history.replay(each for each in history.steps if each is not step)
        again = before.clone()
        advance(step, again)
        if not _is_reversible(step.operation):
            raise _stop(f"this is irreversible: {step}", outdated, relatives[outdated], tables)
        _require_a_default(step, before, simulation, tables, outdated)
        if not step.is_moot_in(before) and same_models(again, simulation.state):
            simulation.backwards(entry, step, before)
            history.remove([step])
        elif step.subject is None:
            raise _stop(f"later migrations build on this: {step}", outdated, relatives[outdated], tables)
        elif step.rename:
            # Later operations use the new name, so they could not be replayed without this one.
            inverse = inverse_of_rename(step, history.steps)
            if not inverse.is_moot_in(simulation.state):
                simulation.forwards(entry, inverse, is_difference=True)
                history.steps.append(inverse)
        else:
            # Its own way back no longer fits, as when the model has since been renamed.
            for app, operation in difference(simulation.state, before):
                simulation.forwards(entry, helper_step(app, operation, step.migration), is_difference=True)
            history.remove([step])
        entry.details.append(f"Undo: {step}")
    return entries


def inverse_of_rename(step: Step, history: Sequence[Step] = ()) -> Step:
    """`history` is given if it may rename the field's model afterwards."""
    operation = step.operation
    inverse: Any
    if isinstance(operation, migrations.RenameModel):
        inverse = migrations.RenameModel(operation.new_name, operation.old_name)
    else:
        later = history[history.index(step) :] if history else ()
        model = followed(Subject(step.app, operation.model_name_lower), (each.rename for each in later)).model
        inverse = migrations.RenameField(model, operation.new_name, operation.old_name)
    return helper_step(step.app, inverse, step.migration)


def _is_reversible(operation: Any) -> bool:
    return bool(operation.reversible) and all(map(_is_reversible, getattr(operation, "database_operations", ())))


def _require_a_default(step: Step, before: Any, simulation: Simulation, tables: Tables, outdated: Outdated) -> None:
    """Django counts the removal of a required field as reversible, and then fails on a table with rows."""
    if isinstance(step.operation, migrations.RemoveField) and step.subject:
        place = simulation.place_now(step.subject.owner)
        field = step.subject.value_in(before)
        if field and not can_be_filled(field) and place and tables.count(place):
            raise Stop(
                f"`{outdated.row}` must be rolled back, but the field `{step.subject.name}` that it removed "
                f"has no default for the rows of `{place}`.",
                f"On its branch, add an AlterField with a default before the RemoveField. {COME_BACK}\n"
                f"Or undo its changes by hand, and delete its row: {outdated.row.deletion}",
            )


def way_to_keep(outdated: Outdated, successor: Migration, tables: Tables) -> str:
    sql = tables.database.renaming(outdated.row, successor.name)
    return f"To keep what `{outdated.row}` did and count `{successor}` as applied, run this SQL: {sql}"


def _stop(reason: str, outdated: Outdated, relatives: list[Migration], tables: Tables) -> Stop:
    give_reverse = f"On its branch, give it a way back, such as `migrations.RunPython.noop`. {COME_BACK}"
    return Stop(
        f"`{outdated.row}` {'has changed since it ran' if relatives else 'is not in the work tree'} "
        f"and must be rolled back, but {reason}",
        f"{way_to_keep(outdated, relatives[-1], tables) if relatives else give_reverse}\n"
        f"Or undo its changes by hand, and delete its row: {outdated.row.deletion}",
    )
