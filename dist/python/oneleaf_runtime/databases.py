"""Replaces the configured databases with throw-away ones, before any of the project's code runs."""

from __future__ import annotations

import os
import sys
import threading
from contextlib import suppress
from typing import Any, Callable
from unittest import mock

from django.db import connections
from django.db.backends.base.base import NO_DB_ALIAS, BaseDatabaseWrapper
from django.db.utils import ConnectionHandler, load_backend

from .channel import Channel, Refusal
from .servers import Server, Settings, server_for

DUMMY = "django.db.backends.dummy"
# A pool would keep connections to a dropped database. The other options override NAME.
UNWANTED_OPTIONS = ("pool", "dbname", "database", "db")


def disconnect(connection: BaseDatabaseWrapper) -> None:
    # After a failure in a schema editor, Django may still believe that it is inside a transaction.
    connection.in_atomic_block = False
    connection.close()


class Databases:
    """Points every alias at a throw-away database, created on first use, and refuses connections to any other."""

    def __init__(self, scratch: str, channel: Channel) -> None:
        self._scratch = scratch
        self._channel = channel
        self._lock = threading.RLock()
        self._names: dict[object, str] = {}
        self._servers: dict[str, Server] = {}
        self._existing: dict[str, Server] = {}
        self._configured_names: dict[str, str] = {}
        self._copies = 0
        self._intercept()

    @property
    def aliases(self) -> list[str]:
        """One alias for each database, `default` first. Mirrors and empty entries are left out."""
        return [server.alias for server in self._servers.values() if server.alias in connections]

    def configured_name(self, alias: str) -> str:
        return self._configured_names[alias]

    def reset(self) -> None:
        """Makes every database new and empty."""
        self._disconnect()
        for name in self._servers:
            self._drop(name)
            self._create(name)

    def checkpoint(self, rebuild: Callable[[], object]) -> Callable[[], None]:
        """Gives a function that brings every database back to what it holds now.

        On a server that cannot copy a database, that function empties the databases and calls `rebuild`.
        """

        def replay() -> None:
            self.reset()
            rebuild()

        def restore() -> None:
            self._disconnect()
            for name, copy in copies.items():
                self._drop(name)
                self._create(name, source=copy)

        if not all(server.can_copy for server in self._servers.values()):
            return replay
        self._disconnect()
        self._copies += 1
        copies = {name: f"{name}_{self._copies}" for name in self._servers}
        for name, copy in copies.items():
            self._create(name)
            self._create(copy, source=name, server=self._servers[name])
        return restore

    def adopt(self, aliases_by_name: dict[str, str]) -> None:
        """Makes `drop_all` drop the databases that a killed process left behind."""
        servers = {server.alias: server for server in self._servers.values()}
        self._existing.update({name: servers[alias] for name, alias in aliases_by_name.items()})

    def drop_all(self) -> None:
        """A failure is not lost: oneleaf warns of each database that it was not told is dropped."""
        with self._lock:
            self._servers.clear()
            for name in list(self._existing):
                with suppress(Refusal):
                    self._drop(name)

    def _intercept(self) -> None:
        configure, connect = ConnectionHandler.configure_settings, BaseDatabaseWrapper.connect

        def configure_redirected(handler: ConnectionHandler, databases: Any) -> Any:
            configured = configure(handler, databases)
            self._redirect(configured)
            return configured

        def connect_guarded(connection: BaseDatabaseWrapper) -> None:
            if connection.alias != NO_DB_ALIAS and connection.settings_dict["ENGINE"] != DUMMY:
                self._create_or_refuse(connection)
            connect(connection)

        mock.patch.object(ConnectionHandler, "configure_settings", configure_redirected).start()
        mock.patch.object(BaseDatabaseWrapper, "connect", connect_guarded).start()

    def _create_or_refuse(self, connection: BaseDatabaseWrapper) -> None:
        name = connection.settings_dict["NAME"]
        if name not in self._servers:
            raise Refusal(
                f"The project's code tried to connect to the database `{name}`, which is not a throw-away one.",
                "Use only aliases that DATABASES has when the settings are loaded, and leave their NAME alone.",
            )
        self._create(name)

    def _redirect(self, databases: dict[str, Settings]) -> None:
        """As in Django's test runner, aliases for one database share one, and so does a TEST MIRROR."""
        mirrors = {alias: entry["TEST"]["MIRROR"] for alias, entry in databases.items() if entry["TEST"]["MIRROR"]}
        # Entries that share their TEST settings can make a primary its own mirror.
        mirrors = {alias: to for alias, to in mirrors.items() if databases.get(to) is not databases[alias]}
        for alias in sorted(databases, key=lambda alias: alias != "default"):
            entry = databases[alias]
            if entry["ENGINE"] != DUMMY and alias not in mirrors and entry["NAME"] not in self._servers:
                self._replace(alias, entry)
        for alias, primary in mirrors.items():
            if primary not in databases:
                raise Refusal(f"`{alias}` mirrors `{primary}`, which is not in DATABASES.", "Correct its TEST MIRROR.")
            databases[alias].update({**databases[primary], "TEST": databases[alias]["TEST"]})

    def _replace(self, alias: str, entry: Settings) -> None:
        place = (*(str(entry[key]) for key in ("HOST", "PORT", "NAME")), entry["TEST"]["NAME"])
        vendor = load_backend(entry["ENGINE"]).DatabaseWrapper.vendor
        is_private = vendor == "sqlite" and str(entry["NAME"]) in ("", ":memory:")
        identity = alias if is_private else (vendor, place, entry["OPTIONS"].get("service"))
        name = f"test_{os.path.basename(self._scratch)}_{len(self._names)}"
        name = self._names.setdefault(identity, os.path.join(self._scratch, name) if vendor == "sqlite" else name)
        self._configured_names[alias] = str(entry["NAME"])
        options = {key: value for key, value in entry["OPTIONS"].items() if key not in UNWANTED_OPTIONS}
        entry.update(NAME=name, OPTIONS=options, TEST={**entry["TEST"], "NAME": name})
        self._servers.setdefault(name, server_for(vendor, alias, dict(entry)))

    def _create(self, name: str, source: str | None = None, server: Server | None = None) -> None:
        with self._lock:
            if name in self._existing:
                return
            server = server or self._servers[name]
            with server.connected():
                self._channel.send("creating", alias=server.alias, name=name)
                self._existing[name] = server
                server.create(name, source)

    def _drop(self, name: str) -> None:
        with self._lock:
            server = self._existing.get(name)
            if server:
                with server.connected():
                    server.drop(name)
                del self._existing[name]
                self._channel.send("dropped", name=name)

    def _disconnect(self) -> None:
        for connection in connections.all(initialized_only=True):
            disconnect(connection)
        # Django caches ids from the database, and they would be wrong for the next database of that name.
        if postgres := sys.modules.get("django.contrib.postgres.signals"):
            postgres.get_hstore_oids.cache_clear()
            postgres.get_citext_oids.cache_clear()
        if content_types := sys.modules.get("django.contrib.contenttypes.models"):
            content_types.ContentType.objects.clear_cache()
        if sites := sys.modules.get("django.contrib.sites.models"):
            sites.Site.objects.clear_cache()
