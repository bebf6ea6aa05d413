"""Points every alias at a throw-away database before any of the project's code runs, and refuses any other."""

from __future__ import annotations

import os
from typing import Callable

from django.db.backends.base.base import NO_DB_ALIAS, BaseDatabaseWrapper
from django.db.backends.signals import connection_created

from ..channel import Refusal
from ..compat.hooks import CONFIGURE_DATABASES, CONNECT, CREATE_CONNECTION
from .guards import StatementGuard, require_database
from .servers import Server, Settings, server_for

Method = Callable[..., None]

DUMMY = "django.db.backends.dummy"
# A pool would keep connections to a dropped database. The other options override NAME.
UNWANTED_OPTIONS = ("pool", "dbname", "database", "db")


class Redirection:
    def __init__(self, scratch: str, before_connecting: Callable[[str], None]) -> None:
        self.servers: dict[str, Server] = {}
        """By the name of the throw-away database."""
        self.server_of_alias: dict[str, Server] = {}
        self.configured_names: dict[str, str] = {}
        """By alias."""
        self._scratch = scratch
        self._before_connecting = before_connecting
        self._placeholders: dict[object, str] = {}
        self._guard = StatementGuard(self.configured_names.values())
        self._intercept()

    def _intercept(self) -> None:
        def configure_redirected(configure: Callable[..., dict[str, Settings]], *args: object) -> object:
            configured = configure(*args)
            self._redirect(configured)
            return configured

        def create_named(create: Method, connection: BaseDatabaseWrapper, *args: object, **options: object) -> None:
            create(connection, *args, **options)
            self._name_database(connection)

        def connect_guarded(connect: Method, connection: BaseDatabaseWrapper) -> None:
            if _is_the_projects(connection):
                self._create_or_refuse(connection)
            connect(connection)
            self._require_throw_away(connection)

        CONFIGURE_DATABASES.wrapped(configure_redirected).start()
        CREATE_CONNECTION.wrapped(create_named).start()
        CONNECT.wrapped(connect_guarded).start()
        # The server is asked before the project's own handlers of this signal run, and again after them.
        connection_created.connect(self._require_throw_away)

    def _require_throw_away(self, connection: BaseDatabaseWrapper, **_: object) -> None:
        if _is_the_projects(connection):
            require_database(connection, self.servers)

    def _create_or_refuse(self, connection: BaseDatabaseWrapper) -> None:
        name = connection.settings_dict["NAME"]
        if name not in self.servers:
            raise Refusal(
                f"The project's code tried to connect to the database `{name}`, which is not a throw-away one.",
                "Use only aliases that DATABASES has when the settings are loaded, and leave their NAME alone.",
            )
        self._before_connecting(name)

    def _redirect(self, databases: dict[str, Settings]) -> None:
        """As in Django's test runner, aliases for one database share one, and so does a TEST MIRROR."""
        mirrors = {alias: entry["TEST"]["MIRROR"] for alias, entry in databases.items() if entry["TEST"]["MIRROR"]}
        # Entries that share their TEST settings can make a primary its own mirror.
        mirrors = {alias: to for alias, to in mirrors.items() if databases.get(to) is not databases[alias]}
        for alias in sorted(databases, key=lambda alias: alias != "default"):
            entry = databases[alias]
            is_redirected = entry["NAME"] in (*self._placeholders.values(), *self.servers)
            if entry["ENGINE"] != DUMMY and alias not in mirrors and not is_redirected:
                self._set_placeholder(alias, entry)
        for alias, primary in mirrors.items():
            if primary not in databases:
                raise Refusal(f"`{alias}` mirrors `{primary}`, which is not in DATABASES.", "Correct its TEST MIRROR.")
            databases[alias].update({**databases[primary], "TEST": databases[alias]["TEST"]})

    def _set_placeholder(self, alias: str, entry: Settings) -> None:
        """The final NAME depends on the backend, and some backends cannot be imported until the apps are loading."""
        place = (*(str(entry[key]) for key in ("HOST", "PORT", "NAME")), entry["TEST"]["NAME"])
        service = entry["OPTIONS"].get("service")
        identity = alias if str(entry["NAME"]) in ("", ":memory:") and not service else (place, service)
        placeholder = os.path.join(self._scratch, f"database_{len(self._placeholders)}")
        self.configured_names[alias] = str(entry["NAME"])
        options = {key: value for key, value in entry["OPTIONS"].items() if key not in UNWANTED_OPTIONS}
        entry.update(NAME=self._placeholders.setdefault(identity, placeholder), OPTIONS=options)

    def _name_database(self, connection: BaseDatabaseWrapper) -> None:
        """SQLite uses the placeholder as its file. A server needs a plain name."""
        entry, vendor = connection.settings_dict, connection.vendor
        if entry.get("NAME") in self._placeholders.values():
            placeholder = entry["NAME"]
            plain = f"test_{os.path.basename(self._scratch)}_{placeholder.rpartition('_')[2]}{vendor[:2]}"
            name = placeholder if vendor == "sqlite" else plain
            entry.update(NAME=name, TEST={**entry["TEST"], "NAME": name})
            self.servers.setdefault(name, server_for(vendor, connection.alias, dict(entry)))
        if entry.get("NAME") in self.servers:
            self.server_of_alias.setdefault(connection.alias, self.servers[entry["NAME"]])
            connection.execute_wrappers.append(self._guard)


def _is_the_projects(connection: BaseDatabaseWrapper) -> bool:
    return bool(connection.alias != NO_DB_ALIAS and connection.settings_dict["ENGINE"] != DUMMY)
