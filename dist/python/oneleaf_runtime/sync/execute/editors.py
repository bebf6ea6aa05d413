"""Changes to SQLite's schema editor, which alters a table by copying it and so loses what the model lacks."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, Callable

from django.db import OperationalError

from ...compat.databases import wrap_remake_table
from ...schema import Table
from ..kept.dialects import dialect_of
from ..user import User


def keep_unknown_columns(editor: Any, names: Collection[str]) -> None:
    """Those with values are put back afterwards."""
    quote = editor.quote_name

    def query(sql: str) -> list[Any]:
        with editor.connection.cursor() as cursor:
            return list(cursor.execute(sql).fetchall())

    def columns_of(table: str) -> tuple[dict[str, str], str]:
        """Each column's type, and the primary key."""
        found = query(f"PRAGMA table_info({table})")
        return {row[1]: row[2] for row in found}, ", ".join(f"{table}.{quote(row[1])}" for row in found if row[5])

    def remake_and_keep(remake: Callable[..., None], model: Any, *arguments: Any, **keywords: Any) -> None:
        table = quote(model._meta.db_table)
        types, key = columns_of(table)
        known = {field.column for field in model._meta.local_concrete_fields}
        unknown = [name for name in types if name.lower() in names and name not in known]
        unknown = [name for name in unknown if query(f"SELECT COUNT({quote(name)}) FROM {table}")[0][0]]
        if not unknown:
            remake(model, *arguments, **keywords)
            return
        # On SQLite either of these would pass in silence, and fill the column with something else.
        if getattr(keywords.get("create_field"), "column", None) in unknown:
            raise OperationalError(f"duplicate column name: {keywords['create_field'].column}")
        if absent := known - types.keys():
            raise OperationalError(f"no such column: {model._meta.db_table}.{min(absent)}")
        values = ", ".join(map(quote, unknown))
        query(f"CREATE TEMP TABLE oneleaf_kept AS SELECT json_array({key}) AS oneleaf_key, {values} FROM {table}")
        query("CREATE INDEX temp.oneleaf_kept_key ON oneleaf_kept (oneleaf_key)")
        remake(model, *arguments, **keywords)
        for name in unknown:
            query(f"ALTER TABLE {table} ADD COLUMN {quote(name)} {types[name]}")
        same_row = f"oneleaf_key = json_array({columns_of(table)[1]})"
        query(f"UPDATE {table} SET ({values}) = (SELECT {values} FROM oneleaf_kept WHERE {same_row})")
        query("DROP TABLE oneleaf_kept")

    wrap_remake_table(editor, remake_and_keep)


def keep_indexes_and_triggers(editor: Any, names: Collection[str], user: User) -> None:
    """SQLite's copy of a table lacks those made by SQL. On a new database, these would be made only afterwards."""

    def remake_and_keep(remake: Callable[..., None], model: Any, *arguments: Any, **keywords: Any) -> None:
        listing = "SELECT name, sql FROM sqlite_master WHERE type IN ('index', 'trigger') AND tbl_name = %s"
        with editor.connection.cursor() as cursor:
            found = cursor.execute(listing, [model._meta.db_table]).fetchall()
            remake(model, *arguments, **keywords)
            remade = dict(cursor.execute(listing, [model._meta.db_table]).fetchall())
            managed = {each.name for each in [*model._meta.indexes, *model._meta.constraints]}
            for name, sql in found:
                if name.lower() in names and name not in remade and name not in managed:
                    try:
                        cursor.execute(sql)
                    except OperationalError as error:
                        user.warn(f"`{name}` no longer fits its table, and is gone: {error}", f"It was: {sql}")

    wrap_remake_table(editor, remake_and_keep)


def keep_sequences(editor: Any) -> None:
    """The copy goes on from its highest id. It would give a deleted row's id, and so its kept values, to a new row."""

    def remake_and_keep(remake: Callable[..., None], model: Any, *arguments: Any, **keywords: Any) -> None:
        dialect, table = dialect_of(editor.connection), Table(model._meta.db_table)
        last_id = dialect.sequence(table, "")
        remake(model, *arguments, **keywords)
        if last_id and last_id > (dialect.sequence(table, "") or 0):
            dialect.go_on_after(table, "", last_id)

    wrap_remake_table(editor, remake_and_keep)
