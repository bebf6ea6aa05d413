"""Code that wrote only to what the same rollback removes needs no reverse: its whole result goes with that."""

from __future__ import annotations

from ..operations import Step
from ..places import Place
from ..subjects import Subject, followed
from .fates import Fate, Fates
from .history import History
from .inputs import Schema
from .writes import Analyse, Writes


def fills_only_what_goes(step: Step, history: History, fates: Fates, schema: Schema, analyse: Analyse) -> bool:
    state = history.state_before(step)
    written = Writes(schema, analyse).of(step, state)
    going = {
        _folded(place)
        for subject in _added_and_rolled_back(history.steps[: history.steps.index(step)], fates)
        for each, place in schema.places_of(state, subject.owner).items()
        if subject in (each, each.owner)
    }
    return written is not None and all({each, Place(each.table)} & going for each in map(_folded, written))


def _added_and_rolled_back(steps: tuple[Step, ...], fates: Fates) -> set[Subject]:
    """By their names after these steps."""
    added: set[Subject] = set()
    for step in steps:
        added = {followed(each, [step.rename]) for each in added}
        if step.removes_storage:
            added = {each for each in added if step.subject not in (each, each.owner)}
        elif step.subject and step.adds_storage and fates.get(step) is Fate.ROLL_BACK:
            added.add(step.subject)
        for operation in getattr(step.operation, "state_operations", ()):
            # After a change to only the state, the name may stand for another column.
            changed = Step(step.migration, operation)
            added = {each for each in added if not {changed.subject, changed.takes_away} & {each, each.owner}}
    return added


def _folded(place: Place) -> Place:
    return Place(place.table.replace('"', "").lower(), place.column and place.column.lower())
