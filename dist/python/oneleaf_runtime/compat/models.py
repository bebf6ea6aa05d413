"""Models, fields and queries."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import Any

from django.db import models
from django.db.backends.base.operations import BaseDatabaseOperations

INTEGER_RANGES: dict[str, tuple[int, int]] = vars(BaseDatabaseOperations)["integer_field_ranges"]
"""By the kind of field, as Django documents them. SQLite allows more."""
MANAGER_NAMES = {"objects", "_default_manager", "_base_manager"}


def key_fields(model: Any) -> list[Any]:
    """Several, for the composite primary keys of Django 5.2."""
    return list(getattr(model._meta, "pk_fields", [model._meta.pk]))


def is_generated(field: object) -> bool:
    return getattr(field, "generated", False)


def database_default(field: object) -> object:
    """`NOT_PROVIDED` if it has none, as before Django 5.0."""
    return getattr(field, "db_default", models.NOT_PROVIDED)


def condition_of(constraint: object) -> object:
    """A check constraint's was called `check` before Django 5.1."""
    return getattr(constraint, "condition", None) or getattr(constraint, "check", None)


def insert_row(model: Any, fields: Sequence[object], values: Mapping[str, object], alias: str) -> None:
    """`values` are by `attname`. No model is instantiated, so signals, descriptors and `auto_now` do nothing."""
    query: Any = models.QuerySet(model, using=alias)
    query._insert([SimpleNamespace(**values)], fields, raw=True, using=alias)


def database_on_delete(field: Any) -> str:
    """Such as CASCADE for the `DB_CASCADE` of Django 6.1. Empty where Django does the work itself."""
    return getattr(field.remote_field.on_delete, "operation", "")
