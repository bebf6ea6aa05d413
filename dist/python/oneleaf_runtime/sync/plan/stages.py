"""Groups the planned work into stages, and works out what becomes of each row of `django_migrations`."""

from __future__ import annotations

from dataclasses import dataclass, field

from django.db.migrations import Migration

from ...plans import key_of
from ..database import Row
from .draft import Work
from .forwards import Forwards
from .inputs import Migrations, OldMigration, Standing
from .pairing import Pairing
from .plan import Entry, Kind, Stage
from .rollbacks import Rollbacks


@dataclass(eq=False)
class _Item:
    """An entry with its changes to the rows, while they are worked out."""

    kind: Kind | None
    """None if there turns out to be nothing to do."""
    migration: Migration
    work: Work = Work()
    was: list[str] = field(default_factory=list)
    is_rollback: bool = False
    is_recorded: bool = False
    deleted: list[Row] = field(default_factory=list)
    renamed: Row | None = None

    def entry(self) -> Entry:
        assert self.kind
        work = self.work
        # Where only a part of a migration runs, the list would mislead without what runs unchanged.
        details = tuple(line.text for line in work.lines if self.kind is Kind.UPDATE or not line.is_as_written)
        return Entry(
            self.kind,
            self.migration,
            tuple(self.was),
            details,
            work.actions,
            self.is_rollback,
            work.alters_old_work,
            work.doubts,
        )


def remaining_after(rollbacks: Rollbacks, pairing: Pairing) -> list[OldMigration]:
    """The old migrations of which something still stands."""
    history = rollbacks.history
    return [old for old in history.old if history.steps_of(old) or history.stays(old) or old in pairing.successors]


def last_concerned(rollbacks: Rollbacks, pairing: Pairing) -> Migration | None:
    """The last pending migration that takes over their work, changes what they made, or needs one of their names."""
    concerned = set()
    for old in remaining_after(rollbacks, pairing):
        concerned.update(pairing.heirs_of(old))
        concerned.update(each for each in pairing.pending if key_of(each) == old.row.key)
        for step in rollbacks.history.steps_of(old):
            concerned.update(each.migration for each in pairing.names.touching(step))
    return next((each for each in reversed(list(pairing.pending)) if each in concerned), None)


class Stages:
    def __init__(self, migrations: Migrations, pairing: Pairing, rollbacks: Rollbacks, forwards: Forwards) -> None:
        self._migrations, self._pairing, self._rollbacks, self._forwards = migrations, pairing, rollbacks, forwards
        self._remaining = remaining_after(rollbacks, pairing)
        self._items: list[_Item] = []
        self._item_of: dict[Migration, _Item] = {}
        self._joined: list[_Item] = []
        """Items that must share a transaction, with all that lie between, because one row spans them."""

    def make(self) -> tuple[Stage, ...]:
        migrations, last = self._migrations, last_concerned(self._rollbacks, self._pairing)
        for migration, squash in migrations.ran_in_squash:
            self._items.append(_Item(Kind.RECORD, migration, was=[".".join(squash)], is_recorded=True))
        for old in reversed(migrations.old):
            self._add_rollback(old)
        is_open = bool(self._remaining)
        if is_open and last is None:
            self._items.append(_Item(None, self._remaining[0].migration))
            self._update_old_rows()
        for migration, work in self._forwards.work.items():
            item = self._item_of[migration] = _Item(Kind.APPLY, migration, work, is_recorded=True)
            self._items.append(item)
            if last and is_open and migration in self._forwards.adapted:
                self._joined.append(item)
            if migration is last:
                self._update_old_rows()
                is_open = False
        self._items += [_Item(Kind.RECORD_SQUASH, each, is_recorded=True) for each in migrations.squashes_to_record]
        return self._grouped()

    def _add_rollback(self, old: OldMigration) -> None:
        history, work = self._pairing.history, self._rollbacks.work.get(old)
        heirs = self._pairing.heirs_of(old)
        undone = set(history.steps_of(old)) - set(self._rollbacks.history.steps_of(old))
        is_rollback = work is not None and (not heirs or any(step.subject is None for step in undone))
        if old not in self._remaining:
            kind = Kind.ROLL_BACK if work else Kind.FORGET
            self._items.append(_Item(kind, old.migration, work or Work(), is_rollback=is_rollback, deleted=[old.row]))
        elif work:
            kind = Kind.ROLL_BACK_PART if heirs else Kind.ROLL_BACK
            self._items.append(_Item(kind, old.migration, work, is_rollback=is_rollback))
            self._joined.append(self._items[-1])

    def _update_old_rows(self) -> None:
        """To be called once nothing later concerns the old migrations."""
        pairing, forwards, final = self._pairing, self._forwards, self._items[-1]
        if forwards.tidying.actions:
            final.work += forwards.tidying
            final.kind = final.kind or Kind.ROLL_BACK
        for old in self._remaining:
            successor, steps = pairing.successors.get(old), self._rollbacks.history.steps_of(old)
            same_name = [item for migration, item in self._item_of.items() if key_of(migration) == old.row.key]
            heirs = [self._item_of[each] for each in pairing.heirs_of(old)]
            stays = pairing.history.stays(old)
            if successor and not forwards.tidying.actions and forwards.disturbed.isdisjoint(steps):
                self._hand_row_over(old, self._item_of[successor])
                if any(item.migration is not successor for item in same_name):
                    self._joined += [*same_name, *heirs]
            elif heirs or not stays:
                for item in heirs:
                    item.kind = Kind.UPDATE
                    item.was.append(str(old.row))
                is_taken_over = all(step in pairing.identical or pairing.names.touching(step) for step in steps)
                if old.standing is not Standing.ON_BASE and (is_taken_over or not stays):
                    final.deleted.append(old.row)
                self._joined += [*same_name, *heirs, final]
        if self._joined or forwards.tidying.actions:
            self._joined.append(final)

    def _hand_row_over(self, old: OldMigration, successor: _Item) -> None:
        successor.was.append(str(old.row))
        key = key_of(successor.migration)
        if key == key_of(old.migration):
            # Show only the first migration that gained a parent.
            successor.kind = Kind.KEEP if key in self._migrations.with_new_parent else None
            successor.is_recorded = False
        elif old.standing is Standing.ON_BASE:
            successor.kind = Kind.RECORD
        elif successor.migration.replaces:
            successor.kind = Kind.RENAME
            successor.deleted.append(old.row)
        else:
            successor.kind, successor.is_recorded, successor.renamed = Kind.RENAME, False, old.row

    def _grouped(self) -> tuple[Stage, ...]:
        groups = [[item] for item in self._items]
        if joined := [index for index, item in enumerate(self._items) if item in self._joined]:
            groups[joined[0] : joined[-1] + 1] = [self._items[joined[0] : joined[-1] + 1]]
        stages = (
            Stage(
                tuple(item.entry() for item in items if item.kind),
                tuple(row for item in items for row in item.deleted),
                tuple((item.renamed, item.migration) for item in items if item.renamed),
                tuple(item.migration for item in items if item.is_recorded),
            )
            for items in groups
        )
        return tuple(stage for stage in stages if stage.entries)
