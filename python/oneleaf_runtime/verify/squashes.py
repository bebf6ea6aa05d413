"""Compares a new database, which runs the branch's squashes, with an upgraded one, which has run their originals."""

from __future__ import annotations

from dataclasses import dataclass

from django.db import connections
from django.db.migrations import Migration

from ..schema import Schema, differences, snapshot
from ..tables import FILLED_BY_DJANGO, all_tables, stored_models
from .failure import Failure, place_of
from .history import History
from .mentions import words_in
from .migrator import Migrator
from .reporter import Reporter, listed

RULE = "unsound-squash"


@dataclass(frozen=True)
class Contents:
    schema: Schema
    row_counts: dict[str, int]
    labels: dict[str, str]
    """From each table to its app."""


def contents_of(migrator: Migrator) -> dict[str, Contents]:
    """By alias."""
    contents = {}
    for alias in migrator.aliases:
        connection, stored = connections[alias], stored_models(migrator.apps, alias)
        # An upgraded database keeps the content types and permissions of models that are gone.
        djangos = {table for model, table in stored.items() if model._meta.label_lower in FILLED_BY_DJANGO}
        counts = {}
        with connection.cursor() as cursor:
            for table, sql in all_tables(connection).items():
                if table.rpartition(".")[2] not in djangos:
                    cursor.execute(f"SELECT count(*) FROM {sql}")
                    counts[table] = cursor.fetchone()[0]
        labels = {table: model._meta.app_label for model, table in stored.items()}
        contents[alias] = Contents(snapshot(connection, with_copies=False), counts, labels)
    return contents


def compare_squashes(new: dict[str, Contents], history: History, migrator: Migrator, report: Reporter) -> None:
    report.stage("Comparing the squashes with their originals")
    try:
        migrator.migrate_to(history.base)
        migrator.apply(history.own)
        migrator.finish(history.own, strict=False)
    except Failure as failure:
        message = f"This squash was not compared with its originals. {failure.sentence('on an upgraded database')}"
        return report.skipped(place_of(history.squashes[0]), message, "Correct that, and verify again.", RULE)

    errors: dict[Migration, list[str]] = {}
    warnings: dict[Migration, list[str]] = {}
    for alias, upgraded in contents_of(migrator).items():
        labels = {**upgraded.labels, **new[alias].labels}
        for item, phrase in differences(upgraded.schema, new[alias].schema).items():
            errors.setdefault(_squash_behind(item, labels, history.squashes), []).append(phrase)
        for table, count in new[alias].row_counts.items():
            expected = upgraded.row_counts.get(table, count)
            if count != expected:
                # Leaving out a seed may be meant, as with `elidable=True`. No existing database gets an added one.
                found = errors if count > expected else warnings
                phrase = f"`{table}` has {count} row{'s' * (count != 1)} instead of {expected}"
                found.setdefault(_squash_behind(table, labels, history.squashes), []).append(phrase)
    for squash in history.squashes:
        if phrases := errors.get(squash, []) + warnings.get(squash, []):
            report.finding(
                RULE,
                place_of(squash),
                f"`{squash}` does not do what the migrations in its `replaces` do. "
                f"Compared with a database that ran those, on a new one: {listed(phrases)}.",
                "Existing databases never run a squash. Let it do exactly what its originals do, and put any further "
                "change in a new migration after it.",
                None if squash in errors else "warning",
            )


def _squash_behind(item: str, labels: dict[str, str], squashes: list[Migration]) -> Migration:
    words = words_in(item)
    apps = {label for table, label in labels.items() if words_in(table) <= words}
    return next((squash for squash in squashes if squash.app_label in apps), squashes[0])
