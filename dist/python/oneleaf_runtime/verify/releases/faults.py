"""What keeps a release from using the database."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal

from django.db import Error

Action = Literal["read", "insert", "update", "delete"]
Kind = Literal["missing", "required", "not null", "key", "sequence", "too small", "other"]

_NO_VALUE = re.compile(
    r'null value in column "(.+?)"|NOT NULL constraint failed: .*\.(\S+)'
    r"|(?:Column|Field) '(.+?)' (?:cannot be null|doesn't have a default)"
)
_WRONG_NAME = re.compile(r"no such (table|column|function)|has no column|Unknown column|doesn't exist")
_NOT_ALLOWED = "42501"


@dataclass(frozen=True)
class Fault:
    """Two are equal if they have one cause, whichever release met it."""

    kind: Kind
    table: str
    column: str
    """Where the cause is. Empty for the table as a whole."""
    model: str = field(compare=False)
    """The one that was used, as "shop.Product"."""
    action: Action = field(compare=False)
    detail: str = field(compare=False)
    is_certain: bool = field(default=True, compare=False)


def is_about_the_schema(error: BaseException | None) -> bool:
    """Whether the statement would fail with any values. A trigger that refuses it on purpose does not count."""
    if not isinstance(error, Error):
        return False
    if state := getattr(error.__cause__, "sqlstate", None) or getattr(error.__cause__, "pgcode", None):
        # PyMySQL has these codes too. Class 42 is for wrong names and types.
        return bool(state.startswith("42") and state != _NOT_ALLOWED)
    return bool(_WRONG_NAME.search(str(error)))


def column_without_a_value(error: BaseException | None) -> str:
    """In lower case. Empty for any other error."""
    found = _NO_VALUE.search(str(error)) if isinstance(error, Error) else None
    return found[found.lastindex or 0].lower() if found else ""
