"""Reads the schema that a database really has."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper

from . import mysql, postgresql, sqlite
from .parts import Schema, Table

_READERS: dict[str, Any] = {"postgresql": postgresql, "sqlite": sqlite, "mysql": mysql}


def snapshot(connection: BaseDatabaseWrapper, with_copies: bool = True) -> Schema:
    """A copy is an index just like another. Whether Django makes one depends on the way that a table was built."""
    reader = _READERS[connection.vendor]
    with connection.cursor() as cursor:
        tables = [table for table in reader.tables(cursor) if table.name.rpartition(".")[2] != "django_migrations"]
        others = {item: " ".join((definition or "").split()) for item, definition in reader.others(cursor)}
    if not with_copies:
        tables = [replace(each, indexes=list({i.definition: i for i in each.indexes}.values())) for each in tables]
    return Schema(tables, others)


def read_table(connection: BaseDatabaseWrapper, name: str) -> Table | None:
    """`name` may be written as in `db_table`, with quotes and a schema."""
    with connection.cursor() as cursor:
        tables: list[Table] = _READERS[connection.vendor].tables(cursor, name.replace('"', "").replace("`", ""))
    return tables[0] if tables else None
