"""What a plan will do to stored values, as far as that shows beforehand."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from ...protocol.sync import EffectKind, ValuesEffect
from ...schema import read_table
from ..operations import Step
from ..places import Place
from ..tables import Tables
from .bringing_back import BringingBack
from .copies import rows_of
from .moves import Alteration, Move, is_among, name_at_start
from .records import Record, Records

KEYS_AT_A_TIME = 500


def effects_of(moves: Sequence[Move], back: BringingBack, tables: Tables) -> Iterator[tuple[Move, ValuesEffect]]:
    for index, move in enumerate(moves):
        for place in (*move.drops, *move.empties):
            now = _now(place, moves[:index], tables)
            if now and not (place.column and Place(place.table) in move.doomed):
                yield move, _effect("sets aside", now, tables.count(now))
        # What a migration does to values on its way forwards is its purpose.
        for altered in move.alters if move.is_backwards else ():
            now = _now(altered.place, moves[:index], tables)
            if now and not is_among(altered.place, move.doomed) and _may_lose(now, altered, tables):
                yield move, _effect("may lose", now, tables.count(now))
        for record in back.due_at(move):
            is_sure = move.adds or move.step.identity == record.source.operation
            if record.is_at_drop and record.copy.rows and is_sure:
                yield move, _effect("brings back", record.place, record.copy.rows)


def needless_alterations(moves: Sequence[Move], tables: Tables) -> Iterator[Move]:
    """Rollbacks of an AlterField that the values would not fit, in a column that is dropped afterwards anyway."""
    for index, move in enumerate(moves):
        if move.is_backwards and len(move.alters) == 1 and not (move.renames or move.step.is_data_code):
            place, old, new = move.alters[0]
            now = _now(place, moves[:index], tables) if is_among(place, move.doomed) else None
            if now and tables.count(Place(now.table)) and not tables.keeps_values(now, old, new):
                yield move


def can_refill(step: Step, records: Records) -> bool:
    """Whether every row has a value waiting for the column that this operation removed."""
    found = [each for each in records.values if each.is_waiting and each.is_at_drop and not each.source.is_undone]
    return any(each.source.operation == step.identity and _covers_all_rows(each, records) for each in found)


def _covers_all_rows(record: Record, records: Records) -> bool:
    dialect = records.dialect
    table = read_table(dialect.connection, record.table)
    if table is None or len(record.copy.key) != 1 or record.copy.key[0].lower() not in table.columns:
        return False
    [key], count = record.copy.key, f"SELECT COUNT(*) FROM {dialect.name_of(table)}"
    position = list(record.copy.columns).index(key)
    keys = (dialect.parameter(row[position]) for row in rows_of(records.folder, record.copy))
    uncovered = int(dialect.value(count))
    while some := list(islice(keys, KEYS_AT_A_TIME)):
        placeholders, parameters = zip(*some)
        uncovered -= dialect.value(f"{count} WHERE {dialect.quote(key)} IN ({', '.join(placeholders)})", parameters)
    return uncovered == 0


def _now(place: Place, earlier: Sequence[Move], tables: Tables) -> Place | None:
    """None if the database does not have it yet."""
    first = name_at_start(place, earlier)
    table = first and read_table(tables.database.connection, first.table)
    return now if first and table and tables.has(now := Place(table.name, first.column)) else None


def _may_lose(place: Place, altered: Alteration, tables: Tables) -> bool:
    if not tables.count(Place(place.table)):
        return False
    has_nulls = bool(place.column) and tables.count(place) < tables.count(Place(place.table))
    fills_nulls = altered.old.null and not altered.new.null and has_nulls
    return bool(fills_nulls or not tables.keeps_values(place, altered.old, altered.new))


def _effect(kind: EffectKind, place: Place, rows: int) -> ValuesEffect:
    return {"kind": kind, "isTable": not place.column, "name": str(place), "rows": rows}
