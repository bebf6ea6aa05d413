"""The tables and columns that one statement drops or writes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .tokens import Table, Tokens, after, dotted_name, split, starts_with, table_at

WRITING_VERBS = ("INSERT", "REPLACE", "UPDATE", "DELETE", "MERGE", "COPY")
_MODIFIERS = (
    *("LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "QUICK", "IGNORE"),
    *("OR REPLACE", "OR IGNORE", "OR ABORT", "OR FAIL", "OR ROLLBACK"),
)
_NOT_A_COLUMN_ON_MYSQL = ("INDEX", "KEY", "PRIMARY", "FOREIGN", "CHECK", "PARTITION", "SYSTEM", "PERIOD")
_JOINS = (",", "JOIN", "STRAIGHT_JOIN")

Assigned = Literal["null", "parameter", "expression"]


class Drop(NamedTuple):
    """Values that a statement discards."""

    table: Table
    column: str | None = None
    """None for all of the table."""
    keeps_table: bool = False
    """Whether only its rows go, as with TRUNCATE."""


@dataclass(frozen=True)
class Write:
    table: Table
    kind: Literal["insert", "update", "delete", "merge"]
    """A merge may add, change and remove rows, as MERGE, REPLACE and ON CONFLICT DO UPDATE do."""
    columns: Mapping[str, Assigned] = field(default_factory=dict)
    """What an update sets each column to. The other kinds write whole rows."""
    has_where: bool = False


def drops_of(statement: Tokens, vendor: str) -> Iterator[Drop]:
    verb, rest = statement[0].key, after(statement[1:], "TEMPORARY", "FOREIGN", "ONLINE", "IGNORE")
    if verb == "DROP" and rest and rest[0].key in ("TABLE", "TABLES"):
        yield from map(Drop, _tables(split(rest[1:], ",")))
    elif verb == "TRUNCATE":
        yield from (Drop(table, keeps_table=True) for table in _tables(split(after(rest, "TABLE"), ",")))
    elif starts_with(statement, "CREATE", "OR", "REPLACE", "TABLE"):
        yield from map(Drop, _tables([statement[4:]]))
    elif verb == "ALTER" and starts_with(rest, "TABLE"):
        table, actions = table_at(rest[1:])
        for action in split(actions, ","):
            if table and (drop := _dropped_by(action, table, vendor)):
                yield drop


def _dropped_by(action: Tokens, table: Table, vendor: str) -> Drop | None:
    if vendor == "mysql" and any(starts_with(action, verb, "PARTITION") for verb in ("DROP", "TRUNCATE")):
        return Drop(table, keeps_table=True)
    not_columns = ("CONSTRAINT", *(_NOT_A_COLUMN_ON_MYSQL if vendor == "mysql" else ()))
    if len(action) < 2 or action[0].key != "DROP" or action[1].key in not_columns:
        return None
    name, _ = dotted_name(after(action[1:], "COLUMN", "IF EXISTS"))
    return Drop(table, name[-1]) if name else None


def writes_of(statement: Tokens) -> Iterator[Write]:
    if statement[0].key != "WITH":
        yield from _writes(statement)
        return
    # Each query of a WITH is in brackets, and the main one follows the last bracket.
    for index, token in enumerate(statement):
        if token.key in WRITING_VERBS and statement[index - 1].key in ("(", ")"):
            yield from _writes(split(statement[index:])[0])


def _writes(statement: Tokens) -> Iterator[Write]:
    verb, rest = statement[0].key, after(statement[1:], *_MODIFIERS)
    if verb == "UPDATE":
        yield from _updates(rest)
    elif verb == "DELETE":
        # MySQL may list the tables, or their aliases, before FROM. Then any of the joined ones may be meant.
        filtered = split(rest, "WHERE")
        listed, *sources = split(split(filtered[0], "RETURNING", "ORDER")[0], "FROM")
        for source in sources[:1]:
            parts = split(source, *_JOINS) if listed else split(split(source, "USING")[0], ",")
            yield from (Write(table, "delete", has_where=len(filtered) > 1) for table in _tables(parts))
    elif verb == "COPY":
        yield from (Write(table, "insert") for table in _tables(split(rest, "FROM")[:-1]))
    elif verb in WRITING_VERBS:
        changes_rows = verb != "INSERT" or starts_with(statement[1:3], "OR", "REPLACE") or split(rest, "UPDATE")[1:]
        yield from (Write(table, "merge" if changes_rows else "insert") for table in _tables([after(rest, "INTO")]))


def _updates(statement: Tokens) -> Iterator[Write]:
    """Of MySQL's joined tables, each is taken to get every column."""
    for table in _tables(split(split(statement, "SET")[0], *_JOINS)):
        yield Write(table, "update", columns_set_by(statement), has_where=len(split(statement, "WHERE")) > 1)


def columns_set_by(statement: Tokens) -> dict[str, Assigned]:
    columns: dict[str, Assigned] = {}
    for assignment in (each for clause in split(statement, "SET")[1:] for each in _assignments(clause)):
        target, *value = split(assignment, "=")
        only = value[0][0] if len(value) == 1 and len(value[0]) == 1 else None
        for each in split(target[1:], ",") if starts_with(target, "(") else [target]:
            for name in dotted_name(each)[0][-1:]:
                is_null, is_parameter = only and only.key == "NULL", only and only.kind == "parameter"
                columns[name] = "null" if is_null else "parameter" if is_parameter else "expression"
    return columns


def _assignments(clause: Tokens) -> list[Tokens]:
    # The FROM of IS DISTINCT FROM does not end the list.
    kept = [each for before, each in zip([None, *clause], clause) if not (before and before.key == "DISTINCT")]
    return split(split(kept, "FROM", "WHERE", "RETURNING", "ORDER", "LIMIT")[0], ",")


def _tables(parts: list[Tokens]) -> list[Table]:
    return [table for part in parts if (table := table_at(part)[0])]
