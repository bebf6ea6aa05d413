"""Notices values that a narrowed column can no longer hold, where the database itself raises no error.

SQLite enforces no length or range, and PostgreSQL cuts `text` short when it becomes a `varchar`.
"""

from __future__ import annotations

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from django.db import migrations, models
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState

from ..compat.models import INTEGER_RANGES


class LimitError(Exception):
    pass


def limit_broken_by(
    operation: Operation, label: str, alias: str, before: ProjectState, values: Collection[object]
) -> LimitError | None:
    """Call it before the operation runs. Only these `values` count, and only if a row still has one."""
    if not isinstance(operation, migrations.AlterField):
        return None
    model: Any = before.apps.get_model(label, operation.model_name)
    old = model._meta.get_field(operation.name)
    problems = [
        (value, problem)
        for value in values
        if (problem := _problem(operation.field, value)) and not _problem(old, value)
    ]
    if not problems or old.is_relation or not operation.allow_migrate_model(alias, model):
        return None
    stored = list(models.QuerySet(model, using=alias).values_list(operation.name, flat=True))
    found = next((problem for value, problem in problems if value in stored), None)
    return LimitError(f"{found}, although this database lets that pass without an error") if found else None


def _problem(field: Any, value: object) -> str | None:
    kind = field.get_internal_type()
    if isinstance(value, str) and kind != "TextField" and len(value) > (field.max_length or len(value)):
        return f"the value is too long for `max_length={field.max_length}`"
    if not isinstance(value, (int, float, Decimal)):
        return None
    if kind in INTEGER_RANGES and not INTEGER_RANGES[kind][0] <= value <= INTEGER_RANGES[kind][1]:
        return f"the value is out of range for a `{kind}`"
    if kind == "DecimalField" and field.max_digits and abs(value) >= 10 ** (field.max_digits - field.decimal_places):
        return f"the value is out of range for `max_digits={field.max_digits}`"
    return None
