"""Finds the base's deleted migrations that must be rolled back after all, because the code fails on what they did."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ..fields import is_required
from ..operations import steps_of
from ..subjects import Subject
from .history import History
from .inputs import Standing


def with_reverted(history: History, pending: Sequence[Migration]) -> History:
    """A migration that was only folded into another leaves no difference. The base's data code is never undone."""
    deleted = [each for each in history.old if each.standing is Standing.DELETED]
    if not deleted:
        return history
    real = history.state()
    wanted = history.without(step for each in deleted for step in history.steps_of(each)).state()
    taken_over = {subject for each in pending for step in steps_of(each) for subject in step.contents}

    def breaks_code(subject: Subject) -> bool:
        return subject not in taken_over and _breaks_code(subject, real, wanted)

    reverted = []
    for old in deleted:
        steps = history.steps_of(old)
        subjects = [history.present_name(step.subject, step) for step in steps if step.subject]
        former_names = [step.rename[0] for step in steps if step.rename]
        if len(subjects) == len(steps) and any(map(breaks_code, [*subjects, *former_names])):
            reverted.append(old)
    return replace(history, reverted=frozenset(reverted))


def _breaks_code(subject: Subject, real: ProjectState, wanted: ProjectState) -> bool:
    found, expected = subject.value_in(real), subject.value_in(wanted)
    if subject.kind != "model" and subject.owner.value_in(wanted) is None:
        return _breaks_code(subject.owner, real, wanted)
    if subject.kind == "option":
        return subject.name in ("db_table", "unique_together") and (found or None) != (expected or None)
    if subject.kind in ("indexes", "constraints"):
        return subject.kind == "constraints" and found is not None and expected is None
    if found is None:
        return expected is not None
    # A foreign key that the code does not know stops it from deleting rows.
    if subject.kind == "model":
        return expected is None and any(field.is_relation for field in found.fields.values())
    return bool(is_required(found) or found.is_relation) if expected is None else _column(found) != _column(expected)


def _column(field: Any) -> object:
    return field.get_internal_type(), field.db_column, field.null, field.unique, field.max_length
