"""Reads SQLite's schema. It keeps SQL as it was written, so quotes, case and spacing are normalised."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.db import OperationalError

from .parts import Column, Index, Table
from .types import plain

_LISTING = "SELECT type, name, tbl_name, sql FROM sqlite_master WHERE name NOT GLOB 'sqlite_*'"
_CONSTRAINT = re.compile(
    r"""'[^']*'|(?:\bCONSTRAINT\s+("[^"]+"|`[^`]+`|\S+)\s+)?\b(CHECK|UNIQUE)\s*(?=\()""", re.IGNORECASE
)


def tables(cursor: Any, only: str | None = None) -> list[Table]:
    listing = _rows(cursor, _LISTING)
    statements = {name: sql for _, name, _, sql in listing}
    virtual = tuple(f"{name}_" for name, sql in statements.items() if re.match(r"CREATE\s+VIRTUAL", sql, re.IGNORECASE))
    found = []
    for kind, name, _, sql in sorted(listing):
        if kind in ("table", "view") and (only is None or name.lower() == only.lower().removeprefix("main.")):
            table = Table(name, view=_normalised(sql, name) if kind == "view" else None)
            table.is_part = name.startswith(virtual) and sql.startswith("CREATE TABLE '")
            # SQLite cannot describe a view whose table is gone, nor a virtual table whose module is not loaded.
            with suppress(OperationalError):
                _add_columns(cursor, table)
                table.indexes += [*_foreign_keys(cursor, name), *_indexes(cursor, table, statements)]
            found.append(table)
    return found


def others(cursor: Any) -> Iterator[tuple[str, str]]:
    for _, name, table, sql in _rows(cursor, f"{_LISTING} AND type = 'trigger'"):
        yield f"trigger `{name}`", _normalised(sql, table)


def _add_columns(cursor: Any, table: Table) -> None:
    rows = _rows(cursor, 'SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(%s)', table.name)
    key = tuple(row[0] for row in sorted(rows, key=lambda row: row[4]) if row[4])
    for name, kind, is_required, default, is_key, is_generated in rows:
        has_default = default is not None and default.upper() != "NULL"
        words = [kind.lower(), is_required and "NOT NULL", is_key and "PRIMARY KEY", is_generated and "GENERATED"]
        definition = " ".join(word for word in [*words, has_default and f"DEFAULT {default}"] if word)
        is_row_id = key == (name,) and kind.lower() == "integer"
        table.columns[name.lower()] = Column(
            name,
            plain(kind, "sqlite"),
            bool(is_required or is_key),
            "expression" if is_generated else "sequence" if is_row_id else "default" if has_default else None,
            " ".join(definition.split()),
        )
    if key:
        table.indexes.append(Index("primary key", key, definition=f"primary key `({', '.join(key)})`"))


def _foreign_keys(cursor: Any, table: str) -> Iterator[Index]:
    rows = _rows(cursor, 'SELECT id, "from", "to", "table", on_delete FROM pragma_foreign_key_list(%s)', table)
    for number, (target, action) in {row[0]: row[3:] for row in rows}.items():
        columns = tuple(row[1] for row in rows if row[0] == number)
        keys = tuple(row[2] for row in rows if row[0] == number and row[2])
        action = "" if action == "NO ACTION" else action
        text = f"FOREIGN KEY ({', '.join(columns)}) REFERENCES {target}({', '.join(keys)})"
        definition = f"constraint `{text}{action and f' ON DELETE {action}'}`"
        yield Index("foreign key", columns, "", True, target, keys, action, definition)


def _indexes(cursor: Any, table: Table, statements: dict[str, str]) -> Iterator[Index]:
    names, sql = {}, statements[table.name]
    # Strings are matched too, so that nothing in one is taken for a constraint.
    for found in (each for each in _CONSTRAINT.finditer(sql) if each[2]):
        body = _normalised(_bracketed(sql[found.end() :]), table.name)
        given = (found[1] or "").strip('"`')
        if found[2].upper() == "UNIQUE":
            names[body] = given
        else:
            used = tuple(each.name for name, each in table.columns.items() if name in re.findall(r"\w+", body))
            yield Index("check", used, given, definition=f"constraint `CHECK {body}`")
    listing = "SELECT name, \"unique\", partial FROM pragma_index_list(%s) WHERE origin <> 'pk' ORDER BY name"
    for name, is_unique, is_partial in _rows(cursor, listing, table.name):
        parts = [part for (part,) in _rows(cursor, "SELECT name FROM pragma_index_info(%s)", name)]
        # Django creates the same unique constraint sometimes as an index, and sometimes inside CREATE TABLE.
        own = statements.get(name)
        body = _normalised(own[own.index("(") :], table.name) if own else f"({', '.join(parts).lower()})"
        yield Index(
            "unique" if is_unique else "index",
            tuple(filter(None, parts)),
            name if own else names.get(body, ""),
            all(parts) and not is_partial,
            definition=f"{'unique ' * is_unique}index `{body}`",
        )


def _bracketed(sql: str) -> str:
    """Up to the bracket that closes the first."""
    depth = 0
    for token in re.finditer(r"""'[^']*'|"[^"]*"|[()]""", sql):
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0:
            return sql[: token.end()]
    return sql


def _normalised(sql: str, table: str) -> str:
    """Strings stay as they are."""

    def normalise(code: str) -> str:
        bare = re.sub(r'["`]', "", code.replace(f'"{table}".', "")).lower()
        return re.sub(r"\s*,\s*", ", ", " ".join(bare.split()))

    return "'".join(piece if index % 2 else normalise(piece) for index, piece in enumerate(sql.split("'")))


def _rows(cursor: Any, query: str, *parameters: str) -> list[Any]:
    cursor.execute(query, parameters or None)
    return list(cursor.fetchall())
