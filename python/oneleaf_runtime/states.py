"""Model state as text, so that two histories can be compared and their difference shown."""

from __future__ import annotations

import functools
import re
import sys
import types
from typing import Any

from django.db import models
from django.db.migrations.serializer import serializer_factory
from django.db.migrations.state import ProjectState
from django.utils.functional import Promise

UNORDERED_OPTIONS = ("indexes", "constraints", "unique_together", "index_together")


def describe_state(state: ProjectState) -> set[str]:
    """One line for each model, field and option. Each starts with the app's label and a dot."""
    lines = set()
    for (label, _), model in state.models.items():
        name = f"{label}.{model.name}"
        bases = [base.lower() if isinstance(base, str) else base for base in model.bases]
        lines.add(f"{name}: bases {comparable(bases)}, managers {comparable(model.managers)}")
        lines.update(f"{name}.{key}: {comparable(field)}" for key, field in model.fields.items())
        for option, value in model.options.items():
            if option in UNORDERED_OPTIONS:
                lines.update(f"{name}: {option} {comparable(each)}" for each in value or ())
            elif value is not None:
                lines.add(f"{name}: {option} {comparable(value)}")
    return lines


def comparable(value: Any) -> str:
    """Equal for values that a migration would write alike, whichever migration file defines their classes."""
    if isinstance(value, (str, Promise)):
        return repr(str(value))
    if isinstance(value, (list, tuple)):
        return f"[{', '.join(map(comparable, value))}]"
    if isinstance(value, (set, frozenset)):
        return f"{{{', '.join(sorted(map(comparable, value)))}}}"
    if isinstance(value, dict):
        return f"{{{', '.join(sorted(f'{key}: {comparable(item)}' for key, item in value.items()))}}}"
    if isinstance(value, (type, types.FunctionType)):
        return _name_of(value)
    if isinstance(value, functools.partial):
        return f"partial{comparable([value.func, value.args, value.keywords])}"
    if hasattr(value, "deconstruct") and not isinstance(value, models.Manager):
        path, args, options = _deconstructed(value)
        arguments = [*map(comparable, args), *(f"{key}={comparable(options[key])}" for key in sorted(options))]
        return f"{path}({', '.join(arguments)})"
    if _is_from_migration(type(value)):
        return _name_of(type(value))
    try:
        return str(serializer_factory(value).serialize()[0])
    except ValueError:
        return re.sub(r" at 0x\w+", "", repr(value))


def _deconstructed(value: Any) -> tuple[str, Any, dict[str, Any]]:
    path, args, options = value.deconstruct()[-3:]
    return _name_of(type(value)) if _is_from_migration(type(value)) else path, args, options


def _name_of(definition: Any) -> str:
    if _is_from_migration(definition):
        # A squash adds numbers to a name that two of its originals use.
        return re.sub(r"(_\d+)+\b", "", definition.__qualname__)
    return f"{definition.__module__}.{definition.__qualname__}"


def _is_from_migration(definition: Any) -> bool:
    migration = getattr(sys.modules.get(definition.__module__), "Migration", None)
    return isinstance(migration, type) and migration.__module__ == definition.__module__
