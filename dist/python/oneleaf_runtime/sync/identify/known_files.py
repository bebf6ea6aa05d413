"""Which file ran for each row, as earlier runs of `sync` found."""

from __future__ import annotations

import os
from contextlib import suppress

from ..database import Row
from ..store import storing


class KnownFiles:
    """For each row, the blob id of the file that ran. That spares searching git again, and asking the user twice.

    A row is known by its name and its time, so one list serves every database, and also a restored copy of one.
    """

    def __init__(self, store: str, base: str, read_only: bool) -> None:
        self.left_alone = f"left alone for {base}"
        """In place of a blob id: the base has deleted the file, or its app is not in use."""
        self._path = os.path.join(store, "applied")
        self._read_only = read_only
        self._known: dict[str, str] = {}
        with storing(self._path), suppress(FileNotFoundError), open(self._path, encoding="utf-8") as file:
            self._known = {line.partition("\t")[0]: line.partition("\t")[2].strip() for line in file}

    def get(self, row: Row) -> str | None:
        return self._known.get(_key_of(row))

    def is_left_alone(self, row: Row) -> bool:
        return self.get(row) == self.left_alone

    def add(self, values: dict[Row, str]) -> None:
        new = {_key_of(row): value for row, value in values.items() if self.get(row) != value}
        self._known.update(new)
        if new and not self._read_only:
            with storing(self._path):
                os.makedirs(os.path.dirname(self._path), exist_ok=True)
                with open(self._path, "a", encoding="utf-8") as file:
                    file.write("".join(f"\n{key}\t{value}" for key, value in new.items()))


def _key_of(row: Row) -> str:
    return f"{row} {row.applied.timestamp():.6f}"
