"""The way out of each kind of failure."""

from __future__ import annotations

import re

from django.db import migrations
from django.db.migrations import Migration

from .causes import NULL_ERROR, Cause
from .failure import Failure, runs_code


def data_test_advice(migration: Migration) -> str:
    return (
        f"Let a data test supply the rows, in `migration_tests/test_{migration.app_label}_{migration.name}.py`:\n"
        f'    migration = ("{migration.app_label}", "{migration.name}")\n'
        "    def before(apps): ..."
    )


def backfill_advice(backfill: Migration) -> str:
    return f"`{backfill}` seems to have filled in this column. Check that no code has written NULL to it since."


def advice_for(failure: Failure, cause: Cause, in_rollback: bool) -> str:
    migration = failure.migration
    if migration and cause is Cause.MADE_UP_VALUES:
        lead = "This may be down to the made-up values alone, so check that real ones fit."
        return f"{lead} {data_test_advice(migration)}"
    remedy = _remedy(failure, in_rollback)
    if migration and cause is Cause.ALLOWED_ROWS and runs_code(failure.operation):
        return (
            f"{remedy} The rows were made up: if real ones are never like them, say so.\n{data_test_advice(migration)}"
        )
    return remedy


def _remedy(failure: Failure, in_rollback: bool) -> str:
    text, operation = str(failure.error).lower(), failure.operation
    if "pending trigger events" in text:
        return (
            "PostgreSQL cannot alter a table whose rows changed in the same transaction. Split it into two migrations."
        )
    if isinstance(operation, migrations.RemoveField) and in_rollback:
        return (
            "The rollback adds the column again, and the rows have no value for it. "
            "Before the `RemoveField`, add an `AlterField` that allows NULL or gives a default."
        )
    if runs_code(operation):
        return "Correct the code, so that it copes with such a database."
    if re.search(NULL_ERROR, text):
        return (
            "Give the field a default, or fill in the rows with a data migration before the column becomes NOT NULL. "
            "If an earlier release has filled them in, say so with `# oneleaf: ignore[forward-failed]`."
        )
    if re.search("unique|duplicate", text):
        return (
            "A default is worked out once, so every row gets the same value. "
            "Add the field with `null=True`, fill it in with a data migration, and only then make it unique."
        )
    return "Correct the migration, so that it copes with such a database."
