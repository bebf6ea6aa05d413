"""Changes to Django's schema editor, to keep what SQLite would drop, and to take up a half-run operation."""

from __future__ import annotations

import re
from typing import Any, Callable

from django.db import OperationalError, ProgrammingError

from ..user import User
from .journal import Progress

ALREADY_DONE = re.compile(
    r"exist|duplicate (column|key name|foreign key|check)|unknown (column|table)|errno: 121", re.I
)


def keep_unknown_columns(editor: Any, names: set[str]) -> None:
    """SQLite alters a table by copying the columns that the model has. Others with values are put back afterwards."""
    remake, quote = editor._remake_table, editor.quote_name

    def query(sql: str) -> list[Any]:
        with editor.connection.cursor() as cursor:
            return list(cursor.execute(sql).fetchall())

    def columns_of(table: str) -> tuple[dict[str, str], str]:
        """Each column's type, and the primary key."""
        found = query(f"PRAGMA table_info({table})")
        return {row[1]: row[2] for row in found}, ", ".join(f"{table}.{quote(row[1])}" for row in found if row[5])

    def remake_and_keep(model: Any, *arguments: Any, **keywords: Any) -> None:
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

    editor._remake_table = remake_and_keep


def keep_indexes_and_triggers(editor: Any, names: set[str], user: User) -> None:
    """SQLite's copy of a table lacks those made by SQL. On a new database, these would be made only afterwards."""
    remake = editor._remake_table

    def remake_and_keep(model: Any, *arguments: Any, **keywords: Any) -> None:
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

    editor._remake_table = remake_and_keep


def follow_statements(editor: Any, progress: Progress, changed: Callable[[], None]) -> None:
    """Writes each statement into `progress`, and passes over those that an earlier run has finished."""
    execute, constraint_names = editor.execute, editor._constraint_names
    finished, looked_up, in_doubt = list(progress.statements), list(progress.lookups), progress.sent

    def execute_once(sql: object, params: Any = ()) -> None:
        text = str(sql)
        if text in finished:
            finished.remove(text)
            return
        progress.sent = text
        changed()
        try:
            execute(sql, params)
        except Exception as error:
            if not (
                text == in_doubt
                and isinstance(error, (OperationalError, ProgrammingError))
                and ALREADY_DONE.search(str(error))
            ):
                progress.sent = ""
                raise
        progress.statements.append(text)
        progress.sent = ""
        changed()

    def names_as_before(*arguments: Any, **keywords: Any) -> list[str]:
        if looked_up:
            return looked_up.pop(0)
        progress.lookups.append(list(constraint_names(*arguments, **keywords)))
        return progress.lookups[-1]

    editor.execute, editor._constraint_names = execute_once, names_as_before
