"""Whether the values in a column survive a change of its field."""

from __future__ import annotations

from typing import Any

from django.db import models

from ..tables import Place, Tables

TEXT_TYPES = ("CharField", "TextField", "SlugField", "FileField", "FilePathField")


def keeps_values(tables: Tables, place: Place | None, old: Any, new: Any) -> bool:
    """A relation's target is not compared, since only the caller can follow a renamed model."""
    if place is None or not tables.has(place):
        return True
    if bool(old.many_to_many) != bool(new.many_to_many) or _is_generated(old) != _is_generated(new):
        return False
    if not place.column or _is_generated(new):
        return True
    if old.null and not can_be_filled(new) and tables.count(place, "COUNT(*)", "{} IS NULL"):
        return False
    if new.unique and not old.unique and tables.count(place, "COUNT({}) - COUNT(DISTINCT {})"):
        return False
    return _fits_type(tables, place, old, new) or not tables.count(place)


def can_be_filled(field: Any) -> bool:
    """Whether Django has a value for the existing rows when it adds this field."""
    has_database_default = getattr(field, "db_default", models.NOT_PROVIDED) is not models.NOT_PROVIDED
    is_automatic = getattr(field, "auto_now", False) or getattr(field, "auto_now_add", False) or _is_generated(field)
    is_optional = field.null or field.many_to_many or (field.blank and field.empty_strings_allowed)
    return bool(is_optional or field.has_default() or has_database_default or is_automatic)


def changed_field(field: Any, **attributes: object) -> Any:
    changed = field.clone()
    vars(changed).update(attributes)
    return changed


def _fits_type(tables: Tables, place: Place, old: Any, new: Any) -> bool:
    connection = tables.database.connection
    if old.is_relation or new.is_relation:
        return bool(old.is_relation and new.is_relation)
    if old.get_internal_type() in TEXT_TYPES and new.get_internal_type() in TEXT_TYPES:
        length = "CHAR_LENGTH" if connection.vendor == "mysql" else "LENGTH"
        is_limited = new.max_length and new.get_internal_type() != "TextField"
        return not is_limited or tables.count(place, f"MAX({length}({{}}))") <= new.max_length
    ranges = connection.ops.integer_field_ranges
    if old.get_internal_type() in ranges and new.get_internal_type() in ranges:
        low, high = ranges[new.get_internal_type()]
        return not tables.count(place, where=f"{{}} < {low} OR {{}} > {high}")
    if isinstance(new, models.DecimalField) and isinstance(old, (models.DecimalField, models.IntegerField)):
        limit = 10 ** (new.max_digits - new.decimal_places)
        return not tables.count(place, where=f"ABS({{}}) >= {limit} OR {{}} <> ROUND({{}}, {new.decimal_places})")
    return bool(old.db_type(connection) == new.db_type(connection))


def _is_generated(field: Any) -> bool:
    return bool(getattr(field, "generated", False))
