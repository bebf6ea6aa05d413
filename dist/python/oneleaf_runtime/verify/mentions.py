"""Which tables the branch's migrations touch, and so which get rows."""

from __future__ import annotations

import re
from collections.abc import Iterable

from django.db.migrations import Migration

from ..tables import Model
from .failure import position_of
from .reporter import file_of, text_of
from .tracker import Executed


def words_in(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.lower()))


class Mentions:
    """The words of each migration's source and of its SQL. A query inside a loop over rows shows only in the source."""

    def __init__(self, migrations: Iterable[Migration]) -> None:
        self.migrations = list(migrations)
        self._source = {each: words_in(text_of(file_of(each))) | {each.app_label.lower()} for each in self.migrations}
        self._sql: dict[Migration, set[str]] = {each: set() for each in self._source}
        self._changes: dict[tuple[Migration, int | None], set[str]] = {}

    def add(self, executed: Executed) -> None:
        migration = executed.migration
        if migration not in self._sql or "django_migrations" in executed.sql:
            return
        words = words_in(executed.sql)
        self._sql[migration] |= words
        if not executed.backwards and (executed.changes_schema or "insert" in words):
            self._changes.setdefault((migration, position_of(migration, executed.operation)), set()).update(words)

    def in_source(self, word: str) -> bool:
        return any(word.lower() in words for words in self._source.values())

    def in_sql(self, word: str) -> bool:
        return any(word.lower() in words for words in self._sql.values())

    def first_to_mention(self, model: Model) -> Migration | None:
        """The first migration that names the model or its table."""
        meta = model._meta
        for migration, source in self._source.items():
            named = {meta.app_label.lower(), meta.model_name} <= source
            if named or words_in(meta.db_table) <= source | self._sql[migration]:
                return migration
        return None

    def sql_of(self, migration: Migration, position: int) -> set[str]:
        """The words of one operation's changes to the schema, and of its inserts."""
        return self._changes.get((migration, position), set())


def with_referrers(touched: set[str], models: dict[str, Model]) -> set[str]:
    """Adds the tables with a foreign key to these. Their rows fire PostgreSQL's triggers, and follow a changed key."""
    return touched | {
        table
        for table, model in models.items()
        for field in model._meta.local_concrete_fields
        if field.is_relation and field.related_model._meta.db_table in touched
    }
