"""Pending code that inserts rows knows nothing of the required columns that old operations have added."""

from __future__ import annotations

import re
from typing import Any

from django.db.migrations.state import ProjectState

from ..operations import Step
from ..subjects import Subject
from .history import History

INSERTING = {"insert", "create", "bulk_create", "get_or_create", "update_or_create", "loaddata"}


def may_insert_into(step: Step, model: Subject, state: ProjectState) -> bool:
    """By the words of its code."""
    if not step.is_data_code or not step.words & {*INSERTING, "save"}:
        return False
    return "loaddata" in step.words or mentions(step, model, state)


def mentions(code: Step, subject: Subject, state: ProjectState) -> bool:
    """Whether it names a model or its table, and for a field that too."""
    model, name = subject.model, subject.name.lower()
    names_the_model = code.words & {model, f"{model}_set", table_of(subject.owner, state)}
    return bool(names_the_model and (not name or code.words & {name, f"{name}_id"}))


def surely_inserts_into(step: Step, model: Subject, state: ProjectState) -> bool:
    """Leaves out code that only saves the rows which it has read."""
    return may_insert_into(step, model, state) and bool(
        step.words & INSERTING or re.search(rf"\b{re.escape(model.model)}\(", step.signature, re.IGNORECASE)
    )


def default_for_new_rows(history: History, field: Subject) -> Any:
    """The latest old definition of the field that has a default. None if one value would not do for all rows."""
    definitions = [
        definition
        for step in history.old_steps
        for subject, definition in step.contents.items()
        if definition and history.present_name(subject, step) == field
    ]
    if not definitions or definitions[-1].unique:
        return None
    return next((each for each in reversed(definitions) if _has_value(each)), None)


def _has_value(field: Any) -> bool:
    return bool(field.default is not None if field.has_default() else field.blank and field.empty_strings_allowed)


def table_of(model: Subject, state: ProjectState) -> str:
    options = getattr(model.value_in(state), "options", {})
    return str(options.get("db_table") or f"{model.app}_{model.model}").lower()
