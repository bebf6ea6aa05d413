"""Creates, copies, restores and drops the throw-away databases."""

from __future__ import annotations

import os
import shutil
import threading
from contextlib import suppress
from typing import Callable

from django.db import connections

from ..channel import Channel, Refusal
from ..compat.databases import disconnect
from .caches import clear_caches
from .redirection import Redirection
from .servers import Server
from .storages import Folders


class Databases:
    """Making this redirects every alias. Each database is created on first use.

    The throw-away uploads in `folders` are emptied and restored with the databases, whose rows name them.
    """

    def __init__(self, scratch: str, folders: Folders, channel: Channel) -> None:
        self.folders = folders
        self._channel = channel
        self._lock = threading.RLock()
        self._existing: dict[str, str] = {}
        """From the name of each database that has to be dropped to an alias for its server."""
        self._copies = 0
        self._is_closed = False
        self._redirection = Redirection(scratch, self._create_on_first_use)
        self._servers = self._redirection.servers

    @property
    def aliases(self) -> list[str]:
        """One alias for each database, `default` first. Mirrors and empty entries are left out."""
        first: dict[str, str] = {}
        for alias in self._redirection.configured_names:
            if alias in connections:
                first.setdefault(connections[alias].settings_dict["NAME"], alias)
        return list(first.values())

    def configured_name(self, alias: str) -> str:
        return self._redirection.configured_names[alias]

    def reset(self) -> None:
        """Makes every database new and empty."""
        self._disconnect()
        self._replace_files(None)
        for name, server in self._servers.items():
            self._drop(name)
            self._create(name, server)

    def checkpoint(self, rebuild: Callable[[], object]) -> Callable[[], None]:
        """Gives a function that brings every database back to what it holds now.

        On a server that cannot copy a database, that function empties the databases and calls `rebuild`.
        """

        def replay() -> None:
            self.reset()
            rebuild()

        def restore() -> None:
            self._disconnect()
            self._replace_files(self.folders.root + suffix)
            for name, server in servers.items():
                self._drop(name)
                self._create(name, server, source=name + suffix)

        servers = dict(self._servers)
        if not all(server.can_copy for server in servers.values()):
            return replay
        self._disconnect()
        self._copies += 1
        suffix = f"_{self._copies}"
        if os.path.isdir(self.folders.root):
            shutil.copytree(self.folders.root, self.folders.root + suffix, symlinks=True)
        for name, server in servers.items():
            self._create(name, server)
            self._create(name + suffix, server, source=name)
        return restore

    def adopt(self, aliases_by_name: dict[str, str]) -> None:
        """Makes `drop_all` drop the databases that a killed process left behind."""
        self._existing.update(aliases_by_name)

    def drop_all(self) -> None:
        """A failure is not lost: oneleaf warns of each database that it was not told is dropped."""
        with self._lock:
            self._is_closed = True
            for name in list(self._existing):
                with suppress(Refusal, KeyError):
                    self._drop(name)

    def _create_on_first_use(self, name: str) -> None:
        with self._lock:
            if self._is_closed:
                raise Refusal("The throw-away databases are gone, because oneleaf was stopped.", "Run it again.")
            self._create(name, self._servers[name])

    def _create(self, name: str, server: Server, source: str | None = None) -> None:
        with self._lock:
            if name not in self._existing:
                with server.connected():
                    self._channel.send({"kind": "creating", "alias": server.alias, "name": name})
                    self._existing[name] = server.alias
                    server.create(name, source)

    def _drop(self, name: str) -> None:
        with self._lock:
            if name in self._existing:
                server = self._redirection.server_of_alias[self._existing[name]]
                with server.connected():
                    server.drop(name)
                del self._existing[name]
                self._channel.send({"kind": "dropped", "name": name})

    def _disconnect(self) -> None:
        for connection in connections.all():
            disconnect(connection)
        clear_caches()

    def _replace_files(self, source: str | None) -> None:
        if os.path.isdir(self.folders.root):
            shutil.rmtree(self.folders.root)
        if source and os.path.isdir(source):
            shutil.copytree(source, self.folders.root, symlinks=True)
        self.folders.create_all()
