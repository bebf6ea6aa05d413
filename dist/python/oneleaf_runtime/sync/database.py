"""The configured database: where it is, and its rows of `django_migrations`."""

from __future__ import annotations

import os
import re
import sqlite3
import time
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import connections
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from ..channel import Refusal, describe
from ..plans import Key
from .store import private_file

THIS_MACHINE = re.compile(r"|[/@].*|(.*\.)?localhost\.?|127(\.\d+){3}|\[?::1\]?|0\.0\.0\.0", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    id: int
    app: str
    name: str
    applied: datetime

    def __str__(self) -> str:
        return f"{self.app}.{self.name}"

    @property
    def key(self) -> Key:
        return self.app, self.name

    @property
    def deletion(self) -> str:
        """SQL for the user to run."""
        return f"DELETE FROM django_migrations WHERE id = {self.id};"


class Database:
    def __init__(self, alias: str, dry_run: bool) -> None:
        if alias not in connections:
            raise Refusal(f"DATABASES has no alias `{alias}`.", f"Give `--database` one of: {', '.join(connections)}.")
        connection: Any = connections[alias]
        self.connection = connection
        if connection.vendor not in ("sqlite", "postgresql", "mysql"):
            raise Refusal(
                f"`sync` works with SQLite, PostgreSQL, MySQL and MariaDB, and `{alias}` is {connection.display_name}.",
                "Use `python manage.py migrate` for it.",
            )
        self.is_sqlite: bool = self.connection.vendor == "sqlite"
        self.name = str(self.connection.settings_dict["NAME"])
        if self.is_sqlite and self.connection.is_in_memory_db():
            raise Refusal(
                f"The database `{alias}` is in memory, so there is nothing to keep in line.",
                "Set DJANGO_SETTINGS_MODULE to the settings that you develop with.",
            )
        if self.is_sqlite and not self.name.startswith("file:"):
            self.name = os.path.abspath(self.name)
            if dry_run and not os.path.exists(self.name):
                # Connecting would create the file.
                self.connection.settings_dict["NAME"] = ":memory:"
        try:
            self.connection.ensure_connection()
        except Exception as error:
            raise Refusal(
                f"Could not connect to the database `{alias}`: {' '.join(describe(error).split())}",
                "Start the server, or correct DATABASES in the settings.",
            ) from error
        self.recorder = MigrationRecorder(self.connection)

    @property
    def description(self) -> str:
        """Tells this database from any other, and has no password."""
        if self.is_sqlite:
            return f"`{self.connection.alias}`, the SQLite file {self.name}"
        name, hosts, port = self._address()
        place = f"{hosts[0] or 'a local socket'}{f', port {port}' if port else ''}"
        return f"`{self.connection.alias}`, the {self.connection.display_name} database `{name}` on {place}"

    def is_on_this_machine(self, local_hosts: Collection[str]) -> bool:
        if self.is_sqlite:
            return True
        (named, reached), listed = self._address()[1], {host.lower() for host in local_hosts}
        # A name in the list stands for the address that it leads to, but not for one that the settings give beside it.
        if named.lower() in listed and not self._is_address_given():
            return True
        return all(THIS_MACHINE.fullmatch(host) or host.lower() in listed for host in (named, reached))

    def _is_address_given(self) -> bool:
        return bool(self.connection.settings_dict["OPTIONS"].get("hostaddr") or os.environ.get("PGHOSTADDR"))

    def _address(self) -> tuple[str, list[str], object]:
        """Asks the driver, because OPTIONS, the environment or an option file can name the server too."""
        settings, driver = self.connection.settings_dict, self.connection.connection
        if self.connection.vendor == "postgresql":
            info = driver.info
            address = getattr(info, "hostaddr", None) or getattr(info, "dsn_parameters", {}).get("hostaddr", "")
            return info.dbname, [info.host or address, address], info.port
        host = settings["OPTIONS"].get("host") or settings["HOST"]
        # mysqlclient gives "db.example.com via TCP/IP", and PyMySQL has the host as an attribute.
        connected = getattr(driver, "host", None) or driver.get_host_info().split(" via ")[0]
        return self.query("SELECT DATABASE()")[0][0], [host or connected, connected], settings["PORT"]

    def rows(self) -> list[Row]:
        """In the order that the migrations ran."""
        if not self.recorder.has_table():
            return []
        return [
            Row(*row) for row in self.recorder.migration_qs.order_by("id").values_list("id", "app", "name", "applied")
        ]

    def renaming(self, row: Row, name: str) -> str:
        """SQL for the user to run, after which the row stands for the work tree's file of that name."""
        now = self.connection.ops.adapt_datetimefield_value(timezone.now())
        literal = name.replace("'", "''")
        return f"UPDATE django_migrations SET name = '{literal}', applied = '{now}' WHERE id = {row.id};"

    def query(self, sql: str) -> list[Any]:
        with self.connection.cursor() as cursor:
            cursor.execute(sql)
            return list(cursor.fetchall())

    def back_up(self, folder: str) -> str:
        """Copies a SQLite database, with what its write-ahead log holds."""
        stem = re.sub(r"\W", "-", self.connection.alias)
        path = os.path.join(folder, f"{stem}-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}.sqlite3")
        try:
            with private_file(f"{path}.part"), closing(sqlite3.connect(f"{path}.part")) as copy:
                self.connection.connection.backup(copy)
            os.replace(f"{path}.part", path)
        except (OSError, sqlite3.Error) as error:
            raise Refusal(
                f"The database could not be copied to {path}, so nothing was changed: {describe(error)}",
                "Make room there, or make that folder writable.",
            ) from error
        return path
