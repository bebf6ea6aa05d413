"""Whether the server would stop a migration that runs or waits for too long."""

from __future__ import annotations

from typing import Any

from django.db import connections, transaction

from ..isolation.databases import Databases
from .reporter import Reporter

LONGEST_STATEMENT_MS = 30 * 60 * 1000
POSTGRESQL_EXAMPLE = '{"options": "-c statement_timeout=5min -c lock_timeout=10s"}'

# The first of these that is set wins: Django's session, the role in this database, the role, the database.
_FOR_DATABASE = """
SELECT split_part(item, '=', 2)
FROM pg_settings, pg_db_role_setting JOIN pg_database ON pg_database.oid = setdatabase, unnest(setconfig) AS item
WHERE name = %s AND split_part(item, '=', 1) = name AND datname = %s AND source NOT IN ('client', 'session')
    AND (setrole = (SELECT oid FROM pg_roles WHERE rolname = session_user) OR setrole = 0 AND source <> 'user')
ORDER BY setrole DESC LIMIT 1
"""


def check_timeouts(databases: Databases, report: Reporter) -> None:
    report.step("connecting to the databases")
    for alias in databases.aliases:
        connection: Any = connections[alias]
        connection.ensure_connection()
        if connection.vendor == "postgresql":
            names, example = ["statement_timeout", "lock_timeout"], POSTGRESQL_EXAMPLE
            limits = {name: _postgresql_limit(connection, name, databases.configured_name(alias)) for name in names}
        elif connection.vendor == "mysql":
            name, unit_ms = ("max_statement_time", 1000) if connection.mysql_is_mariadb else ("max_execution_time", 1)
            example = f'{{"init_command": "SET SESSION {name} = {5 * 60 * 1000 // unit_ms}"}}'
            limits = {name: float(_value(connection, f"SELECT @@{name}")) * unit_ms}
        else:
            continue
        help = f'Set it on the server, or in the database\'s entry:\n    "OPTIONS": {example}'
        for name, limit in limits.items():
            if problem := _problem(name, limit):
                report.finding("database-settings", report.settings_place(), f"`{name}` of `{alias}` {problem}", help)


def _problem(name: str, limit_ms: float) -> str | None:
    if name == "lock_timeout":
        return None if limit_ms else "is not set, so a migration that waits for a lock holds up every query behind it."
    if limit_ms > LONGEST_STATEMENT_MS:
        return f"is {limit_ms / 60_000:g} minutes. A statement timeout above 30 minutes ends a slow query too late."
    return None if limit_ms else "is not set. With no statement timeout, a slow query can hold its locks for ever."


def _postgresql_limit(connection: Any, name: str, configured: str) -> float:
    """What `ALTER DATABASE` has set for the configured database counts, though a throw-away one does not get it."""
    with transaction.atomic(connection.alias):
        if (value := _value(connection, _FOR_DATABASE, name, configured)) is not None:
            _value(connection, "SELECT set_config(%s, %s, true)", name, value)
        return float(_value(connection, "SELECT setting FROM pg_settings WHERE name = %s", name))


def _value(connection: Any, sql: str, *parameters: str) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        return next(iter(cursor.fetchone() or ()), None)
