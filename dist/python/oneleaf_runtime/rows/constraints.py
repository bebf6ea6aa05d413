"""Other versions of a row, for getting past a table's constraints."""

from __future__ import annotations

import random
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db import models

from ..compat.models import condition_of
from ..tables import Field, Model

Row = dict[str, object]

TRIES = 60
"""For each row."""
STEP = 4
"""How far from a constraint's limit a value is tried."""


def variants(model: Model, columns: list[Field], wanted: Row, rows: list[Row], index: int) -> Iterator[Row]:
    """The wanted row, then others that take NULL, another row's value or one that a constraint mentions."""
    yield wanted
    hints: dict[str, list[object]] = {}
    for constraint in model._meta.constraints:
        for name, value in lookups_of(constraint):
            hints.setdefault(name, []).extend(_near(value))
    free = [each for each in columns if not each.primary_key]
    generator = random.Random(index)
    for attempt in range(TRIES if free else 0):
        named = [each for each in free if each.name in hints or each.attname in hints]
        variant = dict(wanted)
        for column in named if named and attempt % 4 != 3 else generator.sample(free, min(len(free), 1 + attempt // 8)):
            own = rows[index][column.attname]
            groups: list[list[object]] = [[own], [row[column.attname] for row in rows], [None] if column.null else []]
            if not column.is_relation:
                groups += [hints.get(column.name, []), _near(own)]
            variant[column.attname] = generator.choice(generator.choice([group for group in groups if group]))
        yield variant


def lookups_of(constraint: object) -> Iterator[tuple[str, object]]:
    """Each field that the constraint's condition names, with what it is compared to."""
    return _lookups(condition_of(constraint))


def _lookups(condition: object) -> Iterator[tuple[str, object]]:
    for child in condition.children if isinstance(condition, models.Q) else []:
        if isinstance(child, tuple):
            path, value = child
            yield path.split("__")[0], [] if path.endswith("__isnull") else value
            for part in value.flatten() if isinstance(value, models.Expression) else [value]:
                if isinstance(part, models.F):
                    yield part.name.split("__")[0], []
        else:
            yield from _lookups(child)


def _near(value: Any) -> list[object]:
    if isinstance(value, (list, tuple, set, frozenset)):
        return [near for item in sorted(value, key=repr) for near in _near(item)]
    if isinstance(value, bool):
        return [True, False]
    if isinstance(value, (int, float, Decimal)):
        return [value + step for step in (0, 1, -1, STEP, 100 * STEP)]
    if isinstance(value, date):
        return [value + timedelta(days) for days in (0, STEP, -STEP)]
    return [value] if isinstance(value, str) else []
