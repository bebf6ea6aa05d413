"""Values at the edges of what a field allows: the longest, the largest, the smallest, and repeated ones."""

from __future__ import annotations

import decimal
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.core import validators
from django.core.exceptions import ValidationError
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

from ..compat.models import INTEGER_RANGES, database_default
from ..tables import Field
from .filler import SAME_VALUE
from .values import limits_of, value_for

LONG_TEXT = 1000
"""For a field without `max_length`."""
LARGE_FLOAT = 1e15
LONGEST_SHOWN = 40
FIRST_ROW, SECOND_ROW, LAST_TWO_ROWS = (0,), (1,), (-2, -1)


@dataclass(frozen=True, eq=False)
class RowChange:
    """A value for one field of some of a table's made-up rows."""

    field: Field
    value: object
    rows: tuple[int, ...]

    def __str__(self) -> str:
        column = f"`{self.field.model._meta.object_name}.{self.field.name}`"
        if self.value is SAME_VALUE:
            return f"two rows have the same {column}"
        shown = f"`{self.value!r}`" if isinstance(self.value, (str, type(None))) else f"`{self.value}`"
        if isinstance(self.value, str) and len(self.value) > LONGEST_SHOWN:
            shown = f"`{self.value[:10]!r}...`"
        length = f" ({len(self.value)} characters)" if isinstance(self.value, str) and len(self.value) > 5 else ""
        return f"{column} is {shown}{length}{' in two rows' if len(self.rows) > 1 else ''}"


def edges_of(field: Field, connection: BaseDatabaseWrapper, is_backfilled: bool) -> Iterator[RowChange]:
    """The database may still refuse one of these, for a constraint."""
    if not field.is_relation:
        for rows, candidates in zip((FIRST_ROW, SECOND_ROW), _extremes(field, connection)):
            for value in [each for each in candidates if _is_valid(field, each)][:1]:
                yield RowChange(field, value, rows)
    if field.unique:
        return
    constants = [each for each in (field.default, database_default(field)) if _is_constant(each)]
    if constants:
        yield RowChange(field, constants[0], LAST_TWO_ROWS)
    # A callable default or a backfill usually exists to give each row its own value.
    elif not (field.has_default() and callable(field.default)) and not is_backfilled:
        yield RowChange(field, SAME_VALUE, LAST_TWO_ROWS)


def _is_constant(default: object) -> bool:
    return default is not None and not callable(default) and not hasattr(default, "resolve_expression")


def _is_valid(field: Field, value: object) -> bool:
    try:
        field.run_validators(field.to_python(value))
    except Exception as error:
        # A custom validator may crash on a plain value, as django-money's does. Then the database decides.
        return not isinstance(error, ValidationError)
    return True


def _extremes(field: Field, connection: BaseDatabaseWrapper) -> tuple[list[Any], list[Any]]:
    """Candidates for the highest value, and for the lowest."""
    kind = field.get_internal_type()
    is_text = kind in ("CharField", "TextField", "SlugField", "FileField", "FilePathField")
    blank = [""] if is_text and field.blank else []
    if choices := [value for value, _ in field.flatchoices if isinstance(value, (str, int)) and value != ""]:
        ordered = sorted(choices, key=lambda value: len(value) if isinstance(value, str) else value)
        return ordered[-1:], [*blank, ordered[0]]
    if is_text:
        return _longest_texts(field, connection), blank
    lowest: Any
    highest: Any
    if kind in INTEGER_RANGES:
        lowest, highest = INTEGER_RANGES[kind]
    elif isinstance(field, models.DecimalField) and field.max_digits:
        highest = decimal.Decimal((0, (9,) * field.max_digits, -(field.decimal_places or 0)))
        lowest = highest.copy_negate()
    elif kind == "FloatField":
        lowest, highest = -LARGE_FLOAT, LARGE_FLOAT
    else:
        return [], []
    highest = min([highest, *limits_of(field, validators.MaxValueValidator)])
    lowest = max([lowest, *limits_of(field, validators.MinValueValidator)])
    return [highest], [] if field.primary_key else [lowest]


def _longest_texts(field: Field, connection: BaseDatabaseWrapper) -> list[str]:
    usual = value_for(field, 1, 1, connection)
    # Padding would spoil text that holds a key or a document.
    if not isinstance(usual, str) or usual.isdigit() or usual[:1] in ("{", "["):
        return []
    room = min(limits_of(field, validators.MaxLengthValidator) or [field.max_length or LONG_TEXT])
    return [usual.rjust(room, "a"), usual.ljust(room, "a"), usual.ljust(room, usual[-1:] or "A")]
