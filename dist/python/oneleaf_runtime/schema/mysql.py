"""Reads the schema of MySQL and MariaDB."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .parts import Column, Index, IndexKind, Table
from .types import plain

_VIEWS = """SELECT table_name, replace(view_definition, database(), '') FROM information_schema.views
    WHERE table_schema = database()"""
_COLUMNS = """SELECT table_name, column_name, column_type, is_nullable = 'NO', nullif(column_default, 'NULL'), extra
    FROM information_schema.columns WHERE table_schema = database() ORDER BY ordinal_position"""
_ON_DELETE = """SELECT constraint_name, delete_rule FROM information_schema.referential_constraints
    WHERE constraint_schema = database() AND delete_rule NOT IN ('RESTRICT', 'NO ACTION')"""
_TRIGGERS = """SELECT concat('trigger `', trigger_name, '` on `', event_object_table, '`'), action_statement
    FROM information_schema.triggers WHERE trigger_schema = database()"""
_FUNCTIONS = """SELECT concat('function `', routine_name, '`'), routine_definition
    FROM information_schema.routines WHERE routine_schema = database()"""
_KINDS: tuple[IndexKind, ...] = ("primary key", "foreign key", "unique", "check", "index")


def tables(cursor: Any, only: str | None = None) -> list[Table]:
    only = only and only.removeprefix(f"{_rows(cursor, 'SELECT database()')[0][0]}.").lower()
    views, actions = dict(_rows(cursor, _VIEWS)), dict(_rows(cursor, _ON_DELETE))
    found: dict[str, Table] = {}
    for table, name, kind, is_required, default, extra in _rows(cursor, _COLUMNS):
        if only in (None, table.lower()):
            definition = [kind, is_required and "NOT NULL", default is not None and f"DEFAULT {default}", extra]
            is_generated = "STORED" in extra or "VIRTUAL" in extra
            has_default = default is not None
            found.setdefault(table, Table(table, view=views.get(table))).columns[name.lower()] = Column(
                name,
                plain(kind, "mysql"),
                bool(is_required),
                "expression"
                if is_generated
                else "sequence"
                if "auto_" in extra
                else "default"
                if has_default
                else None,
                " ".join(word for word in definition if word).strip(),
            )
    for table in found.values():
        table.indexes += _indexes(cursor, table.name, actions) if table.view is None else ()
    return [found[name] for name in sorted(found)]


def others(cursor: Any) -> list[tuple[str, str]]:
    return [*_rows(cursor, _TRIGGERS), *_rows(cursor, _FUNCTIONS)]


def _indexes(cursor: Any, table: str, actions: dict[str, str]) -> Iterator[Index]:
    constraints = cursor.db.introspection.get_constraints(cursor, table)
    keys = [each["columns"] for each in constraints.values() if each["foreign_key"]]
    for name, constraint in sorted(constraints.items()):
        kind = next(kind for kind in _KINDS if constraint[kind.replace(" ", "_")])
        # The server drops a foreign key's own index while another index starts with that key.
        if kind == "index" and constraint["columns"] in keys:
            continue
        columns = tuple(filter(None, constraint["columns"]))
        target, *target_columns = (constraint["foreign_key"] or [None])[:2]
        action = actions.get(name, "") if target else ""
        text = f"({', '.join(map(str, constraint['columns']))}){action and f' ON DELETE {action}'}"
        is_plain = bool(columns) and all(constraint["columns"])
        yield Index(kind, columns, name, is_plain, target, (*target_columns,), action, f"{kind} `{text}`")


def _rows(cursor: Any, query: str) -> list[Any]:
    cursor.execute(query)
    return list(cursor.fetchall())
