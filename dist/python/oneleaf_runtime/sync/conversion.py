"""Whether the values in a column survive a change of its field."""

from __future__ import annotations

from typing import Any, Protocol

from django.db import models

from ..compat.models import INTEGER_RANGES, is_generated
from .fields import can_be_filled

TEXT_TYPES = ("CharField", "TextField", "SlugField", "FileField", "FilePathField")


class Count(Protocol):
    """Evaluates `what` over the column's rows. Braces stand for the column."""

    def __call__(self, what: str = ..., where: str = ...) -> int: ...


def keeps_values(connection: Any, count: Count, old: Any, new: Any) -> bool:
    """A relation's target is not compared, since only the caller can follow a renamed model."""
    if is_generated(old) or is_generated(new):
        return is_generated(old) == is_generated(new)
    if old.null and not can_be_filled(new) and count("COUNT(*)", "{} IS NULL"):
        return False
    if new.unique and not old.unique and count("COUNT({}) - COUNT(DISTINCT {})"):
        return False
    return _fits_type(connection, count, old, new)


def _fits_type(connection: Any, count: Count, old: Any, new: Any) -> bool:
    """Unrelated types do not fit even in an empty table, where PostgreSQL may still have no cast between them."""
    if old.is_relation or new.is_relation:
        return bool(old.is_relation and new.is_relation and not new.many_to_many)
    old_type, new_type = old.get_internal_type(), new.get_internal_type()
    if old_type in TEXT_TYPES and new_type in TEXT_TYPES:
        length = "CHAR_LENGTH" if connection.vendor == "mysql" else "LENGTH"
        is_limited = new.max_length and new_type != "TextField"
        return not is_limited or count(f"MAX({length}({{}}))") <= new.max_length
    if old_type in INTEGER_RANGES and new_type in INTEGER_RANGES:
        low, high = INTEGER_RANGES[new_type]
        return not count(where=f"{{}} < {low} OR {{}} > {high}")
    if isinstance(new, models.DecimalField) and isinstance(old, (models.DecimalField, models.IntegerField)):
        if new.max_digits is None:
            return True
        limit = 10 ** (new.max_digits - new.decimal_places)
        return not count(where=f"ABS({{}}) >= {limit} OR {{}} <> ROUND({{}}, {new.decimal_places})")
    return bool(old.db_type(connection) == new.db_type(connection))
