"""Stops a connection that reaches a real database although its NAME is a throw-away one."""

from __future__ import annotations

import os
from collections.abc import Collection
from contextlib import closing
from textwrap import shorten
from typing import Any, Callable

from django.db.backends.base.base import BaseDatabaseWrapper

from ..channel import Refusal
from ..sql import databases_named

_WHICH_DATABASE = {
    "postgresql": "SELECT current_database()",
    "mysql": "SELECT DATABASE()",
    "sqlite": "SELECT file FROM pragma_database_list WHERE file <> '' OR name = 'main'",
}


def require_database(connection: BaseDatabaseWrapper, throw_away: Collection[str]) -> None:
    """Asks the server, because an `init_command`, a pooler or a custom backend can lead elsewhere than NAME says."""
    # The driver's own cursor, since a backend's may run statements of its own first.
    with closing(connection.connection.cursor()) as cursor:
        cursor.execute(_WHICH_DATABASE[connection.vendor])
        reached = [str(name) for (name,) in cursor.fetchall()]
    same: Callable[[str], str] = os.path.realpath if connection.vendor == "sqlite" else str
    for name in reached:
        if same(name) not in map(same, throw_away):
            connection.close()
            raise Refusal(
                f"The connection `{connection.alias}` leads to the database `{name}`, which is not a throw-away one. "
                "Nothing was run on it.",
                "Let NAME alone choose the database: take `USE` or `ATTACH` out of `init_command`, and connect to the "
                "server directly if a pooler maps names. You can do so in settings that only oneleaf uses, and name "
                "them in DJANGO_SETTINGS_MODULE.",
            )


class StatementGuard:
    """An execute wrapper that refuses SQL which names one of the configured databases."""

    def __init__(self, configured: Collection[str]) -> None:
        self._configured = configured

    def __call__(self, execute: Callable[..., object], sql: str, parameters: Any, many: bool, context: Any) -> object:
        vendor, text = context["connection"].vendor, str(sql)
        # Reading every statement would take longer than running it.
        suspects = {name.lower() for name in self._configured if name.lower() in text.lower()}
        for name in databases_named(text, vendor) if suspects and vendor != "sqlite" else []:
            if name.lower() in suspects:
                raise Refusal(
                    f"A statement names the configured database `{name}`, so it was not run: `{shorten(text, 200)}`.",
                    "Leave the database's name out, or take it from `schema_editor.connection.settings_dict`.",
                )
        return execute(sql, parameters, many, context)
