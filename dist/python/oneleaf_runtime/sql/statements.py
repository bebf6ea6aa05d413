"""Splits SQL into statements, and answers questions about each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.db import migrations

from .effects import WRITING_VERBS, Assigned, Drop, Write, columns_set_by, drops_of, writes_of
from .tokens import Token, Tokens, after, split, starts_with, tokens_of

_SCHEMA_VERBS = ("CREATE", "ALTER", "DROP", "RENAME")
_RUNS_OTHER_SQL = ("CALL", "EXECUTE", "PERFORM")
_TRANSACTION_VERBS = ("BEGIN", "START", "COMMIT", "END", "ROLLBACK", "SAVEPOINT", "RELEASE")
_HAS_A_BODY = ("TRIGGER", "FUNCTION", "PROCEDURE", "EVENT")


@dataclass(frozen=True)
class Statement:
    """Names are as the database stores them: PostgreSQL folds those without quotes to lower case."""

    text: str
    tokens: Tokens
    vendor: str

    @property
    def verb(self) -> str:
        return self.tokens[0].key

    @cached_property
    def drops(self) -> list[Drop]:
        return [drop for each in self.parts for drop in drops_of(each.tokens, self.vendor)]

    @cached_property
    def writes(self) -> list[Write]:
        return [write for each in self.parts for write in writes_of(each.tokens)]

    @property
    def columns_set(self) -> dict[str, Assigned]:
        """By any SET clause. Unlike `writes`, it needs no table, so it also reads SQL that code has yet to complete."""
        return {name: value for each in self.parts for name, value in columns_set_by(each.tokens).items()}

    @property
    def changes_schema(self) -> bool:
        """SQL that a DO block puts together as it runs is taken to."""
        return any(each.verb in _SCHEMA_VERBS or (each.verb, self.verb) == ("EXECUTE", "DO") for each in self.parts)

    @property
    def may_do_more(self) -> bool:
        """Whether it can drop or write what it does not name: by CASCADE, or by running other SQL.

        Triggers, foreign keys' actions and functions in expressions do not count, since any statement may have those.
        """
        return any(each.verb in _RUNS_OTHER_SQL or _cascades(each.tokens) for each in self.parts)

    @property
    def controls_transaction(self) -> bool:
        return self.verb in _TRANSACTION_VERBS or starts_with(self.tokens, "SET", "TRANSACTION")

    @cached_property
    def shape(self) -> str:
        """Equal for statements that differ only in their values."""
        return " ".join("?" if each.kind in ("string", "number") else each.value for each in self.tokens)

    def has(self, *keys: str) -> bool:
        """Whether these keywords follow each other, in any of its parts."""
        return any(
            token.key == keys[0] and starts_with(each.tokens[index : index + len(keys)], *keys)
            for each in self.parts
            for index, token in enumerate(each.tokens)
        )

    @cached_property
    def parts(self) -> list[Statement]:
        """The statement itself, or those in its DO block, whatever their conditions."""
        if self.verb != "DO":
            return [self]
        return [
            _statement(body, tokens, self.vendor)
            for body in (token.value for token in self.tokens if token.kind == "string")
            for each in split(list(tokens_of(body, self.vendor)), ";")
            if (tokens := _without_control_flow(each))
        ]


def _statement(text: str, tokens: Tokens, vendor: str) -> Statement:
    return Statement(text[tokens[0].span[0] : tokens[-1].span[1]], tuple(tokens), vendor)


def _without_control_flow(some: Tokens) -> Tokens:
    verbs = (*_SCHEMA_VERBS, *WRITING_VERBS, *_RUNS_OTHER_SQL, "TRUNCATE", "WITH")
    for index, token in enumerate(some):
        if token.key in verbs and (index == 0 or some[index - 1].key in ("BEGIN", "THEN", "ELSE", "LOOP", "IN")):
            return some[index:]
    return []


def _cascades(statement: Tokens) -> bool:
    if statement[0].key not in ("DROP", "TRUNCATE", "ALTER"):
        return False
    drops_everything = any(starts_with(statement, "DROP", what) for what in ("OWNED", "DATABASE", "SCHEMA"))
    pairs = zip(statement, statement[1:])
    return drops_everything or any(b.key == "CASCADE" and a.key not in ("DELETE", "UPDATE") for a, b in pairs)


@lru_cache(maxsize=2048)
def read(text: str, vendor: str) -> tuple[Statement, ...]:
    """`vendor` is as in `connection.vendor`. No text is refused: what is not understood drops and writes nothing."""
    statements, blocks = [], 0
    current: list[Token] = []
    for token in (*tokens_of(text, vendor), None):
        if token and (token.key != ";" or blocks > 0):
            current.append(token)
            blocks += _blocks_opened(current)
            continue
        if current:
            statements.append(_statement(text, current, vendor))
        current, blocks = [], 0
    return tuple(statements)


def _blocks_opened(statement: Tokens) -> int:
    """By its last token. The body of a trigger or a routine has semicolons, and does not run when it is created."""
    key = statement[-1].key
    follows_end = len(statement) > 1 and statement[-2].key == "END"
    if follows_end and key in ("IF", "LOOP", "WHILE", "REPEAT", "CASE"):
        change = int(key != "CASE")  # That END closed something that was not counted.
    else:
        change = {"BEGIN": 1, "CASE": 1, "END": -1}.get(key, 0)
    if not change or statement[0].key != "CREATE":
        return 0
    head = after(statement[1:12], "OR REPLACE", "TEMP", "TEMPORARY")
    return change if any(each.key in _HAS_A_BODY for each in head[: None if starts_with(head, "DEFINER") else 1]) else 0


def texts_of(operation: object, backwards: bool = False) -> Iterator[str]:
    """The SQL of a `RunSQL`, without its parameters. Any other operation has none."""
    if isinstance(operation, migrations.RunSQL):
        sql = operation.reverse_sql if backwards else operation.sql
        for each in sql if isinstance(sql, (list, tuple)) else [sql or ""]:
            yield str(each[0] if isinstance(each, (list, tuple)) else each)
