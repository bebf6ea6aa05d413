"""The databases that a statement names, and the comparisons in its conditions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .statements import read
from .tokens import Token, Tokens, after, dotted_name, starts_with, table_at, tokens_of

_BEFORE_A_TABLE = ("FROM", "JOIN", "INTO", "UPDATE", "TABLE", "TRUNCATE", "VIEW", "TRIGGER", "PROCEDURE", "FUNCTION")
_OPERATORS = ("=", "<=", ">=", "<", ">", "LIKE", "ILIKE", "IN")


def databases_named(text: str, vendor: str) -> Iterator[str]:
    """Those that it alters, drops or switches to. One MySQL connection also reaches any, as `database.table`."""
    for statement in read(text, vendor):
        tokens = statement.tokens
        for index, token in enumerate(tokens):
            yield from _database_after(token, tokens[index + 1 : index + 9], index == 0, vendor)
            # A string may be SQL to run, as in a DO block or a prepared statement.
            if token.kind == "string" and statement.verb not in ("INSERT", "UPDATE"):
                yield from databases_named(token.value, vendor)


def _database_after(token: Token, rest: Tokens, is_first: bool, vendor: str) -> list[str]:
    is_mysql = vendor == "mysql"
    if token.key in ("ALTER", "DROP") and (starts_with(rest, "DATABASE") or (is_mysql and starts_with(rest, "SCHEMA"))):
        return dotted_name(after(rest[1:], "IF EXISTS"))[0]
    if is_mysql and is_first and token.key == "USE":
        return dotted_name(rest)[0]
    table = table_at(rest)[0] if is_mysql and token.key in _BEFORE_A_TABLE else None
    return [table.schema] if table and table.schema else []


class Comparison(NamedTuple):
    column: str
    operator: str
    value: Token
    """For IN, the first of the list."""
    parameters_before: int


def comparisons_in(text: str, vendor: str) -> Iterator[Comparison]:
    """Of a column with a literal or a parameter, after WHERE, WHEN, AND or OR."""
    tokens, parameters = list(tokens_of(text, vendor)), 0
    for index, token in enumerate(tokens):
        parameters += token.kind == "parameter"
        if token.key in ("WHERE", "WHEN", "AND", "OR"):
            name, rest = dotted_name(after(tokens[index + 1 : index + 16], *["("] * 4))
            if name and rest and rest[0].key in _OPERATORS:
                for value in after(rest[1:], "(")[:1]:
                    if value.kind in ("string", "number", "parameter") or value.key in ("TRUE", "FALSE"):
                        yield Comparison(name[-1], rest[0].key, value, parameters)
