"""Compares a new database, which runs the branch's squashes, with an upgraded one, which has run their originals."""

from __future__ import annotations

from django.db.migrations import Migration

from ..outcome import Outcome, apps_named_in, outcome_of, schema_differences
from ..plans import key_of
from ..tables import FILLED_BY_DJANGO
from ..targets import Target
from .failure import Failure, place_of
from .history import History
from .migrator import Migrator
from .reporter import Reporter, listed

RULE = "unsound-squash"


def outcomes_of(migrator: Migrator) -> dict[str, Outcome]:
    """By alias. Originals may have made content types and permissions for models that are gone."""
    outcomes = {alias: outcome_of(Target(alias), migrator.apps, with_rows=True) for alias in migrator.aliases}
    return {
        alias: each.without_rows_of([table for table, model in each.models.items() if model in FILLED_BY_DJANGO])
        for alias, each in outcomes.items()
    }


def compare_squashes(new: dict[str, Outcome], history: History, migrator: Migrator, report: Reporter) -> None:
    report.stage("Comparing the squashes with their originals")
    try:
        # With `post_migrate` in between, data code would find permissions that it does not find on the new database.
        migrator.stop_after(history.base)
        migrator.apply(history.own)
        migrator.finish(history.own, strict=False)
    except Failure as failure:
        message = f"This squash was not compared with its originals. {failure.sentence('on an upgraded database')}"
        return report.skipped(place_of(history.squashes[0]), message, "Correct that, and verify again.", RULE)

    errors: dict[Migration, list[str]] = {}
    warnings: dict[Migration, list[str]] = {}
    # A new database does not run a squash that another replaces.
    squashes = [each for each in history.squashes if key_of(each) in history.loader.graph.nodes] or history.squashes

    def add(found: dict[Migration, list[str]], phrase: str, *outcomes: Outcome) -> None:
        apps = apps_named_in([phrase], *outcomes)
        found.setdefault(next((each for each in squashes if each.app_label in apps), squashes[0]), []).append(phrase)

    for alias, upgraded in outcomes_of(migrator).items():
        for phrase in schema_differences(upgraded, new[alias]):
            add(errors, phrase, upgraded, new[alias])
        # Only the numbers of rows are compared, because their values may hold the time or chance.
        for table in sorted(upgraded.rows.keys() | new[alias].rows.keys()):
            count, expected = (len(each.rows.get(table, [])) for each in (new[alias], upgraded))
            if count != expected:
                # Leaving out a seed may be meant, as with `elidable=True`. No existing database gets an added one.
                phrase = f"`{table}` has {count} row{'s' * (count != 1)} instead of {expected}"
                add(errors if count > expected else warnings, phrase, upgraded, new[alias])
    for squash in squashes:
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
