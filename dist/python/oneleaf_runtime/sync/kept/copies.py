"""A copy of some columns of a table, in a file that is named after its content.

The file is gzipped JSON Lines. Its first line has the version, the table and the columns, and each further line is a
row. Bytes are written as {"hex": "00ff"}.
"""

from __future__ import annotations

import gzip
import hashlib
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass

from ...schema import Column, Table, read_table
from ..store import private_file, storing
from .dialects import Dialect, Value

VERSION = 1


@dataclass(frozen=True)
class Copy:
    file: str
    """Its name in the folder of values."""
    columns: dict[str, str]
    """In the file's order, each with its type."""
    key: list[str]
    """The columns that tell the rows apart. Empty if the table has none."""
    rows: int
    last_ids: dict[str, int]
    """For a column with a sequence, or with a foreign key to one, how far that sequence had got."""
    targets: dict[str, str]
    """For a column with a foreign key, the table that it points to."""


def take_copy(dialect: Dialect, folder: str, table: Table, column: str | None) -> Copy:
    """Of one column with the key, or of the whole table. A column of a table without a key needs the whole table."""
    stored = [each for each in table.columns.values() if each.filled_by != "expression"]
    key = _key_of(table, column)
    columns = [each for each in stored if each.name in (column, *key)] if column and key else stored
    content, rows = hashlib.sha256(), -1
    with storing(folder):
        part = os.path.join(folder, "unfinished")
        with private_file(part) as file, gzip.GzipFile("", "wb", 1, file, mtime=0) as packed:
            for line in _lines(dialect, table, columns, key):
                content.update(line)
                packed.write(line)
                rows += 1
        name = f"{content.hexdigest()[:24]}.jsonl.gz"
        os.replace(part, os.path.join(folder, name))
    types = {each.name: each.type or "" for each in columns}
    targets = {each.columns[0]: each.target or "" for each in table.foreign_keys if each.columns[0] in types}
    return Copy(name, types, list(key), rows, _last_ids(dialect, table, columns), targets)


def rows_of(folder: str, copy: Copy) -> Iterator[list[Value]]:
    path = os.path.join(folder, copy.file)
    with storing(path), gzip.open(path) as file:
        file.readline()
        for line in file:
            yield [bytes.fromhex(each["hex"]) if isinstance(each, dict) else each for each in json.loads(line)]


def _key_of(table: Table, dropped: str | None) -> tuple[str, ...]:
    """Another unique key serves for the values of the primary key itself."""
    for key in table.unique_keys:
        if dropped not in key and all(table.columns[name.lower()].is_required for name in key):
            return key
    return ()


def _lines(dialect: Dialect, table: Table, columns: list[Column], key: tuple[str, ...]) -> Iterator[bytes]:
    write = json.JSONEncoder(default=lambda value: {"hex": value.hex()}, separators=(",", ":")).encode
    yield f"{write({'version': VERSION, 'table': table.name, 'columns': [each.name for each in columns]})}\n".encode()
    for row in dialect.rows(table, columns, key):
        yield f"{write(row)}\n".encode()


def _last_ids(dialect: Dialect, table: Table, columns: list[Column]) -> dict[str, int]:
    sources = {each.name: (table, each) for each in columns}
    for key in table.foreign_keys:
        target = read_table(dialect.connection, key.target or "") if key.columns[0] in sources else None
        if target and (name := next(iter(key.target_columns or target.key), "").lower()) in target.columns:
            sources[key.columns[0]] = target, target.columns[name]
    return {
        name: dialect.last_id(owner, column.name)
        for name, (owner, column) in sources.items()
        if column.filled_by == "sequence"
    }
