"""PostgreSQL's sequences. SQLite and MySQL move on past the highest key by themselves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

from ...tables import Model
from .faults import Fault

OUT_OF_REACH = 1_000_000
"""A key this far above the sequence was put there to be out of its way."""


@dataclass(frozen=True)
class KeySequence:
    connection: BaseDatabaseWrapper
    model: Model
    name: str
    last_value: int
    is_called: bool

    def fault(self) -> Fault | None:
        meta, upcoming = self.model._meta, self.last_value + self.is_called
        rows: models.QuerySet[Any] = models.QuerySet(self.model, using=self.connection.alias)
        taken = rows.filter(pk__gte=upcoming).aggregate(lowest=models.Min("pk"))["lowest"]
        if taken is None or taken - upcoming > OUT_OF_REACH:
            return None
        detail = f"It gives {upcoming} next, and a row already has the key {taken}."
        return Fault("sequence", meta.db_table, meta.pk.column, meta.label, "insert", detail, taken == upcoming)

    def restore(self) -> None:
        """A rollback does not."""
        with self.connection.cursor() as cursor:
            cursor.execute("SELECT setval(%s, %s, %s)", [self.name, self.last_value, self.is_called])


def sequences_of(connection: BaseDatabaseWrapper, stored: Iterable[Model]) -> Iterator[KeySequence]:
    """The table of each model must have its key's column."""
    for model in stored if connection.vendor == "postgresql" else []:
        if isinstance(model._meta.pk, models.AutoField):
            with connection.cursor() as cursor:
                place = [connection.ops.quote_name(model._meta.db_table), model._meta.pk.column]
                cursor.execute("SELECT pg_get_serial_sequence(%s, %s)", place)
                if name := cursor.fetchone()[0]:
                    cursor.execute(f"SELECT last_value, is_called FROM {name}")
                    yield KeySequence(connection, model, name, *cursor.fetchone())
