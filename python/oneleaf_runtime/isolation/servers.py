"""How each kind of database server makes, copies and drops a database."""

from __future__ import annotations

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.db import DatabaseError, Error
from django.db.backends.base.base import NO_DB_ALIAS, BaseDatabaseWrapper
from django.db.utils import load_backend

from ..channel import Refusal

Settings = dict[str, Any]


class Server:
    """Creates and drops databases as Django's test runner does."""

    can_copy = False
    _connection: BaseDatabaseWrapper

    def __init__(self, alias: str, settings: Settings) -> None:
        self.alias = alias
        self._settings = settings

    @contextmanager
    def connected(self) -> Iterator[None]:
        """Holds the connection that `create` and `drop` use."""
        try:
            self._connection = self._connect()
        except Error as error:
            raise Refusal(
                f"Could not connect to the database server of `{self.alias}`: {_one_line(error)}",
                "Start the server, or correct DATABASES in the settings.",
            ) from error
        try:
            yield
        except Error as error:
            raise Refusal(
                f"Could not make a throw-away database for `{self.alias}`: {_one_line(error)}",
                "Its user must be allowed to create databases, as for Django's tests. A replica needs a TEST MIRROR.",
            ) from error
        finally:
            self._connection.close()

    def create(self, name: str, source: str | None) -> None:
        quote = self._connection.ops.quote_name
        suffix = f"TEMPLATE {quote(source)}" if source else self._connection.creation.sql_table_creation_suffix()
        self._execute(f"CREATE DATABASE {quote(name)} {suffix}")

    def drop(self, name: str) -> None:
        self._execute(f"DROP DATABASE IF EXISTS {self._connection.ops.quote_name(name)}")

    def _connect(self) -> BaseDatabaseWrapper:
        return self._connect_to(None)

    def _connect_to(self, name: str | None) -> BaseDatabaseWrapper:
        settings = {**self._settings, "NAME": name, "AUTOCOMMIT": True}
        connection: BaseDatabaseWrapper = load_backend(settings["ENGINE"]).DatabaseWrapper(settings, NO_DB_ALIAS)
        connection.ensure_connection()
        return connection

    def _execute(self, sql: str, *parameters: str) -> int:
        with self._connection.cursor() as cursor:
            cursor.execute(sql, parameters or None)
            return int(cursor.rowcount)


class PostgreSQL(Server):
    can_copy = True

    def create(self, name: str, source: str | None) -> None:
        if source:
            self._end_sessions(source)
        super().create(name, source)

    def drop(self, name: str) -> None:
        self._end_sessions(name)
        super().drop(name)

    def _connect(self) -> BaseDatabaseWrapper:
        try:
            connection = self._connect_to("postgres")
        except Error as error:
            # Django's own fallback, when the user may not connect to `postgres`, is the configured database.
            if 'database "postgres"' not in str(error):
                raise
            connection = self._connect_to("template1")
        with connection.cursor() as cursor:
            # The project's limits are meant for its queries, and copying a database can take longer.
            cursor.execute("SET statement_timeout = 0; SET lock_timeout = 0")
        return connection

    def _end_sessions(self, name: str) -> None:
        """A killed client's statement keeps running. It may be inside the database, or still creating it."""
        for _ in range(100):
            if not self._execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid <> pg_backend_pid()"
                " AND usename = session_user AND (datname = %s OR starts_with(query, %s))",
                name,
                f'CREATE DATABASE "{name}"',
            ):
                return
            time.sleep(0.02)


class MySQL(Server):
    def drop(self, name: str) -> None:
        """A killed client's statement keeps running, and its locks would make the drop wait."""
        with self._connection.cursor() as cursor:
            cursor.execute("SELECT id FROM information_schema.processlist WHERE db = %s", [name])
            for (session,) in cursor.fetchall():
                # The session may have ended meanwhile.
                with suppress(DatabaseError):
                    cursor.execute(f"KILL {int(session)}")
        super().drop(name)


class SQLite(Server):
    can_copy = True

    @contextmanager
    def connected(self) -> Iterator[None]:
        yield

    def create(self, name: str, source: str | None) -> None:
        if source and os.path.exists(source):
            shutil.copyfile(source, name)

    def drop(self, name: str) -> None:
        for suffix in ("", "-journal", "-wal", "-shm"):
            with suppress(OSError):
                os.remove(name + suffix)


def server_for(vendor: str, alias: str, settings: Settings) -> Server:
    kinds = {"sqlite": SQLite, "postgresql": PostgreSQL, "mysql": MySQL}
    if vendor not in kinds:
        raise Refusal(
            f"oneleaf cannot make a throw-away database for `{alias}`, whose ENGINE is `{settings['ENGINE']}`.",
            "Set DJANGO_SETTINGS_MODULE to settings that use only SQLite, PostgreSQL, MySQL or MariaDB.",
        )
    return kinds[vendor](alias, settings)


def _one_line(error: Exception) -> str:
    return " ".join(str(error).split())
