"""Which operation of a plan gets a record's values back."""

from __future__ import annotations

from collections.abc import Sequence

from .moves import Move, is_among
from .records import Record, Source


def claimant(record: Record, moves: Sequence[Move], branch: str) -> Move | None:
    """The operation that the record was made for, run the other way. If that was edited, the nearest thing to it."""
    source = record.source
    own = [move for move in moves if _goes_the_other_way(move, source) and _is_of_migration(move, record, branch)]
    namesakes = [move for move in own if move.source.origin == source.origin]
    same = [move for move in (*namesakes, *own) if move.step.identity == source.operation and not move.step.is_helper]
    code = [move for move in reversed(namesakes) if move.step.is_data_code]
    if not record.is_at_drop:
        return next(iter([*same, *code]), None)
    adding = [move for move in own if is_among(record.place, move.adds)]
    # The base may have renamed the model meanwhile.
    adding += [move for move in namesakes if [each.column for each in move.adds] == [record.column]]
    return next(iter([*same, *adding, *code]), None)


def _goes_the_other_way(move: Move, source: Source) -> bool:
    if source.is_undone:
        return not move.is_backwards
    return move.is_backwards or (move.step.is_helper and bool(move.adds))


def _is_of_migration(move: Move, record: Record, branch: str) -> bool:
    """Two branches may each add a column of one name. One branch may rename or edit its migration."""
    source = record.source
    if not source.is_undone:
        # A database can lack a column only once, so whatever undoes the removal is meant.
        return True
    if not source.origin.startswith(f"{move.migration.app_label}."):
        return False
    return branch in record.branches or (move.source.origin, move.source.content) == (source.origin, source.content)
