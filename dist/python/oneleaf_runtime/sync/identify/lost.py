"""Rows whose file is nowhere, and the unapplied migrations that may be the same ones under other names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from django.db.migrations import Migration

from ..advice import by_hand
from ..database import Row
from ..operations import copy_of, without_number
from ..user import User
from .evidence import Evidence


def guess_lost(
    rows: Sequence[Row], unapplied: Sequence[Migration], evidence: Evidence, user: User
) -> dict[Row, Migration]:
    """For rows of one app. Each guess needs a yes, and each row that is left gets a warning."""
    agreed: dict[Row, Migration] = {}
    taken: list[Migration] = []
    for guess in _guesses(rows, unapplied):
        if guess.keys() & agreed.keys() or any(each in taken for each in guess.values()):
            continue
        copies = {row: copy_of(migration, name=row.name) for row, migration in guess.items()}
        explains = evidence.explains_schema(copies)
        # One without a change of schema must have a telling name.
        if explains or (explains is None and all(_has_its_name(*each) for each in guess.items())):
            lines = [f"{_lost(row)}\nIt seems to be `{each}` under an earlier name." for row, each in guess.items()]
            user.require_yes(
                "\n".join([*lines, "oneleaf can count that as applied instead of running it."]),
                "\n".join(f"If `{row}` is another migration, {by_hand(row)}" for row in guess),
            )
            agreed.update(copies)
            taken += guess.values()
            for row, migration in copies.items():
                evidence.assume(row, migration)
    for row in rows:
        if row not in agreed:
            fetch = (
                "If a branch has it, run `git fetch`, or in a shallow clone `git fetch --unshallow`, and sync again."
            )
            user.warn(_lost(row), f"What it did is left as it is. {fetch}\nOtherwise {by_hand(row)}")
    return agreed


def _guesses(rows: Sequence[Row], unapplied: Sequence[Migration]) -> Iterator[dict[Row, Migration]]:
    """First all that are named alike together, since a later one may rename or remove what an earlier one adds."""
    alike = {row: each for each in reversed(unapplied) for row in rows if _has_its_name(row, each)}
    if len(set(alike.values())) == len(alike) > 1:
        yield {row: alike[row] for row in rows if row in alike}
    yield from ({row: migration} for row in rows for migration in unapplied)


def _has_its_name(row: Row, migration: Migration) -> bool:
    """A squash is named after the last migration that it replaces."""
    return without_number(migration.name) == without_number(row.name) or migration.name.endswith(f"squashed_{row.name}")


def _lost(row: Row) -> str:
    return f"`{row}` has run on this database, but its file is neither in the work tree nor in git."
