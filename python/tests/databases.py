"""A new database on each kind of server that the run has been given."""

import json
import os
from contextlib import contextmanager

from django.db import connections
from django.db.utils import ConnectionHandler

_GIVEN = {"postgresql": os.environ.get("ONELEAF_TEST_POSTGRES"), "mysql": os.environ.get("ONELEAF_TEST_MYSQL")}
VENDORS = ["mysql"] if _GIVEN["mysql"] else ["sqlite", *(["postgresql"] if _GIVEN["postgresql"] else [])]


def connect(entry):
    if "mysql" in entry["ENGINE"]:
        import pymysql

        pymysql.install_as_MySQLdb()
    return ConnectionHandler({"default": dict(entry)})["default"]


def on_the_server(entry, *statements):
    connection = connect(entry)
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
    connection.close()


@contextmanager
def new_database(vendor, folder):
    """Is the `default` connection meanwhile."""
    if vendor == "sqlite":
        entry = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "db.sqlite3")}
    else:
        server = json.loads(_GIVEN[vendor])
        entry = {**server, "NAME": f"{server['NAME']}_{os.getpid()}"}
        on_the_server(server, f"CREATE DATABASE {entry['NAME']}")
    connections["default"] = made = connect(entry)
    try:
        yield made
    finally:
        made.in_atomic_block = False
        made.close()
        del connections["default"]
        if vendor != "sqlite":
            on_the_server(server, f"DROP DATABASE {entry['NAME']}")


def sql(connection, *statements):
    """Gives the rows of the last one."""
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
        return [tuple(row) for row in cursor.fetchall()] if cursor.description else []
