"""SQL as tokens, by the lexer of sqlparse, which Django requires. Its parser gives up on long statements."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

from sqlparse import lexer, tokens

Kind = Literal["word", "quoted", "string", "number", "parameter", "symbol"]

_STANDARD_STRING = re.compile(r"'(?:[^']|'')*'")
_DOLLAR_QUOTED = re.compile(r"(\$\w*\$)(.*)\1", re.DOTALL)
_MYSQL_CODE_COMMENT = re.compile(r"/\*M?!\d*")


class Token(NamedTuple):
    kind: Kind
    value: str
    """A name as the database stores it, or a string without its quotes."""
    span: tuple[int, int]
    """Where it is in the text."""

    @property
    def key(self) -> str:
        """A keyword in upper case, or a symbol. Nothing in quotes can be mistaken for either."""
        return self.value.upper() if self.kind in ("word", "symbol") else ""

    @property
    def is_name(self) -> bool:
        return self.kind in ("word", "quoted")


Tokens = Sequence[Token]


class Table(NamedTuple):
    name: str
    schema: str | None = None
    """On MySQL, the database."""

    def __str__(self) -> str:
        return f"{self.schema}.{self.name}" if self.schema else self.name


def tokens_of(text: str, vendor: str) -> Iterator[Token]:
    """Without spaces and comments."""
    for kind, piece, end in _pieces(text, vendor):
        if kind in tokens.Comment or kind in tokens.Whitespace:
            continue
        span = end - len(piece), end
        if dollar_quoted := _DOLLAR_QUOTED.fullmatch(piece):
            yield Token("string", dollar_quoted[2], span)
        elif len(piece) > 1 and piece[0] in "'\"`[":
            yield Token("string" if piece[0] == "'" else "quoted", piece[1:-1].replace(piece[-1] * 2, piece[-1]), span)
        elif kind in tokens.Name.Placeholder:
            yield Token("parameter", piece, span)
        elif kind in tokens.Number:
            yield Token("number", piece, span)
        elif piece[0].isalpha() or piece[0] == "_":
            # The lexer joins some keywords, such as IF EXISTS.
            yield from (Token("word", word.lower() if vendor == "postgresql" else word, span) for word in piece.split())
        else:
            yield Token("symbol", piece, span)


def _pieces(text: str, vendor: str) -> Iterator[tuple[Any, str, int]]:
    """Starts the lexer again wherever this database would read the text in another way."""
    position = 0
    while position < len(text):
        for kind, piece in lexer.tokenize(text[position:]):  # type: ignore[no-untyped-call]
            own = _as_the_database_reads(piece, text, position, vendor)
            position += len(own)
            yield kind, own, position
            if own != piece:
                break


def _as_the_database_reads(piece: str, text: str, position: int, vendor: str) -> str:
    if vendor == "mysql":
        opening = _MYSQL_CODE_COMMENT.match(piece)
        return opening[0] if opening else piece
    # A backslash escapes a quote only on MySQL, and in PostgreSQL's E'...'.
    if piece[0] == "'" and "\\'" in piece and text[position - 1 : position] not in ("E", "e"):
        string = _STANDARD_STRING.match(piece)
        return string[0] if string else piece
    return piece


def outside_brackets(some: Tokens) -> Iterator[tuple[int, Token]]:
    """Each token of the outermost level, with its index. It stops at a bracket that closes an earlier one."""
    depth = 0
    for index, token in enumerate(some):
        depth -= token.key in (")", "]")
        if depth < 0:
            return
        if depth == 0:
            yield index, token
        depth += token.key in ("(", "[")


def split(some: Tokens, *separators: str) -> list[Tokens]:
    """At each separator outside brackets. There is always at least one part."""
    parts, start, end = [], 0, 0
    for index, token in outside_brackets(some):
        end = index + 1
        if token.key in separators:
            parts.append(some[start:index])
            start = end
    return [*parts, some[start:end]]


def starts_with(some: Tokens, *keys: str) -> bool:
    return tuple(token.key for token in some[: len(keys)]) == keys


def after(some: Tokens, *optional: str) -> Tokens:
    """Skips each of these phrases that is there, in this order."""
    for phrase in optional:
        if starts_with(some, *phrase.split()):
            some = some[len(phrase.split()) :]
    return some


def dotted_name(some: Tokens) -> tuple[list[str], Tokens]:
    """The parts of the name at the start, and what follows it. SQLite takes a string for a name too."""
    parts = []
    while some and (some[0].is_name or some[0].kind == "string"):
        parts.append(some[0].value)
        if not starts_with(some[1:2], "."):
            return parts, some[1:]
        some = some[2:]
    return parts, some


def table_at(some: Tokens) -> tuple[Table | None, Tokens]:
    """The table at the start, and what follows it."""
    parts, rest = dotted_name(after(some, "IF EXISTS", "IF NOT EXISTS", "ONLY"))
    return Table(*parts[:-3:-1]) if parts else None, after(rest, "*")
