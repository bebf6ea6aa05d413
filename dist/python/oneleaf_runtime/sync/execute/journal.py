"""How far a run has got with what the database cannot do in one transaction."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import asdict, dataclass, field

from ...channel import Refusal
from ..database import Row
from ..store import digest, storing, write_json

VERSION = 2
"""The first had no number, no `code`, and another digest in `schema`."""


@dataclass
class Progress:
    rows: str = ""
    """A digest of `django_migrations` when the stage began."""
    trimmed: list[str] = field(default_factory=list)
    """The plan's `absent`, which the half-changed schema can no longer show."""
    done: list[list[str]] = field(default_factory=list)
    """The digest and the description of each finished operation."""
    migration: str = ""
    operation: str = ""
    """The digest of the operation of that migration which was under way. The remaining fields are about it."""
    statements: list[str] = field(default_factory=list)
    sent: str = ""
    """A statement whose outcome is unknown, because the run ended while the server had it."""
    code: str = ""
    """Its description, if it is Python that has begun to write without a transaction."""
    committing: str = ""
    """Its description, if it ran in a transaction and Python was killed just before or after the commit."""
    lookups: list[list[str]] = field(default_factory=list)
    """The names of constraints that Django looked up, in order. It may have dropped them since."""
    schema: str = ""
    """A digest of the schema after a failure, to notice repairs made by hand."""

    @property
    def is_in_an_operation(self) -> bool:
        return bool(self.statements or self.sent or self.code or self.committing)

    @property
    def has_begun(self) -> bool:
        return bool(self.done) or self.is_in_an_operation

    def lines(self) -> list[str]:
        """What has run, for the user."""
        lines = [text for _, text in self.done] + [f"{self.migration}: {sql}" for sql in self.statements]
        lines += [f"a part of {self.code}"] if self.code else []
        unsure = [f"{self.migration}: {self.sent}" if self.sent else "", self.committing]
        return [f"  {line}" for line in [*lines, *(f"perhaps {each}" for each in unsure if each)]]

    def start_operation(self, migration: str = "", operation: str = "") -> None:
        self.migration, self.operation, self.statements, self.lookups = migration, operation, [], []
        self.sent = self.code = self.committing = self.schema = ""


class Journal:
    """A file for each database, which exists from the first change until the `post_migrate` signal has been sent."""

    def __init__(self, store: str, database: str, rows: list[Row]) -> None:
        self._path = os.path.join(store, "unfinished", f"{digest(database)}.json")
        self.is_unfinished = os.path.exists(self._path)
        self.progress = Progress(digest(rows))
        self.has_other_rows = False
        """Whether a migration has been recorded since. Usually that is the one that was under way."""
        self.is_code_done = False
        """The user has said that the code which was under way is not to run again."""
        saved = self._read() if self.is_unfinished else Progress()
        # Without any rows where there were some, the database is a new one.
        if saved.has_begun and (rows or saved.rows == self.progress.rows):
            self.has_other_rows, saved.rows = saved.rows != self.progress.rows, self.progress.rows
            self.progress = saved

    @property
    def absent(self) -> list[str] | None:
        """For the planner, if a half-run stage is to be taken up."""
        return self.progress.trimmed if self.progress.has_begun and not self.has_other_rows else None

    def save(self) -> None:
        write_json(self._path, {"version": VERSION, **asdict(self.progress)})

    def remove(self) -> None:
        with storing(self._path), suppress(FileNotFoundError):
            os.remove(self._path)

    def _read(self) -> Progress:
        with storing(self._path), open(self._path, encoding="utf-8") as file:
            saved = dict(json.load(file))
            version = saved.pop("version", 1)
            if version > VERSION:
                raise Refusal(f"A later release of oneleaf wrote {self._path}.", "Upgrade oneleaf.")
            return Progress(**{**saved, **({"schema": ""} if version == 1 else {})})
