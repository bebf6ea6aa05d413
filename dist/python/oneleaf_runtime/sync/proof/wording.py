"""What a difference means for the code, and the way out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.db.migrations import Migration
from django.db.migrations.state import ProjectState

from ...schema import Column, Difference, Index, Table
from ...schema.types import holds
from ..operations import steps_of
from ..places import Place
from ..plan.inputs import OldMigration, Standing
from ..subjects import Subject
from ..tables import Tables

CAUSE = "A migration may have been edited or deleted after it ran, or the database changed by hand."


@dataclass(frozen=True)
class Finding:
    message: str
    help: str
    breaks_code: bool = False
    is_note: bool = False


class Wording:
    def __init__(self, order: Sequence[Migration], state: ProjectState, tables: Tables) -> None:
        self._order, self._state, self._tables = order, state, tables
        self._connection = tables.database.connection
        self._apps = {app for app, _ in state.models} | {each.app_label for each in order}

    def of(self, difference: Difference) -> Finding:
        if difference.how == "extra":
            return self._of_extra(difference)
        expected, actual, help = difference.expected, difference.actual, self._way_to_make(difference)
        if isinstance(expected, Column) and isinstance(actual, Column):
            harm = self._harm_of_change(expected, actual)
            return Finding(f"The {difference}.{harm and f' {harm}'}", help, bool(harm))
        if isinstance(expected, Index):
            return Finding(f"The {difference}.", help)
        return Finding(f"The {difference}, so queries that use it fail.", help, breaks_code=True)

    def of_base(self, difference: Difference, left_applied: Sequence[OldMigration], base: str) -> Finding:
        """For a difference that a migration of the base has made, which the work tree lacks."""
        finding = self.of(difference)
        names = ", ".join(f"`{each.row}`" for each in left_applied)
        help = f"The database has run {names} from `{base}`, which the work tree lacks. `sync` does not undo that."
        if any(each.standing is not Standing.DELETED for each in left_applied):
            help += f" Merge `{base}` into your branch, or rebase onto it."
        else:
            help += f"\n{finding.help.removeprefix(CAUSE).strip()}"
        return replace(finding, help=help, is_note=not finding.breaks_code)

    def _of_extra(self, difference: Difference) -> Finding:
        part = difference.actual
        message = f"The {difference.item} is in the database, but not in the work tree's migrations."
        table = self._connection.ops.quote_name(difference.table)
        if isinstance(part, Table):
            return self._of_extra_table(part, message)
        if isinstance(part, Column):
            drop = f"ALTER TABLE {table} DROP COLUMN {self._connection.ops.quote_name(part.name)};"
            help = f"{CAUSE} If you do not need its values, run this SQL: {drop}"
            if part.is_required and not part.filled_by:
                return Finding(f"{message} It needs a value, so inserts fail.", help, breaks_code=True)
            return Finding(message, "", is_note=True)
        assert isinstance(part, Index)
        help = f"{CAUSE} {self._way_to_drop(part, table)}"
        if part.kind == "index":
            return Finding(message, help)
        return Finding(f"{message} Writes that the code allows can fail on it.", help, breaks_code=True)

    def _of_extra_table(self, table: Table, message: str) -> Finding:
        drop = f"DROP TABLE {self._connection.ops.quote_name(table.name)};"
        help = f"{CAUSE} If you do not need its rows, run this SQL: {drop}"
        stored = {place.table for place in self._tables.places(self._state, self._apps).values()}
        for key in table.foreign_keys:
            if key.target in stored and not key.on_delete and self._tables.count(Place(table.name, key.columns[0])):
                harm = f"Its rows point to `{key.target}`, so deletes there fail."
                return Finding(f"{message} {harm}", help, breaks_code=True)
        # Other programs may share the database.
        is_an_apps = table.name.startswith(tuple(f"{app}_" for app in self._apps))
        return Finding(message, help) if is_an_apps else Finding(message, "", is_note=True)

    def _harm_of_change(self, expected: Column, actual: Column) -> str:
        if "expression" in (expected.filled_by, actual.filled_by) and expected.filled_by != actual.filled_by:
            return "Only one of the two is generated, so writes go wrong."
        if actual.is_required and not expected.is_required and not actual.filled_by:
            return "Saving None fails."
        if actual.is_required and expected.filled_by and not actual.filled_by:
            return "The code leaves its value to the database, so inserts fail."
        # SQLite stores any value in any column.
        if self._connection.vendor != "sqlite" and expected.type and not holds(actual.type or "", expected.type):
            return "Values that the code allows do not fit."
        return ""

    def _way_to_drop(self, index: Index, table: str) -> str:
        vendor, name = self._connection.vendor, self._connection.ops.quote_name(index.name)
        is_constraint = (index.definition or "").startswith("constraint")
        if vendor == "sqlite" and not self._is_an_index_of_its_own(index):
            return (
                "SQLite cannot drop it from a table. Django leaves it out when a migration next alters a field there."
            )
        if vendor == "mysql":
            what = {"foreign key": "FOREIGN KEY", "check": "CONSTRAINT"}.get(index.kind, "INDEX")
            return f"To drop it, run this SQL: ALTER TABLE {table} DROP {what} {name};"
        statement = f"ALTER TABLE {table} DROP CONSTRAINT {name}" if is_constraint else f"DROP INDEX {name}"
        return f"To drop it, run this SQL: {statement};"

    def _is_an_index_of_its_own(self, index: Index) -> bool:
        return (index.name,) in self._tables.database.query("SELECT name FROM sqlite_master WHERE type = 'index'")

    def _way_to_make(self, difference: Difference) -> str:
        migration = self._last_to_define(difference)
        if migration is None:
            return f"{CAUSE} Mend it by hand: `python manage.py sqlmigrate` shows the SQL of each migration."
        return (
            f"`{migration}` counts as applied, but may have been edited after it ran. `python manage.py sqlmigrate "
            f"{migration.app_label} {migration.name}` shows its SQL: run the part that the database lacks."
        )

    def _last_to_define(self, difference: Difference) -> Migration | None:
        part, real = difference.expected, self._tables.real
        places = self._tables.places(self._state, self._apps)
        mine = {
            subject: place
            for subject, place in places.items()
            if place.table == difference.table
            or (real.table(place.table) or place.table) is real.table(difference.table)
        }
        owner = next((subject.owner for subject in mine), None)
        if owner and isinstance(part, Index) and part.name:
            wanted = {Subject(owner.app, owner.model, kind, part.name) for kind in ("indexes", "constraints")}
        elif owner and isinstance(part, Index) and part.columns[1:]:
            wanted = {Subject(owner.app, owner.model, "option", "unique_together")}
        else:
            column = part.columns[0] if isinstance(part, Index) else part.name if isinstance(part, Column) else None
            wanted = {
                subject
                for subject, place in mine.items()
                if place.column in (column, None) and (place.column or not column or subject.name)
            }
        return next(
            (each for each in reversed(self._order) for step in steps_of(each) if wanted & step.contents.keys()), None
        )
