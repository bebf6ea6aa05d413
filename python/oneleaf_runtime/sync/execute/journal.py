"""How far an unfinished run got, written down in the git directory for the next one."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import asdict, dataclass, field

from ..database import Row
from ..store import digest, storing


@dataclass
class Progress:
    """How far a stage has got that the database cannot run in one transaction."""

    rows: str = ""
    """A digest of `django_migrations`. Once that has changed, the rest no longer holds."""
    trimmed: list[str] = field(default_factory=list)
    """What `History.trim` found, which the half-changed schema can no longer show."""
    done: list[list[str]] = field(default_factory=list)
    """The digest and the description of each finished operation."""
    migration: str = ""
    operation: str = ""
    """The digest of the operation of that migration which was under way. The remaining fields are about it."""
    statements: list[str] = field(default_factory=list)
    sent: str = ""
    """A statement whose outcome is unknown, because Python was killed while the server ran it."""
    committing: str = ""
    """Its description, if it ran in a transaction and Python was killed just before or after the commit."""
    lookups: list[list[str]] = field(default_factory=list)
    """The names of constraints that Django looked up, in order. It may have dropped them since."""
    schema: str = ""
    """A digest of the schema after a failure, to notice repairs made by hand."""

    @property
    def has_begun(self) -> bool:
        return bool(self.done or self.statements or self.sent or self.committing)

    def lines(self) -> list[str]:
        """What has run, for the user."""
        lines = [text for _, text in self.done] + [f"{self.migration}: {sql}" for sql in self.statements]
        unsure = [f"{self.migration}: {self.sent}" if self.sent else "", self.committing]
        return [f"  {line}" for line in [*lines, *(f"perhaps {each}" for each in unsure if each)]]

    def start_operation(self, migration: str = "", operation: str = "") -> None:
        self.migration, self.operation, self.statements, self.lookups = migration, operation, [], []
        self.sent = self.committing = self.schema = ""


class Journal:
    """A file for each database, which exists from the first change until the `post_migrate` signal has been sent."""

    def __init__(self, store: str, database: str, rows: list[Row]) -> None:
        self._path = os.path.join(store, "unfinished", f"{digest(database)}.json")
        self.is_unfinished = os.path.exists(self._path)
        self.progress = Progress(digest(rows))
        if self.is_unfinished:
            with storing(self._path), open(self._path, encoding="utf-8") as file:
                saved = Progress(**json.load(file))
            if saved.rows == self.progress.rows and saved.has_begun:
                self.progress = saved

    def save(self) -> None:
        with storing(self._path):
            os.makedirs(os.path.dirname(self._path), exist_ok=True)
            with open(f"{self._path}.new", "w", encoding="utf-8") as file:
                json.dump(asdict(self.progress), file)
            os.replace(f"{self._path}.new", self._path)

    def remove(self) -> None:
        with storing(self._path), suppress(FileNotFoundError):
            os.remove(self._path)
