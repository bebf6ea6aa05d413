"""Works on the database of the project in the current folder, in one start of Django. See support.ts."""

import json
import os
import sys

sys.path.insert(0, os.path.join(os.path.dirname(__file__), "../../../python"))
sys.path.insert(0, os.getcwd())
os.environ["DJANGO_SETTINGS_MODULE"] = "settings"

import django
from django.core.management import call_command
from django.db import connections
from django.db.migrations.executor import MigrationExecutor
from oneleaf_runtime import schema

django.setup()
request = json.load(sys.stdin)
alias = request.get("alias", "default")
connection = connections[alias]
if "migrate" in request:
    call_command("migrate", *request["migrate"], database=alias, verbosity=0)
with connection.cursor() as cursor:
    for statement in request.get("sql", []):
        cursor.execute(statement)
    tables = {}
    for table in connection.introspection.table_names(cursor):
        cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)} ORDER BY 1")
        tables[table] = [dict(zip([column[0] for column in cursor.description], row)) for row in cursor.fetchall()]
answer = {
    "applied": sorted(f"{row['app']}.{row['name']}" for row in tables.pop("django_migrations", [])),
    "tables": tables,
}

if request.get("compare"):
    executor = MigrationExecutor(connection)
    executor.loader.check_consistent_history(connection)
    answer["unapplied"] = [str(each) for each, _ in executor.migration_plan(executor.loader.graph.leaf_nodes())]
    actual = schema.snapshot(connection)
    # A new database under the same alias, so that routers treat it alike.
    name = f"{connection.settings_dict['NAME']}_new"
    if connection.vendor != "sqlite":
        with connection.cursor() as cursor:
            cursor.execute(f"DROP DATABASE IF EXISTS {name}")
            cursor.execute(f"CREATE DATABASE {name}")
    connection.close()
    connection.settings_dict["NAME"] = ":memory:" if connection.vendor == "sqlite" else name
    call_command("migrate", database=alias, verbosity=0)
    answer["differences"] = list(map(str, schema.differences(schema.snapshot(connection), actual)))
    recorded = MigrationExecutor(connection).recorder.applied_migrations()
    answer["extraRows"] = sorted(set(answer["applied"]) ^ {f"{app}.{name}" for app, name in recorded})
print(json.dumps(answer, default=str))
