"""Lets one `sync` at a time work on a database. The lock goes with the process, however that ends."""

from __future__ import annotations

import os
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from typing import Callable

from django.db import Error

from ..channel import Channel
from .database import Database
from .store import digest, storing
from .user import User

POSTGRESQL_KEY = int.from_bytes(b"oneleaf", "big")
"""Advisory locks belong to one database."""
MYSQL_KEY = "concat('oneleaf ', sha2(database(), 224))"
SECONDS_BETWEEN_TRIES = 0.2


@contextmanager
def locked(database: Database, store: str, channel: Channel) -> Iterator[None]:
    """A server holds the lock of a killed run until that run's last statement has ended."""

    def wait_for(take: Callable[[], object]) -> None:
        if not take():
            User(channel).progress("Waiting for another `oneleaf sync` on this database to end")
            channel.step("waiting for another `oneleaf sync`")
            # A statement that waits would hold up a concurrent build of an index in the other run.
            while not take():
                time.sleep(SECONDS_BETWEEN_TRIES)

    with ExitStack() as held:
        if database.is_sqlite:
            for file in _lock_files(database, store):
                wait_for(partial(_take, held.enter_context(closing(file))))
        else:
            take, release = (
                (f"pg_try_advisory_lock({POSTGRESQL_KEY})", f"pg_advisory_unlock({POSTGRESQL_KEY})")
                if database.connection.vendor == "postgresql"
                else (f"get_lock({MYSQL_KEY}, 0)", f"release_lock({MYSQL_KEY})")
            )
            wait_for(lambda: database.query(f"SELECT {take}")[0][0])
            held.callback(_release, database, release)
        yield


def _release(database: Database, release: str) -> None:
    """A pool may keep the server's connection open."""
    with suppress(Error):
        database.query(f"SELECT {release}")


def _lock_files(database: Database, store: str) -> Iterator[sqlite3.Connection]:
    """Empty databases, for SQLite's own locks, which work on every system.

    A container shares the git directory with its host, and two clones share the temporary folder.
    """
    path = os.path.realpath(database.name)
    with storing(store):
        os.makedirs(store, exist_ok=True)
        yield sqlite3.connect(os.path.join(store, f"lock-{digest(database.connection.alias)}"), timeout=0)
    # The file may be another user's.
    with suppress(sqlite3.OperationalError):
        yield sqlite3.connect(os.path.join(tempfile.gettempdir(), f"oneleaf-lock-{digest(path)}"), timeout=0)


def _take(file: sqlite3.Connection) -> bool:
    try:
        file.execute("PRAGMA journal_mode = OFF")
        file.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        return "locked" not in str(error)
    return True
