"""Which operation of a plan gets a record's values back."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from django.db import migrations
from django.db.migrations import Migration

from ..places import Place
from .moves import Move, is_among
from .records import Record, Source


class Claims:
    def __init__(self, branch: str, work_tree: Sequence[Migration]) -> None:
        self._branch, self._work_tree = branch, work_tree

    def claimant(self, record: Record, moves: Sequence[Move]) -> Move | None:
        """The operation that the record was made for, run the other way. If that was edited, the nearest to it."""
        source = record.source
        own = [
            move for move in moves if _goes_the_other_way(move, source) and _is_of_migration(move, record, self._branch)
        ]
        namesakes = [move for move in own if move.source.origin == source.origin]
        same = [
            move for move in (*namesakes, *own) if move.step.identity == source.operation and not move.step.is_helper
        ]
        places = [Place(name, record.column) for name in self.names_of(record.table)] if record.is_at_drop else []
        adding = [move for move in own if any(is_among(place, move.adds) for place in places)]
        code = [move for move in reversed(namesakes) if move.step.is_data_code]
        return next(iter([*same, *adding, *code]), None)

    def names_of(self, table: str) -> list[str]:
        """Its own, and those that migrations give it, since the base may have renamed it meanwhile."""
        names = [table]
        for old, new in self._renames:
            # A many-to-many table is named after its model's.
            if f"{names[-1]}_".startswith(f"{old}_"):
                names.append(new + names[-1].removeprefix(old))
        return names

    @cached_property
    def _renames(self) -> list[tuple[str, str]]:
        found = []
        for migration in self._work_tree:
            app = migration.app_label
            for each in migration.operations:
                if isinstance(each, migrations.RenameModel):
                    found.append((f"{app}_{each.old_name_lower}", f"{app}_{each.new_name_lower}"))
                elif isinstance(each, migrations.AlterModelTable) and each.table:
                    found.append((f"{app}_{each.name_lower}", each.table))
        return found


def _goes_the_other_way(move: Move, source: Source) -> bool:
    if source.is_undone:
        return not move.is_backwards
    return move.is_backwards or (move.step.is_helper and bool(move.adds))


def _is_of_migration(move: Move, record: Record, branch: str) -> bool:
    """Two branches may each add a column of one name. One branch may rename or edit its migration."""
    source = record.source
    if record.is_name_reused:
        return (move.source.origin, move.source.operation) == (source.origin, source.operation)
    if not source.is_undone:
        # A database can lack a column only once, so whatever undoes the removal is meant.
        return True
    if not source.origin.startswith(f"{move.migration.app_label}."):
        return False
    return branch in record.branches or (move.source.origin, move.source.content) == (source.origin, source.content)
