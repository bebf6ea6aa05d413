"""Whether the server would stop a migration that runs or waits for too long."""

from __future__ import annotations

from typing import Any

from django.db import connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

from ..isolation.databases import Databases
from .reporter import Reporter, listed

LONGEST_MS = 30 * 60 * 1000
_UNITS = ((86_400_000, "days"), (3_600_000, "hours"), (60_000, "minutes"))

_ON_POSTGRESQL = """Set them on the server, or in the entry of DATABASES that `migrate` uses:
    "OPTIONS": {"options": "-c lock_timeout=10s -c statement_timeout=5min"}
They must not cancel a concurrent index build, so lift them around each one, as `oneleaf fix` does."""
_ON_MYSQL = """Set it on the server, or in the entry of DATABASES that `migrate` uses:
    "OPTIONS": {{"init_command": "SET SESSION {}"}}"""

# The first of these that is set wins: Django's session, the role in this database, the role, the database.
_FOR_DATABASE = """
SELECT split_part(item, '=', 2)
FROM pg_settings, pg_db_role_setting JOIN pg_database ON pg_database.oid = setdatabase, unnest(setconfig) AS item
WHERE name = %s AND split_part(item, '=', 1) = name AND datname = %s AND source NOT IN ('client', 'session')
    AND (setrole = (SELECT oid FROM pg_roles WHERE rolname = session_user) OR setrole = 0 AND source <> 'user')
ORDER BY setrole DESC LIMIT 1
"""


def check_timeouts(databases: Databases, report: Reporter) -> None:
    """Gives one note at most."""
    report.step("connecting to the databases")
    problems, helps = [], []
    for alias in databases.aliases:
        connections[alias].ensure_connection()
        limits, help = _limits(connections[alias], databases.configured_name(alias))
        lax = [_shown(name, limit) for name, limit in limits.items() if not 0 < limit <= LONGEST_MS]
        if lax:
            problems.append(f"`{alias}` has {' and '.join(lax)}")
            helps.append(help)
    if problems:
        message = f"A migration can hold up other queries for a long time, because {listed(problems)}."
        report.finding("database-settings", report.settings_place(), message, "\n".join(dict.fromkeys(helps)))


def _limits(connection: BaseDatabaseWrapper, configured: str) -> tuple[dict[str, float], str]:
    """Each setting that protects a migration, in milliseconds, and how to set them."""
    if connection.vendor == "postgresql":
        names = ("lock_timeout", "statement_timeout")
        return {name: _postgresql_limit(connection, name, configured) for name in names}, _ON_POSTGRESQL
    if connection.vendor != "mysql":
        return {}, ""
    # MySQL's own `max_execution_time` stops only a SELECT.
    seconds = {"lock_wait_timeout": 10, **({"max_statement_time": 300} if connection.display_name == "MariaDB" else {})}
    help = _ON_MYSQL.format(", ".join(f"{name} = {value}" for name, value in seconds.items()))
    return {name: float(_value(connection, f"SELECT @@{name}")) * 1000 for name in seconds}, help


def _shown(name: str, limit_ms: float) -> str:
    if not limit_ms:
        return f"no `{name}`"
    unit, name_of_unit = next(each for each in _UNITS if limit_ms >= 2 * each[0])
    return f"a `{name}` of {limit_ms / unit:.0f} {name_of_unit}"


def _postgresql_limit(connection: BaseDatabaseWrapper, name: str, configured: str) -> float:
    """What `ALTER DATABASE` has set for the configured database counts, though a throw-away one does not get it."""
    with transaction.atomic(connection.alias):
        if (value := _value(connection, _FOR_DATABASE, name, configured)) is not None:
            _value(connection, "SELECT set_config(%s, %s, true)", name, value)
        return float(_value(connection, "SELECT setting FROM pg_settings WHERE name = %s", name))


def _value(connection: BaseDatabaseWrapper, sql: str, *parameters: str) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        return next(iter(cursor.fetchone() or ()), None)
