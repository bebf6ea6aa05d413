"""What Django can do with a field, as far as its definition shows."""

from __future__ import annotations

from typing import Any

from django.db import models

from ..compat.models import database_default, is_generated
from .signature import signature


def can_be_filled(field: Any) -> bool:
    """Whether Django has a value for the existing rows when it adds this field."""
    is_automatic = getattr(field, "auto_now", False) or getattr(field, "auto_now_add", False)
    is_blank = field.blank and field.empty_strings_allowed
    return bool(not is_required(field) or field.has_default() or is_automatic or is_blank)


def is_required(field: Any) -> bool:
    """Whether an INSERT fails that does not name its column."""
    is_filled_by_database = database_default(field) is not models.NOT_PROVIDED or is_generated(field)
    return not (field.null or field.many_to_many or is_filled_by_database or isinstance(field, models.AutoField))


def can_be_altered(old: Any, new: Any) -> bool:
    """Django refuses an AlterField between these kinds of field, whatever the table holds."""

    def kind(field: Any) -> object:
        if field.many_to_many:
            return "through" if field.remote_field.through else "many to many"
        return signature([field.expression, field.db_persist]) if is_generated(field) else "column"

    return kind(old) == kind(new)


def changed_field(field: Any, **attributes: object) -> Any:
    changed = field.clone()
    vars(changed).update(attributes)
    return changed
