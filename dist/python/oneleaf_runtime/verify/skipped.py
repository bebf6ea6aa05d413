"""Notes on what was not run, so that a pass claims only what was checked."""

from __future__ import annotations

from collections.abc import Collection

from django.db.migrations import Migration

from ..isolation.deletions import DeletionGuard
from ..plans import Key, key_of
from ..protocol.verify import Place
from .advice import data_test_advice
from .attempts import Attempts
from .data_code import DataCode
from .failure import name_of, place_of
from .migrator import Migrator
from .reporter import Reporter, listed


def report_unfilled(attempts: Attempts, supplied: Collection[Key], report: Reporter) -> None:
    failures = {table: (each.models[table], why) for each in attempts.fillers for table, why in each.failures.items()}
    for table, (model, why) in sorted(failures.items()):
        # A table that is not named gets rows for the sake of one that it refers to, or that refers to it.
        migration = attempts.mentions.first_to_mention(model) or attempts.own[0]
        if key_of(migration) not in supplied:
            message = f"`{table}` was not exercised, because two rows could not be made up for it: {why}"
            report.skipped(place_of(migration), message, data_test_advice(migration))


def report_unexercised(data_code: DataCode, migrations: Collection[Migration], report: Reporter) -> None:
    for activity in data_code.unexercised:
        migration, operation = activity.migration, activity.operation
        if migration in migrations:
            message = f"{name_of(operation)} of `{migration}` was not exercised: it changed none of the made-up rows."
            report.skipped(place_of(migration, operation), message, data_test_advice(migration))


def report_not_applied(migrations: list[Migration], report: Reporter) -> None:
    if migrations:
        names = listed(f"`{each}`" for each in migrations)
        message = f"These were not run on top of the base, because an earlier migration fails there: {names}."
        report.skipped(place_of(migrations[0]), message, "Correct that one, and verify again.")


def report_routed_nowhere(without_statements: list[Migration], migrator: Migrator, report: Reporter) -> None:
    for migration in without_statements:
        if migration.operations and migrator.target_for(migration.app_label) is None:
            message = f"`{migration}` did nothing, because the routers allow `{migration.app_label}` on no database."
            help = "Check DATABASE_ROUTERS, and that these settings have the app's database or list it as a tenant app."
            report.skipped(place_of(migration), message, help)


def report_created_schemas(migrator: Migrator, report: Reporter) -> None:
    for alias, schema in migrator.created_schemas.items():
        report.skipped(
            report.settings_place(),
            f"The `search_path` of `{alias}` starts with the schema `{schema}`, which a new database lacks. "
            "`verify` created it, but `migrate` and Django's test runner will not.",
            f"Run `CREATE SCHEMA IF NOT EXISTS {schema}` wherever databases are set up, or in a `pre_migrate` handler.",
            rule="database-settings",
        )


def report_kept_files(deletions: DeletionGuard, report: Reporter) -> None:
    paths_by_place: dict[str, tuple[Place, list[str]]] = {}
    for path, calls in deletions.kept.items():
        place = report.innermost_place(calls) or report.settings_place()
        paths_by_place.setdefault(repr(place), (place, []))[1].append(f"`{path}`")
    for place, paths in paths_by_place.values():
        message = f"This code deletes or moves real files. That part was not run, so they are kept: {listed(paths, 4)}."
        report.skipped(place, message, "Go through a storage, and `verify` runs it on throw-away files.")
