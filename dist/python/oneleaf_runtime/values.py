"""Python values as text, so that two that were built apart can be compared."""

from __future__ import annotations

import enum
import functools
import re
import sys
import types
from collections.abc import Collection
from typing import Any

from django.db import models
from django.db.migrations.serializer import serializer_factory
from django.utils.functional import Promise

DEEPEST = 60


class Walker:
    """Takes collections apart. A subclass says what any other value consists of."""

    def write(self, value: object, depth: int = 0) -> str:
        if depth > DEEPEST:
            return "..."
        parts = self._parts(value)
        if isinstance(parts, str):
            return parts
        texts = [self.write(part, depth + 1) for part in parts]
        return f"({', '.join(sorted(texts) if issubclass(type(value), (set, frozenset)) else texts)})"

    def parts_of(self, value: Any) -> str | Collection[object]:
        """Either the value's text, or the values that it consists of."""
        raise NotImplementedError

    def _parts(self, value: Any) -> str | Collection[object]:
        # `isinstance` would evaluate a lazy object, such as the settings.
        kind = type(value)
        if issubclass(kind, (list, tuple, set, frozenset)) and not isinstance(kind, enum.EnumMeta):
            return list(value)
        if issubclass(kind, dict):
            return sorted(value.items(), key=lambda item: str(item[0]))
        if issubclass(kind, Promise):
            return repr(str(value))
        if issubclass(kind, functools.partial):
            return [value.func, value.args, value.keywords]
        return self.parts_of(value)


def comparable(value: object) -> str:
    """Equal for values that a migration would write alike, whichever migration file defines their classes."""
    return _AsWritten().write(value)


class _AsWritten(Walker):
    def parts_of(self, value: Any) -> str:
        if isinstance(value, str):
            return repr(str(value))
        if isinstance(value, (type, types.FunctionType)):
            return _name_of(value)
        is_from_migration = _is_from_migration(type(value))
        if hasattr(value, "deconstruct") and not isinstance(value, models.Manager):
            path, args, options = value.deconstruct()[-3:]
            arguments = [*map(self.write, args), *(f"{key}={self.write(options[key])}" for key in sorted(options))]
            return f"{_name_of(type(value)) if is_from_migration else path}({', '.join(arguments)})"
        if is_from_migration:
            return _name_of(type(value))
        try:
            return str(serializer_factory(value).serialize()[0])
        except ValueError:
            return re.sub(r" at 0x\w+", "", repr(value))


def _name_of(definition: type | types.FunctionType) -> str:
    if _is_from_migration(definition):
        # A squash adds numbers to a name that two of its originals use.
        return re.sub(r"(_\d+)+\b", "", definition.__qualname__)
    return f"{definition.__module__}.{definition.__qualname__}"


def _is_from_migration(definition: type | types.FunctionType) -> bool:
    migration = getattr(sys.modules.get(definition.__module__), "Migration", None)
    return isinstance(migration, type) and migration.__module__ == definition.__module__
