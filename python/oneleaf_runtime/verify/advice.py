"""The way out of each kind of failure."""

from __future__ import annotations

import re
from collections.abc import Collection

from django.db import migrations
from django.db.migrations import Migration

from ..plans import Key
from .causes import NULL_ERROR, Cause
from .failure import Failure, runs_code
from .reporter import in_a_line, listed

_IGNORE = "`# oneleaf: ignore[forward-failed]`"
_DEPENDENCY = "If another app's migration makes it, add that one to `dependencies`."
_ALREADY_THERE = r"already exists|duplicate column|duplicate key name"
_NOT_UNIQUE = r"unique (constraint|index)|duplicate (key value|entry)"

_ANY_OPERATION = {
    r"pending trigger events": (
        "PostgreSQL cannot alter a table whose rows changed in the same transaction. Split it into two migrations."
    ),
    r"inside a transaction|in a transaction is prohibited": "Set `atomic = False` on the migration.",
    r"permission denied|must be (superuser|owner)|command denied|access denied": (
        "The database user lacks a privilege. Grant it, or verify with the user that runs `migrate` in production."
    ),
    r"extension .* is not available|extension control file": "Install that extension on the database server.",
    r"(type|operator class|function) \S+ .*does not exist": (
        "If an extension provides it, create the extension in an earlier migration, with `CreateExtension`."
    ),
    r"schema \S+ does not exist|no schema has been selected": (
        "A new database has only `public`, whatever the `search_path` says. "
        "Create the schema in an earlier migration, with `CREATE SCHEMA IF NOT EXISTS`."
    ),
    r"no installed app with label|doesn't have a '\w+' model|cannot be resolved|lazy reference": (
        f"That model does not exist at this point in the history. Check its name. {_DEPENDENCY}"
    ),
    r"no such (table|column)|(relation|column) .* does not exist|table \S+ doesn't exist|unknown column": (
        f"It does not exist at this point in the history. Check its name. {_DEPENDENCY} "
        "In data code, take models from `apps.get_model`, because imported ones have today's columns."
    ),
    r"syntax error|error in your sql syntax|unrecognized token": (
        "Correct the SQL. If it is written for another database engine, verify with settings that use that engine."
    ),
}
_DATA_CODE = {
    r"^(importerror|modulenotfounderror|nameerror)": "Correct the name or the import.",
    r"^(fielderror|fielddoesnotexist)": f"The model has no such field at this point in the history. {_DEPENDENCY}",
    r"'nonetype' object": "Allow for NULL there, or leave those rows out with `exclude`.",
    r"^attributeerror": (
        "Check the name. Historical models have fields, but no methods, properties or custom managers of yours, "
        "so copy what you need into the migration."
    ),
    r"matching query does not exist": (
        "Allow for a database without that row. Content types and permissions are made only after all migrations."
    ),
    r"^multipleobjectsreturned": "Allow for several matching rows, with `filter` in place of `get`.",
    _NOT_UNIQUE: "Make the values differ, and allow for rows that exist already, as `get_or_create` does.",
    NULL_ERROR: "Give that column a value in every row that the code writes.",
    r"too long|out of range|overflow": "The result does not fit its column. Widen the column first, or limit it.",
    r"foreign key": "Write the row that is referred to first, and delete it last.",
}
_SCHEMA_CHANGE = {
    NULL_ERROR: (
        "Give the field a default, or fill in the rows with a data migration before the column becomes NOT NULL. "
        f"If an earlier release has filled them in, say so with {_IGNORE}."
    ),
    _NOT_UNIQUE: "Make the values differ with a data migration first.",
    r"too long": "Shorten the longer values with a data migration first.",
    r"out of range|overflow|check constraint|constraint `.*` failed": (
        "Bring the rows within the new limits with a data migration first."
    ),
    r"foreign key": "Every value must name an existing row. Add the field with `null=True`, and fill it in later.",
    r"invalid input syntax|cannot (be )?cast|incorrect \w+ value": (
        "The database cannot convert the values. Add a new column, copy them with a data migration, then drop the old."
    ),
    r"^(keyerror|fielddoesnotexist|valueerror: no )": (
        "The operation names a model, field or index that the earlier migrations do not have. "
        "Check its name and the migration's `dependencies`."
    ),
}


def data_test_advice(migration: Migration) -> str:
    return (
        f"Let a data test supply the rows, in `migration_tests/test_{migration.app_label}_{migration.name}.py`:\n"
        f'    migration = ("{migration.app_label}", "{migration.name}")\n'
        "    def before(apps): ..."
    )


def backfill_advice(backfill: Migration) -> str:
    return f"`{backfill}` seems to have filled in this column. Check that no code has written NULL to it since."


def special_rows_advice(failure: Failure) -> str:
    return f"The base allows such rows. {remedy_for(failure)} If real rows are never like that, say so with {_IGNORE}."


def advice_for(failure: Failure, cause: Cause, in_rollback: bool, deleted: Collection[Key]) -> str:
    """`deleted` are the base's migrations that the branch deletes."""
    migration = failure.migration
    if migration and cause is Cause.MADE_UP_VALUES:
        lead = "This may be down to the made-up values alone, so check that real ones fit."
        return f"{lead} {data_test_advice(migration)}"
    if deleted and not in_rollback and re.search(_ALREADY_THERE, str(failure.error).lower()):
        return deleted_history_advice(deleted)
    remedy = remedy_for(failure, in_rollback)
    if migration and cause is Cause.ALLOWED_ROWS and runs_code(failure.operation):
        return f"{remedy} The rows were made up, and real ones may never be like them. {data_test_advice(migration)}"
    return remedy


def deleted_history_advice(deleted: Collection[Key]) -> str:
    return (
        f"A database at the base has applied what this branch deletes: {listed(map('.'.join, sorted(deleted)), 4)}. "
        "Restore those files, and list them in `replaces` of the migration that takes their place. "
        "Retire them in a later release, once every database has migrated."
    )


def remedy_for(failure: Failure, in_rollback: bool = False) -> str:
    text, operation = in_a_line(failure.error).lower(), failure.operation
    if isinstance(operation, migrations.RemoveField) and in_rollback and "pending trigger" not in text:
        return (
            "The rollback adds the column again, and the rows have no value for it. "
            "Before the `RemoveField`, add an `AlterField` that allows NULL or gives a default."
        )
    if isinstance(operation, migrations.AddField) and re.search(_NOT_UNIQUE, text):
        return (
            "A default is worked out once, so every row gets the same value. "
            "Add the field with `null=True`, fill it in with a data migration, and only then make it unique."
        )
    if in_rollback and re.search(f"{_ALREADY_THERE}|{_NOT_UNIQUE}", text) and runs_code(operation):
        return "Make its reverse undo all that it does, or let it allow for what an earlier run has left."
    for pattern, remedy in {**_ANY_OPERATION, **(_DATA_CODE if runs_code(operation) else _SCHEMA_CHANGE)}.items():
        if re.search(pattern, text):
            return remedy
    if re.search(_ALREADY_THERE, text):
        return "An earlier migration has made that already. Take the operation out, or choose another name."
    return f"Correct the {'code' if runs_code(operation) else 'migration'}, so that it copes with such a database."
