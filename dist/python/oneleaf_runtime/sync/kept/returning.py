"""Puts staged values back. All that returns at one step does so together, since it may be linked."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Callable

from ...schema import Index, Schema
from .dialects import Dialect, equal
from .merging import Merge
from .staging import Staged

Defaults = Callable[[Staged], Mapping[str, object]]
"""Gives the values for the columns that a table has gained since its copy was taken."""


def put_back(
    dialect: Dialect, schema: Schema, tables: Sequence[Staged], columns: Sequence[Staged], defaults: Defaults
) -> None:
    """To be called in a transaction. Fills in each one's `outcome`."""
    connection = dialect.connection
    with connection.constraint_checks_disabled():
        # Leaving out a row may orphan others.
        while sum(_leave_out_orphans(dialect, schema, each, tables, is_table=True) for each in tables):
            pass
        merges = [Merge(dialect, schema, each, tables) for each in tables]
        for merge in merges:
            merge.make_room()
        for merge in _parents_first(merges, schema):
            merge.write(defaults(merge.staged))
        for each in columns:
            _leave_out_orphans(dialect, schema, each, (), is_table=False)
            _write_column(dialect, each)
        while sum(merge.delete_leftovers() for merge in merges):
            pass
    for each in (*tables, *columns):
        _continue_sequence(dialect, each)
        each.drop()
    check_rows_now(connection)


def check_rows_now(connection: Any) -> None:
    """PostgreSQL refuses to alter a table while checks of its rows wait for the end of the transaction."""
    if connection.vendor == "postgresql" and connection.in_atomic_block:
        connection.check_constraints()


def _leave_out_orphans(
    dialect: Dialect, schema: Schema, staged: Staged, returning: Sequence[Staged], is_table: bool
) -> int:
    """Of a table's row that points to a deleted one, the rest is kept if that link is optional."""
    count = 0
    for key in staged.table.foreign_keys:
        target = schema.table(key.target or "")
        if target is None or not staged.columns.keys() >= set(key.columns):
            continue
        wanted = key.target_columns or target.key
        source, names = dialect.name_of(target), [dialect.quote(name) for name in wanted]
        other = next((each for each in returning if each.table is target and each.columns.keys() >= set(wanted)), None)
        if other:
            source, names = (
                other.part(wanted) if other is staged else other.name,
                [other.columns[name] for name in wanted],
            )
        links = [staged.columns[name] for name in key.columns]
        found = f"SELECT 1 FROM {source} t WHERE {equal(staged.name, dict(zip(links, names)), 't')}"
        is_orphan = f"{' AND '.join(f'{link} IS NOT NULL' for link in links)} AND NOT EXISTS ({found})"
        if is_table and _is_optional(staged, key):
            staged.outcome.gone += dialect.run(f"UPDATE {staged.name} SET {links[0]} = NULL WHERE {is_orphan}")
        else:
            count += staged.leave_out(is_orphan)
    return count


def _is_optional(staged: Staged, key: Index) -> bool:
    return not staged.table.columns[key.columns[0].lower()].is_required


def _parents_first(merges: list[Merge], schema: Schema) -> list[Merge]:
    """PostgreSQL checks a foreign key made by SQL at once. Django's own wait, so a ring of those does no harm."""
    ordered: dict[Merge, None] = {}
    seen = set()

    def visit(merge: Merge) -> None:
        if merge not in seen:
            seen.add(merge)
            targets = [schema.table(key.target or "") for key in merge.staged.table.foreign_keys]
            for parent in merges:
                if any(parent.staged.table is target for target in targets):
                    visit(parent)
            ordered[merge] = None

    for merge in merges:
        visit(merge)
    return list(ordered)


def _write_column(dialect: Dialect, staged: Staged) -> None:
    [column] = (name for name in staged.columns if name not in staged.key)
    same_row = equal(staged.target, staged.pairs(staged.key), staged.name)
    staged.leave_out(f"NOT EXISTS (SELECT 1 FROM {staged.target} WHERE {same_row})")
    refused = staged.update([column])
    if refused and not staged.table.columns[column.lower()].is_required and (column,) in staged.table.unique_keys:
        # A backfill has given one row what another is to get back.
        dialect.run(f"UPDATE {staged.target} SET {dialect.quote(column)} = NULL WHERE {staged.has(staged.key)}")
        refused = staged.update([column])
    staged.outcome.misfits += refused
    staged.outcome.returned = staged.count() - refused


def _continue_sequence(dialect: Dialect, staged: Staged) -> None:
    for name, last_id in staged.last_ids.items():
        if staged.table.columns[name.lower()].filled_by == "sequence" and last_id > 0:
            dialect.go_on_after(staged.table, name, max(last_id, dialect.last_id(staged.table, name)))
