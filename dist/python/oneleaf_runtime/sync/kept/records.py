"""What is kept for one database: `kept/DATABASE/index.json`, and the copies in `values/` beside it."""

from __future__ import annotations

import json
import os
from dataclasses import asdict, dataclass, field
from typing import Any

from ...channel import Refusal
from ...schema import read_table
from ..database import Database
from ..places import Place
from ..store import digest, storing, write_json
from .copies import Copy
from .dialects import dialect_of

VERSION = 1
MARKING_ROWS = 20
"""A database is known by the times at which its first migrations ran."""


@dataclass(frozen=True)
class Source:
    """The operation that a record is about, by what survives a rebase."""

    migration: str
    """For the user, such as "shop.0003_colour"."""
    origin: str
    """The same without its number."""
    content: str
    """A digest of all of that migration's operations."""
    operation: str
    """A digest of this one."""
    is_undone: bool
    """Whether it was being rolled back, and not applied."""


@dataclass(frozen=True)
class StandingCode:
    """Data code that has been rolled back, and whose changes are still in the database."""

    source: Source
    branches: list[str]
    last_rows: dict[str, int]
    """From `watch.last_rows`. The code has not seen the rows that came later."""
    undone_in: list[str] = field(default_factory=list)
    """The tables and columns that no longer have its changes, as they were dropped or got earlier values back."""
    followed_by: list[str] = field(default_factory=list)
    """The `content` of each migration of that name which has since been applied on top of its changes."""


@dataclass(eq=False)
class Record:
    """The values of a table or a column, as they were just before one operation."""

    table: str
    column: str | None
    copy: Copy
    source: Source
    branches: list[str]
    """The branches that had the migration."""
    drop: str
    """Equal for all the records that one drop has caused."""
    is_at_drop: bool
    """Otherwise the operation is an earlier one, which could have changed the values on their way to the drop."""
    drop_of_table: str = ""
    """For a column, `drop` of its table, if that goes as well."""
    is_returning: bool = False
    """They have been put back, in a transaction that may not have been committed."""
    is_waiting: bool = True
    """Otherwise the values are only stored, and never put back."""
    is_name_reused: bool = False
    """A later operation has added another table or column of this name."""

    @property
    def place(self) -> Place:
        return Place(self.table, self.column)


class Records:
    def __init__(self, store: str, database: Database, read_only: bool) -> None:
        self._database, self._read_only = database, read_only
        self.dialect = dialect_of(database.connection)
        self._path = os.path.join(store, "kept", digest(database.description), "index.json")
        self.folder = os.path.join(os.path.dirname(self._path), "values")
        self.values: list[Record] = []
        self.code: list[StandingCode] = []
        self._marks: dict[str, Any] = {}
        self._saved: object = None
        if os.path.exists(self._path):
            self._load()

    def note_database(self) -> None:
        """To be called between transactions, with `django_migrations` there."""
        if self.values or self.code or len(self._marks.get("times", ())) < MARKING_ROWS:
            self._marks = self._read_marks()

    def save(self) -> None:
        if not self._read_only and (self.values or self.code or os.path.exists(self._path)):
            index = {
                "version": VERSION,
                "database": self._database.description,
                "marks": self._marks,
                "values": [
                    {**vars(each), "copy": vars(each.copy), "source": vars(each.source)} for each in self.values
                ],
                "code": [asdict(each) for each in self.code],
            }
            if index != self._saved:
                write_json(self._path, index)
                self._saved = index

    def stop_waiting(self, record: Record) -> None:
        """The values stay stored, unless another record has the same."""
        record.is_waiting = False
        if any(each is not record and each.copy.file == record.copy.file for each in self.values):
            self.forget(record)

    def forget(self, record: Record) -> None:
        self.values = [each for each in self.values if each is not record]

    def delete_unused_files(self) -> None:
        used = {record.copy.file for record in self.values}
        with storing(self.folder):
            for name in self._files() - used:
                os.remove(os.path.join(self.folder, name))

    def size(self) -> int:
        return sum(os.path.getsize(os.path.join(self.folder, name)) for name in self._files())

    def _files(self) -> set[str]:
        return set(os.listdir(self.folder)) if os.path.isdir(self.folder) else set()

    def _load(self) -> None:
        with storing(self._path), open(self._path, encoding="utf-8") as file:
            index = json.load(file)
            if index["version"] > VERSION:
                raise Refusal(f"A later release of oneleaf wrote {self._path}.", "Upgrade oneleaf.")
            found = [
                Record(**{**each, "copy": Copy(**each["copy"]), "source": Source(**each["source"])})
                for each in index["values"]
            ]
            self.code = [StandingCode(**{**each, "source": Source(**each["source"])}) for each in index["code"]]
            self._marks = index["marks"]
            present = self._files()
        self.values = [record for record in found if record.copy.file in present]
        is_in_use = self.code or any(record.is_waiting for record in self.values)
        if is_in_use and not self._is_same_database(self._read_marks()):
            self.code = []
            for record in self.values:
                record.is_waiting = False
            self.save()

    def _read_marks(self) -> dict[str, Any]:
        """What a database that is made anew under the same name does not share with this one."""
        table = read_table(self._database.connection, self._database.recorder.Migration._meta.db_table)
        if table is None:
            return {}
        times = [f"{row.applied.timestamp():.6f}" for row in self._database.rows()[:MARKING_ROWS]]
        return {"times": times, "last_id": self.dialect.last_id(table, "id"), "id": self.dialect.table_id(table)}

    def _is_same_database(self, now: dict[str, Any]) -> bool:
        then = self._marks
        if not now or now["id"] != then["id"] or now["last_id"] < then["last_id"]:
            return False
        return bool(set(now["times"]) & set(then["times"])) or (not now["times"] and now["last_id"] == then["last_id"])
