"""Keeps the views and triggers that the branch made early from blocking the base's changes to a table.

On a new database they would be made only afterwards. MySQL lets a table change under them anyway.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Callable, NamedTuple

from django.db import DatabaseError, transaction

from ... import sql
from ...compat.databases import wrap_remake_table
from ...sql.tokens import table_at
from ..operations import database_operations_of
from ..plan.plan import Plan
from ..user import User

# Each view that reads the table, or reads such a view, and each trigger that names a column of it. Readers come last.
_DEPENDENTS = """
WITH RECURSIVE readers (oid, depth) AS (
    SELECT to_regclass(%s)::oid, 0
    UNION SELECT ev_class, depth + 1 FROM readers JOIN pg_depend ON refobjid = readers.oid
    JOIN pg_rewrite ON classid = 'pg_rewrite'::regclass AND pg_rewrite.oid = objid
    WHERE ev_class <> readers.oid AND rulename = '_RETURN'
), views AS (
    SELECT pg_class.*, depth,
        CASE relkind WHEN 'm' THEN 'MATERIALIZED ' ELSE '' END || 'VIEW ' || oid::regclass AS title
    FROM (SELECT oid, max(depth) AS depth FROM readers GROUP BY oid) AS found JOIN pg_class USING (oid) WHERE depth > 0
)
SELECT relname::text, 'DROP ' || title,
    concat('CREATE ', title, ' WITH (' || array_to_string(reloptions, ', ') || ')', ' AS ', pg_get_viewdef(oid)),
    ARRAY(SELECT pg_get_indexdef(indexrelid) FROM pg_index WHERE indrelid = views.oid
        UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgrelid = views.oid), depth
FROM views
UNION ALL SELECT tgname::text, format('DROP TRIGGER %%I ON %%s', tgname, tgrelid::regclass),
    pg_get_triggerdef(oid), '{}', 0
FROM pg_trigger WHERE tgrelid IN (SELECT oid FROM readers WHERE depth = 0) AND NOT tgisinternal
    AND EXISTS (SELECT FROM pg_depend WHERE objid = pg_trigger.oid AND refobjsubid > 0)
ORDER BY 5
"""


class _Dependent(NamedTuple):
    name: str
    drop: str
    create: str
    afterwards: Sequence[str]
    """Its indexes and triggers."""


def make_way_for_changes(editor: Any, plan: Plan, user: User) -> None:
    if not plan.words_of_old_code & {"view", "trigger"}:
        return
    if editor.connection.vendor == "sqlite":
        wrap_remake_table(editor, lambda remake, *given, **named: _remake_unchecked(editor, remake, *given, **named))
    elif editor.connection.vendor == "postgresql":
        execute = editor.execute

        def execute_without_dependents(statement: object, params: Any = ()) -> None:
            found = _dependents(editor, str(statement))
            with _set_aside(
                editor, [each for each in found if each.name.lower() in plan.words_of_old_code], plan, user
            ):
                execute(statement, params)

        editor.execute = execute_without_dependents


def _remake_unchecked(editor: Any, remake: Callable[..., None], *arguments: Any, **keywords: Any) -> None:
    """SQLite refuses to give the copy its name while a view or a trigger names the table that has just been dropped."""
    _run(editor, "PRAGMA legacy_alter_table = ON")
    try:
        remake(*arguments, **keywords)
    finally:
        editor.connection.connection.execute("PRAGMA legacy_alter_table = OFF")


def _dependents(editor: Any, text: str) -> list[_Dependent]:
    """Of the tables in which this SQL changes the type of a column, or drops one."""
    found: dict[str, _Dependent] = {}
    for statement in sql.read(text, "postgresql"):
        changes_a_column = statement.has("ALTER", "TABLE") and (statement.has("TYPE") or statement.drops)
        if table := changes_a_column and table_at(statement.tokens[2:])[0]:
            name = ".".join(editor.quote_name(part) for part in (table.schema, table.name) if part)
            with editor.connection.cursor() as cursor:
                cursor.execute(_DEPENDENTS, [name])
                found.update({row[1]: _Dependent(*row[:4]) for row in cursor.fetchall()})
    return list(found.values())


@contextmanager
def _set_aside(editor: Any, dependents: Sequence[_Dependent], plan: Plan, user: User) -> Iterator[None]:
    if not dependents:
        yield
        return
    with transaction.atomic(editor.connection.alias):
        _run(editor, *(each.drop for each in reversed(dependents)))
        yield
        for each in dependents:
            _make_again(editor, each, plan, user)


def _make_again(editor: Any, dependent: _Dependent, plan: Plan, user: User) -> None:
    """The catalogue spells `SELECT *` out, so after a column has gone only the migration's own statement fits."""
    cause = ""
    for create in (dependent.create, *_as_written(dependent.name, plan)):
        try:
            with transaction.atomic(editor.connection.alias):
                _run(editor, create, *dependent.afterwards)
            return
        except DatabaseError as error:
            cause = cause or str(error).splitlines()[0]
    user.warn(f"`{dependent.name}` no longer fits its table, and is gone: {cause}", f"It was: {dependent.create}")


def _as_written(view: str, plan: Plan) -> list[str]:
    """The last statement of an old migration that creates this view."""
    operations = (
        inner for old in plan.old for each in old.migration.operations for inner in database_operations_of(each)
    )
    statements = (each for one in operations for text in sql.texts_of(one) for each in sql.read(text, "postgresql"))
    return [each.text for each in statements if each.verb == "CREATE" and _view_made_by(each) == view][-1:]


def _view_made_by(statement: sql.Statement) -> str | None:
    keys = [token.key for token in statement.tokens]
    table = table_at(statement.tokens[keys.index("VIEW") + 1 :])[0] if "VIEW" in keys else None
    return table and table.name


def _run(editor: Any, *statements: str) -> None:
    with editor.connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
