"""Finds the old operations whose result the schema lacks.

A plain `migrate` may have rebuilt a SQLite table without their columns, someone may have undone them by hand, or they
were added to the file after it ran.
"""

from __future__ import annotations

import copy
from collections.abc import Sequence

from django.db import migrations

from ..operations import Step
from ..store import digest
from ..subjects import Subject
from .history import History
from .inputs import Schema


def without_absent(history: History, schema: Schema, earlier: Sequence[str] | None) -> tuple[History, list[str]]:
    """Also gives a digest of each absent subject. `earlier` is an unfinished run's list, and overrules the schema."""
    absent: list[str] = []
    subjects = _steps_by_subject(history)
    state = history.state() if subjects else history.start
    for subject in subjects:
        if schema.confirms(state, subject) if earlier is None else digest(subject) not in earlier:
            continue
        steps = [
            step
            for other, steps in _steps_by_subject(history).items()
            if subject in (other, other.owner)
            for step in steps
        ]
        smaller = history.replacing({step: _without(step, subject) for step in steps})
        smaller_state = smaller.state()
        without, with_it = (schema.distance(each, [subject.app]) for each in (smaller_state, state))
        # A table or column that is there stays, however much its definition differs.
        is_storage = subject.kind in ("model", "field") and any(each.adds_storage for each in steps)
        if earlier is not None or (without[0] < with_it[0] if is_storage else without < with_it):
            absent.append(digest(subject))
            history, state = smaller, smaller_state
    return history, absent


def _steps_by_subject(history: History) -> dict[Subject, list[Step]]:
    found: dict[Subject, list[Step]] = {}
    for step in history.old_steps:
        for subject in step.contents:
            found.setdefault(history.present_name(subject, step), []).append(step)
    return found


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
